"""Draws the tree beside the names, and finds the branch under the pointer."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens_workbench.features.alignment.geometry import Block, Geometry
from pairlens_workbench.features.alignment.names import SMALLEST_NAMED_ROW
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.residues import SIDE_MARGIN

_WIDTH, _WIDTH_WITH_SUPPORT = 130, 240
_LEAST_SUPPORT_SHOWN = 0.5


class TreeLines:
    """The place of each node of a tree beside rows that are in the tree's order."""

    def __init__(self, phylogeny: Phylogeny, order: tuple[int, ...]) -> None:
        self.phylogeny, tree = phylogeny, phylogeny.tree
        self.lines: dict[int, float] = {row: line for line, row in enumerate(order)}
        """The height of each node in lines. A node whose rows are all hidden has none."""
        self._spans: dict[int, tuple[float, float]] = {}
        for node in range(len(tree.names), tree.root + 1):
            if below := [self.lines[child] for child in tree.children[node] if child in self.lines]:
                self._spans[node] = min(below), max(below)
                self.lines[node] = (min(below) + max(below)) / 2
        self.width = _WIDTH_WITH_SUPPORT if phylogeny.support else _WIDTH
        self._scale = (self.width - 8) / (max(tree.depths) or 1)

    @classmethod
    def beside(cls, phylogeny: Phylogeny | None, shown: ShownRows) -> "TreeLines | None":
        """Return the tree's lines, or None if the rows are not shown in its order."""
        if phylogeny is None or not shown.is_whole or len(phylogeny.names) != len(shown.rows):
            return None
        visible = set(shown.order)
        in_order = tuple(row for row in phylogeny.tree.order if row in visible) == shown.order
        return cls(phylogeny, shown.order) if in_order else None

    def _x(self, node: int) -> float:
        return SIDE_MARGIN + self.phylogeny.tree.depths[node] * self._scale

    def paint(self, painter: QPainter, geometry: Geometry, block: Block, colour: QColor) -> None:
        def y(line: float) -> float:
            return block.top + (line + 0.5) * geometry.row_height

        tree, first, last = self.phylogeny.tree, block.lines.start - 1, block.lines.stop
        branches = [
            QLineF(self._x(node), y(max(top, first)), self._x(node), y(min(bottom, last)))
            for node, (top, bottom) in self._spans.items()
            if top <= last and bottom >= first
        ]
        visible = [
            (node, line)
            for node, line in self.lines.items()
            if first <= line <= last and node != tree.root
        ]
        branches += [
            QLineF(self._x(tree.parents[node]), y(line), self._x(node), y(line))
            for node, line in visible
        ]
        painter.setPen(QPen(colour, 1))
        painter.drawLines(branches)
        if geometry.row_height >= SMALLEST_NAMED_ROW:
            (font := QFont(painter.font())).setPixelSize(10)
            ink, support = Ink.of(painter, font, theme.MARGIN), self.phylogeny.support
            taken: list[QRectF] = []
            # The largest clades are labelled first, and a label that would cover one is left out.
            for node, line in sorted(visible, reverse=True):
                if support.get(node, 0) >= _LEAST_SUPPORT_SHOWN:
                    sprite = text_sprite(f"{100 * support[node]:.0f}", ink)
                    box = QRectF(
                        max(self._x(node) - sprite.width, 0), y(line) - 10, sprite.width, 9
                    )
                    if not any(box.intersects(other) for other in taken):
                        taken.append(box)
                        sprite.stamp(painter, box.center().x(), box.center().y())

    def _node_at(self, x: float, line: float) -> int:
        """Return the node whose branch is nearest to a point."""
        parents = self.phylogeny.tree.parents

        def distance(node: int) -> float:
            start = self._x(parents.get(node, node))
            return max(start - x, x - self._x(node), 0) / 12 + abs(self.lines[node] - line)

        return min(self.lines, key=distance)

    def rows_at(self, x: float, line: float) -> list[int]:
        """Return the visible rows of the clade whose branch is nearest to a point."""
        leaves = self.phylogeny.tree.leaves_of(self._node_at(x, line))
        return [row for row in leaves if row in self.lines]

    def describe_at(self, x: float, line: float) -> str:
        """Describe the branch that is nearest to a point, and how the tree was built."""
        node, tree, support = self._node_at(x, line), self.phylogeny.tree, self.phylogeny.support
        lines = [tr("Rows on this branch: {0:,}").format(len(tree.leaves_of(node)))]
        if node != tree.root:
            lines.append(tr("Branch length: {0:.3f}").format(tree.lengths[node]))
        if node in support:
            lines.append(tr("Bootstrap value: {0:.0f} %").format(100 * support[node]))
        return "\n".join([*lines, self.phylogeny.describe()])
