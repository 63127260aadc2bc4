"""The geometry of the wrapped alignment."""

from dataclasses import dataclass

from PySide6.QtCore import QPoint, QPointF

from pairlens_workbench.features.alignment.tracks import TRACK_HEIGHT
from pairlens_workbench.plots.bands import LANE_HEIGHT
from pairlens_workbench.widgets.residues import SIDE_MARGIN

_ROOM_FOR_BARS, _ROOM_FOR_MARKS = 7, 19  # above a block: bars alone, and with their numbers


@dataclass(frozen=True, slots=True)
class Wrapping:
    """The layout of the blocks, in pixels. A block is A's row, the match line and B's row."""

    cell_width: int
    row_height: int
    name_width: int
    number_width: int
    per_block: int
    has_track: bool
    lanes: tuple[int, int]
    """The number of lanes of features above A and under B."""

    @property
    def left(self) -> int:
        return SIDE_MARGIN + self.name_width + self.number_width + 14

    @property
    def mark_height(self) -> int:
        return round(self.row_height * 0.72)

    @property
    def ink_height(self) -> int:
        return 2 * self.row_height + self.mark_height

    @property
    def block_height(self) -> int:
        return self.headroom + self.ink_height + self.footroom

    @property
    def headroom(self) -> int:
        return _ROOM_FOR_MARKS + self.lanes[0] * LANE_HEIGHT

    @property
    def footroom(self) -> int:
        return self._under_rows + self.lanes[1] * LANE_HEIGHT

    @property
    def _under_rows(self) -> int:
        if not self.has_track:
            return 3
        return TRACK_HEIGHT + 3 if self.lanes[1] else TRACK_HEIGHT

    def lane_middle(self, side: int, lane: int) -> float:
        """Return the height of a lane's middle, measured from the top of A's row."""
        outwards = (lane + 0.5) * LANE_HEIGHT
        return self.ink_height + self._under_rows + outwards if side else -_ROOM_FOR_BARS - outwards

    def corner_of(self, column: int) -> QPoint:
        block, place = divmod(column, self.per_block)
        return QPoint(
            self.left + place * self.cell_width, self.headroom + block * self.block_height
        )

    def column_at(self, point: QPointF) -> int:
        block = max(0, int(point.y() // self.block_height))
        place = int((point.x() - self.left) // self.cell_width)
        return block * self.per_block + min(max(place, 0), self.per_block - 1)
