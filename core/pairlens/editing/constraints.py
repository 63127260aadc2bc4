"""What a person knows about a pair: residues that go together, and residues that do not."""

from dataclasses import dataclass, replace
from itertools import pairwise

from pairlens.alignment.states import Step
from pairlens.errors import EditError
from pairlens.sequences.sequence import Sequence

Cell = tuple[int, int]
"""Residue i of A with residue j of B, counted from 1."""


@dataclass(frozen=True, slots=True)
class Fixed:
    """Steps that an alignment must take, from a given cell."""

    start: Cell
    steps: bytes
    name: str

    @property
    def cells(self) -> list[Cell]:
        """The cell after each step."""
        (i, j), cells = self.start, []
        for step in self.steps:
            i, j = i + (step != Step.GAP_IN_A), j + (step != Step.GAP_IN_B)
            cells.append((i, j))
        return cells

    @property
    def end(self) -> Cell:
        return self.cells[-1]


@dataclass(frozen=True, slots=True)
class Constraints:
    pins: tuple[Cell, ...] = ()
    forbidden: tuple[Cell, ...] = ()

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
        """The locks and the pins outside them, if one alignment can honour them all."""
        paired = {
            cell: lock.name
            for lock in locks
            for cell, step in zip(lock.cells, lock.steps, strict=True)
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
