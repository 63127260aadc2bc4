"""Hides stretches of low complexity, which score high with anything like them."""

from dataclasses import replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pairlens.batches.letters import encode
from pairlens.sequences.sequence import Sequence

_WINDOWS_AT_ONCE = 2**14


def masked(sequence: Sequence, *, nucleotides: bool) -> Sequence:
    """Return the sequence with its stretches of low complexity replaced by X or N.

    In a protein these are the windows of 12 residues with an entropy of 2.2 bits or less (Wootton
    and Federhen, 1993). In DNA they are the windows of 20 dinucleotides with 2 bits or less.
    """
    words = encode(sequence.residues).astype(np.int16)
    words, width, most = (words[:-1] * 27 + words[1:], 20, 2.0) if nucleotides else (words, 12, 2.2)
    if len(words) < width:
        return sequence
    windows, is_low = sliding_window_view(words, width), []
    for first in range(0, len(windows), _WINDOWS_AT_ONCE):
        part = windows[first : first + _WINDOWS_AT_ONCE]
        shares = (part[:, :, None] == part[:, None, :]).mean(axis=2)
        is_low.append(-np.log2(shares).mean(axis=1) <= most + 1e-9)
    hidden = np.convolve(np.concatenate(is_low), np.ones(width + nucleotides)) > 0
    letters = np.frombuffer(sequence.residues.encode(), np.uint8).copy()
    letters[hidden] = ord("N" if nucleotides else "X")
    return replace(sequence, residues=letters.tobytes().decode(), stated_kind=sequence.kind)
