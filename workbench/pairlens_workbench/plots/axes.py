"""The frame of a plot: a sequence along each side, and a colour bar."""

import math
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter

from pairlens.figures.lanes import FeatureLanes
from pairlens.figures.palette import heat_colours
from pairlens.figures.scales import number, round_positions, round_values, title_of
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.labels import plain_tooltip
from pairlens_workbench.plots.bands import LANE_HEIGHT, MAX_BANDS, describe_bands, paint_bands
from pairlens_workbench.plots.camera import AxisSpan, Camera
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme

_CENTRED = Qt.AlignmentFlag.AlignCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_TICK = 4


class ResidueAxis(pg.GraphicsWidget):
    """An axis that shows a sequence's name, positions and features, and its residues when they
    fit."""

    def __init__(self, camera: Camera, *, on_top: bool) -> None:
        super().__init__()
        self._camera, self._on_top = camera, on_top
        self._sequence: Sequence | None = None
        self._letters = theme.residue_font(self.font(), 1.1)
        self._metrics = QFontMetricsF(self.font())
        self._line = self._metrics.height()
        self._number_width = 0.0
        self._lanes = FeatureLanes()
        camera.moved.connect(self.update)

    def set_sequence(self, sequence: Sequence) -> None:
        self._sequence = sequence
        self._number_width = self._metrics.horizontalAdvance(f"{sequence.offset + len(sequence):,}")
        self.set_lanes(self._lanes)

    def set_lanes(self, lanes: FeatureLanes) -> None:
        self._lanes = lanes
        if self._on_top:
            self.setFixedHeight(3 * self._line + 2 + self._lane_depth)
        else:
            self.setFixedWidth(2 * self._line + self._number_width + 12 + self._lane_depth)
        self.update()

    @property
    def _lane_depth(self) -> int:
        return self._lanes.count * LANE_HEIGHT

    def point_at(self, scene_point: QPointF) -> None:
        """Set the tool tip to the features under this point."""
        point = self.mapFromScene(scene_point)
        if self._lanes.count and self.rect().contains(point):
            span, at = (
                (self._camera.across, point.x()) if self._on_top else (self._camera.down, point.y())
            )
            first, last = (round(span.to_place(at + reach)) for reach in (-2, 2))
            about = describe_bands(self._lanes.within(first - 1, last))
            self.setToolTip(about and plain_tooltip(about))
        elif self.toolTip():
            self.setToolTip("")

    def boundingRect(self) -> QRectF:
        # A number at either end may overhang.
        x, y = (self._number_width / 2, 0) if self._on_top else (0, self._line / 2)
        return QRectF(self.rect()).adjusted(-x, -y, x, y)

    def paint(self, painter: QPainter, option: Any, widget: Any) -> None:
        if (sequence := self._sequence) is None:
            return
        palette, line = widget.palette(), self._line
        span = self._camera.across if self._on_top else self._camera.down
        lettered = span.scale >= line * (0.55 if self._on_top else 0.7)
        edge = self.height() if self._on_top else self.width()
        innermost = line + 1 if lettered else _TICK
        inner = edge - innermost - self._lane_depth
        muted, plain = theme.muted(palette), palette.text().color()
        if self._lanes.count:
            self._paint_features(painter, span, edge - (line + 1 if lettered else 0), muted)
        ink = Ink.of(painter, self.font(), muted)
        spacing = self._number_width + 28 if self._on_top else 2.4 * line
        cells = range(math.ceil(span.start), math.floor(span.stop) + 1)
        for position, cell in round_positions(sequence, cells, spacing / span.scale):
            at, sprite = round(span.to_pixels(cell)), text_sprite(f"{position:,}", ink)
            if self._on_top:
                sprite.stamp(painter, at, inner - line / 2)
            else:
                sprite.stamp(painter, inner - 2 - sprite.width / 2, at)
            if not lettered:
                tick = (at, inner, 1, _TICK) if self._on_top else (inner, at, _TICK, 1)
                painter.fillRect(QRectF(*tick), muted)
        self._paint_title(painter, sequence, Ink.of(painter, self.font(), plain))
        if lettered:
            ink = Ink.of(painter, self._letters, plain)
            for cell in span.visible():
                if cell > 0 and 0 <= (at := span.to_pixels(cell)) <= span.pixels:
                    across = edge - 1 - line / 2
                    centre = (at, across) if self._on_top else (across, at)
                    text_sprite(sequence.residues[cell - 1], ink).stamp(painter, *centre)

    def _paint_features(
        self, painter: QPainter, span: AxisSpan, edge: float, muted: QColor
    ) -> None:
        cells = span.visible()
        paint_bands(
            painter,
            self._lanes.within(cells.start - 1, cells.stop - 1, MAX_BANDS),
            lambda held: (span.to_pixels(held.start + 0.5), span.to_pixels(held.stop + 0.5)),
            (0, span.pixels),
            lambda lane: edge - (lane + 0.5) * LANE_HEIGHT,
            muted,
            turned=not self._on_top,
        )

    def _paint_title(self, painter: QPainter, sequence: Sequence, ink: Ink) -> None:
        grid = self._camera.grid_rect()
        length = max(grid.width() if self._on_top else grid.height(), 160)
        title = f"{'B' if self._on_top else 'A'}:  {title_of(sequence)}"
        title = self._metrics.elidedText(title, Qt.TextElideMode.ElideMiddle, length)
        centre = length / 2, self._line / 2 + 1
        text_sprite(title, ink, upright=self._on_top).stamp(
            painter, *(centre if self._on_top else centre[::-1])
        )


class ColourBar(pg.GraphicsWidget):
    """The scale of a heatmap, with its title."""

    def __init__(self) -> None:
        super().__init__()
        colours = heat_colours(128)[::-1].tobytes()
        self._image = QImage(colours, 1, 128, 3, QImage.Format.Format_RGB888).copy()
        self._metrics = QFontMetricsF(self.font())
        self.levels: tuple[float, float] | None = None
        self._title = ""
        self.setCacheMode(self.CacheMode.DeviceCoordinateCache)

    def reserve_for(self, widest: str) -> None:
        """Fix the width. Otherwise each new picture would resize the view that asked for it."""
        self.setFixedWidth(self._metrics.horizontalAdvance(widest) + self._metrics.height() + 36)

    def show_levels(self, title: str, levels: tuple[float, float] | None) -> None:
        if (title, levels) != (self._title, self.levels):
            self._title, self.levels = title, levels
            self.update()

    def paint(self, painter: QPainter, option: Any, widget: Any) -> None:
        if self.levels is None:
            return
        (low, high), line = self.levels, self._metrics.height()
        palette = self.getViewWidget().palette()
        bar = QRectF(10, line / 2, 12, max(self.height() - line, 1))
        painter.drawImage(bar, self._image)
        painter.setFont(self.font())
        painter.setPen(theme.muted(palette))
        painter.drawRect(bar)
        for value in round_values(self.levels, (high - low) * 2.6 * line / bar.height()):
            y = bar.bottom() - (value - low) / (high - low) * bar.height()
            painter.drawLine(QPointF(bar.right(), y), QPointF(bar.right() + _TICK, y))
            box = QRectF(bar.right() + 7, y - line, self.width(), 2 * line)
            painter.drawText(box, _LEFT, number(value))
        painter.setPen(palette.text().color())
        painter.translate(self.width() - line - 2, self.height())
        painter.rotate(-90)
        painter.drawText(QRectF(0, 0, self.height(), line), _CENTRED, self._title)
