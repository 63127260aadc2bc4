"""Finds the nucleotide sequences of a set that lie on the other strand than the rest."""

from collections.abc import Sequence as Listed

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import some_of
from pairlens.phylogeny.sequence_set import SequenceSet
from pairlens.scoring.encoding import as_bytes
from pairlens.sequences.sequence import Sequence

_WORD = 11
_MOST_WORDS = 4**_WORD // 20  # a fuller table would hold the words of both strands by chance
_LEAD = 10
"""How many more words than twice its own a reverse complement must share with the others."""
_BASES = np.full(256, -(4**_WORD), np.int64)  # a word with any other letter is then negative
_BASES[as_bytes("ACGTU")] = 0, 1, 2, 3, 3


def on_other_strand(records: Listed[Sequence], settled: int = 0) -> list[int]:
    """Return the places of the records that should be turned round.

    Each is compared by its words with the longer ones, as those are best turned. The strand of the
    first `settled` records counts as right, or else that of the majority.
    """
    seen, count, is_turned = np.zeros(4**_WORD, np.bool_), 0, np.zeros(len(records), np.bool_)
    unsettled = sorted(range(settled, len(records)), key=lambda k: -len(records[k]))
    for place in (*range(settled), *unsettled):
        if place < settled and count > _MOST_WORDS:
            continue
        forward, reverse = _words(records[place].residues)
        by_chance = len(forward) * count / len(seen)
        needed = 2 * max(seen[forward].sum(), by_chance) + _LEAD
        is_turned[place] = place >= settled and seen[reverse].sum() >= needed
        if count <= _MOST_WORDS:
            words = (reverse if is_turned[place] else forward)[:_MOST_WORDS]
            count += int(np.count_nonzero(~seen[words]))
            seen[words] = True
    if not settled and 2 * is_turned.sum() + is_turned[0] > len(records):
        is_turned = ~is_turned
    return [int(place) for place in np.flatnonzero(is_turned)]


def oriented(members: SequenceSet, strays: list[int], *, turn: bool) -> SequenceSet:
    """Return the set with a notice about these members, which are turned round if that is asked."""
    records = list(members.records)
    for place in strays if turn else ():
        records[place] = records[place].reverse_complement()
    notice = describe_other_strand([records[place].id for place in strays], turned=turn)
    return SequenceSet(tuple(records), (*members.notices, notice))


def describe_other_strand(names: list[str], *, turned: bool) -> str:
    listed, is_one = some_of(names, 5), len(names) == 1
    if turned:
        return f"{listed} {'was' if is_one else 'were'} on the other strand, and turned round."
    return (
        f"{listed} {'seems' if is_one else 'seem'} to be on the other strand than the rest, and "
        "cannot align well unless turned round."
    )


def _words(residues: str) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the words of a sequence and those of its reverse complement, as numbers."""
    bases, powers = _BASES[as_bytes(residues)], 4 ** np.arange(_WORD)
    if len(bases) < _WORD:
        return bases[:0], bases[:0]
    forward = np.convolve(bases, powers, "valid")
    reverse = np.convolve(3 - bases, powers[::-1], "valid")
    return forward[forward >= 0], reverse[forward >= 0]
