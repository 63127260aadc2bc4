"""Draws what stands beside the rows: their names and their positions."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPalette

from pairlens_workbench.features.alignment.geometry import Block, Geometry
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.document import Document
from pairlens_workbench.widgets import theme

_MIDDLE = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
SMALLEST_NAMED_ROW = 8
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
