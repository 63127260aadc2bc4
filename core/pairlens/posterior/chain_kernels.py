"""Finds the alignment among sparse pairs whose values have the greatest sum."""

import numpy as np
from numpy.typing import NDArray

from pairlens.posterior.sparse import SparsePairs
from pairlens.simd.jit import kernel

Ints = NDArray[np.int64]


@kernel
def heaviest_chain(pairs: SparsePairs, width: int) -> tuple[Ints, NDArray[np.float64]]:
    """Return the column that each row is paired with, or -1, and the value of that pair.

    A Fenwick tree over the columns holds the best chain that ends at or before each (Jacobson and
    Vo, 1992). A row is read before any of it is entered, so that it is paired at most once.
    """
    height, count = len(pairs.starts) - 1, pairs.starts[-1]
    sums, previous = np.zeros(count + 1), np.empty(count, np.int64)
    tree, best = np.full(width + 1, count), count  # `count` stands for the empty chain
    for i in range(height):
        for place in range(pairs.starts[i], pairs.starts[i + 1]):
            node, found = pairs.columns[place], count
            while node > 0:
                found = tree[node] if sums[tree[node]] > sums[found] else found
                node &= node - 1
            sums[place], previous[place] = sums[found] + pairs.values[place], found
        for place in range(pairs.starts[i], pairs.starts[i + 1]):
            node = pairs.columns[place] + 1
            best = place if sums[place] > sums[best] else best
            while node <= width and sums[place] > sums[tree[node]]:
                tree[node] = place
                node += node & -node
    partners, values, i = np.full(height, -1), np.zeros(height), height - 1
    while best != count:
        while pairs.starts[i] > best:
            i -= 1
        partners[i], values[i], best = pairs.columns[best], pairs.values[best], previous[best]
    return partners, values
