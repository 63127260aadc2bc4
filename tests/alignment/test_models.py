"""The models beyond affine gaps."""

import math
import random
from itertools import groupby, pairwise
from pathlib import Path

import numpy as np
import pytest

from pairlens import Matrix, PairlensError, Scoring, Sequence, align, score_many
from pairlens.alignment.arithmetic import explain_cell
from pairlens.alignment.heatmap import table_picture
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.states import Layer
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import differences, score_layout
from pairlens.formats.reading.sequences import read_sequences
from pairlens.pooling import Viewport
from tests.oracles import (
    MODES,
    biopython_aligner,
    block_maxima,
    column_kinds,
    random_case,
    scored_alignments,
)
from tests.samples import FAU
from tests.shared_data import shared_cases

MODELS = "constant", "two-piece", "logarithmic", "concave table", "any table", "letters", "affine"


def random_model(case, name, rng, context=False):
    """The scoring, and what a gap costs, from its letters and the side that they are on."""
    opening, extension = case.gap_open, case.gap_extend
    matrix, options = Matrix(case.alphabet, case.scores), {}
    table = [rng.randint(0, 14) for _ in range(rng.randint(1, 5))]
    if name == "concave table":
        table = np.cumsum([opening, *sorted(table, reverse=True)]).tolist()
    step = max(table[-1] - table[-2:][0], 0)
    by_length = {
        "constant": lambda k: opening,
        "two-piece": lambda k: min(opening + (k - 1) * extension, opening + 5 + (k - 1) * 0.25),
        "logarithmic": lambda k: opening + (extension + 1) * math.log(k),
        "affine": lambda k: opening + (k - 1) * extension,
    }.get(name, lambda k: table[min(k, len(table)) - 1] + step * max(k - len(table), 0))
    by_letter = [{x: rng.randint(0, 6) for x in case.alphabet} for _ in "ab"]
    if name == "letters":
        rows = [[*row, -by_letter[0][x]] for x, row in zip(case.alphabet, case.scores, strict=True)]
        matrix = Matrix(case.alphabet + "-", [*rows, [-x for x in by_letter[1].values()] + [0]])
    elif "table" in name:
        options["gap_costs"] = table
    else:
        options = {
            "gap_model": name,
            "long_gap": (opening + 5, 0.25) if name == "two-piece" else None,
        }
    if context:
        options |= {"context_length": rng.randint(1, 3), "context_bonus": rng.choice([0.5, 2, 7])}

    def cost(letters, side):
        return (
            sum(map(by_letter[side].get, letters)) if name == "letters" else by_length(len(letters))
        )

    return Scoring(matrix, opening, extension + (name == "logarithmic"), **options), cost


def slow_score(case, scoring, cost, rows, mode):
    free, total = {"semiglobal": (1, 2), "fit": (2,)}.get(mode, ()), 0
    columns = zip(column_kinds(rows), *rows, strict=True)
    runs = [(kind, list(run)) for kind, run in groupby(columns, lambda column: column[0])]
    for place, (kind, run) in enumerate(runs):
        if not kind:
            identities = [k for k, (_, x, y) in enumerate(run) if x == y]
            near = sum(k - j <= (scoring.context_length or 0) for j, k in pairwise(identities))
            total += sum(case.score(x, y) for _, x, y in run) + 2 * near * (
                scoring.context_bonus or 0
            )
        elif not (kind in free and place in (0, len(runs) - 1)):
            total -= cost([column[kind] for column in run], kind - 1)
    return total


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", MODELS)
def test_the_optimum_against_every_alignment(name, mode):
    for seed in range(14):
        case = random_case(seed, [1, 3, 4, 4] if mode == "local" else [1, 3, 4, 5])
        scoring, cost = random_model(case, name, random.Random(seed), seed % 2 or name == "affine")
        best = max(
            slow_score(case, scoring, cost, rows, mode)
            for *_, rows in scored_alignments(case, mode)
        )
        found = align(case.a, case.b, scoring, mode, policy=1 + seed % 6)
        assert (found.score, slow_score(case, scoring, cost, found.rows, mode)) == pytest.approx(
            (best, best), abs=1e-6
        )


@pytest.mark.parametrize("mode", ["global", "local"])
@pytest.mark.parametrize("name", MODELS[:5])
def test_longer_pairs_against_biopythons_gap_functions(name, mode):
    for seed in range(10):
        case = random_case(seed, [9, 30, 45])
        scoring, cost = random_model(case, name, random.Random(seed))
        aligner = biopython_aligner(case, mode)
        aligner.gap_score = lambda _, length, cost=cost: -cost(range(length), 0)
        found, best = align(case.a, case.b, scoring, mode), aligner.score(case.a, case.b)
        assert (found.score, slow_score(case, scoring, cost, found.rows, mode)) == pytest.approx(
            (best, best), abs=1e-6
        )


@pytest.mark.parametrize("mode", MODES)
def test_a_table_that_spells_out_affine_costs_gives_the_same_cells_and_pictures(mode):
    case = random_case(5, [70])
    costs = [case.gap_open + k * case.gap_extend for k in range(4)]
    tiled, dense = (
        solve(prepare_pair(Sequence(case.a), Sequence(case.b), scoring), Mode(mode))[0]
        for scoring in (case.scoring, Scoring(case.scoring.matrix, gap_costs=costs))
    )
    whole = range(71), range(71)
    assert (tiled.cells(*whole)[[0, 3]] == dense.cells(*whole)[[0, 3]]).all()
    picture = table_picture(dense, Layer.BEST, Viewport(*whole, 4, 8)).values
    assert picture.tolist() == block_maxima(dense.cells(*whole)[3, 1:, 1:], 4, 8)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", MODELS)
def test_hand_scores_their_differences_and_a_cells_arithmetic(name, mode):
    for seed in range(6):
        case, rng = random_case(seed, [20]), random.Random(seed)
        scoring, cost = random_model(case, name, rng, context=True)
        table, optimum = solve(
            pair := prepare_pair(Sequence(case.a), Sequence(case.b), scoring), Mode(mode)
        )
        best = score_layout(pair, Mode(mode), GapLayout.of_alignment(optimum))
        cuts = (rng.randrange(20) for _ in "ab")
        rows = (
            row[: (k := next(cuts))] + "-" * rng.randint(1, 3) + row[k:]
            for row in best.columns.rows
        )
        hand = score_layout(pair, Mode(mode), GapLayout.of_rows(tuple(rows)))
        score = hand.alignment.score
        assert best.alignment.score == optimum.score >= score
        assert score == pytest.approx(
            slow_score(case, scoring, cost, hand.alignment.rows, mode), abs=1e-6
        )
        found = differences(
            pair, (hand.columns, hand.scored_columns), (best.columns, best.scored_columns)
        )
        assert sum(each.gain for each in found) == pytest.approx(score - optimum.score)
        for i, j in ((0, 0), (0, 7), (7, 0), (1, 1), (13, 12), (20, 20)):
            cell = explain_cell(table, i, j)
            assert cell.best == max([each.total for each in cell.sums] + [0] * cell.may_start)


@pytest.mark.parametrize(
    "case", shared_cases("reference/worked-examples.json", lambda all: all["context_dependent"])
)
def test_huang_as_worked(case):
    scoring = Scoring(
        **{key: case[key] for key in ("match", "mismatch", "gap_open", "gap_extend")},
        context_length=case["dependence_length"],
        context_bonus=case["bonus"],
    )
    found = align(case["a"], case["b"], scoring, "global")
    assert (found.score, found.rows) == (case["global_score"], tuple(case["optimal"][0].values()))
    assert score_many(case["a"], [case["b"]], scoring).tolist() == [case["local_score"]]


def test_introns_become_single_gaps():
    mrna, gene = read_sequences(Path(FAU)).records
    row = align(mrna, gene, Scoring(None, 20, 4, gap_model="logarithmic")).rows[0].strip("-")
    exons = [feature.spans[0] for feature in gene.features if feature.kind == "exon"]
    introns = [start - stop for (_, stop), (start, _) in pairwise(exons)]
    assert [len(list(run)) for x, run in groupby(row) if x == "-"][:4] == introns


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"gap_model": "cubic"}, "one of affine"),
        ({"gap_model": "two-piece"}, "long gaps"),
        ({"gap_model": "table"}, "costs by length"),
        ({"gap_costs": [3, -1]}, "negative"),
        ({"gap_costs": "3,4"}, "a list"),
        ({"context_length": 2}, "or neither"),
        ({"context_length": 0, "context_bonus": 1}, "1 to"),
        ({"context_length": 1, "context_bonus": -1}, "negative"),
        ({"gap_model": "logarithmic", "gap_open": 10**11}, "too large"),
        ({"gap_costs": [5, 9] * 2000}, "not concave"),
        ({"matrix": Matrix("A-", [[1, -1], [-2, 0]]), "gap_model": "constant"}, "gap row"),
    ],
    ids=range(11),
)
def test_a_refusal_names_its_cause(options, cause):
    with pytest.raises(PairlensError, match=cause):
        align("A" * 4000, "A" * 4000, Scoring(**options))


def test_what_a_model_cannot_do_is_refused_with_the_reason():
    scoring = Scoring(gap_model="logarithmic")
    with pytest.raises(PairlensError, match="5,000 residues of B would fit"):
        align("A" * 5000, "A" * 5001, scoring)
    with pytest.raises(PairlensError, match="Motif weights are not available with logarithmic"):
        align("HEAGAW", "HEAW", scoring, motifs="H-E")
