"""The whole alignment in one strip, with a frame around the part that is on screen."""

import numpy as np
from PySide6.QtCore import QEvent, QRectF, Qt, QTimer
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QWidget

from pairlens_workbench.features.alignment.cells import CellPictures, CellSize
from pairlens_workbench.features.alignment.clone_overview import clone_picture
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.features.alignment.shown_rows import Indices, ShownRows
from pairlens_workbench.features.alignment.view import AlignmentView
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import describe

_HEIGHT, _SETTLING_MS = 44, 120


class Overview(QWidget):
    """Shows a sample of the rows and columns, one pixel each. A click or a drag scrolls there."""

    def __init__(self, document: Document, display: DisplayController, view: AlignmentView) -> None:
        super().__init__()
        self._document, self._view = document, view
        self._picture: QImage | None = None
        self.setFixedHeight(_HEIGHT)
        describe(
            self, tr("Overview"), tr("The whole alignment. Click or drag to go to a part of it.")
        )
        # Not at every key press, which has to be quick.
        self._timer = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._timer.timeout.connect(self._redraw)
        display.changed.connect(self._timer.start)
        document.colours_changed.connect(self._redraw)
        document.overlays.clone_changed.connect(self._redraw)
        view.moved.connect(self.update)

    def _redraw(self) -> None:
        self._picture = None
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._redraw()

    def changeEvent(self, event: QEvent) -> None:
        self._redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        shown, grid = self._view.shown, self._view.grid
        if shown is None or not (blocks := grid.blocks()):
            return
        self._picture = self._picture or self._sample(shown)
        places = range(blocks[0].places.start, blocks[-1].places.stop)
        lines = (
            blocks[0].lines
            if len(blocks) == 1 and not self._document.shows_reads
            else range(grid.lines)
        )
        across, down = self.width() / grid.places, self.height() / grid.lines
        frame = QRectF(
            places.start * across,
            lines.start * down,
            max(len(places) * across, 4),
            max(len(lines) * down, 7),
        )
        with QPainter(self) as painter:
            painter.drawImage(self.rect(), self._picture)
            painter.setPen(QPen(self.palette().text().color(), 1.5, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRect(frame.intersected(QRectF(self.rect()).adjusted(1, 1, -1, -1)))

    def _sample(self, shown: ShownRows) -> QImage:
        if self._document.shows_reads and shown.is_whole:
            return clone_picture(shown, self._document.overlays.clone, self.size(), self.palette())

        def evenly(count: int, most: int) -> Indices:
            return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)

        rows = tuple(shown.order[line] for line in evenly(len(shown.order), self.height()))
        columns, scheme = (
            shown.columns[evenly(len(shown.columns), self.width())],
            shown.scheme(self._document.colour_scheme),
        )
        return CellPictures(CellSize(1, 1, None), scheme, self.palette(), 1).image(
            *shown.cells(rows, columns, scheme)
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        shown, grid, point = self._view.shown, self._view.grid, event.position()
        if shown is not None and event.buttons() & Qt.MouseButton.LeftButton:
            upper, lower = grid.rows_room
            place = point.x() / self.width() * grid.places - (
                0 if grid.is_wrapped else grid.per_block / 2
            )
            line = point.y() / self.height() * grid.lines - (lower - upper) / grid.pitch / 2
            if self._document.shows_reads:
                line = shown.first_line_at(
                    shown.column_at(round(point.x() / self.width() * grid.places))
                )
            self._view.scroll_to(
                shown.column_at(round(place)), min(max(round(line), 0), grid.lines - 1)
            )
