"""The scores of one sequence's shuffles, and where the observed score stands among them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pairlens.significance.fit_checks import FitChecks, check_fit
from pairlens.significance.gumbel import Floats, Gumbel, log_tail


@dataclass(frozen=True, eq=False)
class Sample:
    """The scores of one sequence's shuffles, with the observed score.

    The fields are scaled integers; everything derived from them is in the user's units.
    """

    scaled: NDArray[np.int64]
    scaled_observed: int
    scale: int
    default_step: int
    """The greatest common divisor of the matrix. Gap costs may put scores between its multiples."""
    seed: int
    lump: int = 0
    """The score of a match, where scores crowd on its multiples, as those of nucleotides do."""

    def __len__(self) -> int:
        return len(self.scaled)

    @property
    def observed(self) -> float:
        return self.scaled_observed / self.scale

    @cached_property
    def tally(self) -> tuple[Floats, NDArray[np.int64]]:
        values, counts = np.unique(self.scaled, return_counts=True)
        return values / self.scale, counts

    @property
    def varies(self) -> bool:
        """Whether the shuffles differ in score. If not, Z and the Gumbel fit are undefined."""
        return len(self.tally[0]) > 1

    @cached_property
    def step(self) -> float:
        """The width of the range that one score stands for."""
        return max(int(np.gcd.reduce(self.scaled)) * self.varies, self.default_step, 1) / self.scale

    @cached_property
    def mean(self) -> float:
        values, counts = self.tally
        return float(values @ counts / len(self))

    @cached_property
    def deviation(self) -> float:
        return math.sqrt(self._moment(2) * len(self) / (len(self) - 1))

    def _moment(self, power: int) -> float:
        values, counts = self.tally
        return float((values - self.mean) ** power @ counts / len(self))

    @property
    def z(self) -> float:
        return (self.observed - self.mean) / self.deviation

    @cached_property
    def z_error(self) -> float:
        """The standard error of Z, by the delta method on the mean and the deviation."""
        skew, kurtosis = (self._moment(k) / self._moment(2) ** (k / 2) for k in (3, 4))
        return math.sqrt(max(1 + self.z * skew + self.z**2 * (kurtosis - 1) / 4, 0) / len(self))

    @cached_property
    def gumbel(self) -> Gumbel:
        return Gumbel.by_likelihood(*self.tally)

    @cached_property
    def gumbel_by_moments(self) -> Gumbel:
        return Gumbel.by_moments(*self.tally)

    @property
    def log_p(self) -> float:
        """log10 of the fitted P-value.

        The tail starts half a step early, so that it includes the observed score.
        """
        return log_tail(self.gumbel.reduced(self.observed - self.step / 2))

    @property
    def log_p_interval(self) -> tuple[float, float]:
        return self.gumbel.log_tail_interval(self.observed - self.step / 2, len(self))

    @cached_property
    def as_high(self) -> int:
        """The number of shuffles that score at least as high as the observed score."""
        return int((self.scaled >= self.scaled_observed).sum())

    @property
    def empirical_p(self) -> float:
        """The empirical P-value. The observed score counts as a shuffle, so it is never 0."""
        return (self.as_high + 1) / (len(self) + 1)

    @cached_property
    def checks(self) -> FitChecks | None:
        return check_fit(
            *self.tally, max(self.step, self.lump / self.scale), self.gumbel, self.seed
        )
