"""The open records, each with a button for A and one for B."""

from itertools import chain
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from pairlens.projects.edits import SequenceRegion
from pairlens.projects.inputs import A, B
from pairlens.sequences.maps import Map
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import kind_label, plain_tooltip
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.controls import on_rename_key
from pairlens_workbench.widgets.sorted_list import Index

NAME, LENGTH = 2, 3
_TOP = QModelIndex()
_CHOSEN = Qt.ItemDataRole.UserRole


class RecordModel(QAbstractTableModel):
    """The open records as a table. Rows are made as they are painted, so a whole database costs no
    more than a pair."""

    renamed = Signal(int, str)
    """The user typed a name for the record at this place."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._records: tuple[Sequence, ...] = ()
        self._filter = ""
        self.shown: range | list[int] = range(0)

    def show_records(self, wanted: str) -> bool:
        """List the records whose name or description contains `wanted`. Return whether the rows
        changed."""
        records, wanted = self._document.inputs.records, wanted.strip().lower()
        if records is self._records and wanted == self._filter:
            return False
        self.beginResetModel()
        self._records, self._filter = records, wanted
        self.shown = range(len(records))
        if wanted:
            self.shown = [
                k for k, r in enumerate(records) if wanted in f"{r.id} {r.description}".lower()
            ]
        self.endResetModel()
        return True

    def rowCount(self, parent: Index = _TOP) -> int:
        return len(self.shown)

    def columnCount(self, parent: Index = _TOP) -> int:
        return LENGTH + 1

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return ("A", "B", tr("Name"), tr("Length"))[section]
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == NAME else flags

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        self.renamed.emit(self.shown[index.row()], str(value))
        return True

    def data(self, index: Index, role: int = 0) -> Any:
        number, column = self.shown[index.row()], index.column()
        record = self._records[number]
        if role == Qt.ItemDataRole.DisplayRole and column >= NAME:
            length = tr("{0} units") if isinstance(record, Map) else "{0:,}"
            return record.id if column == NAME else length.format(len(record))
        if role == Qt.ItemDataRole.EditRole:
            return record.id
        if role == Qt.ItemDataRole.TextAlignmentRole and column == LENGTH:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _CHOSEN and column < NAME:
            region = self._document.inputs.regions[column]
            return region is not None and region.record == number
        if role in (Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleDescriptionRole):
            if column < NAME:
                return tr("Use as {0}").format("AB"[column])
            return plain_tooltip(
                f"{record.id} ({kind_label(record)})\n{record.description[:400]}".strip()
            )
        return None


class RecordList(QTableView):
    """The list of records. It keeps `Document.selected_records` up to date."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._filter = document, ""
        self.records = RecordModel(document)
        self.setModel(self.records)
        self.setAccessibleName(tr("Sequences"))
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        self.setMinimumHeight(70)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(20)
        header.setHighlightSections(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(LENGTH, self.fontMetrics().horizontalAdvance("0,000,000") + 8)
        for side in (A, B):
            header.resizeSection(side, 26)
            self.setItemDelegateForColumn(side, _ChoiceButton(self))
        self.setEditTriggers(QTableView.EditTrigger.DoubleClicked)
        on_rename_key(self, self._edit_name)
        # Queued, since the new name resets the model under the editor that reports it.
        self.records.renamed.connect(self._rename, Qt.ConnectionType.QueuedConnection)
        self.clicked.connect(self._choose_clicked)
        for changed in (self.selectionModel().selectionChanged, self.records.modelReset):
            changed.connect(lambda: document.select_records(self.selected))
        document.inputs_changed.connect(self._refresh)
        document.inputs_changed.connect(lambda: document.say("removed", None))

    @property
    def selected(self) -> set[int]:
        parts = self.selectionModel().selection().toList()
        return set(chain(*(self.records.shown[x.top() : x.bottom() + 1] for x in parts)))

    def set_filter(self, text: str) -> None:
        self._filter = text
        self._refresh()

    def _refresh(self) -> None:
        region = self._document.inputs.regions[B] or self._document.inputs.regions[A]
        if self.records.show_records(self._filter) and region and not self._filter:
            self.doItemsLayout()
            self.scrollTo(self.records.index(region.record, NAME))
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.records.shown:
            with QPainter(self.viewport()) as painter:
                painter.setPen(theme.muted(self.palette()))
                text = tr("No name matches") if self._filter else tr("Drop files here")
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, text)

    def _choose_clicked(self, index: QModelIndex) -> None:
        if index.column() < NAME:
            self._choose(index.column(), index.row())

    def _choose(self, side: int, row: int) -> None:
        inputs, record = self._document.inputs, self.records.shown[row]
        if (region := inputs.regions[side]) is None or region.record != record:
            self._document.set_inputs(inputs.with_region(side, SequenceRegion(record)))

    def _edit_name(self) -> None:
        if self.currentIndex().isValid() and self.state() != QTableView.State.EditingState:
            self.edit(self.currentIndex().siblingAtColumn(NAME))

    def _rename(self, record: int, name: str) -> None:
        document, row, scrolled = (
            self._document,
            self.currentIndex().row(),
            self.verticalScrollBar().value(),
        )
        if (renamed := document.inputs.with_name(record, name)) is not document.inputs:
            document.set_inputs(renamed)
            document.typed.emit()
            self.selectRow(row)
            self.verticalScrollBar().setValue(scrolled)

    def _remove(self, records: set[int]) -> None:
        document, before = self._document, self._document.inputs
        document.set_inputs(before.removing(records))
        if len(document.inputs.all_edits) < len(before.all_edits):
            text = tr("The manual edits of the removed sequences were removed too.")
            document.say("removed", Message(text, offer=(tr("Undo"), document.undo)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row, typed = self.currentIndex().row(), event.text().upper()
        if (
            row >= 0
            and typed in ("A", "B")
            and not event.matches(QKeySequence.StandardKey.SelectAll)
        ):
            self._choose("AB".index(typed), row)
        elif event.key() == Qt.Key.Key_Delete:
            self._remove(self.selected)
            self.selectRow(min(row, len(self.records.shown) - 1))
        else:
            super().keyPressEvent(event)


class _ChoiceButton(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        centre = QPointF(option.rect.center()) + QPointF(0.5, 1)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(theme.muted(option.palette), 1))
        painter.setBrush(option.palette.base())
        painter.drawEllipse(centre, 6.5, 6.5)
        if index.data(_CHOSEN):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(option.palette.text())
            painter.drawEllipse(centre, 3.8, 3.8)
        painter.restore()
