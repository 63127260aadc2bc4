"""The Poisson model of local scores with gaps (Waterman and Vingron, 1994; Comet, 1998, 5.1).

On average, gamma m n p^t alignments that share no pair of residues score over t.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from pairlens.alternatives.local_matches import best_local_matches
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import EncodedPair
from pairlens.significance.gumbel import Floats, log_tail
from pairlens.significance.sample import Sample
from pairlens.significance.shuffles import Shuffles, Shuffling

_SHUFFLES, _CLUMPS = 10, 40


@dataclass(frozen=True, slots=True)
class Clumps:
    """The fitted parameters gamma and p of the Poisson model, for one pair."""

    log_gamma: float
    log_decay: float
    """The natural logarithm of p, as `log_gamma` is of gamma."""
    cells: int
    step: float

    def log_p(self, score: float) -> float:
        """Return log10 of the probability that the best score is at least `score`."""
        expected = self.log_gamma + math.log(self.cells) + (score - self.step) * self.log_decay
        return log_tail(-expected)


def estimate_directly(sample: Sample, cells: int) -> Clumps | None:
    """Fit the model by regressing log(-log F) on t. F is the share of best scores up to t."""
    thresholds = _thresholds(sample.tally[0], sample.step)
    values, counts = sample.tally
    below = counts.cumsum()[values.searchsorted(thresholds + sample.step * 0.999) - 1] / len(sample)
    thresholds, below = thresholds[below < 1], below[below < 1]
    weights = below * np.log(below) ** 2 / (1 - below)
    return _regress(thresholds, -np.log(below), weights, cells, sample.step)


def estimate_by_declumping(
    pair: EncodedPair, side: int, shuffling: Shuffling, step: float, progress: Progress
) -> Clumps | None:
    """Fit the model by regressing the log of the number of local matches over t on t."""
    codes = pair.codes_b if side else pair.codes_a
    shuffles = Shuffles(codes, shuffling, side, range(_SHUFFLES)).fetch(np.arange(_SHUFFLES))[0]
    found = []
    for done, shuffled in enumerate(shuffles.reshape(_SHUFFLES, -1)):
        other = replace(pair, codes_b=shuffled) if side else replace(pair, codes_a=shuffled)
        share = part_of(progress, done / _SHUFFLES, (done + 1) / _SHUFFLES)
        found.append([each.score for each in best_local_matches(other, _CLUMPS, progress=share)])
    # Below the last match of any full list, some matches were not seen.
    floor = max((each[-1] for each in found if len(each) == _CLUMPS), default=0)
    scores = np.sort([score for each in found for score in each if score >= floor]).astype(float)
    if not len(scores):
        return None
    thresholds = _thresholds(scores, step)
    over = np.array(len(scores) - scores.searchsorted(thresholds + step * 0.999), np.float64)
    thresholds, over = thresholds[over > 0], over[over > 0]
    return _regress(thresholds, over / _SHUFFLES, over, len(pair.a) * len(pair.b), step)


def _thresholds(scores: Floats, step: float) -> Floats:
    return np.asarray(np.unique(np.floor(scores / step + 0.0005)) * step)


def _regress(
    thresholds: Floats, expected: Floats, weights: Floats, cells: int, step: float
) -> Clumps | None:
    """Fit a line to log(`expected`). Each point's weight is the inverse of its variance."""
    if len(thresholds) < 3:
        return None
    slope, height = np.polyfit(thresholds - thresholds[0], np.log(expected), 1, w=np.sqrt(weights))
    log_gamma = height - slope * thresholds[0] - math.log(cells)
    return Clumps(float(log_gamma), float(slope), cells, step)
