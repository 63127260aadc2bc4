"""Declares the Automaton tab."""

from dataclasses import replace
from functools import partial

from pairlens.figures.data import FigureData
from pairlens.formats.writing.automata import format_dot
from pairlens.projects.view import ViewState
from pairlens_workbench.features.automaton.controller import AutomatonController
from pairlens_workbench.features.automaton.panel import AutomatonPanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.save_dialog import FileType

_DOT_TYPES = [FileType("dot", "DOT", (".dot", ".gv"))]


class AutomatonFeature(WindowFeature):
    """A pattern's automaton, and the walk of a target on it."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = AutomatonController(context.document, context.jobs)

    def sections(self) -> list[Section]:
        context = self.context
        show = Action(
            "automaton",
            tr("Show a Pattern's Automato&n"),
            partial(context.workspace.show_panel, "automaton"),
        )
        export = Action("dot", tr("Automaton as DOT…"), self._save, enabled=self.figure_data)
        return [
            Section(Menu.ANALYSE, 3, [show], unavailable_reason=context.needs_residues),
            export_section(2, [export]),
        ]

    def create_panels(self) -> list[Panel]:
        self.panel = AutomatonPanel(self.controller, self.context.inspector)
        return [
            Panel(
                PanelArea.PLOTS,
                "automaton",
                self.panel,
                tr("Automaton"),
                under_more=True,
                figure=lambda: "automaton" if self.controller.found else None,
            )
        ]

    def figure_data(self) -> list[FigureData]:
        return [self.controller.found] if self.controller.found else []

    def save_state(self, view: ViewState) -> ViewState:
        return replace(view, automaton=self.controller.view)

    def restore_state(self, view: ViewState) -> None:
        self.panel.show_view(view.automaton)

    def _save(self) -> None:
        if run := self.controller.found:
            self.context.saver.save_as_last(
                "automaton",
                tr("Export the automaton"),
                "automaton",
                _DOT_TYPES,
                lambda *_: (format_dot(run), []),
            )
