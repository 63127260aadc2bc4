"""Posterior decoding and its probabilities, through the public functions."""

import random

import numpy as np
import pytest

import pairlens
from pairlens import Scoring
from pairlens.alignment.symbols import SYMBOLS
from pairlens.batches.letters import encode
from pairlens.errors import LimitError, ModelError
from pairlens.posterior.closeness import Closeness, Outline
from tests.benchmarks.accuracy import calibration_error
from tests.benchmarks.reference_pairs import reference_rows, trusted_partners, ungapped
from tests.samples import EXAMPLES, GLOBINS, mutated, random_protein
from tests.shared_data import shared_path

MODES = "global", "semiglobal", "fit", "local"


def decoded(a, b, *arguments, **keywords):
    return pairlens.align(a, b, *arguments, decode="posterior", **keywords)


def chances(alignment):
    return np.array([each for each in alignment.probabilities if each is not None])


def random_dna(rng, length):
    return "".join(rng.choices("ACGT", k=length))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("make", [random_protein, random_dna])
def test_a_clear_deletion_is_found_and_scored_as_any_alignment_is(make, mode):
    a = make(random.Random(1), 120)
    found = decoded(a[:50] + a[57:], a, mode=mode)
    assert found.identity == 113 and found.gaps == 7
    assert found.score == pairlens.align(a[:50] + a[57:], a, mode=mode).score
    assert [each is None for each in found.probabilities] == [x == "-" for x in found.rows[0]]
    assert np.median(chances(found)) > 0.95 and chances(found).max() <= 1


@pytest.mark.parametrize("make", [random_protein, random_dna])
def test_each_mode_leaves_out_what_it_may(make):
    rng = random.Random(2)
    shared, left, right = make(rng, 80), make(rng, 500), make(rng, 500)
    assert decoded(left + shared, shared + right).cigar == "500D80M500I"
    assert decoded(shared, left + shared + right, mode="fit").cigar == "500I80M500I"
    strict = Scoring(gap_open=12, gap_extend=2)
    (start, stop), _ = decoded(left + shared + left, right + shared + right, strict, "local").ranges
    assert 440 <= start <= 500 and 580 <= stop <= 640
    assert decoded(left + shared, shared + right, strict, "global").gaps < 1000


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("make", [random_protein, random_dna])
def test_unrelated_sequences_get_no_confident_columns(make, mode):
    rng = random.Random(3)
    found = np.concatenate(
        [chances(decoded(make(rng, n), make(rng, n), mode=mode)) for n in (60, 200, 1500) * 3]
    )
    assert not len(found) or (found.mean() < 0.3 and (found >= 0.8).mean() < 0.005)


def test_a_biased_composition_is_no_evidence():
    rng = random.Random(1)
    a, b = ("".join(rng.choices("SSSSPGQ", k=300)) for _ in range(2))
    assert chances(decoded(a, b)).max() < 0.7


def test_long_sequences_do_not_overflow():
    rng = random.Random(1)
    a = random_dna(rng, 6000)
    found = decoded(a, a[:3000] + random_dna(rng, 200) + a[3000:], mode="global")
    assert found.identity == 6000 and np.median(chances(found)) > 0.99


def test_the_scoring_counts_but_not_its_unit():
    rng = random.Random(4)
    b = mutated(rng, a := random_protein(rng, 150), 0.8)
    scorings = [Scoring(None, 10 * k, k, match=5 * k, mismatch=-2 * k) for k in (1, 100)]
    small, large = (decoded(a, b, each) for each in scorings)
    assert small.rows == large.rows and chances(small) == pytest.approx(chances(large), abs=2e-4)
    assert decoded(a, b, Scoring(gap_open=2)).gaps > decoded(a, b, Scoring(gap_open=40)).gaps


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    "scoring",
    ["edit", Scoring(None, 0, 0), Scoring(None, 1e6, 1e5), Scoring(None, match=-1, mismatch=1)],
)
def test_odd_scorings_still_give_probabilities(scoring, mode):
    for a, b in (("A", "C"), ("ACGTNACGT" * 9, "GT"), ("A" * 40, "A" * 70)):
        found = decoded(a, b, scoring, mode)
        assert ((chances(found) >= 0) & (chances(found) <= 1)).all()
        assert mode == "local" or [row.replace("-", "") for row in found.rows] == [a, b]


def test_a_hand_made_column_is_judged_too():
    compared = pairlens.compare(GLOBINS)
    a, b = compared.alignment.sequences
    assert compared.alignment.probabilities is None
    pinned = pairlens.compare(a, b, pins=[(20, 60)])
    column = [k for k, x in enumerate(pinned.alignment.rows[0]) if x != "-"][20]
    assert pinned.probabilities()[column] == 0 and compared.probabilities()[-10] > 0.9


def test_the_better_strand_is_decoded():
    a = pairlens.Sequence(random_dna(random.Random(1), 80), "a")
    assert decoded(a, a.reverse_complement(), strand="best").identity == 80


def test_what_has_no_probabilities_is_refused():
    with pytest.raises(ModelError, match="not available with logarithmic"):
        decoded("WHKDE", "WHDE", Scoring(gap_model="logarithmic"))
    with pytest.raises(ModelError, match="Pinned and forbidden"):
        decoded("WHKDE", "WHDE", pins=[(0, 0)])
    with pytest.raises(ModelError, match="optimum, posterior; not 'best'"):
        pairlens.align("WHKDE", "WHDE", decode="best")
    with pytest.raises(LimitError, match="50,000 residues a side"):
        decoded("ACGT" * 15_000, "ACGT" * 15_000)


def test_distant_pairs_align_better_than_by_the_optimum_and_are_calibrated():
    shares, shown, right = [], [], []
    for path in sorted(
        x for name in ("rv11", "sabre") for x in shared_path(f"data/benchmarks/{name}").iterdir()
    ):
        rows = dict(list(reference_rows(path).items())[:2])
        if truth := trusted_partners(*rows.values()):
            both = pairlens.align(*ungapped(rows)), decoded(*ungapped(rows))
            made = [trusted_partners(*each.rows) for each in both]
            shares.append([np.mean([x.get(i) == j for i, j in truth.items()]) for x in made])
            for (i, j), chance in zip(made[1].items(), chances(both[1]), strict=True):
                shown += [chance] * (i in truth)
                right += [truth[i] == j] if i in truth else []
    optimum, posterior = np.mean(shares, axis=0)
    assert len(shares) > 30 and posterior > optimum + 0.04
    assert calibration_error(shown, right) < 0.08


@pytest.mark.parametrize("length", [80, 300, 3000])
@pytest.mark.parametrize(("make", "rates"), [(random_protein, (0.15, 0.4)), (random_dna, (0.1,))])
def test_identity_is_estimated_without_aligning(make, rates, length):
    rng, closeness = random.Random(1), Closeness(nucleotides=make is random_dna)

    def estimate(a, b):
        return closeness.identity(*(Outline.of(np.eye(len(SYMBOLS))[encode(x)]) for x in (a, b)))

    for rate in (0, *rates):
        a = make(rng, length)
        b = "".join(make(rng, 1) if rng.random() < rate else x for x in a)
        identity = np.mean([x == y for x, y in zip(a, b, strict=True)])
        assert estimate(a, b[:20] + b[23:]) == pytest.approx(identity, abs=0.1)
    assert estimate(a, make(rng, length)) < (0.7 if make is random_dna else 0.35)
    assert estimate("X" * length, "X" * length) == estimate("A", "A") == 0


def test_a_short_exon_is_sure_in_local_mode():
    found = pairlens.align(EXAMPLES / "fau.embl", mode="local", decode="posterior")
    assert found.ranges[0] == (0, 509) and min(found.probabilities[5:35]) > 0.95
