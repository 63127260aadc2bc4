"""The distances between the rows of an alignment, as they are aligned."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import LimitError
from pairlens.phylogeny.distances import (
    DistanceBasis,
    DistanceMatrix,
    Floats,
    from_shares,
)
from pairlens.phylogeny.sequence_set import MAX_MEMBERS, SequenceSet
from pairlens.progress import Progress
from pairlens.scoring.encoding import as_bytes
from pairlens.sequences.sequence import Sequence
from pairlens.threads import run_each, thread_count

MAX_COMPARISONS = 10**12
"""The most pairs of rows times columns that are compared."""
_COMPARISONS_A_SECOND, _COMPARISONS_PER_CALL = 1e10, 2**28
_AMINO_ACIDS = "ACDEFGHIKLMNOPQRSTUVWY"
_UNKNOWN = 0


class AlignedSet:
    """The rows of an alignment, as the members of a tree. Member k is row k."""

    def __init__(
        self, records: tuple[Sequence, ...], layout: GapLayout, *, corrected: bool
    ) -> None:
        """An alignment that is too large for a tree is refused here."""
        self.width, self._layout = layout.width, layout
        if len(records) > (
            most := min(MAX_MEMBERS, int((2 * MAX_COMPARISONS / self.width) ** 0.5))
        ):
            raise LimitError(
                f"A tree of an alignment of {self.width:,} columns may have {most:,} rows, not "
                f"{len(records):,}. Remove some rows first, such as the redundant ones."
            )
        self.members = SequenceSet.of(records)
        self.basis = DistanceBasis(self.members.records, GapLayout(layout.gaps), corrected)
        self._nucleotides = all(record.kind.is_nucleotide for record in records)

    @property
    def seconds(self) -> float:
        """A rough estimate of the time that comparing all the rows takes on one thread."""
        return len(self.members) ** 2 / 2 * (self.width + 200) / _COMPARISONS_A_SECOND

    @cached_property
    def grid(self) -> NDArray[np.uint8]:
        """The letters, with U as T in nucleotides, and one code for gaps and ambiguity codes."""
        codes = np.full(256, _UNKNOWN, np.uint8)
        if self._nucleotides:
            codes[as_bytes("ACGTU")] = as_bytes("ACGTT")
        else:
            codes[as_bytes(_AMINO_ACIDS)] = as_bytes(_AMINO_ACIDS)
        return np.stack([codes[as_bytes(row)] for row in self._layout.rows(*self.members.records)])

    def distances(self, threads: int | None, progress: Progress) -> DistanceMatrix:
        """Return the share of differing residues of every two rows, in the columns where both have
        a known residue."""
        return self.measure(self.grid, thread_count(threads), progress)

    def measure(self, grid: NDArray[np.uint8], threads: int, progress: Progress) -> DistanceMatrix:
        """Return the distances in `grid`, which holds this set's columns or a sample of them."""
        shares, notices = _differing_shares(grid, threads, progress), self.members.notices
        if count := np.count_nonzero(apart := shares < 0) // 2:
            a, b = (self.members.names[k] for k in divmod(int(apart.argmax()), len(apart)))
            notices += (
                f"{count:,} of the pairs, such as {a} and {b}, have no column in which both have a "
                "known residue. They count as wholly different.",
            )
            shares[apart] = 1
        source = "From the rows as they are aligned, without gaps and unknown residues"
        return from_shares(shares, self.basis, source, notices, nucleotides=self._nucleotides)


def _differing_shares(grid: NDArray[np.uint8], threads: int, progress: Progress) -> Floats:
    from pairlens.phylogeny.pair_kernels import BLOCK, compare_rows

    count, width = grid.shape
    padded = np.full((count, width + -width % BLOCK), _UNKNOWN, np.uint8)
    padded[:, :width] = grid
    shares, step = np.zeros((count, count)), min(max(_COMPARISONS_PER_CALL // padded.size, 1), 32)

    def compare(task: int) -> None:
        compare_rows(padded, task * step, min(task * step + step, count), _UNKNOWN, shares)

    run_each(compare, -(-count // step), threads, lambda share: progress(share**2))
    return shares
