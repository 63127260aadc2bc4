"""Joins the best path up to each cell with the best path on from it, over a band of cells.

`ahead` holds the band's pair and gap-in-B layers. `behind` holds the best and gap-in-B layers of
the reversed DP matrix over the same cells, and so in the opposite order.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.borders import TileBand
from pairlens.simd.jit import kernel

Scores = NDArray[np.int64]
RIVAL, ENDING, STARTING = range(3)


@kernel
def best_rivals(
    band: TileBand, ahead: Scores, behind: Scores, opening: int, partners: Scores, found: Scores
) -> None:
    """Raise, for each row: `found[RIVAL]` to the best alignment that gives the row's residue a
    gap or another partner; `found[ENDING]` to the best that ends with it; `found[STARTING]` to
    the best that starts after it."""
    cell, last = 0, ahead.shape[1] - 1
    for r in range(len(band.starts)):
        rival, ending, starting = found[RIVAL, r], found[ENDING, r], found[STARTING, r]
        for j in range(band.starts[r], band.stops[r]):
            onward = behind[0, last - cell]
            if j != partners[r]:
                rival = max(rival, ahead[0, cell] + onward)
            # A gap that runs through the cell was charged its opening in both matrices.
            rival = max(rival, ahead[1, cell] + max(onward, behind[1, last - cell] + opening))
            ending, starting = max(ending, ahead[0, cell]), max(starting, onward)
            cell += 1
        found[RIVAL, r], found[ENDING, r], found[STARTING, r] = rival, ending, starting


@kernel
def pool_through(
    band: TileBand,
    ahead: Scores,
    behind: Scores,
    origin: tuple[int, int],
    steps: tuple[int, int],
    pooled: Scores,
) -> None:
    """Raise each block, counted from the cell `origin`, to the best alignment through its pairs."""
    cell, last = 0, ahead.shape[1] - 1
    for r in range(len(band.starts)):
        line = pooled[(band.first_row + r - origin[0]) // steps[0]]
        block, place = divmod(band.starts[r] - origin[1], steps[1])
        for _ in range(band.starts[r], band.stops[r]):
            line[block] = max(line[block], ahead[0, cell] + behind[0, last - cell])
            block, place = (block + 1, 0) if place == steps[1] - 1 else (block, place + 1)
            cell += 1
