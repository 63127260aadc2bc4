"""A matrix for DNA from its identity, its GC content and its bias towards transitions."""

import numpy as np

from pairlens.derivation.odds import BASES, Floats, LogOddsUnits, log_odds
from pairlens.errors import ScoringError
from pairlens.scoring.matrix import Matrix


def dna_matrix(identity: float, gc: float, bias: float, units: LogOddsUnits) -> Matrix:
    """Build a DNA matrix by the model of Hasegawa, Kishino and Yano (1985).

    The model runs until `identity` is left. `identity` and `gc` are in per cent. `bias` is the rate
    of a transition divided by that of each transversion.
    """
    from scipy.linalg import expm
    from scipy.optimize import brentq

    if not 1 <= gc <= 99:
        raise ScoringError(f"The GC content must be 1 to 99 %, not {gc:g}.")
    if not 0.01 <= bias <= 1000:
        raise ScoringError(f"The transition bias must be 0.01 to 1,000, not {bias:g}.")
    shares = np.array([100 - gc, gc, gc, 100 - gc]) / 200
    if not (chance := 100 * shares @ shares) + 0.01 < identity <= 99.999:
        raise ScoringError(
            f"The identity must be below 100 %, and above the {chance:.3g} % that chance gives "
            f"at this GC content; not {identity:g}."
        )
    rates = shares * (1 - np.eye(4) + (bias - 1) * np.roll(np.eye(4), 2, axis=1))
    rates -= np.diag(rates.sum(axis=1))

    def joint(log_time: float) -> Floats:
        return np.asarray(shares[:, None] * expm(rates * np.exp(log_time)))

    found = joint(brentq(lambda log_time: 100 * joint(log_time).trace() - identity, -25, 10))
    return log_odds(BASES, (found + found.T) / 2, shares, units, f"DNA {identity:g} %")
