"""Declares the panels that replace those of residues while A and B are minisatellite maps."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from pairlens.figures.data import FigureData
from pairlens.projects.inputs import A
from pairlens.projects.view import ViewState
from pairlens.sequences.maps import Map
from pairlens_workbench.features.minisatellites.controller import MapController
from pairlens_workbench.features.minisatellites.lists import MapLists
from pairlens_workbench.features.minisatellites.panels import (
    DistanceLabel,
    MapMatrixPanel,
    MapRowsPanel,
)
from pairlens_workbench.features.minisatellites.repeats_dialog import RepeatsDialog
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.save_dialog import FileType


class MinisatellitesFeature(WindowFeature):
    """The alignment of two maps."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = MapController(context.document, context.jobs)

    def sections(self) -> list[Section]:
        document = self.context.document
        opening = Action("open_maps", tr("Open &Minisatellite Maps…"), self._open_files)
        cut = Action(
            "cut", tr("Turn Repeats into &Maps…"), self._cut, unavailable_reason=self._needs_dna
        )
        export = Action(
            "save_maps",
            tr("Maps and Their Le&gend…"),
            self._save_maps,
            enabled=lambda: document.inputs.has_map,
        )
        return [
            Section(Menu.FILE, 0, [opening]),
            Section(Menu.EDIT, 7, [cut], submenu=tr("Se&quences"), order=1),
            export_section(1, [export]),
        ]

    def create_panels(self) -> list[Panel]:
        maps, panel = (
            self.controller,
            partial(Panel, layouts=Layout.PAIR, for_residues=False, for_maps=True),
        )
        matrix, self.lists = MapMatrixPanel(maps, self.context.inspector), MapLists(maps)
        return [
            panel(
                PanelArea.PLOTS,
                "map-table",
                matrix,
                tr("DP matrix"),
                zoom=matrix.view,
                figure=lambda: "map-table" if maps.found else None,
            ),
            panel(
                PanelArea.ROWS,
                "maps",
                MapRowsPanel(maps),
                figure=lambda: "maps" if maps.found else None,
            ),
            panel(PanelArea.LISTS, "history", self.lists.events, tr("History")),
            panel(PanelArea.LISTS, "units", self.lists.units, tr("Units")),
            panel(PanelArea.STATUS, "distance", DistanceLabel(maps)),
        ]

    def figure_data(self) -> list[FigureData]:
        return [self.controller.alignment] if self.controller.alignment else []

    def save_state(self, view: ViewState) -> ViewState:
        return replace(view, event=self.controller.step)

    def restore_state(self, view: ViewState) -> None:
        self.controller.go_to(view.event)

    def _open_files(self) -> None:
        if names := QFileDialog.getOpenFileNames(self.context.parent, tr("Open maps"))[0]:
            self.context.loader.open_files([Path(name) for name in names], as_maps=True)

    def _cut(self) -> None:
        RepeatsDialog(self.context.document, self.context.jobs, self.context.parent).open()

    def _needs_dna(self) -> str:
        inputs = self.context.document.inputs
        return (
            ""
            if inputs.is_nucleotide(A) or inputs.has_map
            else tr("Choose tandem-repeat DNA as A.")
        )

    def _save_maps(self) -> None:
        maps = [each for each in self.context.document.inputs.records if isinstance(each, Map)]
        types = [FileType("fasta", tr("Maps, with their legend"), (".txt", ".fasta"))]
        self.context.saver.save_value("maps", tr("Export the maps"), "maps", types, maps)
