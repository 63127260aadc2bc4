"""Pictures of a table at any zoom: from the overview, from pooled tiles, or cell by cell."""

from itertools import product

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.states import Layer
from pairlens.alignment.table import IMPOSSIBLE, Table
from pairlens.pooling import Picture, Viewport, blocks_in, pool
from pairlens.progress import Progress, ignore_progress
from pairlens.simd.layout import empty_vectors
from pairlens.threads import run_each, thread_count


def table_picture(
    table: Table,
    layer: Layer,
    viewport: Viewport,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Picture:
    """Picture at least the viewport, in the user's units. Its steps must be powers of two.

    Row and column 0 appear only when every cell has its own pixel.
    """
    tiling = table.tiling
    steps = viewport.row_step, viewport.column_step
    if steps == (1, 1):
        scores = table.cells(viewport.rows, viewport.columns, (layer,))[0]
        values = np.where(scores == IMPOSSIBLE, -np.inf, scores / table.pair.scale)
        return Picture(viewport, values.astype(np.float32))

    viewport = viewport.snapped(tiling.height, tiling.width)
    kept = tiling.overview_steps
    fine: NDArray[np.int64 | np.float32]
    if layer is Layer.BEST and steps[0] >= kept[0] and steps[1] >= kept[1]:
        fine = table.overview[_blocks(viewport.rows, kept[0]), _blocks(viewport.columns, kept[1])]
    else:
        kept = min(steps[0], tiling.side), min(steps[1], tiling.side)
        fine = _from_tiles(table, layer, viewport, kept, thread_count(threads), progress)
    pooled = pool(fine, steps[0] // kept[0], steps[1] // kept[1])
    return Picture(viewport, (pooled / table.pair.scale).astype(np.float32))


def _from_tiles(
    table: Table,
    layer: Layer,
    viewport: Viewport,
    steps: tuple[int, int],
    threads: int,
    progress: Progress,
) -> NDArray[np.float32]:
    side = table.tiling.side
    rows, columns = _blocks(viewport.rows, steps[0]), _blocks(viewport.columns, steps[1])
    picture = np.empty((rows.stop - rows.start, columns.stop - columns.start), np.float32)
    down, along = _blocks(viewport.rows, side), _blocks(viewport.columns, side)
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
    scratch = empty_vectors((2, len(Layer), tiling.segments), tiling.dtype)
    pool_tile(table.borders, row, column, int(layer), *steps, scratch, pooled)
    return pooled


def _blocks(span: range, step: int) -> slice:
    """The blocks that hold these rows or columns, when block 0 starts at 1."""
    return slice((span.start - 1) // step, blocks_in(span.stop - 1, step))
