"""The affine recurrence of Gotoh (1982) on vectors, one tile at a time.

Every cell (i, j) is raised by (i + j) * extend, which makes extending a gap free (Comet, 1998,
section 2.1). With opening = open - extend:

    pair[i,j]   = best[i-1,j-1] + score(a[i], b[j]) + 2 * extend
    down[i,j]   = max(down[i-1,j],   best[i-1,j] - opening)
    across[i,j] = max(across[i,j-1], best[i,j-1] - opening)
    best[i,j]   = max(pair, down, across), and in local mode the floor (i + j) * extend

So `across` is a running maximum. In a striped row each lane runs its own, and one scan per row
joins the lanes. Lanes hold differences from the tile's top left corner, so their width depends
on the size of a tile and not on the length of the sequences.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.borders import BEST, ENTERING, Borders
from pairlens.alignment.states import Layer
from pairlens.simd.jit import helper, kernel
from pairlens.simd.layout import Vectors
from pairlens.simd.vector import (
    lane_count,
    lane_of,
    load,
    load_lane,
    maximum,
    ramp,
    running_maximum,
    shift_in,
    splat,
    store,
)

_PAIR, _DOWN, _ACROSS, _ANY = map(int, Layer)


@kernel
def fill_tiles(
    borders: Borders,
    row: int,
    first: int,
    stop: int,
    overview: NDArray[np.int64],
    row_step: int,
    column_step: int,
) -> None:
    """Compute the lower and right borders of tiles `first` to `stop` of one row of tiles."""
    for column in range(first, stop):
        _fill_tile(borders, row, column, overview, row_step, column_step)


@helper
def _fill_tile(
    borders: Borders,
    row: int,
    column: int,
    overview: NDArray[np.int64],
    row_step: int,
    column_step: int,
) -> None:
    """One pass settles row r, whose gaps across are now known, and starts row r + 1."""
    profile, corners, side = borders.profile, borders.corners, borders.side
    segments, lanes = profile.shape[2], lane_count(profile)
    height = min(side, len(borders.letters) - row * side)
    width = min(side, borders.width - column * side)
    top, work = borders.tops[row, column], borders.tops[row + 1, column]
    left, right = borders.lefts[row, column], borders.lefts[row, column + 1]
    opening, extend = splat(profile, borders.opening), splat(profile, borders.extend)
    for k in range(segments):
        store(work, (BEST, k), load(top, (BEST, k)))
        store(work, (ENTERING, k), load(top, (ENTERING, k)))

    corner = corners[row, column]
    to_right = corner - corners[row, column + 1]
    row_floor = _first_floor(borders, row, column)
    across = splat(profile, -borders.opening)
    diagonal = shift_in(load(top, (BEST, segments - 1)), 0)
    block_peak = across
    for r in range(height + 1):
        letter = borders.letters[row * side + min(r, height - 1)]
        floor = row_floor
        peak = highest = splat(profile, -3 * borders.opening - segments * borders.extend)
        for k in range(segments):
            best = maximum(load(work, (BEST, k)), across)
            opened = best - opening
            across = maximum(across, opened)
            down = maximum(load(work, (ENTERING, k)), opened)
            started = maximum(diagonal + load(profile, (column, letter, k)), down)
            if borders.local:
                started = maximum(started, floor)
                floor = floor + extend
            highest = maximum(highest, started)
            peak = maximum(peak + extend, best)
            diagonal = best
            store(work, (ENTERING, k), down)
            if r < height:
                store(work, (BEST, k), started)
            else:
                store(work, (BEST, k), best)

        if r > 0:
            starts_block = (r - 1) & (row_step - 1) == 0
            block_peak = peak if starts_block else maximum(block_peak + extend, peak)
            if r & (row_step - 1) == 0 or r == height:
                _note_peaks(borders, row, column, r, block_peak, overview, row_step, column_step)
        if r == height:
            break
        row_floor = row_floor + extend
        across = running_maximum(shift_in(highest - opening, left[ENTERING, r]))
        last = load(work, (BEST, segments - 1))
        diagonal = maximum(shift_in(last, left[BEST, r]), across)
        if width == side:
            leaving = maximum(across, highest - opening)
            right[ENTERING, r] = lane_of(leaving, lanes - 1) + to_right
            right[BEST, r] = lane_of(maximum(last, leaving), lanes - 1) + to_right
        else:
            right[BEST, r] = _settle_one(work, across, width - 1, borders.opening) + to_right

    corners[row + 1, column + 1] = corners[row, column + 1] + right[BEST, height - 1]
    to_below = splat(profile, corner - corners[row + 1, column])
    for k in range(segments):
        store(work, (BEST, k), load(work, (BEST, k)) + to_below)
        store(work, (ENTERING, k), load(work, (ENTERING, k)) + to_below)


@helper
def _first_floor(borders: Borders, row: int, column: int) -> Any:
    """The local floor in the first vector of a tile's first row."""
    side, extend = borders.side, borders.extend
    at_corner = (row + column) * side * extend - borders.corners[row, column]
    # A floor too low to be reached anywhere in the tile is raised until it fits a lane.
    at_corner = max(at_corner, -2 * (side * extend + borders.opening))
    along = ramp(borders.profile, borders.profile.shape[2] * extend)
    return splat(borders.profile, at_corner + 2 * extend) + along


@helper
def _settle_one(work: Vectors, across: Any, column: int, opening: int) -> int:
    """The best score in one column of a started row: the table's edge, inside the last tile."""
    lane, segment = divmod(column, work.shape[1])
    best: int = max(lane_of(across, lane), load_lane(work, (BEST, segment), lane))
    for k in range(segment):
        best = max(best, load_lane(work, (BEST, k), lane) - opening)
    return best


@helper
def _note_peaks(
    borders: Borders,
    row: int,
    column: int,
    r: int,
    peaks: Any,
    overview: NDArray[np.int64],
    row_step: int,
    column_step: int,
) -> None:
    """Enter each lane's highest score of a block of rows, which ends at row r of the tile."""
    segments, i = borders.profile.shape[2], row * borders.side + r
    line = overview[(i - 1) // row_step]
    block = column * (borders.side // column_step)
    filled = 0
    for lane in range(lane_count(borders.profile)):
        j = column * borders.side + (lane + 1) * segments
        if j - segments >= borders.width:
            break
        score = lane_of(peaks, lane) + borders.corners[row, column] - (i + j) * borders.extend
        line[block] = max(line[block], score) if filled else score
        filled += segments
        if filled == column_step:
            block, filled = block + 1, 0


@kernel
def record_tile(borders: Borders, row: int, column: int, height: int, cells: Vectors) -> None:
    """Recompute the first rows of a tile into `cells[r, layer, k]`, r counted from 1."""
    floor = _start_replay(borders, row, column, cells)
    for r in range(height):
        _replay_row(borders, row, column, r, floor, cells, r, r + 1)
        floor = floor + splat(cells, borders.extend)


@kernel
def pool_tile(
    borders: Borders,
    row: int,
    column: int,
    layer: int,
    row_step: int,
    column_step: int,
    cells: Vectors,
    pooled: NDArray[np.float32],
) -> None:
    """Recompute a tile in `cells[0]`, and raise `pooled` to each block's highest score."""
    side, segments = borders.side, cells.shape[2]
    height = min(side, len(borders.letters) - row * side)
    width = min(side, borders.width - column * side)
    extend = splat(cells, borders.extend)
    floor = _start_replay(borders, row, column, cells)
    # Longer runs of rows would carry the peaks out of the range of a lane.
    run = min(row_step, 32)
    for first in range(0, height, run):
        stop = min(first + run, height)
        for r in range(first, stop):
            _replay_row(borders, row, column, r, floor, cells, 0, 0)
            floor = floor + extend
            for k in range(segments):
                peak = load(cells, (0, layer, k))
                if r > first:
                    peak = maximum(peak, load(cells, (1, 0, k)) + extend)
                store(cells, (1, 0, k), peak)
        line = pooled[first // row_step]
        origin = borders.corners[row, column] - ((row + column) * side + stop + 1) * borders.extend
        lane = k = 0
        for block in range(len(line)):
            highest = -(2**62)
            for c in range(block * column_step, min((block + 1) * column_step, width)):
                highest = max(highest, load_lane(cells, (1, 0, k), lane) - c * borders.extend)
                lane, k = (lane + 1, 0) if k == segments - 1 else (lane, k + 1)
            line[block] = max(line[block], origin + highest)


@helper
def _start_replay(borders: Borders, row: int, column: int, cells: Vectors) -> Any:
    for k in range(cells.shape[2]):
        store(cells, (0, _ANY, k), load(borders.tops, (row, column, BEST, k)))
        store(cells, (0, _DOWN, k), load(borders.tops, (row, column, ENTERING, k)))
    return _first_floor(borders, row, column)


@helper
def _replay_row(
    borders: Borders,
    row: int,
    column: int,
    r: int,
    floor: Any,
    cells: Vectors,
    above: int,
    here: int,
) -> None:
    """Compute all four layers of `cells[here]` from `cells[above]`, which may be the same."""
    segments, left = cells.shape[2], borders.lefts[row, column]
    letter = borders.letters[row * borders.side + r]
    opening, extend = splat(cells, borders.opening), splat(cells, borders.extend)
    diagonal = shift_in(load(cells, (above, _ANY, segments - 1)), left[BEST, r - 1] if r else 0)
    highest = splat(cells, -3 * borders.opening)
    for k in range(segments):
        up = load(cells, (above, _ANY, k))
        pair = diagonal + load(borders.profile, (column, letter, k))
        down = maximum(load(cells, (above, _DOWN, k)), up - opening)
        started = maximum(pair, down)
        if borders.local:
            started = maximum(started, floor)
            floor = floor + extend
        store(cells, (here, _PAIR, k), pair)
        store(cells, (here, _DOWN, k), down)
        store(cells, (here, _ANY, k), started)
        highest = maximum(highest, started)
        diagonal = up
    across = running_maximum(shift_in(highest - opening, left[ENTERING, r]))
    for k in range(segments):
        started = load(cells, (here, _ANY, k))
        store(cells, (here, _ACROSS, k), across)
        store(cells, (here, _ANY, k), maximum(started, across))
        across = maximum(across, started - opening)


@kernel
def walk_tile(
    borders: Borders, cells: Vectors, walker: NDArray[np.int64], steps: NDArray[np.uint8]
) -> bool:
    """Trace back through the recorded tile that holds the walker; return whether it may go on.

    `walker` is i, j, the raised score still to be explained, the step taken last, and the number
    of steps so far. Of the steps that explain the score, the first in the order of `Step` wins.
    """
    i, j, score, last, count = walker[0], walker[1], walker[2], walker[3], walker[4]
    side, segments = borders.side, cells.shape[2]
    row, column = (i - 1) // side, (j - 1) // side
    corner = borders.corners[row, column]
    going = True
    while going and i > row * side and j > column * side:
        lane, k = divmod(j - 1 - column * side, segments)
        for step in range(3):
            here = corner + load_lane(cells, (i - row * side, step, k), lane)
            opens_gap = last != _PAIR and last != step
            if here - (borders.opening if opens_gap else 0) == score:
                break
        score, last = here, step
        steps[count] = step
        count += 1
        if step == _PAIR:
            score -= load_lane(borders.profile, (column, borders.letters[i - 1], k), lane)
        i -= step != _ACROSS
        j -= step != _DOWN
        going = not (borders.local and step == _PAIR and score == (i + j) * borders.extend)
    walker[0], walker[1], walker[2], walker[3], walker[4] = i, j, score, last, count
    return bool(going and i > 0 and j > 0)
