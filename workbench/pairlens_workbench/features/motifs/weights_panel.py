"""Plots the aligned motifs and the score against the weight."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from pairlens.figures.weight_charts import weight_charts
from pairlens_workbench.features.motifs.weights_controller import WeightsController
from pairlens_workbench.model.labels import format_duration
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.widgets.controls import ElidedLabel, controls_above, report_visibility
from pairlens_workbench.widgets.inspector import Inspector

_HINT = translatable(
    "At each weight: how many pairs of occurrences the best alignment makes, and its score. The "
    "dashed line is the most that lie in the same order in both sequences.\n\nClick to choose a "
    "weight. This plot gives all motifs the same one."
)


class WeightsPanel(QWidget):
    """The charts of a sweep of weights. A click chooses a weight."""

    def __init__(self, controller: WeightsController, inspector: Inspector) -> None:
        super().__init__()
        self._controller, self._inspector = controller, inspector
        self.plot = ChartView(tr("Motif weights"))
        self.summary, self.start = ElidedLabel(), QPushButton(tr("Try the weights"))
        controls = controls_above(self.plot, self)
        controls.addWidget(self.summary, 1)
        controls.addWidget(self.start)
        self.start.hide()
        self.start.clicked.connect(controller.start)
        self.plot.clicked.connect(lambda values: controller.choose(values[0]))
        controller.changed.connect(self._refresh)
        report_visibility(self, controller.set_active)

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, tr(_HINT))

    def _refresh(self) -> None:
        curve, seconds = self._controller.curve, self._controller.seconds_offered
        self.plot.hint = self._controller.hint
        self.plot.show_stack(weight_charts(curve, self._controller.weight) if curve else None)
        self.start.setVisible(seconds is not None)
        if seconds is not None:
            self.start.setText(tr("Try the weights (about {0})").format(format_duration(seconds)))
        if curve is None:
            self.summary.setText(self._controller.error)
        else:
            text = tr(
                "Motifs aligned: {0} with no bonus, and {1} at the highest weight, "
                "of a possible {2}."
            )
            self.summary.setText(text.format(curve.aligned[0], curve.aligned[-1], curve.most))
