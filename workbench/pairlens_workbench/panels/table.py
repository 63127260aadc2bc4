"""The table as a heatmap, from the whole down to single cells."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QPainter, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

from pairlens.alignment.heatmap import table_picture
from pairlens.alignment.states import Layer
from pairlens.alignment.table import Table
from pairlens.pooling import Viewport
from pairlens.progress import Progress
from pairlens_workbench import theme
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.panels.controls import add_zoom_buttons, choice_box
from pairlens_workbench.panels.explanations import explain_table_cell
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.plots.axes import ColourBar
from pairlens_workbench.plots.cell_labels import MOST_LABELLED_CELLS, CellLabels, cell_size
from pairlens_workbench.plots.pair_plot import PairPlot
from pairlens_workbench.plots.path import PathDrawing
from pairlens_workbench.plots.scenery import Frame

_LAYERS = {
    Layer.BEST: ("Best score", "The best score of an alignment up to these two residues."),
    Layer.PAIR: ("Ending in a pair", "The best of those that pair these two residues."),
    Layer.GAP_IN_B: ("Ending in a gap in B", "The best of those that put A's residue over a gap."),
    Layer.GAP_IN_A: ("Ending in a gap in A", "The best of those that put a gap over B's residue."),
}
_COLOURS = np.vstack(([200, 202, 208], theme.heat_colours(255))).astype(np.uint8)
"""The first is for cells that no alignment reaches."""


class _Legend(NamedTuple):
    """What a frame's shades, 1 to 255, stand for."""

    levels: tuple[float, float]
    labels: CellLabels | None


class TablePlot(PairPlot):
    first_cell = 0
    cell_height = 0.64  # numbers are wider than they are tall

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs, "Table", "Drawing the table")
        self.layer = Layer.BEST
        self.colour_bar = ColourBar()
        self.addItem(self.colour_bar, 1, 2)
        self.scenery.changed.connect(self.recolour)

    def set_layer(self, layer: Layer) -> None:
        self.layer = layer
        self.show_result(same_grid=True)

    def show_result(self, *, same_grid: bool) -> None:
        if self.result is None:
            return
        table = self.result.table
        extreme = max(int(np.abs(edge).max()) for edge in (table.last_row(), table.last_column()))
        digits = len(str(max(extreme, abs(table.score)) // table.pair.scale))
        decimals = len(str(1000 // table.pair.scale / 1000)) - 1 if table.pair.scale > 1 else 0
        self.readable_cell = max(cell_size(self.font(), 1 + digits + decimals)[0] + 2, 54)
        if not same_grid:
            self.colour_bar.reserve_for("−" + "0" * max(digits + 1, 4))
        self.scenery.set_source(partial(_frame, table, self.layer), same_grid=same_grid)

    @property
    def labels(self) -> CellLabels | None:
        """The numbers and arrows, when the cells are large enough to hold them."""
        frame = self.scenery.frame
        labels: CellLabels | None = frame.extra.labels if frame else None
        return labels if labels and labels.fit(self.camera, self.font()) else None

    def recolour(self) -> None:
        """The colours span the scores in and around the view, so any zoom has contrast."""
        if frame := self.scenery.frame:
            self.colour_bar.show_levels(self.tr(_LAYERS[self.layer][0]), frame.extra.levels)
            self.scenery.set_colouring(partial(_colour, frame.extra.levels))
        elif self.scenery.is_blank:
            self.colour_bar.show_levels("", None)

    def paint_path(self, painter: QPainter, path: PathDrawing) -> None:
        if (labels := self.labels) and (levels := self.colour_bar.levels):
            painter.setFont(self.font())
            labels.paint(painter, self.camera, path, levels[0] + 0.52 * (levels[1] - levels[0]))
        else:
            path.paint(painter, theme.PATH, 2.5)


class TablePanel(QWidget):
    def __init__(self, document: Document, jobs: Jobs, inspector: Inspector) -> None:
        super().__init__()
        self._inspector = inspector
        self.plot = TablePlot(document, jobs)
        self.layer = choice_box(
            self.tr("Layer"),
            self.tr(
                "With a cost to open a gap, each cell keeps three scores. Show one, or the best."
            ),
            *((self.tr(name), int(layer), self.tr(tip)) for layer, (name, tip) in _LAYERS.items()),
        )
        controls = QHBoxLayout()
        controls.setContentsMargins(8, 4, 8, 4)
        controls.setSpacing(6)
        controls.addWidget(QLabel(self.tr("Layer")))
        controls.addWidget(self.layer)
        controls.addStretch()
        self.whole, self.cells = add_zoom_buttons(controls, self.plot)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(controls)
        layout.addWidget(self.plot)
        self.layer.currentIndexChanged.connect(
            lambda: self.plot.set_layer(Layer(self.layer.currentData()))
        )
        self.plot.cell_changed.connect(self._inspect)

    def showEvent(self, event: QShowEvent) -> None:
        self._inspect()

    def _inspect(self) -> None:
        if not self.isVisible():
            return
        result, cell = self.plot.result, self.plot.cell
        self._inspector.explain(
            partial(explain_table_cell, result, *cell) if result and cell else None,
            self.tr(
                "Each cell holds the best score of an alignment that ends there. The orange path "
                "is the alignment shown below.\n\nPoint at a cell to see its arithmetic. Scroll "
                "to zoom, drag to pan, and double-click to read the numbers."
            ),
        )


def _frame(table: Table, layer: Layer, viewport: Viewport, progress: Progress) -> Frame:
    picture = table_picture(table, layer, viewport, progress=progress)
    possible = picture.values[np.isfinite(picture.values)]
    low, high = (float(possible.min()), float(possible.max())) if possible.size else (0.0, 0.0)
    if high - low <= abs(high) * 1e-6:
        low, high = low - max(1, abs(low) * 1e-5), high + max(1, abs(high) * 1e-5)
    small = len(viewport.rows) * len(viewport.columns) <= MOST_LABELLED_CELLS
    labels = CellLabels.of(table, layer, viewport) if small else None
    shades = np.clip((picture.values - low) * (254 / (high - low)) + 1, 1, 255).astype(np.uint8)
    shades[np.isinf(picture.values)] = 0
    return Frame(picture.viewport, shades, _Legend((low, high), labels))


def _colour(
    levels: tuple[float, float], frame: Frame, shades: NDArray[np.uint8]
) -> tuple[NDArray[np.uint8], NDArray[np.uint8]]:
    """Any frame is put on the colour bar's scale through its colours, leaving its pixels be."""
    scores = np.linspace(frame.extra.levels[0], frame.extra.levels[1], 255)
    return shades, _COLOURS[[0, *np.interp(scores, levels, (1, 255)).round().astype(int).tolist()]]
