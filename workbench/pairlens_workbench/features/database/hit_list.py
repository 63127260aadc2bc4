"""The hits of a search, as a list that can be sorted and filtered."""

import math
from typing import Any

from PySide6.QtCore import (
    QModelIndex,
    QRectF,
    Qt,
)
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QStyle,
    QStyleOptionViewItem,
)

from pairlens.databases.request import DatabaseHit
from pairlens.figures.scales import number
from pairlens_workbench.model.labels import format_span, plain_tooltip
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.sorted_list import (
    SORTING,
    Index,
    Role,
    RowsModel,
    SortedList,
    SpacedCells,
)

RANK, NAME, SCORE, MOVED, E_VALUE, Z, IDENTITY, WAY, SPAN, DESCRIPTION = range(10)
_TITLES = (
    translatable("#"),
    translatable("Name"),
    translatable("Score"),
    translatable("Was"),
    translatable("E-value"),
    translatable("Z"),
    translatable("Identity"),
    translatable("As"),
    translatable("On the query"),
    translatable("Description"),
)
_SPAN_ROLE = SORTING + 1


class _Hits(RowsModel[DatabaseHit]):
    def value(self, row: int, column: int) -> Any:
        hit = self.rows[row]
        if column == WAY:
            if frame := hit.query.frame or hit.target.frame:
                return tr("frame {0}").format(number(frame))
            return "" if hit.query.aligned.reverse == hit.query.record.reverse else tr("reverse")
        if column == SPAN:
            return hit.alignment and hit.alignment.length and min(hit.spans[0])
        alignment, record = hit.alignment, hit.target.record
        identity = alignment and 100 * alignment.identity / max(alignment.length, 1)
        return {
            RANK: row + 1,
            NAME: record.id,
            SCORE: hit.score,
            MOVED: hit.plain and hit.plain[1],
            E_VALUE: hit.e_value,
            Z: hit.z,
            IDENTITY: identity,
            DESCRIPTION: record.description,
        }[column]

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
        if role == _SPAN_ROLE and hit.alignment and hit.alignment.length:
            query = hit.query.record
            first, last = sorted(map(query.index_of, hit.spans[0]))
            return first / len(query), (last + 1) / len(query)
        if role == Role.ToolTipRole:
            lines = [hit.target.record.id, hit.target.record.description[:300]]
            if hit.alignment and hit.alignment.length:
                text = tr("{0} of {1} with {2}. Double-click to open the pair.")
                lines.append(
                    text.format(
                        format_span(*hit.spans[0]), hit.query.record.id, format_span(*hit.spans[1])
                    )
                )
            return plain_tooltip("\n".join(filter(None, lines)))
        return None


class _Spans(SpacedCells):
    """Draws the part of the query that a hit covers, as a bar."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if shares := index.data(_SPAN_ROLE):
            box = QRectF(option.rect).adjusted(4, 0, -4, 0)
            middle, (start, stop) = box.center().y(), shares
            painter.fillRect(QRectF(box.x(), middle, box.width(), 1), theme.LOCK)
            width = max((stop - start) * box.width(), 2)
            colour = theme.PAPER if option.state & QStyle.StateFlag.State_Selected else theme.MARGIN
            painter.fillRect(QRectF(box.x() + start * box.width(), middle - 3, width, 7), colour)


class HitList(SortedList):
    """The hits of a search. Columns that are empty for all hits are hidden."""

    def __init__(self) -> None:
        hits = _Hits([tr(title) for title in _TITLES])
        super().__init__(hits, tr("Hits"))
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

    @property
    def order(self) -> tuple[int, bool]:
        """The column that the hits are sorted by, and whether in descending order."""
        is_descending = self.header().sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        return self.header().sortIndicatorSection(), is_descending

    def sort_by(self, column: int, descending: bool) -> None:
        order = Qt.SortOrder.DescendingOrder if descending else Qt.SortOrder.AscendingOrder
        self.sortByColumn(column % self.header().count(), order)

    def select_hit(self, row: int) -> None:
        self.setCurrentIndex(self.shown.mapFromSource(self._hits.index(row, 0)))

    def hit_at(self, index: QModelIndex) -> DatabaseHit:
        return self._hits.rows[self.shown.mapToSource(index).row()]
