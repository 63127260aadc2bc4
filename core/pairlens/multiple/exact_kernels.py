"""The sum of pairs: the DP matrix of three sequences, and the score of any rows."""

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import kernel

Ints = NDArray[np.int64]
Bytes = NDArray[np.uint8]
UNREACHED = -(2**62)


@kernel
def fill_plane(
    codes: tuple[Bytes, Bytes, Bytes],
    scores: Ints,
    costs: tuple[int, int],
    frees_ends: bool,
    ways: Ints,
    i: int,
    planes: Ints,
    taken: Bytes,
) -> None:
    """Fill the cells after i residues of the first sequence. `ways` are sorted by column."""
    for j in range(planes.shape[1]):
        for k in range(planes.shape[2]):
            cell, here = (i, j, k), planes[i % 2, j, k]
            if i + j + k == 0:
                here[0] = 0
            known, gain, scored_columns = 0, 0, 0
            for way in range(len(ways)):
                column = ways[way, 2]
                x, y, z = i - (column & 1), j - (column >> 1 & 1), k - (column >> 2)
                if min(x, y, z) < 0:
                    continue
                if column != known:
                    known, gain, scored_columns = column, 0, 0
                    for bit, p, q in ((1, 0, 1), (2, 0, 2), (4, 1, 2)):
                        if column >> p & column >> q & 1:
                            gain += scores[codes[p][cell[p] - 1], codes[q][cell[q] - 1]]
                        elif (column >> p | column >> q) & 1:
                            gapped = q if column >> p & 1 else p
                            if not frees_ends or 0 < cell[gapped] < len(codes[gapped]):
                                gain, scored_columns = gain - costs[1], scored_columns | bit
                opens = ways[way, 3] & scored_columns
                opening = (costs[0] - costs[1]) * ((opens & 1) + (opens >> 1 & 1) + (opens >> 2))
                score = planes[x % 2, y, z, ways[way, 0]] + gain - opening
                if score > here[ways[way, 1]]:
                    here[ways[way, 1]], taken[i, j, k, ways[way, 1]] = score, way
