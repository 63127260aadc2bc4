"""Theoretical statistics of a pair's local score, to compare with its shuffles."""

from dataclasses import dataclass, replace

import numpy as np

from pairlens.alignment.modes import Mode
from pairlens.progress import Progress, part_of
from pairlens.scoring.decimals import Number
from pairlens.significance.clumps import Clumps, estimate_by_declumping, estimate_directly
from pairlens.significance.karlin import KarlinAltschul, karlin_altschul
from pairlens.significance.significance import Significance, score_of
from pairlens.threads import thread_count

DECLUMPED_WITHOUT_ASKING = 10**7
"""The number of cells up to which the declumping estimate is made by default."""


@dataclass(frozen=True, slots=True)
class Theory:
    """The Karlin-Altschul statistics without gaps, and two fits of the Poisson model with gaps."""

    ungapped: KarlinAltschul | None = None
    ungapped_score: Number = 0
    direct: Clumps | None = None
    declumped: Clumps | None = None


def find_theory(
    found: Significance, threads: int | None, progress: Progress, *, declump: bool | None = None
) -> Theory:
    """Compute the theoretical statistics. They exist only in local mode."""
    if found.mode is not Mode.LOCAL:
        return Theory()
    pair, sample, cells = found.pair, found.deciding, len(found.pair.a) * len(found.pair.b)
    shares = (np.bincount(codes).astype(float) for codes in (pair.codes_a, pair.codes_b))
    # No alignment gains by a gap that costs more than the best one scores.
    gapless = replace(pair, gap_open=found.samples[0].scaled_observed + 1, gap_extend=0)
    theory = Theory(
        karlin_altschul(pair.scores, pair.scale, *shares),
        pair.unscale(
            score_of(gapless, Mode.LOCAL, thread_count(threads), part_of(progress, 0, 0.1))
        ),
        estimate_directly(sample, cells) if sample else None,
    )
    if sample and (cells <= DECLUMPED_WITHOUT_ASKING if declump is None else declump):
        share = part_of(progress, 0.1, 1)
        declumped = estimate_by_declumping(pair, found.side, found.shuffling, sample.step, share)
        return replace(theory, declumped=declumped)
    return theory
