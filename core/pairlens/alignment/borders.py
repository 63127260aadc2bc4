"""All that is kept of a table: the edges of its tiles, in the form that the kernels use."""

from enum import Enum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.tiling import Tiling
from pairlens.scoring.encoding import EncodedPair
from pairlens.simd.layout import LANES, Vectors, empty_vectors

BEST = 0
"""In a border: the best score of each cell just outside the tile."""
ENTERING = 1
"""In a border: the best score with which a gap crosses from there into the tile."""
_NOTHING = np.empty(0, np.int64)


class Edge(Enum):
    """What a gap costs along row 0 or column 0."""

    FREE = (0, 0)
    CONTINUED = (0, 1)
    """It was opened before the table began."""
    CHARGED = (1, 1)

    def prices(self, pair: EncodedPair) -> tuple[int, int]:
        """What it costs once, and for each residue."""
        return self.value[0] * (pair.gap_open - pair.gap_extend), self.value[1] * pair.gap_extend

    def costs(self, lengths: NDArray[Any], pair: EncodedPair) -> NDArray[np.int64]:
        once, each = self.prices(pair)
        return np.where(lengths > 0, once + each * lengths, 0)


class Borders(NamedTuple):
    """Scores here are raised by (i + j) * extend, as `fill_kernels` explains."""

    letters: NDArray[np.uint8]
    """The codes of A."""
    profile: Vectors
    """[tile column, code of A, segment]: what a diagonal step adds."""
    tops: Vectors
    """[tile row, tile column, BEST or ENTERING, segment], relative to the tile's corner."""
    lefts: NDArray[Any]
    """[tile row, tile column, BEST or ENTERING, row], relative to the tile's corner."""
    corners: NDArray[np.int64]
    """[tile row, tile column]: the best score above and left of the tile."""
    overridden: NDArray[np.int64]
    """The columns, from 0, whose pair with each row does not add what the profile says: by row."""
    overridden_before: NDArray[np.int64]
    """[row from 0]: how many of those belong to earlier rows. Empty when there are none."""
    gains: NDArray[np.int64]
    """What each adds instead: little if it is forbidden, and more if a jump ends there."""
    winners: NDArray[np.int64]
    """The jump that does, or -1."""
    side: int
    width: int
    opening: int
    extend: int
    local: bool


class TileBand(NamedTuple):
    """Consecutive rows of a table, each with its own stretch of columns, which may be empty."""

    first_row: int
    starts: NDArray[np.int64]
    stops: NDArray[np.int64]


class Walker(NamedTuple):
    """Where a traceback has got to."""

    i: int
    j: int
    score: int
    """What remains to be explained, raised like the borders."""
    last_step: int
    unwritten: int
    """Steps are written from the end of their array; so many places are left."""
    going: bool
    jump: int = -1
    """The one by which the path came to this cell, which the kernel leaves to its caller."""


def allocate_borders(pair: EncodedPair, mode: Mode, tiling: Tiling, *, kept: bool) -> Borders:
    """Make room for all the borders, or only for the latest."""
    (rows, columns), side, dtype = tiling.grid, tiling.side, tiling.dtype
    return Borders(
        letters=pair.codes_a,
        profile=empty_vectors((columns, len(pair.scores), tiling.segments), dtype),
        tops=empty_vectors((rows * kept + 1, columns, 2, tiling.segments), dtype),
        lefts=np.empty((rows, columns * kept + 1, 2, side), dtype[LANES].base),
        corners=np.empty((rows + 1, columns + 1), np.int64),
        overridden=_NOTHING,
        overridden_before=_NOTHING,
        gains=_NOTHING,
        winners=_NOTHING,
        side=side,
        width=tiling.width,
        opening=pair.gap_open - pair.gap_extend,
        extend=pair.gap_extend,
        local=mode is Mode.LOCAL,
    )
