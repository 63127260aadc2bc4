"""A plot of A against B with the alignment's path on it, linked to the document's selection."""

from collections.abc import Callable
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter

from pairlens.alignment.states import Cell
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.labels import no_result_hint
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.axes import ResidueAxis
from pairlens_workbench.plots.badges import badge_at, paint_badges, place_badges
from pairlens_workbench.plots.camera import Camera
from pairlens_workbench.plots.motif_marks import paint_jumps, paint_motif_boxes
from pairlens_workbench.plots.path import PathDrawing
from pairlens_workbench.plots.pins import paint_ban, paint_pin
from pairlens_workbench.plots.tile_loader import TileLoader
from pairlens_workbench.widgets import theme

_PANS = {
    Qt.Key.Key_Left: QPointF(-60, 0),
    Qt.Key.Key_Right: QPointF(60, 0),
    Qt.Key.Key_Up: QPointF(0, -60),
    Qt.Key.Key_Down: QPointF(0, 60),
}
_ZOOMS = {Qt.Key.Key_Plus: 2, Qt.Key.Key_Equal: 2, Qt.Key.Key_Minus: 0.5}


class PairPlot(pg.GraphicsLayoutWidget):
    """The base of the DP matrix and the dot plot. A subclass sets its picture in `show_table`, and
    draws over it in `paint_path`."""

    cell_changed = Signal()
    first_cell = 1
    right_margin = 26  # for half of the last position
    cell_height = 1.0
    readable_cell = 22.0
    """The width in pixels that zooming to cells gives them."""

    def __init__(self, document: Document, jobs: Jobs, name: str, activity: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setAcceptDrops(False)  # they are the window's
        self.setMinimumSize(320, 200)
        self.document, self._jobs = document, jobs
        self.result: PairResult | None = None
        self.path: PathDrawing | None = None
        self._compared: PathDrawing | None = None
        self._plain: PathDrawing | None = None
        self.matches: list[PathDrawing] = []
        self._pointer: QPointF | None = None
        self._marked: Cell | None = None
        self._announced: Cell | None = None
        self._resume: Callable[[], None] | None = None

        self.camera = Camera(self.cell_height)
        self.tiles = TileLoader(self.camera, jobs, activity)
        self._axes = ResidueAxis(self.camera, on_top=False), ResidueAxis(self.camera, on_top=True)
        self.ci.setSpacing(0)
        self.ci.setContentsMargins(6, 2, self.right_margin, 10)
        self.addItem(self._axes[1], 0, 1)
        self.addItem(self._axes[0], 1, 0)
        self.addItem(self.camera, 1, 1)
        self._overlay = _Overlay(self.camera, self._paint_overlay)
        self.setBackground(self.palette().base().color())

        document.result_changed.connect(self._follow_result)
        self.tiles.renewed.connect(self._forget_interruption)
        document.selection_changed.connect(self._follow_selection)
        document.overlays.lanes_changed.connect(self._follow_lanes)
        document.alternatives_changed.connect(self._follow_matches)
        document.region_chosen.connect(
            lambda first, last: self.camera.frame(first, last, self.readable_cell)
        )
        for changed in (document.inputs_changed, jobs.activity_changed):
            changed.connect(self._refresh_hint)
        for changed in (document.inputs_changed, document.overlays.occurrences_changed):
            changed.connect(self._overlay.update)
        self.camera.clicked.connect(self.select_at)
        self.camera.double_clicked.connect(self.double_click_at)
        self.camera.moved.connect(self._announce_cell)
        self.scene().sigMouseMoved.connect(self._point_at)
        self.tiles.changed.connect(self._overlay.update)
        self.tiles.interrupted.connect(lambda error: self.interrupt(error, self.tiles.retry))
        self.ci.hide()

    def show_table(self, *, same_grid: bool) -> None:
        raise NotImplementedError

    def paint_path(self, painter: QPainter, path: PathDrawing) -> None:
        raise NotImplementedError

    def recolour(self) -> None:
        raise NotImplementedError

    @property
    def cell(self) -> Cell | None:
        """The cell to explain: under the pointer, or else the last one clicked or selected."""
        if self.result is None:
            return None
        pointed = None if self._pointer is None else self.camera.cell_at(self._pointer)
        return pointed or self._chosen_cell()

    def visible_ranges(self) -> dict[str, tuple[int, int] | None]:
        """Return `crop_a` and `crop_b` for a figure of the visible part: the first and the last
        position in each record, or None if the whole sequence is visible."""
        ranges: dict[str, tuple[int, int] | None] = {"crop_a": None, "crop_b": None}
        if self.result is None or not self.camera.is_zoomed:
            return ranges
        spans = self.camera.down, self.camera.across
        for key, sequence, span in zip(ranges, self.result.alignment.sequences, spans, strict=True):
            cells = span.visible()
            first, last = sorted(sequence.position(max(k, 1) - 1) for k in (cells[0], cells[-1]))
            ranges[key] = None if last - first + 1 == len(sequence) else (first, last)
        return ranges

    def zoom_to_cells(self) -> None:
        """Zoom in at the chosen cell, or else where the path passes nearest the middle of the
        view."""
        if self.path is None:
            return
        middle = self.camera.rect().center()
        column = self.path.nearest_column(middle, within_reach=False)
        on_path = None if column is None else self._cell_of(column)
        self.camera.look_at(*(self._chosen_cell() or on_path or (0, 0)), self.readable_cell)

    def redraw(self) -> None:
        self._overlay.update()

    def _chosen_cell(self) -> Cell | None:
        cursor = self.document.cursor
        return self._marked if cursor is None else self._cell_of(cursor)

    def _cell_of(self, column: int) -> Cell | None:
        result = self.document.result
        if self.result is not result or self.result is None or column >= len(self.result.columns):
            return None
        i, j = self.result.columns.path[:, column + 1].tolist()
        return i, j

    def _follow_result(self) -> None:
        before, self.result = self.result, self.document.result
        same_grid = self.result is not None and self.result.has_sequences_of(before)
        self.path = None if self.result is None else PathDrawing(self.camera, self.result.displayed)
        compared = None if self.result is None else self.result.compared
        if compared is not (None if before is None else before.compared):
            self._compared = None if compared is None else PathDrawing(self.camera, compared)
        plain = None if self.result is None else self.result.plain
        self._plain = None if plain is None else PathDrawing(self.camera, plain)
        self.ci.setVisible(self.result is not None)
        if not same_grid:
            self._marked = None
            self.tiles.set_source(None, same_grid=False)
        if self.result is not None and (before is None or before.table is not self.result.table):
            if not same_grid:
                a, b = self.result.alignment.sequences
                self._axes[0].set_sequence(a)
                self._axes[1].set_sequence(b)
                self.camera.set_grid(*(range(self.first_cell, len(each) + 1) for each in (a, b)))
            self.show_table(same_grid=same_grid)
            self.ci.layout.activate()
        elif self.path is not None and not self.path.columns_on_view():  # another local match
            self.camera.look_at(*self.path.points[:, self.path.points.shape[1] // 2].tolist())
        self.viewport().update()
        self.cell_changed.emit()

    def _follow_lanes(self) -> None:
        for axis, lanes in zip(self._axes, self.document.overlays.lanes, strict=True):
            axis.set_lanes(lanes)

    def _follow_matches(self) -> None:
        self.matches = [
            PathDrawing(self.camera, each) for each in self.document.alternatives.matches or ()
        ]
        self.redraw()

    def _follow_selection(self) -> None:
        self._marked = None
        chosen = self.document.selection
        if (cell := self._chosen_cell()) and self.path is not None:
            on_view = self.path.columns_on_view()  # its first and last reach out of the view
            if chosen.stop <= on_view.start + 1 or chosen.start >= on_view.stop - 1:
                self.camera.look_at(*cell)
        self.redraw()
        self._announce_cell()

    def badges(self) -> dict[int, QPointF]:
        return place_badges([match.middle() for match in self.matches])

    def select_at(self, point: QPointF, extend: bool) -> None:
        if self.is_undrawn and (resume := self._resume):
            self._forget_interruption()
            resume()
            return
        if not extend and (numbered := badge_at(self.badges(), point)) is not None:
            self.document.match_clicked.emit(numbered)
            return
        column = self.path.nearest_column(point, within_reach=not extend) if self.path else None
        if column is not None:
            self.document.select(column, extend=extend)
            return
        for place, match in enumerate(self.matches):
            if match.nearest_column(point) is not None:
                self.document.match_clicked.emit(place)
                return
        self.document.clear_selection()
        self._marked = self.camera.cell_at(point)
        self.redraw()
        self._announce_cell()

    def double_click_at(self, point: QPointF) -> None:
        if cell := self._chosen_cell() or self.camera.cell_at(point):
            self.camera.look_at(*cell, self.readable_cell)

    def _point_at(self, scene_point: QPointF) -> None:
        self._pointer = self.camera.mapFromScene(scene_point)
        for axis in self._axes:
            axis.point_at(scene_point)
        self._announce_cell()

    def _announce_cell(self) -> None:
        if self.cell != self._announced:
            self._announced = self.cell
            self.cell_changed.emit()

    def interrupt(self, error: str, resume: Callable[[], None]) -> None:
        """Say that the picture failed, or with no error that it was stopped, and offer `resume`."""
        self._resume = resume
        text = error or tr("{0}: stopped before the picture was complete.").format(
            self.accessibleName()
        )
        tone = Tone.ERROR if error else Tone.NOTICE
        message = Message(text, tone, (tr("Draw it"), resume))
        self.document.say(self.accessibleName(), message)
        self.redraw()

    def _forget_interruption(self) -> None:
        self._resume = None
        self.document.say(self.accessibleName(), None)

    @property
    def is_undrawn(self) -> bool:
        """Whether the plot is empty only because its picture was interrupted."""
        return bool(self._resume) and self.tiles.is_blank and self.tiles.share_done is None

    def _paint_overlay(self, painter: QPainter) -> None:
        grid = self.camera.grid_rect()
        painter.setClipRect(grid)
        if self.tiles.is_blank and (share := self.tiles.share_done) is not None:
            painter.setPen(theme.muted(self.palette()))
            corner = Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignRight
            text = tr("Computing the picture… {0:.0f} %").format(100 * share)
            painter.drawText(grid.adjusted(0, 8, -12, 0), corner, text)
        if self.is_undrawn:
            painter.fillRect(grid, self.palette().window())
            text = tr("This picture was not drawn. Click here to draw it.")
            theme.paint_hint(painter, grid, text, self.palette())
            return
        painter.setPen(theme.faded(self.palette().text().color(), 0.35))
        painter.drawRect(grid.adjusted(0.5, 0.5, -0.5, -0.5))
        if self.path is not None:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for match in self.matches:
                match.paint(painter, theme.faded(theme.MATCH, 0.8), 5)
            if found := self.document.overlays.occurrences:
                paint_motif_boxes(painter, self.camera, found)
            if self._compared is not None:
                self._compared.paint(painter, theme.COMPARED, 2)
            self.paint_path(painter, self.path)
            if self._plain is not None and self.result is not None:
                self._plain.paint(painter, theme.PLAIN, 2, Qt.PenStyle.DashLine)
                paint_jumps(painter, self.camera, self.result.alignment)
            paint_badges(painter, self.badges())
            self.path.paint_selection(painter, self.document.selection, theme.SELECTION)
        if edits := self.document.edits:
            # In a readable cell, towards a corner and off the number.
            aside = 0.33 if self.camera.across.scale > 40 else 0
            for cells, paint in (
                (edits.constraints.pins, paint_pin),
                (edits.constraints.forbidden, paint_ban),
            ):
                for i, j in cells:
                    if grid.contains(centre := self.camera.point_of(i + aside * 0.7, j - aside)):
                        paint(painter, centre, 5)
        if self._marked is not None:
            painter.setPen(pg.mkPen(theme.SELECTION, width=2))
            radii = (max(span.scale / 2, 4) for span in (self.camera.across, self.camera.down))
            painter.drawEllipse(self.camera.point_of(*self._marked), *radii)

    def _refresh_hint(self) -> None:
        if self.result is None or self.tiles.is_blank:
            self.viewport().update()

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        if self.result is None:
            room = self.sceneRect().adjusted(30, 0, -30, 0)
            theme.paint_hint(painter, room, self._hint(), self.palette())

    def _hint(self) -> str:
        if any(run.compiling for run in self._jobs.active):
            return tr(
                "Compiling the aligner for this processor.\nThis takes some seconds, only once."
            )
        if self._jobs.active:
            return f"{self._jobs.active[0].label}…"
        return no_result_hint(self.document.inputs)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:  # the context menu acts on this cell
            self.document.clear_selection()
            point = self.camera.mapFromScene(self.mapToScene(event.position().toPoint()))
            self._marked = self.camera.cell_at(point)
        else:
            super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _PANS:
            self.camera.pan_by(_PANS[key])
        elif key in _ZOOMS:
            self.camera.zoom_by(_ZOOMS[key])
        elif key == Qt.Key.Key_Escape:
            self.document.clear_selection()
        else:
            event.ignore()

    def event(self, event: QEvent) -> bool:
        kind = event.type()
        if not hasattr(self, "_overlay"):  # still being built
            pass
        elif kind in (QEvent.Type.Show, QEvent.Type.Hide):
            if not event.spontaneous():  # a minimised window carries on
                self.tiles.set_awake(kind == QEvent.Type.Show)
        elif kind == QEvent.Type.Leave:
            self._pointer = None
            self._announce_cell()
        elif kind == QEvent.Type.PaletteChange:
            self.setBackground(self.palette().base().color())
            self.recolour()
        return bool(super().event(event))


class _Overlay(pg.GraphicsWidget):
    """An item over the camera that paints in pixels, which stay exact at any zoom."""

    def __init__(self, camera: Camera, paint: Callable[[QPainter], None]) -> None:
        super().__init__(camera)
        self._paint = paint
        self.setZValue(100)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        camera.sigResized.connect(lambda: self.resize(camera.size()))
        camera.moved.connect(self.update)

    def paint(self, painter: QPainter, option: Any, widget: Any) -> None:
        self._paint(painter)
