"""Declares the Stability tab."""

from pairlens.formats.reports.stability import region_rows
from pairlens.stability.regions import unavailable_for
from pairlens_workbench.features.stability.controller import StabilityController
from pairlens_workbench.features.stability.panel import StabilityPanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import PairResults, WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr


class StabilityFeature(WindowFeature):
    """How the optimal alignment depends on the gap costs."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = StabilityController(context.document, context.jobs)

    def sections(self) -> list[Section]:
        context = self.context
        export = Action(
            "list_regions",
            tr("Stable &Regions as CSV…"),
            self._save_regions,
            enabled=context.has_result,
            unavailable_reason=lambda: (
                unavailable_for(result.table.pair) if (result := context.document.result) else ""
            ),
        )
        return [
            Section(
                Menu.ANALYSE, 0, [context.plot_action("stability", tr("Sta&bility"), "Ctrl+4")]
            ),
            export_section(4, [export]),
        ]

    def create_panels(self) -> list[Panel]:
        panel = StabilityPanel(self.controller, self.context.inspector)
        figure = self.context.pair_figure("stability")
        return [Panel(PanelArea.PLOTS, "stability", panel, tr("Stability"), figure=figure)]

    def pair_results(self) -> PairResults:
        return {"mapped": self.controller.current_map}

    def _save_regions(self) -> None:
        if pair := self.context.snapshot.pair_data():
            mapped = pair.analysis.stability
            self.context.saver.save_rows(
                "regions", lambda progress: region_rows(mapped.get(progress))
            )
