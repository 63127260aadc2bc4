"""The tracks of one block of an alignment figure, from the ruler down to the margins."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.colours import colour_schemes
from pairlens.alignment.columns import Columns, Similarity
from pairlens.alternatives.margins import Margins
from pairlens.editing.hand_score import Difference
from pairlens.figures import marks, palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import EDGE, Key, area_key, line_key
from pairlens.figures.context import PairContext
from pairlens.figures.fonts import RESIDUE_WIDTH, width_of
from pairlens.figures.lanes import Extent, FeatureBand, FeatureLanes
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import ROW, RUN, ColumnGrid, Track, ruler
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


def tracks_of(
    context: PairContext, grid: ColumnGrid, drawn: range
) -> tuple[list[Track], list[Key]]:
    data, tracks, keys = context.data, [], []
    columns, size = data.displayed.columns, grid.size
    lanes = [marks.lanes_of(context, side) for side in (0, 1)]

    def has_pairs(line: range) -> bool:
        return bool(columns.similarity[line.start : line.stop].any())

    if "ruler" in context.layers:
        tracks.append(ruler(grid, context.width))
    tracks.append(_feature_track(grid, columns, lanes[0], 0))
    if "match-line" in context.layers:
        keys += [Key(name, partial(_draw_sample, each)) for each, (name, _) in _SIGNS.items()]
    keys += _colour_keys(context)

    ties = context.optional("ties", data.analysis.ties.get)
    if ties and ties.optima and (tied := ties.optima.stretches_at(columns, drawn) >= 0).any():
        tracks.append(Track(lambda _: 0.45 * size, partial(_draw_ties, grid, tied, drawn.start)))
        keys.append(line_key("Other optima differ here", Pen(palette.TIE, 0.25 * size)))
    if "compared" in context.layers and data.compared:
        differences = data.displayed.against(data.compared)
        tracks.append(_difference_track(grid, differences, len(columns)))
        if any(_overlap(each.marked_in(len(columns)), drawn) for each in differences):
            other = "the optimum" if data.compared.gap_layout is None else "the other version"
            keys.append(line_key(f"Score against {other}", Pen(palette.PATH, 0.25 * size)))

    between = _MATCH_LINE * size if context.layers & {"match-line", "pins"} else 0
    tracks.append(
        Track(lambda _: 2 * ROW * size + between, partial(_draw_rows, context, grid, between))
    )
    keys += marks.constraint_keys(
        context, lambda cell: any(k in drawn for k in columns.holding(cell))
    )
    if "pins" in context.layers and data.displayed.gap_layout and data.displayed.gap_layout.locks:
        keys.append(area_key("Locked", _LOCKED))
    if margins := context.optional("margins", data.analysis.margins.get):
        safe = SAFE_MARGIN * score_unit(data.analysis.pair)
        draw = partial(_draw_margins, context, grid, margins, safe)
        tracks.append(Track(lambda line: _MARGINS * size if has_pairs(line) else 0, draw))
        keys.append(
            Key(f"Score lost without the pair (full bar: {number(safe)} or more)", _draw_bars)
        )
    tracks.append(_feature_track(grid, columns, lanes[1], 1))
    keys += marks.band_keys(
        context, (b for k in (0, 1) for b in _bands_on(drawn, columns, lanes[k], k))
    )
    return tracks, keys


def _colour_keys(context: PairContext) -> Iterator[Key]:
    scheme = colour_schemes()[context.colours]
    for similarity, colour in scheme.by_similarity.items():
        yield area_key(f"{similarity.name.capitalize()} residues", colour)


def _draw_rows(
    context: PairContext, grid: ColumnGrid, between: float, sheet: PageFigure, line: range, y: float
) -> None:
    displayed, scheme, height = (
        context.data.displayed,
        colour_schemes()[context.colours],
        ROW * grid.size,
    )
    columns, tops = displayed.columns, (y, y + height + between)
    grounds = defaultdict(list)
    colours = scheme.of_pair(columns, slice(line.start, line.stop)).tolist()
    for row, top in zip(colours, tops, strict=True):
        for column, index in zip(line, row, strict=True):
            if colour := scheme.palette[index]:
                if column not in displayed.scored_columns:
                    colour = palette.blend(colour, palette.PAPER, 0.55)
                grounds[colour].append((grid.x(line, column), top, grid.cell, height))
    for colour, boxes in grounds.items():
        sheet.fill(boxes, colour)
    for side, top in enumerate(tops):
        _draw_letters(context, grid, side, sheet, line, top + height / 2)
    middle = y + height + between / 2
    if "pins" in context.layers and displayed.gap_layout:
        locks = (range(*lock) for lock in displayed.gap_layout.locks)
        sheet.fill(
            [grid.box(line, k, y + height, between) for k in locks if _overlap(k, line)], _LOCKED
        )
    if "match-line" in context.layers:
        signs = ((grid.x(line, column + 0.5), columns.similarity[column]) for column in line)
        _draw_signs(sheet, signs, middle)
    if "pins" in context.layers:
        _draw_constraints(context, grid, sheet, line, middle)
    if "selection" in context.layers and (chosen := context.data.view.selection):  # noqa: SIM102
        if _overlap(selected := range(chosen[0] - 1, chosen[1]), line):
            sheet.frame(grid.box(line, selected, y, 2 * height + between), Pen(palette.INK, 0.9))


def _draw_letters(
    context: PairContext, grid: ColumnGrid, side: int, sheet: PageFigure, line: range, y: float
) -> None:
    displayed = context.data.displayed
    row, sequence = displayed.columns.rows[side], displayed.alignment.sequences[side]
    ends = (
        edge
        for edge in (displayed.scored_columns.start, displayed.scored_columns.stop)
        if edge in line
    )
    cuts = sorted({*line[::RUN], *ends})
    for start, stop in zip(cuts, [*cuts[1:], line.stop], strict=True):
        ink = palette.INK if start in displayed.scored_columns else MUTED
        sheet.write(
            row[start:stop],
            grid.x(line, start),
            y,
            colour=ink,
            size=grid.cell / RESIDUE_WIDTH,
            residues=True,
        )
    if grid.names[side]:
        sheet.write(grid.names[side], EDGE, y)
    start, stop = displayed.columns.path[side, [line.start, line.stop]].tolist()
    if "positions" in context.layers and stop > start:
        first, last, space = sequence.position(start), sequence.position(stop - 1), 0.5 * grid.size
        sheet.write(f"{first:,}", grid.left - space, y, "right", MUTED)
        sheet.write(f"{last:,}", grid.x(line, line.stop) + space, y, "left", MUTED)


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
    context: PairContext, grid: ColumnGrid, sheet: PageFigure, line: range, y: float
) -> None:
    columns, constraints = context.data.displayed.columns, context.data.constraints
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
