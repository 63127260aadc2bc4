"""The ways to select rows, columns and blocks among those that are shown."""

from collections.abc import Iterable
from dataclasses import replace

from pairlens.alignment.columns import GAP
from pairlens.editing.gap_layout import spans_of
from pairlens.scoring.encoding import as_bytes
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.selection import Selection


class Selector:
    """Sets the document's selection. Only a multiple alignment can have several rows selected."""

    def __init__(self, document: Document, display: DisplayController) -> None:
        self._document, self._display = document, display

    @property
    def _shown(self) -> ShownRows:
        assert self._display.shown is not None
        return self._display.shown

    def select_all(self) -> None:
        width = self._document.width
        self._document.select_span(range(width), anchor=width - 1)
        self.widen_to_all_rows()

    def select_columns(self, column: int) -> None:
        self._document.select(column)
        self.widen_to_all_rows()

    def widen_to_all_rows(self) -> None:
        """Select the same columns in every visible row."""
        if (shown := self._shown).is_whole:
            self._document.select_block(replace(self._document.block, rows=shown.order))

    def widen_to_all_columns(self) -> None:
        self.select_rows(self._document.block.rows)

    def select_rows(self, rows: Iterable[int]) -> None:
        """Select these rows from end to end."""
        if chosen := tuple(rows):
            self._document.select_block(Selection.of_rows(chosen, range(self._document.width)))
        else:
            self._document.clear_selection()

    def toggle_row(self, row: int) -> None:
        """Add a row to the selection, or take it out. The selected columns stay."""
        selection = self._document.block
        if not selection.columns:
            self.select_rows([row])
        elif rows := tuple(sorted(set(selection.rows) ^ {row})):
            cursor = row if row in rows else rows[-1]
            self._document.select_block(
                replace(selection, rows=rows, row=cursor, row_anchor=cursor)
            )
        else:
            self._document.clear_selection()

    def invert_rows(self) -> None:
        selected = set(self._document.block.rows) if self._document.selection else set()
        self.select_rows(row for row in self._shown.order if row not in selected)

    def select_run(self, column: int, row: int) -> None:
        """Select the residues around a cell up to the next gaps, or the gap that it is in."""
        is_gap = as_bytes(self._shown.rows[row]) == ord(GAP)
        spans = spans_of(is_gap == is_gap[column])
        self._document.select_span(next(range(*span) for span in spans if column < span[1]), row)

    def extend_to(self, row: int, column: int | None = None) -> None:
        """Extend the selection from its anchor to a row, and to a column if one is given."""
        document, shown = self._document, self._shown
        selection = document.block
        if not shown.is_whole:
            document.select(document.cursor or 0 if column is None else column, extend=True)
            return
        if column is not None:
            first, last = sorted((selection.anchor, column))
            selection = selection.with_columns(
                range(first, last + 1), shown.width, selection.anchor
            )
        line, anchor = shown.line_of(row) or 0, shown.line_of(selection.row_anchor)
        first, last = sorted((line, line if anchor is None else anchor))
        document.select_block(replace(selection, rows=shown.order[first : last + 1], row=row))

    def move_to_place(self, place: int, *, extend: bool) -> None:
        """Move the cursor along its rows, past any hidden columns."""
        self._document.select(self._shown.column_at(place), extend=extend)

    def move_by_lines(self, by: int, per_block: int, *, extend: bool) -> None:
        """Move the cursor up or down. If the rows are wrapped, `per_block` is the number of places
        in a block, and the cursor goes on into the next block."""
        document, shown = self._document, self._shown
        selection, lines = document.block, len(shown.order)
        line, place = (
            (shown.line_of(selection.row) or 0) + by,
            shown.place_of(selection.cursor or 0),
        )
        if extend and shown.is_whole:
            self.extend_to(shown.order[min(max(line, 0), lines - 1)])
        elif extend:
            self.move_to_place(place + (per_block if by > 0 else -per_block), extend=True)
        elif 0 <= line < lines or not per_block:
            document.select_span(
                selection.columns, shown.order[min(max(line, 0), lines - 1)], selection.anchor
            )
        elif 0 <= (place := place + line // lines * per_block) < len(shown.columns):
            document.select(shown.column_at(place), shown.order[line % lines])
