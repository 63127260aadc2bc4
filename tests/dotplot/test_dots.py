import random

import numpy as np
import pytest
from Bio.Seq import complement

from pairlens import PairlensError, Scoring, Sequence
from pairlens.dotplot import dots
from pairlens.dotplot.dots import DotPlot
from pairlens.dotplot.thresholds import suggest_threshold, suggest_window
from pairlens.pooling import Viewport
from pairlens.scoring.encoding import encode_pair
from tests.oracles import block_maxima


def random_pair(rng, lengths, scoring):
    a, b = ("".join(rng.choices("ACGT", k=length)) for length in lengths)
    return encode_pair(Sequence(a), Sequence(b), scoring)


def window_scores(a, b, window, match, other_strand):
    b, direction = (complement(b), -1) if other_strand else (b, 1)
    scores = np.zeros((len(a), len(b)))
    for i, j in np.ndindex(scores.shape):
        for t in range(-((window - 1) // 2), window // 2 + 1):
            if 0 <= i + t < len(a) and 0 <= j + direction * t < len(b):
                scores[i, j] += match if a[i + t] == b[j + direction * t] else -1.5
    return scores


@pytest.mark.parametrize("other_strand", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_dots_are_the_sums_of_their_windows(monkeypatch, seed, other_strand):
    monkeypatch.setattr(dots, "_TILE_HEIGHT", 32)
    monkeypatch.setattr(dots, "_TILE_WIDTH", 64)
    rng = random.Random(seed)
    window, match = rng.choice([1, 2, 5, 10]), rng.choice([2, 30_000])
    lengths = rng.choices([3, 41, 64, 90], k=2)
    pair = random_pair(rng, lengths, Scoring(match=match, mismatch=-1.5))
    expected = window_scores(pair.a.residues, pair.b.residues, window, match, other_strand)
    plot = DotPlot(pair, window, other_strand=other_strand)
    for steps in [(1, 1), (2, 4), (16, 8), (64, 128)]:
        spans = (range(rng.randint(0, length // 2), length + 1) for length in lengths)
        picture = plot.picture(Viewport(*spans, *steps), threads=2)
        displayed = expected[
            picture.viewport.rows.start - 1 :, picture.viewport.columns.start - 1 :
        ]
        assert picture.values.tolist() == block_maxima(displayed, *steps)
    for i, j in [(1, 1), (2, 3), tuple(lengths)]:
        assert plot.match_at(i, j).score == expected[i - 1, j - 1]


@pytest.mark.parametrize("length", [150, 1500])
def test_the_suggested_threshold_leaves_few_dots_to_chance(length):
    pair = random_pair(random.Random(1), (length, length), Scoring())
    window, whole = suggest_window(pair), range(1, length + 1)
    scores = DotPlot(pair, window).picture(Viewport(whole, whole)).values
    found = np.count_nonzero(scores >= suggest_threshold(pair, window))
    assert 0 < found < 1.5 * min(length**2 / 200, 800)


def test_a_window_past_the_limit_is_refused():
    with pytest.raises(PairlensError, match="1 to 200"):
        DotPlot(random_pair(random.Random(1), (5, 5), Scoring()), 201)
