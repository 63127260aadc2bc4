"""The controls that only an alignment's figure has: its style, reference and further ranges."""

import re
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QWidget

from pairlens.errors import PairlensError
from pairlens.figures.data import FigureData, RowsData, annotated_rows, default_columns
from pairlens.figures.drawing import style_of, with_style
from pairlens.figures.kinds import KINDS
from pairlens.figures.tracks.marking import ranges_around_marks
from pairlens.projects.figure_settings import FigureSettings
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, describe, text_button
from pairlens_workbench.widgets.style_dialog import StyleDialog, list_styles, style_box

_RANGE = re.compile(r"([0-9]{1,9})(?:\s*(?:[-–:]|\.\.)\s*([0-9]{1,9}))?")


class RowsControls:
    """Adds its rows to a form, and hides them for other kinds of figure."""

    def __init__(self, form: QFormLayout, change: Callable[[FigureSettings], None]) -> None:
        self._form, self._change, self._settings = form, change, FigureSettings()
        self._data: RowsData | None = None
        self.style = style_box()
        self.edit_style = text_button(
            tr("Edit…"), tr("Set the threshold and groups, or save the style.")
        )
        tip = tr("The ruler numbers this row's residues, and differences are from this row.")
        self.reference = choice_box(tr("Reference"), tip)
        self.reference.setSizeAdjustPolicy(
            self.reference.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.more = QLineEdit(placeholderText=tr("such as 95-105, 190-200"))
        describe(self.more, tr("Further columns"), tr("These ranges stand beside the first."))
        self.marked = text_button(tr("Marks"), tr("Draw only the columns around your marks."))
        self._rows = [
            _beside(self.style, self.edit_style),
            self.reference,
            _beside(self.more, self.marked),
        ]
        form.addRow(tr("S&tyle"), self._rows[0])
        form.addRow(tr("R&eference"), self.reference)

        self.style.activated.connect(self._choose_style)
        self.edit_style.clicked.connect(self._edit_style)
        self.reference.activated.connect(
            lambda: change(replace(self._settings, reference=self.reference.currentData()))
        )
        self.more.editingFinished.connect(self._take_ranges)
        self.marked.clicked.connect(self._take_marked)

    def add_ranges(self) -> None:
        self._form.addRow(tr("Also"), self._rows[-1])

    def show_settings(self, settings: FigureSettings, data: FigureData) -> None:
        is_wrapped, self._settings = KINDS[settings.kind].is_wrapped, settings
        for widget in self._rows:
            self._form.setRowVisible(widget, is_wrapped)
        if not is_wrapped or not isinstance(data, RowsData):
            return
        if data is not self._data:
            self._data, rows = data, annotated_rows(data)
            self.reference.clear()
            self.reference.addItem(tr("Automatic"), None)
            for row in rows.order:
                self.reference.addItem(rows.name(row), rows.sequences[row].id)
            self.marked.setEnabled(any(each.marks for each in data.annotations.values()))
        list_styles(self.style, settings, style_of(data, settings))
        self.style.insertItem(0, tr("As in the editor"), None)
        if settings.style is None:
            self.style.setCurrentIndex(0)
        self.reference.setCurrentIndex(max(self.reference.findData(settings.reference), 0))
        self.more.setText(", ".join(f"{first}-{last}" for first, last in settings.more_columns))

    def _choose_style(self) -> None:
        name, settings = self.style.currentData(), self._settings
        try:
            self._change(with_style(settings, name) if name else replace(settings, style=None))
        except PairlensError:  # another window has deleted it, so the list is renewed
            self._change(self._settings)

    def _edit_style(self) -> None:
        if (data := self._data) is not None:
            settings = replace(self._settings, style=style_of(data, self._settings))
            nucleotides = all(each.kind.is_nucleotide for each in annotated_rows(data).sequences)
            dialog = StyleDialog(settings, self.style.window(), nucleotides=nucleotides)
            dialog.changed.connect(self._change)
            dialog.open()

    def _take_ranges(self) -> None:
        """If all the columns were drawn, the typed ranges take their place."""
        typed = [(int(x), int(y or x)) for x, y in _RANGE.findall(self.more.text())]
        if self._data is not None and self.more.isModified():
            first = self._settings.columns
            is_whole = first in (None, default_columns(self._data))
            ranges = typed if first is None or (is_whole and typed) else [first, *typed]
            self._change(self._settings.with_column_ranges(ranges))

    def _take_marked(self) -> None:
        if self._data is not None:
            ranges = ranges_around_marks(annotated_rows(self._data))
            self._change(self._settings.with_column_ranges(ranges))


def _beside(wide: QWidget, button: QWidget) -> QWidget:
    layout = QHBoxLayout(row := QWidget())
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(wide, 1)
    layout.addWidget(button)
    row.setFocusProxy(wide)
    return row
