"""Rows that are aligned already, as codes, and how two such blocks become one."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.states import Step
from pairlens.errors import LimitError
from pairlens.scoring.matrix import GAP, RESIDUES

Grid = NDArray[np.uint8]
SYMBOLS, GAP_CODE = RESIDUES + GAP, len(RESIDUES)
MOST_LETTERS = 2 * 10**8


class Block(NamedTuple):
    members: NDArray[np.intp]
    grid: Grid
    """A row for each member."""

    def only(self, chosen: NDArray[np.bool_]) -> "Block":
        """Without the columns that are then empty."""
        rows = self.grid[chosen]
        return Block(self.members[chosen], rows.compress((rows != GAP_CODE).any(axis=0), axis=1))

    def joined(self, other: "Block", steps: NDArray[np.uint8]) -> "Block":
        members = np.append(self.members, other.members)
        if len(members) * len(steps) > MOST_LETTERS:
            raise LimitError(f"A multiple alignment may have {MOST_LETTERS:,} letters and gaps.")
        grid = np.full((len(members), len(steps)), GAP_CODE, np.uint8)
        grid[: len(self.members), steps != Step.GAP_IN_A] = self.grid
        grid[len(self.members) :, steps != Step.GAP_IN_B] = other.grid
        return Block(members, grid)


def counts_in(grid: Grid, weights: NDArray[np.float64] | None = None) -> NDArray[np.float64]:
    """Of each symbol, by column."""
    from pairlens.multiple.profile_kernels import tally

    counts = np.zeros((grid.shape[1], len(SYMBOLS)))
    tally(grid, np.ones(len(grid)) if weights is None else weights, counts)
    return counts
