"""Tests whether chance could give the score of a pair."""

from dataclasses import replace

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import for_significance
from pairlens.api.arguments import ScoringArgument, SequenceArgument
from pairlens.api.pairs import PairArgument, PairProblem, Strand, as_pair
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import are_nucleotides
from pairlens.significance.shuffles import Shuffling
from pairlens.significance.significance import Significance, check_size, score_of, study
from pairlens.threads import thread_count


def zscore(
    a: PairArgument,
    b: "SequenceArgument | None" = None,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    shuffles: int | None = None,
    keep: str | None = None,
    window: int | None = None,
    seed: int | None = None,
    strand: Strand | str = Strand.FORWARD,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Significance:
    """Shuffle A so many times, then B, and say where the pair's score stands among theirs.

    The defaults are local mode, the scoring of blastp or blastn, 1,000 shuffles and seed 1, or
    else what a project saved. Shuffles `keep` the "composition", the composition in "windows" of
    20 residues, or the counts of neighbouring "pairs". `threads` never changes the result.
    """
    given = as_pair(a, b, kind)
    saved = given.project.view.shuffling if given.project else Shuffling()
    shuffling = Shuffling(
        shuffles=saved.shuffles if shuffles is None else shuffles,
        keep=saved.keep if keep is None else keep,
        window=saved.window if window is None else window,
        seed=saved.seed if seed is None else seed,
    )
    shuffling.check()
    default = for_significance(are_nucleotides(given.a, given.b))
    problem = PairProblem.of(
        given, scoring, mode, strand=strand, motifs={}, default=default, progress=progress
    )
    pair, mode = problem.candidates[0], problem.mode
    if len(problem.candidates) == 1:
        return study(pair, mode, shuffling, threads, progress)
    check_size(pair.plain, shuffling.shuffles)
    count, pulse = thread_count(threads), part_of(progress, 0, 0)
    pair = max(problem.candidates, key=lambda each: score_of(each.plain, mode, count, pulse))
    return replace(study(pair, mode, shuffling, threads, progress), is_better_strand=True)
