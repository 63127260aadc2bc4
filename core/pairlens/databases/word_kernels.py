"""The stages of BLAST (Altschul and others, 1990) and of FASTA (Pearson and Lipman, 1988).

A segment is a row of where it starts in the query and in the target, its length and its score.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import helper, kernel

Ints = NDArray[np.int64]
Codes = NDArray[np.uint8]
I, J, LENGTH, SCORE = range(4)  # noqa: E741
REGIONS, BAND = 10, 64
_LOW = -(2**60)


class Words(NamedTuple):
    """An index from each word to the places in the query that it matches."""

    length: int
    base: int
    digits: Ints
    """The digit that each letter has in the number of a word, or -1 if no word has the letter."""
    firsts: NDArray[np.int32]
    places: NDArray[np.int32]


@kernel
def extend_hits(
    query: Codes,
    words: Words,
    scores: Ints,
    drop: int,
    codes: Codes,
    starts: Ints,
    lengths: Ints,
    best: Ints,
    log: Ints,
) -> int:
    """Put each target's best segment in `best`, and return the number of word hits extended.

    As far as `log` has room, it gets each of those hits, followed by its segment.
    """
    reached, count = np.zeros(len(query) + lengths.max() + 1, np.int64), 0
    leading, origin = words.base ** (words.length - 1), 1
    for t in range(len(starts)):
        target, word, valid = codes[starts[t] : starts[t] + lengths[t]], 0, 0
        for end in range(len(target)):
            word, valid = _next_word(words, target, end, word, valid, leading)
            if valid < words.length:
                continue
            j = end + 1 - words.length
            for k in range(words.firsts[word], words.firsts[word + 1]):
                i = words.places[k]
                if reached[j - i + len(query)] > origin + j:
                    continue
                seed = 0
                for n in range(words.length):
                    seed += scores[query[i + n], target[j + n]]
                right, gain = _extend(query, target, scores, i + words.length, end + 1, 1, drop)
                left, more = _extend(query, target, scores, i - 1, j - 1, -1, drop)
                reached[j - i + len(query)] = origin + end + 1 + right
                length, score = left + words.length + right, seed + gain + more
                if 2 * count + 1 < len(log):
                    _put(log, 2 * count, i, j, words.length, seed)
                    _put(log, 2 * count + 1, i - left, j - left, length, score)
                count += 1
                if score > best[t, SCORE]:
                    _put(best, t, i - left, j - left, length, score)
        origin += len(target)  # so that what earlier targets reached need not be cleared
    return count


@kernel
def join_regions(
    query: Codes,
    words: Words,
    scores: Ints,
    costs: tuple[int, int, int],
    codes: Codes,
    starts: Ints,
    lengths: Ints,
    found: Ints,
    regions: Ints,
) -> None:
    """Put each target's init1 and initn in `found`, and the last one's regions in `regions`.

    `costs` are the worth of an identity in skipped residues, the cut-off, and the cost of a join.
    """
    runs = np.zeros((len(query) + lengths.max() + 1, 3), np.int64)  # its start, end and worth
    leading, chained = words.base ** (words.length - 1), np.zeros(REGIONS, np.int64)
    for t in range(len(starts)):
        target, word, valid = codes[starts[t] : starts[t] + lengths[t]], 0, 0
        regions[:] = 0
        for end in range(len(target)):
            word, valid = _next_word(words, target, end, word, valid, leading)
            if valid < words.length:
                continue
            for k in range(words.firsts[word], words.firsts[word + 1]):
                j = end + 1 - words.length
                diagonal = j - words.places[k] + len(query)
                apart = j - runs[diagonal, 1]
                if runs[diagonal, 2] <= max(apart, 0):
                    runs[diagonal, 0], runs[diagonal, 2], apart = j, 0, 0
                runs[diagonal, 1] = end + 1
                runs[diagonal, 2] += costs[0] * (words.length + min(apart, 0)) - max(apart, 0)
                if runs[diagonal, 2] > regions[REGIONS - 1, SCORE]:
                    first = runs[diagonal, 0]
                    _rank(
                        regions,
                        first - diagonal + len(query),
                        first,
                        end + 1 - first,
                        runs[diagonal, 2],
                    )
        runs[: len(query) + len(target) + 1, 2] = 0
        for r in range(REGIONS):
            _rescore(query, target, scores, regions, r)
        for r in range(1, REGIONS):
            _rise(regions, r)
        found[t, 0], found[t, 1] = regions[0, SCORE], _chain(regions, chained, costs[1], costs[2])


@kernel
def align_in_band(
    query: Codes, target: Codes, scores: Ints, opening: int, extension: int, diagonal: int
) -> tuple[int, int, int, Codes]:
    """Return the score, start and steps of the best local alignment near a diagonal."""
    cells = np.full((len(query) + 1, BAND + 3, 4), _LOW, np.int64)  # by step, then the best
    cells[:, :, 3] = 0
    shift, top, i, k = diagonal - BAND // 2 - 1, 0, 0, 0
    for row in range(1, len(query) + 1):
        for place in range(max(1, 1 - row - shift), min(BAND + 1, len(target) - row - shift) + 1):
            here, above, left = cells[row, place], cells[row - 1, place + 1], cells[row, place - 1]
            here[0] = (
                cells[row - 1, place, 3] + scores[query[row - 1], target[row + place + shift - 1]]
            )
            here[1] = max(above[3] - opening, above[1] - extension)
            here[2] = max(left[3] - opening, left[2] - extension)
            here[3] = max(here[0], here[1], here[2], 0)
            if here[3] > top:
                top, i, k = here[3], row, place
    steps, count, state = np.empty(len(query) + len(target), np.uint8), 0, 3
    while state < 3 or cells[i, k, 3] > 0:
        if state == 3:
            state = 0 if cells[i, k, 0] == cells[i, k, 3] else 1 + (cells[i, k, 1] < cells[i, k, 3])
        count += 1
        steps[len(steps) - count], score = state, cells[i, k, state]
        i, k = i - (state < 2), k + (state == 1) - (state == 2)
        if not state or cells[i, k, 3] - opening == score:
            state = 3
    return top, i, (i + k + shift) * (top > 0), steps[len(steps) - count :]


@helper
def _next_word(
    words: Words, target: Codes, end: int, word: int, valid: int, leading: int
) -> tuple[int, int]:
    """Return the word that ends here, and how many letters in a row can be part of a word."""
    digit = words.digits[target[end]]
    if digit < 0:
        return 0, 0
    if valid >= words.length:
        word -= leading * words.digits[target[end - words.length]]
    return word * words.base + digit, valid + 1


@helper
def _extend(
    query: Codes, target: Codes, scores: Ints, i: int, j: int, way: int, drop: int
) -> tuple[int, int]:
    """Extend until the score drops too far, and return the length and the score at its peak."""
    room = min(len(query) - i, len(target) - j) if way > 0 else min(i, j) + 1
    score = best = length = 0
    for n in range(room):
        score += scores[query[np.uintp(i + way * n)], target[np.uintp(j + way * n)]]
        if score > best:
            best, length = score, n + 1
        elif score < best - drop:
            break
    return length, best


@helper
def _put(segments: Ints, row: int, i: int, j: int, length: int, score: int) -> None:
    segments[row, I], segments[row, J] = i, j
    segments[row, LENGTH], segments[row, SCORE] = length, score


@helper
def _rank(regions: Ints, i: int, j: int, length: int, worth: int) -> None:
    """Keep a run among the best regions. A run that is listed already grows in its place."""
    row = 0
    while row < REGIONS - 1 and (regions[row, I] != i or regions[row, J] != j):
        row += 1
    if worth > regions[row, SCORE]:
        _put(regions, row, i, j, length, worth)
        _rise(regions, row)


@helper
def _rise(regions: Ints, row: int) -> None:
    while row and regions[row, SCORE] > regions[row - 1, SCORE]:
        for k in range(4):
            regions[row, k], regions[row - 1, k] = regions[row - 1, k], regions[row, k]
        row -= 1


@helper
def _rescore(query: Codes, target: Codes, scores: Ints, regions: Ints, row: int) -> None:
    """Trim a region to its best stretch under the matrix."""
    i, j, score, first = regions[row, I], regions[row, J], 0, 0
    length, regions[row, SCORE] = regions[row, LENGTH], 0
    for n in range(length):
        score += scores[query[i + n], target[j + n]]
        if score <= 0:
            score, first = 0, n + 1
        elif score > regions[row, SCORE]:
            _put(regions, row, i + first, j + first, n + 1 - first, score)


@helper
def _chain(regions: Ints, chained: Ints, cut_off: int, tree_method: int) -> int:
    """Return the best sum of regions over the cut-off that follow each other in both sequences."""
    count, best = 1, regions[0, SCORE]
    while count < REGIONS and regions[count, SCORE] > cut_off:
        count += 1
    for r in range(count):
        chained[r] = regions[r, SCORE]
    for _ in range(count - 1):
        for r in range(count):
            for p in range(count):
                length = regions[p, LENGTH]
                if min(regions[r, I] - regions[p, I], regions[r, J] - regions[p, J]) >= length:
                    chained[r] = max(chained[r], chained[p] + regions[r, SCORE] - tree_method)
                    best = max(best, chained[r])
    return int(best)
