"""Chooses the tile size and lane width of a DP matrix, and refuses work past the limits."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import LimitError
from pairlens.pooling import blocks_in, power_of_two_from
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.sequence import Sequence
from pairlens.simd.layout import vector_bits, vector_dtype

LONGEST_SEQUENCE = 10_000_000
MAX_CELLS = 10**12

_OVERVIEW_SIDE = 2200
_AMPLE_BORDER_BYTES = 400 * 2**20
_MAX_BORDER_BYTES = 2**30
_CELLS_PER_CALL = 2**26  # a few milliseconds: rare enough to be cheap, often enough to stop
_CELLS_A_SECOND = 8e9  # for one thread on 16-bit lanes; on the slow side of current processors


@dataclass(frozen=True, slots=True)
class Tiling:
    """Square tiles over the cells (1, 1) to (height, width).

    A tile's row is striped (Farrar, 2007): lane l of vector k is column l * segments + k.
    """

    height: int
    width: int
    side: int
    lane_bits: int
    lanes: int

    @property
    def grid(self) -> tuple[int, int]:
        return blocks_in(self.height, self.side), blocks_in(self.width, self.side)

    @property
    def segments(self) -> int:
        return self.side // self.lanes

    @property
    def tiles_per_call(self) -> int:
        return _CELLS_PER_CALL // self.side**2

    @property
    def dtype(self) -> np.dtype[np.void]:
        return vector_dtype(self.lane_bits, self.lanes)

    @property
    def overview_steps(self) -> tuple[int, int]:
        """The numbers of rows and of columns that one value of the overview stands for."""
        rows = max(power_of_two_from(self.height / _OVERVIEW_SIDE), 32)
        columns = max(power_of_two_from(self.width / _OVERVIEW_SIDE), self.segments)
        return min(rows, self.side), min(columns, self.side)

    @property
    def border_bytes(self) -> int:
        """The memory for all borders: each tile keeps two layers of one row and one column."""
        return math.prod(self.grid) * 4 * self.side * self.lane_bits // 8

    def estimated_seconds(self, threads: int) -> float:
        return self.height * self.width * (self.lane_bits / 16) / _CELLS_A_SECOND / threads


def check_size(a: Sequence, b: Sequence) -> None:
    for sequence in (a, b):
        if len(sequence) > LONGEST_SEQUENCE:
            raise LimitError(
                f"{sequence.id} has {len(sequence):,} residues, and the limit is "
                f"{LONGEST_SEQUENCE:,}. Choose a range of it."
            )
    if len(a) * len(b) > MAX_CELLS:
        shorter, longer = sorted((a, b), key=len)
        raise LimitError(
            f"{len(a):,} by {len(b):,} residues is past the limit of 10^12 cells. A range of "
            f"{MAX_CELLS // len(shorter):,} residues of {longer.id} would fit."
        )


def plan_tiling(
    pair: EncodedPair, side: int | None = None, bonuses: NDArray[np.int64] | None = None
) -> Tiling:
    """Choose the tiling with the narrowest lanes that cannot overflow.

    `side`, a power of two, forces a tile size. `bonuses` are the most that motif jumps add in each
    row, in descending order.
    """
    height, width = len(pair.a), len(pair.b)
    steepest = max(pair.highest, -pair.lowest, pair.gap_open)
    earned = np.zeros(1) if bonuses is None else np.cumsum(bonuses, dtype=float)
    if (height + width + 8192) * steepest + earned[-1] >= 2**60:
        raise LimitError(
            "These scores are too large for sequences of this length: their sum would not fit "
            "64 bits. Divide the matrix and the gap costs by one number."
        )
    bits = vector_bits()
    # Wide tiles fill faster and narrow ones trace back faster; this balances the two.
    ideal = min(max(power_of_two_from(math.sqrt(30 * min(height, width))), 128), 2048)
    for lane_bits in (16, 32, 64):
        lanes = bits // lane_bits
        sides = [max(side, lanes)] if side else _sides_to_try(ideal, height, width, lane_bits)
        for each in sides:
            tiling = Tiling(height, width, each, lane_bits, lanes)
            if _reach(pair, tiling) + earned[:each][-1] < 2 ** (lane_bits - 1):
                return tiling
    raise AssertionError("64-bit lanes hold whatever passed the check above")


def _sides_to_try(ideal: int, height: int, width: int, lane_bits: int) -> list[int]:
    """Return the candidate tile sizes.

    A smaller tile may allow narrower lanes, which gain more speed than it loses.
    """

    def border_bytes(side: int) -> int:
        return Tiling(height, width, side, lane_bits, 1).border_bytes

    if border_bytes(ideal) > _MAX_BORDER_BYTES:
        return [2 * ideal]
    smaller = (ideal // 2, ideal // 4)
    return [ideal, *(s for s in smaller if s >= 128 and border_bytes(s) <= _AMPLE_BORDER_BYTES)]


def _reach(pair: EncodedPair, tiling: Tiling) -> int:
    """Bound how far any number in a tile lies from the tile's corner, which lanes hold as 0.

    A path gains on the corner only by diagonal steps, at most `side` of them. No cell lies more
    than two gap openings below it. Pooling adds one extension for each row and column of a block.
    """
    best_step = max(pair.highest, 0) + 2 * pair.gap_extend
    pooling = (tiling.segments + tiling.overview_steps[0] + 2) * pair.gap_extend
    return tiling.side * best_step + pooling + 5 * pair.gap_open + abs(pair.lowest)
