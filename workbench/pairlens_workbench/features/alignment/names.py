"""Draws what stands beside the rows: their groups, their names and their positions."""

from heapq import nlargest

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPalette

from pairlens.figures.short_names import cut_in_the_middle, short_names
from pairlens_workbench.features.alignment.geometry import Block, Geometry
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.document import Document
from pairlens_workbench.widgets import theme

_MIDDLE = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
SMALLEST_NAMED_ROW = 8
BADGE_WIDTH = 14
"""The room before a name in a multiple alignment, for the letter A or B or a padlock."""
_LONGEST_GROUP, _BRACKET_WIDTH = 100, 14
_MOST_KEPT_DISTINCT = 2000  # shortening more names together would hold up the window


class RowLabels:
    """The room that the labels of some rows need, and their names as they fit."""

    def __init__(self, shown: ShownRows, font: QFont) -> None:
        self._subject = shown.sequences, shown.annotations, font
        self._names = list(map(shown.annotated.name, range(len(shown.sequences))))
        advance = QFontMetrics(font).horizontalAdvance
        self.name_width = max(map(advance, nlargest(20, self._names, key=len))) + 2
        highest = f"{max(each.offset + len(each) for each in shown.sequences):,}"
        numbers = (max(each.numbering, key=len) for each in shown.sequences if each.numbering)
        self.number_width = max(map(advance, (highest, *numbers))) + 2
        groups = [
            advance(x.group) for x in shown.annotations.values() if x.group and shown.is_whole
        ]
        self.group_width = min(max(groups), _LONGEST_GROUP) + _BRACKET_WIDTH if groups else 0
        self._short: tuple[object, dict[str, str]] = None, {}

    def are_of(self, shown: ShownRows, font: QFont) -> bool:
        sequences, *others = self._subject
        has_groups = shown.is_whole and any(x.group for x in shown.annotations.values())
        is_same = sequences is shown.sequences and others == [shown.annotations, font]
        return is_same and has_groups == bool(self.group_width)

    def _fitted(self, row: int, metrics: QFontMetrics, room: int) -> str:
        if self._short[0] != (key := (room, metrics.height())):
            names = self._names if len(self._names) <= _MOST_KEPT_DISTINCT else []
            self._short = key, short_names(names, metrics.horizontalAdvance, room)
        name = self._names[row]
        return self._short[1].get(name) or cut_in_the_middle(name, metrics.horizontalAdvance, room)

    def paint(
        self,
        painter: QPainter,
        shown: ShownRows,
        geometry: Geometry,
        block: Block,
        document: Document,
        palette: QPalette,
    ) -> None:
        selected = set(document.block.rows) if shown.is_whole and document.selection else set()
        height, font = geometry.row_height, QFont(painter.font())
        badges = dict(zip(document.inputs.focus_rows, "AB", strict=True)) if shown.is_whole else {}
        indent, left = BADGE_WIDTH if shown.is_whole else 0, geometry.names_left
        painter.save()
        painter.setPen(palette.text().color())
        if self.group_width:
            _paint_groups(painter, shown, geometry, block)
        if painter.fontMetrics().ascent() > height:
            font.setPixelSize(max(height - 1, 1))
        metrics = QFontMetrics(font)
        for line in block.lines:
            row, y = shown.order[line], block.top + geometry.line_top(line)
            if row in selected:
                ground = theme.faded(theme.SELECTION, 0.45)
                painter.fillRect(left, y, geometry.name_width + 4, height, ground)
            if height < SMALLEST_NAMED_ROW:
                continue
            font.setBold(row == shown.reference)
            painter.setPen(palette.text().color())
            box = QRect(left + indent, y, geometry.name_width - indent, height)
            name = self._fitted(row, metrics, box.width())
            if font.bold():
                name = cut_in_the_middle(
                    name, QFontMetrics(font).horizontalAdvance, box.width() + 8
                )
            _paint_name(
                painter, box, name, shown.annotated.annotation(row).italic_length(name), font
            )
            painter.setPen(theme.muted(palette))
            if shown.edits and row in shown.edits.rows.locked:
                _paint_padlock(painter, QPointF(left + 5, y + height / 2), theme.muted(palette))
            elif row in badges:
                painter.drawText(QRect(left + 1, y, indent, height), _MIDDLE, badges[row])
            _paint_positions(painter, shown, geometry, block, row, y)
        painter.restore()


def _paint_name(painter: QPainter, box: QRect, name: str, italic: int, font: QFont) -> None:
    """Write a name, with so many characters at its start in italics."""
    for part, is_italic in ((name[:italic], True), (name[italic:], False)):
        font.setItalic(is_italic)
        painter.setFont(font)
        if part:
            painter.drawText(box, _MIDDLE, part)
            box = box.translated(painter.fontMetrics().horizontalAdvance(part), 0)


def _paint_positions(
    painter: QPainter, shown: ShownRows, geometry: Geometry, block: Block, row: int, y: int
) -> None:
    edges = shown.column_at(block.places[0]), shown.column_at(block.places[-1]) + 1
    start, stop = (shown.residues_before(row, edge) for edge in edges)
    if stop > start:
        sequence, width = shown.sequences[row], geometry.number_width
        box = QRect(geometry.left - width - 6, y, width, geometry.row_height)
        painter.drawText(box, _MIDDLE | Qt.AlignmentFlag.AlignRight, sequence.number(start))
        if geometry.is_wrapped:
            box.moveLeft(geometry.left + len(block.places) * geometry.cell_width + 6)
            painter.drawText(box, _MIDDLE, sequence.number(stop - 1))


def _paint_groups(painter: QPainter, shown: ShownRows, geometry: Geometry, block: Block) -> None:
    """Draw a bracket beside each group, with its name in the middle of what is on screen."""
    x, room = geometry.names_left - 8, geometry.group_width - _BRACKET_WIDTH
    metrics = painter.fontMetrics()
    for name, places in shown.annotated.groups(shown.order[block.lines.start : block.lines.stop]):
        top = block.top + geometry.line_top(block.lines[places[0]]) + 2
        bottom = top + len(places) * geometry.row_height - 4
        corners = (x + 4, top), (x, top), (x, bottom), (x + 4, bottom)
        painter.drawPolyline([QPoint(*corner) for corner in corners])
        if bottom - top + 4 >= SMALLEST_NAMED_ROW:
            text = cut_in_the_middle(name, metrics.horizontalAdvance, room)
            box = QRect(x - room - 4, top, room, bottom - top)
            painter.drawText(box, _MIDDLE | Qt.AlignmentFlag.AlignRight, text)


def _paint_padlock(painter: QPainter, centre: QPointF, colour: QColor) -> None:
    painter.drawRect(QRectF(centre.x() - 2, centre.y() - 4, 4, 4))
    painter.fillRect(QRectF(centre.x() - 3, centre.y() - 1, 8, 6), colour)
