"""Aligns DNA to a protein locally, with frameshifts."""

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import kernel

GAP_OPEN, GAP_EXTEND = 12, 1
_START, _CODON, _EXTRA_CODON, _MISSING_CODON, _SHIFT = range(5)
_SOURCE, _EXTRA_GOES_ON, _MISSING_GOES_ON = 7, 8, 16


@kernel
def cut_into_codons(
    codons: NDArray[np.uint8], profile: NDArray[np.int32], shift_cost: int, cuts: NDArray[np.bool_]
) -> int:
    """Mark where the best alignment cuts the bases, and return its score.

    `codons` has the residue that starts at each base, and `profile` the scores of each residue
    along the protein. One or two bases by themselves are a frameshift.
    """
    bases, size = len(codons) + 2, profile.shape[1]
    scores, extra = np.zeros((4, size + 1), np.int32), np.full((4, size + 1), -99, np.int32)
    moves, top, top_i, top_j = np.zeros((bases + 1, size + 1), np.uint8), 0, 0, 0
    for i in range(3, bases + 1):
        row, earlier, gains, missing = scores[i % 4], scores[(i - 3) % 4], profile[codons[i - 3]], 0
        for j in range(1, size + 1):
            best, source, flags = earlier[j - 1] + gains[j - 1], _CODON, 0
            if best <= 0:
                best, source = 0, _START
            longer = extra[(i - 3) % 4, j] - GAP_EXTEND
            flags |= _EXTRA_GOES_ON * (longer > earlier[j] - GAP_OPEN)
            extra[i % 4, j] = max(longer, earlier[j] - GAP_OPEN)
            if extra[i % 4, j] > best:
                best, source = extra[i % 4, j], _EXTRA_CODON
            flags |= _MISSING_GOES_ON * (missing - GAP_EXTEND > row[j - 1] - GAP_OPEN)
            missing = max(missing - GAP_EXTEND, row[j - 1] - GAP_OPEN)
            if missing > best:
                best, source = missing, _MISSING_CODON
            for way in range(4):  # one or two bases, in place of a residue or beside it
                shifted = scores[(i - 1 - way % 2) % 4, j - way // 2] - shift_cost
                if shifted > best:
                    best, source = shifted, _SHIFT + way
            row[j], moves[i, j] = best, source | flags
            if best > top:
                top, top_i, top_j = best, i, j
    i, j, state = top_i, top_j, -1
    while True:
        cuts[i], move = True, moves[i, j]
        state = move & _SOURCE if state < 0 else state
        if state == _START:
            return top
        if state == _CODON:
            i, j, state = i - 3, j - 1, -1
        elif state == _EXTRA_CODON:
            i, state = i - 3, state if move & _EXTRA_GOES_ON else -1
        elif state == _MISSING_CODON:
            j, state = j - 1, state if move & _MISSING_GOES_ON else -1
        else:
            i, j, state = i - 1 - (state - _SHIFT) % 2, j - (state - _SHIFT) // 2, -1
