"""Aligns two blocks by the weighted mean score of their columns, as ClustalW does (Thompson,
Higgins and Gibson, 1994). Gaps are cheaper where there are gaps already, and in likely loops."""

from typing import TYPE_CHECKING

import numpy as np

from pairlens.alignment.modes import Mode
from pairlens.alignment.symbols import GAP_CODE
from pairlens.batches.letters import encode
from pairlens.errors import LimitError
from pairlens.multiple.blocks import AlignedBlock, counts_in
from pairlens.phylogeny.distances import Floats
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.progress import Progress

if TYPE_CHECKING:
    from pairlens.multiple.profile_kernels import ProfileGapCosts

MAX_CELLS = 10**9
_CELLS_PER_CALL = 2**21
_HYDROPHILIC, _LOOP_WINDOW = "DEGKNPQRS", 6
_LOOP_EFFECT, _GAP_EFFECT, _END_SHARE = 0.3, 0.5, 0.5
"""Shares of the opening cost: what a loop takes off and a core adds, what gaps nearby take off, and
what a gap at an end still pays."""


class Profiles:
    """Aligns blocks of one set of sequences, in which each sequence has a weight."""

    def __init__(self, family: ScoredSet, weights: Floats) -> None:
        self._family, self._weights = family, weights
        self._scores = family.pair.scores.astype(np.float64)
        if not family.pair.nucleotides and family.scoring.match is None:
            # Means over distant rows are mostly below 0, which would drive the rows apart.
            shares = np.bincount(np.concatenate(family.codes), minlength=GAP_CODE)
            self._scores -= min(shares @ family.pair.scores @ shares / shares.sum() ** 2, 0)

    def join(self, a: AlignedBlock, b: AlignedBlock, progress: Progress) -> AlignedBlock:
        from pairlens.multiple.profile_kernels import fill_rows, walk_back

        height, width = a.grid.shape[1] + 1, b.grid.shape[1] + 1
        check_columns(height - 1, width - 1)
        (shares, gaps_a), (across, gaps_b) = self._profile(a), self._profile(b)
        # Not a matrix product, whose rounding may depend on its threads.
        gains = np.einsum("xy,jy->xj", self._scores, across, order="C")
        moves, (best, down) = np.empty((height, width), np.uint8), np.full((2, width), -np.inf)
        for start in range(0, height, rows := max(_CELLS_PER_CALL // width, 1)):
            progress(start / height)
            stop = min(start + rows, height)
            fill_rows(shares, gains, gaps_a, gaps_b, start, stop, best, down, moves)
        return a.joined(b, walk_back(moves))

    def _profile(self, block: AlignedBlock) -> tuple[Floats, "ProfileGapCosts"]:
        from pairlens.multiple.profile_kernels import ProfileGapCosts, tally_gap_ends

        pair, weights = self._family.pair, self._weights[block.members]
        shares = counts_in(block.grid, weights := weights / weights.sum())
        starts, stops = tally_gap_ends(block.grid, weights, GAP_CODE)
        empty = np.append(0, shares[:, GAP_CODE])
        beside_gaps = empty + np.append(starts[1:], 0)
        opening = (pair.gap_open - pair.gap_extend) / 2 * (1 - _GAP_EFFECT * beside_gaps)
        extension = np.full(len(opening), float(pair.gap_extend))
        if not pair.nucleotides:
            loose = shares[:, [*encode(_HYDROPHILIC), GAP_CODE]].sum(axis=1)
            sums = np.append(0, np.pad(loose, _LOOP_WINDOW // 2, constant_values=0.5).cumsum())
            in_loop = (sums[_LOOP_WINDOW:] - sums[:-_LOOP_WINDOW]) / _LOOP_WINDOW
            opening *= 1 + _LOOP_EFFECT * (1 - 2 * in_loop)
        if self._family.mode is not Mode.GLOBAL:
            opening[[0, -1]] *= _END_SHARE
            extension[[0, -1]] = 0
        costs = ProfileGapCosts(opening, extension, 1 - starts, 1 - stops, 1 - empty)
        return shares[:, :GAP_CODE].copy(), costs


def check_columns(height: int, width: int) -> None:
    """Refuse two profiles whose DP matrix would be too large."""
    if height * width > MAX_CELLS:
        raise LimitError(
            f"Two profiles may have 10^9 cells, or {int(MAX_CELLS**0.5):,} columns each, and "
            f"{height:,} by {width:,} is past that. Aligning by consensus has no such limit."
        )
