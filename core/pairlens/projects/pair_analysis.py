"""All that is on show about one pair, as figures and reports need it."""

import math
from dataclasses import dataclass, field, replace
from functools import partial

from pairlens.alignment.alignment import Alignment, pair_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import fill_table, solve
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.margins import Margins, find_margins
from pairlens.alternatives.near import NearOptimal
from pairlens.alternatives.optima import Ties, find_ties
from pairlens.cache import Lazy
from pairlens.editing.constraints import Constraints
from pairlens.motifs.motif import Weighting
from pairlens.pooling import Picture
from pairlens.posterior.pair_posterior import PairPosterior, pair_posterior, posterior_problem
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.edits import AlignmentEdits
from pairlens.projects.view import ViewState
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.annotation import Annotations
from pairlens.significance.shuffles import Shuffling
from pairlens.significance.significance import Significance, study
from pairlens.stability.regions import StabilityMap, default_bounds, map_stability
from pairlens.weighting.occurrences import Occurrences, find_occurrences
from pairlens.weighting.sweep import Curve, default_weights, sweep_weights

CELLS_WITHOUT_ASKING = 2 * 10**9
"""Margins fill a second DP matrix, and local matches several. Beyond this they are optional."""


def unweighted_optimum(
    pair: EncodedPair, mode: Mode, policy: TiePolicy, threads: int | None, progress: Progress
) -> DisplayedAlignment:
    """Return the optimum that the pair has when motifs earn no bonus."""
    return DisplayedAlignment.of(
        solve(replace(pair, bonuses=None), mode, policy, threads, progress)[1], policy, None
    )


class PairAnalysis:
    """The analyses of one pair: its DP matrix, ties, margins, stability, motifs and shuffles.

    Those that are known can be passed in. The others are computed when first needed.
    """

    def __init__(
        self,
        optimum: Alignment,
        threads: int | None = None,
        *,
        table: ScoreTable | None = None,
        near: Lazy[NearOptimal] | None = None,
        ties: Ties | None = None,
        margins: Margins | None = None,
        posterior: Lazy[PairPosterior] | None = None,
        weighting: Weighting | None = None,
        occurrences: Occurrences | None = None,
        policy: TiePolicy = TiePolicy.FIRST,
        studied: Significance | None = None,
        mapped: StabilityMap | None = None,
    ) -> None:
        """`weighting` has all the motifs to mark, whether or not they earn a bonus."""
        self.optimum, self.threads, self.pair = optimum, threads, pair_of(optimum)
        self.table = Lazy(partial(fill_table, self.pair, optimum.mode, threads), table)
        self.near = near or Lazy(lambda step: NearOptimal(self.table.get(step), threads, step))
        self.ties = Lazy(lambda step: find_ties(self.table.get(step), step), ties)
        self.margins = Lazy(self._margins, margins)
        self.posterior = posterior or Lazy(partial(pair_posterior, self.pair, optimum.mode))
        bonuses, self._policy = self.pair.bonuses, policy
        self.weighting = weighting or (bonuses.weighting if bonuses else Weighting())
        self.is_weighted = bool(bonuses and bonuses.jumps.get(ignore_progress))
        self.is_affine_unweighted = not self.pair.beyond_affine_unweighted
        """Whether gaps are affine and unweighted, as ties, margins and local matches need."""
        self.stability = Lazy(self._stability, mapped)
        self.occurrences = Lazy(
            partial(find_occurrences, *optimum.sequences, self.weighting), occurrences
        )
        self.plain = Lazy(
            lambda step: unweighted_optimum(self.pair, optimum.mode, policy, threads, step)
        )
        self.curve = Lazy(self._curve)
        self.studied = studied
        """The shuffles that were last made, if any."""
        self.last_pictures: tuple[object, list[Picture]] = None, []
        """The last heatmaps and their key, so that a new font size need not compute them again."""

    @property
    def is_quick(self) -> bool:
        """Whether the DP matrix is small enough to fill again without being asked to."""
        return math.prod(len(each) + 1 for each in self.optimum.sequences) <= CELLS_WITHOUT_ASKING

    def significance(self, shuffling: Shuffling, progress: Progress) -> Significance:
        """Return the result of these shuffles, which are made unless they were the last ones."""
        if (found := self.studied) is None or found.shuffling != shuffling:
            found = study(self.pair, self.optimum.mode, shuffling, self.threads, progress)
            self.studied = found
        return found

    def _stability(self, progress: Progress) -> StabilityMap:
        bounds = default_bounds(self.pair)
        return map_stability(
            self.pair, self.optimum.mode, bounds, self._policy, self.threads, progress
        )

    def _curve(self, progress: Progress) -> Curve:
        self.pair.require_letters("Motif weights")
        found, optimum = self.occurrences.get(progress), self.optimum
        weights = default_weights(
            self.weighting.additive, self.weighting.weight, self.pair.matrix.default_unit
        )
        found = replace(found, weighting=self.weighting)
        return sweep_weights(
            found, optimum.scoring, optimum.mode, weights, self._policy, self.threads, progress
        )

    def _margins(self, progress: Progress) -> Margins:
        near = self.near.get(part_of(progress, 0, 0.5))
        return find_margins(near, self.optimum, part_of(progress, 0.5, 1))


@dataclass(frozen=True, slots=True, eq=False)
class PairFigureData:
    """What the figures and reports of a pair are made from."""

    displayed: DisplayedAlignment
    analysis: PairAnalysis
    view: ViewState = ViewState()
    compared: DisplayedAlignment | None = None
    """The alignment that a hand-made one is compared with."""
    matches: tuple[DisplayedAlignment, ...] = ()
    constraints: Constraints = field(default_factory=Constraints)
    annotations: Annotations = field(default_factory=dict)
    """The user's annotation of A, which is row 0, and of B."""
    origin: str = ""
    """How Pairlens computed the version on show, unless it has been edited since."""

    @classmethod
    def of(cls, analysis: PairAnalysis, view: ViewState) -> "PairFigureData":
        """Return the data that shows the first optimum."""
        return cls(DisplayedAlignment.of(analysis.optimum, view.tie_policy, 0), analysis, view)

    @property
    def has_table_of_shown(self) -> bool:
        """Whether the DP matrix has the mode of the alignment on show. A local match may not."""
        return self.displayed.alignment.mode is self.analysis.optimum.mode

    def as_saved(self, edits: AlignmentEdits | None, progress: Progress) -> "PairFigureData":
        """Return the data with the optimum that the view names, or the version on show."""
        displayed, view, policy = self.displayed, self.view, self.displayed.policy
        rank = view.chosen_rank if self.analysis.is_affine_unweighted else None
        if rank is not None and (optima := self.analysis.ties.get(progress).optima):
            rank = min(rank, optima.count - 1)
            displayed = DisplayedAlignment.of_rank(optima, rank, policy, view.seed)
        if edits is None or edits.version is None:
            if view.most_accurate and not posterior_problem(self.analysis.pair):
                accurate = self.analysis.posterior.get(progress).most_accurate()
                displayed = DisplayedAlignment.of(accurate, policy, None)
            return replace(
                self, displayed=displayed, constraints=edits.constraints if edits else Constraints()
            )
        table, compared = self.analysis.table.get(progress), displayed
        if view.compared_with in set(range(len(edits.versions))) - {edits.current}:
            compared = DisplayedAlignment.of_layout(
                table, edits.versions[view.compared_with].gap_layout, policy
            )
        displayed = DisplayedAlignment.of_layout(table, edits.version.gap_layout, policy)
        return replace(
            self,
            displayed=displayed,
            compared=compared,
            constraints=edits.constraints,
            origin=edits.version.unedited_origin,
        )
