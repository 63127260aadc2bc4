"""The kinds of column in an alignment, and the matching layers of the DP matrix."""

from collections.abc import Iterator
from enum import IntEnum
from itertools import permutations

from pairlens.errors import ScoringError

Cell = tuple[int, int]
"""Cell (i, j) of a DP matrix. It also names the pair of residues i and j, counted from 1."""


class Step(IntEnum):
    """The kind of an alignment column, which is also a step through the DP matrix."""

    PAIR = 0
    GAP_IN_B = 1
    """A residue of A over a gap: a step down the DP matrix."""
    GAP_IN_A = 2
    """A gap over a residue of B: a step across the DP matrix."""


def moves_from(start: Cell, steps: bytes) -> Iterator[tuple[int, int, int]]:
    """Yield (i, j, step) for each step, where (i, j) is the cell that it leads into."""
    i, j = start
    for step in steps:
        i, j = i + (step != Step.GAP_IN_A), j + (step != Step.GAP_IN_B)
        yield i, j, step


def cell_after(start: Cell, steps: bytes) -> Cell:
    down, across = (len(steps) - steps.count(gap) for gap in (Step.GAP_IN_A, Step.GAP_IN_B))
    return start[0] + down, start[1] + across


class TiePolicy(IntEnum):
    """The six ways to break ties (Comet, 1998, table 2.2). Each takes the alignment that comes
    first when steps are compared in its order, from the last column back."""

    FIRST = 1
    SECOND = 2
    THIRD = 3
    FOURTH = 4
    FIFTH = 5
    SIXTH = 6

    @classmethod
    def numbered(cls, number: int) -> "TiePolicy":
        try:
            return cls(number)
        except ValueError:
            raise ScoringError(f"The policy is 1 to 6, not {number!r}.") from None

    @property
    def order(self) -> tuple[int, ...]:
        """The values of `Step`, the preferred one first."""
        return _ORDERS[self - 1]


_ORDERS = tuple(permutations(map(int, Step)))


class Layer(IntEnum):
    """A layer of the DP matrix: the best scores that end in one kind of column, or in any."""

    PAIR = Step.PAIR
    GAP_IN_B = Step.GAP_IN_B
    GAP_IN_A = Step.GAP_IN_A
    BEST = 3
