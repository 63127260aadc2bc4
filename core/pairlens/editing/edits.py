"""Manual gap edits.

Each edit works on one row, and returns the new layout with the columns to select next. Residues
that an edit pushes along stop at the next lock, where gaps make up the difference. So locked
columns stay as they are, whatever happens beside them.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from pairlens.alignment.columns import GAP
from pairlens.editing.gap_layout import MAX_COLUMNS, GapLayout, GappedRows, Span
from pairlens.errors import EditError

EditOutcome = tuple[GapLayout, range]
_Change = Callable[[str, range], tuple[str, range, int]]
"""An edit of a row's unlocked part.

It takes the part and the selection, and returns both as edited, with the number of columns by which
the row now starts before the other row.
"""


@dataclass(frozen=True, slots=True)
class Editor:
    """Applies gap edits to the selected columns of one row: `side`, 0 for A."""

    gap_layout: GapLayout
    rows: GappedRows
    side: int
    selection: range

    def insert_gaps(self, count: int) -> EditOutcome:
        def change(row: str, chosen: range) -> tuple[str, range, int]:
            inserted = row[: chosen.start] + GAP * _bounded(count) + row[chosen.start :]
            return inserted, _moved(chosen, count), 0

        return self._apply(change)

    def delete_gaps(self, count: int) -> EditOutcome:
        """Delete up to `count` gaps at the start of the selection."""

        def change(row: str, chosen: range) -> tuple[str, range, int]:
            rest = row[chosen.start :]
            found = _needed(min(count, len(rest) - len(rest.lstrip(GAP))), "under the cursor")
            return row[: chosen.start] + rest[found:], chosen[:1], 0

        return self._apply(change)

    def delete_gaps_before(self, count: int) -> EditOutcome:
        def change(row: str, chosen: range) -> tuple[str, range, int]:
            head = row[: chosen.start]
            found = _needed(min(count, len(head) - len(head.rstrip(GAP))), "before the cursor")
            return head[: len(head) - found] + row[chosen.start :], _moved(chosen, -found), 0

        return self._apply(change)

    def slide(self, by: int) -> EditOutcome:
        """Move the selection, pushing the residues ahead of it into the nearest gaps."""

        def change(row: str, chosen: range) -> tuple[str, range, int]:
            head, block, tail = _cut(row, chosen)
            room = GAP * _bounded(abs(by))
            if by >= 0:
                return head + room + block + tail.replace(GAP, "", by), _moved(chosen, by), 0
            overhang = max(0, -by - head.count(GAP))
            head = head[::-1].replace(GAP, "", -by)[::-1]
            return head + block + room + tail, _moved(chosen, by + overhang), overhang

        return self._apply(change)

    def pack(self, *, left: bool) -> EditOutcome:
        def change(row: str, chosen: range) -> tuple[str, range, int]:
            head, block, tail = _cut(row, chosen)
            _needed(block.count(GAP), "in the selection")
            justify = str.ljust if left else str.rjust
            return head + justify(block.replace(GAP, ""), len(block), GAP) + tail, chosen, 0

        return self._apply(change)

    def remove_gaps(self) -> EditOutcome:
        def change(row: str, chosen: range) -> tuple[str, range, int]:
            head, block, tail = _cut(row, chosen)
            found = _needed(block.count(GAP), "in the selection")
            return head + block.replace(GAP, "") + tail, chosen[: max(len(block) - found, 1)], 0

        return self._apply(change)

    def toggle_lock(self) -> EditOutcome:
        """Lock the selection, or if it is all locked, release the lock that holds it."""
        start, stop, locks = self.selection.start, self.selection.stop, self.gap_layout.locks
        touching = [lock for lock in locks if lock[0] <= stop and start <= lock[1]]
        holding = [lock for lock in touching if lock[0] <= start and stop <= lock[1]]
        edges = [start, stop, *(edge for lock in touching for edge in lock)]
        kept = [lock for lock in locks if lock not in (holding or touching)]
        kept += [] if holding else [(min(edges), max(edges))]
        return replace(self.gap_layout, locks=tuple(sorted(kept))), self.selection

    def _apply(self, change: _Change) -> EditOutcome:
        start, stop = free_part(self.gap_layout, self.selection, len(self.rows[0]))
        parts = [row[start:stop] for row in self.rows]
        parts[self.side], chosen, overhang = change(
            parts[self.side], _moved(self.selection, -start)
        )
        parts[1 - self.side] = GAP * overhang + parts[1 - self.side]
        # Columns of two gaps at either end of the part mean nothing.
        lead = min(len(part) - len(part.lstrip(GAP)) for part in parts)
        length = max(len(part.rstrip(GAP)) for part in parts)
        top, bottom = (part.ljust(length, GAP)[lead:length] for part in parts)
        gap_layout = spliced(
            self.gap_layout, self.rows, (start, stop), (top, bottom), overhang - lead
        )
        last = len(self.rows[0]) - (stop - start) + len(top) - 1
        first = min(max(start + chosen.start - lead, 0), last)
        return gap_layout, range(first, min(first + len(chosen), last + 1))


def free_part(gap_layout: GapLayout, selection: range, length: int) -> Span:
    """Return the unlocked columns around a selection, up to the nearest locks."""
    start, stop = 0, length
    for first, after in gap_layout.locks:
        if first < selection.stop and selection.start < after:
            raise EditError(f"Columns {first + 1:,} to {after:,} are locked. Unlock them first.")
        start, stop = (after, stop) if after <= selection.start else (start, min(stop, first))
    return start, stop


def spliced(
    gap_layout: GapLayout, rows: GappedRows, part: Span, new: GappedRows, shift: int = 0
) -> GapLayout:
    """Replace the columns `part`, which hold no lock, with the rows `new`.

    An end of the local alignment that lies among them moves by `shift`.
    """
    start, stop = part
    top, bottom = (row[:start] + each + row[stop:] for row, each in zip(rows, new, strict=True))
    end = start + len(new[0])

    def moved(edge: int, is_start: bool) -> int:
        if edge > stop or (edge == stop and (is_start or edge > start)):
            return edge + end - stop
        return edge if edge <= start else min(max(edge + shift, start), end)

    def span(old: Span) -> Span:
        first = moved(old[0], True)
        return first, max(first, moved(old[1], False))

    return GapLayout.of_rows(
        (top, bottom), gap_layout.core and span(gap_layout.core), tuple(map(span, gap_layout.locks))
    )


def _cut(row: str, chosen: range) -> tuple[str, str, str]:
    return row[: chosen.start], row[chosen.start : chosen.stop], row[chosen.stop :]


def _moved(columns: range, by: int) -> range:
    return range(columns.start + by, columns.stop + by)


def _needed(gaps: int, where: str) -> int:
    if not gaps:
        raise EditError(f"There is no gap {where} in this row, and residues cannot be changed.")
    return gaps


def _bounded(count: int) -> int:
    if count > MAX_COLUMNS:
        raise EditError(f"An alignment made by hand may have {MAX_COLUMNS:,} columns at most.")
    return count
