"""The local recurrence with affine gaps, and introns whose cost depends only on their ends."""

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import kernel

Ints = NDArray[np.int32]
Bytes = NDArray[np.uint8]

MATCH, MISMATCH, GAP_OPEN, GAP_EXTEND, SHORTEST_INTRON = 2, -4, 8, 2, 20
NEVER = -(2**30)
START, PAIR, INSERTION, DELETION, INTRON = range(5)
SOURCE, INSERTION_GOES_ON, DELETION_GOES_ON, BEST_DONOR = 7, 8, 16, 32


@kernel
def fill_rows(
    transcript: Bytes,
    gene: Bytes,
    costs: Ints,
    rows: Ints,
    moves: Bytes,
    tops: Ints,
) -> None:
    """Fill a row for each base of the transcript.

    `costs` holds that of an intron starting, and of one ending, after each number of bases. `rows`
    holds the last row's scores and those of insertions. `tops` gets each row's best score and its
    column.
    """
    scores, insertions, donors, acceptors = rows[0], rows[1], costs[0], costs[1]
    for i in range(len(transcript)):
        base, own = transcript[i], moves[i]
        diagonal, left, deletion, donor, top, top_at = 0, 0, NEVER, NEVER, 0, 0
        for j in range(1, len(gene) + 1):
            above = scores[j]
            best = diagonal + (MATCH if gene[j - 1] == base else MISMATCH)
            source, flags = (PAIR if best > 0 else START), 0
            best = max(best, 0)
            flags |= INSERTION_GOES_ON * (insertions[j] - GAP_EXTEND > above - GAP_OPEN)
            insertion = max(insertions[j] - GAP_EXTEND, above - GAP_OPEN)
            source, best = (INSERTION if insertion > best else source), max(best, insertion)
            flags |= DELETION_GOES_ON * (deletion - GAP_EXTEND > left - GAP_OPEN)
            deletion = max(deletion - GAP_EXTEND, left - GAP_OPEN)
            source, best = (DELETION if deletion > best else source), max(best, deletion)
            if j >= SHORTEST_INTRON:
                opened = scores[j - SHORTEST_INTRON] - donors[j - SHORTEST_INTRON]
                flags |= BEST_DONOR * (opened >= donor)
                donor = max(donor, opened)
                intron = donor - acceptors[j]
                source, best = (INTRON if intron > best else source), max(best, intron)
            scores[j], insertions[j], own[j] = best, insertion, source | flags
            diagonal, left = above, best
            if best > top:
                top, top_at = best, j
        tops[i, 0], tops[i, 1] = top, top_at
