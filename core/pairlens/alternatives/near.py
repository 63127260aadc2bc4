"""The best alignment through each pair of residues, from the DP matrix and its reverse."""

import threading
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.borders import TileBand
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import IMPOSSIBLE, ScoreTable
from pairlens.alignment.states import Layer, Step, TiePolicy
from pairlens.alignment.table import Table, as_plain
from pairlens.alignment.traceback import gap_steps, walk_from
from pairlens.errors import LimitError
from pairlens.pooling import Picture, Viewport
from pairlens.progress import Progress, ignore_progress
from pairlens.threads import run_each, thread_count

Scores = NDArray[np.int64]
MAX_NEAR_CELLS = 2 * 10**10

_CELLS_PER_BAND = 2**18


class NearOptimal:
    """Finds the best alignment through any cell, and how far it falls below the optimum.

    Cell (i, j) of the DP matrix and cell (n - i, m - j) of the reversed one add up to a whole
    alignment. The two overviews bound that sum, so only blocks near the optimum are computed.
    """

    def __init__(
        self, table: ScoreTable, threads: int | None = None, progress: Progress = ignore_progress
    ) -> None:
        table = as_plain(table, "Margins and near-optimal alignments")
        self.table, self.score, self._threads = table, table.score, thread_count(threads)
        self.reverse = Table(
            table.pair.backwards(), table.mode, self._threads, progress, table.tiling
        )
        self._least_shortfalls = self._bound_blocks()

    def _bound_blocks(self) -> Scores:
        """Return, for each block of the overview, a lower bound on the shortfall of its cells."""
        tiling, behind = self.table.tiling, self.reverse.overview
        for axis, (length, step) in enumerate(
            zip((tiling.height, tiling.width), tiling.overview_steps, strict=True)
        ):
            first = np.arange(1, length + 1, step)
            # The mirror image of a block lies across two blocks. Row 0 is within a gap of row 1.
            ends = (
                np.maximum(length - place - 1, 0) // step for place in (first, first + step - 1)
            )
            behind = np.maximum(*(behind.take(end, axis) for end in ends))
        return self.score - self.table.overview - behind - 3 * self.table.pair.gap_open

    def shortfalls(self, rows: range, columns: range) -> Scores:
        """Return how far below the optimum the best alignment through each pair lies.

        The values are scaled. Row 0 and column 0 have no pairs, and hold `IMPOSSIBLE`.
        """
        height, width = self.table.shape
        ahead = self.table.cells(rows, columns, (Layer.PAIR,))[0]
        mirrored = (
            range(size - span.stop, size - span.start)
            for size, span in ((height, rows), (width, columns))
        )
        behind = self.reverse.cells(next(mirrored), next(mirrored), (Layer.BEST,))[0]
        return np.where(ahead == IMPOSSIBLE, IMPOSSIBLE, self.score - ahead - behind[::-1, ::-1])

    def picture(
        self, viewport: Viewport, within: float, progress: Progress = ignore_progress
    ) -> Picture:
        """Return the least shortfall in each block, negated and in the user's units.

        Blocks that fall short by more than `within` may be left at minus infinity.
        """
        from pairlens.alternatives.near_kernels import pool_through

        pair, tiling = self.table.pair, self.table.tiling
        viewport = viewport.snapped(tiling.height, tiling.width)
        pooled, writing = np.full(viewport.shape, IMPOSSIBLE), threading.Lock()
        origin = viewport.rows.start, viewport.columns.start
        steps = viewport.row_step, viewport.column_step

        def pool(band: TileBand, ahead: Scores, behind: Scores) -> None:
            with writing:
                pool_through(band, ahead, behind, origin, steps, pooled)

        self.visit(viewport, round(within * pair.scale), pool, progress, with_gaps=False)
        values = np.where(pooled == IMPOSSIBLE, -np.inf, (pooled - self.score) / pair.scale)
        return Picture(viewport, values.astype(np.float32))

    def visit(
        self,
        region: Viewport,
        within: int,
        use: Callable[[TileBand, Scores, Scores], None],
        progress: Progress,
        *,
        with_gaps: bool,
    ) -> None:
        """Call `use` on bands that cover the region's cells whose shortfall is at most `within`.

        `use` gets each band's scores as `near_kernels` describes, and is called from several
        threads at once.
        """
        row_step, column_step = self.table.tiling.overview_steps
        near = self._least_shortfalls <= within
        inside = near[region.blocks(row_step, column_step)]
        if np.count_nonzero(inside) * row_step * column_step > MAX_NEAR_CELLS:
            raise LimitError(
                "More than 2 × 10^10 cells lie near the optimum, too many to compare. "
                "Choose shorter ranges."
            )
        bands = list(self._bands(region, near))
        gaps = (Layer.GAP_IN_B,) if with_gaps else ()
        height, width = self.table.shape

        def compute(index: int) -> None:
            band = bands[index]
            mirror = TileBand(
                height - band.first_row - len(band.starts),
                width - band.stops[::-1],
                width - band.starts[::-1],
            )
            ahead = self.table.band(band, (Layer.PAIR, *gaps))
            use(band, ahead, self.reverse.band(mirror, (Layer.BEST, *gaps)))

        run_each(compute, len(bands), self._threads, progress)

    def _bands(self, region: Viewport, near: NDArray[np.bool_]) -> Iterator[TileBand]:
        """Yield bands that run, in each tile, from the first near block of each row to its last."""
        side, (row_step, column_step) = self.table.tiling.side, self.table.tiling.overview_steps
        down, along = region.blocks(side, side)
        for row in range(down.start, down.stop):
            i = np.arange(
                max(row * side + 1, region.rows.start), min((row + 1) * side + 1, region.rows.stop)
            )
            strip = near[row * side // row_step : (row + 1) * side // row_step]
            touched = np.unique(np.flatnonzero(strip.any(axis=0)) * column_step // side)
            for column in touched[(touched >= along.start) & (touched < along.stop)].tolist():
                blocks = strip[:, column * side // column_step : (column + 1) * side // column_step]
                blocks = blocks[(i - 1 - row * side) // row_step]
                first, after = (
                    blocks.argmax(axis=1),
                    blocks.shape[1] - blocks[:, ::-1].argmax(axis=1),
                )
                starts, stops = (
                    (column * side + 1 + edge * column_step).clip(
                        region.columns.start, region.columns.stop
                    )
                    for edge in (first, np.where(blocks.any(axis=1), after, first))
                )
                part = np.cumsum(stops - starts) // max(_CELLS_PER_BAND, side * side // 4)
                for each in np.unique(part[stops > starts]).tolist():
                    rows = np.flatnonzero((part == each) & (stops > starts))
                    kept = slice(rows[0], rows[-1] + 1)
                    yield TileBand(int(i[rows[0]]), starts[kept], stops[kept])

    def alignment_through(self, i: int, j: int, policy: TiePolicy = TiePolicy.FIRST) -> Alignment:
        """The best alignment that pairs residue i of A with residue j of B, counted from 1."""
        table, (height, width) = self.table, self.table.shape
        halves = []
        for each, cell in (
            (table, (i - 1, j - 1)),
            (self.reverse, (height - 1 - i, width - 1 - j)),
        ):
            score = each.cell(*cell)[Layer.BEST]
            start, steps = walk_from(each, *cell, score, policy)
            if table.mode is not Mode.LOCAL:
                start, steps = (0, 0), gap_steps(*start) + steps
            halves.append((start, steps, score))
        (start, before, _), (_, after, onward) = halves
        total = table.pair.unscale(table.cell(i, j)[Layer.PAIR] + onward)
        steps = before + bytes([Step.PAIR]) + after[::-1]
        return Alignment(table.pair, table.mode, start, steps, total)
