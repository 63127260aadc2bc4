"""The tracks that describe the columns of a multiple alignment: annotation and summaries."""

from collections.abc import Iterator
from typing import cast

import numpy as np

from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import area_key
from pairlens.figures.data import MsaFigureData
from pairlens.figures.figure_rows import FigureRows
from pairlens.figures.fonts import RESIDUE_WIDTH, font, printable
from pairlens.figures.grid import ROW, RUN, ColumnGrid
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import Track, TrackStack, for_each_run
from pairlens.figures.tracks import logo
from pairlens.figures.tracks.runs import Line, Run
from pairlens.figures.tracks.structure import COLUMN_TRACKS
from pairlens.multiple.confidence import SURE
from pairlens.phylogeny.distances import Floats

_BARS, _SPACE = 1.7, 0.3  # font sizes
_TITLES = {
    "logo": "Logo",
    "consensus": "Consensus",
    "conservation": "Conservation",
    "occupancy": "Occupancy",
    "confidence": "Confidence",
}


def titles_of(figure: FigureRows) -> list[str]:
    """Return the titles that these tracks need room for."""
    titles = [title for layer, title in _TITLES.items() if layer in figure.context.layers]
    return [*titles, *(name for name, _ in _annotation(figure))]


def _annotation(figure: FigureRows) -> Iterator[tuple[str, str]]:
    layers = figure.context.layers
    for name, text in figure.rows.column_tracks if "annotation" in layers else ():
        if name not in COLUMN_TRACKS or "structure" not in layers:
            yield name, text


def add_annotation(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    stack.above += (_letters(grid, name, text, 0) for name, text in _annotation(figure))


def add_logo(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    """Add the logo, with an axis that is as high as the most bits that a column can have."""
    height, size = logo.HEIGHT * grid.size, grid.size

    def draw(sheet: PageFigure, line: Line, y: float) -> None:
        top, x = y + 2 * _SPACE * size, line[0].left - 0.25 * size
        for run in line:
            logo.draw_logo(sheet, figure.summary, run, Box(run.left, top, 0, height))
        bits = int(figure.summary.most_bits)
        tick = top + height * (1 - bits / figure.summary.most_bits)
        axis = [(x, top), (x, top + height), (x - 0.2 * size, top + height)]
        sheet.stroke([axis, [(x - 0.2 * size, tick), (x, tick)]], Pen(MUTED))
        if x > 3 * size:
            sheet.write(f"{bits} bits", x - 0.35 * size, tick, "right", MUTED, size=0.8 * size)

    if "logo" in figure.context.layers:
        whole = height + 2 * _SPACE * size
        stack.below.append(Track(lambda _: whole, draw, _TITLES["logo"], whole - 0.5 * size))


def add_consensus(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    if "consensus" in figure.context.layers:
        stack.below.append(_letters(grid, _TITLES["consensus"], figure.summary.consensus, _SPACE))


def add_conservation(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    if "conservation" in figure.context.layers:
        shares = {palette.MARGIN: figure.summary.conservation}
        stack.below.append(_bars(grid, _TITLES["conservation"], shares))
        stack.keys.append(area_key("Share of the pairs of rows that score above 0", palette.MARGIN))


def add_occupancy(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    if "occupancy" in figure.context.layers:
        shares = {palette.NO_ALIGNMENT: figure.summary.occupancy}
        stack.below.append(_bars(grid, _TITLES["occupancy"], shares))
        stack.keys.append(area_key("Share of the rows that have a residue", palette.NO_ALIGNMENT))


def add_confidence(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    data = cast(MsaFigureData, figure.context.data)
    if known := figure.context.optional("confidence", lambda _: data.confidence.get(figure.pulse)):
        values = np.nan_to_num(known.columns.clip(min=0.03))
        shares = {palette.CURVE: values * (values >= SURE), palette.PATH: values * (values < SURE)}
        stack.below.append(_bars(grid, _TITLES["confidence"], shares))
        stack.keys.append(area_key("Share of the pairs expected to be right", palette.CURVE))
        stack.keys.append(area_key(f"The same, under {100 * SURE:.0f} %", palette.PATH))


def _letters(grid: ColumnGrid, title: str, text: str, space_above: float) -> Track:
    middle = (space_above + ROW / 2) * grid.size

    def draw(sheet: PageFigure, run: Run, y: float) -> None:
        # An SVG would drop spaces, and so shift the letters after them.
        letters, starts = text[run.part].replace(" ", "\u00a0"), range(0, len(run.columns), RUN)
        sheet.write_many(
            (printable(letters[start : start + RUN]) for start in starts),
            [(run.left + start * run.cell, y + middle) for start in starts],
            font(run.cell / RESIDUE_WIDTH, residues=True),
            palette.INK,
        )

    return Track(lambda _: (ROW + space_above) * grid.size, for_each_run(draw), title, middle)


def _bars(grid: ColumnGrid, title: str, shares: dict[str, Floats]) -> Track:
    """`shares` holds the bars of each colour."""
    whole = _BARS * grid.size

    def draw(sheet: PageFigure, run: Run, y: float) -> None:
        for colour, own in shares.items():
            heights = dict(zip(run.columns, own[run.part] * 0.9 * whole, strict=True))
            boxes = [
                (run.x(k + 0.1), y + whole - h, 0.8 * run.cell, h) for k, h in heights.items() if h
            ]
            sheet.fill(boxes, colour)

    return Track(lambda _: whole, for_each_run(draw), title, whole - 0.6 * grid.size)
