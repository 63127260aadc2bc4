"""Plots the statistics of all the pairs of a database."""

from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFileDialog, QPushButton, QWidget

from pairlens.figures.database_charts import POPULATION_CHARTS
from pairlens.figures.kinds import KINDS
from pairlens_workbench.features.all_pairs.controller import AllPairsController
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.widgets.controls import choice_box, controls_above, summary_under
from pairlens_workbench.widgets.inspector import Inspector

_HINT = translatable(
    "Every pair gets a Z-score from 100 shuffles of each sequence, and so does every pair of "
    "shuffled copies. Z-scores above the fitted Gumbel distribution are unlikely to be due to "
    "chance.\n\nA thousand proteins take some minutes. To resume, choose the same database and "
    "table again."
)
_NEXT_STEP = translatable(
    "Press Compare a Database… and choose a FASTA file, to see how many of its pairs are more "
    "similar than chance explains."
)


class AllPairsPanel(QWidget):
    """The All pairs tab."""

    def __init__(self, controller: AllPairsController, inspector: Inspector) -> None:
        super().__init__()
        self._controller, self._inspector = controller, inspector
        self.chart = ChartView(tr("All pairs"))
        self.choose = QPushButton(tr("Compare a Database…"))
        self.kind = choice_box(
            tr("Plot"),
            tr("Choose which statistic of the real and the shuffled pairs is plotted."),
            *((KINDS[name].title, name, "") for name in POPULATION_CHARTS),
        )
        controls = controls_above(self.chart, self)
        controls.addWidget(self.choose)
        controls.addWidget(self.kind)
        controls.addStretch()
        self.summary = summary_under(controls, self)
        self.choose.clicked.connect(self.choose_files)
        self.kind.activated.connect(self._refresh)
        controller.changed.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, tr(_HINT))

    def choose_files(self) -> None:
        database, _ = QFileDialog.getOpenFileName(
            self, tr("Choose a database to compare with itself")
        )
        if not database:
            return
        title, suggested = (
            tr("Choose the table to write or resume"),
            f"{Path(database).with_suffix('')}-pairs.tsv",
        )
        quietly = QFileDialog.Option.DontConfirmOverwrite
        table, _ = QFileDialog.getSaveFileName(
            self, title, suggested, "TSV (*.tsv)", options=quietly
        )
        if table:
            self._controller.compare(Path(database), Path(table))

    def _refresh(self) -> None:
        found = self._controller.found
        self.summary.setText(self._controller.summary)
        self.kind.setEnabled(found is not None)
        self.chart.hint = "" if self._controller.summary else tr(_NEXT_STEP)
        self.chart.show_stack(POPULATION_CHARTS[self.kind.currentData()](found) if found else None)
