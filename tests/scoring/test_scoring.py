import numpy as np
import pytest
from Bio.Align import substitution_matrices

from pairlens import Matrix, PairlensError, Scoring, align
from pairlens.scoring.matrix import standard_matrix


@pytest.mark.parametrize("name", sorted(set(substitution_matrices.load()) - {"SCHNEIDER"}))
def test_standard_matrices_are_biopythons(name):
    matrix, source = standard_matrix(name.lower()), substitution_matrices.load(name)
    assert (matrix.alphabet, matrix.scores) == (source.alphabet, np.asarray(source).tolist())


def test_emboss_names_work():
    assert Scoring("EBLOSUM62") == Scoring("BLOSUM62") != Scoring("EDNAFULL") == Scoring("NUC.4.4")


def test_gap_costs_are_exact():
    assert Scoring(gap_open=0.1 + 0.2, gap_extend=0.1).gap_cost(4) == 0.6


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"gap_open": 1, "gap_extend": 2}, "cannot exceed"),
        ({"gap_open": -10}, "give 10, not -10"),
        ({"gap_extend": 0.0005}, "three decimal places"),
        ({"gap_open": float("nan")}, "must be a number"),
        ({"gap_open": "ten"}, "must be a number"),
        ({"gap_open": 1e300}, "must lie within"),
        ({"match": 1}, "both"),
        ({"matrix": "BLOSUM62", "match": 1, "mismatch": -1}, "not both"),
        ({"matrix": "BLOSUM63"}, "no matrix called 'BLOSUM63'"),
        ({"matrix": [[1]]}, "name of a standard one"),
    ],
)
def test_bad_scoring_names_its_cause(options, cause):
    with pytest.raises(PairlensError, match=cause):
        Scoring(**options)


@pytest.mark.parametrize(
    ("alphabet", "scores", "cause"),
    [
        ("AC", [[1, 0]], "2 rows"),
        ("Aa", [[1, 0]] * 2, "twice"),
        ("A?", [[1, 0]] * 2, "not a residue"),
    ],
)
def test_bad_matrix_names_its_cause(alphabet, scores, cause):
    with pytest.raises(PairlensError, match=cause):
        Matrix(alphabet, scores)


def test_the_default_matrix_follows_the_kind_and_can_be_overridden():
    assert align("gattaca", "GATTACA").score == 35
    assert align("GATTACA", "GATTACA", kind="protein").score == 6 + 4 + 5 + 5 + 4 + 9 + 4


def test_u_is_t_in_nucleotides_only():
    scoring = Scoring(match=1, mismatch=-1)
    alignment = align("ACGU", "ACGT", scoring, "global")
    assert (alignment.score, alignment.identity, alignment.rows[0]) == (4, 4, "ACGU")
    assert align("flute", "fltte", scoring, "global").score == 3


def test_a_letter_that_the_matrix_lacks_scores_as_its_wildcard():
    alignment = align("MKWUW", "MKWCW", mode="global")
    assert alignment.score == align("MKWXW", "MKWCW", mode="global").score
    assert alignment.notices == ("BLOSUM62 has no U: scored as X in A.",)
    assert align("ACGTXACGT", "ACGTAACGT").score == 8 * 5 - 2


@pytest.mark.parametrize(("matrix", "a"), [("HOXD70", "ACNT"), ("DAYHOFF", "MKXW")])
def test_with_no_wildcard_the_letter_and_its_position_are_named(matrix, a):
    with pytest.raises(PairlensError, match=f"A has {a[2]} at position 3"):
        align(a, "ACGT", Scoring(matrix))


def test_a_matrix_for_the_other_kind_is_pointed_out():
    assert align("ACGT", "MKWL").notices == ("A looks like DNA, but BLOSUM62 is for proteins.",)
