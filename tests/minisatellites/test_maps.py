import random

import pytest

from pairlens.errors import FormatError, SequenceError
from pairlens.formats.reading.maps import looks_like_maps, parse_maps, parse_units
from pairlens.formats.reading.parsers.origin import Origin
from pairlens.formats.reading.sequences import read_sequences
from pairlens.formats.writing.maps import format_maps
from pairlens.minisatellites.cutting import cut_into_maps, likely_length
from pairlens.progress import ignore_progress
from pairlens.sequences.sequence import Sequence
from tests.shared_data import SHARED, needs_shared

DATA = SHARED / "data/minisatellites"
SLIDES = "cggcgat cggcgac cggagat cggcgat cggcgat cggagat cgacgat".replace(" ", "")


def read(content):
    return {x.id: " ".join(x.units) for x in parse_maps(content, "The file", "map").records}


def cut(texts, units):
    return cut_into_maps(
        [Sequence(x, f"s{k}") for k, x in enumerate(texts)], units, ignore_progress
    )


@pytest.mark.parametrize(
    "text",
    [
        ">x first\nAAB\n>y\nC\n",
        ">x\nA A\nB\n\n>y\nC",
        ">x\nA-A-B\n>y\nC",
        ">x\nAA\nB\n>y\n--C",
        "x\tAAB\ny\tC\n",
        "allele\tmap\nx\tA_A_B\ny\tC\n",
        "sep=;\nmap;allele;origin\nA A B;x;Europe\n;;\nC;y;Asia\n",
        "Sample,Allele\nx,AAB\ny,C\n",
        "id\tr1\tr2\tr3\nx\tA\tA\tB\ny\tC\n",
        "x,A A B\r\ny,C\r\n",
        'x,"A,A,B"\ny,C\n',
        "x\tA\tA\tB\ny\tC\t\t\n",
        "# a remark\nx: A A B\ny: C\n",
        "x  AAB\ny  C\n",
        "x A A B\ny C\n",
    ],
)
def test_the_ways_in_which_maps_are_written(text):
    assert read(text.encode()) == {"x": "A A B", "y": "C"}


@pytest.mark.parametrize(
    ("text", "units"),
    [
        ("1133340", ["1 1 3 3 3 4 0"]),
        ("Z001_Z002_Z001", ["Z001 Z002 Z001"]),
        (">x\nzf_1 zf_2\n>y\nzf_1", ["zf_1 zf_2", "zf_1"]),
        (">x\nZ001\nZ002\n>y\nZ001", ["Z001 Z002", "Z001"]),
        (">x\nABCDDECFGH FIJ", ["A B C D D E C F G H F I J"]),
        (">x\nAaB\n>y\naab", ["A a B", "a a b"]),
        (">x\nAAB\n>y\naab", ["A A B", "A A B"]),
        ("A A B\nA B\n", ["A A B", "A B"]),
        ("A,B,C\nB,B,D\n", ["A B C", "B B D"]),
        (">x\nA B C\n>y\nABCC", ["A B C", "A B C C"]),
        ("alpha-beta-beta", ["alpha beta beta"]),
        ("A,A,B\nA,B\n", ["A A B", "A B"]),
    ],
)
def test_what_is_taken_for_a_unit(text, units):
    assert list(read(text).values()) == units


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no map"),
        (">x\nAAB\n>y\n(1)3(4)20", r"line 4: '\('"),
        ("Z1_Z2_Z2\tx", "before the map"),
        ("x\tZ1 Z2\ny\tZ1_Z2_Z2", "units of y are not set apart"),
        ("AAB\n>x\nAB", "before the first"),
        ("x\tABCDDECFGHFIJ\tEurope\n", "more than a name and a map"),
    ],
)
def test_what_is_no_map_is_refused(text, cause):
    with pytest.raises(FormatError, match=cause):
        read(text)


def test_only_numbered_units_are_known_for_maps_unasked():
    assert looks_like_maps(b"P1\tZ001_Z002_Z002\n") and looks_like_maps(">x\n1 1 3 4\n")
    for text in (
        ">x\nABCDDEC\n",
        "1 acgtacgtac gtacgt\n",
        "A 4 -1 -2\nR -1 5 0\n",
        "P69905 P68871",
    ):
        assert not looks_like_maps(text)


@needs_shared
def test_no_ordinary_file_is_taken_for_maps():
    files = [path for path in (SHARED / "inputs").rglob("*") if path.is_file()]
    assert files and not [path.name for path in files if looks_like_maps(path.read_bytes())]


def test_the_dna_of_the_slides_gives_their_map_and_legend():
    (found,) = cut([SLIDES], 7).maps
    assert "".join(found.units) == "ABCAACD"
    assert dict(found.legend) == {"A": "CGGCGAT", "B": "CGGCGAC", "C": "CGGAGAT", "D": "CGACGAT"}
    assert parse_maps(format_maps([found]), "It", "it").records == (found,)
    assert looks_like_maps(format_maps([found])) and likely_length(SLIDES) == 7


@pytest.mark.parametrize(
    "text", ["p=CGGCGAT, q=CGGAGAT", "name,dna\np,cggcgat\nq,cggagat", ">p\nCGGCGAT\n>q\nCGGAGAU"]
)
def test_given_units_keep_their_names_and_others_get_letters(text):
    found = cut([SLIDES], parse_units(text, Origin("The units", "")))
    assert "".join(found.maps[0].units) == "pAqppqB" and "named A, B" in found.notices[0]


def test_units_of_other_lengths_keep_the_cut_in_phase():
    rng, unit = random.Random(2), "GATTACAGGCTCCATCGTTAGCCA"
    variants = [unit, unit[:9] + unit[10:], unit[:5] + "TT" + unit[5:], unit[:20] + "T" + unit[21:]]
    rows = [[unit, *rng.choices(variants, k=20)] for _ in range(6)]
    found = cut(["".join(row) + unit[:5] for row in rows], len(unit))
    assert [[dict(x.legend)[name] for name in x.units] for x in found.maps] == rows
    assert "half a unit" in found.notices[0]


def test_dna_with_no_repeats_is_noticed_and_protein_is_refused():
    assert (
        "unlike the units"
        in cut(["".join(random.Random(1).choices("ACGT", k=200))], 17).notices[-1]
    )
    with pytest.raises(SequenceError, match="not DNA"):
        cut(["MKVLEEFW"], 2)


@needs_shared
def test_prdm9_is_read_and_its_dna_is_cut_back_into_its_maps():
    maps = parse_maps((DATA / "prdm9-all-maps.tsv").read_bytes(), "It", "it").records
    assert len(maps) == 642 and len({unit for each in maps for unit in each.units}) <= 99
    units = parse_units((DATA / "prdm9-all-units.tsv").read_bytes(), Origin("It", ""))
    texts = ["".join(map(dict(units).get, each.units)) for each in maps[::40]]
    assert [x.units for x in cut(texts, units).maps] == [x.units for x in maps[::40]]


@needs_shared
@pytest.mark.parametrize(("name", "length"), [("SORL1", 54), ("VPS53_329535", 33)])
def test_real_repeats_are_spelled_by_their_legend(name, length):
    records = read_sequences(DATA / f"{name}_tr_sequence.fa").records
    for record, found in zip(
        records, cut_into_maps(records, length, ignore_progress).maps, strict=True
    ):
        pieces = [dict(found.legend)[unit] for unit in found.units]
        assert "".join(pieces) == record.residues
        assert all(abs(len(piece) - length) < length / 2 for piece in pieces)
