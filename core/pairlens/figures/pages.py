"""Lays out the blocks of an alignment on one page or several."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import NamedTuple

from pairlens.errors import FigureError, LimitError
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import EDGE, LEADING, Caption, Key
from pairlens.figures.context import DrawContext, Drawing
from pairlens.figures.diagram import shortened
from pairlens.figures.fonts import RESIDUE_WIDTH, width_of
from pairlens.figures.page_figure import POINTS_PER_MM, PageFigure
from pairlens.projects.figure_settings import FigureSettings

PAGE_HEIGHT_MM = 240
TALLEST_SHEET_MM = 5000
MAX_PAGES = 1000
NAMES_SHARE = 0.24
ROW = 1.25  # font sizes
RUN = 10  # residues in one text, so that a substitute font cannot drift off their colours
_BETWEEN_BLOCKS = 1.3  # font sizes
_LARGEST_LETTERS = 1.12  # residues grow by up to this, to fill the line


@dataclass(frozen=True, slots=True)
class ColumnGrid:
    """The horizontal layout of an alignment's blocks: where columns start, and how many fit."""

    left: float
    cell: float
    per_line: int
    size: float
    names: tuple[str, ...]

    @classmethod
    def fitted(
        cls, context: DrawContext[object], names: tuple[str, ...], last_position: int
    ) -> "ColumnGrid":
        size, settings = context.settings.font_size, context.settings
        numbers = 0.0
        if "positions" in context.layers:
            numbers = width_of(f"{last_position:,}", size) + 0.6 * size
        labels = max(width_of(name, size) for name in names) + 0.7 * size if names[0] else 0
        left, cell = EDGE + labels + numbers, RESIDUE_WIDTH * size
        fitting = int((context.width - EDGE - numbers - left) / cell)
        per_line = (
            settings.per_line or (fitting // 10 * 10 if fitting >= 20 else fitting // 5 * 5) or 5
        )
        if not 0 < per_line <= fitting:
            needed = math.ceil((left + abs(per_line) * cell + numbers + EDGE) / POINTS_PER_MM)
            raise FigureError(
                f"A line of {abs(per_line)} columns needs a width of {needed} mm at this font size."
            )
        cell = min((context.width - EDGE - numbers - left) / per_line, _LARGEST_LETTERS * cell)
        return cls(left, cell, per_line, size, names)

    def lines(self, columns: range) -> list[range]:
        return [columns[k : k + self.per_line] for k in range(0, len(columns), self.per_line)]

    def x(self, line: range, column: float) -> float:
        return self.left + (column - line.start) * self.cell

    def box(self, line: range, columns: range, y: float, height: float) -> Box:
        """Return the box of those of `columns` that are on the line."""
        start, stop = max(columns.start, line.start), min(columns.stop, line.stop)
        return Box(self.x(line, start), y, (stop - start) * self.cell, height)


class Track(NamedTuple):
    """One horizontal strip of a block: functions that measure it and draw it for given columns."""

    height: Callable[[range], float]
    draw: Callable[[PageFigure, range, float], None]


TrackBlock = tuple[range, Sequence[Track]]


@dataclass(slots=True)
class TrackStack:
    """What is drawn around and among the rows of each block. The tracks add themselves to it."""

    columns: range
    """All the columns that are drawn."""
    above: list[Track] = field(default_factory=list)
    below: list[Track] = field(default_factory=list)
    between_rows: float = 0
    among_rows: list[Callable[[PageFigure, range, float], None]] = field(default_factory=list)
    """Functions that draw over the rows, given the top of the first."""
    keys: list[Key] = field(default_factory=list)


def fitted_name(context: DrawContext[object], name: str) -> str:
    """Return a name as it stands beside its row: cut to fit, or empty if names are not drawn."""
    if "names" not in context.layers:
        return ""
    return shortened(_measuring_sheet(context.settings), name, NAMES_SHARE * context.width)


@lru_cache(maxsize=1)
def _measuring_sheet(settings: FigureSettings) -> PageFigure:
    return PageFigure(1, settings)


def chosen_columns(context: DrawContext[object], length: int) -> range:
    first, last = context.settings.columns or (1, length)
    if not 1 <= first <= last <= length:
        raise FigureError(
            f"Columns {first} to {last} do not lie within the alignment's 1 to {length}."
        )
    return range(first - 1, last)


def page_height(context: DrawContext[object]) -> float:
    return (context.settings.height or PAGE_HEIGHT_MM) * POINTS_PER_MM


def check_length(context: DrawContext[object], height: float) -> None:
    if context.paged and height > MAX_PAGES * page_height(context):
        raise LimitError(f"This alignment needs over {MAX_PAGES:,} pages. Choose fewer columns.")
    if not context.paged and height > TALLEST_SHEET_MM * POINTS_PER_MM:
        raise LimitError(
            f"On one sheet this alignment is over {TALLEST_SHEET_MM / 1000:g} m tall, the limit. "
            "Choose fewer columns, or PDF, which has pages."
        )


def room_on_a_page(context: DrawContext[object], caption: Caption) -> float:
    return page_height(context) - 2 * EDGE - 2 * context.settings.font_size - caption.height


def set_blocks(
    context: DrawContext[object],
    blocks: list[TrackBlock],
    caption: Caption,
    heading: Sequence[tuple[str, str]] = (),
) -> Drawing:
    size, tall = context.settings.font_size, page_height(context)
    gap = _BETWEEN_BLOCKS * size
    heights = [sum(track.height(line) for track in tracks) + gap for line, tracks in blocks]
    top = (len(heading) * LEADING + 0.7) * size if heading else 0
    whole = 2 * EDGE + top + sum(heights) - gap + caption.height
    check_length(context, whole)
    pages = [range(len(blocks))]
    if context.paged and whole > tall:
        pages = _paginate(heights, room_on_a_page(context, caption) + gap - top, tall)

    def page(number: int) -> PageFigure:
        """Draw one page. Each repeats the names and the legend, so that it can stand alone."""
        sheet, y = PageFigure(context.width, context.settings), EDGE + top
        for place, (label, text) in enumerate(heading):
            middle = EDGE + (place + 0.5) * LEADING * size
            if label:
                sheet.write(label, EDGE, middle)
            sheet.write(text, EDGE + 1.5 * size, middle)
        for line, tracks in (blocks[place] for place in pages[number]):
            for track in tracks:
                if height := track.height(line):
                    track.draw(sheet, line, y)
                    y += height
            y += gap
        caption.draw(sheet, y - gap)
        sheet.set_height(whole if len(pages) == 1 else tall)
        if len(pages) > 1:
            folio = f"{number + 1} / {len(pages)}"
            sheet.write(folio, context.width - EDGE, tall - EDGE - size / 2, "right", MUTED)
        return sheet

    return Drawing(len(pages), page, context.notices)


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


def ruler(grid: ColumnGrid, width: float) -> Track:
    return Track(lambda _: 1.45 * grid.size, partial(_draw_ruler, grid, width))


def _draw_ruler(grid: ColumnGrid, width: float, sheet: PageFigure, line: range, y: float) -> None:
    size, ticks = 0.85 * grid.size, []
    step = 10 if width_of(f"{line.stop:,}", size) < 8.5 * grid.cell else 20
    for column in range(line.start // step * step + step, line.stop + 1, step):
        x, text = grid.x(line, column - 0.5), f"{column:,}"
        half = width_of(text, size) / 2
        sheet.write(
            text, min(max(x, 1 + half), width - 1 - half), y + size / 2, "center", MUTED, size=size
        )
        ticks.append([(x, y + 1.02 * grid.size), (x, y + 1.32 * grid.size)])
    sheet.stroke(ticks, Pen(MUTED))
