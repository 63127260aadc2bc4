"""The displayed version: its name and note, where it differs from another, and the pins."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPlainTextEdit, QVBoxLayout, QWidget

from pairlens_workbench.features.alignment.comparison_controller import ComparisonController
from pairlens_workbench.features.alignment.constraint_list import ConstraintList
from pairlens_workbench.features.alignment.difference_list import DifferenceList
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.labels import region_name
from pairlens_workbench.model.realign_controller import RealignController
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import (
    choice_box,
    describe,
    heading,
    plain_label,
    text_button,
)


class EditsPanel(QWidget):
    """The Edits list."""

    def __init__(
        self,
        document: Document,
        editing: EditController,
        realigning: RealignController,
        comparison: ComparisonController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document, self._editing = document, editing
        self.hint = plain_label(
            tr(
                "Click in the alignment and press Space to insert a gap, or select residues and "
                "drag them. P pins a pair, in the alignment or under the pointer in a plot."
            ),
            wraps=True,
        )
        self.name = QLineEdit()
        describe(self.name, tr("Name of this version"), tr("The name of this version."))
        self.copy = text_button(tr("Copy"), tr("Keep this version, and go on in a copy."))
        self.remove = text_button(tr("Delete"), tr("Delete this version. Ctrl+Z brings it back."))
        self.note = QPlainTextEdit(
            placeholderText=tr("A note on this version"), tabChangesFocus=True
        )
        self.note.setAccessibleName(tr("Note"))
        self.note.setFixedHeight(3 * self.fontMetrics().height())
        self.differences = DifferenceList(document, comparison)
        self.constraints = ConstraintList(document, realigning, commands)
        self.elsewhere = choice_box(
            tr("Edits of other pairs"),
            tr("Go back to a pair, range or strand that you have worked on."),
        )
        self.elsewhere.setPlaceholderText(tr("Go back to…"))
        self._lay_out()

        self.elsewhere.activated.connect(self._go_elsewhere)
        self.name.textEdited.connect(lambda: self._describe("name"))
        self.note.textChanged.connect(lambda: self._describe("note"))
        self.copy.clicked.connect(editing.copy_version)
        self.remove.clicked.connect(editing.remove_version)
        document.inputs_changed.connect(self._refresh)
        document.result_changed.connect(self._refresh)
        self._refresh()

    def _lay_out(self) -> None:
        self._version, self._other_pairs = QWidget(), heading(tr("Edits of other pairs"))
        version, naming = QVBoxLayout(self._version), QHBoxLayout()
        for widget in (self.name, self.copy, self.remove):
            naming.addWidget(widget, int(widget is self.name))
        version.addLayout(naming)
        version.addWidget(self.note)
        version.addWidget(self.differences, 1)
        version.setContentsMargins(0, 0, 0, 0)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 4)
        for part in (self.hint, self._version, self.constraints, self._other_pairs, self.elsewhere):
            layout.addWidget(part, 100 if part is self._version else 0)
        layout.addStretch(1)
        self.constraints.hide()
        for each in (version, layout):
            each.setSpacing(5)

    def _describe(self, field: str) -> None:
        """Store the name and the note. Typing in one field is one step to undo."""
        edits = self._document.displayed_edits
        gesture = field, edits and edits.current
        self._editing.describe_version(self.name.text().strip(), self.note.toPlainText(), gesture)

    def _refresh(self) -> None:
        inputs, edits, result = (
            self._document.inputs,
            self._document.displayed_edits,
            self._document.result,
        )
        version = (
            edits.version if edits and (inputs.alignment or (result and result.compared)) else None
        )
        self._version.setVisible(version is not None)
        self.hint.setVisible(version is None and result is not None)
        if version is not None:
            is_being_retyped = self.name.hasFocus() and not self.name.text()
            if self.name.text().strip() != version.name and not is_being_retyped:
                self.name.setText(version.name)
                self.name.setCursorPosition(0)
            if self.note.toPlainText() != version.note:
                with QSignalBlocker(self.note):
                    self.note.setPlainText(version.note)
        self.elsewhere.clear()
        for place, each in enumerate(inputs.all_edits):
            if each.regions != inputs.regions or inputs.alignment:
                names = (region_name(inputs.records[c.record], c) for c in each.regions)
                self.elsewhere.addItem(tr("{0} with {1}").format(*names), place)
        for widget in (self._other_pairs, self.elsewhere):
            widget.setVisible(self.elsewhere.count() > 0)

    def _go_elsewhere(self) -> None:
        inputs = self._document.inputs
        regions = inputs.all_edits[self.elsewhere.currentData()].regions
        self._document.set_inputs(replace(inputs, regions=regions, open_alignment=None))
