"""The variants of one stretch, stacked, with the columns in which they differ lit."""

from dataclasses import dataclass
from itertools import groupby

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QFontMetrics, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from pairlens.alignment.columns import GAP, gapped_rows
from pairlens.alternatives.optima import Optima
from pairlens.progress import Progress
from pairlens_workbench import theme
from pairlens_workbench.results import PairResult
from pairlens_workbench.words import residue_span

VARIANTS_ON_A_PAGE = 20
_CONTEXT = 2
_LONGEST_RUN = 9
_MAX_COLUMNS = 200
_MARK_WIDTH = 20


@dataclass(frozen=True, slots=True)
class VariantRows:
    place: int
    choice: int
    rows: tuple[str, str]
    lit: tuple[bool, ...]
    is_shown: bool
    caption: str
    """Where it lies, for local optima that differ in that."""


def list_variants(
    result: PairResult, optima: Optima, place: int, first: int, progress: Progress
) -> list[VariantRows]:
    """A page of variants, between the columns that flank them. Lit columns are those that the
    variant on show lacks; in that one, those that any other lacks."""
    stretch, chosen, pair = (
        optima.stretches[place],
        result.displayed.choice(place),
        result.table.pair,
    )
    policy, variants = result.displayed.policy, {}
    for choice in range(first, min(first + VARIANTS_ON_A_PAGE, stretch.count)):
        progress(0)
        variants[choice] = stretch.variant(choice, policy)
    in_shown = set(stretch.variant(chosen or 0, policy).moves())
    in_all = in_shown.intersection(*(variant.moves() for variant in variants.values()))
    flanks = [("", "")] * 2
    if chosen is not None:
        start, stop = optima.spans_in(result.alignment)[place].tolist()
        flanks = [(row[:start][-_CONTEXT:], row[stop:][:_CONTEXT]) for row in result.columns.rows]
    scattered = len({(variant.start, variant.end) for variant in variants.values()}) > 1
    listed = []
    for choice, variant in variants.items():
        usual = in_all if choice == (chosen or 0) else in_shown
        rows = gapped_rows(pair, variant.start, variant.steps)
        lit = (move not in usual for move in variant.moves())
        before, after = (
            [(x, y, False) for x, y in zip(*flank, strict=True)]
            for flank in zip(*flanks, strict=True)
        )
        columns = _folded([*before, *zip(*rows, lit, strict=True), *after])
        spans = map(residue_span, "AB", (pair.a, pair.b), variant.start, variant.end)
        top, bottom, marks = zip(*columns, strict=True)
        caption = ", ".join(spans) if scattered else ""
        listed.append(
            VariantRows(
                place, choice, ("".join(top), "".join(bottom)), marks, choice == chosen, caption
            )
        )
    return listed


def _folded(columns: list[tuple[str, str, bool]]) -> list[tuple[str, str, bool]]:
    """Cut the middle out of long gaps and of long parts that do not differ, so that the
    differences come on view."""
    kept: list[tuple[str, str, bool]] = []
    for (lit, _), group in groupby(columns, lambda c: (c[2], c[2] and (c[0] == GAP, c[1] == GAP))):
        run = list(group)
        if len(run) > _LONGEST_RUN:
            run = [*run[: 3 * bool(kept or lit)], ("…", "…", lit), *run[-3:]]
        kept += run
    return kept if len(kept) <= _MAX_COLUMNS else [*kept[:_MAX_COLUMNS], ("…", "…", False)]


class VariantStack(QListWidget):
    picked = Signal(int, object)
    """The stretch, and the variant's rank, which may be too large for a Qt integer."""

    def __init__(self) -> None:
        super().__init__()
        self.variants: list[VariantRows] = []
        self.setAccessibleName(self.tr("Variants"))
        self.setItemDelegate(_VariantPainter(self))
        self.setHorizontalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(50)
        self.itemSelectionChanged.connect(self._pick)

    def show_variants(self, variants: list[VariantRows]) -> None:
        firsts = {(page[0].place, page[0].choice) for page in (variants, self.variants) if page}
        same_page = len(firsts) == 1
        scrolled = self.verticalScrollBar().value() * same_page
        self.blockSignals(True)
        self.clear()  # while its rows still have their variants, which Qt asks about
        self.variants = variants
        self.addItems([self.tr("{0} over {1}").format(*each.rows) for each in variants])
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)
        self.setCurrentRow(next((k for k, each in enumerate(variants) if each.is_shown), -1))
        self.blockSignals(False)

    def _pick(self) -> None:
        for index in self.selectedIndexes():
            variant = self.variants[index.row()]
            self.picked.emit(variant.place, variant.choice)


class _VariantPainter(QStyledItemDelegate):
    def __init__(self, stack: VariantStack) -> None:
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
