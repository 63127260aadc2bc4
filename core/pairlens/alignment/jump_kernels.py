"""Decides which motif jumps win in a tile before the tile is filled. See `jumps`."""

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.borders import BEST, Borders
from pairlens.alignment.fill_kernels import fill_tile
from pairlens.alignment.jumps import Route
from pairlens.alignment.replay_kernels import replay_row, start_replay
from pairlens.alignment.states import Layer
from pairlens.simd.jit import helper, kernel
from pairlens.simd.layout import Vectors
from pairlens.simd.vector import load_lane, splat

_ANY = int(Layer.BEST)


@kernel
def fill_tiles_with_jumps(
    borders: Borders,
    route: Route,
    depths: NDArray[np.int64],
    first: int,
    stop: int,
    overview: NDArray[np.int64],
    row_step: int,
    column_step: int,
    cells: Vectors,
) -> None:
    for tile in range(first, stop):
        row, column = divmod(tile, len(borders.profile))
        if depths[tile]:
            _resolve(borders, route, row, column, depths[tile], cells)
        fill_tile(borders, row, column, overview, row_step, column_step, cells[0, 0])


@helper
def _resolve(
    borders: Borders, route: Route, row: int, column: int, depth: int, cells: Vectors
) -> None:
    """Enter the winning jumps of a tile as gains.

    Every jump starts above and left of its end, so it starts in this tile or in one that is already
    filled.
    """
    side, extend, corner = borders.side, borders.extend, borders.corners[row, column]
    floor = start_replay(borders, row, column, cells)
    for r in range(depth):
        i = row * side + r + 1
        for place in range(route.arriving_before[i], route.arriving_before[i + 1]):
            jump = route.arriving[place]
            j, override = route.boxes[jump, 3], route.overrides[jump]
            c = j - 1 - column * side
            if 0 <= c < side:
                outside = borders.lefts[row, column, BEST, r - 1] if r else 0
                diagonal = corner + (_best_at(cells, c - 1) if c else outside)
                gain = route.departures[jump] + route.worth[jump] + (i + j) * extend - diagonal
                if gain > borders.gains[override]:
                    borders.gains[override], borders.winners[override] = gain, jump
        replay_row(borders, row, column, r, floor, cells, 0, 0)
        floor = floor + splat(cells, extend)
        for place in range(route.leaving_before[i], route.leaving_before[i + 1]):
            jump = route.leaving[place]
            j = route.boxes[jump, 2]
            c = j - 1 - column * side
            if 0 <= c < side:
                route.departures[jump] = corner + _best_at(cells, c) - (i + j) * extend


@helper
def _best_at(cells: Vectors, column: int) -> int:
    lane, segment = divmod(column, cells.shape[2])
    score: int = load_lane(cells, (0, _ANY, segment), lane)
    return score
