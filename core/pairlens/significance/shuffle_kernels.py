"""Shuffles sequences.

Each shuffle has its own random stream, seeded by its number, so the order of work does not matter.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import helper, kernel

Codes = NDArray[np.uint8]
Word = np.uint64
_STEP, _LOW = Word(0x9E3779B97F4A7C15), Word(0xFFFFFFFF)


@kernel
def shuffle_in_windows(
    codes: Codes, window: int, key: Word, numbers: NDArray[np.int64], shuffled: Codes
) -> None:
    draws = np.empty(window + 1, np.uint32)
    for row in range(len(numbers)):
        state, out = _mix(key + Word(numbers[row]) * _STEP), shuffled[row]
        for start in range(0, len(codes), window):
            stop = min(start + window, len(codes))
            state = _permute(codes[start:stop], out[start:stop], state, draws)


@kernel
def shuffle_keeping_pairs(
    codes: Codes, key: Word, numbers: NDArray[np.int64], shuffled: Codes
) -> None:
    """Shuffle while keeping the counts of adjacent pairs (Altschul and Erickson, 1985).

    A shuffle is a uniform Euler path through the graph of neighbouring letters. Each letter's last
    exit is drawn by the loop-erased walks of Wilson (1996).
    """
    letters, end = int(codes.max()) + 1, codes[-1]
    bounds = np.zeros(letters + 1, np.int64)
    for code in codes[:-1]:
        bounds[code + 1] += 1
    for letter in range(letters):
        bounds[letter + 1] += bounds[letter]
    exits, drawn = np.empty(len(codes), np.uint8), np.empty(len(codes), np.uint8)
    draws = np.empty(len(codes) + 1, np.uint32)
    used, last, in_tree = bounds.copy(), bounds.copy(), np.empty(letters, np.bool_)
    for k in range(len(codes) - 1):
        exits[used[codes[k]]] = codes[k + 1]
        used[codes[k]] += 1
    for row in range(len(numbers)):
        state = _mix(key + Word(numbers[row]) * _STEP)
        for letter in range(letters):
            in_tree[letter] = letter == end or bounds[letter] == bounds[letter + 1]
        for letter in range(letters):
            here = np.intp(letter)
            while not in_tree[here]:
                state += _STEP
                last[here] = bounds[here] + _below(_mix(state), bounds[here + 1] - bounds[here])
                here = np.intp(exits[last[here]])
            here = np.intp(letter)
            while not in_tree[here]:
                in_tree[here], here = True, np.intp(exits[last[here]])
        for letter in range(letters):
            start, stop = bounds[letter], bounds[letter + 1]
            used[letter] = start
            for k in range(start, stop):
                drawn[k] = exits[k]
            if letter != end and start < stop:
                stop -= 1
                drawn[last[letter]], drawn[stop] = exits[stop], exits[last[letter]]
            state = _permute(drawn[start:stop], drawn[start:stop], state, draws)
        shuffled[row, 0] = codes[0]
        for k in range(1, len(codes)):
            before = shuffled[row, k - 1]
            shuffled[row, k] = drawn[used[before]]
            used[before] += 1


@helper
def _permute(source: Codes, out: Codes, state: Word, draws: NDArray[np.uint32]) -> Word:
    """Permute by the inside-out Fisher-Yates shuffle.

    The random draws are made first, two from each 64-bit word, so that they vectorise.
    """
    words = (len(source) + 1) // 2
    for k in range(words):
        word = _mix(state + Word(k + 1) * _STEP)
        draws[Word(2 * k)] = _below(word, 2 * k + 1)
        draws[Word(2 * k + 1)] = _below(word >> Word(32), 2 * k + 2)
    for i in range(len(source)):
        j, code = draws[Word(i)], source[Word(i)]
        out[Word(i)] = out[j]
        out[j] = code
    return state + Word(words) * _STEP


@helper
def _below(word: Word, count: int) -> np.intp:
    return np.intp(((word & _LOW) * Word(count)) >> Word(32))


@helper
def _mix(word: Word) -> Word:
    """SplitMix64 (Steele, Lea and Flood, 2014)."""
    word = (word ^ (word >> Word(30))) * Word(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> Word(27))) * Word(0x94D049BB133111EB)
    return word ^ (word >> Word(31))
