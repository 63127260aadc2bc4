"""The gaps of an edited alignment. Only gaps are stored, so no edit can change a residue."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.columns import GAP
from pairlens.alignment.modes import Mode
from pairlens.errors import LimitError
from pairlens.scoring.encoding import as_bytes
from pairlens.sequences.sequence import Sequence

GappedRows = tuple[str, str]
Span = tuple[int, int]
"""A range of columns, 0-based and half-open."""

MAX_COLUMNS = 2_000_000


@dataclass(frozen=True, slots=True)
class GapLayout:
    """Where the gaps lie in the two rows of an edited alignment, and which columns are locked.

    A column may have a gap in both rows. It scores nothing, and is kept so that one edit does not
    silently merge the gaps of earlier ones.
    """

    gaps: tuple[bytes, bytes]
    """For each row, 32-bit pairs: the residues before a gap, and its length. Trailing gaps are
    implied. An edit changes a few of these bytes, so a history of differences stays small."""
    core: Span | None = None
    """The columns that are scored in local mode; by default, from the first pair to the last."""
    locks: tuple[Span, ...] = ()
    """The locked columns, as spans that are in order and do not touch."""

    @classmethod
    def of_rows(
        cls, rows: GappedRows, core: Span | None = None, locks: tuple[Span, ...] = ()
    ) -> "GapLayout":
        if (length := max(map(len, rows))) > MAX_COLUMNS:
            raise LimitError(
                f"An alignment of {length:,} columns is past the limit of {MAX_COLUMNS:,} for "
                "editing by hand. Choose shorter ranges."
            )
        return cls((_gap_runs(rows[0]), _gap_runs(rows[1])), core, locks)

    @classmethod
    def of_two_rows(cls, top: str, bottom: str) -> "GapLayout":
        """Take two rows of a multiple alignment, without the columns where both have a gap."""
        kept = [column for column in zip(top, bottom, strict=True) if column != (GAP, GAP)]
        top, bottom = map("".join, zip(*kept, strict=True))
        return cls.of_rows((top, bottom))

    @classmethod
    def of_alignment(cls, alignment: Alignment) -> "GapLayout":
        """Return an alignment's layout. A local alignment's flanks lie unaligned at its ends."""
        if alignment.mode is not Mode.LOCAL:
            return cls.of_rows(alignment.rows)
        lead = max(start for start, _ in alignment.ranges)
        top, bottom = (
            sequence.residues[:start].rjust(lead, GAP) + row + sequence.residues[end:]
            for sequence, row, (start, end) in zip(
                alignment.sequences, alignment.rows, alignment.ranges, strict=True
            )
        )
        return cls.of_rows((top, bottom), (lead, lead + alignment.length))

    def gap_runs(self, side: int) -> NDArray[np.int32]:
        return np.frombuffer(self.gaps[side], np.int32).reshape(-1, 2)

    def rows(self, a: Sequence, b: Sequence) -> GappedRows:
        top, bottom = (self._row(side, each.residues) for side, each in enumerate((a, b)))
        length = max(len(top), len(bottom))
        return top.ljust(length, GAP), bottom.ljust(length, GAP)

    def _row(self, side: int, residues: str) -> str:
        parts: list[str] = []
        done = 0
        for before, length in self.gap_runs(side).tolist():
            parts += residues[done:before], GAP * length
            done = before
        return "".join(parts) + residues[done:]

    def counting_all(self, a: Sequence, b: Sequence) -> "GapLayout":
        """Return the layout with every column scored, as for a local alignment from a file."""
        return replace(self, core=(0, len(self.rows(a, b)[0])))

    def swapped(self) -> "GapLayout":
        return GapLayout((self.gaps[1], self.gaps[0]), self.core, self.locks)


def _gap_runs(row: str) -> bytes:
    columns = np.flatnonzero(as_bytes(row) != ord(GAP))
    lengths = np.diff(columns, prepend=-1) - 1
    before = np.flatnonzero(lengths)
    return np.column_stack((before, lengths[before])).astype(np.int32).tobytes()
