"""One row against the profile of the others, as a pair with position-specific scores."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.states import Step
from pairlens.alignment.symbols import GAP_CODE
from pairlens.batches.letters import decode
from pairlens.editing.column_edits import carried_over
from pairlens.editing.gap_layout import GapLayout, check_size, mask_of
from pairlens.errors import EditError, LimitError
from pairlens.multiple.blocks import AlignedBlock, counts_in
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.posterior_joins import PosteriorJoins
from pairlens.progress import Progress
from pairlens.scoring.encoding import EncodedPair, as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.sequence import Sequence
from pairlens.threads import serial_matrix_products

MAX_CELLS = 36_000_000
_MOST_ROWS = 2000  # more would change a profile little, so they are sampled


@dataclass(frozen=True, eq=False)
class RowAgainstProfile:
    """A row as sequence A, and as B the commonest letters of the others' profile."""

    alignment: MultipleAlignment
    row: int
    columns: NDArray[np.intp]
    """The column of each position of the profile. Most of the rows that reach it have a residue
    there. The other columns hold insertions, which the row passes at no cost."""
    pair: EncodedPair

    @classmethod
    def of(cls, alignment: MultipleAlignment, row: int, progress: Progress) -> "RowAgainstProfile":
        others = np.delete(np.arange(len(alignment.rows)), row)
        others = others[:: -(-len(others) // _MOST_ROWS)]
        _check_size(alignment, row, int(alignment.lengths[others].max()))
        block, record = AlignedBlock(others, alignment.codes(others)), alignment.records[row]
        columns = _filled_by_most(block.grid != GAP_CODE)
        _check_size(alignment, row, len(columns))
        joins, counts = PosteriorJoins.of(alignment.family), counts_in(block.grid)[columns]
        counts[:, GAP_CODE] = 0
        embedding = joins.mean_embedding(block, progress)
        profile = joins.weigher.profile(
            counts / counts.sum(axis=1, keepdims=True),
            np.zeros(len(columns) + 1),
            joins.free_ends,
            None if embedding is None else embedding[columns],
        )
        with serial_matrix_products:
            own = joins.sequence(row, alignment.family.codes[row], progress)
            scores = joins.weigher.scores(own, profile)
        commonest = decode(counts.argmax(axis=1).astype(np.uint8))
        consensus = Sequence(commonest, "the other rows", stated_kind=record.kind)
        pair = prepare_pair(record, consensus, alignment.settings.scoring())
        return cls(alignment, row, columns, pair.with_position_scores(scores, "a profile"))

    @property
    def mode(self) -> Mode:
        return self.alignment.family.mode

    def present_layout(self) -> GapLayout:
        """Return the row's placement in the alignment, as a layout of the pair."""
        profile = np.full(self.alignment.length, ord(GAP), np.uint8)
        profile[self.columns] = as_bytes(self.pair.b.residues)
        return GapLayout.of_two_rows(self.alignment.rows[self.row], profile.tobytes().decode())

    def adopting(self, placement: Alignment) -> GapLayout:
        """Return the layout of the alignment with the row placed so. The other rows only gain
        columns, where an insertion has too little room. Locked columns may not change."""
        old, steps = self.alignment, columns_of(placement).steps
        present = old.layout.columns_of(self.row, len(self.pair.a))
        is_residue = steps != Step.GAP_IN_A
        passed = (steps != Step.GAP_IN_B).cumsum()[is_residue]  # positions of the profile, so far
        is_inserted = steps[is_residue] == Step.GAP_IN_B
        edges = np.concatenate(([-1], self.columns, [old.length]))
        sizes = np.bincount(passed[is_inserted], minlength=len(edges) - 1)
        lacking = np.maximum(sizes - (np.diff(edges) - 1), 0)
        added = np.zeros(old.length + 1, np.intp)
        added[np.append(0, edges[2:])] = lacking  # new columns go at the outer end of their slot
        moved = np.arange(old.length + 1) + added.cumsum()
        check_size(len(old.rows), width := int(moved[-1]))
        places = moved[edges[passed]]
        for slot in np.flatnonzero(sizes).tolist():
            residues = np.flatnonzero(is_inserted & (passed == slot))
            if edges[slot] < present[residues[0]] and present[residues[-1]] < edges[slot + 1]:
                places[residues] = moved[present[residues]]
            else:  # an insertion leans against the profile
                first = moved[edges[slot]] + 1 if slot else moved[edges[1]] - len(residues)
                places[residues] = first + np.arange(len(residues))
        self._check_locks(moved[present], places, moved, width)
        rows = [row if width == old.length else _spread(row, moved[:-1], width) for row in old.rows]
        rows[self.row] = _spread(self.pair.a.residues, places, width)
        return carried_over(old.layout, tuple(rows), moved[:-1])

    def _check_locks(
        self, before: NDArray[np.intp], after: NDArray[np.intp], moved: NDArray[np.intp], width: int
    ) -> None:
        old = self.alignment.layout.locks
        spans = [(int(moved[start]), int(moved[stop - 1]) + 1) for start, stop in old]
        is_locked = mask_of(spans, width)
        is_touched = ((before != after) & (is_locked[before] | is_locked[after])).any()
        if is_touched or is_locked.sum() != sum(stop - start for start, stop in old):
            raise EditError("That placement would change locked columns. Unlock them first.")

    def within(self, edited: MultipleAlignment) -> "RowAgainstProfile | None":
        """Return the same pair in an edited alignment, or None if its profile may differ."""
        old = self.alignment
        is_same = edited.records is old.records and edited.settings == old.settings
        if is_same and edited.length == old.length:
            is_same = set(old.changed_rows(edited.layout)) <= {self.row}
            return replace(self, alignment=edited) if is_same else None
        return None


def _check_size(alignment: MultipleAlignment, row: int, positions: int) -> None:
    if (residues := len(alignment.records[row])) * positions > MAX_CELLS:
        raise LimitError(
            f"A row and a profile may have {MAX_CELLS:,} cells, or 6,000 positions each, and "
            f"{residues:,} by {positions:,} is past that."
        )


def _filled_by_most(is_filled: NDArray[np.bool_]) -> NDArray[np.intp]:
    """Return the columns that half or more of the rows that reach them fill, or else any do."""
    width, filled = is_filled.shape[1], is_filled.sum(axis=0)
    starts, stops = is_filled.argmax(axis=1), width - is_filled[:, ::-1].argmax(axis=1)
    changes = np.bincount(starts, minlength=width + 1) - np.bincount(stops, minlength=width + 1)
    return np.flatnonzero((filled > 0) & (2 * filled >= changes.cumsum()[:-1]))


def _spread(letters: str, columns: NDArray[np.intp], width: int) -> str:
    row = np.full(width, ord(GAP), np.uint8)
    row[columns] = as_bytes(letters)
    return row.tobytes().decode()
