"""Diagrams of two minisatellite maps: their alignment, their DP matrix and their history."""

import math
from copy import copy
from itertools import islice

import numpy as np

from pairlens.errors import LimitError
from pairlens.figures import palette
from pairlens.figures.canvas import GRID, MUTED, Box, Canvas, Pen
from pairlens.figures.chart_marks import ChartFrame
from pairlens.figures.diagram import (
    Diagram,
    cell_size,
    clipped,
    corners_of,
    draw_bar,
    draw_heat,
    in_view,
    room_for_bar,
    shortened,
)
from pairlens.figures.scales import Levels, number
from pairlens.figures.units import UnitPainter
from pairlens.minisatellites.comparison import MapAlignment, Move, Term
from pairlens.minisatellites.history import Event, replay
from pairlens.scoring.decimals import THOUSAND

_ARCH, _MARKED = Pen(palette.CURVE, 0.9), Pen(palette.PATH, 1.6)
_STEP, _JUMP = Pen(palette.PATH, 1.2), Pen(palette.TIE, 1.4)
_HALF_TURN = np.linspace(0, np.pi, 25)
_UNIT, _LINKS, _NOW = 1.8, 1.5, 3.2
"""Heights, in font sizes."""
_MAX_HISTORY = 200_000


class AlignedMaps(Diagram):
    """Two aligned maps as rows of coloured units, with their arches."""

    zooms = True, False

    def __init__(self, found: MapAlignment) -> None:
        self.found, self._units = found, UnitPainter(found.maps)
        self.columns: list[tuple[int, int]] = []
        """For each column, the position of A's unit and of B's; 0 for none."""
        for term, (top, left), (i, j), _ in found.path:
            alone = [(k + 1, 0) for k in range(top, i)] + [(0, k + 1) for k in range(left, j)]
            self.columns += [(i, j)] if term is Term.PAIR else alone
        self._places = [{x[side]: k for k, x in enumerate(self.columns)} for side in (0, 1)]
        self._copies = [{last for _, last in arches} for arches in found.arches]
        self.extent = max(len(self.columns), 1), 1
        self._now: tuple[str, list[str], Event | None] | None = None

    def at_step(self, step: int, title: str) -> "AlignedMaps":
        """Return a copy that also shows, underneath, the map after `step` events."""
        displayed = copy(self)
        displayed._now = (
            title,
            self.found.units_after(step),
            self.found.events[step - 1] if step else None,
        )
        return displayed

    def room(self, canvas: Canvas, box: Box, spans: tuple[float, float]) -> Box:
        names = [each.id for each in self.found.maps]
        if self._now:
            names.append("After event 000")
        left = min(max(map(canvas.width_of, names)), box.width / 5) + canvas.size
        width = min(box.width - left, spans[0] * 1.25 * self._units.width(canvas))
        return Box(box.x + left, box.y, width, box.height)

    def lines(self, canvas: Canvas, width: float) -> list[Levels]:
        room = self.room(canvas, Box(0, 0, width, 1), (np.inf, 1)).width
        fitting = max(int(room / (self._units.least_width(canvas) + 0.4 * canvas.size)), 1)
        each = math.ceil(self.extent[0] / math.ceil(self.extent[0] / fitting))
        return [(first, first + each) for first in range(0, int(self.extent[0]), each)]

    def default_height(self, canvas: Canvas, width: float) -> float:
        return (2 * _UNIT + _LINKS + 8) * canvas.size

    def keys(self) -> list[tuple[str, str | Pen]]:
        return [*self._units.keys(), ("Arch: its right foot is a copy of its left", _ARCH)]

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        size, box, width = canvas.size, frame.box, cell_size(frame)[0]
        rise = (box.height - (2 * _UNIT + _LINKS + (_NOW if self._now else 0)) * size) / 2
        rise = min(max(rise, 0.5 * size), 6 * size)
        tops = box.y + rise, box.y + rise + (_UNIT + _LINKS) * size
        displayed, now = in_view(frame.across, len(self.columns)), tops[1] + _UNIT * size + rise
        rows = [(each.id, top) for each, top in zip(self.found.maps, tops, strict=True)]
        for name, top in [*rows, (self._now[0], now + size)] if self._now else rows:
            label = shortened(canvas, name, box.x - size)
            canvas.write(label, box.x - 0.7 * size, top + _UNIT * size / 2, "right")

        def place(column: int, top: float) -> Box:
            return Box(frame.x(column), top, width, _UNIT * size)

        with clipped(canvas, box._replace(x=box.x - 2, width=box.width + 4)):
            for side, top in enumerate(tops):
                middle, units = top + _UNIT * size / 2, self.found.maps[side].units
                canvas.stroke([[(box.x, middle), (frame.x(displayed.stop), middle)]], Pen(GRID, 1))
                held = ((k, at) for k in displayed if (at := self.columns[k][side]))
                self._units.draw(canvas, ((units[at - 1], place(k, top)) for k, at in held))
                self._draw_arches(canvas, frame, side, top + side * _UNIT * size, rise)
            if width > 0.6 * size:
                self._draw_links(canvas, frame, displayed, tops[1] - _LINKS * size / 2)
            if self._now:
                (_, units_now, event), top = self._now, now + size
                visible = in_view(frame.across, len(units_now))
                self._units.draw(canvas, ((units_now[k], place(k, top)) for k in visible))
                if event:
                    side, at = event.origin
                    changed = place(event.place, top)._replace(width=width if event.new else 0)
                    marked = [place(self._places[side][at], tops[side]), changed]
                    canvas.polygons(corners_of(marked), None, _MARKED)

    def _draw_arches(
        self, canvas: Canvas, frame: ChartFrame, side: int, y: float, rise: float
    ) -> None:
        """Draw one map's arches. Height grows with span, so that nested arches never cross."""
        feet = [[self._places[side][x] + 0.5 for x in arch] for arch in self.found.arches[side]]
        widest, curves = max([4.0, *(last - first for first, last in feet)]), []
        for first, last in feet:
            if last > frame.across[0] and first < frame.across[1]:
                xs = frame.x(first + 0.06 + (last - first - 0.12) * (1 - np.cos(_HALF_TURN)) / 2)
                height = 0.92 * rise * ((last - first) / widest) ** 0.7 * (2 * side - 1)
                curves.append(np.column_stack((xs, y + height * np.sin(_HALF_TURN))))
        canvas.stroke(curves, _ARCH)

    def _draw_links(self, canvas: Canvas, frame: ChartFrame, displayed: range, y: float) -> None:
        (a, b), bars, reach = self.found.maps, [], 0.45 * canvas.size
        for column in displayed:
            (i, j), x = self.columns[column], frame.x(column + 0.5)
            if i and j and a.units[i - 1] == b.units[j - 1]:
                bars.append([(x, y - reach), (x, y + reach)])
            elif i and j:
                canvas.write("×", x, y, "center", palette.PATH_ARROW)
            elif (i or j) not in self._copies[not i]:
                canvas.write("−" if i else "+", x, y, "center", palette.PATH_ARROW)
        canvas.stroke(bars, Pen(MUTED, 0.6))


class MapTable(Diagram):
    """The DP matrix of two maps as a heat map, with the optimal path and its jumps."""

    def __init__(self, found: MapAlignment) -> None:
        self.found, self._units = found, UnitPainter(found.maps)
        self._highest = float(max(found.table.max(), 1))
        self.extent = found.table.shape[1], found.table.shape[0]
        self.cell: tuple[int, int] | None = None

    def pointing_at(self, cell: tuple[int, int] | None) -> "MapTable":
        displayed = copy(self)
        displayed.cell = cell
        return displayed

    def _margins(self, canvas: Canvas) -> tuple[float, float, float]:
        bar = room_for_bar(canvas, self._highest / THOUSAND)
        return self._units.width(canvas) + 1.9 * canvas.size, (_UNIT + 1.7) * canvas.size, bar

    def room(self, canvas: Canvas, box: Box, spans: tuple[float, float]) -> Box:
        left, top, right = self._margins(canvas)
        height = min(box.height - top, spans[1] * 3.5 * canvas.size)
        widest = max(4.5 * canvas.size, 3 * height / spans[1])
        width = min(box.width - left - right, spans[0] * widest)
        return Box(box.x + (box.width + left - right - width) / 2, box.y + top, width, height)

    def default_height(self, canvas: Canvas, width: float) -> float:
        left, top, right = self._margins(canvas)
        cell = min((width - left - right) / self.extent[0], 2.4 * canvas.size)
        return top + min(max(cell * self.extent[1], 4 * canvas.size), 1.4 * width)

    def keys(self) -> list[tuple[str, str | Pen]]:
        return [("Pair, loss or gain", _STEP), ("Jump: an arch, or a copy", _JUMP)]

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        draw_heat(canvas, frame, self.found.table, self._highest, THOUSAND)
        draw_bar(canvas, frame.box, self._highest / THOUSAND)
        self._draw_axes(canvas, frame)
        width, height = cell_size(frame)
        with clipped(canvas, frame.box):
            if self.cell:
                rivals = islice(self.found.moves_into(*self.cell), 60)
                canvas.stroke([_curve(canvas, frame, x) for x in rivals], Pen(palette.LOCK, 0.7))
                here = frame.x(self.cell[1]), frame.y(self.cell[0]), width, height
                canvas.polygons(corners_of(here), None, Pen(palette.SELECTION, 1.6))
            for pen, is_jump in ((_STEP, False), (_JUMP, True)):
                moves = [x for x in self.found.path if _is_jump(x) == is_jump]
                canvas.stroke([_curve(canvas, frame, move) for move in moves], pen)
            if min(width, height) > 1.05 * canvas.size:
                ends = [(0, 0), *(move.end for move in self.found.path)]
                boxes = [(frame.x(j), frame.y(i), width, height) for i, j in ends]
                canvas.polygons(corners_of(boxes), None, _STEP._replace(width=0.7))

    def _draw_axes(self, canvas: Canvas, frame: ChartFrame) -> None:
        (a, b), box, size = self.found.maps, frame.box, canvas.size
        (width, height), unit = cell_size(frame), self._units.width(canvas)
        top = Box(box.x, box.y - (_UNIT + 0.2) * size, box.width, _UNIT * size)
        left = Box(box.x - unit - 0.2 * size, box.y, unit, box.height)
        with clipped(canvas, top):
            displayed = (j for j in in_view(frame.across, self.extent[0]) if j)
            boxes = ((b.units[j - 1], top._replace(x=frame.x(j), width=width)) for j in displayed)
            self._units.draw(canvas, boxes)
        with clipped(canvas, left):
            displayed = (i for i in in_view(frame.up, self.extent[1]) if i)
            boxes = (
                (a.units[i - 1], left._replace(y=frame.y(i), height=height)) for i in displayed
            )
            self._units.draw(canvas, boxes)
        x, y = box.x + box.width / 2, box.y + box.height / 2
        canvas.write(shortened(canvas, b.id, box.width), x, top.y - 0.8 * size, "center")
        canvas.write(shortened(canvas, a.id, box.height), left.x - size, y, "center", turned=True)


def _is_jump(move: Move) -> bool:
    return move.term in (Term.COMPRESS, Term.GENERATE)


def _curve(canvas: Canvas, frame: ChartFrame, move: Move) -> np.ndarray:
    """Return the points of a move. A jump bows to one side, and no line covers a number."""
    cell, along = np.array(cell_size(frame)), np.linspace(0, 1, 41)[:, None]
    start, end = (frame.points([j + 0.5], [i + 0.5])[0] for i, j in (move.start, move.end))
    aside = np.sign(end - start)[::-1] * (1, -1) * np.maximum(cell * 0.75, 0.6 * canvas.size)
    points = start + along * (end - start)
    if _is_jump(move):
        points += np.sqrt(4 * along * (1 - along)) * aside
    if cell.min() < 1.05 * canvas.size:
        return np.asarray(points)
    near = np.minimum(cell * 0.38, (1.1 * canvas.size, 0.55 * canvas.size))
    is_clear = (abs(points - start) > near).any(axis=1) & (abs(points - end) > near).any(axis=1)
    return np.asarray(points[is_clear] if is_clear.sum() > 1 else points)


class HistoryDiagram(Diagram):
    """The map after each event, one row for each, with the running total of the costs."""

    def __init__(self, found: MapAlignment) -> None:
        if len(found.events) * max(map(len, found.maps)) > _MAX_HISTORY:
            raise LimitError(f"A history of over {_MAX_HISTORY:,} units in all is not drawn.")
        self.found, self._units, first = found, UnitPainter(found.maps), found.maps[0]
        self._maps = [first.units, *map(tuple, replay(first.units, found.events))]
        totals = np.cumsum([event.cost for event in found.events]) / THOUSAND
        self._labels = [(first.id, "0")]
        self._labels += [
            (x.describe(), number(t)) for x, t in zip(found.events, totals, strict=True)
        ]
        self.extent = max(*map(len, self._maps), 1), len(self._maps)

    def _margins(self, canvas: Canvas, width: float) -> tuple[float, float]:
        words, totals = (max(map(canvas.width_of, x)) for x in zip(*self._labels, strict=True))
        return min(words, width / 3), totals + 1.6 * canvas.size

    def room(self, canvas: Canvas, box: Box, spans: tuple[float, float]) -> Box:
        left = sum(self._margins(canvas, box.width))
        width = min(box.width - left, spans[0] * self._units.width(canvas))
        return Box(box.x + left, box.y, width, box.height)

    def default_height(self, canvas: Canvas, width: float) -> float:
        return self.extent[1] * 1.8 * canvas.size

    def keys(self) -> list[tuple[str, str | Pen]]:
        return [*self._units.keys(), ("What changed; the numbers add up the costs", _MARKED)]

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        (width, height), x, size = cell_size(frame), frame.box.x, canvas.size
        totals, placed, marked = canvas.width_of(self._labels[-1][1]) + 1.6 * size, [], []
        for row, (units, (words, total)) in enumerate(zip(self._maps, self._labels, strict=True)):
            box, y = Box(x, frame.y(row + 0.1), width, 0.8 * height), frame.y(row + 0.5)
            placed += [(unit, box._replace(x=frame.x(k))) for k, unit in enumerate(units)]
            if row:
                event = self.found.events[row - 1]
                marked.append(box._replace(x=frame.x(event.place), width=width if event.new else 0))
            if height >= size:
                canvas.write(shortened(canvas, words, x - totals), x - totals, y, "right")
                canvas.write(total, x - 0.7 * size, y, "right", MUTED)
        self._units.draw(canvas, placed)
        canvas.polygons(corners_of(marked), None, _MARKED._replace(width=1.1))
