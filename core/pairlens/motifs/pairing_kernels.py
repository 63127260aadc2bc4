"""Aligns two occurrences of a shape (Comet, 1998, 4.3.1).

Fixed blocks are paired residue by residue, and each variable zone is aligned globally. Where an
occurrence can be cut into blocks in several ways, the best counts. The first column and the last
are pairs, so that no gap of the motif merges with one outside it.

`best[b, x, y]` is the score up to block b, with x residues of A more than the least, and y of B.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.motifs.rules import NONE, MotifScoringRules
from pairlens.motifs.scan_kernels import reach
from pairlens.motifs.shapes import Arrays
from pairlens.simd.jit import helper, kernel

_PAIR, _DOWN, _ACROSS = 0, 1, 2


@kernel
def pair_spans(
    rules: MotifScoringRules,
    shape: Arrays,
    spans: NDArray[np.int64],
    scores: NDArray[np.int64],
    steps: NDArray[np.uint8],
) -> int:
    """Score each row of `spans`: a start and stop in A, then a start and stop in B.

    Rows with the same starts should be neighbours. If `steps` is not empty, the steps of the last
    row are written at its end, and the index where they begin is returned.
    """
    blocks = shape.blocks
    slack, zone = blocks[-1, 2] - blocks[-1, 1] + 1, 1
    for b in range(len(blocks) - 1):
        if _is_variable(shape, b):
            zone = max(zone, blocks[b + 1, 2] - blocks[b, 2] + 1)
    best = np.empty((len(blocks), slack, slack), np.int64)
    came_from = np.empty((len(blocks), slack, slack), np.int64)
    cells = np.empty((3, zone, zone), np.int64)
    flags = np.empty((2, 2, blocks[-1, 2] + 1), np.bool_)
    i = j = x = y = -1
    for row in range(len(spans)):
        if spans[row, 0] != i or spans[row, 2] != j:
            i, j = spans[row, 0], spans[row, 2]
            _fill(rules, shape, i, j, best, came_from, cells, flags)
        x, y = spans[row, 1] - i - blocks[-1, 1], spans[row, 3] - j - blocks[-1, 1]
        scores[row] = best[-1, x, y]

    unwritten = len(steps)
    for b in range(len(blocks) - 2 if unwritten else -1, -1, -1):
        before_x, before_y = divmod(came_from[b + 1, x, y], slack)
        least = blocks[b + 1, 1] - blocks[b, 1]
        height, width = least + x - before_x, least + y - before_y
        x, y = before_x, before_y
        if _is_variable(shape, b):
            _fill_zone(
                rules, i + blocks[b, 1] + x, j + blocks[b, 1] + y, height, width, b == 0, cells
            )
            unwritten = _trace_zone(
                rules, cells, height, width, b == len(blocks) - 2, steps, unwritten
            )
        else:
            steps[unwritten - least : unwritten] = _PAIR
            unwritten -= least
    return unwritten


@helper
def _is_variable(shape: Arrays, block: int) -> bool:
    return bool(shape.runs[shape.blocks[block, 0], 1] < shape.runs[shape.blocks[block, 0], 2])


@helper
def _fill(
    rules: MotifScoringRules,
    shape: Arrays,
    i: int,
    j: int,
    best: NDArray[np.int64],
    came_from: NDArray[np.int64],
    cells: NDArray[np.int64],
    flags: NDArray[np.bool_],
) -> None:
    blocks, slack = shape.blocks, best.shape[1]
    best[0, 0, 0] = 0
    for b in range(len(blocks) - 1):
        runs, least = shape.runs[blocks[b, 0] : blocks[b + 1, 0]], blocks[b + 1, 1] - blocks[b, 1]
        for x in range(blocks[b + 1, 2] - blocks[b + 1, 1] + 1):
            for y in range(blocks[b + 1, 2] - blocks[b + 1, 1] + 1):
                best[b + 1, x, y] = NONE
        for x in range(blocks[b, 2] - blocks[b, 1] + 1):
            for y in range(blocks[b, 2] - blocks[b, 1] + 1):
                if best[b, x, y] == NONE:
                    continue
                top, left = i + blocks[b, 1] + x, j + blocks[b, 1] + y
                low_a, high_a = reach(rules.letters_a, top, len(rules.letters_a), runs, flags[0])
                low_b, high_b = reach(rules.letters_b, left, len(rules.letters_b), runs, flags[1])
                if low_a > high_a or low_b > high_b:
                    continue
                if _is_variable(shape, b):
                    _fill_zone(rules, top, left, high_a, high_b, b == 0, cells)
                for height in range(low_a, high_a + 1):
                    for width in range(low_b, high_b + 1):
                        if not (flags[0, 0, height] and flags[1, 0, width]):
                            continue
                        if not _is_variable(shape, b):
                            score = 0
                            for k in range(least):
                                score = _plus(score, _pair(rules, top + k, left + k))
                        elif b == len(blocks) - 2:
                            score = cells[_PAIR, height, width]
                        else:
                            score = _best_of(cells, height, width)
                        score = _plus(best[b, x, y], score)
                        to_x, to_y = x + height - least, y + width - least
                        if score > best[b + 1, to_x, to_y]:
                            best[b + 1, to_x, to_y] = score
                            came_from[b + 1, to_x, to_y] = x * slack + y


@helper
def _plus(one: int, other: int) -> int:
    return NONE if one == NONE or other == NONE else one + other


@helper
def _best_of(cells: NDArray[np.int64], r: int, c: int) -> int:
    best: int = max(cells[_PAIR, r, c], cells[_DOWN, r, c], cells[_ACROSS, r, c])
    return best


@helper
def _pair(rules: MotifScoringRules, i: int, j: int) -> int:
    score: int = rules.scores[rules.codes_a[i], rules.codes_b[j]]
    if len(rules.partners) and rules.partners[i] == j:
        return score + rules.reward
    if rules.only_partners:
        return NONE
    key = i * len(rules.codes_b) + j
    low, high = 0, len(rules.forbidden)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if rules.forbidden[middle] < key else (low, middle)
    return NONE if low < len(rules.forbidden) and rules.forbidden[low] == key else score


@helper
def _fill_zone(
    rules: MotifScoringRules,
    top: int,
    left: int,
    height: int,
    width: int,
    leads: bool,
    cells: NDArray[np.int64],
) -> None:
    """Align a variable zone by Gotoh (1982). An empty zone counts as ending in a pair."""
    for r in range(height + 1):
        for c in range(width + 1):
            pair, down, across = NONE if r or c else 0, NONE, NONE
            if r and c:
                pair = _plus(_best_of(cells, r - 1, c - 1), _pair(rules, top + r - 1, left + c - 1))
            if r and (c or not leads):
                opened = _plus(_best_of(cells, r - 1, c), -rules.gap_open)
                down = max(opened, _plus(cells[_DOWN, r - 1, c], -rules.gap_extend))
            if c and (r or not leads):
                opened = _plus(_best_of(cells, r, c - 1), -rules.gap_open)
                across = max(opened, _plus(cells[_ACROSS, r, c - 1], -rules.gap_extend))
            cells[_PAIR, r, c], cells[_DOWN, r, c], cells[_ACROSS, r, c] = pair, down, across


@helper
def _trace_zone(
    rules: MotifScoringRules,
    cells: NDArray[np.int64],
    r: int,
    c: int,
    ends: bool,
    steps: NDArray[np.uint8],
    unwritten: int,
) -> int:
    last = _PAIR
    while r or c:
        step, highest = _PAIR, NONE
        for each in range(1 if ends else 3):
            score = _plus(
                cells[each, r, c],
                rules.gap_open - rules.gap_extend if each == last and each != _PAIR else 0,
            )
            if score > highest:
                step, highest = each, score
        unwritten -= 1
        steps[unwritten] = step
        r, c, last, ends = r - (step != _ACROSS), c - (step != _DOWN), step, False
    return unwritten
