"""What stands beside the rows of an alignment figure: the tree, the names and the groups."""

from collections import Counter
from functools import partial

from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import EDGE
from pairlens.figures.data import MsaFigureData
from pairlens.figures.figure_rows import FigureRows
from pairlens.figures.fonts import plain_width, width_of, wrapped
from pairlens.figures.grid import ColumnGrid, Margins, room_for_names
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import RowBlock, Track, TrackStack
from pairlens.figures.scales import number, round_step, title_of
from pairlens.figures.short_names import short_names
from pairlens.figures.tracks.runs import Line
from pairlens.figures.tracks.tree import Point, TreeLayout
from pairlens.sequences.ranged_names import renamed_for_range

_TREE_SHARE, _GROUPS_SHARE = 0.16, 0.14
_DISPLAY_NAMES_SHARE = 0.34
_LEAST_FOR_GROUPS = 8  # font sizes
_BRACKET = 1.1  # font sizes, with the space on both sides


def row_names(figure: FigureRows) -> tuple[dict[int, str], list[tuple[str, str]]]:
    """Return the label of each row, and any heading lines above them.

    A pair's long name is never cut: it goes in the heading, and its row is labelled A or B.
    """
    context, rows, size = figure.context, figure.rows, figure.context.settings.font_size
    if "names" not in context.layers:
        return dict.fromkeys(rows.order, ""), []
    is_chosen = any(each.display_name for each in rows.annotations.values())
    room = max(room_for_names(context), _DISPLAY_NAMES_SHARE * context.width if is_chosen else 0)
    if isinstance(context.data, MsaFigureData):
        measure, names = partial(plain_width, size=size), {k: rows.name(k) for k in rows.order}
        if "positions" in context.layers and max(map(measure, names.values())) > room:
            names = _without_ranges(names)
        short = short_names(names.values(), measure, room)
        return {row: short[name] for row, name in names.items()}, []
    names = {k: rows.name(k) + (" (−)" if rows.sequences[k].reverse else "") for k in rows.order}
    if max(plain_width(name, size) for name in names.values()) <= room:
        return names, []
    room = context.width - 2 * EDGE - 1.5 * size
    titles = (rows.annotation(k).display_name or title_of(rows.sequences[k]) for k in rows.order)
    return dict(enumerate("AB")), [
        ("" if place else label, line)
        for label, title in zip("AB", titles, strict=True)
        for place, line in enumerate(wrapped(title, size, room))
    ]


def _without_ranges(names: dict[int, str]) -> dict[int, str]:
    """Drop the range from names such as `FER_GLEJA/8-82` that need none to be told apart."""
    bare = {row: renamed_for_range(name, None) for row, name in names.items()}
    counts = Counter(bare.values())
    return {row: name if counts[name] == 1 else names[row] for row, name in bare.items()}


def margins_of(figure: FigureRows, labels: list[str]) -> Margins:
    """Return the room for these names of rows and titles of tracks, and for the rest."""
    context, rows, size = figure.context, figure.rows, figure.context.settings.font_size
    names = positions = groups = 0.0
    if "names" in context.layers:
        names = max(plain_width(label, size) for label in labels) + 0.7 * size
    if "positions" in context.layers:
        sequences = [rows.sequences[row] for row in rows.order]
        highest = f"{max(each.offset + len(each) for each in sequences):,}"
        numbers = {highest, *(number for each in sequences for number in each.numbering)}
        positions = max(plain_width(number, size) for number in numbers) + 0.6 * size
    room = max(_GROUPS_SHARE * context.width, min(_LEAST_FOR_GROUPS * size, 0.22 * context.width))
    if named := _group_names(figure, room).values():
        groups = max(plain_width(name, size) for name in named) + _BRACKET * size
    tree = _TREE_SHARE * context.width if "tree" in context.layers else 0
    return Margins(tree, names, positions, groups)


def _group_names(figure: FigureRows, room: float) -> dict[str, str]:
    context, rows = figure.context, figure.rows
    names = (name for name, _ in rows.groups(rows.order) if "groups" in context.layers)
    measure = partial(plain_width, size=context.settings.font_size)
    return short_names(names, measure, room)


def add_groups(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    size = grid.size
    short = _group_names(figure, grid.margins.groups - _BRACKET * size + 0.01)

    def draw(sheet: PageFigure, line: Line, block: RowBlock) -> None:
        x = line[-1].right + grid.margins.positions + 0.6 * size
        for name, places in figure.rows.groups(block.rows):
            top, bottom = (
                block.middle(places[0]) - 0.45 * size,
                block.middle(places[-1]) + 0.45 * size,
            )
            tip = x - 0.3 * size
            sheet.stroke(
                [[(tip, top), (x, top), (x, bottom), (tip, bottom)]], Pen(palette.INK, 0.6)
            )
            sheet.write(short[name], x + 0.4 * size, (top + bottom) / 2)

    if short:
        stack.beside_rows.append(draw)


def add_tree(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    """Add the tree, with a scale bar under it. A block that holds some rows has their part."""
    data, order = figure.context.data, figure.rows.order
    if not isinstance(data, MsaFigureData) or "tree" not in figure.context.layers:
        return
    layout, size = TreeLayout(data.tree.get(figure.pulse), order), grid.size
    width, line_of = grid.margins.tree - 0.6 * size, {row: k for k, row in enumerate(order)}

    def draw(sheet: PageFigure, line: Line, block: RowBlock) -> None:
        first, last = line_of[block.rows[0]], line_of[block.rows[-1]]

        def place(point: Point) -> Point:
            return EDGE + point[0] * width, block.middle(point[1] - first)

        leaders = ([(layout.across(row), line_of[row]), (1, line_of[row])] for row in block.rows)
        sheet.stroke([[*map(place, x)] for x in leaders], Pen(palette.NO_ALIGNMENT, 0.4, (1, 2)))
        branches = layout.branches(first - 0.5, last + 0.5)
        sheet.stroke([[*map(place, ends)] for ends in branches], Pen(palette.INK, 0.5))
        _write_supports(sheet, [(text, place(at)) for text, at in layout.supports(first, last)])
        if block.rows[-1] == order[-1]:
            draw_scale(sheet, block.top + block.height)

    def draw_scale(sheet: PageFigure, y: float) -> None:
        length, middle = round_step(layout.depth / 6), y + 0.9 * size
        end = EDGE + length / layout.depth * width
        sheet.stroke([[(EDGE, middle), (end, middle)]], Pen(palette.INK, 0.5))
        text = number(length) if length >= 0.001 else f"{length:.0e}"
        sheet.write(text, end + 0.3 * size, middle, colour=MUTED, size=0.85 * size)

    has_room = any(all(map(track.height, stack.lines)) for track in stack.below)
    stack.beside_rows.append(draw)
    stack.below.append(Track(lambda _: (0 if has_room else 1.4) * size, lambda *_: None))


def _write_supports(sheet: PageFigure, supports: list[tuple[str, Point]]) -> None:
    """Write each value above its branch. One that would cover an earlier one is left out."""
    size, taken = 0.65 * sheet.size, list[Box]()
    for text, (x, y) in supports:
        width = width_of(text, size) + 1
        box = Box(max(x - width, 1), y - size, width, size)
        if not any(
            box.x < other.right and other.x < box.right and abs(box.y - other.y) < size
            for other in taken
        ):
            taken.append(box)
            sheet.write(text, box.x, box.y + 0.45 * size, colour=palette.CURVE, size=size)
