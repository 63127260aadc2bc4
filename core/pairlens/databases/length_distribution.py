"""The Gumbel distribution of a database's scores, with a location that depends on length."""

from dataclasses import dataclass, replace

import numpy as np

from pairlens.significance.gumbel import Floats

MIN_RECORDS = 500
_CUT = 4.6
"""Reduced scores above this, which chance gives to 1 %, may be homologues and are left out."""


@dataclass(frozen=True, slots=True, eq=False)
class LengthDistribution:
    """The distribution of the score that chance gives to a record of a given length.

    Its location is a parabola in the logarithm of the length. Outside the lengths that were fitted,
    it grows by one scale for each factor of e, as the theory says.
    """

    coefficients: Floats
    scale: float
    span: tuple[float, float]
    """The least and the greatest logarithm of a length that was fitted."""
    step: float
    """The distance between two possible scores."""
    is_from_shuffles: bool = True

    def _terms(self, lengths: Floats) -> tuple[Floats, Floats]:
        logs = np.log(np.maximum(lengths, 1))
        within = logs.clip(*self.span)
        centred = within - sum(self.span) / 2
        return np.column_stack((np.ones_like(logs), centred, centred**2)), logs - within

    def reduced(self, scores: Floats, lengths: Floats) -> Floats:
        """Return how many scales each score lies above the location for its length."""
        terms, beyond = self._terms(lengths)
        return np.asarray((scores - terms @ self.coefficients) / self.scale - beyond)

    def p_value(self, score: float, length: int) -> float:
        reduced = self.reduced(np.array([score - self.step / 2]), np.array([float(length)]))
        return float(-np.expm1(-np.exp(-reduced.clip(min=-50)))[0])


def fit_to_shuffles(scores: Floats, lengths: Floats, step: float) -> LengthDistribution | None:
    """Fit the distribution to the scores of shuffled records. Return None if they are all equal."""
    if not np.ptp(scores):
        return None
    low, high = np.quantile(np.log(np.maximum(lengths, 1)), (0.01, 0.99)).tolist()
    distribution = LengthDistribution(np.zeros(3), 1, (low, high), step)
    terms = distribution._terms(lengths)[0]
    coefficients = np.linalg.lstsq(terms, scores, rcond=1e-6)[0].astype(np.float64)
    scale = max(float(np.std(scores - terms @ coefficients)) * 6**0.5 / np.pi, step / 10)
    coefficients[0] -= np.euler_gamma * scale
    return _likeliest(
        replace(distribution, coefficients=coefficients, scale=scale), scores, lengths, None
    )


def fit_to_database(
    start: LengthDistribution, scores: Floats, lengths: Floats
) -> LengthDistribution:
    """Refit the distribution of the shuffles to the scores of the real records.

    Scores in the top 1 % tail are left out, and the fit corrects for that, so homologues do not
    bias it. If too few records are left, the distribution of the shuffles is returned.
    """
    distribution = start
    for _ in range(3):
        reduced = distribution.reduced(scores, lengths)
        # Halfway between possible scores, each at the cut of its own length.
        cuts = (
            np.floor((scores + (_CUT - reduced) * distribution.scale) / distribution.step) + 0.5
        ) * distribution.step
        kept = scores < cuts
        if kept.sum() < max(MIN_RECORDS, len(scores) / 2) or not np.ptp(scores[kept]):
            return start
        distribution = _likeliest(distribution, scores[kept], lengths[kept], cuts[kept])
    return (
        replace(distribution, is_from_shuffles=False)
        if 0.5 < distribution.scale / start.scale < 2
        else start
    )


def _likeliest(
    distribution: LengthDistribution, scores: Floats, lengths: Floats, cuts: Floats | None
) -> LengthDistribution:
    """Maximise the likelihood in short steps, after Berndt, Hall, Hall and Hausman (1974)."""
    terms, beyond = distribution._terms(lengths)
    for _ in range(40):
        y = distribution.reduced(scores, lengths).clip(min=-3)
        pull = 1 - np.exp(-y)
        stretch = pull * (y + beyond) - 1
        if cuts is not None:
            edge = distribution.reduced(cuts, lengths).clip(min=-3)
            pull, stretch = pull + np.exp(-edge), stretch + np.exp(-edge) * (edge + beyond)
        slopes = np.column_stack((terms * pull[:, None], stretch))
        move = np.linalg.lstsq(slopes.T @ slopes, slopes.sum(axis=0), rcond=1e-9)[0]
        move *= 0.8 / max(1, 2 * np.abs(move).max())
        distribution = replace(
            distribution,
            coefficients=distribution.coefficients + distribution.scale * move[:3],
            scale=distribution.scale * float(np.exp(move[3])),
        )
        if np.abs(move).max() < 1e-3:
            break
    return distribution
