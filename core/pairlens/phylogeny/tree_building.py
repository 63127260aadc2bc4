"""Builds a tree from distances, by joining two nodes at a time."""

from enum import StrEnum

import numpy as np

from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.tree import Tree
from pairlens.progress import Progress, ignore_progress

_STEPS_PER_CALL = 2**24


class TreeMethod(StrEnum):
    """The ways to build a tree from distances."""

    BIONJ = "bionj"
    NJ = "nj"
    UPGMA = "upgma"

    @property
    def label(self) -> str:
        return {"bionj": "BioNJ", "nj": "Neighbour joining", "upgma": "UPGMA"}[self]


def seconds_to_build(leaves: int) -> float:
    """Return a rough estimate of the time that a tree takes."""
    return 8e-10 * leaves**3 + 5e-6 * leaves


def rooted_tree(
    distances: DistanceMatrix, method: TreeMethod, progress: Progress = ignore_progress
) -> Tree:
    """Build the tree, and root it at its midpoint if the method gives no root."""
    tree = build_tree(distances, method, progress)
    return tree if method is TreeMethod.UPGMA else tree.rooted_at_midpoint()


def build_tree(
    distances: DistanceMatrix, method: TreeMethod, progress: Progress = ignore_progress
) -> Tree:
    """Build the tree in O(n³) time. Only UPGMA's has a root; the others end in a fork of three."""
    from pairlens.phylogeny.join_kernels import Forest, join

    count, last = len(distances.names), 2 if method is TreeMethod.UPGMA else 3
    values = distances.values.astype(np.float64)
    forest = Forest(
        values,
        values.copy() if method is TreeMethod.BIONJ else np.empty((0, 0)),
        values.sum(axis=1),
        np.arange(count),
        np.ones(2 * count),
        np.zeros(2 * count),
        np.zeros(2 * count),
        np.zeros((max(count - last, 0), 2), np.int64),
    )
    left = count
    while left > last:
        progress(1 - (left / count) ** 3)
        stop = max(left - 1 - _STEPS_PER_CALL // left**2, last)
        join(forest, left, left := stop, method is TreeMethod.UPGMA)
    tops, among = forest.nodes[:left], values[:left, :left]
    if left == 2:
        forest.lengths[tops] = among[0, 1] / 2 - forest.heights[tops]
    else:
        forest.lengths[tops] = among.sum(axis=1) - among.sum() / 4
    children = (*[()] * count, *map(tuple, forest.joins.tolist()), tuple(tops.tolist()))
    return Tree(distances.names, children, tuple(forest.lengths[: len(children)].tolist()))
