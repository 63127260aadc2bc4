"""Declares the dot plot tab."""

from dataclasses import replace

from pairlens.projects.view import ViewState
from pairlens_workbench.features.dot_plot.controller import DotPlotController
from pairlens_workbench.features.dot_plot.panel import DotPlotPanel
from pairlens_workbench.framework.action import Menu, Section, ViewKind
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.controls import restore_pose, with_pose

_CAMERA_SLOT = 1


class DotPlotFeature(WindowFeature):
    """The dot plot of the aligned pair."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = DotPlotController(context.document, context.jobs)

    def sections(self) -> list[Section]:
        return [
            Section(Menu.ANALYSE, 0, [self.context.plot_action("dots", tr("&Dot Plot"), "Ctrl+2")])
        ]

    def create_panels(self) -> list[Panel]:
        context = self.context
        self.panel = DotPlotPanel(
            context.document, context.jobs, self.controller, context.inspector
        )
        plot = self.panel.plot
        context.commands.add_context_menu(plot, ViewKind.PLOT)
        return [
            Panel(
                PanelArea.PLOTS,
                "dots",
                self.panel,
                tr("Dot plot"),
                zoom=plot.camera,
                pair_plot=plot,
                figure=context.pair_figure("dotplot"),
                visible_ranges=plot.visible_ranges,
            )
        ]

    def save_state(self, view: ViewState) -> ViewState:
        window, threshold = self.controller.window_and_threshold or (None, None)
        view = replace(
            view,
            dot_window=window,
            dot_threshold=threshold,
            other_strand_dots=self.controller.both_strands,
            path_on_dots=self.panel.path.isChecked(),
            stages=self.controller.heuristic,
        )
        return with_pose(view, _CAMERA_SLOT, self.panel.plot)

    def restore_state(self, view: ViewState) -> None:
        self.panel.stages.setCurrentIndex(max(self.panel.stages.findData(view.stages), 0))
        self.panel.both_strands.setChecked(view.other_strand_dots)
        self.panel.path.setChecked(view.path_on_dots)
        self.controller.use_for_next_pair(view.dot_window, view.dot_threshold)

    def restore_position(self, view: ViewState) -> None:
        restore_pose(view, _CAMERA_SLOT, self.panel.plot)
