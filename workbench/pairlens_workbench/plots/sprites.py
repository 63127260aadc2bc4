"""Texts and arrows that are drawn once and stamped in every frame, at a tenth of the cost."""

import math
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPixmap

from pairlens_workbench.widgets import theme

_ARROW_BOX = 22


class Sprite(NamedTuple):
    """A small picture that is ready to be stamped."""

    pixmap: QPixmap
    width: int
    height: int

    def stamp(self, painter: QPainter, x: float, y: float) -> None:
        """Draw the sprite, centred on x and y."""
        painter.drawPixmap(round(x - self.width / 2), round(y - self.height / 2), self.pixmap)


class Ink(NamedTuple):
    """A font and a colour for a screen, in a form that can key a cache."""

    font: str
    rgb: int
    pixel_ratio: float

    @classmethod
    def of(cls, painter: QPainter, font: QFont, colour: QColor) -> "Ink":
        return cls(font.toString(), colour.rgb(), painter.device().devicePixelRatioF())


@lru_cache(maxsize=4096)
def text_sprite(text: str, ink: Ink, *, upright: bool = True) -> Sprite:
    font = QFont()
    font.fromString(ink.font)
    size = QFontMetricsF(font).size(0, text)
    width, height = math.ceil(size.width()) + 2, math.ceil(size.height())
    sprite = _blank(width, height, ink) if upright else _blank(height, width, ink)
    with QPainter(sprite.pixmap) as painter:
        if not upright:
            painter.translate(0, width)
            painter.rotate(-90)
        painter.setFont(font)
        painter.setPen(QColor(ink.rgb))
        painter.drawText(QRectF(0, 0, width, height), Qt.AlignmentFlag.AlignCenter, text)
    return sprite


@lru_cache(maxsize=64)
def arrow_sprite(degrees: int, ink: Ink, *, bold: bool = False) -> Sprite:
    """Return an arrow. At 0 degrees it points left, and at 90 degrees up."""
    sprite, colour = _blank(_ARROW_BOX, _ARROW_BOX, ink), QColor(ink.rgb)
    reach, barb = (7.0, 3.8) if bold else (5.5, 2.8)
    tip = QPointF(-reach, 0)
    ends = QPointF(reach, 0), tip + QPointF(barb, barb), tip + QPointF(barb, -barb)
    # An arrow lies across two cells, so a halo keeps it visible on the unlike one.
    halo = theme.faded(theme.INK if colour.lightness() > 200 else theme.PAPER, 0.4)
    with QPainter(sprite.pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(_ARROW_BOX / 2 + 0.5, _ARROW_BOX / 2 + 0.5)
        painter.rotate(degrees)
        for stroke, width in ((halo, 3.0), (colour, 1.2)):
            painter.setPen(QPen(stroke, width + 1.4 if bold else width, c=Qt.PenCapStyle.RoundCap))
            painter.drawLines([QLineF(tip, end) for end in ends])
    return sprite


def _blank(width: int, height: int, ink: Ink) -> Sprite:
    pixmap = QPixmap(math.ceil(width * ink.pixel_ratio), math.ceil(height * ink.pixel_ratio))
    pixmap.setDevicePixelRatio(ink.pixel_ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    return Sprite(pixmap, width, height)
