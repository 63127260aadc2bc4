import io
import json
import sys
from pathlib import Path

import pytest
import typer.main
from Bio import AlignIO
from Bio.Align import MultipleSeqAlignment
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from pairlens.formats.reading.matrices import parse_matrix
from pairlens_workbench.cli.app import app
from pairlens_workbench.main import COMMANDS, wants_window
from tests.samples import GLOBINS


def test_one_file_gives_its_first_two_records_and_the_figures_of_needle(as_json):
    result = as_json("align", GLOBINS)
    figures = [result[key] for key in ("score", "length", "identity", "similarity", "gaps")]
    assert figures == [290.5, 148, 63, 88, 9]
    assert result["ranges"] == [[1, 141], [1, 146]]
    assert result["cigar"] == "1I17M2D27M1I3M5I92M"


@pytest.mark.parametrize(
    ("options", "score"),
    [
        ("--preset water", 293.5),
        ("--preset comet", 288),
        ("--preset blastp --gap-open 11", 288),
        ("--preset blastn --matrix blosum62 --gap-open 11 --gap-extend 1", 288),
        ("--mode local --threads 2 --seed 1", 293.5),
    ],
)
def test_options_override_presets(as_json, options, score):
    assert as_json("align", GLOBINS, *options.split())["score"] == score


def test_words_and_the_table(as_json, pairlens):
    assert as_json("align", "asis:document", "asis:moments", "--preset", "edit")["score"] == -4
    arguments = ("align", "asis:AC", "asis:A", "--preset", "edit", "--mismatch", "-3", "--table")
    assert as_json(*arguments)["table"] == [[0, -1], [-1, 0], [-2, -1]]
    assert pairlens(*arguments).out.endswith("   -  A\n-  0 -1\nA -1  0\nC -2 -1\n")


def test_records_by_id_standard_input_and_colons_in_names(as_json, tmp_path, monkeypatch):
    content = b">sp|P1|ONE\nACGT\n>chr1:5-8\nACGA\n"
    (tmp_path / "C:x.fa").write_bytes(content)
    assert as_json("align", "C:x.fa:chr1:5-8", "C:x.fa:one")["ids"] == ["chr1:5-8", "sp|P1|ONE"]
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    assert as_json("align", "-")["rows"] == ["ACGT", "ACGA"]


def test_ranges_and_strands_count_in_the_record(as_json):
    pair = ("align", "asis:TTGATTACAGG", "asis:AAAATGTAATCAAAAA", "--mode", "local")
    result = as_json(*pair, "--strand", "best", "--range-a", "3:9")
    assert (result["rows"], result["ranges"]) == (["GATTACA"] * 2, [[3, 9], [11, 5]])


def test_notices_stay_out_of_the_result(pairlens, tmp_path):
    printed = pairlens("align", "asis:MKUW", "asis:MKCW", "--format", "json", "--output", "out")
    assert (printed.out, "scored as X" in printed.err) == ("", True)
    assert json.loads((tmp_path / "out").read_text())["rows"] == ["MKUW", "MKCW"]


def test_an_input_is_never_overwritten(pairlens, tmp_path):
    (tmp_path / "mine.fa").write_text(content := ">a\nACGT\n")
    assert "overwrite" in pairlens("align", "mine.fa", "asis:A", "-o", "./mine.fa", status=2).err
    assert (tmp_path / "mine.fa").read_text() == content


def test_a_mismatch_without_its_sign_is_pointed_out(pairlens):
    assert "minus" in pairlens("align", GLOBINS, "--match", "1", "--mismatch", "3").err


def test_counting_listing_and_choosing_optima(as_json):
    pair = ("align", "asis:AAAC", "asis:AGC", "--preset", "edit")
    result = as_json(*pair, "--count", "--optima", "9", "--margins")
    assert (result["optimal_count"], result["margins"]) == ("3", [None, 0, 0, 1])
    assert [b for _, b in result["optima"]] == ["-AGC", "A-GC", "AG-C"]
    assert result["stretches"] == [{"ranges": [[1, 3], [1, 2]], "variants": "3"}]
    assert result["possible_alignments"]["column_sequences"] == "129"
    for choice in (["--policy", "3"], ["--optimum", "last"], ["--optimum", "3"]):
        assert as_json(*pair, *choice)["rows"][1] == "AG-C"
    drawn = [
        as_json(*pair, "--optimum", "random", "--seed", str(k % 9))["rows"][1] for k in range(18)
    ]
    assert drawn[:9] == drawn[9:] and len(set(drawn)) == 3


def test_an_approximate_count_never_passes_for_an_exact_one(as_json):
    result = as_json(
        "align", f"asis:{'A' * 4000}", f"asis:{'A' * 2000}", "--preset", "edit", "--count"
    )
    assert (result["optimal_count"], result["optimal_count_approximate"]) == (None, "1.7e1202")


def test_local_matches_as_data_and_as_text(as_json, pairlens):
    arguments = ("align", "asis:WWHHPPPPCCYY", "asis:CCYYDDDDWWHH", "--best", "2")
    found = [(each["score"], each["ranges"]) for each in as_json(*arguments)["best"]]
    assert found == [(38, [[1, 4], [9, 12]]), (32, [[9, 12], [1, 4]])]
    text = pairlens(*arguments).out
    scores = [each.annotations["score"] for each in AlignIO.parse(io.StringIO(text), "emboss")]
    assert scores == [38, 38, 32] and "# Local match 2\n" in text
    assert "Optimal alignments: 1\n" in pairlens(*arguments, "--count", "--margins").out


def test_pins_count_in_the_record(as_json):
    pair = ("align", "asis:GGACGT", "asis:ACGT", "--preset", "edit", "--range-a", "3:6")
    assert as_json(*pair, "--pin", "4:1")["rows"] == ["AC-GT", "-ACGT"]
    assert as_json(*pair, "--forbid", "3:1")["score"] == -2


@pytest.mark.parametrize("form", ["fasta", "clustal", "stockholm"])
def test_scoring_two_rows_of_a_larger_alignment(as_json, tmp_path, form):
    rows = {"x": "WW-AC-DE", "y": "WWHHHHHH", "z": "W--ACCD-"}
    AlignIO.write(
        MultipleSeqAlignment(SeqRecord(Seq(r), k) for k, r in rows.items()), tmp_path / "f", form
    )
    result = as_json("score", "f", "--row-b", "z", "--preset", "edit")
    assert (result["rows"], result["score"], result["optimal_score"]) == (
        ["WWAC-DE", "W-ACCD-"],
        -3,
        -3,
    )
    assert as_json("score", "f", "--row-a", "z", "--row-b", "x")["ids"] == ["z", "x"]


@pytest.mark.parametrize("preset", ["needle", "water"])
def test_a_printed_alignment_scores_as_it_was_printed(as_json, pairlens, preset):
    pairlens("align", GLOBINS, "--preset", preset, "--output", "pair.txt")
    result = as_json("score", "pair.txt", "--preset", preset)
    assert result["score"] == result["optimal_score"] == {"needle": 290.5, "water": 293.5}[preset]


def test_a_project_gives_its_pair_its_scoring_and_its_versions(as_json):
    project = str(Path(__file__).parents[1] / "formats" / "version-1.pairlens")
    assert as_json("align", project)["ranges"] == [[2, 9], [8, 1]]
    assert as_json("align", project)["score"] == as_json("score", project)["optimal_score"] == 13
    assert as_json("align", project, "--preset", "edit")["score"] == -1
    assert as_json("score", project)["rows"] == ["AC-GTTGCA", "ACGTAGC-A"]
    assert as_json("score", project, "--version", "plain")["score"] == 13
    assert len(as_json("read", project)["records"]) == 3


def test_read(as_json, pairlens):
    assert [r["id"] for r in as_json("read", GLOBINS)["records"]][:2] == ["HBA_HUMAN", "HBB_HUMAN"]
    assert pairlens("read", "asis:acgu").out == ">asis\nACGU\n"


def test_a_printed_matrix_can_be_used_as_a_file(as_json, pairlens):
    printed = as_json("matrix", "DAYHOFF")
    assert parse_matrix(pairlens("matrix", "DAYHOFF").out, "x").scores == printed["scores"]
    pairlens("matrix", "BLOSUM62", "--output", "mine.txt")
    assert as_json("align", GLOBINS, "--matrix", "mine.txt")["score"] == 290.5


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("align absent.fa asis:A", "no file absent.fa"),
        ("align ACGT asis:A", "write asis:ACGT"),
        ("align asis: asis:A", "Sequence A is empty"),
        ("align asis:A", "Two sequences are needed"),
        ("align . asis:A", "is a folder"),
        ("align GLOBINS:MYG asis:A", "It has HBA_HUMAN, HBB_HUMAN"),
        ("align GLOBINS --gap-extend 11", "cannot exceed"),
        ("align GLOBINS --match 1", "both"),
        ("align GLOBINS --match 1 --matrix PAM30", "not both"),
        ("align GLOBINS --preset clustal", "needle"),
        ("align GLOBINS --range-a 100:200", "runs from 1 to 141"),
        ("align GLOBINS --range-a ten", "START:END"),
        ("align GLOBINS --strand reverse", "is a protein"),
        ("align GLOBINS --output absent/x", "no folder absent"),
        (f"align asis:{'A' * 4000} asis:{'A' * 4000} --table", "limit for printing"),
        ("align GLOBINS --range-a 30:20", "ends before it starts"),
        ("align GLOBINS --optimum 3", "1 to 2"),
        ("align GLOBINS --best 0", "1 to 1,000"),
        ("align GLOBINS --pin 5:9 --pin 7:8", "A 5 with B 9 and the pin of A 7 with B 8"),
        ("align GLOBINS --pin 5:9 --forbid 5:9", "forbidden"),
        ("align GLOBINS --pin 5:147", "runs from 1 to 146"),
        ("align GLOBINS --pin 5", "I:J"),
        ("align GLOBINS --pin 5:9 --count", "cannot go with"),
        ("score GLOBINS", "141 columns and HBB_HUMAN has 146"),
        ("matrix BLOSUM63", "BLOSUM62"),
    ],
    ids=range(25),
)
def test_bad_input_gives_status_2_and_its_cause(pairlens, arguments, cause):
    printed = pairlens(*(word.replace("GLOBINS", GLOBINS) for word in arguments.split()), status=2)
    assert cause in printed.err and printed.out == ""


def test_files_open_the_window_and_commands_do_not():
    assert set(COMMANDS) == set(typer.main.get_command(app).commands)
    assert wants_window([]) and wants_window(["a.fasta", "b.fasta"])
    assert not any(map(wants_window, (["align", "a.fasta"], ["--help"], ["algn"])))
