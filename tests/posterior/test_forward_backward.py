"""Forward and backward, and decoding, against the enumeration of all alignments."""

import random
from itertools import combinations, pairwise

import numpy as np
import pytest

from pairlens.posterior import forward_backward
from pairlens.posterior.decoding import Corridor, best_partners, steps_through
from pairlens.posterior.forward_backward import log_total, pair_probabilities
from pairlens.posterior.sparse import SparsePairs
from pairlens.posterior.sweeps import STEEPEST, GapWeights, PathWeights


def random_weights(seed, height, width, local):
    rng = np.random.default_rng(seed)

    def gaps(length):
        ends = (np.append(0, -rng.random(length)) for _ in range(2))
        return GapWeights(-2 * rng.random((2, length + 1)), -rng.random((2, length)), *ends)

    pairs = np.exp(rng.normal(size=(height, width)))
    return PathWeights(pairs, np.arange(height), gaps(height), gaps(width), local)


def every_set_of_pairs(height, width):
    for count in range(1, min(height, width) + 1):
        for rows in combinations(range(height), count):
            yield from ((rows, columns) for columns in combinations(range(width), count))


def weight_of(weights, rows, columns):
    weight, (height, width) = weights.pairs[rows, columns].prod(), weights.shape
    both_overhang = min(rows[0], columns[0]) > 0 or min(height - rows[-1], width - columns[-1]) > 1
    if both_overhang and not weights.local:
        return 0
    for gaps, places in ((weights.gaps_a, rows), (weights.gaps_b, columns)):
        if not weights.local:
            weight *= np.exp(gaps.heads[places[0]] + gaps.tails[len(gaps) - 1 - places[-1]])
        for last, stop in pairwise(places):
            if stop > last + 1:
                flanks = gaps.flanks[:, last + 1] + gaps.flanks[:, stop]
                weight *= np.exp(flanks + gaps.extensions[:, last + 1 : stop].sum(axis=1)).sum()
    return weight


def dense(pairs, width):
    values = np.zeros((len(pairs.starts) - 1, width))
    values[pairs.rows, pairs.columns] = pairs.values
    return values


def sparse(values):
    rows, columns = values.nonzero()
    starts = np.append(0, np.count_nonzero(values, axis=1).cumsum())
    return SparsePairs(starts, columns.astype(np.int32), values[rows, columns].astype(np.float32))


@pytest.mark.parametrize("local", [False, True])
@pytest.mark.parametrize(
    "shape", [(1, 1), (5, 5), (3, 6), (4, 7), (2, 15), (19, 2), (3, 14), (1, 9)]
)
def test_probabilities_are_shares_of_the_weight_of_all_alignments(shape, local):
    weights, expected, total = random_weights(sum(shape), *shape, local), np.zeros(shape), 0
    for rows, columns in every_set_of_pairs(*shape):
        total += (weight := weight_of(weights, rows, columns))
        expected[rows, columns] += weight
    assert log_total(weights) == pytest.approx(np.log(total), abs=1e-12)
    assert dense(pair_probabilities(weights, 1e-9), shape[1]) == pytest.approx(
        expected / total, abs=1e-6
    )


@pytest.mark.parametrize("local", [False, True])
def test_strips_give_what_one_sweep_gives(local, monkeypatch):
    weights = random_weights(1, 300, 70, local)
    whole = dense(pair_probabilities(weights, 1e-6), 70)
    monkeypatch.setattr(forward_backward, "_CELLS_PER_STRIP", 1)
    assert dense(pair_probabilities(weights, 1e-6), 70) == pytest.approx(whole, abs=2e-6)


@pytest.mark.parametrize("local", [False, True])
def test_a_path_far_below_its_row_is_not_lost(local):
    """A is P + Q and B is Q + P. Q wins, but while P is being read it is 10^3000 times lighter."""
    rng = np.random.default_rng(1)
    p, q = rng.integers(0, 10, 600), rng.integers(10, 20, 700)
    a, b = np.append(p, q), np.append(q, p)
    free = np.zeros(len(a) + 1)
    gaps = GapWeights(np.full((2, len(a) + 1), -8.0), np.full((2, len(a)), -STEEPEST), free, free)
    odds = np.exp(STEEPEST * (2 * np.eye(20) - 1))
    weights = PathWeights(odds[:, b], a, gaps, gaps, local)
    found = pair_probabilities(weights, 0.01)
    assert found.at(np.arange(600, 1300), np.arange(700)) == pytest.approx(1, abs=1e-4)
    assert log_total(weights) == pytest.approx(700 * STEEPEST, abs=1e-3)


@pytest.mark.parametrize("seed", range(40))
def test_decoding_takes_the_pairs_with_the_greatest_sum(seed):
    rng = np.random.default_rng(seed)
    values = rng.random((5, 6)) * (rng.random((5, 6)) < 0.4)
    partners = best_partners(sparse(values), 6, stray_below=0)
    best = max(values[pairs].sum() for pairs in every_set_of_pairs(5, 6))
    assert values[partners >= 0, partners[partners >= 0]].sum() == pytest.approx(best)
    steps = steps_through(partners, 6)
    cells = np.cumsum([steps != 2, steps != 1], axis=1)
    assert cells[:, -1].tolist() == [5, 6]
    made = dict((cells[:, steps == 0] - 1).T.tolist())
    assert all(made[i] == j for i, j in enumerate(partners.tolist()) if j >= 0)


def test_a_doubtful_pair_inside_a_gap_joins_its_neighbours():
    values = np.zeros((5, 12))
    values[[0, 1, 2, 3, 4], [0, 1, 6, 10, 11]] = 1, 1, 0.3, 1, 1
    assert best_partners(sparse(values), 12, stray_below=0.2).tolist() == [0, 1, 6, 10, 11]
    partners = best_partners(sparse(values), 12, stray_below=0.5)
    assert steps_through(partners, 12).tolist() == [0, 0, 0, *[2] * 7, 0, 0]


def test_decoding_keeps_to_a_corridor():
    rng = random.Random(1)
    for _ in range(300):
        height, width = rng.randint(1, 6), rng.randint(1, 6)
        corridor, row, first = (
            Corridor.open(height, width),
            rng.randrange(height),
            rng.randrange(width),
        )
        is_pin = rng.random() < 0.5
        last = first + 1 if is_pin else rng.randint(first, width)
        corridor.first[row + 1], corridor.last[row + 1], corridor.is_paired[row + 1] = (
            first,
            last,
            is_pin,
        )
        values = np.array([rng.random() * (rng.random() < 0.4) for _ in range(height * width)])
        partners = best_partners(sparse(values.reshape(height, width)), width, corridor)
        steps = steps_through(partners, width, corridor)
        assert [(steps != 2).sum(), (steps != 1).sum()] == [height, width]
        column = np.flatnonzero(steps != 2)[row]
        assert first <= (steps[:column] != 1).sum() <= (steps[: column + 1] != 1).sum() <= last
        assert steps[column] == 0 or not is_pin


def test_blending_is_the_weighted_mean():
    one, other = (np.triu(np.random.default_rng(k).random((4, 5)), k) for k in (1, 2))
    blended = sparse(one).blended(sparse(other), 0.25)
    assert dense(blended, 5) == pytest.approx(0.75 * one + 0.25 * other)
