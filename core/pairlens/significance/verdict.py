"""What a Z-score means, and when not to trust it, in a biologist's words."""

import math
from functools import lru_cache

from pairlens.alignment.modes import Mode
from pairlens.significance.sample import Sample
from pairlens.significance.significance import Significance
from pairlens.significance.theory import grows_linearly

THRESHOLD = 8
REASON = (
    f"Why {THRESHOLD}: in whole genomes, unrelated proteins follow the law of chance up to a Z of "
    f"6 or 7, and Comet (1998) took {THRESHOLD} for safety. It is meant for local alignments."
)
REMINDER = (
    "Significance is not homology. Repeats and convergence can also beat shuffles, and distant "
    "homologues may not."
)
_FEW_SHUFFLES, _POOR_FIT, _NOTICEABLE_MISFIT = 100, 0.002, 0.03


def verdict(found: Significance) -> tuple[str, str]:
    """A word or two, and a sentence."""
    if (sample := found.deciding) is None:
        return "No verdict", "All shuffles of one sequence score the same, so there is no Z-score."
    z = describe_z(sample)
    if abs(sample.z - THRESHOLD) < 2 * sample.z_error:
        return "Borderline", f"{z}, too near the threshold of {THRESHOLD} to tell. Shuffle more."
    if sample.z >= THRESHOLD:
        return "Significant", f"{z}, above the threshold of {THRESHOLD}: more than chance."
    z += f", below the threshold of {THRESHOLD}"
    if sample.log_p < -2 and sample.empirical_p < 0.02:
        return "Suggestive", f"{z}: rare for one pair, but a bank search finds such by chance."
    return "Not significant", f"{z}: chance could give this score."


def describe_z(sample: Sample) -> str:
    if not sample.varies:
        return "no Z-score"
    places = 1 + (sample.z_error < 0.1)
    return f"Z = {sample.z:z.{places}f} ± {sample.z_error:.{places}f}".replace("-", "−")


def describe_p(sample: Sample) -> str:
    interval = " to ".join(map(from_log, sample.log_p_interval)) + "; extrapolated" * (
        not sample.as_high
    )
    high = f"{sample.as_high:,} of {len(sample):,} shuffles score as high"
    return f"P = {from_log(sample.log_p)} ({interval}); {high}"


def describe_shuffles(found: Significance) -> str:
    shuffling = found.shuffling
    kept = shuffling.describe_kept(nucleotides=found.pair.nucleotides)
    return (
        f"{shuffling.shuffles:,} shuffles of each sequence, keeping {kept}; seed {shuffling.seed}"
    )


def from_log(logarithm: float) -> str:
    """Two digits of a number that may be too small or too large for a float."""
    if -3 <= logarithm < 2:
        return f"{float(f'{10**logarithm:.2g}'):g}"
    digits, carry = f"{10 ** (logarithm % 1):.1e}".split("e")
    return f"{digits}e{math.floor(logarithm) + int(carry)}"


def cautions(found: Significance) -> list[str]:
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
            f"In {found.mode} mode scores do not follow Gumbel's law, so the fitted P-value and "
            "the threshold are only a guide. Test the local alignment."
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
        said.append("Gumbel's law fits these shuffles poorly. Prefer the empirical P-value.")
    if sides_disagree(found):
        said.append(
            f"The two Z-scores disagree. Shuffled, {names[found.side]} still scores high, so its "
            "composition makes much of the score: look for low complexity. The smaller Z decides."
        )
    if len(found.samples[0]) < _FEW_SHUFFLES:
        said.append(f"With under {_FEW_SHUFFLES} shuffles, even the errors are uncertain.")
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
