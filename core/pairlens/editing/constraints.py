"""Constraints on an alignment: pairs of residues that must, or must not, be aligned."""

from dataclasses import dataclass, replace
from itertools import pairwise

from pairlens.alignment.states import Cell, Step, cell_after, moves_from
from pairlens.editing.pins import Pin
from pairlens.errors import EditError
from pairlens.sequences.sequence import Sequence


@dataclass(frozen=True, slots=True)
class Fixed:
    """Steps that an alignment must take, from a given cell."""

    start: Cell
    steps: bytes
    name: str

    @property
    def end(self) -> Cell:
        return cell_after(self.start, self.steps)


@dataclass(frozen=True, slots=True)
class Constraints:
    """The pinned and the forbidden pairs of residues, as cells of the DP matrix."""

    pins: tuple[Cell, ...] = ()
    forbidden: tuple[Cell, ...] = ()
    groups: tuple[Pin, ...] = ()
    """The pins of a multiple alignment, which has no cells. `of_two_rows` turns them into cells."""

    def of_two_rows(self, a: int, b: int) -> "Constraints":
        """Return what a multiple alignment's pins ask of two of its rows."""
        groups = (dict(group) for group in self.groups)
        cells = ((each[a] + 1, each[b] + 1) for each in groups if a in each and b in each)
        return Constraints(tuple(sorted(cells)))

    def toggling_pin(self, cell: Cell, a: Sequence, b: Sequence) -> "Constraints":
        changed = Constraints(_toggled(self.pins, cell), _without(self.forbidden, cell))
        changed.in_order([], a, b)
        return changed

    def toggling_ban(self, cell: Cell) -> "Constraints":
        return Constraints(_without(self.pins, cell), _toggled(self.forbidden, cell))

    def swapped(self) -> "Constraints":
        pins, forbidden = (sorted((j, i) for i, j in each) for each in (self.pins, self.forbidden))
        return Constraints(tuple(pins), tuple(forbidden))

    def between(self, start: Cell, end: Cell) -> "Constraints":
        inside = ((i, j) for i, j in self.pins if start[0] < i <= end[0] and start[1] < j <= end[1])
        return replace(self, pins=tuple(inside))

    def in_order(self, locks: list[Fixed], a: Sequence, b: Sequence) -> list[Fixed]:
        """Return the locks and the pins outside them, in the order of the alignment.

        Raise EditError if no alignment can satisfy them all.
        """
        paired = {
            (i, j): lock.name
            for lock in locks
            for i, j, step in moves_from(lock.start, lock.steps)
            if step == Step.PAIR
        }
        pins = {pin: f"the pin of {describe_cell(pin, a, b)}" for pin in self.pins}
        for cell in self.forbidden:
            if name := paired.get(cell) or pins.get(cell):
                raise EditError(f"{describe_cell(cell, a, b)} is forbidden, but {name} needs it.")
        pieces = locks + [
            Fixed((i - 1, j - 1), bytes([Step.PAIR]), name)
            for (i, j), name in pins.items()
            if (i, j) not in paired
        ]
        pieces.sort(key=lambda piece: piece.start)
        for before, after in pairwise(pieces):
            if any(end > start for end, start in zip(before.end, after.start, strict=True)):
                raise EditError(
                    f"No alignment has both {before.name} and {after.name}: "
                    "they cross, or share a residue."
                )
        return pieces


def describe_cell(cell: Cell, a: Sequence, b: Sequence) -> str:
    return f"A {a.position(cell[0] - 1)} with B {b.position(cell[1] - 1)}"


def _toggled(cells: tuple[Cell, ...], cell: Cell) -> tuple[Cell, ...]:
    return tuple(sorted(set(cells) ^ {cell}))


def _without(cells: tuple[Cell, ...], cell: Cell) -> tuple[Cell, ...]:
    return tuple(each for each in cells if each != cell)
