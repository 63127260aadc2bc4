"""Declares the Significance tab."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from pairlens.errors import PairlensError
from pairlens.formats.reports.significance import sample_rows
from pairlens.projects.view import ViewState
from pairlens_workbench.features.significance.controller import SignificanceController
from pairlens_workbench.features.significance.panel import SignificancePanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import PairResults, WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr


class SignificanceFeature(WindowFeature):
    """The Z-score and the P-value of the aligned pair."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = SignificanceController(context.document, context.jobs)

    def sections(self) -> list[Section]:
        export = Action("list_shuffles", tr("S&huffled Scores as CSV…"), self._save_shuffles)
        return [
            Section(
                Menu.ANALYSE,
                0,
                [self.context.plot_action("significance", tr("&Significance"), "Ctrl+3")],
            ),
            export_section(3, [export], enabled=self.context.has_result),
        ]

    def create_panels(self) -> list[Panel]:
        context = self.context
        panel = SignificancePanel(context.document, self.controller, context.inspector)
        figure = context.pair_figure("histogram")
        return [Panel(PanelArea.PLOTS, "significance", panel, tr("Significance"), figure=figure)]

    def pair_results(self) -> PairResults:
        return {"studied": self.controller.current}

    def save_state(self, view: ViewState) -> ViewState:
        return replace(view, shuffling=self.controller.shuffling)

    def restore_state(self, view: ViewState) -> None:
        with suppress(PairlensError):
            view.shuffling.check()
            self.controller.choose(view.shuffling)

    def _save_shuffles(self) -> None:
        if pair := self.context.snapshot.pair_data():
            study = partial(pair.analysis.significance, pair.view.shuffling)
            self.context.saver.save_rows("shuffles", lambda progress: sample_rows(study(progress)))
