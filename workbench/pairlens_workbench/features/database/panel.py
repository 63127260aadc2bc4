"""The controls of a database search, its hits and the histogram of its scores."""

from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from pairlens.figures.database_charts import database_histogram
from pairlens_workbench.features.database.controller import DatabaseController, SearchRequest
from pairlens_workbench.features.database.hit_list import HitList
from pairlens_workbench.features.database.methods import METHODS
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.widgets.controls import choice_box, describe, plain_label
from pairlens_workbench.widgets.inspector import Inspector

_HINT = translatable(
    "The E-value is how many records chance would give with so high a score, for their length. "
    "Below 0.001 is convincing.\n\nThe search uses your scoring if that is local, and otherwise "
    "that of blastp or blastn, with any motif weights. Double-click a hit to open the pair under "
    "that scoring."
    "\n\nThe All sequences methods search with every sequence in the list, including "
    "any hits that you have opened."
)


class DatabasePanel(QWidget):
    """The Database tab."""

    def __init__(self, controller: DatabaseController, inspector: Inspector) -> None:
        super().__init__()
        self._controller, self._inspector = controller, inspector
        self._awaited_rank: int | None = None
        self._build()
        self._lay_out()
        self.choose.clicked.connect(self.choose_database)
        self.start.clicked.connect(self._start_or_stop)
        self.filter.textChanged.connect(self.list.shown.setFilterFixedString)
        self.list.activated.connect(lambda index: controller.open_hit(self.list.hit_at(index)))
        controller.changed.connect(self._refresh)
        controller.hits_changed.connect(self._show_hits)
        controller.finished.connect(self._select_awaited)
        self._show_hits()
        self._refresh()

    def _build(self) -> None:
        self.choose, self.start, self.summary = (
            QPushButton(tr("Database…")),
            QPushButton(),
            plain_label(wraps=True),
        )
        describe(
            self.choose, tr("Choose a database"), tr("A FASTA file of any size, gzipped or not.")
        )
        self.method = choice_box(
            tr("Search with"),
            tr("Whether the query is A or all the open sequences, and how records are scored."),
            *((tr(each.title), name, tr(each.tip)) for name, each in METHODS.items()),
        )
        self.masking = QCheckBox(tr("Mask"))
        describe(self.masking, tr("Mask"), tr("Hide stretches of low complexity in A."))
        self.filter = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.filter.setAccessibleName(tr("Filter the hits"))
        self.list, self.chart = HitList(), ChartView(tr("Scores of the database"))

    def _lay_out(self) -> None:
        layout, controls, below = QVBoxLayout(self), QHBoxLayout(), QHBoxLayout()
        for widget in (self.choose, self.method, self.masking, self.start):
            controls.addWidget(widget)
        controls.addWidget(self.filter, 1)
        controls.setContentsMargins(8, 4, 8, 4)
        controls.setSpacing(6)
        self.summary.setContentsMargins(8, 0, 8, 4)
        self.summary.setMinimumWidth(100)
        below.addWidget(self.list, 3)
        below.addWidget(self.chart, 1)
        layout.addLayout(controls)
        layout.addWidget(self.summary)
        layout.addLayout(below, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.setFocusProxy(self.choose)

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, tr(_HINT))

    @property
    def request(self) -> SearchRequest:
        return SearchRequest(self.method.currentData(), self.masking.isChecked())

    def show_request(self, request: SearchRequest) -> None:
        self.method.setCurrentIndex(max(self.method.findData(request.method), 0))
        self.masking.setChecked(request.masks)

    @property
    def selected_rank(self) -> int | None:
        """The rank of the selected hit, from 1, or of the one that is waiting to be selected."""
        index = self.list.shown.mapToSource(self.list.currentIndex())
        return index.row() + 1 if index.isValid() else self._awaited_rank

    def select_when_finished(self, rank: int | None) -> None:
        self._awaited_rank = rank

    def choose_database(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, tr("Choose a database"))
        if name:
            self._controller.choose_database(Path(name))
            self._controller.search(self.request)

    def _start_or_stop(self) -> None:
        if self._controller.busy:
            self._controller.stop()
        else:
            self._controller.search(self.request)

    def _select_awaited(self) -> None:
        rank, found = self._awaited_rank, self._controller.found
        if rank and found and 0 < rank <= len(found.hits):
            self.list.select_hit(rank - 1)
        self._awaited_rank = None

    def _show_hits(self) -> None:
        found = self._controller.found
        if found is None:
            self._awaited_rank = None
        self.list.show_hits(found.hits if found else ())
        histogram = database_histogram(found) if found is not None and found.distribution else None
        self.chart.setVisible(histogram is not None)
        self.chart.show_stack(histogram)

    def _refresh(self) -> None:
        self.summary.setText(self._controller.summary)
        self.start.setText(tr("Stop") if self._controller.busy else tr("Search"))
        self.start.setEnabled(self._controller.can_search)
