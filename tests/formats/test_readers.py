import re
import struct
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pairlens import PairlensError
from pairlens.formats.reading import gathering
from pairlens.formats.reading.alignments import parse_alignment
from pairlens.formats.reading.sequences import parse_sequences
from pairlens.sequences.features import Feature
from tests.formats.test_sequence_files import FASTA, parsed, written_as
from tests.samples import GENBANK, PLASMID, SWISS

ROWS = "ACGT-CGTAACC", "ACGTTCG--ACC"
MSF = """PileUp

 MSF: 12  Type: N  Check: 0 ..

 Name: one  Len: 12  Check: 1  Weight: 1.0
 Name: two  Len: 12  Check: 1  Weight: 1.0
//
     1     8
one  ACGT.CGT
two  ACGTTCG.

one  AACC
two  ~ACC
"""
NEXUS = """#nexus [it's a [nested] comment; with matrix in it]
BEGIN TAXA; DIMENSIONS NTAX=2; TAXLABELS one two; END;
Begin Characters; Dimensions NChar = 12; Format DataType=DNA Gap=_ MatchChar=.;
Matrix
'one' ACGT_CGT [8]
      AACC
two
....T.._ _...;
End;
"""
EMBOSS = f"""#{"=" * 39}
#
# Aligned_sequences: 2
# 1: one
# 2: two
#
# Length: 12
#{"=" * 39}

one                1 {ROWS[0]}     11
                     |||| ||  |||
two                1 {ROWS[1]}     10

#{"-" * 39}
"""


def trace(calls=b"ACGTN"):
    """With a tag whose size does not fit its type, as old instruments wrote."""
    tags = [(b"ODD1", 1, 4, 2, 9, 3, 0), (b"SMPL", 1, 18, 1, 4, 4, int.from_bytes(b"\3A01"))]
    tags.append((b"PBAS", 2, 2, 1, len(calls), len(calls), 34))
    entries = [(b"tdir", 1, 1023, 28, 3, 84, 34 + len(calls)), *tags]
    root, *rest = (struct.pack(">4sIHHIII4x", *entry) for entry in entries)
    return b"ABIF\0e" + root + calls + b"".join(rest)


def snapgene():
    features = b'<Features><Feature name="x" type="CDS"><Segment range="2-4"/></Feature></Features>'
    packets = (9, b"SnapGene\0\1\0\1\0\1"), (0, b"\1acgtac"), (10, features)
    return b"".join(struct.pack(">BI", kind, len(data)) + data for kind, data in packets)


ALIGNMENTS = {
    "relaxed": f"2 12\none {ROWS[0]}\ntwo {ROWS[1]}\n",
    "interleaved": " 2 12\none       ACGT-C\ntwo       ACGTTC\n\nGTA ACC\nG-- ACC\n",
    "sequential": " 2 12\none       ACGT-C\nGTAACC\ntwo       ACGTTC\nG--ACC\n",
    "names repeated": "2 12 I\none ACGT-C\ntwo ACGTTC\n\none GTAACC\ntwo G--ACC\n",
    "names alone, and dots": f"2 12\none\n{ROWS[0]}\ntwo\n....T..--...\n",
    "msf": MSF,
    "nexus": NEXUS,
    "emboss": EMBOSS,
    "clustal": "CLUSTAL O(1.2.4)\n\none ACGT-C 5\ntwo ACGTTC 6\n    **** *\n"
    "\none GTAACC\ntwo G--ACC",
    "stockholm": "# STOCKHOLM 1.0\none acgt.c\ntwo ACGTTC\n#=GC SS <<>>..\n"
    "one gtaacc\ntwo G--ACC\n//",
    "pir": f">DL;one\n\n{ROWS[0]}*\n>DL;two\nits title\n{ROWS[1]}*\nC;Species: any*\n",
}


@pytest.mark.parametrize("form", ALIGNMENTS)
def test_alignments_keep_their_rows(form):
    aligned = parse_alignment(ALIGNMENTS[form], "test")
    assert [record.id for record in aligned.records] == ["one", "two"]
    assert tuple(row.upper() for row in aligned.rows) == ROWS


def test_strict_phylip_names_touch_their_residues_or_hold_a_space():
    content = "2 4\nHesperorniACGT\nB. virginiAC?T\n2 2\nx AC\ny AG\n"
    assert parsed(content) == [
        ("Hesperorni", "ACGT"),
        ("B. virgini", "ACNT"),
        ("x", "AC"),
        ("y", "AG"),
    ]


def test_phylip_that_reads_two_ways_needs_its_letter():
    rows = "\nAA C\nGG T\nCC A\nTT G\n"
    with pytest.raises(PairlensError, match="two ways"):
        parsed("2 4" + rows)
    assert parsed("2 4 I" + rows) == [("AA", "CCCA"), ("GG", "TTTG")]
    assert parsed("2 4 S" + rows) == [("AA", "CGGT"), ("CC", "ATTG")]


def test_genbank_features():
    reading = parse_sequences(GENBANK, "test", "x")
    (record,) = reading.records
    assert (record.id, record.description, record.residues) == (
        "ZZ000002.1",
        "A test plasmid",
        PLASMID,
    )
    assert record.features[1:] == (
        Feature("CDS", ((18, 30), (3, 12)), -1, "abc", "a <b>bold</b> protein"),
        Feature("promoter", ((54, 60), (0, 6)), 1, "over the origin"),
    )
    assert "no clear place" in "".join(reading.notices)


def test_keywords_in_a_note_and_a_table_indented_with_tabs():
    usual = parse_sequences(GENBANK, "test", "x").records[0]
    note = "".join(
        f"\n{'':21}{line}" for line in ('/note="the', "ORIGIN of", "LOCUS x", '//a.org"')
    )
    tabbed = re.sub(r"(?m)^ {5,}(?=[^\s\d])|(?<=CDS) +", "\t", GENBANK)
    for content in (GENBANK.replace("55..6", "55..6" + note), tabbed):
        (record,) = parse_sequences(content, "test", "x").records
        assert record.residues == PLASMID
        assert [(f.label, f.spans) for f in record.features] == [
            (f.label, f.spans) for f in usual.features
        ]


def test_swiss_prot_features():
    (record,) = parse_sequences(SWISS, "test", "x").records
    assert record.id == "Q00001" and record.description.startswith("TEST_HUMAN")
    assert [(each.label, each.location) for each in record.features] == [
        ("Kringle", "3-20"),
        ("disulfide bond", "4, 19"),
        ("G -> A", "7"),
    ]


def test_binary_formats():
    assert parsed(trace()) == [("A01", "ACGTN")]
    (record,) = parse_sequences(snapgene(), "test", "map").records
    assert (record.id, record.residues, record.features[0].spans) == ("map", "ACGTAC", ((1, 4),))


@pytest.mark.parametrize(
    ("content", "ids", "notice"),
    [
        (GENBANK + FASTA + SWISS, ["ZZ000002.1", "one", "two", "Q00001"], "no clear place"),
        (FASTA + GENBANK.strip() + GENBANK, ["one", "two", *["ZZ000002.1"] * 2], "several"),
        ("A page's title\nGo to:\n" + textwrap.indent(GENBANK, "  "), ["ZZ000002.1"], "outside"),
        (GENBANK.removesuffix("//\n"), ["ZZ000002.1"], "no clear place"),
        (GENBANK.replace("60 bp", "61 bp"), ["ZZ000002.1"], "60 residues of 61"),
        (GENBANK.replace("19..30))", "19..30,"), ["ZZ000002.1"], "could not be read"),
        ("!!NA_SEQUENCE 1.0\n\nx1  Length: 4  Type: N  Check: 1  ..\n 1 ACGT", ["x1"], "skipped"),
        ("##gff-version 3\nx\t.\n##FASTA\n>x\nACGT", ["x"], "GFF"),
        ("ACGT\n//\nGGGA\n//\n", ["unnamed_1", "unnamed_2"], ""),
        (">a\nACGT?\n>b\nAC-TT", ["a", "b"], "read as N"),
        ("@r\nAC.T\n+\nIIII\n\n", ["r"], "read as N"),
        (b">\xce\xb2\nACGT\n>\xe9\nACGT", ["β", "é"], "Windows-1252"),
        (">a\nAC\u200bGT", ["a"], "invisible"),
        (">a\n; exon\nACGT", ["a"], "comment"),
        (">a\nACgt", ["a"], "lower case"),
        (">a\nMKV*", ["a"], "'*'"),
        ('">a, b"\nACGT\n', ["a,"], "quotes"),
        ("```\n>a\nACGT\n```", ["a"], "skipped"),
        ("2 2\na AC\nb AG\n1\n(a,b);", ["a", "b"], "trees"),
        ("MGSS HHHHHHSSGLVPRGSHMAS", ["unnamed"], "'MGSS'"),
        (">a\nATG gtaagt CCGATTACAGATTACAGATTACA", ["a"], "lower case"),
    ],
    ids=range(21),
)
def test_joined_and_handled_files_are_read_with_a_notice(content, ids, notice):
    reading = parse_sequences(content, "test", "unnamed")
    assert [record.id for record in reading.records] == ids
    assert notice in "".join(reading.notices)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (FASTA + GENBANK[:-30], "line 20: pTest is incomplete"),
        (GENBANK.replace("atggc", "at%gc"), "line 15: '%'"),
        (GENBANK + ">a\nAC!", "line 18: '!'"),
        ("\n" + ">a\nACGT\nAC\n" * 20_000 + " >b\nacgt\n>c\nA!", "line 60005: '!'"),
        (ALIGNMENTS["clustal"][:-2], "line 8: 'two' ends after 10 of 12"),
        (MSF[: MSF.index("one  AACC")], "line 10: 'one' is cut off"),
        (NEXUS[: NEXUS.index("_...")], "line 8: this NEXUS file is cut off"),
        (NEXUS.replace("AACC", "AAC4"), "line 6: '4'"),
        (NEXUS.replace("DNA", "standard"), "no sequences"),
        (">P1;a\ntitle\nMKV\nLA", "line 4: this PIR entry is cut off"),
        ("@a\nACGT\n+\nIIII\n@b\nACGT\n+\nII", "line 8: this FASTQ record is cut off"),
        (b">a\nACGT\nAC\0\0\0\0", "line 3: the file is cut off"),
        (trace()[:-9], "cut off"),
        (snapgene()[:-9], "cut-off"),
        ("seqA\tACGTACGTAC\nseqB\tACGTACGTAA", "line 1: 'seqA' looks like a name"),
        ("MKVLAWGHEEMKV\nSecond\nMKVLAWGHEEMKV", "line 2: this looks like a name"),
        ("  A  C\nA  4 -1\nC -1  9", "matrix"),
        ("Please find the sequence attached", "sentence"),
        ("HBA_HUMAN", "accession"),
        ("HBA MVLSPADKTNVKAAWG\nHBB MVHLTPEEKSAVTALW", "line 1: 'HBA' looks like a name"),
        (">a alpha\nHomo sapiens\nMVLSPADKTNVKAAWG", "line 2: 'Homo sapiens' looks like words"),
        (f">a\nmRNA\n{PLASMID}", "line 2: 'mRNA'"),
        (f">a\n{PLASMID.lower()}\n\nSent from my phone", "line 4: 'Sent from"),
        ("Query  1    MVLSPADKTN  10", "BLAST"),
        ("Ac-DEVDGK-NH2", "'Ac' is a chemical group"),
        (EMBOSS.replace("Length: 12", "Length: 70"), "line 12: this EMBOSS report is cut off"),
        ("@HD\tVN:1.6\n", "SAM"),
        ("((a:1,b:2),c);", "tree"),
    ],
    ids=range(28),
)
def test_a_refusal_names_the_file_the_line_and_the_cause(content, cause):
    with pytest.raises(PairlensError, match=f"^test.*{cause}"):
        parsed(content)


def test_too_many_records(monkeypatch):
    monkeypatch.setattr(gathering, "MAX_RECORDS", 3)
    for record in (">a\nACGT\n", "@a\nA\n+\nI\n"):
        assert len(parsed(record * 3)) == 3
        with pytest.raises(PairlensError, match="more than 3 records"):
            parsed(record * 4)


SAMPLES = {
    **ALIGNMENTS,
    "fasta": FASTA,
    "bare": "  1 acgtacgtac gtac\n 15 acgt",
    "genbank": GENBANK,
    "swiss": SWISS,
    "embl": written_as("embl"),
    "fastq": written_as("fastq"),
    "abi": trace(),
    "snapgene": snapgene(),
}
DAMAGE = st.tuples(
    st.integers(0, 999),
    st.sampled_from([0, 1, 2, 9, 999]),
    st.one_of(
        st.binary(max_size=4), st.text("\n \t>;'[]/0129-.*?=(A²", max_size=4).map(str.encode)
    ),
)


@pytest.mark.parametrize("form", SAMPLES)
@settings(max_examples=120)
@given(st.lists(DAMAGE, min_size=1, max_size=3))
def test_a_mangled_file_gives_records_or_our_error(form, damage):
    data = SAMPLES[form] if isinstance(SAMPLES[form], bytes) else SAMPLES[form].encode()
    for place, removed, inserted in damage:
        place %= len(data) + 1
        data = data[:place] + inserted + data[place + removed :]
    try:
        records = parse_sequences(data, "test", "unnamed").records
    except PairlensError as error:
        assert "test" in str(error)
    else:
        assert records and all(each.residues.replace("*", "X").isupper() for each in records)
        spans = ((span, len(each)) for each in records for f in each.features for span in f.spans)
        assert all(0 <= start < stop <= length for (start, stop), length in spans)
