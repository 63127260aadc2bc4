"""The figure of an alignment of any number of rows, in blocks on one page or several."""

from collections.abc import Callable
from typing import Any, cast

from pairlens.errors import FigureError, PairlensError
from pairlens.figures import column_tracks, pair_tracks
from pairlens.figures.alignment_rows import FigureRows, RowsContext, rows_track, scheme_of
from pairlens.figures.captions import EDGE, Caption, area_key, summarise
from pairlens.figures.context import DrawContext, Drawing
from pairlens.figures.data import MsaFigureData
from pairlens.figures.fonts import width_of, wrapped
from pairlens.figures.pages import (
    NAMES_SHARE,
    ROW,
    ColumnGrid,
    TrackStack,
    check_length,
    chosen_columns,
    fitted_name,
    room_on_a_page,
    ruler,
    set_blocks,
)
from pairlens.figures.scales import title_of
from pairlens.progress import part_of
from pairlens.projects.pair_analysis import PairFigureData


def _add_ruler(context: RowsContext, grid: ColumnGrid, stack: TrackStack) -> None:
    if "ruler" in context.layers:
        stack.above.append(ruler(grid, context.width))


def _add_colour_keys(context: RowsContext, grid: ColumnGrid, stack: TrackStack) -> None:
    what = "residues" if isinstance(context.data, PairFigureData) else "to the commonest residue"
    for similarity, colour in scheme_of(context).by_similarity.items():
        stack.keys.append(area_key(f"{similarity.name.capitalize()} {what}", colour))
    for span, colour in scheme_of(context).confidence_keys():
        stack.keys.append(area_key(f"Confidence {span}", colour))


_TRACKS: tuple[tuple[type, Callable[[DrawContext[Any], ColumnGrid, TrackStack], None]], ...] = (
    (object, _add_ruler),
    (MsaFigureData, column_tracks.add_annotation),
    (PairFigureData, pair_tracks.add_upper_features),
    (PairFigureData, pair_tracks.add_match_line),
    (object, _add_colour_keys),
    (PairFigureData, pair_tracks.add_ties),
    (PairFigureData, pair_tracks.add_differences),
    (PairFigureData, pair_tracks.add_constraints),
    (PairFigureData, pair_tracks.add_selection),
    (PairFigureData, pair_tracks.add_margins),
    (PairFigureData, pair_tracks.add_lower_features),
    (MsaFigureData, column_tracks.add_consensus),
    (MsaFigureData, column_tracks.add_conservation),
    (MsaFigureData, column_tracks.add_occupancy),
)
"""The data that each track needs, and the function that adds it if its layer is on. Tracks and
their keys appear in this order."""


def draw(context: RowsContext) -> Drawing:
    data, rows = context.data, FigureRows.of(context.data, part_of(context.progress, 0, 0))
    if not rows.letters[0]:
        raise FigureError("The local alignment is empty, so there is nothing to draw.")
    if isinstance(data, MsaFigureData) and data.alignment.layout.hidden:
        context.notices.append("The hidden columns are drawn too. Trim a copy to leave them out.")
    columns, (names, heading) = chosen_columns(context, len(rows.letters[0])), _names(context, rows)
    grid = ColumnGrid.fitted(context, names, max(x.offset + len(x) for x in rows.sequences))
    # The least height is checked before any track is made.
    check_length(context, len(columns) / grid.per_line * len(rows.order) * grid.size)
    stack = TrackStack(columns)
    for needed, add in _TRACKS:
        if isinstance(data, needed):
            add(context, grid, stack)
    caption = Caption(context, stack.keys, _summary(context))
    parts = [
        [*stack.above, rows_track(context, rows, part, grid, stack)]
        for part in _rows_by_page(context, rows.order, stack, caption)
    ]
    parts[-1] += stack.below
    blocks = [(line, tracks) for line in grid.lines(columns) for tracks in parts]
    return set_blocks(context, list(blocks), caption, heading)


def _summary(context: RowsContext) -> str:
    if "summary" not in context.layers:
        return ""
    data = context.data
    if isinstance(data, PairFigureData):
        return summarise(data)
    try:
        return data.alignment.describe()
    except PairlensError as error:  # the rows can be drawn under any scoring
        context.notices.append(f"The summary has no score. {error}")
        return f"{len(data.alignment.rows):,} rows, {data.alignment.length:,} columns."


def _rows_by_page(
    context: RowsContext, order: list[int], stack: TrackStack, caption: Caption
) -> list[list[int]]:
    """Divide the rows among pages if one cannot hold them all. A pair stays together."""
    if not context.paged or len(order) <= 2:
        return [order]
    tracks = sum(track.height(stack.columns) for track in stack.above + stack.below)
    room = room_on_a_page(context, caption) - tracks
    most = max(int(room / (ROW * context.settings.font_size)), 1)
    return [order[first : first + most] for first in range(0, len(order), most)]


def _names(context: RowsContext, rows: FigureRows) -> tuple[tuple[str, ...], list[tuple[str, str]]]:
    """Return the labels of the rows and then of the tracks, and any heading lines above them.

    A pair's long name is never cut: it goes in the heading, and its row is labelled A or B.
    """
    if isinstance(context.data, MsaFigureData):
        tracks = column_tracks.labels_of(cast(column_tracks.MsaContext, context))
        labels = (*context.data.alignment.ids, *tracks)
        return tuple(fitted_name(context, label) for label in labels), []
    if "names" not in context.layers:
        return ("", ""), []
    size = context.settings.font_size
    a, b = (f"{each.id} (−)" if each.reverse else each.id for each in rows.sequences)
    if max(width_of(a, size), width_of(b, size)) <= NAMES_SHARE * context.width:
        return (a, b), []
    room = context.width - 2 * EDGE - 1.5 * size
    return ("A", "B"), [
        ("" if place else label, line)
        for label, sequence in zip("AB", rows.sequences, strict=True)
        for place, line in enumerate(wrapped(title_of(sequence), size, room))
    ]
