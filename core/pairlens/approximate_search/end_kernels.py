"""String matching algorithms (Comet, 1998, 2.3 and B).

Each one marks, in `ends`, every residue at which an occurrence of the pattern ends.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import helper, kernel

Ints = NDArray[np.int64]
Codes = NDArray[np.uint8]
Flags = NDArray[np.bool_]


@helper
def _fill_borders(word: Codes, borders: Ints) -> None:
    """Store, for each prefix, the length of the longest shorter prefix that it ends with."""
    borders[0] = length = -1
    for i in range(len(word)):
        while length >= 0 and word[length] != word[i]:
            length = borders[length]
        length += 1
        borders[i + 1] = length


@kernel
def knuth_morris_pratt(
    word: Codes, same: Codes, codes: Codes, starts: Ints, lengths: Ints, ends: Flags
) -> None:
    """Search by Knuth-Morris-Pratt. `same` maps equivalent letters (T and U) to one code."""
    back = np.empty(len(word) + 1, np.int64)
    _fill_borders(word, back)
    for i in range(1, len(word)):
        if word[back[i]] == word[i]:
            back[i] = back[back[i]]
    for t in range(len(starts)):
        matched = 0
        for i in range(starts[t], starts[t] + lengths[t]):
            while matched >= 0 and word[matched] != same[codes[i]]:
                matched = back[matched]
            matched += 1
            if matched == len(word):
                ends[i], matched = True, back[matched]


@kernel
def boyer_moore(
    word: Codes, same: Codes, codes: Codes, starts: Ints, lengths: Ints, ends: Flags
) -> None:
    size, backwards = len(word), word[::-1].copy()
    borders, nearest = np.empty(size + 1, np.int64), np.full(len(same), size)
    _fill_borders(backwards, borders)
    shifts = np.full(size + 1, size - borders[size])  # by the length of the suffix that matched
    for i in range(size, 0, -1):
        shifts[borders[i]] = min(shifts[borders[i]], i - borders[i])
        nearest[backwards[i - 1]] = i - 1
    for t in range(len(starts)):
        end = starts[t] + size - 1
        while end < starts[t] + lengths[t]:
            matched = 0
            while matched < size and backwards[matched] == same[codes[end - matched]]:
                matched += 1
            if matched == size:
                ends[end] = True
                end += shifts[size]
            else:
                end += max(shifts[matched], nearest[same[codes[end - matched]]] - matched)


@kernel
def shift_and(
    masks: Ints, firsts: Ints, lasts: Ints, codes: Codes, starts: Ints, lengths: Ints, ends: Flags
) -> None:
    """Search by Shift-And for any number of exact patterns, laid end to end in the bits."""
    state = np.zeros(len(firsts), np.int64)
    for t in range(len(starts)):
        text = codes[starts[t] : starts[t] + lengths[t]]
        if len(state) == 1:  # the state fits in a register
            bits, first, last, own = 0, firsts[0], lasts[0], masks.ravel()
            for i in range(len(text)):
                bits = (bits << 1 | first) & own[text[i]]
                if bits & last:
                    ends[starts[t] + i] = True
            continue
        state[:] = 0
        for i in range(len(text)):
            for w in range(len(state) - 1, -1, -1):
                state[w] = (_shifted(state, w) | firsts[w]) & masks[text[i], w]
                if state[w] & lasts[w]:
                    ends[starts[t] + i] = True


@helper
def _shifted(bits: Ints, w: int) -> int:
    return int(bits[w] << 1 | (bits[w - 1] >> 63 & 1 if w else 1))


@kernel
def wu_manber(
    masks: Ints,
    begun: Ints,
    lasts: Ints,
    edits: bool,
    codes: Codes,
    starts: Ints,
    lengths: Ints,
    ends: Flags,
) -> None:
    """Search by Wu-Manber. `begun` has the initial bits for each number of errors."""
    state, older = begun.copy(), np.zeros(len(lasts), np.int64)
    for t in range(len(starts)):
        state[:] = begun
        for i in range(starts[t], starts[t] + lengths[t]):
            for errors in range(len(state)):
                for w in range(len(lasts) - 1, -1, -1):
                    bits = _shifted(state[errors], w) & masks[codes[i], w]
                    if errors:
                        bits |= _shifted(older, w)
                    if errors and edits:
                        bits |= older[w] | _shifted(state[errors - 1], w)
                    older[w], state[errors, w] = state[errors, w], bits
            if state[-1, -1] & lasts[-1]:
                ends[i] = True


@kernel
def dynamic_programming(
    accepts: Flags,
    errors: int,
    gap: int,
    cuts_off: bool,
    codes: Codes,
    starts: Ints,
    lengths: Ints,
    ends: Flags,
) -> None:
    """Search by dynamic programming.

    With `cuts_off`, the cells past the last one with few enough errors are skipped (Ukkonen, 1985).
    """
    size = accepts.shape[1]
    row = np.empty(size, np.int64)
    for t in range(len(starts)):
        depth = min(errors + 1, size) if cuts_off else size
        for j in range(depth):
            row[j] = (j + 1) * gap
        for i in range(starts[t], starts[t] + lengths[t]):
            matches, diagonal, cell = accepts[codes[i]], 0, 0
            for j in range(depth):
                cell = min(diagonal + 1 - matches[j], row[j] + gap, cell + gap)
                diagonal, row[j] = row[j], cell
            if cell <= errors and depth == size:
                ends[i] = True
            elif cell <= errors:
                row[depth] = errors + 1
                depth += 1
            while cuts_off and depth > 1 and min(row[depth - 1], row[depth - 2]) > errors:
                depth -= 1


@kernel
def trace_back(accepts: Flags, band: int, codes: Codes, ends: Ints, firsts: Ints) -> Ints:
    """Return the length and the errors of the best occurrence at each end.

    An occurrence starts no earlier than its entry in `firsts`. Ties go to the one closest to the
    pattern in length, and then to the shorter.
    """
    size, many = accepts.shape[1], 2**30
    found, row = np.empty((len(ends), 2), np.int64), np.empty(2 * band + 2, np.int64)
    for h in range(len(ends)):
        for d in range(len(row)):  # d - band is how many more letters the text has used
            row[d] = d - band if band <= d <= 2 * band else many
        for j in range(1, size + 1):
            cell = many
            for d in range(2 * band + 1):
                i = ends[h] + 1 - (j + d - band)
                cell = min(cell, row[d + 1]) + 1
                if i < firsts[h] or i > ends[h] + 1:
                    cell = many
                elif i <= ends[h]:
                    cell = min(cell, row[d] + 1 - accepts[codes[i], size - j])
                row[d] = cell
        best = band
        for away in range(1, band + 1):
            for d in (band - away, band + away):
                best = d if row[d] < row[best] else best
        found[h, 0], found[h, 1] = size + best - band, row[best]
    return found


@kernel
def count_pairs(codes: Codes, starts: Ints, lengths: Ints, counts: Ints) -> None:
    """Count adjacent pairs of letters. The last row of `counts` counts each first letter."""
    for t in range(len(starts)):
        before = len(counts) - 1
        for i in range(starts[t], starts[t] + lengths[t]):
            counts[before, codes[i]] += 1
            before = int(codes[i])
