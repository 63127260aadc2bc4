"""Pans and zooms over a grid of any shape."""

import math
from dataclasses import dataclass
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal

LARGEST_CELL = 110
_LARGEST_FITTED_CELL = 76.0


@dataclass(frozen=True, slots=True)
class AxisSpan:
    """The part of one axis that is on screen, and its scale."""

    start: float
    scale: float
    """Pixels for each cell."""
    pixels: float
    cells: range
    """All the cells of the grid along this axis."""

    @property
    def stop(self) -> float:
        return self.start + self.pixels / self.scale

    def to_pixels(self, place: Any) -> Any:
        return (place - self.start) * self.scale

    def to_place(self, pixels: float) -> float:
        return self.start + pixels / self.scale

    def visible(self, margin: float = 0) -> range:
        """Return the cells on screen, plus `margin` times as many on either side."""
        extra = margin * (self.stop - self.start)
        return range(
            max(math.floor(self.start - extra + 0.5), self.cells.start),
            min(math.ceil(self.stop + extra + 0.5), self.cells.stop),
        )

    def cell_at(self, pixels: float) -> int | None:
        cell = math.floor(self.to_place(pixels) + 0.5)
        return cell if cell in self.cells and 0 <= pixels <= self.pixels else None


class Camera(pg.ViewBox):
    """The zoom and the pan of a plot.

    The whole grid fills the view, whatever its shape. Zooming in first widens the axis that was
    squeezed more, so that cells have their proper shape by the time they can be read.
    """

    moved = Signal()
    clicked = Signal(QPointF, bool)
    """The point that was clicked, and whether Shift was held."""
    double_clicked = Signal(QPointF)

    def __init__(self, cell_height: float) -> None:
        """`cell_height` is in cell widths."""
        super().__init__(invertY=True, enableMenu=False, defaultPadding=0)
        self.disableAutoRange()
        self.across = self.down = AxisSpan(0, 1, 1, range(1))
        self._cell_height = cell_height
        self._zoom = 0.0  # the width of a cell in pixels; too few means the whole
        self.sigResized.connect(lambda: self._place(self.across.start, self.down.start))

    @property
    def pose(self) -> tuple[float, float, float]:
        """The arguments with which `look_at` returns to this view."""
        centre = self.rect().center()
        return self.down.to_place(centre.y()), self.across.to_place(centre.x()), self._zoom

    @property
    def is_zoomed(self) -> bool:
        return self._zoom > 0

    def set_grid(self, rows: range, columns: range) -> None:
        self.across, self.down = AxisSpan(0, 1, 1, columns), AxisSpan(0, 1, 1, rows)
        self.fit()

    def fit(self) -> None:
        self._zoom = 0
        self._place(0, 0)

    def zoom_by(self, factor: float, at: QPointF | None = None) -> None:
        at = self.rect().center() if at is None else at
        x, y = self.across.to_place(at.x()), self.down.to_place(at.y())
        zoom = min(self.across.scale, self.down.scale / self._cell_height)
        self._zoom = min(zoom * factor, LARGEST_CELL)
        across, down = self._scales()
        self._place(x - at.x() / across, y - at.y() / down)

    def pan_by(self, pixels: QPointF) -> None:
        self._place(self.across.to_place(pixels.x()), self.down.to_place(pixels.y()))

    def look_at(self, i: float, j: float, zoom: float | None = None) -> None:
        self._zoom = self._zoom if zoom is None else min(zoom, LARGEST_CELL)
        across, down = self._scales()
        self._place(j - self.width() / 2 / across, i - self.height() / 2 / down)

    def frame(self, first: tuple[int, int], last: tuple[int, int], most_zoom: float) -> None:
        """Show the cells from one corner to the other, with a little room around them."""
        height, width = (1.2 * (end - start) + 3 for start, end in zip(first, last, strict=True))
        zoom = min(self.width() / width, self.height() / height / self._cell_height, most_zoom)
        self.look_at((first[0] + last[0]) / 2, (first[1] + last[1]) / 2, zoom)

    def cell_at(self, point: QPointF) -> tuple[int, int] | None:
        i, j = self.down.cell_at(point.y()), self.across.cell_at(point.x())
        return None if i is None or j is None else (i, j)

    def point_of(self, i: float, j: float) -> QPointF:
        return QPointF(self.across.to_pixels(j), self.down.to_pixels(i))

    def grid_rect(self) -> QRectF:
        """Return the part of the view that the grid covers. A tiny grid does not cover all of
        it."""
        corner = self.point_of(self.down.cells.stop - 0.5, self.across.cells.stop - 0.5)
        return QRectF(0, 0, min(corner.x(), self.width()), min(corner.y(), self.height()))

    def _scales(self) -> tuple[float, float]:
        across = max(self.width(), 1) / len(self.across.cells)
        down = max(self.height(), 1) / len(self.down.cells)
        largest = _LARGEST_FITTED_CELL
        if min(across, down) > largest / 2:  # cells that can be read stay near square
            largest = min(largest, 1.3 * min(across, down))
        across, down = min(across, largest), min(down, largest)
        return max(self._zoom, across), max(self._zoom * self._cell_height, down)

    def _place(self, x: float, y: float) -> None:
        across, down = self._scales()
        self.across = _within_grid(x, across, max(self.width(), 1), self.across.cells)
        self.down = _within_grid(y, down, max(self.height(), 1), self.down.cells)
        self.setRange(
            xRange=(self.across.start, self.across.stop),
            yRange=(self.down.start, self.down.stop),
            padding=0,
        )
        self.moved.emit()

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        self.zoom_by(2 ** (event.delta() / 240), event.pos())
        event.accept()

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        self.pan_by(QPointF(event.lastPos() - event.pos()))
        event.accept()

    def mouseClickEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            event.accept()
            if event.double():
                self.double_clicked.emit(QPointF(event.pos()))
            else:
                extend = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
                self.clicked.emit(QPointF(event.pos()), extend)

    def keyPressEvent(self, event: Any) -> None:
        event.ignore()  # keys are the plot's


def _within_grid(start: float, scale: float, pixels: float, cells: range) -> AxisSpan:
    start = max(min(start, cells.stop - 0.5 - pixels / scale), cells.start - 0.5)
    return AxisSpan(start, scale, pixels, cells)
