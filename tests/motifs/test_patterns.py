import math
import random
import re
from itertools import product

import pytest
from Bio.Data.IUPACData import ambiguous_dna_values
from Bio.Seq import reverse_complement

from pairlens import Motif, PairlensError, Sequence
from pairlens.motifs import chance, scan
from pairlens.motifs.scan import find_hits
from tests.motifs.oracles import random_elements, spans_of, spelled
from tests.shared_data import shared_cases


def spans(pattern, sequence):
    sequence = Sequence(sequence, stated_kind="protein") if isinstance(sequence, str) else sequence
    return [(hit.start, hit.stop) for hit in find_hits([sequence], [Motif(pattern)])]


@pytest.mark.parametrize("case", shared_cases("inputs/patterns.json", name="pattern"))
def test_known_patterns(case):
    if case.get("error"):
        with pytest.raises(PairlensError, match="pattern"):
            Motif(case["pattern"])
    else:
        found = spans(case["pattern"], Sequence(case["sequence"]))
        assert [[start + 1, stop] for start, stop in found] == case["hits"]


def test_random_patterns_in_several_records(monkeypatch):
    monkeypatch.setattr(scan, "_WORK_PER_CALL", 400)
    for seed in range(400):
        rng = random.Random(seed)
        elements, start, end = random_elements(rng, "EFLP", 5), *rng.choices([0, 0, 0, 1], k=2)
        texts = ["".join(rng.choices("EFLP", k=rng.randint(1, 25))) for _ in range(3)]
        hits = find_hits(
            list(map(Sequence, texts)), [Motif("<" * start + spelled(elements) + ">" * end)]
        )
        assert [(hit.record, hit.start, hit.stop) for hit in hits] == [
            (record, i, j)
            for record, text in enumerate(texts)
            for i, j in spans_of(elements, text)
            if not (start and i) and not (end and j < len(text))
        ]


def test_an_end_may_stand_in_for_a_residue_and_a_range_has_its_records_ends():
    assert spans("[<M]-A-[G>]", "AGMAKMA") == [(0, 2), (5, 7)]
    record = Sequence("MKLMKL")
    assert (spans("<M-K", record.part(0, 4)), spans("<M-K", record.part(3, 6))) == ([(0, 2)], [])
    assert spans("E(70)-F", "E" * 71 + "F") == [(1, 72)]


def test_twenty_zones_in_a_row():
    pattern = "-".join(["L", *["x(0,20)", "[LF]"] * 20, "W"])
    assert spans(pattern, "L" * 600) == []
    assert len(spans("L-" + "x(0,20)-" * 20 + "W", "L" * 600 + "W")) == 401


@pytest.mark.parametrize("pattern", ["GAATTC", "TATAWR", "RNY", "CAN"])
def test_iupac_codes_on_both_strands(pattern):
    text = "".join(random.Random(1).choices("ACGT", k=20_000))
    expected = {}
    for strand, written in ((1, pattern), (-1, reverse_complement(pattern))):
        for found in re.finditer(
            "(?=" + "".join(f"[{ambiguous_dna_values[x]}]" for x in written) + ")", text
        ):
            expected[found.start()] = 0 if found.start() in expected else strand
    hits = find_hits([Sequence(text.replace("T", "U"))], [Motif(pattern), Motif("E-F")])
    assert expected and [(hit.start, hit.strand) for hit in hits] == sorted(expected.items())


def test_an_unknown_base_fits_only_where_any_would():
    assert spans("AC[AG]", Sequence("ACNACRACGAAA")) == [(3, 6), (6, 9)]


@pytest.mark.parametrize(
    ("pattern", "displayed"),
    [
        ("N-{P-[ST]", "N-▸{P-"),
        ("C-x(4,2)-C", "x▸(4,2)"),
        ("A-7-G", "A-▸7"),
        ("A-G>-K", "G>▸-K"),
        ("[G>]-K", "]▸-K"),
        ("A-", "A-▸:"),
        ("x(0,3)", "no residue at all"),
        ("A-x(99999)", "limit"),
    ],
)
def test_a_fault_is_pointed_at(pattern, displayed):
    with pytest.raises(PairlensError, match=re.escape(displayed)):
        Motif(pattern)


@pytest.mark.parametrize("pattern", ["E-[FL]", "E-x(0,2)-F", "<x(0,1)-E", "F-[L>]"])
def test_chance_is_the_mean_over_all_sequences(pattern):
    every = [Sequence("".join(letters)) for letters in product("EEFL", repeat=5)]
    expected = chance.expected_hits(Motif(pattern), chance.composition(Sequence("EEFL")), 5, False)
    assert expected == pytest.approx(len(find_hits(every, [Motif(pattern)])) / len(every))


def test_information():
    assert chance.information(Motif("GGNCCW"), True) == pytest.approx(9)
    assert chance.information(Motif("W-x-W"), False) == pytest.approx(-2 * math.log2(0.0125), 1e-3)
