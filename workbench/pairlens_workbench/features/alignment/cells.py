"""Turns a block of letters and colours into a picture, at any size of a residue."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRect
from PySide6.QtGui import QColor, QFont, QFontMetrics, QFontMetricsF, QImage, QPainter, QPalette

from pairlens.alignment.colours import ColourScheme
from pairlens.alignment.columns import GAP
from pairlens.alignment.symbols import GAP_CODE, SYMBOLS
from pairlens_workbench.widgets import theme

_FONT_SCALES = {-3: 0.62, -2: 0.76, -1: 0.92, 0: 1.12, 1: 1.4, 2: 1.8}
_PIXELS = {-7: 1, -6: 2, -5: 3, -4: 5}
"""The side of a cell at the zooms that are too small for letters."""


class CellSize(NamedTuple):
    """The size of a residue's cell, and the font of its letter if it has room for one."""

    width: int
    height: int
    font: QFont | None

    @classmethod
    def at(cls, zoom: int, beside: QFont, *, compact: bool) -> "CellSize":
        """Many rows are `compact`: their capitals need no room below the baseline."""
        if zoom in _PIXELS:
            return cls(_PIXELS[zoom], _PIXELS[zoom], None)
        metrics = QFontMetrics(font := theme.residue_font(beside, _FONT_SCALES[zoom]))
        height = round(metrics.capHeight() * 1.6) if compact else metrics.height()
        return cls(metrics.horizontalAdvance("W") + (2 if zoom >= 0 else 1), height, font)


class CellPictures:
    """Holds a tile for every symbol in every colour of a scheme.

    A block is put together from these by numpy, which is far quicker than drawing each letter.
    """

    def __init__(
        self, size: CellSize, scheme: ColourScheme, palette: QPalette, ratio: float
    ) -> None:
        self._width, self._height = math.ceil(size.width * ratio), math.ceil(size.height * ratio)
        symbols, palette = f"{SYMBOLS}·", _on_paper(palette) if scheme.is_on_paper else palette
        count = len(scheme.palette) * len(symbols)
        image = QImage(count * self._width, self._height, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            painter.scale(self._width / size.width, self._height / size.height)
            for index, (look, symbol) in enumerate(product(_looks(scheme, size.font), symbols)):
                box = QRect(index * size.width, 0, size.width, size.height)
                painter.setClipRect(box)
                _paint_tile(
                    painter, box, scheme.gap_sign if symbol == GAP else symbol, look, palette
                )
        pixels = np.frombuffer(image.constBits(), np.uint32)
        self._tiles = pixels.reshape(self._height, count, self._width).copy()
        self._symbols = len(symbols)

    def image(self, codes: NDArray[np.uint8], colours: NDArray[np.uint8]) -> QImage:
        tiles = colours.astype(np.intp) * self._symbols + codes
        height, width = len(codes) * self._height, codes.shape[1] * self._width
        image = QImage(width, height, QImage.Format.Format_RGB32)
        pixels = np.frombuffer(image.bits(), np.uint32).reshape(
            len(codes), self._height, -1, self._width
        )
        pixels[:] = self._tiles.take(tiles, axis=1).swapaxes(0, 1)
        return image


class _Look(NamedTuple):
    """The ground, the ink and the font of one entry of a scheme."""

    ground: str | None
    ink: str | None
    font: QFont | None


def _looks(scheme: ColourScheme, font: QFont | None) -> list[_Look]:
    looks = [_Look(*colours, font) for colours in zip(scheme.palette, scheme.inks, strict=True)]
    if font is not None and (index := scheme.bold_index) is not None:
        (bold := QFont(font)).setBold(True)
        looks[index] = looks[index]._replace(font=bold)
    return looks


def _on_paper(palette: QPalette) -> QPalette:
    paper = QPalette(palette)
    paper.setColor(QPalette.ColorRole.Base, theme.PAPER)
    paper.setColor(QPalette.ColorRole.Text, theme.INK)
    return paper


def _paint_tile(painter: QPainter, box: QRect, symbol: str, look: _Look, palette: QPalette) -> None:
    (ground, ink, font), is_residue = look, symbol in SYMBOLS[:GAP_CODE]
    base = palette.base().color()
    if font is None and symbol not in (GAP, "."):  # or it could not be told from a gap
        mark = QColor(ink) if ink else palette.text().color()
        base = theme.blend(base, mark, 0.3 if is_residue else 0.08)
    painter.fillRect(box, QColor(ground) if ground else base)
    if font is not None:
        plain = palette.text().color() if is_residue else theme.muted(palette)
        painter.setFont(font)
        painter.setPen(QColor(ink) if ink else theme.INK if ground else plain)
        metrics = QFontMetricsF(font)
        x = box.x() + (box.width() - metrics.horizontalAdvance(symbol)) / 2
        painter.drawText(QPointF(x, round((box.height() + metrics.capHeight()) / 2)), symbol)
