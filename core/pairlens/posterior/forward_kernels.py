"""The forward recurrence over weights (Miyazawa, 1995), on vectors. Run on the reversed pair, it is
the backward one.

    pair[i,j]   = total[i-1,j-1] * weight[i,j]
    down[i,j]   = (down[i-1,j] + pair[i-1,j] * flank[i]) * extension[i]
    begun[i,j]  = pair[i,j] + down[i,j] * flank[i+1]
    across[i,j] = (across[i,j-1] + begun[i,j-1] * flank[j]) * extension[j]
    total[i,j]  = begun[i,j] + across[i,j] * flank[j+1]

There are two of `down` and of `across`, for short and for long gaps. A gap across may follow a gap
down but not the reverse, so each set of pairs is counted once.

Along one row the sums may span thousands of orders of magnitude. So each vector has a scale of its
own, kept as a logarithm and renewed for every `ROWS_PER_SCALE` rows.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.posterior.sweeps import (
    DOWN,
    EXTENSION,
    FLANK,
    NEXT_FLANK,
    PAIR,
    ROWS_PER_SCALE,
    SCALE,
    START,
    STEP,
    TOTAL,
    Strip,
    Sweep,
)
from pairlens.simd.jit import helper, kernel
from pairlens.simd.layout import FLOAT_LANES, Vectors
from pairlens.simd.vector import (
    decaying_sum,
    lane_of,
    load,
    load_lane,
    reversed_lanes,
    shift_in,
    splat,
    store,
    store_lane,
    sum_of_lanes,
)

_LAST = FLOAT_LANES - 1
_STEEPEST_STEP = 600.0


@kernel
def sweep_back(
    sweep: Sweep, start: int, stop: int, strip: Strip, exits: NDArray[np.float64]
) -> None:
    """Sweep the rows from `stop - 1` down to `start`, and keep in `strip` what follows each pair.

    `exits[i]` gets the log weight of the alignments whose first pair is in row i: in its first
    column, or in any column if they are local.
    """
    segments, groups = len(sweep.columns), (stop - 1) // ROWS_PER_SCALE
    for i in range(stop - 1, start - 1, -1):
        if i == stop - 1 or i // ROWS_PER_SCALE != groups:
            groups = i // ROWS_PER_SCALE
            _rescale(sweep)
            strip.scales[(i - start) // ROWS_PER_SCALE] = sweep.scales[SCALE]
        _advance(sweep, i, True, strip.sums[(i - start) % len(strip.sums)])
        if sweep.local:
            exits[i] = _log_sum_of_pairs(sweep)
        else:
            first = load_lane(sweep.cells, (segments - 1, PAIR), _LAST - 1)
            exits[i] = math.log(first) + sweep.scales[SCALE, segments - 1]


@kernel
def sweep_forward(
    sweep: Sweep,
    start: int,
    stop: int,
    strip: Strip,
    log_total: float,
    least: float,
    counts: NDArray[np.int64],
    columns: NDArray[np.int32],
    probabilities: NDArray[np.float32],
) -> int:
    """Sweep rows `start` to `stop`, and list the pairs whose probability is `least` or more.

    `counts[i]` gets their number in row i. Return their number in all these rows.
    """
    segments, found = len(sweep.columns), 0
    factors, spare = np.empty(segments), strip.sums[len(strip.sums) - 1]
    for i in range(start, stop):
        if i % ROWS_PER_SCALE == 0:
            _rescale(sweep)
            behind = strip.scales[(i - start) // ROWS_PER_SCALE]
            for k in range(segments):
                exponent = sweep.scales[SCALE, k] + behind[segments - 1 - k] - log_total
                factors[k] = math.exp(min(exponent, _STEEPEST_STEP))
        _advance(sweep, i, False, spare)
        earlier, following = found, strip.sums[i - start]
        for k in range(segments):
            pairs = load(sweep.cells, (k, PAIR)) * splat(spare, factors[k])
            chances = pairs * reversed_lanes(load(following, segments - 1 - k))
            if sum_of_lanes(chances) >= least:
                store(spare, 0, chances)
                for lane in range(FLOAT_LANES):
                    chance = load_lane(spare, 0, lane)
                    columns[found] = k * FLOAT_LANES + lane - 1
                    probabilities[found] = min(chance, 1.0)
                    found += chance >= least and found + 1 < len(columns)
        counts[i] = found - earlier
    return found


@helper
def _advance(sweep: Sweep, i: int, backwards: bool, before: Vectors) -> None:
    """Replace the cells by those of row i, and put in `before` what precedes each of its pairs."""
    cells, columns, gaps = sweep.cells, sweep.columns, sweep.rows[i]
    weights, last = sweep.weights[sweep.letters[i]], len(columns) - 1
    diagonal = begun_left = short_left = long_left = 0.0
    for k in range(last + 1):
        step = sweep.scales[STEP, k]
        above, old_pair = load(cells, (k, TOTAL)), load(cells, (k, PAIR))
        leading = shift_in(above, diagonal * step) + splat(cells, sweep.scales[START, k])
        weight = reversed_lanes(load(weights, last - k)) if backwards else load(weights, k)
        begun = pair = leading * weight
        for kind in range(2):
            down = load(cells, (k, DOWN + kind)) + old_pair * splat(cells, gaps[kind, FLANK])
            down = down * splat(cells, gaps[kind, EXTENSION])
            begun = begun + down * splat(cells, gaps[kind, NEXT_FLANK])
            store(cells, (k, DOWN + kind), down)
        opened = shift_in(begun, begun_left * step)
        short = _across(columns, k, 0, opened, short_left * step)
        long = _across(columns, k, 1, opened, long_left * step)
        total = begun + short * load(columns, (k, 0, NEXT_FLANK))
        store(cells, (k, TOTAL), total + long * load(columns, (k, 1, NEXT_FLANK)))
        store(cells, (k, PAIR), pair)
        store(before, k, leading)
        diagonal, begun_left = lane_of(above, _LAST), lane_of(begun, _LAST)
        short_left, long_left = lane_of(short, _LAST), lane_of(long, _LAST)
    edge = math.exp(min(sweep.edge[i] - sweep.scales[SCALE, 0], _STEEPEST_STEP))
    store_lane(cells, (0, TOTAL), sweep.edge_lane, edge)


@helper
def _across(columns: Vectors, k: int, kind: int, opened: Any, entering: float) -> Any:
    """Return the weight of the gaps across that reach each column of a vector."""
    extension = load(columns, (k, kind, EXTENSION))
    within = decaying_sum(opened * load(columns, (k, kind, FLANK)) * extension, extension)
    # Added apart, so that the next vector need not wait for the scan of this one.
    return within + splat(columns, entering) * load(columns, (k, kind, NEXT_FLANK + 1))


@helper
def _rescale(sweep: Sweep) -> None:
    cells, scales = sweep.cells, sweep.scales
    for k in range(len(cells)):
        total = sum_of_lanes(load(cells, (k, TOTAL)))
        if total > 0:
            scales[SCALE, k] += math.log(total)
            for state in range(cells.shape[1]):
                store(cells, (k, state), load(cells, (k, state)) * splat(cells, 1 / total))
        if k:
            scales[STEP, k] = math.exp(min(scales[SCALE, k - 1] - scales[SCALE, k], _STEEPEST_STEP))
        if sweep.local:
            scales[START, k] = math.exp(-scales[SCALE, k])


@helper
def _log_sum_of_pairs(sweep: Sweep) -> float:
    """Return the log of the summed pairs of the row, in the scale of its greatest vector."""
    top = 0
    for k in range(len(sweep.cells)):
        top = k if sweep.scales[SCALE, k] > sweep.scales[SCALE, top] else top
    total, factor = sum_of_lanes(load(sweep.cells, (top, PAIR))), 1.0
    for k in range(top + 1, len(sweep.cells)):
        factor /= sweep.scales[STEP, k]
        total += factor * sum_of_lanes(load(sweep.cells, (k, PAIR)))
    factor = 1.0
    for k in range(top - 1, -1, -1):
        factor *= sweep.scales[STEP, k + 1]
        total += factor * sum_of_lanes(load(sweep.cells, (k, PAIR)))
    return math.log(total) + float(sweep.scales[SCALE, top])
