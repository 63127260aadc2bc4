"""Neighbour joining (Saitou and Nei, 1987), BioNJ (Gascuel, 1997) and UPGMA."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import helper, kernel

Floats = NDArray[np.float64]
_TOLERANCE = 1e-12


class Forest(NamedTuple):
    """The state of the joining. In the first four arrays, the nodes that are still to be joined
    stay at the front, in order."""

    distances: Floats
    variances: Floats
    """The variances of the distances. Only BioNJ has them; otherwise the array is empty."""
    sums: Floats
    nodes: NDArray[np.int64]
    sizes: Floats
    heights: Floats
    lengths: Floats
    joins: NDArray[np.int64]


@kernel
def join(forest: Forest, left: int, stop: int, by_average: bool) -> None:
    """Join nodes until `stop` are left. Ties go to the first pair (a, b < a), in the place of a."""
    d, v, sums, nodes = forest.distances, forest.variances, forest.sums, forest.nodes
    for count in range(left, stop, -1):
        a, b = _closest(d, sums, count, by_average)
        one, other, new = nodes[a], nodes[b], 2 * len(d) - count
        between, share, up_a, up_b = d[a, b], 0.5, 0.0, 0.0
        if by_average:
            forest.sizes[new] = forest.sizes[one] + forest.sizes[other]
            forest.heights[new], share = between / 2, forest.sizes[one] / forest.sizes[new]
            forest.lengths[one] = between / 2 - forest.heights[one]
            forest.lengths[other] = between / 2 - forest.heights[other]
        else:
            forest.lengths[one] = up_a = (between + (sums[a] - sums[b]) / (count - 2)) / 2
            forest.lengths[other] = up_b = between - up_a
        if len(v) and v[a, b] != 0:
            for i in range(count):
                share += (v[b, i] - v[a, i]) / (2 * (count - 2) * v[a, b])
            share = min(max(share, 0.0), 1.0)
        sums[a] = 0
        for i in range(count):
            if i != a and i != b:
                distance = share * (d[a, i] - up_a) + (1 - share) * (d[b, i] - up_b)
                sums[i] += distance - d[a, i] - d[b, i]
                sums[a] += distance
                d[a, i] = d[i, a] = distance
                if len(v):
                    mixed = share * v[a, i] + (1 - share) * v[b, i]
                    v[a, i] = v[i, a] = mixed - share * (1 - share) * v[a, b]
        forest.joins[new - len(d), 0], forest.joins[new - len(d), 1], nodes[a] = other, one, new
        for i in range(b, count - 1):
            sums[i], nodes[i] = sums[i + 1], nodes[i + 1]
        _drop(d, b, count)
        _drop(v, b, min(count, len(v)))


@helper
def _closest(d: Floats, sums: Floats, count: int, by_average: bool) -> tuple[int, int]:
    factor, weight = (1.0, 0.0) if by_average else (count - 2.0, 1.0)
    least, first, second, slack = np.inf, 1, 0, _TOLERANCE * abs(sums[0])
    for a in range(1, count):
        row, own = d[a], weight * sums[a]
        for b in range(a):
            if factor * row[b] - own - weight * sums[b] < least - slack:
                least, first, second = factor * row[b] - own - weight * sums[b], a, b
    return first, second


@helper
def _drop(square: Floats, line: int, count: int) -> None:
    for i in range(count - 1):
        row, source = square[i], square[i + (i >= line)]
        if i >= line:
            for j in range(line):
                row[j] = source[j]
        for j in range(np.uintp(line), np.uintp(count - 1)):
            row[j] = source[j + np.uintp(1)]
