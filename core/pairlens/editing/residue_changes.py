"""A change of some residues of a sequence, and how what is tied to its residues follows it."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.gap_layout import BLANK, GapLayout, Span, check_size, gap_runs_at

Indices = NDArray[np.intp]


@dataclass(frozen=True, slots=True, eq=False)
class ResidueChange:
    """Where each residue of a sequence goes. A substituted residue is still the same residue."""

    successors: Indices
    """The new index of each old residue, or -1 if it is deleted. Residues keep their order."""
    length: int
    """The new number of residues. Those that succeed none are inserted."""

    def reversed(self) -> "ResidueChange":
        """Return the same change, seen from the other strand."""
        turned = self.successors[::-1]
        return ResidueChange(np.where(turned < 0, -1, self.length - 1 - turned), self.length)

    def within(self, before: int, after: int) -> "ResidueChange":
        """Return the change of a longer sequence, with so many residues on each side."""
        inside = np.where(self.successors < 0, -1, self.successors + before)
        tail = before + self.length + np.arange(after)
        return ResidueChange(
            np.concatenate((np.arange(before), inside, tail)), before + self.length + after
        )

    def part(self, old: Span, new: Span) -> "ResidueChange":
        """Return the change of a part of the sequence, given its old and its new span."""
        inside = self.successors[slice(*old)]
        return ResidueChange(np.where(inside < 0, -1, inside - new[0]), new[1] - new[0])

    def of_span(self, span: Span) -> Span | None:
        """Return the span from the first of these residues that is left to the last, if any is.
        The span may reach beyond the sequence, where nothing is deleted or inserted."""
        (start, stop), size = span, len(self.successors)
        inside = self.successors[max(start, 0) : max(stop, 0)]
        left, growth = inside[inside >= 0].tolist(), self.length - size
        if start < 0:
            left = [start, *left] if left else [start, min(stop, 0) - 1]
        if stop > size:
            left = [*(left or [max(start, size) + growth]), stop + growth - 1]
        return (left[0], left[-1] + 1) if left else None

    def of_track(self, text: str) -> str:
        """Return annotation that has a character for each residue. New residues have none."""
        marks, is_kept = np.full(self.length, BLANK), self.successors >= 0
        marks[self.successors[is_kept]] = np.array(list(text))[is_kept]
        return "".join(marks.tolist())

    def of_layout(self, layout: GapLayout, row: int, lengths: list[int]) -> GapLayout:
        """Return a layout after this change to one row. `lengths` holds each row's old residues.

        All the residues that are left stay aligned as they were. An inserted residue takes a gap
        beside its neighbour if the row has one there, and otherwise a new column.
        """
        ends = [layout.column_of(k, size - 1) + 1 for k, size in enumerate(lengths)]
        width, is_kept = max(layout.width, *ends), self.successors >= 0
        kept = layout.columns_of(row, lengths[row])[is_kept]
        indices = np.array([-1, *self.successors[is_kept], self.length])
        places = np.array([-1, *kept, width])
        inserted = np.diff(indices) - 1
        added = np.zeros(width + 1, np.intp)  # the new columns before each old one
        added[places[1:]] = (inserted - (np.diff(places) - 1)).clip(min=0)
        moved = np.arange(width + 1) + added.cumsum()
        check_size(len(lengths), int(moved[-1]))
        columns = np.full(self.length, -1)
        columns[indices[1:-1]] = moved[kept]
        first = int(inserted[0])  # those before the first kept residue lie just before it
        if len(kept):
            columns[:first] = moved[kept[0]] - first + np.arange(first)
        for index in np.flatnonzero(columns < 0).tolist():
            columns[index] = columns[index - 1] + 1 if index else 0
        gaps = list(layout.gaps)
        for other, size in enumerate(lengths if added.any() else ()):
            gaps[other] = gap_runs_at(moved[layout.columns_of(other, size)])
        gaps[row] = gap_runs_at(columns)
        last = [int(moved[end - 1]) + 1 for k, end in enumerate(ends) if k != row]
        width = int(moved[-1]) if layout.width else max(int(columns[-1]) + 1, *last)
        return _with_marks_moved(replace(layout, gaps=tuple(gaps)), moved, width)


def _with_marks_moved(layout: GapLayout, moved: Indices, width: int) -> GapLayout:
    """Move what is attached to the columns. `moved` holds the new place of each old column."""

    def span(old: Span) -> Span:
        start = min(int(moved[old[0]]), width)
        return start, min(int(moved[old[1] - 1]) + 1, width) if old[0] < old[1] else start

    def spans(olds: tuple[Span, ...]) -> tuple[Span, ...]:
        return tuple((start, stop) for start, stop in map(span, olds) if start < stop)

    tracks = ResidueChange(moved[:-1], width)
    return replace(
        layout,
        core=layout.core and span(layout.core),
        locks=spans(layout.locks),
        width=width if layout.width else 0,
        hidden=spans(layout.hidden),
        tracks=tuple((name, tracks.of_track(text)) for name, text in layout.tracks),
    )
