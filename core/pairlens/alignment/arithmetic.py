"""Explains a cell of the DP matrix: every sum that competed for it, and which ones won."""

from dataclasses import dataclass
from enum import IntFlag

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.dense import DenseTable
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import IMPOSSIBLE, ScoreTable
from pairlens.alignment.states import Layer, Step
from pairlens.alignment.table import Table
from pairlens.scoring.decimals import Number


@dataclass(frozen=True, slots=True)
class Sum:
    """A neighbouring cell's score, plus what the step from there earns or costs."""

    step: Step
    extends_gap: bool
    before: Number
    change: Number
    total: Number
    motif: str = ""
    origin: tuple[int, int] | None = None
    """If the step is a jump over `motif`, the cell at which the jump starts."""
    columns: int | None = None
    """The length of the gap or block of pairs, under a model that scores it as a whole."""


@dataclass(frozen=True, slots=True)
class CellArithmetic:
    """The best score of cell (i, j), and the sums that competed for it."""

    i: int
    j: int
    best: Number
    sums: tuple[Sum, ...]
    may_start: bool
    """Whether an alignment may start in this cell, with a score of 0."""


class Arrow(IntFlag):
    """The neighbours from which a cell's score is reached."""

    DIAGONAL = 1 << Step.PAIR
    UP = 1 << Step.GAP_IN_B
    LEFT = 1 << Step.GAP_IN_A


def explain_cell(table: ScoreTable, i: int, j: int) -> CellArithmetic:
    """Return the best score of cell (i, j) with the sums that lead into it."""
    if isinstance(table, DenseTable):
        sums = _best_arrivals(table, i, j)
    else:
        assert isinstance(table, Table)
        sums = _affine_sums(table, i, j) + _jumps_into(table, i, j)
    best = table.pair.unscale(table.cell(i, j)[Layer.BEST])
    return CellArithmetic(i, j, best, tuple(sums), table.mode is Mode.LOCAL or not sums)


def _best_arrivals(table: DenseTable, i: int, j: int) -> list[Sum]:
    """Return one sum for each kind of column: that of the shortest run that gives its score."""
    mode, sums, scores = table.mode, [], table.cell(i, j)
    if (not i and mode.frees_ends_of_b) or (not j and mode.frees_ends_of_a):
        return []
    for step in (each for each in Step if scores[each] != IMPOSSIBLE):
        length, before = table.arrival(i, j, step)
        sums.append(
            Sum(step, False, *_numbers(table, before, scores[step] - before), columns=length)
        )
    return sums


def _affine_sums(table: Table, i: int, j: int) -> list[Sum]:
    """Return the sums of Gotoh's recurrence for one cell.

    A gap opens from a neighbour's best score, or extends the neighbour's best gap of that kind. If
    both cost the same, only the opening is listed.
    """
    pair, mode = table.pair, table.mode
    near = table.cells(range(max(i - 1, 0), i + 1), range(max(j - 1, 0), j + 1))
    sums = []

    def consider(step: Step, before: int, change: int, *, extends_gap: bool = False) -> None:
        if before != IMPOSSIBLE:
            sums.append(Sum(step, extends_gap, *_numbers(table, before, change)))

    if i and j:
        score = pair.scores[pair.codes_a[i - 1], pair.codes_b[j - 1]]
        consider(Step.PAIR, near[Layer.BEST, 0, 0], score)
    for step, exists, neighbour, free in (
        (Step.GAP_IN_B, i > 0, near[:, 0, -1], j == 0 and mode.frees_ends_of_a),
        (Step.GAP_IN_A, j > 0, near[:, -1, 0], i == 0 and mode.frees_ends_of_b),
    ):
        if exists and not free:
            consider(step, neighbour[Layer.BEST], -pair.gap_open)
            if pair.gap_extend < pair.gap_open:
                consider(step, neighbour[step], -pair.gap_extend, extends_gap=True)
    return sums


def _numbers(table: ScoreTable, before: int, change: int) -> tuple[Number, Number, Number]:
    unscale = table.pair.unscale
    return unscale(before), unscale(change), unscale(before + change)


def _jumps_into(table: Table, i: int, j: int) -> list[Sum]:
    """Return the three best sums of the motif jumps that end in this cell."""
    if (route := table.route) is None or table.jumps is None:
        return []
    arriving = route.arriving[route.arriving_before[i] : route.arriving_before[i + 1]]
    sums = []
    for jump in arriving[route.boxes[arriving, 3] == j].tolist():
        before, worth = route.departures[jump], route.worth[jump]
        name = table.jumps.families[table.jumps.origins[jump, 0]].motif.label
        top, _, left, _ = route.boxes[jump].tolist()
        sums.append(Sum(Step.PAIR, False, *_numbers(table, before, worth), name, (top, left)))
    return sorted(sums, key=lambda each: -each.total)[:3]


def tied_arrows(cells: NDArray[np.int64], layer: Layer, mode: Mode) -> NDArray[np.uint8]:
    """Return the `Arrow` flags of each cell. `cells` holds all layers of `Table.cells`."""
    arrows = np.zeros(cells.shape[1:], np.uint8)
    for step in Step:
        if layer in (Layer.BEST, Layer(step)):
            arrows[(cells[step] == cells[layer]) & (cells[step] != IMPOSSIBLE)] |= 1 << step
    if mode is Mode.LOCAL and layer is Layer.BEST:
        arrows[cells[layer] == 0] = 0  # an alignment starts at a 0, and never runs through one
    return arrows
