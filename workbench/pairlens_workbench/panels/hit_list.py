"""The hits of a search, as a list that can be sorted and filtered."""

import math
from collections.abc import Sequence
from typing import Any, Generic, TypeVar

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QRectF,
    QSize,
    QSortFilterProxyModel,
    Qt,
)
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeView,
)

from pairlens.databases.request import DatabaseHit
from pairlens.figures.scales import number
from pairlens_workbench import theme
from pairlens_workbench.panels.matrix_grid import Index, Role
from pairlens_workbench.words import literal_tip, span

RANK, NAME, SCORE, MOVED, E_VALUE, Z, IDENTITY, WAY, SPAN, DESCRIPTION = range(10)
_TITLES = (
    *("#", "Name", "Score", "Was", "E-value", "Z", "Identity"),
    *("As", "On the query", "Description"),
)
SORTING, _SPAN = Role.UserRole, Role.UserRole + 1
Row = TypeVar("Row")


class RowsModel(QAbstractTableModel, Generic[Row]):
    def __init__(self, titles: Sequence[str]) -> None:
        super().__init__()
        self._titles = titles
        self.rows: Sequence[Row] = ()

    def show_rows(self, rows: Sequence[Row]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return len(self._titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        return self.tr(self._titles[section]) if role == Role.DisplayRole else None


class _Hits(RowsModel[DatabaseHit]):
    def value(self, row: int, column: int) -> Any:
        hit = self.rows[row]
        if column == WAY:
            if frame := hit.query.frame or hit.target.frame:
                return self.tr("frame {0}").format(number(frame))
            return self.tr("reverse") * (hit.query.aligned.reverse != hit.query.record.reverse)
        if column == SPAN:
            return hit.alignment and hit.alignment.length and min(hit.spans[0])
        alignment, record = hit.alignment, hit.target.record
        identity = alignment and 100 * alignment.identity / max(alignment.length, 1)
        moved = hit.plain and hit.plain[1]
        return (
            row + 1,
            record.id,
            hit.score,
            moved,
            hit.e_value,
            hit.z,
            identity,
            *(None, None),
            record.description,
        )[column]

    def data(self, index: Index, role: int = 0) -> Any:
        hit, column = self.rows[index.row()], index.column()
        if role in (Role.DisplayRole, SORTING):
            value = self.value(index.row(), column)
            if role == SORTING:
                return (
                    value if isinstance(value, str) else math.inf if value is None else float(value)
                )
            form = {
                E_VALUE: "{:.2g}".format,
                Z: "{:.1f}".format,
                IDENTITY: "{:.0f} %".format,
                SCORE: number,
            }
            return "" if value is None or column == SPAN else form.get(column, str)(value)
        if role == _SPAN and hit.alignment and hit.alignment.length:
            query = hit.query.record
            first, last = sorted(map(query.index_of, hit.spans[0]))
            return first / len(query), (last + 1) / len(query)
        if role == Role.ToolTipRole:
            lines = [hit.target.record.id, hit.target.record.description[:300]]
            if hit.alignment and hit.alignment.length:
                text = self.tr("{0} of {1} with {2}. Double-click to open the pair.")
                lines.append(
                    text.format(span(*hit.spans[0]), hit.query.record.id, span(*hit.spans[1]))
                )
            return literal_tip("\n".join(filter(None, lines)))
        return None


class _Spaced(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return super().sizeHint(option, index) + QSize(8, 5)


class _Spans(_Spaced):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if shares := index.data(_SPAN):
            box = QRectF(option.rect).adjusted(4, 0, -4, 0)
            middle, (start, stop) = box.center().y(), shares
            painter.fillRect(QRectF(box.x(), middle, box.width(), 1), theme.LOCK)
            width = max((stop - start) * box.width(), 2)
            colour = theme.PAPER if option.state & QStyle.StateFlag.State_Selected else theme.MARGIN
            painter.fillRect(QRectF(box.x() + start * box.width(), middle - 3, width, 7), colour)


class SortedList(QTreeView):
    def __init__(self, model: QAbstractTableModel, name: str) -> None:
        super().__init__()
        self.shown = QSortFilterProxyModel(self)
        self.shown.setSourceModel(model)
        self.shown.setSortRole(SORTING)
        self.shown.setFilterKeyColumn(-1)
        self.shown.setFilterCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setModel(self.shown)
        self.setAccessibleName(name)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setSortingEnabled(True)
        self.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        self.setAlternatingRowColors(True)
        self.setItemDelegate(_Spaced(self))
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.header().setResizeContentsPrecision(60)


class HitList(SortedList):
    def __init__(self) -> None:
        hits = _Hits(_TITLES)
        super().__init__(hits, hits.tr("Hits"))
        self._hits = hits
        self.setItemDelegateForColumn(SPAN, _Spans(self))
        self.show_hits(())

    def show_hits(self, hits: tuple[DatabaseHit, ...]) -> None:
        self._hits.show_rows(hits)
        for column in (MOVED, E_VALUE, Z, WAY, DESCRIPTION):
            values = (self._hits.value(row, column) for row in range(len(hits)))
            self.setColumnHidden(column, all(each in (None, "") for each in values))
        for column in range(DESCRIPTION):
            self.resizeColumnToContents(column)
        self.setColumnWidth(NAME, min(self.columnWidth(NAME), 200))

    def select_hit(self, row: int) -> None:
        self.setCurrentIndex(self.shown.mapFromSource(self._hits.index(row, 0)))

    def hit_at(self, index: QModelIndex) -> DatabaseHit:
        return self._hits.rows[self.shown.mapToSource(index).row()]
