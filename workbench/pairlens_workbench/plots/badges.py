"""The numbered badges of the local matches, each beside its line."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme

_RADIUS = 8
_ROOM = 2 * _RADIUS + 1
_SIDES = np.array([9 - 9j, -9 + 9j, 14, -14, -20j, 20j])
"""Offsets from the middle of a line, in order of preference. Points are complex numbers here."""


def place_badges(middles: Sequence[QPointF | None]) -> dict[int, QPointF]:
    """Return the centre of each line's badge.

    A badge takes the first side that is clear of other lines' middles and of earlier badges, or
    else the clearest side. A line that is off screen has no middle, and gets no badge.
    """
    lines = {k: complex(each.x(), each.y()) for k, each in enumerate(middles) if each is not None}
    taken, badges = list(lines.values()), {}
    for own, (place, middle) in enumerate(lines.items()):
        distances = abs((middle + _SIDES)[:, None] - np.delete(taken, own))
        taken.append(centre := middle + _SIDES[distances.min(axis=1, initial=_ROOM).argmax()])
        badges[place] = QPointF(centre.real, centre.imag)
    return badges


def paint_badges(painter: QPainter, badges: dict[int, QPointF]) -> None:
    ink = Ink.of(painter, painter.font(), theme.INK)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.MATCH)
    for place, centre in reversed(badges.items()):
        painter.drawEllipse(centre, _RADIUS, _RADIUS)
        text_sprite(str(place + 1), ink).stamp(painter, centre.x(), centre.y())
    painter.setBrush(Qt.BrushStyle.NoBrush)


def badge_at(badges: dict[int, QPointF], point: QPointF) -> int | None:
    return next((k for k, each in badges.items() if (each - point).manhattanLength() < 12), None)
