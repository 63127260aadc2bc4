"""Turns the probabilities of aligned pairs into a log-odds matrix."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import ScoringError
from pairlens.scoring.matrix import Matrix

Floats = NDArray[np.float64]
AMINO_ACIDS, BASES = "ARNDCQEGHILKMFPSTWYV", "ACGT"
ROUNDINGS = "nearest", "up", "none"


@dataclass(frozen=True, slots=True)
class LogOddsUnits:
    """The scale and the rounding of a log-odds matrix."""

    per_bit: float = 2
    rounding: str = ROUNDINGS[0]
    """One of `ROUNDINGS`. Rounding up raises every score; "none" keeps three decimals."""

    def check(self) -> None:
        if not 0 < self.per_bit <= 10_000:
            raise ScoringError(f"The scale must be over 0 and up to 10,000, not {self.per_bit:g}.")
        if self.rounding not in ROUNDINGS:
            raise ScoringError(f"Rounding is one of {', '.join(ROUNDINGS)}; not {self.rounding!r}.")


def log_odds(
    alphabet: str, joint: Floats, shares: Floats, units: LogOddsUnits, name: str
) -> Matrix:
    """Build a log-odds matrix from pair probabilities and background frequencies.

    It gets a last letter, X or N, that scores the average, since real sequences have such residues.
    """
    units.check()
    if len(unseen := np.argwhere(~(joint > 0))):
        x, y = (alphabet[k] for k in unseen[0])
        raise ScoringError(
            f"{x} is never aligned with {y}, so they have no score. Add pseudocounts."
        )
    scores = units.per_bit * np.log2(joint / np.outer(shares, shares))
    averaging = np.vstack((np.eye(len(shares)), shares))
    scores = (averaging @ scores @ averaging.T).round(9)
    rounded = {"nearest": np.rint(scores), "up": np.ceil(scores), "none": scores.round(3)}
    wildcard = "N" if alphabet == BASES else "X"
    return Matrix(alphabet + wildcard, rounded[units.rounding].tolist(), name)
