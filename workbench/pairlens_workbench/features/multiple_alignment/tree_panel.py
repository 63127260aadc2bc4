"""The tree or the distance matrix, with the controls that find names, root the tree and choose a
pair."""

from PySide6.QtCore import QPointF, QSignalBlocker
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QToolButton, QWidget

from pairlens.figures.scales import number
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens_workbench.features.multiple_alignment.tree_controller import TreeController
from pairlens_workbench.framework.commands import Commands
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.diagrams import DiagramView
from pairlens_workbench.widgets.controls import (
    choice_box,
    controls_above,
    describe,
    report_visibility,
    summary_under,
)
from pairlens_workbench.widgets.inspector import Inspector

_REACH = 8
_METHOD_TIPS = {
    TreeMethod.BIONJ: translatable(
        "Neighbour joining that trusts long distances less (Gascuel, 1997)."
    ),
    TreeMethod.NJ: translatable("Allows each lineage its own rate (Saitou and Nei, 1987)."),
    TreeMethod.UPGMA: translatable(
        "Joins the closest groups. It assumes one rate, and so finds a root."
    ),
}
_HINT = translatable(
    "These are the rows of the open alignment, or else the sequences of A's type. "
    "Click two names, or a cell of the "
    "distances, to choose a pair. Click a branch to root the tree there.\n\nScroll to zoom and "
    "drag to pan. Names show once they have room. In Find, Enter chooses the next match."
)


class TreePanel(QWidget):
    """The plot of the Multiple alignment tab."""

    def __init__(self, trees: TreeController, inspector: Inspector, commands: Commands) -> None:
        super().__init__()
        self._trees, self._inspector = trees, inspector
        self._branch: int | None = None
        self._found: list[int] = []
        self.view = DiagramView(tr("Tree or distance matrix"))
        self.plot = choice_box(
            tr("Plot"),
            tr("The distances are in the order of the tree."),
            (tr("Tree"), "tree", ""),
            (tr("Distances"), "distances", ""),
        )
        self.tree_method = choice_box(
            tr("Tree method"),
            tr("How the tree is built from the distances."),
            *((each.label, str(each), tr(tip)) for each, tip in _METHOD_TIPS.items()),
        )
        self.search = QLineEdit(placeholderText=tr("Find a name"), clearButtonEnabled=True)
        describe(self.search, tr("Find a name"), tr("Enter chooses the next match."))
        self.root, self.open = QPushButton(tr("Root Here")), QPushButton(tr("Open Pair"))
        describe(
            self.root,
            tr("Root here"),
            tr("Root the tree on the chosen branch, or on the one chosen name."),
        )
        describe(self.open, tr("Open as a pair"), tr("Make the two chosen names A and B."))
        controls = controls_above(self.view, self)
        for widget in (self.plot, self.tree_method, self.search, self.root, self.open):
            controls.addWidget(widget, int(widget is self.search))
        controls.addWidget(self._more(commands))
        self.summary = summary_under(controls, self)

        self.plot.activated.connect(lambda: trees.change_view(plot=self.plot.currentData()))
        self.tree_method.activated.connect(
            lambda: trees.change(tree_method=self.tree_method.currentData())
        )
        self.search.textChanged.connect(self._find)
        self.search.returnPressed.connect(self._choose_next)
        self.root.clicked.connect(self._reroot)
        self.open.clicked.connect(commands["open_chosen"].trigger)
        self.view.clicked.connect(self._click)
        self.view.double_clicked.connect(self._double_click)
        self.view.pointed.connect(self._inspect)
        trees.changed.connect(self._follow_tree)
        trees.view_changed.connect(self._refresh)
        report_visibility(self, trees.set_active)

    def _more(self, commands: Commands) -> QToolButton:
        button, menu = QToolButton(), QMenu(self)
        button.setText(tr("Options"))
        button.setAccessibleName(tr("Options of the tree"))
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(menu)
        menu.addActions([commands["tree_of_selected"], commands["tree_of_all"]])
        self.default_root = menu.addAction(tr("Restore the Default &Root"))
        self.corrected = menu.addAction(tr("&Correct for Repeated Substitutions"))
        self.corrected.setCheckable(True)
        self.default_root.triggered.connect(lambda: self._trees.change(outgroup=()))
        self.corrected.triggered.connect(lambda on: self._trees.change(corrected=on))
        menu.addSeparator()
        menu.addActions(commands.present("plot_figure", "newick", "distance_matrix"))
        return button

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _follow_tree(self) -> None:
        self._branch = None
        self._refresh()

    def _refresh(self) -> None:
        trees, view, result = self._trees, self._trees.view, self._trees.result
        settings = trees.settings
        for box, value in ((self.plot, view.plot), (self.tree_method, settings.tree_method)):
            box.setCurrentIndex(max(box.findData(value), 0))
        if self.search.text() != view.find:
            with QSignalBlocker(self.search):
                self.search.setText(view.find)
        self.corrected.setChecked(settings.corrected)
        self.corrected.setEnabled(not (result and result.phylogeny.maps))
        self.default_root.setEnabled(bool(settings.outgroup))
        self._branch = None if trees.chosen else self._branch
        self.root.setEnabled(len(trees.chosen) == 1 or self._branch is not None)
        self.open.setEnabled(len(trees.chosen) == 2)
        self._inspect(None)
        if result is None:
            self._found = []
            self.summary.clear()
            self.view.show_diagram(None, trees.status)
            return
        tree, wanted = result.phylogeny.tree, view.find.strip().lower()
        self._found = [leaf for leaf in tree.order if wanted and wanted in tree.names[leaf].lower()]
        self._found.sort(key=lambda leaf: tree.names[leaf].lower() != wanted)
        found = tr("Names found: {0:,}. ").format(len(self._found)) if wanted else ""
        self.summary.setText(found + result.phylogeny.describe())
        marks = dict.fromkeys(self._found), trees.chosen
        if view.plot == "distances":
            self.view.show_diagram(result.distance_diagram.marking(*marks))
        else:
            (diagram := result.tree_diagram.marking(*marks)).branch = self._branch
            self.view.show_diagram(diagram)

    def _find(self, text: str) -> None:
        self._trees.change_view(find=text)
        if self._found:
            self._bring_into_view(self._found[0], zoom=len(self._found) == 1)

    def _choose_next(self) -> None:
        """Choose the next match in place of the previous one, so that two searches choose a
        pair."""
        if found := self._found:
            *others, last = self._trees.chosen or (-1,)
            leaf = found[(found.index(last) + 1) % len(found)] if last in found else found[0]
            self._trees.choose(*(others if last in found else self._trees.chosen), leaf)
            self._bring_into_view(leaf, zoom=True)

    def _bring_into_view(self, leaf: int, *, zoom: bool) -> None:
        if result := self._trees.result:
            most = self.view.height() / self.fontMetrics().height() * 0.85 if zoom else float("inf")
            for axis in (0, 1) if self._trees.view.plot == "distances" else (1,):
                self.view.bring_into_view(axis, result.tree_diagram.rows[leaf] + 0.5, most)

    def _pair_at(self, point: QPointF | None) -> list[int]:
        result, cell = self._trees.result, self.view.cell_at(point)
        is_cell = self._trees.view.plot == "distances"
        return (
            [result.distance_diagram.order[k] for k in cell] if result and cell and is_cell else []
        )

    def _click(self, point: QPointF) -> None:
        trees, frame = self._trees, self.view.frame
        if trees.result is None or frame is None:
            return
        if trees.view.plot == "distances":
            trees.choose(*self._pair_at(point))
            return
        node = trees.result.tree_diagram.node_at(frame, point.x(), point.y(), _REACH)
        if node is not None and node < len(trees.result.phylogeny.tree.names):
            trees.toggle(node)
        else:
            self._branch = node
            trees.choose()

    def _double_click(self, point: QPointF) -> None:
        if self._pair_at(point):
            self.open.click()
        else:
            self.view.zoom_by(4, point)

    def _reroot(self) -> None:
        if result := self._trees.result:
            tree = result.phylogeny.tree
            leaves = self._trees.chosen if self._branch is None else tree.leaves_of(self._branch)
            self._trees.change(outgroup=tuple(tree.names[leaf] for leaf in leaves))

    def _inspect(self, point: QPointF | None) -> None:
        if not self.isVisible():
            return
        result, pair, facts = self._trees.result, self._pair_at(point) or self._trees.chosen, []
        if result and len(pair) == 2:
            distances = result.phylogeny.distances
            names, value = (distances.names[x] for x in pair), distances.values[pair[0], pair[1]]
            facts = [tr("{0} to {1}: {2}").format(*names, number(value))]
        self._inspector.explain(None, tr(_HINT), facts)
