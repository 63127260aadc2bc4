"""Heat maps of a DP matrix at any zoom: from the overview, from pooled tiles, or by cell."""

from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.score_table import IMPOSSIBLE, ScoreTable
from pairlens.alignment.states import Layer
from pairlens.alignment.table import Table
from pairlens.pooling import Picture, Viewport, blocks_in, pool
from pairlens.progress import Progress, ignore_progress
from pairlens.threads import run_each, thread_count

_CELLS_AT_ONCE = 2**18


def table_picture(
    table: ScoreTable,
    layer: Layer,
    viewport: Viewport,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Picture:
    """Return a heat map, in the user's units, that covers at least the viewport.

    The viewport's steps must be powers of two. Row 0 appears only when each row has its own
    pixel, and column 0 likewise.
    """
    steps = viewport.row_step, viewport.column_step
    if steps == (1, 1):
        scores = table.cells(viewport.rows, viewport.columns, (layer,))[0]
        return Picture(viewport, _in_users_units(table, scores))

    asked, viewport = viewport, viewport.snapped(len(table.pair.a), len(table.pair.b))
    fine: NDArray[np.int64 | np.float32]
    if not isinstance(table, Table):
        kept, fine = steps, _from_cells(table, layer, viewport, progress)
    elif layer is Layer.BEST and min(np.subtract(steps, table.tiling.overview_steps)) >= 0:
        kept = table.tiling.overview_steps
        fine = table.overview[viewport.blocks(*kept)]
    else:
        kept = min(steps[0], table.tiling.side), min(steps[1], table.tiling.side)
        fine = _from_tiles(table, layer, viewport, kept, thread_count(threads), progress)
    pooled = pool(fine, steps[0] // kept[0], steps[1] // kept[1])
    rows, columns = viewport.rows, viewport.columns
    values = _in_users_units(table, pooled)
    if steps[0] == 1 and asked.rows.start == 0:
        edge = _in_users_units(table, table.cells(range(1), columns, (layer,))[0])
        rows, values = range(rows.stop), np.vstack((pool(edge, *steps), values))
    elif steps[1] == 1 and asked.columns.start == 0:
        edge = _in_users_units(table, table.cells(rows, range(1), (layer,))[0])
        columns, values = range(columns.stop), np.hstack((pool(edge, *steps), values))
    return Picture(Viewport(rows, columns, *steps), values)


def _from_cells(
    table: ScoreTable, layer: Layer, viewport: Viewport, progress: Progress
) -> NDArray[np.int64]:
    steps, rows, strips = (viewport.row_step, viewport.column_step), viewport.rows, []
    height = steps[0] * blocks_in(_CELLS_AT_ONCE, steps[0] * len(viewport.columns))
    for first in range(0, len(rows), height):
        progress(first / len(rows))
        strips.append(
            pool(table.cells(rows[first : first + height], viewport.columns, (layer,))[0], *steps)
        )
    return np.vstack(strips)


def _in_users_units(table: ScoreTable, scores: NDArray[Any]) -> NDArray[np.float32]:
    return np.where(scores == IMPOSSIBLE, -np.inf, scores / table.pair.scale).astype(np.float32)


def _from_tiles(
    table: Table,
    layer: Layer,
    viewport: Viewport,
    steps: tuple[int, int],
    threads: int,
    progress: Progress,
) -> NDArray[np.float32]:
    side = table.tiling.side
    rows, columns = viewport.blocks(*steps)
    picture = np.empty((rows.stop - rows.start, columns.stop - columns.start), np.float32)
    down, along = viewport.blocks(side, side)
    tiles = list(product(range(down.start, down.stop), range(along.start, along.stop)))

    def paste(index: int) -> None:
        row, column = tiles[index]
        key = (row, column, layer, steps)
        tile = table.cache.get(key, lambda: _pooled_tile(table, *key))
        top = row * side // steps[0] - rows.start
        left = column * side // steps[1] - columns.start
        tile = tile[max(-top, 0) : len(picture) - top, max(-left, 0) : picture.shape[1] - left]
        picture[max(top, 0) :, max(left, 0) :][: tile.shape[0], : tile.shape[1]] = tile

    run_each(paste, len(tiles), threads, progress)
    return picture


def _pooled_tile(
    table: Table, row: int, column: int, layer: Layer, steps: tuple[int, int]
) -> NDArray[np.float32]:
    from pairlens.alignment.replay_kernels import pool_tile

    tiling = table.tiling
    height = min(tiling.side, tiling.height - row * tiling.side)
    width = min(tiling.side, tiling.width - column * tiling.side)
    shape = blocks_in(height, steps[0]), blocks_in(width, steps[1])
    pooled = np.full(shape, -np.inf, np.float32)
    pool_tile(
        table.borders,
        row,
        column,
        layer=int(layer),
        row_step=steps[0],
        column_step=steps[1],
        cells=table.empty_tile(0),
        pooled=pooled,
    )
    return pooled
