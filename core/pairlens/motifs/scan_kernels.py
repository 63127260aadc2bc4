"""Finds every span that a shape matches.

One fixed stretch is sought by Shift-And (Baeza-Yates and Gonnet, 1992). From each start that this
leaves, the set of reachable ends is carried through the runs, so nothing is tried twice.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.motifs.shapes import Arrays
from pairlens.simd.jit import helper, kernel


@helper
def reach(
    codes: NDArray[np.uint8],
    start: int,
    stop: int,
    runs: NDArray[np.int64],
    flags: NDArray[np.bool_],
) -> tuple[int, int]:
    """Set `flags[0, n]` where the runs match n residues from `start`.

    Return the least and the greatest such n; the flags are valid only between them. If there is no
    match, the first is the larger.
    """
    low = high = 0
    flags[0, 0] = True
    for run in range(len(runs)):
        mask, least, most = runs[run, 0], runs[run, 1], runs[run, 2]
        latest, misfit, first, last = -1, -1, high + most + 1, -1
        for n in range(low, min(high + most, stop - start) + 1):
            if n > low and not mask >> codes[start + n - 1] & 1:
                misfit = n - 1
            if low <= n - least <= high and flags[0, n - least]:
                latest = n - least
            flags[1, n] = latest > misfit and n - latest <= most
            if flags[1, n]:
                first, last = min(first, n), n
        if last < 0:
            return 1, 0
        low, high = first, last
        for n in range(low, high + 1):
            flags[0, n] = flags[1, n]
    return low, high


@kernel
def scan(
    codes: NDArray[np.uint8],
    records: NDArray[np.int64],
    shape: Arrays,
    first: int,
    stop: int,
    spans: NDArray[np.int64],
) -> int:
    """Count the matches that start from `first` to `stop`, and write those that fit in `spans`.

    A row of `records` has the start and stop of a sequence in `codes`, then those of the whole
    record of which it is a range. `<` and `>` refer to the ends of the whole record.
    """
    length, least_before, most_before = shape.sieve_reach
    flags, count = np.empty((2, shape.blocks[-1, 2] + 1), np.bool_), 0
    for record in range(np.searchsorted(records[:, 1], first, "right"), len(records)):
        begin, end, whole_begin, whole_end = records[record]
        if begin >= stop:
            break
        untried = max(begin, first, whole_begin + shape.room[0])
        last_start, state = min(stop - 1, whole_begin + shape.room[1]), 0
        for place in range(untried + least_before, min(end, last_start + most_before + length)):
            state = (state << 1 | 1) & shape.sieve[codes[place]]
            if state >> (length - 1):
                latest = min(place + 1 - length - least_before, last_start)
                for start in range(max(untried, place + 1 - length - most_before), latest + 1):
                    low, high = reach(codes, start, end, shape.runs, flags)
                    for n in range(low, high + 1):
                        if flags[0, n] and shape.room[2] <= whole_end - start - n <= shape.room[3]:
                            if count < len(spans):
                                spans[count, 0], spans[count, 1] = start, start + n
                            count += 1
                untried = max(untried, latest + 1)
    return count
