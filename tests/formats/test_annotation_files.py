"""Marks from GFF3, Jalview and tables, and how they follow edits and stay in a project."""

import io
from dataclasses import replace
from pathlib import Path

import pytest

import pairlens
from pairlens.alignment.styles import Style
from pairlens.figures.drawing import with_style
from pairlens.formats.reading.annotations import parse_annotations
from pairlens.formats.storage.projects import Project, format_project, parse_project
from pairlens.formats.storage.user_styles import user_styles_file
from pairlens.formats.writing.gff3 import format_gff3
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.row_edits import with_residues
from pairlens.sequences.annotation import Annotation, Italics, Mark, MarkShape
from pairlens.sequences.features import Feature
from tests import structures
from tests.shared_data import shared_path

RECORDS = (
    pairlens.Sequence("MKVLAEGTWHRD", "sp|P00001|ONE_TOY"),
    pairlens.Sequence("KVLAEG", "TWO;%/21-26", offset=20),
)
ODD = "a;b=c,d%41\t<i>é"
ANNOTATIONS = {
    0: Annotation(
        marks=(
            Mark(MarkShape.STAR, (2, 3), "#ff0000", ODD),
            Mark(MarkShape.BOX, (0, 12), "#000000", all_rows=True),
        ),
        structure=(
            Feature("HELIX", ((1, 4), (6, 8)), name="α2"),
            Feature("STRAND", ((9, 11),), name="β1"),
        ),
    ),
    1: Annotation(marks=(Mark(MarkShape.SHADE, (21, 24), "#ffe97a"),)),
}


def marks(text, records=RECORDS):
    found = parse_annotations(text, "x", records).annotations
    return [(k, x.shape, x.span, x.label) for k, each in found.items() for x in each.marks]


def test_gff3_has_nine_columns_and_comes_back_whole():
    text = format_gff3(RECORDS, ANNOTATIONS)
    assert all(line.count("\t") == 8 for line in text.splitlines()[1:])
    assert "TWO%3B%25%2F21-26\tPairlens\tregion\t22\t24\t" in text
    assert parse_annotations(text, "x", RECORDS).annotations == ANNOTATIONS


def test_uniprots_gff_gives_marks_and_a_structure():
    lines = (
        ("Chain", 1, 12, "ID=PRO_1;Note=Toy"),
        ("Active site", 10, 10, "Note=Proton acceptor"),
        ("Disulfide bond", 2, 8, "."),
        ("Helix", 3, 7, "Ontology_term=ECO:0007829"),
    )
    text = "".join(f"P00001\tUniProtKB\t{a}\t{b}\t{c}\t.\t.\t.\t{d}\t\n" for a, b, c, d in lines)
    assert [each[2:] for each in marks(text)] == [
        ((9, 10), "Proton acceptor"),
        ((1, 2), "Disulfide bond"),
        ((7, 8), "Disulfide bond"),
    ]
    assert parse_annotations(text, "x", RECORDS).annotations[0].structure == (
        Feature("HELIX", ((2, 7),)),
    )


def test_jalviews_features_keep_their_colours():
    text = "site\t255,0,0\nSTARTGROUP\tg\nIron\tone_toy\t-1\t4\t4\tsite\n"
    text += "\tTWO;%\t-1\t1\t23\tdomain\nENDGROUP\tg\n"
    assert marks(text) == [(0, "triangle", (3, 4), "Iron"), (1, "bar", (20, 23), "domain")]
    assert parse_annotations(text, "x", RECORDS).annotations[0].marks[0].colour == "#ff0000"


def test_jalviews_own_example_puts_its_iron_sites_on_cysteines():
    records = pairlens.read_alignment(
        shared_path("data/alignment-files/jalview-uniref50.fa")
    ).records
    text = shared_path("data/alignment-files/jalview-exampleFeatures.txt").read_bytes()
    iron = [records[k].residues[x[0]] for k, _, x, label in marks(text, records) if "Iron" in label]
    assert len(iron) > 30 and set(iron) == {"C"}


@pytest.mark.parametrize("delimiter", ["\t", ",", ";"])
def test_a_table_needs_no_heading_and_with_one_names_rows(delimiter):
    assert marks("ONE_TOY|2|4|loop\r\n".replace("|", delimiter)) == [(0, "bar", (1, 4), "loop")]
    text = 'ID|Name|Italic|Group\nONE_TOY|"E. coli, K-12"|yes|Bacteria\nabsent|x\n'
    found = parse_annotations(text.replace("|", delimiter), "x", RECORDS)
    assert found.annotations == {0: Annotation("E. coli, K-12", Italics.ALL, "Bacteria")}
    assert "absent" in found.notices[0]


def test_a_table_may_have_a_title_decimal_points_and_a_broken_line():
    text = 'My marks\n\nid,start,end,label\nONE_TOY,2.0,4.0,"β1–β2\nloop"\nONE_TOY,6.0,,\n'
    assert marks(text) == [(0, "bar", (1, 4), "β1–β2 loop"), (0, "triangle", (5, 6), "")]


def test_a_table_numbers_a_chain_as_its_authors_do():
    chains = pairlens.read(io.StringIO(structures.pdb()))
    assert marks("9ZZZ_A,12a,13", chains) == [(0, "bar", (6, 9), "")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        (">a\nMKV\n", "line 1: this is not GFF3"),
        ("other,1,2\n", "no row has such a name"),
        ("id,start,shape\nONE_TOY,3,heart\n", "line 2: a shape is one of"),
        ("id,start,colour\nONE_TOY,3,dusk\n", "not a colour"),
        ("id,start\nONE_TOY,0\n", "count from 1"),
        ("##gff-version 3\nONE_TOY\tx\tsite\t3\n", "line 2"),
    ],
)
def test_a_bad_file_names_its_cause(text, cause):
    with pytest.raises(pairlens.PairlensError, match=cause):
        marks(text)


@pytest.fixture
def inputs():
    chain = pairlens.read(io.StringIO(structures.pdb()))[0]
    aligned = pairlens.score_all_rows([RECORDS[0].residues + "-" * 12, chain.residues])
    edits = AlignmentEdits((SequenceRegion(1), SequenceRegion(2))).adding(aligned.layout)
    opened = ProjectInputs().adding((RECORDS[1], RECORDS[0], chain)).adding_alignment(edits)
    named = replace(ANNOTATIONS[0], display_name=ODD, italics=Italics.SPECIES, group="G")
    return opened.with_annotations({0: ANNOTATIONS[1], 1: named})


def test_a_project_keeps_annotation_and_numbering_and_refuses_a_stray_mark(inputs):
    text = format_project(Project(inputs))
    restored = parse_project(text, "x").inputs
    assert (restored.annotations, restored.records) == (inputs.annotations, inputs.records)
    with pytest.raises(pairlens.PairlensError, match="a mark lies outside"):
        parse_project(text.replace('"span": [1, 12]', '"span": [1, 13]'), "x")
    pairlens.write_annotations(Project(inputs), stream := io.StringIO())
    assert stream.getvalue().count("\tPairlens\t") == 6


def test_annotation_follows_deleted_residues_and_removed_records(inputs):
    own = dict(with_residues(inputs, 0, range(0, 2), "--").annotations)[1]
    assert [each.span for each in own.marks] == [(0, 1), (0, 10)]
    assert own.structure[0].spans == ((0, 2), (4, 6))
    assert len(dict(with_residues(inputs, 0, range(2, 3), "-").annotations)[1].marks) == 1
    assert with_residues(inputs, 1, range(0, 6), "-" * 6).records[2].number(0) == "12A"
    assert inputs.removing({0}).annotations == ((0, inputs.annotations[1][1]),)


def test_what_was_stored_still_opens(inputs):
    """Never change the file or this text: they are what users have on their disks."""
    project = pairlens.read_project(Path(__file__).with_name("version-4-figure.pairlens"))
    assert (project.inputs.annotations, project.inputs.records) == (
        inputs.annotations,
        inputs.records,
    )
    assert project.view.editor.style == Style("espript", 0.5, ("ILV", "KR"), "#000080")
    (figure,) = project.view.figures
    assert (figure.column_ranges, figure.reference) == (((1, 4), (9, 12)), "9ZZZ_A")
    user_styles_file().write_text(
        '{"format":"pairlens-styles","version":1,"styles":{"Lab":{"style":{"name":"boxshade",'
        '"threshold":0.6,"groups":null,"colour":null},"width":85.0,"show":["logo"]}}}'
    )
    styled = with_style(figure, "lab")
    assert (styled.style, styled.width, styled.show) == (Style("boxshade", 0.6), 85, ("logo",))
