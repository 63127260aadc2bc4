"""Posterior decoding, language models, confidence and placements on the command line."""

import random
from pathlib import Path

import pairlens as library
from tests.posterior.test_pairs import random_dna
from tests.samples import GLOBINS, random_protein

ROW = "MKVLWAALLVTFLAGCQAKVEQWHE"
SPOILT = f">a\n{ROW}-\n>b\n{ROW}-\n>c\n{ROW[:16]}-{ROW[16:]}\n"


def test_align_decodes_and_gives_a_probability_for_each_column(as_json, pairlens):
    found = as_json("align", GLOBINS, "--decode", "posterior", "--margins", "--count")
    expected = library.align(GLOBINS, decode="posterior")
    assert (found["rows"], found["probabilities"]) == ([*expected.rows], expected.probabilities)
    assert len(found["margins"]) == found["length"] and "probabilities" not in as_json(
        "align", GLOBINS
    )
    assert "Posterior decoding expects" in pairlens("align", GLOBINS, "--decode", "posterior").out
    methods = pairlens("align", GLOBINS, "--decode", "posterior", "--format", "methods").out
    assert "Holmes and Durbin" in methods
    assert (
        "Pinned"
        in pairlens("align", GLOBINS, "--decode", "posterior", "--pin", "1:1", status=2).err
    )


def test_naming_a_model_downloads_it_and_says_so(hub, as_json, pairlens, tiny_model):
    ran = pairlens("align", GLOBINS, "--embeddings", "esm2-8m")
    assert "is downloaded from huggingface.co" in ran.err and "scored by ESM-2 8M" in ran.out
    assert not pairlens("msa", GLOBINS, "--embeddings", "esm2-8m").err
    by_name, by_folder = (
        as_json("align", GLOBINS, "--embeddings", x) for x in ("esm2-8m", str(tiny_model))
    )
    assert by_name == by_folder != as_json("align", GLOBINS)
    assert "there is no folder" in pairlens("align", GLOBINS, "--embeddings", "esm3", status=2).err


def test_msa_gives_the_confidence_of_each_column(as_json):
    found = as_json("msa", GLOBINS)
    columns = zip(*(record["row"] for record in found["records"]), strict=True)
    for column, confidence in zip(columns, found["confidence"], strict=True):
        assert confidence is None if column.count("-") == len(column) - 1 else 0 <= confidence <= 1


def test_confidence_lists_and_trims(as_json, pairlens):
    Path("rows.fa").write_text(SPOILT)
    found = as_json("confidence", "rows.fa")
    ((first, last),) = (each["columns"] for each in found["least_sure"])
    assert 17 <= first <= 19 and last == 25 and len(found["records"][2]["confidence"]) == 25
    assert f"{first}:{last}" in pairlens("confidence", "rows.fa").out
    trimmed = pairlens("confidence", "rows.fa", "--trim", "0.8")
    assert "MKVLWAALLVTFLAGC" in trimmed.out and "WHE" not in trimmed.out
    assert "from 0 to 1" in pairlens("confidence", "rows.fa", "--trim", "80", status=2).err
    mended = as_json("msa", "rows.fa", "--realign", "12:26")
    assert len({record["row"] for record in mended["records"]}) == 1


def test_place_adopts_a_tied_placement(as_json, pairlens):
    Path("rows.fa").write_text(">a\nWHKKDEW\n>b\nWHKKDEW\n>c\nWHKDEW-\n")
    placed = (as_json("place", "rows.fa", "--row", "c", "--optimum", k) for k in "12")
    assert {each["records"][2]["row"] for each in placed} == {"WH-KDEW", "WHK-DEW"}
    assert "1 to 2" in pairlens("place", "rows.fa", "--row", "c", "--optimum", "3", status=2).err


def test_the_probabilities_and_the_confidence_are_drawn(pairlens):
    pairlens("figure", "table", GLOBINS, "--layer", "probability", "-o", "table.svg")
    assert "Probability" in Path("table.svg").read_text()
    pairlens("figure", "alignment", GLOBINS, "--colours", "Confidence", "-o", "pair.svg")
    pairlens("msa", GLOBINS, "--colours", "Confidence", "--figure", "all.svg")
    for name in ("pair.svg", "all.svg"):
        assert Path(name).read_text().count("#9dc0ea") > 1 and "95–100" in Path(name).read_text()


def test_confidence_runs_from_white_to_grey_in_greyscale(pairlens):
    Path("rows.fa").write_text(SPOILT)
    pairlens("figure", "msa", "rows.fa", "--colours", "Confidence", "--greyscale", "-o", "all.svg")
    drawn = Path("all.svg").read_text()
    assert all(f"#{shade * 3}" in drawn for shade in ("e1", "c3", "a5", "87"))


def test_a_figure_is_of_the_decoding_and_the_model_that_are_named(pairlens, tiny_model):
    for keywords in ({"decode": "posterior"}, {"embeddings": str(tiny_model)}):
        ((name, value),) = keywords.items()
        pairlens("figure", "alignment", GLOBINS, f"--{name}", value, "-o", "pair.svg")
        assert f"core {library.align(GLOBINS, **keywords).score}" in Path("pair.svg").read_text()


def test_an_empty_decoding_is_not_blamed_on_the_scores(pairlens):
    rng = random.Random(1)
    pair = [f"asis:{random_protein(rng, 150)}" for _ in "ab"]
    assert "may be unrelated" in pairlens("align", *pair, "--mode=local", "--decode=posterior").err


def test_a_row_that_was_turned_round_says_so(pairlens):
    gene = random_dna(random.Random(1), 120)
    other = library.Sequence(gene).reverse_complement().residues
    Path("genes.fa").write_text(f">a\n{gene}\n>b\n{gene[2:]}\n>c\n{other}\n")
    printed = pairlens("msa", "genes.fa", "--adjust-direction", "--format", "fasta").out
    assert ">b\n" in printed and ">c 120-1 reverse complement\n" in printed
