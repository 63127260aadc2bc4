"""The best sum-of-pairs alignment of three sequences (Comet, 1998, 1.4.1), with affine gaps.

A pair's gap runs on through a column in which both have a gap, so a cell keeps a score for each
way in which its three pairs may last have stepped. Thirteen such states can be reached.
"""

import math
from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.symbols import GAP_CODE
from pairlens.errors import LimitError, SequenceError
from pairlens.multiple.blocks import CodeGrid
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.progress import Progress

MAX_CELLS = 16_000_000
PAIRS = tuple(combinations(range(3), 2))
_BOTH = 3


def check_three(family: ScoredSet) -> None:
    """Refuse a set that is not three sequences, or whose DP matrix would be too large."""
    if len(family.members) != 3:
        raise SequenceError(
            f"The exact alignment is of three sequences, not {len(family.members):,}."
        )
    lengths = [len(record) for record in family.members.records]
    if math.prod(length + 1 for length in lengths) > MAX_CELLS:
        raise LimitError(
            "The exact alignment may have {:,} cells, and {:,} × {:,} × {:,} residues is past "
            "that. Three of 250 would fit.".format(MAX_CELLS, *lengths)
        )


@cache
def _states() -> NDArray[np.int64]:
    """Return a row for each transition: the state before, the state after, the sequences that the
    column holds as bits, and the pairs in which it opens a gap as bits."""
    states, ways = [(_BOTH,) * 3], []
    for number, state in enumerate(states):
        for column in range(1, 8):
            steps = [(column >> p & 1) + 2 * (column >> q & 1) for p, q in PAIRS]
            after = tuple(new or old for new, old in zip(steps, state, strict=True))
            if after not in states:
                states.append(after)  # type: ignore[arg-type]
            opens = sum((new not in (0, _BOTH, state[k])) << k for k, new in enumerate(steps))
            ways.append((number, states.index(after), column, opens))  # type: ignore[arg-type]
    return np.array(sorted(ways, key=lambda way: -way[2]), np.int64)


def best_of_three(family: ScoredSet, progress: Progress) -> CodeGrid:
    """Return the alignment with the best sum of pairs, in O(lmn) time and memory."""
    from pairlens.multiple.exact_kernels import UNREACHED, fill_plane

    check_three(family)
    pair, ways, (a, b, c) = family.pair, _states(), family.codes
    shape = len(a) + 1, len(b) + 1, len(c) + 1, int(ways[:, 1].max()) + 1
    taken, planes = np.empty(shape, np.uint8), np.empty((2, *shape[1:]), np.int64)
    costs, frees = (pair.gap_open, pair.gap_extend), family.mode is not Mode.GLOBAL
    for i in range(shape[0]):
        progress(i / shape[0])
        planes[i % 2] = UNREACHED
        fill_plane((a, b, c), pair.scores, costs, frees, ways, i, planes, taken)
    cell, state = np.array(shape[:3]) - 1, int(planes[len(a) % 2, -1, -1].argmax())
    columns = []
    while cell.any():
        state, _, column, _ = ways[taken[*cell, state]].tolist()
        columns.append(holds := column >> np.arange(3) & 1)
        cell -= holds
    grid = np.full((3, len(columns)), GAP_CODE, np.uint8)
    grid[np.array(columns[::-1], bool).T] = np.concatenate(family.codes)
    return grid
