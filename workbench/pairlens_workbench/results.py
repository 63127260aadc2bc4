"""What jobs bring back to the document."""

import math
from dataclasses import dataclass, field, replace

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.columns import Columns
from pairlens.alignment.score_table import ScoreTable
from pairlens.alternatives.margins import Margins
from pairlens.alternatives.near import NearOptimal
from pairlens.alternatives.optima import Optima, Ties
from pairlens.cache import Lazy
from pairlens.editing.gap_layout import Draft
from pairlens.editing.hand_score import Difference
from pairlens.projects.displayed import Shown
from pairlens.projects.inputs import Inputs
from pairlens.scoring.decimals import Number


@dataclass(frozen=True, slots=True, eq=False)
class Result:
    inputs: Inputs
    table: ScoreTable
    near: Lazy[NearOptimal]
    optimum: Shown
    """The one that was on show last."""
    found: Shown
    """That, or another alignment of Pairlens's that was asked for since."""
    shown: Shown
    """That, or a hand-made one."""
    compared: Shown | None = None
    """What a hand-made one is set against."""
    differences: list[Difference] = field(default_factory=list)
    plain: Shown | None = None
    """Where motifs earn a bonus, the optimum without it."""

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
        return replace(self, shown=shown, compared=compared, differences=shown.against(compared))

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
