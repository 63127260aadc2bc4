"""Declares the editor of the rows, with its Edits list and its summaries in the status bar."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog, QLabel

from pairlens.figures.data import FigureData
from pairlens.projects.view import EditorViewState, ViewState
from pairlens_workbench.features.alignment.alignment_tree_controller import AlignmentTreeController
from pairlens_workbench.features.alignment.annotation_controller import AnnotationController
from pairlens_workbench.features.alignment.colour_box import colour_box
from pairlens_workbench.features.alignment.comparison_controller import ComparisonController
from pairlens_workbench.features.alignment.decorations import RowDecorations
from pairlens_workbench.features.alignment.display_actions import DisplayActions
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.features.alignment.edit_actions import EditActions
from pairlens_workbench.features.alignment.edits_panel import EditsPanel
from pairlens_workbench.features.alignment.panel import AlignmentPanel
from pairlens_workbench.features.alignment.row_actions import RowActions
from pairlens_workbench.features.alignment.row_controller import RowController
from pairlens_workbench.features.alignment.rows_summary import RowsSummary
from pairlens_workbench.features.alignment.score_summary import ScoreSummary
from pairlens_workbench.features.alignment.stepping_actions import stepping_actions
from pairlens_workbench.framework.action import Action, Menu, Section, ViewKind, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.framework.tool_bar import ToolButton, ToolGroup
from pairlens_workbench.model.examples import Example
from pairlens_workbench.model.translation import tr


class AlignmentFeature(WindowFeature):
    """The rows of the aligned pair, or of the open multiple alignment."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        document, jobs = context.document, context.jobs
        self.display = DisplayController(document)
        self.annotations = AnnotationController(document, jobs)
        self.rows = RowController(document, jobs, context.editing)
        self.comparison = ComparisonController(document, jobs)
        self.trees = AlignmentTreeController(document, jobs, self.rows)
        self._row_actions = RowActions(context, self.display, self.rows)
        context.loader.next_steps.rows_asked.connect(self.rows.add_rows)
        context.loader.new_rows_asked.connect(self.rows.add_new_rows)
        context.editing.work_began.connect(
            partial(context.workspace.show_panel, "hand", area=PanelArea.LISTS)
        )

    def sections(self) -> list[Section]:
        context, document = self.context, self.context.document
        opening = Action("import", tr("Open A&lignment…"), self._choose_file, keys="Ctrl+Shift+O")
        begin = Action("begin", tr("&Edit by Hand"), self._begin_editing, keys="F2")
        columns = context.list_action("columns", tr("&Columns and Margins as CSV…"))
        display = DisplayActions(context, self.display, self.trees)
        return [
            Section(Menu.FILE, 0, [opening]),
            Section(Menu.SELECT, 4, self._finding(), enabled=lambda: self.display.shown),
            Section(Menu.ALIGN, 3, stepping_actions(document, context.alternatives)),
            Section(
                Menu.EDIT,
                3,
                [begin],
                enabled=lambda: document.edits and not document.inputs.alignment,
            ),
            *EditActions(context).sections(),
            *self._row_actions.sections(),
            *display.sections(),
            export_section(3, [columns], enabled=context.has_result),
        ]

    def _finding(self) -> list[Action]:
        def search(*, residues: bool) -> None:
            self.panel.finder.open_for(residues=residues)

        def step(*, backwards: bool) -> None:
            self.panel.finder.go_to_difference(backwards=backwards)

        return [
            Action(
                "find",
                tr("&Find Residues or a Name…"),
                partial(search, residues=True),
                keys="Ctrl+F",
            ),
            Action("go", tr("&Go to Position…"), partial(search, residues=False), keys="Ctrl+G"),
            Action(
                "next_difference", tr("Next &Difference"), partial(step, backwards=False), keys="F3"
            ),
            Action(
                "previous_difference",
                tr("Pre&vious Difference"),
                partial(step, backwards=True),
                keys="Shift+F3",
            ),
        ]

    def create_panels(self) -> list[Panel]:
        context, document = self.context, self.context.document
        decorations = RowDecorations(context, self.annotations, self.comparison, self.trees)
        self.panel = AlignmentPanel(
            context, self.display, decorations, self.annotations, self.trees
        )
        self.colours, view = colour_box(document, self.display), self.panel.view
        view.zoom_asked.connect(context.commands["cells"].trigger)
        view.rename_asked.connect(self._row_actions.rename)
        view.rows_dropped.connect(self.rows.move_before)
        for changed in (self.display.view_changed, self.trees.changed):
            changed.connect(context.commands.refresh)
        context.commands.add_context_menu(view, ViewKind.ALIGNMENT)
        edits = EditsPanel(
            document, context.editing, context.realigning, self.comparison, context.commands
        )
        rows_summary = RowsSummary(document, context.alignment)
        return [
            Panel(
                PanelArea.ROWS,
                "alignment",
                self.panel,
                zoom=view,
                figure=self._figure,
                visible_ranges=self._selected_columns,
            ),
            Panel(PanelArea.LISTS, "hand", edits, tr("Edits"), layouts=Layout.SCORED),
            Panel(PanelArea.STATUS, "score", ScoreSummary(document), layouts=Layout.PAIR),
            Panel(PanelArea.STATUS, "sum of pairs", rows_summary, layouts=Layout.ALIGNMENT),
        ]

    def tool_groups(self) -> list[ToolGroup]:
        hand_work = [
            ToolButton("pin", icon="pin", label=tr("Pin")),
            ToolButton("lock", icon="lock", label=tr("Lock")),
        ]
        return [
            ToolGroup(2, [*hand_work], order=1),
            ToolGroup(3, [ToolButton("find", icon="find", label=tr("Find"))]),
            ToolGroup(4, [QLabel(tr("Colours:"), margin=4), self.colours]),
        ]

    def figure_data(self) -> list[FigureData]:
        phylogeny = self.trees.phylogeny
        return [phylogeny] if phylogeny and self.context.document.shows_all_rows else []

    def save_state(self, view: ViewState) -> ViewState:
        document, is_whole = self.context.document, self.context.document.shows_all_rows
        editor = replace(
            self.display.view,
            top_row=self.panel.view.top_line if is_whole else 0,
            rows=document.block.rows if is_whole and document.selection else (),
        )
        return replace(
            view,
            editor=editor,
            top_column=self.panel.view.top_column + 1,
            features=self.annotations.shows_features,
            hidden_features=self.annotations.hidden,
        )

    def restore_state(self, view: ViewState) -> None:
        self.annotations.choose(view.features, view.hidden_features)
        self.display.restore(view.editor)
        if view.editor.shows_tree:
            self.trees.build(view.editor.bootstrap, view.editor.seed, sorts=False)

    def restore_position(self, view: ViewState) -> None:
        document, edits = self.context.document, self.context.document.inputs.alignment
        if rows := tuple(
            row for row in view.editor.rows if edits and 0 <= row < len(edits.regions)
        ):
            document.select_block(
                replace(document.block, rows=rows, row=rows[-1], row_anchor=rows[0])
            )
        if view.top_column is not None:
            self.panel.view.scroll_to(view.top_column - 1, view.editor.top_row)

    def show_example(self, example: Example) -> None:
        self.display.restore(EditorViewState(style=example.style))

    def _figure(self) -> str | None:
        document = self.context.document
        if document.shows_all_rows:
            return "family" if document.alignment else None
        return "alignment" if document.result else None

    def _selected_columns(self) -> dict[str, Any]:
        """Return the selection as a figure's range. A single column is only the cursor."""
        selection = self.context.document.selection
        if len(selection) > 1:
            return {"columns": (selection.start + 1, selection.stop), "more_columns": ()}
        return {"columns": None}

    def _begin_editing(self) -> None:
        self.context.editing.begin()
        self.panel.view.setFocus()

    def _choose_file(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self.context.parent, tr("Open an alignment"))
        if name:
            self.context.loader.open_alignment(Path(name))
