"""Screen-sized pictures of grids that are far larger than a screen."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, slots=True)
class Viewport:
    """Some rows and columns of a grid, to be seen with one pixel for each block of cells."""

    rows: range
    columns: range
    row_step: int = 1
    column_step: int = 1

    @classmethod
    def fitting(cls, rows: range, columns: range, height: int, width: int) -> "Viewport":
        """Choose as steps the smallest powers of two that fit `height` by `width` pixels."""
        return cls(
            rows,
            columns,
            power_of_two_from(len(rows) / height),
            power_of_two_from(len(columns) / width),
        )

    @property
    def shape(self) -> tuple[int, int]:
        return blocks_in(len(self.rows), self.row_step), blocks_in(
            len(self.columns), self.column_step
        )

    def snapped(self, height: int, width: int) -> "Viewport":
        """Widen to whole blocks, within a grid of rows 1..height and columns 1..width."""
        return Viewport(
            _snap(self.rows, self.row_step, height),
            _snap(self.columns, self.column_step, width),
            self.row_step,
            self.column_step,
        )

    def blocks(self, row_step: int, column_step: int) -> tuple[slice, slice]:
        """Return the blocks of this size that it touches. Block 0 starts at row and column 1."""
        return (
            slice((self.rows.start - 1) // row_step, blocks_in(self.rows.stop - 1, row_step)),
            slice(
                (self.columns.start - 1) // column_step,
                blocks_in(self.columns.stop - 1, column_step),
            ),
        )

    def covers(self, other: "Viewport") -> bool:
        return (
            self.rows.start <= other.rows.start
            and self.rows.stop >= other.rows.stop
            and self.columns.start <= other.columns.start
            and self.columns.stop >= other.columns.stop
        )


@dataclass(frozen=True, slots=True, eq=False)
class Picture:
    """The highest value in each block of a viewport; minus infinity where there is none."""

    viewport: Viewport
    values: NDArray[np.float32]


def blocks_in(length: int, block: int) -> int:
    return -(-length // block)


def power_of_two_from(least: float) -> int:
    return 1 << max(0, math.ceil(least) - 1).bit_length()


def pool(values: NDArray[Any], row_step: int, column_step: int) -> NDArray[Any]:
    """Keep the maximum of each block. A mean would make thin lines fade."""
    for axis, step in enumerate((row_step, column_step)):
        if step > 1:
            values = np.maximum.reduceat(values, range(0, values.shape[axis], step), axis=axis)
    return values


def _snap(span: range, step: int, length: int) -> range:
    first = (min(max(span.start, 1), length) - 1) // step * step
    last = blocks_in(max(span.stop - 1, first + 1), step) * step
    return range(first + 1, min(last, length) + 1)
