"""Declares the list of sequences, and the actions that bring sequences in."""

from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog

from pairlens.projects.inputs import A, B
from pairlens_workbench.features.sequences.fetch_dialog import FetchDialog
from pairlens_workbench.features.sequences.panel import SequencesPanel
from pairlens_workbench.features.sequences.paste_dialog import PasteDialog
from pairlens_workbench.features.sequences.translate_dialog import TranslateDialog
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.framework.tool_bar import ToolButton, ToolGroup
from pairlens_workbench.model.translation import tr


class SequencesFeature(WindowFeature):
    """The open records, and which two of them are aligned."""

    def sections(self) -> list[Section]:
        context, document = self.context, self.context.document
        opening = Action("open", tr("&Open Sequences or Project…"), self._open_files, keys="Ctrl+O")
        entering = [
            Action("type", tr("&Paste or Type Sequences…"), self._type_in, keys="Ctrl+Shift+V"),
            Action("fetch", tr("&Fetch by Accession…"), self._fetch, keys="Ctrl+L"),
        ]
        paste = Action("paste", tr("&Paste Sequences"), self._paste, keys="Ctrl+V")
        pair = [
            Action(
                "swap",
                tr("S&wap A and B"),
                lambda: document.set_inputs(document.inputs.swapped()),
                keys="Ctrl+T",
                enabled=lambda: document.inputs.has_pair,
            ),
            self._reversing(A, "reverse_a", tr("Reverse Complement &A"), "Ctrl+Shift+R"),
            self._reversing(B, "reverse_b", tr("Reverse Complement &B"), "Ctrl+R"),
            Action(
                "translate",
                tr("&Translate…"),
                self._translate,
                keys="Ctrl+Shift+T",
                enabled=lambda: any(map(document.inputs.is_nucleotide, (A, B))),
            ),
        ]
        lists = [
            context.list_action("sequences", tr("List of &Sequences as CSV…")),
            context.list_action("features", tr("F&eatures as CSV…")),
        ]
        return [
            Section(Menu.FILE, 0, [opening]),
            Section(Menu.FILE, 1, entering),
            Section(Menu.EDIT, 1, [paste], order=1),
            Section(
                Menu.EDIT, 7, pair, submenu=tr("Se&quences"), unavailable_reason=self._needs_pair
            ),
            export_section(5, lists, enabled=lambda: document.inputs.records),
        ]

    def create_panels(self) -> list[Panel]:
        panel = SequencesPanel(self.context.document, self.context.commands)
        return [
            Panel(PanelArea.INPUTS, "sequences", panel, tr("Sequences"), for_maps=True, stretch=1)
        ]

    def tool_groups(self) -> list[ToolGroup]:
        return [ToolGroup(0, [ToolButton("open", icon="open")])]

    def _needs_pair(self) -> str:
        is_whole = self.context.document.shows_all_rows
        return tr("This acts on A and B, in the Pair layout.") if is_whole else ""

    def _reversing(self, side: int, name: str, text: str, keys: str) -> Action:
        document = self.context.document
        return Action(
            name,
            text,
            lambda: document.set_inputs(document.inputs.with_reversed(side)),
            keys=keys,
            enabled=lambda: document.inputs.is_nucleotide(side),
        )

    def _open_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self.context.parent, tr("Open sequences or a project")
        )
        if names:
            self.context.loader.open_files([Path(name) for name in names])

    def _paste(self) -> None:
        if data := QGuiApplication.clipboard().mimeData():
            self.context.loader.open_data(data)

    def _type_in(self) -> None:
        PasteDialog(self.context.loader, self.context.jobs, self.context.parent).open()

    def _fetch(self) -> None:
        FetchDialog(self.context.loader, self.context.jobs, self.context.parent).open()

    def _translate(self) -> None:
        TranslateDialog(self.context.document, self.context.jobs, self.context.parent).open()
