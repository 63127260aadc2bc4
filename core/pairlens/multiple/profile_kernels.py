"""Gotoh's recurrence over two profiles, with gap costs that vary from column to column."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.posterior.decoding import Corridor
from pairlens.simd.jit import kernel

Floats = NDArray[np.float64]
Bytes = NDArray[np.uint8]
_DOWN_GOES_ON, _ACROSS_GOES_ON = 4, 8


class ProfileGapCosts(NamedTuple):
    """The gap costs of one profile, by column.

    `opening` and `extension` are the costs of a gap in this profile after so many columns.
    `starts`, `stops` and `filled` scale the costs of a gap in the other profile, by the columns
    that it faces.
    """

    opening: Floats
    extension: Floats
    starts: Floats
    stops: Floats
    filled: Floats


@kernel
def fill_rows(
    shares: Floats,
    gains: Floats,
    a: ProfileGapCosts,
    b: ProfileGapCosts,
    corridor: Corridor,
    start: int,
    stop: int,
    best: Floats,
    down: Floats,
    moves: Bytes,
) -> None:
    """Fill rows `start` to `stop` of the DP matrix of two profiles.

    `shares[column, letter]` describes A, and `gains[letter, column]` B. Half of an opening is paid
    at each end of a gap. A move holds the winning step, and which gaps were extended.
    """
    width, scores = gains.shape[1], np.zeros(gains.shape[1] + 1)
    for i in range(start, stop):
        scores[:] = 0
        for letter in range(shares.shape[1] * (i > 0)):
            share = shares[i - 1, letter]
            if share > 0:
                for j in range(width):
                    scores[j + 1] += share * gains[letter, j]
        first, last = corridor.first[i], corridor.last[i]
        scores[: first + 1] = scores[last + 1 :] = -np.inf
        if corridor.is_paired[i]:
            first, last = width + 1, width
        diagonal = left = across = -np.inf
        for j in range(width + 1):
            here = diagonal + scores[j] if i or j else 0.0
            opened = best[j] - b.opening[j] * a.starts[i]
            move, step = _DOWN_GOES_ON * (down[j] > opened), 0
            down[j] = max(down[j], opened) - b.extension[j] * a.filled[i]
            if j < first or j > last:
                down[j] = -np.inf
            opened = left - a.opening[i] * b.starts[j]
            move += _ACROSS_GOES_ON * (across > opened)
            across = max(across, opened) - a.extension[i] * b.filled[j]
            closed = down[j] - b.opening[j] * a.stops[i]
            step, here = (1 if closed > here else step), max(here, closed)
            closed = across - a.opening[i] * b.stops[j]
            step, here = (2 if closed > here else step), max(here, closed)
            diagonal, best[j], left, moves[i, j] = best[j], here, here, move + step


@kernel
def walk_back(moves: Bytes) -> Bytes:
    i, j = moves.shape[0] - 1, moves.shape[1] - 1
    steps, unwritten, step, goes_on = np.empty(i + j, np.uint8), i + j, 0, False
    while i or j:
        step = step if goes_on else moves[i, j] & 3
        goes_on = moves[i, j] & (step * _DOWN_GOES_ON) != 0
        unwritten -= 1
        steps[unwritten] = step
        i, j = i - (step != 2), j - (step != 1)
    return steps[unwritten:]


@kernel
def tally(grid: Bytes, weights: Floats, counts: Floats) -> None:
    for row in range(len(grid)):
        for column in range(grid.shape[1]):
            counts[column, grid[row, column]] += weights[row]


@kernel
def tally_gap_ends(grid: Bytes, weights: Floats, gap: int) -> tuple[Floats, Floats]:
    """Return the weight of the gaps that start, and that stop, at each column from 1."""
    starts, stops = np.zeros(grid.shape[1] + 1), np.zeros(grid.shape[1] + 1)
    for row in range(len(grid)):
        was_gap = False
        for column in range(grid.shape[1]):
            is_gap = grid[row, column] == gap
            starts[column + 1] += weights[row] * (is_gap and not was_gap)
            stops[column] += weights[row] * (was_gap and not is_gap)
            was_gap = is_gap
        stops[-1] += weights[row] * was_gap
    return starts, stops
