"""Finds residues, a position or a name in the rows of an alignment."""

import re
from collections.abc import Sequence as Listed
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import Columns, Similarity
from pairlens.errors import EditError
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.sequence import Sequence

Found = tuple[int, range]
"""A row, and some of its columns."""
_POSITION = re.compile(r"(A|B|C|COL|COLUMN)?([0-9]{1,12})")
_NAMED_POSITION = re.compile(r"(.*\S)[\s:]+([0-9][0-9,]{0,15})")


def find(
    sequences: Listed[Sequence],
    rows: Listed[str],
    order: Listed[int],
    query: str,
    row: int,
    after: int,
    *,
    starts: Listed[int] | None = None,
    nucleotides: bool,
) -> Found:
    """Return the row and the columns that a query names, or raise EditError.

    `order` lists the rows to search, from top to bottom. The cursor is in `row` and column `after`.
    `starts` gives the first residue of each row, if the rows are those of a local alignment.

    A query is a position in the cursor's row, `column 30`, `NAME 120`, or for two rows `A 120`.
    Otherwise it is residues: their next occurrence is found, column by column and skipping gaps.
    If no row has them, it is a name or a part of one, and all the residues of that row are found.
    """
    search = _Search(sequences, rows, order, starts or [0] * len(rows), row)
    query, compact = query.strip(), _compact(query)
    if not compact:
        raise EditError("Type some residues, a position or a name.")
    if compact.isalpha() or "*" in compact:
        if found := search.residues(compact, after, nucleotides=nucleotides):
            return found
    elif not compact.isdigit() and (named := search.named(query, whole=True)) is not None:
        return search.whole_row(named)
    position, parts = _POSITION.fullmatch(compact), _NAMED_POSITION.fullmatch(query)
    if position and position[1] is None:
        return search.position(row, int(position[2]))
    if position and position[1] in ("A", "B") and len(rows) == 2:
        return search.position("AB".index(position[1]), int(position[2]))
    is_column = position is not None and position[1].startswith("C")
    if parts and (named := search.named(parts[1], whole=is_column)) is not None:
        return search.position(named, int(parts[2].replace(",", "")))
    if position and is_column:
        if not 1 <= (number := int(position[2])) <= len(rows[0]):
            raise EditError(f"The columns run from 1 to {len(rows[0]):,}.")
        return row, range(number - 1, number)
    if (named := search.named(query, whole=False)) is not None:
        return search.whole_row(named)
    if compact.isalpha():
        raise EditError(f"{compact} is in {'neither' if len(rows) == 2 else 'no'} row.")
    raise EditError(f"No row is called {parts[1] if parts else query}.")


def count_rows_with(
    sequences: Listed[Sequence], order: Listed[int], query: str, *, nucleotides: bool
) -> int:
    """Return how many of the rows in `order` have the residues that a query of `find` spells."""
    wanted = _compact(query)
    if nucleotides:
        wanted = wanted.replace("U", "T")
        return sum(wanted in sequences[row].residues.replace("U", "T") for row in order)
    return sum(wanted in sequences[row].residues for row in order)


def _compact(query: str) -> str:
    return re.sub(r"[\s,-]", "", query).upper()


@dataclass(frozen=True)
class _Search:
    """The rows that are searched, and the row of the cursor."""

    sequences: Listed[Sequence]
    rows: Listed[str]
    order: Listed[int]
    starts: Listed[int]
    cursor: int

    @property
    def _passed(self) -> int:
        """The number of rows down to the cursor's."""
        return self.order.index(self.cursor) + 1 if self.cursor in self.order else 0

    def _columns(self, row: int) -> NDArray[np.intp]:
        return np.flatnonzero(as_bytes(self.rows[row]) != ord(GAP))

    def _residue_at(self, row: int, column: int) -> int:
        """Return the index in its sequence of the row's first residue from this column on."""
        column = min(column, len(self.rows[row]))
        return self.starts[row] + column - self.rows[row].count(GAP, 0, column)

    def residues(self, wanted: str, after: int, *, nucleotides: bool) -> Found | None:
        """Search from the cursor's column in the rows below it, and from the next column in the
        others. Then wrap round."""
        wanted, passed = wanted.replace("U", "T") if nucleotides else wanted, self._passed
        for wraps in (False, True):
            best: Found | None = None
            for place, row in enumerate(self.order):
                residues = self.sequences[row].residues
                residues = residues.replace("U", "T") if nucleotides else residues
                column = 0 if wraps else max(after + (place < passed), 0)
                if (index := residues.find(wanted, self._residue_at(row, column))) < 0:
                    continue
                if best and index >= self._residue_at(row, best[1].start):
                    continue
                held = self._columns(row)[index - self.starts[row] :][: len(wanted)].tolist()
                if len(held) == len(wanted):  # a local alignment may end before they do
                    best = row, range(held[0], held[-1] + 1)
            if best:
                return best
        for row in (k for k in self.order if self.sequences[k].circular and len(wanted) > 1):
            own, reach = self.sequences[row].residues.replace("U", "T"), len(wanted) - 1
            index, columns = (own[-reach:] + own[:reach]).find(wanted), self._columns(row)
            if index >= 0 and len(columns) == len(own) > reach:  # the piece before the cut
                return row, range(columns[index - reach], columns[-1] + 1)
        return None

    def named(self, name: str, *, whole: bool) -> int | None:
        """Return the next row below the cursor that has this name, or else a name that holds it."""
        name, passed = name.casefold(), self._passed
        turned = (*self.order[passed:], *self.order[:passed])
        names = [(row, self.sequences[row].id.casefold()) for row in turned]
        found = [row for row, each in names if each == name]
        if not found and not whole:
            found = [row for row, each in names if name in each]
        return found[0] if found else None

    def whole_row(self, row: int) -> Found:
        text = self.rows[row]
        return row, range(len(text) - len(text.lstrip(GAP)), len(text.rstrip(GAP)))

    def position(self, row: int, number: int) -> Found:
        sequence, columns = self.sequences[row], self._columns(row)
        found = sequence.index_of_number(str(number))
        if found is None or not 0 <= (index := found - self.starts[row]) < len(columns):
            raise EditError(f"Residue {number:,} of {sequence.id} is not in this alignment.")
        return row, range(columns[index], columns[index] + 1)


def differing_runs(columns: Columns, within: range) -> NDArray[np.intp]:
    """Return the start and stop of each run of columns that are not identical."""
    differs = np.pad(columns.similarity[within.start : within.stop] != Similarity.IDENTICAL, 1)
    return within.start + np.flatnonzero(differs[1:] != differs[:-1]).reshape(-1, 2)
