"""Draws the DP matrix as it is taught: a number in each cell, and an arrow for every tie."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPalette, QPen

from pairlens.alignment.arithmetic import Arrow
from pairlens.alignment.score_table import IMPOSSIBLE
from pairlens.alignment.states import Layer, Step
from pairlens.figures.palette import tie_tint
from pairlens.figures.scales import number
from pairlens.pooling import Viewport
from pairlens_workbench.plots.camera import Camera
from pairlens_workbench.plots.path import PathDrawing
from pairlens_workbench.plots.sprites import Ink, Sprite, arrow_sprite, text_sprite
from pairlens_workbench.widgets import theme

_ARROWS = (int(Arrow.DIAGONAL), 1, 1, 36), (int(Arrow.UP), 1, 0, 90), (int(Arrow.LEFT), 0, 1, 0)
"""For each arrow: its flag, the rows up and the columns left to where the score came from, and its
angle."""


@dataclass(frozen=True, slots=True, eq=False)
class CellLabels:
    """The scores and the arrows of the cells of a viewport."""

    viewport: Viewport
    layer: Layer | None
    scores: NDArray[np.int64]
    arrows: NDArray[np.uint8]
    scale: int
    longest: int

    @classmethod
    def of(
        cls,
        viewport: Viewport,
        layer: Layer | None,
        scores: NDArray[np.int64],
        arrows: NDArray[np.uint8],
        scale: int,
    ) -> "CellLabels":
        possible = np.unique(scores[scores != IMPOSSIBLE]).tolist()
        longest = max((len(number(score / scale)) for score in possible), default=2)
        return cls(viewport, layer, scores, arrows, scale, longest)

    def fit(self, camera: Camera, font: QFont) -> bool:
        width, height = cell_size(font, self.longest)
        return camera.across.scale >= width and camera.down.scale >= height

    def paint(
        self,
        painter: QPainter,
        camera: Camera,
        path: PathDrawing | None,
        shares: dict[tuple[int, int, int], float],
        dark_below: float,
        until: tuple[int, int] | None = None,
    ) -> None:
        """Draw the numbers and the arrows.

        Cells that score under `dark_below` are dark, and get light ink. `shares` says what share of
        the optima takes each tied step into a cell.
        """
        rows = _overlap(self.viewport.rows, camera.down.visible())
        columns = _overlap(self.viewport.columns, camera.across.visible())
        width, height = camera.across.scale, camera.down.scale
        xs = [camera.across.to_pixels(j) for j in columns]
        ys = [camera.down.to_pixels(i) for i in rows]
        if not xs or not ys:
            return
        _paint_grid(painter, xs, ys, width, height)
        taken = path.moves_on_view() if path else {}
        if self.layer is None:  # only pairs have a number here, and none has arrows
            shares, taken = {}, {cell: move for cell, move in taken.items() if move[0] == Step.PAIR}
        through: dict[tuple[int, int], float] = defaultdict(float)
        for (i, j, _), share in shares.items():
            through[i, j] += share
        tints = {cell: QColor(tie_tint(share)) for cell, share in through.items()}
        # Only where the number shown is the path's own: not in another layer, nor in a free gap.
        tints |= {
            cell: theme.PATH_CELL
            for cell, (step, scored) in taken.items()
            if scored and self.layer in (None, Layer.BEST, step)
        }
        for (i, j), tint in tints.items():
            corner = camera.point_of(i - 0.5, j - 0.5)
            painter.fillRect(QRectF(corner.x(), corner.y(), width, height), tint)

        part = tuple(
            slice(displayed.start - whole.start, displayed.stop - whole.start)
            for displayed, whole in ((rows, self.viewport.rows), (columns, self.viewport.columns))
        )
        dark, light, bold, tied = (
            Ink.of(painter, painter.font(), colour)
            for colour in (theme.INK, theme.PAPER, theme.PATH_ARROW, theme.TIE_ARROW)
        )
        lines = zip(rows, ys, self.scores[part].tolist(), self.arrows[part].tolist(), strict=True)
        for i, y, scores, arrows in lines:
            for j, x, score, flags in zip(columns, xs, scores, arrows, strict=True):
                if until and i and j and (i, j) > until:
                    break
                on_dark = IMPOSSIBLE < score < dark_below * self.scale and (i, j) not in tints
                ink = light if on_dark else dark
                _score_sprite(score, self.scale, ink).stamp(painter, x, y)
                came_by, scored = taken.get((i, j), (None, False))
                for step, (flag, up, left, degrees) in enumerate(_ARROWS):
                    if came_by == step:
                        sprite = arrow_sprite(degrees, bold, bold=scored)
                    elif (i, j, step) in shares:
                        sprite = arrow_sprite(degrees, tied, bold=True)
                    elif flags & flag:
                        sprite = arrow_sprite(degrees, ink)
                    else:
                        continue
                    sprite.stamp(painter, x - left * width / 2, y - up * height / 2)


def paint_unfilled(
    painter: QPainter, camera: Camera, grid: QRectF, newest: tuple[int, int], palette: QPalette
) -> None:
    """Blank the cells after the newest, but for the borders, and frame it."""
    (i, j), size = newest, QSizeF(camera.across.scale, camera.down.scale)
    below = QRectF(camera.point_of(i + 0.5, 0.5), grid.bottomRight())
    beside = QRectF(camera.point_of(i - 0.5, j + 0.5), QSizeF(1e9, size.height() if i else 0))
    painter.save()
    for blank in (each.intersected(grid) for each in (below, beside) if each.isValid()):
        painter.setClipRect(blank)
        painter.fillRect(blank, palette.base())
        if min(size.width(), size.height()) > 8:
            xs, ys = ([x.to_pixels(k) for k in x.visible()] for x in (camera.across, camera.down))
            _paint_grid(painter, xs, ys, size.width(), size.height())
    painter.restore()
    if i:
        painter.setPen(QPen(theme.PATH, 3))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(QRectF(camera.point_of(i - 0.5, j - 0.5), size))


def cell_size(font: QFont, characters: int) -> tuple[float, float]:
    """Return the least width and height that hold a number of this length between its arrows."""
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
