"""All that is kept of a table: the edges of its tiles, in the form that the kernels use."""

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


class Borders(NamedTuple):
    """Scores here are raised by (i + j) * extend, as `table_kernels` explains."""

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
    side: int
    width: int
    opening: int
    extend: int
    local: bool


def edge_scores(pair: EncodedPair, positions: NDArray[Any], *, free: bool) -> NDArray[np.int64]:
    """Cells of row 0 or column 0: that many residues against one leading gap."""
    if free:
        return np.zeros(positions.shape, np.int64)
    return np.where(positions > 0, -pair.gap_open - (positions - 1) * pair.gap_extend, 0)


def start_borders(pair: EncodedPair, mode: Mode, tiling: Tiling) -> Borders:
    """Allocate the borders and set those along row 0 and column 0."""
    (rows, columns), side = tiling.grid, tiling.side
    opening = pair.gap_open - pair.gap_extend
    borders = Borders(
        letters=pair.codes_a,
        profile=_profile(pair, tiling),
        tops=empty_vectors((rows + 1, columns, 2, tiling.segments), tiling.dtype),
        lefts=np.empty((rows, columns + 1, 2, side), tiling.dtype[LANES].base),
        corners=np.empty((rows + 1, columns + 1), np.int64),
        side=side,
        width=tiling.width,
        opening=opening,
        extend=pair.gap_extend,
        local=mode is Mode.LOCAL,
    )

    def edge(length: int, tiles: int, free: bool) -> tuple[NDArray[Any], NDArray[Any]]:
        positions = np.minimum(np.arange(tiles * side + 1), length)
        raised = edge_scores(pair, positions, free=free) + positions * pair.gap_extend
        corners = raised[::side]
        return corners, raised[1:].reshape(tiles, side) - corners[:-1, None]

    borders.corners[0], top = edge(tiling.width, columns, mode.frees_ends_of_b)
    borders.corners[:, 0], left = edge(tiling.height, rows, mode.frees_ends_of_a)
    top = _striped(top, tiling)
    borders.tops[LANES][0, :, BEST], borders.tops[LANES][0, :, ENTERING] = top, top - opening
    borders.lefts[:, 0, BEST], borders.lefts[:, 0, ENTERING] = left, left - opening
    return borders


def _profile(pair: EncodedPair, tiling: Tiling) -> Vectors:
    columns, (letters_a, letters_b) = tiling.grid[1], pair.scores.shape
    # Past the end of B a pair is no better than two gaps, so no peak can arise there.
    padding = -2 * (pair.gap_open - pair.gap_extend)
    scores = np.full((letters_a, letters_b + 1), padding, tiling.dtype[LANES].base)
    scores[:, :letters_b] = pair.scores + 2 * pair.gap_extend
    codes = np.full(columns * tiling.side, letters_b, np.uint8)
    codes[: tiling.width] = pair.codes_b
    profile = empty_vectors((columns, letters_a, tiling.segments), tiling.dtype)
    profile[LANES] = scores.take(_striped(codes, tiling), axis=1).swapaxes(0, 1)
    return profile


def _striped(values: NDArray[Any], tiling: Tiling) -> NDArray[Any]:
    return values.reshape(-1, tiling.lanes, tiling.segments).swapaxes(1, 2)
