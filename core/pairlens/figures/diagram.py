"""Diagrams on a grid of their own, such as trees and maps.

The same code draws them whole in an exported figure, and at any zoom in the window.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Box, Canvas, Pen
from pairlens.figures.chart_marks import ChartFrame
from pairlens.figures.scales import Levels, number, round_values
from pairlens.figures.short_names import cut_in_the_middle

_MAX_PIXELS = 1200


class Diagram(ABC):
    """A drawing on a grid, any part of which can be drawn on a canvas."""

    extent: tuple[float, float]
    """The width and the height of the grid."""
    zooms = True, True

    @abstractmethod
    def room(self, canvas: Canvas, box: Box, spans: tuple[float, float]) -> Box:
        """Return the part of `box`, inside the labels, that `spans` of the grid take."""

    @abstractmethod
    def draw(self, canvas: Canvas, frame: ChartFrame) -> None: ...

    @abstractmethod
    def default_height(self, canvas: Canvas, width: float) -> float: ...

    def lines(self, canvas: Canvas, width: float) -> list[Levels]:
        """Return the range of the grid on each line, for a figure that wraps the diagram."""
        return [(0, self.extent[0])]

    def keys(self) -> list[tuple[str, str | Pen]]:
        """Return the legend: each entry's text, with an area's colour or a line's pen."""
        return []

    def frame(self, canvas: Canvas, box: Box, across: Levels, down: Levels) -> ChartFrame:
        spans = across[1] - across[0], down[1] - down[0]
        return ChartFrame(self.room(canvas, box, spans), across, (down[1], down[0]))


def in_view(levels: Levels, count: float) -> range:
    """Return the items that are visible in a range. Item k lies between k and k + 1."""
    return range(max(math.floor(min(levels)), 0), min(math.ceil(max(levels)), int(count)))


def cell_size(frame: ChartFrame) -> tuple[float, float]:
    return frame.x(1) - frame.x(0), frame.y(1) - frame.y(0)


def corners_of(boxes: ArrayLike) -> NDArray[np.float64]:
    x, y, width, height = np.reshape(np.asarray(boxes, float), (-1, 4)).T
    corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
    return np.array(corners).transpose(2, 0, 1)


@contextmanager
def clipped(canvas: Canvas, box: Box) -> Iterator[None]:
    canvas.clip = box
    try:
        yield
    finally:
        canvas.clip = None


def shortened(canvas: Canvas, text: str, room: float) -> str:
    return cut_in_the_middle(text, canvas.width_of, room)


def draw_heat(
    canvas: Canvas, frame: ChartFrame, values: NDArray[np.generic], highest: float, scale: int = 1
) -> None:
    """Draw a heat map whose cells darken with their values, with the numbers where they fit."""
    rows, columns = in_view(frame.up, len(values)), in_view(frame.across, values.shape[1])
    down, across = (slice(x.start, x.stop, len(x) // _MAX_PIXELS + 1) for x in (rows, columns))
    displayed, (width, height) = np.asarray(values[down, across], float), cell_size(frame)
    colours = _heat()[(displayed / (highest or 1) * 255).clip(0, 255).astype(int)]
    x, y = frame.x(columns.start), frame.y(rows.start)
    with clipped(canvas, frame.box):
        canvas.image(colours, Box(x, y, len(columns) * width, len(rows) * height))
        if height < 1.05 * canvas.size or width < canvas.size:
            return
        texts = [[number(value / scale) for value in row] for row in displayed.tolist()]
        if (
            width
            < canvas.width_of(max((x for row in texts for x in row), key=len)) + 0.5 * canvas.size
        ):
            return
        is_dark = palette.lightness(colours) < 135
        for i, j in np.ndindex(displayed.shape):
            ink = palette.ON_DARK if is_dark[i, j] else palette.ON_LIGHT
            canvas.write(texts[i][j], x + (j + 0.5) * width, y + (i + 0.5) * height, "center", ink)


def room_for_bar(canvas: Canvas, highest: float) -> float:
    widest = max(canvas.width_of(number(x)) for x in round_values((0, highest), highest / 8 or 1))
    return widest + 2.6 * canvas.size


def draw_bar(canvas: Canvas, beside: Box, highest: float) -> None:
    size, highest = canvas.size, highest or 1
    box = Box(beside.right + 0.9 * size, beside.y, 0.9 * size, min(beside.height, 14 * size))
    canvas.image(_heat()[::-1, None], box)
    canvas.polygons(corners_of(box), None, Pen(MUTED))
    for value in round_values((0, highest), highest * max(2 * size / box.height, 1 / 8)):
        y = max(box.bottom - value / highest * box.height, box.y + 0.4 * size)
        canvas.write(number(value), box.right + 0.4 * size, y, colour=MUTED)


def _heat() -> NDArray[np.uint8]:
    """Return colours from light to dark, without the darkest, on which no mark would show."""
    return palette.heat_colours(320)[::-1][:256]
