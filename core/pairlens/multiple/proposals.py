"""Proposes a realignment for a stretch that is in doubt."""

from collections.abc import Collection
from dataclasses import dataclass

from pairlens.editing.pins import Pin
from pairlens.errors import EditError
from pairlens.multiple.confidence import Confidence, RowComparisons
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.realigning import realign_columns
from pairlens.progress import Progress, part_of

_FLANK = 6
"""The columns on either side that are realigned too, since a gap may belong just outside."""


@dataclass(frozen=True, eq=False)
class Proposal:
    """An alignment that differs from another in some columns, and is surer there."""

    alignment: MultipleAlignment
    columns: range
    """The columns that were realigned, as the new alignment numbers them."""
    before: float
    after: float
    """The share of those columns' pairs that is expected to be right, as it was and as it is."""


def propose(
    compared: RowComparisons,
    present: Confidence,
    stretch: range,
    pins: tuple[Pin, ...],
    locked_rows: Collection[int],
    progress: Progress,
) -> Proposal | None:
    """Realign a stretch with its flanks. Return None unless that makes it surer."""
    old = present.alignment
    chosen = range(max(stretch.start - _FLANK, 0), min(stretch.stop + _FLANK, old.length))
    try:
        layout, columns = realign_columns(old, chosen, pins, locked_rows, part_of(progress, 0, 0.9))
    except EditError:  # the locks or the pins leave nothing to propose
        return None
    if layout.gaps == old.layout.gaps:
        return None
    new = compared.judge(old.with_layout(layout), part_of(progress, 0.9, 1))
    before, after = present.mean_of(chosen), new.mean_of(columns)
    is_surer = round(after, 2) > round(before, 2)
    return Proposal(new.alignment, columns, before, after) if is_surer else None
