"""Chooses between the optimum and the hand-made versions, with the controls that suit each."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QWidget

from pairlens_workbench.features.alignment.navigator import Navigator
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import plain_tooltip
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, command_button


class VersionBar(QWidget):
    """Chooses the displayed version, and shows the navigator or the editing buttons to match."""

    def __init__(
        self,
        document: Document,
        alternatives: AlternativesController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document = document
        self.versions = choice_box(
            tr("Displayed alignment"), tr("The optimum, or one of your hand-made versions.")
        )
        self.versions.setFixedWidth(self.fontMetrics().horizontalAdvance("Version 100") + 32)
        self.navigator = Navigator(document, alternatives, commands)
        self.edit = command_button(commands["begin"], tr("Edit"))
        self.buttons = {
            name: command_button(commands[name], text)
            for name, text in (
                ("lock", tr("Lock")),
                ("pin", tr("Pin")),
                ("realign", tr("Realign the rest")),
                ("realign_selection", tr("Realign selection")),
            )
        }
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        for widget in (self.versions, self.edit, self.navigator, *self.buttons.values()):
            layout.addWidget(widget)
        self.versions.activated.connect(lambda: document.show_version(self.versions.currentData()))
        document.inputs_changed.connect(self._refresh)
        document.result_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        edits = self._document.edits
        names = [
            tr("Optimum"),
            *(version.name for version in (edits.versions if edits else ())),
        ]
        if names != [self.versions.itemText(row) for row in range(self.versions.count())]:
            self.versions.clear()
            for row, name in enumerate(names):
                self.versions.addItem(name, row - 1 if row else None)
        current = None if edits is None else edits.current
        self.versions.setCurrentIndex(0 if current is None else current + 1)
        self.versions.setToolTip(plain_tooltip(self.versions.currentText()))
        leaving, coming = (self.edit, self.navigator), tuple(self.buttons.values())
        # Hiding first, since both sets at once would widen the window.
        for widget in coming if current is None else leaving:
            widget.hide()
        for widget in leaving if current is None else coming:
            widget.show()
