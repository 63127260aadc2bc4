"""The colours of marks and plots.

Meaning rests on blue against orange and on lightness, never on red against green.
"""

import numpy as np
from numpy.typing import NDArray

PATH = "#ff7a1a"
PATH_CELL = "#ffc38f"
PATH_ARROW = "#d94f00"
TIE = "#f04fc8"
TIE_ARROW = "#b5178e"
LOSS = "#e8620c"
COMPARED = "#19d3ff"
PLAIN = "#b98cff"
LOCK = "#7d8798"
MATCH = "#12c99b"
SELECTION = "#ffe14d"
MARGIN = "#5b8fcc"
CURVE = "#2f68ae"
SIDES = CURVE, "#5ccfb0"
"""The colours of A and of B, where they are shown side by side."""
STAGES = ("#8f97a8", 0.5), ("#12c99b", 2.2), ("#d6249f", 1.1)
"""The colour and the width, in points, of each stage of a heuristic."""
DOT = "#14235c"
OTHER_STRAND = "#d63fc4"
NO_ALIGNMENT = "#c8cad0"
LEFT_OUT = "#4a4b52"
FRAME = "#2141b0"
INK = "#10142b"
PAPER = "#ffffff"
ON_LIGHT, ON_DARK = "#0e1226", "#fcfdff"
"""The colours of text on a coloured ground. Unlike ink and paper, they ignore the theme."""
UNITS = (
    *("#8fbcec", "#ffbf70", "#7fd6bb", "#f2a1c6", "#efe27c", "#b7a6ee"),
    *("#c9ccd3", "#d9ac8c", "#b9e4f5", "#c3de8b", "#ff9d8a", "#e6cdf2"),
)

HEAT_SCHEMES = {
    "Night": ("#151a40", "#24397f", "#3670b5", "#6fa9d8", "#b9d9ee", "#f4f9fc"),
    "Light": ("#ffffff", "#e8f1fa", "#cce0f3", "#aecdea", "#8db7e0", "#6b9fd5"),
    "Viridis": ("#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"),
}
"""Each scheme runs from the lowest score to the highest. The window uses the first."""


def heat_colours(count: int, scheme: str = "Night") -> NDArray[np.uint8]:
    """Return `count` colours of a scheme, as rows of red, green and blue."""
    stops = np.array([rgb(stop) for stop in HEAT_SCHEMES[scheme]])
    places = np.linspace(0, len(stops) - 1, count)
    channels = [np.interp(places, range(len(stops)), channel) for channel in stops.T]
    return np.column_stack(channels).round().astype(np.uint8)


def tie_strength(share: NDArray[np.float32]) -> NDArray[np.float32]:
    """Map shares of the optima to strengths from 0 to 1.

    Small shares are spread out, since among 10^33 optima no step is common.
    """
    return np.cbrt(share).clip(max=1).astype(np.float32)


def tie_colour(strength: float) -> str:
    """Return a tied step's colour. Even the weakest shows on the lowest and highest cells."""
    return blend("#5d3585", "#ff6bdc", strength)


def tie_tint(share: float) -> str:
    """Return the background of a numbered cell that this share of the optima crosses."""
    return blend(PAPER, TIE, 0.14 + 0.4 * min(share, 1))


def ink_on(ground: str) -> str:
    """Return the colour of text that can be read on a ground."""
    return ON_LIGHT if lightness(rgb(ground)) > 140 else ON_DARK


def blend(colour: str, other: str, share_of_other: float) -> str:
    pairs = zip(rgb(colour), rgb(other), strict=True)
    return to_hex(*(round(x + (y - x) * share_of_other) for x, y in pairs))


def rgb(colour: str) -> tuple[int, int, int]:
    red, green, blue = bytes.fromhex(colour[1:])
    return red, green, blue


def to_hex(*channels: int) -> str:
    return "#" + bytes(channels).hex()


def lightness(channels: NDArray[np.uint8] | tuple[int, int, int]) -> NDArray[np.uint8]:
    """The luma of ITU-R BT.601, over the last axis."""
    return np.asarray(np.round(np.dot(channels, (0.299, 0.587, 0.114))), np.uint8)
