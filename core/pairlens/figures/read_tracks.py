"""The chromatograms of the reads among the rows of a figure."""

from pairlens.figures.canvas import MUTED, Box
from pairlens.figures.figure_rows import FigureRows
from pairlens.figures.grid import ColumnGrid
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import Track, TrackStack
from pairlens.figures.tracks import traces
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.figures.tracks.runs import Line

_SPACE = 0.4  # font sizes


def add_traces(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    rows = figure.rows
    if "traces" in figure.context.layers:
        stack.below += (_track(rows, k, grid.size) for k in rows.order if rows.sequences[k].as_read)


def _track(rows: AnnotatedRows, row: int, size: float) -> Track:
    """It takes room only in the lines that its read reaches."""

    def height(line: Line) -> float:
        is_reached = any(rows.span_in(row, run.columns) for run in line)
        return (traces.HEIGHT + 1 + _SPACE) * size * is_reached

    def draw(sheet: PageFigure, line: Line, y: float) -> None:
        if height(line):
            sheet.write(rows.name(row), line[0].left, y + 0.9 * size, colour=MUTED, size=0.8 * size)
            for run in line:
                box = Box(run.left, y + (1 + _SPACE) * size, 0, traces.HEIGHT * size)
                traces.draw_read(sheet, rows, row, run, box)

    return Track(height, draw)
