"""What jobs bring back to the document."""

import math
import threading
from dataclasses import dataclass

from pairlens.alignment.alignment import Alignment, charged_columns, columns_of
from pairlens.alignment.columns import Columns
from pairlens.alignment.states import Policy
from pairlens.alignment.table import Table
from pairlens.alternatives.margins import Margins
from pairlens.alternatives.near import NearOptimal
from pairlens.alternatives.optima import Optima, Ties
from pairlens.progress import Progress
from pairlens.scoring.decimals import Number
from pairlens_workbench.inputs import Inputs


@dataclass(frozen=True, slots=True, eq=False)
class Shown:
    """An alignment, spelled out for the views."""

    alignment: Alignment
    columns: Columns
    charged: range
    """All columns but the free end gaps."""
    policy: Policy
    rank: int | None
    """Among the optima in that policy's order, from 0; None if it is not known to be one."""
    choices: tuple[int, ...]
    note: str
    """Where it came from, if not from stepping through the optima."""

    @classmethod
    def of(
        cls,
        alignment: Alignment,
        policy: Policy,
        rank: int | None,
        choices: tuple[int, ...] = (),
        note: str = "",
    ) -> "Shown":
        return cls(
            alignment,
            columns_of(alignment),
            charged_columns(alignment),
            policy,
            rank,
            choices,
            note,
        )

    def choice(self, stretch: int) -> int | None:
        """Its variant of a stretch. The first optimum is traced before the stretches are known."""
        return None if self.rank is None else self.choices[stretch] if self.rank else 0


class LazyNear:
    """The reversed table is filled once, by whichever job first needs it."""

    def __init__(self, table: Table) -> None:
        self._table, self._filling = table, threading.Lock()
        self._near: NearOptimal | None = None

    def get(self, progress: Progress) -> NearOptimal:
        while not self._filling.acquire(timeout=0.02):
            progress(0)
        try:
            self._near = self._near or NearOptimal(self._table, progress=progress)
            return self._near
        finally:
            self._filling.release()


@dataclass(frozen=True, slots=True, eq=False)
class Result:
    inputs: Inputs
    table: Table
    near: LazyNear
    first_optimum: Alignment
    shown: Shown

    @property
    def alignment(self) -> Alignment:
        return self.shown.alignment

    @property
    def columns(self) -> Columns:
        return self.shown.columns

    @property
    def optimal_score(self) -> Number:
        return self.first_optimum.score

    @property
    def cells(self) -> int:
        return math.prod(self.table.shape)

    def has_sequences_of(self, other: "Result | None") -> bool:
        return other is not None and other.alignment.sequences == self.alignment.sequences


@dataclass(frozen=True, slots=True, eq=False)
class Analysis:
    """What is known so far about the alternatives in the result's table."""

    ties: Ties | None = None
    margins: Margins | None = None
    matches: tuple[Shown, ...] | None = None

    @property
    def optima(self) -> Optima | None:
        return None if self.ties is None else self.ties.optima
