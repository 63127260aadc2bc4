"""Realigns some columns or some rows of a multiple alignment, honouring pins and locks.

Locked columns cut the work into parts. Aligning a part is a heuristic, so the part is replaced only
if that meets a pin, or makes it better: among few rows by the pairs that are expected to be right,
and otherwise by the sum of pairs.
"""

from collections.abc import Collection, Iterator

import numpy as np

from pairlens.alignment.symbols import GAP_CODE
from pairlens.editing.column_edits import ColumnMap, Move, carried_over, columns_by_vote
from pairlens.editing.gap_layout import GapLayout, check_size, mask_of, spans_of
from pairlens.editing.pins import Pin, is_met
from pairlens.errors import EditError
from pairlens.multiple.blocks import CodeGrid, spelled
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.pin_order import pins_by_part
from pairlens.multiple.placing import DEFAULT_PLACER, Placement, Placer
from pairlens.multiple.progressive import check_work
from pairlens.progress import Progress, ignore_progress, part_of

_SECONDS_A_LETTER = 2e-8  # to spell out and score the whole alignment, once for each part


def realign_columns(
    alignment: MultipleAlignment,
    columns: range,
    pins: tuple[Pin, ...] = (),
    locked_rows: Collection[int] = frozenset(),
    progress: Progress = ignore_progress,
    placer: Placer = DEFAULT_PLACER,
) -> tuple[GapLayout, range]:
    """Realign these columns, and return the new layout with the columns that they have become.

    Locked columns stay as they are, and locked rows stay aligned with each other. A pin with a
    residue in these columns is brought into one column, or an EditError says why it cannot be. If
    nothing improves, the alignment's own layout is returned.
    """
    if not 0 <= columns.start < columns.stop <= alignment.length:
        raise EditError(
            f"Columns {columns.start + 1:,} to {columns.stop:,} are not a range of this alignment, "
            f"whose columns run from 1 to {alignment.length:,}."
        )
    if len(locked_rows) == len(alignment.rows):
        raise EditError("All the rows are locked. Unlock some of them first.")
    realigned = _realigned(alignment, columns, pins, frozenset(locked_rows), progress, placer)
    growth = realigned.length - alignment.length
    return realigned.layout, range(columns.start, columns.stop + growth)


def realign_block(
    alignment: MultipleAlignment,
    rows: Collection[int],
    columns: range,
    pins: tuple[Pin, ...] = (),
    locked_rows: Collection[int] = frozenset(),
    progress: Progress = ignore_progress,
    placer: Placer = DEFAULT_PLACER,
) -> tuple[GapLayout, range]:
    """Realign these columns of these rows against the other rows, as `realign_columns` does.

    The others stay aligned with each other as they are, and a locked row counts as one of them.
    Only the pins with a residue in a realigned row are honoured.
    """
    if len(set(rows)) == len(alignment.rows):
        return realign_columns(alignment, columns, pins, locked_rows, progress, placer)
    if not (free := set(rows).difference(locked_rows)):
        raise EditError("Select a row that is not locked.")
    fixed = frozenset(range(len(alignment.rows))) - free
    asked = tuple(pin for pin in pins if any(row in free for row, _ in pin))
    return realign_columns(alignment, columns, asked, fixed, progress, placer)


def realign_rows(
    alignment: MultipleAlignment,
    rows: Collection[int],
    pins: tuple[Pin, ...] = (),
    locked_rows: Collection[int] = frozenset(),
    progress: Progress = ignore_progress,
    placer: Placer = DEFAULT_PLACER,
) -> GapLayout:
    """Realign these rows against the others, from end to end."""
    return realign_block(
        alignment, rows, range(alignment.length), pins, locked_rows, progress, placer
    )[0]


def _realigned(
    alignment: MultipleAlignment,
    columns: range,
    pins: tuple[Pin, ...],
    fixed: frozenset[int],
    progress: Progress,
    placer: Placer,
) -> MultipleAlignment:
    chosen = mask_of([(columns.start, columns.stop)], alignment.length)
    if not (parts := spans_of(chosen & ~mask_of(alignment.layout.locks, alignment.length))):
        raise EditError("All these columns are locked. Unlock some of them first.")
    pins_of_parts = pins_by_part(alignment, pins, columns, list(parts), fixed)
    placements = [
        Placement(alignment, range(*part), sorted(fixed), its_pins, placer)
        for part, its_pins in zip(parts, pins_of_parts, strict=True)
    ][::-1]  # from the right, so that the columns of the parts still to come keep their numbers
    scoring = len(alignment.rows) * alignment.length * _SECONDS_A_LETTER
    ends = np.cumsum([0, *(each.seconds() + scoring for each in placements)])
    check_work(ends[-1], "Realigning this", "Select fewer columns or rows.")
    shares, best = (ends / ends[-1]).tolist(), alignment
    alignment.precompute(part_of(progress, 0, 0))
    for done, placement in enumerate(placements):
        step = part_of(progress, shares[done], shares[done + 1])
        if (placed := placement.run(part_of(step, 0, 0.9))) is None:
            continue
        changed = _with_columns(best, placement, placed.grid, part_of(step, 0.9, 1))
        were_met = all(is_met(pin, alignment.layout) for pin in placement.pins)
        is_better = changed.score > best.score if placed.is_surer is None else placed.is_surer
        if is_better or not were_met:
            best = changed
    return best


def _with_columns(
    alignment: MultipleAlignment, placement: Placement, grid: CodeGrid, progress: Progress
) -> MultipleAlignment:
    """Return the alignment with a new grid in place of the placement's columns."""
    start, stop = placement.columns.start, placement.columns.stop
    growth = grid.shape[1] - (stop - start)
    check_size(len(grid), alignment.length + growth)
    inside = _successors(alignment, placement, grid, part_of(progress, 0, 0.5))
    columns = np.arange(alignment.length)
    columns[start:stop] = np.where(inside < 0, -1, inside + start)
    columns[stop:] += growth
    parts = zip(alignment.rows, spelled(grid), strict=True)
    rows = tuple(row[:start] + part + row[stop:] for row, part in parts)
    layout = carried_over(alignment.layout, rows, columns)
    changed = MultipleAlignment(alignment.records, layout, alignment.settings, rows=rows)
    changed.counts(part_of(progress, 0.5, 1))
    return changed


def _successors(
    alignment: MultipleAlignment, placement: Placement, grid: CodeGrid, progress: Progress
) -> ColumnMap:
    """Return the new column that inherits each old column's annotation, or -1. It is where the
    fixed rows' residues went, or else where most residues did."""
    part, fixed = slice(placement.columns.start, placement.columns.stop), set(placement.fixed)
    if not (alignment.layout.tracks or alignment.layout.hidden):
        return np.full(len(placement.columns), -1)

    def moves() -> Iterator[Move]:
        for row, new in enumerate(grid):
            progress(row / len(grid))
            here = np.flatnonzero(alignment.codes([row], part)[0] != GAP_CODE)
            yield here, np.flatnonzero(new != GAP_CODE), 2 * len(grid) if row in fixed else 1

    return columns_by_vote(moves(), len(placement.columns), grid.shape[1])
