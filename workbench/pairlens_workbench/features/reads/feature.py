"""Declares the Differences list of a clone, and the actions on its reads."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.clones import difference_rows, format_vcf
from pairlens.progress import Progress
from pairlens_workbench.features.reads.controller import ReadsController
from pairlens_workbench.features.reads.panel import DifferencesPanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.file_saver import LIST_TYPES
from pairlens_workbench.widgets.save_dialog import FileType


class ReadsFeature(WindowFeature):
    """Whether a clone is right, by its reads."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.controller = ReadsController(context.document, context.jobs)
        context.loader.take_reads = self.controller.take_files
        self._had_clone = False
        context.document.overlays.clone_changed.connect(self._bring_list_forward)

    def sections(self) -> list[Section]:
        reads, document = self.controller, self.context.document
        opening = Action(
            "reads",
            tr("Chec&k Reads Against A…"),
            self._choose_files,
            unavailable_reason=lambda: (
                "" if reads.has_reference else tr("Open the reference first.")
            ),
        )
        pair = Action(
            "pair_differences",
            tr("List the Differences of B from A"),
            reads.check_pair,
            enabled=lambda: (
                document.result and document.inputs.has_nucleotides and not document.shows_all_rows
            ),
        )
        calls = [
            Action(
                f"call_{base}",
                tr("Correct the Call to &{0}").format(base),
                partial(reads.correct, base),
            )
            for base in "ACGTN"
        ]
        trims = [
            Action(
                "trim_left", tr("Trim &Left of the Cursor"), partial(reads.trim, keeps_right=True)
            ),
            Action(
                "trim_right",
                tr("Trim &Right of the Cursor"),
                partial(reads.trim, keeps_right=False),
            ),
            Action("trim_none", tr("Use the &Whole Read"), partial(reads.reset_trim, whole=True)),
            Action("trim_again", tr("Trim by &Quality"), partial(reads.reset_trim, whole=False)),
        ]
        export = Action("clone_differences", tr("Differences of the Clone…"), self._save)
        return [
            Section(Menu.FILE, 1, [opening]),
            Section(Menu.ANALYSE, 0, [pair]),
            Section(
                Menu.EDIT,
                7,
                [*calls, *trims],
                submenu=tr("Rea&d"),
                unavailable_reason=self._needs_call,
            ),
            export_section(5, [export], enabled=lambda: document.overlays.clone is not None),
        ]

    def create_panels(self) -> list[Panel]:
        self.panel = DifferencesPanel(self.context.document)
        return [
            Panel(
                PanelArea.LISTS, "differences", self.panel, tr("Differences"), layouts=Layout.READS
            )
        ]

    def _bring_list_forward(self) -> None:
        document = self.context.document
        if document.shows_reads and not self._had_clone:
            self.context.workspace.show_panel("differences", area=PanelArea.LISTS)
        self._had_clone = document.shows_reads and (
            self._had_clone or bool(document.overlays.clone)
        )
        self.context.commands.refresh()

    def _needs_call(self) -> str:
        return "" if self.controller.call_at_cursor() else tr("Click a base of a read first.")

    def _choose_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(self.context.parent, tr("Open reads"))
        if names:
            self.controller.open_reads([Path(name) for name in names])

    def _save(self) -> None:
        if (check := self.context.document.overlays.clone) is None:
            return

        def content(form: str, progress: Progress) -> tuple[str, list[str]]:
            if form in DELIMITERS:
                return format_rows(difference_rows(check), DELIMITERS[form]), [check.verdict]
            return format_vcf(check), [check.verdict]

        types = [*LIST_TYPES, FileType("vcf", "VCF", (".vcf",))]
        self.context.saver.save_as_last(
            "clone", tr("Export the differences"), "differences", types, content
        )
