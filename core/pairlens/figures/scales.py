"""Numbers, ticks and scales, the same in the window and in figures."""

import math
from collections.abc import Iterator

import numpy as np

from pairlens.pooling import Picture
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.sequence import Sequence

Levels = tuple[float, float]

DEFAULT_WITHIN, SAFE_MARGIN = 40, 10
"""In units of `score_unit`: the default distance from the optimum, and a full bar's margin."""


def number(value: float) -> str:
    """Format a number with up to three decimal places and a true minus sign."""
    text = f"{value:.3f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def signed(value: float) -> str:
    return f"+{number(value)}" if value >= 0.0005 else number(value)


def title_of(sequence: Sequence) -> str:
    return sequence.id + (" (reverse complement)" if sequence.reverse else "")


def score_unit(pair: EncodedPair | None) -> float:
    return 1 if pair is None else pair.matrix.default_unit


def round_step(least: float) -> float:
    """Return the smallest step of 1, 2 or 5 times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)


def round_values(levels: Levels, least_step: float) -> list[float]:
    step = round_step(least_step)
    return [k * step for k in range(math.ceil(levels[0] / step), math.floor(levels[1] / step) + 1)]


def round_positions(
    sequence: Sequence, cells: range, least_step: float
) -> Iterator[tuple[int, int]]:
    """Yield round positions of the record to label, each with its cell."""
    first, last = max(cells.start, 1), min(cells.stop - 1, len(sequence))
    if first > last:
        return
    step = max(1, round(round_step(least_step)))
    turn = sequence.index_of(sequence.record_length if sequence.reverse else 1)
    is_parted = sequence.crosses_origin and first <= turn < last
    for start, stop in ((first, turn), (turn + 1, last)) if is_parted else ((first, last),):
        origin = sequence.position(start - 1)
        low, high = sorted((origin, sequence.position(stop - 1)))
        for position in range(math.ceil(low / step) * step, high + 1, step):
            yield position, start + abs(position - origin)


def padded(low: float, high: float) -> Levels:
    """Return a range with a little room at each end, so that a curve keeps off the frame."""
    room = (high - low) * 0.06 or 1
    return low - room, high + room


def levels_of(picture: Picture) -> Levels:
    """Return a picture's lowest and highest score, moved apart if they are equal."""
    possible = picture.values[np.isfinite(picture.values)]
    low, high = (float(possible.min()), float(possible.max())) if possible.size else (0.0, 0.0)
    if high - low <= abs(high) * 1e-6:
        return low - max(1, abs(low) * 1e-5), high + max(1, abs(high) * 1e-5)
    return low, high
