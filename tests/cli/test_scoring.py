from pathlib import Path

import pytest
from Bio import AlignIO
from Bio.Align import substitution_matrices

from tests.figures.test_figures import svg_texts
from tests.samples import GLOBINS

PAIR = (
    "asis:AAAACCCCCCGGGG",
    "asis:AAAAGGGG",
    "--mode",
    "global",
    "--match",
    "2",
    "--mismatch",
    "-9",
)


@pytest.mark.parametrize(
    ("options", "score"),
    [
        ("--gap-model constant --gap-open 3", 13),
        ("--gap-open 3 --gap-extend 2 --long-gap 5,0.5", 8.5),
        ("--gap-model logarithmic --gap-open 3 --gap-extend 2", 9.416481),
        ("--gap-costs 9,9,2", 12),
        ("--gap-costs costs.txt", 12),
        ("--gap-open 3 --gap-extend 1 --context-length 1 --context-bonus 0.5", 14),
    ],
)
def test_each_model_aligns_scores_and_draws(pairlens, as_json, options, score):
    Path("costs.txt").write_text("9\n9.5\n2\n9\n9\n4\n")
    options = options.replace("9,9,2", "9,9,2,9,9,4").split()
    assert as_json("align", *PAIR, *options)["score"] == pytest.approx(score)
    pairlens("align", *PAIR, *options, "-o", "x.txt")
    assert AlignIO.read("x.txt", "emboss").annotations["score"] == pytest.approx(score)
    scored = as_json("score", "x.txt", *PAIR[2:], *options)
    assert [scored["score"], scored["optimal_score"]] == pytest.approx([score] * 2)
    assert "gap of length k" in pairlens("align", *PAIR, *options, "--format", "methods").out
    for kind in ("table", "gaps", "alignment", "dotplot"):
        pairlens("figure", kind, *PAIR, *options, "-o", "x.svg")
        assert "Global" in " ".join(svg_texts(Path("x.svg").read_bytes()))


def test_a_gap_row_sets_the_costs(pairlens, as_json):
    Path("m.csv").write_text(",A,C,-\nA,1,-9,-5\nC,-9,1,-1\n-,-5,-2,\n")
    options = "--matrix", "m.csv", "--mode", "global"
    assert [
        as_json("align", *pair, *options)["score"]
        for pair in (("asis:ACCA", "asis:AA"), ("asis:AA", "asis:ACCA"))
    ] == [0, -2]
    assert (
        "gap row"
        in pairlens("align", "asis:A", "asis:A", *options, "--gap-open", "1", status=2).err
    )


@pytest.mark.parametrize(
    "asked", ["align --count", "align --best 2", "align --margins", "align --pin 1:1", "stability"]
)
def test_what_a_model_cannot_offer_is_refused_with_the_reason(pairlens, asked):
    command, *options = asked.split()
    assert (
        "with logarithmic"
        in pairlens(command, *PAIR, *options, "--gap-model", "logarithmic", status=2).err
    )


def test_a_matrix_is_changed_converted_and_kept(pairlens, as_json, state_folder):
    pairlens(
        "matrix",
        "BLOSUM62",
        "--times",
        "2",
        "--add",
        "1",
        "--raise-diagonal",
        "3",
        "--keep",
        "mine",
        "--format",
        "emboss",
        "-o",
        "x",
    )
    known, written = substitution_matrices.load("BLOSUM62"), substitution_matrices.read("x")
    assert all(written[x, y] == 2 * known[x, y] + 1 + 3 * (x == y) for x, y in known.keys())  # noqa: SIM118
    assert as_json("align", "asis:W", "asis:W", "--matrix", "mine")["score"] == 26
    assert "standard" in pairlens("matrix", "x", "--keep", "pam250", status=2).err
    (kept := state_folder / "scorings.json").write_text(damaged := kept.read_text()[:-9])
    assert "cannot be read" in pairlens("matrix", "x", "--keep", "other", status=2).err
    assert kept.read_text() == damaged and as_json("align", GLOBINS, "--matrix", "PAM250")


def test_deriving_and_distances(pairlens, as_json):
    pairlens("align", GLOBINS, "--format", "clustal", "-o", "x.aln")
    for method in ("henikoff", "dayhoff"):
        pairlens(
            "derive",
            method,
            "x.aln",
            "--identity",
            "40" if method == "dayhoff" else "62",
            "-o",
            "m.txt",
        )
        assert substitution_matrices.read("m.txt")["L", "L"] > 0
    assert "not an alignment" in pairlens("derive", "henikoff", GLOBINS, status=2).err
    assert as_json("derive", "dna", "--identity", "99", "--scale", "0.5")["scores"][0][:2] == [
        1,
        -3,
    ]
    found = as_json("distance", "asis:document", "asis:moments")
    assert (found["edit_distance"], found["lcs"]) == (4, "OMENT")
    assert (
        "add up to 1"
        in pairlens("distance", GLOBINS, "--probabilities", "0.8,0.3,0.1", status=2).err
    )


def test_the_map_of_a_pair_and_of_a_given_alignment(pairlens, as_json):
    found, best = (
        as_json("stability", GLOBINS, "--preset", "comet"),
        as_json("align", GLOBINS, "--preset", "comet"),
    )
    here = found["regions"][found["region"]]
    assert here["pair_score"] - 10 * here["gaps"] - here["gap_columns"] == best["score"]
    assert len(found["survival"]) == best["length"] and found["best_costs"] is None
    pairlens(
        "align", GLOBINS, "--gap-open", "3", "--gap-extend", "2", "--format", "fasta", "-o", "x.fa"
    )
    suited = as_json("stability", "x.fa", "--as-given")["best_costs"]
    costs = (
        "--gap-open",
        f"{suited['corners'][0][0]:.3f}",
        "--gap-extend",
        f"{suited['corners'][0][1]:.3f}",
    )
    scored = as_json("score", "x.fa", *costs)
    assert suited["shortfall"] == 0 and scored["score"] == pytest.approx(
        scored["optimal_score"], abs=0.02
    )
