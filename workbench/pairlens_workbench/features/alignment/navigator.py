"""Steps through the optimal alignments."""

import re
from collections.abc import Mapping
from decimal import Decimal

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QToolButton, QWidget

from pairlens.alternatives.counts import Count, digits_of
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_count, plain_tooltip
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import command_button, describe, plain_label

_GLYPHS = {
    "first": "|◀",
    "previous": "◀",
    "next": "▶",
    "last": "▶|",
}
_MAX_BITS = 60_000  # writing out more would hold up the window


class Navigator(QWidget):
    """Buttons that step through the optima, and a field for the number of one."""

    def __init__(
        self,
        document: Document,
        alternatives: AlternativesController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document, self._alternatives = document, alternatives
        self.number = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight, maxLength=10**7)
        self.number.installEventFilter(self)
        describe(self.number, tr("Optimum"), tr("Type a number to go to that optimum."))
        self.total = plain_label()
        self.back = QToolButton()
        self.back.setText(tr("Back to the optimum"))
        self.back.clicked.connect(alternatives.go_back)
        self.buttons = {
            name: command_button(commands[name], text)
            for name, text in (*_GLYPHS.items(), ("random", tr("Random")))
        }
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for button in self.buttons.values():
            layout.addWidget(button)
        layout.addSpacing(4)
        layout.addWidget(self.number)
        layout.addSpacing(2)
        layout.addWidget(self.total)
        layout.addWidget(self.back)
        self.number.editingFinished.connect(self._go_to_typed)
        document.result_changed.connect(self._refresh)
        document.result_changed.connect(lambda: document.say("number", None))
        document.alternatives_changed.connect(self._refresh)
        self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn and not self.number.isModified():
            self._refresh()
        return False

    def _go_to_typed(self) -> None:
        ties, typed = self._document.alternatives.ties, re.sub(r"[\s,]", "", self.number.text())
        if self.number.isModified() and typed and ties is not None and ties.count.exact:
            self.number.setModified(False)
            # The exponent is bounded, or a slip of the finger could ask for a gigabyte of digits.
            wanted = (
                Decimal(typed) if re.fullmatch(r"[0-9]+(\.[0-9]+)?([eE][0-9]{1,6})?", typed) else 0
            )
            if 1 <= wanted <= ties.count.exact:
                self._document.say("number", None)
                self._alternatives.go_to(int(wanted) - 1)
                return
            text = tr("The optima are numbered from 1 to {0}.").format(format_count(ties.count))
            self._document.say("number", Message(text))
        self._refresh()

    def _refresh(self) -> None:
        result, ties = self._document.result, self._document.alternatives.ties
        rank = None if result is None or not len(result.columns) else result.selected.rank
        astray = result is not None and result.selected.rank is None
        for widget in (*self.buttons.values(), self.number):
            widget.setVisible(not astray and self._document.is_affine_unweighted)
        self.total.setVisible(not astray)
        self.back.setVisible(astray)
        text = ""
        if rank is not None:
            in_full = rank < 10**9 or (self.number.hasFocus() and rank.bit_length() < _MAX_BITS)
            text = digits_of(rank + 1) if in_full else "≈{}e{}".format(*Count.of(rank).scientific())
        self.number.setText(text)
        self.number.setCursorPosition(0)
        self.number.setEnabled(ties is not None and ties.optima is not None)
        if ties is None:
            idle = (
                ""
                if self._document.is_affine_unweighted
                else tr("No ties or margins in this model")
            )
            self.total.setText(tr("of …") if self._alternatives.is_counting else idle)
            self.total.setToolTip(
                idle and plain_tooltip(self._document.unavailable_reason(tr("Ties")))
            )
            if not self.number.text():
                self._fit_number_to(0)
            return
        self._fit_number_to(ties.count.log10)
        self.total.setText(tr("of {0}").format(format_count(ties.count)))
        exact = ties.count.exact is not None and ties.count.log10 < 200
        self.total.setToolTip(
            plain_tooltip(f"{ties.count.exact:,}".replace(",", " ")) if exact else ""
        )

    def _fit_number_to(self, log10: float) -> None:
        digits = int(min(max(log10 + 1, 3), 10))
        self.number.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * digits) + 16)
