"""The score and the number of aligned motifs against the weight (Comet, 1998, figure 4.8)."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.alignment.columns import pairings_in
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.states import TiePolicy
from pairlens.errors import ModelError
from pairlens.motifs.motif import Number
from pairlens.motifs.shared import SharedMotif
from pairlens.progress import Progress, part_of
from pairlens.scoring.bonuses import best_chain
from pairlens.scoring.decimals import THOUSAND, to_number
from pairlens.scoring.scoring import Scoring
from pairlens.weighting.occurrences import Occurrences

_NO_END = 2**62


@dataclass(frozen=True, slots=True)
class Curve:
    """The optimal score and the number of aligned motifs at each of a series of weights."""

    weights: tuple[Number, ...]
    scores: tuple[Number, ...]
    aligned: tuple[int, ...]
    most: int
    additive: bool


def default_weights(additive: bool, present: Number, unit: float = 1) -> list[Number]:
    """Return weights from neutral to a factor of 10 or a bonus of 100 units, or to `present`."""
    first, step = (0, unit) if additive else (1, 0.1)
    steps = 100 if additive else 90
    step *= max(1, math.ceil((present - first) / (step * steps)))
    return [_tidy(first + k * step) for k in range(steps + 1)]


def sweep_weights(
    found: Occurrences,
    scoring: Scoring,
    mode: Mode,
    weights: list[Number],
    policy: TiePolicy,
    threads: int | None,
    progress: Progress,
) -> Curve:
    """Align the pair at each weight, with one weight for all the motifs.

    The best score is convex in the weight, so where three points lie on a line, all between them
    do.
    """
    if scoring.beyond_affine:
        prepare_pair(*found.sequences, scoring).require_affine_unweighted("Motif weights")
    if not found.shared_motifs:
        raise ModelError(
            "A and B share no motif that is switched on, so no weight changes anything."
        )
    motifs = tuple(
        dict.fromkeys(replace(shared.motif, weight=None) for shared in found.shared_motifs)
    )
    points: dict[int, tuple[Number, int]] = {}

    def measure(place: int) -> Number:
        share = part_of(progress, len(points) / len(weights), (len(points) + 1) / len(weights))
        weighting = replace(found.weighting, motifs=motifs, weight=weights[place])
        alignment = solve(
            prepare_pair(*found.sequences, scoring, weighting), mode, policy, threads, share
        )[1]
        points[place] = alignment.score, count_aligned(found, alignment)
        return alignment.score

    def on_the_line(place: int, first: int, last: int) -> Number:
        low, high = points[first][0], points[last][0]
        return _tidy(low + (high - low) * (place - first) / (last - first))

    def fill(first: int, last: int) -> None:
        if last - first < 2:
            return
        middle = (first + last) // 2
        if measure(middle) == on_the_line(middle, first, last):
            for place in range(first + 1, last):
                points[place] = on_the_line(place, first, last), points[middle][1]
        else:
            fill(first, middle)
            fill(middle, last)

    measure(0)
    measure(len(weights) - 1)
    fill(0, len(weights) - 1)
    scores, aligned = zip(*(points[place] for place in range(len(weights))), strict=True)
    return Curve(
        tuple(weights), scores, aligned, most_aligned(found.shared_motifs), found.weighting.additive
    )


def _tidy(value: float) -> Number:
    return to_number(round(value * THOUSAND))


def count_aligned(found: Occurrences, alignment: Alignment) -> int:
    """Count the most motif pairings of an alignment that share no column, whatever they earn."""
    paired = pairings_in(
        found.marking(pair_of(alignment)), columns_of(alignment), range(alignment.length)
    )
    return len(best_chain(paired))


def most_aligned(shared_motifs: tuple[SharedMotif, ...]) -> int:
    """Return the most pairs of occurrences that any alignment could make (section 4.4.2).

    This is the longest chain of shared occurrences that are in the same order in both sequences and
    do not overlap. It is found by the thresholds of Hunt and Szymanski (1977).
    """
    starting = defaultdict(list)
    ending: dict[int, list[NDArray[np.int64]]] = defaultdict(list)
    for shared in shared_motifs:
        starts, stops = shared.in_b.T
        earliest_stops = np.append(np.minimum.accumulate(stops[::-1])[::-1], _NO_END)
        for start, stop in shared.in_a.tolist():
            starting[start].append((stop, starts, earliest_stops))
            ending[stop] += []
    # [k]: the shortest prefix of B that holds k pairs, for the part of A read so far
    ends = np.zeros(1, np.int64)
    for place in sorted(starting.keys() | ending.keys()):
        for reached in ending.pop(place, ()):
            ends = np.pad(ends, (0, max(len(reached) + 1 - len(ends), 0)), constant_values=_NO_END)
            np.minimum(ends[1 : len(reached) + 1], reached, out=ends[1 : len(reached) + 1])
        for stop, starts, earliest_stops in starting.get(place, ()):
            reached = earliest_stops[starts.searchsorted(ends)]
            ending[stop].append(reached[reached < _NO_END])
    return len(ends) - 1
