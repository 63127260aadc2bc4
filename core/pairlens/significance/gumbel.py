"""The Gumbel distribution and its fits (Comet, 1998, 5.2.6, with equation 5.8 corrected)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_Z_95 = 1.959964


@dataclass(frozen=True, slots=True)
class Gumbel:
    """A Gumbel (extreme value) distribution."""

    location: float
    scale: float

    @classmethod
    def by_moments(cls, values: Floats, counts: NDArray[np.int64]) -> "Gumbel":
        """Fit by moments, from the distinct values of a sample and how often each occurs."""
        mean = float(values @ counts / counts.sum())
        scale = math.sqrt(6 * ((values - mean) ** 2 @ counts) / (counts.sum() - 1)) / math.pi
        return cls(mean - np.euler_gamma * scale, scale)

    @classmethod
    def by_likelihood(cls, values: Floats, counts: NDArray[np.int64]) -> "Gumbel":
        """Fit by maximum likelihood.

        This is Newton's method on equation 5.7, whose left side rises with the scale.
        """
        lifted, scale = values - values.min(), cls.by_moments(values, counts).scale
        mean = float(lifted @ counts / counts.sum())
        low, high = 0.0, mean
        for _ in range(100):
            scale = scale if low < scale <= high else (low + high) / 2
            weights = counts * np.exp(-lifted / scale)
            centre = float(lifted @ weights / weights.sum())
            spread = float((lifted - centre) ** 2 @ weights / weights.sum())
            step = (scale - mean + centre) / (1 + spread / scale**2)
            if abs(step) < 1e-12 * scale:
                break
            low, high = (low, scale) if step > 0 else (scale, high)
            scale -= step
        return cls(float(values.min() - scale * math.log(weights.sum() / counts.sum())), scale)

    def reduced(self, score: Any) -> Any:
        return (score - self.location) / self.scale

    def below(self, scores: Floats) -> Floats:
        return share_below(self.reduced(scores))

    def density(self, scores: Floats) -> Floats:
        reduced = self.reduced(scores).clip(min=-50)
        return np.asarray(np.exp(-reduced - np.exp(-reduced)) / self.scale)

    def quantile(self, shares: Floats) -> Floats:
        return self.location - self.scale * np.log(-np.log(shares))

    def log_tail_interval(self, score: float, sample_size: int) -> tuple[float, float]:
        """Return the 95 % confidence interval of log10 of the tail probability.

        It comes from the inverse of Fisher's information on the two fitted parameters.
        """
        y = self.reduced(score)
        variance = (1 + 6 * (1 - np.euler_gamma + y) ** 2 / math.pi**2) / sample_size
        return log_tail(y + _Z_95 * math.sqrt(variance)), log_tail(y - _Z_95 * math.sqrt(variance))


def share_below(reduced: Floats) -> Floats:
    return np.asarray(np.exp(-np.exp(-reduced.clip(min=-50))))


def log_tail(reduced: float) -> float:
    """The decimal logarithm of 1 - exp(-exp(-y)), also where that is too small for a float."""
    if reduced > 40:
        return -reduced / math.log(10)
    return math.log10(-math.expm1(-math.exp(-max(reduced, -50))))
