"""Boxes where two occurrences of a motif meet, and the jumps that an alignment takes."""

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from pairlens.alignment.alignment import Alignment, pair_of, rewarded_of
from pairlens.figures.motif_marks import motif_boxes
from pairlens.figures.scales import signed
from pairlens.weighting.occurrences import Occurrences
from pairlens_workbench.plots.camera import Camera
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme

_MIN_BOX = 7
_MAX_JUMPS = 200


def paint_motif_boxes(painter: QPainter, camera: Camera, found: Occurrences) -> None:
    painter.setBrush(Qt.BrushStyle.NoBrush)
    view = camera.grid_rect().adjusted(-4, -4, 4, 4)
    for colour, boxes in motif_boxes(found, camera.down.visible(), camera.across.visible()):
        rects = [_rect(camera, *box).intersected(view) for box in boxes.tolist()]
        for pen in (QPen(theme.INK, 3), QPen(QColor(colour), 1.5)):
            painter.setPen(pen)
            painter.drawRects(rects)


def paint_jumps(painter: QPainter, camera: Camera, alignment: Alignment) -> None:
    """An arc from the cell that a jump leaves to the one that it reaches, with its bonus."""
    view, taken = camera.grid_rect(), list[QRectF]()
    ink = Ink.of(painter, painter.font(), theme.INK)
    for pairing in rewarded_of(alignment)[:_MAX_JUMPS]:
        top, bottom, left, right = pairing.box
        start, end = camera.point_of(top, left), camera.point_of(bottom, right)
        if not QRectF(start, end).adjusted(-1, -1, 1, 1).intersects(view):
            continue
        corner = _rect(camera, *pairing.box).topRight()
        if QLineF(start, end).length() > 24:
            arc = QPainterPath(start)
            arc.quadTo(corner, end)
            for pen in (QPen(theme.INK, 3.5), QPen(theme.PATH_CELL, 1.5)):
                painter.strokePath(arc, pen)
        sprite = text_sprite(signed(pair_of(alignment).unscale(pairing.bonus)), ink)
        tag = QRectF(
            corner + QPointF(3, -sprite.height / 2), QSizeF(sprite.width + 4, sprite.height)
        )
        tag.moveTo(min(tag.x(), view.right() - tag.width()), max(tag.y(), 0))
        if not any(tag.intersects(other) for other in taken):
            taken.append(tag)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.PATH_CELL)
            painter.drawRoundedRect(tag, 3, 3)
            sprite.stamp(painter, tag.center().x(), tag.center().y())
    painter.setBrush(Qt.BrushStyle.NoBrush)


def _rect(camera: Camera, top: int, bottom: int, left: int, right: int) -> QRectF:
    box = QRectF(camera.point_of(top + 0.5, left + 0.5), camera.point_of(bottom + 0.5, right + 0.5))
    wider, taller = (max(0, (_MIN_BOX - side) / 2) for side in (box.width(), box.height()))
    return box.adjusted(-wider, -taller, wider, taller)
