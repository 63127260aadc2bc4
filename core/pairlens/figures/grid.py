"""The horizontal layout of an alignment's blocks: the margins, and the columns of each line."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from pairlens.alignment.styles import BOXSHADE
from pairlens.errors import FigureError
from pairlens.figures.captions import EDGE
from pairlens.figures.context import DrawContext
from pairlens.figures.figure_rows import Stretch, lines_of
from pairlens.figures.fonts import RESIDUE_WIDTH
from pairlens.figures.page_figure import POINTS_PER_MM
from pairlens.figures.tracks.runs import Line

_NAMES_SHARE, _LEAST_FOR_NAMES = 0.24, 7.5  # of the width; font sizes
ROW = 1.25  # font sizes
RUN = 10  # residues in one text, so that a substitute font cannot drift off their colours
_LARGEST_LETTERS = 1.12  # residues grow by up to this, to fill the line
_BOXSHADE_COLUMNS = 60


def room_for_names(context: DrawContext[object]) -> float:
    """Return the width of the longest name. Even a narrow figure has room for about ten letters."""
    least = min(_LEAST_FOR_NAMES * context.settings.font_size, 0.4 * context.width)
    return max(_NAMES_SHARE * context.width, least)


class Margins(NamedTuple):
    """The widths of what stands beside the residues, from left to right. Positions stand on both
    sides."""

    tree: float
    names: float
    positions: float
    groups: float


@dataclass(frozen=True, slots=True)
class ColumnGrid:
    """Where the columns start, and how many fit on a line."""

    margins: Margins
    cell: float
    per_line: int
    size: float
    names: Mapping[int, str]
    """The name of each row, as it is written."""

    @classmethod
    def fitted(
        cls, context: DrawContext[object], margins: Margins, names: Mapping[int, str]
    ) -> "ColumnGrid":
        size, cell = context.settings.font_size, RESIDUE_WIDTH * context.settings.font_size
        around = 2 * EDGE + sum(margins) + margins.positions
        fitting = int((context.width - around) / cell)
        per_line = max(fitting // 10 * 10 if fitting >= 20 else fitting // 5 * 5, 5)
        if context.style.name == BOXSHADE:
            per_line = min(per_line, _BOXSHADE_COLUMNS)
        if (per_line := context.settings.per_line or per_line) > fitting:
            needed = math.ceil((around + per_line * cell) / POINTS_PER_MM)
            raise FigureError(
                f"A line of {per_line} columns needs a width of {needed} mm at this font size."
            )
        cell = min((context.width - around) / per_line, _LARGEST_LETTERS * cell)
        return cls(margins, cell, per_line, size, names)

    @property
    def names_left(self) -> float:
        return EDGE + self.margins.tree

    @property
    def left(self) -> float:
        return self.names_left + self.margins.names + self.margins.positions

    @property
    def _between_ranges(self) -> int:
        """The blank columns before a range, which hold its positions."""
        return math.ceil(self.margins.positions / self.cell) + 2

    def lines(self, stretches: Iterable[Stretch]) -> list[Line]:
        return lines_of(stretches, self.per_line, self._between_ranges, self.left, self.cell)

    def ranges_of(self, line: Line) -> list[Line]:
        """Divide a line into its ranges. The runs of one have only hidden columns between them."""
        ranges: list[Line] = []
        for run in line:
            if ranges and run.left - ranges[-1][-1].right < 1.5 * self.cell:
                ranges[-1] += (run,)
            else:
                ranges.append((run,))
        return ranges

    def width_needed(self, lines: list[Line]) -> float:
        right = max(line[-1].right for line in lines)
        return right + self.margins.positions + self.margins.groups + EDGE
