"""The displayed version: its name and note, where it differs from another, and the pins."""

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
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.labels import format_span, region_name
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import (
    choice_box,
    command_button,
    describe,
    heading,
    plain_label,
)

_TOP = QModelIndex()
_MAX_LETTERS_IN_A_TIP = 70


class DifferenceModel(QAbstractListModel):
    """The stretches in which the displayed version differs from the compared alignment."""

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
            noun = tr("columns") if len(columns) > 1 else tr("column")
            where = f"{noun} {format_span(columns.start + 1, columns.stop)}"
            where = where if columns else tr("where the other runs further")
            return f"{signed(difference.gain)}   {where}"
        if role == Qt.ItemDataRole.ToolTipRole and result and result.compared:
            both = (result.columns, columns), (result.compared.columns, difference.other_columns)
            this, other = (
                "\n".join(row[part.start : part.stop][:_MAX_LETTERS_IN_A_TIP] for row in each.rows)
                for each, part in both
            )
            text = tr("This one:\n{0}\nThe other:\n{1}").format(this, other)
            return f"<pre>{text}</pre>"  # rows hold no markup
        return None


class EditsPanel(QWidget):
    """The Edits list."""

    def __init__(
        self, document: Document, editing: EditController, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        self._document, self._editing = document, editing
        self._pairs: list[tuple[Cell, bool]] = []
        self.hint = plain_label(
            tr(
                "Click in the alignment and press Space to insert a gap, or press Edit and drag "
                "residues. P pins a pair, in the alignment or under the pointer in a plot."
            ),
            wraps=True,
        )
        self.name = QLineEdit()
        describe(self.name, tr("Name of this version"), tr("The name of this version."))
        self.copy = _button(tr("Copy"), tr("Keep this version, and go on in a copy."))
        self.remove = _button(tr("Delete"), tr("Delete this version. Ctrl+Z brings it back."))
        self.note = QPlainTextEdit(
            placeholderText=tr("A note on this version"), tabChangesFocus=True
        )
        self.note.setAccessibleName(tr("Note"))
        self.note.setFixedHeight(3 * self.fontMetrics().height())
        self.compare = choice_box(
            tr("Compare with"), tr("The alignment that this version is compared with.")
        )
        self.verdict = plain_label(wraps=True)
        self.model = DifferenceModel(document)
        self.differences = QListView(uniformItemSizes=True)
        self.differences.setModel(self.model)
        self.differences.setAccessibleName(tr("Differences"))
        self.differences.setMinimumHeight(40)
        self.pairs = QListWidget()
        self.pairs.setAccessibleName(tr("Pinned and forbidden pairs"))
        self.pairs.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.release = _button(tr("Release"), tr("Unpin or allow the selected pair."))
        self.realign = command_button(commands["realign"], tr("Realign the rest"))
        self.elsewhere = choice_box(
            tr("Edits of other pairs"),
            tr("Go back to a pair, range or strand that you have worked on."),
        )
        self.elsewhere.setPlaceholderText(tr("Go back to…"))
        self._lay_out()

        self.elsewhere.activated.connect(self._go_elsewhere)
        self.name.textEdited.connect(lambda: self._describe("name"))
        self.note.textChanged.connect(lambda: self._describe("note"))
        self.copy.clicked.connect(editing.copy_version)
        self.remove.clicked.connect(editing.remove_version)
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
        version.addLayout(_row(QLabel(tr("Against")), self.compare))
        version.addWidget(self.verdict)
        version.addWidget(self.differences, 1)
        constraints.addWidget(self.pairs)
        constraints.addLayout(_row(self.release, self.realign))
        layout = QVBoxLayout(self)
        layout.addWidget(self.hint)
        layout.addWidget(self._version, 100)
        layout.addWidget(self._constraints)
        self._waiting = heading(tr("Edits of other pairs"))
        layout.addWidget(self._waiting)
        layout.addWidget(self.elsewhere)
        layout.addStretch(1)
        for each in (version, constraints, layout):
            each.setSpacing(5)
            each.setContentsMargins(*((8, 6, 8, 4) if each is layout else (0, 0, 0, 0)))

    def _describe(self, field: str) -> None:
        """Store the name and the note. Typing in one field is one step to undo."""
        edits = self._document.edits
        gesture = field, edits and edits.current
        self._editing.describe_version(self.name.text().strip(), self.note.toPlainText(), gesture)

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
            self.compare.addItem(tr("the optimum"), None)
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
                self.elsewhere.addItem(tr("{0} with {1}").format(*names), place)
        for widget in (self._waiting, self.elsewhere):
            widget.setVisible(self.elsewhere.count() > 0)

    def _go_elsewhere(self) -> None:
        inputs = self._document.inputs
        regions = inputs.all_edits[self.elsewhere.currentData()].regions
        self._document.set_inputs(replace(inputs, regions=regions))

    def _verdict(self, gain: float) -> str:
        if count := len(self.model.listed):
            stretches = tr("stretches") if count > 1 else tr("stretch")
            return tr("{0} in all, over {1:,} {2}:").format(signed(gain), count, stretches)
        same = self._document.compared_with is not None
        return tr("They are the same.") if same else tr("This alignment is itself optimal.")

    def _list_pairs(self) -> None:
        edits, result = self._document.edits, self._document.result
        self._pairs, texts = [], []
        if edits and result:
            self._pairs = [(cell, True) for cell in edits.constraints.pins]
            self._pairs += [(cell, False) for cell in edits.constraints.forbidden]
            for cell, pinned in self._pairs:
                unmet = "" if result.displayed.pairs(cell) == pinned else tr(" (not met)")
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
            self._editing.toggle_pair(cell, pin=pinned)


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
