"""The controls of a pattern search, and its hits."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QModelIndex, QSignalBlocker
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from pairlens.approximate_search.finding import PatternQuery
from pairlens.approximate_search.query import LONGEST_WORD
from pairlens_workbench.features.pattern_search.controller import ListedHit, PatternSearchController
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import choice_box, controls_above, describe, plain_label
from pairlens_workbench.widgets.inspector import Inspector
from pairlens_workbench.widgets.sorted_list import SORTING, Index, Role, RowsModel, SortedList

_TITLES = (
    translatable("Errors"),
    translatable("Sequence"),
    translatable("From"),
    translatable("To"),
    translatable("Found"),
    translatable("P-value"),
    translatable("Expected"),
)
_HINT = translatable(
    "In DNA, codes such as R and N stand for their bases. For a hit on the other strand, From "
    "is greater than To.\n\n"
    "The P-value is the chance of as good a hit in a random sequence of that "
    "length. Expected is its sum over all that was searched."
    "\n\nDouble-click a hit to align it."
)


class _Hits(RowsModel[ListedHit]):
    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (Role.DisplayRole, SORTING):
            return None
        hit, spelled = self.rows[index.row()]
        ends = (hit.start + 1, hit.end) if hit.strand > 0 else (hit.end, hit.start + 1)
        value = (hit.errors, hit.id, *ends, spelled, hit.p_value, hit.expected)[index.column()]
        if role == SORTING or value is None or isinstance(value, str):
            return value
        return f"{value:.2g}" if isinstance(value, float) and value < 10 else f"{value:,.0f}"


class PatternSearchPanel(QWidget):
    """The Pattern search tab."""

    def __init__(self, controller: PatternSearchController, inspector: Inspector) -> None:
        super().__init__()
        self._controller, self._inspector = controller, inspector
        self._hits = _Hits([tr(title) for title in _TITLES])
        self._build()
        self.pattern.textChanged.connect(self._send_query)
        self.errors.valueChanged.connect(self._send_query)
        self.error_kind.activated.connect(self._send_query)
        self.where.activated.connect(self._choose_where)
        for box in (self.both_strands, self.overlapping, self.markov):
            box.clicked.connect(self._send_query)
        self.pattern.returnPressed.connect(controller.search)
        self.list.activated.connect(self._open)
        controller.changed.connect(lambda: self.summary.setText(controller.summary))
        controller.hits_changed.connect(self._show_hits)
        self.summary.setText(controller.summary)
        self._show_hits()

    def _build(self) -> None:
        self.pattern = QLineEdit(
            placeholderText=tr("A primer or a peptide"), maxLength=2 * LONGEST_WORD
        )
        self.pattern.setAccessibleName(tr("Pattern"))
        self.errors = QSpinBox(maximum=LONGEST_WORD // 10, prefix="≤ ")
        self.errors.setKeyboardTracking(False)
        describe(self.errors, tr("Errors"), tr("The most errors that a hit may have."))
        self.error_kind = choice_box(
            tr("Kind of error"),
            tr("An edit is a substitution, an insertion or a deletion."),
            *((tr("edits"), True, ""), (tr("substitutions"), False, "")),
        )
        self.where = choice_box(
            tr("Where"),
            tr("What is searched."),
            *((tr("in the open sequences"), False, ""), (tr("in a database…"), True, "")),
        )
        self.both_strands = QCheckBox(tr("Both strands"))
        self.both_strands.setChecked(True)
        self.overlapping, self.markov = QCheckBox(tr("Overlaps")), QCheckBox(tr("Markov"))
        describe(
            self.overlapping,
            tr("Overlaps"),
            tr("List a hit for every end position, not only the best."),
        )
        describe(self.markov, tr("Markov"), tr("Compute P-values with a first-order Markov model."))
        self.list, self.summary = SortedList(self._hits, tr("Hits of the pattern")), plain_label()
        self.summary.setWordWrap(True)
        self.summary.setMinimumWidth(100)
        first = controls_above(self.list, self)
        first.addWidget(self.pattern, 1)
        for widget in (plain_label(tr("with")), self.errors, self.error_kind, self.where):
            first.addWidget(widget)
        second, layout = QHBoxLayout(), self.layout()
        second.setContentsMargins(8, 0, 8, 4)
        second.setSpacing(8)
        second.addWidget(self.summary, 1)
        for box in (self.both_strands, self.overlapping, self.markov):
            second.addWidget(box)
        assert isinstance(layout, QVBoxLayout)
        layout.insertLayout(1, second)
        self.setFocusProxy(self.pattern)

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, tr(_HINT))

    def show_query(self, query: PatternQuery, database: Path | None) -> None:
        """Set all the controls, and then search once."""
        self.where.setCurrentIndex(self.where.findData(database is not None))
        self.error_kind.setCurrentIndex(self.error_kind.findData(query.edits))
        self.both_strands.setChecked(query.both_strands)
        self.overlapping.setChecked(query.overlapping)
        self.markov.setChecked(query.markov)
        with QSignalBlocker(self.errors), QSignalBlocker(self.pattern):
            self.errors.setValue(min(max(query.errors, 0), self.errors.maximum()))
            self.pattern.setText(query.word)
        self._controller.set_query(self._query, database)

    @property
    def _query(self) -> PatternQuery:
        return PatternQuery(
            word=self.pattern.text(),
            errors=self.errors.value(),
            edits=self.error_kind.currentData(),
            both_strands=self.both_strands.isChecked(),
            overlapping=self.overlapping.isChecked(),
            markov=self.markov.isChecked(),
        )

    def _send_query(self) -> None:
        self._controller.set_query(self._query, self._controller.path)

    def _choose_where(self) -> None:
        path = None
        if self.where.currentData():
            name, _ = QFileDialog.getOpenFileName(self, tr("Choose a database"))
            path = Path(name) if name else self._controller.path
        self.show_query(self._query, path)
        self._controller.search()

    def _show_hits(self) -> None:
        found = self._controller.found
        self._hits.show_rows(self._controller.listed)
        for column in range(len(_TITLES) - 1):  # the last takes what is left
            self.list.resizeColumnToContents(column)
            self.list.setColumnWidth(column, min(self.list.columnWidth(column) + 8, 320))
        self.both_strands.setEnabled(not found or found.word.nucleotides)

    def _open(self, index: QModelIndex) -> None:
        self._controller.open_hit(self._hits.rows[self.list.shown.mapToSource(index).row()].hit)
