"""Allows for how close two sequences are.

A matrix such as BLOSUM62 describes distant relatives. Between close ones it makes too little of an
identity, so that a few mismatches in a row would pass for likelier than a gap.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.symbols import GAP_CODE, SYMBOLS
from pairlens.posterior.sweeps import Floats

_RARITY = 75
"""Words are so long that one in this many, at most, is in the other sequence by chance."""


class Outline(NamedTuple):
    """What the likeness of a sequence or a profile to another is estimated from."""

    letters: NDArray[np.integer]
    """The commonest letter of each column that half the rows fill."""
    purity: float = 1.0
    """The share of those columns' residues that are that letter."""

    @classmethod
    def of(cls, shares: Floats) -> "Outline":
        filled = shares[shares[:, GAP_CODE] <= 0.5, :GAP_CODE]
        purity = filled.max(axis=1).sum() / max(filled.sum(), 1)
        return cls(filled.argmax(axis=1), float(purity))


class Closeness:
    """Estimates the identity of two sequences of one kind, and adapts the odds to it."""

    def __init__(self, *, nucleotides: bool) -> None:
        letters = "ACGT" if nucleotides else "ACDEFGHIKLMNPQRSTVWY"
        symbols = SYMBOLS.replace("U", "T") if nucleotides else SYMBOLS
        self._base, self._digits = len(letters), np.array([letters.find(x) for x in symbols])
        self._variety = 4 if nucleotides else 17
        """One over the probability that two residues, taken at random, are the same."""
        self._are_plain = np.outer(self._digits >= 0, self._digits >= 0)
        self._odds_of_sameness = self._variety * np.equal.outer(self._digits, self._digits)

    def identity(self, a: Outline, b: Outline) -> float:
        """Estimate the share of identical pairs from the words in common, without aligning."""
        shorter, longer = sorted((len(a.letters), len(b.letters)))
        if shorter < (size := math.ceil(math.log(_RARITY * max(longer, 1), self._variety))):
            return 0
        shared = np.intersect1d(self._words(a, size), self._words(b, size), assume_unique=True)
        beyond_chance = len(shared) / (shorter - size + 1) - longer / self._variety**size
        return float(max(beyond_chance, 0) ** (1 / size) * a.purity * b.purity)

    def adapted(self, odds: Floats, unchanged: float) -> Floats:
        """Return the odds of pairs of `SYMBOLS` if this share of the residues has never changed."""
        mixed = (1 - unchanged) * odds + unchanged * self._odds_of_sameness
        return np.where(self._are_plain, mixed, odds)

    def _words(self, outline: Outline, size: int) -> NDArray[np.intp]:
        """Return the distinct words as numbers. One with an ambiguous letter is left out."""
        digits = np.where(self._digits < 0, -(self._base**size), self._digits)[outline.letters]
        words = np.convolve(digits, self._base ** np.arange(size), "valid")
        return np.unique(words[words >= 0])
