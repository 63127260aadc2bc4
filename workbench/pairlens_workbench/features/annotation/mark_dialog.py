"""Asks for the shape, the label and the colour of a mark."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from pairlens.sequences.annotation import Mark, MarkShape
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.colour_button import ColourButton
from pairlens_workbench.widgets.controls import choice_box, describe

_TITLES = {
    MarkShape.TRIANGLE: translatable("Triangle"),
    MarkShape.STAR: translatable("Star"),
    MarkShape.DOT: translatable("Dot"),
    MarkShape.BOX: translatable("Box"),
    MarkShape.SHADE: translatable("Shaded range"),
    MarkShape.BAR: translatable("Labelled bar"),
}


class MarkDialog(QDialog):
    """Starts from a mark, and hands the changed one to `accept`."""

    def __init__(self, mark: Mark, accept: Callable[[Mark], None], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Mark"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._mark = mark
        tip = tr("A box or a shade lies on the residues, and the others under the rows.")
        self.shape = choice_box(
            tr("Shape"), tip, *((tr(x), k.value, "") for k, x in _TITLES.items())
        )
        self.shape.setCurrentIndex(self.shape.findData(mark.shape.value))
        self.label = QLineEdit(mark.label, maxLength=200)
        self.label.setMinimumWidth(220)
        describe(self.label, tr("Label"), tr("It is written under the mark, or inside a bar."))
        self.colour = ColourButton(tr("The colour of the mark."))
        self.colour.show_colour(mark.colour)
        self.all_rows = QCheckBox(tr("Mark these columns in &all rows"))
        self.all_rows.setChecked(mark.all_rows)
        tip = tr("The mark is still tied to the residues of one row, and moves with them.")
        describe(self.all_rows, tr("All rows"), tip)
        standard, form = QDialogButtonBox.StandardButton, QFormLayout(self)
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        form.addRow(tr("&Shape"), self.shape)
        form.addRow(tr("&Label"), self.label)
        form.addRow(tr("&Colour"), self.colour)
        form.addRow(self.all_rows)
        form.addRow(buttons)

        self.shape.currentIndexChanged.connect(self._follow_shape)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.accepted.connect(lambda: accept(self._chosen()))

    def _follow_shape(self) -> None:
        """A colour that the user did not choose gives way to the one that suits the shape."""
        if any(self.colour.colour == shape.default_colour for shape in MarkShape):
            self.colour.show_colour(MarkShape(self.shape.currentData()).default_colour)

    def _chosen(self) -> Mark:
        return replace(
            self._mark,
            shape=MarkShape(self.shape.currentData()),
            label=self.label.text().strip(),
            colour=self.colour.colour,
            all_rows=self.all_rows.isChecked(),
        )
