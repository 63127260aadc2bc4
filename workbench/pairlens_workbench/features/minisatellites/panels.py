"""The panels of two minisatellite maps: their DP matrix, their rows and their distance."""

from html import escape

from PySide6.QtCore import QPointF, QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLabel, QSlider, QVBoxLayout, QWidget

from pairlens.figures.scales import number
from pairlens.minisatellites.comparison import MapAlignment, Move, Term
from pairlens.scoring.decimals import THOUSAND
from pairlens_workbench.features.minisatellites.controller import MapController
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.diagrams import DiagramView
from pairlens_workbench.widgets.controls import (
    ElidedLabel,
    arrow_button,
    controls_above,
    describe,
)
from pairlens_workbench.widgets.inspector import Inspector

_HINT = translatable(
    "Each cell holds the distance of the two maps up to there. The path is the alignment below, "
    "and a pink jump shrinks or grows a whole arch at once.\n\nAn arch joins a unit to a copy of "
    "it. Between the maps, × is a mutation, − a loss and + a gain.\n\nPoint at a cell to see its "
    "arithmetic."
)
_MAX_RIVALS = 12


class MapMatrixPanel(QWidget):
    """The DP matrix of the maps. It has the inspector explain the cell under the pointer."""

    def __init__(self, maps: MapController, inspector: Inspector) -> None:
        super().__init__()
        self._maps, self._inspector = maps, inspector
        self._cell: tuple[int, int] | None = None
        self.view = DiagramView(tr("DP matrix of the maps"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.view)
        self.setFocusProxy(self.view)
        self.view.pointed.connect(self._point_at)
        self.view.double_clicked.connect(lambda point: self.view.zoom_by(4, point))
        maps.changed.connect(lambda: self._show(None))

    def showEvent(self, event: QShowEvent) -> None:
        self._show(None)

    def _point_at(self, point: QPointF | None) -> None:
        if (cell := self.view.cell_at(point)) != self._cell:
            self._show(cell)

    def _show(self, cell: tuple[int, int] | None) -> None:
        self._cell, found = cell, self._maps.found
        hint = tr("The DP matrix shows here once two maps are aligned.")
        self.view.show_diagram(found.table.pointing_at(cell) if found else None, hint)
        if found and cell:
            self._inspector.explain(lambda _: self._explain(found.alignment, *cell), "")
        elif self.isVisible():
            self._inspector.explain(None, tr(_HINT))

    def _explain(self, found: MapAlignment, i: int, j: int) -> str:
        def total(move: Move) -> int:
            return int(found.table[move.start]) + move.cost

        rows = []
        for move in sorted(found.moves_into(i, j), key=total)[:_MAX_RIVALS]:
            terms = total(move) - move.cost, move.cost, total(move)
            sums = "{} + {} = {}".format(*(number(each / THOUSAND) for each in terms))
            style = " class=winner" if found.wins(move) else ""
            rows.append(
                f"<tr{style}><td>{escape(self._title(found, move))}"
                f"</td><td align=right style='white-space:nowrap'>{sums}</td></tr>"
            )
        title = tr("{0} units of A, {1} of B: distance {2}")
        title = title.format(i, j, number(found.table[i, j] / THOUSAND))
        table = f"<table width=100% cellspacing=0 cellpadding=2>{''.join(rows)}</table>"
        return f"<p><b>{title}</b></p>{table}"

    def _title(self, found: MapAlignment, move: Move) -> str:
        (top, left), (i, j) = move.start, move.end
        a, b = (x.units[k - 1] if k else "" for x, k in zip(found.maps, move.end, strict=True))
        copies = {
            Term.COMPRESS: (i - top, tr("↑ Contract {0}")),
            Term.GENERATE: (j - left, tr("← Amplify {1}")),
        }
        if move.term in copies and copies[move.term][0] == 1:
            return copies[move.term][1].format(a, b)
        return {
            Term.PAIR: tr("↖ Keep {0}") if a == b else tr("↖ Mutate {0} to {1}"),
            Term.COMPRESS: tr("⇑ Shrink arch {2}–{3}"),
            Term.GENERATE: tr("⇐ Grow arch {4}–{5}"),
            Term.LOSE: tr("↑ Lose {0}"),
            Term.GAIN: tr("← Gain {1}"),
        }[move.term].format(a, b, top, i, left, j)


class MapRowsPanel(QWidget):
    """The aligned maps with their arches, and a slider through their history."""

    def __init__(self, maps: MapController) -> None:
        super().__init__()
        self._maps = maps
        self.view, self.summary = DiagramView(tr("Maps and their arches")), ElidedLabel()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        describe(self.slider, tr("Event"), tr("Step through the events from A to B."))
        self.back = arrow_button(-1, tr("Previous event"), self._step)
        self.on = arrow_button(1, tr("Next event"), self._step)
        header = controls_above(self.view, self)
        for widget in (QLabel(tr("History")), self.back, self.on):
            header.addWidget(widget)
        header.addWidget(self.slider, 1)
        header.addWidget(self.summary, 2)
        self.setFocusProxy(self.slider)
        self.slider.valueChanged.connect(maps.go_to)
        maps.stepped.connect(self._refresh)
        self._refresh()

    def _step(self, by: int) -> None:
        self._maps.go_to(self._maps.step + by)

    def _refresh(self) -> None:
        found, step = self._maps.found, self._maps.step
        events = found.alignment.events if found else []
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, len(events))
            self.slider.setValue(step)
        self.back.setEnabled(step > 0)
        self.on.setEnabled(step < len(events))
        title = tr("After event {0}").format(step) if step else tr("At the start")
        self.view.show_diagram(found.rows.at_step(step, title) if found else None)
        if step:
            spent = number(sum(event.cost for event in events[:step]) / THOUSAND)
            text = tr("{0} of {1}: {2}. Cost so far {3}.")
            self.summary.setText(text.format(step, len(events), events[step - 1].describe(), spent))
        else:
            text = tr("Events from A to B: {0:,}").format(len(events))
            self.summary.setText(text if found else "")


class DistanceLabel(QLabel):
    """The distance of the two maps, for the status bar."""

    def __init__(self, maps: MapController) -> None:
        super().__init__()
        self._maps = maps
        self.setContentsMargins(8, 0, 0, 0)
        maps.changed.connect(self._refresh)

    def _refresh(self) -> None:
        found = self._maps.alignment
        self.setText(tr("Distance <b>{0}</b>").format(number(found.distance)) if found else "")
