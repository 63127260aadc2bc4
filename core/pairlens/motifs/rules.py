"""How the kernels score the columns inside a motif."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

NONE = -(2**62)
"""The score where there is no alignment."""
NOTHING = np.empty(0, np.int64)


class MotifScoringRules(NamedTuple):
    """What the kernels need to score two paired occurrences of a motif.

    Residues count from 0, and scores are the scaled integers of the pair.
    """

    letters_a: NDArray[np.uint8]
    letters_b: NDArray[np.uint8]
    """The sequences as indices of `LETTERS`, for matching the pattern."""
    codes_a: NDArray[np.uint8]
    codes_b: NDArray[np.uint8]
    """The sequences as indices of `scores`."""
    scores: NDArray[np.int64]
    gap_open: int
    gap_extend: int
    partners: NDArray[np.int64] = NOTHING
    """[residue of A]: the residue of B that it should pair with, or -1."""
    reward: int = 0
    """The reward for a pair of partners.

    It is over twice any score, so that the number of such pairs can be read off a total.
    """
    only_partners: bool = False
    forbidden: NDArray[np.int64] = NOTHING
    """The forbidden pairs as i * len(B) + j, in ascending order."""
