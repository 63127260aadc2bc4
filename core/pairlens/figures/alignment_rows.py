"""The rows of an alignment figure, two or many: their colours, letters, names and positions."""

from collections import defaultdict
from collections.abc import Callable
from collections.abc import Sequence as Listed
from dataclasses import dataclass
from functools import partial

import numpy as np

from pairlens.alignment.colours import Bytes, ColourScheme, colour_schemes
from pairlens.cache import Lazy
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED
from pairlens.figures.captions import EDGE
from pairlens.figures.context import DrawContext
from pairlens.figures.data import MsaFigureData
from pairlens.figures.fonts import RESIDUE_WIDTH
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import ROW, RUN, ColumnGrid, Track, TrackStack
from pairlens.multiple.confidence import confidence_of
from pairlens.progress import Progress
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count

RowsContext = DrawContext[PairFigureData | MsaFigureData]


@dataclass(frozen=True, slots=True)
class FigureRows:
    """What a figure needs of the rows of a pair or of a multiple alignment."""

    sequences: Listed[Sequence]
    letters: Listed[str]
    order: list[int]
    """The rows that are drawn, from top to bottom."""
    scored: range
    """The columns outside these are the flanks of a local alignment, and are drawn paler."""
    residues_before: Callable[[int, int], int]
    colours: Callable[[ColourScheme, list[int], slice], Bytes]
    """Returns an index into the scheme's palette for each letter of some rows and columns."""

    @classmethod
    def of(cls, data: PairFigureData | MsaFigureData, progress: Progress) -> "FigureRows":
        if isinstance(data, MsaFigureData):
            found = data.alignment
            judged = Lazy(partial(confidence_of, found, thread_count(None)), data.confidence)

            def of_rows(scheme: ColourScheme, rows: list[int], part: slice) -> Bytes:
                if not scheme.by_confidence:
                    return found.summary.colours(scheme, found.codes(rows, part), part)
                columns = np.arange(part.start, part.stop)
                return scheme.of_confidence(judged.get(progress).of_cells(rows, columns))

            scored = range(found.length)
            return cls(
                found.records, found.rows, data.row_order, scored, found.residues_before, of_rows
            )
        columns, posterior = data.displayed.columns, data.analysis.posterior

        def of_pair(scheme: ColourScheme, rows: list[int], part: slice) -> Bytes:
            if not scheme.by_confidence:
                return scheme.of_pair(columns, part)[rows]
            chances = posterior.get(progress).of_columns(columns)[part]
            return scheme.of_confidence(np.tile(chances, (len(rows), 1)))

        return cls(
            data.displayed.alignment.sequences,
            columns.rows,
            [0, 1],
            data.displayed.scored_columns,
            lambda row, column: int(columns.path[row, column]),
            of_pair,
        )


def scheme_of(context: RowsContext) -> ColourScheme:
    scheme = colour_schemes()[context.colours]
    return scheme.for_greyscale() if context.settings.greyscale else scheme


def rows_track(
    context: RowsContext, rows: FigureRows, chosen: list[int], grid: ColumnGrid, stack: TrackStack
) -> Track:
    """Return the track of some rows, with the marks that the stack puts among them."""
    scheme, height = scheme_of(context), ROW * grid.size
    pitch, space = height + stack.between_rows, 0.5 * grid.size

    def draw(sheet: PageFigure, line: range, y: float) -> None:
        grounds, tops = defaultdict(list), [y + place * pitch for place in range(len(chosen))]
        colours = rows.colours(scheme, chosen, slice(line.start, line.stop)).tolist()
        for indices, top in zip(colours, tops, strict=True):
            for column, index in zip(line, indices, strict=True):
                if colour := scheme.palette[index]:
                    if column not in rows.scored:
                        colour = palette.blend(colour, palette.PAPER, 0.55)
                    grounds[colour].append((grid.x(line, column), top, grid.cell, height))
        for colour, boxes in grounds.items():
            sheet.fill(boxes, colour)
        for row, top in zip(chosen, tops, strict=True):
            middle = top + height / 2
            draw_letters(grid, sheet, line, middle, rows.letters[row], rows.scored)
            draw_name(sheet, grid.names[row], middle)
            start, stop = (rows.residues_before(row, edge) for edge in (line.start, line.stop))
            if "positions" in context.layers and stop > start:
                first, last = rows.sequences[row].positions(start, stop)
                sheet.write(f"{first:,}", grid.left - space, middle, "right", MUTED)
                sheet.write(f"{last:,}", grid.x(line, line.stop) + space, middle, "left", MUTED)
        for mark in stack.among_rows:
            mark(sheet, line, y)

    return Track(lambda _: len(chosen) * pitch - stack.between_rows, draw)


def draw_letters(
    grid: ColumnGrid, sheet: PageFigure, line: range, y: float, letters: str, scored: range
) -> None:
    """Write the letters of a line in their columns. Those outside `scored` are muted."""
    cuts = sorted({*line[::RUN], *(edge for edge in (scored.start, scored.stop) if edge in line)})
    for start, stop in zip(cuts, [*cuts[1:], line.stop], strict=True):
        sheet.write(
            letters[start:stop],
            grid.x(line, start),
            y,
            colour=palette.INK if start in scored else MUTED,
            size=grid.cell / RESIDUE_WIDTH,
            residues=True,
        )


def draw_name(sheet: PageFigure, name: str, y: float) -> None:
    if name:
        sheet.write(name, EDGE, y)
