"""Where the columns of one line of an alignment stand."""

from typing import NamedTuple

from pairlens.figures.canvas import Box


class Run(NamedTuple):
    """Adjacent columns, side by side from `left`."""

    columns: range
    left: float
    cell: float
    """The width of a column."""

    @property
    def right(self) -> float:
        return self.x(self.columns.stop)

    @property
    def part(self) -> slice:
        return slice(self.columns.start, self.columns.stop)

    def x(self, column: float) -> float:
        return self.left + (column - self.columns.start) * self.cell

    def shared(self, columns: range) -> range:
        return range(max(columns.start, self.columns.start), min(columns.stop, self.columns.stop))

    def box(self, columns: range, y: float, height: float) -> Box:
        """Return the box of those of `columns` that are in the run."""
        shared = self.shared(columns)
        return Box(self.x(shared.start), y, len(shared) * self.cell, height)


Line = tuple[Run, ...]
"""The runs of one line, from left to right. Columns that are left out lie between them."""
