"""Chooses, among equally good alignments of a pair, one that keeps what the user had."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.alignment.columns import column_scores
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Cell, Step, moves_from
from pairlens.editing.constraints import Constraints, Fixed
from pairlens.editing.hand_score import score_steps
from pairlens.errors import EditError

Move = tuple[int, int, int]
"""A cell of the DP matrix, and the step into it."""


class _Path:
    """An alignment, with what is needed to cut it into stretches."""

    def __init__(self, alignment: Alignment) -> None:
        self.alignment, columns = alignment, columns_of(alignment)
        self.steps, self.cells = columns.steps.tobytes(), columns.path
        self.paired = np.flatnonzero(columns.steps == Step.PAIR)
        pair, is_local = pair_of(alignment), alignment.mode is Mode.LOCAL
        scored = range(len(columns)) if is_local else columns.without_free_ends(alignment.mode)
        self.totals = np.append(0, column_scores(pair, columns, scored).cumsum())
        self.keys = (
            self.cells[0, self.paired + 1] * (len(pair.b) + 1) + self.cells[1, self.paired + 1]
        )

    def cell(self, column: int) -> Cell:
        i, j = self.cells[:, column].tolist()
        return i, j

    def moves(self, part: slice) -> set[Move]:
        return set(moves_from(self.cell(part.start), self.steps[part]))

    def stretches(self, other: "_Path") -> list[slice]:
        """Cut the columns after each pair that the other path makes too."""
        cuts = self.paired[np.isin(self.keys, other.keys)] + 1
        return [slice(*ends) for ends in pairwise([0, *cuts.tolist(), len(self.steps)])]


@dataclass(frozen=True)
class Keeper:
    """Puts the user's choices back into a realigned pair, wherever that costs nothing."""

    chosen: Alignment
    constraints: Constraints
    locks: list[Fixed]

    @cached_property
    def _old(self) -> _Path:
        return _Path(self.chosen)

    @cached_property
    def _locked(self) -> set[Move]:
        return {move for lock in self.locks for move in moves_from(lock.start, lock.steps)}

    def keeping(
        self, solve: Callable[[list[Fixed]], Alignment], within: slice, attempts: int
    ) -> Alignment:
        """Return an alignment that is as good as `solve` finds, and close to the chosen one.

        `solve` returns the best alignment that also takes the given steps. Stretches that tie are
        kept first. A stretch that improves may still hold a run of pairs that another optimum has,
        so up to `attempts` of the lost runs among the columns `within` are tried, longest first.
        """
        best = self._with_ties_kept(solve([]))
        runs = self._runs(within) if attempts and best is not self.chosen else []
        tried: set[Fixed] = set()
        while runs and len(tried) < attempts:
            made = _Path(best).moves(slice(0, None))
            kept = [run for run in runs if made.issuperset(moves_from(run.start, run.steps))]
            if not (lost := set(runs).difference(kept, tried)):
                break
            tried.add(run := min(lost, key=lambda each: (-len(each.steps), each.start)))
            try:
                found = solve([*kept, run])
            except EditError:  # the run crosses a pin, or holds a forbidden pair
                continue
            if found.score >= best.score:
                best = self._with_ties_kept(found)
        return best

    def _runs(self, within: slice) -> list[Fixed]:
        """Return the chosen alignment's runs of pairs, outside the locks."""
        moves = moves_from(self._old.cell(within.start), self._old.steps[within])
        groups = groupby(moves, lambda move: move[2] == Step.PAIR and move not in self._locked)
        runs = (list(group) for is_run, group in groups if is_run)
        return [
            Fixed((run[0][0] - 1, run[0][1] - 1), bytes([Step.PAIR]) * len(run), "a chosen run")
            for run in runs
        ]

    def _with_ties_kept(self, realigned: Alignment) -> Alignment:
        """Take each stretch from the chosen alignment if it scores as much there. After a pair that
        both make they are in the same state, so the stretches can be exchanged one by one."""
        old, new, whole = self._old, _Path(realigned), slice(0, None)
        if self.chosen.score >= realigned.score and self._allows(new, whole, whole):
            return self.chosen
        stretches = list(zip(old.stretches(new), new.stretches(old), strict=True))
        ties = [
            index
            for index, (was, now) in enumerate(stretches)
            if (old.steps[was] != new.steps[now] or index == 0)
            and old.totals[was.stop] - old.totals[was.start]
            >= new.totals[now.stop] - new.totals[now.start]
            and self._allows(new, was, now)
        ]

        def mixed(taken: Iterable[int]) -> Alignment:
            taken = set(taken)
            parts = (
                old.steps[was] if index in taken else new.steps[now]
                for index, (was, now) in enumerate(stretches)
            )
            start = (old if 0 in taken else new).cell(0)
            return score_steps(pair_of(realigned), realigned.mode, start, b"".join(parts))

        if (result := mixed(ties)).score >= realigned.score:
            return result
        kept: list[int] = []  # a motif's bonus is in no column, and some tie forfeits one
        for index in ties:
            if mixed([*kept, index]).score >= realigned.score:
                kept.append(index)
        return mixed(kept)

    def _allows(self, new: _Path, was: slice, now: slice) -> bool:
        """Return whether some old columns meet every constraint that the new ones meet."""
        pins, forbidden = self.constraints.pins, self.constraints.forbidden
        if not (pins or forbidden or self.locks):
            return True
        before, after = self._old.moves(was), new.moves(now)
        lost, regained = after - before, before - after
        return (
            lost.isdisjoint(self._locked)
            and lost.isdisjoint((*cell, Step.PAIR) for cell in pins)
            and regained.isdisjoint((*cell, Step.PAIR) for cell in forbidden)
        )
