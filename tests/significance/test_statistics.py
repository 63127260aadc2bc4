import math
import random
from decimal import Decimal, localcontext

import numpy as np
import pytest
from scipy import stats

from pairlens import Scoring, zscore
from pairlens.progress import ignore_progress
from pairlens.scoring.matrix import standard_matrix
from pairlens.significance.gumbel import Gumbel, log_tail
from pairlens.significance.karlin import at_least, karlin_altschul
from pairlens.significance.sample import Sample
from pairlens.significance.theory import find_theory
from pairlens.significance.verdict import from_log, verdict
from tests.shared_data import real_sequence, shared_cases

COMET = Scoring("BLOSUM62", 11, 1)
AMINO_ACIDS = "AAACDDEEFGGHIIKKLLLLMNNPPQRRSSSTTVVWY"


def worked(start):
    return shared_cases(
        "reference/worked-examples.json",
        lambda all: [case for case in all["statistics"] if case["id"].startswith(start)],
    )


def tally(values):
    return np.unique(np.asarray(values, float), return_counts=True)


def rounded_sample(rng, size, observed=60, distribution="gumbel"):
    return Sample(
        getattr(rng, distribution)(30, 3.5, size).round().astype(np.int64), observed, 1, 1, 1
    )


def random_pair(seed, letters=AMINO_ACIDS, length=300):
    rng = random.Random(seed)
    return ["".join(rng.choices(letters, k=length)) for _ in "ab"]


@pytest.mark.parametrize(
    "case", shared_cases("reference/real-pairs.json", lambda all: all["z_scores"]["cases"], "b")
)
def test_the_thesis_z_scores(case):
    found = zscore(real_sequence(case["a"]), real_sequence(case["b"]), COMET, shuffles=5000)
    assert found.score == case["score"] and found.z == min(found.z_a, found.z_b)
    for sample, known in zip(found.samples, (case["z_a"], case["z_b"]), strict=True):
        assert sample.z == pytest.approx(known, abs=4.5 * sample.z_error)
    assert any("disagree" in each for each in found.notices) == case["a"].startswith("SR40")


@pytest.mark.parametrize("case", worked("karlin"))
def test_karlin_altschul_as_worked(case):
    letters, shares = list(case["frequencies"]), np.array(list(case["frequencies"].values()))
    if "matrix" in case:
        scores = [[standard_matrix(case["matrix"]).score(x, y) for y in letters] for x in letters]
    else:
        scores = [[case["match"] if x == y else case["mismatch"] for y in letters] for x in letters]
    distribution = karlin_altschul(np.array(scores), 1, shares, shares)
    assert (distribution.decay, distribution.k, distribution.entropy) == pytest.approx(
        (case["lambda"], case["K"], case["H_nats"]), 1e-6
    )


def test_karlin_altschul_for_a_simple_walk():
    """With steps of 1 and -1, lambda is ln(q / p) and K is (q - p)^2 / q."""
    scores, shares = 2 * np.eye(4, dtype=int) - 1, np.ones(4)
    distribution = karlin_altschul(5 * scores, 10, shares, shares)
    assert (distribution.decay, distribution.k) == pytest.approx((2 * math.log(3), 1 / 3))
    assert karlin_altschul(scores + 1, 1, shares, shares) is None


@pytest.mark.parametrize("case", worked("gumbel") + worked("at-least"))
def test_gumbel_and_poisson_as_worked(case):
    if "sample" in case:
        for fit, name in ((Gumbel.by_likelihood, "ml"), (Gumbel.by_moments, "moments")):
            distribution = fit(*tally(case["sample"]))
            assert (distribution.location, distribution.scale) == pytest.approx(
                (case[f"xi_{name}"], case[f"theta_{name}"]), 1e-5
            )
    elif "u" in case:
        assert Gumbel(case["xi"], case["theta"]).quantile(np.array(case["u"])) == pytest.approx(
            case["quantile"]
        )
    else:
        assert [at_least(k, case["y"]) for k in case["k"]] == pytest.approx(case["probability"])


@pytest.mark.parametrize(
    "values",
    [[3, 4], [5] * 999 + [9], [1] + [8] * 999, np.random.default_rng(1).gumbel(-900, 40, 500)],
    ids=range(4),
)
def test_the_likeliest_fit_is_scipys(values):
    distribution = Gumbel.by_likelihood(*tally(values))
    assert (distribution.location, distribution.scale) == pytest.approx(
        stats.gumbel_r.fit(values), 1e-6
    )


@pytest.mark.parametrize("y", [-9, 0, 5, 39, 41, 800])
def test_the_far_tail_is_accurate(y):
    with localcontext(prec=400):
        assert log_tail(y) == pytest.approx(float((1 - (-Decimal(-y).exp()).exp()).log10()), 1e-12)


def test_numbers_from_their_logarithms():
    logs = math.log10(0.0499), math.log10(9.97e-8), -1000.5, 0
    assert list(map(from_log, logs)) == ["0.05", "1.0e-7", "3.2e-1001", "1"]


def test_errors_and_intervals_mean_what_they_say():
    rng = np.random.default_rng(2)
    samples = [rounded_sample(rng, 1000) for _ in range(400)]
    assert np.mean([s.z_error for s in samples]) == pytest.approx(
        np.std([s.z for s in samples]), 0.12
    )
    true = math.log10(stats.gumbel_r.sf(59.5, 30, 3.5))
    assert (
        0.91
        < np.mean([low < true < high for low, high in (s.log_p_interval for s in samples)])
        < 0.98
    )


def test_checks_reject_a_true_law_one_time_in_five_at_0_2_and_a_false_one_always(monkeypatch):
    monkeypatch.setattr("pairlens.significance.fit_checks._DRAWS", 99)
    rng = np.random.default_rng(3)
    checks = [rounded_sample(rng, 2000).checks for _ in range(250)]
    assert 0.13 < np.mean([each.distance_p <= 0.2 for each in checks]) < 0.27
    assert 0.13 < np.mean([each.chi_squared_p <= 0.2 for each in checks]) < 0.27
    false = rounded_sample(rng, 2000, distribution="normal").checks
    assert false.distance_p == 0.01 and false.chi_squared_p < 1e-6
    assert rounded_sample(rng, 12).checks is None


def test_without_gaps_all_estimates_meet_the_exact_theory():
    found = zscore(*random_pair(4, length=600), Scoring("BLOSUM62", 100, 100), shuffles=4000)
    theory, sample = find_theory(found, 1, ignore_progress), found.deciding
    assert theory.ungapped_score == found.score
    decays = 1 / sample.gumbel.scale, -theory.direct.log_decay, -theory.declumped.log_decay
    assert decays == pytest.approx([theory.ungapped.decay] * 3, 0.12)
    counted = math.log10((sample.scaled >= 42).mean())
    estimates = (
        theory.ungapped.log_expected(42, 600**2),
        theory.direct.log_p(42),
        theory.declumped.log_p(42),
    )
    assert estimates == pytest.approx([counted] * 3, abs=0.25)


def test_the_score_without_gaps():
    found = zscore("WCWCWCHH", "WCWAAACWCHH", Scoring("BLOSUM62", 5, 1), shuffles=10)
    assert (found.score, find_theory(found, 1, ignore_progress).ungapped_score) == (69, 45)


@pytest.mark.parametrize(
    ("pair", "options", "warning"),
    [
        (random_pair(1), {}, None),
        (random_pair(1, "ACGT"), {}, None),
        (random_pair(1), {"mode": "global"}, "In global mode"),
        (random_pair(1), {"scoring": Scoring("BLOSUM62", 4, 1)}, "whole length"),
        (random_pair(1, "ACGT"), {"scoring": Scoring()}, "whole length"),
        (random_pair(1), {"shuffles": 20}, "under 100"),
    ],
    ids=range(6),
)
def test_warnings_come_where_the_theory_fails(pair, options, warning):
    notices = zscore(*pair, **options).notices
    assert notices and warning in notices[0] if warning else not notices


def test_shuffles_that_all_score_the_same_give_a_message():
    found = zscore("W" * 12, "PAWWHEAWE")
    assert (found.z, found.z_a, found.p_value, found.gumbel) == (
        None,
    ) * 4 and found.z_b is not None
    assert "shuffles of A score the same" in found.notices[0] and verdict(found)[0] == "No verdict"
