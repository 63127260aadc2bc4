"""Finds every cell that an optimal alignment passes through, sweeping back from the ends.

An optimal alignment leaves a cell by one of the three steps, or ends there: four exits. For each
exit that is used, a cell records its entries, the steps by which an optimum may have come in.
"""

import math

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.table import Table
from pairlens.alternatives.counts import Count
from pairlens.alternatives.sweep_state import SCALE, Sweep
from pairlens.errors import LimitError
from pairlens.progress import Progress

MAX_KEPT_CELLS = 2_000_000
MAX_SWEPT_CELLS = 10**10


def sweep_optima(table: Table, progress: Progress) -> tuple[NDArray[np.int64] | None, Count]:
    """Return the sorted records (None if there are too many) and the number of optima.

    The number is exact for as long as floats hold whole numbers.
    """
    from pairlens.alternatives.sweep_kernels import sweep_first_column, sweep_first_row, sweep_tile

    sweep, cells = _start(table), table.empty_tile()
    rows = table.tiling.grid[0]
    for row in reversed(range(rows)):
        column = table.tiling.grid[1]
        while len(left := np.flatnonzero(sweep.waiting[row, :column])):
            progress(1 - (row + 1) / rows)
            column = int(left[-1])
            sweep_tile(table.borders, sweep, row, column, cells)
            if sweep.found[0] > MAX_SWEPT_CELLS:
                raise LimitError(
                    "The optimal alignments cover more than 10^10 cells, too many to count. "
                    "Raise the gap costs, or choose shorter ranges."
                )
        sweep_first_column(table.borders, sweep, row)
    sweep_first_row(table.borders, sweep)
    paths, power = sweep.total.tolist()
    exact = int(paths) if power == 0 and paths < 2**53 else None
    count = Count(math.log10(paths) + power * math.log10(SCALE), exact)
    found = int(sweep.found[0])
    return np.sort(sweep.records[:found]) if found <= len(sweep.records) else None, count


def _start(table: Table) -> Sweep:
    tiling, score, local = table.tiling, table.score, table.mode is Mode.LOCAL
    (row_step, column_step), side = tiling.overview_steps, tiling.side
    waiting = np.zeros(tiling.grid, np.bool_)
    peaks = table.overview == score if local else np.zeros((1, 1), np.bool_)
    down, along = np.nonzero(peaks)
    waiting[down * row_step // side, along * column_step // side] = True
    waiting[-1, -1] |= not local

    def free_from(edge: NDArray[np.int64], free: bool) -> int:
        return int(np.append(edge == score, True).argmax()) if free and not local else -1

    return Sweep(
        score=score,
        free_from_row=free_from(table.last_column(), table.mode.frees_ends_of_a),
        free_from_column=free_from(table.last_row(), table.mode.frees_ends_of_b),
        peaks=peaks,
        row_step=row_step,
        column_step=column_step,
        waiting=waiting,
        rows=np.zeros((2, tiling.width + 1, 3, 2)),
        column=np.zeros((side + 1, 3, 2)),
        scratch=np.zeros((2, side + 1, 3, 2)),
        total=np.zeros(2),
        records=np.empty(min(MAX_KEPT_CELLS, math.prod(table.shape)), np.int64),
        found=np.zeros(1, np.int64),
    )
