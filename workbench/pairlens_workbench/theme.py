"""The colours of `pairlens.figures.palette` for Qt, and those that follow the system's."""

from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette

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


def tie_colour(strength: float) -> QColor:
    return QColor(shared.tie_colour(strength))


def is_dark(palette: QPalette) -> bool:
    return palette.base().color().lightness() < 128


def muted(palette: QPalette) -> QColor:
    return blend(palette.text().color(), palette.base().color(), 0.38)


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
