"""The stretches in which optimal alignments differ, and the variants of the chosen one."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QListView,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.counts import Count
from pairlens.alternatives.optima import Optima
from pairlens_workbench.features.alternatives.variant_list import VariantList
from pairlens_workbench.features.alternatives.variants_controller import (
    VARIANTS_ON_A_PAGE,
    VariantsController,
)
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_count, format_residue_span, format_span
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import choice_box, describe, plain_label

_TOP = QModelIndex()
_STEP_NAMES = (translatable("pair"), translatable("gap in B"), translatable("gap in A"))


def _policy_name(policy: TiePolicy) -> str:
    first, second, _ = (tr(_STEP_NAMES[step]) for step in policy.order)
    return tr("{0:d}: {1}, then {2}").format(policy, first, second)


class StretchModel(QAbstractListModel):
    """The tied stretches, each with its number of variants."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.optima: Optima | None = None

    def show_optima(self, optima: Optima | None) -> None:
        if optima is not self.optima:
            self.beginResetModel()
            self.optima = optima
            self.endResetModel()

    def rowCount(self, parent: QModelIndex | QPersistentModelIndex = _TOP) -> int:
        return 0 if self.optima is None else len(self.optima.stretches)

    def data(self, index: QModelIndex | QPersistentModelIndex, role: int = 0) -> Any:
        result = self._document.result
        roles = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole
        if self.optima is None or result is None or role not in roles:
            return None
        stretch = self.optima.stretches[index.row()]
        a, b = map(format_residue_span, "AB", result.alignment.sequences, *stretch.corners)
        text = tr("{0} ways: {1}").format(format_count(Count.of(stretch.count)), a)
        if role == Qt.ItemDataRole.ToolTipRole:
            return tr("{0}, {1}. Double-click to zoom there.").format(text, b)
        return f"{text}, {b}" if len(text + b) < 32 else text


class TiesPanel(QWidget):
    """Lists the tied stretches and their variants, and chooses the tie policy."""

    def __init__(
        self,
        document: Document,
        alternatives: AlternativesController,
        controller: VariantsController,
    ) -> None:
        super().__init__()
        self._document, self._alternatives, self._controller = document, alternatives, controller
        self._first = 0
        self._following = False
        self.summary = plain_label(wraps=True)
        self.count = QPushButton(tr("Count the optima"))
        self.model = StretchModel(document)
        self.stretches = QListView(uniformItemSizes=True)
        self.stretches.setModel(self.model)
        self.stretches.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.stretches.setAccessibleName(tr("Stretches where optima differ"))
        self.variants = VariantList()
        self._pager = QWidget()
        self.page = plain_label()
        self.earlier, self.later = QToolButton(), QToolButton()
        self.policy = choice_box(
            tr("Tie policy"),
            tr("Which step a traceback prefers at a tie. It sets the order of the optima."),
            *((_policy_name(policy), int(policy), "") for policy in TiePolicy),
        )
        self._lay_out()

        controller.changed.connect(lambda: self.variants.show_variants(controller.variants))
        self.count.clicked.connect(alternatives.count)
        self.policy.activated.connect(
            lambda: alternatives.set_policy(TiePolicy(self.policy.currentData()))
        )
        self.stretches.selectionModel().selectionChanged.connect(self._choose_selected)
        self.stretches.clicked.connect(self._choose_selected)
        self.stretches.activated.connect(lambda at: document.choose_stretch(at.row(), zoom=True))
        self.variants.picked.connect(alternatives.pick_variant)
        self.earlier.clicked.connect(lambda: self._show_page(self._first - VARIANTS_ON_A_PAGE))
        self.later.clicked.connect(lambda: self._show_page(self._first + VARIANTS_ON_A_PAGE))
        document.alternatives_changed.connect(self._follow_alternatives)
        document.result_changed.connect(self._follow_stretch)
        document.stretch_changed.connect(self._follow_stretch)
        self._follow_alternatives()

    def _lay_out(self) -> None:
        pager = QHBoxLayout(self._pager)
        pager.setContentsMargins(0, 0, 0, 0)
        pager.addWidget(self.page, 1)
        self.page.setMinimumWidth(40)
        for button, text, name in (
            (self.earlier, "◀", tr("Earlier variants")),
            (self.later, "▶", tr("Later variants")),
        ):
            button.setText(text)
            describe(button, name, name)
            pager.addWidget(button)
        policy = QHBoxLayout()
        policy.addWidget(QLabel(tr("Policy")))
        policy.addWidget(self.policy, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 4)
        layout.setSpacing(5)
        for widget in (self.summary, self.count, self.stretches):
            layout.addWidget(widget)
        layout.addWidget(self.variants, 100)
        layout.addWidget(self._pager)
        layout.addStretch(1)
        layout.addLayout(policy)

    def _follow_alternatives(self) -> None:
        document, ties = self._document, self._document.alternatives.ties
        if ties is None and self._alternatives.is_counting and self.stretches.isVisible():
            self.model.show_optima(None)  # the rest stays put, or a slider would shake the panel
            self.summary.setText(tr("Counting…"))
            return
        changed = document.alternatives.optima is not self.model.optima
        self.model.show_optima(document.alternatives.optima)
        rows = self.model.rowCount()
        for widget in (self.stretches, self.variants):
            widget.setVisible(rows > 0)
        self.stretches.setFixedHeight(min(rows, 6) * self.stretches.sizeHintForRow(0) + 4)
        self.count.setVisible(
            bool(document.result)
            and not (ties or self._alternatives.is_counting or not document.is_affine_unweighted)
        )
        self.summary.setText(self._describe(rows))
        if changed or not rows:
            self._follow_stretch()

    def _describe(self, stretches: int) -> str:
        if reason := self._document.unavailable_reason(tr("Ties and margins")):
            return reason
        if (ties := self._document.alternatives.ties) is None:
            return tr("Counting…") if self._alternatives.is_counting else ""
        if ties.count.exact == 0:
            return tr("Nothing scores above 0, so there is no local alignment.")
        if ties.count.exact == 1:
            return tr("No other alignment scores as high: the optimum is unique.")
        if ties.optima is None:
            return tr(
                "There are {0} optimal alignments, over too many cells to step through. Each "
                "policy still shows one. Try higher gap costs, shorter ranges or local mode."
            ).format(format_count(ties.count))
        if stretches == 1:
            return tr("The optima differ in one stretch. Pick a variant of it.")
        return tr(
            "The optima differ in {0:,} stretches. Any mix of their variants is optimal."
        ).format(stretches)

    def _choose_selected(self) -> None:
        for index in self.stretches.selectedIndexes():
            if not self._following:
                self._document.choose_stretch(index.row())

    def _follow_stretch(self) -> None:
        document = self._document
        if not self.model.rowCount() or self.model.optima is not document.alternatives.optima:
            self._controller.clear()
            self._pager.hide()
            return
        self._following = True
        self.stretches.setCurrentIndex(self.model.index(document.stretch))
        self._following = False
        chosen = document.result.displayed.choice(document.stretch) if document.result else None
        self._show_page((chosen or 0) // VARIANTS_ON_A_PAGE * VARIANTS_ON_A_PAGE)

    def _show_page(self, first: int) -> None:
        document, optima = self._document, self._document.alternatives.optima
        if document.result is None or optima is None:
            return
        self._first, count = first, optima.stretches[document.stretch].count
        self._pager.setVisible(count > VARIANTS_ON_A_PAGE)
        self.earlier.setEnabled(first > 0)
        self.later.setEnabled(first + VARIANTS_ON_A_PAGE < count)
        total, last = format_count(Count.of(count)), min(first + VARIANTS_ON_A_PAGE, count)
        listed = format_span(first + 1, last) if last < 10**6 else str(last - first)
        self.page.setText(tr("{0} of {1}").format(listed, total))
        self._controller.list_from(first)
