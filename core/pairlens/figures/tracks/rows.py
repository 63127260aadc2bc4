"""The rows of a pair or of a multiple alignment, with what the user has added to them."""

from collections.abc import Callable, Iterable
from collections.abc import Sequence as Listed
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.colours import Bytes
from pairlens.alignment.styles import DIFFERENCES, Style
from pairlens.alignment.symbols import CODE_OF_BYTE, GAP_CODE
from pairlens.multiple.multiple_alignment import MultipleAlignment, ResidueTrack
from pairlens.multiple.summary import ColumnSummary
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.annotation import Annotation, Annotations
from pairlens.sequences.features import Span
from pairlens.sequences.sequence import Sequence

Indices = NDArray[np.intp]
_BLANK = Annotation()


@dataclass(frozen=True, eq=False, kw_only=True)
class AnnotatedRows:
    """What the shared tracks are computed from."""

    sequences: Listed[Sequence]
    letters: Listed[str]
    """Each row with its gaps."""
    order: Listed[int]
    """The rows that are shown, from top to bottom."""
    residues_before: Callable[[int, int], int]
    """Returns the index in its sequence of a row's residue at a column, or of its next one."""
    annotations: Annotations
    reference: int | None = None
    column_tracks: tuple[tuple[str, str], ...] = ()
    residue_tracks: tuple[ResidueTrack, ...] = ()

    @classmethod
    def of(
        cls,
        alignment: MultipleAlignment,
        order: Listed[int],
        annotations: Annotations,
        reference: int | None,
    ) -> "AnnotatedRows":
        return cls(
            sequences=alignment.records,
            letters=alignment.rows,
            order=order,
            residues_before=alignment.residues_before,
            annotations=annotations,
            reference=reference,
            column_tracks=alignment.layout.tracks,
            residue_tracks=alignment.residue_tracks,
        )

    @classmethod
    def of_pair(cls, displayed: DisplayedAlignment, annotations: Annotations) -> "AnnotatedRows":
        path = displayed.columns.path  # a local alignment does not start at the first residues
        return cls(
            sequences=displayed.alignment.sequences,
            letters=displayed.columns.rows,
            order=(0, 1),
            residues_before=lambda row, column: int(path[row, column]),
            annotations=annotations,
        )

    @property
    def width(self) -> int:
        return len(self.letters[0])

    def annotation(self, row: int) -> Annotation:
        return self.annotations.get(row, _BLANK)

    def name(self, row: int) -> str:
        return self.annotation(row).display_name or self.sequences[row].id

    @property
    def attached_rows(self) -> list[int]:
        """The rows that have a structure attached, the reference first. Hidden ones count, since
        people hide a row that is there only for its structure."""
        rows = sorted(row for row, annotation in self.annotations.items() if annotation.structure)
        return sorted(rows, key=lambda row: row != self.reference)

    @property
    def main_row(self) -> int:
        """The reference, or else a row with an attached structure, or else the top row."""
        return (
            self.reference
            if self.reference is not None
            else [*self.attached_rows, self.order[0]][0]
        )

    def numbered_row(self, style: Style) -> int | None:
        """Return the row whose residues the ruler numbers, or None if it numbers the columns."""
        if style.is_for_print:
            return self.main_row
        return (
            self.order[0]
            if self.reference is None and style.name == DIFFERENCES
            else self.reference
        )

    def codes(self, rows: Iterable[int], columns: Indices) -> Bytes:
        """Return some rows and columns as indices into `SYMBOLS`."""
        first, stop = int(columns[0]), int(columns[-1]) + 1
        text = "".join([self.letters[row][first:stop] for row in rows])
        letters = as_bytes(text).reshape(-1, stop - first)
        return CODE_OF_BYTE[
            letters if stop - first == len(columns) else letters[:, columns - first]
        ]

    def are_dots(
        self, rows: Listed[int], columns: Indices, codes: Bytes, consensus: ColumnSummary | None
    ) -> NDArray[np.bool_]:
        """Return which cells equal the `consensus`, or else the reference or the top row."""
        if consensus is not None:
            return np.asarray(consensus.folded(codes) == consensus.commonest[columns])
        reference = self.order[0] if self.reference is None else self.reference
        same = (codes == self.codes([reference], columns)) & (codes != GAP_CODE)
        return np.asarray(same & (np.array(rows) != reference)[:, None])

    def has_residue(self, row: int) -> NDArray[np.bool_]:
        return np.asarray(as_bytes(self.letters[row]) != ord(GAP))

    def locator(self, row: int) -> Callable[[range], Indices]:
        """Return a function that gives the columns of some residues of a row. A local alignment
        may lack some of them."""
        columns, first = np.flatnonzero(self.has_residue(row)), self.residues_before(row, 0)
        return lambda indices: columns[max(indices.start - first, 0) : max(indices.stop - first, 0)]

    def span_in(self, row: int, columns: range) -> Span | None:
        """Return the positions in its record of a row's residues in some columns, if it has any."""
        start, stop = (self.residues_before(row, edge) for edge in (columns.start, columns.stop))
        if start == stop:
            return None
        sequence = self.sequences[row]
        first, last = sequence.positions(start, stop)[:: -1 if sequence.reverse else 1]
        return first - 1, last if first <= last else sequence.record_length  # up to a circle's end

    def round_numbers(self, row: int, step: int = 10) -> dict[int, str]:
        """Return by their columns the numbers of a row's residues that are multiples of `step`."""
        sequence, first = self.sequences[row], self.residues_before(row, 0)
        columns = np.flatnonzero(self.has_residue(row))
        if sequence.numbering:
            numbers = zip(columns.tolist(), sequence.numbering[first:], strict=False)
            return {k: x for k, x in numbers if x.isdecimal() and int(x) % step == 0}
        steps = np.arange(len(columns)) * (-1 if sequence.reverse else 1)
        positions = (sequence.position(first) + steps - 1) % sequence.record_length + 1
        chosen = np.flatnonzero(positions % step == 0).tolist()
        return {int(columns[k]): sequence.number(first + k) for k in chosen}

    def groups(self, rows: Listed[int]) -> list[tuple[str, range]]:
        """Return each group of neighbours among these rows, with its places in that list."""
        found, start = [], 0
        for name, members in groupby(rows, lambda row: self.annotation(row).group):
            start, places = (stop := start + len(list(members))), range(start, stop)
            if name:
                found.append((name, places))
        return found
