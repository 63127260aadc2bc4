import csv
import io
import subprocess
import sys
from pathlib import Path

import pytest
from Bio import AlignIO, SeqIO

from pairlens import __version__
from tests.figures.test_figures import svg_texts
from tests.samples import FAU, GENBANK, GLOBINS, PLASMID, SWISS

PROJECT = str(Path(__file__).parents[1] / "formats" / "version-2.pairlens")


def table_of(printed, delimiter=","):
    return list(csv.reader(io.StringIO(printed.out), delimiter=delimiter))


def test_a_figure_needs_no_display_and_no_qt(tmp_path):
    code = (
        "import sys; from pairlens_workbench.main import main\n"
        "try: main()\nfinally: print('PySide6' in sys.modules, 'matplotlib.pyplot' in sys.modules)"
    )
    command = [sys.executable, "-c", code, "figure", "dotplot", GLOBINS, "-o", tmp_path / "x.PDF"]
    assert subprocess.check_output(command, text=True).split() == ["False", "False"]
    assert (tmp_path / "x.PDF").read_bytes().startswith(b"%PDF")


def test_a_project_is_drawn_as_it_was_saved_unless_told_otherwise(pairlens):
    pairlens("figure", "alignment", PROJECT, "-o", "x.svg")
    svg = Path("x.svg").read_bytes()
    assert b'width="252pt"' in svg and {"C-GTTGC", "CGTAGC-"} <= set(svg_texts(svg))
    assert "Identical" not in svg_texts(svg)
    options = "--version", "plain", "--columns", "1:", "--show", "legend", "--width", "3in"
    pairlens("figure", "alignment", PROJECT, "-o", "x.svg", *options)
    svg = Path("x.svg").read_bytes()
    assert b'width="216pt"' in svg and {"ACGTTGCA", "Identical", "CDS"} <= set(svg_texts(svg))


def test_an_alignment_is_drawn_as_given(pairlens):
    Path("x.afa").write_text(">a\nWH--CY\n>b\nW-HHCY\n")
    pairlens("figure", "alignment", "x.afa", "--as-given", "-o", "x.svg")
    assert {"WH--CY", "W-HHCY"} <= set(svg_texts(Path("x.svg").read_bytes()))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["figure", "table", GLOBINS, "-o", "x.jpg"], "x.jpg does not"),
        (["figure", "table", GLOBINS, "-o", "x.svg", "--width", "wide"], "one-column"),
        (["figure", "table", GLOBINS, "-o", "x.svg", "--layer", "top"], "gap-in-a"),
        (["align", GLOBINS, "--format", "sam", "--count"], "holds one alignment"),
        (["align", GLOBINS, "--format", "csv", "--count", "--table"], "holds one list"),
        (["translate", GLOBINS], "protein"),
        (["translate", FAU, "--frame", "4"], "--frame"),
    ],
    ids=range(7),
)
def test_refusals(pairlens, arguments, cause):
    assert cause in pairlens(*arguments, status=2).err and not list(Path().iterdir())


def test_alignment_formats(pairlens, as_json):
    read = AlignIO.read(io.StringIO(pairlens("align", GLOBINS, "--format", "nexus").out), "nexus")
    assert [str(record.seq) for record in read] == as_json("align", GLOBINS)["rows"]
    assert "first      AC-GTTGCA" in pairlens("score", PROJECT, "--format", "phylip").out


def test_lists_agree_with_json(pairlens, as_json):
    Path("x.fa").write_text(">=1+1\nHEAGAWGHEE\n>b\nPAWHEAEAWGH\n")
    known = as_json("align", "x.fa", "--table", "--margins", "--best", "2", "--count")

    def listed(*options):
        return table_of(pairlens("align", "x.fa", *options, "--format", "tsv"), "\t")

    table = listed("--table")
    assert table[0][:3] == ["'=1+1 \\ b", "", "P 1"]
    assert [list(map(float, row[1:])) for row in table[1:]] == known["table"]
    assert [float(r[-1]) if r[-1] else None for r in listed("--margins")[1:]] == known["margins"]
    best = listed("--best", "2")[1:]
    assert [(r[1], float(r[7])) for r in best] == [("'=1+1", m["score"]) for m in known["best"]]
    assert len(listed("--count")) == 1 + len(known["stretches"])


def test_the_methods_paragraph(pairlens):
    options = "--range-a", "5:100", "--optimum", "random", "--seed", "41", "--format", "methods"
    text = pairlens("align", GLOBINS, *options).out
    for part in (__version__, "semiglobal", "BLOSUM62", "10 + 0.5 × (k − 1)", "seed 41", "5–100"):
        assert part in text
    text = pairlens("align", GLOBINS, "--pin", "50:51", "--format", "methods").out
    assert "A 50 with B 51" in text and "9.5 below the optimum" in text and "no seed" in text
    assert "by hand" in pairlens("score", PROJECT, "--format", "methods").out


def test_translating_and_listing_features(pairlens, as_json):
    (protein,) = as_json("translate", f"{FAU}:fau_mRNA", "--range", "57:458")["records"]
    assert protein["residues"].startswith("MQLFVRAQEL") and len(protein["residues"]) == 133
    assert [f["spans"] for f in protein["features"]] == [[[1, 74]], [[1, 133]], [[75, 133]]]
    assert len(as_json("translate", FAU, "--frame", "all")["records"]) == 12
    assert as_json("translate", "asis:ATGTGAAAA", "--code", "2")["records"][0]["residues"] == "MWK"
    listed = table_of(pairlens("read", FAU, "--features", "--format", "csv"))
    assert ["fau_gene", "1", "exon", "exon 1", "408", "504", "1", ""] in listed


@pytest.mark.filterwarnings("ignore::Bio.BiopythonWarning")
def test_fetching(pairlens, as_json, service):
    service.answers = {"Q00001": SWISS.encode(), "ZZ000002": GENBANK.encode()}
    printed = pairlens("fetch", "zz000002", "Q00009", "-o", "x.gb", status=2)
    assert "UniProt has no entry Q00009" in printed.err
    assert str(SeqIO.read("x.gb", "genbank").seq) == PLASMID
    assert as_json("align", "uniprot:Q00001", "asis:CAWGHEE")["ids"] == ["Q00001", "B"]
    assert as_json("read", "x.gb:ZZ000002")["records"][0]["id"] == "ZZ000002.1"
