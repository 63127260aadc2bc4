"""Counts the gaps that all the pairs of rows have, in time proportional to the number of gaps.

A gap of one row is a gap in its alignment with another row, unless a gap of that row spans it. So
it is enough to count the gaps that span each gap (Ranwez, 2016).
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import kernel

Ints = NDArray[np.int64]


@kernel
def count_gaps(
    runs: NDArray[np.int32], first_runs: Ints, lengths: Ints, width: int, frees_ends: bool
) -> tuple[int, Ints]:
    """Return the charged gaps of all pairs, and for each column the rows with a charged gap in it.

    `runs` holds the pairs of `GapLayout.gaps` for all the rows, `first_runs` where each row's pairs
    start, and `lengths` each row's residues.
    """
    rows = len(lengths)
    starts = np.empty(len(runs) + rows, np.int32)
    # The gaps that stop at each column form a linked list.
    earlier, latest = np.empty(len(starts), np.int32), np.full(width + 1, -1, np.int32)
    charged, gaps = np.zeros(width + 1, np.int64), 0
    for row in range(rows):
        inserted = 0
        for run in range(first_runs[row], first_runs[row + 1] + 1):
            is_last = run == first_runs[row + 1]
            start = inserted + (lengths[row] if is_last else runs[run, 0])
            stop = width if is_last else start + runs[run, 1]
            inserted += stop - start
            if start < stop:
                starts[gaps], earlier[gaps], latest[stop] = start, latest[stop], gaps
                gaps += 1
                if not (frees_ends and (start == 0 or stop == width)):
                    charged[start] += 1
                    charged[stop] -= 1
    # A Fenwick tree over the starts of the gaps that stop at this column or later.
    tree, openings = np.zeros(width + 1, np.int32), 0
    for stop in range(width, 0, -1):
        gap = latest[stop]
        while gap >= 0:
            node = starts[gap] + 1
            while node <= width:
                tree[node] += 1
                node += node & -node
            gap = earlier[gap]
        gap = latest[stop]
        while gap >= 0:
            if not (frees_ends and (starts[gap] == 0 or stop == width)):
                node, spanning = starts[gap] + 1, 0
                while node > 0:
                    spanning += tree[node]
                    node -= node & -node
                openings += rows - spanning
            gap = earlier[gap]
    return openings, charged[:width].cumsum()


@kernel
def count_letters(
    letters: NDArray[np.uint8], codes: NDArray[np.uint8], sign: int, counts: NDArray[np.int32]
) -> None:
    """Add `sign` to `counts[column, code]` for each of the letters, which are ASCII."""
    for start in range(0, letters.shape[1], 256):  # so that the counts in use stay in the cache
        for row in range(letters.shape[0]):
            for column in range(start, min(start + 256, letters.shape[1])):
                counts[column, codes[letters[row, column]]] += sign
