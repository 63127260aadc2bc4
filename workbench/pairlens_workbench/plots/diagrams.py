"""Shows a diagram, with zoom and pan."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from pairlens.figures.canvas import Box
from pairlens.figures.chart_marks import ChartFrame
from pairlens.figures.diagram import Diagram
from pairlens_workbench.plots.qt_canvas import QtCanvas
from pairlens_workbench.widgets import theme

_EDGE, _DRAG_FROM = 8, 5
_NOTCHES = 100_000
_FEWEST_CELLS = 8
_SMALLEST_PITCH, _AROUND_THE_ROWS = 8.4, 18  # pixels
_ZOOMS = {Qt.Key.Key_Plus: 2, Qt.Key.Key_Equal: 2, Qt.Key.Key_Minus: 0.5}


class DiagramView(QAbstractScrollArea):
    """Shows a tree, a distance matrix or maps. The scroll bars store where the visible part starts,
    and how large it is."""

    clicked = Signal(QPointF)
    double_clicked = Signal(QPointF)
    pointed = Signal(object)
    """The point under the pointer, or None when it leaves."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setMinimumHeight(100)
        self.viewport().setMouseTracking(True)
        self.diagram: Diagram | None = None
        self.frame: ChartFrame | None = None
        self._hint, self._pressed, self._is_dragging = "", QPointF(), False
        self._bars = self.horizontalScrollBar(), self.verticalScrollBar()
        self.fit()

    def show_diagram(self, diagram: Diagram | None, hint: str = "") -> None:
        """Show a diagram, or else the hint. The zoom is kept if the diagram has the same size."""
        before, self.diagram, self._hint = self.diagram, diagram, hint
        if not (before and diagram and type(before) is type(diagram)) or any(
            zooms and x != y
            for zooms, x, y in zip(diagram.zooms, before.extent, diagram.extent, strict=True)
        ):
            self.frame = None
            self.fit()
        self.viewport().update()

    def fit(self) -> None:
        for axis in (0, 1):
            self._show_part(axis, 0, 1)

    def _show_part(self, axis: int, start: float, share: float) -> None:
        bar, page = self._bars[axis], max(round(_NOTCHES * min(share, 1)), 1)
        bar.setRange(0, _NOTCHES - page)
        bar.setPageStep(page)
        bar.setSingleStep(max(page // 12, 1))
        bar.setValue(round(_NOTCHES * start))
        self.viewport().update()

    def levels(self, axis: int) -> tuple[float, float]:
        bar, extent = self._bars[axis], self.diagram.extent[axis] if self.diagram else 1
        return bar.value() / _NOTCHES * extent, (bar.value() + bar.pageStep()) / _NOTCHES * extent

    def zoom_by(self, factor: float, about: QPointF | None = None) -> None:
        if self.diagram is None:
            return
        for axis in np.flatnonzero(self.diagram.zooms).tolist():
            (low, high), extent = self.levels(axis), self.diagram.extent[axis]
            still = (low + high) / 2 if about is None or not self.frame else self.at(about)[axis]
            still, span = min(max(still, low), high), max((high - low) / factor, _FEWEST_CELLS)
            start = still - (still - low) * span / (high - low)
            self._show_part(axis, start / extent, span / extent)

    def bring_into_view(self, axis: int, place: float, most: float = np.inf) -> None:
        """Scroll to a place on an axis, and zoom in if more than `most` units are visible."""
        low, high = self.levels(axis)
        if self.diagram and (high - low > most or not low + 0.4 < place < high - 0.4):
            span, extent = min(high - low, most), self.diagram.extent[axis]
            self._show_part(axis, (place - span / 2) / extent, span / extent)

    def at(self, point: QPointF) -> tuple[float, float]:
        return self.frame.values_at(point.x(), point.y()) if self.frame else (-1, -1)

    def cell_at(self, point: QPointF | None) -> tuple[int, int] | None:
        """Return the row and the column at this point."""
        x, y = (-1, -1) if point is None else self.at(point)
        (left, right), (top, bottom) = self.levels(0), self.levels(1)
        return (int(y), int(x)) if left <= x < right and top <= y < bottom else None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            inside = self.viewport().rect().adjusted(_EDGE, _EDGE // 2, -_EDGE, -_EDGE // 2)
            if self.diagram is None:
                room = inside.adjusted(30, 0, -30, 0)
                theme.paint_hint(painter, room, self._hint, self.palette())
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            top, bottom = self.levels(1)
            pitch, font = (inside.height() - _AROUND_THE_ROWS) / (bottom - top), self.font()
            if _SMALLEST_PITCH <= pitch < 1.1 * self.fontMetrics().ascent():  # small beats absent
                font.setPixelSize(int(pitch / 1.05))
            painter.setFont(font)
            canvas = QtCanvas(painter, self.palette())
            box = Box(inside.x(), inside.y(), inside.width(), inside.height())
            frame = self.diagram.frame(canvas, box, self.levels(0), self.levels(1))
            self.frame = frame if min(frame.box.width, frame.box.height) > 4 else None
            if self.frame:
                self.diagram.draw(canvas, frame)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if turn := event.angleDelta().y():
            self.zoom_by(2 ** (turn / 240), event.position())
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed, self._is_dragging = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved = self._pressed - event.position()
        if not (event.buttons() & Qt.MouseButton.LeftButton and self.frame):
            self.pointed.emit(event.position())
        elif self._is_dragging or moved.manhattanLength() > _DRAG_FROM:
            self._pressed, self._is_dragging = event.position(), True
            shares = moved.x() / self.frame.box.width, moved.y() / self.frame.box.height
            for bar, share in zip(self._bars, shares, strict=True):
                bar.setValue(bar.value() + round(share * bar.pageStep()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and not self._is_dragging:
            self.clicked.emit(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._is_dragging = True  # so that its release is no click
        self.double_clicked.emit(event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if factor := _ZOOMS.get(Qt.Key(event.key())):
            self.zoom_by(factor)
        else:
            super().keyPressEvent(event)
