"""Sums the weights of all the alignments of a pair, and finds the share that each pair has."""

import math

import numpy as np

from pairlens.posterior.sparse import SparsePairs
from pairlens.posterior.sweeps import PAIR, ROWS_PER_SCALE, SCALE, Floats, PathWeights, Strip, Sweep
from pairlens.progress import Progress, ignore_progress
from pairlens.simd.layout import FLOAT_LANES, FLOAT_VECTOR, LANES, empty_vectors

_CELLS_PER_STRIP = 2**21


def pair_probabilities(
    weights: PathWeights, least: float, progress: Progress = ignore_progress
) -> SparsePairs:
    """Return the pairs whose posterior probability is `least` or more.

    The sweep back is kept only where strips of rows meet, and is repeated strip by strip. So memory
    grows with the width times the square root of the height.
    """
    from pairlens.posterior.forward_kernels import sweep_back, sweep_forward

    (height, width), strips = weights.shape, _strips(weights)
    back, forward = weights.sweep(backwards=True), weights.sweep(backwards=False)
    strip, exits, kept = _empty_strip(back, len(strips[0]) + 1), np.empty(height), []
    for done, rows in enumerate(reversed(strips)):
        progress(done / len(strips) / 3)
        kept.append((back.cells.copy(), back.scales.copy()))
        sweep_back(back, rows.start, rows.stop, strip, exits)
    total, starts, parts = _log_total(weights, back, exits), np.zeros(height + 1, np.int64), []
    room = len(strips[0]) * min(width, math.ceil(1 / least)) + 1
    columns, values = np.empty(room, np.int32), np.empty(room, np.float32)
    for done, rows in enumerate(strips):
        progress((1 + 2 * done / len(strips)) / 3)
        back.cells[:], back.scales[:] = kept.pop()
        if done:  # the first strip is the one that was swept last
            sweep_back(back, rows.start, rows.stop, strip, exits)
        found = sweep_forward(
            forward, rows.start, rows.stop, strip, total, least, starts[1:], columns, values
        )
        parts.append((columns[:found].copy(), values[:found].copy()))
    all_columns, all_values = map(np.concatenate, zip(*parts, strict=True))
    return SparsePairs(starts.cumsum(), all_columns, all_values)


def log_total(weights: PathWeights, progress: Progress = ignore_progress) -> float:
    """Return the log of the summed weight of all the alignments."""
    from pairlens.posterior.forward_kernels import sweep_back

    back, strips, exits = (
        weights.sweep(backwards=True),
        _strips(weights),
        np.empty(weights.shape[0]),
    )
    strip = _empty_strip(back, 1, len(strips[0]))
    for done, rows in enumerate(reversed(strips)):
        progress(done / len(strips))
        sweep_back(back, rows.start, rows.stop, strip, exits)
    return _log_total(weights, back, exits)


def _strips(weights: PathWeights) -> list[range]:
    height, width = weights.shape
    rows = max(_CELLS_PER_STRIP // width, 2 * math.isqrt(height))
    rows = -(-rows // ROWS_PER_SCALE) * ROWS_PER_SCALE
    return [range(start, min(start + rows, height)) for start in range(0, height, rows)]


def _empty_strip(sweep: Sweep, kept_rows: int, rows: int = 0) -> Strip:
    segments, groups = len(sweep.cells), max(rows, kept_rows) // ROWS_PER_SCALE + 1
    return Strip(empty_vectors((kept_rows, segments), FLOAT_VECTOR), np.empty((groups, segments)))


def _log_total(weights: PathWeights, back: Sweep, exits: Floats) -> float:
    """Sum the alignments by their first pair, once the sweep back has passed every row."""
    if not weights.local:
        first_row = back.cells[LANES][:, PAIR].ravel()[::-1][2 : weights.shape[1] + 1]
        scales = back.scales[SCALE].repeat(FLOAT_LANES)[::-1][2 : weights.shape[1] + 1]
        with np.errstate(divide="ignore"):
            along = np.log(first_row) + scales + weights.gaps_b.heads[1:-1]
        exits = np.append(exits + weights.gaps_a.heads[:-1], along)
    highest = exits.max()
    return float(highest + np.log(np.exp(exits - highest).sum()))
