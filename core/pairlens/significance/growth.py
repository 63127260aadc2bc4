"""Tests whether local scores grow linearly with length, which voids their statistics."""

from dataclasses import replace

import numpy as np

from pairlens.alignment.modes import Mode
from pairlens.batches.scorer import Codes, score_targets
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.sequence import Sequence
from pairlens.significance.shuffles import Shuffles, Shuffling

_PROBE_LENGTH, _PROBES = 1500, 16


def grows_linearly(pair: EncodedPair) -> bool:
    """Return whether local scores grow with length, and not with its logarithm.

    They do if random sequences of these compositions score above 0 end to end (Arratia and
    Waterman, 1994).
    """

    def stretched(codes: Codes) -> Codes:
        places = (np.arange(_PROBE_LENGTH) + 0.5) * len(codes) / _PROBE_LENGTH
        return np.bincount(codes).cumsum().searchsorted(places, "right").astype(np.uint8)

    query = Shuffles(stretched(pair.codes_a), Shuffling(), 0, range(1)).fetch(np.arange(1))[0]
    probe = replace(pair, a=Sequence("X" * _PROBE_LENGTH), codes_a=query)
    targets = Shuffles(stretched(pair.codes_b), Shuffling(), 1, range(_PROBES))
    return bool(score_targets(probe, 1, targets, Mode.GLOBAL, 1, lambda _: None).mean() > 0)
