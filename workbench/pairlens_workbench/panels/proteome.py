"""Compares all the pairs of a bank into a table on disk, and plots their statistics."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFileDialog, QPushButton, QWidget

from pairlens.allpairs.blocks import AllPairsSettings
from pairlens.allpairs.population import Populations
from pairlens.allpairs.runner import compare_populations, journal_of, records_to_compare
from pairlens.databases.search import kind_of
from pairlens.errors import FormatError
from pairlens.figures.database_charts import POPULATION_CHARTS
from pairlens.figures.kinds import KINDS
from pairlens.formats.reading.databases import open_database
from pairlens.progress import Progress
from pairlens.projects.inputs import ProjectInputs
from pairlens.significance.shuffles import Shuffling
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.panels.bank import settings_for_databases
from pairlens_workbench.panels.controls import choice_box, controls_above, summary_under
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.words import tr

_HINT = (
    "Every pair gets a Z-score from 100 shuffles of each sequence, and so does every pair of "
    "shuffled copies. Where the real ones leave the law, chance no longer explains them.\n\nA "
    "thousand proteins take some minutes. To resume, choose the same bank and table again."
)


class ProteomePanel(QWidget):
    def __init__(self, document: Document, jobs: Jobs, inspector: Inspector) -> None:
        super().__init__()
        self._document, self._inspector, self._job = document, inspector, Job(jobs)
        self.found: Populations | None = None
        self.chart = ChartView(self.tr("All pairs"))
        self.choose = QPushButton(self.tr("Compare a Bank…"))
        self.kind = choice_box(
            self.tr("Plot"),
            self.tr("After figures 5.7 and 5.10 to 5.14 of Comet (1998)."),
            *((self.tr(KINDS[name].title), name, "") for name in POPULATION_CHARTS),
        )
        controls = controls_above(self.chart, self)
        controls.addWidget(self.choose)
        controls.addWidget(self.kind)
        controls.addStretch()
        self.summary = summary_under(controls, self)
        self.choose.clicked.connect(self.choose_files)
        self.kind.activated.connect(lambda: self._show(self.found))
        self._job.failed.connect(self.summary.setText)
        self._job.stopped.connect(
            lambda: self.summary.setText(self.tr("Stopped. What is done is kept."))
        )

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, self.tr(_HINT))

    def choose_files(self) -> None:
        database, _ = QFileDialog.getOpenFileName(
            self, self.tr("Choose a bank to compare with itself")
        )
        if not database:
            return
        title, usual = (
            self.tr("Choose the table to write or resume"),
            f"{Path(database).with_suffix('')}-pairs.tsv",
        )
        quietly = QFileDialog.Option.DontConfirmOverwrite
        table, _ = QFileDialog.getSaveFileName(self, title, usual, "TSV (*.tsv)", options=quietly)
        if table:
            self._show(None)
            self.summary.setText(self.tr("Comparing all pairs…"))
            work = partial(_compare, self._document.inputs, Path(database), Path(table))
            self._job.submit(self.tr("Comparing all pairs"), work, self._accept)

    def _accept(self, done: tuple[Populations, list[str]]) -> None:
        self._show(done[0])
        self.summary.setText(" ".join([done[0].describe(), *done[1][-3:]]))

    def _show(self, found: Populations | None) -> None:
        self.found = found
        self.chart.show_stacks(
            *[POPULATION_CHARTS[self.kind.currentData()](found)] if found else []
        )


def _compare(
    inputs: ProjectInputs, path: Path, table: Path, progress: Progress
) -> tuple[Populations, list[str]]:
    if table.exists() and not journal_of(table).exists():
        raise FormatError(
            tr("{0} exists, and is no table to resume. Choose another name.").format(table.name)
        )
    nucleotides = kind_of(database := open_database(path)).is_nucleotide
    how = AllPairsSettings(
        settings_for_databases(inputs, nucleotides=nucleotides), nucleotides, Shuffling(100)
    )
    records, notices = records_to_compare(database, how)
    return compare_populations(records, how, table, None, progress), notices
