"""Counts the optimal alignments, and goes to any one of them without listing the others."""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.columns import Columns
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.table import Table, as_plain
from pairlens.alignment.traceback import trace_back
from pairlens.alternatives.counts import Count
from pairlens.alternatives.graph import TieGraph
from pairlens.alternatives.stretches import Stretch, Variant
from pairlens.alternatives.sweep import sweep_optima
from pairlens.progress import Progress, ignore_progress, part_of

MAX_BYTES_OF_COUNTS = 400 * 2**20
_BYTES_PER_CELL = 330


class Optima:
    """All the optimal alignments of a pair, each of which can be fetched by its rank.

    Every optimum consists of the steps that all share, with one variant chosen in each stretch.
    Ranks count from 0, in the order of a tie policy: rank 0 is the alignment it traces back.
    """

    def __init__(self, table: Table, graph: TieGraph, stretches: list[Stretch]) -> None:
        self._table, self._graph, self.stretches = table, graph, stretches
        self.count = _product([stretch.count for stretch in stretches])
        differing = np.zeros(len(graph), np.bool_)
        for stretch in stretches:
            differing[stretch.first + 1 : stretch.last + 1] = True
        self.tied_steps = graph.tied_steps(differing)
        only_step = graph.shares.argmax(axis=1).astype(np.uint8).tobytes()
        starts = [0, *(stretch.last for stretch in stretches)]
        stops = [*(stretch.first for stretch in stretches), len(graph) - 1]
        self._shared = [only_step[a + 1 : b + 1] for a, b in zip(starts, stops, strict=True)]
        self._latest: dict[int, tuple[int, TiePolicy, Variant]] = {}
        self.depths = np.array(
            [[sum(corner) for corner in stretch.corners] for stretch in stretches], np.int64
        ).reshape(-1, 2)
        """[stretch]: i + j where it starts and ends, which places it in any optimum."""

    def choices_at(self, rank: int) -> tuple[int, ...]:
        """Return the variant of each stretch in the optimum of this rank.

        The last stretch is the most significant, because a tie policy compares from the end.
        """
        if not 0 <= rank < self.count:
            raise IndexError("no optimum has this rank")
        choices = []
        for stretch in self.stretches:
            rank, choice = divmod(rank, stretch.count)
            choices.append(choice)
        return tuple(choices)

    def rank_of(self, choices: Sequence[int]) -> int:
        rank = 0
        for stretch, choice in zip(reversed(self.stretches), reversed(choices), strict=True):
            rank = rank * stretch.count + choice
        return rank

    def alignment(self, choices: Sequence[int], policy: TiePolicy) -> Alignment:
        variants = [self._variant(place, choice, policy) for place, choice in enumerate(choices)]
        start = int(self._graph.i[0]), int(self._graph.j[0])
        if variants and not self._shared[0]:
            start = variants[0].start
        steps = self._shared[0] + b"".join(
            variant.steps + shared
            for variant, shared in zip(variants, self._shared[1:], strict=True)
        )
        pair = self._table.pair
        return Alignment(pair, self._table.mode, start, steps, pair.unscale(self._table.score))

    def choices_of(self, alignment: Alignment, policy: TiePolicy) -> tuple[int, ...] | None:
        """Return the alignment's variant in each stretch, or None if it is not an optimum."""
        columns = columns_of(alignment)
        choices = []
        for stretch, (start, stop) in zip(
            self.stretches, self.spans_in(alignment).tolist(), strict=True
        ):
            i, j = columns.path[:, start].tolist()
            choice = stretch.rank(Variant((i, j), columns.steps[start:stop].tobytes()), policy)
            if choice is None:
                return None
            choices.append(choice)
        return tuple(choices) if self.alignment(choices, policy) == alignment else None

    def spans_in(self, alignment: Alignment) -> NDArray[np.intp]:
        """Return, for each stretch, its first column and the one after its last."""
        depths = columns_of(alignment).path.sum(axis=0)
        spans: NDArray[np.intp] = depths.searchsorted(self.depths).clip(max=len(depths) - 1)
        return spans

    def stretches_at(self, columns: Columns, part: range) -> NDArray[np.intp]:
        """Return the stretch that holds each of these columns of an optimum, or -1."""
        depths = columns.path[:, part.start + 1 : part.stop + 1].sum(axis=0)
        begun = self.depths[:, 0].searchsorted(depths) - 1
        return np.where(self.depths[:, 1].searchsorted(depths) == begun, begun, -1)

    def random_rank(self, seed: int) -> int:
        """Draw the rank of an optimum uniformly at random."""
        return random.Random(seed).randrange(self.count)

    def choosing_move(
        self, choices: Sequence[int], move: tuple[int, int, int], policy: TiePolicy
    ) -> tuple[int, int]:
        """Return the stretch that holds a tied step, and the closest variant that takes it."""
        place = int(self.depths[:, 1].searchsorted(move[0] + move[1]))
        stretch = self.stretches[place]
        variant = stretch.nearest_through(move, self._variant(place, choices[place], policy))
        choice = stretch.rank(variant, policy)
        assert choice is not None
        return place, choice

    def _variant(self, place: int, choice: int, policy: TiePolicy) -> Variant:
        """Return a stretch's variant.

        Each stretch's latest one is cached, because few stretches change from one optimum to the
        next.
        """
        latest = self._latest.get(place)
        if latest is None or latest[:2] != (choice, policy):
            latest = choice, policy, self.stretches[place].variant(choice, policy)
            self._latest[place] = latest
        return latest[2]


@dataclass(frozen=True, slots=True, eq=False)
class Ties:
    """The number of co-optimal alignments, and the alignments themselves if they can be ranked."""

    count: Count
    optima: Optima | None
    """None if there is no optimum, or if the optima cover too many cells to be ranked."""


def find_ties(table: ScoreTable, progress: Progress = ignore_progress) -> Ties:
    """Count the co-optimal alignments, and rank them if memory allows."""
    table = as_plain(table, "Ties and their count")
    if table.mode is Mode.LOCAL and table.score == 0:
        return Ties(Count.of(0), None)
    records, count = sweep_optima(table, part_of(progress, 0, 0.6))
    if records is None:
        return Ties(count, None)
    graph = TieGraph.of(records, table.shape[1])
    stretches = _stretches(graph)
    if sum(_bytes_to_count(graph, stretch) for stretch in stretches) > MAX_BYTES_OF_COUNTS:
        return Ties(count, None)
    for stretch in stretches:
        start, end = (0.6 + 0.4 * cell / len(graph) for cell in (stretch.first, stretch.last))
        progress(start)
        stretch.count_variants(part_of(progress, start, end))
    optima = Optima(table, graph, stretches)
    return Ties(Count.of(optima.count), optima)


def first_optima(
    table: ScoreTable, ties: Ties, policy: TiePolicy, most: int
) -> Iterator[Alignment]:
    """Yield up to `most` optima in the policy's order.

    If they cannot be ranked, yield those that the six policies give.
    """
    if ties.optima is not None:
        for rank in range(min(most, ties.optima.count)):
            yield ties.optima.alignment(ties.optima.choices_at(rank), policy)
    elif ties.count.exact != 0:
        found = dict.fromkeys(trace_back(table, each) for each in (policy, *TiePolicy))
        yield from list(found)[:most]


def _stretches(graph: TieGraph) -> list[Stretch]:
    cuts, last = graph.cuts(), len(graph) - 1
    if not len(cuts):
        return [Stretch(graph, 0, last, from_cut=False, to_cut=False)]
    apart = np.flatnonzero(np.diff(cuts) > 1)
    stretches = [
        Stretch(graph, first, stop, from_cut=True, to_cut=True)
        for first, stop in zip(cuts[apart].tolist(), cuts[apart + 1].tolist(), strict=True)
    ]
    if cuts[0] > 0:
        stretches.insert(0, Stretch(graph, 0, int(cuts[0]), from_cut=False, to_cut=True))
    if cuts[-1] < last:
        stretches.append(Stretch(graph, int(cuts[-1]), last, from_cut=True, to_cut=False))
    return stretches


def _bytes_to_count(graph: TieGraph, stretch: Stretch) -> float:
    logarithms = graph.log_paths[stretch.first : stretch.last + 1]
    bits = float((logarithms - logarithms[0]).sum()) / math.log(2)
    return len(logarithms) * _BYTES_PER_CELL + 3 * bits / 8  # a number for each step


def _product(factors: list[int]) -> int:
    """Multiply by halves, since one growing product of 20,000 factors takes quadratic time."""
    half = len(factors) // 2
    return math.prod(factors) if half < 16 else _product(factors[:half]) * _product(factors[half:])
