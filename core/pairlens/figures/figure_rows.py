"""The letters and colours of an alignment figure, whatever it is written as."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.colours import Bytes, ColourScheme, colour_schemes, shares_in
from pairlens.alignment.columns import EMPTY
from pairlens.alignment.styles import DIFFERENCES
from pairlens.alignment.symbols import GAP_CODE, SYMBOLS
from pairlens.editing.gap_layout import mask_of, spans_of
from pairlens.errors import FigureError
from pairlens.figures.context import DrawContext
from pairlens.figures.data import MsaFigureData, RowsData, annotated_rows, default_columns
from pairlens.figures.tracks.marks import PlacedMark, placed_marks
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.figures.tracks.runs import Line, Run
from pairlens.multiple.summary import ColumnSummary
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import as_bytes

RowsContext = DrawContext[RowsData]


@dataclass(frozen=True, slots=True)
class Stretch:
    """Adjacent columns that are drawn."""

    columns: range
    gap: int | None
    """The blank columns before it: one for hidden columns, and none for those that the two rows of
    a pair leave empty. It is None at the start of a chosen range."""


@dataclass(frozen=True, eq=False)
class FigureRows:
    """The rows of a pair or of a multiple alignment. What is slow is computed when first read."""

    context: RowsContext
    rows: AnnotatedRows
    stretches: list[Stretch]

    @classmethod
    def of(cls, context: RowsContext) -> "FigureRows":
        rows = annotated_rows(context.data)
        if not rows.width:
            raise FigureError("The local alignment is empty, so there is nothing to draw.")
        if (name := context.settings.reference) is not None:
            ids = [each.id for each in rows.sequences]
            if name not in ids:
                raise FigureError(f"The reference is {name!r}, and no row is called so.")
            rows = replace(rows, reference=ids.index(name))
        if hidden := len(rows.sequences) - len(rows.order):
            context.notices.append(f"Hidden rows, which count in no shading or track: {hidden:,}.")
        return cls(context, rows, _stretches(context, rows.width))

    def in_tree_order(self) -> "FigureRows":
        """Return the rows in the order of their tree, if that is drawn."""
        data, shown = self.context.data, set(self.rows.order)
        if not isinstance(data, MsaFigureData) or "tree" not in self.context.layers:
            return self
        order = [row for row in data.tree.get(self.pulse).tree.order if row in shown]
        return replace(self, rows=replace(self.rows, order=order))

    @property
    def pulse(self) -> Progress:
        return part_of(self.context.progress, 0, 0)

    @property
    def column_count(self) -> int:
        return sum(len(each.columns) for each in self.stretches)

    @property
    def extent(self) -> range:
        """The columns from the first that is drawn to the last."""
        parts = [each.columns for each in self.stretches]
        return range(min(x.start for x in parts), max(x.stop for x in parts))

    @cached_property
    def scored(self) -> range:
        """The columns outside these are the free ends of a pair. They are drawn paler, except in
        print."""
        data = self.context.data
        if isinstance(data, MsaFigureData) or self.context.style.is_for_print:
            return range(self.rows.width)
        return data.displayed.scored_columns

    @cached_property
    def scheme(self) -> ColourScheme:
        context, data = self.context, self.context.data
        of_all = data.alignment if isinstance(data, MsaFigureData) else data.analysis.pair
        scheme = context.style.scheme(
            colour_schemes()[context.colours], nucleotides=of_all.nucleotides
        )
        return scheme.for_greyscale() if context.settings.greyscale else scheme

    @cached_property
    def summary(self) -> ColumnSummary:
        """The summary of the rows of a multiple alignment that are drawn."""
        assert isinstance(self.context.data, MsaFigureData)
        return self.context.data.alignment.summary_of(self.rows.order, self.pulse)

    @cached_property
    def marks(self) -> list[PlacedMark]:
        return placed_marks(self.rows) if "marks" in self.context.layers else []

    @property
    def numbered_row(self) -> int | None:
        return self.rows.numbered_row(self.context.style)

    def cells(self, chosen: list[int], columns: range) -> tuple[Bytes, Bytes]:
        """Return the ASCII sign of each cell of a block, and its index in the scheme's palette."""
        data, places = self.context.data, np.arange(columns.start, columns.stop)
        codes = self.rows.codes(chosen, places)
        signs = as_bytes(SYMBOLS[:GAP_CODE] + self.scheme.gap_sign)[codes]
        colours = self._colours(chosen, columns, codes)
        if self.context.style.name != DIFFERENCES:
            return signs, colours
        by_consensus = isinstance(data, MsaFigureData) and data.view.editor.dots == "consensus"
        consensus = self.summary if by_consensus and not self.context.settings.reference else None
        same = self.rows.are_dots(chosen, places, codes, consensus)
        return np.where(same, np.uint8(ord(".")), signs), np.where(same, np.uint8(0), colours)

    def _colours(self, chosen: list[int], columns: range, codes: Bytes) -> Bytes:
        data, scheme, part = self.context.data, self.scheme, slice(columns.start, columns.stop)
        if isinstance(data, MsaFigureData):
            if not scheme.by_confidence:
                return self.summary.colours(scheme, codes, part)
            known = data.confidence.get(self.pulse)
            return scheme.of_confidence(known.of_cells(chosen, np.array(columns)))
        if not scheme.by_confidence:
            return scheme.of_pair(data.displayed.columns, part)[chosen]
        chances = data.analysis.posterior.get(self.pulse).of_columns(data.displayed.columns)[part]
        return scheme.of_confidence(np.tile(chances, (len(chosen), 1)))

    def framed(self, columns: range) -> NDArray[np.bool_]:
        places, order = np.arange(columns.start, columns.stop), self.rows.order
        if isinstance(self.context.data, MsaFigureData):
            return self.scheme.framed(self.summary.shares(places), len(order))
        return self.scheme.framed(shares_in(self.rows.codes(order, places)), len(order))

    def numbers(self, row: int, columns: range) -> tuple[str, str]:
        """Return the numbers of a row's first and last residue in some columns, if it has any."""
        start, stop = (self.rows.residues_before(row, x) for x in (columns.start, columns.stop))
        sequence = self.rows.sequences[row]
        return (sequence.number(start), sequence.number(stop - 1)) if stop > start else ("", "")

    @cached_property
    def ruler_numbers(self) -> dict[int, str]:
        """The numbers of the ruler by their columns: of every tenth residue of the numbered row,
        or else of every tenth column."""
        if (row := self.numbered_row) is not None:
            return self.rows.round_numbers(row)
        return {column - 1: f"{column:,}" for column in range(10, self.rows.width + 1, 10)}


def _stretches(context: RowsContext, width: int) -> list[Stretch]:
    """Return the chosen ranges, without the columns that the user has hidden."""
    data, ranges = context.data, context.settings.column_ranges
    if not ranges and (ranges := (default_columns(data),)) != ((1, width),):
        first, last = ranges[0]
        context.notices.append(
            f"The long free ends are left out: this is columns {first:,} to {last:,} of {width:,}."
        )
    if isinstance(data, MsaFigureData):
        is_shown, gap = ~mask_of(data.alignment.layout.hidden, width), 1
    else:
        folds = data.displayed.gap_layout.hidden if data.displayed.gap_layout else ()
        is_shown = (data.displayed.columns.steps != EMPTY) & ~mask_of(folds, width)
        gap = int(bool(folds))
    found = list[Stretch]()
    for first, last in ranges:
        if not 1 <= first <= last <= width:
            raise FigureError(
                f"Columns {first} to {last} do not lie within the alignment's 1 to {width}."
            )
        columns, spans = range(first - 1, last), spans_of(is_shown[first - 1 : last])
        found += (Stretch(columns[x:y], gap if k else None) for k, (x, y) in enumerate(spans))
    if not found:
        raise FigureError("All the chosen columns are hidden, or empty.")
    return found


def lines_of(
    stretches: Iterable[Stretch], per_line: int, between_ranges: int, left: float, cell: float
) -> list[Line]:
    """Fill lines with the stretches. A range that fits on one line is not broken."""
    lines: list[Line] = []
    used = per_line
    for stretch in stretches:
        columns, start = (
            stretch.columns,
            used + (between_ranges if stretch.gap is None else stretch.gap),
        )
        if stretch.gap is None and len(columns) <= per_line < start + len(columns):
            start = per_line
        while columns:
            if start >= per_line:
                lines.append(())
                start = 0
            part, columns = columns[: per_line - start], columns[per_line - start :]
            lines[-1] += (Run(part, left + start * cell, cell),)
            used = start = start + len(part)
    return lines
