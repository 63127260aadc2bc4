"""A multiple alignment in blocks, over its consensus and conservation."""

from collections import defaultdict
from functools import partial

from pairlens.alignment.colours import colour_schemes
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED
from pairlens.figures.captions import EDGE, Caption, area_key
from pairlens.figures.context import DrawContext, Drawing
from pairlens.figures.data import MsaFigureData
from pairlens.figures.diagram import shortened
from pairlens.figures.fonts import RESIDUE_WIDTH
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import (
    NAMES_SHARE,
    ROW,
    RUN,
    ColumnGrid,
    Track,
    chosen_columns,
    room_on_a_page,
    ruler,
    set_blocks,
)
from pairlens.multiple.multiple_alignment import MultipleAlignment

_BARS = 1.7  # font sizes


def draw(context: DrawContext[MsaFigureData]) -> Drawing:
    found, layers, size = context.data.alignment, context.layers, context.settings.font_size
    shorten = partial(shortened, PageFigure(1, context.settings), room=NAMES_SHARE * context.width)
    labels = (*found.ids, "Consensus", "Conservation")
    names = tuple(shorten(name) if "names" in layers else "" for name in labels)
    grid = ColumnGrid.fitted(context, names, max(each.offset + len(each) for each in found.records))
    head = [ruler(grid, context.width)] if "ruler" in layers else []
    foot, keys = [], []
    for similarity, colour in colour_schemes()[context.colours].by_similarity.items():
        keys.append(area_key(f"{similarity.name.capitalize()} to the commonest residue", colour))
    if "consensus" in layers:
        foot.append(Track(lambda _: (ROW + 0.3) * size, partial(_draw_consensus, found, grid)))
    if "conservation" in layers:
        foot.append(Track(lambda _: _BARS * size, partial(_draw_conservation, found, grid)))
        keys.append(area_key("Share of the pairs of rows that score above 0", palette.MARGIN))
    caption, order = Caption(context, keys, found.describe()), context.data.row_order
    room = room_on_a_page(context, caption) - sum(x.height(range(0)) for x in head + foot)
    most = max(int(room / (ROW * size)), 1) if context.paged else len(order)
    parts = [order[first : first + most] for first in range(0, len(order), most)]
    stacks = [[*head, _rows(context, found, grid, part)] for part in parts]
    stacks[-1] += foot
    lines = grid.lines(chosen_columns(context, found.length))
    return set_blocks(context, [(line, stack) for line in lines for stack in stacks], caption)


def _rows(
    context: DrawContext[MsaFigureData], found: MultipleAlignment, grid: ColumnGrid, rows: list[int]
) -> Track:
    scheme, height = colour_schemes()[context.colours], ROW * grid.size

    def draw_rows(sheet: PageFigure, line: range, top: float) -> None:
        grounds = defaultdict(list)
        part = slice(line.start, line.stop)
        colours = found.summary.colours(scheme, found.codes(rows, part), part).tolist()
        for place in range(len(rows)):
            for k, index in zip(line, colours[place], strict=True):
                if colour := scheme.palette[index]:
                    grounds[colour].append(
                        (grid.x(line, k), top + place * height, grid.cell, height)
                    )
        for colour, boxes in grounds.items():
            sheet.fill(boxes, colour)
        for place, row in enumerate(rows):
            y, space = top + (place + 0.5) * height, 0.5 * grid.size
            _draw_letters(grid, sheet, line, y, grid.names[row], found.rows[row])
            start, stop = (found.residues_before(row, k) for k in (line.start, line.stop))
            if "positions" in context.layers and stop > start:
                first, last = found.records[row].positions(start, stop)
                sheet.write(f"{first:,}", grid.left - space, y, "right", MUTED)
                sheet.write(f"{last:,}", grid.x(line, line.stop) + space, y, "left", MUTED)

    return Track(lambda _: len(rows) * height, draw_rows)


def _draw_letters(
    grid: ColumnGrid, sheet: PageFigure, line: range, y: float, name: str, row: str
) -> None:
    for start in line[::RUN]:
        text = row[start : min(start + RUN, line.stop)]
        sheet.write(text, grid.x(line, start), y, size=grid.cell / RESIDUE_WIDTH, residues=True)
    if name:
        sheet.write(name, EDGE, y)


def _draw_consensus(
    found: MultipleAlignment, grid: ColumnGrid, sheet: PageFigure, line: range, y: float
) -> None:
    middle = y + (0.3 + ROW / 2) * grid.size
    _draw_letters(grid, sheet, line, middle, grid.names[-2], found.consensus)


def _draw_conservation(
    found: MultipleAlignment, grid: ColumnGrid, sheet: PageFigure, line: range, y: float
) -> None:
    floor, heights = y + _BARS * grid.size, found.conservation * 0.9 * _BARS * grid.size
    bars = [(grid.x(line, k + 0.1), floor - heights[k], 0.8 * grid.cell, heights[k]) for k in line]
    sheet.fill(bars, palette.MARGIN)
    if grid.names[-1]:
        sheet.write(grid.names[-1], EDGE, floor - 0.6 * grid.size)
