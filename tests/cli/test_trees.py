import io
from pathlib import Path

import pytest
from Bio import Phylo

from tests.samples import EXAMPLES, ODD_NAME

GLOBINS, MAPS = str(EXAMPLES / "globins.fasta"), str(EXAMPLES / "minisatellite.txt")
PROJECT = str(Path(__file__).parents[1] / "formats/version-3.pairlens")


def test_minisat_gives_events_that_add_up_and_end_in_b(as_json):
    costs = "--amplification", "1", "--mutation", "10", "--indel", "8"
    found = as_json("minisat", "asis:AAABBCBDDBA", "asis:aeaaa", *costs)
    assert found["distance"] == sum(each["cost"] for each in found["events"]) == 34
    assert found["events"][-1]["map"] == "AEAAA"
    assert as_json("minisat", MAPS)["distance"] == 40
    assert as_json("minisat", f"{MAPS}:allele_2", f"{MAPS}:allele_4")["distance"] == 4
    assert as_json("minisat", "asis:", "asis:AA")["distance"] == 21


def test_named_units_keep_their_separator(as_json):
    (event,) = as_json("minisat", "asis:zf1_zf1", "asis:zf1")["events"]
    assert (event["kind"], event["map"]) == ("contraction", "zf1")
    assert as_json("minisat", "asis:Z01", "asis:Z01_Z01")["events"][0]["map"] == "Z01_Z01"


def test_dna_is_cut_with_one_legend_for_both(as_json):
    a, b = "asis:CGGCGATCGGCGACCGGCGAC", "asis:CGGCGATCGGCGAC"
    found = as_json("minisat", a, b, "--unit-length", "7")
    assert found["distance"] == 1 and found["legend"] == {"A": "CGGCGAT", "B": "CGGCGAC"}
    assert as_json("maps", a, "--units", "x=CGGCGAC,y=CGGCGAT")["records"][0]["units"] == [*"yxx"]


@pytest.mark.parametrize("method", ["bionj", "nj", "upgma"])
def test_the_tree_sets_alpha_and_beta_chains_apart(as_json, method):
    newick = as_json("tree", GLOBINS, "--method", method, "--outgroup", "LGB2_LUPLU")["newick"]
    clade = Phylo.read(io.StringIO(newick), "newick").common_ancestor("HBA_HUMAN", "HBA_CHICK")
    assert {each.name for each in clade.get_terminals()} == {"HBA_HUMAN", "HBA_HORSE", "HBA_CHICK"}


def test_maps_give_their_distances_when_asked_or_when_numbered(pairlens, as_json):
    assert (
        pairlens("tree", MAPS, "--maps", "--format", "tsv").out.splitlines()[1].split()[2] == "40.0"
    )
    Path("m.tsv").write_text("a\tZ1_Z2_Z2\nb\tZ1_Z2_Z2_Z2\na\tZ1_Z3_Z2\n")
    found = as_json("tree", "m.tsv")
    assert found["names"] == ["a", "b", "a_2"] and found["distances"][0] == [0, 1, 10]


def test_msa_keeps_the_order_of_the_file(as_json):
    rows, read = as_json("msa", GLOBINS)["records"], as_json("read", GLOBINS)["records"]
    assert [(x["id"], x["row"].replace("-", "")) for x in rows] == [
        (x["id"], x["residues"]) for x in read
    ]


def test_a_project_brings_its_maps_and_costs(as_json, pairlens):
    assert as_json("minisat", PROJECT)["distance"] == 2
    assert as_json("tree", PROJECT)["names"] == ["first", "second", "third"]
    assert "minisatellite map" in pairlens("align", PROJECT, status=2).err


@pytest.mark.parametrize(
    "arguments",
    [
        *(("minisat", "--plot", kind) for kind in ("maps", "map-table", "history")),
        *(("tree", "--maps", "--plot", kind) for kind in ("tree", "distances")),
        ("msa", "--columns", "2:9"),
    ],
)
def test_figures_keep_names_as_text(pairlens, arguments):
    Path("set.fa").write_text(f">{ODD_NAME}\nAAEECEDDEA\n>b\nAEAAAEECAA\n>c\nAECEA\n")
    pairlens(arguments[0], "set.fa", *arguments[1:], "--figure", "f.svg")
    assert ">a&lt;b&gt;&amp;$x_1$</text>" in Path("f.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("minisat", "asis:AB", "asis:A", "--amplification", "10"), "less than a mutation"),
        (("minisat", "asis:AB"), "Two maps are needed"),
        (("minisat", MAPS, "--plot", "history"), "--figure"),
        (("tree", "asis:ACGT"), "At least two"),
        (("tree", MAPS, "--maps", "--gap-open", "3"), "costs of amplification"),
        (("msa", "mixed.fa"), "mixes nucleotides and protein"),
        (("msa", GLOBINS, "--format", "sam"), "--format is one of"),
        (("figure", "tree", GLOBINS, "-o", "x.pdf"), "pairlens tree"),
    ],
)
def test_bad_input_is_refused_with_its_cause(pairlens, arguments, cause):
    Path("mixed.fa").write_text(">a\nACGTACGT\n>b\nMKVLEF\n")
    assert cause in pairlens(*arguments, status=2).err


def test_a_figure_that_cannot_be_drawn_does_not_cost_the_result(pairlens):
    figure = "--figure", "f.svg", "--per-line", "1", "--font-size", "12"
    printed = pairlens("msa", GLOBINS, "--output", "out.aln", *figure, status=2)
    assert "The result was written" in printed.err and "tall" in printed.err
    assert Path("out.aln").read_text() == pairlens("msa", GLOBINS).out
    assert not Path("f.svg").exists()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("msa", "--figure", "f.doc"), "ends in one of"),
        (("msa", "--figure", "absent/f.svg"), "no folder"),
        (("msa", "--figure", "f.svg", "--columns", "five"), "START:END"),
        (("tree", "--figure", "f.svg", "--columns", "1:5"), "does not apply"),
    ],
)
def test_a_figure_is_checked_before_the_input_is_read(pairlens, arguments, cause):
    assert cause in pairlens(*arguments, "absent.fa", status=2).err


ALIGNED = ">a\nWCHK-DELYW\n>b\nWCHKF-DELW\n>c\nWCHKFDELYW\n>d\nW-CHFDELYW\n"


def rows_in(report):
    return {record["id"]: record["row"] for record in report["records"]}


def test_msa_realigns_only_the_given_columns(as_json, pairlens):
    Path("given.fa").write_text(ALIGNED)
    assert rows_in(as_json("msa", "given.fa", "--realign", "5:10", "--method", "profiles")) == {
        "a": "WCHK-DELYW",
        "b": "WCHKFDEL-W",
        "c": "WCHKFDELYW",
        "d": "W-CHFDELYW",
    }
    assert rows_in(as_json("msa", "given.fa", "--realign", ":"))["d"] == "WCH-FDELYW"
    assert "from 1 to 10" in pairlens("msa", "given.fa", "--realign", "5:11", status=2).err


def test_msa_adds_rows_below_those_of_the_file(as_json, pairlens):
    Path("given.fa").write_text(ALIGNED)
    Path("more.fa").write_text(">e\nPPWCHKFDELYW\n")
    rows = rows_in(as_json("msa", "given.fa", "--add", "more.fa"))
    assert list(rows.values()) == [*("--" + x for x in ALIGNED.split()[1::2]), "PPWCHKFDELYW"]
    assert (
        "--guide" in pairlens("msa", "given.fa", "--add", "more.fa", "--guide", "nj", status=2).err
    )


def test_tree_uses_the_gaps_of_a_file_only_when_asked(as_json, pairlens):
    Path("given.fa").write_text(ALIGNED)
    assert as_json("tree", "given.fa")["distances"][1][3] == pytest.approx(2 / 9)
    assert as_json("tree", "given.fa", "--aligned")["distances"][1][3] == pytest.approx(5 / 8)
    ran = pairlens("tree", "given.fa", "--bootstrap", "20", "--seed", "7")
    (clade,) = Phylo.read(io.StringIO(ran.out), "newick").get_nonterminals()[1:]
    assert clade.confidence % 5 == 0 and "seed 7" in ran.err
