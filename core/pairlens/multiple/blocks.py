"""Rows that are aligned already, as codes, and how two such blocks become one."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.states import Step
from pairlens.alignment.symbols import GAP_CODE, SYMBOLS
from pairlens.editing.gap_layout import GappedRows, check_size
from pairlens.scoring.encoding import as_bytes

CodeGrid = NDArray[np.uint8]


class AlignedBlock(NamedTuple):
    """Some members of a set that are aligned with each other."""

    members: NDArray[np.intp]
    grid: CodeGrid
    """The codes of the letters and gaps, with a row for each member."""

    def only(self, chosen: NDArray[np.bool_]) -> "AlignedBlock":
        """Return the block of the chosen rows, without the columns that are then empty."""
        rows = self.grid[chosen]
        return AlignedBlock(
            self.members[chosen], rows.compress((rows != GAP_CODE).any(axis=0), axis=1)
        )

    def joined(self, other: "AlignedBlock", steps: NDArray[np.uint8]) -> "AlignedBlock":
        """Return one block, in which the columns of the two are aligned by `steps`."""
        members = np.append(self.members, other.members)
        check_size(len(members), len(steps))
        grid = np.full((len(members), len(steps)), GAP_CODE, np.uint8)
        grid[: len(self.members), steps != Step.GAP_IN_A] = self.grid
        grid[len(self.members) :, steps != Step.GAP_IN_B] = other.grid
        return AlignedBlock(members, grid)


def spelled(grid: CodeGrid) -> GappedRows:
    return tuple(as_bytes(SYMBOLS)[row].tobytes().decode() for row in grid)


def counts_in(grid: CodeGrid, weights: NDArray[np.float64] | None = None) -> NDArray[np.float64]:
    """Return the count, or the total weight, of each symbol in each column."""
    from pairlens.multiple.profile_kernels import tally

    counts = np.zeros((grid.shape[1], len(SYMBOLS)))
    tally(grid, np.ones(len(grid)) if weights is None else weights, counts)
    return counts
