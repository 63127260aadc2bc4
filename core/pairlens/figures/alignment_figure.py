"""The figure of a pairwise alignment, in blocks on one page or several."""

from pairlens.errors import FigureError
from pairlens.figures.alignment_tracks import tracks_of
from pairlens.figures.captions import EDGE, Caption, summarise
from pairlens.figures.context import Drawing, PairContext
from pairlens.figures.fonts import width_of, wrapped
from pairlens.figures.pages import NAMES_SHARE, ColumnGrid, check_length, chosen_columns, set_blocks
from pairlens.figures.scales import title_of


def draw(context: PairContext) -> Drawing:
    displayed = context.data.displayed
    if not len(displayed.columns):
        raise FigureError("The local alignment is empty, so there is nothing to draw.")
    columns, (names, heading) = chosen_columns(context, len(displayed.columns)), _names(context)
    grid = ColumnGrid.fitted(
        context, names, max(x.offset + len(x) for x in displayed.alignment.sequences)
    )
    check_length(context, len(columns) / grid.per_line * 2 * grid.size)  # before any track is made
    tracks, keys = tracks_of(context, grid, columns)
    caption = Caption(context, keys, summarise(context.data))
    return set_blocks(context, [(line, tracks) for line in grid.lines(columns)], caption, heading)


def _names(context: PairContext) -> tuple[tuple[str, str], list[tuple[str, str]]]:
    """Return the labels beside the rows, and any heading lines above them.

    A long name is never cut: it goes in the heading, and its row is labelled A or B.
    """
    if "names" not in context.layers:
        return ("", ""), []
    size, sequences = context.settings.font_size, context.data.displayed.alignment.sequences
    a, b = (f"{each.id} (−)" if each.reverse else each.id for each in sequences)
    if max(width_of(a, size), width_of(b, size)) <= NAMES_SHARE * context.width:
        return (a, b), []
    room = context.width - 2 * EDGE - 1.5 * size
    return ("A", "B"), [
        ("" if place else label, line)
        for label, sequence in zip("AB", sequences, strict=True)
        for place, line in enumerate(wrapped(title_of(sequence), size, room))
    ]
