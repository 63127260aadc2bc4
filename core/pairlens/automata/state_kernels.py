"""Makes the states of an automaton, either all in turn or when a scan first needs each."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.automata.rules import NO_FLOOR, TransitionRules
from pairlens.simd.jit import helper, kernel

Ints = NDArray[np.int64]


class Store(NamedTuple):
    """The states and transitions made so far.

    States count from 1, so that zeroed memory means "not yet known".
    """

    rows: NDArray[np.int32]
    """Each state's row minus its first cell. The row after the last state is a trial row."""
    moves: NDArray[np.uint32]
    """For each state: the offset in this array of each letter's next state, then a hit flag."""
    slots: NDArray[np.int32]
    """A hash table of the rows."""
    used: Ints
    least: int
    """The lowest score that counts as a hit."""


def new_store(rules: TransitionRules, most: int, least: int = 0) -> Store:
    store = Store(
        np.zeros((most + 2, rules.width), np.int32),
        np.zeros((most + 1) * (len(rules.gains) + 1), np.uint32),
        np.zeros(2 << most.bit_length(), np.int32),
        np.zeros(1, np.int64),
        least,
    )
    row = -rules.gap_open - np.arange(-1, rules.columns - 1) * rules.gap_extend
    row[0] = 0
    store.rows[1, : rules.columns] = row = row.clip(min=rules.floor)
    if rules.is_affine:
        store.rows[1, rules.columns : 2 * rules.columns] = row - rules.opens
    _begin(rules, store)
    return store


@kernel
def _begin(rules: TransitionRules, store: Store) -> None:
    _state_of_trial(rules, store)


@helper
def _state_of_trial(rules: TransitionRules, store: Store) -> int:
    """Find or add the state of the trial row. Return 0 if it is new and there is no room."""
    rows, trial, digest, mask = store.rows, store.used[0] + 1, 0, len(store.slots) - 1
    for j in range(rows.shape[1]):
        digest = (digest + rows[trial, j]) * 6364136223846793005 + 1442695040888963407
    slot = (digest >> 36) & mask
    while store.slots[slot]:
        known, j = int(store.slots[slot]), 0
        while j < rows.shape[1] and rows[known, j] == rows[trial, j]:
            j += 1
        if j == rows.shape[1]:
            return known
        slot = (slot + 1) & mask
    if trial == len(rows) - 1:
        return 0
    store.slots[slot] = store.used[0] = trial
    is_hit = rows[trial, len(rules.opens) - 1] >= store.least
    store.moves[(trial + 1) * (len(rules.gains) + 1) - 1] = is_hit
    return int(trial)


@helper
def _make_move(rules: TransitionRules, store: Store, state: int, letter: int) -> int:
    """Compute one transition, and return the offset of its next state, or 0 if it did not fit.

    An affine gap is stored as the score that a cell offers the cell below it, so that states that
    behave alike are equal.
    """
    old, new, columns = store.rows[state], store.rows[store.used[0] + 1], len(rules.opens)
    is_affine, across, first, best = rules.gap_open != rules.gap_extend, NO_FLOOR, 0, 0
    for j in range(columns):
        down = old[columns + j] if is_affine else old[j] - rules.opens[j]
        cell = max(down, across, rules.floor)
        if j:
            cell = max(cell, old[j - 1] + rules.gains[letter, j - 1])
        else:
            first = cell
        new[j], best = cell - first, max(best, cell)
        across = max(across - rules.gap_extend, cell - rules.gap_open)
        if is_affine:
            new[columns + j] = max(down - rules.extends[j], cell - rules.opens[j]) - first
    if rules.is_local:
        new[-1] = max(old[-1], best)
    stride = len(rules.gains) + 1
    place = _state_of_trial(rules, store) * stride
    store.moves[state * stride + letter] = place
    return place


@kernel
def expand(rules: TransitionRules, store: Store, first: int, stop: int) -> bool:
    """Make the transitions of these states. Return whether there was room."""
    for state in range(first, stop):
        for letter in range(len(rules.gains)):
            if not _make_move(rules, store, state, letter):
                return False
    return True


@kernel
def scan(
    rules: TransitionRules,
    store: Store,
    letters: NDArray[np.uint8],
    codes: NDArray[np.uint8],
    starts: Ints,
    lengths: Ints,
    ends: NDArray[np.bool_],
) -> int:
    """Mark the ends of hits. Return how many targets were done before room ran out."""
    moves, flag = store.moves, np.uint64(len(rules.gains))  # unsigned: no test for wrapping
    stride = flag + np.uint64(1)
    for t in range(len(starts)):
        text, place = codes[starts[t] : starts[t] + lengths[t]], stride
        for i in range(len(text)):
            letter = letters[text[i]]
            following = np.uint64(moves[place + np.uint64(letter)])
            if not following:
                state = np.int64(place // stride)
                following = np.uint64(_make_move(rules, store, int(state), int(np.int64(letter))))
                if not following:
                    return t
            place = following
            if moves[place + flag]:
                ends[starts[t] + i] = True
    return len(starts)
