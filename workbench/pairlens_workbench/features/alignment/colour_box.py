"""The box in the tool bar that chooses a colour scheme or a print style."""

from PySide6.QtWidgets import QComboBox

from pairlens.alignment.colours import colour_schemes
from pairlens.alignment.styles import BOXSHADE, ESPRIPT, STYLE_TITLES, Style
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import choice_box

_PRINT_STYLES = {
    ESPRIPT: translatable("Identical columns are white on red, and similar ones red in a frame."),
    BOXSHADE: translatable("Identical residues are white on black, and similar ones on grey."),
}


def colour_box(document: Document, display: DisplayController) -> QComboBox:
    schemes = [(name, name, each.about) for name, each in colour_schemes().items()]
    styles = [(STYLE_TITLES[name], name, tr(about)) for name, about in _PRINT_STYLES.items()]
    box = choice_box(tr("Colours"), tr("How residues are coloured."), *styles, *schemes)
    box.insertSeparator(len(styles))

    def refresh() -> None:
        style = display.view.shown_style
        name = style.name if style.is_for_print else document.colour_scheme.name
        box.setCurrentIndex(box.findData(name))

    def choose() -> None:
        name, style = box.currentData(), display.view.shown_style
        if name in _PRINT_STYLES:
            display.use_style(style if style.name == name else Style(name))
        else:
            document.use_colour_scheme(name)
            display.change(style=Style())

    box.activated.connect(choose)
    for changed in (document.colours_changed, document.table_changed, display.changed):
        changed.connect(refresh)
    refresh()
    return box
