"""Operations on the pair probabilities of a whole set, which are one sparse symmetric matrix.

It has a row for each position of each member, here called a site."""

import numpy as np
from numpy.typing import NDArray

from pairlens.posterior.sparse import SparsePairs
from pairlens.simd.jit import kernel

Ints = NDArray[np.int64]
Singles = NDArray[np.float32]


@kernel
def symmetric(
    rows: NDArray[np.int32], columns: NDArray[np.int32], values: Singles, size: int
) -> SparsePairs:
    """Return the matrix that has these entries and their mirror images."""
    counts = np.zeros(size + 1, np.int64)
    for k in range(len(rows)):
        counts[rows[k] + 1] += 1
        counts[columns[k] + 1] += 1
    starts = counts.cumsum()
    free = starts.copy()
    matrix = SparsePairs(starts, np.empty(starts[-1], np.int32), np.empty(starts[-1], np.float32))
    for k in range(len(rows)):
        for one, other in ((rows[k], columns[k]), (columns[k], rows[k])):
            matrix.columns[free[one]], matrix.values[free[one]] = other, values[k]
            free[one] += 1
    return matrix


@kernel
def sum_paths(matrix: SparsePairs, weights: Singles, start: int, stop: int, sums: Singles) -> None:
    """For each entry of rows `start` to `stop`, sum the weighted paths of two steps between its
    sites. A site leads to itself with probability 1."""
    starts, columns, values = matrix
    reached = np.zeros(len(weights), np.float32)
    for site in range(start, stop):
        own = range(starts[site], starts[site + 1])
        for place in own:
            reached[columns[place]] = values[place] * (weights[site] + weights[columns[place]])
        for place in own:
            third = columns[place]
            share = values[place] * weights[third]
            for onward in range(np.uintp(starts[third]), np.uintp(starts[third + 1])):
                reached[np.uint32(columns[onward])] += share * values[onward]
        for place in own:
            sums[place] = reached[columns[place]]


@kernel
def between_blocks(
    matrix: SparsePairs, weights: Singles, sites: Ints, starts: Ints, columns_of: Ints, width: int
) -> SparsePairs:
    """Return the weighted sum of the probabilities between each column of one block and of another.

    Column i of the first has the `sites` from `starts[i]` on. `columns_of` has the column of each
    site of the second, and `width` for every other site.
    """
    room = 1
    for site in sites:
        room += matrix.starts[site + 1] - matrix.starts[site]
    room = min(room, len(starts) * (width + 1))
    found = SparsePairs(np.zeros_like(starts), np.empty(room, np.int32), np.empty(room, np.float32))
    sums, count = np.zeros(width + 1, np.float32), 0
    for i in range(len(starts) - 1):
        sums[width] = 1  # so that it is never listed
        for site in sites[starts[i] : starts[i + 1]]:
            for place in range(matrix.starts[site], matrix.starts[site + 1]):
                other = matrix.columns[place]
                column = columns_of[other]
                found.columns[count] = column
                count += sums[column] == 0
                sums[column] += matrix.values[place] * weights[site] * weights[other]
        for place in range(found.starts[i], count):
            found.values[place], sums[found.columns[place]] = sums[found.columns[place]], 0
        found.starts[i + 1] = count
    return SparsePairs(found.starts, found.columns[:count], found.values[:count])
