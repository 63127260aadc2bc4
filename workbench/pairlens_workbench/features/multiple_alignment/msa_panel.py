"""The rows of the multiple alignment. Its ruler, consensus and conservation stay in view while they
scroll."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QPoint, QRect, Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QFontMetrics,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QPushButton, QToolTip, QWidget

from pairlens.alignment.columns import GAP
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens_workbench.features.multiple_alignment.msa_controller import MsaController
from pairlens_workbench.features.multiple_alignment.tree_controller import TreeController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import plain_tooltip
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.controls import ElidedLabel, choice_box, controls_above, describe
from pairlens_workbench.widgets.residues import (
    LONGEST_NAME,
    SIDE_MARGIN,
    colour_scheme_box,
    paint_letter,
    residue_letters,
)

_MIDDLE = Qt.AlignmentFlag.AlignVCenter
_METHOD_TIPS = {
    MsaMethod.PROFILES: translatable(
        "Columns are compared by their weighted mean score, as in ClustalW."
    ),
    MsaMethod.CONSENSUS: translatable(
        "Groups are aligned by their commonest letters, as in the first Clustal."
    ),
    MsaMethod.EXACT: translatable(
        "The best of all alignments, for three sequences of up to 250 residues."
    ),
}


class MsaView(QAbstractScrollArea):
    """Draws the rows in the order of the tree. A click on a row chooses it."""

    def __init__(self, document: Document, trees: TreeController, msa: MsaController) -> None:
        super().__init__()
        self.setAccessibleName(tr("Multiple alignment"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._document, self._trees, self._msa = document, trees, msa
        self._letters = residue_letters(self.font())
        metrics = QFontMetrics(self._letters)
        self._cell, self._row = metrics.horizontalAdvance("W") + 2, metrics.capHeight() + 6
        document.colours_changed.connect(self.viewport().update)
        document.table_changed.connect(self.viewport().update)
        self._order: list[int] = []
        self._left = self._cursor = 0
        msa.changed.connect(self._lay_out)
        trees.view_changed.connect(self._follow_choice)

    @property
    def _page(self) -> tuple[int, int]:
        """The number of columns and of rows that fit."""
        size = self.viewport().size()
        return (size.width() - self._left) // self._cell, max(size.height() // self._row - 3, 1)

    def _lay_out(self) -> None:
        found, result, advance = (
            self._msa.alignment,
            self._trees.result,
            self.fontMetrics().horizontalAdvance,
        )
        self._order = result.phylogeny.tree.order if result and found else []
        names = [tr("Conservation"), *(found.family.members.names if found else ())]
        self._left = 2 * SIDE_MARGIN + min(max(map(advance, names)) + 4, LONGEST_NAME)
        bars = self.horizontalScrollBar(), self.verticalScrollBar()
        counts = found.length if found else 0, len(self._order)
        for bar, count, page in zip(bars, counts, self._page, strict=True):
            bar.setRange(0, max(count - page, 0))
            bar.setPageStep(page)
        self.viewport().update()

    def _follow_choice(self) -> None:
        if self._order and (chosen := self._trees.chosen):
            self._move_to(self._order.index(chosen[-1]))
        self.viewport().update()

    def _move_to(self, place: int) -> None:
        self._cursor, bar = min(max(place, 0), len(self._order) - 1), self.verticalScrollBar()
        bar.setValue(min(max(bar.value(), self._cursor - self._page[1] + 1), self._cursor))
        self.viewport().update()

    def rect_of(self, member: int) -> QRect:
        place = self._order.index(member) - self.verticalScrollBar().value()
        return QRect(0, (place + 1) * self._row, self.viewport().width(), self._row)

    def _at(self, point: QPoint) -> tuple[int | None, int]:
        """Return the member at this point, if there is one, and the column."""
        line, top = point.y() // self._row - 1, self.verticalScrollBar().value()
        is_row = 0 <= line < min(self._page[1], len(self._order) - top)
        column = (point.x() - self._left) // self._cell
        if column >= 0:
            column += self.horizontalScrollBar().value()
        return self._order[top + line] if is_row else None, column

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if (found := self._msa.alignment) is None or not self._order:
                room = self.viewport().rect().adjusted(30, 0, -30, 0)
                theme.paint_hint(painter, room, self._msa.status, self.palette())
                return
            painter.setPen(theme.muted(self.palette()))
            first, top = self.horizontalScrollBar().value(), self.verticalScrollBar().value()
            columns = range(found.length)[first : first + self._page[0] + 1]
            for column in (k for k in columns if k % 10 == 9):
                right = self._left + (column - first + 1) * self._cell
                box = QRect(right - 80, 0, 80, self._row)
                painter.drawText(box, _MIDDLE | Qt.AlignmentFlag.AlignRight, f"{column + 1:,}")
            displayed = self._order[top : top + self._page[1]]
            for line, member in enumerate(displayed, 1):
                self._paint_row(painter, found, member, columns, line * self._row)
            self._paint_foot(painter, found, columns, (len(displayed) + 1) * self._row)

    def _paint_name(self, painter: QPainter, name: str, y: int, ink: QColor) -> None:
        box = QRect(SIDE_MARGIN, y, self._left - 2 * SIDE_MARGIN, self._row)
        painter.setFont(self.font())
        painter.setPen(ink)
        name = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, box.width())
        painter.drawText(box, _MIDDLE | Qt.TextFlag.TextDontClip, name)
        painter.setFont(self._letters)

    def _paint_row(
        self, painter: QPainter, found: MultipleAlignment, member: int, columns: range, y: int
    ) -> None:
        ink, label = self.palette().text().color(), QRect(4, y, self._left - 8, self._row - 1)
        if member in self._trees.chosen:
            painter.fillRect(label, theme.PATH_CELL)
        if self.hasFocus() and member == self._order[min(self._cursor, len(self._order) - 1)]:
            painter.setPen(theme.muted(self.palette()))
            painter.drawRect(label)
        name = found.records[member].id
        self._paint_name(painter, name, y, theme.INK if member in self._trees.chosen else ink)
        scheme, part = self._document.colour_scheme, slice(columns.start, columns.stop)
        colours = found.summary.colours(scheme, found.codes([member], part), part)[0]
        for place, column in enumerate(columns):
            letter, box = found.rows[member][column], self._box(place, y)
            colour = scheme.palette[colours[place]]
            paint_letter(painter, box, letter, colour, self.palette())

    def _box(self, place: int, y: int) -> QRect:
        return QRect(self._left + place * self._cell, y, self._cell, self._row)

    def _paint_foot(
        self, painter: QPainter, found: MultipleAlignment, columns: range, y: int
    ) -> None:
        for line, name in enumerate((tr("Consensus"), tr("Conservation"))):
            self._paint_name(painter, name, y + line * self._row, theme.muted(self.palette()))
        for place, column in enumerate(columns):
            paint_letter(
                painter, self._box(place, y), found.consensus[column], None, self.palette()
            )
            drop = round((self._row - 1) * (1 - found.conservation[column]))
            painter.fillRect(self._box(place, y + self._row).adjusted(1, drop, -1, 0), theme.MARGIN)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        member = self._at(event.position().toPoint())[0]
        if member is not None and event.button() == Qt.MouseButton.LeftButton:
            self._trees.toggle(member)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._order and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._move_to(self._cursor + (1 if event.key() == Qt.Key.Key_Down else -1))
        elif self._order and event.key() == Qt.Key.Key_Space:
            self._trees.toggle(self._order[min(self._cursor, len(self._order) - 1)])
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and (found := self._msa.alignment)):
            return super().viewportEvent(event)
        (member, column), lines = self._at(event.pos()), []
        if is_column := 0 <= column < found.length:
            text = tr("Column {0:,}: {1:.0f} % of its pairs are identical or score above 0")
            lines.append(text.format(column + 1, 100 * found.conservation[column]))
        if member is not None:
            record, letter = found.records[member], found.rows[member][column if is_column else 0]
            place = f"{letter} {record.position(found.residues_before(member, column)):,}"
            lines.append(
                f"{record.id}: {place if is_column and letter != GAP else record.description}"
            )
        QToolTip.showText(event.globalPos(), plain_tooltip("\n".join(lines)) if lines else "", self)
        return True


class MsaPanel(QWidget):
    """The rows, under the choice of the method and the colours."""

    def __init__(
        self,
        document: Document,
        trees: TreeController,
        msa: MsaController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._trees, self._msa = trees, msa
        self.view, self.summary = MsaView(document, trees, msa), ElidedLabel()
        self.msa_method = choice_box(
            tr("Alignment method"),
            tr("How the sequences are aligned."),
            *((each.label, str(each), tr(tip)) for each, tip in _METHOD_TIPS.items()),
        )
        self.edit = QPushButton(tr("Edit Two Rows by Hand"))
        describe(
            self.edit,
            self.edit.text(),
            tr("Click two rows first. They open as a pair, compared with their optimal alignment."),
        )
        self.colours = colour_scheme_box(document)
        header = controls_above(self.view, self)
        header.addWidget(self.msa_method)
        header.addWidget(self.edit)
        header.addStretch()
        header.addWidget(self.colours)
        self.summary.setContentsMargins(8, 3, 8, 0)
        if layout := self.layout():
            layout.addWidget(self.summary)
        self.msa_method.activated.connect(
            lambda: trees.change(msa_method=self.msa_method.currentData())
        )
        self.edit.clicked.connect(commands["edit_chosen"].trigger)

        msa.changed.connect(self._refresh)
        trees.view_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        found = self._msa.alignment
        self.msa_method.setCurrentIndex(self.msa_method.findData(self._trees.settings.msa_method))
        self.edit.setEnabled(found is not None and len(self._trees.chosen) == 2)
        self.summary.setText(self._msa.status or found.describe() if found else "")
