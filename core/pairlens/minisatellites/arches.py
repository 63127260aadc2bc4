"""Arches: stretches of a map that begin and end with one variant, and so can shrink to one unit."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from pairlens.errors import LimitError, SequenceError
from pairlens.minisatellites.costs import Thousandths
from pairlens.minisatellites.jumps import ArchJumps, Ints
from pairlens.progress import Progress
from pairlens.sequences.maps import Map, legend_of

MAX_UNITS, MAX_RUNS = 5000, 2000
_ROWS_PER_CALL = 32

Arch = tuple[int, int]
"""The positions, from 1, of an arch's feet: its first unit and its last."""


def encode_maps(maps: Sequence[Map]) -> list[Ints]:
    names = [name for name, _ in legend_of(maps)]
    if clash := next((x for x, y in pairwise(names) if x == y), None):
        raise SequenceError(f"Unit {clash} stands for different DNA in these maps' legends.")
    numbers: dict[str, int] = {}
    encoded = []
    for each in maps:
        if len(each) > MAX_UNITS:
            raise LimitError(
                f"A map may have {MAX_UNITS:,} units, and {each.id} has {len(each):,}. "
                "If it is DNA, turn its repeats into a map first."
            )
        codes = np.array([numbers.setdefault(x, len(numbers)) for x in each.units], np.int64)
        if (runs := np.count_nonzero(np.diff(codes)) + 1) > MAX_RUNS:
            raise LimitError(
                f"A map may have {MAX_RUNS:,} runs of like units, and {each.id} has {runs:,}."
            )
        encoded.append(codes)
    return encoded


class Arches:
    """The arches of one map, with the cost of compressing each.

    Runs of one variant are first cut to one unit, since each unit that is cut adds exactly one
    compatible arch.
    """

    def __init__(self, codes: Ints, costs: Thousandths, progress: Progress) -> None:
        from pairlens.minisatellites.map_kernels import count_compatible, list_jumps

        opens_run = np.append(True, codes[1:] != codes[:-1])[: len(codes)]
        self._runs, variants = opens_run.cumsum() - 1, codes[opens_run]
        self._counts = np.zeros((len(variants) + 1,) * 2, np.int16)
        for stop in range(len(variants), 0, -_ROWS_PER_CALL):
            progress((1 - stop / len(variants)) ** 3)
            count_compatible(variants, max(stop - _ROWS_PER_CALL, 0), stop, self._counts)
        self.jumps = ArchJumps(codes, *list_jumps(codes, self._runs, self._counts, costs))

    def most_compatible(self, first: Ints | int, last: Ints | int) -> Ints:
        """Return the size of the largest compatible set of arches from `first` to `last`."""
        left, right = self._runs[first - 1], self._runs[last - 1]
        return np.asarray(
            (self._counts[left, right] + last - first - right + left) * (last > first)
        )

    def ending_at(self, last: int) -> Iterator[tuple[int, int]]:
        """Yield the first foot and the cost of each arch worth trying that ends at `last`."""
        part = slice(*self.jumps.firsts[last - 1 : last + 1])
        return zip(self.jumps.feet[part].tolist(), self.jumps.costs[part].tolist(), strict=True)

    def unfold(self, whole: Arch) -> Iterator[Arch]:
        """Yield a largest set of compatible arches within `whole`."""
        waiting, codes = [whole], self.jumps.codes
        while waiting:
            first, last = waiting.pop()
            if last <= first:
                continue
            feet = first + np.flatnonzero(codes[first - 1 : last - 1] == codes[last - 1])
            sizes = self.most_compatible(first, feet) + 1 + self.most_compatible(feet + 1, last - 1)
            if len(fitting := feet[sizes == self.most_compatible(first, last)]):
                yield (foot := int(fitting[-1])), last
                waiting += [(first, foot), (foot + 1, last - 1)]
            else:
                waiting.append((first, last - 1))
