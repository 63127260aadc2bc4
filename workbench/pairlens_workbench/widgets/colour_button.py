"""A button that shows a colour, and lets the user choose another."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QPixmap
from PySide6.QtWidgets import QColorDialog, QPushButton

from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import describe


class ColourButton(QPushButton):
    """Holds a colour as #rrggbb."""

    chosen = Signal(str)

    def __init__(self, tip: str) -> None:
        super().__init__(tr("Choose…"), autoDefault=False)
        describe(self, tr("Colour"), tip)
        self.colour = "#000000"
        self.clicked.connect(self._choose)

    def show_colour(self, colour: str) -> None:
        self.colour, swatch = colour, QPixmap(self.iconSize())
        swatch.fill(QColor(colour))
        self.setIcon(swatch)

    def _choose(self) -> None:
        if (colour := QColorDialog.getColor(QColor(self.colour), self)).isValid():
            self.show_colour(colour.name())
            self.chosen.emit(self.colour)
