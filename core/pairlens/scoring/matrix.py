"""Substitution matrices, and the standard ones by name."""

from collections.abc import Iterable
from functools import cache

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import ScoringError
from pairlens.scoring.decimals import Number, to_number, to_thousandths
from pairlens.sequences.kinds import NUCLEOTIDE_CODES

RESIDUES = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*"
GAP = "-"
PROTEIN_MATRICES = (
    *("BLOSUM45", "BLOSUM50", "BLOSUM62", "BLOSUM80", "BLOSUM90"),
    *("PAM30", "PAM70", "PAM250", "DAYHOFF", "GONNET1992"),
)
NUCLEOTIDE_MATRICES = ("NUC.4.4", "HOXD70")


class Matrix:
    """A score for each pair of letters. Rows belong to sequence A and columns to B.

    A row and a column for "-" say what each letter scores against a gap, which is 0 or less.

    >>> Matrix("AC", [[1, -0.5], [-2, 1]]).score("A", "C")
    -0.5
    """

    __slots__ = ("_alphabet", "_name", "_thousandths")

    def __init__(
        self, alphabet: str, scores: Iterable[Iterable[object]], name: str = "custom"
    ) -> None:
        alphabet = alphabet.upper()
        if not alphabet.strip(GAP):
            raise ScoringError(f"Matrix {name} has no letters.")
        for letter in alphabet:
            if letter not in RESIDUES + GAP:
                raise ScoringError(f"Matrix {name} has {letter!r}, which is not a residue.")
            if alphabet.count(letter) > 1:
                raise ScoringError(f"Matrix {name} has the letter {letter} twice.")
        rows = [list(row) for row in scores]
        if [len(row) for row in rows] != [len(alphabet)] * len(alphabet):
            raise ScoringError(
                f"Matrix {name} has {len(alphabet)} letters, "
                f"so it needs {len(alphabet)} rows of {len(alphabet)} scores."
            )
        self._alphabet, self._name = alphabet, name
        self._thousandths = np.array(
            [
                [
                    to_thousandths(score, f"The score of {x} with {y}")
                    for y, score in zip(alphabet, row, strict=True)
                ]
                for x, row in zip(alphabet, rows, strict=True)
            ],
            np.int64,
        )
        if (line := alphabet.find(GAP)) >= 0:
            self._thousandths[line, line] = 0
            if (lowest := min(self.gap_costs)) < 0:
                raise ScoringError(
                    f"A letter must score 0 or less against a gap, but {name} has {-lowest}."
                )
        self._thousandths.flags.writeable = False

    @property
    def gap_costs(self) -> list[Number]:
        """The costs in the matrix's gap row and column; empty if it has none."""
        if (line := self._alphabet.find(GAP)) < 0:
            return []
        both = np.delete([self._thousandths[line], self._thousandths[:, line]], line, axis=1)
        return [to_number(-score) for score in both.ravel().tolist()]

    def without_gaps(self) -> "Matrix":
        if (line := self._alphabet.find(GAP)) < 0:
            return self
        rows = [row[:line] + row[line + 1 :] for k, row in enumerate(self.scores) if k != line]
        return Matrix(self._alphabet.replace(GAP, ""), rows, self._name)

    @property
    def name(self) -> str:
        return self._name

    @property
    def alphabet(self) -> str:
        return self._alphabet

    @property
    def scores(self) -> list[list[Number]]:
        return [[to_number(score) for score in row] for row in self._thousandths.tolist()]

    @property
    def thousandths(self) -> NDArray[np.int64]:
        return self._thousandths

    @property
    def is_nucleotide(self) -> bool:
        return NUCLEOTIDE_CODES.issuperset(set(self._alphabet) - {"X", "*", GAP})

    @property
    def default_unit(self) -> float:
        """The scale of useful gap costs. HOXD70 scores in hundreds, and DAYHOFF in tenths."""
        top = int(abs(self._thousandths).max()) / 1000
        return 20 if top > 50 else 0.2 if top < 2 else 1

    def contrast(self, *, nucleotides: bool) -> float:
        """Return how much more an identity scores than a pair taken at random, or else 1."""
        scores = self._common_scores(nucleotides)
        return max(float(scores.diagonal().mean() - scores.mean()), 0) / 1000 or 1

    @property
    def scores_mismatches_alike(self) -> bool:
        """Whether all pairs of unequal nucleotides have one score."""
        scores = self._common_scores(nucleotides=True)
        return len(set(scores[~np.eye(len(scores), dtype=bool)].tolist())) < 2

    def _common_scores(self, nucleotides: bool) -> NDArray[np.int64]:
        common = "ACGT" if nucleotides else "ACDEFGHIKLMNPQRSTVWY"
        lines = [k for k, letter in enumerate(self._alphabet) if letter in common] or [0]
        return self._thousandths[np.ix_(lines, lines)]

    def score(self, a: str, b: str) -> Number:
        for letter in (a, b):
            if len(letter) != 1 or letter.upper() not in self._alphabet:
                raise ScoringError(f"Matrix {self._name} has no letter {letter!r}.")
        row, column = self._alphabet.index(a.upper()), self._alphabet.index(b.upper())
        return to_number(int(self._thousandths[row, column]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash((self._name, self._alphabet))

    def __repr__(self) -> str:
        return f"<Matrix {self._name}>"

    def _key(self) -> tuple[str, str, bytes]:
        return self._name, self._alphabet, self._thousandths.tobytes()


def standard_matrix(name: str) -> Matrix:
    """Return one of Biopython's matrices, by its name there or in EMBOSS, ignoring case."""
    known = _standard_names().get(name.upper())
    if known is None:
        raise ScoringError(
            f"There is no matrix called {name!r}. "
            f"Common ones are {', '.join(PROTEIN_MATRICES + NUCLEOTIDE_MATRICES)}."
        )
    return _load(known)


def is_standard_name(name: str) -> bool:
    return name.upper() in _standard_names()


def is_standard(matrix: Matrix) -> bool:
    """Return whether a matrix is a standard one. A file may give other scores under that name."""
    return is_standard_name(matrix.name) and standard_matrix(matrix.name) == matrix


def match_matrix(match: Number, mismatch: Number) -> Matrix:
    """Return the matrix over all letters that has one match score and one mismatch score."""
    matrix = Matrix("A", [[match]], f"match {match}, mismatch {mismatch}")
    equal = np.eye(len(RESIDUES), dtype=bool)
    scores = np.where(equal, matrix.thousandths, to_thousandths(mismatch, "The mismatch score"))
    scores.flags.writeable = False
    # Set directly: checking 729 copies of two numbers would take longer than a small alignment.
    matrix._alphabet, matrix._thousandths = RESIDUES, scores
    return matrix


@cache
def _standard_names() -> dict[str, str]:
    from Bio.Align import substitution_matrices

    names = {name: name for name in substitution_matrices.load()}
    del names["SCHNEIDER"]  # it scores codons, not letters
    emboss = {f"E{name}": name for name in names if name.startswith(("BLOSUM", "PAM"))}
    return names | emboss | {"EDNAFULL": "NUC.4.4", "DNAFULL": "NUC.4.4"}


@cache
def _load(name: str) -> Matrix:
    from Bio.Align import substitution_matrices

    source = substitution_matrices.load(name)
    return Matrix(source.alphabet, np.asarray(source).tolist(), name)
