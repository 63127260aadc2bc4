"""How sure each residue and each column of a multiple alignment is.

Pairs of rows are compared as if they had never been aligned. A residue is as sure as those
comparisons make its pairs with the other residues of its column.
"""

from collections.abc import Iterable
from collections.abc import Sequence as Listed
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.gap_layout import spans_of
from pairlens.errors import EditError, LimitError, some_of
from pairlens.multiple.excerpt import excerpt
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.posterior_joins import PosteriorJoins, embedding_seconds
from pairlens.phylogeny.sequence_set import ScoredSet, SequenceSet
from pairlens.posterior.calibration import Calibration, calibration_for, evidence_of_kinship
from pairlens.posterior.pair_posterior import SECONDS_A_CELL, check_lengths
from pairlens.posterior.sparse import SparsePairs
from pairlens.posterior.sweeps import Floats
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.threads import run_stoppable, serial_matrix_products

Singles = NDArray[np.float32]
MAX_SECONDS = 120
"""The most that comparing the rows may be estimated to take."""
_AMPLE_SECONDS, _SECONDS_A_PAIR, _MOST_PARTNERS = 1.0, 5e-4, 16
_FEWEST_WITH_EVIDENCE = 150
"""Where the evidence of kinship would take long for all the pairs, the rest take the median."""
_UNSEEN = 0.1
"""The probability that is taken for a column in which no compared rows meet."""
_COLUMN_PAIRS = 2.0
"""A residue leans towards the mean of its column, as if it had this many more pairs."""
_DENIAL_POWER = 8  # so that only a near certainty denies a pair
_MOST_ROWS_THAT_HELP = 10
SURE = 0.6
"""Columns below this confidence are in doubt in any alignment."""
_NEVER_IN_DOUBT, _TIMES_THE_MEAN_DOUBT = 0.95, 3
_ODD_SHARE = 0.67
_BRIDGED_COLUMNS, _LONGEST_STRETCH = 2, 30


class UnsureStretch(NamedTuple):
    """Some neighbouring columns whose pairs are in doubt."""

    columns: range
    confidence: float
    """The share of their pairs that is expected to be right."""


@dataclass(frozen=True, eq=False)
class Confidence:
    """For each column and each residue, the share of its pairs that is expected to be right."""

    alignment: MultipleAlignment
    columns: Floats = field(repr=False)
    """NaN for a column with fewer than two residues, which pairs nothing."""
    residues: tuple[Singles, ...] = field(repr=False)
    """For each row, a value for each of its residues. It is NaN if the column's is."""
    notices: tuple[str, ...]
    """Names the rows that may not belong in the alignment."""
    _pairs: Floats = field(repr=False)

    @property
    def mean(self) -> float:
        """The share of all the alignment's pairs that is expected to be right."""
        return self.mean_of(range(len(self.columns)))

    def below(self, least: float) -> NDArray[np.bool_]:
        """Return for each column whether trimming at this confidence removes it. A column that
        pairs nothing goes with the others, unless `least` is 0."""
        if not 0 <= least <= 1:
            raise EditError(f"The least confidence must be from 0 to 1, not {least}.")
        return np.nan_to_num(self.columns) < least

    def trimmed(self, least: float) -> MultipleAlignment:
        """Return the alignment without the columns that are `below` this confidence."""
        if (removed := self.below(least)).all():
            raise EditError(f"No column has a confidence of {least:g} or more.")
        return excerpt(self.alignment, None, ~removed)

    def least_sure(self, count: int = 20) -> list[UnsureStretch]:
        """Return the stretches with the most pairs that are expected to be wrong, worst first.

        Their columns are below `SURE`, or far less sure than the alignment as a whole. A stretch
        neither starts nor ends in a column that has few pairs, such as an insertion.
        """
        limit = np.clip(1 - _TIMES_THE_MEAN_DOUBT * (1 - self.mean), SURE, _NEVER_IN_DOUBT)
        matters = self._pairs >= self._pairs.max(initial=0) / 5
        spans: list[range] = []
        for start, stop in spans_of(matters & (self.columns < limit)):
            is_near = spans and matters[spans[-1].stop : start].sum() <= _BRIDGED_COLUMNS
            if is_near and stop - spans[-1].start <= _LONGEST_STRETCH:
                start = spans.pop().start
            spans.append(range(start, stop))
        wrong = np.append(0, (self._pairs * (1 - np.nan_to_num(self.columns))).cumsum())
        spans.sort(key=lambda span: wrong[span.start] - wrong[span.stop])
        return [UnsureStretch(x, self.mean_of(x)) for x in spans[:count]]

    def of_cells(self, rows: Iterable[int], columns: NDArray[np.intp]) -> Floats:
        """Return the confidence of each cell of some rows and columns. It is NaN at a gap."""
        lines, width = [], max(self.alignment.length, int(columns[-1]) + 1)
        for row in rows:
            line = np.full(width, np.nan)
            line[self.alignment.layout.columns_of(row, len(self.residues[row]))] = self.residues[
                row
            ]
            lines.append(line[columns])
        return np.array(lines)

    def mean_of(self, columns: range) -> float:
        """Return the share of these columns' pairs that is expected to be right."""
        part = slice(columns.start, columns.stop)
        pairs = self._pairs[part]
        return float((np.nan_to_num(self.columns[part]) * pairs).sum() / max(pairs.sum(), 1))


@dataclass(frozen=True, eq=False)
class RowComparisons:
    """The pair probabilities of some pairs of a set's members. They judge any alignment of it."""

    pairs: list[tuple[int, int]]
    probabilities: list[SparsePairs]
    firmness: list[tuple[Singles, Singles]]
    """For each of the pairs, how sure the fate of each residue of its two members is."""
    evidence: Floats
    """For each member, the best evidence that it is related to another."""
    calibration: Calibration

    @classmethod
    def of(cls, family: ScoredSet, threads: int, progress: Progress) -> "RowComparisons":
        joins, pairs = PosteriorJoins.of(family), _chosen_pairs(family)
        found, firmness, evidence = {}, {}, np.zeros(len(pairs))
        tested = max(_FEWEST_WITH_EVIDENCE, int(_AMPLE_SECONDS / _seconds_a_pair(family.members)))

        def compare(k: int, pulse: Progress) -> None:
            a, b = (joins.sequence(member, family.codes[member], pulse) for member in pairs[k])
            found[k] = joins.weigher.probabilities(a, b, pulse)
            rows, (_, columns, values) = found[k].rows, found[k]
            firmness[k] = _firmness(rows, values, len(a)), _firmness(columns, values, len(b))
            if k < tested:
                evidence[k] = evidence_of_kinship(joins.weigher, a, b, pulse)

        with serial_matrix_products:
            run_stoppable(compare, len(pairs), threads, progress)
        evidence[tested:] = np.median(evidence[:tested])
        best = np.full(len(family.codes), -np.inf)
        np.maximum.at(best, np.array(pairs), evidence[:, None])
        calibration = calibration_for(joins.weigher, many_rows=len(best) > 2)
        order = range(len(pairs))
        return cls(
            pairs, [found[k] for k in order], [firmness[k] for k in order], best, calibration
        )

    def judge(
        self, alignment: MultipleAlignment, progress: Progress = ignore_progress
    ) -> Confidence:
        """Return the confidence of an alignment of the members."""
        rows = alignment.rows
        places = [np.flatnonzero(as_bytes(row) != ord(GAP)) for row in rows]
        filled = np.bincount(np.concatenate(places), minlength=len(rows[0]))
        others, residues = min(len(rows) - 1, _MOST_ROWS_THAT_HELP), []
        for row, (support, denial) in enumerate(self._votes(places, len(filled), progress)):
            standing = (1 - denial).clip(min=1e-3)
            values = standing * self.calibration.applied(
                support / standing, self.evidence[row], others
            )
            residues.append(np.where(filled[places[row]] > 1, values, np.nan).astype(np.float32))
        sums = np.bincount(np.concatenate(places), np.concatenate(residues), len(filled))
        columns = np.where(filled > 1, sums / filled.clip(min=1), np.nan)
        notices = _about_odd_rows(alignment, residues)
        return Confidence(alignment, columns, tuple(residues), notices, filled * (filled - 1) / 2)

    def _votes(
        self, places: Listed[NDArray[np.intp]], width: int, progress: Progress
    ) -> list[Floats]:
        """Return two means over each residue's compared pairs: their probability, and how firmly
        their residues belong elsewhere.

        The other rows can vouch for a pair that is in doubt, but not for one that is denied.
        """
        own = [np.zeros((3, len(each))) for each in places]  # the two sums, and their number
        in_columns = np.zeros((3, width))
        for done, ((x, y), found) in enumerate(zip(self.pairs, self.probabilities, strict=True)):
            progress(done / len(self.pairs))
            j = places[y].searchsorted(places[x]).clip(max=len(places[y]) - 1)
            j = j[i := np.flatnonzero(places[y][j] == places[x])]
            support, (of_x, of_y) = found.at(i, j), self.firmness[done]
            denial = (np.maximum(of_x[i], of_y[j]) - support) ** _DENIAL_POWER
            added = np.stack((support, denial, np.ones(len(i))))
            own[x][:, i] += added
            own[y][:, j] += added
            in_columns[:, places[x][i]] += added
        means = in_columns[:2] / in_columns[2].clip(min=1)
        means[0, in_columns[2] == 0] = _UNSEEN
        return [
            (sums[:2] + _COLUMN_PAIRS * means[:, columns]) / (sums[2] + _COLUMN_PAIRS)
            for sums, columns in zip(own, places, strict=True)
        ]


def _about_odd_rows(alignment: MultipleAlignment, residues: list[Singles]) -> tuple[str, ...]:
    paired = (values[values >= 0] for values in residues)
    means = np.array([values.mean() if len(values) else 0 for values in paired], float)
    is_odd, ids = means < min(SURE, _ODD_SHARE * np.median(means)), alignment.ids
    if not (odd := [f"{ids[k]} ({100 * means[k]:.0f} %)" for k in means.argsort() if is_odd[k]]):
        return ()
    causes = "unrelated, or on the other strand" if alignment.nucleotides else "unrelated"
    return (f"Far less sure than the other rows, and perhaps {causes}: {some_of(odd, 3)}.",)


def _firmness(places: NDArray[np.integer], values: Singles, length: int) -> Singles:
    """Return for each residue the probability of its likeliest fate: a partner, or a gap."""
    likeliest = (1 - np.bincount(places, values, length)).astype(np.float32)
    np.maximum.at(likeliest, places, values)
    return likeliest


def confidence_of(alignment: MultipleAlignment, threads: int, progress: Progress) -> Confidence:
    check_comparable(alignment)
    compared = RowComparisons.of(alignment.family, threads, part_of(progress, 0, 0.95))
    return compared.judge(alignment, part_of(progress, 0.95, 1))


def check_comparable(alignment: MultipleAlignment) -> float:
    """Return roughly how long comparing the rows takes on one thread, or refuse them.

    Their size is checked first, since even encoding a set that is far too large takes a while.
    """
    seconds = _check_size(SequenceSet(alignment.records))
    return seconds + embedding_seconds(alignment.family, len(alignment.rows))


def _check_size(members: SequenceSet) -> float:
    count = len(members)
    pairs = min(count * _rounds(members), count * (count - 1) // 2)
    if (seconds := pairs * _seconds_a_pair(members)) > MAX_SECONDS:
        raise LimitError(
            f"The confidence of these rows would take about {seconds / 60:,.0f} minutes, and the "
            f"limit is {MAX_SECONDS // 60}. Take fewer rows, or a part of the columns."
        )
    check_lengths(*sorted(map(len, members.records))[-2:])
    return seconds


def _seconds_a_pair(members: SequenceSet) -> float:
    return _SECONDS_A_PAIR + SECONDS_A_CELL * members.typical_length**2


def _rounds(members: SequenceSet) -> int:
    affordable = int(_AMPLE_SECONDS / _seconds_a_pair(members) / len(members))
    return min(max(affordable, 1), _MOST_PARTNERS // 2)


def _chosen_pairs(family: ScoredSet) -> list[tuple[int, int]]:
    """Return all the pairs of a small set. A larger one is put in a ring, in a shuffled order that
    is always the same, and each member is compared with its next few neighbours."""
    count, rounds = len(family.members), _rounds(family.members)
    if 2 * rounds >= count - 1:
        return list(combinations(range(count), 2))
    ring = np.random.default_rng(1).permutation(count).tolist()
    return [
        (ring[k], ring[(k + far) % count]) for far in range(1, rounds + 1) for k in range(count)
    ]
