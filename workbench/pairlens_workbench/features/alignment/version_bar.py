"""Chooses the displayed version, with the controls that suit it."""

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
        self._items: object = None
        self.versions = choice_box(
            tr("Displayed alignment"),
            tr("The optimum of the pair, a version, or another multiple alignment."),
        )

        self.navigator = Navigator(document, alternatives, commands)
        self.edit = command_button(commands["begin"], tr("Edit"))
        self.buttons = {
            name: command_button(commands[name], text)
            for name, text in (
                ("realign", tr("Realign the rest")),
                ("realign_selection", tr("Realign selection")),
            )
        }
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        for widget in (self.versions, self.edit, self.navigator, *self.buttons.values()):
            layout.addWidget(widget)
        self.versions.activated.connect(self._choose)
        document.inputs_changed.connect(self._refresh)
        document.result_changed.connect(self._refresh)
        document.layout_changed.connect(self._refresh)
        self._refresh()

    def _choose(self) -> None:
        version, alignment = self.versions.currentData()
        if alignment is None:
            self._document.show_version(version)
        else:
            self._document.open_alignment(alignment)

    def _refresh(self) -> None:
        inputs, edits = self._document.inputs, self._document.displayed_edits
        items: list[tuple[str, tuple[int | None, int | None]]] = []
        if inputs.alignment is None:
            items.append((tr("Optimum"), (None, None)))
        items += [(each.name, (k, None)) for k, each in enumerate(edits.versions if edits else ())]
        for index, other in enumerate(inputs.alignments):
            if other is not inputs.alignment and other.version:
                text = tr("{0} ({1:,} rows)").format(other.version.name, len(other.regions))
                items.append((text, (None, index)))
        if items != self._items:
            self._items = items
            self.versions.clear()
            for text, value in items:
                self.versions.addItem(text, value)
        current = None if edits is None else edits.current
        self.versions.setCurrentIndex([value for _, value in items].index((current, None)))
        self.versions.setToolTip(plain_tooltip(self.versions.currentText()))
        self.versions.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Version 100")
            * (1 if inputs.alignment is None else 2)
            + 32
        )
        leaving, coming = (self.edit, self.navigator), tuple(self.buttons.values())
        # Hiding first, since both sets at once would widen the window.
        for widget in coming if current is None else leaving:
            widget.hide()
        for widget in leaving if current is None else coming:
            widget.show()
