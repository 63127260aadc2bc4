"""The pair probabilities of a set, made consistent through third members (Do et al., 2005)."""

from collections.abc import Sequence as Listed
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.symbols import GAP_CODE
from pairlens.multiple.blocks import AlignedBlock
from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.tree import Tree
from pairlens.phylogeny.tree_building import TreeMethod, rooted_tree
from pairlens.posterior.decoding import STRAY_IN_SETS, Corridor, best_partners, steps_through
from pairlens.posterior.sparse import SparsePairs
from pairlens.posterior.sweeps import Floats
from pairlens.posterior.weigher import Profile, Weigher
from pairlens.progress import Progress, part_of
from pairlens.threads import run_each, run_stoppable, serial_matrix_products

_LEAST_KEPT = 0.005
_WEIGHT_POWER = 0.7
"""Evens out the weights that the tree gives, which overrate a member that is merely distant."""
_STEPS_PER_CALL = 2**24
_SECONDS_A_CELL, _SECONDS_A_PAIR, _SECONDS_A_PATH = 1.4e-8, 3e-4, 5e-8


@dataclass(frozen=True, eq=False)
class Library:
    """The probability of every likely pair of positions in two members of a set.

    It joins blocks whose members are numbered as its profiles are.
    """

    matrix: SparsePairs
    offsets: NDArray[np.int64]
    """The number of positions in the members before each, and last in all of them."""
    distances: Floats
    """For each two members, the share of the shorter that is expected to be aligned wrongly."""
    member_weights: NDArray[np.float32]
    weights: NDArray[np.float32]
    """The weight of each position, which is that of its member."""

    @classmethod
    def of(
        cls, weigher: Weigher, profiles: Listed[Profile], threads: int, progress: Progress
    ) -> "Library":
        from pairlens.multiple.consistency_kernels import symmetric
        from pairlens.posterior.chain_kernels import heaviest_chain

        offsets = np.cumsum([0, *map(len, profiles)])
        members = [k for k, profile in enumerate(profiles) if len(profile)]
        pairs, distances = list(combinations(members, 2)), 1 - np.eye(len(profiles))
        none = np.empty(0, np.int32)
        entries = [(none, none, np.empty(0, np.float32))] * (len(pairs) + 1)

        def compare(k: int, pulse: Progress) -> None:
            x, y = pairs[k]
            a, b = profiles[x], profiles[y]
            found = weigher.probabilities(a, b, pulse)
            expected = heaviest_chain(found, len(b))[1].sum() / min(len(a), len(b))
            distances[x, y] = distances[y, x] = max(1 - expected, 0)
            rows, columns = found.rows + offsets[x], found.columns + offsets[y]
            entries[k] = rows.astype(np.int32), columns.astype(np.int32), found.values

        with serial_matrix_products:
            run_stoppable(compare, len(pairs), threads, part_of(progress, 0, 0.75))
        rows, columns, values = map(np.concatenate, zip(*entries, strict=True))
        matrix = symmetric(rows, columns, values, int(offsets[-1]))
        tree = _tree_of(distances, members, TreeMethod.UPGMA) if len(members) > 1 else None
        weights = np.zeros(len(profiles), np.float32)
        weights[members] = np.array(tree.weights) ** _WEIGHT_POWER if tree else 1
        weights /= weights.sum()
        by_site = weights.repeat(np.diff(offsets))
        matrix = _made_consistent(matrix, by_site, threads, part_of(progress, 0.75, 1))
        return cls(matrix, offsets, distances, weights, by_site)

    def guide_tree(self, members: list[int], method: TreeMethod = TreeMethod.UPGMA) -> Tree:
        """Return a rooted tree of some members, by how well each two are expected to align."""
        return _tree_of(self.distances, members, method)

    def join(
        self,
        a: AlignedBlock,
        b: AlignedBlock,
        progress: Progress,
        corridor: Corridor | None = None,
    ) -> AlignedBlock:
        """Align two blocks so that the most pairs between them are expected to be right."""
        from pairlens.multiple.consistency_kernels import between_blocks

        progress(0)
        width, is_filled = b.grid.shape[1], (a.grid != GAP_CODE).T
        sites = (is_filled.cumsum(axis=0) + (self.offsets[a.members] - 1))[is_filled]
        starts = np.append(0, is_filled.sum(axis=1).cumsum())
        pairs = between_blocks(self.matrix, self.weights, sites, starts, self._columns(b), width)
        in_a, in_b = (self.member_weights[block.members].sum() for block in (a, b))
        partners = best_partners(pairs, width, corridor, STRAY_IN_SETS * in_a * in_b)
        return a.joined(b, steps_through(partners, width, corridor))

    def expected_pairs(self, block: AlignedBlock) -> float:
        """Return the weighted number of right pairs to expect in a block of all the members."""
        columns, matrix = self._columns(block), self.matrix
        rows = matrix.rows
        met = np.flatnonzero(columns[rows] == columns[matrix.columns])
        weights = self.weights[rows[met]] * self.weights[matrix.columns[met]]
        return float((matrix.values[met] * weights).sum(dtype=float))

    def _columns(self, block: AlignedBlock) -> NDArray[np.int64]:
        """Return the column of each position in the block, and its width for all the others."""
        is_filled = block.grid != GAP_CODE
        sites = is_filled.cumsum(axis=1) + (self.offsets[block.members, None] - 1)
        columns = np.full(self.offsets[-1], block.grid.shape[1])
        columns[sites[is_filled]] = is_filled.nonzero()[1]
        return columns


def seconds_for_library(count: int, length: float) -> float:
    """Estimate roughly the time to align so many members of this length, on one thread."""
    each = _SECONDS_A_PAIR + _SECONDS_A_CELL * length**2 + _SECONDS_A_PATH * count * length
    return count * (count - 1) / 2 * each


def _tree_of(distances: Floats, members: list[int], method: TreeMethod) -> Tree:
    among = distances[np.ix_(members, members)]
    return rooted_tree(DistanceMatrix(("",) * len(members), among, ""), method)


def _made_consistent(
    matrix: SparsePairs, weights: NDArray[np.float32], threads: int, progress: Progress
) -> SparsePairs:
    """Make each pair as probable as its paths through all the members make it. A second round, as
    ProbCons has, costs as much again and gains nothing."""
    from pairlens.multiple.consistency_kernels import sum_paths

    sums, rows, size = np.empty_like(matrix.values), matrix.rows, len(weights)
    run = max(int(_STEPS_PER_CALL / (1 + len(sums) / size) ** 2), 1)

    def sum_some(k: int) -> None:
        sum_paths(matrix, weights, k * run, min((k + 1) * run, size), sums)

    run_each(sum_some, -(-size // run), threads, progress)
    # Only the members that have a position there vote on it, or fragments would outvote the rest.
    voters = weights + np.bincount(rows, matrix.values * weights[matrix.columns], size)
    shares = (voters**-0.5).astype(np.float32)
    sums *= shares[rows] * shares[matrix.columns]
    return matrix._replace(values=sums).only(sums >= _LEAST_KEPT)
