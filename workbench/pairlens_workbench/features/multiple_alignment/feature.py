"""Declares the commands that align many sequences, and the Tree tab."""

from dataclasses import replace
from functools import partial

from pairlens.api.writing import NEWICK_SUFFIXES
from pairlens.figures.data import FigureData
from pairlens.formats.writing.trees import DISTANCE_FORMS
from pairlens.multiple.multiple_alignment import MsaMethod
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.projects.view import TreeViewState, ViewState
from pairlens_workbench.features.multiple_alignment.msa_controller import MsaController
from pairlens_workbench.features.multiple_alignment.tree_controller import TreeController
from pairlens_workbench.features.multiple_alignment.tree_panel import TreePanel
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.framework.tool_bar import ToolButton, ToolGroup
from pairlens_workbench.model.examples import Example
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.save_dialog import FileType

_METHODS = {
    MsaMethod.AUTO: translatable("&Automatic"),
    MsaMethod.CONSISTENCY: translatable("Co&nsistency Among All the Pairs"),
    MsaMethod.PROFILES: translatable("Progressive, by &Profiles"),
    MsaMethod.CONSENSUS: translatable("Progressive, by &Consensus"),
    MsaMethod.EXACT: translatable("&Exact Sum of Pairs, for Three Sequences"),
}
_TREE_TYPES = [FileType("newick", "Newick", NEWICK_SUFFIXES)]
_DISTANCE_TYPES = [
    FileType(name, title, suffixes) for name, (title, suffixes, _) in DISTANCE_FORMS.items()
]


class MultipleAlignmentFeature(WindowFeature):
    """The open sequences as a set, which can be aligned or compared pair by pair."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.trees = TreeController(context.document, context.jobs)
        self.msa = MsaController(context.document, context.jobs)
        self.trees.view_changed.connect(context.commands.refresh)
        self.trees.changed.connect(context.commands.refresh)
        context.loader.next_steps.align_asked.connect(self.msa.align)

    def sections(self) -> list[Section]:
        members = [
            Action(
                "tree_of_all",
                tr("Tree of &All the Sequences"),
                partial(self._choose_members, selected=False),
            ),
            Action(
                "tree_of_selected",
                tr("Tree &of the Selected Sequences"),
                partial(self._choose_members, selected=True),
                unavailable_reason=self._needs_selection,
            ),
            Action(
                "open_chosen",
                tr("Open the Chosen Two as a &Pair"),
                self._open_chosen,
                enabled=lambda: len(self.trees.chosen) == 2,
            ),
        ]
        exports = [
            Action("newick", tr("Tree as &Newick…"), self._save_tree),
            Action("distance_matrix", tr("&Distance Matrix…"), self._save_distances),
        ]
        methods = [
            Action(
                f"msa_{method}",
                tr(_METHODS[method]),
                partial(self.msa.use_method, method),
                checked=partial(self.msa.has_method, method),
            )
            for method in MsaMethod
        ]
        return [
            Section(
                Menu.ALIGN,
                2,
                self._aligning(),
                order=-1,
                unavailable_reason=self.context.needs_residues,
            ),
            Section(Menu.ALIGN, 2, methods, submenu=tr("Met&hod for Many Sequences")),
            Section(Menu.ANALYSE, 1, members),
            export_section(1, exports, unavailable_reason=self._needs_tree),
        ]

    def _aligning(self) -> list[Action]:
        document = self.context.document
        return [
            Action(
                "align_all",
                tr("Align &All"),
                self._align_all,
                keys="Ctrl+8",
                unavailable_reason=self._needs_three,
            ),
            Action(
                "align_selected",
                tr("Align the Se&quences Selected in the List"),
                lambda: self.msa.align(document.selected_records),
                unavailable_reason=partial(self._needs_selection, 3),
            ),
        ]

    def create_panels(self) -> list[Panel]:
        tree = TreePanel(self.trees, self.context.inspector, self.context.commands)
        return [
            Panel(
                PanelArea.PLOTS,
                "family",
                tree,
                tr("Tree"),
                for_maps=True,
                zoom=tree.view,
                figure=lambda: tree.plot.currentData() if self.trees.result else None,
            )
        ]

    def tool_groups(self) -> list[ToolGroup]:
        others = (
            "align_all",
            "align_selected",
            "add_file",
            "add_rows",
            "realign",
            "realign_selection",
            "realign_rows",
        )
        return [
            ToolGroup(
                2, [ToolButton("align_all", icon="align", label=tr("Align"), drop_down=others)]
            )
        ]

    def figure_data(self) -> list[FigureData]:
        result = None if self.context.document.shows_all_rows else self.trees.result
        return [result.phylogeny] if result else []

    def save_state(self, view: ViewState) -> ViewState:
        return replace(view, tree=self.trees.view)

    def restore_state(self, view: ViewState) -> None:
        self.trees.restore(view.tree)
        # Formats before 4 stored how to compute the multiple alignment, and not its rows.
        inputs = self.context.document.inputs
        if view.plot == "family" and not (
            inputs.alignments or inputs.is_of_maps or self._needs_three()
        ):
            self.msa.offer(inputs.tree.members)

    def show_example(self, example: Example) -> None:
        self.trees.restore(TreeViewState())
        if example.aligns_all:
            inputs = self.context.document.inputs
            self.msa.align(range(inputs.own_records, len(inputs.records)))

    def _align_all(self) -> None:
        self.context.document.say("example", None)  # its advice is about the pair
        self.msa.align()

    def _needs_three(self) -> str:
        is_enough = len(self.context.document.inputs.records) > 2
        return "" if is_enough else tr("Open three or more sequences. Two are aligned at once.")

    def _needs_selection(self, count: int = 2) -> str:
        is_enough = len(self.context.document.selected_records) >= count
        return "" if is_enough else tr("Select {0} or more in the list of sequences.").format(count)

    @property
    def _phylogeny(self) -> Phylogeny | None:
        """The tree on show, which in the Alignment layout is the one beside the names."""
        return next(
            (each for each in self.context.snapshot.results() if isinstance(each, Phylogeny)), None
        )

    def _needs_tree(self) -> str:
        return (
            "" if self._phylogeny else tr("Show the tree beside the names, or open the Tree tab.")
        )

    def _choose_members(self, *, selected: bool) -> None:
        members = tuple(sorted(self.context.document.selected_records)) if selected else None
        self.trees.change(members=members)
        self.context.workspace.show_panel("family")

    def _open_chosen(self) -> None:
        self.trees.open_chosen_pair()
        if not self.context.document.inputs.is_of_maps:  # maps are shown under the tree
            self.context.workspace.show_pair()

    def _save_tree(self) -> None:
        if phylogeny := self._phylogeny:
            self.context.saver.save_value(
                "tree", tr("Export the tree"), "tree", _TREE_TYPES, phylogeny
            )

    def _save_distances(self) -> None:
        if phylogeny := self._phylogeny:
            title = tr("Export the distances")
            self.context.saver.save_value(
                "distances", title, "distances", _DISTANCE_TYPES, phylogeny.distances
            )
