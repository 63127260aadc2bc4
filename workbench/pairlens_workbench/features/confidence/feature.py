"""Declares the Confidence list of a multiple alignment."""

from functools import partial

from pairlens_workbench.features.confidence.controller import ConfidenceController
from pairlens_workbench.features.confidence.panel import ConfidencePanel
from pairlens_workbench.framework.action import Action, Menu, Section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr


class ConfidenceFeature(WindowFeature):
    """How sure each column and residue of the open multiple alignment is."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = ConfidenceController(context.document, context.jobs, context.editing)

    def sections(self) -> list[Section]:
        context = self.context
        show = partial(context.workspace.show_panel, "confidence", area=PanelArea.LISTS)
        action = Action("least_sure", tr("&Least Sure Stretches"), show)
        return [Section(Menu.ANALYSE, 1, [action], unavailable_reason=context.needs_all_rows)]

    def create_panels(self) -> list[Panel]:
        panel = ConfidencePanel(self.context.document, self.controller)
        return [
            Panel(PanelArea.LISTS, "confidence", panel, tr("Confidence"), layouts=Layout.ALIGNMENT)
        ]
