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
    store_lane,
)


@kernel
def start_borders(
    borders: Borders,
    scores: NDArray[np.int64],
    codes_b: NDArray[np.uint8],
    prices: tuple[tuple[int, int], tuple[int, int]],
) -> None:
    """Set the profile, row 0 and column 0. `prices` are those of each `Edge`, down and across."""
    profile, corners, side, opening = (
        borders.profile,
        borders.corners,
        borders.side,
        borders.opening,
    )
    height, width, segments = len(borders.letters), borders.width, profile.shape[2]
    for row in range(len(corners)):
        corners[row, 0] = _on_edge(borders, min(row * side, height), prices[0])
    for column in range(corners.shape[1]):
        corners[0, column] = _on_edge(borders, min(column * side, width), prices[1])
    for row in range(len(borders.lefts)):
        for r in range(min(side, height - row * side)):
            best = _on_edge(borders, row * side + r + 1, prices[0]) - corners[row, 0]
            borders.lefts[row, 0, BEST, r], borders.lefts[row, 0, ENTERING, r] = (
                best,
                best - opening,
            )
    for column in range(len(profile)):
        for lane in range(lane_count(profile)):
            for k in range(segments):
                j = column * side + lane * segments + k
                best = _on_edge(borders, min(j + 1, width), prices[1]) - corners[0, column]
                store_lane(borders.tops, (0, column, BEST, k), lane, best)
                store_lane(borders.tops, (0, column, ENTERING, k), lane, best - opening)
                for letter in range(len(scores)):
                    # Past the end of B a pair is no better than two gaps, so no peak arises there.
                    gain = (
                        scores[letter, codes_b[j]] + 2 * borders.extend
                        if j < width
                        else -2 * opening
                    )
                    store_lane(profile, (column, letter, k), lane, gain)


@helper
def _on_edge(borders: Borders, residues: int, prices: tuple[int, int]) -> int:
    return residues * (borders.extend - prices[1]) - prices[0] if residues else 0


@kernel
def fill_tiles(
    borders: Borders,
    first: int,
    stop: int,
    overview: NDArray[np.int64],
    row_step: int,
    column_step: int,
    spare: Vectors,
) -> None:
    """Compute the lower and right borders of tiles `first` to `stop`, counted row by row."""
    for tile in range(first, stop):
        row, column = divmod(tile, len(borders.profile))
        fill_tile(borders, row, column, overview, row_step, column_step, spare)


@helper
def fill_tile(
    borders: Borders,
    row: int,
    column: int,
    overview: NDArray[np.int64],
    row_step: int,
    column_step: int,
    spare: Vectors,
) -> None:
    """Fill one tile. Each pass settles row r, whose gaps across are now known, and starts row r +
    1.
    """
    profile, corners, side = borders.profile, borders.corners, borders.side
    segments, lanes = profile.shape[2], lane_count(profile)
    height = min(side, len(borders.letters) - row * side)
    width = min(side, borders.width - column * side)
    # Borders that are not kept have one row of tops and one column of lefts, used over and over.
    tops, lefts = borders.tops, borders.lefts[row]
    top, work = tops[row % len(tops), column], tops[(row + 1) % len(tops), column]
    left, right = lefts[column % len(lefts)], lefts[(column + 1) % len(lefts)]
    opening, extend = splat(profile, borders.opening), splat(profile, borders.extend)
    for k in range(segments):
        store(work, (BEST, k), load(top, (BEST, k)))
        store(work, (ENTERING, k), load(top, (ENTERING, k)))

    corner = corners[row, column]
    to_right = corner - corners[row, column + 1]
    row_floor = first_floor(borders, row, column)
    across = splat(profile, -borders.opening)
    diagonal = shift_in(load(top, (BEST, segments - 1)), 0)
    block_peak = across
    for r in range(height + 1):
        i = row * side + min(r, height - 1)
        gains = profile[column, borders.letters[i]]
        if len(borders.overridden) and override_gains(borders, i, column, gains, spare):
            gains = spare
        floor = row_floor
        peak = highest = splat(profile, -3 * borders.opening - segments * borders.extend)
        for k in range(segments):
            best = maximum(load(work, (BEST, k)), across)
            opened = best - opening
            across = maximum(across, opened)
            down = maximum(load(work, (ENTERING, k)), opened)
            started = maximum(diagonal + load(gains, k), down)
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
def override_gains(borders: Borders, i: int, column: int, gains: Vectors, spare: Vectors) -> bool:
    """If row i has overridden pairs in this tile, copy its gains to `spare` with those changed."""
    copied = False
    for place in range(borders.overridden_before[i], borders.overridden_before[i + 1]):
        j = borders.overridden[place] - column * borders.side
        if 0 <= j < borders.side:
            for k in range(0 if copied else len(gains)):
                store(spare, k, load(gains, k))
            lane, k = divmod(j, len(gains))
            store_lane(spare, k, lane, borders.gains[place])
            copied = True
    return copied


@helper
def first_floor(borders: Borders, row: int, column: int) -> Any:
    """Return the local floor for the first vector of a tile's first row."""
    side, extend = borders.side, borders.extend
    at_corner = (row + column) * side * extend - borders.corners[row, column]
    # A floor too low to be reached anywhere in the tile is raised until it fits a lane.
    at_corner = max(at_corner, -2 * (side * extend + borders.opening))
    along = ramp(borders.profile, borders.profile.shape[2] * extend)
    return splat(borders.profile, at_corner + 2 * extend) + along


@helper
def _settle_one(work: Vectors, across: Any, column: int, opening: int) -> int:
    """Return the best score in one column of a started row.

    This is needed where the edge of the DP matrix lies inside the last tile.
    """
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
    """Record in the overview each lane's highest score in a block of rows that ends at row r."""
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
