"""The events that turn one map into another, in an order in which they can happen."""

from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from pairlens.minisatellites.arches import Arch
from pairlens.minisatellites.costs import Thousandths


class Change(StrEnum):
    """The kind of an event in the history of a map."""

    AMPLIFICATION = "amplification"
    CONTRACTION = "contraction"
    MUTATION = "mutation"
    INSERTION = "insertion"
    DELETION = "deletion"


_OPPOSITES = {
    Change.CONTRACTION: Change.AMPLIFICATION,
    Change.DELETION: Change.INSERTION,
    Change.MUTATION: Change.MUTATION,
}


class Event(NamedTuple):
    """One step of the history that turns map A into map B."""

    kind: Change
    cost: int
    """The cost in thousandths."""
    place: int
    """The index of the unit that is added, removed or changed, in the map that holds it."""
    old: str | None
    new: str | None
    origin: tuple[int, int]
    """The original unit that the event concerns: its side, 0 for A, and its position, from 1."""

    def backwards(self) -> "Event":
        return self._replace(kind=_OPPOSITES[self.kind], old=self.new, new=self.old)

    def describe(self) -> str:
        what = f"{self.old} to {self.new}" if self.old and self.new else self.old or self.new
        return f"{self.kind.capitalize()} of {what}"


def replay(units: Iterable[str], events: Iterable[Event]) -> Iterator[list[str]]:
    """Yield the map after each event. The same list is yielded each time, changed in place."""
    now = list(units)
    for event in events:
        now[event.place : event.place + bool(event.old)] = [event.new] if event.new else []
        yield now


def events_between(
    units: tuple[Sequence[str], Sequence[str]],
    pairs: Sequence[tuple[int, int]],
    arches: tuple[Sequence[Arch], Sequence[Arch]],
    costs: Thousandths,
) -> list[Event]:
    """Return the events that turn A into B. First A shrinks to its paired units, then those mutate,
    and then the shrinking of B is played backwards.
    """
    shrinking = [
        list(_shrink(side, units[side], {pair[side] for pair in pairs}, arches[side], costs))
        for side in (0, 1)
    ]
    mutations = [
        Event(Change.MUTATION, costs.mutation, place, units[0][i - 1], units[1][j - 1], (0, i))
        for place, (i, j) in enumerate(pairs)
        if units[0][i - 1] != units[1][j - 1]
    ]
    return [*shrinking[0], *mutations, *(each.backwards() for each in reversed(shrinking[1]))]


def _shrink(
    side: int, units: Sequence[str], paired: set[int], arches: Sequence[Arch], costs: Thousandths
) -> Iterator[Event]:
    left = list(range(1, len(units) + 1))

    def remove(place: int, *, is_lone: bool) -> Iterator[Event]:
        origin, unit = (side, left[place]), units[left[place] - 1]
        if is_lone and (costs.indel == costs.lone or len(left) == 1):
            yield Event(Change.DELETION, costs.indel, place, unit, None, origin)
        else:
            neighbour = units[left[place - 1 if place else 1] - 1]
            if is_lone:
                yield Event(Change.MUTATION, costs.mutation, place, unit, neighbour, origin)
            yield Event(Change.CONTRACTION, costs.amplification, place, neighbour, None, origin)
        del left[place]

    for first, last in sorted(arches, reverse=True):
        place = left.index(first) + 1
        while left[place] != last:
            yield from remove(place, is_lone=True)
        yield from remove(place, is_lone=False)
    for position in [each for each in left if each not in paired]:
        yield from remove(left.index(position), is_lone=True)
