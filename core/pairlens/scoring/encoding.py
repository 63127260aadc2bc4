"""Turns two sequences and a scoring into the integers that kernels work on."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import SequenceError
from pairlens.scoring.decimals import THOUSAND, Number, to_number
from pairlens.scoring.matrix import Matrix
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence, are_nucleotides


@dataclass(frozen=True, slots=True, eq=False)
class EncodedPair:
    """`scores[codes_a[i], codes_b[j]]` scores a pair. All numbers are `scale` times the user's.

    `scores` holds only the letters that occur, so that bounds on it are tight.
    """

    a: Sequence
    b: Sequence
    scoring: Scoring
    matrix: Matrix
    nucleotides: bool
    codes_a: NDArray[np.uint8]
    codes_b: NDArray[np.uint8]
    scores: NDArray[np.int64]
    gap_open: int
    gap_extend: int
    scale: int
    notices: tuple[str, ...]

    def unscale(self, value: int | np.integer) -> Number:
        return to_number(int(value), self.scale)


def encode_pair(a: Sequence, b: Sequence, scoring: Scoring) -> EncodedPair:
    nucleotides = are_nucleotides(a, b)
    matrix = scoring.matrix_for(nucleotides=nucleotides)
    notices = _kind_notices(a, b, scoring, nucleotides)
    nucleotides = nucleotides or matrix.is_nucleotide
    codes_a, rows = _encode(a, matrix, nucleotides, notices)
    codes_b, columns = _encode(b, matrix, nucleotides, notices)
    scores = matrix.thousandths[rows][:, columns]
    gap_open, gap_extend = scoring.gap_thousandths
    unit = math.gcd(THOUSAND, gap_open, gap_extend, int(np.gcd.reduce(scores, axis=None)))
    return EncodedPair(
        a=a,
        b=b,
        scoring=scoring,
        matrix=matrix,
        nucleotides=nucleotides,
        codes_a=codes_a,
        codes_b=codes_b,
        scores=np.ascontiguousarray(scores // unit),
        gap_open=gap_open // unit,
        gap_extend=gap_extend // unit,
        scale=THOUSAND // unit,
        notices=tuple(notices),
    )


def as_bytes(text: str) -> NDArray[np.uint8]:
    return np.frombuffer(text.encode("ascii"), np.uint8)


def _encode(
    sequence: Sequence, matrix: Matrix, nucleotides: bool, notices: list[str]
) -> tuple[NDArray[np.uint8], list[int]]:
    """Number the letters that occur from 0, and find the matrix line of each."""
    letters = as_bytes(sequence.residues)
    present = np.flatnonzero(np.bincount(letters))
    wildcard = _wildcard(matrix)
    lines, lacking = [], []
    for letter in map(chr, present.tolist()):
        spellings = "TU" if nucleotides and letter in "TU" else letter
        found = next((each for each in spellings if each in matrix.alphabet), None)
        if found is None:
            lacking.append(letter)
        lines.append(matrix.alphabet.find(found or wildcard))
    if lacking and not wildcard:
        index = min(map(sequence.residues.index, lacking))
        raise SequenceError(
            f"{sequence.id} has {sequence.residues[index]} at position "
            f"{sequence.position(index)}, but matrix {matrix.name} has no such letter, "
            "and no wildcard to score it as. Choose another matrix."
        )
    if lacking:
        notices.append(
            f"{matrix.name} has no {', '.join(lacking)}: scored as {wildcard} in {sequence.id}."
        )
    numbering = np.zeros(128, np.uint8)
    numbering[present] = np.arange(len(present))
    return numbering.take(letters), lines


def _wildcard(matrix: Matrix) -> str:
    # In a protein matrix N is asparagine.
    candidates = "NX" if matrix.is_nucleotide else "X"
    return next((letter for letter in candidates if letter in matrix.alphabet), "")


def _kind_notices(a: Sequence, b: Sequence, scoring: Scoring, nucleotides: bool) -> list[str]:
    if scoring.match is not None:
        return []
    matrix = scoring.matrix_for(nucleotides=nucleotides)
    meant_for = "nucleotides" if matrix.is_nucleotide else "proteins"
    return [
        f"{sequence.id} looks like {sequence.kind.label}, but {matrix.name} is for {meant_for}."
        for sequence in (a, b)
        if sequence.kind.is_nucleotide != matrix.is_nucleotide
    ]
