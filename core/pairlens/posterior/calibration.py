"""Turns posterior probabilities into the share of such pairs that reference alignments confirm.

A posterior probability takes for granted that the sequences are related, and that the scoring
describes how. So it is corrected by the evidence that they are, and by a fitted curve.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.posterior.forward_backward import log_total
from pairlens.posterior.sweeps import Floats
from pairlens.posterior.weigher import Profile, Weigher
from pairlens.progress import Progress, part_of

_MEAN_ODDS, _EMBEDDED_DISCOUNT = 0.97, 0.6
_NEAREST_TO_CERTAIN = 1e-6


@dataclass(frozen=True, slots=True)
class Calibration:
    """A product of two logistic curves: that the sequences are related, and that a pair is right
    if they are."""

    intercept: float
    slope: float
    """For the log odds of the posterior probability."""
    by_evidence: float
    related_intercept: float
    related_slope: float
    by_rows: float = 0.0
    """For the log of the number of other rows. A pair is surer among many rows than alone."""

    def applied(
        self, posteriors: NDArray[np.floating], evidence: float, other_rows: int = 1
    ) -> Floats:
        given = posteriors.astype(float).clip(_NEAREST_TO_CERTAIN, 1 - _NEAREST_TO_CERTAIN)
        log_odds = self.intercept + self.slope * np.log(given / (1 - given))
        log_odds += self.by_evidence * evidence + self.by_rows * np.log(other_rows)
        return np.asarray(self.kinship(evidence) / (1 + np.exp(-log_odds)))

    def kinship(self, evidence: float) -> float:
        return float(1 / (1 + np.exp(-self.related_intercept - self.related_slope * evidence)))


_OF_PAIRS = {
    "proteins": Calibration(-0.4, 1.1, 0.22, 0.0, 3.15),
    "nucleotides": Calibration(0.0, 0.64, 0.0, -0.5, 5.0),
    "embeddings": Calibration(-2.1, 0.67, 0.4, -3.6, 1.7),
}
_OF_ROWS = {
    "proteins": Calibration(-0.89, 1.44, 0.09, -1.6, 4.7, by_rows=1.0),
    "nucleotides": Calibration(-0.06, 0.96, 0.0, -5.2, 8.0, by_rows=0.22),
    "embeddings": Calibration(0.8, 1.7, 0.0, -5.6, 2.05, by_rows=0.03),
}


def calibration_for(weigher: Weigher, *, many_rows: bool = False) -> Calibration:
    kind = "nucleotides" if weigher.nucleotides else "proteins"
    return (_OF_ROWS if many_rows else _OF_PAIRS)["embeddings" if weigher.embedded else kind]


def evidence_of_kinship(weigher: Weigher, a: Profile, b: Profile, progress: Progress) -> float:
    """Return a number that is near 0 for unrelated sequences, and grows slowly with their likeness.

    It compares their summed local alignments with those of A and the reversed B (Karplus, Barrett
    and Hughey, 1998), which have the same lengths, composition and repeats.
    """
    weights = weigher.weights(a, b, local=True)
    if weigher.embedded:
        discount = _EMBEDDED_DISCOUNT
    else:
        discount = _MEAN_ODDS / weights.pairs.mean(axis=1)[weights.letters].mean()
    local = replace(weights, pairs=weights.pairs * discount)
    found = log_total(local, part_of(progress, 0, 0.5))
    by_chance = log_total(replace(local, pairs=local.pairs[:, ::-1]), part_of(progress, 0.5, 1))
    starts = np.log(weights.shape).sum()
    return float(np.arcsinh((found - max(by_chance, starts)) / 3))
