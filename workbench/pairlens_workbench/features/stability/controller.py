"""Maps the gap costs for the document's pair. A change of the costs only moves the dot on it."""

from functools import partial

from pairlens.alignment.pairwise import seconds_to_align
from pairlens.editing.hand_score import score_steps
from pairlens.progress import SECONDS_WITHOUT_ASKING, Progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.scoring.gaps import GapModel
from pairlens.stability.regions import (
    Region,
    StabilityMap,
    default_bounds,
    expected_runs,
    map_stability,
    unavailable_for,
)
from pairlens.stability.standing import Assessment, assess, costs_inside, region_at
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr


class StabilityController(PanelController):
    """Holds the stability map, and previews or adopts the alignment of one of its regions."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs)
        self._assessing, self._previewing = Job(jobs), Job(jobs)
        self._subject: object = None
        self._map: StabilityMap | None = None
        self.assessment: Assessment | None = None
        """Where the displayed alignment stands on the map."""
        self.pointed: Region | None = None
        self.summary = ""
        self.seconds_offered: float | None = None
        """The estimated time of a map that waits for the user to start it."""
        self._job.failed.connect(self._show_text)
        self._job.stopped.connect(self._offer)
        document.result_changed.connect(self._follow_result)

    @property
    def current_map(self) -> StabilityMap | None:
        """The map, if it is that of the document's pair and scoring."""
        result = self._document.result
        return self._map if result and self._subject_of(result) == self._subject else None

    def update(self) -> None:
        if self.is_active:
            self._follow_result()
            return
        if self._job.busy:
            self._job.cancel()
            self._subject = None
        self._assessing.cancel()
        self.point_at(None)
        self._document.overlays.set_survival(None)

    def start(self) -> None:
        """Compute the map, however long it takes."""
        if result := self._document.result:
            pair, mode = result.table.pair, result.table.mode
            work = partial(
                map_stability, pair, mode, default_bounds(pair), self._document.policy, None
            )
            self._job.submit(tr("Mapping the gap costs"), work, self._accept_map)
            self._show_text(tr("Mapping…"))

    def _subject_of(self, result: PairResult) -> object:
        """Return all that the map depends on. The present gap costs are not part of it."""
        pair = result.table.pair
        scoring = pair.matrix, result.table.mode, pair.beyond_affine_unweighted, pair.by_position
        return pair.a, pair.b, scoring, self._document.policy, default_bounds(pair)

    def _follow_result(self) -> None:
        result = self._document.result
        if not self.is_active or self._document.is_previewing:
            return
        subject = self._subject_of(result) if result else None
        if result and subject == self._subject:
            self._assess()
            return
        self._subject, self._map, self.pointed = subject, None, None
        for job in (self._job, self._assessing, self._previewing):
            job.cancel()
        if result is None:
            self._show_text("")
        elif reason := unavailable_for(result.table.pair):
            self._show_text(reason)
        elif _seconds_to_map(result) <= SECONDS_WITHOUT_ASKING:
            self.start()
        else:
            self._offer()

    def _offer(self) -> None:
        if result := self._document.result:
            text = tr(
                "The map shows which alignment is optimal at each gap cost. It takes many "
                "alignments of this pair, so it waits until you ask."
            )
            self._show_text(text, _seconds_to_map(result))

    def _show_text(self, text: str, seconds_offered: float | None = None) -> None:
        self.assessment, self.summary, self.seconds_offered = None, text, seconds_offered
        self._document.overlays.set_survival(None)
        self.changed.emit()

    def _accept_map(self, found: StabilityMap) -> None:
        self._map = found
        self._assess()

    def _assess(self) -> None:
        if (found := self._map) is None or (result := self._document.result) is None:
            return
        pair, displayed = result.table.pair, result.displayed

        def work(progress: Progress) -> Assessment:
            by_hand = displayed.gap_layout is not None
            return assess(found, pair, displayed.columns, displayed.scored_columns, by_hand=by_hand)

        def accept(assessment: Assessment) -> None:
            self.assessment, self.summary, self.seconds_offered = (
                assessment,
                assessment.describe(),
                None,
            )
            self._document.overlays.set_survival((displayed.columns, assessment.survival))
            self.changed.emit()

        self._assessing.submit(tr("Mapping the gap costs"), work, accept)

    def point_at(self, costs: tuple[float, float] | None) -> None:
        """Preview the alignment that is optimal at these costs. None ends the preview."""
        seen, result = self.assessment, self._document.result
        region = region_at(seen.map, costs) if seen and costs else None
        if seen and seen.standing and region is seen.standing.region and not seen.best:
            region = None  # its alignment is the displayed one
        if region is self.pointed:
            return
        self.pointed = region
        self.changed.emit()
        if region is None or result is None:
            self._previewing.cancel()
            self._document.preview(None)
            return
        note = tr("Preview (gaps: {0:,})").format(region.gaps)

        def work(progress: Progress) -> DisplayedAlignment:
            alignment = score_steps(
                result.table.pair, result.table.mode, region.starts, region.steps
            )
            return DisplayedAlignment.of(alignment, result.optimum.policy, None, note=note)

        self._previewing.submit(tr("Tracing back"), work, self._document.preview)

    def adopt(self, near: tuple[float, float]) -> None:
        """Set the gap costs to round values in the region at these costs."""
        if self.assessment is None or (region := region_at(self.assessment.map, near)) is None:
            return
        if (costs := costs_inside(self.assessment.map, region, near)) is None:
            self._document.hinted.emit(tr("That region is too thin for costs of three decimals."))
            return
        self.point_at(None)
        self._document.change_settings(
            gap_open=costs[0], gap_extend=costs[1], gap_model=GapModel.AFFINE
        )


def _seconds_to_map(result: PairResult) -> float:
    pair = result.table.pair
    slowdown = 3  # fractional costs need wider lanes
    return expected_runs(pair) * (slowdown * seconds_to_align(pair) + 0.001)
