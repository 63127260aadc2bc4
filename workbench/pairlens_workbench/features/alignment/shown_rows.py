"""The rows and the columns that the editor shows, of a pair or of a multiple alignment."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.colours import ColourScheme, shares_in
from pairlens.alignment.columns import EMPTY, GAP, Similarity
from pairlens.alignment.symbols import GAP_CODE, SYMBOLS
from pairlens.editing.gap_layout import GapLayout, mask_of
from pairlens.figures.tracks.marks import PlacedMark, placed_marks
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.multiple.confidence import Confidence
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.summary import ColumnSummary
from pairlens.projects.edits import AlignmentEdits
from pairlens.projects.view import EditorViewState
from pairlens.sequences.annotation import Annotations
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.results import PairResult

Indices = NDArray[np.intp]
Bytes = NDArray[np.uint8]
DOT_CODE = len(SYMBOLS)
"""Stands for a residue that is shown as a dot."""


@dataclass(frozen=True, eq=False)
class ShownRows:
    """One state of the displayed alignment.

    A *row* and a *column* are those of the alignment. A *line* and a *place* count only the rows
    and the columns that are shown, from the top and from the left.
    """

    sequences: tuple[Sequence, ...]
    rows: tuple[str, ...]
    order: tuple[int, ...]
    """The row on each line."""
    view: EditorViewState
    edits: AlignmentEdits | None = None
    alignment: MultipleAlignment | None = None
    pair: PairResult | None = None
    """The result of the two rows that are shown, if they are A and B."""
    is_whole: bool = False
    """Whether this is a multiple alignment in the Alignment layout."""
    confidence: Confidence | None = None
    """The confidence of the whole alignment, or for a moment after an edit, of the one before."""
    probabilities: NDArray[np.float64] | None = None
    """The probability of each column of the pair."""
    annotations: Annotations = field(default_factory=dict)

    @cached_property
    def annotated(self) -> AnnotatedRows:
        if self.alignment is not None:
            return AnnotatedRows.of(self.alignment, self.order, self.annotations, self.reference)
        assert self.pair is not None
        return AnnotatedRows.of_pair(self.pair.displayed, self.annotations)

    @cached_property
    def marks(self) -> list[PlacedMark]:
        return placed_marks(self.annotated)

    @property
    def numbered_row(self) -> int | None:
        return self.annotated.numbered_row(self.view.shown_style)

    def scheme(self, coloured: ColourScheme) -> ColourScheme:
        """Return the shading of the style, or the `coloured` scheme if the style has none."""
        return self.view.shown_style.scheme(coloured, nucleotides=self.nucleotides)

    def framed(self, columns: Indices, scheme: ColourScheme) -> NDArray[np.bool_]:
        if self.summary is not None:
            return scheme.framed(self.summary.shares(columns), self.summary.rows)
        if self.alignment is not None:
            return np.zeros(len(columns), np.bool_)
        return scheme.framed(shares_in(self.annotated.codes(self.order, columns)), 2)

    @property
    def width(self) -> int:
        return len(self.rows[0])

    @property
    def nucleotides(self) -> bool:
        if self.alignment is not None:
            return self.alignment.nucleotides
        return self.pair is not None and self.pair.table.pair.nucleotides

    @property
    def layout(self) -> GapLayout | None:
        if self.alignment is not None:
            return self.alignment.layout
        return self.pair.displayed.gap_layout if self.pair else None

    @property
    def summary(self) -> ColumnSummary | None:
        """The summary of the columns. A large alignment is shown before it has been computed."""
        return self.alignment.summary if self.alignment and self.alignment.is_counted else None

    @property
    def is_wrapped(self) -> bool:
        return not self.is_whole if self.view.wrapped is None else self.view.wrapped

    @property
    def reference(self) -> int | None:
        return self.edits.rows.reference if self.edits and self.alignment else None

    @cached_property
    def columns(self) -> Indices:
        """The column at each place."""
        is_shown = ~mask_of(self.layout.hidden if self.layout else (), self.width)
        if self.view.variable_only and self.pair is not None:
            similarity = self.pair.columns.similarity
            is_shown &= (similarity != Similarity.IDENTICAL) & (self.pair.columns.steps != EMPTY)
        elif self.view.variable_only and self.summary is not None:
            is_shown &= self.summary.is_variable
        return np.flatnonzero(is_shown)

    def place_of(self, column: int) -> int:
        """Return the place of a column, or of the next one that is shown."""
        return min(int(self.columns.searchsorted(column)), max(len(self.columns) - 1, 0))

    def places_of(self, columns: range) -> range:
        return range(*self.columns.searchsorted((columns.start, columns.stop)).tolist())

    def column_at(self, place: int) -> int:
        return (
            int(self.columns[min(max(place, 0), len(self.columns) - 1)]) if len(self.columns) else 0
        )

    def line_of(self, row: int) -> int | None:
        return self.order.index(row) if row in self.order else None

    def first_line_at(self, column: int) -> int:
        """Return the first line whose row has not ended before this column."""
        return next(
            (k for k, row in enumerate(self.order) if self.rows[row][column:].strip(GAP)), 0
        )

    def residues_before(self, row: int, column: int) -> int:
        """Return the index in its sequence of the row's residue at this column, or of its next."""
        return self.annotated.residues_before(row, column)

    def residue_at(self, row: int, column: int) -> int | None:
        return (
            None
            if self.rows[row][column : column + 1] in ("", GAP)
            else self.residues_before(row, column)
        )

    def cells(
        self, rows: tuple[int, ...], columns: Indices, scheme: ColourScheme
    ) -> tuple[Bytes, Bytes]:
        """Return the symbol of each cell of a block, and its index in the scheme's palette."""
        codes = self.annotated.codes(rows, columns)
        if scheme.by_confidence:
            colours = scheme.of_confidence(self.confidence_in(rows, columns)) * (codes != GAP_CODE)
        elif self.summary is not None:
            colours = self.summary.colours(scheme, codes, columns)
        elif self.alignment is None and self.pair is not None and scheme.depends_on_columns:
            first = int(columns[0])
            of_both = scheme.of_pair(self.pair.columns, slice(first, int(columns[-1]) + 1))
            colours = of_both[np.ix_(np.array(rows), columns - first)]
        else:
            colours = scheme.by_letter(codes)
        if self.view.dots != "none":
            consensus = self.summary if self.view.dots == "consensus" else None
            same = self.annotated.are_dots(rows, columns, codes, consensus)
            return np.where(same, np.uint8(DOT_CODE), codes), np.where(same, np.uint8(0), colours)
        return codes, colours

    def confidence_in(self, rows: tuple[int, ...], columns: Indices) -> NDArray[np.float64]:
        """Return the confidence of each cell of a block, or NaN where there is none."""
        if self.confidence is not None:
            return self.confidence.of_cells(rows, columns)
        chances = np.nan if self.probabilities is None else self.probabilities[columns]
        return np.full((len(rows), len(columns)), chances)
