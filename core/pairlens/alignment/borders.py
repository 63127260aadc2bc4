"""The borders of the tiles, which are all that is stored of an affine DP matrix."""

from enum import Enum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.tiling import Tiling
from pairlens.scoring.encoding import EncodedPair
from pairlens.simd.layout import LANES, Vectors, empty_vectors

BEST = 0
"""Index in a border of the best score of each cell just outside the tile."""
ENTERING = 1
"""Index in a border of the best score with which a gap crosses from there into the tile."""
_NOTHING = np.empty(0, np.int64)


class Edge(Enum):
    """How a gap along row 0 or column 0 is charged."""

    FREE = (0, 0)
    CONTINUED = (0, 1)
    """The gap was opened before this DP matrix began, so only its extension is charged."""
    CHARGED = (1, 1)

    def prices(self, pair: EncodedPair) -> tuple[int, int]:
        """Return the cost that is paid once for such a gap, and the cost for each residue."""
        return self.value[0] * (pair.gap_open - pair.gap_extend), self.value[1] * pair.gap_extend

    def costs(self, lengths: NDArray[Any], pair: EncodedPair) -> NDArray[np.int64]:
        once, each = self.prices(pair)
        return np.where(lengths > 0, once + each * lengths, 0)


class Borders(NamedTuple):
    """The stored part of a tiled DP matrix, in the form that the kernels take.

    Scores are raised by (i + j) * extend, as `fill_kernels` explains.
    """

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
    """The columns, from 0 and row by row, of the pairs that do not add what the profile says."""
    overridden_before: NDArray[np.int64]
    """[row from 0]: how many overridden pairs lie in earlier rows. Empty if there are none."""
    gains: NDArray[np.int64]
    """What each overridden pair adds: little if it is forbidden, and more if a jump ends there."""
    winners: NDArray[np.int64]
    """For each overridden pair, the jump that wins its cell, or -1."""
    side: int
    width: int
    opening: int
    extend: int
    local: bool


class TileBand(NamedTuple):
    """Consecutive rows of a DP matrix, each with its own range of columns, which may be empty."""

    first_row: int
    starts: NDArray[np.int64]
    stops: NDArray[np.int64]


class Walker(NamedTuple):
    """The state of a traceback between two calls of the kernel."""

    i: int
    j: int
    score: int
    """The score that remains to be explained, raised like the borders."""
    last_step: int
    unwritten: int
    """The number of free places in the array of steps, which is written from its end."""
    going: bool
    jump: int = -1
    """The jump by which the path reached this cell, or -1. The kernel's caller follows it."""


def allocate_borders(pair: EncodedPair, mode: Mode, tiling: Tiling, *, kept: bool) -> Borders:
    """Allocate the borders of all tiles if they are `kept`, or else only of the latest ones."""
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
