"""Plain, slow statements of what Pairlens should compute. They share no code with it."""

import random
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, groupby, product

import numpy as np
from Bio.Align import PairwiseAligner, substitution_matrices

from pairlens import Matrix, Scoring

MODES = ("global", "semiglobal", "fit", "local")
MINUS_INFINITY = float("-inf")


@dataclass
class Case:
    """Scores are whole numbers here, and `unit` times that for Pairlens."""

    a: str
    b: str
    alphabet: str
    scores: list[list[int]]
    gap_open: int
    gap_extend: int
    unit: Fraction = Fraction(1)

    def score(self, x, y):
        return self.scores[self.alphabet.index(x)][self.alphabet.index(y)]

    def number(self, whole):
        value = int(whole) * self.unit
        return int(value) if value.denominator == 1 else float(value)

    @property
    def scoring(self):
        matrix = Matrix(self.alphabet, [map(self.number, row) for row in self.scores])
        return Scoring(matrix, self.number(self.gap_open), self.number(self.gap_extend))


def random_case(seed, lengths, magnitude=1, unit=Fraction(1)):
    """An asymmetric matrix, and often related sequences, so that paths cross many tiles."""
    rng = random.Random(seed)
    alphabet = rng.choice(["AC", "ACGT", "ACDEFGHIKL"])
    a = "".join(rng.choices(alphabet, k=rng.choice(lengths)))
    b, length = "", rng.choice(lengths)
    related = rng.random() < 0.7
    while len(b) < length:
        start = min(max(len(b) + rng.randint(-9, 9), 0), len(a) - 1)
        b += a[start : start + rng.randint(1, 40)] if related else ""
        b += "".join(rng.choices(alphabet, k=rng.randint(1, 4)))

    def draw(low, high):
        return rng.randint(low * magnitude, high * magnitude)

    scores = [[draw(0, 9) if x == y else draw(-9, 2) for y in alphabet] for x in alphabet]
    extend = rng.choice([0, draw(0, 1), draw(1, 4)])
    opening = rng.choice([0, draw(0, 3), draw(0, 14)])
    return Case(a, b[:length], alphabet, scores, extend + opening, extend, unit)


def biopython_aligner(case, mode):
    aligner = PairwiseAligner(mode="local" if mode == "local" else "global")
    aligner.substitution_matrix = substitution_matrices.Array(
        case.alphabet, 2, np.array(case.scores, float)
    )
    aligner.open_gap_score, aligner.extend_gap_score = -case.gap_open, -case.gap_extend
    if mode == "semiglobal":
        aligner.end_gap_score = 0
    if mode == "fit":
        renamed = hasattr(PairwiseAligner, "end_insertion_score")  # in Biopython 1.86
        setattr(aligner, "end_insertion_score" if renamed else "target_end_gap_score", 0)
    return aligner


def column_kinds(rows):
    """0 for a pair, 1 for a gap in B, 2 for a gap in A."""
    return [2 if x == "-" else 1 if y == "-" else 0 for x, y in zip(*rows, strict=True)]


def rescore(case, rows, mode):
    free = {"semiglobal": (1, 2), "fit": (2,)}.get(mode, ())
    runs = [(kind, len(list(run))) for kind, run in groupby(column_kinds(rows))]
    total = sum(case.score(x, y) for x, y in zip(*rows, strict=True) if "-" not in (x, y))
    for place, (kind, length) in enumerate(runs):
        if kind and not (kind in free and place in (0, len(runs) - 1)):
            total -= case.gap_open + (length - 1) * case.gap_extend
    return total


def all_alignments(a, b):
    if not a and not b:
        yield "", ""
    for x, y in dict.fromkeys([(a[:1], b[:1]), (a[:1], ""), ("", b[:1])]):
        if x or y:
            for top, bottom in all_alignments(a[len(x) :], b[len(y) :]):
                yield (x or "-") + top, (y or "-") + bottom


def gotoh_layers(case, mode, forbidden=()):
    """The pair, gap in B, gap in A and best layers of the table."""
    height, width = len(case.a) + 1, len(case.b) + 1
    layers = [[[MINUS_INFINITY] * width for _ in range(height)] for _ in range(4)]
    pair, down, across, best = layers
    for i in range(height):
        for j in range(width):
            if i and j and (i, j) not in forbidden:
                pair[i][j] = best[i - 1][j - 1] + case.score(case.a[i - 1], case.b[j - 1])
            if i and (j or mode != "local"):
                down[i][j] = max(best[i - 1][j] - case.gap_open, down[i - 1][j] - case.gap_extend)
                if not j and mode == "semiglobal":
                    down[i][j] = 0
            if j and (i or mode != "local"):
                across[i][j] = max(
                    best[i][j - 1] - case.gap_open, across[i][j - 1] - case.gap_extend
                )
                if not i and mode != "global":
                    across[i][j] = 0
            start = 0 if mode == "local" or not (i or j) else MINUS_INFINITY
            best[i][j] = max(start, pair[i][j], down[i][j], across[i][j])
    return np.array(layers, float)


def block_maxima(values, row_step, column_step):
    return [
        [
            values[i : i + row_step, j : j + column_step].max()
            for j in range(0, len(row), column_step)
        ]
        for i, row in list(enumerate(values))[::row_step]
    ]


def coarse_case(seed, lengths):
    """Few distinct scores and cheap gaps, so that ties abound."""
    case = random_case(seed, lengths)
    case.scores = [[score // 4 for score in row] for row in case.scores]
    case.gap_open, case.gap_extend = case.gap_open // 3, case.gap_extend // 3
    return case


def scored_alignments(case, mode):
    """Every alignment as (score, starts, rows). In local mode: of every two stretches, or empty."""
    if mode != "local":
        return [
            (rescore(case, rows, mode), (0, 0), rows) for rows in all_alignments(case.a, case.b)
        ]
    spans_a, spans_b = (list(combinations(range(len(s) + 1), 2)) for s in (case.a, case.b))
    return [(0, (0, 0), ("", ""))] + [
        (rescore(case, rows, mode), (i, j), rows)
        for (i, i_end), (j, j_end) in product(spans_a, spans_b)
        for rows in all_alignments(case.a[i:i_end], case.b[j:j_end])
    ]


def paired_residues(starts, rows):
    """Counted from 1."""
    (i, j), pairs = starts, []
    for x, y in zip(*rows, strict=True):
        i, j = i + (x != "-"), j + (y != "-")
        pairs.append((i, j) if "-" not in (x, y) else None)
    return pairs


def best_score_without(case, mode, forbidden):
    best = gotoh_layers(case, mode, forbidden)[3]
    ends = {"global": best[-1, -1:], "fit": best[-1], "local": best}
    return ends.get(mode, np.append(best[-1], best[:, -1])).max()
