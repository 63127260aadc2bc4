"""Compares a pair's score with those of its shuffles (Comet, 1998, equation 5.5)."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.tiling import plan_tiling
from pairlens.batches.scorer import Joined, score_targets
from pairlens.errors import LimitError
from pairlens.progress import Progress, part_of
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import EncodedPair
from pairlens.significance.growth import grows_linearly
from pairlens.significance.gumbel import Gumbel
from pairlens.significance.sample import Sample
from pairlens.significance.shuffles import Shuffles, Shuffling
from pairlens.threads import thread_count

Z_SCORES = "Z-scores"
MAX_CELLS = 10**14
_SHUFFLES_AT_ONCE = 2**15


@dataclass(frozen=True, eq=False)
class Significance:
    """The Z-scores and P-values of a pair's score, as `zscore` returns them.

    If all shuffles of a sequence score the same, the values that depend on them are None, and
    `notices` says so.
    """

    pair: EncodedPair
    mode: Mode
    shuffling: Shuffling
    samples: tuple[Sample, Sample]
    """The scores with A shuffled, and with B shuffled."""
    left_out: str = ""
    """Names the parts of the scoring that the test left out: all but the matrix and affine gaps."""
    is_better_strand: bool = False
    """Whether B's strand was chosen for scoring higher than the other."""

    @property
    def score(self) -> Number:
        return self.pair.unscale(self.samples[0].scaled_observed)

    @property
    def seed(self) -> int:
        return self.shuffling.seed

    @cached_property
    def side(self) -> int:
        """The side that decides, 0 for A: the one with the smaller Z-score, or with none."""
        return min((0, 1), key=lambda k: self.samples[k].z if self.samples[k].varies else -np.inf)

    @property
    def deciding(self) -> Sample | None:
        return sample if (sample := self.samples[self.side]).varies else None

    @property
    def z_a(self) -> float | None:
        return self.samples[0].z if self.samples[0].varies else None

    @property
    def z_b(self) -> float | None:
        return self.samples[1].z if self.samples[1].varies else None

    @property
    def z(self) -> float | None:
        return self.deciding.z if self.deciding else None

    @property
    def z_error(self) -> float | None:
        return self.deciding.z_error if self.deciding else None

    @property
    def p_value(self) -> float | None:
        return 10**self.deciding.log_p if self.deciding else None

    @property
    def empirical_p_value(self) -> float:
        return self.samples[self.side].empirical_p

    @property
    def gumbel(self) -> Gumbel | None:
        return self.deciding.gumbel if self.deciding else None

    @property
    def shuffled_scores(self) -> NDArray[np.float64]:
        """The scores of the shuffles: one row for A and one for B."""
        return np.stack([each.scaled for each in self.samples]) / self.pair.scale

    @property
    def notices(self) -> tuple[str, ...]:

        return (*self.pair.notices, *cautions(self))

    def __repr__(self) -> str:
        return f"<Significance of score {self.score}: Z = {self.z}>"


def study(
    pair: EncodedPair,
    mode: Mode,
    shuffling: Shuffling,
    threads: int | None,
    progress: Progress,
    earlier: Significance | None = None,
) -> Significance:
    """Shuffle each sequence, and test the pair's score under affine gaps and no bonus.

    The shuffles of `earlier`, the same test with another number of shuffles, are reused.
    """
    shuffling.check()
    pair.require_letters(Z_SCORES)
    left_out, pair = pair.beyond_affine_unweighted, earlier.pair if earlier else pair.plain
    check_size(pair, shuffling.shuffles)
    threads, count = thread_count(threads), shuffling.shuffles
    known = min(len(earlier.samples[0]), count) if earlier else 0
    observed = (
        earlier.samples[0].scaled_observed
        if earlier
        else score_of(pair, mode, threads, part_of(progress, 0, 0))
    )
    step, samples = int(np.gcd.reduce(pair.scores, axis=None)), []
    lump = pair.highest if pair.nucleotides and mode is Mode.LOCAL else 0
    for side, codes in enumerate((pair.codes_a, pair.codes_b)):
        scores = np.empty(count, np.int64)
        scores[:known] = earlier.samples[side].scaled[:known] if earlier else 0
        for first in range(known, count, _SHUFFLES_AT_ONCE):
            stop = min(first + _SHUFFLES_AT_ONCE, count)
            share = part_of(progress, (side + first / count) / 2, (side + stop / count) / 2)
            shuffles = Shuffles(codes, shuffling, side, range(first, stop))
            scores[first:stop] = score_targets(pair, side, shuffles, mode, threads, share)
        samples.append(Sample(scores, observed, pair.scale, step, shuffling.seed, lump))
    progress(1)
    return Significance(pair, mode, shuffling, (samples[0], samples[1]), left_out)


def score_of(pair: EncodedPair, mode: Mode, threads: int, progress: Progress) -> int:
    return int(score_targets(pair, 1, Joined.of_one(pair.codes_b), mode, threads, progress)[0])


def check_size(pair: EncodedPair, shuffles: int) -> None:
    plan_tiling(pair)  # refuses scores too large for 64 bits
    if 2 * shuffles * (cells := len(pair.a) * len(pair.b)) > MAX_CELLS:
        raise LimitError(
            f"{shuffles:,} shuffles of each sequence are past the limit of 10^14 cells. "
            f"{MAX_CELLS // (2 * cells):,} would fit, or more with shorter ranges."
        )


_FEW_SHUFFLES, _POOR_FIT, _NOTICEABLE_MISFIT = 100, 0.002, 0.03


def cautions(found: Significance) -> list[str]:
    """Return the warnings that apply to a shuffle test, as sentences for the user."""
    said, names = [], (found.pair.a.id, found.pair.b.id)
    if found.left_out:
        scoring = found.pair.scoring
        said.append(
            f"The score tested is {found.score}, the best without {found.left_out}. It and the "
            f"shuffles have affine gaps of {scoring.gap_open} and {scoring.gap_extend}."
        )
    for name, sample in zip(names, found.samples, strict=True):
        if not sample.varies:
            said.append(
                f"All {len(sample):,} shuffles of {name} score the same, so they give no Z-score: "
                "it is too short or too uniform for this scoring."
            )
    if found.mode is not Mode.LOCAL:
        said.append(
            f"In {found.mode} mode scores do not follow a Gumbel distribution, so the fitted "
            "P-value and the threshold are only a guide. Test the local alignment."
        )
    elif not found.score and found.pair.highest <= 0:
        said = ["No pair of these residues scores above 0, so there is no local score to test."]
    elif _grows_linearly(found.pair):
        said.append(
            "Long random sequences of these compositions would align over their whole length, so "
            "the theory of local scores does not hold. The sequences are short or biased, or the "
            "gaps are cheaper than those of blastp and blastn."
        )
    if found.deciding and _fits_poorly(found.deciding):
        said.append("The Gumbel distribution fits poorly here. Prefer the empirical P-value.")
    if sides_disagree(found):
        said.append(
            f"The two Z-scores disagree. {names[found.side]} still scores high when shuffled, so "
            "much of the score is due to its composition: look for low complexity. The smaller Z "
            "decides."
        )
    if len(found.samples[0]) < _FEW_SHUFFLES:
        said.append(f"With under {_FEW_SHUFFLES} shuffles, even the errors are uncertain.")
    if found.is_better_strand:
        used = "reverse complement" if found.pair.b.reverse else "forward strand"
        said.append(f"B's {used} was the better of two, so double the P-values.")
    return said


def _fits_poorly(sample: Sample) -> bool:
    if sample.as_high >= 20 and abs(sample.log_p - math.log10(sample.empirical_p)) > math.log10(2):
        return True
    checks = sample.checks
    return bool(checks and checks.distance_p < _POOR_FIT and checks.distance > _NOTICEABLE_MISFIT)


def sides_disagree(found: Significance) -> bool:
    a, b = found.samples
    if not (a.varies and b.varies) or len(a) < _FEW_SHUFFLES:
        return False
    return abs(a.z - b.z) > max(2 + max(a.z, b.z) / 4, 3 * math.hypot(a.z_error, b.z_error))


_grows_linearly = lru_cache(maxsize=1)(grows_linearly)
