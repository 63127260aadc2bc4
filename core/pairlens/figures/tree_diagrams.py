"""Diagrams of a tree, and of its distance matrix as a heat map in the tree's order."""

from collections.abc import Collection, Iterator
from copy import copy
from typing import Self

import numpy as np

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
from pairlens.figures.scales import round_step
from pairlens.figures.short_names import short_names
from pairlens.figures.units import UnitPainter
from pairlens.phylogeny.phylogeny import Phylogeny

ROW = 1.05
"""The least row height, in font sizes, at which all names are written."""
_BRANCH, _CHOSEN = Pen(palette.INK, 0.6), Pen(palette.PATH, 1.5)
_FOOT = 1.8
_MOST_ALIKE = 30


class _SequenceRows(Diagram):
    """A diagram with one named row for each sequence, in the order of the tree."""

    found: Collection[int] = ()
    chosen: tuple[int, ...] = ()

    def __init__(self, phylogeny: Phylogeny) -> None:
        self.tree, self.order = phylogeny.tree, phylogeny.tree.order
        self.rows = np.argsort(self.order)
        self._longest = sorted(self.tree.names, key=len)[-8:]

    def marking(self, found: Collection[int], chosen: tuple[int, ...]) -> Self:
        displayed = copy(self)
        displayed.found, displayed.chosen = found, chosen
        return displayed

    def _name_room(self, canvas: Canvas, most: float) -> float:
        return min(1.04 * max(map(canvas.width_of, self._longest)), most) + 1.2 * canvas.size

    def _named(self, canvas: Canvas, frame: ChartFrame) -> Iterator[tuple[int, float]]:
        """Yield the leaves whose names have room, with their y. Marked leaves have priority."""
        rows, taken = in_view(frame.up, len(self.order)), list[float]()
        if cell_size(frame)[1] >= ROW * canvas.size:
            leaves = [self.order[row] for row in rows]
        else:
            leaves = [leaf for leaf in (*self.chosen, *self.found) if self.rows[leaf] in rows]
        for leaf in leaves:
            y = frame.y(self.rows[leaf] + 0.5)
            is_clear = all(abs(y - other) >= 0.999 * ROW * canvas.size for other in taken[-80:])
            if is_clear and frame.box.y <= y <= frame.box.bottom:
                taken.append(y)
                yield leaf, y

    def _short_name(self, canvas: Canvas, leaf: int, room: float) -> str:
        """Only names that begin and end as this one does could be cut to the same text."""
        name = self.tree.names[leaf]
        if (short := shortened(canvas, name, room)) == name:
            return name
        head, _, tail = short.partition("…")
        alike = [x for x in self.tree.names if x.startswith(head[:-1]) and x.endswith(tail[1:])]
        return short_names([*alike[:_MOST_ALIKE], name], canvas.width_of, room)[name]

    def _write_name(self, canvas: Canvas, leaf: int, x: float, y: float, room: float) -> None:
        """Write a leaf's name to the right of x, or to its left if `room` is negative."""
        name, size = self._short_name(canvas, leaf, abs(room)), canvas.size
        width, ink = canvas.width_of(name), palette.INK
        if room < 0:
            x -= width
        if leaf in self.chosen or leaf in self.found:
            ground = palette.PATH_CELL if leaf in self.chosen else palette.SELECTION
            canvas.polygons(corners_of((x - 2, y - 0.55 * size, width + 4, 1.1 * size)), ground)
            ink = palette.ON_LIGHT
        canvas.write(name, x, y, colour=ink)


class TreeDiagram(_SequenceRows):
    """A rooted tree with a scale bar, and with any support values or minisatellite maps."""

    zooms = False, True
    branch: int | None = None
    """The node whose branch is marked."""

    def __init__(self, phylogeny: Phylogeny, *, with_maps: bool = True) -> None:
        super().__init__(phylogeny)
        tree, self._maps = self.tree, phylogeny.maps if with_maps else ()
        self._units, self._most_units = (
            UnitPainter(self._maps),
            max(map(len, self._maps), default=0),
        )
        middles = (self.rows + 0.5).tolist()
        for below in tree.children[len(middles) :]:
            heights = [middles[child] for child in below]
            middles.append((min(heights) + max(heights)) / 2)
        self._xs, self._ys = np.array(tree.depths), np.array(middles)
        self._parents = np.array([tree.parents[node] for node in range(tree.root)])
        self.extent = max(tree.depths) or 1, len(self.order)
        self._widths, self._support = (0.0, 0.0), phylogeny.support

    def _margins(self, canvas: Canvas, width: float) -> tuple[float, float]:
        unit = max(canvas.size, self._units.least_width(canvas) + 0.1 * canvas.size)
        return self._name_room(canvas, width / 3), min(self._most_units * unit, width * 0.55)

    def room(self, canvas: Canvas, box: Box, spans: tuple[float, float]) -> Box:
        height = min(box.height - _FOOT * canvas.size, spans[1] * 2.2 * canvas.size)
        self._widths = self._margins(canvas, box.width)
        return Box(box.x + 2, box.y, box.width - sum(self._widths) - 2, height)

    def default_height(self, canvas: Canvas, width: float) -> float:
        return (1.3 * len(self.order) + _FOOT) * canvas.size

    def keys(self) -> list[tuple[str, str | Pen]]:
        return self._units.keys()

    def node_at(self, frame: ChartFrame, x: float, y: float, reach: float) -> int | None:
        """Return the node whose branch or name is at this point of the canvas, if any."""
        xs, ys = frame.x(self._xs), frame.y(self._ys)
        right = np.where(np.arange(len(xs)) < len(self.order), np.inf, xs)[:-1]
        away = np.hypot(np.maximum(xs[self._parents] - x, x - right).clip(min=0), ys[:-1] - y)
        return int(away.argmin()) if away.min() <= reach else None

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        box, size, (names, maps) = frame.box, canvas.size, self._widths
        xs, ys, up = frame.x(self._xs), frame.y(self._ys), self._parents
        corners = (xs[up], ys[up]), (xs[up], ys[:-1]), (xs[:-1], ys[:-1])
        elbows = np.array(corners).transpose(2, 0, 1)
        shows = (elbows[..., 1].max(axis=1) >= box.y) & (elbows[..., 1].min(axis=1) <= box.bottom)
        elbows[..., 1] = elbows[..., 1].clip(box.y - 9, box.bottom + 9)
        with clipped(canvas, box._replace(x=box.x - 2, width=box.width + 4)):
            canvas.stroke(elbows[shows], _BRANCH._replace(width=0.45 if shows.sum() > 300 else 0.6))
            canvas.stroke(elbows[self._marked_branches()], _CHOSEN)
        self._write_support(canvas, frame)
        placed, leaders, width = [], [], maps / (self._most_units or 1)
        height = min(max(0.86 * cell_size(frame)[1], 0.8 * size), 1.3 * size)
        for leaf, y in self._named(canvas, frame):
            x = box.right if self._maps else xs[leaf]
            self._write_name(canvas, leaf, x + 0.45 * size, y, names - 0.7 * size)
            if self._maps:
                leaders.append([(xs[leaf] + 2, y), (max(x, xs[leaf] + 2), y)])
                first = Box(box.right + names, y - height / 2, width, height)
                units = enumerate(self._maps[leaf].units)
                placed += [(unit, first._replace(x=first.x + k * width)) for k, unit in units]
        canvas.stroke(leaders, Pen(GRID))
        self._units.draw(canvas, placed)
        step, y = round_step(self.extent[0] / 10), box.bottom + size
        ends = [[(x, y - 0.25 * size), (x, y + 0.25 * size)] for x in (box.x, frame.x(step))]
        canvas.stroke([[(box.x, y), (frame.x(step), y)], *ends], Pen(MUTED, 0.6))
        canvas.write(f"{step:g}", frame.x(step) + 0.5 * size, y, colour=MUTED)

    def _write_support(self, canvas: Canvas, frame: ChartFrame) -> None:
        """Write the support values, in per cent, above their branches. Those of the larger clades
        have priority, and one that would cover another is left out."""
        box, size, taken = frame.box, canvas.size, list[tuple[float, float, float]]()
        for node in sorted(self._support, key=lambda each: -self.tree.sizes[each]):
            y = frame.y(self._ys[node]) - 0.55 * size
            is_tall = self.tree.sizes[node] * cell_size(frame)[1] >= 2 * ROW * size
            if not (is_tall and box.y + 0.4 * size <= y <= box.bottom):
                continue
            width = canvas.width_of(text := f"{100 * self._support[node]:.0f}")
            left = max(frame.x(self._xs[node]) - width - 0.2 * size, box.x + 0.1 * size)
            if all(abs(y - at) >= size or x > left + width or left > end for x, end, at in taken):
                taken.append((left, left + width, y))
                canvas.write(text, left, y, colour=MUTED)

    def _marked_branches(self) -> list[int]:
        """Return the chosen branch, or the branches between two chosen leaves."""
        if self.branch is not None:
            return [self.branch]
        between: set[int] = set()
        for node in self.chosen if len(self.chosen) == 2 else ():
            while node != self.tree.root:
                between ^= {node}
                node = self.tree.parents[node]
        return sorted(between)


class DistanceDiagram(_SequenceRows):
    """The distance matrix as a heat map, with its rows and columns in the order of the tree."""

    def __init__(self, phylogeny: Phylogeny) -> None:
        super().__init__(phylogeny)
        self.values = phylogeny.distances.values[np.ix_(self.order, self.order)]
        self._highest, self.extent = float(self.values.max()), (len(self.order), len(self.order))
        self._names = 0.0

    def room(self, canvas: Canvas, box: Box, spans: tuple[float, float]) -> Box:
        self._names = left = self._name_room(canvas, box.width / 4)
        width = box.width - left - room_for_bar(canvas, self._highest)
        foot = min(left, box.height / 4)
        is_named = min(width / spans[0], (box.height - foot) / spans[1]) >= ROW * canvas.size
        height = min(box.height - (foot if is_named else 0), spans[1] * 3 * canvas.size)
        self._foot = min(box.height - height, left) if is_named else 0
        # Cells are widened only if that makes room for their numbers.
        is_read = height / spans[1] >= ROW * canvas.size and width / spans[0] >= 3 * canvas.size
        widest = spans[0] * (5 * canvas.size if is_read else height / spans[1])
        return Box(box.x + left, box.y, min(width, widest), height)

    def default_height(self, canvas: Canvas, width: float) -> float:
        names = self._name_room(canvas, width / 4)
        side = width - names - room_for_bar(canvas, self._highest)
        is_named = side / len(self.order) >= ROW * canvas.size
        return min(side, 2.4 * canvas.size * len(self.order)) + (names if is_named else 0)

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        box, size, (width, height) = frame.box, canvas.size, cell_size(frame)
        draw_heat(canvas, frame, self.values, self._highest)
        draw_bar(canvas, box, self._highest)
        for leaf, y in self._named(canvas, frame):
            self._write_name(canvas, leaf, box.x - 0.5 * size, y, 0.7 * size - self._names)
        for column in in_view(frame.across, len(self.order)) if self._foot else ():
            name = shortened(canvas, self.tree.names[self.order[column]], self._foot - 0.6 * size)
            if box.x <= (x := frame.x(column + 0.5)) <= box.right:
                y = box.bottom + 0.4 * size + canvas.width_of(name) / 2
                canvas.write(name, x, y, "center", turned=True)
        if len(self.chosen) == 2:
            i, j = self.rows[list(self.chosen)].tolist()
            with clipped(canvas, box):
                cells = [(frame.x(x), frame.y(y), width, height) for x, y in ((i, j), (j, i))]
                canvas.polygons(corners_of(cells), None, _CHOSEN)
