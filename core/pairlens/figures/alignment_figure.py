"""The alignment in blocks, on one sheet or over pages."""

import math

from pairlens.errors import FigureError, LimitError
from pairlens.figures.alignment_tracks import Grid, tracks_of
from pairlens.figures.canvas import MUTED
from pairlens.figures.captions import EDGE, LEADING, Caption, summarise
from pairlens.figures.fonts import RESIDUE_WIDTH, width_of, wrapped
from pairlens.figures.kinds import Drawing, Request
from pairlens.figures.scales import title_of
from pairlens.figures.sheet import POINTS_PER_MM, Sheet

PAGE_HEIGHT_MM = 240
TALLEST_SHEET_MM = 5000
MOST_PAGES = 1000
_BETWEEN_BLOCKS = 1.3  # font sizes
_LARGEST_LETTERS = 1.12  # residues grow by up to this, to fill the line
_NAMES_SHARE = 0.24


def draw(request: Request) -> Drawing:
    size, columns = request.settings.font_size, _chosen_columns(request)
    names, heading = _names(request)
    grid = _grid(request, names)
    page_height = (request.settings.height or PAGE_HEIGHT_MM) * POINTS_PER_MM
    blocks = math.ceil(len(columns) / grid.per_line)
    _check_length(blocks * 2 * size, page_height, request.paged)  # before any track is computed

    tracks, keys = tracks_of(request, grid, columns)
    caption = Caption(request, keys, summarise(request.scene))
    lines = [columns[k : k + grid.per_line] for k in range(0, len(columns), grid.per_line)]
    gap = _BETWEEN_BLOCKS * size
    heights = [sum(track.height(line) for track in tracks) + gap for line in lines]
    top = (len(heading) * LEADING + 0.7) * size if heading else 0
    whole = 2 * EDGE + top + sum(heights) - gap + caption.height
    _check_length(whole, page_height, request.paged)
    pages = [range(len(lines))]
    if request.paged and whole > page_height:
        room = page_height - 2 * EDGE - 2 * size + gap - top - caption.height
        pages = _paginate(heights, room, page_height)

    def page(number: int) -> Sheet:
        """Each page can stand alone, with the names and the legend."""
        sheet, y = Sheet(request.width, request.settings), EDGE + top
        for place, (label, text) in enumerate(heading):
            middle = EDGE + (place + 0.5) * LEADING * size
            if label:
                sheet.write(label, EDGE, middle)
            sheet.write(text, EDGE + 1.5 * size, middle)
        for block in pages[number]:
            for track in tracks:
                if height := track.height(lines[block]):
                    track.draw(sheet, lines[block], y)
                    y += height
            y += gap
        caption.draw(sheet, y - gap)
        sheet.set_height(whole if len(pages) == 1 else page_height)
        if len(pages) > 1:
            folio = f"{number + 1} / {len(pages)}"
            sheet.write(folio, request.width - EDGE, page_height - EDGE - size / 2, "right", MUTED)
        return sheet

    return Drawing(len(pages), page, request.notices)


def _chosen_columns(request: Request) -> range:
    length = len(request.scene.shown.columns)
    if not length:
        raise FigureError("The local alignment is empty, so there is nothing to draw.")
    first, last = request.settings.columns or (1, length)
    if not 1 <= first <= last <= length:
        raise FigureError(
            f"Columns {first} to {last} do not lie within the alignment's 1 to {length}."
        )
    return range(first - 1, last)


def _names(request: Request) -> tuple[tuple[str, str], list[tuple[str, str]]]:
    """What stands beside the rows, and the lines above them. A long name is never cut: it goes
    above, and its row is called A or B."""
    if "names" not in request.layers:
        return ("", ""), []
    size, sequences = request.settings.font_size, request.scene.shown.alignment.sequences
    a, b = (each.id + " (−)" * each.reverse for each in sequences)
    if max(width_of(a, size), width_of(b, size)) <= _NAMES_SHARE * request.width:
        return (a, b), []
    room = request.width - 2 * EDGE - 1.5 * size
    return ("A", "B"), [
        ("" if place else label, line)
        for label, sequence in zip("AB", sequences, strict=True)
        for place, line in enumerate(wrapped(title_of(sequence), size, room))
    ]


def _grid(request: Request, names: tuple[str, str]) -> Grid:
    size, settings = request.settings.font_size, request.settings
    last = max(each.offset + len(each) for each in request.scene.shown.alignment.sequences)
    numbers = width_of(f"{last:,}", size) + 0.6 * size if "positions" in request.layers else 0
    labels = max(width_of(name, size) for name in names) + 0.7 * size if names[0] else 0
    left, cell = EDGE + labels + numbers, RESIDUE_WIDTH * size
    fitting = int((request.width - EDGE - numbers - left) / cell)
    per_line = settings.per_line or (fitting // 10 * 10 if fitting >= 20 else fitting // 5 * 5) or 5
    if per_line > fitting:
        needed = math.ceil((left + per_line * cell + numbers + EDGE) / POINTS_PER_MM)
        raise FigureError(
            f"A line of {per_line} columns needs a width of {needed} mm at this font size."
        )
    cell = min((request.width - EDGE - numbers - left) / per_line, _LARGEST_LETTERS * cell)
    return Grid(left, cell, per_line, size, names)


def _check_length(height: float, page_height: float, paged: bool) -> None:
    if paged and height > MOST_PAGES * page_height:
        raise LimitError(f"This alignment needs over {MOST_PAGES:,} pages. Choose fewer columns.")
    if not paged and height > TALLEST_SHEET_MM * POINTS_PER_MM:
        raise LimitError(
            f"On one sheet this alignment is over {TALLEST_SHEET_MM / 1000:g} m tall, the limit. "
            "Choose fewer columns, or PDF, which has pages."
        )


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
