"""Reads an optimal alignment back from a table.

Ties go to the alignment that comes first when columns are compared from the last to the first,
in the order pair, gap in B, gap in A (policy 1 of Comet, 1998, table 2.2). A local alignment ends
at the first best cell, row by row, so it never ends with a stretch that scores zero.
"""

import numpy as np

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.borders import Walker
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Layer, Step
from pairlens.alignment.table import Table
from pairlens.progress import Progress, ignore_progress


def trace_back(table: Table, progress: Progress = ignore_progress) -> Alignment:
    from pairlens.alignment.replay_kernels import walk_back

    score, tiling = table.score, table.tiling
    i, j = last_cell(table, score)
    raised = score + (i + j) * table.pair.gap_extend
    walker = Walker(i, j, raised, int(Step.PAIR), i + j, i > 0 and j > 0)
    written = np.empty(i + j, np.uint8)
    cells = table.empty_tile()  # reused, since a tile is crossed once and fresh memory is slow
    while walker.going:
        progress(1 - (walker.i + walker.j) / (i + j))
        walker = walk_back(table.borders, cells, walker, tiling.tiles_per_call, written)

    starts, steps = (walker.i, walker.j), written[walker.unwritten :].tobytes()
    if table.mode is not Mode.LOCAL:
        starts, steps = (0, 0), _gaps(*starts) + steps + _gaps(tiling.height - i, tiling.width - j)
    return Alignment(table.pair, table.mode, starts, steps, table.pair.unscale(score))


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


def _gaps(in_b: int, in_a: int) -> bytes:
    return bytes([Step.GAP_IN_B]) * in_b + bytes([Step.GAP_IN_A]) * in_a
