"""Declares the Ties, Local and Counts lists."""

from dataclasses import replace

from pairlens.projects.view import ViewState
from pairlens_workbench.features.alternatives.counts_controller import CountsController
from pairlens_workbench.features.alternatives.counts_panel import CountsPanel
from pairlens_workbench.features.alternatives.matches_panel import MatchesPanel
from pairlens_workbench.features.alternatives.ties_panel import TiesPanel
from pairlens_workbench.features.alternatives.variants_controller import VariantsController
from pairlens_workbench.framework.action import Section, export_section
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr


class AlternativesFeature(WindowFeature):
    """The other optimal alignments, and the best local matches."""

    def sections(self) -> list[Section]:
        context = self.context
        lists = [
            context.list_action("stretches", tr("T&ied Stretches as CSV…")),
            context.list_action("matches", tr("&Local Matches as CSV…")),
        ]
        return [
            export_section(
                4,
                lists,
                enabled=context.has_result,
                unavailable_reason=lambda: context.document.unavailable_reason(tr("These lists")),
            )
        ]

    def create_panels(self) -> list[Panel]:
        document, jobs, alternatives = (
            self.context.document,
            self.context.jobs,
            self.context.alternatives,
        )
        self.ties = TiesPanel(document, alternatives, VariantsController(document, jobs))
        self.matches = MatchesPanel(document, alternatives)
        counts = CountsPanel(document, CountsController(document, jobs))
        return [
            Panel(PanelArea.LISTS, "ties", self.ties, tr("Ties"), layouts=Layout.PAIR),
            Panel(PanelArea.LISTS, "local", self.matches, tr("Local"), layouts=Layout.PAIR),
            Panel(PanelArea.LISTS, "counts", counts, tr("Counts"), layouts=Layout.PAIR),
        ]

    def save_state(self, view: ViewState) -> ViewState:
        return replace(view, local_matches=self.matches.most.value())

    def restore_state(self, view: ViewState) -> None:
        self.matches.most.setValue(min(max(view.local_matches, 1), self.matches.most.maximum()))
        self.ties.policy.setCurrentIndex(self.ties.policy.findData(int(view.tie_policy)))
