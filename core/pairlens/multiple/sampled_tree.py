"""A guide tree of thousands of sequences, from their scores against a few of them.

The members are shared out among some seeds, and each share is treated in the same way until it is
small (Katoh and Toh, 2007). So the time grows as n log n.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.batches.scorer import Codes, Joined
from pairlens.phylogeny.distances import DistanceMatrix, Floats
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.phylogeny.tree import Tree
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import Progress
from pairlens.threads import run_stoppable

_SPREAD_SEEDS, _REMOTE_SEEDS = 24, 24
_CELLS_A_SECOND = 4e9
_LARGEST_SHARE = 0.7
Members = NDArray[np.intp]


def sampled_tree(family: ScoredSet, members: list[int], threads: int, progress: Progress) -> Tree:
    """Return a rooted tree of two or more members, whose leaves are all at one depth."""
    codes = [family.codes[member] for member in members]
    growth = _Growth(family, codes, threads, progress)
    growth.clade_of(np.arange(len(codes)))
    lengths = [0.0] * len(growth.children)
    for node, below in enumerate(growth.children):
        for child in below:
            lengths[child] = growth.heights[node] - growth.heights[child]
    return Tree(("",) * len(codes), tuple(growth.children), tuple(lengths))


def seconds_to_sample(count: int, length: float) -> float:
    """Estimate roughly the time for the tree of so many members of this length."""
    return 3 * count * min(count, _SPREAD_SEEDS + _REMOTE_SEEDS) * length**2 / _CELLS_A_SECOND


class _Growth:
    """A tree that is being built from its leaves up."""

    def __init__(
        self, family: ScoredSet, codes: list[Codes], threads: int, progress: Progress
    ) -> None:
        self._scorer, self._codes, self._threads = family.scorer, codes, threads
        self._joined = Joined.of(np.concatenate(codes), np.array([len(x) for x in codes]))
        identities = family.pair.scores.diagonal() * family.scorer.thousandths
        self._own_scores = np.array([max(identities[each].sum(), 1) for each in codes], float)
        self._progress = progress
        self.children: list[tuple[int, ...]] = [()] * len(codes)
        self.heights = [0.0] * len(codes)

    def clade_of(self, members: Members) -> int:
        """Build the clade of these members, and return its root."""
        if len(members) == 1:
            return int(members[0])
        seeds, distances = self._seeds(members)
        count = len(seeds)
        nearest = distances.argmin(axis=0)
        nearest[seeds] = np.arange(count)
        sizes = np.bincount(nearest)
        # The mean distance of each share's members from each seed stands for that of two shares.
        means = np.stack([np.bincount(nearest, line) / sizes for line in distances])
        clades = []
        for seed, size in enumerate(sizes.tolist()):
            share = np.flatnonzero(nearest == seed)
            if size > _LARGEST_SHARE * len(members):  # ties would shed only the seeds each time
                halves = np.array_split(share[distances[seed, share].argsort(kind="stable")], 2)
                clades.append(self._fork([self.clade_of(members[half]) for half in halves], 0))
            else:
                clades.append(self.clade_of(members[share]))
        return self._grafted(clades, (means + means.T) / 2 * (1 - np.eye(count)))

    def _seeds(self, members: Members) -> tuple[Members, Floats]:
        """Return the places of the seeds among the members, and their distances from all of them.

        Some are spread over the lengths. Each further one is the member that lies farthest from
        the seeds so far, since a remote member would otherwise be lost in a clade of strangers.
        """
        count = len(members) if len(members) <= _SPREAD_SEEDS + _REMOTE_SEEDS else _SPREAD_SEEDS
        by_length = self._joined.lengths[members].argsort(kind="stable")
        seeds = by_length[(2 * np.arange(count) + 1) * len(members) // (2 * count)]
        distances = self._distances(members, members[seeds])
        for _ in range(min(_REMOTE_SEEDS, len(members) - count)):
            nearest = distances.min(axis=0)
            nearest[seeds] = -1
            seeds = np.append(seeds, nearest.argmax())
            distances = np.vstack((distances, self._distances(members, members[seeds[-1:]])))
        return seeds, distances

    def _distances(self, members: Members, seeds: Members) -> Floats:
        """Return, as [seed, member], how far a local score falls short of the pair's own scores."""
        targets, scores = self._joined.only(members), np.empty((len(seeds), len(members)))

        def score(k: int, pulse: Progress) -> None:
            scores[k] = self._scorer.scores(self._codes[seeds[k]], 1, targets, Mode.LOCAL, 1, pulse)

        done = len(self.children) / len(self._codes) - 1
        run_stoppable(score, len(seeds), self._threads, lambda _: self._progress(done))
        own = self._own_scores
        shares = scores / np.sqrt(np.outer(own[seeds], own[members]))
        return np.asarray(-np.log(shares.clip(0.01, 1)))

    def _grafted(self, clades: list[int], distances: Floats) -> int:
        tree = build_tree(DistanceMatrix(("",) * len(clades), distances, ""), TreeMethod.UPGMA)
        nodes, top = list(clades), max(tree.depths)
        for node in range(len(clades), tree.root + 1):
            below = [nodes[child] for child in tree.children[node]]
            nodes.append(self._fork(below, top - tree.depths[node]))
        return nodes[-1]

    def _fork(self, below: list[int], height: float) -> int:
        self.children.append(tuple(below))
        self.heights.append(max(height, *(self.heights[child] for child in below)))
        return len(self.children) - 1
