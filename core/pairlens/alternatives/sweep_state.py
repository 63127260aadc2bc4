"""The arrays and constants that the backward sweep shares with its kernels."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

END = 3
"""The fourth exit, numbered after the three steps: the alignment ends here."""

START = 3
"""The fourth entry, numbered after the three steps: the alignment begins here."""

ENTRY_BITS = 4

RECORD_BITS = 16

SCALE = 2.0**256
"""A number of paths is held as a float and a power of this, since it may have 100,000 digits."""


class Sweep(NamedTuple):
    """What a sweep looks for, and what it carries from tile to tile."""

    score: int
    free_from_row: int
    """The first row in whose last cell a free trailing gap may start; -1 if it is not free."""
    free_from_column: int
    peaks: NDArray[np.bool_]
    """The blocks of the overview in which a local optimum ends."""
    row_step: int
    column_step: int
    waiting: NDArray[np.bool_]
    """The tiles that paths have reached."""
    rows: NDArray[np.float64]
    """[tile row % 2, j, exit]: the paths on from each cell of that tile row's last row."""
    column: NDArray[np.float64]
    """[row in tile, exit]: the paths on from the last column of the next tile to the left."""
    scratch: NDArray[np.float64]
    total: NDArray[np.float64]
    records: NDArray[np.int64]
    """For as many cells as fit: the cell's number, shifted above `RECORD_BITS` bits of entries."""
    found: NDArray[np.int64]
