"""The DP matrix for affine gaps. It keeps tile borders only, and recomputes cells on demand."""

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.borders import BEST, Edge, TileBand, allocate_borders
from pairlens.alignment.jumps import (
    Route,
    largest_bonuses,
    overridden_keys,
    plan_route,
    rows_to_resolve,
    with_overrides,
)
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import IMPOSSIBLE, ScoreTable
from pairlens.alignment.states import Layer
from pairlens.alignment.tiling import Tiling, plan_tiling
from pairlens.cache import ArrayCache
from pairlens.pooling import blocks_in
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.bonuses import MotifJumps
from pairlens.scoring.encoding import EncodedPair
from pairlens.simd.layout import LANES, Vectors, empty_vectors
from pairlens.threads import run_wavefront

_CACHE_BYTES = 96 * 2**20
_CELLS_PER_THREAD = 2**23  # below this, waking a thread costs more than it saves


class Table(ScoreTable):
    """The DP matrix of a pair under affine gaps, stored as the borders of its tiles."""

    def __init__(
        self,
        pair: EncodedPair,
        mode: Mode,
        threads: int = 1,
        progress: Progress = ignore_progress,
        tiling: Tiling | None = None,
        *,
        score_only: bool = False,
        edges: tuple[Edge, Edge] | None = None,
        jumps: MotifJumps | None = None,
        forbidden: tuple[NDArray[np.int64], NDArray[np.int64]] | None = None,
    ) -> None:
        """Fill the matrix.

        With `score_only` no borders are kept, so no cell can be read. `edges` overrides what the
        mode charges for leading gaps in B and in A. `jumps` replaces the jumps of the pair's
        motifs. `forbidden` has the rows and the columns of pairs to rule out.
        """
        down, across = (
            Edge.FREE if free else Edge.CHARGED
            for free in (mode.frees_ends_of_a, mode.frees_ends_of_b)
        )
        self._edges = edges or (down, across)
        assert pair.model is None
        self.pair, self.mode = pair, mode
        if jumps is None and pair.bonuses is not None:
            jumps = pair.bonuses.jumps.get(progress)
        self.jumps = jumps = jumps or None
        bonuses = None if jumps is None else largest_bonuses(jumps, len(pair.a))
        self.tiling = tiling = tiling or plan_tiling(pair, bonuses=bonuses)
        self.borders = allocate_borders(pair, mode, tiling, kept=not score_only or bool(jumps))
        if forbidden is not None:
            self._add_forbidden(*forbidden)
        self.route: Route | None = None
        if jumps is not None:
            first_row = self._edge(np.arange(self.shape[1]), Layer.BEST, Layer.GAP_IN_A)
            self.borders, self.route = plan_route(
                self.borders, pair, jumps, (self.first_column(), first_row)
            )
            self._depths = rows_to_resolve(self.route, tiling)
        row_step, column_step = tiling.overview_steps
        self.overview = np.empty(
            (blocks_in(tiling.height, row_step), blocks_in(tiling.width, column_step)), np.int64
        )
        """The highest best score in each block of `tiling.overview_steps`, from cell (1, 1)."""
        self.cache = ArrayCache(_CACHE_BYTES)
        """Holds the heat maps of tiles."""
        self._fill(threads, progress)

    def _fill(self, threads: int, progress: Progress) -> None:
        from pairlens.alignment.fill_kernels import start_borders

        tiling, threads = self.tiling, self._useful_threads(threads)
        prices = self._edges[0].prices(self.pair), self._edges[1].prices(self.pair)
        start_borders(self.borders, self.pair.scores, self.pair.codes_b, prices)
        (rows, columns), run = tiling.grid, tiling.tiles_per_call
        if threads > 1:  # each thread trails the one above by a run, so a row needs several
            run = min(run, blocks_in(columns, 2 * threads))
        else:  # one thread can take the tiles as one long row
            rows, columns = 1, rows * columns

        def fill(row: int, part: int) -> None:
            first, stop = row * columns + part * run, row * columns + min((part + 1) * run, columns)
            self._fill_tiles(first, stop)

        run_wavefront(fill, rows, blocks_in(columns, run), threads, progress)

    def _fill_tiles(self, first: int, stop: int) -> None:
        part = first, stop, self.overview, *self.tiling.overview_steps
        if self.route is None:
            from pairlens.alignment.fill_kernels import fill_tiles

            fill_tiles(
                self.borders, *part, empty_vectors((self.tiling.segments,), self.tiling.dtype)
            )
        else:
            from pairlens.alignment.jump_kernels import fill_tiles_with_jumps

            fill_tiles_with_jumps(self.borders, self.route, self._depths, *part, self.empty_tile(0))

    def _add_forbidden(self, i: NDArray[np.int64], j: NDArray[np.int64]) -> None:
        borders = self.borders
        keys = np.union1d(overridden_keys(borders), (i - 1) * borders.width + j - 1)
        beaten_by_two_gaps = np.full(len(keys), -2 * borders.opening - 1, np.int64)
        self.borders = with_overrides(borders, keys, beaten_by_two_gaps)

    def forbid(
        self, i: NDArray[np.int64], j: NDArray[np.int64], threads: int, progress: Progress
    ) -> None:
        """Rule out these pairs as well, and refill only the tiles that they change.

        This is the only method that changes the matrix, so do not call it on a shared one.
        """
        assert self.jumps is None, "a jump could carry the change to any tile"
        self._add_forbidden(i, j)
        tiling, borders = self.tiling, self.borders
        self.cache = ArrayCache(_CACHE_BYTES)
        stale = np.zeros(borders.corners.shape, np.bool_)
        stale[(i - 1) // tiling.side, (j - 1) // tiling.side] = True

        def refill(row: int, column: int) -> None:
            if stale[row, column]:
                below, right = borders.tops[row + 1, column], borders.lefts[row, column + 1]
                before = below.tobytes(), right.tobytes(), borders.corners[row + 1, column + 1]
                self._fill_tiles(tile := row * tiling.grid[1] + column, tile + 1)
                if before != (
                    below.tobytes(),
                    right.tobytes(),
                    borders.corners[row + 1, column + 1],
                ):
                    stale[row : row + 2, column : column + 2] = True

        run_wavefront(refill, *tiling.grid, self._useful_threads(threads), progress)

    def _useful_threads(self, threads: int) -> int:
        tiling = self.tiling
        return min(threads, tiling.height * tiling.width // _CELLS_PER_THREAD, tiling.grid[1])

    @property
    def score(self) -> int:
        if self.mode is Mode.LOCAL:
            return int(self.overview.max())
        if self.mode is Mode.GLOBAL:
            return int(self.borders.corners[-1, -1]) - sum(self.shape, -2) * self.pair.gap_extend
        return self._score_at_the_ends()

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

    def first_column(self) -> NDArray[np.int64]:
        return self._edge(np.arange(self.shape[0]), Layer.BEST, Layer.GAP_IN_B)

    def cells(
        self, rows: range, columns: range, layers: tuple[Layer, ...] = tuple(Layer)
    ) -> NDArray[np.int64]:
        starts, stops = (
            np.full(len(rows), edge, np.int64) for edge in (columns.start, columns.stop)
        )
        scores = self.band(TileBand(rows.start, starts, stops), layers)
        return scores.reshape(len(layers), len(rows), len(columns))

    def band(self, band: TileBand, layers: tuple[Layer, ...]) -> NDArray[np.int64]:
        """Return exact scores as [layer, cell], with the band's cells numbered row by row."""
        from pairlens.alignment.replay_kernels import read_band

        offsets = np.append(0, np.cumsum(band.stops - band.starts))
        scores = np.empty((len(layers), offsets[-1]), np.int64)
        read_band(
            self.borders, band, offsets, np.array(layers, np.int64), self.empty_tile(0), scores
        )
        on_edge = np.flatnonzero((band.starts == 0) & (band.stops > 0))
        for place, layer in enumerate(layers):
            if len(on_edge):
                down = self._edge(band.first_row + on_edge, layer, Layer.GAP_IN_B)
                scores[place, offsets[on_edge]] = down
            if band.first_row == 0:
                along = np.arange(band.starts[0], band.stops[0])
                scores[place, : len(along)] = self._edge(along, layer, Layer.GAP_IN_A)
        return scores

    def _edge(self, positions: NDArray[np.int64], layer: Layer, gap: Layer) -> NDArray[np.int64]:
        """Return scores of row 0 or column 0, which only the given kind of gap can reach."""
        scores = -self._edges[gap is Layer.GAP_IN_A].costs(positions, self.pair)
        if layer is Layer.BEST:
            return scores
        reached = (positions > 0) & (layer is gap and self.mode is not Mode.LOCAL)
        return np.where(reached, scores, IMPOSSIBLE)

    def empty_tile(self, rows: int | None = None) -> Vectors:
        """Allocate `rows` rows of a tile for the replay kernels; by default, all its rows."""
        rows = min(self.tiling.side, self.tiling.height) if rows is None else rows
        return empty_vectors((rows + 2, len(Layer), self.tiling.segments), self.tiling.dtype)


def as_plain(table: ScoreTable, what: str) -> Table:
    """Return the tiled matrix, or refuse `what` if it is not affine and free of bonuses."""
    table.pair.require_affine_unweighted(what)
    assert isinstance(table, Table)
    return table
