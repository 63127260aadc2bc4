"""Traces an optimal alignment back through a DP matrix.

A `TiePolicy` breaks ties. A local alignment ends at the first best cell, row by row, so it never
ends with a stretch that scores zero.
"""

import numpy as np

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.borders import Walker
from pairlens.alignment.dense import DenseTable
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import Layer, Step, TiePolicy
from pairlens.alignment.table import Table
from pairlens.progress import Progress, ignore_progress


def trace_back(
    table: ScoreTable, policy: TiePolicy = TiePolicy.FIRST, progress: Progress = ignore_progress
) -> Alignment:
    """Return the optimal alignment that comes first under the tie policy."""
    score = table.score
    if isinstance(table, DenseTable):
        starts, steps, (i, j) = table.walk(policy, progress)
    else:
        assert isinstance(table, Table)
        i, j = _last_cell(table, score, policy)
        starts, steps = walk_from(table, i, j, score, policy, progress)
    if table.mode is not Mode.LOCAL:
        trailing = gap_steps(len(table.pair.a) - i, len(table.pair.b) - j)
        starts, steps = (0, 0), gap_steps(*starts) + steps + trailing
    return Alignment(table.pair, table.mode, starts, steps, table.pair.unscale(score))


def walk_from(
    table: Table,
    i: int,
    j: int,
    score: int,
    policy: TiePolicy,
    progress: Progress = ignore_progress,
) -> tuple[tuple[int, int], bytes]:
    """Follow a cell's best score back to row 0, column 0 or a local start.

    Return the cell where the path starts, and its steps.
    """
    from pairlens.alignment.replay_kernels import walk_back

    order, walker = policy.order, _walker_at(table, i, j, score, i + j)
    written = np.empty(i + j, np.uint8)
    cells = table.empty_tile()  # reused, since a tile is crossed once and fresh memory is slow
    while walker.going:
        progress(1 - (walker.i + walker.j) / (i + j))
        walker = walk_back(
            table.borders, cells, walker, order, table.tiling.tiles_per_call, written
        )
        if walker.jump >= 0 and table.jumps and table.route:
            steps = np.frombuffer(table.jumps.steps(walker.jump), np.uint8)
            written[(unwritten := walker.unwritten - len(steps)) : walker.unwritten] = steps
            top, _, left, _ = table.route.boxes[walker.jump].tolist()
            walker = _walker_at(
                table, top, left, int(table.route.departures[walker.jump]), unwritten
            )
    return (walker.i, walker.j), written[walker.unwritten :].tobytes()


def _walker_at(table: Table, i: int, j: int, score: int, unwritten: int) -> Walker:
    going = i > 0 and j > 0 and not (table.mode is Mode.LOCAL and score == 0)
    return Walker(i, j, score + (i + j) * table.pair.gap_extend, int(Step.PAIR), unwritten, going)


def _last_cell(table: Table, score: int, policy: TiePolicy) -> tuple[int, int]:
    """Return the cell where the alignment ends, before any free trailing gap."""
    i, j = table.tiling.height, table.tiling.width
    if table.mode is Mode.GLOBAL:
        return i, j
    if table.mode is Mode.LOCAL:
        return _first_cell_scoring(table, score) if score > 0 else (0, 0)
    # Where a free trailing gap may start, along the last row and the last column.
    exits = {Step.GAP_IN_A: np.flatnonzero(table.last_row()[:-1] == score)}
    if table.mode is Mode.SEMIGLOBAL:
        exits[Step.GAP_IN_B] = np.flatnonzero(table.last_column()[:-1] == score)
    corner = table.cell(i, j)
    order = list(map(Step, policy.order))
    last = next(s for s in order if (len(exits[s]) if s in exits else corner[s] == score))
    if last not in exits:
        return i, j
    # The gap runs back to the first exit at which a preferred step gives the score.
    places, preferred = exits[last], tuple(map(Layer, order[: order.index(last)]))
    span, place = range(places[0], places[-1] + 1), places[0]
    down = last is Step.GAP_IN_B
    if preferred and len(places) > 1:
        line = (span, range(j, j + 1)) if down else (range(i, i + 1), span)
        reached = (table.cells(*line, preferred) == score).any(axis=0).ravel()
        place += np.flatnonzero(reached).max(initial=0)
    return (int(place), j) if down else (i, int(place))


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


def gap_steps(in_b: int, in_a: int) -> bytes:
    return bytes([Step.GAP_IN_B]) * in_b + bytes([Step.GAP_IN_A]) * in_a
