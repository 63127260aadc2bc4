"""The scale at which scores are logarithms of odds (Karlin and Altschul, 1990)."""

import math

import numpy as np
from numpy.typing import NDArray


def find_decay(scores: NDArray[np.float64], chances: NDArray[np.float64]) -> float | None:
    """Return lambda, the positive root of E[exp(lambda * score)] = 1.

    It exists only if the expected score is negative and some score is positive. No chance may be 0.
    """
    if scores.max() <= 0 or scores @ chances >= -1e-12:
        return None
    low, high = 0.0, -math.log(chances[scores.argmax()]) / float(scores.max())
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if chances @ np.expm1(middle * scores) < 0 else (low, middle)
    return high
