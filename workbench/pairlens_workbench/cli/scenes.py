"""Aligns what a command was given, and puts the chosen alignment on show."""

from dataclasses import replace

from pairlens.alignment.alignment import pair_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import solve
from pairlens.motifs.motif import Weighting
from pairlens.progress import Progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.pair_analysis import PairAnalysis, PairFigureData
from pairlens.projects.view import ViewState
from pairlens.scoring.encoding import EncodedPair
from pairlens_workbench.cli.pairs import PairOptions


def optimal_scene(
    pairs: list[EncodedPair],
    mode: Mode,
    view: ViewState,
    threads: int | None,
    progress: Progress,
    weighting: Weighting | None = None,
) -> PairFigureData:
    """Of the pair that scores highest."""
    solutions = (solve(pair, mode, view.tie_policy, threads, progress) for pair in pairs)
    table, optimum = max(solutions, key=lambda solution: solution[1].score)
    return PairFigureData.of(
        PairAnalysis(optimum, threads, table=table, weighting=weighting, policy=view.tie_policy),
        view,
    )


def constrained_scene(
    pairs: list[EncodedPair],
    mode: Mode,
    chosen: PairOptions,
    view: ViewState,
    threads: int | None,
    progress: Progress,
    weighting: Weighting | None = None,
) -> PairFigureData:
    alignment = chosen.best_constrained(pairs, mode, view.tie_policy, threads, progress)
    pair = pair_of(alignment)
    free = optimal_scene([pair], mode, view, threads, progress, weighting)
    return replace(
        free,
        compared=free.displayed,
        displayed=DisplayedAlignment.of(alignment, view.tie_policy, None),
        constraints=chosen.constraints(pair),
    )
