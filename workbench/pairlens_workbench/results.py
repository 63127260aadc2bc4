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
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import Difference
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.inputs import ProjectInputs
from pairlens.scoring.decimals import Number


@dataclass(frozen=True, slots=True, eq=False)
class PairResult:
    inputs: ProjectInputs
    table: ScoreTable
    near: Lazy[NearOptimal]
    optimum: DisplayedAlignment
    """The one that was on show last."""
    found: DisplayedAlignment
    """That, or another alignment of Pairlens's that was asked for since."""
    displayed: DisplayedAlignment
    """That, or a hand-made one."""
    compared: DisplayedAlignment | None = None
    """What a hand-made one is set against."""
    differences: list[Difference] = field(default_factory=list)
    plain: DisplayedAlignment | None = None
    """Where motifs earn a bonus, the optimum without it."""

    def finding(self, found: DisplayedAlignment) -> "PairResult":
        return replace(self, found=found, optimum=self.optimum if found.rank is None else found)

    def showing(self, gap_layout: GapLayout | None, other: GapLayout | None) -> "PairResult":
        """A hand-made alignment against another or the optimum; with none, the one found.
        This is scored on the window's thread, since the next key press builds on it."""
        if gap_layout is None:
            same = self.displayed is self.found
            return (
                self if same else replace(self, displayed=self.found, compared=None, differences=[])
            )
        displayed = self._scored(gap_layout, self.displayed)
        compared = self.optimum if other is None else self._scored(other, self.compared)
        if displayed is self.displayed and compared is self.compared:
            return self
        return replace(
            self, displayed=displayed, compared=compared, differences=displayed.against(compared)
        )

    def _scored(
        self, gap_layout: GapLayout, known: DisplayedAlignment | None
    ) -> DisplayedAlignment:
        if known is not None and known.gap_layout == gap_layout:
            return known
        return DisplayedAlignment.of_layout(self.table, gap_layout, self.optimum.policy)

    @property
    def alignment(self) -> Alignment:
        return self.displayed.alignment

    @property
    def columns(self) -> Columns:
        return self.displayed.columns

    @property
    def optimal_score(self) -> Number:
        return self.optimum.alignment.score

    @property
    def cells(self) -> int:
        return math.prod(self.table.shape)

    def has_sequences_of(self, other: "PairResult | None") -> bool:
        return other is not None and other.alignment.sequences == self.alignment.sequences


@dataclass(frozen=True, slots=True, eq=False)
class Alternatives:
    """What is known so far about the alternatives in the result's table."""

    ties: Ties | None = None
    margins: Margins | None = None
    matches: tuple[DisplayedAlignment, ...] | None = None

    @property
    def optima(self) -> Optima | None:
        return None if self.ties is None else self.ties.optima
