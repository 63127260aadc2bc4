"""The buttons and the saved zoom that the plots of a pair have in common."""

from dataclasses import replace

from PySide6.QtWidgets import QHBoxLayout, QToolButton

from pairlens.projects.view import ViewState
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.pair_plot import PairPlot
from pairlens_workbench.widgets.controls import describe

Pose = tuple[float, float, float]
"""The row and the column in the middle of a plot, and the width of a cell."""


def add_zoom_buttons(row: QHBoxLayout, plot: PairPlot) -> tuple[QToolButton, QToolButton]:
    whole, cells = QToolButton(), QToolButton()
    whole.setText(tr("Whole"))
    cells.setText(tr("Cells"))
    describe(whole, tr("Show the whole"), tr("Zoom out to both sequences in full."))
    describe(cells, tr("Zoom to cells"), tr("Zoom in to single pairs of residues."))
    whole.clicked.connect(plot.camera.fit)
    cells.clicked.connect(plot.zoom_to_cells)
    row.addWidget(whole)
    row.addWidget(cells)
    return whole, cells


def with_pose(view: ViewState, slot: int, plot: PairPlot) -> ViewState:
    """Return the view state with this plot's zoom in a slot of `cameras`."""
    poses: list[Pose] = list(view.cameras)
    while len(poses) <= slot:
        poses.append((0, 0, 0))
    poses[slot] = plot.camera.pose
    return replace(view, cameras=tuple(poses))


def restore_pose(view: ViewState, slot: int, plot: PairPlot) -> None:
    if slot < len(view.cameras):
        plot.camera.look_at(*view.cameras[slot])
