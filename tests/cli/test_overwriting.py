"""A run that would destroy a file is refused before any work, and leaves every file as it was."""

import os
from pathlib import Path

import pytest

import pairlens as library
from pairlens.formats.storage.projects import write_project
from pairlens.projects.inputs import ProjectInputs
from tests.samples import EXAMPLES, write_database

WORK = [
    "align",
    "compare",
    "search_many",
    "tree",
    "msa",
    "automaton",
    "align_maps",
    "zscore",
    "derive_matrix",
    "read_maps",
]


@pytest.fixture
def files(pairlens, tmp_path):
    """Fill the working folder, and return a function that reads all of it."""
    records = (EXAMPLES / "globins.fasta").read_text()
    for name in ("set.fa", "Z-shuffled.fa", "set.tsv.run"):
        Path(name).write_text(records)
    Path("done.tsv").write_text("a\tb\tscore\nx\ty\t7\n")
    Path("half-shuffled.tsv").write_text("a\tb\tscore\nx\ty\t7\n")
    Path("matrix.txt").write_text(pairlens("matrix", "BLOSUM62").out)
    Path("costs.txt").write_text("10 11 12\n")
    Path("motifs.txt").write_text("distal H-G-x-K\n")
    Path("units.txt").write_text("A CGGCGAT\n")
    Path("rows.fa").write_text(">a\nAC-T\n>b\nACGT\n")
    Path("old.svg").write_text("<svg/>")
    os.link("set.fa", "same.fa")
    write_project(Path("work.pairlens"), library.Project(ProjectInputs()))
    return lambda: {path.name: path.read_bytes() for path in tmp_path.iterdir()}


@pytest.fixture
def no_work(files, monkeypatch):
    def work(*_, **__):
        raise AssertionError("the work was started")

    for name in WORK:
        monkeypatch.setattr(library, name, work)
    monkeypatch.setattr("pairlens.api.allpairs.records_to_compare", work)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("population set.fa --table done.tsv", "done.tsv exists and has no journal"),
        ("population set.fa --table half.tsv", "half-shuffled.tsv exists and has no journal"),
        ("allpairs set.fa --output done.tsv", "done.tsv exists and has no journal"),
        ("population Z-shuffled.fa --table Z.fa", "overwrite Z-shuffled.fa, which is read as"),
        ("population set.fa --table new.tsv --output new.tsv", "also written as --table"),
        ("population set.fa --table new.tsv -o new-shuffled.tsv", "the shuffled copy of --table"),
        ("allpairs set.fa --output set.fa --restart", "read as the argument DATABASE"),
        ("allpairs set.tsv.run --output set.tsv --restart", "the journal of --output"),
        ("allpairs set.fa --matrix matrix.txt -o matrix.txt --restart", "read as --matrix"),
        ("align set.fa --matrix matrix.txt --output matrix.txt", "read as --matrix"),
        ("align set.fa --gap-costs costs.txt --output ./costs.txt", "read as --gap-costs"),
        ("zscore set.fa --matrix matrix.txt --output matrix.txt", "read as --matrix"),
        ("msa set.fa --matrix matrix.txt --output matrix.txt", "read as --matrix"),
        ("align set.fa --motifs motifs.txt --output motifs.txt", "read as --motifs"),
        ("maps set.fa --units units.txt --output units.txt", "read as --units"),
        ("derive henikoff rows.fa --output rows.fa", "read as the argument FILES"),
        ("align asis:HEAG set.fa:HBA_HUMAN --output set.fa", "read as the argument B"),
        ("align set.fa --output same.fa", "read as the argument A"),
        ("align set.fa --output work.pairlens", "is a project"),
        ("msa set.fa --figure old.svg --output old.svg", "also written as --figure"),
        ("tree set.fa --figure new.svg --output new.svg", "also written as --figure"),
        ("minisat asis:AB asis:A --figure new.svg -o ./new.svg", "also written as --figure"),
        ("automaton ATTA --figure new.svg --output new.svg", "also written as --figure"),
        ("search set.fa set.fa --histogram new.svg -o new.svg", "also written as --histogram"),
    ],
)
def test_a_run_that_would_overwrite_a_file_is_refused(command, cause, pairlens, files, no_work):
    before = files()
    printed = pairlens(*command.split(), status=2)
    assert cause in printed.err and not printed.out
    assert files() == before


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: library.all_pairs("set.fa", "done.tsv"), "no journal"),
        (lambda: library.population("set.fa", "done.tsv"), "no journal"),
        (lambda: library.population("set.fa", "half.tsv"), "no journal"),
        (lambda: library.population("Z-shuffled.fa", "Z.fa"), "read as the database"),
        (lambda: library.all_pairs(Path("set.fa"), "same.fa", restart=True), "the database"),
        (lambda: library.all_pairs([Path("set.fa")], "set.fa", restart=True), "the database"),
        (lambda: library.write(["ACGT"], "work.pairlens", "fasta"), "is a project"),
        (lambda: library.write("rows.fa", "rows.fa"), "read as the input"),
        (lambda: library.write_figure(None, "work.pairlens", format="svg"), "is a project"),
    ],
)
def test_the_library_refuses_too(call, cause, files, no_work):
    before = files()
    with pytest.raises(library.PairlensError, match=cause):
        call()
    assert files() == before


def test_restart_and_an_earlier_result_may_be_replaced(pairlens, files):
    pairlens("allpairs", "set.fa", "--output", "done.tsv", "--restart")
    assert len(Path("done.tsv").read_text().splitlines()) == 1 + 11 * 10 // 2
    pairlens("figure", "gaps", "set.fa", "--output", "old.svg")
    assert "extend" in Path("old.svg").read_text()


@pytest.mark.parametrize(
    "command",
    [
        "search asis:HEAGAWGHEE set.fa --histogram new.svg",
        "automaton ATTA --figure new.svg",
        "tree set.fa --figure new.svg",
        "minisat asis:AB asis:A --figure new.svg",
        "population set.fa --table new.tsv --shuffles 20 --plot z-qq --output new.svg",
    ],
)
def test_a_result_outlives_a_figure_that_fails(command, pairlens, files, monkeypatch):
    def fail(*_, **__):
        raise library.PairlensError("It is too large.")

    write_database(Path("set.fa"), 30)
    expected = pairlens(*command.split()).out
    monkeypatch.setattr(library, "write_figure", fail)
    printed = pairlens(*command.split(), status=2)
    assert printed.out == expected != "" and "The result was written" in printed.err
