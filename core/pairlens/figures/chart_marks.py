"""The marks of a chart: lines, bars, areas and dots. Each also draws its legend sample."""

import math
from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pairlens.figures.canvas import Box, Canvas, Pen
from pairlens.figures.scales import Levels


@dataclass(frozen=True, slots=True)
class ChartFrame:
    """Converts between the values of a chart and positions on the canvas."""

    box: Box
    across: Levels
    up: Levels

    def x(self, value: Any) -> Any:
        low, high = self.across
        return self.box.x + (value - low) / (high - low) * self.box.width

    def y(self, value: Any) -> Any:
        low, high = self.up
        return self.box.bottom - (value - low) / (high - low) * self.box.height

    def points(self, xs: ArrayLike, ys: ArrayLike) -> NDArray[np.float64]:
        return np.column_stack((self.x(np.asarray(xs, float)), self.y(np.asarray(ys, float))))

    def values_at(self, x: float, y: float) -> tuple[float, float]:
        (left, right), (low, high), box = self.across, self.up, self.box
        return left + (x - box.x) / box.width * (right - left), low + (
            box.bottom - y
        ) / box.height * (high - low)


@dataclass(frozen=True, eq=False)
class Mark(ABC):
    """Something that is drawn on a chart, in the units of its axes."""

    _: KW_ONLY
    key: str = ""
    """The mark's text in the legend."""
    layer: str | None = None

    @abstractmethod
    def draw(self, canvas: Canvas, frame: ChartFrame) -> None: ...

    @abstractmethod
    def _sample(self) -> "Mark":
        """Return a mark of the same style that lies within the unit square."""

    def draw_sample(self, canvas: Canvas, box: Box) -> None:
        self._sample().draw(canvas, ChartFrame(box, (0, 1), (0, 1)))


@dataclass(frozen=True, eq=False)
class Line(Mark):
    """A line through a series of points."""

    xs: ArrayLike
    ys: ArrayLike
    pen: Pen

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        canvas.stroke([frame.points(self.xs, self.ys)], self.pen)

    def _sample(self) -> Mark:
        return replace(self, xs=(0, 1), ys=(0.5, 0.5))


@dataclass(frozen=True, eq=False)
class Rule(Mark):
    """A vertical line at a value. If it lies off the chart, it becomes an arrow at the edge."""

    value: float
    pen: Pen
    text: str = ""

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        box, size, x = frame.box, canvas.size, frame.x(self.value)
        y, inside = box.y + 0.6 * size, min(max(x, box.x), box.right)
        room = 0.4 * size
        if abs(x - inside) < 1e-6:
            canvas.stroke([[(x, box.y), (x, box.bottom)]], self.pen)
        else:
            back, room = math.copysign(size, inside - x), 1.9 * size
            canvas.stroke([[(inside + 1.6 * back, y), (inside + 0.4 * back, y)]], self.pen)
            head = [(inside, y), *((inside + 0.7 * back, y + k * size) for k in (-0.3, 0.3))]
            canvas.polygons([head], self.pen.colour)
        if self.text and inside + room + canvas.width_of(self.text) < box.right:
            canvas.write(self.text, inside + room, y)
        elif self.text:
            canvas.write(self.text, inside - room, y, "right")

    def _sample(self) -> Mark:
        return Line((0, 1), (0.5, 0.5), self.pen)


@dataclass(frozen=True, eq=False)
class Bars(Mark):
    """Vertical bars of equal width that rise from 0."""

    lefts: ArrayLike
    width: float
    heights: ArrayLike
    colour: str

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        lefts, heights = np.asarray(self.lefts, float), np.asarray(self.heights, float)
        lefts, heights = lefts[heights > 0], heights[heights > 0]
        corners = (0, 0), (0, 1), (1, 1), (1, 0)
        points = [frame.points(lefts + x * self.width, y * heights) for x, y in corners]
        canvas.polygons(np.stack(points, axis=1), self.colour)

    def _sample(self) -> Mark:
        return replace(self, lefts=[0], width=1, heights=[1])


@dataclass(frozen=True, eq=False)
class Area(Mark):
    """The filled band between a lower and an upper curve."""

    xs: ArrayLike
    lows: ArrayLike
    highs: ArrayLike
    colour: str

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        under, over = frame.points(self.xs, self.lows), frame.points(self.xs, self.highs)
        canvas.polygons([np.vstack((under, over[::-1]))], self.colour)

    def _sample(self) -> Mark:
        return replace(self, xs=(0, 1), lows=(0, 0), highs=(1, 1))


@dataclass(frozen=True, eq=False)
class Dots(Mark):
    """Points, each drawn as a regular polygon with `corners` corners."""

    xs: ArrayLike
    ys: ArrayLike
    colour: str
    corners: int = 12
    size: float = 1

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        turns = np.arange(self.corners) * 2 * np.pi / self.corners
        radius = self.size * canvas.size * (0.3 if self.corners < 5 else 0.21)
        outline = radius * np.column_stack((np.sin(turns), -np.cos(turns)))
        canvas.polygons(frame.points(self.xs, self.ys)[:, None] + outline, self.colour)

    def _sample(self) -> Mark:
        return replace(self, xs=[0.5], ys=[0.5])


@dataclass(frozen=True, eq=False)
class Patches(Mark):
    """Polygons with one fill colour and one outline."""

    outlines: list[list[tuple[float, float]]]
    colour: str | None
    edge: Pen

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        for count in sorted(set(map(len, self.outlines))):
            alike = np.array([each for each in self.outlines if len(each) == count])
            points = frame.points(*alike.reshape(-1, 2).T).reshape(alike.shape)
            canvas.polygons(points, self.colour, self.edge)

    def _sample(self) -> Mark:
        return replace(self, outlines=[[(0, 0), (0, 1), (1, 1), (1, 0)]])
