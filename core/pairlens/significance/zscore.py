"""The Z-score of a pair, as the library offers it."""

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import as_sequence, prepare_pair
from pairlens.alignment.presets import for_significance
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence, are_nucleotides
from pairlens.significance.shuffles import Shuffling
from pairlens.significance.significance import Significance, study


def zscore(
    a: Sequence | str,
    b: Sequence | str,
    scoring: Scoring | None = None,
    mode: Mode | str = Mode.LOCAL,
    *,
    shuffles: int = 1000,
    keep: str = "composition",
    window: int = 20,
    seed: int = 1,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Significance:
    """Shuffle A so many times, then B, and say where the pair's score stands among theirs.

    The default scoring is that of blastp or blastn. Shuffles `keep` the "composition", that in
    "windows", or the counts of neighbouring "pairs". `threads` never changes the result.
    """
    a, b = as_sequence(a, "A", kind), as_sequence(b, "B", kind)
    pair = prepare_pair(a, b, scoring or for_significance(are_nucleotides(a, b)).scoring())
    return study(pair, Mode.named(mode), Shuffling(shuffles, keep, window, seed), threads, progress)
