"""What a gap costs, by its length."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import ScoringError, member_named
from pairlens.scoring.decimals import THOUSAND, Number, to_thousandths

LONGEST_TABLE = 10_000
_BILLION = 10**9


class GapModel(StrEnum):
    """The form of the function that gives a gap's cost from its length."""

    AFFINE = "affine"
    CONSTANT = "constant"
    TWO_PIECE = "two-piece"
    LOGARITHMIC = "logarithmic"
    TABLE = "table"

    @classmethod
    def named(cls, name: str) -> "GapModel":
        return member_named(cls, name, "gap model", ScoringError)


@dataclass(frozen=True, slots=True)
class GapFunction:
    """A gap model with its parameters."""

    model: GapModel
    opening: Number
    extension: Number
    long_gap: tuple[Number, Number] | None = None
    table: tuple[Number, ...] | None = None

    @property
    def scale(self) -> int:
        """The factor by which `costs` scales its values."""
        return _BILLION if self.model is GapModel.LOGARITHMIC else THOUSAND

    def costs(self, longest: int) -> NDArray[np.int64]:
        """Return the scaled cost of a gap of each length from 0 to `longest`."""
        further = np.arange(longest, dtype=np.int64)
        opening, extension = (to_thousandths(x, "A cost") for x in (self.opening, self.extension))
        if self.model is GapModel.LOGARITHMIC:
            # Rounding the steps, and not their sums, keeps the function exactly concave.
            finer = _BILLION // THOUSAND
            steps = np.rint(extension * finer * np.log1p(1 / further[1:])).astype(np.int64)
            costs = opening * finer + np.append(0, steps.cumsum())[:longest]
        elif self.table is not None:
            listed = np.array([to_thousandths(each, "A cost") for each in self.table])
            beyond = (further - len(listed) + 1).clip(min=0)
            costs = listed[further.clip(max=len(listed) - 1)] + beyond * self._last_step
        else:
            costs = opening + further * extension
        if self.long_gap is not None:
            opening, extension = (to_thousandths(each, "A cost") for each in self.long_gap)
            costs = np.minimum(costs, opening + further * extension)
        return np.append(0, costs)

    @property
    def _last_step(self) -> int:
        """The step by which a table of costs goes on past its end: its last, but never below 0."""
        last = [to_thousandths(each, "A cost") for each in (self.table or (0,))[-2:]]
        return max(last[-1] - last[0], 0)

    @property
    def largest_number(self) -> Number:
        return max(self.opening, self.extension, *self.long_gap or (), *self.table or ())

    @property
    def formula(self) -> str:
        """The cost of a gap of length k, as text."""
        affine = f"{self.opening} + {self.extension} × (k − 1)"
        if self.table is not None:
            listed = ", ".join(map(str, self.table[:12])) + (
                " and so on" if len(self.table) > 12 else ""
            )
            step = f"{self._last_step / THOUSAND:g}"
            return f"{listed} for k up to {len(self.table):,}, then {step} more for each"
        if self.long_gap is not None:
            return "the lesser of {} and {} + {} × (k − 1)".format(affine, *self.long_gap)
        if self.model is GapModel.LOGARITHMIC:
            return f"{self.opening} + {self.extension} × ln k"
        return f"{self.opening}" if self.model is GapModel.CONSTANT else affine
