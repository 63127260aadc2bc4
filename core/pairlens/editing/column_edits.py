"""Edits that remove, move or hide whole columns, and carry along what is attached to them."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.gap_layout import BLANK, GapLayout, GappedRows, Span, mask_of, spans_of
from pairlens.errors import EditError
from pairlens.scoring.encoding import as_bytes

ColumnMap = NDArray[np.intp]
"""For each old column, the new column that it becomes, or -1. Columns keep their order."""
_BRACKETS = dict(zip("(<[{", ")>]}", strict=True))


def carried_over(old: GapLayout, rows: GappedRows, columns: ColumnMap) -> GapLayout:
    """Return the layout of new rows, with the old one's locks, hidden columns and tracks."""
    width, kept = len(rows[0]), np.flatnonzero(columns >= 0)

    def moved(spans: tuple[Span, ...]) -> tuple[Span, ...]:
        chosen = np.zeros(width, np.bool_)
        chosen[columns[kept]] = mask_of(spans, len(columns))[kept]
        return spans_of(chosen)

    def moved_track(name: str, text: str) -> tuple[str, str]:
        marks = np.full(width, BLANK)
        marks[columns[kept]] = np.array(list(_unpaired(name, text, columns < 0)))[kept]
        return name, "".join(marks.tolist())

    layout = GapLayout.of_all_columns(rows, (moved_track(*track) for track in old.tracks))
    return replace(layout, locks=moved(old.locks), hidden=moved(old.hidden)).with_some_shown()


def only_columns(layout: GapLayout, rows: GappedRows, kept: NDArray[np.bool_]) -> GapLayout:
    """Return the layout of the kept columns. It fits the residues that those columns hold."""
    new_rows = tuple(as_bytes(row)[kept].tobytes().decode() for row in rows)
    return carried_over(layout, new_rows, np.where(kept, kept.cumsum() - 1, -1))


def without_empty_columns(
    layout: GapLayout, rows: GappedRows, is_empty: NDArray[np.bool_]
) -> GapLayout:
    """Drop the columns that have a gap in every row, other than locked ones."""
    dropped = is_empty & ~mask_of(layout.locks, len(is_empty))
    if not dropped.any():
        raise EditError("No unlocked column has a gap in every row.")
    return only_columns(layout, rows, ~dropped)


def hiding(layout: GapLayout, columns: NDArray[np.bool_]) -> GapLayout:
    """Hide these columns, as well as those that are hidden already."""
    hidden = columns | mask_of(layout.hidden, len(columns))
    if hidden.all():
        raise EditError("That would hide every column.")
    return replace(layout, hidden=spans_of(hidden))


def _unpaired(name: str, text: str, is_dropped: NDArray[np.bool_]) -> str:
    """In an RNA's structure, blank each bracket whose partner's column is dropped."""
    if not name.startswith("SS"):
        return text
    marks, opened = list(text), {closing: list[int]() for closing in _BRACKETS.values()}
    for column, mark in enumerate(text):
        if mark in _BRACKETS:
            opened[_BRACKETS[mark]].append(column)
        elif opened.get(mark) and is_dropped[[partner := opened[mark].pop(), column]].any():
            marks[partner] = marks[column] = BLANK
    return "".join(marks)
