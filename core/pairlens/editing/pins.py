"""Pins of a multiple alignment: residues of any rows that belong in one column."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from itertools import pairwise

from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import EditError

Residue = tuple[int, int]
"""A row, and the 0-based index of a residue in it."""
Pin = tuple[Residue, ...]
"""Two or more residues of different rows, in the order of their rows."""


def with_pin(pins: tuple[Pin, ...], residues: Iterable[Residue]) -> tuple[Pin, ...]:
    """Pin these residues to each other, and to all that any of them is pinned to already."""
    joined = set(residues)
    if len(joined) < 2:
        raise EditError("A pin needs residues of at least two rows.")
    others = [pin for pin in pins if joined.isdisjoint(pin)]
    joined.update(*(pin for pin in pins if pin not in others))
    if len({row for row, _ in joined}) < len(joined):
        raise EditError("That would pin two residues of one row into the same column.")
    changed = tuple(sorted([*others, tuple(sorted(joined))]))
    in_column_order(changed)
    return changed


def without_residues(pins: tuple[Pin, ...], residues: Iterable[Residue]) -> tuple[Pin, ...]:
    """Release these residues. A pin that is left with one residue goes too."""
    released = set(residues)
    left = (tuple(each for each in pin if each not in released) for pin in pins)
    return tuple(sorted(pin for pin in left if len(pin) > 1))


def toggling(pins: tuple[Pin, ...], residues: Iterable[Residue]) -> tuple[Pin, ...]:
    """Release these residues if one pin holds them all, and otherwise pin them together."""
    chosen = set(residues)
    if chosen and any(chosen.issubset(pin) for pin in pins):
        return without_residues(pins, chosen)
    return with_pin(pins, chosen)


def in_column_order(pins: tuple[Pin, ...]) -> list[Pin]:
    """Return the pins in an order that one alignment can give them, or raise EditError. Of the pins
    that could come next, the one that was given first does."""
    order: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(range(len(pins)), ()))
    residues = sorted((residue, index) for index, pin in enumerate(pins) for residue in pin)
    for (first, before), (second, after) in pairwise(residues):
        if first[0] == second[0]:
            order.add(after, before)
    try:
        order.prepare()
    except CycleError:
        raise EditError("No alignment has all these pins: some of them cross.") from None
    ready: list[int] = []
    ordered = []
    while order.is_active():
        for index in order.get_ready():
            heappush(ready, index)
        order.done(index := heappop(ready))
        ordered.append(pins[index])
    return ordered


def is_met(pin: Pin, layout: GapLayout) -> bool:
    return len({layout.column_of(*residue) for residue in pin}) == 1
