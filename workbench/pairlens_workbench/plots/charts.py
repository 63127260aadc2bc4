"""Shows stacks of charts side by side, drawn by the code that draws the figures."""

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPalette, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from pairlens.figures import palette
from pairlens.figures.canvas import GRID, MUTED, Align, Box, Lines, Pen
from pairlens.figures.chart import Stack, draw_stack, height_around
from pairlens.figures.chart_marks import Frame
from pairlens_workbench import theme

_EDGE, _PIXELS_PER_POINT = 8, 1.6


class ChartView(QWidget):
    clicked = Signal(object)
    """The two values of the first chart at that place."""
    pointed = Signal(object)
    """Likewise, or None when the pointer leaves."""

    def __init__(self, name: str, shares: tuple[float, ...] = (1,)) -> None:
        """`shares` are those of the width that the stacks take."""
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumHeight(120)
        self.setMouseTracking(True)
        self.stacks: tuple[Stack, ...] = ()
        self._shares, self.frames = shares, list[Frame]()

    def show_stacks(self, *stacks: Stack) -> None:
        self.stacks = stacks
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            (font := self.font()).setPointSizeF(font.pointSizeF() * 0.9)
            painter.setFont(font)
            canvas, x, self.frames = _Painted(painter, self.palette()), float(_EDGE), []
            for stack, share in zip(self.stacks, self._shares, strict=False):
                width = share * (self.width() - _EDGE)
                top = 0 if stack[0].title or not stack[0].up.title else 1.5 * canvas.size
                box = Box(x, top, width - _EDGE, self.height() - top - 2)
                x += width
                if box.height > height_around(stack, canvas.size) + 10 and width > 8 * canvas.size:
                    self.frames += (frames := draw_stack(canvas, box, stack))
                    if top:
                        _draw_keys(canvas, stack, frames[0].box)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.frames and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(self.frames[0].values_at(event.position().x(), event.position().y()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.frames:
            self.pointed.emit(self.frames[0].values_at(event.position().x(), event.position().y()))

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit(None)


def _draw_keys(canvas: "_Painted", stack: Stack, under: Box) -> None:
    """Above the chart. Where not all fit, the last are kept: they are the data."""
    size = canvas.size
    marks = list({m.key: m for chart in stack for m in chart.marks if m.key}.values())
    while sum(canvas.width_of(each.key) + 2 * size for each in marks) > under.width + size:
        del marks[0]
    x, y = under.x, under.y - size
    for mark in marks:
        mark.draw_sample(canvas, Box(x, y - 0.4 * size, 0.9 * size, 0.8 * size))
        canvas.write(mark.key, x + 1.2 * size, y)
        x += canvas.width_of(mark.key) + 2 * size


class _Painted:
    """A `Canvas` in pixels, on which the colours of paper and ink follow the theme."""

    def __init__(self, painter: QPainter, colours: QPalette) -> None:
        self._painter, self._metrics = painter, painter.fontMetrics()
        self.size: float = self._metrics.ascent()
        ink, paper = colours.text().color(), colours.base().color()
        self._themed = {palette.INK: ink, MUTED: theme.muted(colours)}
        self._themed[palette.PAPER] = paper
        self._themed[GRID] = theme.blend(paper, ink, 0.13)
        if theme.is_dark(colours):
            self._themed[palette.CURVE] = theme.MARGIN

    def width_of(self, text: str) -> float:
        return self._metrics.horizontalAdvance(text)

    def write(
        self,
        text: str,
        x: float,
        y: float,
        align: Align = "left",
        colour: str = palette.INK,
        *,
        turned: bool = False,
    ) -> None:
        painter, back = (
            self._painter,
            self.width_of(text) * {"left": 0, "center": 0.5, "right": 1}[align],
        )
        painter.save()
        painter.setPen(self._colour(colour))
        painter.translate(round(x), round(y))
        painter.rotate(-90 * turned)
        painter.drawText(-round(back), self._metrics.capHeight() // 2, text)
        painter.restore()

    def stroke(self, lines: Lines, pen: Pen) -> None:
        self._painter.setPen(self._pen(pen))
        for line in lines:
            points = np.asarray(line, float)
            # A hairline is sharp only through the middle of pixels.
            self._painter.drawPolyline(_polygon(points // 1 + 0.5 if pen.width < 0.5 else points))

    def polygons(self, corners: ArrayLike, colour: str | None, edge: Pen | None = None) -> None:
        self._painter.setPen(self._pen(edge) if edge else QPen(Qt.PenStyle.NoPen))
        self._painter.setBrush(self._colour(colour) if colour else Qt.BrushStyle.NoBrush)
        for each in np.asarray(corners, float):
            self._painter.drawPolygon(_polygon(each))

    def _colour(self, name: str) -> QColor:
        return self._themed.get(name) or QColor(name)

    def _pen(self, pen: Pen) -> QPen:
        made = QPen(self._colour(pen.colour), max(pen.width * _PIXELS_PER_POINT, 1))
        if pen.dashes:
            made.setDashPattern(list(pen.dashes))
        return made


def _polygon(points: ArrayLike) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in np.asarray(points).tolist()])
