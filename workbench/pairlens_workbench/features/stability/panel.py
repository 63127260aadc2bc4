"""Draws the map of the gap costs."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from pairlens.figures.cost_charts import stability_chart
from pairlens_workbench.features.stability.controller import StabilityController
from pairlens_workbench.model.labels import format_duration
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.widgets.controls import controls_above, plain_label, report_visibility
from pairlens_workbench.widgets.inspector import Inspector

_HINT = translatable(
    "Within each region one alignment stays optimal. Point at a region to preview its alignment "
    "below, and click to adopt its costs.\n\nThe bars under the alignment give the share of the "
    "map in which each pair of residues stays aligned. Dark ones stay aligned everywhere."
)


class StabilityPanel(QWidget):
    """The stability map under its summary."""

    def __init__(self, controller: StabilityController, inspector: Inspector) -> None:
        super().__init__()
        self._controller, self._inspector = controller, inspector
        self.plot, self.summary = ChartView(tr("Stability")), plain_label(wraps=True)
        self.summary.setMinimumSize(100, 2 * self.fontMetrics().lineSpacing())
        self.start = QPushButton(tr("Map the costs"))
        controls = controls_above(self.plot, self)
        controls.addWidget(self.summary, 1)
        controls.addWidget(self.start)
        self.start.clicked.connect(controller.start)
        self.plot.pointed.connect(controller.point_at)
        self.plot.clicked.connect(controller.adopt)
        controller.changed.connect(self._refresh)
        report_visibility(self, controller.set_active)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, tr(_HINT))

    def _refresh(self) -> None:
        controller, seen = self._controller, self._controller.assessment
        self.summary.setText(controller.summary)
        self.plot.hint = controller.hint
        self.plot.show_stack(stability_chart(seen, controller.pointed) if seen else None)
        self.start.setVisible(controller.seconds_offered is not None)
        if controller.seconds_offered is not None:
            self.start.setText(
                tr("Compute the map (about {0})").format(
                    format_duration(controller.seconds_offered)
                )
            )
