"""The alignment in blocks, on one sheet or over pages."""

from pairlens.errors import FigureError
from pairlens.figures.alignment_tracks import tracks_of
from pairlens.figures.captions import EDGE, Caption, summarise
from pairlens.figures.drawing import Drawing, Request
from pairlens.figures.fonts import width_of, wrapped
from pairlens.figures.pages import NAMES_SHARE, Grid, check_length, chosen_columns, set_blocks
from pairlens.figures.scales import title_of


def draw(request: Request) -> Drawing:
    shown = request.scene.shown
    if not len(shown.columns):
        raise FigureError("The local alignment is empty, so there is nothing to draw.")
    columns, (names, heading) = chosen_columns(request, len(shown.columns)), _names(request)
    grid = Grid.fitted(request, names, max(x.offset + len(x) for x in shown.alignment.sequences))
    check_length(request, len(columns) / grid.per_line * 2 * grid.size)  # before any track is made
    tracks, keys = tracks_of(request, grid, columns)
    caption = Caption(request, keys, summarise(request.scene))
    return set_blocks(request, [(line, tracks) for line in grid.lines(columns)], caption, heading)


def _names(request: Request) -> tuple[tuple[str, str], list[tuple[str, str]]]:
    """What stands beside the rows, and the lines above them. A long name is never cut: it goes
    above, and its row is called A or B."""
    if "names" not in request.layers:
        return ("", ""), []
    size, sequences = request.settings.font_size, request.scene.shown.alignment.sequences
    a, b = (each.id + " (−)" * each.reverse for each in sequences)
    if max(width_of(a, size), width_of(b, size)) <= NAMES_SHARE * request.width:
        return (a, b), []
    room = request.width - 2 * EDGE - 1.5 * size
    return ("A", "B"), [
        ("" if place else label, line)
        for label, sequence in zip("AB", sequences, strict=True)
        for place, line in enumerate(wrapped(title_of(sequence), size, room))
    ]
