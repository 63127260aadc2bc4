import random
from fractions import Fraction

import numpy as np
import pytest

from pairlens import Matrix, PairlensError, Scoring, Sequence, align, score_many
from pairlens.batches import scorer
from tests.oracles import MODES, Case, biopython_aligner, random_case


def check(case, targets, mode, threads=1):
    aligner = biopython_aligner(case, mode)
    expected = [case.number(aligner.score(case.a, target)) for target in targets]
    assert score_many(case.a, targets, case.scoring, mode, threads=threads).tolist() == expected


def relatives(case, count, seed):
    rng = random.Random(seed)
    spans = (sorted(rng.sample(range(len(case.b) + 1), 2)) for _ in range(count))
    return [case.b[start:stop] for start, stop in spans]


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    ("bits", "magnitude"), [(512, 1), (512, 300), (512, 10**9), (256, 1), (128, 1)]
)
def test_targets_of_any_length_agree_with_biopython(mode, bits, magnitude, monkeypatch):
    monkeypatch.setenv("PAIRLENS_VECTOR_BITS", str(bits))
    for seed in range(16):
        unit = Fraction(1, [1, 2, 1, 1000][seed % 4])
        case = random_case(seed, [1, 2, 3, 4, 5, 9, 30, 150], magnitude, unit)
        check(case, relatives(case, [1, 70, 130][seed % 3], seed), mode, 1 + seed % 2)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("limit", [2**7, 2**8, 2**15, 2**16, 2**31, 2**32])
def test_scores_on_both_sides_of_each_overflow(mode, limit):
    """Long runs of A come just under the limit, and each C adds 1. Gaps fall as far."""
    unit = limit // 40
    targets = ["A" * runs + "C" * ones for runs in (39, 40) for ones in range(45)]
    check(Case("A" * 40 + "C" * 45, "", "AC", [[unit, -1], [-1, 1]], 3, 1), targets, mode)
    targets = ["C" * length for length in range(30, 50)]
    check(Case("A", "", "AC", [[1, -unit], [-1, 1]], unit + 1, unit), targets, mode)


@pytest.mark.parametrize("mode", MODES)
def test_targets_too_large_for_a_lane_get_a_table(mode, monkeypatch):
    monkeypatch.setattr(scorer, "_MAX_CELLS_IN_A_LANE", 5000)
    case = random_case(3, [150])
    check(case, relatives(case, 20, 0), mode)


def test_every_letter_any_case_and_the_guess_of_type():
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*"
    targets = [letters[::-1], letters.lower()[9:], Sequence(letters[:20])]
    for scoring in (Scoring("PAM250"), Scoring(match=2, mismatch=-1, gap_open=1, gap_extend=1)):
        expected = [align(letters, each, scoring, "local").score for each in targets]
        assert score_many(letters, iter(targets), scoring).tolist() == expected
    assert score_many("GATTACA", ["GAUUACA"]).tolist() == [35]
    assert score_many("GATTACA", ["GATTACA"], kind="protein").tolist() == [37]
    assert score_many("W", ["W"], Scoring("BLOSUM62", 11, 1)).dtype == np.int64
    assert score_many("W", []).shape == (0,)


@pytest.mark.parametrize(
    ("targets", "cause"),
    [
        ("ACA", "a list"),
        (["AC", ""], "target 2 is empty"),
        (["AC", "CA", "Aé"], "target 3 has 'é' at position 2"),
        (["AC", "-A"], "target 2 has '-'"),
        (["AC", 7], "target 2 must be"),
        (["ACCC", "CAW"], "target 2 has W at position 3"),
    ],
)
def test_a_refusal_names_the_target(targets, cause):
    with pytest.raises(PairlensError, match=cause):
        score_many("AC", targets, Scoring(Matrix("AC", [[1, -1], [-1, 1]])))
