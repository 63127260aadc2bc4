"""Declares the Motifs list, the Motif weights tab and the Motifs submenu."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from pairlens.motifs.motif import Motif
from pairlens_workbench.features.motifs.controller import MotifController
from pairlens_workbench.features.motifs.motif_dialog import MotifDialog
from pairlens_workbench.features.motifs.panel import MotifsPanel
from pairlens_workbench.features.motifs.prosite_dialog import PrositeDialog
from pairlens_workbench.features.motifs.row_counts_controller import RowCountsController
from pairlens_workbench.features.motifs.survey_dialog import SurveyDialog
from pairlens_workbench.features.motifs.weights_controller import WeightsController
from pairlens_workbench.features.motifs.weights_panel import WeightsPanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import PairResults, WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr


class MotifsFeature(WindowFeature):
    """The motifs of the pair, or of all the rows of a multiple alignment."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = MotifController(context.document, context.jobs)
        self.weights = WeightsController(context.document, context.jobs, self.controller)

    def sections(self) -> list[Section]:
        context, controller = self.context, self.controller
        listing = [
            Action(
                "add_motif", tr("&Add a Motif…"), partial(self._edit, None), keys="Ctrl+Shift+M"
            ),
            Action("open_motifs", tr("&Open Patterns…"), self._open_file),
            Action("prosite", tr("&Download PROSITE…"), self._offer_prosite),
            Action(
                "default_motifs", tr("&Restore the Default Motifs"), controller.restore_defaults
            ),
        ]
        weights = [
            Action("suggest", tr("Suggest a &Weight for Each"), controller.suggest_weights),
            Action("same_weight", tr("O&ne Weight for All"), controller.forget_own_weights),
        ]
        survey = Action(
            "survey",
            tr("&Survey the Open Sequences…"),
            self._survey,
            enabled=lambda: len(context.document.inputs.records) > 1,
        )
        export = context.list_action("motifs", tr("M&otif Occurrences as CSV…"))
        section = partial(Section, Menu.ANALYSE, 3, submenu=tr("&Motifs"))
        return [
            section(listing, unavailable_reason=context.needs_residues),
            section(weights, order=1, enabled=context.has_result),
            section([survey], order=2, unavailable_reason=context.needs_residues),
            section([context.plot_action("weights", tr("&Motif Weights"), "Ctrl+6")], order=2),
            export_section(3, [export], enabled=context.has_result),
        ]

    def create_panels(self) -> list[Panel]:
        context = self.context
        rows = RowCountsController(context.document, context.jobs, self.controller)
        motifs = MotifsPanel(
            context.document, self.controller, context.realigning, rows, context.commands
        )
        motifs.list.edit_asked.connect(self._edit)
        weights = WeightsPanel(self.weights, context.inspector)
        return [
            Panel(PanelArea.LISTS, "motifs", motifs, tr("Motifs"), layouts=Layout.SCORED),
            Panel(
                PanelArea.PLOTS,
                "weights",
                weights,
                tr("Motif weights"),
                under_more=True,
                figure=context.pair_figure("weights"),
            ),
        ]

    def pair_results(self) -> PairResults:
        weighting, found = self.controller.weighting, self.context.document.overlays.occurrences
        is_current = found is not None and found.weighting.motifs == weighting.motifs
        return {"weighting": weighting, "occurrences": found if is_current else None}

    def _show_list(self) -> None:
        self.context.workspace.show_panel("motifs", area=PanelArea.LISTS, reopen=True)

    def _edit(self, motif: Motif | None) -> None:
        context = self.context
        self._show_list()
        MotifDialog(context.document, self.controller, context.jobs, motif, context.parent).open()

    def _open_file(self) -> None:
        title = tr("Open prosite.dat or a list of patterns")
        if name := QFileDialog.getOpenFileName(self.context.parent, title)[0]:
            self._show_list()
            self.controller.load(Path(name))

    def _offer_prosite(self) -> None:
        self._show_list()
        PrositeDialog(self.controller, self.context.jobs, self.context.parent).open()

    def _survey(self) -> None:
        context, weighting = self.context, self.controller.weighting
        SurveyDialog(
            context.document.inputs,
            weighting,
            context.jobs,
            context.saver.save_rows,
            context.parent,
        ).open()
