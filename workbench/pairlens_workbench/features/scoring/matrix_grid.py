"""A matrix as a coloured grid that can be typed and pasted into."""

from collections import Counter
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QPoint,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from pairlens.figures.scales import number
from pairlens.scoring.matrix import GAP, Matrix
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.sorted_list import Index, Role

_KEYS = QKeySequence.StandardKey


class MatrixModel(QAbstractTableModel):
    """The scores of a matrix, with how often the alignment uses each."""

    typed = Signal(object)
    """The user typed into cells. The value maps (row, column) to the text."""

    def __init__(self) -> None:
        super().__init__()
        self.alphabet, self.scores, self.uses = "", list[list[float]](), Counter[tuple[int, int]]()
        self.originals: dict[tuple[int, int], float] = {}
        """The earlier scores of the entries that were edited."""
        self._extreme = 1.0

    def show_matrix(
        self, matrix: Matrix, uses: Counter[tuple[int, int]], original: Matrix | None = None
    ) -> None:
        """Show a matrix. If the alphabet is the same, the cursor and an open editor stay."""
        if is_new := matrix.alphabet != self.alphabet:
            self.beginResetModel()
        self.alphabet, self.scores, self.uses = matrix.alphabet, matrix.scores, uses
        self.originals = _changed_entries(matrix, original) if original else {}
        self._extreme = int(abs(matrix.without_gaps().thousandths).max()) / 1000 or 1
        if is_new:
            self.endResetModel()

    def clear(self) -> None:
        self.beginResetModel()
        self.alphabet, self.scores = "", []
        self.endResetModel()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.alphabet)

    columnCount = rowCount

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        return self.alphabet[section : section + 1] if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags if self._is_corner(index) else flags | Qt.ItemFlag.ItemIsEditable

    def _is_corner(self, index: Index) -> bool:
        return self.alphabet[index.row()] == self.alphabet[index.column()] == GAP

    def data(self, index: Index, role: int = 0) -> Any:
        i, j = index.row(), index.column()
        text = "" if self._is_corner(index) else number(score := self.scores[i][j])
        if role in (Role.DisplayRole, Role.EditRole):
            return text if role == Role.DisplayRole else text.replace("−", "-")
        if role == Role.BackgroundRole:
            strength = 0.72 * min(abs(score) / self._extreme, 1) ** 0.7 if text else 0
            return theme.blend(
                theme.PAPER, theme.MARGIN if text and score > 0 else theme.PATH, strength
            )
        if role == Role.ToolTipRole and text:
            tip = tr("{0} of A with {1} of B scores {2}. Columns that use it: {3:,}.")
            tip = tip.format(self.alphabet[i], self.alphabet[j], text, self.uses[i, j])
            if (i, j) in self.originals:
                tip += " " + tr("Before the edits it was {0}.").format(number(self.originals[i, j]))
            return tip
        return None

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        self.typed.emit({(index.row(), index.column()): str(value)})
        return True


def _changed_entries(matrix: Matrix, original: Matrix) -> dict[tuple[int, int], float]:
    """Return the original score of each entry that differs. Letters are matched by name."""
    lines = [
        (k, was) for k, x in enumerate(matrix.alphabet) if (was := original.alphabet.find(x)) >= 0
    ]
    now, before = matrix.scores, original.scores
    return {(i, j): before[x][y] for i, x in lines for j, y in lines if now[i][j] != before[x][y]}


class MatrixGrid(QTableView):
    """Shows a scoring matrix, coloured by score."""

    pasted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.entries = MatrixModel()
        self.setModel(self.entries)
        self.setItemDelegate(_Cells(self.entries))
        self.setAccessibleName(tr("Matrix"))
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        (font := self.font()).setPointSizeF(font.pointSizeF() * 0.85)
        for part in (self, self.horizontalHeader(), self.verticalHeader()):
            part.setFont(font)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setMinimumSectionSize(1)
            # The style's padding would clip the letter of a low row.
            header.setStyleSheet("::section { padding: 0 }")
            header.setSectionResizeMode(header.ResizeMode.Fixed)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.horizontalHeader().setFixedHeight(self.fontMetrics().height() + 2)
        self.verticalHeader().setFixedWidth(self.fontMetrics().height() + 12)

    def show_matrix(
        self, matrix: Matrix, uses: Counter[tuple[int, int]], original: Matrix | None = None
    ) -> None:
        self.entries.show_matrix(matrix, uses, original)
        self._fit_cells()
        self.viewport().update()

    def _fit_cells(self) -> None:
        """Size the cells to fill the view, but never so small that the numbers cannot be read."""
        metrics, count = self.fontMetrics(), max(len(self.entries.alphabet), 1)
        texts = {number(score) for row in self.entries.scores for score in row}
        least = max(map(metrics.horizontalAdvance, texts), default=0) + 6
        room = self.maximumViewportSize()
        self.horizontalHeader().setDefaultSectionSize(max(min(room.width() // count, 64), least))
        self.verticalHeader().setDefaultSectionSize(
            max(min(room.height() // count, 44), metrics.ascent() + 2)
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_cells()

    def event(self, event: QEvent) -> bool:
        """Keep Copy, Paste and F2 from the window's shortcuts."""
        if event.type() == QEvent.Type.ShortcutOverride and _is_the_grids(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_KEYS.Paste):
            self.pasted.emit(QGuiApplication.clipboard().text())
        elif event.matches(_KEYS.Copy):
            QGuiApplication.clipboard().setText(self._selected_text())
        else:
            super().keyPressEvent(event)

    def _selected_text(self) -> str:
        """Return the selection as TSV. The whole matrix comes with its letters."""
        entries, chosen = self.entries, self.selectedIndexes()
        rows, columns = sorted({x.row() for x in chosen}), sorted({x.column() for x in chosen})
        lines = [[str(entries.scores[i][j]) for j in columns] for i in rows]
        if len(rows) == len(columns) == len(entries.alphabet):
            lines = [
                ["", *entries.alphabet],
                *([x, *line] for x, line in zip(entries.alphabet, lines, strict=True)),
            ]
        return "".join("\t".join(line) + "\n" for line in lines)


def _is_the_grids(event: QEvent) -> bool:
    assert isinstance(event, QKeyEvent)
    return event.key() == Qt.Key.Key_F2 or any(map(event.matches, (_KEYS.Copy, _KEYS.Paste)))


class _Cells(QStyledItemDelegate):
    """Draws the entries. Those that the alignment uses are bold and boxed, and those that were
    edited have a black corner."""

    def __init__(self, entries: MatrixModel) -> None:
        super().__init__(entries)
        self._entries = entries

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        box, colour = option.rect.adjusted(0, 0, -1, -1), QColor(index.data(Role.BackgroundRole))
        is_used = self._entries.uses[index.row(), index.column()] > 0
        if option.state & QStyle.StateFlag.State_Selected:
            colour = theme.blend(colour, theme.SELECTION, 0.75)
        painter.save()
        painter.fillRect(box, colour)
        (font := option.font).setBold(is_used)
        painter.setFont(font)
        painter.setPen(QPen(theme.INK, 1))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, index.data())
        if is_used:
            painter.drawRect(box.adjusted(0, 0, -1, -1))
        if (index.row(), index.column()) in self._entries.originals:
            corner, side = box.topRight(), min(box.height() // 2, 9)
            painter.setBrush(theme.INK)
            painter.drawPolygon([corner, corner - QPoint(side, 0), corner + QPoint(0, side)])
        painter.restore()

    def updateEditorGeometry(self, editor: Any, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect.adjusted(0, -3, 24, 3))
