"""The flags for circles, introns and codons."""

from pathlib import Path
from random import Random

import pytest

from tests.clones.simulated import dna, turned
from tests.samples import EXAMPLES

PLASMID = "TTC" + dna(Random(1), 894) + "GAA"
FAU = str(EXAMPLES / "fau.embl")


@pytest.fixture
def plasmid(pairlens):
    locus = "LOCUS       pTest                    900 bp    DNA     circular SYN 01-JAN-2020"
    Path("p.gb").write_text(f"{locus}\nORIGIN\n        1 {PLASMID}\n//\n")
    return "p.gb"


def test_a_circle_gets_a_notice_without_the_flag_and_a_rotation_with_it(pairlens, as_json, plasmid):
    copy = f"asis:{PLASMID[300:] + PLASMID[:300]}"
    assert "Add --circular" in pairlens("align", plasmid, copy).err
    assert not pairlens("align", plasmid, f"asis:{PLASMID}").err
    assert "pTest is rotated to start at 301" in pairlens("align", plasmid, copy, "--circular").err
    found = as_json("align", plasmid, copy, "--circular")
    assert (found["identity"], found["ranges"]) == (900, [[301, 300], [1, 900]])
    assert as_json("align", plasmid, copy, "--range-a", "301:300") == found
    sam = pairlens("align", plasmid, copy, "--circular", "--format", "sam").out
    assert "TP:circular" in sam and "\t301\t255\t900M\t" in sam


@pytest.mark.parametrize("kind", ["alignment", "dotplot", "table"])
def test_a_rotated_circle_is_drawn(pairlens, plasmid, kind):
    copy = f"asis:{PLASMID[300:] + PLASMID[:300]}"
    pairlens("figure", kind, plasmid, copy, "--range-a", "301:300", "--output", "out.svg")
    assert Path("out.svg").stat().st_size


def test_hits_cross_the_origin(as_json, plasmid):
    for arguments in (("find", "GAATTC", plasmid), ("motifs", plasmid, "--pattern", "GAATTC")):
        hits = as_json(*arguments)["hits"]
        assert [(x["start"], x["end"]) for x in hits if x["crosses_origin"]] == [(898, 3)]


def test_the_exons_of_fau_are_those_of_its_record(pairlens, as_json):
    found = as_json("align", FAU, "--spliced")
    assert found["exons"][1:4] == [[774, 856], [951, 1095], [1557, 1612]]
    assert (found["strand"], found["splice_sites"]) == ("+", ["GT-AG"] * 4)
    assert "Intron 2: 94 bases, GT-AG" in pairlens("align", FAU, "--spliced").out
    gff = pairlens("align", FAU, "--spliced", "--format", "gff3").out.splitlines()[2:]
    assert [[int(x) for x in line.split("\t")[3:5]] for line in gff] == found["exons"]
    transcript, gene = (row.replace("-", "") for row in found["rows"])
    other = as_json("align", f"asis:{transcript}", f"asis:{turned(gene)}", "--spliced")
    assert other["strand"] == "-" and other["exons"] == sorted(other["exons"])


@pytest.mark.parametrize(
    "flags", ["--spliced --gap-open 3", "--spliced --pin 1:1", "--format gff3"]
)
def test_flags_that_do_not_fit_are_refused(pairlens, flags):
    assert "--spliced" in pairlens("align", FAU, *flags.split(), status=2).err


def test_codons_are_aligned_and_translated_in_frame(pairlens, as_json):
    Path("genes.fa").write_text(
        ">a\nATGTGGAAATGCCATTGG\n>b\nATGTGGTGCCATTGG\n>c\nATGTGGTAATGCCATTGG\n"
    )
    printed = pairlens("msa", "genes.fa", "--codons", "--format", "fasta", "--output", "rows.fa")
    assert "c has an inner stop at 7" in printed.err
    found = as_json("translate", "rows.fa")["records"]
    assert [(x["row"], x["residues"]) for x in found[:2]] == [("MWKCHW",) * 2, ("MW-CHW", "MWCHW")]
    assert "MW*CHW" in pairlens("translate", "rows.fa").out
