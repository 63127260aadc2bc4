"""Finds the alternatives to the optimal alignment, and displays the one that is chosen.

Nothing here fills the DP matrix again.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.traceback import trace_back
from pairlens.alternatives.local_matches import best_local_matches
from pairlens.alternatives.margins import Margins, find_margins
from pairlens.alternatives.optima import Optima, find_ties
from pairlens.posterior.pair_posterior import posterior_problem
from pairlens.progress import Progress
from pairlens.projects.displayed import DisplayedAlignment, draw_optimum
from pairlens.projects.pair_analysis import CELLS_WITHOUT_ASKING
from pairlens.significance.e_values import e_values
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr

_SECONDS_UNASKED = 3


class AlternativesController(QObject):
    """Counts the optima, computes the confidence and local matches, and steps between them."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document = document
        self._counting, self._weighing, self._matching = Job(jobs), Job(jobs), Job(jobs)
        self._showing, self._summing = Job(jobs), Job(jobs)
        self._target = 0
        self.wants_confidence = True
        self.prefers_margins = False
        """Whether the confidence track is to show margins, and not probabilities."""
        self._matches_wanted = 0
        for job, topic in (
            (self._counting, "ties"),
            (self._weighing, "margins"),
            (self._summing, "probabilities"),
            (self._matching, "matches"),
            (self._showing, "showing"),
        ):
            job.failed.connect(partial(self._report, topic))
            job.stopped.connect(document.alternatives_changed)
        document.table_changed.connect(self._start_afresh)
        document.match_clicked.connect(self.show_match)

    @property
    def is_counting(self) -> bool:
        return self._counting.busy

    @property
    def is_matching(self) -> bool:
        return self._matching.busy

    @property
    def has_track(self) -> bool:
        return self._weighing.busy or self._document.alternatives.margins is not None

    @property
    def shows_probabilities(self) -> bool:
        """Whether the confidence track has probabilities. Where they would be slow, it has margins
        until they are asked for."""
        is_known = self._summing.busy or self._document.alternatives.posterior is not None
        return is_known and not self.prefers_margins

    def _start_afresh(self) -> None:
        for job in (self._counting, self._weighing, self._summing, self._matching, self._showing):
            job.cancel()
        for topic in ("ties", "margins", "probabilities", "matches", "showing"):
            self._document.say(topic, None)
        self._target = 0
        if result := self._document.result:
            if result.optimum.policy != self._document.policy:  # it was changed meanwhile
                self.return_to(0)
            self.count()
            if self._is_quick(1):
                self.want_confidence(self.wants_confidence)
            self.want_matches(self._matches_wanted)

    def _is_quick(self, fills: int) -> bool:
        result = self._document.result
        return result is not None and fills * result.cells <= CELLS_WITHOUT_ASKING

    def _report(self, topic: str, error: str) -> None:
        self._document.report_error(topic, error)
        self._document.alternatives_changed.emit()

    def _store(self, name: str, value: Any) -> None:
        self._document.set_alternatives(replace(self._document.alternatives, **{name: value}))

    def count(self) -> None:
        if (result := self._document.result) and self._document.is_affine_unweighted:
            work = partial(find_ties, result.table)
            self._counting.submit(tr("Counting optima"), work, partial(self._store, "ties"))
            self._document.alternatives_changed.emit()

    def want_confidence(self, wanted: bool) -> None:
        self.wants_confidence, document = wanted, self._document
        self._weighing.cancel()
        self._summing.cancel()
        if wanted and (result := document.result) and document.is_affine_unweighted:
            label = tr("Computing margins")
            self._weighing.submit(label, partial(_margins, result), partial(self._store, "margins"))
            if result.seconds_for_probabilities <= _SECONDS_UNASKED or result.posterior.known:
                self._sum_probabilities(result)
        document.set_alternatives(replace(document.alternatives, margins=None, posterior=None))

    def choose_track(self, *, margins: bool) -> None:
        """Show margins or probabilities in the confidence track, however long they take."""
        self.prefers_margins = margins
        if not self.has_track:
            self.want_confidence(True)
        if not margins and not self.shows_probabilities and (result := self._document.result):
            self._sum_probabilities(result)
        self._document.alternatives_changed.emit()

    def _sum_probabilities(self, result: PairResult) -> None:
        label, store = tr("Computing probabilities"), partial(self._store, "posterior")
        self._summing.submit(label, result.posterior.get, store)

    def probabilities_problem(self) -> str:
        result = self._document.result
        return "" if result is None else posterior_problem(result.table.pair)

    def show_most_accurate(self) -> None:
        if result := self._document.result:
            self._showing.submit(tr("Computing probabilities"), result.most_accurate, self._accept)

    def want_matches(self, most: int, *, however_long: bool = False) -> None:
        self._matches_wanted, document = most, self._document
        self._matching.cancel()
        is_wanted = (
            most > 0 and document.is_affine_unweighted and (however_long or self._is_quick(most))
        )
        if is_wanted and document.result:
            work = partial(_matches, document.result, most, document.policy)
            label = tr("Finding local matches")
            self._matching.submit(label, work, self._accept_matches)
        self._store("e_values", None)
        self._store("matches", None)

    def _accept_matches(self, matches: tuple[DisplayedAlignment, ...]) -> None:
        self._store("matches", matches)
        if matches and (result := self._document.result):
            scores = [float(each.alignment.score) for each in matches]
            work = partial(e_values, result.table.pair, scores)
            self._matching.submit(tr("Shuffling"), work, partial(self._store, "e_values"))

    def set_policy(self, policy: TiePolicy) -> None:
        self._document.policy = policy
        self.go_to(0)

    def go_to(self, rank: int, seed: int | None = None) -> None:
        """Display the optimum of this rank. `seed` is the seed that drew it, if it is random."""
        if work := self._fetching(rank, seed):
            self._show(work)

    def return_to(
        self, rank: int, seed: int | None = None, then: Callable[[], None] = lambda: None
    ) -> None:
        """Select the optimum of this rank, but leave any hand-made version on display."""

        def accept(displayed: DisplayedAlignment) -> None:
            if result := self._document.result:
                self._document.set_result(result.with_selected(displayed))
                then()

        if work := self._fetching(rank, seed):
            self._showing.submit(tr("Tracing back"), work, accept)

    def _fetching(
        self, rank: int, seed: int | None
    ) -> Callable[[Progress], DisplayedAlignment] | None:
        """Return the work that traces this optimum. Until the optima are counted, only the first
        can be reached."""
        result, policy = self._document.result, self._document.policy
        if optima := self._document.alternatives.optima:
            self._target = rank = min(max(rank, 0), optima.count - 1)
            note = "" if seed is None else tr("Optimal, drawn with seed {0}").format(seed)
            return lambda _: replace(
                DisplayedAlignment.of_rank(optima, rank, policy, seed), note=note
            )
        self._target = 0
        if result is None:
            return None
        return lambda progress: DisplayedAlignment.of(
            trace_back(result.table, policy, progress), policy, 0
        )

    def step(self, by: int) -> None:
        """Move `by` ranks, and scroll to the stretch that changes.

        The step starts from the target of the last request, so that no quick key press is lost.
        From a suboptimal alignment, any step returns to the last optimum.
        """
        result, optima, start = (
            self._document.result,
            self._document.alternatives.optima,
            self._target,
        )
        if (
            result is None
            or optima is None
            or not optima.stretches
            or (result.displayed.rank is None and self._document.inputs.alignment is None)
        ):
            self.go_back()
            return
        self._target = rank = min(max(start + by, 0), optima.count - 1)
        policy = self._document.policy

        def work(progress: Progress) -> tuple[DisplayedAlignment, int]:
            old, new = optima.choices_at(start), optima.choices_at(rank)
            changed = max(
                (place for place in range(len(new)) if old[place] != new[place]), default=0
            )
            return _optimum(optima, new, policy), changed

        self._showing.submit(tr("Tracing back"), work, self._accept_pick)

    def go_back(self) -> None:
        self.go_to(self._target)

    def go_to_last(self) -> None:
        if optima := self._document.alternatives.optima:
            self.go_to(optima.count - 1)

    def go_to_random(self) -> None:
        if optima := self._document.alternatives.optima:
            self.go_to(*draw_optimum(optima))

    def pick_variant(self, place: int, choice: int) -> None:
        self._pick(lambda *_: (place, choice))

    def pick_move(self, move: tuple[int, int, int]) -> None:
        self._pick(lambda optima, choices, policy: optima.choosing_move(choices, move, policy))

    def _pick(self, choose: Callable[[Optima, list[int], TiePolicy], tuple[int, int]]) -> None:
        document = self._document
        if document.result is None or (optima := document.alternatives.optima) is None:
            return
        displayed, policy = document.result.optimum, document.result.optimum.policy

        def work(progress: Progress) -> tuple[DisplayedAlignment, int]:
            choices = [displayed.choice(place) or 0 for place in range(len(optima.stretches))]
            place, choice = choose(optima, choices, policy)
            choices[place] = choice
            return _optimum(optima, tuple(choices), policy), place

        self._showing.submit(tr("Tracing back"), work, self._accept_pick)

    def _accept_pick(self, picked: tuple[DisplayedAlignment, int]) -> None:
        self._accept(picked[0])
        self._document.choose_stretch(picked[1])

    def show_through(self, i: int, j: int) -> None:
        document, policy = self._document, self._document.policy
        if (result := document.result) is None or min(i, j) < 1:
            return
        optima, (a, b) = document.alternatives.optima, result.displayed.alignment.sequences
        note = tr("Best through A {0:,} with B {1:,}")
        note = note.format(a.position(i - 1), b.position(j - 1))

        def work(progress: Progress) -> DisplayedAlignment:
            alignment = result.near.get(progress).alignment_through(i, j, policy)
            return _ranked(alignment, result, optima, policy, note)

        self._show(work)

    def show_match(self, place: int) -> None:
        document, policy = self._document, self._document.policy
        if (result := document.result) and (matches := document.alternatives.matches):
            optima, note = (
                document.alternatives.optima,
                tr("Local match {0}").format(place + 1),
            )
            match = matches[place].alignment
            self._showing.submit(
                tr("Tracing back"),
                lambda _: _ranked(match, result, optima, policy, note),
                self._accept_match,
            )

    def _accept_match(self, displayed: DisplayedAlignment) -> None:
        self._document.clear_selection()
        self._accept(displayed)

    def _show(self, work: Callable[[Progress], DisplayedAlignment]) -> None:
        self._showing.submit(tr("Tracing back"), work, self._accept)

    def _accept(self, displayed: DisplayedAlignment) -> None:
        self._target = self._target if displayed.rank is None else displayed.rank
        self._document.show(displayed)


def _optimum(
    optima: Optima, choices: tuple[int, ...], policy: TiePolicy, note: str = ""
) -> DisplayedAlignment:
    return DisplayedAlignment.of(
        optima.alignment(choices, policy), policy, optima.rank_of(choices), choices, note
    )


def _ranked(
    alignment: Alignment, result: PairResult, optima: Optima | None, policy: TiePolicy, note: str
) -> DisplayedAlignment:
    """Give an alignment its rank among the optima, if it turns out to be one of them."""
    choices = None
    if optima is not None and alignment.score == result.optimal_score:
        choices = optima.choices_of(alignment, policy)
    if optima is None or choices is None:
        return DisplayedAlignment.of(alignment, policy, None, note=note)
    return DisplayedAlignment.of(alignment, policy, optima.rank_of(choices), choices, note)


def _margins(result: PairResult, progress: Progress) -> Margins:
    return find_margins(result.near.get(progress), result.optimum.alignment, progress)


def _matches(
    result: PairResult, most: int, policy: TiePolicy, progress: Progress
) -> tuple[DisplayedAlignment, ...]:
    matches = best_local_matches(result.table.pair, most, policy, progress=progress)
    return tuple(DisplayedAlignment.of(match, policy, None) for match in matches)
