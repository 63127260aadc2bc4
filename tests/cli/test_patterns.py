from pathlib import Path

import pytest

from tests.figures.test_figures import svg_texts

THESIS = "--match", "10", "--mismatch", "-9", "--gap-open", "10", "--gap-extend", "10"


def test_find_lists_each_end_or_the_best(pairlens, as_json):
    Path("x.fa").write_text(">=1\nCCGATTACACC\n>two\nGGTGTAATCGG\n")
    hits = as_json("find", "gattaca", "x.fa", "--errors", "1")["hits"]
    assert [(x["start"], x["end"], x["errors"]) for x in hits] == [(3, 8, 1), (3, 9, 0), (3, 10, 1)]
    said = pairlens("find", "GATTACA", "x.fa", "-k", "1", "--best", "--both-strands")
    assert [line.split("\t")[:5] for line in said.out.splitlines()[1:]] == [
        ["'=1", "3", "9", "0", "1"],
        ["two", "3", "9", "0", "-1"],
    ]
    assert "empty" in pairlens("find", "", "x.fa", status=2).err
    assert "fewer" in pairlens("find", "ACG", "x.fa", "-k", "3", status=2).err


def test_the_automaton_of_figure_3_1(pairlens, as_json):
    given = "automaton", "AAAA", "--alphabet", "ACGT", "--target", "ATGAAA", *THESIS
    found = as_json(*given, "--semigroup", "--matrices", "--length", "6", "--figure", "x.svg")
    assert [found[key] for key in ("states", "depth", "semigroup", "score")] == [15, 4, 14, 20]
    assert found["distribution"][0] == {"score": -56, "probability": pytest.approx(0.75**6)}
    assert found["matrices"]["A"][1] == [None, -10, 10, 0, -10]
    assert {"start", "AAAA", "40"} < set(svg_texts(Path("x.svg").read_bytes()))
    dot = pairlens(*given, "--format", "dot").out
    assert dot.count("darkorange") == 6 and dot.count("\\n") == 15
    assert "4 numbers" in pairlens(*given, "--length", "3", "--frequencies", "1,2", status=2).err
