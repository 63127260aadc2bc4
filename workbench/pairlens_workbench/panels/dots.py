"""The dot plot, with its window and threshold."""

from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QRectF, QSignalBlocker
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap, QShowEvent
from PySide6.QtWidgets import QCheckBox, QLabel, QSpinBox, QWidget

from pairlens.databases.heuristics import HEURISTICS
from pairlens.databases.stages import HeuristicStages, trace_stages
from pairlens.dotplot.dots import LONGEST_WINDOW, DotPlot, dots_of, strand_pictures
from pairlens.dotplot.thresholds import score_range, suggest_threshold, suggest_window
from pairlens.figures.palette import STAGES
from pairlens.pooling import Viewport
from pairlens.progress import Progress
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.sequence import are_nucleotides
from pairlens_workbench import theme
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.messages import Message, Tone
from pairlens_workbench.panels.controls import (
    NumberBox,
    NumberSlider,
    add_zoom_buttons,
    choice_box,
    controls_above,
    describe,
)
from pairlens_workbench.panels.explanations import explain_dot
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.plots.pair_plot import PairPlot
from pairlens_workbench.plots.path import PathDrawing
from pairlens_workbench.plots.scenery import ViewImage
from pairlens_workbench.words import tr


class DotView(PairPlot):
    """The picture holds window scores, so a new threshold only recolours it."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs, tr("Dot plot"), tr("Drawing the dot plot"))
        self.threshold = 0.0
        self.shows_path = True
        self.stages: HeuristicStages | None = None

    def show_table(self, *, same_grid: bool) -> None:
        """The panel sets the source, since most changes of scoring leave the dots as they are."""

    def set_threshold(self, threshold: float) -> None:
        self.threshold = threshold
        self.recolour()

    def set_shows_path(self, shows: bool) -> None:
        self.shows_path = shows
        self.redraw()

    def recolour(self) -> None:
        palette = self.palette()
        same = QColor("#cfe2ff") if theme.is_dark(palette) else theme.DOT
        colours = palette.base().color(), same, theme.OTHER_STRAND
        table = np.array([theme.rgb(colour) for colour in colours], np.uint8)
        table, threshold = np.resize(table, (256, 3)), self.threshold
        self.tiles.set_colouring(lambda _, scores: (dots_of(scores, threshold), table))

    def paint_path(self, painter: QPainter, path: PathDrawing) -> None:
        if self.shows_path:  # wide and faint, so that the dots under it still show
            path.paint(
                painter, theme.faded(theme.PATH, 0.62 if theme.is_dark(self.palette()) else 0.42), 6
            )
        for stage, (colour, width) in zip(
            self.stages.stages if self.stages else (), STAGES, strict=False
        ):
            painter.setPen(QPen(QColor(colour), 2 * width))
            point, view = self.camera.point_of, self.camera.grid_rect().adjusted(-9, -9, 9, 9)
            lines = (
                QLineF(point(i + 0.5, j + 0.5), point(i + n + 0.5, j + n + 0.5))
                for i, j, n in stage.segments.tolist()
            )
            painter.drawLines([x for x in lines if QRectF(x.p1(), x.p2()).intersects(view)])


class DotPanel(QWidget):
    def __init__(self, document: Document, jobs: Jobs, inspector: Inspector) -> None:
        super().__init__()
        self._document, self._inspector, self._job = document, inspector, Job(jobs)
        self._subject: tuple[object, ...] | None = None
        self._strands: tuple[DotPlot, ...] = ()
        self._wished: tuple[int, float] | None = None
        self.plot = DotView(document, jobs)
        self.window_size = QSpinBox(minimum=1, maximum=LONGEST_WINDOW)
        self.window_size.setKeyboardTracking(False)
        describe(
            self.window_size,
            self.tr("Window"),
            self.tr("How many pairs along a diagonal are summed for each dot."),
        )
        tip = self.tr(
            "The least score of a window that gets a dot. It starts where chance gives few dots."
        )
        self.threshold = NumberSlider(NumberBox(self.tr("Threshold"), tip, -1e15, 1e15, 1))
        self.threshold.box.setFixedWidth(self.threshold.box.maximumWidth() + 12)
        self.both_strands = _legend_switch(self.tr("Other strand"), theme.OTHER_STRAND)
        describe(
            self.both_strands,
            self.tr("Other strand"),
            self.tr(
                "Also show matches with the reverse complement of B. They slope the other way."
            ),
        )
        self.path = _legend_switch(self.tr("Path"), theme.PATH)
        describe(self.path, self.tr("Path"), self.tr("Draw the alignment over the dots."))
        self.stages = choice_box(
            self.tr("Stages"),
            self.tr("Draw what each stage of a heuristic finds in this pair."),
            (self.tr("Stages…"), None, ""),
            *((name.upper(), name, "") for name in HEURISTICS),
        )
        self._tracing = Job(jobs)
        self._tracing.failed.connect(
            lambda text: document.say(tr("Dot plot"), Message(text, Tone.ERROR))
        )
        self.stages.currentIndexChanged.connect(self._trace)
        document.table_changed.connect(self._trace)
        self._lay_out()

        document.result_changed.connect(self._follow_result)
        self.window_size.valueChanged.connect(lambda: self._prepare(new_threshold=True))
        self.both_strands.toggled.connect(lambda: self._prepare(new_threshold=False))
        self.threshold.changed.connect(self.plot.set_threshold)
        self.threshold.changed.connect(self._inspect)
        self.path.toggled.connect(self.plot.set_shows_path)
        self.plot.cell_changed.connect(self._inspect)
        self._job.failed.connect(
            lambda text: document.say(tr("Dot plot"), Message(text, Tone.ERROR))
        )
        self._job.stopped.connect(lambda: setattr(self, "_subject", None))

    def _lay_out(self) -> None:
        controls = controls_above(self.plot, self)
        controls.addWidget(QLabel(self.tr("Window")))
        controls.addWidget(self.window_size)
        controls.addWidget(QLabel(self.tr("Threshold")))
        controls.addWidget(self.threshold, 1)
        controls.addWidget(self.both_strands)
        controls.addWidget(self.path)
        controls.addWidget(self.stages)
        self.whole, self.cells = add_zoom_buttons(controls, self.plot)

    @property
    def chosen(self) -> tuple[int | None, float | None]:
        """The window and the threshold, once there are any for this pair."""
        if self._wished is None and self._strands:
            return self.window_size.value(), self.threshold.box.value()
        return self._wished or (None, None)

    def wish_for(self, window: int | None, threshold: float | None) -> None:
        """In place of the suggested ones, for the next pair."""
        self._wished = None if window is None or threshold is None else (window, threshold)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_result()
        self._trace()

    def _trace(self) -> None:
        self._tracing.cancel()
        self._show_stages(None)
        if (
            (method := self.stages.currentData())
            and (result := self._document.result)
            and self.isVisible()
        ):
            work = partial(trace_stages, result.table.pair, method)
            self._tracing.submit(self.tr("Tracing the stages"), work, self._show_stages)

    def _show_stages(self, stages: HeuristicStages | None) -> None:
        self.plot.stages = stages
        self.plot.redraw()
        self._inspect()

    def _follow_result(self) -> None:
        result = self._document.result
        pair = None if result is None else result.table.pair
        subject = None if pair is None else (pair.a, pair.b, pair.matrix)
        if subject == self._subject:
            return
        self._job.cancel()
        self._strands, before, self._subject = (), self._subject, None
        self.plot.tiles.set_source(None, same_grid=False)
        if pair is None or subject is None or not self.isVisible():
            return
        self._subject = subject
        self.both_strands.setVisible(are_nucleotides(pair.a, pair.b))
        if before is None or before[:2] != subject[:2]:
            with QSignalBlocker(self.window_size):
                self.window_size.setValue(
                    min(max(self._wished[0], 1), LONGEST_WINDOW)
                    if self._wished
                    else suggest_window(pair)
                )
        self._prepare(new_threshold=True)

    def _prepare(self, *, new_threshold: bool) -> None:
        if (result := self._document.result) is not None:
            pair, window = result.table.pair.plain, self.window_size.value()
            both = self.both_strands.isChecked() and are_nucleotides(pair.a, pair.b)
            self._job.submit(
                self.tr("Drawing the dot plot"),
                partial(_plan, pair, window, both),
                partial(self._accept, score_range(pair, window) if new_threshold else None),
            )

    def _accept(
        self, scores: tuple[float, float] | None, plan: tuple[tuple[DotPlot, ...], float]
    ) -> None:
        self._strands, threshold = plan
        if scores is not None:
            threshold, self._wished = self._wished[1] if self._wished else threshold, None
            low, high = scores
            low = 0 if low < 0 < high else low
            self.threshold.set_slider_range(low, high, 1 if high - low > 4 else 0.1)
            self.threshold.show_value(threshold)
            self.plot.set_threshold(threshold)
        self.plot.tiles.set_source(partial(_frame, self._strands), same_grid=False)
        self._inspect()

    def _inspect(self) -> None:
        if not self.isVisible():
            return
        result, cell = self.plot.result, self.plot.cell
        work = None
        if result and cell and min(cell) > 0 and self._strands:
            work = partial(explain_dot, result, self._strands, self.plot.threshold, *cell)
        if stages := self.plot.stages:
            legend = self.tr("Grey: {0}.\nGreen: {1}.\nMagenta: {2}.")
            names = (each.name.lower() for each in stages.stages)
            self._inspector.explain(work, legend.format(*names), [stages.summary])
            return
        self._inspector.explain(
            work,
            self.tr(
                "A dot marks a window that scores at least the threshold. Diagonal lines are "
                "similar stretches, and parallel ones are repeats.\n\nPoint at a dot to see its "
                "residues. Scroll to zoom, and drag to pan."
            ),
        )


def _plan(
    pair: EncodedPair, window: int, both_strands: bool, progress: Progress
) -> tuple[tuple[DotPlot, ...], float]:
    strands = (False, True) if both_strands else (False,)
    plots = tuple(DotPlot(pair, window, other_strand=other) for other in strands)
    return plots, suggest_threshold(pair, window)


def _frame(strands: tuple[DotPlot, ...], viewport: Viewport, progress: Progress) -> ViewImage:
    pictures = strand_pictures(strands, viewport, None, progress)
    return ViewImage(pictures[0].viewport, np.stack([picture.values for picture in pictures]))


def _legend_switch(text: str, colour: QColor) -> QCheckBox:
    swatch = QPixmap(10, 10)
    swatch.fill(colour)
    switch = QCheckBox(text)
    switch.setIcon(QIcon(swatch))
    switch.setChecked(True)
    return switch
