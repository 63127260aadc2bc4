import random
from functools import cache
from itertools import combinations, product

import pytest

import pairlens
from pairlens import Motif, Scoring, Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import TiePolicy
from pairlens.motifs.motif import Weighting
from pairlens.progress import ignore_progress
from pairlens.weighting.occurrences import find_occurrences
from pairlens.weighting.survey import survey_motifs
from pairlens.weighting.sweep import default_weights, most_aligned, sweep_weights
from tests.motifs.oracles import random_elements, spans_of, spelled

COMET = Scoring("BLOSUM62", 11, 1)


def random_case(seed):
    rng = random.Random(seed)
    a, b = ("".join(rng.choices("LWEF", k=rng.randint(15, 30))) for _ in "ab")
    return a, b, {random_elements(rng, "LWEF", 3) for _ in range(2)}


def occurrences(a, b, patterns, **weighting):
    motifs = tuple(Motif(spelled(each)) for each in patterns)
    return find_occurrences(
        Sequence(a), Sequence(b), Weighting(motifs, **weighting), ignore_progress
    )


@pytest.mark.parametrize("seed", range(25))
def test_the_most_that_could_be_aligned_is_the_longest_chain(seed):
    a, b, patterns = random_case(seed)
    boxes = [
        (*x, *y) for each in patterns for x, y in product(spans_of(each, a), spans_of(each, b))
    ]

    @cache
    def longest(i, j):
        return max((1 + longest(k, m) for t, k, s, m in boxes if t >= i and s >= j), default=0)

    assert most_aligned(occurrences(a, b, patterns).shared_motifs) == longest(0, 0)


@pytest.mark.parametrize("additive", [False, True])
@pytest.mark.parametrize("mode", [Mode.LOCAL, Mode.GLOBAL])
def test_points_that_a_sweep_skips_are_what_aligning_gives(mode, additive):
    rng = random.Random(3)
    a, b = (
        "".join("".join(rng.choices("ADEGKLS", k=rng.randint(0, 40))) + "LNF" for _ in range(5))
        for _ in "ab"
    )
    found = occurrences(
        a, b, [(("L", 1, 1), ("N", 1, 1), ("F", 1, 1))], weight=1, additive=additive
    )
    weights = default_weights(additive, 1)
    curve = sweep_weights(found, COMET, mode, weights, TiePolicy(1), 1, ignore_progress)
    option = "motif_bonus" if additive else "motif_weight"
    direct = [pairlens.align(a, b, COMET, mode, motifs="L-N-F", **{option: w}) for w in weights]
    assert list(curve.scores) == [each.score for each in direct]
    assert curve.aligned[0] < curve.aligned[-1] <= curve.most == 5
    assert list(curve.aligned) == sorted(curve.aligned)


def test_a_survey_counts_the_pairs_whose_rows_miss_the_motif():
    rng = random.Random(5)
    core = rng.choices("ADEGKLS", k=30)
    texts = ["".join([*core[:k], "HQP", *core[k:]]) for k in (0, 2, 12, 12, 30)]
    records = tuple(map(Sequence, [*texts, "".join(core)]))
    weighting = Weighting((Motif("H-Q-P"), Motif("W-W")), 3)
    (found,) = survey_motifs(records, weighting, COMET, Mode.GLOBAL, 1, ignore_progress)

    def missed(weight):
        rows = (
            pairlens.align(*pair, COMET, "global", motifs="H-Q-P", motif_weight=weight).rows
            for pair in combinations(texts, 2)
        )
        return sum(not a.find("HQP") == b.find("HQP") >= 0 for a, b in rows)

    assert (found.sequences, found.pairs) == (5, 10)
    assert (found.unaligned, found.unaligned_with_weight) == (missed(1), missed(3))
    assert missed(1) > missed(3) > 0
