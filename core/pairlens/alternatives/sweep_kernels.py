"""The sweep over optimal paths, one tile at a time. See `sweep` for the terms.

Which entries serve an exit depends on the cell alone: those that give its best score serve a
pair, and those from which a gap is cheapest serve that gap.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.borders import Borders
from pairlens.alignment.replay_kernels import record_tile
from pairlens.alignment.states import Layer
from pairlens.alternatives.sweep_state import END, ENTRY_BITS, RECORD_BITS, SCALE, START, Sweep
from pairlens.simd.jit import helper, kernel
from pairlens.simd.layout import Vectors
from pairlens.simd.vector import load_lane

_PAIR, _DOWN, _ACROSS, _ANY = map(int, Layer)
Paths = NDArray[np.float64]


@kernel
def sweep_tile(borders: Borders, sweep: Sweep, row: int, column: int, cells: Vectors) -> None:
    side = borders.side
    top, left = row * side, column * side
    height, width = min(side, len(borders.letters) - top), min(side, borders.width - left)
    record_tile(borders, row, column, height, cells)
    # Column 0 of a line belongs to the tile on the left, and low to high bounds its paths.
    low, high = width + 1, 0
    for c in range(1, width + 1):
        if _move(sweep.rows[row % 2, left + c], sweep.scratch[height % 2, c]):
            low, high = min(low, c), c
    for r in range(height, 0, -1):
        line, above = sweep.scratch[r % 2], sweep.scratch[(r - 1) % 2]
        is_corner = top + r == len(borders.letters) and left + width == borders.width
        if _move(sweep.column[r], line[width]) or is_corner:
            low, high = min(low, width), width
        if borders.local:
            peaks = sweep.peaks[(top + r - 1) // sweep.row_step]
            for c in range(0, width, sweep.column_step):
                if peaks[(left + c) // sweep.column_step]:
                    low, high = min(low, c + 1), max(high, min(c + sweep.column_step, width))
        c, low_above, high_above = high, width + 1, 0
        while c >= max(low, 1):
            used = _sweep_cell(borders, sweep, cells, row, column, r, c, line, above)
            if used & 1 << _ACROSS:
                low = min(low, c - 1)
            if used & (1 << _PAIR | 1 << _DOWN):
                low_above, high_above = c - 1, max(high_above, c)
            c -= 1
        if _move(line[0], sweep.column[r]) and column > 0:
            sweep.waiting[row, column - 1] = True
        low, high = low_above, high_above
    for c in range(low, high + 1):
        j = left + c
        if _move(sweep.scratch[0, c], sweep.rows[(row + 1) % 2, j]) and row > 0 and j > 0:
            sweep.waiting[row - 1, (j - 1) // side] = True


@helper
def _sweep_cell(
    borders: Borders,
    sweep: Sweep,
    cells: Vectors,
    row: int,
    column: int,
    r: int,
    c: int,
    line: Paths,
    above: Paths,
) -> int:
    """Pass the paths that leave a cell on to its neighbours; return the entries that they use."""
    i, j = row * borders.side + r, column * borders.side + c
    last_row, last_column = i == len(borders.letters), j == borders.width
    lane, k = divmod(c - 1, cells.shape[2])
    zero = (i + j) * borders.extend - borders.corners[row, column]
    pair, down = load_lane(cells, (r, _PAIR, k), lane), load_lane(cells, (r, _DOWN, k), lane)
    across, best = load_lane(cells, (r, _ACROSS, k), lane), load_lane(cells, (r, _ANY, k), lane)
    optimal = _equal_to(zero + sweep.score, pair, down, across)
    # Along a free trailing gap, the DP matrix's own score for that gap does not apply.
    frees_down = last_column and sweep.free_from_row >= 0
    frees_across = last_row and sweep.free_from_column >= 0
    if frees_down:
        optimal = optimal & ~(1 << _DOWN) | (i > sweep.free_from_row) << _DOWN
    if frees_across:
        optimal = optimal & ~(1 << _ACROSS) | (j > sweep.free_from_column) << _ACROSS

    record = used = 0
    for way in range(END + 1):
        paths, power = (1.0, 0.0) if way == END else (line[c, way, 0], line[c, way, 1])
        if paths == 0:
            continue
        opening = borders.opening
        if way == END:
            entries = (
                optimal & 1 << _PAIR if borders.local else optimal * (last_row and last_column)
            )
        elif (way == _DOWN and frees_down) or (way == _ACROSS and frees_across):
            entries = optimal
        elif way == _DOWN:
            entries = _equal_to(max(down + opening, best), pair, down + opening, across)
        elif way == _ACROSS:
            entries = _equal_to(max(across + opening, best), pair, down, across + opening)
        elif borders.local and best == zero:
            entries = 1 << START
        else:
            entries = _equal_to(best, pair, down, across)
        if way != END:
            line[c, way, 0] = 0
            if borders.local:  # anything after the optimal score would add up to zero
                entries &= ~optimal
        if entries & 1 << _PAIR:
            _add(above[c - 1, _PAIR], paths, power)
        if entries & 1 << _DOWN:
            _add(above[c, _DOWN], paths, power)
        if entries & 1 << _ACROSS:
            _add(line[c - 1, _ACROSS], paths, power)
        if entries & 1 << START:
            _add(sweep.total, paths, power)
        record |= entries << way * ENTRY_BITS
        used |= entries
    _keep(borders, sweep, i, j, record)
    return used


@kernel
def sweep_first_column(borders: Borders, sweep: Sweep, row: int) -> None:
    top = row * borders.side
    height = min(borders.side, len(borders.letters) - top)
    _move(sweep.rows[row % 2, 0], sweep.column[height])
    for r in range(height, 0, -1):
        above = sweep.column[r - 1] if r > 1 else sweep.rows[(row + 1) % 2, 0]
        _sweep_edge(borders, sweep, top + r, 0, sweep.column[r], above, _DOWN)


@kernel
def sweep_first_row(borders: Borders, sweep: Sweep) -> None:
    line = sweep.rows[1]
    for j in range(borders.width, -1, -1):
        _sweep_edge(borders, sweep, 0, j, line[j], line[j - 1], _ACROSS)


@helper
def _sweep_edge(
    borders: Borders, sweep: Sweep, i: int, j: int, cell: Paths, before: Paths, gap: int
) -> None:
    """Sweep a cell of row 0 or column 0, where an alignment starts or is in its leading gap."""
    starts, record = borders.local or i + j == 0, 0
    for way in range(END):
        if cell[way, 0]:
            _add(sweep.total if starts else before[gap], cell[way, 0], cell[way, 1])
            record |= 1 << (START if starts else gap) + way * ENTRY_BITS
            cell[way, 0] = 0
    _keep(borders, sweep, i, j, record)


@helper
def _equal_to(score: int, pair: int, down: int, across: int) -> int:
    return (pair == score) << _PAIR | (down == score) << _DOWN | (across == score) << _ACROSS


@helper
def _keep(borders: Borders, sweep: Sweep, i: int, j: int, record: int) -> None:
    if record:
        if sweep.found[0] < len(sweep.records):
            sweep.records[sweep.found[0]] = (i * (borders.width + 1) + j) << RECORD_BITS | record
        sweep.found[0] += 1


@helper
def _add(total: Paths, paths: float, power: float) -> None:
    if total[0] == 0 or power > total[1]:
        paths, power, total[0], total[1] = total[0], total[1], paths, power
    if power == total[1]:
        total[0] += paths
    elif power == total[1] - 1:
        total[0] += paths / SCALE
    if total[0] >= SCALE:
        total[0], total[1] = total[0] / SCALE, total[1] + 1


@helper
def _move(source: Paths, target: Paths) -> bool:
    moved = False
    for way in range(END):
        if source[way, 0]:
            _add(target[way], source[way, 0], source[way, 1])
            source[way, 0], moved = 0, True
    return moved
