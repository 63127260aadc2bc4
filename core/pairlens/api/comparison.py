"""Looks beyond one optimum of a pair: at its ties, margins, local matches and DP matrix."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Unpack

from pairlens.alignment.alignment import Alignment, pair_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import solve
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.local_matches import best_local_matches
from pairlens.api.arguments import ModelArgument, ScoringArgument, SequenceArgument
from pairlens.api.optima import OptimalAlignments
from pairlens.api.pairs import Decoding, PairArgument, PairProblem, Strand, as_index_pairs, as_pair
from pairlens.api.weights import MotifArguments
from pairlens.formats.reports.alignments import check_printable, table_scores
from pairlens.formats.reports.methods import methods_paragraph
from pairlens.posterior.pair_posterior import check_posterior
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.pair_analysis import PairAnalysis, PairFigureData
from pairlens.projects.view import ViewState
from pairlens.scoring.decimals import Number
from pairlens.sequences.kinds import Kind
from pairlens.weighting.sweep import Curve


class Comparison:
    """An alignment of a pair, together with the pair's DP matrix.

    Its methods share that matrix, and keep what they compute. `figure` draws a comparison.
    """

    def __init__(self, data: PairFigureData) -> None:
        self.data = data

    @property
    def alignment(self) -> Alignment:
        """The first optimum, unless pins, a project or `with_optimum` chose another alignment."""
        return self.data.displayed.alignment

    @property
    def optimal_score(self) -> Number:
        return self.data.analysis.optimum.score

    def optima(self, *, progress: Progress = ignore_progress) -> OptimalAlignments:
        """Count the optimal alignments, and give access to each."""
        analysis, policy = self.data.analysis, self.data.displayed.policy
        table, ties = analysis.table.get(progress), analysis.ties.get(progress)
        return OptimalAlignments(analysis.optimum, table, ties, policy)

    def with_optimum(
        self, which: int | str, *, seed: int | None = None, progress: Progress = ignore_progress
    ) -> "Comparison":
        """Return the comparison whose alignment is the optimum at an index, or a "random" one."""
        displayed = self.optima(progress=progress).displayed(which, seed)
        return Comparison(replace(self.data, displayed=displayed))

    def margins(self, *, progress: Progress = ignore_progress) -> list[Number | None]:
        """Return for each column the score that it costs to give up its pair; None at a gap."""
        return self.data.analysis.margins.get(progress).of(self.alignment)

    def probabilities(self, *, progress: Progress = ignore_progress) -> list[float | None]:
        """Return for each column the probability that its pair is right; None at a gap."""
        return self.data.analysis.posterior.get(progress).listed(self.alignment)

    def local_matches(self, count: int, *, progress: Progress = ignore_progress) -> list[Alignment]:
        """Return the best local alignments that share no pair (Waterman and Eggert, 1987)."""
        analysis, policy = self.data.analysis, self.data.displayed.policy
        return best_local_matches(analysis.pair, count, policy, analysis.threads, progress)

    def with_local_matches(
        self, count: int, *, progress: Progress = ignore_progress
    ) -> "Comparison":
        """Return the comparison whose DP matrix and dot plot are drawn with its local matches."""
        matches = tuple(
            DisplayedAlignment.of(match, self.data.displayed.policy, None)
            for match in self.local_matches(count, progress=progress)
        )
        return Comparison(replace(self.data, matches=matches))

    def dp_matrix(self, *, progress: Progress = ignore_progress) -> list[list[Number]]:
        """Return the best score of each cell, borders included. The rows belong to A."""
        check_printable(*self.alignment.sequences)
        return table_scores(self.data.analysis.table.get(progress))

    def weight_curve(self, *, progress: Progress = ignore_progress) -> Curve:
        """Return the score, and the number of motifs that are aligned, at a range of weights."""
        return self.data.analysis.curve.get(progress)

    def methods(self, *, progress: Progress = ignore_progress) -> str:
        """Return a paragraph that says how the alignment was made, to paste into a paper."""
        return methods_paragraph(self.data, progress)

    def _repr_html_(self) -> str:
        return self.alignment._repr_html_()

    def __repr__(self) -> str:
        a, b = self.alignment.sequences
        return f"<Comparison of {a.id} with {b.id}: optimal score {self.optimal_score}>"


def compare(
    a: PairArgument,
    b: "SequenceArgument | None" = None,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    kind: Kind | str | None = None,
    decode: Decoding | str | None = None,
    embeddings: ModelArgument = None,
    policy: int | None = None,
    strand: Strand | str = Strand.FORWARD,
    circular: bool = False,
    pins: Iterable[tuple[int, int]] = (),
    forbid: Iterable[tuple[int, int]] = (),
    threads: int | None = None,
    progress: Progress = ignore_progress,
    **motifs: Unpack[MotifArguments],
) -> Comparison:
    """Align a pair as `align` does, and keep its DP matrix for further questions.

    A project gives the alignment that it was saved with: a hand-made version, or the optimum that
    was on show.

    >>> compare("GATTACA", "GATACA", mode="global").margins()
    [18, 9, None, 0, 9, 18, 21.5]
    """
    given = as_pair(a, b, kind)
    pinned, forbidden = as_index_pairs(pins, given), as_index_pairs(forbid, given)
    problem = PairProblem.of(
        given,
        scoring,
        mode,
        strand=strand,
        motifs=motifs,
        embeddings=embeddings,
        circular=circular,
        threads=threads,
        progress=progress,
    )
    view, edits = given.project.view if given.project else ViewState(), given.edits
    if policy is not None:
        view = replace(view, policy=int(TiePolicy.numbered(policy)))
    if strand != Strand.FORWARD or circular or pinned or forbidden:
        view, edits = view.for_another_pair(), None
    if decode is not None:
        decoding = Decoding.named(decode, constrained=bool(pinned or forbidden))
        view, edits = replace(view, most_accurate=decoding is Decoding.POSTERIOR), None
        if view.most_accurate:
            check_posterior(problem.candidates[0])
    order, constrained = view.tie_policy, None
    if pinned or forbidden:
        first_half, second_half = part_of(progress, 0, 0.5), part_of(progress, 0.5, 1)
        constrained = problem.solve_constrained(pinned, forbidden, order, threads, first_half)
        table, optimum = solve(pair_of(constrained[0]), problem.mode, order, threads, second_half)
    else:
        table, optimum = problem.solve(order, threads, progress)
    analysis = PairAnalysis(
        optimum, threads, table=table, weighting=problem.weighting, policy=order
    )
    free = PairFigureData.of(analysis, view)
    if given.project:
        inputs = given.project.inputs
        free = replace(free, annotations=inputs.annotations_of(inputs.regions))
    if constrained is None:
        return Comparison(free.as_saved(edits, part_of(progress, 1, 1)))
    alignment, constraints = constrained
    displayed = DisplayedAlignment.of(alignment, order, None)
    return Comparison(
        replace(free, displayed=displayed, compared=free.displayed, constraints=constraints)
    )


def optima(
    a: PairArgument,
    b: "SequenceArgument | None" = None,
    scoring: ScoringArgument = None,
    mode: Mode | str | None = None,
    *,
    kind: Kind | str | None = None,
    embeddings: ModelArgument = None,
    policy: int | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> OptimalAlignments:
    """Count the optimal alignments of a pair, and give access to each without listing the others.

    >>> ties = optima("GATTACA", "GATACA", mode="global")
    >>> ties.count, ties[1].rows
    (2, ('GATTACA', 'GAT-ACA'))
    """
    aligning, counting = part_of(progress, 0, 0.5), part_of(progress, 0.5, 1)
    found = compare(
        a,
        b,
        scoring,
        mode,
        kind=kind,
        embeddings=embeddings,
        policy=policy,
        threads=threads,
        progress=aligning,
    )
    return found.optima(progress=counting)
