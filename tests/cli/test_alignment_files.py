import io
from itertools import combinations
from pathlib import Path

import pytest
from Bio import Align, AlignIO
from Bio.Align import substitution_matrices

import pairlens as library
from tests.figures.test_figures import svg_texts
from tests.formats.test_alignment_files import A3M, STOCKHOLM
from tests.formats.test_project_files import VERSION_4

ROWS = "MK--WLE-A", "MKA--LEQ-", "-KAHW--QA", "M---WIDQA"
PROJECT = str(VERSION_4)


@pytest.fixture(autouse=True)
def files(pairlens):
    Path("x.sto").write_text(STOCKHOLM)
    Path("x.a3m").write_text(A3M)
    Path("x.fa").write_text("".join(f">r{k}\n{row}\n" for k, row in enumerate(ROWS)))


def drawn(pairlens, *arguments):
    pairlens("figure", "msa", *arguments, "-o", "x.svg")
    return svg_texts(Path("x.svg").read_bytes())


def test_an_alignment_is_read_as_it_is_and_converted(pairlens, as_json):
    assert as_json("read", "x.a3m", "--aligned")["records"] == [
        {"id": "query", "row": "-M--KWL-"},
        {"id": "one", "row": "-MAAK-LP"},
        {"id": "two", "row": "D-E-KWL-"},
    ]
    printed = pairlens("read", "x.fa", "--aligned", "--format", "clustal").out
    assert tuple(x.seq for x in AlignIO.read(io.StringIO(printed), "clustal")) == ROWS
    assert pairlens("read", "x.fa", "--aligned").out == Path("x.fa").read_text()
    assert "r0,MK--WLE-A" in pairlens("read", "x.fa", "--aligned", "--format", "csv").out
    assert as_json("read", PROJECT, "--aligned")["annotation"] == {"SS_cons": "<<.___>>."}


def test_two_rows_convert_to_the_formats_of_a_pair(pairlens):
    Path("two.fa").write_text(">a/11-14\nAC-GT\n>b\nACTGT\n")
    printed = pairlens("read", "two.fa", "--aligned", "--format", "emboss").out
    found = Align.read(io.StringIO(printed), "emboss")
    assert list(found) == ["AC-GT", "ACTGT"] and found.coordinates[0, 0] == 10


def test_released_commands_still_number_from_one_and_ignore_the_gaps(as_json):
    assert as_json("align", "x.sto")["ranges"] == [[1, 7], [1, 8]]
    assert as_json("score", "x.sto")["ranges"] == [[1, 7], [1, 8]]
    assert as_json("read", "x.sto")["records"][0]["residues"] == "ACGUAGU"


@pytest.mark.parametrize("mode", ["global", "semiglobal"])
def test_the_sum_of_pairs_is_what_biopython_gives_each_pair(as_json, pairlens, mode):
    aligner = Align.PairwiseAligner(open_gap_score=-7, extend_gap_score=-2)
    aligner.substitution_matrix = substitution_matrices.load("PAM250")
    if mode == "semiglobal":
        aligner.end_gap_score = 0
    expected = 0
    for pair in combinations(ROWS, 2):
        kept = [column for column in zip(*pair, strict=True) if column != ("-", "-")]
        rows = ["".join(row).encode() for row in zip(*kept, strict=True)]
        letters, path = Align.Alignment.parse_printed_alignment(rows)
        expected += Align.Alignment([x.decode() for x in letters], path).counts(aligner).score
    scoring = "--mode", mode, "--matrix", "PAM250", "--gap-open", "7", "--gap-extend", "2"
    assert as_json("score", "x.fa", "--all-rows", *scoring)["score"] == expected
    assert f"Sum of pairs: {expected:g}\n" in pairlens("score", "x.fa", "--all-rows", *scoring).out


def test_a_version_of_a_project_is_scored(as_json):
    found = as_json("score", PROJECT, "--all-rows", "--version", "wide")
    assert found["score"] == library.score_all_rows([x["row"] for x in found["records"]]).score
    assert found["length"] == 307


def test_a_file_is_drawn_as_it_is_with_its_annotation(pairlens):
    texts = drawn(pairlens, "x.sto", "--show", "occupancy")
    assert {"AC-GUAGU", "up/8-14", "SS_cons", "S1", "S1′", "Occupancy"} <= set(texts)
    first = texts.index("8")
    assert texts[first : first + 4] == ["8", "14", "30", "23"]
    assert "<<.___>>" in drawn(pairlens, "x.sto", "--hide", "structure")
    plain = drawn(pairlens, "x.sto", "--hide", "annotation,structure")
    assert not {"SS_cons", "Occupancy"} & set(plain)


def test_a_project_is_drawn_in_its_order_and_without_its_hidden_rows(pairlens):
    names = "part", "up/8-14", "down/30-23"
    assert [x for x in drawn(pairlens, PROJECT) if x in names] == ["part", "up/8-14"]
    library.write_figure(PROJECT, "y.svg", "msa")
    assert Path("y.svg").read_bytes() == Path("x.svg").read_bytes()


def test_a_scoring_that_gives_no_sum_of_pairs_costs_only_the_score(pairlens):
    printed = pairlens("figure", "msa", "x.fa", "-o", "x.svg", "--gap-model", "logarithmic")
    assert "4 rows, 9 columns." in svg_texts(Path("x.svg").read_bytes())
    assert "The summary has no score" in printed.err


def test_more_rows_than_can_be_aligned_are_described():
    assert library.score_all_rows(["MK-W", "MKLW"] * 3000).describe().startswith("6,000 rows")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["read", "x.fa", "--format", "clustal"], "Add --aligned"),
        (["read", "x.fa", "--aligned", "--format", "sam"], "is for a pair"),
        (["read", "x.fa", "--aligned", "--features"], "cannot go with"),
        (["read", "short.fa", "--aligned"], "c has 2 columns and a has 4"),
        (["score", "short.fa", "--all-rows"], "c has 2 columns and a has 4"),
        (["score", "x.fa", "--all-rows", "--row-a", "r1"], "takes no --row-a"),
        (["score", "x.fa", "--all-rows", "--version", "v"], "Only projects have versions"),
        (["figure", "msa", "x.fa", "x.sto", "-o", "x.svg"], "takes no B"),
        (["figure", "msa", "x.fa", "--pin", "1:1", "-o", "x.svg"], "options for a pair"),
    ],
    ids=range(9),
)
def test_bad_input_is_refused_with_the_cause(pairlens, arguments, cause):
    Path("short.fa").write_text(">a\nAC-T\n>b\nACGT\n>c\nAC\n")
    assert cause in pairlens(*arguments, status=2).err
