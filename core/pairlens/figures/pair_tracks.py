"""The tracks that only the figure of a pair has, such as its match line, ties and margins."""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from typing import cast

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import Similarity
from pairlens.alternatives.margins import Margins
from pairlens.editing.hand_score import Difference
from pairlens.figures import marks, palette
from pairlens.figures.canvas import Box, Pen
from pairlens.figures.captions import Key, area_key, line_key
from pairlens.figures.context import PairContext
from pairlens.figures.feature_tracks import bands_in, lane_track
from pairlens.figures.figure_rows import FigureRows
from pairlens.figures.fonts import width_of
from pairlens.figures.grid import ColumnGrid
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import RowBlock, Track, TrackStack, for_each_run
from pairlens.figures.scales import SAFE_MARGIN, number, score_unit, signed
from pairlens.figures.tracks.marks import boxes_of
from pairlens.figures.tracks.runs import Line, Run

_MATCH_LINE, _MARGINS = 0.85, 1.2  # heights, in font sizes
_SIGNS = {
    Similarity.IDENTICAL: ("Identical", [(-0.28, 0.56)]),
    Similarity.SIMILAR: ("Similar", [(-0.2, 0.12), (0.08, 0.12)]),
    Similarity.DIFFERENT: ("Different", [(-0.06, 0.12)]),
}
"""The match line is drawn, not typeset. These are each sign's strokes, by top and height."""
_UNSURE = palette.blend(palette.MARGIN, palette.PAPER, 0.45)
_LOCKED = palette.blend(palette.LOCK, palette.PAPER, 0.6)


def add_upper_features(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    lanes = marks.lanes_of(_context(figure), 0)
    stack.above.append(lane_track(figure, grid, lanes, 0, is_below=False))


def add_lower_features(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    """Add the features of B, and the keys for those of both rows."""
    lanes = [marks.lanes_of(_context(figure), side) for side in (0, 1)]
    stack.below.append(lane_track(figure, grid, lanes[1], 1, is_below=True))
    bands = (band for k in (0, 1) for band in bands_in(figure, lanes[k], k, stack.columns))
    stack.keys += marks.band_keys(figure.context, bands)


def add_match_line(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    """Add the signs between the two rows, over the ground of any locked columns."""
    context, between = _context(figure), _MATCH_LINE * grid.size
    similarity = context.data.displayed.columns.similarity

    def draw_locks(sheet: PageFigure, run: Run, block: RowBlock) -> None:
        locks, top = filter(run.shared, _locks(context)), block.top + block.row_height
        sheet.fill([run.box(lock, top, between) for lock in locks], _LOCKED)

    def draw_signs(sheet: PageFigure, run: Run, block: RowBlock) -> None:
        signs = ((run.x(k + 0.5), similarity[k]) for k in run.columns)
        _draw_signs(sheet, signs, block.middle(0.5))

    if context.layers & {"match-line", "pins"}:
        stack.between_rows = between
        stack.among_rows.append(draw_locks)
    if "match-line" in context.layers:
        stack.among_rows.append(draw_signs)
        stack.keys += [Key(name, partial(_draw_sample, each)) for each, (name, _) in _SIGNS.items()]


def add_ties(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    context, drawn, size = _context(figure), stack.columns, grid.size
    columns = context.data.displayed.columns
    ties = context.optional("ties", context.data.analysis.ties.get)
    if ties and ties.optima and (tied := ties.optima.stretches_at(columns, drawn) >= 0).any():
        draw = for_each_run(partial(_draw_ties, tied, drawn.start))
        stack.above.append(Track(lambda _: 0.45 * size, draw))
        stack.keys.append(line_key("Other optima differ here", Pen(palette.TIE, 0.25 * size)))


def add_differences(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    data, length = _context(figure).data, figure.rows.width
    if "compared" in figure.context.layers and data.compared:
        differences = data.displayed.against(data.compared)
        stack.above.append(_difference_track(grid, differences, length))
        if any(_overlap(each.marked_in(length), stack.columns) for each in differences):
            other = "the optimum" if data.compared.gap_layout is None else "the other version"
            pen = Pen(palette.PATH, 0.25 * grid.size)
            stack.keys.append(line_key(f"Score against {other}", pen))


def add_constraints(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    context = _context(figure)
    columns = context.data.displayed.columns
    if "pins" in context.layers:
        stack.among_rows.append(partial(_draw_constraints, context))
    stack.keys += marks.constraint_keys(
        context, lambda cell: any(k in stack.columns for k in columns.holding(cell))
    )
    if _locks(context):
        stack.keys.append(area_key("Locked", _LOCKED))


def add_selection(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    context = _context(figure)
    if "selection" not in context.layers or not (chosen := context.data.view.selection):
        return
    selected = range(chosen[0] - 1, chosen[1])

    def draw(sheet: PageFigure, run: Run, block: RowBlock) -> None:
        if run.shared(selected):
            sheet.frame(run.box(selected, block.top, block.height), Pen(palette.INK, 0.9))

    stack.among_rows.append(draw)


def add_margins(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    context = _context(figure)
    data = context.data

    def height(line: Line) -> float:
        has_pairs = any(data.displayed.columns.similarity[run.part].any() for run in line)
        return _MARGINS * grid.size if has_pairs else 0

    if margins := context.optional("margins", data.analysis.margins.get):
        safe = SAFE_MARGIN * score_unit(data.analysis.pair)
        draw = for_each_run(partial(_draw_margins, context, margins, safe))
        stack.below.append(Track(height, draw))
        stack.keys.append(
            Key(f"Score lost without the pair (full bar: {number(safe)} or more)", _draw_bars)
        )


def _context(figure: FigureRows) -> PairContext:
    return cast(PairContext, figure.context)


def _locks(context: PairContext) -> list[range]:
    layout = context.data.displayed.gap_layout
    return [range(*lock) for lock in layout.locks] if layout and "pins" in context.layers else []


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


def _draw_constraints(context: PairContext, sheet: PageFigure, run: Run, block: RowBlock) -> None:
    columns, constraints = context.data.displayed.columns, context.data.constraints
    y = block.middle(0.5)
    for cell in (*constraints.pins, *constraints.forbidden):
        places = columns.holding(cell)
        for column in {place for place in places if place in run.columns}:
            x, is_made = run.x(column + 0.5), places[0] == places[1]
            if cell in constraints.pins:
                marks.draw_pin(sheet, x, y, palette.SELECTION if is_made else palette.PAPER)
            elif is_made:
                marks.draw_ban(sheet, x, y)


def _draw_ties(tied: NDArray[np.bool_], first: int, sheet: PageFigure, run: Run, y: float) -> None:
    here = tied[run.columns.start - first : run.columns.stop - first]
    sheet.fill(boxes_of(here[None], run, y, 0.25 * sheet.size), palette.TIE)


def _difference_track(grid: ColumnGrid, differences: list[Difference], length: int) -> Track:
    size = 0.85 * grid.size

    def on(run: Run) -> list[Difference]:
        return [each for each in differences if run.shared(each.marked_in(length))]

    def draw(sheet: PageFigure, run: Run, y: float) -> None:
        free, end = 0.0, grid.left + grid.per_line * grid.cell
        for each in on(run):
            box = run.box(each.marked_in(length), y + 1.05 * grid.size, 0.25 * grid.size)
            sheet.fill([box], palette.PATH)
            width = width_of(text := signed(each.gain), size)
            x = min(max(box.x, free), end - width)
            if each.marked_in(length).start in run.columns and x >= free:
                sheet.write(text, x, y + grid.size / 2, colour=palette.PATH_ARROW, size=size)
                free = x + width + size / 3

    return Track(lambda line: 1.5 * grid.size if any(map(on, line)) else 0, for_each_run(draw))


def _draw_margins(
    context: PairContext, margins: Margins, safe: float, sheet: PageFigure, run: Run, y: float
) -> None:
    displayed, floor = context.data.displayed, y + _MARGINS * sheet.size
    scale = safe * context.data.analysis.pair.scale
    shares, bars = margins.scaled(displayed.columns, run.columns) / scale, defaultdict(list)
    for column, share in zip(run.columns, shares.tolist(), strict=True):
        if share > 0:
            height = (0.08 + 0.92 * min(share, 1)) * sheet.size
            box = run.x(column + 0.1), floor - height, 0.8 * run.cell, height
            bars[palette.MARGIN if share >= 1 else _UNSURE].append(box)
        elif share == 0 and displayed.rank is not None:
            side = 0.4 * run.cell
            bars[palette.TIE].append((run.x(column + 0.3), floor - side, side, side))
    for colour, boxes in bars.items():
        sheet.fill(boxes, colour)


def _draw_bars(sheet: PageFigure, box: Box) -> None:
    for place, (share, colour) in enumerate(((0.35, _UNSURE), (0.7, _UNSURE), (1, palette.MARGIN))):
        height, step = share * box.height, box.width / 3
        sheet.fill([(box.x + place * step, box.bottom - height, 0.8 * step, height)], colour)


def _overlap(one: range, other: range) -> bool:
    return one.start < other.stop and other.start < one.stop
