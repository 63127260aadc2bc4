"""The map of gap costs. It is computed while it shows, and moving the costs only moves the dot."""

import math
from functools import partial

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from pairlens.alignment.pairwise import seconds_to_align
from pairlens.editing.hand_score import score_steps
from pairlens.figures.cost_charts import stability_chart
from pairlens.progress import Progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.scoring.gaps import GapModel
from pairlens.stability.regions import (
    WHAT,
    Region,
    StabilityMap,
    default_bounds,
    expected_runs,
    map_stability,
)
from pairlens.stability.standing import Assessment, assess, costs_inside, region_at
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.panels.controls import controls_above, plain_label
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.results import PairResult
from pairlens_workbench.scorings import Scorings

_SECONDS_WITHOUT_ASKING = 20
_HINT = (
    "Within each region one alignment stays optimal. Point at a region to preview its alignment "
    "below, and click to adopt its costs.\n\nThe bars under the alignment give the share of the "
    "map in which each pair survives. Dark ones survive everywhere."
)


class StabilityPanel(QWidget):
    def __init__(
        self, document: Document, jobs: Jobs, scorings: Scorings, inspector: Inspector
    ) -> None:
        super().__init__()
        self._document, self._scorings, self._inspector = document, scorings, inspector
        self._mapping, self._assessing, self._previewing = Job(jobs), Job(jobs), Job(jobs)
        self._subject: tuple[object, ...] | None = None
        self._map: StabilityMap | None = None
        self._pointed: Region | None = None
        self.seen: Assessment | None = None
        self.plot, self.summary = ChartView(self.tr("Stability")), plain_label(wraps=True)
        self.summary.setMinimumSize(100, 2 * self.fontMetrics().lineSpacing())
        self.start = QPushButton(self.tr("Map the costs"))
        controls = controls_above(self.plot, self)
        controls.addWidget(self.summary, 1)
        controls.addWidget(self.start)
        self.start.hide()
        self.start.clicked.connect(lambda: self._follow(however_long=True))
        self.plot.pointed.connect(self._point)
        self.plot.clicked.connect(self._adopt)
        self._mapping.failed.connect(self.summary.setText)
        self._mapping.stopped.connect(self._offer)
        document.result_changed.connect(self._follow)

    @property
    def current(self) -> StabilityMap | None:
        result = self._document.result
        return self._map if result and self._subject_of(result) == self._subject else None

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, self.tr(_HINT))
        self._follow()

    def hideEvent(self, event: QHideEvent) -> None:
        if event.spontaneous():
            return
        if self._mapping.busy:
            self._mapping.cancel()
            self._subject = None
        self._assessing.cancel()
        self._point(None)
        self._document.set_survival(None)

    def _subject_of(self, result: PairResult) -> tuple[object, ...]:
        pair, table = result.table.pair, result.table
        bounds = default_bounds(pair)
        return (
            pair.a,
            pair.b,
            pair.matrix,
            table.mode,
            self._document.policy,
            bounds,
            pair.beyond_affine_unweighted,
        )

    def _follow(self, *, however_long: bool = False) -> None:
        result = self._document.result
        if not self.isVisible() or self._document.is_previewing:
            return
        subject = self._subject_of(result) if result else None
        if subject == self._subject and not however_long:
            self._assess()
            return
        self._subject, self._map, self._pointed = subject, None, None
        for job in (self._mapping, self._assessing, self._previewing):
            job.cancel()
        self._show(None)
        if result is None:
            return
        pair = result.table.pair
        if reason := pair.unavailable_reason(WHAT):
            self.summary.setText(reason)
        elif however_long or _seconds_to_map(result) <= _SECONDS_WITHOUT_ASKING:
            work = partial(
                map_stability,
                pair,
                result.table.mode,
                default_bounds(pair),
                self._document.policy,
                None,
            )
            self.summary.setText(self.tr("Mapping…"))
            self._mapping.submit(self.tr("Mapping the gap costs"), work, self._accept)
        else:
            self._offer()

    def _offer(self) -> None:
        if result := self._document.result:
            self.summary.setText(self.tr("The map aligns the pair about twice for each region."))
            self.start.setText(
                self.tr("Map (about {0:,} s)").format(math.ceil(_seconds_to_map(result)))
            )
            self.start.show()

    def _accept(self, found: StabilityMap) -> None:
        self._map = found
        self._assess()

    def _assess(self) -> None:
        if (found := self._map) and (result := self._document.result):
            displayed = result.displayed

            def work(progress: Progress) -> Assessment:
                by_hand = displayed.gap_layout is not None
                return assess(
                    found,
                    result.table.pair,
                    displayed.columns,
                    displayed.scored_columns,
                    by_hand=by_hand,
                )

            self._assessing.submit(
                self.tr("Mapping the gap costs"), work, partial(self._accept_for, displayed)
            )

    def _accept_for(self, displayed: DisplayedAlignment, seen: Assessment) -> None:
        self._show(seen)
        self._document.set_survival((displayed.columns, seen.survival))

    def _show(self, seen: Assessment | None) -> None:
        self.seen = seen
        self.start.hide()
        self.summary.setText(seen.describe() if seen else "")
        self.plot.show_stacks(*[stability_chart(seen, self._pointed)] if seen else [])
        if seen is None:
            self._document.set_survival(None)

    def _point(self, costs: tuple[float, float] | None) -> None:
        seen, result = self.seen, self._document.result
        region = region_at(seen.map, costs) if seen and costs else None
        if seen and seen.standing and region is seen.standing.region and not seen.best:
            region = None
        if region is self._pointed:
            return
        self._pointed = region
        if seen:
            self.plot.show_stacks(stability_chart(seen, region))
        if region is None or result is None:
            self._previewing.cancel()
            self._document.preview(None)
            return
        note = self.tr("Preview (gaps: {0:,})").format(region.gaps)

        def work(progress: Progress) -> DisplayedAlignment:
            alignment = score_steps(
                result.table.pair, result.table.mode, region.starts, region.steps
            )
            return DisplayedAlignment.of(alignment, result.optimum.policy, None, note=note)

        self._previewing.submit(self.tr("Tracing back"), work, self._document.preview)

    def _adopt(self, near: tuple[float, float]) -> None:
        if self.seen is None or (region := region_at(self.seen.map, near)) is None:
            return
        if (costs := costs_inside(self.seen.map, region, near)) is None:
            self._document.hinted.emit(
                self.tr("That region is too thin for costs of three decimals.")
            )
            return
        self._point(None)
        self._scorings.change(gap_open=costs[0], gap_extend=costs[1], gap_model=GapModel.AFFINE)


def _seconds_to_map(result: PairResult) -> float:
    """Fractional costs need wider lanes."""
    pair = result.table.pair
    return expected_runs(pair) * (3 * seconds_to_align(pair) + 0.001)
