"""The dot plot, with its window and threshold."""

from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QRectF, QSignalBlocker
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap, QShowEvent
from PySide6.QtWidgets import QCheckBox, QLabel, QSpinBox, QWidget

from pairlens.databases.heuristics import HEURISTICS
from pairlens.databases.stages import HeuristicStages
from pairlens.dotplot.dots import LONGEST_WINDOW, DotPlot, dots_of, strand_pictures
from pairlens.figures.palette import STAGES
from pairlens.pooling import Viewport
from pairlens.progress import Progress
from pairlens.sequences.sequence import are_nucleotides
from pairlens_workbench.features.dot_plot.controller import DotPlotController
from pairlens_workbench.features.dot_plot.explanation import explain_dot
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.controls import add_zoom_buttons
from pairlens_workbench.plots.pair_plot import PairPlot
from pairlens_workbench.plots.path import PathDrawing
from pairlens_workbench.plots.tile_loader import ViewImage
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.controls import (
    NumberBox,
    NumberSlider,
    choice_box,
    controls_above,
    describe,
    report_visibility,
)
from pairlens_workbench.widgets.inspector import Inspector


class DotPlotView(PairPlot):
    """The dots. The picture holds the windows' scores, so a new threshold only recolours it."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs, tr("Dot plot"), tr("Drawing the dot plot"))
        self.threshold = 0.0
        self.shows_path = True
        self.stages: HeuristicStages | None = None

    def show_table(self, *, same_grid: bool) -> None:
        """Do nothing. The panel sets the picture, since most changes of scoring leave the dots as
        they are."""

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


class DotPlotPanel(QWidget):
    """The dot plot under its controls."""

    def __init__(
        self, document: Document, jobs: Jobs, controller: DotPlotController, inspector: Inspector
    ) -> None:
        super().__init__()
        self._document, self._controller, self._inspector = document, controller, inspector
        self.plot = DotPlotView(document, jobs)
        self.window_size = QSpinBox(minimum=1, maximum=LONGEST_WINDOW)
        self.window_size.setKeyboardTracking(False)
        describe(
            self.window_size,
            tr("Window"),
            tr("How many pairs along a diagonal are summed for each dot."),
        )
        tip = tr(
            "The least score of a window that gets a dot. It starts where chance gives few dots."
        )
        self.threshold = NumberSlider(NumberBox(tr("Threshold"), tip, -1e15, 1e15, 1))
        self.threshold.box.setFixedWidth(self.threshold.box.maximumWidth() + 12)
        self.both_strands = _legend_switch(tr("Other strand"), theme.OTHER_STRAND)
        describe(
            self.both_strands,
            tr("Other strand"),
            tr("Also show matches with the reverse complement of B. They slope the other way."),
        )
        self.path = _legend_switch(tr("Path"), theme.PATH)
        describe(self.path, tr("Path"), tr("Draw the alignment over the dots."))
        self.stages = choice_box(
            tr("Stages"),
            tr("Draw what each stage of a heuristic finds in this pair."),
            (tr("Stages…"), None, ""),
            *((name.upper(), name, "") for name in HEURISTICS),
        )
        self._lay_out()
        self.window_size.valueChanged.connect(controller.set_window)
        self.threshold.changed.connect(controller.set_threshold)
        self.both_strands.toggled.connect(controller.set_both_strands)
        self.stages.currentIndexChanged.connect(
            lambda: controller.set_heuristic(self.stages.currentData())
        )
        self.path.toggled.connect(self.plot.set_shows_path)
        self.plot.cell_changed.connect(self._inspect)
        controller.changed.connect(self._show_dots)
        controller.interrupted.connect(lambda error: self.plot.interrupt(error, controller.resume))
        controller.threshold_changed.connect(self._show_threshold)
        controller.stages_changed.connect(self._show_stages)
        report_visibility(self, controller.set_active)

    def _lay_out(self) -> None:
        controls = controls_above(self.plot, self)
        controls.addWidget(QLabel(tr("Window")))
        controls.addWidget(self.window_size)
        controls.addWidget(QLabel(tr("Threshold")))
        controls.addWidget(self.threshold, 1)
        controls.addWidget(self.both_strands)
        controls.addWidget(self.path)
        controls.addWidget(self.stages)
        self.whole, self.cells = add_zoom_buttons(controls, self.plot)

    def showEvent(self, event: QShowEvent) -> None:
        self._inspect()

    def _show_dots(self) -> None:
        controller, result = self._controller, self._document.result
        with QSignalBlocker(self.window_size):
            self.window_size.setValue(controller.window)
        if result is not None:
            self.both_strands.setVisible(are_nucleotides(*result.alignment.sequences))
        source = partial(_frame, controller.strands) if controller.strands else None
        self.plot.tiles.set_source(source, same_grid=False)
        self._inspect()

    def _show_threshold(self) -> None:
        low, high = self._controller.score_range
        low = 0 if low < 0 < high else low
        self.threshold.set_slider_range(low, high, 1 if high - low > 4 else 0.1)
        self.threshold.show_value(self._controller.threshold)
        self.plot.set_threshold(self._controller.threshold)
        self._inspect()

    def _show_stages(self) -> None:
        self.plot.stages = self._controller.stages
        self.plot.redraw()
        self._inspect()

    def _inspect(self) -> None:
        if not self.isVisible():
            return
        result, cell = self.plot.result, self.plot.cell
        work = None
        if result and cell and min(cell) > 0 and self._controller.strands:
            work = partial(explain_dot, result, self._controller.strands, self.plot.threshold, cell)
        if stages := self.plot.stages:
            legend = tr("Grey: {0}.\nGreen: {1}.\nMagenta: {2}.")
            names = (each.name.lower() for each in stages.stages)
            self._inspector.explain(work, legend.format(*names), [stages.summary])
            return
        self._inspector.explain(
            work,
            tr(
                "A dot marks a window that scores at least the threshold. Diagonal lines are "
                "similar stretches, and parallel ones are repeats.\n\nPoint at a dot to see its "
                "residues. Scroll to zoom, and drag to pan."
            ),
        )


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
