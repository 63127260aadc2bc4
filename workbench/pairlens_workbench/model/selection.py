"""The selected rows and columns of the displayed alignment."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import Columns
from pairlens.editing.gap_layout import mask_of


@dataclass(frozen=True, slots=True)
class Selection:
    """A block of rows and columns, with the corner from which it was started."""

    columns: range = range(0)
    anchor: int = 0
    """The column from which the selection was started."""
    rows: tuple[int, ...] = (0,)
    """The rows that edits apply to."""
    row: int = 0
    """The row of the cursor."""
    row_anchor: int = 0

    @classmethod
    def of_rows(cls, rows: tuple[int, ...], columns: range) -> "Selection":
        """Select these columns of these rows, with the cursor in the last row."""
        return cls(columns, columns.start, rows, rows[-1], rows[0])

    def column_mask(self, width: int) -> NDArray[np.bool_]:
        """Return for each column of an alignment this wide whether it is selected."""
        return mask_of([(self.columns.start, self.columns.stop)], width)

    def rows_in(self, order: Iterable[int]) -> tuple[int, ...]:
        """Return the selected rows in this order."""
        chosen = set(self.rows)
        return tuple(row for row in order if row in chosen)

    @property
    def cursor(self) -> int | None:
        """The column at the end of the selection that moved last."""
        if not self.columns:
            return None
        return self.columns[-1] if self.anchor == self.columns[0] else self.columns[0]

    def with_columns(self, columns: range, width: int, anchor: int | None = None) -> "Selection":
        columns = range(width)[columns.start : columns.stop]
        return replace(self, columns=columns, anchor=columns.start if anchor is None else anchor)

    def with_row(self, row: int) -> "Selection":
        return replace(self, rows=(row,), row=row, row_anchor=row)

    def within(self, rows: int, width: int) -> "Selection":
        """Return what is left of the selection in an alignment of this size."""
        kept = self if self.columns.stop <= width else self.with_columns(self.columns, width)
        return kept if max(self.row, self.row_anchor, *self.rows) < rows else kept.with_row(0)


def same_residues(selection: range, side: int, before: Columns, after: Columns) -> range:
    """Return the columns of a pair's new alignment that hold the selected residues of this row.

    If the selection has only gaps in this row, the other row is used.
    """
    for old, new in ((before.path[k], after.path[k]) for k in (side, 1 - side)):
        first, last = max(old[selection.start], new[0]) + 1, min(old[selection.stop], new[-1])
        if first <= last:
            return range(int(new.searchsorted(first)) - 1, int(new.searchsorted(last)))
    return range(len(after))[selection.start : selection.stop]
