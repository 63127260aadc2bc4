"""Draws the tree beside the names, and finds the branch under the pointer."""

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from pairlens.figures.tracks.tree import Point, TreeLayout
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens_workbench.features.alignment.geometry import SIDE_MARGIN, Block, Geometry
from pairlens_workbench.features.alignment.names import SMALLEST_NAMED_ROW
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme

_WIDTH, _WIDTH_WITH_SUPPORT = 130, 240


class TreeLines(TreeLayout):
    """A tree beside rows that are in its order, in pixels."""

    def __init__(self, phylogeny: Phylogeny, order: tuple[int, ...]) -> None:
        super().__init__(phylogeny, order)
        self.width = _WIDTH_WITH_SUPPORT if phylogeny.support else _WIDTH

    @classmethod
    def beside(cls, phylogeny: Phylogeny | None, shown: ShownRows) -> "TreeLines | None":
        """Return the tree's lines, or None if the rows are not shown in its order."""
        if phylogeny is None or not shown.is_whole or len(phylogeny.names) != len(shown.rows):
            return None
        visible = set(shown.order)
        in_order = tuple(row for row in phylogeny.tree.order if row in visible) == shown.order
        return cls(phylogeny, shown.order) if in_order else None

    def _x(self, across: float) -> float:
        return SIDE_MARGIN + across * (self.width - 8)

    def paint(self, painter: QPainter, geometry: Geometry, block: Block, colour: QColor) -> None:
        def place(point: Point) -> QPointF:
            return QPointF(self._x(point[0]), block.top + (point[1] + 0.5) * geometry.pitch)

        first, last = block.lines.start - 1, block.lines.stop
        painter.setPen(QPen(colour, 1))
        painter.drawLines([QLineF(*map(place, ends)) for ends in self.branches(first, last)])
        if geometry.row_height >= SMALLEST_NAMED_ROW:
            (font := QFont(painter.font())).setPixelSize(10)
            ink, taken = Ink.of(painter, font, theme.MARGIN), list[QRectF]()
            for text, point in self.supports(first, last):
                sprite, end = text_sprite(text, ink), place(point)
                box = QRectF(max(end.x() - sprite.width, 0), end.y() - 10, sprite.width, 9)
                if not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    sprite.stamp(painter, box.center().x(), box.center().y())

    def _node_at(self, x: float, line: float) -> int:
        """Return the node whose branch is nearest to a point."""
        parents = self.phylogeny.tree.parents

        def distance(node: int) -> float:
            start, end = (self._x(self.across(k)) for k in (parents.get(node, node), node))
            return max(start - x, x - end, 0) / 12 + abs(self.lines[node] - line)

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
