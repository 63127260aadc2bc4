"""The flags that style and annotate the figure of an alignment."""

from pathlib import Path

import pytest

import pairlens as library
from tests import structures
from tests.figures.test_figures import svg_texts

ROWS = f""">other
MRILSDGSWHKESFNQYSLIPLCD
>same
{structures.RESIDUES}
>third
MKVL--GTWHRDAYNEFTLAPLCE
"""


@pytest.fixture(autouse=True)
def files(pairlens):
    Path("rows.fa").write_text(ROWS)
    Path("x.pdb").write_text(structures.pdb())


def test_a_chain_is_read_with_its_structure(as_json):
    (record,) = as_json("read", "x.pdb")["records"]
    assert (record["id"], record["secondary_structure"]) == ("9ZZZ_A", structures.STATES)
    assert record["numbering"] == structures.NUMBERS


@pytest.mark.parametrize("kind", ["msa", "alignment"])
def test_a_structure_is_attached_and_drawn_as_the_library_draws_it(pairlens, kind):
    flags = "--style", "espript", "--reference", "other", "--structure", "x.pdb:A"
    given = ["--as-given"] if kind == "alignment" else []
    said = pairlens("figure", kind, "rows.fa", "-o", "x.svg", *given, *flags).err
    assert "9ZZZ_A aligns with same at 100 % identity" in said
    assert {"9ZZZ_A", "α1", "η1", "β1"} <= set(svg_texts(Path("x.svg").read_bytes()))
    rows = (
        library.read_alignment("rows.fa")
        if kind == "msa"
        else library.score_alignment("rows.fa", row_a="other", row_b="same")
    )
    library.write_figure(rows, "y.svg", style="espript", reference="other", structure="x.pdb")
    assert Path("y.svg").read_bytes() == Path("x.svg").read_bytes()


def test_a_saved_style_brings_its_look_back_and_flags_override_it(pairlens):
    look = "--shade-colour", "navy", "--residue-groups", "KR,IV", "--width", "100", "--show", "logo"
    draw = "figure", "msa", "rows.fa", "-o"
    pairlens(*draw, "a.svg", "--style", "boxshade", *look, "--save-style", "Our Lab")
    pairlens(*draw, "b.svg", "--style", "our lab")
    pairlens(*draw, "c.svg", "--style", "our lab", "--hide", "logo")
    a, b, c = (Path(f"{x}.svg").read_bytes() for x in "abc")
    assert a == b and b"#000080" in c and "Logo" in set(svg_texts(a)) - set(svg_texts(c))
    pairlens("figure", "alignment", "rows.fa", "-o", "d.svg", "--style", "Our Lab")


def test_msa_draws_its_result_in_a_style_and_several_ranges(pairlens):
    pairlens(
        "msa", "rows.fa", "--figure", "x.html", "--style", "differences", "--columns", "1:3,22:"
    )
    assert Path("x.html").read_text("utf-8").count("same") == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("msa", "rows.fa", "-o", "x.svg", "--structure", "x.pdb:Q"), "no record 'Q'"),
        (("msa", "rows.fa", "-o", "x.svg", "--structure", "rows.fa"), "no secondary structure"),
        (("msa", "rows.fa", "-o", "x.svg", "--annotations", "absent.gff"), "no file absent.gff"),
        (("msa", "rows.fa", "-o", "x.svg", "--columns", "1:3,20:99"), "do not lie within"),
        (("table", "rows.fa", "-o", "x.svg", "--style", "espript"), "only to the figure of an"),
        (("table", "rows.fa", "-o", "x.svg", "--structure", "x.pdb"), "only to the figure of an"),
        (("table", "rows.fa", "-o", "x.rtf"), "Only an alignment"),
    ],
)
def test_a_refusal_names_its_cause(pairlens, arguments, cause):
    assert cause in " ".join(pairlens("figure", *arguments, status=2).err.split())
