"""The track of the user's marks: symbols, bars and labels, in lanes under the rows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pairlens.figures import palette
from pairlens.figures.canvas import Box, Canvas, Pen
from pairlens.figures.diagram import corners_of
from pairlens.figures.tracks.marks import PlacedMark
from pairlens.figures.tracks.runs import Line, Run
from pairlens.sequences.annotation import Mark, MarkShape

LANE = 1.15
"""The height of a lane, in font sizes."""
MAX_LANES = 10
LABEL_SIZE = 0.9

_LONGEST_LABEL = 80
_CORNERS = {MarkShape.TRIANGLE: 3, MarkShape.STAR: 10, MarkShape.DOT: 20}
_ON_THE_ROWS = MarkShape.BOX, MarkShape.SHADE

Extent = tuple[float, float]


class LaneItem(NamedTuple):
    """A mark in a lane. Its label lies inside it, or in the next lane."""

    placed: PlacedMark
    lane: int
    label: str = ""
    middle: float = 0
    """The middle of the label."""
    is_inside: bool = False

    @property
    def label_lane(self) -> int:
        return self.lane + (bool(self.label) and not self.is_inside)


class _Lanes:
    """The stretches of each lane that are taken."""

    def __init__(self, most: int) -> None:
        self._taken: list[list[Extent]] = [[] for _ in range(most)]

    def take(self, *stacked: Extent) -> int | None:
        """Take the first lanes, one under the other, that have room for these extents."""
        for first in range(len(self._taken) - len(stacked) + 1):
            pairs = list(zip(self._taken[first:], stacked, strict=False))
            if all(x[1] <= y[0] + 1e-6 or y[1] <= x[0] + 1e-6 for own, x in pairs for y in own):
                for own, extent in pairs:
                    own.append(extent)
                return first
        return None


@dataclass(frozen=True)
class MarkLayout:
    """The marks of one line, in lanes from the top."""

    line: Line
    items: list[LaneItem]
    left_out: int
    """How many marks found no room, or none for their label."""

    @classmethod
    def of(
        cls, marks: list[PlacedMark], line: Line, measure: Callable[[str], float], most: int
    ) -> "MarkLayout":
        """Short marks lie nearest the residues. A box or a shade is here only if it has a label. A
        mark that several rows have in the same columns is drawn once."""
        lanes, items, left_out = _Lanes(most), list[LaneItem](), 0
        for placed in sorted(_distinct(marks, line), key=lambda x: (len(x.columns), x.columns[0])):
            item = _placed_in(lanes, placed, line, measure)
            items += [item] if item else []
            left_out += item is None or bool(placed.mark.label) != bool(item.label)
        return cls(line, items, left_out)

    @property
    def lanes(self) -> int:
        return max((item.label_lane + 1 for item in self.items), default=0)

    def draw(self, canvas: Canvas, y: float) -> None:
        pitch, size = LANE * canvas.size, LABEL_SIZE * canvas.size
        for item in self.items:
            for run in (each for each in self.line if each.shared(item.placed.columns)):
                _draw_shape(canvas, run, item.placed, y + (item.lane + 0.5) * pitch)
            if item.label:
                ink = palette.ink_on(item.placed.mark.colour) if item.is_inside else palette.INK
                middle = y + (item.label_lane + (0.5 if item.is_inside else 0.38)) * pitch
                canvas.write(item.label, item.middle, middle, "center", ink, size=size)


def _distinct(marks: list[PlacedMark], line: Line) -> Iterator[PlacedMark]:
    seen = set()
    for placed in marks:
        mark, columns = placed.mark, placed.columns
        key = mark.shape, mark.colour, mark.label, columns
        is_wanted = mark.label or mark.shape not in _ON_THE_ROWS
        if is_wanted and key not in seen and any(run.shared(columns) for run in line):
            seen.add(key)
            yield placed


def _placed_in(
    lanes: _Lanes, placed: PlacedMark, line: Line, measure: Callable[[str], float]
) -> LaneItem | None:
    boxes = [run.box(placed.columns, 0, 0) for run in line if run.shared(placed.columns)]
    (left, right), cell = (extent := (boxes[0].x, boxes[-1].right)), line[0].cell
    first = line[0].left
    last = max(line[-1].right, first + measure("M" * 6))
    text = _cut(placed.mark.label, measure, last - first)
    middle, half = (left + right) / 2, LABEL_SIZE * measure(text) / 2
    is_inside = placed.mark.shape is MarkShape.BAR and 2 * half + cell / 2 <= right - left
    if text and not is_inside:
        middle = max(min(middle, last - half), first + half)
        under = middle - half - cell / 4, middle + half + cell / 4
        if (lane := lanes.take(extent, under)) is not None:
            return LaneItem(placed, lane, text, middle)
        text = ""
    lane = lanes.take(extent)
    return None if lane is None else LaneItem(placed, lane, text, middle, is_inside)


def _cut(text: str, measure: Callable[[str], float], room: float) -> str:
    text = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
    while LABEL_SIZE * measure(text) > room and len(text) > 1:
        text = text[:-2] + "…"
    return text


def _draw_shape(canvas: Canvas, run: Run, placed: PlacedMark, y: float) -> None:
    """A box or a shade is on the rows, and here a bracket leads from it to its label."""
    mark, size = placed.mark, canvas.size
    box = run.box(placed.columns, y - 0.5 * size, size)
    if mark.shape.is_symbol:
        places = [run.x(column + 0.5) for column in placed.residues if column in run.columns]
        radius = min(max(0.56 * run.cell, 0.25 * size), size / 2)
        draw_symbols(canvas, mark, [(x, y) for x in places], radius)
    elif mark.shape is MarkShape.BAR:
        draw_bar(canvas, mark, box)
    else:
        top, bottom = y - 0.2 * size, y + 0.2 * size
        corners = [(box.x, top), (box.x, bottom), (box.right, bottom), (box.right, top)]
        canvas.stroke([corners], Pen(palette.blend(mark.colour, palette.INK, 0.3), 0.6))


def draw_bar(canvas: Canvas, mark: Mark, box: Box) -> None:
    edge = Pen(palette.blend(mark.colour, palette.INK, 0.45), 0.3)
    canvas.polygons(corners_of(box), mark.colour, edge)


def draw_symbols(canvas: Canvas, mark: Mark, centres: ArrayLike, radius: float) -> None:
    count = _CORNERS[mark.shape]
    angles = 2 * np.pi * np.arange(count) / count
    reach = {MarkShape.STAR: [1.12, 0.46], MarkShape.DOT: [0.72]}.get(mark.shape, [1.0])
    outline = np.column_stack((np.sin(angles), -np.cos(angles))) * np.resize(reach, (count, 1))
    canvas.polygons(np.reshape(centres, (-1, 1, 2)) + radius * outline, mark.colour)
