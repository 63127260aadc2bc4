"""The recurrence of Bérard and Rivals, repaired: a lone unit costs u = min(indel, A + M).

D[i,j] = min(D[i-1,j-1] + (0 or M),  D[i-1,j] + u,  D[i,j-1] + u,
             D[l,j] + K(l,i) where s[l] = s[i],  D[i,l] + K(l,j) where r[l] = r[j])
K(l,i) = k A + (i - l - k) u, where k is the most compatible arches within l..i
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.minisatellites.costs import Thousandths
from pairlens.minisatellites.jumps import ArchJumps, Ints
from pairlens.simd.jit import helper, kernel

Counts = NDArray[np.int16]


@kernel
def count_compatible(variants: Ints, start: int, stop: int, counts: Counts) -> None:
    """Fill these rows of k, from those below: k(l,i) = max(k(l,i-1), k(l,h) + 1 + k(h+1,i-1))."""
    earlier = np.full(len(variants), -1)
    latest = np.full(variants.max() + 1, -1)
    for run in range(len(variants)):
        earlier[run], latest[variants[run]] = latest[variants[run]], run
    for first in range(stop - 1, start - 1, -1):
        for last in range(first + 1, len(variants)):
            best, foot = counts[first, last - 1], earlier[last]
            while foot >= first:
                best = max(best, counts[first, foot] + 1 + counts[foot + 1, last - 1])
                foot = earlier[foot]
            counts[first, last] = best


@kernel
def list_jumps(
    codes: Ints, runs: Ints, counts: Counts, costs: Thousandths
) -> tuple[Ints, Ints, Ints]:
    """List the arches worth trying that end at each unit, with their costs.

    Within a run only the previous unit is worth trying as a foot; at the start of a run, only the
    ends of runs are.
    """
    firsts = np.zeros(len(codes) + 1, np.int64)
    feet = np.empty(len(codes) + counts.size // 2, np.int64)
    prices, count = np.empty_like(feet), 0
    for last in range(len(codes)):
        for foot in range(last - 1, -1, -1):
            if codes[foot] == codes[last] and (foot == last - 1 or runs[foot + 1] != runs[foot]):
                lone = runs[last] - runs[foot] - counts[runs[foot], runs[last]]
                feet[count] = foot + 1
                prices[count] = (last - foot - lone) * costs.amplification + lone * costs.lone
                count += 1
                if foot == last - 1:
                    break
        firsts[last + 1] = count
    return firsts, feet[:count].copy(), prices[:count].copy()


@kernel
def fill_rows(
    a: ArchJumps, b: ArchJumps, costs: Thousandths, start: int, stop: int, table: Ints
) -> None:
    for i in range(start, stop):
        _fill_row(a, 0, b, 0, len(b.codes), costs, i, table)


@kernel
def fill_distances(
    maps: ArchJumps,
    starts: Ints,
    shared: Ints,
    other: int,
    first: int,
    stop: int,
    costs: Thousandths,
    table: Ints,
    distances: Ints,
) -> None:
    """Compute the distances from maps `first` to `stop` to map `other`.

    A row depends only on a prefix, so the rows that a map has `shared` with the one before it are
    reused.
    """
    width = starts[other + 1] - starts[other]
    for each in range(first, stop):
        height = starts[each + 1] - starts[each]
        for i in range(shared[each] + 1 if each > first else 0, height + 1):
            _fill_row(maps, starts[each], maps, starts[other], width, costs, i, table)
        distances[each] = table[height, width]


@helper
def _fill_row(
    a: ArchJumps,
    at_a: int,
    b: ArchJumps,
    at_b: int,
    width: int,
    costs: Thousandths,
    i: int,
    table: Ints,
) -> None:
    row, codes, firsts = table[i], b.codes[at_b:], b.firsts[at_b:]
    if i == 0:
        for j in range(width + 1):
            row[j] = j * costs.lone
    else:
        above, unit = table[i - 1], a.codes[at_a + i - 1]
        row[0] = above[0] + costs.lone
        for j in range(width):
            row[j + 1] = min(
                above[j] + costs.mutation * (codes[j] != unit), above[j + 1] + costs.lone
            )
        for jump in range(a.firsts[at_a + i - 1], a.firsts[at_a + i]):
            origin, cost = table[a.feet[jump]], a.costs[jump]
            for j in range(width + 1):
                row[j] = min(row[j], origin[j] + cost)
    best = row[0]
    for j in range(width):
        best = min(row[j + 1], best + costs.lone)
        for jump in range(np.uintp(firsts[j]), np.uintp(firsts[j + 1])):
            best = min(best, row[np.uintp(b.feet[jump])] + b.costs[jump])
        row[j + 1] = best
