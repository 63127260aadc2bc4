"""Aligns DNA with any succession of repeat units, by wraparound dynamic programming."""

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import kernel

Ints = NDArray[np.int64]
MISMATCH, INDEL = 2, 3


@kernel
def advance(
    dna: NDArray[np.uint8],
    start: int,
    stop: int,
    units: NDArray[np.uint8],
    edges: Ints,
    costs: Ints,
    origins: Ints,
    ends: Ints,
) -> None:
    """Fill the rows for bases `start` to `stop`.

    A cell's origin is where its unit began. `ends[i]` has the cost and the origin of the best unit
    that ends after i bases.
    """
    for i in range(start, stop):
        best, best_origin = 2**60, 0
        for unit in range(len(edges) - 1):
            diagonal, diagonal_origin = ends[i, 0], i
            cost, origin = diagonal + INDEL, i
            for place in range(edges[unit], edges[unit + 1]):
                cost += INDEL
                if costs[place] + INDEL < cost:
                    cost, origin = costs[place] + INDEL, origins[place]
                paired = diagonal + MISMATCH * (units[place] != dna[i])
                if paired <= cost:
                    cost, origin = paired, diagonal_origin
                diagonal, diagonal_origin = costs[place], origins[place]
                costs[place], origins[place] = cost, origin
            if cost < best:
                best, best_origin = cost, origin
        ends[i + 1, 0], ends[i + 1, 1] = best, best_origin
        for unit in range(len(edges) - 1):  # the next unit may lack its first bases
            for place in range(edges[unit], edges[unit + 1]):
                skipping = best + INDEL * (place - edges[unit] + 1)
                if skipping >= costs[place]:
                    break
                costs[place], origins[place] = skipping, i + 1
