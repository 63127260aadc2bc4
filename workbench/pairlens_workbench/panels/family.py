"""The family's tree or distances, with the means to find, root and choose."""

from collections.abc import Mapping

from PySide6.QtCore import QPointF, QSignalBlocker
from PySide6.QtGui import QAction, QHideEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QToolButton, QWidget

from pairlens.figures.scales import number
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens_workbench.kin import Kin
from pairlens_workbench.panels.controls import choice_box, controls_above, describe, summary_under
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.plots.diagrams import DiagramView

_REACH = 8
_JOININGS = {
    TreeMethod.BIONJ: "Neighbour joining that trusts long distances less (Gascuel, 1997).",
    TreeMethod.NJ: "Allows each lineage its own rate (Saitou and Nei, 1987).",
    TreeMethod.UPGMA: "Joins the closest groups. It assumes one rate, and so finds a root.",
}
_HINT = (
    "The family is all the open sequences of A's type. Click two names, or a cell of the "
    "distances, to choose a pair. Click a branch to root the tree there.\n\nScroll to zoom and "
    "drag to pan. Names show once they have room. In Find, Enter chooses the next match."
)


class FamilyPanel(QWidget):
    def __init__(self, kin: Kin, inspector: Inspector, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._kin, self._inspector, tr = kin, inspector, self.tr
        self._branch: int | None = None
        self._found: list[int] = []
        self.view = DiagramView(tr("Tree or distances of the family"))
        self.plot = choice_box(
            tr("Plot"),
            tr("The distances are in the order of the tree."),
            (tr("Tree"), "tree", ""),
            (tr("Distances"), "distances", ""),
        )
        self.tree_method = choice_box(
            tr("Tree method"),
            tr("How the tree is built from the distances."),
            *((tr(each.label), str(each), tr(tip)) for each, tip in _JOININGS.items()),
        )
        self.search = QLineEdit(placeholderText=tr("Find a name"), clearButtonEnabled=True)
        describe(self.search, tr("Find a name"), tr("Enter chooses the next match."))
        self.root, self.open = QPushButton(tr("Root Here")), QPushButton(tr("Open Pair"))
        describe(self.root, tr("Root here"), tr("On the branch, or the one name, that is chosen."))
        describe(self.open, tr("Open as a pair"), tr("Make the two chosen names A and B."))
        controls = controls_above(self.view, self)
        for widget in (self.plot, self.tree_method, self.search, self.root, self.open):
            controls.addWidget(widget, int(widget is self.search))
        controls.addWidget(self._more(commands))
        self.summary = summary_under(controls, self)

        self.plot.activated.connect(lambda: kin.change(plot=self.plot.currentData()))
        self.tree_method.activated.connect(
            lambda: kin.change(tree_method=self.tree_method.currentData())
        )
        self.search.textChanged.connect(self._find)
        self.search.returnPressed.connect(self._choose_next)
        self.root.clicked.connect(self._reroot)
        self.open.clicked.connect(commands["open_chosen"].trigger)
        self.view.clicked.connect(self._click)
        self.view.double_clicked.connect(self._double_click)
        self.view.pointed.connect(self._inspect)
        kin.changed.connect(self._follow_tree)
        kin.view_changed.connect(self._refresh)

    def _more(self, commands: Mapping[str, QAction]) -> QToolButton:
        button, menu, tr = QToolButton(), QMenu(self), self.tr
        button.setText(tr("Options"))
        button.setAccessibleName(tr("Options of the family"))
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(menu)
        menu.addActions([commands["family_of_selected"], commands["family_of_all"]])
        self.default_root = menu.addAction(tr("Back to the Usual &Root"))
        self.corrected = menu.addAction(tr("&Correct for Repeated Substitutions"))
        self.corrected.setCheckable(True)
        self.default_root.triggered.connect(lambda: self._kin.change(outgroup=()))
        self.corrected.triggered.connect(lambda on: self._kin.change(corrected=on))
        menu.addSeparator()
        menu.addActions([commands[name] for name in ("plot_figure", "newick", "distance_matrix")])
        return button

    def showEvent(self, event: QShowEvent) -> None:
        self._kin.watch(True)
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._kin.watch(event.spontaneous())  # a minimised window carries on

    def _follow_tree(self) -> None:
        self._branch = None
        self._refresh()

    def _refresh(self) -> None:
        kin, view, grown = self._kin, self._kin.view, self._kin.grown
        for box, value in ((self.plot, view.plot), (self.tree_method, view.tree_method)):
            box.setCurrentIndex(max(box.findData(value), 0))
        if self.search.text() != view.find:
            with QSignalBlocker(self.search):
                self.search.setText(view.find)
        self.corrected.setChecked(view.corrected)
        self.corrected.setEnabled(not (grown and grown.measured.maps))
        self.default_root.setEnabled(bool(view.outgroup))
        self._branch = None if kin.chosen else self._branch
        self.root.setEnabled(len(kin.chosen) == 1 or self._branch is not None)
        self.open.setEnabled(len(kin.chosen) == 2)
        self._inspect(None)
        if grown is None:
            self._found = []
            self.summary.clear()
            self.view.show_diagram(None, kin.why_no_tree)
            return
        tree, wanted = grown.phylogeny.tree, view.find.strip().lower()
        self._found = [leaf for leaf in tree.order if wanted and wanted in tree.names[leaf].lower()]
        self._found.sort(key=lambda leaf: tree.names[leaf].lower() != wanted)
        found = self.tr("Names found: {0:,}. ").format(len(self._found)) * bool(wanted)
        self.summary.setText(found + grown.phylogeny.describe())
        marks = dict.fromkeys(self._found), kin.chosen
        if view.plot == "distances":
            self.view.show_diagram(grown.heatmap.marking(*marks))
        else:
            (diagram := grown.tree.marking(*marks)).branch = self._branch
            self.view.show_diagram(diagram)

    def _find(self, text: str) -> None:
        self._kin.change(find=text)
        if self._found:
            self._bring_into_view(self._found[0], zoom=len(self._found) == 1)

    def _choose_next(self) -> None:
        """It takes the place of the last match, so that two searches choose a pair."""
        if found := self._found:
            *others, last = self._kin.chosen or (-1,)
            leaf = found[(found.index(last) + 1) % len(found)] if last in found else found[0]
            self._kin.choose(*(others if last in found else self._kin.chosen), leaf)
            self._bring_into_view(leaf, zoom=True)

    def _bring_into_view(self, leaf: int, *, zoom: bool) -> None:
        if grown := self._kin.grown:
            most = self.view.height() / self.fontMetrics().height() * 0.85 if zoom else float("inf")
            for axis in (0, 1)[self._kin.view.plot != "distances" :]:
                self.view.bring_into_view(axis, grown.tree.rows[leaf] + 0.5, most)

    def _pair_at(self, point: QPointF | None) -> list[int]:
        grown, cell = self._kin.grown, self.view.cell_at(point)
        is_cell = self._kin.view.plot == "distances"
        return [grown.heatmap.order[k] for k in cell] if grown and cell and is_cell else []

    def _click(self, point: QPointF) -> None:
        kin, frame = self._kin, self.view.frame
        if kin.grown is None or frame is None:
            return
        if kin.view.plot == "distances":
            kin.choose(*self._pair_at(point))
            return
        node = kin.grown.tree.node_at(frame, point.x(), point.y(), _REACH)
        if node is not None and node < len(kin.grown.phylogeny.tree.names):
            kin.toggle(node)
        else:
            self._branch = node
            kin.choose()

    def _double_click(self, point: QPointF) -> None:
        if self._pair_at(point):
            self.open.click()
        else:
            self.view.zoom_by(4, point)

    def _reroot(self) -> None:
        if grown := self._kin.grown:
            tree = grown.phylogeny.tree
            leaves = self._kin.chosen if self._branch is None else tree.leaves_of(self._branch)
            self._kin.change(outgroup=tuple(tree.names[leaf] for leaf in leaves))

    def _inspect(self, point: QPointF | None) -> None:
        if not self.isVisible():
            return
        grown, pair, facts = self._kin.grown, self._pair_at(point) or self._kin.chosen, []
        if grown and len(pair) == 2:
            distances = grown.phylogeny.distances
            names, value = (distances.names[x] for x in pair), distances.values[pair[0], pair[1]]
            facts = [self.tr("{0} to {1}: {2}").format(*names, number(value))]
        self._inspector.explain(None, self.tr(_HINT), facts)
