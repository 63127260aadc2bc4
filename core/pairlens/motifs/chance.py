"""How often chance gives a motif, and the weight that its rarity suggests (Comet, 1998, 4.7)."""

import math

import numpy as np
from numpy.typing import NDArray

from pairlens.log_odds import find_decay
from pairlens.motifs.motif import Motif, Number
from pairlens.motifs.scan import shapes_for
from pairlens.motifs.shapes import ANY, LETTERS, PatternShape, letter_codes
from pairlens.sequences.sequence import Sequence

Shares = NDArray[np.float64]
"""The frequency of each of `LETTERS`."""

# Amino acid frequencies in Swiss-Prot 34, in per cent.
_PROTEIN = {"A": 7.55, "C": 1.7, "D": 5.3, "E": 6.32, "F": 4.08, "G": 6.85, "H": 2.24, "I": 5.73}
_PROTEIN |= {"K": 5.94, "L": 9.34, "M": 2.36, "N": 4.53, "P": 4.93, "Q": 4.02, "R": 5.16}
_PROTEIN |= {"S": 7.22, "T": 5.75, "V": 6.53, "W": 1.25, "Y": 3.2}
_LARGEST_SUGGESTED_FACTOR = 10


def composition(sequence: Sequence) -> Shares:
    codes = letter_codes(sequence.residues)
    return np.array(np.bincount(codes, minlength=len(LETTERS)) / len(codes), np.float64)


def background(nucleotides: bool) -> Shares:
    known = dict.fromkeys("ACGT", 1.0) if nucleotides else _PROTEIN
    return np.array([known.get(letter, 0) / sum(known.values()) for letter in LETTERS])


def expected_hits(motif: Motif, shares: Shares, length: int, nucleotides: bool | None) -> float:
    """Return the expected number of hits in a random sequence of this composition and length.

    It is too high where one span can match in several ways, which takes two variable zones.
    """
    expected = 0.0
    for shape in shapes_for(motif, nucleotides):
        chances = _chances_by_length(shape, shares)
        spare = length - np.arange(len(chances))
        least_before, most_before, least_after, most_after = shape.room
        starts = (
            np.minimum(most_before, spare - least_after)
            - np.maximum(least_before, spare - most_after)
            + 1
        )
        expected += float(chances @ starts.clip(min=0))
    return expected


def information(motif: Motif, nucleotides: bool) -> float:
    """Return the motif's information in bits: -log2 of its chance to match at one position."""
    shares = background(nucleotides)
    chances = [_chances_by_length(each, shares).sum() for each in shapes_for(motif, nucleotides)]
    return -math.log2(min(max(chances[0] if chances else 1, 1e-300), 1))


def suggest_weight(
    motif: Motif, scores: NDArray[np.float64], nucleotides: bool, *, additive: bool
) -> Number:
    """Suggest a weight whose bonus equals the motif's information, in the units of `scores`.

    `scores` is a matrix over `LETTERS`. A suggested factor gives that bonus to two occurrences that
    have only the pattern in common.
    """
    shares, shapes = background(nucleotides), shapes_for(motif, nucleotides)
    bonus = information(motif, nucleotides) * _score_of_a_bit(scores, shares)
    if additive:
        return round(bonus, 1)
    typical = 0.0
    for run in shapes[0].runs if shapes else ():
        if run.mask != ANY and (fitting := shares * _letters_of(run.mask)).any():
            typical += run.least * max(fitting @ scores @ fitting / fitting.sum() ** 2, 0)
    return round(min(1 + bonus / max(float(typical), 1e-9), _LARGEST_SUGGESTED_FACTOR), 1)


def _score_of_a_bit(scores: NDArray[np.float64], shares: Shares) -> float:
    """Return ln 2 / lambda, the score of one bit (Karlin and Altschul, 1990).

    Scores that are not log-odds have no lambda. The difference between an average identity and an
    average pair then stands for the entropy of one residue.
    """
    chances = np.outer(shares, shares)
    values, chances = scores[chances > 0], chances[chances > 0]
    if (decay := find_decay(values, chances)) is not None:
        return math.log(2) / decay
    entropy = -float(shares[shares > 0] @ np.log2(shares[shares > 0]))
    return max(float(shares @ scores.diagonal() - values @ chances), 0) / entropy


def _letters_of(mask: int) -> NDArray[np.int64]:
    return mask >> np.arange(len(LETTERS)) & 1


def _chances_by_length(shape: PatternShape, shares: Shares) -> NDArray[np.float64]:
    chances: NDArray[np.float64] = np.ones(1)
    for run in shape.runs:
        lengths = np.arange(run.most + 1)
        of_run = float(shares @ _letters_of(run.mask)) ** lengths * (lengths >= run.least)
        chances = np.convolve(chances, of_run).clip(max=1)
    return chances
