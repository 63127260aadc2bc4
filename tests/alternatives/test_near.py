import json
import random

import numpy as np
import pytest

from pairlens import Scoring, Sequence
from pairlens.alignment.alignment import pair_of
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.traceback import trace_back
from pairlens.alternatives.local_matches import best_local_matches
from pairlens.alternatives.margins import find_margins
from pairlens.alternatives.near import NearOptimal
from pairlens.pooling import Viewport
from tests.alignment.test_pairwise import tiled_table
from tests.alignment.test_reference_values import REAL
from tests.alternatives.test_optima import placed
from tests.benchmarks.confidence import area_under_roc, judged_pairs
from tests.oracles import (
    MODES,
    best_score_without,
    block_maxima,
    coarse_case,
    paired_residues,
    random_case,
    rescore,
    scored_alignments,
)
from tests.shared_data import real_sequence, shared_cases, shared_path


@pytest.mark.parametrize("mode", MODES)
def test_margins_and_shortfalls_against_every_alignment(mode):
    for seed in range(80):
        case = (random_case if seed % 2 else coarse_case)(seed, [1, 2, 3, 4])
        scored = [(s, set(paired_residues(*rest))) for s, *rest in scored_alignments(case, mode)]
        table = tiled_table(case, mode)
        near = NearOptimal(table)
        margins = find_margins(near, trace_back(table))
        shortfalls = near.shortfalls(*map(range, table.shape))
        for i, j in np.ndindex(len(case.a), len(case.b)):
            cell = i + 1, j + 1
            best = max(score for score, pairs in scored if cell in pairs)
            assert shortfalls[cell] == table.score - best
            through = near.alignment_through(*cell)
            assert through.score == rescore(case, through.rows, mode) == best
            pairs = paired_residues(*placed(through))
            assert cell in pairs
            assert margins.of(through) == [
                pair and table.score - max(s for s, others in scored if pair not in others)
                for pair in pairs
            ]


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(10))
def test_margins_across_tiles_match_realigning_without_the_pair(seed, mode):
    case = random_case(seed, [64, 97, 150])
    table = tiled_table(case, mode, side=[32, 64][seed % 2])
    alignment = trace_back(table, TiePolicy.SIXTH)
    margins = find_margins(NearOptimal(table, threads=2), trace_back(table)).of(alignment)
    pairs = [(p, m) for p, m in zip(paired_residues(*placed(alignment)), margins, strict=True) if p]
    for pair, margin in pairs[:1] + pairs[-1:] + pairs[7::23]:
        assert margin == table.score - best_score_without(case, mode, {pair})


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(6))
def test_leaving_out_far_blocks_loses_nothing(seed, mode):
    case, rng = random_case(seed, [700, 1000]), random.Random(seed)
    table = tiled_table(case, mode, side=128)
    near, optimum = NearOptimal(table), trace_back(table)
    exact = -near.shortfalls(*map(range, table.shape))
    for steps in [(1, 1), (4, 2), (64, 256)]:
        spans = (range(rng.randrange(size // 2), size) for size in table.shape)
        picture = near.picture(Viewport(*spans, *steps), within=30)
        port = picture.viewport
        displayed = exact[port.rows.start :, port.columns.start :]
        expected = displayed if steps == (1, 1) else np.array(block_maxima(displayed, *steps))
        np.testing.assert_array_equal(picture.values.clip(min=-31), expected.clip(min=-31))
    pruned = find_margins(near, optimum).of(optimum)
    near._least_shortfalls[:] = 0
    assert pruned == find_margins(near, optimum).of(optimum)


@pytest.mark.parametrize("seed", range(25))
def test_each_local_match_is_the_best_without_the_pairs_before_it(seed):
    case = (random_case if seed % 2 else coarse_case)(seed, [5, 70, 150])
    pair = prepare_pair(Sequence(case.a), Sequence(case.b), case.scoring)
    matches, used = best_local_matches(pair, 5), set()
    for match in matches:
        assert match.score == rescore(case, match.rows, "local")
        assert match.score == best_score_without(case, "local", used)
        pairs = set(paired_residues(*placed(match))) - {None}
        assert not pairs & used
        used |= pairs
    assert len(matches) == 5 or best_score_without(case, "local", used) == 0


def test_local_matches_far_apart_in_a_large_table_on_two_threads():
    rng = random.Random(1)
    words = ["".join(rng.choices("ACGT", k=length)) for length in (900, 600, 300)]
    a, b = (
        "".join(w + "".join(rng.choices("ACGT", k=1200)) for w in o) for o in (words, words[::-1])
    )
    pair = prepare_pair(Sequence(a), Sequence(b), Scoring(None, 50, 50, match=1, mismatch=-50))
    matches = best_local_matches(pair, 4, threads=2)
    assert all(word in match.rows[0] for word, match in zip(words, matches, strict=False))
    assert matches[3].score < 20 and pair_of(matches[3]) is pair


@pytest.mark.parametrize("case", shared_cases(REAL, lambda all: all["best_local"]["cases"], "a"))
def test_the_local_matches_of_matcher_and_lalign(case):
    a, b = (Sequence(real_sequence(case[side])) for side in "ab")
    matches = best_local_matches(prepare_pair(a, b, Scoring("BLOSUM62", 11, 1)), 6)
    assert [match.score for match in matches] == case["scores"]


def test_margins_tell_right_columns_from_wrong_ones():
    expected = json.loads(shared_path(REAL).read_text())["column_margins"]
    margins, right = judged_pairs(shared_path("data/reference-alignments"))
    assert right[margins == 0].mean() == pytest.approx(
        expected["share_right_at_margin_0"], abs=0.03
    )
    assert round(right[margins >= 10].mean(), 2) == expected["share_right_at_margin_10_or_more"]
    assert round(area_under_roc(margins, right), 2) == expected["area_under_roc"]
