"""Finds the insertion or the deletion in one allele that makes a trace turn mixed."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.clones.calls import Calls, reverse_complement
from pairlens.clones.changes import Change
from pairlens.sequences.reads import BASES

_WINDOW, _CLEAN_BEFORE = 80, 30  # calls
_LONGEST = 60
_VISIBLE = 0.15  # of the tallest peak; both alleles are expected, so a low peak will do
_LEAST_FIT, _LEAST_DOUBLE = 0.85, 0.4

Indices = NDArray[np.intp]


class HeterozygousIndel(NamedTuple):
    """The change in one allele, and its share of the signal."""

    change: Change
    share: float
    is_clean: NDArray[np.bool_]
    """Which of the paired calls were sequenced before the trace turned mixed."""


def heterozygous_indel(
    calls: Calls, target: str, in_target: Indices, in_calls: Indices, *, is_reverse: bool
) -> HeterozygousIndel | None:
    """After such an indel the two peaks of each call are the reference, and the reference shifted
    by its length. The other arguments are those of a read that has been turned and aligned."""
    if not is_reverse:
        return _in_sequencing_order(calls, target, in_target, in_calls)
    size, count = len(target), len(calls.bases)
    found = _in_sequencing_order(
        calls.turned(),
        reverse_complement(target),
        size - 1 - in_target[::-1],
        count - 1 - in_calls[::-1],
    )
    if found is None:
        return None
    own = found.change
    change = Change(size - own.stop, *map(reverse_complement, own[1:]))
    return HeterozygousIndel(change.leftmost(target), found.share, found.is_clean[::-1])


def _in_sequencing_order(
    calls: Calls, target: str, in_target: Indices, in_calls: Indices
) -> HeterozygousIndel | None:
    codes = np.array([BASES.find(base) for base in target])
    is_double = calls.second_peaks >= _VISIBLE
    if (turn := _turning_point(is_double, in_calls)) is None:
        return None
    anchor = max(int(in_calls.searchsorted(turn - _CLEAN_BEFORE // 2)) - 1, 0)
    offset = int(in_target[anchor] - in_calls[anchor])
    two_tallest = calls.heights * (
        calls.heights >= np.maximum(calls.second_peaks, _VISIBLE)[:, None]
    )

    def peaks(indices: Indices, shift: int) -> NDArray[np.float64]:
        """Return the peak that each call has for the reference's base, so many bases on."""
        places = indices + offset + shift
        is_inside = (places >= 0) & (places < len(codes))
        own = codes[places.clip(0, len(codes) - 1)]
        return np.asarray(two_tallest[indices, own] * (is_inside & (own >= 0)))

    def tail(shift: int) -> Indices:
        start = turn + max(-shift, 0) + 5  # past the inserted bases
        return np.arange(
            start, min(start + _WINDOW, len(calls.bases), len(codes) - offset - max(shift, 0))
        )

    def fit(shift: int) -> float:
        own = tail(shift)
        return float(((peaks(own, shift) > 0) & (peaks(own, 0) > 0)).mean()) if len(own) > 30 else 0

    def explained(shift: int) -> float:
        """A shift by the unit of a repeat fits too, but accounts for none of the second peaks."""
        own = tail(shift)
        places = (own + offset).clip(0, len(codes) - 1)
        return fit(shift) * float(
            (codes[places] != codes[(places + shift).clip(0, len(codes) - 1)]).sum() > len(own) / 2
        )

    shift = max((k for k in range(-_LONGEST, _LONGEST + 1) if k), key=explained)
    if explained(shift) < _LEAST_FIT:
        return None
    near = np.arange(
        max(turn - _CLEAN_BEFORE // 2, 0), min(turn + _CLEAN_BEFORE // 2, len(calls.bases))
    )
    first = _first_mixed(near, is_double, shift, peaks)
    change = _change(calls, target, first, offset, shift)
    own, other = peaks(tail(shift), shift), peaks(tail(shift), 0)
    share = float(own.sum() / (own.sum() + other.sum()))
    return HeterozygousIndel(change.leftmost(target), share, in_calls < max(first, in_calls[0] + 1))


def _turning_point(is_double: NDArray[np.bool_], in_calls: Indices) -> int | None:
    """Return the call after which second peaks are far commoner than before, if there is one."""
    sums = np.append(0, is_double.cumsum())
    last = min(int(in_calls[-1]) + _CLEAN_BEFORE, len(is_double) - _WINDOW // 2)
    places = np.arange(int(in_calls[0]) + _CLEAN_BEFORE, last)
    if not len(places):
        return None
    before = (sums[places] - sums[places - _CLEAN_BEFORE]) / _CLEAN_BEFORE
    after = (sums[places + _WINDOW // 2] - sums[places]) / (_WINDOW // 2)
    best = int((after - before).argmax())
    return int(places[best]) if after[best] - before[best] >= _LEAST_DOUBLE else None


def _first_mixed(
    near: Indices,
    is_double: NDArray[np.bool_],
    shift: int,
    peaks: Callable[[Indices, int], NDArray[np.float64]],
) -> int:
    """Return the call at which the alleles part: the one that leaves the fewest calls unexplained,
    with single peaks before it and the shifted reference after it."""

    def unexplained(first: int) -> int:
        later = np.arange(
            first + max(-shift, 0), min(near[-1] + 1 + max(-shift, 0), len(is_double))
        )
        return int(is_double[near[0] : first].sum() + (peaks(later, shift) == 0).sum())

    return int(min(near.tolist(), key=unexplained))


def _change(calls: Calls, target: str, first: int, offset: int, shift: int) -> Change:
    start = first + offset
    if shift > 0:
        return Change(start, target[start : start + shift], "")
    inserted = []
    for heights, base in zip(calls.heights[first : first - shift], target[start:], strict=False):
        others = np.where([x == base for x in BASES], 0, heights)
        inserted.append(BASES[others.argmax()] if others.max() >= _VISIBLE else base)
    return Change(start, "", "".join(inserted))
