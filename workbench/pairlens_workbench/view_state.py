"""Reads from the panels how the work is being looked at, and puts that back."""

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.counts import digits_of, from_digits
from pairlens.approximate_search.finding import PatternQuery
from pairlens.errors import PairlensError
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.view import TreeViewState, ViewState
from pairlens_workbench.examples import DATABASE, Example

if TYPE_CHECKING:
    from pairlens_workbench.window import Window


class ViewKeeper(QObject):
    """Controls are restored at once; zoom and selection, when there is a table for them; and the
    optimum, when the optima have been counted."""

    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._panels = {
            "ties": window.ties,
            "local": window.matches,
            "counts": window.counts,
            "hand": window.hand_panel,
            "motifs": window.motifs,
        }
        self._awaiting_table: ViewState | None = None
        self._awaiting_ties: ViewState | None = None
        self._lent_word: tuple[PatternQuery, object] | None = None
        self._document.inputs_changed.connect(self._take_back_word)
        self._document.table_changed.connect(self._restore_place)
        self._document.alternatives_changed.connect(self._restore_optimum)

    def capture(self) -> ViewState:
        if waiting := self._awaiting_table or self._awaiting_ties:
            return replace(waiting, figures=self._document.figures)
        window, document = self._window, self._document
        optimum = None if document.result is None else document.result.optimum
        dot_window, dot_threshold = window.dots.chosen
        view = ViewState(
            plot=window.workspace.current.key,
            side_panel=next(
                k for k, p in self._panels.items() if p is window.others.currentWidget()
            ),
            layer=window.table.layer.currentIndex(),
            within=window.table.within.box.value(),
            cameras=tuple(panel.plot.camera.pose for panel in window.plots.values()),
            dot_window=dot_window,
            dot_threshold=dot_threshold,
            other_strand_dots=window.dots.both_strands.isChecked(),
            path_on_dots=window.dots.path.isChecked(),
            colours=window.alignment.colours.currentData(),
            confidence=window.explorer.wants_margins,
            local_matches=window.matches.most.value(),
            policy=int(document.policy),
            optimum=digits_of(1 + (optimum.rank or 0 if optimum else 0)),
            seed=optimum.seed if optimum else None,
            compared_with=document.compared_with,
            selection=(document.selection.start + 1, document.selection.stop)
            if document.selection
            else None,
            top_column=window.alignment.view.top_column + 1,
            row="AB"[document.side],
            features=window.annotator.shows_features,
            hidden_features=window.annotator.hidden,
            stages=window.dots.stages.currentData(),
            pattern_query=window.words.pattern_query,
            pattern_database=None if window.words.path is None else str(window.words.path),
            automaton=window.automaton.chosen,
            tree=window.kin.view,
            event=window.maps.step,
            shuffling=window.shuffler.shuffling,
            figures=document.figures,
        )
        return window.database.view_of(view)

    @property
    def searched(self) -> ProjectInputs | None:
        return self._window.database.searched

    def restore(self, view: ViewState, searched: ProjectInputs | None = None) -> None:
        """A value that makes no sense here is passed over: it is no part of the work."""
        window = self._window
        inputs = self._document.inputs
        self._awaiting_table = view if inputs.has_pair and not inputs.is_of_maps else None
        self._awaiting_ties = None
        self._document.figures = view.figures
        with suppress(PairlensError):
            view.shuffling.check()
            window.shuffler.choose(view.shuffling)
        window.annotator.choose(view.features, view.hidden_features)
        window.matches.most.setValue(min(max(view.local_matches, 1), 100))
        window.kin.restore(view.tree)
        window.maps.go_to(view.event)
        window.workspace.show_key(view.plot)
        window.database.restore(view, searched)
        window.words.restore(view.pattern_query, view.pattern_database)
        window.automaton.restore(view.automaton)
        window.dots.stages.setCurrentIndex(max(window.dots.stages.findData(view.stages), 0))
        window.others.setCurrentWidget(self._panels.get(view.side_panel, window.ties))
        window.table.layer.setCurrentIndex(view.layer % window.table.layer.count())
        window.dots.both_strands.setChecked(view.other_strand_dots)
        window.dots.path.setChecked(view.path_on_dots)
        window.dots.wish_for(view.dot_window, view.dot_threshold)
        window.explorer.want_margins(view.confidence)
        window.ties.policy.setCurrentIndex((view.policy - 1) % len(TiePolicy))
        window.explorer.set_policy(TiePolicy(window.ties.policy.currentData()))

    def show_example(self, example: Example) -> None:
        window = self._window
        window.kin.restore(TreeViewState())
        self._take_back_word(at_once=True)
        window.workspace.show_key(example.plot)
        window.others.setCurrentWidget(self._panels[example.side_panel])
        if example.plot == "bank":
            window.database.restore(ViewState(database=str(DATABASE)), self._document.inputs)
        elif window.database.path == DATABASE:
            window.database.restore(ViewState())
        if example.word:
            window.words.restore(pattern_query := PatternQuery(example.word, 2), None)
            self._lent_word = pattern_query, self._document.inputs.records

    def _take_back_word(self, *, at_once: bool = False) -> None:
        """An example's word leaves with the example, unless it was changed."""
        if (lent := self._lent_word) and (at_once or lent[1] != self._document.inputs.records):
            self._lent_word = None
            if self._window.words.pattern_query.word == lent[0].word:
                self._window.words.restore(PatternQuery(), None)

    def _restore_place(self) -> None:
        if self._document.result is None or (view := self._awaiting_table) is None:
            return
        window = self._window
        self._awaiting_table = None
        if view.within is not None:
            window.table.within.box.setValue(view.within)
        window.alignment.use_scheme(view.colours)
        self._document.compare_with(view.compared_with)
        self._restore_selection(view)
        if view.optimum.isascii() and view.optimum.isdigit() and view.optimum != "1":
            self._awaiting_ties = view
        # After the layout has made room for the axes.
        QTimer.singleShot(0, self, lambda: self._restore_cameras(view))

    def _restore_cameras(self, view: ViewState) -> None:
        if view.top_column is not None:
            self._window.alignment.view.scroll_to(view.top_column - 1)
        for panel, pose in zip(self._window.plots.values(), view.cameras, strict=False):
            panel.plot.camera.look_at(*pose)

    def _restore_selection(self, view: ViewState) -> None:
        first, last = view.selection or (1, 0)
        self._document.select_span(range(max(first - 1, 0), max(last, 0)), int(view.row == "B"))

    def _restore_optimum(self) -> None:
        if (view := self._awaiting_ties) and self._document.alternatives.ties is not None:
            self._awaiting_ties = None

            def then() -> None:
                self._restore_selection(view)
                self._restore_cameras(view)

            self._window.explorer.return_to(from_digits(view.optimum) - 1, view.seed, then)
