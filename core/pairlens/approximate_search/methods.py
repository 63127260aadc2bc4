"""The algorithms that find where occurrences of a pattern end. All give the same ends."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from pairlens.approximate_search.query import CompiledQuery
from pairlens.automata.automaton import fill, room_for
from pairlens.batches.letters import encode
from pairlens.batches.scorer import Codes, Ints, Joined
from pairlens.errors import LimitError, ModelError
from pairlens.progress import Progress
from pairlens.scoring.matrix import RESIDUES
from pairlens.threads import run_each

Flags = NDArray[np.bool_]
Marker = Callable[[Codes, Ints, Ints, Flags], None]
"""A search function. It takes codes, the starts and lengths of texts, and the ends to mark."""

LAZY_STATES = 200_000
_CELLS_PER_CALL, _MAX_BITS = 2**25, 10**8


def _bits(flags: Flags) -> Ints:
    padded = np.zeros((*flags.shape[:-1], -(-flags.shape[-1] // 64) * 64), bool)
    padded[..., : flags.shape[-1]] = flags
    return np.packbits(padded, axis=-1, bitorder="little").view("<i8").astype(np.int64)


def _by_letters(name: str, word: CompiledQuery) -> Marker:
    from pairlens.approximate_search import end_kernels

    if word.errors or word.is_ambiguous:
        raise ModelError("That method takes neither errors nor ambiguity codes. Try automatic.")
    same = encode(RESIDUES.replace("U", "T") if word.nucleotides else RESIDUES)
    return partial(getattr(end_kernels, name), same[encode(word.letters)], same)


def _pieces(accepts: Flags, length: int) -> Marker:
    from pairlens.approximate_search.end_kernels import shift_and

    places = np.arange(accepts.shape[1]) % length
    return partial(shift_and, _bits(accepts), _bits(places == 0), _bits(places == length - 1))


def _shift_and(word: CompiledQuery) -> Marker:
    if word.errors:
        raise ModelError("Shift-And allows no errors. Use wu-manber, which does.")
    return _pieces(word.accepts, len(word))


def _wu_manber(word: CompiledQuery) -> Marker:
    from pairlens.approximate_search.end_kernels import wu_manber

    if len(word) * word.errors > _MAX_BITS:
        raise LimitError(f"For Wu-Manber, length times errors may be up to {_MAX_BITS:,}.")
    places = np.arange(len(word))
    begun = places < np.arange(word.errors + 1)[:, None] * (1 if word.edits else 0)
    masks, lasts = _bits(word.accepts), _bits(places == places[-1])
    return partial(wu_manber, masks, _bits(begun), lasts, word.edits)


def _table(word: CompiledQuery, *, cuts_off: bool = False) -> Marker:
    from pairlens.approximate_search.end_kernels import dynamic_programming

    return partial(dynamic_programming, word.accepts, word.errors, word.gap, cuts_off)


def _piece_places(word: CompiledQuery) -> Ints:
    """Return the pattern positions of the filter's pieces, one row for each piece.

    There is one more piece than errors, so every hit contains one exactly. Long pieces are
    shortened to save bits.
    """
    count = word.errors + 1
    step = len(word) // count
    return np.add.outer(np.arange(count) * step, np.arange(min(step, max(64 // count, 12))))


def _filter(word: CompiledQuery) -> Marker:
    """Filter by exact pieces, then verify (Baeza-Yates and Perleberg, 1996).

    Shift-And finds the pieces, since it handles IUPAC codes.
    """
    places, verify = _piece_places(word), _table(word, cuts_off=True)
    seek = _pieces(word.accepts[:, places.ravel()], places.shape[1])

    def mark(codes: Codes, starts: Ints, lengths: Ints, ends: Flags) -> None:
        origin, stops = starts[0], starts + lengths
        seeds = np.zeros(stops.max() - origin, bool)
        seek(codes[origin:], starts - origin, lengths, seeds)
        found = np.flatnonzero(seeds) + origin
        # The parts of a long record overlap, so a seed may lie in two of them, but never three.
        for side in (starts.searchsorted(found, "right") - 1, stops.searchsorted(found, "right")):
            low = np.maximum(found - word.span, starts[side])
            high = np.minimum(found + word.span, stops[side])
            apart = np.flatnonzero((low[1:] > high[:-1]) | (side[1:] != side[:-1]))
            if len(found):
                low, high = low[np.append(0, apart + 1)], high[np.append(apart, -1)]
                verify(codes, low, high - low, ends)
            if (starts[1:] >= stops[:-1]).all():
                break

    return mark


def automaton_marker(word: CompiledQuery, whole: Progress | None = None) -> Marker:
    """Return a search by automaton, whose states are made as the text needs them (3.12).

    If a progress callback is given as `whole`, all states are made at once and with no cut-off.
    Where the states do not fit, dynamic programming takes over.
    """
    from pairlens.automata.state_kernels import new_store, scan

    rules, letters = word.rules(cuts_off=whole is None)
    most = room_for(rules) if whole else room_for(rules, LAZY_STATES)
    store, table = new_store(rules, most, -word.errors), _table(word, cuts_off=True)
    if whole:
        fill(rules, store, whole)

    def mark(codes: Codes, starts: Ints, lengths: Ints, ends: Flags) -> None:
        done = scan(rules, store, letters, codes, starts=starts, lengths=lengths, ends=ends)
        if done < len(starts):
            table(codes, starts[done:], lengths[done:], ends)

    return mark


_MAKERS: dict[str, Callable[[CompiledQuery], Marker]] = {
    "kmp": partial(_by_letters, "knuth_morris_pratt"),
    "boyer-moore": partial(_by_letters, "boyer_moore"),
    "shift-and": _shift_and,
    "wu-manber": _wu_manber,
    "filter": _filter,
    "dp": _table,
    "automaton": automaton_marker,
}
METHODS = "automatic", *_MAKERS


def choose_method(word: CompiledQuery) -> str:
    """Choose the fastest method, as measured by `tests/benchmarks/words.py`.

    The filter wins as long as its pieces are rare by chance.
    """
    if not word.errors and not word.nucleotides and len(word) >= 16:
        return "boyer-moore"
    if not word.errors and len(word) <= 64:
        return "shift-and"
    standard = encode("ACGT" if word.nucleotides else "ACDEFGHIKLMNPQRSTVWY")
    places = _piece_places(word)
    chances = word.accepts[standard].mean(axis=0)[places].prod(axis=1)
    is_quick = chances.sum() * word.span * (word.errors + 2) < 0.1 * max(len(word) / 64, 1)
    return "filter" if is_quick else "automaton"


class EndFinder:
    """Finds where the occurrences of one pattern end, by a named or automatic method."""

    def __init__(self, word: CompiledQuery, method: str = METHODS[0]) -> None:
        if method not in METHODS:
            raise ModelError(f"The method is one of {', '.join(METHODS)}; not {method!r}.")
        self.word, self.method = word, choose_method(word) if method == METHODS[0] else method
        self.mark = _MAKERS[self.method](word)

    def ends(self, targets: Joined, threads: int, progress: Progress) -> Ints:
        """Return the index in `targets.codes` of the last residue of each occurrence."""
        span = self.word.span
        step = max(_CELLS_PER_CALL // span, 2 * span)
        counts = -(-targets.lengths // step)
        owners = np.arange(len(counts)).repeat(counts)
        offsets = (np.arange(len(owners)) - (counts.cumsum() - counts)[owners]) * step
        starts = targets.starts[owners] + offsets
        lengths = np.minimum(targets.lengths[owners] - offsets, step + span)
        firsts = np.flatnonzero(np.diff(lengths.cumsum() // step, prepend=-1)).tolist()
        parts, ends = (
            list(map(slice, firsts, [*firsts[1:], None])),
            np.zeros(len(targets.codes), bool),
        )

        def work(call: int) -> None:
            self.mark(targets.codes, starts[parts[call]], lengths[parts[call]], ends)

        # An automaton grows as it scans, so threads cannot share it.
        run_each(work, len(parts), 1 if self.method == "automaton" else threads, progress)
        return np.flatnonzero(ends)
