"""Finds residues or a position in the columns of an alignment."""

import re

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import Columns, Similarity
from pairlens.errors import EditError
from pairlens.scoring.encoding import EncodedPair

_POSITION = re.compile(r"(A|B|C|COL|COLUMN)?(\d{1,12})")


def find(
    pair: EncodedPair, columns: Columns, query: str, side: int, after: int
) -> tuple[int, range]:
    """Return the row and the columns that a query names.

    The query is `A 120`, `column 30`, a bare position in row `side`, or residues. For residues the
    next occurrence after row `side` and column `after` is found, and gaps are skipped.
    """
    query = re.sub(r"[\s,-]", "", query).upper()
    if position := _POSITION.fullmatch(query):
        return _position(pair, columns, position[1], int(position[2]), side)
    hits = []
    for row, (sequence, path) in enumerate(zip((pair.a, pair.b), columns.path, strict=True)):
        residues, wanted = sequence.residues, query
        if pair.nucleotides:
            residues, wanted = residues.replace("U", "T"), query.replace("U", "T")
        # Search from this column in a later row, and from the next one otherwise; then wrap round.
        onward = path[min(max(after + (row <= side), 0), len(columns))]
        for wrapped, start in enumerate((onward, path[0])):
            if query and (index := residues.find(wanted, start, path[-1])) >= 0:
                first, stop = path.searchsorted((index + 1, index + len(wanted))).tolist()
                hits.append((wrapped, first - 1, row, stop))
    if not hits:
        raise EditError(f"{query or 'Nothing'} is in neither row.")
    _, start, row, stop = min(hits)
    return row, range(start, stop)


def _position(
    pair: EncodedPair, columns: Columns, name: str | None, number: int, side: int
) -> tuple[int, range]:
    if name not in (None, "A", "B"):
        if not 1 <= number <= len(columns):
            raise EditError(f"The columns run from 1 to {len(columns):,}.")
        return side, range(number - 1, number)
    side = side if name is None else "AB".index(name)
    sequence, path = (pair.a, pair.b)[side], columns.path[side]
    if not path[0] <= (index := sequence.index_of(number)) < path[-1]:
        raise EditError(f"Residue {number:,} of {sequence.id} is not in this alignment.")
    column = int(path.searchsorted(index + 1)) - 1
    return side, range(column, column + 1)


def differing_runs(columns: Columns, within: range) -> NDArray[np.intp]:
    """Return the start and stop of each run of columns that are not identical."""
    differs = np.pad(columns.similarity[within.start : within.stop] != Similarity.IDENTICAL, 1)
    return within.start + np.flatnonzero(differs[1:] != differs[:-1]).reshape(-1, 2)
