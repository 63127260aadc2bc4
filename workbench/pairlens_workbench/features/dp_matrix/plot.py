"""The DP matrix as a heatmap, from the whole down to single cells, with every tied path on it."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter

from pairlens.alignment.states import Cell, Layer
from pairlens.alternatives.graph import TiedSteps
from pairlens.projects.view import PairLayer
from pairlens_workbench.features.dp_matrix.cell_labels import CellLabels, cell_size, paint_unfilled
from pairlens_workbench.features.dp_matrix.heatmap import (
    HeatLegend,
    colour,
    near_frame,
    probability_frame,
    score_frame,
)
from pairlens_workbench.features.dp_matrix.tie_lines import paint_ties, shares_on_view, tied_step_at
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.axes import ColourBar
from pairlens_workbench.plots.pair_plot import PairPlot
from pairlens_workbench.plots.path import PathDrawing
from pairlens_workbench.plots.tile_loader import ImageSource
from pairlens_workbench.widgets import theme

_FILLING_KEYS = {Qt.Key.Key_Right: 1, Qt.Key.Key_Space: 1, Qt.Key.Key_Left: -1}


def _dark_below(levels: tuple[float, float]) -> float:
    return levels[0] + 0.52 * (levels[1] - levels[0])


class DpMatrixPlot(PairPlot):
    """The heatmap of one layer. It can also be filled cell by cell, for teaching."""

    move_picked = Signal(object)
    """The user clicked a tied step that the displayed alignment does not take."""
    pair_picked = Signal(int, int)
    filling_changed = Signal()

    first_cell = 0
    right_margin = 8
    cell_height = 0.64  # numbers are wider than they are tall

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs, tr("DP matrix"), tr("Drawing the DP matrix"))
        self.filled: int | None = None
        """The number of inner cells filled so far under Cell by Cell, or None outside it."""
        self.layer: Layer | PairLayer = Layer.BEST
        self._title, self._within = "", 0.0
        self._ties: TiedSteps | None = None
        self.colour_bar = ColourBar()
        self.addItem(self.colour_bar, 1, 2)
        self.tiles.changed.connect(self.recolour)
        document.alternatives_changed.connect(self._follow_ties)

    def set_layer(self, layer: Layer | PairLayer, title: str, within: float) -> None:
        self.layer, self._title, self._within = layer, title, within
        self._renew_source(same_grid=True)

    def fill_up_to(self, count: int | None) -> None:
        """Show this many inner cells. One step past the last cell, the path is traced back."""
        a, b = map(len, self.result.alignment.sequences) if self.result else (0, 0)
        self.filled = None if count is None or count > a * b else max(count, 0)
        if self.filled is not None:
            i, j = self._newest_cell
            rows, columns = (x.visible()[1:-1] for x in (self.camera.down, self.camera.across))
            if self.labels is None or (self.camera.is_zoomed and not (i in rows and j in columns)):
                self.camera.look_at(i, j, self.readable_cell if self.labels is None else None)
        self.redraw()
        self.filling_changed.emit()
        self.cell_changed.emit()

    @property
    def _newest_cell(self) -> Cell:
        if not self.filled or self.result is None:
            return 0, 0
        i, j = divmod(self.filled - 1, self.result.table.shape[1] - 1)
        return i + 1, j + 1

    @property
    def cell(self) -> Cell | None:
        if self.filled is None:
            return super().cell
        return self._newest_cell if self.filled else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.filled is not None and (by := _FILLING_KEYS.get(Qt.Key(event.key()))):
            self.fill_up_to(self.filled + by)
        else:
            super().keyPressEvent(event)

    def _paint_overlay(self, painter: QPainter) -> None:
        if self.filled is None or self.result is None:
            super()._paint_overlay(painter)
            return
        painter.setClipRect(grid := self.camera.grid_rect())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if (labels := self.labels) and (levels := self.colour_bar.levels):
            painter.setFont(self.font())
            labels.paint(painter, self.camera, None, {}, _dark_below(levels), self._newest_cell)
        paint_unfilled(painter, self.camera, grid, self._newest_cell, self.palette())

    def _follow_result(self) -> None:
        new = self.document.result
        if self.filled is not None and not (new and new.has_sequences_of(self.result)):
            self.fill_up_to(None)
        super()._follow_result()

    def show_table(self, *, same_grid: bool) -> None:
        if self.result is None:
            return
        table = self.result.table
        extreme = max(int(np.abs(edge).max()) for edge in (table.last_row(), table.last_column()))
        digits = len(str(max(extreme, abs(table.score)) // table.pair.scale))
        decimals = (
            len(str(max(1000 // table.pair.scale, 1) / 1000)) - 1 if table.pair.scale > 1 else 0
        )
        self.readable_cell = max(cell_size(self.font(), 1 + digits + decimals)[0] + 2, 54)
        if not same_grid:
            self.colour_bar.reserve_for("−" + "0" * max(digits + 1, 4))
        self._ties = None
        self._renew_source(same_grid=same_grid)

    def _follow_ties(self) -> None:
        optima = self.document.alternatives.optima
        ties = optima.tied_steps if optima and optima.stretches else None
        if ties is not self._ties and self.result is self.document.result:
            self._ties = ties
            self._renew_source(same_grid=True)

    def _renew_source(self, *, same_grid: bool) -> None:
        if (result := self.result) is None:
            return
        source: ImageSource
        if self.layer is PairLayer.SHORTFALL:
            source = partial(near_frame, result.near, self._within, self._ties)
        elif self.layer is PairLayer.PROBABILITY:
            source = partial(probability_frame, result.posterior)
        else:
            source = partial(score_frame, result.table, self.layer, self._ties)
        self.tiles.set_source(source, same_grid=same_grid)

    @property
    def legend(self) -> HeatLegend | None:
        frame = self.tiles.shown_frame
        return None if frame is None else frame.extra

    @property
    def labels(self) -> CellLabels | None:
        """The numbers and arrows, when the cells are large enough to hold them."""
        labels = None if self.legend is None else self.legend.labels
        return labels if labels and labels.fit(self.camera, self.font()) else None

    def recolour(self) -> None:
        """Spread the colours over the scores in and around the view, so that any zoom has
        contrast."""
        if frame := self.tiles.frame:
            self.colour_bar.show_levels(self._title, frame.extra.levels)
            self.tiles.set_colouring(partial(colour, frame.extra.levels))
        elif self.tiles.is_blank:
            self.colour_bar.show_levels("", None)

    def paint_path(self, painter: QPainter, path: PathDrawing) -> None:
        ties = None if self.legend is None else self.legend.ties
        if (labels := self.labels) and (levels := self.colour_bar.levels):
            painter.setFont(self.font())
            shares = {} if ties is None else shares_on_view(self.camera, ties)
            labels.paint(painter, self.camera, path, shares, _dark_below(levels))
        else:
            if ties is not None:
                paint_ties(painter, self.camera, ties)
            if self.layer is PairLayer.PROBABILITY:  # the path must not hide its own pairs
                path.paint(painter, theme.faded(theme.PATH, 0.25), 8)
            else:
                path.paint(painter, theme.PATH, 3)

    def select_at(self, point: QPointF, extend: bool) -> None:
        """Pick the tied branch at this point if the zoom sets it apart from the path, or else
        select."""
        apart = min(self.camera.across.scale, self.camera.down.scale) >= 1
        if (
            self._ties is not None
            and self.result
            and apart
            and not extend
            and isinstance(self.layer, Layer)
        ):
            move = tied_step_at(self.camera, self._ties, point)
            if move is not None and not self.result.columns.takes(*move):
                self.move_picked.emit(move)
                return
        super().select_at(point, extend)

    def double_click_at(self, point: QPointF) -> None:
        if self.layer is not PairLayer.SHORTFALL:
            super().double_click_at(point)
        elif cell := self.camera.cell_at(point):
            self.pair_picked.emit(*cell)
