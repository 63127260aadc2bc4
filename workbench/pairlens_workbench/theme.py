"""The few colours and fonts that do not come from the system's palette.

Meaning rests on blue against orange and on lightness, never on red against green.
"""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette

PATH = QColor("#ff7a1a")
PATH_CELL = QColor("#ffc38f")
PATH_ARROW = QColor("#d94f00")
TIE = QColor("#f04fc8")
TIE_ARROW = QColor("#b5178e")
LOSS = QColor("#e8620c")
COMPARED = QColor("#19d3ff")
LOCK = QColor("#7d8798")
MATCH = QColor("#12c99b")
SELECTION = QColor("#ffe14d")
INK = QColor("#10142b")
PAPER = QColor("#ffffff")
_HEAT = ("#151a40", "#24397f", "#3670b5", "#6fa9d8", "#b9d9ee", "#f4f9fc")


def heat_colours(count: int) -> NDArray[np.uint8]:
    """Rows of red, green and blue, from the lowest score to the highest."""
    stops = np.array([rgb(QColor(stop)) for stop in _HEAT])
    places = np.linspace(0, len(stops) - 1, count)
    channels = [np.interp(places, range(len(stops)), channel) for channel in stops.T]
    return np.column_stack(channels).round().astype(np.uint8)


def tie_strength(share: NDArray[np.float32]) -> NDArray[np.float32]:
    """From 0 to 1. Among 10^33 optima no step is common, so small shares are spread out."""
    return np.cbrt(share).clip(max=1).astype(np.float32)


def tie_colour(strength: float) -> QColor:
    """Even the weakest can be seen, on the coldest and on the hottest cells."""
    return blend(QColor("#5d3585"), QColor("#ff6bdc"), strength)


def is_dark(palette: QPalette) -> bool:
    return palette.base().color().lightness() < 128


def muted(palette: QPalette) -> QColor:
    return blend(palette.text().color(), palette.base().color(), 0.38)


def blend(colour: QColor, other: QColor, share_of_other: float) -> QColor:
    pairs = zip(rgb(colour), rgb(other), strict=True)
    return QColor(*[round(x + (y - x) * share_of_other) for x, y in pairs])


def faded(colour: QColor, opacity: float) -> QColor:
    return QColor(*rgb(colour), round(255 * opacity))


def rgb(colour: QColor) -> tuple[int, int, int]:
    return colour.red(), colour.green(), colour.blue()


def residue_font(beside: QFont, scale: float = 1) -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setPointSizeF(beside.pointSizeF() * scale)
    return font
