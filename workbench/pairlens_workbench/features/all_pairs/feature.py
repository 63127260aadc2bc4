"""Declares the All pairs tab."""

from pairlens.figures.data import FigureData
from pairlens_workbench.features.all_pairs.controller import AllPairsController
from pairlens_workbench.features.all_pairs.panel import AllPairsPanel
from pairlens_workbench.framework.action import Action, Menu, Section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr


class AllPairsFeature(WindowFeature):
    """The Z-scores of all the pairs of a database, against those of shuffled sequences."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = AllPairsController(context.document, context.jobs)

    def sections(self) -> list[Section]:
        compare = Action("all_pairs", tr("&Compare All Pairs…"), self._choose_files)
        return [Section(Menu.ANALYSE, 2, [compare], unavailable_reason=self.context.needs_residues)]

    def create_panels(self) -> list[Panel]:
        self.panel = AllPairsPanel(self.controller, self.context.inspector)
        return [
            Panel(
                PanelArea.PLOTS,
                "pairs",
                self.panel,
                tr("All pairs"),
                under_more=True,
                figure=lambda: self.panel.kind.currentData() if self.controller.found else None,
            )
        ]

    def figure_data(self) -> list[FigureData]:
        return [self.controller.found] if self.controller.found else []

    def _choose_files(self) -> None:
        self.context.workspace.show_panel("pairs")
        self.panel.choose_files()
