"""What the dot plot and the DP matrix figure share: the sequences on their axes, and paths."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import FigureError
from pairlens.figures import marks, palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import EDGE, LEADING, Caption, Key, describe_path, line_key
from pairlens.figures.context import PairContext
from pairlens.figures.fonts import width_of, wrapped
from pairlens.figures.lanes import Extent
from pairlens.figures.motif_marks import motif_boxes
from pairlens.figures.page_figure import POINTS_PER_MM, PageFigure
from pairlens.figures.scales import round_positions, title_of
from pairlens.motifs.shared import Boxes
from pairlens.pooling import Picture, Viewport
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.sequences.sequence import Sequence

_FLATTEST, _TALLEST = 0.45, 1.2
_MIN_PLOT = 5  # font sizes
_MAX_BANDS = 3000
_FEW_BOXES = 30
_MIN_BOX = 3.5  # points


@dataclass(frozen=True, slots=True)
class Scale:
    """Where the cells of one axis lie on the page."""

    cells: range
    start: float
    length: float

    @property
    def cell(self) -> float:
        return self.length / len(self.cells)

    def at(self, place: Any) -> Any:
        return self.start + (place - self.cells.start + 0.5) * self.cell


class PlotSide:
    """The labels along one axis. From the outside in: name, positions, features and residues."""

    def __init__(self, context: PairContext, side: int, first_cell: int) -> None:
        self._size, self._on_top = context.settings.font_size, side == 1
        self.sequence = sequence = context.data.displayed.alignment.sequences[side]
        crop = (context.settings.crop_a, context.settings.crop_b)[side]
        self.cells = _cropped(sequence, crop, first_cell)
        self.bands = marks.lanes_of(context, side).within(
            self.cells.start - 1, self.cells.stop - 1, _MAX_BANDS
        )
        self._lanes = sorted({band.lane for band in self.bands})
        self.number_width = width_of(f"{sequence.offset + len(sequence):,}", self._size)

    def depth(self, length: float) -> float:
        """Return the room that the labels take beside a plot of this length."""
        numbers = self._size if self._on_top else self.number_width
        return (
            self._inner_depth(length)
            + numbers
            + (0.9 + LEADING * len(self._title(length))) * self._size
        )

    def _title(self, length: float) -> list[str]:
        return wrapped(title_of(self.sequence), self._size, length)

    def _letter_size(self, length: float) -> float:
        """Return the font size of the residues, or 0 if they do not fit."""
        size = min(length / len(self.cells) * (1.5 if self._on_top else 1.05), self._size)
        return size if size >= max(0.7 * self._size, 4) else 0

    def _inner_depth(self, length: float) -> float:
        letters = 1.3 * self._letter_size(length) or 0.2 * self._size
        return letters + len(self._lanes) * marks.LANE * self._size

    def draw(self, sheet: PageFigure, scale: Scale, edge: float) -> None:
        """Draw the labels outwards from `edge`, the edge of the plot."""
        size, on_top, length = self._size, self._on_top, scale.length

        def point(along: float, outwards: float) -> tuple[float, float]:
            return (along, edge - outwards) if on_top else (edge - outwards, along)

        if letters := self._letter_size(length):
            for cell in range(max(self.cells.start, 1), self.cells.stop):
                x, y = point(scale.at(cell), 0.7 * letters)
                sheet.write(
                    self.sequence.residues[cell - 1], x, y, "center", size=letters, residues=True
                )
        inner = self._inner_depth(length)

        def place(residues: range) -> Extent:
            return scale.at(residues.start + 0.5), scale.at(residues.stop + 0.5)

        def lane_middle(lane: int) -> float:
            return (
                edge
                - inner
                + (len(self._lanes) - self._lanes.index(lane) - 0.5) * marks.LANE * size
            )

        view = scale.start, scale.start + length
        marks.draw_bands(sheet, self.bands, place, view, lane_middle, turned=not on_top)
        spacing = self.number_width + 2.2 * size if on_top else 2.8 * size
        ticks, foot = [], inner if letters or self._lanes else 0
        for position, cell in round_positions(self.sequence, self.cells, spacing / scale.cell):
            ticks.append([point(scale.at(cell), foot), point(scale.at(cell), inner + 0.25 * size)])
            x, y = point(scale.at(cell), inner + (0.9 if on_top else 0.45) * size)
            sheet.write(f"{position:,}", x, y, "center" if on_top else "right", MUTED)
        if not letters:
            sheet.stroke(ticks, Pen(MUTED))
        for number, line in enumerate(self._title(length)):
            x, y = point(
                scale.start + length / 2, self.depth(length) - (number + 0.5) * LEADING * size
            )
            sheet.write(line, x, y, "center", turned=not on_top)


class PairFrame:
    """The layout of a plot of A against B, which also draws its axes, paths and pins."""

    def __init__(self, context: PairContext, first_cell: int) -> None:
        self._context = context
        self.sides = PlotSide(context, 0, first_cell), PlotSide(context, 1, first_cell)
        self.rows, self.columns = (side.cells for side in self.sides)

    def lay_out(
        self, right: float, below: float, height_for: Callable[[float], float] | None = None
    ) -> None:
        """Place the plot, leaving the room `right` beside it and `below` under it.

        The depth of each side's labels depends on its length, and so on the depth of the other.
        Depths only grow, so a few rounds settle them.
        """
        context, (a, b) = self._context, self.sides
        size, asked = context.settings.font_size, context.settings.height
        right, left, top = max(right, b.number_width / 2), 0.0, 0.0
        below += size / 2
        while True:
            width = context.width - 2 * EDGE - left - right
            default = width * min(max(len(self.rows) / len(self.columns), _FLATTEST), _TALLEST)
            height = height_for(width) if height_for else default
            if asked is not None:
                height = asked * POINTS_PER_MM - 2 * EDGE - top - below
            if min(width, height) < _MIN_PLOT * size:
                lack = "width" if width < _MIN_PLOT * size or asked is None else "height"
                raise FigureError(
                    f"The labels leave the plot no room. Choose more {lack}, a smaller font "
                    "or fewer layers."
                )
            if a.depth(height) <= left and b.depth(width) <= top:
                break
            left, top = max(left, a.depth(height)), max(top, b.depth(width))
        self.box = Box(EDGE + left, EDGE + top, width, height)
        self.down, self.across = (
            Scale(self.rows, EDGE + top, height),
            Scale(self.columns, EDGE + left, width),
        )

    def viewport(self, pixels_per_point: float, most: int) -> Viewport:
        height, width = (
            min(math.ceil(n * pixels_per_point), most) for n in (self.box.height, self.box.width)
        )
        return Viewport.fitting(self.rows, self.columns, height, width)

    def pictures(self, subject: object, compute: Callable[[], list[Picture]]) -> list[Picture]:
        analysis = self._context.data.analysis
        if (known := analysis.last_pictures)[0] != subject:
            analysis.last_pictures = known = subject, compute()
        return known[1]

    def block_boxes(
        self, port: Viewport, rows: NDArray[Any], columns: NDArray[Any]
    ) -> NDArray[Any]:
        """Return the boxes on the page of some blocks of a picture."""
        x = self.across.at(port.columns.start - 0.5 + columns * port.column_step)
        y = self.down.at(port.rows.start - 0.5 + rows * port.row_step)
        width, height = self.across.cell * port.column_step, self.down.cell * port.row_step
        return np.column_stack(np.broadcast_arrays(x, y, width, height))

    def box_of(self, port: Viewport) -> Box:
        x, y, width, height = self.block_boxes(port, np.zeros(1), np.zeros(1))[0].tolist()
        return Box(x, y, width * port.shape[1], height * port.shape[0])

    def begin(self) -> PageFigure:
        sheet = PageFigure(self._context.width, self._context.settings)
        sheet.clip = self.box
        return sheet

    def draw_path(self, sheet: PageFigure, displayed: DisplayedAlignment, pen: Pen) -> None:
        """Draw an alignment's path. Free end gaps are dotted, since they are not scored."""
        columns, scored_columns, turns = (
            displayed.columns,
            displayed.scored_columns,
            displayed.columns.turns,
        )
        on_view = columns.crossing(self.rows, self.columns)
        for start, stop, part_pen in (
            (scored_columns.start, scored_columns.stop, pen),
            (0, scored_columns.start, pen._replace(dashes=(1, 1))),
            (scored_columns.stop, len(columns), pen._replace(dashes=(1, 1))),
        ):
            if (start := max(start, on_view.start)) < (stop := min(stop, on_view.stop)):
                inside = turns[slice(*turns.searchsorted((start + 1, stop)))]
                i, j = columns.path[:, np.concatenate(([start], inside, [stop]))]
                sheet.stroke([np.column_stack((self.across.at(j), self.down.at(i)))], part_pen)

    def draw_other_paths(self, sheet: PageFigure) -> None:
        data, layers = self._context.data, self._context.layers
        if found := self._context.optional("motifs", data.analysis.occurrences.get):
            for colour, boxes in motif_boxes(found, self.rows, self.columns):
                self._draw_boxes(sheet, boxes, colour)
        for match in data.matches if "matches" in layers else ():
            self.draw_path(sheet, match, self._match_pen)
        if "compared" in layers and data.compared:
            self.draw_path(sheet, data.compared, self._compared_pen)

    def draw_plain_path(self, sheet: PageFigure) -> None:
        """Draw the path without motif weights.

        It is dashed and goes over the weighted path, which would hide it where the two agree.
        """
        if plain := self._context.optional("plain", self._context.data.analysis.plain.get):
            self.draw_path(sheet, plain, self._plain_pen)

    def _draw_boxes(self, sheet: PageFigure, boxes: Boxes, colour: str) -> None:
        """Outline motif boxes, enlarged if need be so that they show beside a path."""
        edges = []
        for scale, spans in ((self.across, boxes[:, 2:]), (self.down, boxes[:, :2])):
            first, last = scale.at(spans.T + 0.5)
            spare = (_MIN_BOX - (last - first)).clip(min=0) / 2
            edges.append((first - spare, last + spare))
        (x, right), (y, bottom) = edges
        corners = np.array([(x, y), (right, y), (right, bottom), (x, bottom)]).transpose(2, 0, 1)
        thin = 0.5 if len(boxes) > _FEW_BOXES else 1
        for pen in (Pen(palette.INK, 1.2 * thin), Pen(colour, 0.7 * thin)):
            sheet.polygons(corners, None, pen)

    @property
    def _plain_pen(self) -> Pen:
        grey = self._context.settings.greyscale
        return (
            Pen(palette.INK, 0.9, (1, 1.5), halo=True)
            if grey
            else Pen(palette.PLAIN, 1.1, (3, 1.5))
        )

    @property
    def _match_pen(self) -> Pen:
        return Pen(palette.MATCH, 2.4)

    @property
    def _compared_pen(self) -> Pen:
        grey = self._context.settings.greyscale
        return Pen(palette.INK, 0.7, (4, 2), halo=True) if grey else Pen(palette.COMPARED, 0.9)

    def keys(self, path: Key) -> Iterator[Key]:
        context, data = self._context, self._context.data
        if "path" in context.layers and len(data.displayed.columns):
            yield Key(describe_path(data), path.sample)
        if "compared" in context.layers and data.compared:
            other = "Optimal alignment" if data.compared.gap_layout is None else "Other version"
            yield line_key(other, self._compared_pen)
        if "plain" in context.layers:
            yield line_key("Without motif weights", self._plain_pen)
        if "matches" in context.layers:
            yield line_key("Local matches, by rank", self._match_pen)
        yield from marks.constraint_keys(
            context, lambda c: c[0] in self.rows and c[1] in self.columns
        )
        yield from marks.band_keys(context, (band for side in self.sides for band in side.bands))

    def finish(self, sheet: PageFigure, caption: Caption, *, aside: float = 0) -> None:
        """Draw the selection, ranks, pins, axes and caption.

        Pins are moved `aside` by that share of a cell, to keep off its number.
        """
        data, layers, size = self._context.data, self._context.layers, sheet.size
        if "selection" in layers and (chosen := data.view.selection):
            path = data.displayed.columns.path
            (i, j), (k, m) = path[:, np.clip(chosen, 0, path.shape[1] - 1)].T.tolist()
            x, y = self.across.at(j - 0.5), self.down.at(i - 0.5)
            box = Box(x, y, self.across.at(m + 0.5) - x, self.down.at(k + 0.5) - y)
            for pen in (Pen(palette.INK, 1.7), Pen(palette.SELECTION, 0.8)):
                sheet.frame(box, pen)
        sheet.clip = None
        sheet.frame(self.box, Pen(MUTED))
        if "matches" in layers:
            self._draw_ranks(sheet)
        constraints = data.constraints
        for cells, draw in (
            (constraints.pins, marks.draw_pin),
            (constraints.forbidden, marks.draw_ban),
        ):
            for i, j in cells if "pins" in layers else ():
                if i in self.rows and j in self.columns:
                    draw(sheet, self.across.at(j - aside), self.down.at(i + aside))
        self.sides[0].draw(sheet, self.down, self.box.x)
        self.sides[1].draw(sheet, self.across, self.box.y)
        caption.draw(sheet, self.box.bottom + size / 2)
        sheet.set_height(self.box.bottom + size / 2 + caption.height + EDGE)

    def _draw_ranks(self, sheet: PageFigure) -> None:
        """Label the local matches by rank. Where two labels would meet, the better one stays."""
        reach, box = 0.65 * sheet.size, self.box
        taken: list[tuple[float, float]] = []
        angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
        for rank, match in enumerate(self._context.data.matches, 1):
            if not (on_view := match.columns.crossing(self.rows, self.columns)):
                continue
            i, j = match.columns.path[:, on_view[len(on_view) // 2]].tolist()
            x = min(max(self.across.at(j) + 1.2 * reach, box.x + reach), box.right - reach)
            y = min(max(self.down.at(i) - 1.2 * reach, box.y + reach), box.bottom - reach)
            if all(math.dist((x, y), other) > 2 * reach for other in taken):
                taken.append((x, y))
                disc = np.column_stack((x + reach * np.cos(angles), y + reach * np.sin(angles)))
                sheet.polygons([disc], palette.MATCH)
                sheet.write(str(rank), x, y, "center", size=0.85 * sheet.size)


def _cropped(sequence: Sequence, crop: tuple[int, int] | None, first_cell: int) -> range:
    if crop is None:
        return range(first_cell, len(sequence) + 1)
    least, most = sequence.offset + 1, sequence.offset + len(sequence)
    if not least <= crop[0] <= crop[1] <= most:
        raise FigureError(
            f"Positions {crop[0]} to {crop[1]} do not lie within {sequence.id}, "
            f"which runs from {least} to {most}."
        )
    held = sequence.indices_of((crop[0] - 1, crop[1]))
    return range(held.start + 1 if held.start else first_cell, held.stop + 1)
