"""What jobs bring back to the document."""

import math
import threading
from dataclasses import dataclass, field, replace

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.columns import Columns
from pairlens.alignment.states import Policy, Step
from pairlens.alignment.table import Table
from pairlens.alternatives.margins import Margins
from pairlens.alternatives.near import NearOptimal
from pairlens.alternatives.optima import Optima, Ties
from pairlens.editing.draft import Draft
from pairlens.editing.hand_score import Difference, differences, score_draft
from pairlens.progress import Progress
from pairlens.projects.inputs import Inputs
from pairlens.scoring.decimals import Number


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
    seed: int | None = None
    """That drew it."""
    draft: Draft | None = None
    """If it was made by hand."""

    @classmethod
    def of(
        cls,
        alignment: Alignment,
        policy: Policy,
        rank: int | None,
        choices: tuple[int, ...] = (),
        note: str = "",
    ) -> "Shown":
        columns = columns_of(alignment)
        return cls(
            alignment,
            columns,
            columns.without_free_ends(alignment.mode),
            policy,
            rank,
            choices,
            note,
        )

    @classmethod
    def of_draft(cls, table: Table, draft: Draft, policy: Policy) -> "Shown":
        scored = score_draft(table.pair, table.mode, draft)
        return cls(
            scored.alignment, scored.columns, scored.charged, policy, None, (), "", draft=draft
        )

    def pairs(self, cell: tuple[int, int]) -> bool:
        return (
            self.columns.takes(*cell, Step.PAIR) and self.columns.ending_at(*cell) in self.charged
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
    optimum: Shown
    """The one that was on show last."""
    found: Shown
    """That, or another alignment of Pairlens's that was asked for since."""
    shown: Shown
    """That, or a hand-made one."""
    compared: Shown | None = None
    """What a hand-made one is set against."""
    differences: list[Difference] = field(default_factory=list)

    def finding(self, found: Shown) -> "Result":
        return replace(self, found=found, optimum=self.optimum if found.rank is None else found)

    def showing(self, draft: Draft | None, other: Draft | None) -> "Result":
        """A hand-made alignment against another or the optimum; with none, the one found.
        This is scored on the window's thread, since the next key press builds on it."""
        if draft is None:
            same = self.shown is self.found
            return self if same else replace(self, shown=self.found, compared=None, differences=[])
        shown = self._scored(draft, self.shown)
        compared = self.optimum if other is None else self._scored(other, self.compared)
        if shown is self.shown and compared is self.compared:
            return self
        both = ((each.columns, each.charged) for each in (shown, compared))
        found = differences(self.table.pair, next(both), next(both))
        found = [each for each in found if each.gain or other is not None]
        return replace(self, shown=shown, compared=compared, differences=found)

    def _scored(self, draft: Draft, known: Shown | None) -> Shown:
        if known is not None and known.draft == draft:
            return known
        return Shown.of_draft(self.table, draft, self.optimum.policy)

    @property
    def alignment(self) -> Alignment:
        return self.shown.alignment

    @property
    def columns(self) -> Columns:
        return self.shown.columns

    @property
    def optimal_score(self) -> Number:
        return self.optimum.alignment.score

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
