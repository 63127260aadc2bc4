"""Chooses the displayed version, with the controls that suit it."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QWidget

from pairlens_workbench.features.alignment.navigator import Navigator
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import plain_tooltip
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, command_button, set_choice_available

_MOST_ACCURATE = -1
"""Stands among the numbers of the versions for the posterior decoding."""


class VersionBar(QWidget):
    """Chooses the displayed version, and shows the navigator or the editing buttons to match."""

    def __init__(
        self,
        document: Document,
        alternatives: AlternativesController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document, self._alternatives = document, alternatives
        self._items: object = None
        self.versions = choice_box(
            tr("Displayed alignment"),
            tr(
                "The alignment with the best score, the one with the most pairs that are expected "
                "to be right, a version, or a multiple alignment. Pins bind only realigning."
            ),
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
        result = self._document.result
        if version == _MOST_ACCURATE:
            self._alternatives.show_most_accurate()
            self._refresh()  # until it is there
        elif alignment is None and version is None and result and _is_most_accurate(result):
            self._alternatives.go_back()
        elif alignment is None:
            self._document.show_version(version)
        else:
            self._document.open_alignment(alignment)

    def _refresh(self) -> None:
        inputs, edits = self._document.inputs, self._document.displayed_edits
        items: list[tuple[str, tuple[int | None, int | None]]] = []
        if inputs.alignment is None:
            items += (tr("Best score"), (None, None)), (tr("Most accurate"), (_MOST_ACCURATE, None))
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
        result, listed = self._document.result, current
        if inputs.alignment is None:
            set_choice_available(self.versions, 1, self._alternatives.probabilities_problem())
            if current is None and result and _is_most_accurate(result):
                listed = _MOST_ACCURATE
        self.versions.setCurrentIndex([value for _, value in items].index((listed, None)))
        self.versions.setToolTip(plain_tooltip(self.versions.currentText()))
        self.versions.setFixedWidth(
            self.fontMetrics().horizontalAdvance(
                tr("Most accurate") if inputs.alignment is None else "Version 100" * 2
            )
            + 32
        )
        leaving, coming = (self.edit, self.navigator), tuple(self.buttons.values())
        # Hiding first, since both sets at once would widen the window.
        for widget in coming if current is None else leaving:
            widget.hide()
        for widget in leaving if current is None else coming:
            widget.setVisible(not self._document.shows_reads)


def _is_most_accurate(result: PairResult) -> bool:
    return result.selected.alignment.probabilities is not None
