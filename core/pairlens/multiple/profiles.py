"""Aligns two blocks by the weighted mean score of their columns, as ClustalW does (Thompson,
Higgins and Gibson, 1994). Gaps are cheaper where there are gaps already, and in likely loops."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.presets import Settings
from pairlens.alignment.symbols import GAP_CODE
from pairlens.batches.letters import encode
from pairlens.errors import LimitError
from pairlens.multiple.blocks import AlignedBlock, counts_in
from pairlens.phylogeny.distances import Floats
from pairlens.posterior.decoding import Corridor
from pairlens.progress import Progress
from pairlens.scoring.encoding import EncodedPair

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

    def __init__(
        self,
        pair: EncodedPair,
        settings: Settings,
        letter_counts: NDArray[np.int64],
        weights: Floats,
        free_ends: tuple[bool, bool],
    ) -> None:
        """`pair` is the scoring of `settings` as integers, and `letter_counts` the composition of
        the set. `free_ends` says whether gaps are cheap at the start and at the end."""
        self._pair, self._weights, self._free_ends = pair, weights, free_ends
        self._scores = pair.scores.astype(np.float64)
        if not pair.nucleotides and settings.match_scores is None:
            # Means over distant rows are mostly below 0, which would drive the rows apart.
            expected = np.einsum("x,xy,y", letter_counts, self._scores, letter_counts)
            self._scores -= min(expected / float(letter_counts.sum()) ** 2, 0)

    def join(
        self,
        a: AlignedBlock,
        b: AlignedBlock,
        progress: Progress,
        corridor: Corridor | None = None,
    ) -> AlignedBlock:
        """Align two blocks. A corridor limits where the columns of `a` may go."""
        from pairlens.multiple.profile_kernels import fill_rows, walk_back

        height, width = a.grid.shape[1] + 1, b.grid.shape[1] + 1
        check_columns(height - 1, width - 1)
        corridor = corridor or Corridor.open(height - 1, width - 1)
        (shares, gaps_a), (across, gaps_b) = self._profile(a), self._profile(b)
        # Not a matrix product, whose rounding may depend on its threads.
        gains = np.einsum("xy,jy->xj", self._scores, across, order="C")
        moves, (best, down) = np.empty((height, width), np.uint8), np.full((2, width), -np.inf)
        for start in range(0, height, rows := max(_CELLS_PER_CALL // width, 1)):
            progress(start / height)
            stop = min(start + rows, height)
            fill_rows(shares, gains, gaps_a, gaps_b, corridor, start, stop, best, down, moves)
        return a.joined(b, walk_back(moves))

    def _profile(self, block: AlignedBlock) -> tuple[Floats, "ProfileGapCosts"]:
        from pairlens.multiple.profile_kernels import ProfileGapCosts, tally_gap_ends

        pair, weights = self._pair, self._weights[block.members]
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
        for end, is_free in zip((0, -1), self._free_ends, strict=True):
            if is_free:
                opening[end] *= _END_SHARE
                extension[end] = 0
        costs = ProfileGapCosts(opening, extension, 1 - starts, 1 - stops, 1 - empty)
        return shares[:, :GAP_CODE].copy(), costs


def check_columns(height: int, width: int) -> None:
    """Refuse two profiles whose DP matrix would be too large."""
    if height * width > MAX_CELLS:
        raise LimitError(
            f"Two profiles may have 10^9 cells, or {int(MAX_CELLS**0.5):,} columns each, and "
            f"{height:,} by {width:,} is past that. Aligning by consensus has no such limit."
        )
