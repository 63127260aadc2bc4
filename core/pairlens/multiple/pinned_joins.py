"""Joins blocks so that pinned residues end in one column, whatever the order of the joins."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from pairlens.alignment.symbols import GAP_CODE
from pairlens.editing.pins import Pin
from pairlens.multiple.blocks import AlignedBlock
from pairlens.posterior.decoding import Corridor
from pairlens.progress import Progress


class Joins(Protocol):
    """A way to align two blocks, in which a corridor limits where the columns of `a` may go."""

    def join(
        self, a: AlignedBlock, b: AlignedBlock, progress: Progress, corridor: Corridor | None = None
    ) -> AlignedBlock: ...


@dataclass(frozen=True)
class PinnedJoins:
    """Joins blocks, and keeps the pins in one order in all of them.

    Without that order, two blocks with different pins could be joined in a way that a third block,
    which has both pins, contradicts.
    """

    joins: Joins
    pins_of: dict[int, list[tuple[int, int]]]
    """For each member with pins: the rank of each pin, and the index of the member's residue."""

    @classmethod
    def of(cls, joins: Joins, pins: Iterable[Pin]) -> "PinnedJoins":
        """Take pins that are in the order of their columns."""
        pins_of = defaultdict(list)
        for rank, pin in enumerate(pins):
            for member, residue in pin:
                pins_of[member].append((rank, residue))
        return cls(joins, dict(pins_of))

    def join(self, a: AlignedBlock, b: AlignedBlock, progress: Progress) -> AlignedBlock:
        in_a, in_b = self._columns(a), self._columns(b)
        corridor = Corridor.open(a.grid.shape[1], b.grid.shape[1])
        ranks = np.array(sorted(in_b), np.int64)
        columns = [-1, *(in_b[rank] for rank in ranks.tolist()), b.grid.shape[1]]
        for rank, column in in_a.items():
            corridor.is_paired[column + 1] = is_shared = rank in in_b
            if is_shared:
                first, last = in_b[rank], in_b[rank] + 1
            else:
                earlier = int(ranks.searchsorted(rank))
                first, last = columns[earlier] + 1, columns[earlier + 1]
            corridor.first[column + 1], corridor.last[column + 1] = first, last
        return self.joins.join(a, b, progress, corridor if in_a else None)

    def _columns(self, block: AlignedBlock) -> dict[int, int]:
        """Return the column of each pin that the block has, by the pin's rank."""
        found: dict[int, int] = {}
        for row, member in enumerate(block.members.tolist() if self.pins_of else ()):
            if new := [pin for pin in self.pins_of.get(member, ()) if pin[0] not in found]:
                columns = np.flatnonzero(block.grid[row] != GAP_CODE)
                found.update((rank, int(columns[residue])) for rank, residue in new)
        return found
