"""Two curves over the motif weight, one above the other."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt, Signal

from pairlens.figures.scales import padded, round_values
from pairlens.weighting.sweep import Curve
from pairlens_workbench import theme


class WeightPlot(pg.GraphicsLayoutWidget):
    weight_chosen = Signal(float)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(self.tr("Motif weights"))
        self.setAcceptDrops(False)
        self._curve: Curve | None = None
        self.charts = self.addPlot(row=0, col=0), self.addPlot(row=1, col=0)
        self._lines = [chart.plot(antialias=True) for chart in self.charts]
        self._markers = [
            chart.addLine(x=0, pen=pg.mkPen(theme.PATH, width=2)) for chart in self.charts
        ]
        self._most = self.charts[0].addLine(y=0)
        for chart in self.charts:
            chart.setMenuEnabled(False)
            chart.setMouseEnabled(False, False)
            chart.hideButtons()
            chart.getAxis("left").setWidth(64)
            for side in ("left", "bottom"):
                chart.getAxis(side).enableAutoSIPrefix(False)
        self.charts[0].getAxis("bottom").setStyle(showValues=False)
        self.ci.setContentsMargins(6, 6, 20, 2)
        self.scene().sigMouseClicked.connect(self._choose)
        self.show_curve(None)

    def show_curve(self, curve: Curve | None) -> None:
        self._curve = curve
        self.ci.setVisible(curve is not None)
        self._recolour()
        if curve is None:
            return
        self._lines[0].setData(np.repeat(curve.weights, 2)[1:], np.repeat(curve.aligned, 2)[:-1])
        self._lines[1].setData(curve.weights, curve.scores)
        self._most.setValue(curve.most)
        levels = padded(0, max(curve.most, 1)), padded(curve.scores[0], curve.scores[-1])
        for chart, (low, high) in zip(self.charts, levels, strict=True):
            chart.setRange(
                xRange=(curve.weights[0], curve.weights[-1]), yRange=(low, high), padding=0
            )
        counts = round_values(levels[0], max(curve.most / 5, 1))
        self.charts[0].getAxis("left").setTicks([[(count, f"{count:.0f}") for count in counts]])

    def mark(self, weight: float) -> None:
        for marker in self._markers:
            marker.setValue(weight)

    def _recolour(self) -> None:
        palette = self.palette()
        self.setBackground(palette.base().color())
        ink, muted = palette.text().color(), theme.muted(palette)
        for chart, line, title in zip(self.charts, self._lines, ("Aligned", "Score"), strict=True):
            line.setPen(pg.mkPen(theme.MARGIN if theme.is_dark(palette) else theme.CURVE, width=2))
            for side in ("left", "bottom"):
                chart.getAxis(side).setPen(muted)
                chart.getAxis(side).setTextPen(ink)
            chart.setLabel("left", self.tr(title))
        additive = self._curve is not None and self._curve.additive
        self.charts[1].setLabel("bottom", self.tr("Bonus added") if additive else self.tr("Weight"))
        self._most.setPen(pg.mkPen(muted, style=Qt.PenStyle.DashLine))

    def _choose(self, event: Any) -> None:
        if self._curve is not None and event.button() == Qt.MouseButton.LeftButton:
            clicked = self.charts[0].getViewBox().mapSceneToView(event.scenePos()).x()
            self.weight_chosen.emit(min(self._curve.weights, key=lambda each: abs(each - clicked)))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_most"):
            self._recolour()
        return bool(super().event(event))
