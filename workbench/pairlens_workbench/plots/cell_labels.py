"""The table as it is taught: a number in each cell, and an arrow for every tie."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPixmap

from pairlens.alignment.arithmetic import Arrow, tied_arrows
from pairlens.alignment.states import Layer
from pairlens.alignment.table import IMPOSSIBLE, Table
from pairlens.pooling import Viewport
from pairlens_workbench import theme
from pairlens_workbench.plots.camera import Camera
from pairlens_workbench.plots.path import PathDrawing
from pairlens_workbench.words import number

MOST_LABELLED_CELLS = 40_000
_ARROW_BOX = 22
_DIRECTIONS = {Arrow.DIAGONAL: (1, 1), Arrow.UP: (1, 0), Arrow.LEFT: (0, 1)}


@dataclass(frozen=True, slots=True, eq=False)
class CellLabels:
    viewport: Viewport
    scores: NDArray[np.int64]
    arrows: NDArray[np.uint8]
    scale: int
    longest: int

    @classmethod
    def of(cls, table: Table, layer: Layer, viewport: Viewport) -> "CellLabels":
        cells = table.cells(viewport.rows, viewport.columns)
        scores, scale = cells[layer], table.pair.scale
        possible = np.unique(scores[scores != IMPOSSIBLE]).tolist()
        longest = max((len(number(score / scale)) for score in possible), default=2)
        return cls(viewport, scores, tied_arrows(cells, layer, table.mode), scale, longest)

    def fit(self, camera: Camera, font: QFont) -> bool:
        width, height = cell_size(font, self.longest)
        return camera.across.scale >= width and camera.down.scale >= height

    def paint(
        self, painter: QPainter, camera: Camera, path: PathDrawing, dark_below: float
    ) -> None:
        """Light ink goes on the cells that score under `dark_below`, which are the dark ones."""
        rows = _overlap(self.viewport.rows, camera.down.visible())
        columns = _overlap(self.viewport.columns, camera.across.visible())
        width, height = camera.across.scale, camera.down.scale
        xs = [camera.across.to_pixels(j) for j in columns]
        ys = [camera.down.to_pixels(i) for i in rows]
        if not xs or not ys:
            return
        _paint_grid(painter, xs, ys, width, height)
        on_view = path.columns_on_view()
        points = path.points[:, on_view.start : on_view.stop + 1].T.tolist() if on_view else []
        for i, j in points:
            corner = camera.point_of(i - 0.5, j - 0.5)
            painter.fillRect(QRectF(corner.x(), corner.y(), width, height), theme.PATH_CELL)
        on_path = {(i, j) for i, j in points}
        taken = {(i, j): (i - h, j - k) for (h, k), (i, j) in pairwise(points)}

        part = tuple(
            slice(shown.start - whole.start, shown.stop - whole.start)
            for shown, whole in ((rows, self.viewport.rows), (columns, self.viewport.columns))
        )
        ratio = painter.device().devicePixelRatioF()
        font, stamps = painter.font().toString(), []
        lines = zip(rows, ys, self.scores[part].tolist(), self.arrows[part].tolist(), strict=True)
        for i, y, scores, arrows in lines:
            for j, x, score, flags in zip(columns, xs, scores, arrows, strict=True):
                lit = score != IMPOSSIBLE and score / self.scale < dark_below
                ink = "light" if lit and (i, j) not in on_path else "dark"
                stamps.append((x, y, _number(score, self.scale, ink, font, ratio)))
                for arrow, (up, left) in _DIRECTIONS.items():
                    bold = taken.get((i, j)) == (up, left)
                    if bold or flags & arrow.value:
                        sprite = _arrow(up, left, "path" if bold else ink, ratio)
                        stamps.append((x - left * width / 2, y - up * height / 2, sprite))
        for x, y, (pixmap, half_width, half_height) in stamps:
            painter.drawPixmap(round(x - half_width), round(y - half_height), pixmap)


def cell_size(font: QFont, characters: int) -> tuple[float, float]:
    """The least that holds a number of this length between its arrows."""
    metrics = QFontMetricsF(font)
    return metrics.horizontalAdvance("0") * characters + 13, metrics.height() + 13


def _overlap(one: range, other: range) -> range:
    return range(max(one.start, other.start), min(one.stop, other.stop))


def _paint_grid(
    painter: QPainter, xs: list[float], ys: list[float], width: float, height: float
) -> None:
    colour = QColor(128, 140, 170, 90)
    right, bottom = round(xs[-1] + width / 2), round(ys[-1] + height / 2)
    for x in xs:
        painter.fillRect(round(x - width / 2), 0, 1, bottom, colour)
    for y in ys:
        painter.fillRect(0, round(y - height / 2), right, 1, colour)


Sprite = tuple[QPixmap, float, float]
"""Drawn once and stamped many times, with half its width and height."""

_INKS = {"light": theme.PAPER, "dark": theme.INK, "path": theme.PATH_ARROW}


@lru_cache(maxsize=4096)
def _number(score: int, scale: int, ink: str, font_name: str, ratio: float) -> Sprite:
    text = "−∞" if score == IMPOSSIBLE else number(score / scale)
    font = QFont()
    font.fromString(font_name)
    size = QFontMetricsF(font).size(0, text)
    sprite = _blank(round(size.width()) + 2, round(size.height()), ratio)
    with QPainter(sprite[0]) as painter:
        painter.setFont(font)
        painter.setPen(_INKS[ink])
        box = QRectF(0, 0, 2 * sprite[1], 2 * sprite[2])
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
    return sprite


@lru_cache(maxsize=64)
def _arrow(up: int, left: int, ink: str, ratio: float) -> Sprite:
    """It points back, to the cell that the score came from."""
    sprite = _blank(_ARROW_BOX, _ARROW_BOX, ratio)
    bold = ink == "path"
    reach, barb = (7.5, 4.0) if bold else (5.5, 2.8)
    with QPainter(sprite[0]) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(sprite[1] + 0.5, sprite[2] + 0.5)
        painter.rotate(45 * (up + (up > left)))
        tip = QPointF(-reach, 0)
        ends = QPointF(reach, 0), tip + QPointF(barb, barb), tip + QPointF(barb, -barb)
        # An arrow lies across two cells, so a halo keeps it visible on the unlike one.
        halo = theme.faded(theme.INK if ink == "light" else theme.PAPER, 0.4)
        for colour, width in ((halo, 3.0), (_INKS[ink], 1.2)):
            painter.setPen(QPen(colour, width + 1.4 * bold, c=Qt.PenCapStyle.RoundCap))
            painter.drawLines([QLineF(tip, end) for end in ends])
    return sprite


def _blank(width: int, height: int, ratio: float) -> Sprite:
    pixmap = QPixmap(round(width * ratio), round(height * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap, width / 2, height / 2
