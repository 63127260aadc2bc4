"""Collects from the features how the work is being viewed, and restores that from a project."""

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer

from pairlens.alternatives.counts import digits_of
from pairlens.posterior.pair_posterior import posterior_problem
from pairlens.projects.displayed import DisplayedAlignment, restored_path, stored_path
from pairlens.projects.view import ViewState
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import PanelArea
from pairlens_workbench.framework.workspace import Workspace
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.examples import Example
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr


class ViewStateKeeper(QObject):
    """Saves and restores the view state.

    Controls are restored at once, the zoom and the selection when the pair has been aligned, and
    the chosen optimum when the optima have been counted.
    """

    def __init__(
        self,
        document: Document,
        alternatives: AlternativesController,
        workspace: Workspace,
        features: list[WindowFeature],
    ) -> None:
        super().__init__(document)
        self._document, self._alternatives = document, alternatives
        self._workspace, self._features = workspace, features
        self._restored = ViewState()
        """The state that `capture` starts from, so that fields that no feature sets are kept."""
        self._awaiting_table: ViewState | None = None
        self._awaiting_ties: ViewState | None = None

    def follow_results(self) -> None:
        """Call this after the panels exist, so that they have seen each result first."""
        self._document.table_changed.connect(self._restore_selection_and_position)
        self._document.alternatives_changed.connect(self._restore_optimum)

    def capture(self) -> ViewState:
        document, side_panel = self._document, self._workspace.current_list
        if waiting := self._awaiting_table or self._awaiting_ties:
            return self._with_layout(replace(waiting, figures=document.figures))
        optimum = None if document.result is None else document.result.optimum
        selection = document.selection
        view = replace(
            self._restored,
            plot=self._workspace.current.key,
            side_panel=side_panel.key if side_panel else self._restored.side_panel,
            colours=document.colour_scheme.name,
            confidence=self._alternatives.wants_confidence,
            margins=self._alternatives.prefers_margins,
            most_accurate=document.wants_most_accurate,
            model_path=self._model_path(),
            policy=int(document.policy),
            optimum=digits_of(1 + (optimum.rank or 0 if optimum else 0)),
            seed=optimum.seed if optimum else None,
            compared_with=document.compared_with,
            selection=(selection.start + 1, selection.stop) if selection else None,
            row="AB"[document.side],
            figures=document.figures,
        )
        for feature in self._features:
            view = feature.save_state(view)
        return self._with_layout(view)

    def _model_path(self) -> tuple[int, int, str] | None:
        result = self._document.result
        if result is None or result.inputs.settings.embeddings is None:
            return None
        return stored_path(result.selected.alignment)

    def _with_layout(self, view: ViewState) -> ViewState:
        all_rows = self._document.shows_all_rows or self._document.inputs.alignment is None
        return replace(view, editor=replace(view.editor, all_rows=all_rows))

    def restore(self, view: ViewState) -> None:
        inputs = self._document.inputs
        self._restored, self._awaiting_ties = view, None
        self._awaiting_table = view if inputs.has_pair and not inputs.is_of_maps else None
        self._document.figures = view.figures
        self._alternatives.prefers_margins = view.margins
        self._alternatives.want_confidence(view.confidence)
        self._alternatives.set_policy(view.tie_policy)
        self._document.wants_most_accurate = view.most_accurate
        self._document.show_all_rows(view.editor.all_rows)
        for feature in self._features:
            feature.restore_state(view)
        self._workspace.choose_plot(view.plot)
        self._workspace.show_panel(view.side_panel, area=PanelArea.LISTS)

    def show_example(self, example: Example) -> None:
        for feature in self._features:
            feature.show_example(example)
        self._workspace.choose_plot(example.plot)
        self._workspace.show_panel(example.side_panel, area=PanelArea.LISTS)

    def _restore_selection_and_position(self) -> None:
        if self._document.result is None or (view := self._awaiting_table) is None:
            return
        self._awaiting_table = None
        self._document.use_colour_scheme(view.colours)
        self._document.compare_with(view.compared_with)
        is_restored = self._restore_computed(self._document.result, view)
        self._restore_selection(view)
        if view.chosen_rank is not None and not is_restored:
            self._awaiting_ties = view
        # The layout must first make room for the axes.
        QTimer.singleShot(0, self, lambda: self._restore_position(view))

    def _restore_computed(self, result: PairResult, view: ViewState) -> bool:
        """Select the saved alignment if it is no optimum of this DP matrix, and return whether."""
        document, pair = self._document, result.table.pair
        path = view.model_path if result.model_problem else None
        if path and (saved := restored_path(pair, result.table.mode, path)):
            note = tr("As the language model aligned them")
            selected = DisplayedAlignment.of(saved, document.policy, None, note=note)
            document.set_result(result.with_selected(selected))
            return True
        if not view.most_accurate or posterior_problem(pair):
            return False
        if (edits := document.edits) and not edits.version:
            self._alternatives.show_most_accurate()
        return True

    def _restore_position(self, view: ViewState) -> None:
        for feature in self._features:
            feature.restore_position(view)

    def _restore_selection(self, view: ViewState) -> None:
        first, last = view.selection or (1, 0)
        self._document.select_span(
            range(max(first - 1, 0), max(last, 0)),
            self._document.inputs.focus_rows[view.row == "B"],
        )

    def _restore_optimum(self) -> None:
        if (view := self._awaiting_ties) and self._document.alternatives.ties is not None:
            self._awaiting_ties = None

            def then() -> None:
                self._restore_selection(view)
                self._restore_position(view)

            self._alternatives.return_to(view.chosen_rank or 0, view.seed, then)
