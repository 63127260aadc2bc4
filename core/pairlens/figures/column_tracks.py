"""The tracks that describe the columns of a multiple alignment: annotation and summaries."""

from pairlens.figures import palette
from pairlens.figures.alignment_rows import draw_letters, draw_name
from pairlens.figures.captions import area_key
from pairlens.figures.context import DrawContext
from pairlens.figures.data import MsaFigureData
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import ROW, ColumnGrid, Track, TrackStack, fitted_name
from pairlens.phylogeny.distances import Floats

MsaContext = DrawContext[MsaFigureData]
_BARS, _SPACE = 1.7, 0.3  # font sizes


def labels_of(context: MsaContext) -> list[str]:
    """Return the labels that these tracks need room for."""
    annotated = context.data.alignment.column_annotations if "annotation" in context.layers else ()
    return ["Consensus", "Conservation", "Occupancy", *annotated]


def add_annotation(context: MsaContext, grid: ColumnGrid, stack: TrackStack) -> None:
    if "annotation" in context.layers:
        for name, text in context.data.alignment.layout.tracks:
            stack.above.append(_letters(grid, fitted_name(context, name), text, 0))


def add_consensus(context: MsaContext, grid: ColumnGrid, stack: TrackStack) -> None:
    if "consensus" in context.layers:
        name, consensus = fitted_name(context, "Consensus"), context.data.alignment.consensus
        stack.below.append(_letters(grid, name, consensus, _SPACE))


def add_conservation(context: MsaContext, grid: ColumnGrid, stack: TrackStack) -> None:
    if "conservation" in context.layers:
        name, shares = fitted_name(context, "Conservation"), context.data.alignment.conservation
        stack.below.append(_bars(grid, name, shares, palette.MARGIN))
        stack.keys.append(area_key("Share of the pairs of rows that score above 0", palette.MARGIN))


def add_occupancy(context: MsaContext, grid: ColumnGrid, stack: TrackStack) -> None:
    if "occupancy" in context.layers:
        name, shares = fitted_name(context, "Occupancy"), context.data.alignment.occupancy
        stack.below.append(_bars(grid, name, shares, palette.NO_ALIGNMENT))
        stack.keys.append(area_key("Share of the rows that have a residue", palette.NO_ALIGNMENT))


def _letters(grid: ColumnGrid, name: str, text: str, space_above: float) -> Track:
    def draw(sheet: PageFigure, line: range, y: float) -> None:
        middle = y + (space_above + ROW / 2) * grid.size
        draw_letters(grid, sheet, line, middle, text, line)
        draw_name(sheet, name, middle)

    return Track(lambda _: (ROW + space_above) * grid.size, draw)


def _bars(grid: ColumnGrid, name: str, shares: Floats, colour: str) -> Track:
    heights = shares * 0.9 * _BARS * grid.size

    def draw(sheet: PageFigure, line: range, y: float) -> None:
        floor, width = y + _BARS * grid.size, 0.8 * grid.cell
        sheet.fill(
            [(grid.x(line, k + 0.1), floor - heights[k], width, heights[k]) for k in line], colour
        )
        draw_name(sheet, name, floor - 0.6 * grid.size)

    return Track(lambda _: _BARS * grid.size, draw)
