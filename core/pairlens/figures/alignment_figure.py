"""The figure of an alignment of any number of rows, in blocks on one page or several."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pairlens.alignment.columns import EMPTY, Similarity
from pairlens.errors import PairlensError
from pairlens.figures import (
    column_tracks,
    feature_tracks,
    margin_tracks,
    pair_tracks,
    read_tracks,
    row_tracks,
)
from pairlens.figures.alignment_rows import rows_track
from pairlens.figures.captions import Caption, summarise
from pairlens.figures.context import Drawing
from pairlens.figures.data import MsaFigureData
from pairlens.figures.figure_rows import FigureRows, RowsContext
from pairlens.figures.fonts import plain_width
from pairlens.figures.grid import ROW, ColumnGrid, room_for_names
from pairlens.figures.page_figure import POINTS_PER_MM
from pairlens.figures.pages import Track, TrackStack, room_on_a_page, set_blocks
from pairlens.figures.short_names import cut_in_the_middle
from pairlens.figures.size_limits import check_size
from pairlens.figures.tracks.runs import Line
from pairlens.projects.figure_settings import WIDTHS
from pairlens.projects.pair_analysis import PairFigureData

_TRACKS: tuple[tuple[type, Callable[[FigureRows, ColumnGrid, TrackStack], None]], ...] = (
    (object, row_tracks.add_structures),
    (object, row_tracks.add_ruler),
    (MsaFigureData, column_tracks.add_annotation),
    (PairFigureData, pair_tracks.add_upper_features),
    (PairFigureData, pair_tracks.add_match_line),
    (object, row_tracks.add_colour_keys),
    (object, row_tracks.add_marks),
    (object, margin_tracks.add_groups),
    (PairFigureData, pair_tracks.add_ties),
    (PairFigureData, pair_tracks.add_differences),
    (PairFigureData, pair_tracks.add_constraints),
    (PairFigureData, pair_tracks.add_selection),
    (PairFigureData, pair_tracks.add_margins),
    (PairFigureData, pair_tracks.add_lower_features),
    (MsaFigureData, feature_tracks.add_features_of_rows),
    (MsaFigureData, read_tracks.add_traces),
    (MsaFigureData, column_tracks.add_logo),
    (MsaFigureData, column_tracks.add_consensus),
    (MsaFigureData, column_tracks.add_conservation),
    (MsaFigureData, column_tracks.add_occupancy),
    (MsaFigureData, column_tracks.add_confidence),
    (MsaFigureData, margin_tracks.add_tree),
)
"""The data that each track needs, and the function that adds it if its layer is on. Tracks and
their keys appear in this order."""
_WORTH_NARROWING = 0.9


def draw(context: RowsContext) -> Drawing:
    figure = FigureRows.of(context)
    names, heading = margin_tracks.row_names(figure)
    margins = margin_tracks.margins_of(figure, [*names.values(), *_titles(figure)])
    grid = ColumnGrid.fitted(context, margins, names)
    check_size(context, len(figure.rows.order), figure.column_count, grid)
    lines = grid.lines(figure.stretches)
    context = _narrowed(context, grid, lines)
    figure = replace(figure, context=context).in_tree_order()
    stack = TrackStack(figure.extent, lines)
    for needed, add in _TRACKS:
        if isinstance(context.data, needed):
            add(figure, grid, stack)
    caption = Caption(context, stack.keys, _summary(figure))
    parts = [
        [*stack.above, rows_track(figure, part, grid, stack), *stack.beneath]
        for part in _rows_by_page(figure, stack, caption)
    ]
    parts[-1] += stack.below
    blocks = [(line, tracks) for line in lines for tracks in parts]
    return set_blocks(figure, grid, list(blocks), caption, heading)


def _titles(figure: FigureRows) -> list[str]:
    context, titles = figure.context, row_tracks.titles_of(figure)
    if isinstance(context.data, MsaFigureData):
        titles += column_tracks.titles_of(figure)
    measure = partial(plain_width, size=context.settings.font_size)
    return [cut_in_the_middle(title, measure, room_for_names(context)) for title in titles]


def _narrowed(context: RowsContext, grid: ColumnGrid, lines: list[Line]) -> RowsContext:
    """A print style has no legend to fill its width, so its page ends with its longest line."""
    needed = max(grid.width_needed(lines), WIDTHS[0] * POINTS_PER_MM)
    is_free = context.style.is_for_print and context.settings.width is None
    if is_free and needed < _WORTH_NARROWING * context.width:
        return replace(context, width=needed)
    return context


def _summary(figure: FigureRows) -> str:
    context, data = figure.context, figure.context.data
    if "summary" not in context.layers:
        return ""
    if isinstance(data, PairFigureData):
        return summarise(data) + _without_free_ends(figure, data)
    if data.is_clone:  # a sum of pairs says nothing about reads
        return "Under the rows are the qualities of each read, as bars, and its trace."
    try:
        return data.alignment.describe()
    except PairlensError as error:  # the rows can be drawn under any scoring
        context.notices.append(f"The summary has no score. {error}")
        return f"{len(data.alignment.rows):,} rows, {data.alignment.length:,} columns."


def _without_free_ends(figure: FigureRows, data: PairFigureData) -> str:
    """Free ends count in the summary, where they would make a perfect read look hopeless."""
    scored, columns = data.displayed.scored_columns, data.displayed.columns
    if figure.extent != scored or len(scored) == len(columns):
        return ""
    part = slice(scored.start, scored.stop)
    same = columns.similarity[part][columns.steps[part] != EMPTY] == Similarity.IDENTICAL
    return f" Without the free ends, identity\u00a0{100 * same.mean():.1f}\u00a0%."


def _rows_by_page(figure: FigureRows, stack: TrackStack, caption: Caption) -> list[list[int]]:
    """Divide the rows evenly among pages if one cannot hold them all. A pair stays together."""
    context, order = figure.context, list(figure.rows.order)
    if not context.paged or len(order) <= 2:
        return [order]

    def in_rows(tracks: list[Track]) -> float:
        return max(sum(track.height(line) for track in tracks) for line in stack.lines) / pitch

    pitch = ROW * context.settings.font_size
    most = max(
        int(room_on_a_page(context, caption) / pitch - in_rows(stack.above + stack.beneath)), 1
    )
    total = len(order) + math.ceil(in_rows(stack.below))  # the tracks below end the last part
    each = math.ceil(total / math.ceil(total / most))
    parts = [order[first : first + each] for first in range(0, len(order), each)]
    if len(parts[-1]) > 1 and len(parts[-1]) + total - len(order) > most:
        parts[-1:] = parts[-1][:-1], parts[-1][-1:]
    return parts
