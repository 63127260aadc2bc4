"""What a matrix implies for random residues of two compositions."""

import math
from dataclasses import dataclass

import numpy as np

from pairlens.log_odds import find_decay
from pairlens.scoring.encoding import EncodedPair


@dataclass(frozen=True, slots=True)
class Properties:
    expected: float
    """The score of a pair."""
    entropy: float | None
    """In bits for each pair (Altschul, 1991). There is none unless the scores are log-odds."""
    has_positive: bool


def properties_for(pair: EncodedPair) -> Properties:
    shares_a, shares_b = (np.bincount(each) / len(each) for each in (pair.codes_a, pair.codes_b))
    scores, chances = pair.scores.ravel() / pair.scale, np.outer(shares_a, shares_b).ravel()
    decay = find_decay(scores, chances)
    entropy = decay and float(decay * scores * np.exp(decay * scores) @ chances / math.log(2))
    return Properties(float(scores @ chances), entropy, pair.highest > 0)
