import random
import re
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest
from Bio.Align import substitution_matrices

from pairlens import PairlensError, Scoring, Sequence
from pairlens.alignment.pairwise import prepare_pair
from pairlens.derivation.distances import Probabilities, find_distances
from pairlens.derivation.dna import dna_matrix
from pairlens.derivation.odds import AMINO_ACIDS, LogOddsUnits
from pairlens.derivation.properties import properties_for
from pairlens.derivation.trusted import dayhoff_matrix, henikoff_matrix
from pairlens.log_odds import find_decay
from pairlens.progress import ignore_progress
from tests.oracles import all_alignments
from tests.shared_data import shared_cases

EXACT = LogOddsUnits(2, "none")


def spelled(codes, alphabet=AMINO_ACIDS):
    return "".join(np.array(list(alphabet))[codes])


def core(matrix):
    return np.array(matrix.scores)[:-1, :-1]


def test_henikoff_recovers_blosum62_and_copies_of_a_row_weigh_nothing():
    known = np.array(
        [[substitution_matrices.load("BLOSUM62")[x, y] for y in AMINO_ACIDS] for x in AMINO_ACIDS]
    )
    # The one scale and composition at which the matrix is log-odds (Yu and others, 2003).
    low, high = 0.2, 0.5
    for _ in range(40):
        decay = (low + high) / 2
        shares = np.linalg.solve(np.exp(decay * known), np.ones(20))
        low, high = (decay, high) if shares.sum() > 1 else (low, decay)
    joint = np.outer(shares, shares) * np.exp(decay * known)
    drawn = np.random.default_rng(1).choice(400, 600_000, p=joint.ravel() / joint.sum())
    top, bottom = map(spelled, np.divmod(drawn, 20))
    units = LogOddsUnits(np.log(2) / decay)
    found = henikoff_matrix([[top, bottom, top]], 62, 0, units, ignore_progress, nucleotides=False)
    assert (core(found) == known).all()


def test_henikoff_against_counting_by_hand():
    rows = ["ACGTACGT-A", "ACGTACGTTA", "ACGTACCCTN", "TTGCAUCAGG", "GACTGGAACC"]
    clusters, counts = [rows[:3], rows[3:4], rows[4:]], Counter()
    for one, other in combinations(clusters, 2):
        for top, bottom in product(one, other):
            for x, y in zip(top.replace("U", "T"), bottom.replace("U", "T"), strict=True):
                counts.update({(x, y): 1 / len(one) / len(other)})
    joint = np.array([[counts[x, y] + counts[y, x] + 0.5 for y in "ACGT"] for x in "ACGT"])
    joint /= joint.sum()
    expected = 2 * np.log2(joint / np.outer(joint.sum(0), joint.sum(0)))
    for units, rounded in ((EXACT, expected), (LogOddsUnits(2, "up"), np.ceil(expected))):
        found = henikoff_matrix([rows], 75, 0.5, units, ignore_progress, nucleotides=True)
        assert core(found) == pytest.approx(rounded, abs=6e-4)


@pytest.mark.parametrize("distance", [30, 250])
def test_dayhoff_recovers_a_known_chain_at_another_distance(distance):
    rng = np.random.default_rng(2)
    shares, exchange = rng.dirichlet([9] * 20), rng.gamma(2, size=(20, 20))
    rates = (exchange + exchange.T) * shares * (1 - np.eye(20))
    rates *= 0.01 / (shares @ rates.sum(axis=1))
    one_pam, families = rates + np.diag(1 - rates.sum(axis=1)), []
    for apart in (2, 5):
        joint = shares[:, None] * np.linalg.matrix_power(one_pam, apart)
        families.append(
            list(map(spelled, np.divmod(rng.choice(400, 700_000, p=joint.ravel()), 20)))
        )
    found = dayhoff_matrix(families, distance, 85, 0, EXACT, ignore_progress, nucleotides=False)
    errors = core(found) - 2 * np.log2(np.linalg.matrix_power(one_pam, distance) / shares)
    assert np.abs(errors).mean() < (0.25 if distance == 30 else 0.12)


@pytest.mark.parametrize(
    ("identity", "gc", "bias"), [(75, 50, 1), (90, 30, 4), (99.9, 70, 0.5), (40, 36, 10)]
)
def test_a_matrix_for_dna_gives_back_its_identity_composition_and_bias(identity, gc, bias):
    shares = np.array([100 - gc, gc, gc, 100 - gc]) / 200
    odds = 2 ** (core(dna_matrix(identity, gc, bias, LogOddsUnits(1000, "none"))) / 1000)
    assert (odds * np.outer(shares, shares)).trace() == pytest.approx(identity / 100, 1e-5)
    assert odds @ shares == pytest.approx([1] * 4, 1e-5)
    values, vectors = np.linalg.eig(odds * shares)
    rates = (vectors * np.log(values) @ np.linalg.inv(vectors)).real / shares
    assert rates[0, 2] / rates[0, 1] == pytest.approx(bias, 1e-3)


def test_the_lectures_matrix_and_the_properties_of_a_matrix():
    assert dna_matrix(40, 50, 1, LogOddsUnits(2, "up")).scores[0][:2] == [2, 0]
    assert dna_matrix(40, 50, 1, LogOddsUnits()).scores[0][:2] == [1, -1]
    found = properties_for(
        prepare_pair(Sequence("ACGT"), Sequence("TGCA"), Scoring(match=1, mismatch=-1))
    )
    assert (found.expected, found.entropy) == pytest.approx((-0.5, np.log2(3) / 2))
    assert find_decay(np.array([1.0, 0]), np.array([0.25, 0.75])) is None


@pytest.mark.parametrize(
    ("derive", "cause"),
    [
        (
            lambda *given, **kind: henikoff_matrix([["ACD", "ACD"]], 62, 1, *given, **kind),
            "one cluster",
        ),
        (
            lambda *given, **kind: henikoff_matrix([["ACD", "AWW"]], 62, 0, *given, **kind),
            "never aligned",
        ),
        (
            lambda *given, **kind: dayhoff_matrix([["ACD", "AWW"]], 250, 85, 1, *given, **kind),
            "No two rows",
        ),
        (
            lambda *given, **kind: dayhoff_matrix([["ACD", "ACW"]], 0, 50, 1, *given, **kind),
            "distance",
        ),
        (lambda units, *_, **kind: dna_matrix(25, 50, 1, units), "that chance gives"),
    ],
)
def test_a_refusal_names_its_cause(derive, cause):
    with pytest.raises(PairlensError, match=cause):
        derive(EXACT, ignore_progress, nucleotides=False)


@pytest.mark.parametrize("seed", range(12))
def test_distances_against_every_alignment(seed):
    rng = random.Random(seed)
    a, b = ("".join(rng.choices("ACGT"[: 2 + seed % 3], k=rng.randint(1, 5))) for _ in "ab")
    found = find_distances(
        Sequence(a), Sequence(b), Probabilities(0.7, 0.05, 0.25), 1, ignore_progress
    )
    kinds = [
        Counter("-" if "-" in c else c[0] == c[1] for c in zip(*rows, strict=True))
        for rows in all_alignments(a, b)
    ]
    assert -found.edit.score == min(each["-"] + each[False] for each in kinds)
    assert len(found.common) == max(each[True] for each in kinds)
    assert all(re.search(".*".join(found.common), each) for each in (a, b))
    chances = (
        (0.7 / 4) ** k[True] * (0.05 / 12) ** k[False] * (0.125 / 4) ** k["-"] for k in kinds
    )
    assert 2**-found.message_bits == pytest.approx(max(chances))
    steps = "".join(kind * int(count) for count, kind in re.findall(r"(\d+)(\D)", found.script))
    kept_of_a = [x for x, step in zip(a, steps.replace("I", ""), strict=True) if step == "M"]
    assert kept_of_a == [
        x for x, step in zip(b, steps.replace("D", ""), strict=True) if step == "M"
    ]
    assert len(steps.replace("M", "")) == -found.edit.score


@pytest.mark.parametrize(
    "case", shared_cases("reference/worked-examples.json", lambda all: all["generic_algorithm"])
)
def test_table_1_4(case):
    found = find_distances(
        Sequence(case["a"]), Sequence(case["b"]), Probabilities(), 1, ignore_progress
    )
    assert (len(found.common), found.message_bits) == pytest.approx(
        (case["lcs"], case["message_length_bits"])
    )
