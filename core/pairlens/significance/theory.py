"""What the models of local scores say about a pair, beside its shuffles."""

from dataclasses import dataclass, replace

import numpy as np

from pairlens.alignment.modes import Mode
from pairlens.batches.scorer import Codes, score_targets
from pairlens.progress import Progress, part_of
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.sequence import Sequence
from pairlens.significance.clumps import Clumps, estimate_by_declumping, estimate_directly
from pairlens.significance.karlin import KarlinAltschul, karlin_altschul
from pairlens.significance.shuffles import Shuffles, Shuffling
from pairlens.significance.significance import Significance, score_of
from pairlens.threads import thread_count

DECLUMPED_WITHOUT_ASKING = 10**7
"""Cells."""
_PROBE_LENGTH, _PROBES = 1500, 16


@dataclass(frozen=True, slots=True)
class Theory:
    ungapped: KarlinAltschul | None = None
    ungapped_score: Number = 0
    direct: Clumps | None = None
    declumped: Clumps | None = None


def find_theory(
    found: Significance, threads: int | None, progress: Progress, *, declump: bool | None = None
) -> Theory:
    """There is none for other modes than local."""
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


def grows_linearly(pair: EncodedPair) -> bool:
    """Local scores grow with length, and not with its logarithm, if random sequences of these
    compositions score above 0 end to end (Arratia and Waterman, 1994)."""

    def stretched(codes: Codes) -> Codes:
        places = (np.arange(_PROBE_LENGTH) + 0.5) * len(codes) / _PROBE_LENGTH
        return np.bincount(codes).cumsum().searchsorted(places, "right").astype(np.uint8)

    query = Shuffles(stretched(pair.codes_a), Shuffling(), 0, range(1)).fetch(np.arange(1))[0]
    probe = replace(pair, a=Sequence("X" * _PROBE_LENGTH), codes_a=query)
    targets = Shuffles(stretched(pair.codes_b), Shuffling(), 1, range(_PROBES))
    return bool(score_targets(probe, 1, targets, Mode.GLOBAL, 1, lambda _: None).mean() > 0)
