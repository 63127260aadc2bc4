"""Dot plots of any size, computed exactly for the part on view (Maizel and Lenk, 1981)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import ScoringError
from pairlens.pooling import Picture, Viewport, blocks_in
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import EncodedPair, encode_pair
from pairlens.threads import run_each, thread_count

LONGEST_WINDOW = 200

_TILE_HEIGHT, _TILE_WIDTH = 8192, 2048


@dataclass(frozen=True, slots=True)
class WindowMatch:
    """The window around one pair of residues. On the other strand `b` is reverse complemented."""

    a: str
    b: str
    score: Number


class DotPlot:
    """The dot plot of a pair, for one window length and one strand.

    Dot (i, j), from 1, scores the window centred on residue i of A and residue j of B. An even
    window has one more pair after its centre than before. One that overhangs an end scores the
    pairs that exist. On the other strand B is read backwards and complemented.
    """

    def __init__(self, pair: EncodedPair, window: int, *, other_strand: bool = False) -> None:
        if not 1 <= window <= LONGEST_WINDOW:
            raise ScoringError(f"The window must be 1 to {LONGEST_WINDOW} long, not {window}.")
        if other_strand:
            pair = encode_pair(pair.a, pair.b.reverse_complement(), pair.scoring)
        self._pair, self._window, self._other_strand = pair, window, other_strand
        reach = (window + 2) * max(pair.highest, -pair.lowest)
        lane = np.int16 if reach < 2**15 else np.int64
        # One more letter, which scores 0, stands for all that lies beyond the ends.
        self._scores = np.pad(pair.scores, (0, 1)).astype(lane)
        margins = (window - 1) // 2, window // 2
        self._a = np.pad(pair.codes_a, margins, constant_values=pair.scores.shape[0])
        self._b = np.pad(pair.codes_b, margins, constant_values=pair.scores.shape[1])

    def match_at(self, i: int, j: int) -> WindowMatch:
        pair = self._pair
        i, j = i - 1, len(pair.b) - j if self._other_strand else j - 1
        before = min((self._window - 1) // 2, i, j)
        after = min(self._window // 2 + 1, len(pair.a) - i, len(pair.b) - j)
        in_a, in_b = slice(i - before, i + after), slice(j - before, j + after)
        score = pair.scores[pair.codes_a[in_a], pair.codes_b[in_b]].sum()
        return WindowMatch(pair.a.residues[in_a], pair.b.residues[in_b], pair.unscale(score))

    def picture(
        self, viewport: Viewport, threads: int | None = None, progress: Progress = ignore_progress
    ) -> Picture:
        """Return window scores, in the user's units, that cover at least the viewport.

        Its steps must be powers of two.
        """
        viewport = viewport.snapped(len(self._pair.a), len(self._pair.b))
        values = np.full(viewport.shape, -np.inf, np.float32)
        row_step, column_step = viewport.row_step, viewport.column_step
        height, width = max(_TILE_HEIGHT, row_step), max(_TILE_WIDTH, column_step)
        origins = list(
            product(range(0, len(viewport.rows), height), range(0, len(viewport.columns), width))
        )

        def draw(index: int) -> None:
            top, left = origins[index]
            rows, columns = viewport.rows[top : top + height], viewport.columns[left : left + width]
            tile = self._tile(rows, columns, row_step, column_step)
            values[top // row_step :, left // column_step :][: len(tile), : tile.shape[1]] = tile

        run_each(draw, len(origins), thread_count(threads), progress)
        return Picture(viewport, values / np.float32(self._pair.scale))

    def _tile(
        self, rows: range, columns: range, row_step: int, column_step: int
    ) -> NDArray[np.float32]:
        if not self._other_strand:
            return self._pool(rows, columns, row_step, column_step)
        # After mirroring, an incomplete last block would come first, so it is pooled separately.
        whole = len(columns) // column_step * column_step
        flip = len(self._pair.b) + 2
        parts = [
            self._pool(rows, range(flip - part.stop, flip - part.start), row_step, column_step)
            for part in (columns[whole:], columns[:whole])
            if part
        ]
        return np.hstack(parts)[:, ::-1]

    def _pool(
        self, rows: range, columns: range, row_step: int, column_step: int
    ) -> NDArray[np.float32]:
        from pairlens.dotplot.dot_kernels import pool_windows

        window, lane = self._window, self._scores.dtype
        letters = self._a[rows.start - 1 : rows.stop + window - 2]
        profile = self._scores.take(self._b[columns.start - 1 : columns.stop + window - 2], axis=1)
        shape = blocks_in(len(rows), row_step), blocks_in(len(columns), column_step)
        pooled = np.full(shape, -np.inf, np.float32)
        sums, peaks = np.empty(len(rows) + len(columns), lane), np.empty(len(columns), lane)
        pool_windows(
            letters, profile, window, row_step, column_step, sums=sums, peaks=peaks, pooled=pooled
        )
        return pooled


def strand_pictures(
    plots: Sequence[DotPlot], viewport: Viewport, threads: int | None, progress: Progress
) -> list[Picture]:
    return [
        plot.picture(viewport, threads, part_of(progress, k / len(plots), (k + 1) / len(plots)))
        for k, plot in enumerate(plots)
    ]


def dots_of(scores: NDArray[np.float32], threshold: float) -> NDArray[np.uint8]:
    """Turn each strand's window scores into dots.

    The values are 0 for no dot, 1 for a dot on the same strand, and 2 where the other strand scores
    higher.
    """
    dots: NDArray[np.uint8] = (scores[0] >= np.float32(threshold)).astype(np.uint8)
    if len(scores) > 1:
        dots[(scores[1] >= np.float32(threshold)) & (scores[1] > scores[0])] = 2
    return dots
