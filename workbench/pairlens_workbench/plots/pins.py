"""The signs for a pinned pair and for a forbidden one, the same in every view."""

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from pairlens_workbench.widgets import theme


def paint_pin(
    painter: QPainter, centre: QPointF, size: float, fill: QColor = theme.SELECTION
) -> None:
    painter.setPen(QPen(theme.INK, 1.4))
    painter.setBrush(fill)
    corners = ((0, -1.2), (1, 0), (0, 1.2), (-1, 0))
    painter.drawPolygon([centre + QPointF(x, y) * size for x, y in corners])
    painter.setBrush(Qt.BrushStyle.NoBrush)


def paint_ban(painter: QPainter, centre: QPointF, size: float) -> None:
    arms = [QLineF(centre - QPointF(size, y), centre + QPointF(size, y)) for y in (size, -size)]
    for colour, width in ((theme.PAPER, 4.5), (theme.INK, 2)):
        painter.setPen(QPen(colour, width, c=Qt.PenCapStyle.RoundCap))
        painter.drawLines(arms)
