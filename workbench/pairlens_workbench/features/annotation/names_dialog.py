"""A table in which the rows get their display names, italics and groups."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.sequences.annotation import Annotation, Annotations, Italics
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import plain_label

_HEADINGS = (
    translatable("Identifier"),
    translatable("Display name"),
    translatable("Species in italics"),
    translatable("All in italics"),
    translatable("Group"),
)
_TEXTS = {1: "display_name", 4: "group"}
_ITALICS = {2: Italics.SPECIES, 3: Italics.ALL}

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole


class NamesDialog(QDialog):
    """Hands the annotation of the rows that were changed to `accept`."""

    def __init__(
        self, rows: AnnotatedRows, accept: Callable[[Annotations], None], parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Display names and groups"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.table, self._model = QTableView(), _Names(rows, self)
        self.table.setAccessibleName(tr("Rows"))
        self.table.setModel(self._model)
        self.table.setTabKeyNavigation(False)
        self.table.verticalHeader().hide()
        header = self.table.horizontalHeader()
        header.setDefaultSectionSize(self.fontMetrics().horizontalAdvance(tr(_HEADINGS[2])) + 24)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.table.setCurrentIndex(self._model.index(0, 1))
        standard, layout = QDialogButtonBox.StandardButton, QVBoxLayout(self)
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        text = tr(
            "The editor and figures show the display name, and exported alignments keep the "
            "identifier. The species is the first two words. Neighbouring rows of one group get a "
            "bracket. Click a heading of italics to tick all the rows."
        )
        for widget in (plain_label(text, wraps=True), self.table, self.buttons):
            layout.addWidget(widget)
        self.resize(780, 480)

        header.sectionClicked.connect(self._model.tick_all)
        self.buttons.accepted.connect(self._finish)
        self.buttons.rejected.connect(self.reject)
        self.accepted.connect(lambda: accept(self._model.changed))

    def _finish(self) -> None:
        self.table.setCurrentIndex(QModelIndex())  # takes what is still being typed
        self.accept()


class _Names(QAbstractTableModel):
    """The rows that are shown, with the changes that have been made so far."""

    def __init__(self, rows: AnnotatedRows, parent: QWidget) -> None:
        super().__init__(parent)
        self._rows = rows
        self.changed: Annotations = {}

    def _annotation(self, row: int) -> Annotation:
        return self.changed.get(row, self._rows.annotation(row))

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self._rows.order)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(_HEADINGS)

    def headerData(self, section: int, way: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        is_heading = role == Role.DisplayRole and way == Qt.Orientation.Horizontal
        return tr(_HEADINGS[section]) if is_heading else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        if index.column() in _TEXTS:
            return super().flags(index) | Qt.ItemFlag.ItemIsEditable
        is_tick = index.column() in _ITALICS
        return super().flags(index) | (
            Qt.ItemFlag.ItemIsUserCheckable if is_tick else Qt.ItemFlag(0)
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = self._rows.order[index.row()], index.column()
        if column in _ITALICS:
            is_on = self._annotation(row).italics is _ITALICS[column]
            state = Qt.CheckState.Checked if is_on else Qt.CheckState.Unchecked
            return state if role == Role.CheckStateRole else None
        if role not in (Role.DisplayRole, Role.EditRole):
            return None
        if column in _TEXTS:
            return getattr(self._annotation(row), _TEXTS[column])
        return self._rows.sequences[row].id

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        row, column = self._rows.order[index.row()], index.column()
        change: dict[str, Any]
        if column in _ITALICS:
            is_on = Qt.CheckState(value) is Qt.CheckState.Checked
            change = {"italics": _ITALICS[column] if is_on else Italics.NONE}
        else:
            change = {_TEXTS[column]: " ".join(value.split())}
        self.changed[row] = replace(self._annotation(row), **change)
        self.dataChanged.emit(
            self.index(index.row(), 0), self.index(index.row(), len(_HEADINGS) - 1)
        )
        return True

    def tick_all(self, column: int) -> None:
        """Tick a column of italics in every row, or untick it if all have it."""
        if (italics := _ITALICS.get(column)) is not None:
            own = {row: self._annotation(row) for row in self._rows.order}
            italics = Italics.NONE if all(x.italics is italics for x in own.values()) else italics
            self.changed = {row: replace(each, italics=italics) for row, each in own.items()}
            self.dataChanged.emit(
                self.index(0, min(_ITALICS)), self.index(len(own) - 1, max(_ITALICS))
            )
