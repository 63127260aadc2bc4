"""Suggests a window and a threshold under which chance leaves a dot plot nearly blank."""

import math

import numpy as np

from pairlens.scoring.decimals import to_number
from pairlens.scoring.encoding import EncodedPair

_SCORE_LEVELS = 200


def suggest_window(pair: EncodedPair) -> int:
    """Suggest a window length. A larger plot needs a longer window to stand out from chance."""
    size = math.sqrt(len(pair.a) * len(pair.b))
    if size < 30:
        return 1
    steps = max(0, int(math.log2(size / 100)))
    fitting = max(1, min(len(pair.a), len(pair.b)) * 3 // 4)
    return min(11 + (4 if pair.nucleotides else 2) * steps, fitting)


def score_range(pair: EncodedPair, window: int) -> tuple[float, float]:
    """The lowest and the highest score that a whole window could have."""
    return pair.unscale(pair.lowest * window), pair.unscale(pair.highest * window)


def suggest_threshold(pair: EncodedPair, window: int) -> float:
    """Return the lowest score that random sequences of this composition reach in few windows.

    Few means one window in 200, and at most 800 in all or one for each residue of the shorter
    sequence; fewer still past a million cells, since real genomes repeat themselves far more than
    random ones. With a window of one pair, every pair that scores above 0 gets a dot, or where
    none does, every best one.
    """
    lowest, highest = pair.lowest, pair.highest
    if window == 1 or lowest == highest:
        scores = pair.matrix.thousandths
        return to_number(window * int(scores[scores > 0].min(initial=scores.max())))
    chances = np.outer(
        np.bincount(pair.codes_a) / len(pair.a), np.bincount(pair.codes_b) / len(pair.b)
    )
    unit = max(int(np.gcd.reduce(pair.scores, axis=None)), (highest - lowest) // _SCORE_LEVELS)
    one_pair = np.bincount(((pair.scores - lowest) // unit).ravel(), chances.ravel())
    distribution = one_pair
    for _ in range(window - 1):
        distribution = np.convolve(distribution, one_pair)
    reaching = np.cumsum(distribution[::-1])[::-1]
    cells = len(pair.a) * len(pair.b)
    allowed = min(
        1 / 200, min(800, len(pair.a), len(pair.b)) / cells / max(1, math.sqrt(cells / 1e6))
    )
    level = min(int(np.count_nonzero(reaching > allowed)), len(distribution) - 1)
    return pair.unscale(window * lowest + level * unit)
