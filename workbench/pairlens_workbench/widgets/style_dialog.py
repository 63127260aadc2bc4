"""Sets the threshold, the groups and the colour of a style, and keeps the user's own styles."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QInputDialog,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from pairlens.alignment.styles import STYLE_TITLES, Style, parse_groups
from pairlens.errors import PairlensError
from pairlens.figures.drawing import with_style
from pairlens.formats.storage.user_styles import SavedStyle, keep_style, read_user_styles
from pairlens.projects.figure_settings import FigureSettings
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.colour_button import ColourButton
from pairlens_workbench.widgets.controls import choice_box, describe, plain_label


def style_box() -> QComboBox:
    return choice_box(tr("Style"), tr("The two print styles start with nothing but the rows."))


def list_styles(box: QComboBox, settings: FigureSettings, style: Style) -> None:
    """Fill a box with the standard and the saved styles. The current one is a saved style that
    these settings match, or else their standard style."""
    box.clear()
    for name, title in STYLE_TITLES.items():
        box.addItem(title, name)
    current, settings = style.name, replace(settings, style=style)
    with suppress(PairlensError):  # saving a style says what is wrong with the file
        for name in read_user_styles():
            box.addItem(name, name)
            current = name if with_style(settings, name) == settings else current
    box.setCurrentIndex(box.findData(current))


class StyleDialog(QDialog):
    """Each change applies at once. A saved style also holds the rest of a figure's look."""

    changed = Signal(object)

    def __init__(self, settings: FigureSettings, parent: QWidget, *, nucleotides: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Style"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._settings, self._nucleotides = settings, nucleotides
        self.styles, self.groups = style_box(), QLineEdit()
        self.groups.setMinimumWidth(260)
        self.threshold = QSpinBox(minimum=1, maximum=100, singleStep=5, suffix=" %")
        self.threshold.setKeyboardTracking(False)
        tip = tr("The share of the rows that must agree. Rows with a gap count among the rows.")
        describe(self.threshold, tr("Threshold"), tip)
        tip = tr("Residues of one group are similar. Put spaces between the groups.")
        describe(self.groups, tr("Residue groups"), tip)
        self.colour = ColourButton(tr("The background of conserved residues."))
        self.error = plain_label(wraps=True)
        buttons, role = (
            QDialogButtonBox(QDialogButtonBox.StandardButton.Close),
            QDialogButtonBox.ButtonRole,
        )
        self.save = buttons.addButton(tr("Save &As…"), role.ActionRole)
        self.forget = buttons.addButton(tr("&Delete"), role.ActionRole)
        for button in buttons.buttons():
            button.setProperty("autoDefault", False)  # Enter belongs to what is being typed
        form = QFormLayout(self)
        for widget in (self.styles, self.threshold, self.groups, self.colour):
            form.addRow(widget.accessibleName(), widget)
        form.addRow(self.error)
        form.addRow(buttons)

        self.styles.activated.connect(self._choose)
        self.threshold.valueChanged.connect(lambda percent: self._change(threshold=percent / 100))
        self.groups.textEdited.connect(lambda text: self._change(groups=parse_groups(text)))
        self.colour.chosen.connect(lambda colour: self._change(colour=colour))
        self.save.clicked.connect(self._save)
        self.forget.clicked.connect(lambda: self._keep(self.styles.currentData(), None))
        buttons.rejected.connect(self.reject)
        self._show()

    @property
    def _style(self) -> Style:
        return self._settings.style or Style()

    def _choose(self) -> None:
        try:
            self._apply(with_style(self._settings, self.styles.currentData()))
        except PairlensError as error:
            self.error.setText(str(error))

    def _change(self, **changes: Any) -> None:
        try:
            (style := replace(self._style, **changes)).check()
        except PairlensError as error:
            self.error.setText(str(error))
        else:
            self._apply(replace(self._settings, style=style))

    def _apply(self, settings: FigureSettings) -> None:
        self._settings = settings
        self._show()
        self.changed.emit(settings)

    def _save(self) -> None:
        name, is_sure = QInputDialog.getText(self, tr("Save the style"), tr("Name"))
        if is_sure:
            self._keep(name, SavedStyle.of(self._settings, self._style))

    def _keep(self, name: str, style: SavedStyle | None) -> None:
        try:
            keep_style(name, style)
        except PairlensError as error:
            self.error.setText(str(error))
        else:
            self._apply(self._settings)

    def _show(self) -> None:
        style = self._style
        list_styles(self.styles, self._settings, style)
        self.forget.setEnabled(self.styles.currentData() not in STYLE_TITLES)
        self.error.setText("" if style.is_for_print else tr("Only the print styles have settings."))
        for widget in (self.threshold, self.groups, self.colour):
            widget.setEnabled(style.is_for_print)
        if style.is_for_print:
            threshold, groups, colour = style.filled(nucleotides=self._nucleotides)
            with QSignalBlocker(self.threshold):
                self.threshold.setValue(round(100 * threshold))
            if parse_groups(self.groups.text()) != groups:
                self.groups.setText(" ".join(groups))
            self.colour.show_colour(colour)
