"""Lists where the displayed version differs from the optimum, or from another version."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QListView, QVBoxLayout, QWidget

from pairlens.editing.gap_layout import spans_of
from pairlens.editing.hand_score import Difference
from pairlens.figures.scales import signed
from pairlens_workbench.features.alignment.comparison_controller import ComparisonController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_columns, format_total
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, plain_label

_TOP = QModelIndex()
_MAX_LETTERS_IN_A_TIP = 70


class DifferenceModel(QAbstractListModel):
    """The stretches that differ. Those of a pair also say what each gains or loses."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.listed: list[Difference] | list[range] = []

    def set_listed(self, listed: list[Difference] | list[range]) -> None:
        if listed != self.listed:
            self.beginResetModel()
            self.listed = listed
            self.endResetModel()

    def columns_of(self, index: QModelIndex | QPersistentModelIndex) -> range:
        stretch = self.listed[index.row()]
        return stretch if isinstance(stretch, range) else stretch.columns

    def rowCount(self, parent: QModelIndex | QPersistentModelIndex = _TOP) -> int:
        return len(self.listed)

    def data(self, index: QModelIndex | QPersistentModelIndex, role: int = 0) -> Any:
        stretch, columns, result = (
            self.listed[index.row()],
            self.columns_of(index),
            self._document.result,
        )
        if role == Qt.ItemDataRole.DisplayRole:
            where = format_columns(columns) if columns else tr("where the other runs further")
            return where if isinstance(stretch, range) else f"{signed(stretch.gain)}   {where}"
        if (
            role == Qt.ItemDataRole.ToolTipRole
            and isinstance(stretch, Difference)
            and result
            and result.compared
        ):
            both = (result.columns, columns), (result.compared.columns, stretch.other_columns)
            this, other = (
                "\n".join(row[part.start : part.stop][:_MAX_LETTERS_IN_A_TIP] for row in each.rows)
                for each, part in both
            )
            text = tr("This one:\n{0}\nThe other:\n{1}").format(this, other)
            return f"<pre>{text}</pre>"  # rows hold no markup
        return None


class DifferenceList(QWidget):
    """Chooses what the version is compared with, and lists the differences."""

    def __init__(self, document: Document, comparison: ComparisonController) -> None:
        super().__init__()
        self._document, self._comparison = document, comparison
        self._choices: list[tuple[str, int | None]] = []
        self.compare = choice_box(
            tr("Compare with"), tr("The alignment that this version is compared with.")
        )
        self.verdict, self.model = plain_label(wraps=True), DifferenceModel(document)
        self.stretches = QListView(uniformItemSizes=True)
        self.stretches.setModel(self.model)
        self.stretches.setAccessibleName(tr("Differences"))
        self.stretches.setMinimumHeight(40)
        layout, row = QVBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(5)
        row.addWidget(QLabel(tr("Against")))
        row.addWidget(self.compare, 1)
        layout.addLayout(row)
        layout.addWidget(self.verdict)
        layout.addWidget(self.stretches, 100)
        layout.addStretch(1)
        self.compare.activated.connect(lambda: document.compare_with(self.compare.currentData()))
        self.stretches.selectionModel().selectionChanged.connect(self._go_to_stretch)
        for changed in (
            document.inputs_changed,
            document.result_changed,
            document.layout_changed,
            comparison.changed,
        ):
            changed.connect(self._refresh)

    def _refresh(self) -> None:
        document, edits, result = (
            self._document,
            self._document.displayed_edits,
            self._document.result,
        )
        choices: list[tuple[str, int | None]] = [
            (tr("nothing") if document.shows_all_rows else tr("the optimum"), None)
        ]
        if edits is not None:
            choices += [
                (other.name, k) for k, other in enumerate(edits.versions) if k != edits.current
            ]
        if choices != self._choices:
            self._choices = choices
            self.compare.clear()
            for text, value in choices:
                self.compare.addItem(text, value)
        self.compare.setCurrentIndex(max(self.compare.findData(document.compared_with), 0))
        self.stretches.setVisible(not document.shows_all_rows or document.compared_with is not None)
        if document.shows_all_rows and (found := self._comparison.found) is not None:
            self.model.set_listed([range(*span) for span in spans_of(found.differing)])
            self._give_verdict(found.gain)
        elif not document.shows_all_rows and result and result.compared:
            self.model.set_listed(result.differences)
            self._give_verdict(result.alignment.score - result.compared.alignment.score)
        else:
            self.model.set_listed([])
            self.verdict.setText(
                tr("Copy keeps this version, so that later edits can be compared with it.")
                if len(choices) == 1
                else ""
            )

    def _give_verdict(self, gain: float | None) -> None:
        if count := len(self.model.listed):
            stretches = tr("stretches") if count > 1 else tr("stretch")
            text = (
                tr("They differ in {1:,} {2}:")
                if gain is None
                else tr("{0} in all, over {1:,} {2}:")
            )
            self.verdict.setText(
                text.format(format_total(gain or 0, signed=True), count, stretches)
            )
        elif self._document.compared_with is None:
            self.verdict.setText(tr("This alignment is itself optimal."))
        else:
            self.verdict.setText(tr("They are the same."))

    def _go_to_stretch(self) -> None:
        document = self._document
        for index in self.stretches.selectedIndexes():
            columns = self.model.columns_of(index)
            document.select_span(columns or range(max(columns.start - 1, 0), columns.stop + 1))
            if document.result is not None and not document.shows_all_rows:
                first, last = document.result.columns.path[
                    :, [columns.start, columns.stop]
                ].T.tolist()
                document.region_chosen.emit(first, last)
