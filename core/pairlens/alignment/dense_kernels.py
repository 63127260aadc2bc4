"""Fills a DP matrix under any gap costs, with Huang's (1994) bonus for nearby identities.

A gap opens from a cell's best score that does not end in such a gap, so a run is always charged as
one. Concave costs keep a stack of the cells worth opening from (Miller and Myers, 1988): a later
one can only beat an earlier one up to some length. Other costs try every length that is irregular.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.score_table import IMPOSSIBLE
from pairlens.scoring.model import Ints, Model
from pairlens.simd.jit import helper, kernel

PAIR, DOWN, ACROSS = range(3)
_PLACE, _WORTH, _UNTIL = range(3)


class Openings(NamedTuple):
    """The cells from which a gap may open, for each column or for the current row."""

    kept: Ints
    """[depth, line, field]: a stack under concave costs, and otherwise a ring of recent cells."""
    tops: Ints
    """[line]: the size of the stack, or otherwise the best score of a gap of regular length."""


class Diagonals(NamedTuple):
    """What the context bonus needs to know about each diagonal of the DP matrix."""

    best: Ints
    """The best score of an alignment whose last block of pairs holds the last identity."""
    last_identity: Ints


@kernel
def fill_rows(
    layers: Ints,
    rows: tuple[int, int],
    codes: tuple[NDArray[np.uint8], NDArray[np.uint8]],
    scores: Ints,
    model: Model,
    floor: int,
    down: Openings,
    across: Openings,
    diagonals: Diagonals,
) -> None:
    """Fill these rows. Row 0 and column 0 must be set already.

    `floor` is the score from which an alignment may start in any cell.
    """
    height, width = layers.shape[0] - 1, layers.shape[1] - 1
    for i in range(*rows):
        letter = codes[0][i - 1]
        across.tops[0] = IMPOSSIBLE if model.regular_from else 0
        for j in range(1, width + 1):
            before = max(layers[i - 1, j - 1, PAIR], layers[i - 1, j - 1, DOWN])
            before = max(before, layers[i - 1, j - 1, ACROSS], floor)
            score, diagonal = scores[letter, codes[1][j - 1]], j - i + height
            pair = before + score
            if model.context_bonus:
                onward, last = diagonals.best[diagonal] + score, diagonals.last_identity[diagonal]
                if model.identical[letter, codes[1][j - 1]]:
                    is_near = last > 0 and i - last <= model.context_length
                    onward = max(pair, onward + model.context_bonus) if is_near else pair
                    diagonals.last_identity[diagonal] = i
                    pair = onward
                diagonals.best[diagonal] = onward
            layers[i, j, PAIR] = pair
            above = max(layers[i - 1, j, PAIR], layers[i - 1, j, ACROSS], floor)
            layers[i, j, DOWN] = _gap(down, j, i, height, above, model.letters_a, model)
            left = max(layers[i, j - 1, PAIR], layers[i, j - 1, DOWN], floor)
            layers[i, j, ACROSS] = _gap(across, 0, j, width, left, model.letters_b, model)


@helper
def _gap(
    openings: Openings, line: int, place: int, last: int, before: int, letters: Ints, model: Model
) -> int:
    """Return the best score of a gap that ends at `place`, given the score just before it."""
    worth = before + letters[place - 1]
    if model.regular_from:
        best = _best_of_all(openings, line, place, worth, model.by_length, model.regular_from)
    else:
        best = _best_of_stack(openings, line, place, last, worth, model.by_length)
    return int(best - letters[place])


@helper
def _best_of_stack(
    openings: Openings, line: int, place: int, last: int, worth: int, costs: Ints
) -> int:
    kept, size, start = openings.kept, openings.tops[line], place - 1
    if size and kept[size - 1, line, _UNTIL] < place:
        size -= 1
    if not size or worth - costs[1] > _reach(kept, size - 1, line, place, costs):
        low = place
        while size:
            high = kept[size - 1, line, _UNTIL]
            if worth - costs[high - start] < _reach(kept, size - 1, line, high, costs):
                while high - low > 1:
                    middle = (low + high) // 2
                    if worth - costs[middle - start] > _reach(kept, size - 1, line, middle, costs):
                        low = middle
                    else:
                        high = middle
                break
            size, low = size - 1, high
        kept[size, line, _PLACE], kept[size, line, _WORTH] = start, worth
        kept[size, line, _UNTIL] = low if size else last
        size += 1
    openings.tops[line] = size
    return _reach(kept, size - 1, line, place, costs)


@helper
def _reach(kept: Ints, depth: int, line: int, place: int, costs: Ints) -> int:
    return int(kept[depth, line, _WORTH] - costs[place - kept[depth, line, _PLACE]])


@helper
def _best_of_all(
    openings: Openings, line: int, place: int, worth: int, costs: Ints, regular: int
) -> int:
    """Try every irregular gap length.

    The last `regular` places are kept in a ring, which runs along the last axis.
    """
    ring, best = openings.kept, IMPOSSIBLE
    slot = (place - 1) % regular
    ring[0, line, slot] = ring[0, line, slot + regular] = worth
    for length in range(1, min(regular, place) + 1):
        best = max(best, ring[0, line, np.uintp(slot + regular + 1 - length)] - costs[length])
    if place >= regular:
        longer = openings.tops[line] - (costs[regular + 1] - costs[regular])
        openings.tops[line] = max(longer, ring[0, line, slot + 1] - costs[regular])
        best = max(best, openings.tops[line])
    return best
