"""Manual gap edits.

Each edit works on one row or on a group of rows, and returns the new layout with the columns to
select next. Residues that an edit pushes along stop at the next lock, where gaps make up the
difference. So locked columns stay as they are, whatever happens beside them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from pairlens.editing.column_edits import annotated_by_vote
from pairlens.editing.gap_layout import (
    BLANK,
    MAX_COLUMNS,
    GapLayout,
    GappedRows,
    Span,
    check_size,
    gap_runs_of,
)
from pairlens.errors import EditError
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP

EditOutcome = tuple[GapLayout, range]
_Change = Callable[[str, range], tuple[str, range, int]]
"""An edit of a row's unlocked part.

It takes the part and the selection, and returns both as edited, with the number of columns by which
the row now starts before the other rows.
"""
_FILLED = "x"


@dataclass(frozen=True, slots=True)
class Editor:
    """Applies gap edits to the selected columns of the chosen rows.

    A group moves as one row that has a gap wherever all its rows have one. So its rows stay aligned
    with each other, and a gap is removed only where every one of them allows it.
    """

    gap_layout: GapLayout
    rows: GappedRows
    chosen: tuple[int, ...]
    selection: range
    locked_rows: frozenset[int] = frozenset()

    def insert_gaps(self, count: int) -> EditOutcome:
        def change(row: str, chosen: range) -> tuple[str, range, int]:
            inserted = row[: chosen.start] + GAP * _bounded(count) + row[chosen.start :]
            return inserted, _moved(chosen, count), 0

        return self._apply(change)

    def delete_gaps(self, count: int) -> EditOutcome:
        """Delete up to `count` gaps at the start of the selection."""

        def change(row: str, chosen: range) -> tuple[str, range, int]:
            rest = row[chosen.start :]
            found = self._needed(min(count, len(rest) - len(rest.lstrip(GAP))), "under the cursor")
            return row[: chosen.start] + rest[found:], chosen[:1], 0

        return self._apply(change)

    def delete_gaps_before(self, count: int) -> EditOutcome:
        def change(row: str, chosen: range) -> tuple[str, range, int]:
            head = row[: chosen.start]
            found = self._needed(min(count, len(head) - len(head.rstrip(GAP))), "before the cursor")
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
        """Push the selected residues of each row together, at one end of the selection."""

        def change(row: str, chosen: range) -> tuple[str, range, int]:
            head, block, tail = _cut(row, chosen)
            justify = str.ljust if left else str.rjust
            return head + justify(block.replace(GAP, ""), len(block), GAP) + tail, chosen, 0

        self._needed(self._selected_gaps(), "in the selection")
        return self._apply(change, as_group=False)

    def remove_gaps(self) -> EditOutcome:
        """Remove the selected gaps of each row."""

        def change(row: str, chosen: range) -> tuple[str, range, int]:
            head, block, tail = _cut(row, chosen)
            residues = block.replace(GAP, "")
            return head + residues + tail, chosen[: max(len(residues), 1)], 0

        self._needed(self._selected_gaps(), "in the selection")
        return self._apply(change, as_group=False)

    def toggle_lock(self) -> EditOutcome:
        """Lock the selection, or if it is all locked, release the lock that holds it."""
        start, stop, locks = self.selection.start, self.selection.stop, self.gap_layout.locks
        touching = [lock for lock in locks if lock[0] <= stop and start <= lock[1]]
        holding = [lock for lock in touching if lock[0] <= start and stop <= lock[1]]
        edges = [start, stop, *(edge for lock in touching for edge in lock)]
        kept = [lock for lock in locks if lock not in (holding or touching)]
        kept += [] if holding else [(min(edges), max(edges))]
        return replace(self.gap_layout, locks=tuple(sorted(kept))), self.selection

    def others(self) -> "Editor":
        """Return the editor of the same columns in all the rows that are not chosen."""
        chosen = set(self.chosen)
        if len(chosen) == len(self.rows):
            raise EditError("All the rows are selected, so there are no other rows.")
        return replace(self, chosen=tuple(k for k in range(len(self.rows)) if k not in chosen))

    def _selected_gaps(self) -> int:
        start, stop = self.selection.start, self.selection.stop
        return sum(self.rows[row].count(GAP, start, stop) for row in self.chosen)

    def _needed(self, gaps: int, where: str) -> int:
        if not gaps:
            rows = "this row" if len(self.chosen) == 1 else f"all these {len(self.chosen):,} rows"
            raise EditError(f"There is no gap {where} in {rows}, and residues cannot be changed.")
        return gaps

    def _apply(self, change: _Change, *, as_group: bool = True) -> EditOutcome:
        if not self.locked_rows.isdisjoint(self.chosen):
            raise EditError("That would change a locked row. Unlock it first.")
        old = self.gap_layout
        if 2 * len(self.chosen) <= len(self.rows) or not (old.tracks or old.hidden):
            return self._move_chosen(change, as_group)
        # What is attached to the columns stays with most of the rows, and these are the chosen.
        bare = replace(self, gap_layout=replace(old, tracks=(), hidden=()))
        new, selection = bare._move_chosen(change, as_group)
        lengths = ((k, len(self.rows[k]) - self.rows[k].count(GAP)) for k in self.chosen)
        return annotated_by_vote(old, new, lengths), selection

    def _move_chosen(self, change: _Change, as_group: bool) -> EditOutcome:
        width = len(self.rows[0])
        start, stop = free_part(self.gap_layout, self.selection, width)
        old, within = (
            [self.rows[k][start:stop] for k in self.chosen],
            _moved(self.selection, -start),
        )
        if as_group and len(old) > 1:
            parts, selection, overhang = _change_together(change, old, within)
        else:
            changed = [change(part, within) for part in old]
            parts, overhang = [part for part, _, _ in changed], changed[0][2]
            selection = max((chosen for _, chosen, _ in changed), key=len)
        new = dict(zip(self.chosen, parts, strict=True))
        lead, end = self._filled_extent(new, (start, stop), overhang)
        new = {row: part.ljust(end, GAP)[lead:end] for row, part in new.items()}
        gap_layout = spliced(self.gap_layout, self.rows, (start, stop), new, overhang - lead)
        last = width - (stop - start) + end - lead - 1
        first = min(max(start + selection.start - lead, 0), last)
        return gap_layout, range(first, min(first + len(selection), last + 1))

    def _filled_extent(self, new: Mapping[int, str], part: Span, overhang: int) -> Span:
        """Return the columns of the edited part, without the empty ones at its two ends."""
        start, stop = part
        lead = min(
            len(text) - len(text.lstrip(GAP)) if text.strip(GAP) else MAX_COLUMNS
            for text in new.values()
        )
        end = max(len(text.rstrip(GAP)) for text in new.values())
        others = ((row, GAP) for index, row in enumerate(self.rows) if index not in new)
        for text, blank in (*((track, BLANK) for _, track in self.gap_layout.tracks), *others):
            if lead <= overhang and end >= overhang + stop - start:
                break  # no other row can reach further
            if (text := text[start:stop]).strip(blank):
                lead = min(lead, overhang + len(text) - len(text.lstrip(blank)))
                end = max(end, overhang + len(text.rstrip(blank)))
        return min(lead, end), end


def _change_together(
    change: _Change, parts: list[str], selection: range
) -> tuple[list[str], range, int]:
    """Apply a change to the columns in which any of the rows has a residue."""
    letters = as_bytes("".join(parts)).reshape(len(parts), -1)
    filled = (letters != ord(GAP)).any(axis=0)
    outline = np.where(filled, ord(_FILLED), ord(GAP)).astype(np.uint8).tobytes().decode()
    outline, selection, overhang = change(outline, selection)
    check_size(len(parts), len(outline))
    moved = np.full((len(parts), len(outline)), ord(GAP), np.uint8)
    moved[:, as_bytes(outline) != ord(GAP)] = letters[:, filled]
    return [row.tobytes().decode() for row in moved], selection, overhang


def free_part(gap_layout: GapLayout, selection: range, length: int) -> Span:
    """Return the unlocked columns around a selection, up to the nearest locks."""
    start, stop = 0, length
    for first, after in gap_layout.locks:
        if first < selection.stop and selection.start < after:
            raise EditError(f"Columns {first + 1:,} to {after:,} are locked. Unlock them first.")
        start, stop = (after, stop) if after <= selection.start else (start, min(stop, first))
    return start, stop


def spliced(
    gap_layout: GapLayout, rows: GappedRows, part: Span, new: Mapping[int, str], shift: int = 0
) -> GapLayout:
    """Replace the columns `part`, which hold no lock, in the rows that `new` gives.

    In the other rows these columns move by `shift`, and are padded or cut to the new length. So do
    the tracks, the hidden columns and the ends of a local alignment.
    """
    (start, stop), width = part, len(rows[0])
    length = len(next(iter(new.values())))
    end, growth = start + length, length - (stop - start)
    check_size(len(rows), width + growth)

    def shifted(text: str, blank: str) -> str:
        moved = blank * max(shift, 0) + text[start + max(-shift, 0) : stop]
        return text[:start] + moved.ljust(length, blank)[:length] + text[stop:]

    gaps = list(gap_layout.gaps)
    if shift or (growth and stop < width):  # otherwise only their implied last gaps change
        gaps = [
            gaps[k] if k in new else gap_runs_of(shifted(row, GAP)) for k, row in enumerate(rows)
        ]
    for index, text in new.items():
        gaps[index] = gap_runs_of(rows[index][:start] + text + rows[index][stop:])

    def moved(edge: int, is_start: bool) -> int:
        if edge > stop or (edge == stop and (is_start or edge > start)):
            return edge + growth
        return edge if edge <= start else min(max(edge + shift, start), end)

    def span(old: Span) -> Span:
        first = moved(old[0], True)
        return first, max(first, moved(old[1], False))

    def hidden_span(old: Span) -> Span:
        """Columns that are added at the end of the part are not hidden with those before them."""
        first = moved(old[0], True) if old[0] != start else start + max(shift, 0)
        return first, (min(old[1] + shift, end) if start < old[1] <= stop else span(old)[1])

    return GapLayout(
        tuple(gaps),
        core=gap_layout.core and span(gap_layout.core),
        locks=tuple(map(span, gap_layout.locks)),
        width=width + growth if gap_layout.width else 0,
        hidden=tuple((x, y) for x, y in map(hidden_span, gap_layout.hidden) if x < y),
        tracks=tuple((name, shifted(text, BLANK)) for name, text in gap_layout.tracks),
    ).with_some_shown()


def _cut(row: str, chosen: range) -> tuple[str, str, str]:
    return row[: chosen.start], row[chosen.start : chosen.stop], row[chosen.stop :]


def _moved(columns: range, by: int) -> range:
    return range(columns.start + by, columns.stop + by)


def _bounded(count: int) -> int:
    if count > MAX_COLUMNS:
        raise EditError(f"An alignment made by hand may have {MAX_COLUMNS:,} columns at most.")
    return count
