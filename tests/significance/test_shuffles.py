from collections import Counter
from itertools import pairwise, permutations

import numpy as np
import pytest
from scipy import stats

from pairlens import PairlensError, Scoring, zscore
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.progress import ignore_progress
from pairlens.sequences.sequence import Sequence
from pairlens.significance.shuffles import KEPT, Shuffles, Shuffling
from pairlens.significance.significance import study
from tests.oracles import MODES, biopython_aligner, random_case


def shuffles_of(codes, shuffling, side=0):
    shuffles = Shuffles(np.array(codes, np.uint8), shuffling, side, range(shuffling.shuffles))
    rows = shuffles.fetch(np.arange(shuffling.shuffles))[0].reshape(shuffling.shuffles, -1)
    return list(map(tuple, rows.tolist()))


@pytest.mark.parametrize(
    "codes", [(0, 1, 1, 2, 0, 3, 1), (0, 1, 0, 2, 2, 1, 0, 0), (2, 0, 0, 2, 0, 5, 2), (4,)]
)
@pytest.mark.parametrize("keep", KEPT)
def test_every_shuffle_that_keeps_what_it_should_is_equally_likely(codes, keep):
    kept = {
        "composition": sorted,
        "windows": lambda order: [sorted(order[k : k + 3]) for k in range(0, len(order), 3)],
        "pairs": lambda order: (order[0], sorted(pairwise(order))),
    }[keep]
    allowed = {order for order in permutations(codes) if kept(order) == kept(codes)}
    counts = Counter(shuffles_of(codes, Shuffling(max(40 * len(allowed), 2000), keep, 3)))
    assert set(counts) == allowed
    assert len(counts) == 1 or stats.chisquare(list(counts.values())).pvalue > 0.001


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(4))
def test_each_sample_is_what_biopython_scores(mode, seed):
    case = random_case(seed, [12, 40, 90])
    found, aligner = (
        zscore(case.a, case.b, case.scoring, mode, shuffles=70),
        biopython_aligner(case, mode),
    )
    assert found.score == aligner.score(case.a, case.b)
    for side, text in enumerate((case.a, case.b)):
        letters = sorted(set(text))
        rows = shuffles_of(list(map(letters.index, text)), found.shuffling, side)
        texts = ["".join(letters[code] for code in row) for row in rows]
        expected = [aligner.score(*((case.a, x) if side else (x, case.b))) for x in texts]
        assert found.shuffled_scores[side].tolist() == expected
        if np.ptp(expected):
            z = (found.score - np.mean(expected)) / np.std(expected, ddof=1)
            assert (found.z_a, found.z_b)[side] == pytest.approx(z)


@pytest.mark.parametrize("keep", KEPT)
def test_only_the_seed_changes_the_shuffles(keep, monkeypatch):
    case = random_case(1, [90])
    pair = prepare_pair(Sequence(case.a), Sequence(case.b), case.scoring)

    def scores(count, threads=1, earlier=None, seed=5):
        shuffling = Shuffling(count, keep, 20, seed)
        return study(pair, Mode.LOCAL, shuffling, threads, ignore_progress, earlier)

    usual = scores(700).shuffled_scores
    assert (scores(700, seed=-5).shuffled_scores != usual).any()
    assert (scores(700, 3).shuffled_scores == usual).all()
    assert (scores(700, 2, scores(99)).shuffled_scores == usual).all()
    monkeypatch.setenv("PAIRLENS_VECTOR_BITS", "256")
    assert (scores(700).shuffled_scores == usual).all()


def test_progress_can_stop_the_work():
    def stop(share):
        if share > 0.3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        zscore("HEAGAWGHEE" * 9, "PAWHEAE" * 9, shuffles=10**5, progress=stop)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"shuffles": 1}, "2 to 10,000,000"),
        ({"shuffles": 10.5}, "whole number"),
        ({"keep": "codons"}, "composition, windows, pairs"),
        ({"keep": "windows", "window": 1}, "2 or longer"),
        ({"shuffles": 10**7}, "500,000 would fit"),
        ({"scoring": Scoring("BLOSUM62"), "mode": "glocal"}, "The mode is"),
    ],
    ids=range(6),
)
def test_a_refusal_names_its_cause(options, cause):
    with pytest.raises(PairlensError, match=cause):
        zscore("WE" * 5000, "EW" * 5000, **options)
