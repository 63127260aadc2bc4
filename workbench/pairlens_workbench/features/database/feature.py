"""Declares the Database tab and the exports of its hits."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from pairlens.databases.request import SearchResult
from pairlens.figures.data import FigureData
from pairlens.formats.delimited import Rows
from pairlens.formats.reports.database_hits import blast_rows, hit_rows
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.view import ViewState
from pairlens_workbench.features.database.controller import DatabaseController, SearchRequest
from pairlens_workbench.features.database.panel import DatabasePanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.examples import DATABASE, Example
from pairlens_workbench.model.translation import tr


class DatabaseFeature(WindowFeature):
    """A search of a file of sequences."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = DatabaseController(context.document, context.jobs)

    def sections(self) -> list[Section]:
        context = self.context
        search = Action("search", tr("Sea&rch a Database…"), self._choose_database, keys="Ctrl+B")
        exports = [
            Action("list_hits", tr("Data&base Hits…"), partial(self._save, hit_rows)),
            Action("blast_hits", tr("Hits in BLAST's Col&umns…"), partial(self._save, blast_rows)),
        ]
        return [
            Section(Menu.ANALYSE, 2, [search], unavailable_reason=context.needs_residues),
            Section(Menu.ANALYSE, 2, [context.plot_action("bank", tr("Database &Hits"), "Ctrl+7")]),
            export_section(2, exports, enabled=self._has_aligned_hits),
        ]

    def create_panels(self) -> list[Panel]:
        self.panel = DatabasePanel(self.controller, self.context.inspector)
        return [
            Panel(
                PanelArea.PLOTS,
                "bank",
                self.panel,
                tr("Database"),
                figure=lambda: "bank" if self.figure_data() else None,
            )
        ]

    def figure_data(self) -> list[FigureData]:
        found = self.controller.found
        return [found] if found is not None and found.distribution else []

    def save_state(self, view: ViewState) -> ViewState:
        controller, panel = self.controller, self.panel
        request = controller.request if self.context.document.searched else panel.request
        return replace(
            view,
            database=None if controller.path is None else str(controller.path),
            search_method=request.method,
            masks=request.masks,
            hit_filter=panel.filter.text(),
            hit_order=panel.list.order,
            hit=panel.selected_rank,
        )

    def restore_state(self, view: ViewState) -> None:
        self._restore(view, self.context.document.searched)

    def show_example(self, example: Example) -> None:
        if example.plot == "bank":
            self._restore(ViewState(database=str(DATABASE)), self.context.document.inputs)
        elif self.controller.path == DATABASE:
            self._restore(ViewState(), None)

    def _restore(self, view: ViewState, searched: ProjectInputs | None) -> None:
        """Set the controls, and repeat the search. Projects store no hits."""
        self.panel.show_request(SearchRequest(view.search_method, view.masks))
        self.panel.filter.setText(view.hit_filter)
        self.panel.list.sort_by(*view.hit_order)
        self.controller.choose_database(None if view.database is None else Path(view.database))
        if searched:
            self.controller.search(self.panel.request, searched)
            self.panel.select_when_finished(view.hit)

    def _choose_database(self) -> None:
        self.context.workspace.show_panel("bank")
        self.panel.choose_database()

    def _has_aligned_hits(self) -> bool:
        found = self.controller.found
        return bool(found and found.hits and found.hits[0].alignment)

    def _save(self, rows: Callable[[list[SearchResult]], Rows]) -> None:
        if (found := self.controller.found) is not None:
            self.context.saver.last_formats["list"] = "tsv"
            self.context.saver.save_rows("hits", lambda _: rows([found]))
