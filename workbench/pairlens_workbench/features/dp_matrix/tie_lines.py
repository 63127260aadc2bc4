"""Draws the steps on which optimal alignments differ. The more optima take one, the stronger it
is."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter, QPen

from pairlens.alternatives.graph import TiedSteps
from pairlens.figures.palette import tie_strength
from pairlens.pooling import Viewport
from pairlens_workbench.plots.camera import Camera
from pairlens_workbench.widgets import theme

_STRENGTHS = 10
_REACH_OF_A_CLICK = 7


def paint_ties(painter: QPainter, camera: Camera, ties: TiedSteps) -> None:
    ties = _on_view(camera, ties)
    if not len(ties):
        return
    ends, strengths = (
        _ends(camera, ties),
        np.round(tie_strength(ties.share) * _STRENGTHS) / _STRENGTHS,
    )
    for strength in np.unique(strengths).tolist():
        painter.setPen(
            QPen(theme.tie_colour(strength), 1.4 + 1.6 * strength**2, c=Qt.PenCapStyle.FlatCap)
        )
        painter.drawLines(list(map(QLineF, *ends[:, strengths == strength].tolist())))


def tied_step_at(camera: Camera, ties: TiedSteps, point: QPointF) -> tuple[int, int, int] | None:
    """Return the cell and the step nearest to a click. Where cells are large, a click anywhere in
    the cell counts."""
    x, y = camera.across.to_place(point.x()), camera.down.to_place(point.y())
    down, along = (1 + _REACH_OF_A_CLICK / span.scale for span in (camera.down, camera.across))
    rows, columns = (
        range(int(y - down), int(y + down) + 2),
        range(int(x - along), int(x + along) + 2),
    )
    if not len(ties := ties.within(Viewport(rows, columns))):
        return None
    x0, y0, x1, y1 = _ends(camera, ties)
    dx, dy, px, py = x1 - x0, y1 - y0, point.x() - x0, point.y() - y0
    part = ((px * dx + py * dy) / (dx**2 + dy**2)).clip(0.2, 1)
    distances = np.hypot(px - part * dx, py - part * dy)
    i, j = camera.cell_at(point) or (-1, -1)
    distances[(distances > _REACH_OF_A_CLICK) & ((ties.i != i) | (ties.j != j))] = np.inf
    k = int(distances.argmin())
    return (int(ties.i[k]), int(ties.j[k]), int(ties.step[k])) if distances[k] < np.inf else None


def shares_on_view(camera: Camera, ties: TiedSteps) -> dict[tuple[int, int, int], float]:
    return _on_view(camera, ties).by_move()


def _on_view(camera: Camera, ties: TiedSteps) -> TiedSteps:
    rows, columns = camera.down.visible(), camera.across.visible()
    return ties.within(
        Viewport(range(rows.start, rows.stop + 1), range(columns.start, columns.stop + 1))
    )


def _ends(camera: Camera, ties: TiedSteps) -> NDArray[np.float64]:
    (i, j), across, down = ties.origins(), camera.across.to_pixels, camera.down.to_pixels
    return np.array((across(j), down(i), across(ties.j), down(ties.i)))
