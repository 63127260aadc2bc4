"""Declares the Pattern search tab."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from pairlens.approximate_search.finding import PatternQuery
from pairlens.formats.reports.pattern_hits import pattern_hit_rows
from pairlens.projects.view import ViewState
from pairlens_workbench.features.pattern_search.controller import PatternSearchController
from pairlens_workbench.features.pattern_search.panel import PatternSearchPanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.examples import Example
from pairlens_workbench.model.translation import tr

_ERRORS_IN_EXAMPLES = 2


class PatternSearchFeature(WindowFeature):
    """Approximate search for a pattern. Its hits are also marked on the pair."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = PatternSearchController(context.document, context.jobs)
        self._example: Example | None = None
        self._example_records: object = None
        context.document.inputs_changed.connect(self._follow_records)

    def sections(self) -> list[Section]:
        context = self.context
        show = Action(
            "find_pattern",
            tr("&Find a Pattern with Errors"),
            partial(context.workspace.show_panel, "find"),
            keys="Ctrl+Shift+F",
        )
        export = Action("pattern_hits", tr("Pattern Hits…"), self._save_hits)
        return [
            Section(Menu.ANALYSE, 3, [show], unavailable_reason=context.needs_residues),
            export_section(
                2, [export], enabled=lambda: context.document.overlays.pattern_hits is not None
            ),
        ]

    def create_panels(self) -> list[Panel]:
        self.panel = PatternSearchPanel(self.controller, self.context.inspector)
        return [Panel(PanelArea.PLOTS, "find", self.panel, tr("Pattern search"), under_more=True)]

    def save_state(self, view: ViewState) -> ViewState:
        path = self.controller.path
        return replace(
            view,
            pattern_query=self.controller.query,
            pattern_database=None if path is None else str(path),
        )

    def restore_state(self, view: ViewState) -> None:
        database = view.pattern_database
        self.panel.show_query(view.pattern_query, None if database is None else Path(database))

    def show_example(self, example: Example) -> None:
        self._remove_example_pattern()
        if example.pattern:
            self.panel.show_query(PatternQuery(example.pattern, _ERRORS_IN_EXAMPLES), None)
            self._example, self._example_records = example, self.context.document.inputs.records

    def _follow_records(self) -> None:
        if self._example and self._example_records != self.context.document.inputs.records:
            self._remove_example_pattern()

    def _remove_example_pattern(self) -> None:
        """Clear the pattern that an example set, unless the user has changed it."""
        example, self._example = self._example, None
        if example and self.controller.query.word == example.pattern:
            self.panel.show_query(PatternQuery(), None)

    def _save_hits(self) -> None:
        if found := self.context.document.overlays.pattern_hits:
            self.context.saver.save_rows("found", lambda _: pattern_hit_rows(found))
