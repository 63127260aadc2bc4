"""What pairs of residues earn and what gaps cost."""

from dataclasses import dataclass

from pairlens.errors import ScoringError
from pairlens.scoring.decimals import Number, to_number, to_thousandths
from pairlens.scoring.matrix import Matrix, match_matrix, standard_matrix


@dataclass(frozen=True, slots=True, init=False)
class Scoring:
    """A gap of length k costs gap_open + (k - 1) * gap_extend, as in EMBOSS and Biopython.

    Pairs score by `matrix` (a standard name or a `Matrix`), or by `match` and `mismatch`. With
    neither, proteins get BLOSUM62 and nucleotides NUC.4.4. Numbers may have three decimal places.

    >>> Scoring(matrix="BLOSUM62", gap_open=10, gap_extend=0.1).gap_cost(4)
    10.3
    """

    matrix: Matrix | None
    gap_open: Number
    gap_extend: Number
    match: Number | None
    mismatch: Number | None

    def __init__(
        self,
        matrix: Matrix | str | None = None,
        gap_open: Number = 10,
        gap_extend: Number = 0.5,
        *,
        match: Number | None = None,
        mismatch: Number | None = None,
    ) -> None:
        if (match is None) != (mismatch is None):
            raise ScoringError("Give both a match score and a mismatch score, or neither.")
        if match is not None and matrix is not None:
            raise ScoringError("Give a matrix, or match and mismatch scores, but not both.")
        if not isinstance(matrix, Matrix | str | None):
            raise ScoringError("The matrix must be the name of a standard one, or a Matrix.")
        fields = {
            "matrix": standard_matrix(matrix) if isinstance(matrix, str) else matrix,
            "gap_open": _exact(gap_open, "The gap opening cost"),
            "gap_extend": _exact(gap_extend, "The gap extension cost"),
            "match": None if match is None else _exact(match, "The match score"),
            "mismatch": None if mismatch is None else _exact(mismatch, "The mismatch score"),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)
        self._check_gap_costs()

    def _check_gap_costs(self) -> None:
        if (lowest := min(self.gap_open, self.gap_extend)) < 0:
            raise ScoringError(
                f"Gap costs are subtracted, so they cannot be negative: give {-lowest}, "
                f"not {lowest}."
            )
        if self.gap_extend > self.gap_open:
            raise ScoringError(
                f"The cost to extend a gap ({self.gap_extend}) cannot exceed the cost to open one "
                f"({self.gap_open}): a long gap would cost more than the short gaps it is made of."
            )

    def gap_cost(self, length: int) -> Number:
        if length < 1:
            return 0
        opening, extension = self.gap_thousandths
        return to_number(opening + (length - 1) * extension)

    @property
    def gap_thousandths(self) -> tuple[int, int]:
        return to_thousandths(self.gap_open, "A cost"), to_thousandths(self.gap_extend, "A cost")

    def matrix_for(self, *, nucleotides: bool) -> Matrix:
        if self.match is not None and self.mismatch is not None:
            return match_matrix(self.match, self.mismatch)
        return self.matrix or standard_matrix(default_matrix_name(nucleotides=nucleotides))


def default_matrix_name(*, nucleotides: bool) -> str:
    return "NUC.4.4" if nucleotides else "BLOSUM62"


def _exact(value: Number, what: str) -> Number:
    return to_number(to_thousandths(value, what))
