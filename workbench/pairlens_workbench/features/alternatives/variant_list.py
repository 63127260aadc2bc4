"""Draws the variants of one stretch, with the columns in which they differ highlighted."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QFontMetrics, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from pairlens_workbench.features.alternatives.variants_controller import VariantRows
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme

_MARK_WIDTH = 20


class VariantList(QListWidget):
    """A list in which each item is the two rows of a variant."""

    picked = Signal(int, object)
    """The stretch, and the variant's rank, which may be too large for a Qt integer."""

    def __init__(self) -> None:
        super().__init__()
        self.variants: list[VariantRows] = []
        self.setAccessibleName(tr("Variants"))
        self.setItemDelegate(_VariantPainter(self))
        self.setHorizontalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(50)
        self.itemSelectionChanged.connect(self._pick)

    def show_variants(self, variants: list[VariantRows]) -> None:
        firsts = {(page[0].place, page[0].choice) for page in (variants, self.variants) if page}
        same_page = len(firsts) == 1
        scrolled = self.verticalScrollBar().value() if same_page else 0
        self.blockSignals(True)
        self.clear()  # while its rows still have their variants, which Qt asks about
        self.variants = variants
        self.addItems([tr("{0} over {1}").format(*each.rows) for each in variants])
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)
        self.setCurrentRow(next((k for k, each in enumerate(variants) if each.is_shown), -1))
        self.blockSignals(False)

    def _pick(self) -> None:
        for index in self.selectedIndexes():
            variant = self.variants[index.row()]
            self.picked.emit(variant.place, variant.choice)


class _VariantPainter(QStyledItemDelegate):
    def __init__(self, stack: VariantList) -> None:
        super().__init__(stack)
        self._stack, self._font = stack, theme.residue_font(stack.font())
        metrics = QFontMetrics(self._font)
        self._width, self._height = metrics.horizontalAdvance("W") + 2, metrics.height() - 2

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        variant = self._stack.variants[index.row()]
        lines = 3 if variant.caption else 2
        return QSize(_MARK_WIDTH + len(variant.lit) * self._width + 6, lines * self._height + 9)

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        variant, box, palette = self._stack.variants[index.row()], option.rect, option.palette
        base, centred = palette.base().color(), Qt.AlignmentFlag.AlignCenter
        accent = theme.PATH if variant.is_shown else theme.TIE
        painter.save()
        painter.fillRect(box.adjusted(0, box.height() - 1, 0, 0), palette.window())
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.fillRect(box, theme.faded(palette.highlight().color(), 0.12))
        painter.setPen(accent if variant.is_shown else theme.muted(palette))
        mark = QRect(box.x(), box.y(), _MARK_WIDTH, box.height())
        painter.drawText(mark, centred, "●" if variant.is_shown else "○")
        painter.setPen(theme.muted(palette))
        painter.drawText(box.x() + _MARK_WIDTH, box.bottom() - 4, variant.caption)
        painter.setFont(self._font)
        for place, (lit, *letters) in enumerate(zip(variant.lit, *variant.rows, strict=True)):
            cell = QRect(
                box.x() + _MARK_WIDTH + place * self._width, box.y() + 4, self._width, self._height
            )
            if -self._width < cell.x() < self._stack.width():
                if lit:
                    painter.fillRect(
                        cell.adjusted(0, 0, 0, self._height), theme.blend(base, accent, 0.35)
                    )
                painter.setPen(palette.text().color() if lit else theme.muted(palette))
                for row, letter in enumerate(letters):
                    painter.drawText(cell.translated(0, row * self._height), centred, letter)
        painter.restore()
