"""Steps through the optimal alignments."""

from collections.abc import Mapping

from PySide6.QtCore import QRegularExpression, Qt
from PySide6.QtGui import QAction, QRegularExpressionValidator
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QToolButton, QWidget

from pairlens.alternatives.counts import digits_of, from_digits
from pairlens_workbench.document import Document
from pairlens_workbench.explorer import Explorer
from pairlens_workbench.panels.controls import describe, heading, plain_label
from pairlens_workbench.words import literal_tip, rounded_count

_GLYPHS = {"first": "|◀", "previous": "◀", "next": "▶", "last": "▶|", "random": "Random"}
_MOST_DIGITS_SHOWN = 20_000  # writing out more would hold up the window


class Navigator(QWidget):
    def __init__(
        self, document: Document, explorer: Explorer, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        self._document, self._explorer = document, explorer
        self.number = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight, maxLength=10**7)
        self.number.setValidator(QRegularExpressionValidator(QRegularExpression("[0-9, ]*"), self))
        describe(self.number, self.tr("Optimum"), self.tr("Type a number to go to that optimum."))
        self.total = plain_label()
        self.buttons = {name: self._button(commands[name], text) for name, text in _GLYPHS.items()}
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(heading(self.tr("Optimum")))
        layout.addSpacing(4)
        for button in self.buttons.values():
            layout.addWidget(button)
        layout.addSpacing(4)
        layout.addWidget(self.number)
        layout.addSpacing(2)
        layout.addWidget(self.total)
        self.number.editingFinished.connect(self._go_to_typed)
        document.result_changed.connect(self._refresh)
        document.analysis_changed.connect(self._refresh)
        self._refresh()

    def _button(self, command: QAction, text: str) -> QToolButton:
        button = QToolButton()
        button.setText(self.tr(text))
        tip = f"{command.iconText()} ({command.shortcut().toString()})"
        describe(button, command.iconText(), tip)
        button.setEnabled(command.isEnabled())
        command.enabledChanged.connect(button.setEnabled)
        button.clicked.connect(command.trigger)
        return button

    def _go_to_typed(self) -> None:
        digits = "".join(filter(str.isdigit, self.number.text()))
        if digits and self.number.isModified():
            self.number.setModified(False)
            self._explorer.go_to(from_digits(digits) - 1)
        else:
            self._refresh()

    def _refresh(self) -> None:
        result, ties = self._document.result, self._document.analysis.ties
        rank = None if result is None or not len(result.columns) else result.shown.rank
        readable = rank is not None and rank.bit_length() < 3 * _MOST_DIGITS_SHOWN
        text = digits_of(rank + 1) if rank is not None and readable else ""
        self.number.setText(text)
        self.number.setCursorPosition(0)
        self.number.setPlaceholderText("–" if rank is None else "…")
        self.number.setEnabled(ties is not None and ties.optima is not None)
        if ties is None:
            self.total.setText(self.tr("of …") if self._explorer.is_counting else "")
            if not self.number.text():
                self._fit_number_to(0)
            return
        self._fit_number_to(ties.count.log10)
        self.total.setText(self.tr("of {0}").format(rounded_count(ties.count)))
        exact = ties.count.exact is not None and ties.count.log10 < 200
        self.total.setToolTip(
            literal_tip(f"{ties.count.exact:,}".replace(",", " ")) if exact else ""
        )

    def _fit_number_to(self, log10: float) -> None:
        digits = int(min(max(log10 + 1, 3), 10))
        self.number.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * digits) + 16)
