"""Puts a Z-score and its P-value into words."""

import math

from pairlens.significance.sample import Sample
from pairlens.significance.significance import (
    Significance,
)

THRESHOLD = 8
REASON = (
    f"A Z-score above {THRESHOLD} counts as significant. Among whole genomes, chance explains "
    f"Z-scores up to 6 or 7, so Comet (1998) chose {THRESHOLD} to be safe. This threshold is meant "
    "for local alignments."
)
REMINDER = (
    "Significance is not homology. Repeats and convergence can also beat shuffles, and distant "
    "homologues may not."
)


def verdict(found: Significance) -> tuple[str, str]:
    """Return a short verdict, such as "Significant", and a sentence that explains it."""
    if (sample := found.deciding) is None:
        return "No verdict", "All shuffles of one sequence score the same, so there is no Z-score."
    z = describe_z(sample)
    if abs(sample.z - THRESHOLD) < 2 * sample.z_error:
        return "Borderline", f"{z}, too near the threshold of {THRESHOLD} to tell. Shuffle more."
    if sample.z >= THRESHOLD:
        return "Significant", f"{z}, above the threshold of {THRESHOLD}: more than chance."
    z += f", below the threshold of {THRESHOLD}"
    if sample.log_p < -2 and sample.empirical_p < 0.02:
        return "Suggestive", f"{z}: rare for one pair, but a database search finds this by chance."
    return "Not significant", f"{z}: chance could give this score."


def describe_z(sample: Sample) -> str:
    if not sample.varies:
        return "no Z-score"
    places = 2 if sample.z_error < 0.1 else 1
    return f"Z = {sample.z:z.{places}f} ± {sample.z_error:.{places}f}".replace("-", "−")


def describe_p(sample: Sample) -> str:
    interval = " to ".join(map(from_log, sample.log_p_interval))
    if not sample.as_high:
        interval += "; extrapolated"
    high = f"{sample.as_high:,} of {len(sample):,} shuffles score as high"
    return f"P = {from_log(sample.log_p)} ({interval}); {high}"


def describe_shuffles(found: Significance) -> str:
    shuffling = found.shuffling
    kept = shuffling.describe_kept(nucleotides=found.pair.nucleotides)
    return (
        f"{shuffling.shuffles:,} shuffles of each sequence, keeping {kept}; seed {shuffling.seed}"
    )


def from_log(logarithm: float) -> str:
    """Format a number to two digits from its log10. It may be too small or large for a float."""
    if -3 <= logarithm < 2:
        return f"{float(f'{10**logarithm:.2g}'):g}"
    digits, carry = f"{10 ** (logarithm % 1):.1e}".split("e")
    return f"{digits}e{math.floor(logarithm) + int(carry)}"
