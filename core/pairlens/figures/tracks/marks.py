"""Finds the columns of the user's marks, and draws those that lie on the rows."""

from collections import Counter, defaultdict
from collections.abc import Sequence as Listed
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.gap_layout import spans_of
from pairlens.figures import palette
from pairlens.figures.canvas import Box, Canvas, Pen
from pairlens.figures.diagram import corners_of
from pairlens.figures.tracks.rows import AnnotatedRows, Indices
from pairlens.figures.tracks.runs import Run
from pairlens.sequences.annotation import Mark, MarkShape

_RECURRING = 4


class PlacedMark(NamedTuple):
    """A mark with the row that it is tied to, and the columns of its residues."""

    mark: Mark
    row: int
    residues: Indices

    @property
    def columns(self) -> range:
        return range(self.residues[0], self.residues[-1] + 1)


def placed_marks(rows: AnnotatedRows) -> list[PlacedMark]:
    """Return the marks of the rows that are shown, and those of whole columns. The longest
    come first, so that the others lie on top."""
    marked = [row for row, annotation in rows.annotations.items() if annotation.marks]
    found, shown = [], set(rows.order) if marked else set()
    for row in marked:
        locate = rows.locator(row)
        for mark in rows.annotations[row].marks:
            columns = locate(rows.sequences[row].indices_of(mark.span))
            if len(columns) and (mark.all_rows or row in shown):
                found.append(PlacedMark(mark, row, columns))
    return sorted(found, key=lambda each: -len(each.columns))


def recurring(marks: list[PlacedMark]) -> list[Mark]:
    """Return one mark for each label that recurs so often that a key should explain it."""
    places: dict[tuple[MarkShape, str, str], set[range]] = defaultdict(set)
    for placed in (each for each in marks if each.mark.label):
        places[placed.mark.shape, placed.mark.colour, placed.mark.label].add(placed.columns)
    looks = Counter((shape, colour) for shape, colour, _ in places)
    return [
        Mark(shape, (0, 1), colour, label)
        for (shape, colour, label), own in places.items()
        if len(own) >= _RECURRING and looks[shape, colour] == 1
    ]


def without_labels(marks: list[PlacedMark], explained: list[Mark]) -> list[PlacedMark]:
    looks = {(mark.shape, mark.colour) for mark in explained}
    return [
        x._replace(mark=replace(x.mark, label="")) if (x.mark.shape, x.mark.colour) in looks else x
        for x in marks
    ]


def describe_marks(marks: list[PlacedMark], column: int) -> str:
    found = (each.mark for each in marks if column in each.columns)
    return "\n".join(list(dict.fromkeys(x.label or x.shape.capitalize() for x in found))[:12])


def cells_of(
    marks: list[PlacedMark], shape: MarkShape, rows: Listed[int], columns: range
) -> dict[str, NDArray[np.bool_]]:
    """Return for each colour which of these cells lie in a mark of this shape."""
    found: dict[str, NDArray[np.bool_]] = defaultdict(
        lambda: np.zeros((len(rows), len(columns)), np.bool_)
    )
    places = {row: place for place, row in enumerate(rows)} if marks else {}
    for placed in marks:
        mark, own = placed.mark, placed.columns
        part = slice(max(own.start - columns.start, 0), max(own.stop - columns.start, 0))
        if mark.shape is shape and columns[part] and (mark.all_rows or placed.row in places):
            found[mark.colour][slice(None) if mark.all_rows else places[placed.row], part] = True
    return found


def shade_colour(colour: str) -> str:
    """Return a mark's colour, made pale enough for letters to be read on it."""
    is_pale = palette.lightness(palette.rgb(colour)) > 175
    return colour if is_pale else palette.blend(colour, palette.PAPER, 0.65)


def boxes_of(cells: NDArray[np.bool_], run: Run, top: float, pitch: float) -> NDArray[np.float64]:
    """Return the true cells as boxes, one for each stretch of a row."""
    edges = np.diff(cells, axis=1, prepend=False, append=False)
    lines, places = (each.reshape(-1, 2) for each in np.nonzero(edges))
    x, widths = run.left + places[:, 0] * run.cell, np.diff(places)[:, 0] * run.cell
    return np.column_stack((x, top + lines[:, 0] * pitch, widths, np.full(len(x), pitch)))


def draw_boxes(
    canvas: Canvas, marks: list[PlacedMark], rows: Listed[int], run: Run, area: Box
) -> None:
    """Outline the boxed cells of these rows, which fill `area`. Boxes that touch are one, and a
    box that goes on beyond the run stays open there."""
    wider, pitch = range(run.columns.start - 1, run.columns.stop + 1), area.height / len(rows)
    for colour, cells in cells_of(marks, MarkShape.BOX, rows, wider).items():
        across = np.diff(cells[:, 1:-1], axis=0, prepend=False, append=False)
        lines = [
            [(x, y), (x + width, y)] for x, y, width, _ in boxes_of(across, run, area.y, pitch)
        ]
        for place, down in enumerate(np.diff(cells, axis=1).T):
            x = run.left + place * run.cell
            for start, stop in spans_of(down) if down.any() else ():
                lines.append([(x, area.y + start * pitch - 0.4), (x, area.y + stop * pitch + 0.4)])
        canvas.stroke(lines, Pen(colour, 1))


def draw_underlines(
    canvas: Canvas,
    marks: list[PlacedMark],
    rows: Listed[int],
    run: Run,
    area: Box,
    plain: int,
) -> None:
    """Underline the residues that a symbol means, unless they are in the `plain` row, where a
    reader would look for them anyway."""
    places, pitch = {row: k for k, row in enumerate(rows) if row != plain}, area.height / len(rows)
    for mark, row, residues in marks:
        if mark.shape.is_symbol and not mark.all_rows and row in places:
            y = area.y + (places[row] + 0.86) * pitch
            own = [(run.x(k), y, run.cell, 0.14 * pitch) for k in residues if k in run.columns]
            canvas.polygons(corners_of(own), mark.colour)


def draw_frames(canvas: Canvas, framed: NDArray[np.bool_], run: Run, area: Box) -> None:
    """Frame the conserved columns of a print style. Neighbours share a frame."""
    boxes = boxes_of(framed[None], run, area.y, area.height)
    if len(boxes):
        canvas.polygons(corners_of(boxes), None, Pen(palette.FRAME, 0.5))
