"""Declares the Multiple alignment tab, the rows under it and their actions."""

from dataclasses import replace
from functools import partial

from pairlens.api.writing import NEWICK_SUFFIXES
from pairlens.figures.data import FigureData, MsaFigureData
from pairlens.formats.writing.trees import DISTANCE_FORMS
from pairlens.projects.view import TreeViewState, ViewState
from pairlens_workbench.features.multiple_alignment.msa_controller import MsaController
from pairlens_workbench.features.multiple_alignment.msa_panel import MsaPanel
from pairlens_workbench.features.multiple_alignment.tree_controller import TreeController
from pairlens_workbench.features.multiple_alignment.tree_panel import TreePanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.examples import Example
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.save_dialog import FileType

_TREE_TYPES = [FileType("newick", "Newick", NEWICK_SUFFIXES)]
_DISTANCE_TYPES = [
    FileType(name, title, suffixes) for name, (title, suffixes, _) in DISTANCE_FORMS.items()
]


class MultipleAlignmentFeature(WindowFeature):
    """The open sequences as a set. Two of them can be chosen and opened as a pair."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.trees = TreeController(context.document, context.jobs)
        self.msa = MsaController(context.document, context.jobs, self.trees)
        self.trees.view_changed.connect(context.commands.refresh)

    def sections(self) -> list[Section]:
        members = [
            Action(
                "tree_of_all",
                tr("Tree and Alignment of &All"),
                partial(self._choose_members, selected=False),
                keys="Ctrl+8",
            ),
            Action(
                "tree_of_selected",
                tr("&Of the Selected Sequences"),
                partial(self._choose_members, selected=True),
                unavailable_reason=self._needs_selection,
            ),
        ]
        pair = [
            Action("open_chosen", tr("Open the Chosen Two as a &Pair"), self._open_chosen),
            Action(
                "edit_chosen",
                tr("&Edit Their Rows by Hand"),
                self._edit_chosen,
                enabled=lambda: self.msa.alignment is not None,
            ),
        ]
        exports = [
            Action("newick", tr("Tree as &Newick…"), self._save_tree),
            Action("distance_matrix", tr("&Distance Matrix…"), self._save_distances),
        ]
        return [
            Section(Menu.ANALYSE, 1, members),
            Section(Menu.ANALYSE, 1, pair, enabled=lambda: len(self.trees.chosen) == 2),
            export_section(1, exports, unavailable_reason=self._needs_tree),
        ]

    def create_panels(self) -> list[Panel]:
        context = self.context
        tree = TreePanel(self.trees, context.inspector, context.commands)
        rows = MsaPanel(context.document, self.trees, self.msa, context.commands)
        return [
            Panel(
                PanelArea.PLOTS,
                "family",
                tree,
                tr("Multiple alignment"),
                for_maps=True,
                zoom=tree.view,
                figure=lambda: tree.plot.currentData() if self.trees.result else None,
            ),
            Panel(
                PanelArea.ROWS,
                "msa",
                rows,
                below="family",
                figure=lambda: "family" if self.msa.alignment else None,
            ),
        ]

    def figure_data(self) -> list[FigureData]:
        if (result := self.trees.result) is None:
            return []
        if (alignment := self.msa.alignment) is None:
            return [result.phylogeny]
        order, colours = (
            tuple(result.phylogeny.tree.order),
            self.context.document.colour_scheme.name,
        )
        return [result.phylogeny, MsaFigureData(alignment, order, colours)]

    def save_state(self, view: ViewState) -> ViewState:
        return replace(view, tree=self.trees.view)

    def restore_state(self, view: ViewState) -> None:
        self.trees.restore(view.tree)

    def show_example(self, example: Example) -> None:
        self.trees.restore(TreeViewState())

    def _needs_selection(self) -> str:
        is_enough = len(self.context.document.selected_records) > 1
        return "" if is_enough else tr("Select two or more in the list of sequences.")

    def _needs_tree(self) -> str:
        return "" if self.trees.result else tr("Open the Multiple alignment tab first.")

    def _choose_members(self, *, selected: bool) -> None:
        members = tuple(sorted(self.context.document.selected_records)) if selected else None
        self.trees.change(members=members)
        self.context.workspace.show_panel("family")

    def _open_chosen(self) -> None:
        self.trees.open_chosen_pair()
        if not self.context.document.inputs.is_of_maps:  # maps are shown under the tree
            self.context.workspace.show_pair()

    def _edit_chosen(self) -> None:
        workspace = self.context.workspace
        self.msa.open_chosen_rows()
        workspace.show_pair()
        workspace.show_panel("hand", area=PanelArea.LISTS)
        if rows := workspace.current_rows:
            rows.widget.setFocus()

    def _save_tree(self) -> None:
        if result := self.trees.result:
            title = tr("Export the tree")
            self.context.saver.save_value("tree", title, "tree", _TREE_TYPES, result.phylogeny)

    def _save_distances(self) -> None:
        if result := self.trees.result:
            title, distances = tr("Export the distances"), result.phylogeny.distances
            self.context.saver.save_value(
                "distances", title, "distances", _DISTANCE_TYPES, distances
            )
