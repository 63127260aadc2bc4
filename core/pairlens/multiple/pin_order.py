"""Decides whether, and in which order, a realignment can bring pins into their columns."""

from collections.abc import Collection

from pairlens.editing.gap_layout import Span
from pairlens.editing.pins import Pin, in_column_order
from pairlens.errors import EditError, some_of
from pairlens.multiple.multiple_alignment import MultipleAlignment

_BLOCK = -1
"""Stands for the rows that stay aligned with each other. Its residues are their columns."""


def pins_by_part(
    alignment: MultipleAlignment,
    pins: tuple[Pin, ...],
    columns: range,
    parts: list[Span],
    fixed: Collection[int],
) -> list[list[Pin]]:
    """Return the pins of each unlocked part of the columns, in the order that they are to take.

    Pins that lie wholly outside the columns are left alone. `fixed` holds the rows that stay
    aligned with each other. An EditError names a pin that cannot be met.
    """
    found: list[list[Pin]] = [[] for _ in parts]
    for pin in pins:
        places = [alignment.layout.column_of(*residue) for residue in pin]
        first, last = min(places), max(places)
        if not any(place in columns for place in places):
            continue
        holding = [k for k, (start, stop) in enumerate(parts) if start <= first and last < stop]
        if holding:
            found[holding[0]].append(pin)
        elif first not in columns or last not in columns:
            raise EditError(
                f"{_describe(alignment, pin)} reaches outside the selection. "
                f"Select columns {first + 1:,} to {last + 1:,} at least, or release the pin."
            )
        elif first < last:
            start, stop = next(x for x in alignment.layout.locks if x[0] <= last and first < x[1])
            raise EditError(
                f"{_describe(alignment, pin)} cannot be met while columns {start + 1:,} to "
                f"{stop:,} are locked."
            )
    return [_ordered(alignment, each, fixed) for each in found]


def _ordered(alignment: MultipleAlignment, pins: list[Pin], fixed: Collection[int]) -> list[Pin]:
    """Pins that meet in one column of the fixed rows become one pin."""
    column_of = alignment.layout.column_of
    merged: dict[object, list[tuple[int, int]]] = {}
    for pin in pins:
        held = {column_of(*residue) for residue in pin if residue[0] in fixed}
        if len(held) > 1:
            raise EditError(
                f"{_describe(alignment, pin)} would move rows against each other that are locked "
                "or not selected."
            )
        merged.setdefault(held.pop() if held else pin, []).extend(pin)
    originals = {}
    for key, residues in merged.items():
        free = [residue for residue in residues if residue[0] not in fixed]
        if len({row for row, _ in free}) < len(free):
            raise EditError(
                f"{_describe(alignment, tuple(residues))} would put two residues of one row into "
                "the same column, unless rows move that are locked or not selected."
            )
        block = [(_BLOCK, key)] if isinstance(key, int) else []
        originals[tuple(sorted(free + block))] = tuple(sorted(residues))

    def mean_column(pin: Pin) -> float:
        return sum(column_of(*residue) for residue in originals[pin]) / len(originals[pin])

    try:
        ordered = in_column_order(tuple(sorted(originals, key=mean_column)))
    except EditError:
        in_column_order(tuple(pins))
        raise EditError(
            "These pins cross, unless rows move that are locked or not selected."
        ) from None
    return [originals[pin] for pin in ordered]


def _describe(alignment: MultipleAlignment, pin: Pin) -> str:
    names = [f"{alignment.ids[row]} {alignment.records[row].position(k)}" for row, k in pin]
    return f"The pin of {some_of(names, 3)}"
