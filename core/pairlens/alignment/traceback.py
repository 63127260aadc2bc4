"""Reads an optimal alignment back from a table.

Ties go to the alignment that comes first when columns are compared from the last to the first,
in the order pair, gap in B, gap in A (policy 1 of Comet, 1998, table 2.2). A local alignment ends
at the first best cell, row by row, so it never ends with a stretch that scores zero.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Layer, Step
from pairlens.alignment.table import Table
from pairlens.progress import Progress, ignore_progress

_STEPS = tuple(Step)


def trace_back(table: Table, progress: Progress = ignore_progress) -> Alignment:
    from pairlens.alignment.table_kernels import record_tile, walk_tile

    score, side = table.score, table.tiling.side
    height, width = table.tiling.height, table.tiling.width
    end_i, end_j = last_cell(table, score)
    backwards = np.empty(end_i + end_j, np.uint8)
    raised = score + (end_i + end_j) * table.pair.gap_extend
    walker = np.array([end_i, end_j, raised, Step.PAIR, 0], np.int64)
    cells = table.empty_tile()  # reused, since a tile is crossed once and fresh memory is slow
    i, j, count, going = end_i, end_j, 0, end_i > 0 and end_j > 0
    while going:
        progress(1 - (i + j) / (end_i + end_j))
        row, rows_above = divmod(i - 1, side)
        record_tile(table.borders, row, (j - 1) // side, rows_above + 1, cells)
        going = walk_tile(table.borders, cells, walker, backwards)
        i, j, _, _, count = walker.tolist()

    steps = backwards[:count][::-1]
    if table.mode is not Mode.LOCAL:
        steps = np.concatenate((_gaps(i, j), steps, _gaps(height - end_i, width - end_j)))
        i = j = 0
    return Alignment(table.pair, table.mode, (i, j), _runs(steps), table.pair.unscale(score))


def last_cell(table: Table, score: int) -> tuple[int, int]:
    """Where the alignment leaves the table, before any free trailing gap."""
    height, width = table.tiling.height, table.tiling.width
    if table.mode is Mode.GLOBAL:
        return height, width
    if table.mode is Mode.LOCAL:
        return _first_cell_scoring(table, score) if score > 0 else (0, 0)
    if table.mode is Mode.SEMIGLOBAL:
        rows: list[int] = np.flatnonzero(table.last_column() == score).tolist()
        # Coming up the last column, a pair beats a longer free gap, which beats a gap in A.
        for i in reversed(rows[1:]):
            if table.cells(range(i, i + 1), range(width, width + 1), (Layer.PAIR,)) == score:
                return i, width
        if rows:
            return rows[0], width
    return height, int(np.flatnonzero(table.last_row() == score)[-1])


def _first_cell_scoring(table: Table, score: int) -> tuple[int, int]:
    row_step, column_step = table.tiling.overview_steps
    block_row = int(table.overview.argmax()) // table.overview.shape[1]
    top = block_row * row_step + 1
    rows = range(top, min(top + row_step, table.shape[0]))
    found = []
    for block in np.flatnonzero(table.overview[block_row] == score).tolist():
        left = block * column_step + 1
        columns = range(left, min(left + column_step, table.shape[1]))
        down, along = divmod(int(table.cells(rows, columns, (Layer.BEST,)).argmax()), len(columns))
        found.append((top + down, left + along))
    return min(found)


def _gaps(in_b: int, in_a: int) -> NDArray[np.uint8]:
    return np.repeat(np.array([Step.GAP_IN_B, Step.GAP_IN_A], np.uint8), (in_b, in_a))


def _runs(steps: NDArray[np.uint8]) -> tuple[tuple[Step, int], ...]:
    if not len(steps):
        return ()
    bounds = np.concatenate(([0], np.flatnonzero(steps[1:] != steps[:-1]) + 1, [len(steps)]))
    kinds = map(_STEPS.__getitem__, steps[bounds[:-1]].tolist())
    return tuple(zip(kinds, np.diff(bounds).tolist(), strict=True))
