"""The DP matrix for gap models other than affine, and for the context bonus.

It is stored whole, since a gap or a bonus may reach back to any cell.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import IMPOSSIBLE, ScoreTable
from pairlens.alignment.states import Cell, Layer, Step, TiePolicy
from pairlens.errors import LimitError
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.encoding import EncodedPair
from pairlens.scoring.model import Ints

MAX_CELLS, MAX_STEPS = 25_000_000, 2 * 10**10
_STEPS_PER_CALL, _STEPS_A_CELL, _STEPS_A_SECOND = 2**24, 50, 1e9


def steps_to_fill(pair: EncodedPair) -> int:
    """Return the work needed to fill the DP matrix, or raise LimitError if it is too much."""
    assert pair.model is not None
    height, width, irregular = len(pair.a), len(pair.b), pair.model.regular_from
    if height * width > MAX_CELLS:
        shorter, longer = sorted((pair.a, pair.b), key=len)
        raise LimitError(
            f"With {pair.scoring.beyond_affine} the limit is {MAX_CELLS:,} cells, and "
            f"{height:,} by {width:,} residues is past it. A range of "
            f"{max(MAX_CELLS // len(shorter), 1):,} residues of {longer.id} would fit."
        )
    tried = min(irregular, height) + min(irregular, width)
    if height * width * tried > MAX_STEPS:
        raise LimitError(
            f"These gap costs are not concave, so {tried:,} lengths must be tried in each cell: "
            f"past the limit of 2 × 10^10 steps. {MAX_STEPS // (2 * height * width):,} costs "
            "would fit, or any number whose steps never grow."
        )
    return height * width * (tried + _STEPS_A_CELL)


def seconds_to_fill(pair: EncodedPair) -> float:
    return steps_to_fill(pair) / _STEPS_A_SECOND


class DenseTable(ScoreTable):
    """A DP matrix that stores every cell, filled under the pair's `Model`."""

    def __init__(self, pair: EncodedPair, mode: Mode, progress: Progress = ignore_progress) -> None:
        assert pair.model is not None
        self.pair, self.mode, self._model = pair, mode, pair.model
        rows_per_call = max(len(pair.a) * _STEPS_PER_CALL // steps_to_fill(pair), 1)
        self._floor = 0 if mode is Mode.LOCAL else IMPOSSIBLE
        self._layers = layers = np.empty((*self.shape, len(Step)), np.int64)
        layers[0], layers[:, 0] = IMPOSSIBLE, IMPOSSIBLE
        layers[0, 0, Step.PAIR] = 0
        if mode is not Mode.LOCAL:
            model, (height, width) = pair.model, self.shape
            down, across = (
                model.by_length[:height] + model.letters_a,
                model.by_length[:width] + model.letters_b,
            )
            layers[1:, 0, Step.GAP_IN_B] = 0 if mode.frees_ends_of_a else -down[1:]
            layers[0, 1:, Step.GAP_IN_A] = 0 if mode.frees_ends_of_b else -across[1:]
        self._fill(rows_per_call, progress)

    def _fill(self, rows_per_call: int, progress: Progress) -> None:
        from pairlens.alignment.dense_kernels import Diagonals, Openings, fill_rows

        pair, (height, width), regular = self.pair, self.shape, self._model.regular_from

        def openings(lines: int, length: int) -> Openings:
            # The stacks stay shallow, so little of this memory is ever touched.
            shape = (1, lines, 2 * regular) if regular else (length, lines, 3)
            return Openings(np.empty(shape, np.int64), np.full(lines, IMPOSSIBLE if regular else 0))

        state = openings(width, height), openings(1, width)
        diagonals = Diagonals(*np.zeros((2, height + width), np.int64))
        given = (pair.codes_a, pair.codes_b), pair.scores, self._model, self._floor
        for first in range(1, height, rows_per_call):
            progress(first / height)
            fill_rows(
                self._layers, (first, min(first + rows_per_call, height)), *given, *state, diagonals
            )

    @cached_property
    def _peak(self) -> Cell:
        """The first cell, row by row, where the best local alignment may end."""
        pairs = self._layers[..., Step.PAIR]
        row = int(pairs.max(axis=1).argmax())
        return row, int(pairs[row].argmax())

    @property
    def score(self) -> int:
        if self.mode in (Mode.SEMIGLOBAL, Mode.FIT):
            return self._score_at_the_ends()
        return int(self._layers[self._peak if self.mode is Mode.LOCAL else (-1, -1)].max())

    def cells(
        self, rows: range, columns: range, layers: tuple[Layer, ...] = tuple(Layer)
    ) -> NDArray[np.int64]:
        part = self._layers[rows.start : rows.stop, columns.start : columns.stop]
        scores = np.stack([self._best(part) if k is Layer.BEST else part[..., k] for k in layers])
        if 0 in rows and 0 in columns:  # cell (0, 0) only seeds the fill: no pair ends there
            scores[[k is Layer.PAIR for k in layers], 0, 0] = IMPOSSIBLE
        return scores

    def _best(self, cells: Ints, but: Step | None = None) -> Ints:
        best = np.full(cells.shape[:-1], self._floor)
        for step in set(Step) - {but}:
            np.maximum(best, cells[..., step], out=best)
        return best

    def arrival(self, i: int, j: int, step: Step) -> tuple[int, int]:
        """Return the shortest run of `step` that gives the cell its score, and the score before it.

        A run of pairs is longer than 1 only where it earns a context bonus.
        """
        score, reach = self._layers[i, j, step], 1
        while True:  # most runs are short, so the search widens from 1
            lengths = np.arange(1, min(reach, (min(i, j), i, j)[step]) + 1)
            if step is Step.PAIR:
                before = self._best(self._layers[i - lengths, j - lengths])
                letters = self.pair.codes_a[i - lengths], self.pair.codes_b[j - lengths]
                bonuses = self._model.bonuses(self._model.identical[letters])
                gains = (self.pair.scores[letters] + bonuses).cumsum()
            elif step is Step.GAP_IN_B:
                before = self._best(self._layers[i - lengths, j], step)
                gains = -self._model.gap_costs(0, i, lengths)
            else:
                before = self._best(self._layers[i, j - lengths], step)
                gains = -self._model.gap_costs(1, j, lengths)
            if len(found := np.flatnonzero(before + gains == score)):
                return int(found[0]) + 1, int(before[found[0]])
            assert reach < max(i, j), "every score of the table has an origin"
            reach *= 16

    def walk(self, policy: TiePolicy, progress: Progress) -> tuple[Cell, bytes, Cell]:
        """Trace back an optimal path without its free ends. Return its start, steps and end."""
        end = i, j = self._last_cell()
        score, last, runs = self.score, None, []
        while i and j and not (self.mode is Mode.LOCAL and score == 0):
            progress(1 - (i + j) / sum(end))
            here = self._layers[i, j].tolist()
            step = next(Step(s) for s in policy.order if here[s] == score and (s != last or not s))
            length, score = self.arrival(i, j, step)
            runs.append(bytes([last := step]) * length)
            if step is not Step.GAP_IN_A:
                i -= length
            if step is not Step.GAP_IN_B:
                j -= length
        return (i, j), b"".join(reversed(runs)), end

    def _last_cell(self) -> Cell:
        i, j = len(self.pair.a), len(self.pair.b)
        if self.mode is Mode.LOCAL:
            return self._peak
        if self._layers[i, j].max() == (score := self.score):
            return i, j
        if len(places := np.flatnonzero(self.last_row() == score)):
            return i, int(places[-1])
        return int(np.flatnonzero(self.last_column() == score)[-1]), j
