"""Aligned motifs and the score against the weight. They are computed while this shows."""

import math
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from pairlens.alignment.pairwise import seconds_to_align
from pairlens.figures.weight_charts import weight_charts
from pairlens.projects.pair_analysis import CELLS_WITHOUT_ASKING
from pairlens.weighting.sweep import Curve, default_weights, sweep_weights
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.motif_finder import MotifFinder
from pairlens_workbench.panels.controls import ShrinkingLabel, controls_above
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.plots.charts import ChartView

_DEFAULT_ALIGNMENTS = 50


class WeightsPanel(QWidget):
    def __init__(
        self, document: Document, jobs: Jobs, finder: MotifFinder, inspector: Inspector
    ) -> None:
        super().__init__()
        self._document, self._finder, self._inspector, self._job = (
            document,
            finder,
            inspector,
            Job(jobs),
        )
        self._subject: tuple[object, ...] | None = None
        self.curve: Curve | None = None
        self.plot = ChartView(self.tr("Motif weights"))
        self.summary, self.start = ShrinkingLabel(), QPushButton(self.tr("Try the weights"))
        controls = controls_above(self.plot, self)
        controls.addWidget(self.summary, 1)
        controls.addWidget(self.start)
        self.start.hide()
        self.start.clicked.connect(lambda: self._follow(however_long=True))
        self.plot.clicked.connect(self._choose)
        self._job.failed.connect(self.summary.setText)
        self._job.stopped.connect(self._offer)
        for changed in (document.table_changed, document.occurrences_changed, finder.list_changed):
            changed.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()
        self._inspector.explain(
            None,
            self.tr(
                "At each weight: how many pairs of occurrences the best alignment makes, and its "
                "score. The dashed line is the most that lie in one order in both sequences.\n\n"
                "Click to choose a weight. This plot gives all motifs the same one."
            ),
        )

    def hideEvent(self, event: QHideEvent) -> None:
        if self._job.busy and not event.spontaneous():
            self._job.cancel()
            self._subject = None

    def _follow(self, *, however_long: bool = False) -> None:
        result, found, weighting = (
            self._document.result,
            self._document.occurrences,
            self._finder.weighting,
        )
        self._draw()
        if not self.isVisible():
            return
        if result is None or found is None:
            self._job.cancel()
            self._subject = None
            self._show(None)
            return
        pair, mode, policy = result.table.pair, result.table.mode, self._document.policy
        weights = default_weights(weighting.additive, weighting.weight, pair.matrix.default_unit)
        subject = found, pair.scoring, mode, policy, weights
        if subject == self._subject and not however_long:
            return
        self._subject = subject
        self._job.cancel()
        self._show(None)
        if (
            found.shared_motifs
            and _DEFAULT_ALIGNMENTS * result.cells > CELLS_WITHOUT_ASKING * 5
            and not however_long
        ):
            self._offer()
        else:
            found = replace(found, weighting=weighting)
            work = partial(sweep_weights, found, pair.scoring, mode, weights, policy, None)
            self._job.submit(self.tr("Trying weights"), work, self._show)

    def _draw(self) -> None:
        weight = self._finder.weighting.weight
        self.plot.show_stacks(*[weight_charts(self.curve, weight)] if self.curve else [])

    def _choose(self, clicked: tuple[float, float]) -> None:
        if self.curve is not None:
            weight = min(self.curve.weights, key=lambda each: abs(each - clicked[0]))
            self._finder.change(replace(self._finder.weighting.with_one_weight(), weight=weight))

    def _offer(self) -> None:
        if result := self._document.result:
            seconds = _DEFAULT_ALIGNMENTS * seconds_to_align(result.table.pair)
            self.start.setText(self.tr("Try the weights (about {0} s)").format(math.ceil(seconds)))
            self.start.show()

    def _show(self, curve: Curve | None) -> None:
        self.curve = curve
        self.start.hide()
        self._draw()
        text = self.tr(
            "Motifs aligned: {0} with no bonus, and {1} at the highest weight, of a possible {2}."
        )
        self.summary.setText(
            "" if curve is None else text.format(curve.aligned[0], curve.aligned[-1], curve.most)
        )
