"""Margins: how much score an alignment must lose to do without each of its pairs."""

import threading
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.alignment.borders import TileBand
from pairlens.alignment.columns import Columns
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import IMPOSSIBLE
from pairlens.alignment.states import Step
from pairlens.alternatives.near import NearOptimal, Scores
from pairlens.pooling import Viewport
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.decimals import Number

GAP_MARGIN = -1


@dataclass(frozen=True, slots=True, eq=False)
class Margins:
    """A pair's margin is the optimum minus the best score of an alignment without that pair.

    Only a pair that all optima share has one above 0, so one optimum's margins serve any
    alignment. Both arrays are indexed by the residues of A, from 1.
    """

    partners: Scores
    margins: Scores

    def scaled(self, columns: Columns, part: range) -> Scores:
        """Return the scaled margin of each of these columns, with `GAP_MARGIN` at gaps."""
        i, j = columns.path[:, part.start + 1 : part.stop + 1]
        margins = np.where(self.partners[i] == j, self.margins[i], 0)
        return np.where(columns.steps[part.start : part.stop] == Step.PAIR, margins, GAP_MARGIN)

    def of(self, alignment: Alignment) -> list[Number | None]:
        """Return the margin of each column in the user's units, with None at gaps."""
        scaled = self.scaled(columns_of(alignment), range(alignment.length)).tolist()
        numbers = {margin: pair_of(alignment).unscale(margin) for margin in set(scaled)}
        return [None if margin == GAP_MARGIN else numbers[margin] for margin in scaled]


def find_margins(
    near: NearOptimal, optimum: Alignment, progress: Progress = ignore_progress
) -> Margins:
    """Compute the margin of each pair of an optimum.

    In an alignment without a given pair, its residue of A has another partner, faces a gap, or is
    left out at an end.
    """
    from pairlens.alternatives.near_kernels import ENDING, RIVAL, STARTING, best_rivals

    table, pair, columns = near.table, near.table.pair, columns_of(optimum)
    height, width = table.shape
    i, j = columns.pairs
    partners = np.zeros(height, np.int64)
    partners[i] = j
    if not len(i):
        return Margins(partners, np.zeros(height, np.int64))
    found, writing = np.full((3, height), IMPOSSIBLE), threading.Lock()

    def compare(band: TileBand, ahead: Scores, behind: Scores) -> None:
        rows = slice(band.first_row, band.first_row + len(band.starts))
        mine = np.full((3, len(band.starts)), IMPOSSIBLE)
        best_rivals(band, ahead, behind, pair.gap_open - pair.gap_extend, partners[rows], mine)
        with writing:
            np.maximum(found[:, rows], mine, out=found[:, rows])

    # Two gaps can replace any pair, so no rival that loses more than that matters.
    within = max(pair.highest, 0) + 2 * pair.gap_open
    step = table.tiling.overview_steps[0]
    rows = range(max(int(i[0]) - step, 1), min(int(i[-1]) + step + 1, height))
    near.visit(Viewport(rows, range(1, width)), within, compare, progress, with_gaps=True)

    # Alignments that leave a residue out: the best to end at each row, and to start after it.
    ending = np.full(height, IMPOSSIBLE)
    starting = near.reverse.last_column()[::-1] + table.first_column()
    if table.mode is Mode.SEMIGLOBAL:
        ending = table.last_column()
    if table.mode is Mode.LOCAL:
        ending = np.maximum(found[ENDING], _block_peaks(table.overview, step, height))
        later = _block_peaks(near.reverse.overview, step, height)[::-1]
        starting = np.maximum.reduce((starting, found[STARTING], later))
    rivals = np.maximum(found[RIVAL], np.maximum.accumulate(starting[::-1])[::-1])
    rivals[1:] = np.maximum(rivals[1:], np.maximum.accumulate(ending)[:-1])
    return Margins(partners, np.where(partners > 0, near.score - rivals, 0))


def _block_peaks(overview: Scores, step: int, height: int) -> NDArray[np.int64]:
    """Return the highest local score of each block of rows on its last row, and 0 elsewhere."""
    peaks = np.zeros(height, np.int64)
    peaks[np.minimum(np.arange(1, len(overview) + 1) * step, height - 1)] = overview.max(axis=1)
    return peaks
