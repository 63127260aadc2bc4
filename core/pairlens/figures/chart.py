"""A plot of numbers against numbers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pairlens.figures.fonts import width_of
from pairlens.figures.scales import Levels, number, round_values
from pairlens.figures.sheet import MUTED, Box, Pen, Sheet

_GRID = Pen("#e3e5ea", 0.3)


@dataclass(frozen=True, slots=True)
class Axis:
    title: str
    levels: Levels
    whole: bool = False
    """Whether only whole numbers are marked."""

    def ticks(self, length: float, spacing: float) -> list[float]:
        return round_values(
            self.levels, max((self.levels[1] - self.levels[0]) * spacing / length, self.whole)
        )

    def room_for_numbers(self, size: float) -> float:
        return max(
            width_of(
                number(
                    round(level, 0) + 0.5 * (self.levels[1] - self.levels[0] < 5 and not self.whole)
                ),
                size,
            )
            for level in self.levels
        )


@dataclass(frozen=True, slots=True)
class Chart:
    box: Box
    across: Axis
    up: Axis

    def draw_axes(self, sheet: Sheet, title_x: float, *, numbered: bool = True) -> None:
        """Only the lowest of a stack of charts is `numbered` along its foot."""
        box, size = self.box, sheet.size
        for value in self.up.ticks(box.height, 2.2 * size):
            y = self._y(value)
            sheet.stroke([[(box.x, y), (box.right, y)]], _GRID)
            sheet.write(number(value), box.x - 0.5 * size, y, "right", MUTED)
        for value in self.across.ticks(box.width, self.across.room_for_numbers(size) + 1.5 * size):
            x = self._x(value)
            sheet.stroke([[(x, box.bottom), (x, box.bottom + 0.3 * size)]], Pen(MUTED))
            if numbered:
                sheet.write(number(value), x, box.bottom + size, "center", MUTED)
        sheet.stroke([[(box.x, box.y), (box.x, box.bottom), (box.right, box.bottom)]], Pen(MUTED))
        sheet.write(self.up.title, title_x, box.y + box.height / 2, "center", turned=True)
        if numbered:
            sheet.write(self.across.title, box.x + box.width / 2, box.bottom + 2.4 * size, "center")

    def draw_line(self, sheet: Sheet, xs: ArrayLike, ys: ArrayLike, pen: Pen) -> None:
        sheet.stroke(
            [np.column_stack((self._x(np.asarray(xs, float)), self._y(np.asarray(ys, float))))], pen
        )

    def _x(self, value: Any) -> Any:
        low, high = self.across.levels
        return self.box.x + (value - low) / (high - low) * self.box.width

    def _y(self, value: Any) -> Any:
        low, high = self.up.levels
        return self.box.bottom - (value - low) / (high - low) * self.box.height
