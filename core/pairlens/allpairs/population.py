"""The statistics of a population of Z-scores."""

from dataclasses import dataclass

import numpy as np

from pairlens.errors import ModelError
from pairlens.significance.gumbel import Floats, Gumbel

PARETO_SPAN, LENGTH_STEP = (8, 50), 20_000
_SURPRISING, _MIN_IN_A_CLASS, _MIN_IN_THE_TAIL = 0.001, 30, 100


@dataclass(frozen=True, slots=True, eq=False)
class Population:
    """The Z-scores of many pairs, with the Gumbel distribution that fits those up to 8."""

    values: Floats
    """The distinct Z-scores, to two decimals."""
    counts: Floats
    distribution: Gumbel
    by_length: Floats
    """A row for each class of products of lengths: that product, then the mean and the deviation of
    the score and of Z (5.2.5). Z-scores over 8 are left out, as in the fit."""

    @classmethod
    def of(cls, scores: Floats, z: Floats, cells: Floats) -> "Population":
        """Summarise the pairs with these scores, Z-scores and products of lengths."""
        known = ~np.isnan(z)
        scores, z, classes = scores[known], z[known], (cells[known] // LENGTH_STEP).astype(int)
        values, counts = np.unique(z.round(2), return_counts=True)
        by_chance = values <= PARETO_SPAN[0]  # homologues would stretch the distribution
        if by_chance.sum() < 10:
            raise ModelError("There are too few different Z-scores below 8 to fit a distribution.")
        scores, z, classes = (each[z <= PARETO_SPAN[0]] for each in (scores, z, classes))
        sizes = np.bincount(classes)
        kept = np.flatnonzero(sizes >= min(_MIN_IN_A_CLASS, sizes.max()))
        columns = [(kept + 0.5) * LENGTH_STEP]
        for each in (scores, z):
            mean, square = (np.bincount(classes, x)[kept] / sizes[kept] for x in (each, each**2))
            columns += [mean, np.sqrt((square - mean**2).clip(min=0))]
        distribution = Gumbel.by_likelihood(values[by_chance], counts[by_chance])
        return cls(values, counts.astype(float), distribution, np.column_stack(columns))

    def __len__(self) -> int:
        return int(self.counts.sum())

    def over(self, limits: Floats) -> Floats:
        """Return the number of Z-scores above each limit."""
        return np.asarray(
            len(self)
            - np.append(0, self.counts.cumsum())[self.values.searchsorted(limits, "right")]
        )

    def surprise(self, limits: Floats) -> Floats:
        """Return for each limit the chance that as many Z-scores lie above it (5.2.7)."""
        from scipy.special import bdtrc

        tails = -np.expm1(-np.exp(-self.distribution.reduced(limits + 0.005).clip(min=-50)))
        return np.asarray(bdtrc(self.over(limits) - 1, len(self), tails))

    @property
    def cut_off(self) -> float | None:
        """The Z-score from which, up to 15, there are always more pairs than chance explains."""
        limits = np.arange(0, 15.05, 0.1)
        explained = np.flatnonzero(self.surprise(limits) >= _SURPRISING)
        first = explained.max(initial=-1) + 1
        return round(float(limits[first]), 1) if first < len(limits) else None

    def density(self, edges: Floats) -> Floats:
        return np.asarray(-np.diff(self.over(edges)) / np.diff(edges) / len(self))

    @property
    def pareto(self) -> tuple[float, float] | None:
        """The Pareto index of the tail and its density at 1, from a line on logarithmic axes."""
        edges = np.geomspace(*PARETO_SPAN, 13)
        density = self.density(edges)
        if (seen := density > 0).sum() < 6 or np.ptp(self.over(edges)) < _MIN_IN_THE_TAIL:
            return None
        middles = np.sqrt(edges[1:] * edges[:-1])
        slope, height = np.polyfit(np.log(middles[seen]), np.log(density[seen]), 1)
        return (float(-slope - 1), float(np.exp(height))) if slope < -1 else None


@dataclass(frozen=True, slots=True, eq=False)
class Populations:
    """The Z-scores of all pairs of a database, and those of shuffled copies of its records."""

    name: str
    real: Population
    shuffled: Population
    notices: tuple[str, ...] = ()

    def describe(self) -> str:
        real, said = self.real, []
        for title, each in (("Real", real), ("Shuffled", self.shuffled)):
            said.append(
                f"{title}: {len(each):,} pairs, of which {each.over(np.array([8.0]))[0]:,.0f} "
                "have a Z-score above 8. The others fit a Gumbel distribution with location "
                f"{each.distribution.location:.2f} and scale {each.distribution.scale:.2f}."
            )
            said.append(
                "High Z-scores are no more common than chance explains."
                if each.cut_off is None
                else f"From Z = {each.cut_off:g} up, there are more pairs than chance explains."
            )
        tail = f" The Pareto index is {real.pareto[0]:.2f}." if real.pareto else ""
        return " ".join(said) + tail
