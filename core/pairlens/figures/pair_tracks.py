"""The tracks that only the figure of a pair has, such as its match line, ties and margins."""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import Columns, Similarity
from pairlens.alternatives.margins import Margins
from pairlens.editing.hand_score import Difference
from pairlens.figures import marks, palette
from pairlens.figures.canvas import Box, Pen
from pairlens.figures.captions import Key, area_key, line_key
from pairlens.figures.context import PairContext
from pairlens.figures.fonts import width_of
from pairlens.figures.lanes import Extent, FeatureBand, FeatureLanes
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import ROW, ColumnGrid, Track, TrackStack
from pairlens.figures.scales import SAFE_MARGIN, number, score_unit, signed

_MATCH_LINE, _MARGINS = 0.85, 1.2  # heights, in font sizes
_SIGNS = {
    Similarity.IDENTICAL: ("Identical", [(-0.28, 0.56)]),
    Similarity.SIMILAR: ("Similar", [(-0.2, 0.12), (0.08, 0.12)]),
    Similarity.DIFFERENT: ("Different", [(-0.06, 0.12)]),
}
"""The match line is drawn, not typeset. These are each sign's strokes, by top and height."""
_UNSURE = palette.blend(palette.MARGIN, palette.PAPER, 0.45)
_LOCKED = palette.blend(palette.LOCK, palette.PAPER, 0.6)


def add_upper_features(context: PairContext, grid: ColumnGrid, stack: TrackStack) -> None:
    columns = context.data.displayed.columns
    stack.above.append(_feature_track(grid, columns, marks.lanes_of(context, 0), 0))


def add_lower_features(context: PairContext, grid: ColumnGrid, stack: TrackStack) -> None:
    """Add the features of B, and the keys for those of both rows."""
    columns, lanes = context.data.displayed.columns, [marks.lanes_of(context, k) for k in (0, 1)]
    stack.below.append(_feature_track(grid, columns, lanes[1], 1))
    bands = (band for k in (0, 1) for band in _bands_on(stack.columns, columns, lanes[k], k))
    stack.keys += marks.band_keys(context, bands)


def add_match_line(context: PairContext, grid: ColumnGrid, stack: TrackStack) -> None:
    """Add the signs between the two rows, over the ground of any locked columns."""
    displayed, between = context.data.displayed, _MATCH_LINE * grid.size

    def draw_locks(sheet: PageFigure, line: range, y: float) -> None:
        locks = (lock for lock in _locks(context) if _overlap(lock, line))
        sheet.fill([grid.box(line, k, y + ROW * grid.size, between) for k in locks], _LOCKED)

    def draw_signs(sheet: PageFigure, line: range, y: float) -> None:
        signs = ((grid.x(line, k + 0.5), displayed.columns.similarity[k]) for k in line)
        _draw_signs(sheet, signs, _between_rows(grid, y))

    if context.layers & {"match-line", "pins"}:
        stack.between_rows = between
        stack.among_rows.append(draw_locks)
    if "match-line" in context.layers:
        stack.among_rows.append(draw_signs)
        stack.keys += [Key(name, partial(_draw_sample, each)) for each, (name, _) in _SIGNS.items()]


def add_ties(context: PairContext, grid: ColumnGrid, stack: TrackStack) -> None:
    columns, drawn, size = context.data.displayed.columns, stack.columns, grid.size
    ties = context.optional("ties", context.data.analysis.ties.get)
    if ties and ties.optima and (tied := ties.optima.stretches_at(columns, drawn) >= 0).any():
        draw = partial(_draw_ties, grid, tied, drawn.start)
        stack.above.append(Track(lambda _: 0.45 * size, draw))
        stack.keys.append(line_key("Other optima differ here", Pen(palette.TIE, 0.25 * size)))


def add_differences(context: PairContext, grid: ColumnGrid, stack: TrackStack) -> None:
    data, length = context.data, len(context.data.displayed.columns)
    if "compared" in context.layers and data.compared:
        differences = data.displayed.against(data.compared)
        stack.above.append(_difference_track(grid, differences, length))
        if any(_overlap(each.marked_in(length), stack.columns) for each in differences):
            other = "the optimum" if data.compared.gap_layout is None else "the other version"
            pen = Pen(palette.PATH, 0.25 * grid.size)
            stack.keys.append(line_key(f"Score against {other}", pen))


def add_constraints(context: PairContext, grid: ColumnGrid, stack: TrackStack) -> None:
    columns = context.data.displayed.columns
    if "pins" in context.layers:
        stack.among_rows.append(partial(_draw_constraints, context, grid))
    stack.keys += marks.constraint_keys(
        context, lambda cell: any(k in stack.columns for k in columns.holding(cell))
    )
    if _locks(context):
        stack.keys.append(area_key("Locked", _LOCKED))


def add_selection(context: PairContext, grid: ColumnGrid, stack: TrackStack) -> None:
    if "selection" not in context.layers or not (chosen := context.data.view.selection):
        return
    selected, height = range(chosen[0] - 1, chosen[1]), 2 * ROW * grid.size + stack.between_rows

    def draw(sheet: PageFigure, line: range, y: float) -> None:
        if _overlap(selected, line):
            sheet.frame(grid.box(line, selected, y, height), Pen(palette.INK, 0.9))

    stack.among_rows.append(draw)


def add_margins(context: PairContext, grid: ColumnGrid, stack: TrackStack) -> None:
    data = context.data

    def height(line: range) -> float:
        has_pairs = data.displayed.columns.similarity[line.start : line.stop].any()
        return _MARGINS * grid.size if has_pairs else 0

    if margins := context.optional("margins", data.analysis.margins.get):
        safe = SAFE_MARGIN * score_unit(data.analysis.pair)
        stack.below.append(Track(height, partial(_draw_margins, context, grid, margins, safe)))
        stack.keys.append(
            Key(f"Score lost without the pair (full bar: {number(safe)} or more)", _draw_bars)
        )


def _locks(context: PairContext) -> list[range]:
    layout = context.data.displayed.gap_layout
    return [range(*lock) for lock in layout.locks] if layout and "pins" in context.layers else []


def _between_rows(grid: ColumnGrid, top: float) -> float:
    return top + (ROW + _MATCH_LINE / 2) * grid.size


def _draw_signs(sheet: PageFigure, signs: Iterable[tuple[float, Similarity]], y: float) -> None:
    size = sheet.size
    strokes = [
        (x - width / 2, y + top * size, width, height * size)
        for x, similarity in signs
        if similarity
        for top, height in _SIGNS[similarity][1]
        for width in [size * (0.075 if similarity == Similarity.IDENTICAL else 0.12)]
    ]
    sheet.fill(strokes, palette.INK)


def _draw_sample(similarity: Similarity, sheet: PageFigure, box: Box) -> None:
    _draw_signs(sheet, [(box.right - sheet.size / 4, similarity)], box.y + box.height / 2)


def _draw_constraints(
    context: PairContext, grid: ColumnGrid, sheet: PageFigure, line: range, top: float
) -> None:
    columns, constraints = context.data.displayed.columns, context.data.constraints
    y = _between_rows(grid, top)
    for cell in (*constraints.pins, *constraints.forbidden):
        places = columns.holding(cell)
        for column in {place for place in places if place in line}:
            x, is_made = grid.x(line, column + 0.5), places[0] == places[1]
            if cell in constraints.pins:
                marks.draw_pin(sheet, x, y, palette.SELECTION if is_made else palette.PAPER)
            elif is_made:
                marks.draw_ban(sheet, x, y)


def _draw_ties(
    grid: ColumnGrid, tied: NDArray[np.bool_], first: int, sheet: PageFigure, line: range, y: float
) -> None:
    here = np.pad(tied[line.start - first : line.stop - first], 1)
    runs = (line.start + np.flatnonzero(here[1:] != here[:-1])).reshape(-1, 2).tolist()
    sheet.fill([grid.box(line, range(*run), y, 0.25 * grid.size) for run in runs], palette.TIE)


def _difference_track(grid: ColumnGrid, differences: list[Difference], length: int) -> Track:
    size = 0.85 * grid.size

    def on(line: range) -> list[Difference]:
        return [each for each in differences if _overlap(each.marked_in(length), line)]

    def draw(sheet: PageFigure, line: range, y: float) -> None:
        free, end = 0.0, grid.x(line, line.start + grid.per_line)
        for each in on(line):
            box = grid.box(line, each.marked_in(length), y + 1.05 * grid.size, 0.25 * grid.size)
            sheet.fill([box], palette.PATH)
            width = width_of(text := signed(each.gain), size)
            x = min(max(box.x, free), end - width)
            if each.marked_in(length).start in line and x >= free:
                sheet.write(text, x, y + grid.size / 2, colour=palette.PATH_ARROW, size=size)
                free = x + width + size / 3

    return Track(lambda line: 1.5 * grid.size if on(line) else 0, draw)


def _draw_margins(
    context: PairContext,
    grid: ColumnGrid,
    margins: Margins,
    safe: float,
    sheet: PageFigure,
    line: range,
    y: float,
) -> None:
    displayed, floor = context.data.displayed, y + _MARGINS * grid.size
    shares = margins.scaled(displayed.columns, line) / (safe * context.data.analysis.pair.scale)
    bars = defaultdict(list)
    for column, share in zip(line, shares.tolist(), strict=True):
        if share > 0:
            height = (0.08 + 0.92 * min(share, 1)) * grid.size
            box = grid.x(line, column + 0.1), floor - height, 0.8 * grid.cell, height
            bars[palette.MARGIN if share >= 1 else _UNSURE].append(box)
        elif share == 0 and displayed.rank is not None:
            side = 0.4 * grid.cell
            bars[palette.TIE].append((grid.x(line, column + 0.3), floor - side, side, side))
    for colour, boxes in bars.items():
        sheet.fill(boxes, colour)


def _draw_bars(sheet: PageFigure, box: Box) -> None:
    for place, (share, colour) in enumerate(((0.35, _UNSURE), (0.7, _UNSURE), (1, palette.MARGIN))):
        height, step = share * box.height, box.width / 3
        sheet.fill([(box.x + place * step, box.bottom - height, 0.8 * step, height)], colour)


def _bands_on(line: range, columns: Columns, lanes: FeatureLanes, side: int) -> list[FeatureBand]:
    return lanes.within(*columns.path[side, [line.start, line.stop]].tolist())


def _feature_track(grid: ColumnGrid, columns: Columns, lanes: FeatureLanes, side: int) -> Track:
    """Return a row's feature track.

    Each block has room only for the lanes that it uses, counted outwards from the row.
    """
    pitch = marks.LANE * grid.size

    def used(line: range) -> list[int]:
        return sorted(
            {band.lane for band in _bands_on(line, columns, lanes, side)}, reverse=not side
        )

    def draw(sheet: PageFigure, line: range, y: float) -> None:
        def place(residues: range) -> Extent:
            held = columns.spanning(side, residues)
            return grid.x(line, held.start), grid.x(line, held.stop)

        order, view = used(line), (grid.left, grid.x(line, line.stop))
        top = y + 0.15 * grid.size * side
        bands = _bands_on(line, columns, lanes, side)
        marks.draw_bands(sheet, bands, place, view, lambda k: top + (order.index(k) + 0.5) * pitch)

    def height(line: range) -> float:
        count = len(used(line))
        return count * pitch + 0.15 * grid.size if count else 0

    return Track(height, draw)


def _overlap(one: range, other: range) -> bool:
    return one.start < other.stop and other.start < one.stop
