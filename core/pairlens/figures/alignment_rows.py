"""Draws the rows of an alignment figure: their grounds, letters, marks, names and positions."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.colours import Bytes
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.figure_rows import FigureRows
from pairlens.figures.fonts import RESIDUE_WIDTH, font, plain_width, printable
from pairlens.figures.grid import ROW, RUN, ColumnGrid
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import RowBlock, Track, TrackStack
from pairlens.figures.tracks import marks
from pairlens.figures.tracks.runs import Line, Run
from pairlens.sequences.annotation import MarkShape

Flags = NDArray[np.bool_]


def rows_track(figure: FigureRows, chosen: list[int], grid: ColumnGrid, stack: TrackStack) -> Track:
    """Return the track of some rows, with all that the stack puts among and beside them."""
    pitch = ROW * grid.size + stack.between_rows

    def draw(sheet: PageFigure, line: Line, y: float) -> None:
        block = RowBlock(chosen, y, ROW * grid.size, pitch)
        painter = _RowPainter(figure, grid, sheet, block)
        for run in line:
            painter.draw_cells(run)
            for mark in stack.among_rows:
                mark(sheet, run, block)
        painter.write_names()
        painter.draw_breaks(line)
        if "positions" in figure.context.layers:
            painter.write_positions(line)
        for add in stack.beside_rows:
            add(sheet, line, block)

    return Track(lambda _: len(chosen) * pitch - stack.between_rows, draw)


@dataclass(frozen=True)
class _RowPainter:
    """Draws the rows of one block."""

    figure: FigureRows
    grid: ColumnGrid
    sheet: PageFigure
    block: RowBlock

    def draw_cells(self, run: Run) -> None:
        figure, block = self.figure, self.block
        signs, colours = figure.cells(block.rows, run.columns)
        is_scored = np.array([column in figure.scored for column in run.columns])
        shades = marks.cells_of(figure.marks, MarkShape.SHADE, block.rows, run.columns)
        self._fill_grounds(run, colours, is_scored, shades)
        is_shaded = np.any([np.zeros(colours.shape, np.bool_), *shades.values()], axis=0)
        self._write_letters(run, signs, colours + len(figure.scheme.palette) * is_shaded, is_scored)
        area = Box(run.left, block.top, run.right - run.left, block.height)
        marks.draw_frames(self.sheet, figure.framed(run.columns), run, area)
        spare = block.pitch - block.row_height
        area = area._replace(y=area.y - spare / 2, height=area.height + spare)
        marks.draw_boxes(self.sheet, figure.marks, block.rows, run, area)
        plain = figure.rows.main_row
        marks.draw_underlines(self.sheet, figure.marks, block.rows, run, area, plain)

    def _fill_grounds(
        self, run: Run, colours: Bytes, is_scored: Flags, shades: dict[str, Flags]
    ) -> None:
        scheme, block = self.figure.scheme, self.block
        grounds = []
        for index in np.unique(colours).tolist():
            if ground := scheme.palette[index]:
                grounds.append((ground, (colours == index) & is_scored))
                pale = palette.blend(ground, palette.PAPER, 0.55)
                grounds.append((pale, (colours == index) & ~is_scored))
        grounds += [(marks.shade_colour(x), cells) for x, cells in shades.items()]
        for colour, cells in grounds:
            boxes = marks.boxes_of(cells, run, block.top, block.pitch)
            boxes[:, 3] = block.row_height
            self.sheet.fill(boxes, colour)

    def _write_letters(self, run: Run, signs: Bytes, colours: Bytes, is_scored: Flags) -> None:
        """Write each row in short texts, which also end where the ink changes. The `colours` of
        shaded cells count on from the end of the palette."""
        scheme, width = self.figure.scheme, len(run.columns)
        own = [(x or palette.INK, k == scheme.bold_index) for k, x in enumerate(scheme.inks)]
        own += [(x or palette.INK, is_bold) for x, is_bold in scheme.inks_on_a_shade]
        looks = list(dict.fromkeys([*own, (MUTED, False)]))
        look_of = np.where(is_scored, np.array([*map(looks.index, own)])[colours], len(looks) - 1)
        is_first = np.diff(look_of, axis=1, prepend=-1) != 0
        is_first[:, ::RUN] = True
        starts, text = np.flatnonzero(is_first), signs.tobytes().decode()
        stops = np.append(starts[1:], len(text))
        for number, (ink, is_bold) in enumerate(looks):
            chosen = look_of.ravel()[starts] == number
            lines, places = np.divmod(starts[chosen], width)
            self.sheet.write_many(
                map(text.__getitem__, map(slice, starts[chosen].tolist(), stops[chosen].tolist())),
                np.column_stack((run.left + places * run.cell, self.block.middle(lines))),
                font(run.cell / RESIDUE_WIDTH, residues=True, bold=is_bold),
                ink,
            )

    def write_names(self) -> None:
        parts: dict[bool, list[tuple[str, float, float]]] = defaultdict(list)
        size, x = self.grid.size, self.grid.names_left
        for line, row in enumerate(self.block.rows):
            name, y = printable(self.grid.names[row]), self.block.middle(line)
            cut = self.figure.rows.annotation(row).italic_length(name)
            # The space stays with the first part, since an SVG would drop it from the second.
            cut = len(name) - len(name[cut:].lstrip(" "))
            if cut:
                parts[True].append((name[:cut], x, y))
            if name[cut:]:
                parts[False].append((name[cut:], x + plain_width(name[:cut], size, italic=True), y))
        for is_italic, own in parts.items():
            texts, *points = zip(*own, strict=True)
            own_font = font(size, italic=is_italic)
            self.sheet.write_many(texts, np.transpose(points), own_font, palette.INK)

    def write_positions(self, line: Line) -> None:
        """Number the first residue of the line and of each range in it, and the last residue."""
        size, placed = self.grid.size, list[tuple[str, float, float]]()
        ranges = self.grid.ranges_of(line)
        for place, row in enumerate(self.block.rows):
            y, last = self.block.middle(place), ""
            for runs in ranges:
                numbers = [x for run in runs if any(x := self.figure.numbers(row, run.columns))]
                if numbers and (first := numbers[0][0]):
                    placed.append((first, runs[0].left - size / 2 - plain_width(first, size), y))
                last = numbers[-1][1] if numbers else ""
            if last:
                placed.append((last, line[-1].right + size / 2, y))
        if placed:
            texts, *points = zip(*placed, strict=True)
            self.sheet.write_many(texts, np.transpose(points), font(size), MUTED)

    def draw_breaks(self, line: Line) -> None:
        """Draw a dotted line wherever hidden columns are left out."""
        top, bottom = self.block.top, self.block.top + self.block.height
        places = [
            (before.right + after.left) / 2
            for runs in self.grid.ranges_of(line)
            for before, after in pairwise(runs)
            if after.left - before.right > after.cell / 2
        ]
        self.sheet.stroke([[(x, top), (x, bottom)] for x in places], Pen(MUTED, 0.5, (1, 2)))
