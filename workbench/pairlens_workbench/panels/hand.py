"""The version on show: its name and note, where it differs from another, and the pins."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import (
    QAbstractListModel,
    QModelIndex,
    QPersistentModelIndex,
    QSignalBlocker,
    Qt,
)
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QListView,
    QListWidget,
    QPlainTextEdit,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from pairlens.alignment.states import Cell
from pairlens.editing.constraints import describe_cell
from pairlens.editing.hand_score import Difference
from pairlens.figures.scales import signed
from pairlens_workbench.document import Document
from pairlens_workbench.hand import Hand
from pairlens_workbench.panels.controls import (
    choice_box,
    command_button,
    describe,
    heading,
    plain_label,
)
from pairlens_workbench.words import region_name, span

_TOP = QModelIndex()
_MAX_LETTERS_IN_A_TIP = 70


class DifferenceModel(QAbstractListModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.listed: list[Difference] = []
        document.result_changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.beginResetModel()
        self.listed = [] if self._document.result is None else self._document.result.differences
        self.endResetModel()

    def rowCount(self, parent: QModelIndex | QPersistentModelIndex = _TOP) -> int:
        return len(self.listed)

    def data(self, index: QModelIndex | QPersistentModelIndex, role: int = 0) -> Any:
        difference, result = self.listed[index.row()], self._document.result
        columns = difference.columns
        if role == Qt.ItemDataRole.DisplayRole:
            where = f"column{'s' * (len(columns) > 1)} {span(columns.start + 1, columns.stop)}"
            where = where if columns else self.tr("where the other runs further")
            return f"{signed(difference.gain)}   {where}"
        if role == Qt.ItemDataRole.ToolTipRole and result and result.compared:
            both = (result.columns, columns), (result.compared.columns, difference.other_columns)
            this, other = (
                "\n".join(row[part.start : part.stop][:_MAX_LETTERS_IN_A_TIP] for row in each.rows)
                for each, part in both
            )
            text = self.tr("This one:\n{0}\nThe other:\n{1}").format(this, other)
            return f"<pre>{text}</pre>"  # rows hold no markup
        return None


class HandPanel(QWidget):
    def __init__(self, document: Document, hand: Hand, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document, self._hand = document, hand
        self._pairs: list[tuple[Cell, bool]] = []
        self.hint = plain_label(
            self.tr(
                "Click in the alignment and press Space to insert a gap, or press Edit and drag "
                "residues. P pins a pair, in the alignment or under the pointer in a plot."
            ),
            wraps=True,
        )
        self.name = QLineEdit()
        describe(self.name, self.tr("Name of this version"), self.tr("The name of this version."))
        self.copy = _button(self.tr("Copy"), self.tr("Keep this version, and go on in a copy."))
        self.remove = _button(
            self.tr("Delete"), self.tr("Delete this version. Ctrl+Z brings it back.")
        )
        self.note = QPlainTextEdit(
            placeholderText=self.tr("A note on this version"), tabChangesFocus=True
        )
        self.note.setAccessibleName(self.tr("Note"))
        self.note.setFixedHeight(3 * self.fontMetrics().height())
        self.compare = choice_box(
            self.tr("Compare with"), self.tr("What the marked differences are from.")
        )
        self.verdict = plain_label(wraps=True)
        self.model = DifferenceModel(document)
        self.differences = QListView(uniformItemSizes=True)
        self.differences.setModel(self.model)
        self.differences.setAccessibleName(self.tr("Differences"))
        self.differences.setMinimumHeight(40)
        self.pairs = QListWidget()
        self.pairs.setAccessibleName(self.tr("Pinned and forbidden pairs"))
        self.pairs.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.release = _button(self.tr("Release"), self.tr("Unpin or allow the selected pair."))
        self.realign = command_button(commands["realign"], self.tr("Realign the rest"))
        self.elsewhere = choice_box(
            self.tr("Hand work on other pairs"),
            self.tr("Go back to a pair, range or strand that you have worked on."),
        )
        self.elsewhere.setPlaceholderText(self.tr("Go back to…"))
        self._lay_out()

        self.elsewhere.activated.connect(self._go_elsewhere)
        self.name.textEdited.connect(lambda: self._describe("name"))
        self.note.textChanged.connect(lambda: self._describe("note"))
        self.copy.clicked.connect(hand.copy_version)
        self.remove.clicked.connect(hand.remove_version)
        self.compare.activated.connect(lambda: document.compare_with(self.compare.currentData()))
        self.differences.selectionModel().selectionChanged.connect(self._go_to_difference)
        self.pairs.itemClicked.connect(self._go_to_pair)
        self.release.clicked.connect(self._release)
        document.inputs_changed.connect(self._refresh)
        document.result_changed.connect(self._refresh)
        self._refresh()

    def _lay_out(self) -> None:
        self._version, self._constraints = QWidget(), QWidget()
        version, constraints = QVBoxLayout(self._version), QVBoxLayout(self._constraints)
        version.addLayout(_row(self.name, self.copy, self.remove))
        version.addWidget(self.note)
        version.addLayout(_row(QLabel(self.tr("Against")), self.compare))
        version.addWidget(self.verdict)
        version.addWidget(self.differences, 1)
        constraints.addWidget(self.pairs)
        constraints.addLayout(_row(self.release, self.realign))
        layout = QVBoxLayout(self)
        layout.addWidget(self.hint)
        layout.addWidget(self._version, 100)
        layout.addWidget(self._constraints)
        self._waiting = heading(self.tr("Hand work on other pairs"))
        layout.addWidget(self._waiting)
        layout.addWidget(self.elsewhere)
        layout.addStretch(1)
        for each in (version, constraints, layout):
            each.setSpacing(5)
            each.setContentsMargins(*((8, 6, 8, 4) if each is layout else (0, 0, 0, 0)))

    def _describe(self, field: str) -> None:
        """Typing in one field is one step to undo."""
        edits = self._document.edits
        gesture = field, edits and edits.current
        self._hand.describe_version(self.name.text().strip(), self.note.toPlainText(), gesture)

    def _refresh(self) -> None:
        document, edits, result = self._document, self._document.edits, self._document.result
        version = edits.version if edits and result and result.compared else None
        self._version.setVisible(version is not None)
        self.hint.setVisible(version is None and result is not None)
        if edits and version and result and result.compared:
            if self.name.text().strip() != version.name and (
                self.name.text() or not self.name.hasFocus()
            ):
                self.name.setText(version.name)
                self.name.setCursorPosition(0)
            if self.note.toPlainText() != version.note:
                with QSignalBlocker(self.note):
                    self.note.setPlainText(version.note)
            self.compare.clear()
            self.compare.addItem(self.tr("the optimum"), None)
            for place, other in enumerate(edits.versions):
                if place != edits.current:
                    self.compare.addItem(other.name, place)
            self.compare.setCurrentIndex(max(self.compare.findData(document.compared_with), 0))
            self.verdict.setText(
                self._verdict(result.alignment.score - result.compared.alignment.score)
            )
        self._list_pairs()
        inputs = document.inputs
        self.elsewhere.clear()
        for place, each in enumerate(inputs.all_edits):
            if each.regions != inputs.regions:
                names = (region_name(inputs.records[c.record], c) for c in each.regions)
                self.elsewhere.addItem(self.tr("{0} with {1}").format(*names), place)
        for widget in (self._waiting, self.elsewhere):
            widget.setVisible(self.elsewhere.count() > 0)

    def _go_elsewhere(self) -> None:
        inputs = self._document.inputs
        regions = inputs.all_edits[self.elsewhere.currentData()].regions
        self._document.set_inputs(replace(inputs, regions=regions))

    def _verdict(self, gain: float) -> str:
        if count := len(self.model.listed):
            stretches = self.tr("stretches") if count > 1 else self.tr("stretch")
            return self.tr("{0} in all, over {1:,} {2}:").format(signed(gain), count, stretches)
        same = self._document.compared_with is not None
        return (
            self.tr("They are the same.") if same else self.tr("This alignment is itself optimal.")
        )

    def _list_pairs(self) -> None:
        edits, result = self._document.edits, self._document.result
        self._pairs, texts = [], []
        if edits and result:
            self._pairs = [(cell, True) for cell in edits.constraints.pins]
            self._pairs += [(cell, False) for cell in edits.constraints.forbidden]
            for cell, pinned in self._pairs:
                unmet = self.tr(" (not met)") * (result.displayed.pairs(cell) != pinned)
                named = describe_cell(cell, *result.alignment.sequences)
                texts.append(f"{'◆' if pinned else '✕'} {named}{unmet}")
        if texts != [self.pairs.item(row).text() for row in range(self.pairs.count())]:
            self.pairs.clear()
            self.pairs.addItems(texts)
            self.pairs.setCurrentRow(len(texts) - 1)
            self.pairs.setFixedHeight(min(len(texts), 3) * self.pairs.sizeHintForRow(0) + 4)
        self._constraints.setVisible(bool(texts))

    def _go_to_difference(self) -> None:
        document = self._document
        for index in self.differences.selectedIndexes():
            columns = self.model.listed[index.row()].columns
            document.select_span(columns or range(max(columns.start - 1, 0), columns.stop + 1))
            if document.result is not None:
                first, last = document.result.columns.path[
                    :, [columns.start, columns.stop]
                ].T.tolist()
                document.region_chosen.emit(first, last, True)

    def _go_to_pair(self) -> None:
        cell = self._pairs[self.pairs.currentRow()][0]
        if result := self._document.result:
            self._document.select(int(result.columns.path[0].searchsorted(cell[0])) - 1, 0)
            self._document.region_chosen.emit(cell, cell, True)

    def _release(self) -> None:
        if self.pairs.currentRow() >= 0:
            cell, pinned = self._pairs[self.pairs.currentRow()]
            self._hand.toggle_pair(cell, pin=pinned)


def _button(text: str, tip: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    describe(button, text, tip)
    return button


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget, int(not isinstance(widget, QToolButton | QLabel)))
    return row
