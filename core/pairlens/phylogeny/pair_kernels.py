"""Compares aligned rows letter by letter. Rows are padded to whole blocks, and a block is short
enough for its counts to fit a byte, so that the compiler compares a full vector at a time."""

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import kernel

Bytes = NDArray[np.uint8]
BLOCK = 128
_NO_LETTER = 255


@kernel
def compare_rows(
    grid: Bytes, start: int, stop: int, unknown: int, shares: NDArray[np.float64]
) -> None:
    """Compare rows `start` to `stop` with all the rows above them.

    `shares[a, b]` and `shares[b, a]` become the share of differing letters, among the columns where
    neither row has the code `unknown`. They become -1 if there is no such column.
    """
    for b in range(stop):
        for a in range(max(start, b + 1), stop):
            one, other, compared, differing = grid[a], grid[b], 0, 0
            for block in range(len(one) // BLOCK):
                both, unequal = np.uint8(0), np.uint8(0)
                for k in range(BLOCK):
                    place = np.uintp(block * BLOCK + k)
                    x, y = one[place], other[place]
                    is_known = (x != np.uint8(unknown)) & (y != np.uint8(unknown))
                    both = np.uint8(both + is_known)
                    unequal = np.uint8(unequal + (is_known & (x != y)))
                compared += int(both)
                differing += int(unequal)
            shares[a, b] = shares[b, a] = differing / compared if compared else -1.0


@kernel
def has_near_copy(
    row: Bytes, others: Bytes, lengths: NDArray[np.int64], gap: int, max_identity: float
) -> bool:
    """Return whether the row is identical to one of the others in more than this share of the
    shorter one's residues. A comparison ends as soon as the share is out of reach."""
    blocks, letters = len(row) // BLOCK, row.copy()
    left = np.zeros(blocks + 1, np.int64)  # the row's residues from each block on
    for column in range(len(row)):
        if row[column] == gap:
            letters[column] = _NO_LETTER
        else:
            left[column // BLOCK] += 1
    for block in range(blocks - 1, -1, -1):
        left[block] += left[block + 1]
    for index in range(len(others)):
        other, shorter, same = others[index], min(left[0], lengths[index]), 0
        for block in range(blocks):
            if same + left[block] < max_identity * shorter - 1:
                break
            equal = np.uint8(0)
            for k in range(BLOCK):
                place = np.uintp(block * BLOCK + k)
                equal = np.uint8(equal + (letters[place] == other[place]))
            same += int(equal)
        if same / shorter > max_identity:
            return True
    return False
