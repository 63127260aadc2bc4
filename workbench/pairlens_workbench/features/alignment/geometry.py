"""Where the rows, the columns and the tracks lie in the editor, wrapped or scrolling."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QSize

SIDE_MARGIN = 10
"""The pixels to the left of the names."""


class Block(NamedTuple):
    """The part of one block of rows that is on screen. Heights are measured in the viewport."""

    places: range
    lines: range
    top: int
    """Where line 0 starts, which may be far off screen."""
    header: int
    """Where the tracks above the rows start."""
    footer: int
    """Where the tracks below the rows start."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Geometry:
    """The sizes of the editor's parts in pixels, and how far it is scrolled.

    Wrapped, the columns are cut into blocks, and everything scrolls down. Otherwise there is one
    block, whose rows scroll both ways between tracks that stay in view.
    """

    cell_width: int = 1
    row_height: int = 1
    lines: int = 0
    places: int = 0
    is_wrapped: bool = True
    tree_width: int = 0
    group_width: int = 0
    name_width: int = 0
    number_width: int = 0
    above: int = 0
    between: int = 0
    """The height of the track between the two rows of a pair."""
    beneath: int = 0
    """The height of the track under every row."""
    below: int = 0
    size: QSize = field(default_factory=QSize)
    first_place: int = 0
    scrolled: int = 0

    @property
    def names_left(self) -> int:
        return SIDE_MARGIN + self.tree_width + self.group_width

    @property
    def left(self) -> int:
        """Where the first cell starts."""
        return self.names_left + self.name_width + self.number_width + 14

    @property
    def per_block(self) -> int:
        """How many places fit the width. Wrapped blocks have a multiple of ten."""
        if not self.is_wrapped:
            return max((self.size.width() - self.left) // self.cell_width, 1)
        room = self.size.width() - self.left - self.number_width - SIDE_MARGIN - 6
        return max(room // self.cell_width // 10 * 10, 10)

    @property
    def pitch(self) -> int:
        return self.row_height + self.beneath

    @property
    def rows_height(self) -> int:
        return self.lines * self.pitch + self.between

    @property
    def block_height(self) -> int:
        return self.above + self.rows_height + self.below

    @property
    def scroll_range(self) -> int:
        blocks = math.ceil(self.places / self.per_block) if self.is_wrapped else 1
        return max(blocks * self.block_height + 4 - self.size.height(), 0)

    @property
    def rows_room(self) -> tuple[int, int]:
        """The heights between which rows are drawn."""
        if self.is_wrapped:
            return 0, self.size.height()
        return self.above, min(self.above + self.rows_height, self.size.height() - self.below - 4)

    def blocks(self) -> list[Block]:
        """Return the blocks on screen."""
        if not (self.places and self.lines):
            return []
        if not self.is_wrapped:
            places = range(self.places)[self.first_place : self.first_place + self.per_block + 1]
            return [self._block(places, self.above - self.scrolled, 0, self.rows_room[1])]
        first, last = (
            y // self.block_height for y in (self.scrolled, self.scrolled + self.size.height())
        )
        blocks = []
        for index in range(first, last + 1):
            if places := range(self.places)[index * self.per_block : (index + 1) * self.per_block]:
                header = index * self.block_height - self.scrolled
                top = header + self.above
                blocks.append(self._block(places, top, header, top + self.rows_height))
        return blocks

    def _block(self, places: range, top: int, header: int, footer: int) -> Block:
        upper, lower = self.rows_room
        first = max((upper - top - self.between) // self.pitch, 0)
        lines = range(first, min(math.ceil((lower - top) / self.pitch), self.lines))
        return Block(places, lines, top, header, footer)

    def line_top(self, line: int) -> int:
        """Return where a line starts, measured from the start of line 0."""
        return line * self.pitch + (self.between if line else 0)

    def cell(self, place: int, line: int = 0) -> QRect:
        index, along = (
            divmod(place, self.per_block) if self.is_wrapped else (0, place - self.first_place)
        )
        y = index * self.block_height + self.above + self.line_top(line) - self.scrolled
        return QRect(self.left + along * self.cell_width, y, self.cell_width, self.row_height)

    def place_at(self, point: QPointF) -> int:
        """Return the place under a point. Past either end it may lie outside the alignment."""
        along = int((point.x() - self.left) // self.cell_width)
        if not self.is_wrapped:
            return self.first_place + along
        index = max(int((point.y() + self.scrolled) // self.block_height), 0)
        return index * self.per_block + min(max(along, 0), self.per_block - 1)

    def height_in_rows(self, point: QPointF) -> float:
        """Return how far a point lies below the start of line 0 of its block."""
        y = point.y() + self.scrolled
        return (max(y, 0) % self.block_height if self.is_wrapped else y) - self.above

    def line_at(self, point: QPointF) -> int | None:
        """Return the line under a point, or None on a track."""
        if not self.lines:
            return None
        (upper, lower), y = self.rows_room, self.height_in_rows(point)
        is_between = self.pitch <= y < self.pitch + self.between
        if is_between or not (upper <= point.y() < lower and 0 <= y < self.rows_height):
            return None
        return self.nearest_line(point)

    def nearest_line(self, point: QPointF) -> int:
        y = self.height_in_rows(point)
        line = int((y - self.between if y >= self.pitch + self.between else y) // self.pitch)
        return min(max(line, 0), self.lines - 1)
