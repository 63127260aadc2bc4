"""Trims a read, finds its strand and its place on the reference, and collects what it shows."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import solve
from pairlens.clones.calls import GOOD, SURE, Calls
from pairlens.clones.changes import Change
from pairlens.clones.heterozygous import heterozygous_indel
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import encode_pair
from pairlens.scoring.matrix import GAP
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.reads import BASES, Read
from pairlens.sequences.sequence import Sequence

_SCORING = Scoring(None, 10, 0.25, match=2, mismatch=-4)
"""A long gap is cheap, so that a read is not clipped at a large deletion. Its opening is dear, so
that no gap reaches out to a chance match."""
_FEWEST_GOOD, _LEAST_SCORE, _LEAST_IDENTITY = 50, 60, 0.8


class Observation(NamedTuple):
    """A change that one read shows."""

    change: Change
    quality: int
    share: float | None = None
    """For a mixed signal, the share of it that has the change."""


@dataclass(frozen=True, eq=False)
class PlacedRead:
    """A read on the reference, or the reason why it is set aside."""

    name: str
    file: str
    problem: str = ""
    is_reverse: bool = False
    span: tuple[int, int] = (0, 0)
    """The bases of the reference that it covers, 0-based and half-open. Across the origin of a
    circle it ends beyond the length."""
    trim: tuple[int, int] = (0, 0)
    """The calls that are aligned, 0-based and half-open, in the order in which they were made."""
    clipped: tuple[int, int] = (0, 0)
    """How many good calls before and after the span do not match the reference."""
    identity: float = 0
    has_estimated_qualities: bool = False
    observations: tuple[Observation, ...] = field(default=(), repr=False)
    agreement: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64), repr=False)
    """For each base of the span, the quality with which the read confirms it, or else 0."""
    pairs: NDArray[np.intp] = field(default_factory=lambda: np.zeros((2, 0), np.intp), repr=False)
    """The indices of the paired bases, in the reference and in the calls on its strand."""

    @property
    def failed(self) -> bool:
        return bool(self.problem)


class _Path(NamedTuple):
    """The indices of the paired bases of a local alignment, in the reference and in the calls."""

    score: float
    reference: NDArray[np.intp]
    calls: NDArray[np.intp]


def place_read(
    read: Read, file: str, reference: str, progress: Progress, *, circular: bool
) -> PlacedRead:
    forward, length = Calls.of(read), len(reference)
    good, trim = (
        int((forward.qualities >= GOOD).sum()),
        range(*read.trim) if read.trim else forward.trim(),
    )
    if good < min(_FEWEST_GOOD, len(read.bases) / 2) or not trim:
        return PlacedRead(read.name, file, f"It failed: only {good} bases have quality {GOOD}")
    target = reference + reference[: min(2 * len(trim), length)] if circular else reference
    turned_trim = range(len(read.bases) - trim.stop, len(read.bases) - trim.start)
    strands = (forward, trim), (forward.turned(), turned_trim)
    paths = [
        _align(target, *x, part_of(progress, k / 2, k / 2 + 0.5)) for k, x in enumerate(strands)
    ]
    is_reverse = paths[1].score > paths[0].score
    (calls, trim), path = strands[is_reverse], paths[is_reverse]
    if path.score < min(_LEAST_SCORE, 1.5 * len(read.bases)):
        return PlacedRead(read.name, file, "It does not match the reference")
    if circular:  # a read that goes round more than once is compared only once
        is_kept = path.reference < path.reference[0] + length
        path = _Path(path.score, path.reference[is_kept], path.calls[is_kept])
    mixed = heterozygous_indel(calls, target, path.reference, path.calls, is_reverse=is_reverse)
    if mixed is not None:
        path = _Path(path.score, path.reference[mixed.is_clean], path.calls[mixed.is_clean])
    placed = _placed(read.name, file, calls, trim, path, target, is_reverse)
    if placed.identity < _LEAST_IDENTITY:
        return PlacedRead(read.name, file, f"It is only {100 * placed.identity:.0f} % identical")
    if mixed is not None:
        found = (*placed.observations, Observation(mixed.change, SURE, mixed.share))
        clipped = (0, placed.clipped[1]) if is_reverse else (placed.clipped[0], 0)
        placed = replace(placed, observations=found, clipped=clipped)
    return _on_the_first_turn(placed, reference) if circular else placed


def _align(target: str, calls: Calls, trim: range, progress: Progress) -> _Path:
    texts = target, calls.bases[trim.start : trim.stop]
    a, b = (Sequence(text, stated_kind=Kind.DNA) for text in texts)
    pair = encode_pair(a, b, _SCORING)
    alignment = solve(pair, Mode.LOCAL, threads=1, progress=progress)[1]
    filled = np.array([[letter != GAP for letter in row] for row in alignment.rows], np.bool_)
    (start, _), (first, _) = alignment.ranges
    indices = (filled.cumsum(axis=1) - 1)[:, filled.all(axis=0)]
    return _Path(alignment.score, start + indices[0], trim.start + first + indices[1])


def _placed(
    name: str, file: str, calls: Calls, trim: range, path: _Path, target: str, is_reverse: bool
) -> PlacedRead:
    start, stop = int(path.reference[0]), int(path.reference[-1]) + 1
    first, last = int(path.calls[0]), int(path.calls[-1]) + 1
    observations, agreement = (
        list(_observations(calls, path, target)),
        np.zeros(stop - start, np.int64),
    )
    pairs = zip(path.reference.tolist(), path.calls.tolist(), strict=True)
    is_same = np.array([target[j] == calls.bases[i] for j, i in pairs])
    agreement[path.reference - start] = calls.qualities[path.calls] * is_same
    for each in observations:
        around = each.change.is_indel and not each.change.reference
        agreement[
            max(each.change.start - around - start, 0) : each.change.stop + around - start
        ] = 0
    is_good = calls.qualities >= GOOD
    clipped = int(is_good[trim.start : first].sum()), int(is_good[last : trim.stop].sum())
    count = len(calls.bases)
    return PlacedRead(
        name,
        file,
        is_reverse=is_reverse,
        span=(start, stop),
        trim=(count - last, count - first) if is_reverse else (first, last),
        clipped=clipped,
        identity=float(is_same.mean()),
        has_estimated_qualities=calls.is_estimated,
        observations=tuple(observations),
        agreement=agreement,
        pairs=np.array([path.reference, path.calls]),
    )


def _observations(calls: Calls, path: _Path, target: str) -> Iterator[Observation]:
    """Yield the changes from left to right. An indel moves left, but not past the one before."""
    is_double, limit = calls.double_peaks(), 0
    before = int(path.reference[0]) - 1, int(path.calls[0]) - 1
    for j, i in zip(path.reference.tolist(), path.calls.tolist(), strict=True):
        if (j - 1, i - 1) != before:
            gap = Change(before[0] + 1, target[before[0] + 1 : j], calls.bases[before[1] + 1 : i])
            left, right = gap.leftmost(target, limit), gap.rightmost(target)
            repeat = slice(
                max(before[1] - gap.start + left.start, 0), i + right.start - gap.start + 1
            )
            yield Observation(left, int(calls.qualities[repeat].min()))
            limit = left.stop
        before = j, i
        if target[j] not in BASES:
            continue
        if is_double[i]:
            yield from _mixed(calls, i, j, target[j])
        elif calls.bases[i] in BASES and calls.bases[i] != target[j]:
            yield Observation(Change(j, target[j], calls.bases[i]), int(calls.qualities[i]))
            limit = j + 1


def _mixed(calls: Calls, index: int, position: int, base: str) -> Iterator[Observation]:
    """The base caller marks a double peak down, so its quality is that of the calls around it."""
    heights = calls.heights[index]
    quality = int(np.median(calls.qualities[max(index - 10, 0) : index + 11]))
    for peak in (two := heights.argsort()[-2:]).tolist():
        if BASES[peak] != base:
            share = float(heights[peak] / heights[two].sum())
            yield Observation(Change(position, base, BASES[peak]), quality, share)


def _on_the_first_turn(placed: PlacedRead, reference: str) -> PlacedRead:
    """Give a read on a circle the positions that count from the origin."""
    length = len(reference)
    turns = placed.span[0] // length * length
    moved = (
        each._replace(change=each.change._replace(start=each.change.start % length))
        for each in placed.observations
    )
    span = placed.span[0] - turns, placed.span[1] - turns
    return replace(placed, span=span, observations=tuple(moved))
