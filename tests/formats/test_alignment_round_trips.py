import io
import random

import numpy as np
import pytest
from Bio import Align, AlignIO

import pairlens
from pairlens import PairlensError
from pairlens.api.writing import format_value
from pairlens.multiple.excerpt import excerpt
from tests.formats.test_alignment_files import A3M, STOCKHOLM, opened, shared_alignment, shared_text

SEEDS = "pfam-PF00111-seed.stk", "rfam-RF00507-seed.sto"


def alignment_of(text):
    return opened(text).aligned.as_alignment()


def by_biopython(found, form="stockholm", parser=None):
    return AlignIO.read(io.StringIO(format_value(found, form).text), parser or form)


def mask(pattern):
    return np.array([sign == "x" for sign in pattern])


@pytest.mark.parametrize("name", SEEDS)
@pytest.mark.parametrize("form", ["fasta", "clustal", "stockholm", "phylip", "nexus"])
def test_biopython_reads_a_converted_seed_as_it_reads_the_seed(name, form):
    expected = AlignIO.read(io.StringIO(shared_text(name)), "stockholm")
    text = format_value(shared_alignment(name), form).text
    if form == "nexus":
        found = Align.read(io.StringIO(text), form)
        rows = [(record.id, row) for record, row in zip(found.sequences, found, strict=True)]
    else:
        found = AlignIO.read(io.StringIO(text), form.replace("phylip", "phylip-relaxed"))
        rows = [(each.id, each.seq) for each in found]
    assert rows == [(each.id, each.seq.upper()) for each in expected]
    assert alignment_of(text).rows == shared_alignment(name).rows


@pytest.mark.parametrize("name", [*SEEDS, "trna-1415-rows.sto.gz"])
def test_stockholm_is_written_back_with_its_annotation(name):
    expected = AlignIO.read(io.StringIO(shared_text(name)), "stockholm")
    found = by_biopython(shared_alignment(name))
    assert found.column_annotations == expected.column_annotations
    assert [x.letter_annotations for x in found] == [x.letter_annotations for x in expected]


def test_descriptions_and_numbering_survive_and_lost_annotation_is_announced():
    found = alignment_of(STOCKHOLM)
    text, notices = format_value(found, "stockholm")
    again = alignment_of(text)
    assert (again.records, again.layout, notices) == (found.records, found.layout, ())
    assert again.residue_tracks == found.residue_tracks
    assert by_biopython(found)[0].description == "the first one"
    assert by_biopython(found, "fasta")[0].description == "up/8-14 the first one"
    assert "annotation is left out of Clustal" in format_value(found, "clustal").notices[0]
    assert by_biopython(alignment_of(A3M)).column_annotations["GC:ss_conf"] == ".9..870."


def test_a_computed_alignment_is_written_with_names_only():
    records = [pairlens.Sequence("MKWL", name, description="words") for name in "abc"]
    assert "words" not in format_value(pairlens.msa(records), "fasta").text


def test_an_excerpt_keeps_its_numbering_and_annotation_true():
    part = excerpt(alignment_of(STOCKHOLM), [1, 0], mask(".xxxxxx."))
    assert (part.ids, part.rows) == (("down/29-24", "up/9-13"), ("CAGUAG", "C-GUAG"))
    assert [each.position(0) for each in part.records] == [29, 9]
    assert (part.column_annotations, part.notices) == ({"SS_cons": "<.___>"}, ())
    assert part.residue_annotations(1) == {"SS": "<.___>"}
    assert [(x.annotations["start"], x.annotations["end"]) for x in by_biopython(part)] == [
        (29, 24),
        (9, 13),
    ]


def test_an_excerpt_says_which_rows_it_drops_or_numbers_afresh():
    found = alignment_of(STOCKHOLM)
    part = excerpt(found, None, mask("x.x....."))
    assert (part.ids, part.rows) == (("up/8-8", "down"), ("A-", "AA"))
    assert part.records[1].position(0) == 1
    assert [each.split(": ")[1] for each in part.notices] == ["odd/1-99.", "down/30-23."]
    with pytest.raises(PairlensError, match="no residue in the chosen columns"):
        excerpt(found, [0, 2], mask("..x....."))


def test_a_part_of_a_row_with_a_plain_name_has_its_place_in_the_description():
    part = excerpt(alignment_of(">a one\nAC-GT\n>b\n--CGT\n"), None, mask("..xxx"))
    assert format_value(part, "fasta").text == ">a 3-4 one\n-GT\n>b\nCGT\n"


@pytest.mark.parametrize("seed", range(5))
def test_an_excerpt_is_the_slice_that_biopython_takes(seed):
    whole, choose = (
        AlignIO.read(io.StringIO(shared_text(SEEDS[0])), "stockholm"),
        random.Random(seed),
    )
    rows, start = choose.sample(range(len(whole)), 30), choose.randrange(80)
    columns = np.isin(range(whole.get_alignment_length()), range(start, start + 40))
    found = by_biopython(excerpt(shared_alignment(SEEDS[0]), rows, columns))
    for each, row in zip(found, rows, strict=True):
        assert each.seq == whole[row].seq[start : start + 40]
        before = len(whole[row].seq[:start].replace("-", ""))
        assert each.annotations["start"] == whole[row].annotations["start"] + before
