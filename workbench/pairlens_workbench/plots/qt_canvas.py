"""Lets the code that draws figures draw on a widget."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QImage,
    QPainter,
    QPainterPath,
    QPalette,
    QPen,
    QPolygonF,
    QTransform,
)

from pairlens.figures import palette
from pairlens.figures.canvas import GRID, MUTED, Align, Box, Lines, Pen
from pairlens_workbench.widgets import theme

_PIXELS_PER_POINT = 1.6


class QtCanvas:
    """A `Canvas` in pixels, on which the colours of paper and ink follow the theme."""

    def __init__(self, painter: QPainter, colours: QPalette) -> None:
        self._painter, self._metrics = painter, painter.fontMetrics()
        self.size: float = self._metrics.ascent()
        self._clip: Box | None = None
        ink, paper = colours.text().color(), colours.base().color()
        self._themed = {palette.INK: ink, MUTED: theme.muted(colours)}
        self._themed[palette.PAPER] = paper
        self._themed[GRID] = theme.blend(paper, ink, 0.13)
        if theme.is_dark(colours):
            self._themed[palette.NO_ALIGNMENT] = theme.blend(paper, ink, 0.3)
            self._themed[palette.CURVE] = theme.MARGIN

    @property
    def clip(self) -> Box | None:
        return self._clip

    @clip.setter
    def clip(self, box: Box | None) -> None:
        self._clip = box
        if box is not None:
            self._painter.setClipRect(QRectF(*box))
        self._painter.setClipping(box is not None)

    def image(self, channels: NDArray[np.uint8], box: Box) -> None:
        data, (height, width) = channels.tobytes(), channels.shape[:2]
        image = QImage(data, width, height, 3 * width, QImage.Format.Format_RGB888)
        self._painter.drawImage(QRectF(*box), image)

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
        size: float | None = None,
        turned: bool = False,
    ) -> None:
        painter, back = (
            self._painter,
            self.width_of(text) * {"left": 0, "center": 0.5, "right": 1}[align],
        )
        painter.save()
        painter.setPen(self._colour(colour))
        painter.translate(round(x), round(y))
        painter.rotate(-90 if turned else 0)
        painter.scale(scale := (size or self.size) / self.size, scale)
        painter.drawText(-round(back), self._metrics.capHeight() // 2, text)
        painter.restore()

    def stretch_letter(self, letter: str, boxes: ArrayLike, colour: str) -> None:
        outline, brush = _outline_of(letter), self._colour(colour)
        for x, y, width, height in np.reshape(boxes, (-1, 4)).tolist():
            self._painter.fillPath(QTransform(width, 0, 0, height, x, y).map(outline), brush)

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


@cache
def _outline_of(letter: str) -> QPainterPath:
    """Return the path of a bold letter that fills the unit square."""
    font, path = theme.residue_font(QFont(), 8), QPainterPath()
    font.setBold(True)
    path.addText(0, 0, font, letter)
    box = path.boundingRect()
    scaled = QTransform.fromScale(1 / (box.width() or 1), 1 / (box.height() or 1))
    return scaled.map(path.translated(-box.topLeft()))


def _polygon(points: ArrayLike) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in np.asarray(points).tolist()])
