"""Gotoh's recurrence with one target in each lane.

Targets are padded at their start, so that all end in the last column. Sums saturate: in local mode
the lowest value of a lane stands for 0, which makes saturation the floor.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.batches.plan import COLUMNS, BatchBuffers, BatchRules
from pairlens.simd.jit import helper, kernel
from pairlens.simd.vector import (
    add_saturating,
    lane_count,
    lane_of,
    load,
    look_up,
    maximum,
    splat,
    store,
    store_lane,
    subtract_saturating,
)

Ints = NDArray[np.int64]
Vector = Any


@kernel
def score_batches(
    query: NDArray[np.uint8],
    codes: NDArray[np.uint8],
    starts: Ints,
    lengths: Ints,
    rules: BatchRules,
    room: BatchBuffers,
    scores: Ints,
) -> None:
    """Score the query against every target.

    The targets must come longest first, since the first of each batch sets its width.
    """
    lanes = lane_count(room.state)
    for first in range(0, len(starts), lanes):
        count = min(lanes, len(starts) - first)
        width = (lengths[first] + COLUMNS - 1) // COLUMNS * COLUMNS
        _lay_out(codes, starts, lengths, first, count, width, rules, room)
        best = _fill(query, width, rules, room)
        for lane in range(count):
            scores[first + lane] = lane_of(best, lane) - rules.zero


@helper
def _lay_out(
    codes: NDArray[np.uint8],
    starts: Ints,
    lengths: Ints,
    first: int,
    count: int,
    width: int,
    rules: BatchRules,
    room: BatchBuffers,
) -> None:
    letters, top = room.letters, room.top
    for j in range(width):
        store(letters, j, splat(letters, rules.padding))
        store(top, j, splat(top, rules.zero))
    for lane in range(count):
        start, length = starts[first + lane], lengths[first + lane]
        for j in range(length):
            store_lane(letters, width - length + j, lane, codes[np.uintp(start + j)])
        if not rules.frees_target:
            for j in range(length):
                store_lane(top, width - length + j, lane, -rules.gap_open - j * rules.gap_extend)


@helper
def _fill(query: NDArray[np.uint8], width: int, rules: BatchRules, room: BatchBuffers) -> Vector:
    state, top, profile = room.state, room.top, room.profile
    opening, extension = splat(state, rules.gap_open), splat(state, rules.gap_extend)
    corner = best = edge = splat(state, rules.zero)
    for i in range(len(query)):
        if not rules.frees_query:
            edge = splat(state, -rules.gap_open - i * rules.gap_extend)
        store(state, 2 * i, edge)
        store(state, 2 * i + 1, subtract_saturating(edge, opening))
    last_row = edge
    for j in range(0, width, COLUMNS):
        _look_up_columns(j, room)
        h0, h1, h2, h3 = load(top, j), load(top, j + 1), load(top, j + 2), load(top, j + 3)
        down0, down1 = subtract_saturating(h0, opening), subtract_saturating(h1, opening)
        down2, down3 = subtract_saturating(h2, opening), subtract_saturating(h3, opening)
        diagonal, corner = corner, h3
        for i in range(len(query)):
            p, left, across = query[i] * COLUMNS, load(state, 2 * i), load(state, 2 * i + 1)
            pair0 = add_saturating(diagonal, load(profile, p))
            pair1 = add_saturating(h0, load(profile, p + 1))
            pair2 = add_saturating(h1, load(profile, p + 2))
            pair3 = add_saturating(h2, load(profile, p + 3))
            h0, across, down0 = _cell(pair0, across, down0, opening, extension)
            h1, across, down1 = _cell(pair1, across, down1, opening, extension)
            h2, across, down2 = _cell(pair2, across, down2, opening, extension)
            h3, across, down3 = _cell(pair3, across, down3, opening, extension)
            best = maximum(best, maximum(maximum(h0, h1), maximum(h2, h3)))
            store(state, 2 * i, h3)
            store(state, 2 * i + 1, across)
            diagonal = left
        last_row = maximum(last_row, maximum(maximum(h0, h1), maximum(h2, h3)))
    if rules.is_local:
        return best
    best = last_row if rules.frees_target else load(state, 2 * len(query) - 2)
    if rules.frees_query:
        best = maximum(best, corner)
        for i in range(len(query)):
            best = maximum(best, load(state, 2 * i))
    return best


@helper
def _cell(
    pair: Vector, across: Vector, down: Vector, opening: Vector, extension: Vector
) -> tuple[Vector, Vector, Vector]:
    """Return a cell's best score, and the gaps across and down that leave it.

    Adjacent gaps score the same in either order, so no gap needs to open from `across`. The next
    cell then waits for two operations instead of three.
    """
    from_above = maximum(pair, down)
    here, opened = maximum(from_above, across), subtract_saturating(from_above, opening)
    across = maximum(subtract_saturating(across, extension), opened)
    return here, across, maximum(subtract_saturating(down, extension), opened)


@helper
def _look_up_columns(j: int, room: BatchBuffers) -> None:
    """Look up what each letter of the query scores against the next letters of every target."""
    matrix, profile, lanes = room.matrix, room.profile, lane_count(room.matrix)
    for row in range(matrix.shape[0]):
        for part in range(matrix.shape[1]):
            table = load(matrix, (row, part))
            for column in range(COLUMNS):
                # Loaded here, or LLVM would split the vector outside the loop and not permute.
                letters, place = load(room.letters, j + column), row * COLUMNS + column
                store(profile, place, look_up(table, letters, part * lanes, load(profile, place)))
