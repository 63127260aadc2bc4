"""The methods auto and consistency, the confidence of columns, strands and placements of a row."""

import random
from dataclasses import replace

import numpy as np
import pytest

import pairlens
from pairlens import Sequence
from pairlens.errors import EditError, LimitError, TooSlow
from pairlens.multiple.confidence import RowComparisons
from pairlens.multiple.consistency import _made_consistent
from pairlens.multiple.multiple_alignment import MsaMethod
from pairlens.multiple.proposals import propose
from pairlens.multiple.strands import on_other_strand
from pairlens.progress import ignore_progress
from tests.benchmarks.reference_pairs import recovered, reference_rows, ungapped
from tests.multiple.test_layouts import aligned, random_rows
from tests.multiple.test_realigning import among
from tests.posterior.test_forward_backward import dense, sparse
from tests.posterior.test_pairs import random_dna
from tests.samples import EXAMPLES, descendants, random_protein
from tests.shared_data import shared_path


def true_family(seed, count, length=70, rate=0.15):
    """Rows that descend from each other by substitutions and deletions, so their truth is known."""
    rng = random.Random(seed)
    rows = [random_protein(rng, length)]
    while len(rows) < count:
        row = [
            random_protein(rng, 1) if x != "-" and rng.random() < rate else x
            for x in rng.choice(rows)
        ]
        if rng.random() < 0.3:
            start = rng.randrange(5, length - 8)
            row[start : start + 2] = "--"
        rows.append("".join(row))
    return {f"s{k}": row for k, row in enumerate(rows)}


def share_recovered(reference, found):
    return np.divide(*recovered(reference, dict(zip(found.ids, found.rows, strict=True))))


def test_consistency_is_the_weighted_product_of_the_matrix_with_itself():
    rng, owners = np.random.default_rng(1), np.repeat(range(4), 3)
    upper = np.triu(
        rng.random((12, 12)) * (rng.random((12, 12)) < 0.5) * (owners[:, None] != owners)
    )
    given, weights = upper + upper.T, np.array([0.1, 0.2, 0.3, 0.4], np.float32)[owners]
    with_self = given + np.eye(12)
    voters = with_self @ weights
    expected = (with_self * weights) @ with_self / np.sqrt(np.outer(voters, voters)) * (given > 0)
    found = _made_consistent(sparse(given), weights, 1, ignore_progress)
    assert dense(found, 12) == pytest.approx(expected, abs=5e-3)


@pytest.mark.parametrize(
    ("count", "method"), [(2, "consistency"), (12, "consistency"), (130, "auto")]
)
def test_a_known_family_is_recovered_on_any_number_of_threads(count, method):
    truth = true_family(1, count)
    one, several = (pairlens.msa(ungapped(truth), threads=threads) for threads in (1, 3))
    assert one.rows == several.rows and one.msa_method == method
    assert share_recovered(truth, one) > 0.96 and (one.occupancy > 0).all()


def test_close_proteins_take_a_gap_before_a_run_of_mismatches():
    rows = pairlens.msa(["MKVLAAGIWHEY", "MKVAAGIWHY", "KVLAAGWHEY", "MKVLGIWHEY"]).rows
    assert (rows[0], *rows[2:]) == ("MKVLAAGIWHEY", "-KVLAAG-WHEY", "MKVL--GIWHEY")


@pytest.mark.parametrize("make", [random_protein, random_dna])
@pytest.mark.parametrize("count", [6, 70])
def test_ragged_ends_do_not_jump_to_the_edge(make, count):
    rng = random.Random(1)
    whole = make(rng, 200)
    ends = [(0, 0)] + [(rng.randrange(1, 30), rng.randrange(1, 30)) for _ in range(count)]
    rows = tuple("-" * a + whole[a : 200 - b] + "-" * b for a, b in ends)
    assert pairlens.msa([row.strip("-") for row in rows]).rows == rows


def test_twins_fragments_and_single_residues_keep_their_letters():
    rng = random.Random(1)
    proteins = descendants(70, 60, rng)
    for given in (proteins[:4], proteins):
        given = [*given, "W", given[1], given[0][:15], given[0][-15:], "HK"]
        rows = pairlens.msa(given, kind="protein").rows
        assert [row.replace("-", "") for row in rows] == given and rows[1] == rows[-4]
        for fragment in rows[-3:-1]:
            assert sum(x == y != "-" for x, y in zip(fragment, rows[0], strict=True)) >= 14
    assert pairlens.msa(["WHK"] * 3).rows == ("WHK",) * 3


def test_near_copies_do_not_make_the_tree_deep():
    founder = random_protein(random.Random(1), 40)
    copies = [founder[:k] + x + founder[k + 1 :] for k in range(40) for x in "ACDEFGHIK"]
    assert pairlens.msa(copies).rows == tuple(copies)


def test_auto_leaves_very_long_rows_to_profiles_and_limits_are_met_at_once():
    gene = random_dna(random.Random(1), 4100)
    assert pairlens.msa([gene, gene[5:], gene[:-5]]).msa_method is MsaMethod.PROFILES
    many = descendants(2000, 100, random.Random(1))
    with pytest.raises(LimitError, match="The method auto is quicker"):
        pairlens.msa(many, method="consistency")
    with pytest.raises(TooSlow):
        pairlens.msa(many, max_seconds=0.1)
    with pytest.raises(LimitError, match="50,000 members"):
        pairlens.msa(["WHK"] * 50_001)


@pytest.mark.parametrize(("folder", "lead"), [("sabre", 0.04), ("rfam", 0.15)])
def test_real_families_align_better_than_by_profiles(folder, lead):
    shares = []
    for path in sorted(shared_path(f"data/benchmarks/{folder}").iterdir())[1::2]:
        reference = dict(list(reference_rows(path).items())[:: 9 if folder == "rfam" else 1])
        both = (pairlens.msa(ungapped(reference), method=x) for x in ("profiles", "auto"))
        shares.append([share_recovered(reference, each) for each in both])
    profiles, auto = np.mean(shares, axis=0)
    assert auto > profiles + lead


@pytest.mark.parametrize("count", [6, 60])
def test_a_stretch_that_was_spoilt_is_listed_first_and_its_proposal_mends_it(count):
    truth = [row.replace("-", "A") for row in true_family(1, count, rate=0.1).values()]
    rows = [
        x[:30] + ("--" + x[30:42] if k % 2 else x[30:42] + "--") + x[42:]
        for k, x in enumerate(truth)
    ]
    spoilt = aligned(*rows, settings=pairlens.msa(truth[:2]).settings)
    found = pairlens.confidence(spoilt)
    assert found.columns[:25].min() > 0.9 and found.columns[33:41].mean() < 0.7
    assert np.isnan(found.residues[0]).sum() == 0 and len(found.residues[0]) == 70
    worst = found.least_sure()[0]
    assert set(worst.columns) <= set(range(29, 45))
    compared = RowComparisons.of(spoilt.family, 1, ignore_progress)
    proposal = propose(compared, found, range(31, 43), (), (), ignore_progress)
    assert proposal.alignment.rows == tuple(truth) and proposal.after > proposal.before + 0.1
    mended = compared.judge(proposal.alignment)
    assert propose(compared, mended, range(31, 43), (), (), ignore_progress) is None
    assert propose(compared, found, range(31, 43), (), range(count), ignore_progress) is None
    assert found.trimmed(0.8).length == (found.columns >= 0.8).sum() < spoilt.length


def test_a_stranger_among_the_rows_is_the_unsure_one():
    stranger = random_protein(random.Random(5), 140)
    found = pairlens.confidence(
        pairlens.msa([*pairlens.read(EXAMPLES / "globins.fasta")[:6], stranger])
    )
    means = [np.nanmean(each) for each in found.residues]
    assert means[-1] < 0.45 and min(means[:-1]) > 0.8
    has_pairs = found.alignment.occupancy * 7 > 1.5
    assert (np.isnan(found.columns) == ~has_pairs).all()


@pytest.mark.parametrize("make", [random_protein, random_dna])
def test_an_alignment_of_unrelated_sequences_is_not_trusted(make):
    rng = random.Random(1)
    for count in (3, 8):
        found = pairlens.confidence(pairlens.msa([make(rng, 150) for _ in range(count)]))
        assert found.mean < 0.35 and (found.columns >= 0.8).mean() < 0.02
    with pytest.raises(EditError, match="No column has a confidence of 1"):
        found.trimmed(1)


def test_members_on_the_other_strand_are_named_and_turned():
    rng = random.Random(1)
    gene = random_dna(rng, 300)
    records = [
        Sequence("".join(rng.choice("ACGT") if rng.random() < 0.1 else x for x in gene), f"g{k}")
        for k in range(5)
    ]
    given = [x.reverse_complement() if k in (0, 3) else x for k, x in enumerate(records)]
    assert on_other_strand([*records, Sequence(random_dna(rng, 900))]) == []
    assert "g0, g3 seem to be on the other strand" in pairlens.msa(given).notices[0]
    turned = pairlens.msa(given, adjust_direction=True)
    assert turned.rows == tuple(x.residues for x in records) and "turned round" in turned.notices[0]
    pair = pairlens.msa(records[1:3])
    grown = pairlens.add_to_alignment(pair, [given[0], given[3], given[4]], adjust_direction=True)
    assert grown.rows[2:] == tuple(records[k].residues for k in (0, 3, 4))


def test_the_reported_member_is_found_and_no_rna_family_has_one():
    found = pairlens.msa(shared_path("inputs/reported/reverse_member.fasta"))
    assert len(on_other_strand(found.records)) == 1 and "other strand" in found.notices[0]
    for path in shared_path("data/benchmarks/rfam").iterdir():
        assert on_other_strand(ungapped(reference_rows(path))) == []


def test_the_tied_placements_of_a_row_in_a_repeat():
    found = pairlens.placements(["WHKKKDE", "WHKKKDE", "WHKKDE-"], "seq3", mode="global")
    assert {found[k].rows[2] for k in range(found.count)} == {"WH-KKDE", "WHK-KDE", "WHKK-DE"}
    assert found.count == 3 and found.score < found.optimal_score
    assert pairlens.placements(found[1], "seq3").score == found.optimal_score


def test_a_placement_may_add_columns_but_not_to_a_lock():
    rows = "WHCDEYWFMCH", "WHCDEYWFMCH", "CDEYPPPWFMC"
    given = aligned(*rows, tracks=[("RF", "abcdefghijk")], settings=pairlens.msa(rows).settings)
    placed = pairlens.placements(given, "s2")[0]
    assert placed.rows[1:] == ("WHCDEY---WFMCH", "--CDEYPPPWFMC-")
    assert placed.column_annotations == {"RF": "abcdef...ghijk"}
    with pytest.raises(EditError, match="locked columns"):
        pairlens.placements(given.with_layout(replace(given.layout, locks=((4, 8),))), "s2")[0]


@pytest.mark.parametrize("seed", range(60))
def test_an_adopted_placement_moves_one_row_and_scores_the_best(seed):
    rng = random.Random(seed)
    given = aligned(*random_rows(rng, rng.randint(2, 6), 14))
    found = pairlens.placements(given, "s0", mode=rng.choice(("global", "semiglobal")))
    placed, others = found[rng.randrange(found.count)], range(1, len(given.rows))
    assert placed.rows[0].replace("-", "") == given.records[0].residues
    assert among(placed.rows, others) == among(given.rows, others)
    assert pairlens.placements(placed, "s0").score == found.optimal_score >= found.score
