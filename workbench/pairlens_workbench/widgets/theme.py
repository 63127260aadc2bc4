"""The colours of `pairlens.figures.palette` for Qt, and those that follow the system's."""

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPainter, QPalette
from PySide6.QtWidgets import QApplication

from pairlens.figures import palette as shared

PATH = QColor(shared.PATH)
PATH_CELL = QColor(shared.PATH_CELL)
PATH_ARROW = QColor(shared.PATH_ARROW)
TIE = QColor(shared.TIE)
TIE_ARROW = QColor(shared.TIE_ARROW)
LOSS = QColor(shared.LOSS)
COMPARED = QColor(shared.COMPARED)
PLAIN = QColor(shared.PLAIN)
LOCK = QColor(shared.LOCK)
MATCH = QColor(shared.MATCH)
SELECTION = QColor(shared.SELECTION)
MARGIN = QColor(shared.MARGIN)
CURVE = QColor(shared.CURVE)
DOT = QColor(shared.DOT)
OTHER_STRAND = QColor(shared.OTHER_STRAND)
INK = QColor(shared.INK)
PAPER = QColor(shared.PAPER)


_THEMES = {
    "light": ("#efefef", "#ffffff", "#f6f6f6", "#000000"),
    "dark": ("#323437", "#212325", "#2a2c2f", "#ececec"),
}
"""The colours of the window, of views, of their alternate rows, and of text."""


def use_theme(name: str) -> None:
    """Switch to the light or the dark theme. Any other name gives the system's theme."""
    made, role = QPalette(), QPalette.ColorRole
    if name in _THEMES:
        window, base, alternate, text = map(QColor, _THEMES[name])
        made = QPalette(window, window)
        accent, faint = QColor("#308cc6"), blend(text, base, 0.55)
        colours = {role.Base: base, role.AlternateBase: alternate, role.PlaceholderText: faint}
        colours |= {role.Highlight: accent, role.Accent: accent, role.HighlightedText: PAPER}
        for each, colour in colours.items():
            made.setColor(each, colour)
        for each in (role.WindowText, role.Text, role.ButtonText):
            made.setColor(each, text)
            made.setColor(QPalette.ColorGroup.Disabled, each, faint)
    else:
        made.setResolveMask(0)
    QApplication.setPalette(made)


def tie_colour(strength: float) -> QColor:
    return QColor(shared.tie_colour(strength))


def is_dark(palette: QPalette) -> bool:
    return palette.base().color().lightness() < 128


def muted(palette: QPalette) -> QColor:
    return blend(palette.text().color(), palette.base().color(), 0.38)


def paint_hint(painter: QPainter, box: QRect | QRectF, text: str, palette: QPalette) -> None:
    """Write the text that an empty view shows in place of its content."""
    painter.setPen(muted(palette))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)


def blend(colour: QColor, other: QColor, share_of_other: float) -> QColor:
    return QColor(shared.blend(colour.name(), other.name(), share_of_other))


def faded(colour: QColor, opacity: float) -> QColor:
    return QColor(*rgb(colour), round(255 * opacity))


def rgb(colour: QColor) -> tuple[int, int, int]:
    return colour.red(), colour.green(), colour.blue()


def residue_font(beside: QFont, scale: float = 1) -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setPointSizeF(beside.pointSizeF() * scale)
    return font
