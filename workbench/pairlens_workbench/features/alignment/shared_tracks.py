"""Draws in the editor the tracks and the marks that it shares with the figure."""

from collections.abc import Callable
from functools import cache, partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPalette
from PySide6.QtWidgets import QApplication

from pairlens.alignment.colours import ColourScheme
from pairlens.figures.canvas import Box, Canvas
from pairlens.figures.tracks import logo, marks, structure
from pairlens.figures.tracks.mark_lanes import LANE, MarkLayout
from pairlens.figures.tracks.runs import Line, Run
from pairlens.sequences.annotation import MarkShape
from pairlens_workbench.features.alignment.cells import CellSize
from pairlens_workbench.features.alignment.geometry import Block, Geometry
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.tracks import Strip, Track, spacer
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.qt_canvas import QtCanvas
from pairlens_workbench.widgets import theme

_MAX_STRUCTURES, _MAX_LANES = 3, 5
_MANY_MARKS = 200  # laying out more, only to count their lanes, would slow a key press
_SIZE = 0.8  # of the height of a line of text

Draw = Callable[[Canvas, Line, float], None]


def structure_tracks(shown: ShownRows, text_height: int) -> list[Track]:
    if "structure" in shown.view.hidden_tracks or not shown.width:
        return []
    height = round(structure.HEIGHT * _SIZE * text_height)
    return [
        Track("structure", height, partial(paint_on_canvas, each.draw), each.title, each.describe)
        for each in structure.shown_tracks(shown.annotated, _MAX_STRUCTURES)
    ]


def marks_track(shown: ShownRows, cell: CellSize, text_height: int) -> Track:
    """Return the track of the user's marks, with as many lanes as they need at this zoom."""
    if not shown.marks:
        return spacer(0)
    placed = marks.without_labels(shown.marks, marks.recurring(shown.marks))
    measure, lanes = cache(QFontMetrics(QApplication.font()).horizontalAdvance), _MAX_LANES
    if len(placed) <= _MANY_MARKS:
        lanes = MarkLayout.of(
            placed, (Run(range(shown.width), 0, cell.width),), measure, lanes
        ).lanes

    def draw(canvas: Canvas, line: Line, y: float) -> None:
        MarkLayout.of(placed, line, measure, lanes).draw(canvas, y + 1)

    height = round(lanes * LANE * _SIZE * text_height) + (2 if lanes else 0)
    return Track(
        "marks",
        height,
        partial(paint_on_canvas, draw),
        tip=partial(marks.describe_marks, shown.marks),
    )


def logo_track(shown: ShownRows, text_height: int) -> Track:
    height = round(logo.HEIGHT * _SIZE * text_height)

    def draw(canvas: Canvas, line: Line, y: float) -> None:
        if shown.summary is not None:
            for run in line:
                logo.draw_logo(canvas, shown.summary, run, Box(run.left, y, 0, height - 2))

    def tip(column: int) -> str:
        if (summary := shown.summary) is None:
            return ""
        bits = summary.logo(slice(column, column + 1)).sum()
        return tr("Information: {0:.2f} bits, of {1:.2f}").format(bits, summary.most_bits)

    return Track("logo", height, partial(paint_on_canvas, draw), tr("Logo"), tip)


def paint_on_canvas(draw: Draw, painter: QPainter, strip: Strip) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    canvas = QtCanvas(painter, strip.palette)
    canvas.size = _SIZE * painter.fontMetrics().height()
    draw(canvas, _line_of(strip), strip.y)
    painter.restore()


def _line_of(strip: Strip) -> Line:
    return tuple(Run(columns, x, strip.cell.width) for x, columns in strip.runs())


def paint_over_rows(
    painter: QPainter,
    shown: ShownRows,
    grid: Geometry,
    block: Block,
    scheme: ColourScheme,
    palette: QPalette,
) -> None:
    """Draw the frames of a print style, and the user's shades, boxes and underlines."""
    if not (shown.marks or scheme.is_on_paper):
        return
    columns = shown.columns[block.places.start : block.places.stop]
    cell = CellSize(grid.cell_width, grid.row_height, None)
    # One more row on each side, so that a box does not close at the edge of the screen.
    lines = range(max(block.lines.start - 1, 0), min(block.lines.stop + 1, grid.lines))
    rows, pitch = shown.order[lines.start : lines.stop], grid.pitch + grid.between
    top = block.top + lines.start * pitch
    painter.save()
    canvas = QtCanvas(painter, palette)
    for run in _line_of(Strip(grid.left, top, 0, cell, columns, palette)):
        area = Box(run.left, top, run.right - run.left, len(rows) * pitch - grid.between)
        if cell.width > 4:
            framed = shown.framed(
                columns[(columns >= run.columns.start) & (columns < run.columns.stop)], scheme
            )
            marks.draw_frames(canvas, framed, run, area)
        for colour, cells in marks.cells_of(
            shown.marks, MarkShape.SHADE, rows, run.columns
        ).items():
            for x, y, width, _ in marks.boxes_of(cells, run, top, pitch).tolist():
                painter.fillRect(QRectF(x, y, width, cell.height), theme.faded(QColor(colour), 0.5))
        area = area._replace(y=top - grid.between / 2, height=len(rows) * pitch)
        marks.draw_boxes(canvas, shown.marks, rows, run, area)
        plain = shown.annotated.main_row
        marks.draw_underlines(canvas, shown.marks, rows, run, area, plain)
    painter.restore()
