"""Aligns two maps, and keeps the DP matrix and the events that explain their distance."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pairlens.minisatellites.arches import Arch, Arches, encode_maps
from pairlens.minisatellites.costs import EventCosts, Thousandths
from pairlens.minisatellites.history import Event, events_between, replay
from pairlens.minisatellites.jumps import Ints
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.decimals import Number, to_number
from pairlens.sequences.maps import Map, separator_of

_STEPS_PER_CALL = 2**23


class Term(StrEnum):
    """The terms of the recurrence, in the order that breaks ties."""

    PAIR = "pair"
    COMPRESS = "compress"
    GENERATE = "generate"
    LOSE = "lose"
    GAIN = "gain"


class Move(NamedTuple):
    """One term of the recurrence, applied from one cell of the DP matrix to another."""

    term: Term
    start: tuple[int, int]
    end: tuple[int, int]
    cost: int
    """The cost in thousandths."""


@dataclass(frozen=True, eq=False)
class MapAlignment:
    """An optimal alignment of two minisatellite maps, with its DP matrix and its events."""

    maps: tuple[Map, Map]
    costs: EventCosts
    table: Ints
    """The distance, in thousandths, between the first i units of A and the first j of B."""
    _prices: Thousandths
    _arches: tuple[Arches, Arches]

    @property
    def distance(self) -> Number:
        """The distance between the maps.

        If one is empty, the other's last unit has no neighbour to contract into, and costs a full
        indel.
        """
        one_is_empty = 0 in map(len, self.maps) and self.table.size > 1
        surcharge = self._prices.indel - self._prices.lone if one_is_empty else 0
        return to_number(int(self.table[-1, -1]) + surcharge)

    def moves_into(self, i: int, j: int) -> Iterator[Move]:
        (a, b), lone = self.maps, self._prices.lone
        if i and j:
            cost = 0 if a.units[i - 1] == b.units[j - 1] else self._prices.mutation
            yield Move(Term.PAIR, (i - 1, j - 1), (i, j), cost)
        for foot, cost in self._arches[0].ending_at(i) if i else ():
            yield Move(Term.COMPRESS, (foot, j), (i, j), cost)
        for foot, cost in self._arches[1].ending_at(j) if j else ():
            yield Move(Term.GENERATE, (i, foot), (i, j), cost)
        if i:
            yield Move(Term.LOSE, (i - 1, j), (i, j), lone)
        if j:
            yield Move(Term.GAIN, (i, j - 1), (i, j), lone)

    def wins(self, move: Move) -> bool:
        return bool(self.table[move.start] + move.cost == self.table[move.end])

    @cached_property
    def path(self) -> list[Move]:
        moves, cell = [], (len(self.maps[0]), len(self.maps[1]))
        while any(cell):
            moves.append(next(filter(self.wins, self.moves_into(*cell))))
            cell = moves[-1].start
        return moves[::-1]

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        return [move.end for move in self.path if move.term is Term.PAIR]

    @cached_property
    def arches(self) -> tuple[list[Arch], list[Arch]]:
        """The arches that are compressed in A and generated in B. A plain copy counts as one."""
        a, b = (
            [
                arch
                for move in self.path
                if move.term is term
                for arch in self._arches[side].unfold((move.start[side], move.end[side]))
            ]
            for side, term in enumerate((Term.COMPRESS, Term.GENERATE))
        )
        return a, b

    @cached_property
    def events(self) -> list[Event]:
        units = self.maps[0].units, self.maps[1].units
        return events_between(units, self.pairs, self.arches, self._prices)

    def units_after(self, count: int) -> list[str]:
        units = list(self.maps[0].units)
        return [units, *replay(units, self.events[:count])][-1]

    def spelled_history(self) -> Iterator[tuple[Event, str]]:
        """Yield each event with the text of the map after it."""
        spell = separator_of(self.maps).join
        return zip(self.events, map(spell, replay(self.maps[0].units, self.events)), strict=True)

    def describe(self) -> str:
        a, b = (
            "{} (units {}–{})".format(x.id, *x.positions(0, len(x)))
            if len(x) < x.record_length
            else x.id
            for x in self.maps
        )
        count = len(self.events)
        return (
            f"Distance {self.distance} from {a} to {b}, in {count:,} "
            f"{'event' if count == 1 else 'events'}. {self.costs.describe()}."
        )


def align_maps(
    a: Map, b: Map, costs: EventCosts, progress: Progress = ignore_progress
) -> MapAlignment:
    """Align two maps in O(nm + m r² + n s²) steps, where they have r and s runs."""
    from pairlens.minisatellites.map_kernels import fill_rows

    prices = costs.checked()
    down, across = (
        Arches(codes, prices, part_of(progress, side / 8, (side + 1) / 8))
        for side, codes in enumerate(encode_maps((a, b)))
    )
    table = np.empty((len(a) + 1, len(b) + 1), np.int64)
    per_row = len(across.jumps.feet) + table.shape[1] * (2 + len(down.jumps.feet) // len(table))
    for start in range(0, len(table), rows := max(_STEPS_PER_CALL // per_row, 1)):
        progress(0.25 + 0.75 * start / len(table))
        fill_rows(down.jumps, across.jumps, prices, start, min(start + rows, len(table)), table)
    found = MapAlignment((a, b), costs, table, prices, (down, across))
    found.events  # noqa: B018  (computed now, to keep it off the window's thread)
    return found
