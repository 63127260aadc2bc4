"""Ties a new mark to the selected residues, and finds the marks of a selection."""

from collections.abc import Collection
from dataclasses import replace

from pairlens.editing.gap_layout import mask_of, spans_of
from pairlens.errors import EditError
from pairlens.figures.tracks.marks import PlacedMark, placed_marks
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.scoring.matrix import GAP
from pairlens.sequences.annotation import Annotations, Mark

MAX_MARKED_ROWS = 1000
_FLANK = 4  # columns


def with_mark(
    rows: AnnotatedRows, selected: Collection[int], columns: range, mark: Mark
) -> Annotations:
    """Return the annotation of the rows that get a mark like this one in some columns.

    A mark of all rows is tied to one: the numbered row if it fills the columns, and else the row
    that comes nearest to that. Otherwise each selected row gets one, and the first has the label.
    """
    if mark.all_rows:
        chosen = [_anchor(rows, columns)]
    elif len(chosen := [row for row in rows.order if row in selected]) > MAX_MARKED_ROWS:
        raise EditError(f"At most {MAX_MARKED_ROWS:,} rows can be marked at once, or else all.")
    changed: Annotations = {}
    for row in chosen:
        if span := rows.span_in(row, columns):
            new, old = (
                replace(mark, span=span, label="" if changed else mark.label),
                rows.annotation(row),
            )
            changed[row] = replace(old, marks=tuple(dict.fromkeys((*old.marks, new))))
    if not changed:
        raise EditError("A mark is tied to residues, and the selection has only gaps.")
    return changed


def _anchor(rows: AnnotatedRows, columns: range) -> int:
    def fit(row: int) -> tuple[int, int]:
        letters = rows.letters[row][columns.start : columns.stop]
        return len(letters.strip(GAP)), -letters.count(GAP)

    return max([rows.main_row, *rows.order], key=fit)


def marks_in(rows: AnnotatedRows, selected: Collection[int], columns: range) -> list[PlacedMark]:
    """Return the marks that reach into some columns of the selected rows."""
    return [
        placed
        for placed in placed_marks(rows)
        if (placed.mark.all_rows or placed.row in selected)
        and placed.columns.start < columns.stop
        and columns.start < placed.columns.stop
    ]


def with_marks_replaced(
    rows: AnnotatedRows, old: list[PlacedMark], new: Mark | None = None
) -> Annotations:
    """Return the annotation of the rows that lose these marks, or have the `new` one instead."""
    changed: Annotations = {}
    for mark, row, _ in old:
        own = changed.get(row, rows.annotation(row))
        marks = (new if each == mark else each for each in own.marks)
        changed[row] = replace(own, marks=tuple(dict.fromkeys(filter(None, marks))))
    return changed


def ranges_around_marks(rows: AnnotatedRows) -> list[tuple[int, int]]:
    """Return the marked columns with a few on each side, as 1-based and inclusive ranges."""
    spans = (
        (max(x.columns.start - _FLANK, 0), x.columns.stop + _FLANK) for x in placed_marks(rows)
    )
    return [(start + 1, stop) for start, stop in spans_of(mask_of(spans, rows.width))]
