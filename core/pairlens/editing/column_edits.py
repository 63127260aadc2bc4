"""Edits that remove, move or hide whole columns, and carry along what is attached to them."""

from bisect import bisect
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.gap_layout import BLANK, GapLayout, GappedRows, Span, mask_of, spans_of
from pairlens.errors import EditError
from pairlens.scoring.encoding import as_bytes

ColumnMap = NDArray[np.intp]
"""For each old column, the new column that it becomes, or -1. Columns keep their order."""
Move = tuple[NDArray[np.intp], NDArray[np.intp], int]
"""The old and the new column of each residue of a row, and the weight of the row's vote."""
_BRACKETS = dict(zip("(<[{", ")>]}", strict=True))


def carried_over(old: GapLayout, rows: GappedRows, columns: ColumnMap) -> GapLayout:
    """Return the layout of new rows, with the old one's locks, hidden columns and tracks."""
    new = GapLayout.of_all_columns(rows)
    return with_annotation_of(
        old, replace(new, locks=_moved(old.locks, columns, new.width)), columns
    )


def with_annotation_of(old: GapLayout, new: GapLayout, columns: ColumnMap) -> GapLayout:
    """Return the new layout, with the old one's hidden columns and tracks."""
    kept = np.flatnonzero(columns >= 0)

    def moved_track(name: str, text: str) -> tuple[str, str]:
        marks = np.full(new.width, BLANK)
        marks[columns[kept]] = np.array(list(_unpaired(name, text, columns < 0)))[kept]
        return name, "".join(marks.tolist())

    tracks = tuple(moved_track(*track) for track in old.tracks)
    hidden = _moved(old.hidden, columns, new.width)
    return replace(new, hidden=hidden, tracks=tracks).with_some_shown()


def _moved(spans: tuple[Span, ...], columns: ColumnMap, width: int) -> tuple[Span, ...]:
    chosen, kept = np.zeros(width, np.bool_), columns >= 0
    chosen[columns[kept]] = mask_of(spans, len(columns))[kept]
    return spans_of(chosen)


def columns_by_vote(moves: Iterable[Move], old_width: int, new_width: int) -> ColumnMap:
    """Map each old column to where most of its residues went, by the majority vote of Boyer and
    Moore (1991). Where two columns would cross, the one with more votes wins.

    A column with no voter stays beside the one before it, if there is room.
    """
    targets, (margins, voters) = np.full(old_width, -1), np.zeros((2, old_width), np.int64)
    for here, there, weight in moves:
        left = margins[here] + np.where(targets[here] == there, weight, -weight)
        targets[here[left < 0]], margins[here] = there[left < 0], abs(left)
        voters[here] += weight
    olds, news = [-1, old_width], [-1, new_width]
    # A margin plus the number of voters is about twice the votes of the winner.
    for column in np.argsort(-(margins + voters), kind="stable").tolist():
        place, target = bisect(olds, column), int(targets[column])
        if not news[place - 1] < target < news[place]:
            if voters[column]:
                continue
            target = news[place - 1] + column - olds[place - 1]
        if target < news[place]:
            olds.insert(place, column)
            news.insert(place, target)
    targets[:] = -1
    targets[olds[1:-1]] = news[1:-1]
    return targets


def annotated_by_vote(
    old: GapLayout, new: GapLayout, lengths: Iterable[tuple[int, int]]
) -> GapLayout:
    """Return the new layout with the old one's tracks and hidden columns, which go where most
    residues went. `lengths` gives each row that has a vote, with its number of residues."""
    if not (old.tracks or old.hidden):
        return new
    moves = ((old.columns_of(row, size), new.columns_of(row, size), 1) for row, size in lengths)
    return with_annotation_of(old, new, columns_by_vote(moves, old.width, new.width))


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
