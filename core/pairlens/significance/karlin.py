"""The statistics of local scores without gaps (Karlin and Altschul, 1990).

Theorem 1.3.1 of Comet (1998) is corrected: the series has exp(lambda S), and whole scores need a
further factor.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.log_odds import find_decay
from pairlens.pooling import power_of_two_from
from pairlens.significance.gumbel import Floats

_MAX_POINTS = 2**22


@dataclass(frozen=True, slots=True)
class KarlinAltschul:
    """The Karlin-Altschul parameters lambda, K and H of a scoring and two compositions."""

    decay: float
    """Lambda, for each unit of score."""
    k: float
    entropy: float
    """H, in nats for each pair of residues."""

    def bits(self, score: float) -> float:
        return (self.decay * score - math.log(self.k)) / math.log(2)

    def log_expected(self, score: float, cells: int) -> float:
        """The decimal logarithm of the E-value."""
        return math.log10(cells) - self.bits(score) * math.log10(2)


def karlin_altschul(
    scores: NDArray[np.int64], scale: int, shares_a: Floats, shares_b: Floats
) -> KarlinAltschul | None:
    """Compute the Karlin-Altschul parameters.

    Return None unless the expected score is negative and some pair scores above 0, or if the
    expected score is so near 0 that the series cannot be summed.
    """
    all_chances = np.outer(shares_a, shares_b) / shares_a.sum() / shares_b.sum()
    values, chances = scores[all_chances > 0], all_chances[all_chances > 0]
    if (decay := find_decay(values.astype(float), chances)) is None:
        return None
    step = int(np.gcd.reduce(values))
    steps, per_step = values // step, decay * step
    entropy = float(decay * values * np.exp(decay * values) @ chances)
    if (size := power_of_two_from(100 / per_step + 4 * np.ptp(steps))) > _MAX_POINTS:
        return None
    # Tilted by half of lambda, the sum over k of P(S_k = j) / k is a logarithm in Fourier space,
    # and both halves of the series weigh it by exp(-lambda |j| / 2).
    tilted = np.bincount(steps % size, chances * np.exp(per_step * steps / 2), size)
    sums = np.fft.irfft(-np.log(1 - np.fft.rfft(tilted)), size)
    distances = np.minimum(np.arange(size), size - np.arange(size))
    series = float(sums @ np.exp(-per_step * distances / 2))
    k = math.exp(-2 * series) * per_step / (entropy * -math.expm1(-per_step))
    return KarlinAltschul(decay * scale, k, entropy)


def at_least(count: int, expected: float) -> float:
    """Return the probability of `count` alignments or more, given their E-value `expected`."""
    from scipy.special import gammainc

    return float(gammainc(count, expected))
