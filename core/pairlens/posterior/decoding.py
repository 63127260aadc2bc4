"""Finds the alignment with the most pairs expected to be right (Holmes and Durbin, 1998)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.states import Step
from pairlens.posterior.sparse import SparsePairs

Ints = NDArray[np.int64]
_LONGEST_STRAY = 3
STRAY_IN_PAIRS, STRAY_IN_SETS = 0.5, 0.12
"""The mean probability below which a few pairs are strays. Means over many rows are lower."""


class Corridor(NamedTuple):
    """Where each column of A may go, counted from 1.

    It lies after the `first` columns of B, and within the `last`: it is paired with one of the
    columns between them, or faces a gap there. If it `is_paired`, it may not face a gap.
    """

    first: Ints
    last: Ints
    is_paired: NDArray[np.bool_]

    @classmethod
    def open(cls, height: int, width: int) -> "Corridor":
        """Return the corridor that allows every alignment of so many columns of A and of B."""
        first = np.zeros(height + 1, np.int64)
        return cls(first, first + width, np.zeros(height + 1, np.bool_))

    def bounds(self) -> tuple[Ints, Ints]:
        """Return `first` and `last` for each column from 0, narrowed by those around it."""
        after, before = self.first + self.is_paired, self.last - self.is_paired
        first = np.maximum(self.first[1:], np.maximum.accumulate(after)[:-1])
        later = np.minimum.accumulate(np.append(before[2:], self.last[0])[::-1])[::-1]
        return first, np.minimum(self.last[1:], later)


def best_partners(
    pairs: SparsePairs,
    width: int,
    corridor: Corridor | None = None,
    stray_below: float = STRAY_IN_SETS,
) -> Ints:
    """Return the position in B that each of A is paired with, or -1.

    A few pairs between two gaps are left out if their mean is below `stray_below`. They would gain
    next to nothing, and scatter residues along a long gap.
    """
    from pairlens.posterior.chain_kernels import heaviest_chain

    if corridor is not None:
        (first, last), rows = corridor.bounds(), pairs.rows
        pairs = pairs.only((first[rows] <= pairs.columns) & (pairs.columns < last[rows]))
    partners, values = heaviest_chain(pairs, width)
    paired = np.flatnonzero(partners >= 0)
    diagonals = partners[paired] - paired
    runs = (np.diff(diagonals, prepend=diagonals[:1]) != 0).cumsum()
    sizes, sums = np.bincount(runs), np.bincount(runs, values[paired])
    is_stray = (sizes <= _LONGEST_STRAY) & (sums < stray_below * sizes)
    if not is_stray.all():
        partners[paired[is_stray[runs]]] = -1
    if corridor is not None:
        partners[corridor.is_paired[1:]] = first[corridor.is_paired[1:]]
    return partners


def steps_through(
    partners: Ints, width: int, corridor: Corridor | None = None
) -> NDArray[np.uint8]:
    """Return the steps of a whole alignment that makes these pairs.

    Between two of them, what both sequences have left over is paired too, as far as it goes. Such
    pairs are unlikely, but two gaps in a row would hold no right pair at all.
    """
    rows = np.flatnonzero(partners >= 0)
    own = np.arange(len(partners))
    stretch = rows.searchsorted(own, "right")
    places = own + np.append(0, partners[rows] - rows)[stretch]
    if len(rows):  # what comes before the first pair leans against it
        places[: rows[0]] += partners[rows[0]] - rows[0]
    low, high = np.zeros_like(own), np.append(partners[rows], width)[stretch]
    if corridor is not None:
        low, last = corridor.bounds()
        high = np.minimum(high, last)
    is_paired = (low <= places) & (places < high)
    places = np.minimum(np.maximum(places, low), high)
    columns = own + places - (is_paired.cumsum() - is_paired)
    steps = np.full(len(own) + width - int(is_paired.sum()), Step.GAP_IN_A, np.uint8)
    steps[columns] = np.where(is_paired, Step.PAIR, Step.GAP_IN_B)
    return steps
