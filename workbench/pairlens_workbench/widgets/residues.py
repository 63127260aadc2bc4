"""How the pairwise and the multiple alignment draw residues, and choose their colours."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPalette
from PySide6.QtWidgets import QComboBox

from pairlens.alignment.colours import colour_schemes
from pairlens.alignment.columns import GAP
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.controls import choice_box

SIDE_MARGIN = 10
"""The pixels to the left of the names."""
LONGEST_NAME = 150
"""The most pixels that a name may take."""


def residue_letters(beside: QFont) -> QFont:
    return theme.residue_font(beside, 1.12)


def paint_letter(
    painter: QPainter, box: QRect, letter: str, colour: str | None, palette: QPalette
) -> None:
    if colour:
        painter.fillRect(box, QColor(colour))
    plain = theme.muted(palette) if letter == GAP else palette.text().color()
    painter.setPen(theme.INK if colour else plain)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, letter)


def colour_scheme_box(document: Document) -> QComboBox:
    """Return a combo box that shows and sets the document's colour scheme."""
    schemes = ((name, name, each.about) for name, each in colour_schemes().items())
    box = choice_box(tr("Colours"), tr("How residues are coloured."), *schemes)

    def refresh() -> None:
        box.setCurrentIndex(box.findData(document.colour_scheme.name))

    box.activated.connect(lambda: document.use_colour_scheme(box.currentData()))
    document.colours_changed.connect(refresh)
    document.table_changed.connect(refresh)
    refresh()
    return box
