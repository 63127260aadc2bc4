"""The tracks of any alignment figure: its ruler, its secondary structure and the user's marks."""

from dataclasses import replace
from functools import cache, partial

from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import Key, area_key
from pairlens.figures.figure_rows import FigureRows
from pairlens.figures.fonts import font, plain_width, width_of
from pairlens.figures.grid import ColumnGrid
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import Track, TrackStack
from pairlens.figures.tracks import mark_lanes, marks, structure
from pairlens.figures.tracks.runs import Line
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.sequences.annotation import Mark, MarkShape


def titles_of(figure: FigureRows) -> list[str]:
    """Return the titles that these tracks need room for."""
    return [track.title for track in _structures(figure)]


def _structures(figure: FigureRows) -> list[structure.StructureTrack]:
    return structure.shown_tracks(figure.rows) if "structure" in figure.context.layers else []


def add_structures(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    height, middle = structure.HEIGHT * grid.size, structure.MIDDLE * grid.size
    tracks = _structures(figure)
    stack.above += (Track(lambda _: height, x.draw, x.title, middle) for x in tracks)
    if len(tracks) == structure.MAX_TRACKS:
        figure.context.notices.append(f"At most {len(tracks)} secondary structures are drawn.")


def add_ruler(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    """Add the ruler. It names the row that it numbers, unless that is the top one."""
    if "ruler" not in figure.context.layers:
        return
    size, row = 0.85 * grid.size, figure.numbered_row
    ink = palette.INK if figure.context.style.is_for_print else MUTED

    def draw(sheet: PageFigure, line: Line, y: float) -> None:
        texts, points, ticks, free = [], [], [], 0.0
        for run in line:
            for column in (each for each in run.columns if each in figure.ruler_numbers):
                x, text = run.x(column + 0.5), figure.ruler_numbers[column]
                width = plain_width(text, size)
                left = min(max(x - width / 2, 1), figure.context.width - 1 - width)
                if left >= free:
                    texts.append(text)
                    points.append((left, y + size / 2 + 0.05 * grid.size))
                    ticks.append([(x, y + 1.02 * grid.size), (x, y + 1.32 * grid.size)])
                    free = left + width + 1.5 * grid.cell
        sheet.write_many(texts, points, font(size), ink)
        sheet.stroke(ticks, Pen(ink))

    is_plain = row is None or row == figure.rows.order[0]
    title = "" if row is None or is_plain else grid.names.get(row, figure.rows.name(row))
    stack.above.append(Track(lambda _: 1.45 * grid.size, draw, title, 0.5 * grid.size, MUTED))


def add_marks(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    """Add the user's marks. A label that recurs is written once, as a key."""
    explained, measure = marks.recurring(figure.marks), partial(width_of, size=grid.size)
    placed = marks.without_labels(figure.marks, explained)

    @cache
    def layout(line: Line) -> mark_lanes.MarkLayout:
        return mark_lanes.MarkLayout.of(placed, line, measure, mark_lanes.MAX_LANES)

    def height(line: Line) -> float:
        return (lanes * mark_lanes.LANE + 0.2) * grid.size if (lanes := layout(line).lanes) else 0

    def draw(sheet: PageFigure, line: Line, y: float) -> None:
        layout(line).draw(sheet, y + 0.2 * grid.size)

    if placed:
        stack.beneath.append(Track(height, draw))
        stack.keys += (Key(x.label, partial(_draw_sample, x), is_users=True) for x in explained)
        if left_out := sum(layout(line).left_out for line in stack.lines):
            figure.context.notices.append(f"Marks or labels that found no room: {left_out:,}.")


def _draw_sample(mark: Mark, sheet: PageFigure, box: Box) -> None:
    if mark.shape.is_symbol:
        centre = box.right - box.height / 2, box.y + box.height / 2
        mark_lanes.draw_symbols(sheet, mark, centre, box.height / 2)
    elif mark.shape is MarkShape.BOX:
        sheet.frame(box, Pen(mark.colour, 1))
    else:
        colour = mark.colour if mark.shape is MarkShape.BAR else marks.shade_colour(mark.colour)
        mark_lanes.draw_bar(sheet, replace(mark, colour=colour), box)


def add_colour_keys(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    is_pair = isinstance(figure.context.data, PairFigureData)
    what = "residues" if is_pair else "to the commonest residue"
    for similarity, colour in figure.scheme.by_similarity.items():
        stack.keys.append(area_key(f"{similarity.name.capitalize()} {what}", colour))
    for span, colour in figure.scheme.confidence_keys():
        stack.keys.append(area_key(f"Confidence {span}", colour))
    stack.keys += (area_key(text, colour) for text, colour in figure.scheme.shading_keys())
