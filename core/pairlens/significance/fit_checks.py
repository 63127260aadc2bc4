"""Tests whether a sample of scores follows the Gumbel distribution.

The textbook tests would reject a true fit, because scores are whole numbers, or accept a false one,
because the parameters are fitted. So scores are put in classes whose edges lie between the possible
scores, and the distribution is fitted to those classes. Chi-squared then loses two degrees of
freedom, and the Kolmogorov-Smirnov distance is compared with that of samples that are drawn from
the fit and fitted in turn.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.significance.gumbel import Floats, Gumbel, share_below

_MIN_EXPECTED, _MAX_CLASSES, _DRAWS = 5, 60, 999


@dataclass(frozen=True, slots=True)
class FitChecks:
    """The Kolmogorov-Smirnov distance and the chi-squared of a Gumbel fit, with their P-values."""

    distance: float
    distance_p: float
    chi_squared: float
    degrees: int
    chi_squared_p: float


def check_fit(
    values: Floats, counts: NDArray[np.int64], step: float, fit: Gumbel, seed: int
) -> FitChecks | None:
    """Test the fit, or return None if the sample fills fewer than four classes.

    `step` is the typical spacing of the scores.
    """
    from scipy.special import chdtrc

    total = int(counts.sum())
    edges = _class_edges(fit, step, total)
    if len(edges) < 3:
        return None
    reduced = fit.reduced(edges)
    observed = np.bincount(edges.searchsorted(values), counts, len(edges) + 1)[None]
    below = _fit_to_classes(reduced, observed)
    expected = total * _shares(below)
    chi_squared, degrees = float(((observed - expected) ** 2 / expected).sum()), len(edges) - 2
    drawn = np.random.default_rng(seed % 2**64).multinomial(
        total, expected[0] / expected.sum(), _DRAWS
    )
    distance = float(_distances(observed, below)[0])
    beyond = int((_distances(drawn, _fit_to_classes(reduced, drawn)) >= distance).sum())
    return FitChecks(
        distance,
        (beyond + 1) / (_DRAWS + 1),
        chi_squared,
        degrees,
        float(chdtrc(degrees, chi_squared)),
    )


def _class_edges(fit: Gumbel, step: float, total: int) -> Floats:
    """Return class edges that lie just under multiples of the step.

    They are far enough apart for each class to expect `_MIN_EXPECTED` scores.
    """
    least = _MIN_EXPECTED / total
    if least > 0.25:
        return np.empty(0)
    low, high = fit.quantile(np.array([least, 1 - least]))
    candidates = (np.unique(np.ceil(np.linspace(low, high, _MAX_CLASSES) / step)) - 0.0005) * step
    edges, reached = [], 0.0
    for edge, share in zip(candidates, fit.below(candidates - step / 2), strict=True):
        if min(share - reached, 1 - share) >= least:
            edges.append(edge)
            reached = share
    return np.array(edges)


def _shares(below: Floats) -> Floats:
    return np.diff(below, prepend=0, append=1).clip(min=1e-12)


def _distances(counts: NDArray[np.int64] | Floats, below: Floats) -> Floats:
    shares = counts.cumsum(axis=1)[:, :-1] / counts.sum(axis=1, keepdims=True)
    return np.asarray(np.abs(shares - below).max(axis=1))


def _fit_to_classes(edges: Floats, counts: NDArray[np.int64] | Floats) -> Floats:
    """Fit a Gumbel distribution to each row of counts, and return its share below each edge.

    This is maximum likelihood, by Fisher's scoring on y = shift + stretch * edge.
    """
    shares = counts / counts.sum(axis=1, keepdims=True)
    shift, stretch = np.zeros((len(counts), 1)), np.ones((len(counts), 1))
    for _ in range(8):
        y = (shift + stretch * edges).clip(min=-50)
        below = share_below(y)
        density, expected = below * np.exp(-y), _shares(below)
        slopes = np.diff([density, density * edges], prepend=0, append=0)
        information = np.einsum("irk,jrk->rij", slopes, slopes / expected) + 1e-9 * np.eye(2)
        gradient = np.einsum("irk,rk->ri", slopes, shares / expected)
        move = np.linalg.solve(information, gradient[..., None]).clip(-0.5, 0.5)
        shift, stretch = shift + move[:, 0], stretch * np.exp(move[:, 1] / stretch)
    return share_below(shift + stretch * edges)
