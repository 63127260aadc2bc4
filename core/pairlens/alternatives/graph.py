"""All optimal alignments at once, as a graph of cells, cut at the points that they all share."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.alternatives.sweep_state import END, ENTRY_BITS, RECORD_BITS, START
from pairlens.pooling import Viewport

_STEP_ROWS, _STEP_COLUMNS = np.array([1, 1, 0]), np.array([1, 0, 1])


@dataclass(frozen=True, slots=True, eq=False)
class TiedSteps:
    """Steps that some optima take and others do not, each into cell (i, j), row by row."""

    i: NDArray[np.int64]
    j: NDArray[np.int64]
    step: NDArray[np.int64]
    share: NDArray[np.float32]

    def __len__(self) -> int:
        return len(self.i)

    def within(self, viewport: Viewport) -> "TiedSteps":
        start, stop = self.i.searchsorted((viewport.rows.start, viewport.rows.stop))
        j = self.j[start:stop]
        kept = start + np.flatnonzero((j >= viewport.columns.start) & (j < viewport.columns.stop))
        return TiedSteps(self.i[kept], self.j[kept], self.step[kept], self.share[kept])

    def by_move(self) -> dict[tuple[int, int, int], float]:
        moves = zip(self.i.tolist(), self.j.tolist(), self.step.tolist(), strict=True)
        return dict(zip(moves, self.share.tolist(), strict=True))

    def origins(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        return self.i - _STEP_ROWS[self.step], self.j - _STEP_COLUMNS[self.step]

    def pooled(self, viewport: Viewport) -> NDArray[np.float32]:
        """Return the largest share in each block, or 0 where it has no tied step."""
        displayed, shares = self.within(viewport), np.zeros(viewport.shape, np.float32)
        rows = (displayed.i - viewport.rows.start) // viewport.row_step
        columns = (displayed.j - viewport.columns.start) // viewport.column_step
        np.maximum.at(shares, (rows, columns), displayed.share)
        return shares


@dataclass(frozen=True, slots=True, eq=False)
class TieGraph:
    """The cells that lie on any optimal path, and the steps between them.

    Cells are numbered row by row, so every step leads to a higher number.
    """

    i: NDArray[np.int64]
    j: NDArray[np.int64]
    entries: NDArray[np.uint8]
    """[cell, exit]: one bit for each entry that leads on to that exit. See `sweep`."""
    before: NDArray[np.int32]
    """[cell, step]: the cell that the step comes from."""
    shares: NDArray[np.float32]
    """[cell, step]: the share of optima that enter the cell by that step."""
    log_paths: NDArray[np.float64]
    """[cell]: the natural logarithm of the number of paths from a start to its busiest exit."""

    @classmethod
    def of(cls, records: NDArray[np.int64], width: int) -> "TieGraph":
        from pairlens.alternatives.graph_kernels import share_steps

        keys = records >> RECORD_BITS
        entries = np.empty((len(keys), END + 1), np.uint8)
        for way in range(END + 1):
            entries[:, way] = records >> way * ENTRY_BITS & (1 << ENTRY_BITS) - 1
        before = np.empty((len(keys), START), np.int32)
        for step, distance in enumerate((_STEP_ROWS * width + _STEP_COLUMNS).tolist()):
            found = keys.searchsorted(keys - distance)
            before[:, step] = np.where(keys[found] == keys - distance, found, -1)
        reaching, leaving = np.full((2, *entries.shape), -np.inf)
        shares = np.zeros(before.shape, np.float32)
        share_steps(entries, before, reaching, leaving, shares)
        alive = entries.any(axis=1)
        if not alive.all():  # in local mode, some cells turn out to lie after an earlier optimum
            packed = (entries.astype(np.int64) << np.arange(END + 1) * ENTRY_BITS).sum(axis=1)
            return cls.of((keys << RECORD_BITS | packed)[alive], width)
        i, j = np.divmod(keys, width)
        return cls(i, j, entries, before, shares, reaching.max(axis=1))

    def __len__(self) -> int:
        return len(self.i)

    def cuts(self) -> NDArray[np.intp]:
        """Return the cells at which the optima split into independent parts.

        Every optimum passes through such a cell, and any path up to it can be joined to any path on
        from it. Crossing in one cell is not enough: two optima cannot trade ends there if one of
        them is in the middle of a gap.
        """
        cells = np.arange(len(self))
        earliest = np.where(self.shares > 0, self.before, len(self)).min(axis=1)
        earliest[(self.entries >> START).any(axis=1)] = -1
        from_later = np.append(np.minimum.accumulate(earliest[::-1])[-2::-1], len(self))
        first_end = np.flatnonzero(self.entries[:, END])[0]
        either = np.bitwise_or.reduce(self.entries, axis=1)[:, None]
        independent = ((self.entries == either) | (self.entries == 0)).all(axis=1)
        return np.flatnonzero((from_later >= cells) & (cells <= first_end) & independent)

    def tied_steps(self, cells: NDArray[np.bool_]) -> TiedSteps:
        """Return the optimal steps that lead into the given cells."""
        cell, step = np.nonzero((self.shares > 0) & cells[:, None])
        return TiedSteps(self.i[cell], self.j[cell], step, self.shares[cell, step])
