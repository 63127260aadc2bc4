"""The alignment as a line through a plot, with the selected columns marked."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from pairlens.projects.displayed import DisplayedAlignment
from pairlens_workbench.plots.camera import Camera
from pairlens_workbench.widgets import theme

_LONGEST_SHORT_CUT = 12  # pixels across plus pixels down
_REACH_OF_A_CLICK = 12
_READABLE = 30


class PathDrawing:
    """Draws an alignment as a path, in pixels. Point c of the path is the cell after column c -
    1."""

    def __init__(self, camera: Camera, displayed: DisplayedAlignment) -> None:
        self._camera = camera
        self.points = displayed.columns.path
        self._scored_columns = displayed.scored_columns
        self._shown, self._turns = displayed, displayed.columns.turns
        self._turns_at_zoom: dict[tuple[float, float], NDArray[np.intp]] = {}

    def columns_on_view(self) -> range:
        return self._shown.columns.crossing(
            self._camera.down.visible(), self._camera.across.visible()
        )

    def moves_on_view(self) -> dict[tuple[int, int], tuple[int | None, bool]]:
        return self._shown.moves_in(self.columns_on_view())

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

    def paint(
        self,
        painter: QPainter,
        colour: QColor,
        width: float,
        line: Qt.PenStyle = Qt.PenStyle.SolidLine,
    ) -> None:
        """Draw the path. Free end gaps are dotted, since they are in the rows but not in the
        score."""
        on_view, scored_columns = self.columns_on_view(), self._scored_columns
        for start, stop, style in (
            (scored_columns.start, scored_columns.stop, line),
            (0, scored_columns.start, Qt.PenStyle.DotLine),
            (scored_columns.stop, on_view.stop, Qt.PenStyle.DotLine),
        ):
            start, stop = max(start, on_view.start), min(stop, on_view.stop)
            if start < stop:
                painter.setPen(QPen(colour, width, style, Qt.PenCapStyle.FlatCap))
                self._paint_columns(painter, start, stop)

    def middle(self) -> QPointF | None:
        """Return the middle of the visible part of the path, or None if none is visible."""
        if not (columns := self.columns_on_view()):
            return None
        return self._camera.point_of(*self.points[:, columns[len(columns) // 2]].tolist())

    def paint_selection(self, painter: QPainter, selection: range, colour: QColor) -> None:
        """Draw a box around the cells of the selected columns, and guides from it to both axes."""
        if not selection or selection.stop >= self.points.shape[1]:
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

    def _paint_columns(self, painter: QPainter, start: int, stop: int) -> None:
        turns = self._visible_turns()
        turns = turns[slice(*turns.searchsorted((start + 1, stop)))]
        xs, ys = (each.tolist() for each in self._pixels(np.concatenate(([start], turns, [stop]))))
        painter.drawLines(list(map(QLineF, xs, ys, xs[1:], ys[1:])))

    def _visible_turns(self) -> NDArray[np.intp]:
        """Return the turns that can be told apart at this zoom. A path between genomes has
        100,000."""
        down, across = self._camera.down.scale, self._camera.across.scale
        if min(down, across) >= 1:
            return self._turns
        zoom = 2.0 ** math.ceil(math.log2(down)), 2.0 ** math.ceil(math.log2(across))
        if zoom not in self._turns_at_zoom:
            ends = np.concatenate(([0], self._turns, [self.points.shape[1] - 1]))
            i, j = self.points[:, ends]
            # Both ends of a run are kept when it crosses into another stretch of so many pixels,
            # so what is left out lies within one such stretch.
            kept = np.diff((i * zoom[0] + j * zoom[1]) // _LONGEST_SHORT_CUT) != 0
            self._turns_at_zoom[zoom] = self._turns[kept[:-1] | kept[1:]]
        return self._turns_at_zoom[zoom]

    def _pixels(self, which: Any) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        i, j = self.points[:, which]
        return self._camera.across.to_pixels(j), self._camera.down.to_pixels(i)
