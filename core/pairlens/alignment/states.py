"""The kinds of column in an alignment, and the layers of the table that they give rise to."""

from enum import IntEnum


class Step(IntEnum):
    """In the order of preference that breaks ties, reading an alignment from its end."""

    PAIR = 0
    GAP_IN_B = 1
    """A residue of A over a gap: down the table."""
    GAP_IN_A = 2
    """A gap over a residue of B: across the table."""


class Layer(IntEnum):
    """The best score of two prefixes that end in each kind of column, and in any."""

    PAIR = Step.PAIR
    GAP_IN_B = Step.GAP_IN_B
    GAP_IN_A = Step.GAP_IN_A
    BEST = 3
