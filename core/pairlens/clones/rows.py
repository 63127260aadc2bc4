"""Lays placed reads out under their reference, as the rows of an alignment."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.clones.check import CloneCheck
from pairlens.clones.placing import PlacedRead
from pairlens.editing.gap_layout import GapLayout, check_size, gap_runs_at


class ReadRows(NamedTuple):
    """The reference as row 0, and a row for each read."""

    origin: int
    """The index at which the row of a circular reference starts."""
    spans: list[tuple[int, int]]
    """The calls in each read's row, in the order in which they were made. A read that is set aside
    has only its first."""
    layout: GapLayout


def read_rows(check: CloneCheck, lengths: list[int]) -> ReadRows:
    """`lengths` are those of the whole reads."""
    size, origin = len(check.reference), _least_crossed(check)
    paths = [_on_one_turn(read, origin, size) for read in check.reads]
    room = np.zeros(size + 1, np.intp)  # for the calls that are inserted before each base
    for places, calls in paths:
        np.maximum.at(room, places[:-1] + 1, np.diff(calls) - 1)
    columns = np.arange(size) + room[:-1].cumsum()
    check_size(len(paths) + 1, width := int(columns[-1]) + 1)
    gaps, spans = [gap_runs_at(columns)], []
    for read, length, (places, calls) in zip(check.reads, lengths, paths, strict=True):
        first, stop = int(calls[0]), int(calls[-1]) + 1
        every = np.arange(first, stop)
        paired = calls.searchsorted(every, "right") - 1
        gaps.append(gap_runs_at(columns[places[paired]] + every - calls[paired]))
        spans.append((length - stop, length - first) if read.is_reverse else (first, stop))
    return ReadRows(origin, spans, GapLayout(tuple(gaps), width=width))


def _least_crossed(check: CloneCheck) -> int:
    """Cut a circle at its origin, unless that parts more reads than the start of some read does."""
    size, spans = len(check.reference), [read.span for read in check.reads if not read.failed]

    def crossing(cut: int) -> int:
        return sum(0 < (cut - start) % size < stop - start for start, stop in spans)

    return min([0, *(start for start, _ in spans)], key=crossing) if check.reference.circular else 0


def _on_one_turn(read: PlacedRead, origin: int, size: int) -> NDArray[np.intp]:
    """Return a read's pairs as indices into the row of the reference and into its calls. If the cut
    parts it, this is its longer piece."""
    if read.failed:
        return np.zeros((2, 1), np.intp)
    places, calls = read.pairs
    places = (places - origin) % size
    is_first = places >= places[0]
    return np.array([places, calls])[:, is_first if is_first.mean() >= 0.5 else ~is_first]
