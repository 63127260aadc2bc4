"""What a Z-score means, and when not to trust it, in a biologist's words."""

import math
from functools import lru_cache

from pairlens.alignment.modes import Mode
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
        return "No verdict", "Shuffling does not change the score, so there is no Z-score."
    z = f"Z = {sample.z:.1f} ± {sample.z_error:.1f}".replace("-", "−")
    if abs(sample.z - THRESHOLD) < 2 * sample.z_error:
        return "Borderline", f"{z}, too near the threshold of {THRESHOLD} to tell. Shuffle more."
    if sample.z >= THRESHOLD:
        return (
            "Significant",
            f"{z}, above the threshold of {THRESHOLD}. Chance does not explain it.",
        )
    if sample.log_p < -2:
        return "Suggestive", (
            f"{z}, below the threshold of {THRESHOLD}. Rare for one pair chosen beforehand, but "
            "a search of a bank finds such scores by chance."
        )
    share = (
        f"{100 * sample.as_high / len(sample):.2g} %"
        if sample.as_high < 0.99 * len(sample)
        else "Nearly all"
    )
    return "Not significant", f"{z}. {share} of the shuffles score as high."


def cautions(found: Significance) -> list[str]:
    said, names = [], (found.pair.a.id, found.pair.b.id)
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
    elif _grows_linearly(found.pair):
        said.append(
            "At these costs random sequences align over their whole length, so the theory of "
            "local scores does not hold. Raise the gap costs."
        )
    elif (checks := found.deciding and found.deciding.checks) and (
        checks.distance_p < _POOR_FIT and checks.distance > _NOTICEABLE_MISFIT
    ):
        said.append("Gumbel's law fits these shuffles poorly. Prefer the empirical P-value.")
    if sides_disagree(found):
        said.append(
            f"The two Z-scores disagree. Shuffled, {names[found.side]} scores nearly as well, so "
            "its composition makes much of the score: look for low complexity. The smaller counts."
        )
    if len(found.samples[0]) < _FEW_SHUFFLES:
        said.append(f"With under {_FEW_SHUFFLES} shuffles, even the errors are uncertain.")
    return said


def sides_disagree(found: Significance) -> bool:
    a, b = found.samples
    if not (a.varies and b.varies):
        return False
    return abs(a.z - b.z) > max(2 + max(a.z, b.z) / 4, 3 * math.hypot(a.z_error, b.z_error))


_grows_linearly = lru_cache(maxsize=1)(grows_linearly)
