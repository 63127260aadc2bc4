import csv
from pathlib import Path
from random import Random

import pytest

from pairlens import read
from tests.clones.simulated import abi, dna, gene, turned

CODING = gene(Random(1), 40)[:-3] + "CCCGATTGCA" + "AG" + gene(Random(2), 40)[3:]
PLASMID = dna(Random(3), 200) + CODING + dna(Random(4), 200)
CLONE = PLASMID.replace("CCCGATTGCA", "CGCGATTGCA")[:550] + PLASMID[553:]


@pytest.fixture
def arguments(pairlens):
    lines = [
        f"LOCUS       pTest           {len(PLASMID):12} bp    DNA     circular SYN 01-JAN-2020",
        "FEATURES             Location/Qualifiers",
        f"     CDS             201..{200 + len(CODING)}",
        '                     /gene="a;b=c"',
        "ORIGIN",
        f"        1 {PLASMID}",
        "//\n",
    ]
    Path("p.gb").write_text("\n".join(lines))
    Path("one.ab1").write_bytes(abi([CLONE[150:500]]))
    Path("two.ab1").write_bytes(abi([turned(CLONE[450:] + CLONE[:100])]))
    return "differences", "p.gb", "one.ab1", "two.ab1"


def test_json_has_the_reads_and_the_differences(as_json, arguments):
    found = as_json(*arguments)
    assert [(x["file"], x["strand"], x["range"], x["failed"]) for x in found["reads"]] == [
        ("one.ab1", "+", [151, 500], False),
        ("two.ab1", "-", [451, 100], False),
    ]
    assert found["uncovered"] == [[101, 150]]
    base, deletion = found["differences"]
    assert (base["position"], base["coding"], base["protein"]) == (319, "c.119C>G", "p.(Pro40Arg)")
    assert (len(deletion["reference"]), deletion["alternative"], deletion["coding"]) == (
        3,
        "",
        None,
    )
    assert as_json(*arguments, "--linear")["uncovered"] == [[1, 150]]


def test_the_text_leads_with_the_verdict(pairlens, arguments):
    first = pairlens(*arguments).out.splitlines()[0]
    assert first.startswith("pTest: 2 confident differences (p.(Pro40Arg)")
    assert first.endswith(f"{len(PLASMID) - 50} of {len(PLASMID)} bases that the reads cover.")


def test_the_table_and_the_vcf_hold_the_same_changes(pairlens, arguments):
    rows = csv.DictReader(pairlens(*arguments, "--format", "tsv").out.splitlines(), delimiter="\t")
    assert [(row["effect"], row["reads"]) for row in rows] == [("missense", "one"), ("", "two")]
    lines, bases = pairlens(*arguments, "--format", "vcf").out.splitlines(), PLASMID
    for _, position, _, old, new, *_ in (x.split("\t") for x in lines[::-1] if x[0] != "#"):
        start = int(position) - 1
        assert new and bases[start:].startswith(old)
        bases = bases[:start] + new + bases[start + len(old) :]
    assert bases == CLONE
    assert "FEATURE=a%3Bb%3Dc;" in lines[-2]


def test_a_record_keeps_its_topology(arguments):
    assert read("p.gb")[0].circular
    Path("p.gb").write_text(Path("p.gb").read_text().replace("circular", "linear  "))
    assert not read("p.gb")[0].circular
