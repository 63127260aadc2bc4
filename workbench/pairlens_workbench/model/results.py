"""The results of aligning a pair, as the document holds them."""

import math
from dataclasses import dataclass, field, replace
from functools import partial

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.columns import Columns
from pairlens.alignment.pairwise import solve
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.margins import Margins
from pairlens.alternatives.near import NearOptimal
from pairlens.alternatives.optima import Optima, Ties
from pairlens.cache import Lazy
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import Difference
from pairlens.figures import scales
from pairlens.posterior.pair_posterior import SECONDS_A_CELL, PairPosterior, pair_posterior
from pairlens.progress import Progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.pair_analysis import unweighted_optimum
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import EncodedPair
from pairlens_workbench.model.translation import tr


@dataclass(frozen=True, slots=True, eq=False)
class PairResult:
    """The DP matrix of a pair, and the alignments in it that the window shows."""

    inputs: ProjectInputs
    table: ScoreTable
    near: Lazy[NearOptimal]
    posterior: Lazy[PairPosterior]
    optimum: DisplayedAlignment
    """The optimal alignment that was last selected."""
    selected: DisplayedAlignment
    """The computed alignment that was last selected. It may be suboptimal."""
    displayed: DisplayedAlignment
    """The alignment on display: `selected`, a hand-made version or a preview."""
    compared: DisplayedAlignment | None = None
    """The alignment that a hand-made version is compared with."""
    differences: list[Difference] = field(default_factory=list)
    plain: DisplayedAlignment | None = None
    """The optimum without motif bonuses, if any motif earns one."""
    model_problem: str = ""
    """Why the matrix alone gave the scores, though the inputs name a language model."""

    @classmethod
    def of(
        cls, inputs: ProjectInputs, pair: EncodedPair, policy: TiePolicy, progress: Progress
    ) -> "PairResult":
        """Align the pair of these inputs. This belongs in a job."""
        mode = inputs.settings.mode
        table, alignment = solve(pair, mode, policy, progress=progress)
        first = DisplayedAlignment.of(alignment, policy, rank=0)
        near = Lazy(lambda progress: NearOptimal(table, progress=progress))
        is_weighted = pair.model is None and pair.beyond_affine_unweighted
        plain = unweighted_optimum(pair, mode, policy, None, progress) if is_weighted else None
        posterior = Lazy(partial(pair_posterior, pair, mode))
        return cls(inputs, table, near, posterior, first, first, first, plain=plain)

    def most_accurate(self, progress: Progress) -> DisplayedAlignment:
        """Return the posterior decoding. This belongs in a job."""
        found = self.posterior.get(progress).most_accurate()
        return DisplayedAlignment.of(found, self.optimum.policy, None, note=tr("Most accurate"))

    @property
    def seconds_for_probabilities(self) -> float:
        return self.cells * SECONDS_A_CELL

    def with_selected(self, selected: DisplayedAlignment) -> "PairResult":
        optimum = self.optimum if selected.rank is None else selected
        return replace(self, selected=selected, optimum=optimum)

    def showing(self, gap_layout: GapLayout | None, other: GapLayout | None) -> "PairResult":
        """Return the result that displays `gap_layout`, compared with `other` or else with the
        optimum. With no layout, it displays the selected alignment.

        The layout is scored on the window's thread, because the next key press builds on it.
        """
        if gap_layout is None:
            same = self.displayed is self.selected
            return (
                self
                if same
                else replace(self, displayed=self.selected, compared=None, differences=[])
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
    """What has been computed so far about the other good alignments of the pair."""

    ties: Ties | None = None
    margins: Margins | None = None
    posterior: PairPosterior | None = None
    matches: tuple[DisplayedAlignment, ...] | None = None
    e_values: list[float] | None = None
    """Those of the matches."""

    @property
    def optima(self) -> Optima | None:
        return None if self.ties is None else self.ties.optima


def score_unit(result: PairResult | None) -> float:
    """Return the typical size of a score in the result's matrix, by which sliders are scaled."""
    return scales.score_unit(None if result is None else result.table.pair)
