import gzip
import hashlib
import io

import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from pairlens import PairlensError
from pairlens.formats import text
from pairlens.formats.reading.sequences import parse_sequences, read_sequences
from tests.shared_data import shared_cases, shared_path

FASTA = ">one first β\nACGTAC\nGTTA\n>two\nMKVLAW\n"
RECORDS = [("one", "ACGTACGTTA"), ("two", "MKVLAW")]


def parsed(content):
    return [(r.id, r.residues) for r in parse_sequences(content, "test", "unnamed").records]


def written_as(form):
    annotations = {"molecule_type": "DNA"}
    quality = {"phred_quality": [30] * 10}
    records = [
        SeqRecord(Seq(s), name, name, "", annotations=annotations, letter_annotations=quality)
        for name, s in [("one", "ACGTACGTTA"), ("two", "ACGTACGGGG")]
    ]
    SeqIO.write(records, stream := io.StringIO(), form)
    return stream.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    assert parsed(FASTA.replace("\n", line_end).encode(encoding)) == RECORDS


@pytest.mark.parametrize(
    "form", ["genbank", "embl", "fastq", "clustal", "stockholm", "nexus", "pir"]
)
def test_formats_are_known_by_their_content(form):
    assert parsed(written_as(form)) == [("one", "ACGTACGTTA"), ("two", "ACGTACGGGG")]


@pytest.mark.parametrize("locus", ["LOCUS pX 8 bp DNA circular", "LOCUS       pX8 bp    DNA"])
def test_a_locus_line_off_its_columns(locus):
    assert parsed(f"{locus}\nORIGIN\n        1 acgtacgt\n//\n") == [("pX", "ACGTACGT")]


@pytest.mark.parametrize(
    "pasted",
    [
        "acgtacgtta",
        "ACGTA\nCGTTA\n",
        "ORIGIN\n    1 acgta cgtta\n//\n",
        "\x1b[32mACGTA\x1b[0mCGTTA",
        "5'-ACG TAC GTT A-3'",
        "ACGTA\u00a0CG\u200bTTA 10",
    ],
)
def test_bare_letters(pasted):
    assert parsed(pasted) == [("unnamed", "ACGTACGTTA")]


def test_what_is_dropped_is_reported():
    reading = parse_sequences("my notes\n>a\n1 AC-GT\n>blank\n>c\nMK*W*\n", "test", "x")
    assert [record.residues for record in reading.records] == ["ACGT", "MK*W"]
    for word in ("before the first", "numbers", "gaps", "blank"):
        assert sum(word in notice for notice in reading.notices) == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (" \n", "is empty"),
        (">a ACGT", "no residues"),
        (">a\nACGT\n>b\nAC\nA?GT", r"line 5: '\?' is not a residue"),
        (">a\nACGT>b\nACGT", "line 2: a '>' header"),
        ("note\nACGTACGTAC\n>b\nACGT", "line 2: these residues have no header"),
        ("P69905\n", "accession"),
        ("Met-Lys-Val-Leu", "three-letter"),
        ("My protein\nMKVLAWGHEE", "line 1: 'My protein' looks like words"),
        ("3'-ACGT-5'", "3' to 5'"),
        ("2 5\none ACGT\ntwo ACGT\n", "line 3: this PHYLIP file is cut off"),
        (b"{\\rtf1 ACGT}", "rich text"),
        (b"<!DOCTYPE html>", "web page"),
        (b"PK\x03\x04", "Word"),
        (b"\x89PNG\x00\x00ACGTACGTACGT", "not plain text"),
        (written_as("genbank")[:-12], "incomplete"),
    ],
    ids=range(15),
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(PairlensError, match=cause):
        parsed(content)


def test_gzip_whole_cut_off_and_past_the_limit(tmp_path, monkeypatch):
    path = tmp_path / "packed"
    path.write_bytes(packed := gzip.compress(FASTA.encode() * 100))
    assert len(read_sequences(path).records) == 200
    path.write_bytes(packed[:-10])
    with pytest.raises(PairlensError, match="cut off"):
        read_sequences(path)
    path.write_bytes(packed)
    monkeypatch.setattr(text, "LARGEST_FILE", 1000)
    with pytest.raises(PairlensError, match="limit"):
        read_sequences(path)


def sequence_cases(cases):
    return [c for c in cases if c["kind"] == "sequences"]


@pytest.mark.parametrize("case", shared_cases("inputs/expected.json", sequence_cases, "file"))
def test_files_as_people_save_them(case):
    path = shared_path("inputs") / case["file"]
    if "error" in case:
        with pytest.raises(PairlensError, match="(?i)" + "|".join(case["error"])):
            read_sequences(path)
        return
    for record, expected in zip(read_sequences(path).records, case["records"], strict=True):
        assert expected["id"] in (None, record.id)
        if "residues" in expected:
            assert record.residues == expected["residues"]
        else:
            assert hashlib.sha1(record.residues.encode()).hexdigest() == expected["sha1"]
