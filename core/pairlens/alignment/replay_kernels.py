"""Recomputes a tile from its borders with all four layers, by the recurrence of `fill_kernels`.

`cells` is [row, layer, segment], and its last row is scratch space.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.borders import BEST, ENTERING, Borders, TileBand, Walker
from pairlens.alignment.fill_kernels import first_floor, override_gains
from pairlens.alignment.states import Layer
from pairlens.simd.jit import helper, kernel
from pairlens.simd.layout import Vectors
from pairlens.simd.vector import (
    load,
    load_lane,
    maximum,
    running_maximum,
    shift_in,
    splat,
    store,
)

_PAIR, _DOWN, _ACROSS, _ANY = map(int, Layer)


@helper
def record_tile(borders: Borders, row: int, column: int, height: int, cells: Vectors) -> None:
    """Recompute the first rows of a tile into `cells[r, layer, k]`, r counted from 1."""
    floor = start_replay(borders, row, column, cells)
    for r in range(height):
        replay_row(borders, row, column, r, floor, cells, r, r + 1)
        floor = floor + splat(cells, borders.extend)


@kernel
def read_band(
    borders: Borders,
    band: TileBand,
    offsets: NDArray[np.int64],
    layers: NDArray[np.int64],
    cells: Vectors,
    scores: NDArray[np.int64],
) -> None:
    """Recompute the band's cells outside row and column 0. Its row r goes to `scores[layer]`
    from `offsets[r]` on."""
    side, segments = borders.side, cells.shape[2]
    first, stop = max(band.first_row, 1), band.first_row + len(band.starts)
    for row in range((first - 1) // side, (stop - 2) // side + 1):
        top, bottom = max(first, row * side + 1), min(stop, (row + 1) * side + 1)
        starts = band.starts[top - band.first_row : bottom - band.first_row]
        stops = band.stops[top - band.first_row : bottom - band.first_row]
        lowest, highest = borders.width + 1, 0
        for r in range(len(starts)):
            if starts[r] < stops[r]:
                lowest, highest = min(lowest, max(starts[r], 1)), max(highest, stops[r] - 1)
        for column in range((lowest - 1) // side, (highest - 1) // side + 1):
            left, wanted = column * side + 1, len(starts)
            while wanted and max(starts[wanted - 1], left) >= min(stops[wanted - 1], left + side):
                wanted -= 1
            floor = start_replay(borders, row, column, cells)
            for i in range(row * side + 1, top + wanted if wanted else 0):
                replay_row(borders, row, column, i - 1 - row * side, floor, cells, 0, 0)
                floor = floor + splat(cells, borders.extend)
                if i < top:
                    continue
                start, end = max(starts[i - top], left), min(stops[i - top], left + side)
                base = borders.corners[row, column] - (i + start) * borders.extend
                for place, layer in enumerate(layers):
                    line = scores[place, offsets[i - band.first_row] + start - starts[i - top] :]
                    lane, k = divmod(start - left, segments)
                    for c in range(end - start):
                        line[c] = load_lane(cells, (0, layer, k), lane) + base - c * borders.extend
                        lane, k = (lane + 1, 0) if k == segments - 1 else (lane, k + 1)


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
    floor = start_replay(borders, row, column, cells)
    # Longer runs of rows would carry the peaks out of the range of a lane.
    run, last = min(row_step, 32), len(cells) - 1
    for first in range(0, height, run):
        stop = min(first + run, height)
        for r in range(first, stop):
            replay_row(borders, row, column, r, floor, cells, 0, 0)
            floor = floor + extend
            for k in range(segments):
                peak = load(cells, (0, layer, k))
                if r > first:
                    peak = maximum(peak, load(cells, (last, 0, k)) + extend)
                store(cells, (last, 0, k), peak)
        line = pooled[first // row_step]
        origin = borders.corners[row, column] - ((row + column) * side + stop + 1) * borders.extend
        lane = k = 0
        for block in range(len(line)):
            highest = -(2**62)
            for c in range(block * column_step, min((block + 1) * column_step, width)):
                highest = max(highest, load_lane(cells, (last, 0, k), lane) - c * borders.extend)
                lane, k = (lane + 1, 0) if k == segments - 1 else (lane, k + 1)
            line[block] = max(line[block], origin + highest)


@helper
def start_replay(borders: Borders, row: int, column: int, cells: Vectors) -> Any:
    for k in range(cells.shape[2]):
        store(cells, (0, _ANY, k), load(borders.tops, (row, column, BEST, k)))
        store(cells, (0, _DOWN, k), load(borders.tops, (row, column, ENTERING, k)))
    return first_floor(borders, row, column)


@helper
def replay_row(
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
    i = row * borders.side + r
    gains = borders.profile[column, borders.letters[i]]
    if len(borders.overridden) and override_gains(borders, i, column, gains, cells[-1, 1]):
        gains = cells[-1, 1]
    opening, extend = splat(cells, borders.opening), splat(cells, borders.extend)
    diagonal = shift_in(load(cells, (above, _ANY, segments - 1)), left[BEST, r - 1] if r else 0)
    highest = splat(cells, -3 * borders.opening)
    for k in range(segments):
        up = load(cells, (above, _ANY, k))
        pair = diagonal + load(gains, k)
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
def walk_back(
    borders: Borders,
    cells: Vectors,
    walker: Walker,
    order: tuple[int, ...],
    tiles: int,
    steps: NDArray[np.uint8],
) -> Walker:
    """Trace back through at most `tiles` tiles, recomputing each into `cells`.

    Of the steps that explain the score, the first in `order` wins.
    """
    i, j, score, last, unwritten, going, jump = walker
    side, segments = borders.side, cells.shape[2]
    while going and tiles > 0:
        tiles -= 1
        row, column = (i - 1) // side, (j - 1) // side
        record_tile(borders, row, column, i - row * side, cells)
        lane, k = divmod(j - 1 - column * side, segments)
        while going and i > row * side and lane >= 0:
            for step in order:
                here = borders.corners[row, column] + load_lane(
                    cells, (i - row * side, step, k), lane
                )
                opens_gap = last != _PAIR and last != step
                if here - (borders.opening if opens_gap else 0) == score:
                    break
            if step == _PAIR and len(borders.overridden):
                jump = _jump_into(borders, i, j)
                if jump >= 0:
                    going = False
                    break
            score, last = here, step
            unwritten -= 1
            steps[unwritten] = step
            if step == _PAIR:
                score -= load_lane(borders.profile, (column, borders.letters[i - 1], k), lane)
            if step != _ACROSS:
                i -= 1
            if step != _DOWN:
                j -= 1
                lane, k = (lane, k - 1) if k else (lane - 1, segments - 1)
            at_floor = borders.local and step == _PAIR and score == (i + j) * borders.extend
            going = i > 0 and j > 0 and not at_floor
    return Walker(i, j, score, last, unwritten, going, jump)


@helper
def _jump_into(borders: Borders, i: int, j: int) -> int:
    jump = -1
    for place in range(borders.overridden_before[i - 1], borders.overridden_before[i]):
        if borders.overridden[place] == j - 1:
            jump = borders.winners[place]
    return jump
