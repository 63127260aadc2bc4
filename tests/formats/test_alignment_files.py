import gzip
import io
import random
import re

import pytest
from Bio import AlignIO, SeqIO

import pairlens
from pairlens import PairlensError
from pairlens.editing import gap_layout
from pairlens.errors import LimitError
from pairlens.formats.reading import gathering
from pairlens.formats.reading.sequences import parse_sequences, read_sequences
from tests.formats.test_readers import ALIGNMENTS, ROWS
from tests.shared_data import shared_path

STOCKHOLM = """# STOCKHOLM 1.0
#=GS up/8-14 DE the first one
up/8-14       AC.GU
#=GR up/8-14 SS <<.__
down/30-23    ACaGU
odd/1-99      -C.GU
#=GC SS_cons  <<.__

up/8-14       AGU
#=GR up/8-14 SS _>>
down/30-23    AGU
odd/1-99      AG-
#=GC SS_cons  _>>
//
"""
A3M = ">ss_pred\nCHHE\n>ss_conf\n9870\n>query\nMKWL\n>one\nMaaK-Lp\n>two\nd-eKWL\n"
MEGA = """#MEGA
!Title it's a [draft; really;
!Format DataType=DNA NSeqs=2 NSites=12
  Indel=_ Identical=~;
[a [nested] comment]
#one_{mammals} ACG T_C
#two_{birds}   ~~~ ~T~ "an old comment"
!Domain=second;
#one_{mammals} GTA ACC
#two_{birds}   ~__ ~~~
"""


def opened(content, source="test"):
    return parse_sequences(content, source, "x", keep_gaps=True)


def shared_text(name):
    content = shared_path(f"data/alignment-files/{name}").read_bytes()
    return (gzip.decompress(content) if name.endswith(".gz") else content).decode()


def shared_alignment(name):
    reading = read_sequences(shared_path(f"data/alignment-files/{name}"), keep_gaps=True)
    return reading.aligned.as_alignment()


def standard(row):
    return re.sub("[.~]", "-", str(row)).upper()


@pytest.mark.parametrize(
    "content",
    [*ALIGNMENTS.values(), MEGA, f"#mega\nTITLE: old; style\n#one\n{ROWS[0]}\n#two\n{ROWS[1]}"],
    ids=[*ALIGNMENTS, "mega", "old mega"],
)
def test_every_format_opens_with_its_gaps(content):
    reading = opened(content)
    found = reading.aligned.as_alignment()
    assert (found.ids, found.rows, found.records) == (("one", "two"), ROWS, reading.records)
    assert found.layout.rows(*found.records) == ROWS
    assert "gaps were removed" not in "".join(reading.notices)


@pytest.mark.parametrize(
    ("content", "is_aligned"),
    [
        (">a\nACGT\n>b\nACGA\n", False),
        (">a\nAC-GT\n", False),
        (">a\nACGTaa\n>b\nACGA\n", False),
        (">a\nAC.T\n>b\nACGA\n", True),
        ("2 4\na ACGT\nb ACGA\n", True),
    ],
)
def test_what_is_taken_for_an_alignment(content, is_aligned):
    assert (opened(content).aligned is not None) == is_aligned
    if not is_aligned:
        assert opened(content) == parse_sequences(content, "test", "x")


def test_stockholm_keeps_its_annotation_and_numbering():
    reading = opened(STOCKHOLM)
    found = reading.aligned.as_alignment()
    assert found.column_annotations == {"SS_cons": "<<.___>>"}
    assert found.residue_tracks == ((0, "SS", "<<___>>"),)
    assert [each.positions(0, len(each)) for each in found.records] == [[8, 14], [30, 23], [1, 5]]
    assert found.records[0].description == "the first one"
    assert "does not fit the residues: odd/1-99" in "".join(reading.notices)
    assert [each.position(0) for each in parse_sequences(STOCKHOLM, "t", "x").records] == [1] * 3


def test_annotation_that_does_not_fit_is_left_out_with_a_notice():
    reading = opened(STOCKHOLM.replace("#=GC SS_cons  _>>\n", "").replace("<<.__\nd", "<<>__\nd"))
    assert not reading.aligned.tracks
    assert re.search("SS_cons that is not as long.*dropped at its gaps", "".join(reading.notices))


@pytest.mark.parametrize("line", ["#=GF ID Fer2", "#=GS up/8-14 AC P00221"])
def test_stockholm_lines_that_are_not_kept_get_a_notice(line):
    text = STOCKHOLM.replace("#=GS", f"{line}\n#=GS")
    assert "a saved copy will lack" in "".join(opened(text).notices)
    assert "a saved copy will lack" not in "".join(opened(STOCKHOLM).notices)


def test_only_the_first_of_several_alignments_opens():
    reading = opened(STOCKHOLM + ALIGNMENTS["stockholm"])
    assert len(reading.records) == 3 and "only the first" in "".join(reading.notices)
    assert "only the first" not in "".join(opened(STOCKHOLM).notices)


@pytest.mark.parametrize("end", [b"", b"\0"])
def test_a3m_insertions_get_columns(end):
    found = opened(A3M.encode() + end).aligned.as_alignment()
    assert found.rows == ("-M--KWL-", "-MAAK-LP", "D-E-KWL-")
    assert found.column_annotations == {
        "ss_pred": ".C..HHE.",
        "ss_conf": ".9..870.",
        "RF": ".x..xxx.",
    }


def test_lower_case_is_an_insertion_only_where_that_explains_the_rows():
    equal = ">a\nMaK-L\n>b\nMKwWL\n"
    assert opened(equal).aligned.rows == ("MAK-L", "MKWWL")
    assert opened(equal, "x.a3m").aligned.rows == ("MAK--L", "M-KWWL")
    assert opened(">a\nMaK.-L\n>b\nM.KwWL\n", "x.a2m").aligned.rows == ("MAK--L", "M-KWWL")
    assert opened(">a\nac-gt\n>b\nac-g\n").aligned.rows == ("AC-GT", "AC-G")
    assert "three has 5 columns and query has 8" in (
        opened(A3M + ">three\nMK\n").aligned.unequal_rows()
    )


@pytest.mark.parametrize(
    "content",
    [
        ">a\nAC\n>b\nAC-T\n>c\nACGT\n",
        "CLUSTAL W\n\na AC\nb AC-T\nc ACGT\n",
        "# STOCKHOLM 1.0\na AC\nb AC-T\nc ACGT\n//\n",
        "#mega\n#a AC\n#b ..-T\n#c ..GT\n",
    ],
)
def test_a_short_row_is_named_and_can_be_padded(content):
    aligned = opened(content).aligned
    assert aligned.unequal_rows() == "test is not an alignment: a has 2 columns and b has 4."
    with pytest.raises(PairlensError, match="a has 2 columns"):
        aligned.as_alignment()
    assert aligned.as_alignment(pad=True).rows == ("AC--", "AC-T", "ACGT")


def test_all_rows_are_one_kind_of_molecule():
    records = opened(">long\nMKWLEFPQHI\n>short\n--GA--T---\n").records
    assert [each.kind for each in records] == ["protein"] * 2


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("NSeqs=2", "NSeqs=3", "not what its Format announces"),
        ("DataType=DNA", "DataType=Distance", "holds distances"),
        ("second;", "second", "line 8: no ';' ends this command"),
        ("GTA", "G7A", "line 9: '7' is not a residue"),
        ("ACG T", "A~G T", "line 6: the first row has the sign"),
        ("[a [nested] comment]", "stray", "line 5: 'stray' comes before"),
    ],
)
def test_a_bad_mega_file_is_refused_with_the_cause(old, new, cause):
    with pytest.raises(PairlensError, match=cause):
        opened(MEGA.replace(old, new))


@pytest.mark.parametrize("form", ["fasta", "clustal", "stockholm", "phylip", "nexus"])
def test_too_large_an_alignment_is_refused_before_any_row_is_made(form, monkeypatch):
    rows = "".join(f">row{k}\n{'ACG-T' * 40}\n" for k in range(30))
    pairlens.write(pairlens.read_alignment(io.StringIO(rows)), text := io.StringIO(), form)
    monkeypatch.setattr(gap_layout, "MAX_LETTERS", 6000)
    assert len(opened(text.getvalue()).aligned.rows) == 30
    monkeypatch.setattr(gap_layout, "MAX_LETTERS", 5999)
    assert len(parse_sequences(text.getvalue(), "test", "x").records) == 30
    monkeypatch.delattr(gathering, "_add")
    with pytest.raises(LimitError, match=r"test cannot be opened.* 30 rows by 200 columns"):
        opened(text.getvalue())


def test_a_stray_hyphen_does_not_get_a_database_refused(monkeypatch):
    monkeypatch.setattr(gap_layout, "MAX_LETTERS", 100)
    reading = opened(">x\nAC-GT\n" + "".join(f">s{k}\n{'ACGT' * k}\n" for k in range(1, 20)))
    assert reading.aligned is None and reading.notices == ("test: gaps were removed.",)


@pytest.mark.parametrize("seed", range(10))
def test_wrapped_fasta_reads_as_biopython_reads_it(seed):
    choose = random.Random(seed)
    rows = ["M" + "".join(choose.choices("ACDEKW-", k=299)) for _ in range(400)]
    rows[choose.randrange(400)] = "W" * 300
    wrapped = (re.sub("(.{70})", "\\1\n", row) for row in rows)
    text = "".join(f">r{k} a-b > c\n{row}\n" for k, row in enumerate(wrapped))
    expected = AlignIO.read(io.StringIO(text), "fasta")
    found = opened(text).aligned.as_alignment()
    assert found.layout.rows(*found.records) == tuple(str(each.seq) for each in expected)


@pytest.mark.parametrize("row", ["AC-GT" * 900, "ac.gt" * 900, "AC-gt" * 900, "MK*W-" * 900 + "A"])
def test_long_rows_are_read_as_short_ones_are(row):
    reading = opened(f">a\n{row}\n>b\n{row}\n")
    assert reading.aligned.rows == (standard(row),) * 2
    assert reading.records[0].residues == standard(row).replace("-", "")
    assert bool(reading.notices) == row.startswith("AC-g")


@pytest.mark.filterwarnings("ignore::Bio.BiopythonWarning")
@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("pfam-PF00111-seed.stk", "stockholm"),
        ("rfam-RF00507-seed.sto", "stockholm"),
        ("trna-1415-rows.sto.gz", "stockholm"),
        ("jalview-uniref50.fa", "fasta"),
    ],
)
def test_real_alignments_read_as_biopython_reads_them(name, form):
    found, expected = shared_alignment(name), AlignIO.read(io.StringIO(shared_text(name)), form)
    assert found.ids == tuple(each.id for each in expected)
    assert found.rows == tuple(standard(each.seq) for each in expected)
    structure = expected.column_annotations.get("secondary_structure")
    assert found.column_annotations.get("SS_cons") == structure
    for row, (record, other) in enumerate(zip(found.records, expected, strict=True)):
        first, last = other.annotations.get("start", 1), other.annotations.get("end", len(record))
        assert record.positions(0, len(record)) == [first, last]
        if marks := other.letter_annotations.get("secondary_structure"):
            assert found.residue_annotations(row)["SS"] == marks


@pytest.mark.parametrize("name", ["hhpred-test.a3m.gz", "hhsuite-query.a3m", "RF00507-cmalign.a2m"])
def test_real_insertions_collapse_to_the_file_again(name):
    found = shared_alignment(name)
    given = [(x.id, str(x.seq)) for x in SeqIO.parse(io.StringIO(shared_text(name)), "fasta")]
    is_match = [mark == "x" for mark in found.column_annotations["RF"]]

    def collapsed(row, gap):
        pairs = zip(row, is_match, strict=True)
        return "".join(x if match else x.lower().strip(gap) for x, match in pairs)

    tracks = [(name, collapsed(text, ".")) for name, text in found.layout.tracks if name != "RF"]
    rows = [(name, collapsed(row, "-")) for name, row in zip(found.ids, found.rows, strict=True)]
    assert tracks + rows == given


@pytest.mark.parametrize(
    ("name", "shape", "second_row"),
    [
        ("Crab_rRNA.meg", (13, 421), "GTGTTGAAGGGCCGCGGTATTTTTGACCGT"),
        ("Drosophila_Adh.meg", (11, 762), "ATGTCTCTCACCAACAAGAACGTCGTTTTC"),
        ("HMA.msf", (25, 1340), ""),
        ("globins50.msf", (50, 171), ""),
    ],
)
def test_real_mega_and_msf_files(name, shape, second_row):
    found = shared_alignment(name)
    assert (len(found.rows), found.length) == shape and found.rows[1].startswith(second_row)
