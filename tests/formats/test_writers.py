import csv
import io
import json
import random
import re

import pytest
from Bio import Align, AlignIO
from Bio.Seq import Seq

from pairlens import PairlensError, Scoring, Sequence, align
from pairlens.formats.delimited import format_rows
from pairlens.formats.reading.alignments import parse_alignment
from pairlens.formats.writing.alignments import WRITERS
from tests.samples import ODD_NAME

READ_AS = {"phylip": "phylip-relaxed", "phylip-strict": "phylip"}
ROW_FORMATS = [form for form in WRITERS if form not in ("sam", "json")]


def related(seed, letters, names=("one", "two")):
    draw = random.Random(seed)
    first = "".join(draw.choices(letters, k=150))
    second = "".join(x * draw.choice([0, *[1] * 12, 2]) for x in first[20:]) + letters * 2
    return Sequence(first, names[0]), Sequence(second, names[1])


@pytest.mark.parametrize("form", ROW_FORMATS)
@pytest.mark.parametrize("letters", ["ACGT", "ACGU", "MKVLWDEXB"])
@pytest.mark.parametrize("mode", ["semiglobal", "local"])
def test_biopython_and_pairlens_read_the_rows_back(form, letters, mode):
    alignment = align(*related(1, letters), mode=mode)
    text, notices = WRITERS[form].write(alignment)
    read = AlignIO.read(io.StringIO(text), READ_AS.get(form, form))
    assert [(r.id, str(r.seq)) for r in read] == list(
        zip(("one", "two"), alignment.rows, strict=True)
    )
    assert parse_alignment(text, "test").rows == alignment.rows and not notices


@pytest.mark.parametrize("form", ROW_FORMATS)
@pytest.mark.parametrize(
    "names",
    [
        (ODD_NAME, "Homo sapiens (it's)"),
        ("same", "same"),
        ("n" * 59 + "1", "n" * 59 + "2"),
        ("#=GC", "β//"),
    ],
)
def test_odd_names_break_no_format(form, names):
    alignment = align(*related(2, "ACGT", names))
    text, notices = WRITERS[form].write(alignment)
    read = AlignIO.read(io.StringIO(text), READ_AS.get(form, form))
    assert tuple(str(r.seq) for r in read) == alignment.rows
    if form != "emboss":
        assert read[0].id != read[1].id
        assert len(notices) == sum(r.id != name for r, name in zip(read, names, strict=True))


@pytest.mark.parametrize("mode", ["global", "semiglobal", "fit", "local"])
@pytest.mark.parametrize("turned", [(0, 0), (0, 1), (1, 0), (1, 1)])
def test_sam_pairs_the_same_positions_of_the_records(mode, turned):
    records = related(3, "ACGT")
    records = [
        Sequence(r.reverse_complement().residues if t else r.residues, r.id)
        for r, t in zip(records, turned, strict=True)
    ]
    parts = [record.part(4, len(record) - 7) for record in records]
    a, b = (p.reverse_complement() if t else p for p, t in zip(parts, turned, strict=True))
    alignment = align(a, b, Scoring(gap_extend=1), mode)
    expected, (i, j) = set(), (start for start, _ in alignment.ranges)
    for x, y in zip(*alignment.rows, strict=True):
        if "-" not in (x, y):
            expected.add((a.position(i), b.position(j)))
        i, j = i + (x != "-"), j + (y != "-")

    text = WRITERS["sam"].write(alignment).text
    (read,) = Align.parse(io.StringIO(text), "sam")
    assert (read.score, len(read.target)) == (alignment.score, 150)
    in_a, in_b = read.indices
    paired = (in_a >= 0) & (in_b >= 0)
    # Biopython counts the read from its first base that is not hard clipped.
    assert set(zip(in_a[paired] + 1, in_b[paired] + 5, strict=True)) == expected
    _, flag, _, _, _, cigar, _, _, _, letters, *_ = text.splitlines()[-1].split("\t")
    assert letters == str(
        Seq(parts[1].residues).reverse_complement() if int(flag) else parts[1].residues
    )
    assert re.findall(r"(\d+)H", cigar) == (["7", "4"] if int(flag) else ["4", "7"])


def test_a_letter_that_nexus_lacks_is_replaced_with_a_notice():
    text, notices = WRITERS["nexus"].write(align("MKULW", "MKCLW"))
    assert str(AlignIO.read(io.StringIO(text), "nexus")[0].seq) == "MKXLW"
    assert notices == ("U is written as X, to suit NEXUS.",)


def test_a_reversed_strand_in_the_emboss_layout():
    alignment = align("GATTACAGG", Sequence("AATGTAATCAA").reverse_complement(), mode="local")
    text = WRITERS["emboss"].write(alignment).text
    assert tuple(Align.read(io.StringIO(text), "emboss")) == alignment.rows
    assert parse_alignment(text, "test").rows == alignment.rows


def test_an_empty_alignment():
    alignment = align("AAAA", "CCCC", mode="local")
    assert WRITERS["sam"].write(alignment).text.splitlines()[-1].split("\t")[1] == "4"
    assert json.loads(WRITERS["json"].write(alignment).text)["rows"] == ["", ""]
    with pytest.raises(PairlensError, match="empty"):
        WRITERS["clustal"].write(alignment)


@pytest.mark.parametrize("delimiter", [",", "\t"])
def test_no_text_becomes_a_formula_and_numbers_stay_numbers(delimiter):
    names = ["=1+1", "+x", "-AC", "@SUM(A1)", " =1", "\t=1", 'a;"=1', "a,b\n=c"]
    text = format_rows(iter([[*names, -4, -0.5, "a-b=c"]]), delimiter)
    (cells,) = csv.reader(io.StringIO(text), delimiter=delimiter)
    assert [cell.replace("'", "") for cell in cells[:8]] == names
    assert cells[8:] == ["-4", "-0.5", "a-b=c"]
    assert not re.search(r"(?m)(^|[;\t])[ \"]*[-=+@]", "\n".join(cells[:8]))
