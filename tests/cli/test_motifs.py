from pathlib import Path

import pytest
from Bio import AlignIO

from tests.figures.test_figures import svg_texts
from tests.samples import GLOBINS, NUCLEASES, PROSITE

XPG = NUCLEASES, "--preset", "comet"


def test_the_example_jumps_to_its_motif(pairlens, as_json):
    found = as_json("align", *XPG, "--motifs", "thesis")
    assert (found["score"], found["plain_score"], found["bonus"]) == (150, 119, 31)
    assert [(each["name"], each["ranges"]) for each in found["motifs"]] == [
        ("XPG_1", [[70, 84], [71, 85]])
    ]
    assert as_json("align", *XPG, "--motif", "xpg_1=1")["score"] == 141
    assert as_json("align", *XPG, "--motifs", "thesis", "--motif-bonus", "40")["score"] == 159
    assert as_json("align", *XPG, "--motifs", "thesis", "--motif-weight", "auto")["bonus"] > 22
    pairlens("align", *XPG, "--motifs", "thesis", "-o", "x.txt")
    assert AlignIO.read("x.txt", "emboss").annotations["score"] == 150


def test_a_sweep_and_its_figure(pairlens, as_json):
    sweep = as_json("align", *XPG, "--motifs", "thesis", "--sweep")["sweep"]
    assert [p["score"] for p in sweep] == pytest.approx(
        [max(141, 88 + 31 * p["weight"]) for p in sweep]
    )
    assert all(p["aligned"] == (p["score"] > 141) and p["most"] == 1 for p in sweep)
    pairlens("figure", "weights", *XPG, "--motifs", "thesis", "-o", "x.svg")
    assert "Weight" in svg_texts(Path("x.svg").read_bytes())


def test_hits_are_1_based_and_on_both_strands(as_json):
    Path("x.fa").write_text(">one\nCCGGATTACCTAATCC\n")
    hits = as_json("motifs", "x.fa", "--pattern", "GAWTA")["hits"]
    assert [(h["start"], h["end"], h["strand"]) for h in hits] == [(4, 8, 1), (11, 15, -1)]


def test_prosite_comes_only_on_its_terms_and_is_remembered(pairlens, as_json, service):
    service.answers["/prosite.dat"] = PROSITE.encode()
    assert "not commercial" in pairlens("prosite", status=2).err and not service.asked
    assert "not been downloaded" in pairlens("motifs", GLOBINS, "--motifs", "prosite", status=2).err
    assert "2 patterns" in pairlens("prosite", "--accept-terms").out
    printed = pairlens("motifs", GLOBINS)
    assert "HGKKVADA" in printed.out and "EVERYWHERE" in printed.err
    assert "EVERYWHERE" not in printed.out
    (row,) = as_json("survey", GLOBINS)["motifs"]
    assert (row["motif"], row["pairs"], row["unaligned"]) == ("PS99001", 3, 0)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--pattern", "C-x(2"), "character"),
        (("--motif", "PS00000"), "no motif"),
        (("--motifs", "absent.dat"), "absent.dat"),
        (("--motifs", "thesis", "--motif-weight", "0.5"), "must be 1"),
        (("--motifs", "thesis", "--motif-weight", "2", "--motif-bonus", "2"), "not both"),
        (("--motifs", "thesis", "--count"), "not defined"),
        (("--pattern", "W(9)", "--sweep"), "share no motif"),
    ],
    ids=range(7),
)
def test_a_refusal_names_its_cause(pairlens, options, cause):
    assert cause in pairlens("align", *XPG, *options, status=2).err
