from fractions import Fraction

import pytest

import pairlens
from pairlens import PairlensError, Scoring, Sequence, align
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.table import Table
from pairlens.alignment.tiling import plan_tiling
from pairlens.alignment.traceback import trace_back
from tests.oracles import (
    MODES,
    Case,
    all_alignments,
    biopython_aligner,
    column_kinds,
    random_case,
    rescore,
)

AROUND_EDGES = [
    1,
    2,
    7,
    8,
    9,
    15,
    16,
    17,
    31,
    32,
    33,
    63,
    64,
    65,
    127,
    128,
    129,
    255,
    256,
    257,
    400,
]


def tiled_table(case, mode, side=None, threads=1):
    pair = prepare_pair(Sequence(case.a, "A"), Sequence(case.b, "B"), case.scoring)
    return Table(pair, Mode(mode), threads, tiling=plan_tiling(pair, side))


def check_against_biopython(case, mode, alignment):
    expected = biopython_aligner(case, mode).score(case.a, case.b)
    assert alignment.score == case.number(expected)
    assert rescore(case, alignment.rows, mode) == expected
    for row, whole, (start, end) in zip(
        alignment.rows, (case.a, case.b), alignment.ranges, strict=True
    ):
        assert row.replace("-", "") == whole[start:end]
        assert mode == "local" or (start, end) == (0, len(whole))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(("magnitude", "lane_bits"), [(1, 16), (10**4, 32), (10**9, 64)])
@pytest.mark.parametrize("vector_bits", [256, 512])
def test_scores_and_paths_agree_with_biopython(
    monkeypatch, vector_bits, magnitude, lane_bits, mode
):
    monkeypatch.setenv("PAIRLENS_VECTOR_BITS", str(vector_bits))
    widths = []
    for seed in range(90):
        case = random_case(f"{seed} {mode} {magnitude}", AROUND_EDGES, magnitude)
        table = tiled_table(case, mode, side=[8, 32, 64, 128, None][seed % 5])
        widths.append((table.tiling.lane_bits, table.tiling.lanes))
        check_against_biopython(case, mode, trace_back(table))
    assert widths.count((lane_bits, vector_bits // lane_bits)) > 80


@pytest.mark.parametrize("mode", MODES)
def test_128_bit_vectors_agree_with_biopython(monkeypatch, mode):
    monkeypatch.setenv("PAIRLENS_VECTOR_BITS", "128")
    for seed in range(30):
        case = random_case(seed, AROUND_EDGES)
        check_against_biopython(case, mode, trace_back(tiled_table(case, mode, side=32)))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("unit", ["0.5", "0.1", "0.001", "0.333"])
def test_decimal_costs_are_exact(unit, mode):
    for seed in range(15):
        case = random_case(seed, AROUND_EDGES, unit=Fraction(unit))
        check_against_biopython(case, mode, align(case.a, case.b, case.scoring, mode))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("grown", ["match", "mismatch", "open", "extend"])
def test_narrow_lanes_hold_the_largest_numbers_they_are_chosen_for(grown, mode):
    def scored(a, b, value):
        match, mismatch = value if grown == "match" else 2, -value if grown == "mismatch" else -3
        extend = value if grown == "extend" else 1
        opening = value if grown == "open" else extend
        return Case(a, b, "AC", [[match, mismatch], [mismatch, match]], opening, extend)

    def lane_bits(case):
        pair = prepare_pair(Sequence(case.a), Sequence(case.b), case.scoring)
        return plan_tiling(pair, 64).lane_bits

    for a, b in [("A" * 300, "A" * 290 + "C"), ("A" * 150 + "C" * 150, "C" * 200 + "A" * 70)]:
        value = 0
        for bit in reversed(range(16)):
            value += 2**bit * (lane_bits(scored(a, b, value + 2**bit)) == 16)
        case = scored(a, b, value)
        assert value > 100
        check_against_biopython(case, mode, trace_back(tiled_table(case, mode, side=64)))


def test_a_total_past_16_bits_still_runs_on_16_bit_lanes():
    case = Case("ACGT" * 1000, "ACGT" * 1000, "ACGT", [[9, -9, -9, -9]] + [[9] * 4] * 3, 5, 1)
    table = tiled_table(case, "global")
    assert (table.tiling.lane_bits, table.score) == (16, 36_000)


@pytest.mark.parametrize("mode", ["global", "semiglobal", "fit"])
def test_ties_go_to_the_first_alignment_read_from_its_end(mode):
    for seed in range(150):
        case = random_case(seed, [1, 2, 3, 4, 5])
        case.scores = [[score // 3 for score in row] for row in case.scores]
        first = min(
            all_alignments(case.a, case.b),
            key=lambda rows: (-rescore(case, rows, mode), column_kinds(rows)[::-1]),
        )
        assert align(case.a, case.b, case.scoring, mode).rows == first


def test_a_local_alignment_has_no_end_that_scores_zero():
    for seed in range(200):
        case = random_case(seed, [3, 8, 20])
        case.scores = [[score // 3 for score in row] for row in case.scores]
        top, bottom = (alignment := align(case.a, case.b, case.scoring, "local")).rows
        for cut in range(1, len(top)):
            assert 0 < rescore(case, (top[:cut], bottom[:cut]), "local") < alignment.score


@pytest.mark.parametrize("mode", MODES)
def test_tiles_and_threads_never_change_the_alignment(mode):
    case = random_case(mode, [5200, 6100])
    expected = align(case.a, case.b, case.scoring, mode, threads=1)
    check_against_biopython(case, mode, expected)
    for side, threads in [(64, 3), (1024, 2)]:
        assert trace_back(tiled_table(case, mode, side, threads)) == expected


def test_counts_and_cigar():
    alignment = align("WWIWWCCWW", "WWVWWWWP", Scoring("BLOSUM62", 3, 1), "global")
    assert alignment.rows == ("WWIWWCCWW-", "WWVWW--WWP")
    counts = alignment.length, alignment.identity, alignment.similarity, alignment.gaps
    assert (counts, alignment.cigar) == ((10, 6, 7, 3), "5M2D2M1I")


def test_nothing_in_common_gives_an_empty_local_alignment():
    alignment = align("AAAA", "CCCC", mode="local")
    assert (alignment.score, alignment.rows, alignment.cigar) == (0, ("", ""), "")


def test_progress_rises_to_one_and_can_stop_the_work():
    case = random_case(1, [9000])
    shares = []
    align(case.a, case.b, case.scoring, threads=2, progress=shares.append)
    assert shares == sorted(shares) and len(shares) > 10 and shares[-1] == 1

    def stop(share):
        if share > 0.2:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        align(case.a, case.b, case.scoring, threads=2, progress=stop)


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (("", "ACGT"), {}, "Sequence A is empty"),
        (("ACGT", ""), {}, "Sequence B is empty"),
        (("AC-GT", "ACGT"), {}, "'-' at position 3"),
        (("ACGT", None), {}, "string"),
        (("ACGT", "ACGT", "BLOSUM62"), {}, "must be a Scoring"),
        (("ACGT", "ACGT"), {"mode": "glocal"}, "semiglobal"),
        (("ACGT", "ACGT"), {"kind": "lipid"}, "one of protein, dna, rna"),
        (("ACGT", "ACGT"), {"threads": 0}, "threads"),
        (("A" * 10_000_001, "A"), {}, "limit is 10,000,000"),
        (("A" * 2_000_000, "C" * 1_000_000), {}, "1,000,000 residues of A would fit"),
        (("A" * 5000, "A", Scoring(match=10**12, mismatch=-0.001, gap_open=0.501)), {}, "64 bits"),
    ],
    ids=range(11),
)
def test_bad_input_names_its_cause(arguments, options, cause):
    with pytest.raises(PairlensError, match=cause):
        pairlens.align(*arguments, **options)
