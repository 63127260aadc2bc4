"""Paints lanes of features, along the alignment or along an axis."""

from collections.abc import Callable

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from pairlens.figures.lanes import Extent, FeatureBand, shapes
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme

LANE_HEIGHT = 14
MAX_BANDS = 250
"""The most bands that are drawn at once. On a whole genome, the rest are thinner than a pixel."""


def paint_bands(
    painter: QPainter,
    bands: list[FeatureBand],
    place: Callable[[range], Extent],
    view: Extent,
    lane_middle: Callable[[int], float],
    muted: QColor,
    *,
    turned: bool = False,
) -> None:
    def point(along: float, across: float) -> QPointF:
        return QPointF(across, along) if turned else QPointF(along, across)

    thickness, font = LANE_HEIGHT - 2, QFont(painter.font())
    font.setPixelSize(LANE_HEIGHT - 4)
    inside, beside = (Ink.of(painter, font, colour) for colour in (theme.INK, muted))
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for shape in shapes(bands, place, view, thickness, QFontMetricsF(font).horizontalAdvance):
        middle, colour = lane_middle(shape.band.lane), QColor(shape.band.colour)
        if shape.line:
            painter.setPen(QPen(muted, 1, c=Qt.PenCapStyle.FlatCap))
            painter.drawLine(QLineF(*(point(end, middle) for end in shape.line)))
        painter.setPen(QPen(theme.blend(colour, theme.INK, 0.4), 0))
        painter.setBrush(colour)
        for outline in shape.outlines:
            painter.drawPolygon(
                [point(x, middle + (side - 0.5) * thickness) for x, side in outline]
            )
        if shape.label:
            centre, ink = (
                point(shape.label_middle, middle),
                inside if shape.label_is_inside else beside,
            )
            text_sprite(shape.label, ink, upright=not turned).stamp(painter, centre.x(), centre.y())
    painter.restore()


def describe_bands(bands: list[FeatureBand]) -> str:
    """Return a tool tip. The shortest band comes first, since it is most likely the one meant."""
    paragraphs = [band.about for band in bands[::-1][:6]]
    if len(bands) > len(paragraphs):
        paragraphs.append("…")
    return "\n\n".join(paragraphs)
