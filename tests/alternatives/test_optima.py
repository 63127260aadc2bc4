import math
import random
from collections import Counter

import pytest

from pairlens import Scoring, Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.table import Table
from pairlens.alignment.traceback import trace_back
from pairlens.alternatives import optima as optima_module
from pairlens.alternatives import sweep
from pairlens.alternatives.optima import find_ties, first_optima
from pairlens.alternatives.stretches import Variant
from pairlens.formats.reading.sequences import read_sequences
from tests.alignment.test_pairwise import tiled_table
from tests.alignment.test_reference_values import WORKED, solve_case
from tests.oracles import (
    MODES,
    biopython_aligner,
    coarse_case,
    column_kinds,
    rescore,
    scored_alignments,
)
from tests.shared_data import shared_cases, shared_path


def brute_force_optima(case, mode):
    scored = scored_alignments(case, mode)
    best = max(score for score, _, _ in scored)

    def has_no_idle_end(rows):
        prefixes = (rescore(case, [row[:k] for row in rows], mode) for k in range(1, len(rows[0])))
        return best > 0 and all(0 < score < best for score in prefixes)

    return [
        (starts, rows)
        for score, starts, rows in scored
        if score == best and (mode != "local" or has_no_idle_end(rows))
    ]


def placed(alignment):
    return tuple(start for start, _ in alignment.ranges), alignment.rows


def moves_of(starts, rows):
    return list(Variant(starts, bytes(column_kinds(rows))).moves())


def words_table(a, b, mode=Mode.GLOBAL, **scoring):
    return Table(prepare_pair(Sequence(a), Sequence(b), Scoring(**scoring)), mode)


@pytest.mark.parametrize("mode", MODES)
def test_every_optimum_in_the_order_of_every_policy(mode):
    for seed in range(120):
        case = coarse_case(seed, [1, 2, 3, 4] if mode == "local" else [1, 2, 4, 5])
        table, expected = tiled_table(case, mode), brute_force_optima(case, mode)
        ties = find_ties(table)
        assert ties.count.exact == len(expected)
        for policy in TiePolicy if expected else ():
            expected.sort(
                key=lambda each, order=policy.order: (
                    moves_of(*each)[-1][:2],
                    [order.index(kind) for kind in column_kinds(each[1])[::-1]],
                )
            )
            assert list(map(placed, first_optima(table, ties, policy, 10**6))) == expected
            assert placed(trace_back(table, policy)) == expected[0]


@pytest.mark.parametrize("mode", MODES)
def test_shares_are_the_shares_of_optima_that_take_each_step(mode):
    for seed in range(60):
        case = coarse_case(seed, [3, 4])
        expected = brute_force_optima(case, mode)
        if optima := find_ties(tiled_table(case, mode)).optima:
            uses = Counter(move for each in expected for move in moves_of(*each))
            tied = optima.tied_steps
            found = dict(zip(zip(tied.i, tied.j, tied.step, strict=True), tied.share, strict=True))
            shares = {move: count / len(expected) for move, count in uses.items()}
            assert dict.fromkeys(uses, 1) | found == pytest.approx(shares)


@pytest.mark.parametrize("mode", MODES)
def test_counts_and_sets_across_tiles_agree_with_biopython(mode):
    compared = 0
    for seed in range(100):
        case = coarse_case(seed, [20, 32, 33, 64, 70, 100])
        table = tiled_table(case, mode, side=32)
        ties, theirs = find_ties(table), biopython_aligner(case, mode).align(case.a, case.b)
        if ties.count.exact < 2**62:  # past that, Biopython's count overflows
            compared += 1
            assert ties.count.exact == len(theirs)
        if ties.count.exact <= 200:
            expected = {(tuple(x.coordinates[:, 0]), (x[0], x[1])) for x in theirs}
            assert set(map(placed, first_optima(table, ties, TiePolicy.FIRST, 200))) == expected
    assert compared > 60


@pytest.mark.parametrize("mode", MODES)
def test_rank_and_unrank_are_inverses(mode):
    for seed in range(40):
        case, rng = coarse_case(seed, [40, 90]), random.Random(seed)
        table, policy = tiled_table(case, mode, side=32), rng.choice(list(TiePolicy))
        if (optima := find_ties(table).optima) is None:
            continue
        assert optima.alignment(optima.choices_at(0), policy) == trace_back(table, policy)
        for rank in (rng.randrange(optima.count), optima.count - 1):
            alignment = optima.alignment(optima.choices_at(rank), policy)
            assert rescore(case, alignment.rows, mode) == table.score
            assert optima.rank_of(optima.choices_of(alignment, policy)) == rank


@pytest.mark.parametrize("mode", MODES)
def test_choosing_a_tied_step_takes_it_and_changes_one_stretch(mode):
    for seed in range(40):
        case, rng = coarse_case(seed, [12, 40]), random.Random(seed)
        optima = find_ties(tiled_table(case, mode)).optima
        if optima and len(tied := optima.tied_steps):
            choices = list(optima.choices_at(rng.randrange(optima.count)))
            k = rng.randrange(len(tied))
            move = int(tied.i[k]), int(tied.j[k]), int(tied.step[k])
            place, choice = optima.choosing_move(choices, move, TiePolicy.FIRST)
            choices[place] = choice
            assert move in moves_of(*placed(optima.alignment(choices, TiePolicy.FIRST)))
            assert optima.choosing_move(choices, move, TiePolicy.FIRST) == (place, choice)


def test_two_runs_of_different_length_are_two_independent_choices():
    table = words_table("WWAAAHHHCCCCYY", "WWAAHHHCCCYY", matrix="BLOSUM62")
    optima = find_ties(table).optima
    assert [(s.count, s.corners) for s in optima.stretches] == [
        (3, ((2, 2), (5, 4))),
        (4, ((8, 7), (12, 10))),
    ]
    worse = trace_back(words_table("WWAAAHHHCCCCYY", "WWAAHHHCCCYY", gap_open=99, gap_extend=0))
    assert optima.choices_of(worse, TiePolicy.FIRST) is None


@pytest.mark.parametrize("case", shared_cases(WORKED, lambda all: all["alignments"]))
def test_worked_examples(case):
    table = solve_case(case)[0]
    ties = find_ties(table)
    assert ties.count.exact == case["n_optimal"]
    if "optimal" in case:
        expected = {(rows["a"].upper(), rows["b"].upper()) for rows in case["optimal"]}
        assert {each.rows for each in first_optima(table, ties, TiePolicy.FIRST, 99)} == expected


def test_triplet_repeats():
    a, b = (r.residues for r in read_sequences(shared_path("inputs/triplet_repeats.fasta")).records)
    table = words_table(a, b, match=5, mismatch=-4, gap_open=2, gap_extend=2)
    assert find_ties(table).count.exact == 1204737078701967504794637416249040


def test_a_small_count_stays_exact_however_many_cells_it_covers(monkeypatch):
    monkeypatch.setattr(sweep, "MAX_KEPT_CELLS", 1000)
    ties = find_ties(words_table("GATTACA", ("C" * 900 + "GATTACA") * 3, Mode.FIT))
    assert (ties.count.exact, ties.optima) == (3, None)


def test_a_count_of_more_digits_than_python_prints():
    unit = "EAAAAAAAAAAF"
    table = words_table(unit * 2000, unit.replace("A", "", 5) * 2000, gap_open=1, gap_extend=1)
    count = find_ties(table).count
    assert count.exact == math.comb(10, 5) ** 2000
    assert len(str(count)) == 4803 and str(count).isdigit()


@pytest.mark.parametrize(
    ("module", "limit"), [(sweep, "MAX_KEPT_CELLS"), (optima_module, "MAX_BYTES_OF_COUNTS")]
)
def test_past_the_limits_the_count_says_that_it_is_approximate(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1000)
    table = words_table("A" * 1500, "A" * 700, gap_open=1, gap_extend=1)
    ties = find_ties(table)
    assert ties.count.exact is None and str(ties.count).startswith("about ")
    assert ties.count.log10 == pytest.approx(math.log10(math.comb(1500, 700)), abs=1e-9)
    assert len(list(first_optima(table, ties, TiePolicy.FIRST, 5))) == 2
