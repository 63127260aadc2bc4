"""The lines of one block of an alignment, from the ruler at its top to the margins at its foot."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import Columns, Likeness
from pairlens.alternatives.margins import Margins
from pairlens.editing.hand_score import Difference
from pairlens.figures import marks, palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import EDGE, Key, area_key, line_key
from pairlens.figures.colours import colour_schemes
from pairlens.figures.drawing import Request
from pairlens.figures.fonts import RESIDUE_WIDTH, width_of
from pairlens.figures.lanes import Band, Extent, Lanes
from pairlens.figures.page_figure import Sheet
from pairlens.figures.pages import ROW, RUN, Grid, Track, ruler
from pairlens.figures.scales import SAFE_MARGIN, number, score_unit, signed

_MATCH_LINE, _MARGINS = 0.85, 1.2  # heights, in font sizes
_SIGNS = {
    Likeness.IDENTICAL: ("Identical", [(-0.28, 0.56)]),
    Likeness.SIMILAR: ("Similar", [(-0.2, 0.12), (0.08, 0.12)]),
    Likeness.DIFFERENT: ("Different", [(-0.06, 0.12)]),
}
"""The match line is drawn, not set: each sign's strokes, by their top and height."""
_UNSURE = palette.blend(palette.MARGIN, palette.PAPER, 0.45)
_LOCKED = palette.blend(palette.LOCK, palette.PAPER, 0.6)


def tracks_of(request: Request, grid: Grid, drawn: range) -> tuple[list[Track], list[Key]]:
    scene, tracks, keys = request.scene, [], []
    columns, size = scene.shown.columns, grid.size
    lanes = [marks.lanes_of(request, side) for side in (0, 1)]

    def has_pairs(line: range) -> bool:
        return bool(columns.likeness[line.start : line.stop].any())

    if "ruler" in request.layers:
        tracks.append(ruler(grid, request.width))
    tracks.append(_feature_track(grid, columns, lanes[0], 0))
    if "match-line" in request.layers:
        keys += [Key(name, partial(_draw_sample, each)) for each, (name, _) in _SIGNS.items()]
    keys += _colour_keys(request)

    ties = request.optional("ties", scene.findings.ties.get)
    if ties and ties.optima and (tied := ties.optima.stretches_at(columns, drawn) >= 0).any():
        tracks.append(Track(lambda _: 0.45 * size, partial(_draw_ties, grid, tied, drawn.start)))
        keys.append(line_key("Other optima differ here", Pen(palette.TIE, 0.25 * size)))
    if "compared" in request.layers and scene.compared:
        differences = scene.shown.against(scene.compared)
        tracks.append(_difference_track(grid, differences, len(columns)))
        if any(_overlap(each.marked_in(len(columns)), drawn) for each in differences):
            other = "the optimum" if scene.compared.draft is None else "the other version"
            keys.append(line_key(f"Score against {other}", Pen(palette.PATH, 0.25 * size)))

    between = _MATCH_LINE * size if request.layers & {"match-line", "pins"} else 0
    tracks.append(
        Track(lambda _: 2 * ROW * size + between, partial(_draw_rows, request, grid, between))
    )
    keys += marks.constraint_keys(
        request, lambda cell: any(k in drawn for k in columns.holding(cell))
    )
    if "pins" in request.layers and scene.shown.draft and scene.shown.draft.locks:
        keys.append(area_key("Locked", _LOCKED))
    if margins := request.optional("margins", scene.findings.margins.get):
        safe = SAFE_MARGIN * score_unit(scene.findings.pair)
        draw = partial(_draw_margins, request, grid, margins, safe)
        tracks.append(Track(lambda line: _MARGINS * size * has_pairs(line), draw))
        keys.append(
            Key(f"Score lost without the pair (full bar: {number(safe)} or more)", _draw_bars)
        )
    tracks.append(_feature_track(grid, columns, lanes[1], 1))
    keys += marks.band_keys(
        request, (b for k in (0, 1) for b in _bands_on(drawn, columns, lanes[k], k))
    )
    return tracks, keys


def _colour_keys(request: Request) -> Iterator[Key]:
    scheme = colour_schemes()[request.colours]
    for likeness, colour in scheme.by_likeness.items():
        yield area_key(f"{likeness.name.capitalize()} residues", colour)


def _draw_rows(
    request: Request, grid: Grid, between: float, sheet: Sheet, line: range, y: float
) -> None:
    shown, scheme, height = request.scene.shown, colour_schemes()[request.colours], ROW * grid.size
    columns, tops = shown.columns, (y, y + height + between)
    grounds = defaultdict(list)
    for row, top in zip(columns.rows, tops, strict=True):
        for column in line:
            if colour := scheme.colour(row[column], Likeness(columns.likeness[column])):
                if column not in shown.charged:
                    colour = palette.blend(colour, palette.PAPER, 0.55)
                grounds[colour].append((grid.x(line, column), top, grid.cell, height))
    for colour, boxes in grounds.items():
        sheet.fill(boxes, colour)
    for side, top in enumerate(tops):
        _draw_letters(request, grid, side, sheet, line, top + height / 2)
    middle = y + height + between / 2
    if "pins" in request.layers and shown.draft:
        locks = (range(*lock) for lock in shown.draft.locks)
        sheet.fill(
            [grid.box(line, k, y + height, between) for k in locks if _overlap(k, line)], _LOCKED
        )
    if "match-line" in request.layers:
        signs = ((grid.x(line, column + 0.5), columns.likeness[column]) for column in line)
        _draw_signs(sheet, signs, middle)
    if "pins" in request.layers:
        _draw_constraints(request, grid, sheet, line, middle)
    if "selection" in request.layers and (chosen := request.scene.view.selection):  # noqa: SIM102
        if _overlap(selected := range(chosen[0] - 1, chosen[1]), line):
            sheet.frame(grid.box(line, selected, y, 2 * height + between), Pen(palette.INK, 0.9))


def _draw_letters(
    request: Request, grid: Grid, side: int, sheet: Sheet, line: range, y: float
) -> None:
    shown = request.scene.shown
    row, sequence = shown.columns.rows[side], shown.alignment.sequences[side]
    ends = (edge for edge in (shown.charged.start, shown.charged.stop) if edge in line)
    cuts = sorted({*line[::RUN], *ends})
    for start, stop in zip(cuts, [*cuts[1:], line.stop], strict=True):
        ink = palette.INK if start in shown.charged else MUTED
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
    start, stop = shown.columns.path[side, [line.start, line.stop]].tolist()
    if "positions" in request.layers and stop > start:
        first, last, space = sequence.position(start), sequence.position(stop - 1), 0.5 * grid.size
        sheet.write(f"{first:,}", grid.left - space, y, "right", MUTED)
        sheet.write(f"{last:,}", grid.x(line, line.stop) + space, y, "left", MUTED)


def _draw_signs(sheet: Sheet, signs: Iterable[tuple[float, Likeness]], y: float) -> None:
    size = sheet.size
    strokes = [
        (x - width / 2, y + top * size, width, height * size)
        for x, likeness in signs
        if likeness
        for top, height in _SIGNS[likeness][1]
        for width in [size * (0.075 if likeness == Likeness.IDENTICAL else 0.12)]
    ]
    sheet.fill(strokes, palette.INK)


def _draw_sample(likeness: Likeness, sheet: Sheet, box: Box) -> None:
    _draw_signs(sheet, [(box.right - sheet.size / 4, likeness)], box.y + box.height / 2)


def _draw_constraints(request: Request, grid: Grid, sheet: Sheet, line: range, y: float) -> None:
    columns, constraints = request.scene.shown.columns, request.scene.constraints
    for cell in (*constraints.pins, *constraints.forbidden):
        places = columns.holding(cell)
        for column in {place for place in places if place in line}:
            x, is_made = grid.x(line, column + 0.5), places[0] == places[1]
            if cell in constraints.pins:
                marks.draw_pin(sheet, x, y, palette.SELECTION if is_made else palette.PAPER)
            elif is_made:
                marks.draw_ban(sheet, x, y)


def _draw_ties(
    grid: Grid, tied: NDArray[np.bool_], first: int, sheet: Sheet, line: range, y: float
) -> None:
    here = np.pad(tied[line.start - first : line.stop - first], 1)
    runs = (line.start + np.flatnonzero(here[1:] != here[:-1])).reshape(-1, 2).tolist()
    sheet.fill([grid.box(line, range(*run), y, 0.25 * grid.size) for run in runs], palette.TIE)


def _difference_track(grid: Grid, differences: list[Difference], length: int) -> Track:
    size = 0.85 * grid.size

    def on(line: range) -> list[Difference]:
        return [each for each in differences if _overlap(each.marked_in(length), line)]

    def draw(sheet: Sheet, line: range, y: float) -> None:
        free, end = 0.0, grid.x(line, line.start + grid.per_line)
        for each in on(line):
            box = grid.box(line, each.marked_in(length), y + 1.05 * grid.size, 0.25 * grid.size)
            sheet.fill([box], palette.PATH)
            width = width_of(text := signed(each.gain), size)
            x = min(max(box.x, free), end - width)
            if each.marked_in(length).start in line and x >= free:
                sheet.write(text, x, y + grid.size / 2, colour=palette.PATH_ARROW, size=size)
                free = x + width + size / 3

    return Track(lambda line: 1.5 * grid.size * bool(on(line)), draw)


def _draw_margins(
    request: Request, grid: Grid, margins: Margins, safe: float, sheet: Sheet, line: range, y: float
) -> None:
    shown, floor = request.scene.shown, y + _MARGINS * grid.size
    shares = margins.scaled(shown.columns, line) / (safe * request.scene.findings.pair.scale)
    bars = defaultdict(list)
    for column, share in zip(line, shares.tolist(), strict=True):
        if share > 0:
            height = (0.08 + 0.92 * min(share, 1)) * grid.size
            box = grid.x(line, column + 0.1), floor - height, 0.8 * grid.cell, height
            bars[palette.MARGIN if share >= 1 else _UNSURE].append(box)
        elif share == 0 and shown.rank is not None:
            side = 0.4 * grid.cell
            bars[palette.TIE].append((grid.x(line, column + 0.3), floor - side, side, side))
    for colour, boxes in bars.items():
        sheet.fill(boxes, colour)


def _draw_bars(sheet: Sheet, box: Box) -> None:
    for place, (share, colour) in enumerate(((0.35, _UNSURE), (0.7, _UNSURE), (1, palette.MARGIN))):
        height, step = share * box.height, box.width / 3
        sheet.fill([(box.x + place * step, box.bottom - height, 0.8 * step, height)], colour)


def _bands_on(line: range, columns: Columns, lanes: Lanes, side: int) -> list[Band]:
    return lanes.within(*columns.path[side, [line.start, line.stop]].tolist())


def _feature_track(grid: Grid, columns: Columns, lanes: Lanes, side: int) -> Track:
    """A block has room for just the lanes that it uses, counted outwards from its row."""
    pitch = marks.LANE * grid.size

    def used(line: range) -> list[int]:
        return sorted(
            {band.lane for band in _bands_on(line, columns, lanes, side)}, reverse=not side
        )

    def draw(sheet: Sheet, line: range, y: float) -> None:
        def place(residues: range) -> Extent:
            held = columns.spanning(side, residues)
            return grid.x(line, held.start), grid.x(line, held.stop)

        order, view = used(line), (grid.left, grid.x(line, line.stop))
        top = y + 0.15 * grid.size * side
        bands = _bands_on(line, columns, lanes, side)
        marks.draw_bands(sheet, bands, place, view, lambda k: top + (order.index(k) + 0.5) * pitch)

    return Track(lambda line: (n := len(used(line))) * pitch + 0.15 * grid.size * bool(n), draw)


def _overlap(one: range, other: range) -> bool:
    return one.start < other.stop and other.start < one.stop
