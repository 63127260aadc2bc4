"""Sorts targets into batches, and tries wider lanes for those that saturate."""

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.table import Table
from pairlens.batches.plan import Plan
from pairlens.pooling import blocks_in
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.sequence import Sequence
from pairlens.simd.layout import vector_bits
from pairlens.threads import run_each

Ints = NDArray[np.int64]
Codes = NDArray[np.uint8]

_CELLS_PER_CALL = 2**27  # a few milliseconds
_MAX_CELLS_IN_A_LANE, _LONGEST_IN_A_LANE = 2**29, 2**17
"""Past these limits a batch could not be stopped within a second, or would take over 16 MB."""
_CELLS_WORTH_A_TABLE, _LANES_WORTH_A_TABLE = 2**22, 8


class Targets(Protocol):
    """The sequences to score a query against. They may be stored, or made on demand."""

    @property
    def lengths(self) -> Ints: ...

    def fetch(self, chosen: Ints) -> tuple[Codes, Ints]:
        """Return codes, and where each chosen target starts in them. This is thread-safe."""


@dataclass(frozen=True, slots=True, eq=False)
class Joined:
    """Target sequences that are stored in one array."""

    codes: Codes
    lengths: Ints
    starts: Ints

    @classmethod
    def of(cls, codes: Codes, lengths: Ints) -> "Joined":
        return cls(codes, lengths, lengths.cumsum() - lengths)

    @classmethod
    def of_one(cls, codes: Codes) -> "Joined":
        return cls.of(codes, np.array([len(codes)], np.int64))

    def only(self, chosen: slice | NDArray[np.bool_] | NDArray[np.intp]) -> "Joined":
        return Joined(self.codes, self.lengths[chosen], self.starts[chosen])

    def fetch(self, chosen: Ints) -> tuple[Codes, Ints]:
        return self.codes, self.starts[chosen]


def score_targets(
    pair: EncodedPair, side: int, targets: Targets, mode: Mode, threads: int, progress: Progress
) -> Ints:
    """Return the scaled score of the pair with each target in place of `side`, 0 for A."""
    lengths, height = targets.lengths, len(pair.a if side else pair.b)
    scores, waiting = np.empty(len(lengths), np.int64), np.argsort(-lengths, kind="stable")
    alone = _count_for_tables(lengths[waiting], height)
    done, whole = 0, max(int(lengths.sum()), 1)
    for place in waiting[:alone].reshape(-1, 1):
        share = part_of(progress, done / whole, (done := done + int(lengths[place[0]])) / whole)
        codes, (start,) = targets.fetch(place)
        target = codes[start : start + lengths[place[0]]]
        scores[place] = _score_by_table(pair, side, target, mode, threads, share)
    waiting, share_done = waiting[alone:], done / whole
    for bits in (8, 16, 32, 64):
        if not len(waiting):
            break
        plan = Plan(pair, side, mode, bits)
        settled = plan.may_hold(lengths[waiting])
        if len(tried := waiting[settled]):
            share = part_of(progress, share_done, share_done := 0.9 + 0.1 * share_done)
            scores[tried] = found = _score_in_lanes(plan, targets, tried, threads, share)
            if mode is Mode.LOCAL:
                settled = found < plan.saturated
        waiting = waiting[~settled]
    return scores


def stand_in(length: int, name: str) -> Sequence:
    """Return a placeholder of this length. Kernels read only a sequence's codes and length."""
    return Sequence.of_capitals("X" * length, name, "")


def _count_for_tables(lengths: Ints, height: int) -> int:
    """Count the longest targets that are better scored one by one, each in a tiled DP matrix.

    They are too large for a lane, or would leave a batch nearly empty.
    """
    lanes = vector_bits() // 8
    for count, length in enumerate(map(int, lengths)):
        is_sparse = lengths[count : count + lanes].sum() * _LANES_WORTH_A_TABLE < lanes * length
        is_large = max(height, length) > _LONGEST_IN_A_LANE
        most = _CELLS_WORTH_A_TABLE if is_sparse else _MAX_CELLS_IN_A_LANE
        if not length or (not is_large and height * length <= most):
            return count
    return len(lengths)


def _score_by_table(
    pair: EncodedPair, side: int, target: Codes, mode: Mode, threads: int, progress: Progress
) -> int:
    other = stand_in(len(target), "a target")
    if side:
        pair = replace(pair, b=other, codes_b=target, bonuses=None)
    else:
        pair = replace(pair, a=other, codes_a=target, bonuses=None)
    return Table(pair, mode, threads, progress, score_only=True).score


def _score_in_lanes(
    plan: Plan, targets: Targets, chosen: Ints, threads: int, progress: Progress
) -> Ints:
    from pairlens.batches.lane_kernels import score_batches

    lengths, scores = targets.lengths[chosen], np.empty(len(chosen), np.int64)
    cells = (lengths[:: plan.lanes] + 1) * plan.lanes * max(len(plan.query), 64)
    calls = threads * blocks_in(int(cells.sum()), threads * _CELLS_PER_CALL)
    call_of_batch = (cells.cumsum() - cells) // blocks_in(int(cells.sum()), calls)
    firsts = np.flatnonzero(np.diff(call_of_batch, prepend=-1))
    cuts = [*(firsts * plan.lanes).tolist(), len(chosen)]

    def score(call: int) -> None:
        part = slice(cuts[call], cuts[call + 1])
        room = plan.workspace(int(lengths[part.start]))
        codes, starts = targets.fetch(chosen[part])
        score_batches(
            plan.query,
            codes,
            starts,
            lengths[part],
            rules=plan.rules,
            room=room,
            scores=scores[part],
        )

    run_each(score, len(firsts), threads, progress)
    return scores
