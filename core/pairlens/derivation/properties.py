"""The expected score and the relative entropy of a matrix, for two given compositions."""

import math
from dataclasses import dataclass

import numpy as np

from pairlens.log_odds import find_decay
from pairlens.scoring.encoding import EncodedPair


@dataclass(frozen=True, slots=True)
class Properties:
    """What a matrix implies for random residues with the compositions of a pair."""

    expected: float
    """The expected score of a random pair of residues."""
    entropy: float | None
    """The relative entropy in bits per pair (Altschul, 1991); None if the scores have no lambda."""
    has_positive: bool


def properties_for(pair: EncodedPair) -> Properties:
    shares_a, shares_b = (np.bincount(each) / len(each) for each in (pair.codes_a, pair.codes_b))
    scores, chances = pair.scores.ravel() / pair.scale, np.outer(shares_a, shares_b).ravel()
    decay = find_decay(scores, chances)
    entropy = decay and float(decay * scores * np.exp(decay * scores) @ chances / math.log(2))
    return Properties(float(scores @ chances), entropy, pair.highest > 0)
