"""Lays out the blocks of an alignment on one page or several."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from pairlens.errors import FigureError
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED
from pairlens.figures.captions import EDGE, LEADING, Caption, Key
from pairlens.figures.context import DrawContext, Drawing
from pairlens.figures.figure_rows import FigureRows
from pairlens.figures.fonts import plain_width
from pairlens.figures.grid import ColumnGrid
from pairlens.figures.page_figure import POINTS_PER_MM, PageFigure
from pairlens.figures.short_names import cut_in_the_middle
from pairlens.figures.size_limits import check_size, page_height
from pairlens.figures.tracks.runs import Line, Run

_BETWEEN_BLOCKS = 1.3  # font sizes
_PRINT_INKS = {palette.INK: "#000000", MUTED: "#595959", palette.NO_ALIGNMENT: "#c4c4c4"}
"""The usual inks are bluish, and a printer would need four colours for them."""

DrawLine = Callable[[PageFigure, Line, float], None]


class Track(NamedTuple):
    """One horizontal strip of a block: functions that measure it and draw it for a line."""

    height: Callable[[Line], float]
    draw: DrawLine
    title: str = ""
    title_middle: float = 0
    """How far below the track's top its title stands."""
    title_colour: str = palette.INK


def for_each_run(draw: Callable[[PageFigure, Run, float], None]) -> DrawLine:
    def draw_line(sheet: PageFigure, line: Line, y: float) -> None:
        for run in line:
            draw(sheet, run, y)

    return draw_line


class RowBlock(NamedTuple):
    """The rows of one block, and where they stand on the page."""

    rows: list[int]
    top: float
    row_height: float
    pitch: float

    @property
    def height(self) -> float:
        return (len(self.rows) - 1) * self.pitch + self.row_height

    def middle(self, line: Any) -> Any:
        """Return the y of the middle of a line, or of each of an array of them."""
        return self.top + line * self.pitch + self.row_height / 2


@dataclass(slots=True)
class TrackStack:
    """What is drawn around and among the rows of each block. The tracks add themselves to it."""

    columns: range
    """The columns from the first that is drawn to the last."""
    lines: list[Line]
    above: list[Track] = field(default_factory=list)
    beneath: list[Track] = field(default_factory=list)
    """Tracks that are repeated under each part, if the rows are divided among pages."""
    below: list[Track] = field(default_factory=list)
    between_rows: float = 0
    among_rows: list[Callable[[PageFigure, Run, RowBlock], None]] = field(default_factory=list)
    beside_rows: list[Callable[[PageFigure, Line, RowBlock], None]] = field(default_factory=list)
    keys: list[Key] = field(default_factory=list)


def room_on_a_page(context: DrawContext[object], caption: Caption) -> float:
    return page_height(context) - 2 * EDGE - 2 * context.settings.font_size - caption.height


def set_blocks(
    figure: FigureRows,
    grid: ColumnGrid,
    blocks: list[tuple[Line, Sequence[Track]]],
    caption: Caption,
    heading: Sequence[tuple[str, str]] = (),
) -> Drawing:
    context = figure.context
    size, tall = context.settings.font_size, page_height(context)
    gap = _BETWEEN_BLOCKS * size
    heights = [sum(track.height(line) for track in tracks) + gap for line, tracks in blocks]
    top = (len(heading) * LEADING + 0.7) * size if heading else 0
    whole = 2 * EDGE + top + sum(heights) - gap + caption.height
    check_size(context, len(figure.rows.order), figure.column_count, grid, whole)
    pages = [range(len(blocks))]
    if context.paged and whole > tall:
        pages = _paginate(heights, room_on_a_page(context, caption) + gap - top, tall)

    def page(number: int) -> PageFigure:
        """Draw one page. Each repeats the names and the legend, so that it can stand alone."""
        sheet, y = PageFigure(context.width, context.settings), EDGE + top
        sheet.substitutes = _PRINT_INKS if context.style.is_for_print else {}
        for place, (label, text) in enumerate(heading):
            middle = EDGE + (place + 0.5) * LEADING * size
            if label:
                sheet.write(label, EDGE, middle)
            sheet.write(text, EDGE + 1.5 * size, middle)
        for line, tracks in (blocks[place] for place in pages[number]):
            for track in tracks:
                if height := track.height(line):
                    track.draw(sheet, line, y)
                    _write_title(sheet, grid, track, y)
                    y += height
            y += gap
        caption.draw(sheet, y - gap)
        sheet.set_height(whole if len(pages) == 1 else tall)
        if len(pages) > 1:
            folio = f"{number + 1} / {len(pages)}"
            sheet.write(folio, context.width - EDGE, tall - EDGE - size / 2, "right", MUTED)
        return sheet

    return Drawing(len(pages), page, context.notices)


def _write_title(sheet: PageFigure, grid: ColumnGrid, track: Track, top: float) -> None:
    if track.title and grid.margins.names:
        measure = partial(plain_width, size=grid.size)
        title = cut_in_the_middle(track.title, measure, grid.margins.names)
        sheet.write(title, grid.names_left, top + track.title_middle, colour=track.title_colour)


def _paginate(heights: list[float], room: float, page_height: float) -> list[range]:
    if max(heights) > room:
        needed = math.ceil((page_height - room + max(heights)) / POINTS_PER_MM)
        raise FigureError(f"One block and its legend need a page at least {needed} mm high.")
    pages, first, used = [], 0, 0.0
    for block, height in enumerate(heights):
        if used + height > room:
            pages.append(range(first, block))
            first, used = block, 0
        used += height
    return [*pages, range(first, len(heights))]
