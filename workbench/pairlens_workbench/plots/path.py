"""The alignment as a line through a plot, with the selected columns marked."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from pairlens.alignment.alignment import charged_columns
from pairlens_workbench import theme
from pairlens_workbench.document import Result
from pairlens_workbench.plots.camera import Camera

_SHORTEST_SEGMENT = 3  # pixels; finer turns cannot be seen, and there may be 100,000 of them
_REACH_OF_A_CLICK = 12
_READABLE = 30


class PathDrawing:
    """Point c of the path is the cell after column c - 1. Everything is drawn in pixels."""

    def __init__(self, camera: Camera, result: Result) -> None:
        self._camera = camera
        self.points = result.columns.path
        self._charged = charged_columns(result.alignment)
        steps = result.columns.steps
        self._turns = np.flatnonzero(steps[1:] != steps[:-1]) + 1

    def columns_on_view(self) -> range:
        """Rows and columns only grow along a path, so those on view are one stretch."""
        spans = self._camera.down.visible(), self._camera.across.visible()
        start, stop = 0, self.points.shape[1] - 1
        for places, span in zip(self.points, spans, strict=True):
            first, after = np.searchsorted(places, (span.start, span.stop)).tolist()
            start, stop = max(start, first - 1), min(stop, after)
        return range(start, stop)

    def nearest_column(self, point: QPointF, *, within_reach: bool = True) -> int | None:
        columns = self.columns_on_view() or range(self.points.shape[1] - 1)
        if not columns:
            return None
        x, y = self._pixels(slice(columns.start + 1, columns.stop + 1))
        distances = np.hypot(x - point.x(), y - point.y())
        nearest = int(distances.argmin())
        cell = tuple(self.points[:, columns[nearest] + 1].tolist())
        reached = distances[nearest] <= _REACH_OF_A_CLICK or self._camera.cell_at(point) == cell
        return columns[nearest] if reached or not within_reach else None

    def paint(self, painter: QPainter, colour: QColor, width: float) -> None:
        """Free end gaps are dotted: they are part of the rows but not of the score."""
        pen = QPen(colour, width, c=Qt.PenCapStyle.FlatCap)
        self._paint_columns(painter, pen, self._charged)
        pen.setStyle(Qt.PenStyle.DotLine)
        self._paint_columns(painter, pen, range(self._charged.start))
        self._paint_columns(painter, pen, range(self._charged.stop, self.points.shape[1] - 1))

    def paint_selection(self, painter: QPainter, selection: range, colour: QColor) -> None:
        """A box around the selected columns' cells, and guides from it to both axes."""
        if not selection:
            return
        first, last = self.points[:, selection.start + 1], self.points[:, selection.stop]
        box = QRectF(self._camera.point_of(*(first - 0.5)), self._camera.point_of(*(last + 0.5)))
        wider, taller = max(0, 5 - box.width() / 2), max(0, 5 - box.height() / 2)
        box = box.adjusted(-wider, -taller, wider, taller)
        view = self._camera.grid_rect().adjusted(-4, -4, 4, 4)
        for guide in (
            QRectF(QPointF(view.left(), box.top()), box.bottomLeft()),
            QRectF(QPointF(box.left(), view.top()), box.topRight()),
        ):
            if self._camera.across.scale < _READABLE:  # there they would dim the numbers
                painter.fillRect(guide.intersected(view), theme.faded(colour, 0.25))
        if box.intersects(view):
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for pen in (QPen(theme.INK, 4), QPen(colour, 2)):
                painter.setPen(pen)
                painter.drawRect(box.intersected(view))

    def _paint_columns(self, painter: QPainter, pen: QPen, columns: range) -> None:
        on_view = self.columns_on_view() if columns else columns
        start, stop = max(columns.start, on_view.start), min(columns.stop, on_view.stop)
        if start >= stop:
            return
        turns = self._turns[slice(*np.searchsorted(self._turns, (start + 1, stop)))]
        x, y = self._pixels(np.concatenate(([start], turns, [stop])))
        # Both ends of a long segment are kept, so no visible corner is cut.
        apart = np.diff((x + y) // _SHORTEST_SEGMENT) > 0
        long = np.diff(x + y) > _SHORTEST_SEGMENT
        kept = np.concatenate(([True], apart[:-1] | long[1:], [True]))
        xs, ys = x[kept].tolist(), y[kept].tolist()
        painter.setPen(pen)
        painter.drawLines([QLineF(*ends) for ends in zip(xs, ys, xs[1:], ys[1:], strict=False)])

    def _pixels(self, which: Any) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        i, j = self.points[:, which]
        return self._camera.across.to_pixels(j), self._camera.down.to_pixels(i)
