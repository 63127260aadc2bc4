import random
from dataclasses import replace
from fractions import Fraction
from itertools import count

import pytest

import pairlens
from pairlens import Motif, PairlensError, Scoring, Sequence
from pairlens.alignment.heatmap import table_picture
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.states import Layer, TiePolicy
from pairlens.alternatives.optima import find_ties
from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import differences, score_layout
from pairlens.editing.realign import Realigner
from pairlens.formats.reading.motifs import read_motifs
from pairlens.formats.reading.sequences import read_sequences
from pairlens.motifs.motif import Weighting
from pairlens.pooling import Viewport
from pairlens.progress import ignore_progress
from pairlens.weighting.occurrences import find_occurrences
from pairlens.weighting.sweep import sweep_weights
from tests.alternatives.test_optima import placed
from tests.editing.test_realign import honours
from tests.motifs.oracles import equation_4_2, random_elements, spelled, weighted_score
from tests.oracles import (
    MODES,
    all_alignments,
    paired_residues,
    random_case,
    rescore,
    scored_alignments,
)
from tests.shared_data import shared_cases, shared_path

COMET = Scoring("BLOSUM62", 11, 1)


def weighted_case(seed, lengths, longest=3, weights=(1, 1.5, 2, 7)):
    case, rng = random_case(seed, lengths), random.Random(seed)
    additive, motifs, known = seed % 3 == 0, [], []
    for _ in range(2):
        elements, weight = (
            random_elements(rng, case.alphabet, longest),
            Fraction(rng.choice(weights)),
        )
        motifs.append(Motif(spelled(elements), weight=float(weight)))
        known.append(
            (elements, (lambda _, w=weight: w) if additive else lambda s, w=weight: s * (w - 1))
        )
    a, b = (Sequence(each, stated_kind="protein") for each in (case.a, case.b))
    return case, prepare_pair(a, b, case.scoring, Weighting(tuple(motifs), 1, additive)), known


@pytest.mark.parametrize("mode", MODES)
def test_the_optimum_and_any_hand_score_against_every_alignment(mode):
    gained = 0
    for seed in range(70):
        case, pair, motifs = weighted_case(seed, [2, 3, 4])
        scores = {
            rows: weighted_score(case, rows, mode, motifs)
            for _, _, rows in scored_alignments(case, mode)
        }
        found = solve(pair, Mode(mode))[1]
        assert found.score == max(scores.values()) == scores[found.rows]
        assert found.score - found.bonus == rescore(case, found.rows, mode)
        gained += found.bonus > 0
        optimum = score_layout(pair, Mode(mode), GapLayout.of_alignment(found))
        for rows in list(all_alignments(case.a, case.b))[::7]:
            hand = score_layout(pair, Mode(mode), GapLayout.of_rows(rows, (0, len(rows[0]))))
            assert hand.alignment.score == scores[rows]
            parts = differences(
                pair, (hand.columns, hand.scored_columns), (optimum.columns, optimum.scored_columns)
            )
            assert sum(each.gain for each in parts) == hand.alignment.score - found.score
    assert gained > 15


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("weights", [(1.5, 3), (900,)])
def test_every_cell_of_a_table_of_many_tiles(mode, weights):
    cases = (weighted_case(seed, [140, 270], 2, weights) for seed in count(100 * MODES.index(mode)))
    case, pair, motifs = next(
        c for c in cases if c[1].bonuses and 50 < sum(map(len, c[1].bonuses.families)) < 9000
    )
    table, found = solve(pair, Mode(mode))
    cells = table.cells(*map(range, table.shape), (Layer.BEST,))[0] / pair.scale
    assert cells.tolist() == equation_4_2(case, mode, motifs)
    assert found.score == rescore(case, found.rows, mode) + found.bonus
    coarse = table_picture(table, Layer.BEST, Viewport(*(range(1, n) for n in table.shape), 64, 64))
    assert coarse.values.max() == cells[1:, 1:].max()


def test_threads_change_nothing():
    rng = random.Random(1)
    a, b = ("".join(rng.choices("ACGT", k=4500)) for _ in "ab")
    one, two = (
        pairlens.align(a, b, motifs=["GAx(1,3)TTC"], motif_weight=9, threads=n) for n in (1, 2)
    )
    assert one == two and one.bonus > 0


@pytest.mark.parametrize("mode", MODES)
def test_realigning_with_pins_inside_and_beside_motifs(mode):
    for seed in range(60):
        (case, pair, motifs), rng = weighted_case(seed, [2, 3, 4]), random.Random(seed)
        pairs = set(paired_residues((0, 0), rng.choice(list(all_alignments(case.a, case.b))))) - {
            None
        }
        banned = {(rng.randint(1, len(case.a)), rng.randint(1, len(case.b)))} - pairs
        constraints = Constraints(
            tuple(each for each in sorted(pairs) if rng.random() < 0.5), tuple(banned)
        )
        found = Realigner(pair, Mode(mode), constraints).everything()
        assert honours(constraints, *placed(found))
        assert found.score == max(
            weighted_score(case, rows, mode, motifs)
            for _, starts, rows in scored_alignments(case, mode)
            if honours(constraints, starts, rows)
        )


def test_motifs_on_both_sides_of_a_lock_are_sought():
    a, b = Sequence("WCEEELLLPPPCW"), Sequence("WCKKKKKKLLLDDDDDDCW")
    pair = prepare_pair(a, b, COMET, Weighting((Motif("W-C"), Motif("C-W")), 3))
    gap_layout = GapLayout.of_rows(("---" + a.residues, b.residues), (8, 11), ((8, 11),))
    realigned = Realigner(pair, Mode.LOCAL, Constraints()).rest_of(gap_layout)
    assert score_layout(pair, Mode.LOCAL, realigned).alignment.bonus == 80


@pytest.mark.parametrize(
    "case", shared_cases("reference/worked-examples.json", lambda all: all["motifs"])
)
def test_the_thesis_pairs_of_occurrences(case):
    a, b = (case[side].replace("-", "") for side in "ab")
    scoring = Scoring("BLOSUM62", case.get("gap_open", 11), 1)
    found = pairlens.align(a, b, scoring, "global", motifs=case["pattern"], motif_bonus=500)
    assert found.rows == (case["a"], case["b"])
    assert found.score - 500 == case.get("ungapped_score", case.get("score"))
    if "remaining_columns" in case:
        for trim, bonus in ((False, 0), (True, 9 * case["remaining_columns"])):
            found = pairlens.align(
                a, b, scoring, motifs=case["pattern"], motif_weight=10, trim_motifs=trim
            )
            assert found.bonus == bonus


@pytest.fixture(scope="module")
def thesis():
    files = (shared_path(f"data/thesis-proteins{more}.fasta") for more in ("", "-more"))
    proteins = {record.id: record for file in files for record in read_sequences(file).records}
    motifs = read_motifs(shared_path("data/prosite/thesis-patterns.dat")).motifs
    return proteins, {motif.accession: replace(motif, on=True) for motif in motifs}


@pytest.mark.parametrize(
    "case",
    shared_cases("reference/real-pairs.json", lambda all: all["motif_alignments"]["cases"], "b"),
)
def test_the_thesis_table_4_4(thesis, case):
    proteins, motifs = thesis
    pair, chosen = (
        (proteins[case["a"]], proteins[case["b"]]),
        [motifs[key] for key in case["motifs"]],
    )
    scores = [
        pairlens.align(*pair, COMET, "local", motifs=chosen, motif_weight=w).score
        for w in (1, 2, 3)
    ]
    assert scores == case["scores"]


def test_strands_ends_and_flanks():
    def bonus(a, b, pattern, **options):
        return pairlens.align(a, b, mode="global", motifs=pattern, motif_bonus=100, **options).bonus

    assert [bonus("CCGATTACC", b, "GATTA") for b in ("GATTA", "TAATC")] == [100, 0]
    assert bonus("CCTAATCCC", "TAATC", "GATTA") == 100
    assert bonus("LLFPRG", "FPR", "F-P-R-[G>]") == 100
    # Trimmed, a flank is not weighted but must still be there.
    assert [bonus("EEEWC", b, "x(3)-W-C", trim_motifs=True) for b in ("LLLLWC", "LLWC")] == [100, 0]


def test_without_a_bonus_all_is_plain_and_with_one_ties_are_refused():
    a, b = Sequence("HEAGAWGHEE"), Sequence("PAWHEAE")
    for weighting in (Weighting((Motif("A-W"),), 1), Weighting((Motif("G-H"),), 5)):
        table, found = solve(prepare_pair(a, b, COMET, weighting), Mode.GLOBAL)
        assert found == pairlens.align(a, b, COMET, "global") and find_ties(table).count.exact
    with pytest.raises(PairlensError, match="not defined"):
        find_ties(solve(prepare_pair(a, b, COMET, Weighting((Motif("A-W"),), 2)), Mode.GLOBAL)[0])
    with pytest.raises(PairlensError, match="must be 1 to"):
        pairlens.align(a, b, motifs="A-W", motif_weight=0.5)
    with pytest.raises(PairlensError, match="limit"):
        pairlens.align("L" * 3000, "L" * 3000, motifs="L")


def test_the_thesis_figure_4_8_saturates_at_12_motifs(thesis):
    proteins, motifs = thesis
    chosen = tuple(motifs[key] for key in ("PS00005", "PS00006", "PS00008", "PS01288"))
    pair = proteins["RTCB_ECOLI"], proteins["Y682_METJA"]
    found = find_occurrences(*pair, Weighting(chosen), ignore_progress)
    weights = [1, 10, 100, 1000]
    curve = sweep_weights(found, COMET, Mode.LOCAL, weights, TiePolicy(1), 1, ignore_progress)
    assert curve.aligned[0] < curve.aligned[1] < curve.aligned[2] == curve.aligned[3] == 12
