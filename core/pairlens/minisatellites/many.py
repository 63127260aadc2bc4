"""The distances of all the pairs of a set of maps."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from pairlens.minisatellites.arches import Arches, encode_maps
from pairlens.minisatellites.costs import EventCosts
from pairlens.minisatellites.jumps import ArchJumps, Ints
from pairlens.progress import Progress
from pairlens.scoring.decimals import THOUSAND
from pairlens.sequences.maps import Map
from pairlens.threads import run_stoppable

_STEPS_PER_CALL = 2**25


def steps_for_all_pairs(maps: Sequence[Map]) -> float:
    """Estimate the work of comparing all pairs. Raise LimitError if a map is too large."""
    arches = sum(
        float((np.bincount(codes[np.diff(codes, prepend=-1) != 0]) ** 2).sum()) / 2
        for codes in encode_maps(maps)
    )
    units = sum(map(len, maps))
    return units * (arches + 2 * units)


def map_distances(
    maps: Sequence[Map], costs: EventCosts, threads: int, progress: Progress
) -> NDArray[np.float64]:
    """Return the distance matrix of maps that are not empty.

    The maps are compared in sorted order, so that neighbours share the DP rows of their common
    prefix.
    """
    from pairlens.minisatellites.map_kernels import fill_distances

    prices, encoded = costs.checked(), [tuple(each.tolist()) for each in encode_maps(maps)]
    distinct = sorted(set(encoded))
    parts = [Arches(np.array(each), prices, lambda _: progress(0)).jumps for each in distinct]
    joined, starts = _joined(parts), np.cumsum([0, *map(len, distinct)])
    shared = np.array([0, *(_shared_prefix(*each) for each in pairwise(distinct))])
    longest, found = max(map(len, distinct)), np.zeros((len(distinct),) * 2, np.int64)
    per_call = max(_STEPS_PER_CALL // (longest * max(len(x.feet) + longest for x in parts)), 1)

    def compare(other: int, pulse: Progress) -> None:
        table = np.empty((longest + 1, len(distinct[other]) + 1), np.int64)
        for first in range(0, other, per_call):
            pulse(0)
            stop = min(first + per_call, other)
            fill_distances(
                joined,
                starts,
                shared,
                other=other,
                first=first,
                stop=stop,
                costs=prices,
                table=table,
                distances=found[other],
            )

    run_stoppable(compare, len(distinct), threads, lambda share: progress(share**2))
    places = {each: place for place, each in enumerate(distinct)}
    order = [places[each] for each in encoded]
    return np.asarray((found + found.T)[np.ix_(order, order)] / THOUSAND)


def _joined(parts: list[ArchJumps]) -> ArchJumps:
    counts: Ints = np.concatenate([[0], *(np.diff(each.firsts) for each in parts)])
    codes, _, feet, costs = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    return ArchJumps(codes, counts.cumsum(), feet, costs)


def _shared_prefix(one: tuple[int, ...], other: tuple[int, ...]) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((place for place, (x, y) in pairs if x != y), len(one))
