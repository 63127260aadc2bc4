"""A multiple alignment, with its consensus and conservation."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from pairlens.alignment.columns import Similarity
from pairlens.alignment.modes import Mode
from pairlens.batches.letters import encode
from pairlens.cache import Lazy
from pairlens.multiple import exact, profiles, progressive
from pairlens.multiple.blocks import GAP_CODE, SYMBOLS, CodeGrid, counts_in
from pairlens.phylogeny.distances import DistanceMatrix, Floats
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import Progress, part_of
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.sequence import Sequence


class MsaMethod(StrEnum):
    PROFILES = "profiles"
    CONSENSUS = "consensus"
    EXACT = "exact"

    @property
    def label(self) -> str:
        return "Exact sum of pairs" if self is MsaMethod.EXACT else f"Progressive, by {self}"


@dataclass(frozen=True, slots=True, eq=False)
class MultipleAlignment:
    family: ScoredSet
    msa_method: MsaMethod
    rows: tuple[str, ...]
    """In the order of the members."""
    score: Number
    """The sum of what each pair of rows scores as an alignment of its own."""
    consensus: str
    """A column's commonest residue: small if half the rows or fewer have it, and a gap if more
    than half have one."""
    conservation: Floats
    """The share of a column's pairs of rows that are identical or score above 0."""
    marks: str
    """Clustal's: `*` where all rows are identical, and `:` where all are similar."""
    similarity: CodeGrid
    """Of each letter to its column's commonest."""

    @property
    def records(self) -> tuple[Sequence, ...]:
        return self.family.members.records

    @property
    def length(self) -> int:
        return len(self.consensus)

    def residues_before(self, row: int, column: int) -> int:
        return column - self.rows[row].count(GAP, 0, column)

    def describe(self) -> str:
        return (
            f"{len(self.rows):,} rows, {self.length:,} columns, sum of pairs {self.score:,}. "
            f"{self.msa_method.label}. {self.family.describe()}."
        )


def check_method(family: ScoredSet, msa_method: MsaMethod) -> None:
    if msa_method is MsaMethod.EXACT:
        exact.check_three(family)
    elif msa_method is MsaMethod.PROFILES and len(family.members) > 2:
        profiles.check_columns(*sorted(map(len, family.members.records))[-2:])


def align_multiple(
    family: ScoredSet,
    msa_method: MsaMethod,
    distances: Lazy[DistanceMatrix],
    progress: Progress,
    guide: TreeMethod | None = None,
) -> MultipleAlignment:
    """By default the guide is that of the program that the strategy comes from."""
    check_method(family, msa_method)
    if msa_method is MsaMethod.EXACT:
        grid = exact.best_of_three(family, part_of(progress, 0, 0.95))
    else:
        by_profiles = msa_method is MsaMethod.PROFILES
        guide = guide or (TreeMethod.NJ if by_profiles else TreeMethod.UPGMA)
        measured = distances.get(part_of(progress, 0, 0.5))
        tree = build_tree(measured, guide, part_of(progress, 0.5, 0.55))
        tree = tree if guide is TreeMethod.UPGMA else tree.rooted_at_midpoint()
        follow = progressive.by_profiles if by_profiles else progressive.by_consensus
        grid = follow(family, tree, part_of(progress, 0.55, 0.95))
    return _summed_up(family, msa_method, grid, part_of(progress, 0.95, 1))


def _summed_up(
    family: ScoredSet, msa_method: MsaMethod, grid: CodeGrid, progress: Progress
) -> MultipleAlignment:
    counts, rows = counts_in(grid)[:, :GAP_CODE], len(grid)
    commonest, same = counts.argmax(axis=1), np.eye(GAP_CODE, dtype=bool)
    alike = (family.pair.scores > 0) | same
    conservation = ((counts @ alike - 1) * counts).sum(axis=1) / (rows * (rows - 1))
    consensus = "".join(
        GAP if 2 * filled < rows else SYMBOLS[code] if 2 * most > rows else SYMBOLS[code].lower()
        for code, most, filled in zip(
            commonest, counts.max(axis=1), counts.sum(axis=1), strict=True
        )
    )
    marks = as_bytes(" :*")[(conservation == 1).astype(int) + (counts.max(axis=1) == rows)]
    similarity = np.zeros((len(SYMBOLS),) * 2, np.uint8)
    similarity[:GAP_CODE, :GAP_CODE] = Similarity.DIFFERENT + alike.astype(np.uint8) + same
    letters = np.full(grid.shape, GAP_CODE, np.uint8)
    letters[grid != GAP_CODE] = encode("".join(x.residues for x in family.members.records))
    return MultipleAlignment(
        family,
        msa_method,
        tuple(as_bytes(SYMBOLS)[row].tobytes().decode() for row in letters),
        _sum_of_pairs(family, grid, progress),
        consensus,
        conservation,
        marks.tobytes().decode(),
        similarity[grid, np.where(counts.max(axis=1) > 1, commonest, GAP_CODE).astype(np.uint8)],
    )


def _sum_of_pairs(family: ScoredSet, grid: CodeGrid, progress: Progress) -> Number:
    from pairlens.multiple.exact_kernels import score_against_later

    pair, total, frees = family.pair, 0, family.mode is not Mode.GLOBAL
    for row in range(len(grid)):
        progress(row / len(grid))
        costs = pair.gap_open, pair.gap_extend
        total += sum(score_against_later(grid, GAP_CODE, pair.scores, costs, frees, row).tolist())
    return pair.unscale(total)
