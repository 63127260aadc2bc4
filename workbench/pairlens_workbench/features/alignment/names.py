"""Draws what stands beside the rows: their names, their positions and the tree."""

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPalette, QPen

from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens_workbench.features.alignment.geometry import Block, Geometry
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.document import Document
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.residues import SIDE_MARGIN

_MIDDLE = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
SMALLEST_NAMED_ROW = 9
TREE_WIDTH = 130
BADGE_WIDTH = 14
"""The room before a name in a multiple alignment, for the letter A or B or a padlock."""


def paint_names(
    painter: QPainter,
    shown: ShownRows,
    geometry: Geometry,
    block: Block,
    document: Document,
    palette: QPalette,
) -> None:
    selected = set(document.block.rows) if shown.is_whole and document.selection else set()
    height, font = geometry.row_height, QFont(painter.font())
    if painter.fontMetrics().ascent() > height:
        font.setPixelSize(max(height - 1, 1))
    badges = dict(zip(document.inputs.focus_rows, "AB", strict=True)) if shown.is_whole else {}
    indent = BADGE_WIDTH if shown.is_whole else 0
    first, stop = shown.column_at(block.places[0]), shown.column_at(block.places[-1]) + 1
    painter.save()
    for line in block.lines:
        row, y = shown.order[line], block.top + geometry.line_top(line)
        if row in selected:
            painter.fillRect(
                geometry.names_left,
                y,
                geometry.name_width + 4,
                height,
                theme.faded(theme.SELECTION, 0.45),
            )
        if height < SMALLEST_NAMED_ROW:
            continue
        font.setBold(row == shown.reference)
        painter.setFont(font)
        painter.setPen(palette.text().color())
        box = QRect(geometry.names_left + indent, y, geometry.name_width - indent, height)
        sequence = shown.sequences[row]
        painter.drawText(
            box,
            _MIDDLE,
            painter.fontMetrics().elidedText(
                sequence.id, Qt.TextElideMode.ElideMiddle, box.width()
            ),
        )
        painter.setPen(theme.muted(palette))
        if shown.edits and row in shown.edits.rows.locked:
            _paint_padlock(
                painter, QPointF(geometry.names_left + 5, y + height / 2), theme.muted(palette)
            )
        elif row in badges:
            painter.drawText(
                QRect(geometry.names_left + 1, y, indent, height), _MIDDLE, badges[row]
            )
        start, end = shown.residues_before(row, first), shown.residues_before(row, stop)
        if end > start:
            box = QRect(geometry.left - geometry.number_width - 6, y, geometry.number_width, height)
            painter.drawText(
                box, _MIDDLE | Qt.AlignmentFlag.AlignRight, f"{sequence.position(start):,}"
            )
            if geometry.is_wrapped:
                box.moveLeft(geometry.left + len(block.places) * geometry.cell_width + 6)
                painter.drawText(box, _MIDDLE, f"{sequence.position(end - 1):,}")
    painter.restore()


def _paint_padlock(painter: QPainter, centre: QPointF, colour: QColor) -> None:
    painter.drawRect(QRectF(centre.x() - 2, centre.y() - 4, 4, 4))
    painter.fillRect(QRectF(centre.x() - 3, centre.y() - 1, 8, 6), colour)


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
        self._scale = (TREE_WIDTH - 8) / (max(tree.depths) or 1)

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
            (font := QFont(painter.font())).setPixelSize(9)
            ink, support = Ink.of(painter, font, theme.MARGIN), self.phylogeny.support
            for node, line in visible:
                if node in support:
                    sprite = text_sprite(f"{100 * support[node]:.0f}", ink)
                    sprite.stamp(painter, self._x(node) - sprite.width / 2, y(line) - 5)

    def rows_at(self, x: float, line: float) -> list[int]:
        """Return the rows of the clade whose branch is nearest to a point."""
        tree = self.phylogeny.tree

        def distance(node: int) -> float:
            start = self._x(tree.parents.get(node, node))
            return max(start - x, x - self._x(node), 0) / 12 + abs(self.lines[node] - line)

        return [row for row in tree.leaves_of(min(self.lines, key=distance)) if row in self.lines]
