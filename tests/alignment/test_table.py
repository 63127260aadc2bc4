import random

import numpy as np
import pytest

from pairlens.alignment.arithmetic import Arrow, explain_cell, tied_arrows
from pairlens.alignment.heatmap import table_picture
from pairlens.alignment.score_table import IMPOSSIBLE
from pairlens.alignment.states import Layer, Step
from pairlens.alignment.table import Table
from pairlens.pooling import Viewport
from tests.alignment.test_pairwise import tiled_table
from tests.oracles import MODES, Case, block_maxima, gotoh_layers, random_case

LENGTHS = [1, 5, 32, 33, 70, 97, 128]
LECTURE = Case("CTTG", "ACTG", "ACGT", (np.eye(4, dtype=int) * 8 - 4).tolist(), 4, 4)


def random_span(rng, length):
    start = rng.randrange(length)
    return range(start, rng.randint(start + 1, length))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(12))
def test_cells_edges_and_overview_match_the_plain_recurrence(seed, mode):
    case = random_case(seed, LENGTHS, magnitude=[1, 1, 10**4][seed % 3])
    table, expected = tiled_table(case, mode, side=[32, 64][seed % 2]), gotoh_layers(case, mode)
    height, width = table.shape
    rng = random.Random(seed)
    for rows, columns in [
        (range(height), range(width)),
        (random_span(rng, height), random_span(rng, width)),
    ]:
        cells = table.cells(rows, columns)
        wanted = expected[:, rows.start : rows.stop, columns.start : columns.stop]
        np.testing.assert_array_equal(np.where(cells == IMPOSSIBLE, -np.inf, cells), wanted)
    best = expected[Layer.BEST]
    np.testing.assert_array_equal(table.last_row(), best[-1])
    np.testing.assert_array_equal(table.last_column(), best[:, -1])
    assert table.overview.tolist() == block_maxima(best[1:, 1:], *table.tiling.overview_steps)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(8))
def test_a_picture_holds_the_maximum_of_each_block(seed, mode):
    case = random_case(seed, LENGTHS)
    table, expected = tiled_table(case, mode, side=[32, 64][seed % 2]), gotoh_layers(case, mode)
    rng = random.Random(seed)
    for layer in Layer:
        for steps in [(1, 1), (1, 2), (4, 1), (8, 8), (32, 16), (64, 128)]:
            asked = Viewport(*(random_span(rng, length) for length in table.shape), *steps)
            picture = table_picture(table, layer, asked, threads=2)
            rows, columns = picture.viewport.rows, picture.viewport.columns
            assert rows.stop >= asked.rows.stop and columns.start <= max(asked.columns.start, 1)
            displayed = expected[layer, rows.start : rows.stop, columns.start : columns.stop]
            assert picture.values.tolist() == block_maxima(displayed, *steps)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(6))
def test_the_sums_of_a_cell_give_each_of_its_layers(seed, mode):
    case = random_case(seed, [7, 12])
    table, expected = tiled_table(case, mode), gotoh_layers(case, mode)
    for i, j in np.ndindex(table.shape):
        cell = explain_cell(table, i, j)
        totals = [each.total for each in cell.sums] + [0] * cell.may_start
        assert cell.best == max(totals) == expected[Layer.BEST, i, j]
        assert all(each.before + each.change == each.total for each in cell.sums)
        for step in Step if i and j else ():
            assert max(s.total for s in cell.sums if s.step is step) == expected[step, i, j]


@pytest.mark.parametrize("mode", MODES)
def test_a_table_that_keeps_no_borders_finds_the_same_score(mode):
    for seed in range(30):
        whole = tiled_table(random_case(seed, [31, 64, 200, 333]), mode, side=32)
        lean = Table(whole.pair, whole.mode, tiling=whole.tiling, score_only=True)
        assert lean.score == whole.score and len(lean.borders.tops) == 1


def test_every_tied_arrow_of_the_lecture_table():
    table = tiled_table(LECTURE, "global")
    arrows = tied_arrows(table.cells(range(5), range(5)), Layer.BEST, table.mode)
    assert arrows[0].tolist() == [0, *[Arrow.LEFT] * 4]
    assert arrows[3, 3] == Arrow.DIAGONAL | Arrow.UP  # where its two optima part
    assert arrows[4, 4] == Arrow.DIAGONAL
