"""The table as it is taught: a number in each cell, and an arrow for every tie."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from pairlens.alignment.arithmetic import Arrow, tied_arrows
from pairlens.alignment.states import Layer
from pairlens.alignment.table import IMPOSSIBLE, Table
from pairlens.pooling import Viewport
from pairlens_workbench import theme
from pairlens_workbench.plots.camera import Camera
from pairlens_workbench.plots.path import PathDrawing
from pairlens_workbench.plots.sprites import Ink, Sprite, arrow_sprite, text_sprite
from pairlens_workbench.words import number

MOST_LABELLED_CELLS = 40_000
_ARROWS = (int(Arrow.DIAGONAL), 1, 1, 36), (int(Arrow.UP), 1, 0, 90), (int(Arrow.LEFT), 0, 1, 0)
"""Each points back to where the score came from: so many rows up, so many columns left."""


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
        dark, light, bold = (
            Ink.of(painter, painter.font(), colour)
            for colour in (theme.INK, theme.PAPER, theme.PATH_ARROW)
        )
        lines = zip(rows, ys, self.scores[part].tolist(), self.arrows[part].tolist(), strict=True)
        for i, y, scores, arrows in lines:
            for j, x, score, flags in zip(columns, xs, scores, arrows, strict=True):
                on_dark = IMPOSSIBLE < score < dark_below * self.scale and (i, j) not in on_path
                ink = light if on_dark else dark
                _score_sprite(score, self.scale, ink).stamp(painter, x, y)
                step = taken.get((i, j))
                for flag, up, left, degrees in _ARROWS:
                    if step == (up, left):
                        sprite = arrow_sprite(degrees, bold, bold=True)
                    elif flags & flag:
                        sprite = arrow_sprite(degrees, ink)
                    else:
                        continue
                    sprite.stamp(painter, x - left * width / 2, y - up * height / 2)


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


@lru_cache(maxsize=4096)
def _score_sprite(score: int, scale: int, ink: Ink) -> Sprite:
    return text_sprite("−∞" if score == IMPOSSIBLE else number(score / scale), ink)
