"""The gaps of an alignment of any number of rows. No edit of a layout can change a residue."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.errors import LimitError
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.sequence import Sequence

GappedRows = tuple[str, ...]
"""Rows of equal length, with `-` for gaps."""
Span = tuple[int, int]
"""A range of columns, 0-based and half-open."""
MAX_COLUMNS = 2_000_000
MAX_LETTERS = 2 * 10**8
"""The most rows times columns that an alignment may have."""
BLANK = "."
"""Stands in a track for a column without annotation."""
_FEW_GAPS = 24  # up to this many, joining slices is quicker than numpy


@dataclass(frozen=True, slots=True)
class GapLayout:
    """Where the gaps lie in each row of an alignment, and what is attached to its columns.

    A column may have a gap in every row. It scores nothing, and is kept so that one edit does not
    silently merge the gaps of earlier ones.
    """

    gaps: tuple[bytes, ...]
    """For each row, 32-bit pairs: the residues before a gap, and its length. Trailing gaps are
    implied. An edit changes a few of these bytes, so a history of differences stays small."""
    core: Span | None = None
    """The columns that are scored in local mode; by default, from the first pair to the last."""
    locks: tuple[Span, ...] = ()
    """The locked columns, as spans that are in order and do not touch."""
    width: int = 0
    """The number of columns, or 0 for a pair that ends with its last residue."""
    hidden: tuple[Span, ...] = ()
    """The columns that the user has hidden, as spans in order."""
    tracks: tuple[tuple[str, str], ...] = ()
    """Annotation of the columns, such as Stockholm's `SS_cons`: a name and `width` characters."""

    @classmethod
    def of_rows(
        cls, rows: GappedRows, core: Span | None = None, locks: tuple[Span, ...] = ()
    ) -> "GapLayout":
        """Return the layout of these rows, which ends with their last residue."""
        check_size(len(rows), max(map(len, rows)))
        return cls(tuple(map(gap_runs_of, rows)), core, locks)

    @classmethod
    def of_all_columns(
        cls, rows: GappedRows, tracks: Iterable[tuple[str, str]] = ()
    ) -> "GapLayout":
        """Return the layout of these rows with all their columns, even empty ones at the end."""
        return replace(cls.of_rows(rows), width=len(rows[0]), tracks=tuple(tracks))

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

    def gap_runs(self, row: int) -> NDArray[np.int32]:
        return np.frombuffer(self.gaps[row], np.int32).reshape(-1, 2)

    def rows(self, *sequences: Sequence) -> GappedRows:
        rows = [self.row(index, each.residues) for index, each in enumerate(sequences)]
        length = max(map(len, rows))
        return tuple(row.ljust(length, GAP) for row in rows)

    def row(self, index: int, letters: str, gap: str = GAP) -> str:
        """Spell out one row, from its residues or from any text with a character for each."""
        runs = self.gap_runs(index)
        if len(runs) > _FEW_GAPS and letters.isascii():
            row = np.full(len(letters) + int(runs[:, 1].sum()), ord(gap), np.uint8)
            row[self.columns_of(index, len(letters))] = as_bytes(letters)
            return row.tobytes().decode().ljust(self.width, gap)
        parts: list[str] = []
        done = 0
        for before, length in runs.tolist():
            parts += letters[done:before], gap * length
            done = before
        return ("".join(parts) + letters[done:]).ljust(self.width, gap)

    def columns_of(self, row: int, residues: int) -> NDArray[np.intp]:
        """Return the column of each residue of a row that has so many."""
        runs, steps = self.gap_runs(row), np.ones(residues, np.intp)
        steps[runs[:, 0]] += runs[:, 1]
        return np.asarray(steps.cumsum() - 1)

    def column_of(self, row: int, residue: int) -> int:
        runs = self.gap_runs(row)
        return residue + int(runs[: runs[:, 0].searchsorted(residue, "right"), 1].sum())

    def only_rows(self, rows: Iterable[int]) -> "GapLayout":
        """Return the layout of these rows, in this order and with all the columns."""
        return replace(self, gaps=tuple(self.gaps[row] for row in rows))

    def counting_all(self, a: Sequence, b: Sequence) -> "GapLayout":
        """Return the layout with every column scored, as for a local alignment from a file."""
        return replace(self, core=(0, len(self.rows(a, b)[0])))

    def with_some_shown(self) -> "GapLayout":
        """Return the layout with nothing hidden, if an edit has left only hidden columns."""
        is_all = 0 < self.width <= sum(stop - start for start, stop in self.hidden)
        return replace(self, hidden=()) if is_all else self

    def swapped(self) -> "GapLayout":
        return self.only_rows((1, 0))


def check_size(rows: int, columns: int) -> None:
    """Refuse an alignment that is too large to be edited."""
    if columns > MAX_COLUMNS:
        raise LimitError(
            f"An alignment of {columns:,} columns is past the limit of {MAX_COLUMNS:,} for "
            "editing by hand. Choose shorter ranges."
        )
    if rows * columns > MAX_LETTERS:
        raise LimitError(
            f"An alignment of {rows:,} rows by {columns:,} columns is past the limit of "
            f"{MAX_LETTERS:,} letters and gaps. {MAX_LETTERS // columns:,} such rows would fit."
        )


def gap_runs_of(row: str) -> bytes:
    """Return the gaps of a row, as `GapLayout.gaps` holds them."""
    is_gap = as_bytes(f" {row.rstrip(GAP)}") == ord(GAP)
    edges = np.flatnonzero(is_gap[1:] != is_gap[:-1]).astype(np.int32)
    runs = edges.copy()
    runs[1:] -= edges[:-1]  # the lengths of stretches of residues and of gaps, in turn
    np.add.accumulate(runs[::2], out=runs[::2])
    return runs.tobytes()


def gap_runs_at(columns: NDArray[np.intp]) -> bytes:
    """Return the gaps of a row whose residues lie in these columns. See `columns_of`."""
    lengths = np.diff(columns, prepend=-1) - 1
    before = np.flatnonzero(lengths)
    return np.column_stack((before, lengths[before])).astype(np.int32).tobytes()


def spans_of(chosen: NDArray[np.bool_]) -> tuple[Span, ...]:
    """Return the runs of chosen columns."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False))
    return tuple((start, stop) for start, stop in edges.reshape(-1, 2).tolist())


def mask_of(spans: Iterable[Span], width: int) -> NDArray[np.bool_]:
    """Return for each column whether one of the spans holds it."""
    chosen = np.zeros(width, np.bool_)
    for start, stop in spans:
        chosen[start:stop] = True
    return chosen
