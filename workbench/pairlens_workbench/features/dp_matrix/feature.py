"""Declares the DP matrix tab, and the DP matrix of one row against the others."""

from dataclasses import replace
from functools import partial

from pairlens.projects.view import ViewState
from pairlens_workbench.features.dp_matrix.panel import DpMatrixPanel
from pairlens_workbench.features.dp_matrix.placement_controller import PlacementController
from pairlens_workbench.features.dp_matrix.placement_dialog import PlacementDialog
from pairlens_workbench.framework.action import Action, Menu, Section, ViewKind, export_section
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.controls import restore_pose, with_pose

_CAMERA_SLOT = 0


class DpMatrixFeature(WindowFeature):
    """The DP matrix of the aligned pair."""

    placement_dialog: PlacementDialog | None = None

    def sections(self) -> list[Section]:
        context = self.context
        show = Action(
            "table", tr("DP Ma&trix"), partial(context.workspace.show_panel, "table"), keys="Ctrl+1"
        )
        scores = context.list_action("table", tr("DP Ma&trix as CSV…"))
        place = Action(
            "place_row",
            tr("Show the Row's &Best Placements…"),
            self._show_placements,
            enabled=lambda: context.document.selection,
            unavailable_reason=context.needs_all_rows,
            context_menus=ViewKind.ALIGNMENT,
        )
        return [
            Section(Menu.ANALYSE, 0, [show]),
            Section(Menu.ALIGN, 0, [place], order=1),
            export_section(3, [scores], enabled=context.has_result),
        ]

    def create_panels(self) -> list[Panel]:
        context = self.context
        self.panel = DpMatrixPanel(
            context.document, context.jobs, context.alternatives, context.inspector
        )
        plot = self.panel.plot
        context.commands.add_context_menu(plot, ViewKind.PLOT)
        return [
            Panel(
                PanelArea.PLOTS,
                "table",
                self.panel,
                tr("DP matrix"),
                zoom=plot.camera,
                pair_plot=plot,
                figure=context.pair_figure("table"),
                visible_ranges=plot.visible_ranges,
            )
        ]

    def _show_placements(self) -> None:
        context = self.context
        if self.placement_dialog is None:
            controller = PlacementController(context.document, context.jobs, context.editing)
            self.placement_dialog = PlacementDialog(controller, context.jobs, context.parent)
        self.placement_dialog.show()
        self.placement_dialog.raise_()

    def save_state(self, view: ViewState) -> ViewState:
        view = replace(
            view, layer=self.panel.layer.currentIndex(), within=self.panel.within.box.value()
        )
        return with_pose(view, _CAMERA_SLOT, self.panel.plot)

    def restore_state(self, view: ViewState) -> None:
        self.panel.layer.setCurrentIndex(view.layer % self.panel.layer.count())

    def restore_position(self, view: ViewState) -> None:
        if view.within is not None:  # not earlier, since a new scoring matrix resets it
            self.panel.within.box.setValue(view.within)
        restore_pose(view, _CAMERA_SLOT, self.panel.plot)
