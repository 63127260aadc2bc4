"""The dynamic-programming table. It keeps tile borders only, and recomputes what is asked for."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.borders import BEST, allocate_borders
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Layer
from pairlens.alignment.tiling import Tiling, plan_tiling
from pairlens.cache import ArrayCache
from pairlens.pooling import blocks_in
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.encoding import EncodedPair
from pairlens.simd.layout import LANES, Vectors, empty_vectors
from pairlens.threads import run_wavefront

IMPOSSIBLE = -(2**62)
"""The score of a state that no alignment reaches, such as a pair in row 0."""

_CACHE_BYTES = 160 * 2**20
_CELLS_PER_THREAD = 2**23  # below this, waking a thread costs more than it saves


class Table:
    """Cell (i, j) holds the best scores of the first i residues of A against the first j of B.

    Scores are the scaled integers of the encoded pair. In semiglobal and fit mode only leading
    gaps are free in the table; the trailing ones are free through the choice of the last cell.
    A table is filled once, as it is made, and threads may then share it.
    """

    def __init__(
        self,
        pair: EncodedPair,
        mode: Mode,
        threads: int = 1,
        progress: Progress = ignore_progress,
        tiling: Tiling | None = None,
        *,
        score_only: bool = False,
    ) -> None:
        """With `score_only` no borders are kept, so no cell can be asked for."""
        self.pair, self.mode = pair, mode
        self.tiling = tiling = tiling or plan_tiling(pair)
        self.borders = allocate_borders(pair, mode, tiling, kept=not score_only)
        row_step, column_step = tiling.overview_steps
        self.overview = np.empty(
            (blocks_in(tiling.height, row_step), blocks_in(tiling.width, column_step)), np.int64
        )
        """The highest best score in each block of `tiling.overview_steps`, from cell (1, 1)."""
        self.cache = ArrayCache(_CACHE_BYTES)
        self._fill(threads, progress)

    def _fill(self, threads: int, progress: Progress) -> None:
        from pairlens.alignment.fill_kernels import fill_tiles, start_borders

        tiling, steps = self.tiling, self.tiling.overview_steps
        free = self.mode.frees_ends_of_a, self.mode.frees_ends_of_b
        start_borders(self.borders, self.pair.scores, self.pair.codes_b, free)
        (rows, columns), run = tiling.grid, tiling.tiles_per_call
        threads = min(threads, tiling.height * tiling.width // _CELLS_PER_THREAD, columns)
        if threads > 1:  # each thread trails the one above by a run, so a row needs several
            run = min(run, blocks_in(columns, 2 * threads))
        else:  # one thread can take the tiles as one long row
            rows, columns = 1, rows * columns

        def fill(row: int, part: int) -> None:
            first, stop = row * columns + part * run, row * columns + min((part + 1) * run, columns)
            fill_tiles(self.borders, first, stop, self.overview, *steps)

        run_wavefront(fill, rows, blocks_in(columns, run), threads, progress)

    @property
    def shape(self) -> tuple[int, int]:
        return self.tiling.height + 1, self.tiling.width + 1

    @property
    def score(self) -> int:
        """The score of an optimal alignment."""
        if self.mode is Mode.LOCAL:
            return int(self.overview.max())
        if self.mode is Mode.GLOBAL:
            return int(self.borders.corners[-1, -1]) - sum(self.shape, -2) * self.pair.gap_extend
        if self.mode is Mode.FIT:
            return int(self.last_row().max())
        return int(max(self.last_row().max(), self.last_column().max()))

    def last_row(self) -> NDArray[np.int64]:
        tiles = self.borders.tops[LANES][-1, :, BEST].swapaxes(1, 2).reshape(-1, self.tiling.side)
        return self._far_edge(tiles, self.borders.corners[-1], *self.shape)

    def last_column(self) -> NDArray[np.int64]:
        tiles = self.borders.lefts[:, -1, BEST]
        return self._far_edge(tiles, self.borders.corners[:, -1], *self.shape[::-1])

    def _far_edge(
        self, tiles: NDArray[np.integer], corners: NDArray[np.int64], depth: int, length: int
    ) -> NDArray[np.int64]:
        raised = np.concatenate((corners[:1], (tiles + corners[:-1, None]).ravel()))[:length]
        return raised - (np.arange(length) + depth - 1) * self.pair.gap_extend

    def cells(
        self, rows: range, columns: range, layers: tuple[Layer, ...] = tuple(Layer)
    ) -> NDArray[np.int64]:
        """Exact scores as [layer, row, column], for rows and columns that lie in the table."""
        scores = np.empty((len(layers), len(rows), len(columns)), np.int64)
        side, segments = self.tiling.side, self.tiling.segments
        for row, down in _tile_spans(rows, side):
            for column, along in _tile_spans(columns, side):
                i, j = np.arange(down.start, down.stop), np.arange(along.start, along.stop)
                lane, segment = np.divmod((j - 1) % side, segments)
                tile = self._tile(row, column)[LANES][down.start - row * side :][: len(down)]
                raised_by = (i[:, None] + j) * self.pair.gap_extend
                offset = self.borders.corners[row, column] - raised_by
                target = scores[:, _within(down, rows), _within(along, columns)]
                for place, layer in enumerate(layers):
                    np.add(tile[:, layer, segment, lane], offset, out=target[place])
        for place, layer in enumerate(layers):
            if rows.start == 0:
                scores[place, 0] = self._edge(columns, layer, Layer.GAP_IN_A)
            if columns.start == 0:
                scores[place, :, 0] = self._edge(rows, layer, Layer.GAP_IN_B)
        return scores

    def _edge(self, span: range, layer: Layer, gap: Layer) -> NDArray[np.int64]:
        """Row 0 or column 0, where only the given kind of gap can have led."""
        positions = np.arange(span.start, span.stop)
        free = self.mode.frees_ends_of_b if gap is Layer.GAP_IN_A else self.mode.frees_ends_of_a
        costs = self.pair.gap_open + (positions - 1) * self.pair.gap_extend
        scores = np.where((positions > 0) & (not free), -costs, 0)
        if layer is Layer.BEST:
            return scores
        reached = (positions > 0) & (layer is gap and self.mode is not Mode.LOCAL)
        return np.where(reached, scores, IMPOSSIBLE)

    def empty_tile(self) -> Vectors:
        """Room for one tile as [row from 1, layer, segment]."""
        rows = min(self.tiling.side, self.tiling.height) + 1
        return empty_vectors((rows, len(Layer), self.tiling.segments), self.tiling.dtype)

    def _tile(self, row: int, column: int) -> Vectors:
        from pairlens.alignment.replay_kernels import record_tile

        def record() -> Vectors:
            side, cells = self.tiling.side, self.empty_tile()
            height = min(side, self.tiling.height - row * side)
            record_tile(self.borders, row, column, height, cells)
            return cells

        return self.cache.get((row, column), record)


def _tile_spans(span: range, side: int) -> Iterator[tuple[int, range]]:
    """Each tile that rows or columns touch, and their part in it. Row and column 0 are in none."""
    start = max(span.start, 1)
    while start < span.stop:
        tile = (start - 1) // side
        stop = min(span.stop, (tile + 1) * side + 1)
        yield tile, range(start, stop)
        start = stop


def _within(part: range, whole: range) -> slice:
    return slice(part.start - whole.start, part.stop - whole.start)
