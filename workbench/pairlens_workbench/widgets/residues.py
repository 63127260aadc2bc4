"""What the views of an alignment share: their margin, and the choice of their colours."""

from PySide6.QtWidgets import QComboBox

from pairlens.alignment.colours import colour_schemes
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box

SIDE_MARGIN = 10
"""The pixels to the left of the names."""


def colour_scheme_box(document: Document) -> QComboBox:
    """Return a combo box that shows and sets the document's colour scheme."""
    schemes = ((name, name, each.about) for name, each in colour_schemes().items())
    box = choice_box(tr("Colours"), tr("How residues are coloured."), *schemes)

    def refresh() -> None:
        box.setCurrentIndex(box.findData(document.colour_scheme.name))

    box.activated.connect(lambda: document.use_colour_scheme(box.currentData()))
    document.colours_changed.connect(refresh)
    document.table_changed.connect(refresh)
    document.alignment_changed.connect(refresh)
    document.layout_changed.connect(refresh)
    refresh()
    return box
