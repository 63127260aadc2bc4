"""The distances of all the pairs of a set."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.presets import Settings
from pairlens.batches.scorer import Joined
from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import LimitError
from pairlens.minisatellites.costs import EventCosts
from pairlens.minisatellites.many import map_distances, steps_for_all_pairs
from pairlens.phylogeny.sequence_set import MAX_MEMBERS, ScoredSet, SequenceSet
from pairlens.phylogeny.tree import Support, Tree
from pairlens.progress import Progress
from pairlens.scoring.decimals import THOUSAND
from pairlens.sequences.maps import as_map
from pairlens.sequences.sequence import Sequence
from pairlens.threads import run_stoppable, thread_count

Floats = NDArray[np.float64]
MAX_CELLS, MAX_MAP_STEPS = 10**13, 10**12
FARTHEST = 5.0
"""The greatest corrected distance. The formulas have no value for saturated pairs."""
_CELLS_A_SECOND, _MAP_STEPS_A_SECOND = 4e9, 1e9


@dataclass(frozen=True, slots=True)
class DistanceBasis:
    """All that a set's distances depend on. Equal bases give equal distances."""

    records: tuple[Sequence, ...]
    scoring: Settings | EventCosts | GapLayout
    """What pairs the residues: a scoring, or the gaps of an alignment."""
    corrected: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class DistanceMatrix:
    """The distance between every two members of a set, as a square array."""

    names: tuple[str, ...]
    values: Floats = field(repr=False)
    measure: str
    """What was measured and under which scoring, in words."""
    notices: tuple[str, ...] = ()
    basis: DistanceBasis | None = field(default=None, repr=False)
    """What the distances were computed from, so that they can be reused."""
    trees: dict[str, Tree] = field(default_factory=dict, init=False, repr=False)
    """The trees that have been built from them, by method, so that rerooting builds none."""
    supports: dict[tuple[str, int, int], Support] = field(
        default_factory=dict, init=False, repr=False
    )
    """The bootstraps of those trees, by method, replicates and seed."""


@dataclass(frozen=True, slots=True)
class DistanceTask:
    """A computation of distances that has been checked against the limits, and is ready to run."""

    seconds: float
    """A rough estimate of the time that it takes on one thread."""
    run: Callable[[int | None, Progress], DistanceMatrix]


def between_maps(members: SequenceSet, costs: EventCosts) -> DistanceTask:
    """Prepare to compute the map distance of every pair."""
    maps, measure = [*map(as_map, members.records)], f"Map distance. {costs.describe()}."
    if (steps := steps_for_all_pairs(maps)) > MAX_MAP_STEPS:
        raise _too_much(members, steps / MAX_MAP_STEPS, "10^12 steps")

    basis = DistanceBasis(members.records, costs)

    def run(threads: int | None, progress: Progress) -> DistanceMatrix:
        values = map_distances(maps, costs, thread_count(threads), progress)
        return DistanceMatrix(members.names, values, measure, members.notices, basis)

    return DistanceTask(steps / _MAP_STEPS_A_SECOND, run)


def between_sequences(family: ScoredSet, *, corrected: bool = False) -> DistanceTask:
    """Prepare to compute the share of differing residues of every pair.

    It is the share of the shorter sequence's residues that an optimal alignment does not pair with
    an identical one. Dividing by the overlap would make unrelated sequences with a short overlap
    look identical.
    """
    lengths = np.array([len(each) for each in family.members.records])
    if len(lengths) > MAX_MEMBERS:
        raise _too_much(
            family.members, (len(lengths) / MAX_MEMBERS) ** 2, f"{MAX_MEMBERS:,} members"
        )
    if (cells := (float(lengths.sum()) ** 2 - float((lengths**2).sum())) / 2) > MAX_CELLS:
        raise _too_much(family.members, cells / MAX_CELLS, "10^13 cells")

    def run(threads: int | None, progress: Progress) -> DistanceMatrix:
        same = _identities(family, thread_count(threads), progress)
        shares = 1 - same / np.minimum.outer(lengths, lengths)
        basis = DistanceBasis(family.members.records, family.settings, corrected)
        nucleotides = family.pair.nucleotides
        return from_shares(
            shares, basis, family.describe(), family.notices, nucleotides=nucleotides
        )

    return DistanceTask(cells / _CELLS_A_SECOND, run)


def from_shares(
    shares: Floats,
    basis: DistanceBasis,
    source: str,
    notices: tuple[str, ...],
    *,
    nucleotides: bool,
) -> DistanceMatrix:
    """Return shares of differing residues as distances, corrected if the basis says so. `source`
    says how the residues were paired."""
    measure = "Share of differing residues"
    if basis.corrected:
        shares, measure = _corrected(shares, nucleotides=nucleotides)
        if far := np.count_nonzero(shares == FARTHEST) // 2:
            notices += (f"{far:,} of the pairs differ too much to correct, and get {FARTHEST:g}.",)
    names = tuple(record.id for record in basis.records)
    return DistanceMatrix(names, shares, f"{measure}. {source}.", notices, basis)


def _identities(family: ScoredSet, threads: int, progress: Progress) -> NDArray[np.int64]:
    """Count the identities of every pair, in the optimum that has the most, with no traceback.

    Scores are multiplied by more than any count of identities, and an identity earns 1 more. The
    remainder of a score is then that count.
    """
    joined = Joined.of(np.concatenate(family.codes), np.array([len(x) for x in family.codes]))
    pair, scorer, base = family.pair, copy(family.scorer), int(joined.lengths.max()) + 1
    if max(pair.highest, -pair.lowest, pair.gap_open) * base * (2 * base + 8192) >= 2**59:
        raise LimitError("These scores are too large for sequences of this length.")
    scores = pair.scores * base + np.eye(len(pair.scores), dtype=np.int64)
    scores.flags.writeable = False
    scorer.pair = replace(
        pair,
        scores=scores,
        lowest=int(scores.min()),
        highest=int(scores.max()),
        gap_open=pair.gap_open * base,
        gap_extend=pair.gap_extend * base,
        scale=THOUSAND,
    )
    same = np.zeros((len(family.codes),) * 2, np.int64)

    def compare(row: int, pulse: Progress) -> None:
        later = joined.only(slice(row + 1, None))
        same[row, row + 1 :] = scorer.scores(family.codes[row], 1, later, family.mode, 1, pulse)

    run_stoppable(compare, len(same) - 1, threads, lambda share: progress(share * (2 - share)))
    return np.asarray((same + same.T) % base + np.diag(joined.lengths))


def _corrected(shares: Floats, *, nucleotides: bool) -> tuple[Floats, str]:
    if nucleotides:
        factor, left, name = 0.75, 1 - shares / 0.75, "Jukes and Cantor (1969)"
    else:
        factor, left, name = 1, 1 - shares - 0.2 * shares**2, "Kimura (1983)"
    values = np.minimum(factor * np.log(1 / left.clip(min=1e-9)), FARTHEST)
    return values, f"Substitutions for each site, after {name}"


def _too_much(members: SequenceSet, excess: float, limit: str) -> LimitError:
    return LimitError(
        f"All the pairs of these {len(members):,} are past the limit of {limit}. "
        f"About {int(len(members) / excess**0.5):,} of this length would fit."
    )
