"""Declares the pairwise alignment, its Edits list and its summary in the status bar."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from pairlens.formats.reading.alignments import AlignedRecords
from pairlens.projects.view import ViewState
from pairlens_workbench.features.alignment.annotation_controller import AnnotationController
from pairlens_workbench.features.alignment.edit_actions import EditActions
from pairlens_workbench.features.alignment.edits_panel import EditsPanel
from pairlens_workbench.features.alignment.import_controller import ImportController
from pairlens_workbench.features.alignment.panel import AlignmentPanel
from pairlens_workbench.features.alignment.rows_dialog import RowsDialog
from pairlens_workbench.features.alignment.score_summary import ScoreSummary
from pairlens_workbench.features.alignment.stepping_actions import stepping_actions
from pairlens_workbench.framework.action import Action, Menu, Section, ViewKind, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr


class AlignmentFeature(WindowFeature):
    """The rows of the aligned pair."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.annotations = AnnotationController(context.document, context.jobs)
        self.importer = ImportController(context.document, context.jobs)
        self.importer.rows_needed.connect(self._ask_for_rows)
        context.loader.alignment_given.connect(self.importer.open)
        context.editing.work_began.connect(
            partial(context.workspace.show_panel, "hand", area=PanelArea.LISTS)
        )

    def sections(self) -> list[Section]:
        context = self.context
        opening = Action("import", tr("Open A&lignment…"), self._choose_file, keys="Ctrl+Shift+O")
        finding = [
            Action(
                "find",
                tr("&Find Residues…"),
                lambda: self.panel.finder.open_for(residues=True),
                keys="Ctrl+F",
            ),
            Action(
                "go",
                tr("&Go to Position…"),
                lambda: self.panel.finder.open_for(residues=False),
                keys="Ctrl+G",
            ),
            Action(
                "next_difference",
                tr("Next &Difference"),
                lambda: self.panel.finder.go_to_difference(backwards=False),
                keys="F3",
            ),
            Action(
                "previous_difference",
                tr("Pre&vious Difference"),
                lambda: self.panel.finder.go_to_difference(backwards=True),
                keys="Shift+F3",
            ),
        ]
        begin = Action("begin", tr("&Edit by Hand"), self._begin_editing, keys="F2")
        columns = context.list_action("columns", tr("&Columns and Margins as CSV…"))
        return [
            Section(Menu.FILE, 0, [opening]),
            Section(Menu.SELECT, 4, finding, enabled=context.has_result),
            Section(Menu.ALIGN, 3, stepping_actions(context.document, context.alternatives)),
            Section(Menu.EDIT, 3, [begin], enabled=lambda: context.document.edits is not None),
            *EditActions(context).sections(),
            export_section(3, [columns], enabled=context.has_result),
        ]

    def create_panels(self) -> list[Panel]:
        context, document = self.context, self.context.document
        self.panel = AlignmentPanel(
            document, context.alternatives, context.editing, self.annotations, context.commands
        )
        self.panel.view.zoom_asked.connect(context.commands["cells"].trigger)
        context.commands.add_context_menu(self.panel.view, ViewKind.ALIGNMENT)
        edits = EditsPanel(document, context.editing, context.commands)
        return [
            Panel(
                PanelArea.ROWS,
                "alignment",
                self.panel,
                figure=context.pair_figure("alignment"),
                visible_ranges=self._selected_columns,
            ),
            Panel(PanelArea.LISTS, "hand", edits, tr("Edits")),
            Panel(PanelArea.STATUS, "score", ScoreSummary(document), layouts=Layout.PAIR),
        ]

    def save_state(self, view: ViewState) -> ViewState:
        return replace(
            view,
            top_column=self.panel.view.top_column + 1,
            features=self.annotations.shows_features,
            hidden_features=self.annotations.hidden,
        )

    def restore_state(self, view: ViewState) -> None:
        self.annotations.choose(view.features, view.hidden_features)

    def restore_position(self, view: ViewState) -> None:
        if view.top_column is not None:
            self.panel.view.scroll_to(view.top_column - 1)

    def _selected_columns(self) -> dict[str, tuple[int, int] | None]:
        """Return the selection as a figure's range. A single column is only the cursor."""
        selection = self.context.document.selection
        return {"columns": (selection.start + 1, selection.stop) if len(selection) > 1 else None}

    def _begin_editing(self) -> None:
        if not self.panel.isVisible():
            self.context.workspace.show_pair()
        self.context.editing.begin()
        self.panel.view.setFocus()

    def _choose_file(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self.context.parent, tr("Open an alignment"))
        if name:
            self.importer.open(Path(name))

    def _ask_for_rows(self, aligned: AlignedRecords) -> None:
        dialog = RowsDialog([record.id for record in aligned.records], self.context.parent)
        dialog.accepted.connect(
            lambda: self.importer.take(aligned, *(box.currentIndex() for box in dialog.rows))
        )
        dialog.open()
