"""The multiple alignment, in the alignment's place. Its ruler, consensus and conservation stay in
view while the rows scroll."""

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

from pairlens.alignment.colours import colour_schemes, default_scheme
from pairlens.alignment.columns import GAP, Similarity
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens_workbench import theme
from pairlens_workbench.kin import Kin
from pairlens_workbench.panels.alignment import AlignmentPanel
from pairlens_workbench.panels.alignment_view import LONGEST_NAME, paint_letter, residue_letters
from pairlens_workbench.panels.controls import ShrinkingLabel, choice_box, controls_above, describe
from pairlens_workbench.panels.wrapping import MARGIN
from pairlens_workbench.words import literal_tip

_MIDDLE = Qt.AlignmentFlag.AlignVCenter
_STRATEGIES = {
    MsaMethod.PROFILES: "Columns are compared by their weighted mean score, as in ClustalW.",
    MsaMethod.CONSENSUS: "Groups are aligned by their commonest letters, as in the first Clustal.",
    MsaMethod.EXACT: "The best of all alignments, for three sequences of up to 250 residues.",
}


class RowsView(QAbstractScrollArea):
    def __init__(self, kin: Kin) -> None:
        super().__init__()
        self.setAccessibleName(self.tr("Multiple alignment"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._kin, self._letters = kin, residue_letters(self.font())
        metrics = QFontMetrics(self._letters)
        self._cell, self._row = metrics.horizontalAdvance("W") + 2, metrics.capHeight() + 6
        self.scheme = default_scheme(nucleotides=False)
        self._order: list[int] = []
        self._left = self._cursor = 0
        kin.rows_changed.connect(self._lay_out)
        kin.view_changed.connect(self._follow_choice)

    @property
    def _page(self) -> tuple[int, int]:
        """The columns and rows that fit."""
        size = self.viewport().size()
        return (size.width() - self._left) // self._cell, max(size.height() // self._row - 3, 1)

    def _lay_out(self) -> None:
        found, grown, advance = (
            self._kin.multiple,
            self._kin.grown,
            self.fontMetrics().horizontalAdvance,
        )
        self._order = grown.phylogeny.tree.order if grown and found else []
        names = [self.tr("Conservation"), *(found.family.members.names if found else ())]
        self._left = 2 * MARGIN + min(max(map(advance, names)) + 4, LONGEST_NAME)
        bars = self.horizontalScrollBar(), self.verticalScrollBar()
        counts = found.length if found else 0, len(self._order)
        for bar, count, page in zip(bars, counts, self._page, strict=True):
            bar.setRange(0, max(count - page, 0))
            bar.setPageStep(page)
        self.viewport().update()

    def _follow_choice(self) -> None:
        if self._order and (chosen := self._kin.chosen):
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
        """The member, if there is one, and the column."""
        line, top = point.y() // self._row - 1, self.verticalScrollBar().value()
        is_row = 0 <= line < min(self._page[1], len(self._order) - top)
        column = (point.x() - self._left) // self._cell
        column += self.horizontalScrollBar().value() * (column >= 0)
        return self._order[top + line] if is_row else None, column

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if (found := self._kin.multiple) is None or not self._order:
                room = self.viewport().rect().adjusted(30, 0, -30, 0)
                theme.paint_hint(painter, room, self._kin.why_no_rows, self.palette())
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
        box = QRect(MARGIN, y, self._left - 2 * MARGIN, self._row)
        painter.setFont(self.font())
        painter.setPen(ink)
        name = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, box.width())
        painter.drawText(box, _MIDDLE | Qt.TextFlag.TextDontClip, name)
        painter.setFont(self._letters)

    def _paint_row(
        self, painter: QPainter, found: MultipleAlignment, member: int, columns: range, y: int
    ) -> None:
        ink, label = self.palette().text().color(), QRect(4, y, self._left - 8, self._row - 1)
        if member in self._kin.chosen:
            painter.fillRect(label, theme.PATH_CELL)
        if self.hasFocus() and member == self._order[min(self._cursor, len(self._order) - 1)]:
            painter.setPen(theme.muted(self.palette()))
            painter.drawRect(label)
        name = found.records[member].id
        self._paint_name(painter, name, y, theme.INK if member in self._kin.chosen else ink)
        for place, column in enumerate(columns):
            letter, box = found.rows[member][column], self._box(place, y)
            colour = self.scheme.colour(letter, Similarity(found.similarity[member, column]))
            paint_letter(painter, box, letter, colour, self.palette())

    def _box(self, place: int, y: int) -> QRect:
        return QRect(self._left + place * self._cell, y, self._cell, self._row)

    def _paint_foot(
        self, painter: QPainter, found: MultipleAlignment, columns: range, y: int
    ) -> None:
        for line, name in enumerate((self.tr("Consensus"), self.tr("Conservation"))):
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
            self._kin.toggle(member)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._order and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._move_to(self._cursor + (1 if event.key() == Qt.Key.Key_Down else -1))
        elif self._order and event.key() == Qt.Key.Key_Space:
            self._kin.toggle(self._order[min(self._cursor, len(self._order) - 1)])
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and (found := self._kin.multiple)):
            return super().viewportEvent(event)
        (member, column), lines = self._at(event.pos()), []
        if is_column := 0 <= column < found.length:
            text = self.tr("Column {0:,}: {1:.0f} % of its pairs are identical or score above 0")
            lines.append(text.format(column + 1, 100 * found.conservation[column]))
        if member is not None:
            record, letter = found.records[member], found.rows[member][column * is_column]
            place = f"{letter} {record.position(found.residues_before(member, column)):,}"
            lines.append(
                f"{record.id}: {place if is_column and letter != GAP else record.description}"
            )
        QToolTip.showText(event.globalPos(), literal_tip("\n".join(lines)) * bool(lines), self)
        return True


class FamilyRowsPanel(QWidget):
    def __init__(self, kin: Kin, pair: AlignmentPanel, commands: Mapping[str, QAction]) -> None:
        """It shares its colours with the `pair`."""
        super().__init__()
        self._kin, tr = kin, self.tr
        self.view, self.summary = RowsView(kin), ShrinkingLabel()
        self.msa_method = choice_box(
            tr("Alignment method"),
            tr("How the family is aligned."),
            *((tr(each.label), str(each), tr(tip)) for each, tip in _STRATEGIES.items()),
        )
        self.edit = QPushButton(tr("Edit Two Rows by Hand"))
        describe(
            self.edit, self.edit.text(), tr("Click two rows, to set them against their optimum.")
        )
        self.colours = choice_box(tr("Colours"), tr("How residues are coloured."))
        self.colours.setModel(pair.colours.model())
        header = controls_above(self.view, self)
        header.addWidget(self.msa_method)
        header.addWidget(self.edit)
        header.addStretch()
        header.addWidget(self.colours)
        self.summary.setContentsMargins(8, 3, 8, 0)
        if layout := self.layout():
            layout.addWidget(self.summary)
        self.msa_method.activated.connect(
            lambda: kin.change(msa_method=self.msa_method.currentData())
        )
        self.edit.clicked.connect(commands["edit_chosen"].trigger)
        self.colours.activated.connect(lambda: pair.use_scheme(self.colours.currentData()))
        pair.colours.currentIndexChanged.connect(self._use_colours)
        kin.rows_changed.connect(self._refresh)
        kin.view_changed.connect(self._refresh)
        self._refresh()

    def _use_colours(self, index: int) -> None:
        self.colours.setCurrentIndex(index)
        self.view.scheme = colour_schemes()[self.colours.currentData()]
        self.view.viewport().update()

    def _refresh(self) -> None:
        found = self._kin.multiple
        self.msa_method.setCurrentIndex(self.msa_method.findData(self._kin.view.msa_method))
        self.edit.setEnabled(found is not None and len(self._kin.chosen) == 2)
        self.summary.setText(self._kin.why_no_rows or found.describe() if found else "")
