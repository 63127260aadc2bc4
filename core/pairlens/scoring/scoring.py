"""What pairs of residues earn and what gaps cost."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

from pairlens.errors import ScoringError
from pairlens.scoring.decimals import Number, to_number, to_thousandths
from pairlens.scoring.gaps import LONGEST_TABLE, GapFunction, GapModel
from pairlens.scoring.matrix import Matrix, match_matrix, standard_matrix


@dataclass(frozen=True, slots=True, init=False)
class Scoring:
    """The scores of pairs of residues, and the costs of gaps.

    A gap of length k costs gap_open + (k - 1) * gap_extend, as in EMBOSS and Biopython.

    Pairs score by `matrix` (a standard name or a `Matrix`), or by `match` and `mismatch`. With
    neither, proteins get BLOSUM62 and nucleotides NUC.4.4. Numbers may have three decimal places.

    `gap_model` may also be "constant" (gap_open) or "logarithmic" (gap_open + gap_extend * ln k).
    `long_gap` is a second opening and extension, of which the cheaper counts, and `gap_costs`
    lists the costs by length. A matrix with a row and a column for "-" sets the costs itself.
    An identity earns `context_bonus` for each side on which another lies within `context_length`,
    with no gap between them (Huang, 1994).

    >>> Scoring(matrix="BLOSUM62", gap_open=10, gap_extend=0.1).gap_cost(4)
    10.3
    """

    matrix: Matrix | None
    gap_open: Number
    gap_extend: Number
    match: Number | None
    mismatch: Number | None
    gap_model: GapModel
    long_gap: tuple[Number, Number] | None
    gap_costs: tuple[Number, ...] | None
    context_length: int | None
    context_bonus: Number | None

    def __init__(
        self,
        matrix: Matrix | str | None = None,
        gap_open: Number = 10,
        gap_extend: Number = 0.5,
        *,
        match: Number | None = None,
        mismatch: Number | None = None,
        gap_model: GapModel | str | None = None,
        long_gap: Iterable[Number] | None = None,
        gap_costs: Iterable[Number] | None = None,
        context_length: int | None = None,
        context_bonus: Number | None = None,
    ) -> None:
        if (match is None) != (mismatch is None):
            raise ScoringError("Give both a match score and a mismatch score, or neither.")
        if match is not None and matrix is not None:
            raise ScoringError("Give a matrix, or match and mismatch scores, but not both.")
        if not isinstance(matrix, Matrix | str | None):
            raise ScoringError("The matrix must be the name of a standard one, or a Matrix.")
        implied = (
            "table" if gap_costs is not None else "affine" if long_gap is None else "two-piece"
        )
        model = GapModel.named(gap_model or implied)
        if isinstance(matrix, Matrix) and (by_letter := matrix.gap_costs):
            if model is not GapModel.AFFINE:
                raise ScoringError(
                    f"The gap row of {matrix.name} sets the gap costs, so they cannot be {model}."
                )
            gap_open = gap_extend = max(by_letter)
        gap_open = _exact(gap_open, "The gap opening cost")
        gap_extend = _exact(gap_extend, "The gap extension cost")
        fields = {
            "matrix": standard_matrix(matrix) if isinstance(matrix, str) else matrix,
            "gap_open": gap_open,
            "gap_extend": 0 if model is GapModel.CONSTANT else gap_extend,
            "match": None if match is None else _exact(match, "The match score"),
            "mismatch": None if mismatch is None else _exact(mismatch, "The mismatch score"),
            "gap_model": model,
            "long_gap": _listed(long_gap, "The long gap's opening and extension"),
            "gap_costs": _listed(gap_costs, "The gap costs by length"),
            "context_length": context_length,
            "context_bonus": None if context_bonus is None else _exact(context_bonus, "The bonus"),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)
        self._check_gap_costs()
        self._check_context()

    def _check_gap_costs(self) -> None:
        model, long_gap, table = self.gap_model, self.long_gap, self.gap_costs
        if len(long_gap or ()) != (2 if model is GapModel.TWO_PIECE else 0):
            raise ScoringError(
                "Two-piece costs, and no others, take an opening and an extension for long gaps."
            )
        if bool(table) != (model is GapModel.TABLE) or len(table or ()) > LONGEST_TABLE:
            raise ScoringError(
                f"A table of gap costs, and no other model, takes 1 to {LONGEST_TABLE:,} costs "
                "by length."
            )
        if (lowest := min(self.gap_open, self.gap_extend, *long_gap or (), *table or ())) < 0:
            raise ScoringError(
                f"Gap costs are subtracted, so they cannot be negative: give {-lowest}, "
                f"not {lowest}."
            )
        if self.gap_extend > self.gap_open and model in (GapModel.AFFINE, GapModel.TWO_PIECE):
            raise ScoringError(
                f"The cost to extend a gap ({self.gap_extend}) cannot exceed the cost to open one "
                f"({self.gap_open}): a long gap would cost more than the short gaps it is made of."
            )

    def _check_context(self) -> None:
        length, bonus = self.context_length, self.context_bonus
        if (length is None) != (bonus is None):
            raise ScoringError("Give both a context length and a context bonus, or neither.")
        if length is not None and not (isinstance(length, Integral) and 1 <= length <= 10**6):
            raise ScoringError(f"The context length must be 1 to 1,000,000, not {length!r}.")
        if bonus is not None and bonus < 0:
            raise ScoringError(f"The context bonus cannot be negative, as {bonus} is.")

    @property
    def gap_function(self) -> GapFunction:
        return GapFunction(
            self.gap_model, self.gap_open, self.gap_extend, self.long_gap, self.gap_costs
        )

    def gap_cost(self, length: int) -> Number:
        """Return the cost of a gap. Under a matrix with a gap row, use its dearest letter."""
        if length < 1:
            return 0
        if self.gap_model not in (GapModel.AFFINE, GapModel.CONSTANT):
            return to_number(int(self.gap_function.costs(length)[-1]), self.gap_function.scale)
        opening, extension = self.gap_thousandths
        return to_number(opening + (length - 1) * extension)

    @property
    def gap_thousandths(self) -> tuple[int, int]:
        return to_thousandths(self.gap_open, "A cost"), to_thousandths(self.gap_extend, "A cost")

    @property
    def beyond_affine(self) -> str:
        """Names what sets this scoring apart from Gotoh's affine model; empty if nothing does."""
        parts = {
            GapModel.TWO_PIECE: ["two-piece gap costs"],
            GapModel.LOGARITHMIC: ["logarithmic gap costs"],
            GapModel.TABLE: ["a table of gap costs"],
        }.get(self.gap_model, [])
        if self.matrix is not None and len(set(self.matrix.gap_costs)) > 1:
            parts = ["gap costs by letter"]
        if self.context_bonus:
            parts.append("a context bonus")
        return " and ".join(parts)

    def as_affine(self) -> "Scoring":
        """Return the nearest scoring that has affine gaps and no context bonus."""
        matrix, (opening, extension) = self.matrix, (self.gap_open, self.gap_extend)
        if self.gap_model in (GapModel.LOGARITHMIC, GapModel.TABLE):
            opening = self.gap_cost(1)
            extension = min(max(round((self.gap_cost(5) - opening) / 4, 1), 0), opening)
        return Scoring(
            matrix and matrix.without_gaps(),
            opening,
            extension,
            match=self.match,
            mismatch=self.mismatch,
        )

    def matrix_for(self, *, nucleotides: bool) -> Matrix:
        if self.match is not None and self.mismatch is not None:
            return match_matrix(self.match, self.mismatch)
        return self.matrix or standard_matrix(default_matrix_name(nucleotides=nucleotides))


def default_matrix_name(*, nucleotides: bool) -> str:
    return "NUC.4.4" if nucleotides else "BLOSUM62"


def describe_gaps(scoring: Scoring) -> str:
    """Return the cost of a gap of length k, as text."""
    if scoring.matrix is not None and len(set(scoring.matrix.gap_costs)) > 1:
        return "the sum of its letters' costs in the matrix"
    return scoring.gap_function.formula


def describe_context(scoring: Scoring) -> str:
    return f"context bonus {scoring.context_bonus} within {scoring.context_length}"


def _exact(value: Number, what: str) -> Number:
    return to_number(to_thousandths(value, what))


def _listed(values: Iterable[Number] | None, what: str) -> tuple[Number, ...] | None:
    if isinstance(values, str) or not isinstance(values, Iterable | None):
        raise ScoringError(f"{what} must be a list of numbers, not {values!r}.")
    return None if values is None else tuple(_exact(each, "A gap cost") for each in values)
