import random
from dataclasses import replace
from itertools import groupby

import pytest

from pairlens import PairlensError, Scoring, Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import score_layout, score_steps
from pairlens.editing.realign import Realigner
from tests.alternatives.test_optima import moves_of, placed
from tests.oracles import (
    MODES,
    all_alignments,
    best_score_without,
    paired_residues,
    random_case,
    rescore,
    scored_alignments,
)


def random_setting(seed, lengths):
    """Constraints that some random alignment honours, so that they can all be met."""
    case, rng = random_case(seed, lengths), random.Random(seed)
    rows = rng.choice(list(all_alignments(case.a, case.b)))
    pairs = set(paired_residues((0, 0), rows)) - {None}
    cells = {(rng.randint(1, len(case.a)), rng.randint(1, len(case.b))) for _ in range(4)}
    pins = [pair for pair in sorted(pairs) if rng.random() < 0.3]
    constraints = Constraints(tuple(pins), tuple(sorted(cells - pairs)))
    pair = prepare_pair(Sequence(case.a), Sequence(case.b), case.scoring)
    start = rng.randrange(len(rows[0]))
    return case, pair, rows, constraints, (start, rng.randint(start + 1, len(rows[0])))


def honours(constraints, starts, rows):
    pairs = set(paired_residues(starts, rows))
    return pairs >= set(constraints.pins) and not pairs & set(constraints.forbidden)


@pytest.mark.parametrize("mode", MODES)
def test_realigning_the_rest_against_every_alignment(mode):
    for seed in range(150):
        case, pair, rows, constraints, lock = random_setting(seed, [1, 2, 3, 4])
        # The list of local alignments has none without a residue of each sequence.
        listed = mode != "local" or all(row[slice(*lock)].strip("-") for row in rows)
        locks = (lock,) if seed % 3 and listed else ()
        locked = {move for span in locks for move in moves_of((0, 0), rows)[slice(*span)]}
        best = max(
            score
            for score, *each in scored_alignments(case, mode)
            if honours(constraints, *each) and locked <= set(moves_of(*each))
        )
        gap_layout = Realigner(pair, Mode(mode), constraints).rest_of(
            GapLayout.of_rows(rows, locks=locks)
        )
        scored = score_layout(pair, Mode(mode), gap_layout)
        assert scored.alignment.score == rescore(case, scored.alignment.rows, mode) == best
        assert honours(constraints, *placed(scored.alignment))
        moves = moves_of((0, 0), scored.columns.rows)
        assert {move for span in gap_layout.locks for move in moves[slice(*span)]} == locked


@pytest.mark.parametrize("mode", MODES)
def test_realigning_a_selection_against_every_filling_of_it(mode):
    for seed in range(200):
        case, pair, rows, constraints, (start, stop) = random_setting(seed, [2, 4, 5])
        fillings = (
            tuple(row[:start] + new + row[stop:] for row, new in zip(rows, middle, strict=True))
            for middle in all_alignments(*(row[start:stop].replace("-", "") for row in rows))
        )
        allowed = [each for each in fillings if honours(constraints, (0, 0), each)]
        gap_layout = replace(GapLayout.of_rows(rows), core=(0, len(rows[0])))
        gap_layout, _ = Realigner(pair, Mode(mode), constraints).selection_of(
            gap_layout, range(start, stop)
        )
        alignment = score_layout(pair, Mode(mode), gap_layout).alignment
        assert alignment.rows in allowed
        assert alignment.score == max(rescore(case, each, mode) for each in allowed)


@pytest.mark.parametrize("mode", MODES)
def test_forbidding_the_pairs_of_the_optimum_across_tiles(mode):
    case = random_case(mode, [150, 200])
    pair = prepare_pair(Sequence(case.a), Sequence(case.b), case.scoring)
    first = Realigner(pair, Mode(mode), Constraints()).everything()
    forbidden = tuple(cell for cell in paired_residues(*placed(first))[::3] if cell)
    second = Realigner(pair, Mode(mode), Constraints((), forbidden)).everything()
    assert second.score == best_score_without(case, mode, set(forbidden)) <= first.score


@pytest.mark.parametrize("second", [(3, 2), (2, 5), (4, 3)])
def test_pins_that_cross_are_both_named(second):
    a, b = Sequence("ACDEFG").part(1, 6), Sequence("ACDEFG")
    with pytest.raises(PairlensError) as error:
        Constraints(((2, 3),)).toggling_pin(second, a, b)
    assert "A 3 with B 3" in str(error.value)
    assert f"A {second[0] + 1} with B {second[1]}" in str(error.value)


def test_a_pin_that_crosses_a_lock_is_named_with_it():
    pair = prepare_pair(Sequence("ACDEF"), Sequence("ACDEF"), Scoring())
    gap_layout = GapLayout.of_rows(("ACDEF", "ACDEF"), locks=((1, 3),))
    with pytest.raises(PairlensError, match=r"pin of A 1 with B 4.*lock on columns 2 to 3"):
        Realigner(pair, Mode.GLOBAL, Constraints(((1, 4),))).rest_of(gap_layout)


@pytest.mark.parametrize("mode", MODES)
def test_every_optimum_is_kept_as_it_is(mode):
    for seed in range(100):
        case, pair, _, constraints, _ = random_setting(seed, [2, 3, 4])
        allowed = [x for x in scored_alignments(case, mode) if honours(constraints, *x[1:])]
        realigner, best = Realigner(pair, Mode(mode), constraints), max(x[0] for x in allowed)
        for score, starts, rows in allowed:
            if score == best and rows[0]:
                steps = bytes(2 * (x == "-") + (y == "-") for x, y in zip(*rows, strict=True))
                chosen = GapLayout.of_alignment(score_steps(pair, Mode(mode), starts, steps))
                assert realigner.rest_of(chosen) == chosen
                assert realigner.selection_of(chosen, range(99))[0] == chosen


@pytest.mark.parametrize("mode", ["global", "semiglobal", "fit"])
def test_no_optimum_keeps_more_of_the_chosen_runs(mode):
    for seed in range(150):
        case, pair, rows, constraints, _ = random_setting(seed, [3, 4, 5])
        runs = [
            set(run)
            for is_run, run in groupby(paired_residues((0, 0), rows), lambda x: x is not None)
            if is_run
        ]

        def kept(rows, runs=runs):
            return {k for k, run in enumerate(runs) if run <= set(paired_residues((0, 0), rows))}

        found = Realigner(pair, Mode(mode), constraints).rest_of(GapLayout.of_rows(rows))
        found = score_layout(pair, Mode(mode), found).alignment
        for score, *each in scored_alignments(case, mode):
            if score == found.score and honours(constraints, *each):
                assert not kept(each[1]) > kept(found.rows)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("tie", ["-KKK", "K-KK", "KK-K", "KKK-"])
def test_a_chosen_tie_stays_while_another_stretch_improves(mode, tie):
    top, bottom = "WCWCKKKKWCWC-HYHYWCW", f"WCWC{tie}WCWCHYHY-WCW"
    pair = prepare_pair(*(Sequence(x.replace("-", "")) for x in (top, bottom)), Scoring())
    realigner, chosen = Realigner(pair, Mode(mode), Constraints()), GapLayout.of_rows((top, bottom))
    for found in (realigner.rest_of(chosen), realigner.selection_of(chosen, range(2, 19))[0]):
        assert found.rows(pair.a, pair.b) == ("WCWCKKKKWCWCHYHYWCW", f"WCWC{tie}WCWCHYHYWCW")
