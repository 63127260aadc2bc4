"""Scores rows as they are given, and finds where two alignments of a pair differ."""

from dataclasses import dataclass

import numpy as np

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.columns import Columns, column_scores, gapped_rows, rewarded_in, spell_out
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Step
from pairlens.editing.gap_layout import GapLayout
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import EncodedPair


@dataclass(frozen=True, slots=True, eq=False)
class ScoredRows:
    """An edited alignment with its score and its columns."""

    alignment: Alignment
    columns: Columns
    """The columns as they are edited, including flanks and columns of two gaps."""
    scored_columns: range
    """The columns that count towards the score."""


@dataclass(frozen=True, slots=True)
class Difference:
    """A region where two alignments differ. It is bounded by pairs that both make, or by an end."""

    columns: range
    other_columns: range
    gain: Number
    """This alignment's score in the region, minus the other's."""

    def marked_in(self, length: int) -> range:
        """Return the columns to mark. If only the other alignment has any, mark the next one."""
        first = min(self.columns.start, length - 1)
        return self.columns or range(first, first + 1)


def score_layout(pair: EncodedPair, mode: Mode, gap_layout: GapLayout) -> ScoredRows:
    top, bottom = gap_layout.rows(pair.a, pair.b)
    columns = spell_out(pair, (0, 0), (top, bottom))
    scored_columns = _charged(columns, mode, gap_layout)
    kept = scored_columns if mode is Mode.LOCAL else range(len(columns))
    i, j = columns.path[:, kept.start].tolist()
    score = _score(pair, columns, scored_columns)
    return ScoredRows(
        Alignment(pair, mode, (i, j), columns.steps_in(kept), score), columns, scored_columns
    )


def score_steps(pair: EncodedPair, mode: Mode, start: tuple[int, int], steps: bytes) -> Alignment:
    columns = spell_out(pair, start, gapped_rows(pair, start, steps))
    scored_columns = range(len(steps)) if mode is Mode.LOCAL else columns.without_free_ends(mode)
    return Alignment(pair, mode, start, steps, _score(pair, columns, scored_columns))


def _score(pair: EncodedPair, columns: Columns, scored_columns: range) -> Number:
    bonus = sum(each.bonus for each in rewarded_in(pair, columns, scored_columns))
    return pair.unscale(column_scores(pair, columns, scored_columns).sum() + bonus)


def _charged(columns: Columns, mode: Mode, gap_layout: GapLayout) -> range:
    if mode is not Mode.LOCAL:
        return columns.without_free_ends(mode)
    steps, pair = columns.steps.tobytes(), bytes([Step.PAIR])
    start, stop = gap_layout.core or (max(steps.find(pair), 0), steps.rfind(pair) + 1)
    return range(min(start, len(steps)), min(stop, len(steps)))


def differences(
    pair: EncodedPair, this: tuple[Columns, range], other: tuple[Columns, range]
) -> list[Difference]:
    """Return the regions where two alignments of a pair differ.

    Each alignment is given as its columns and the range of them that is scored. After a shared pair
    both are in the same state, so the gains add up to the difference of their scores.
    """
    partners, sides = np.zeros((2, len(pair.a) + 1), np.int64), (this, other)
    where = np.zeros_like(partners)
    for k, (columns, scored_columns) in enumerate(sides):
        paired = scored_columns.start + np.flatnonzero(
            columns.steps[scored_columns.start : scored_columns.stop] == 0
        )
        i = columns.path[0, paired + 1]
        partners[k, i], where[k, i] = columns.path[1, paired + 1], paired
    shared = where[:, (partners[0] == partners[1]) & (partners[0] > 0)]
    starts, stops, sums, at_shared = [], [], [], []
    for (columns, scored_columns), marks in zip(sides, shared, strict=True):
        starts.append(np.append(scored_columns.start, marks + 1))
        stops.append(np.append(marks, scored_columns.stop))
        total = np.append(0, np.cumsum(column_scores(pair, columns, scored_columns)))
        sums.append(total[stops[-1]] - total[starts[-1]])
        at_shared.append(total[marks + 1] - total[marks])
    gains, found = sums[0] - sums[1], {}
    for k in np.flatnonzero((stops[0] > starts[0]) | (stops[1] > starts[1])).tolist():
        spans = [range(starts[side][k], stops[side][k]) for side in (0, 1)]
        if gains[k] or this[0].steps_in(spans[0]) != other[0].steps_in(spans[1]):
            found[k] = spans
    if found:  # a shared pair's context bonus may differ; that counts for the region before it
        places, uneven = np.array(list(found)), np.flatnonzero(lead := at_shared[0] - at_shared[1])
        np.add.at(gains, places[places.searchsorted(uneven, "right") - 1], lead[uneven])
    if pair.bonuses is not None and found:
        # A motif's bonus goes to the region nearest its start, and cancels if both earn it.
        rows = this[0].path[0, [spans[0].start for spans in found.values()]]
        for sign, side in zip((1, -1), sides, strict=True):
            for pairing in rewarded_in(pair, *side):
                distances = np.maximum(pairing.box[0] - rows, rows - pairing.box[1]).clip(min=0)
                gains[places[distances.argmin()]] += sign * pairing.bonus
    return [Difference(spans[0], spans[1], pair.unscale(gains[k])) for k, spans in found.items()]
