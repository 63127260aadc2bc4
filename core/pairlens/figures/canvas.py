"""The drawing surface of a chart: an exported figure, or a widget of the window."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple, Protocol

from numpy.typing import ArrayLike, NDArray

from pairlens.figures import palette

MUTED, GRID = "#555a66", "#e3e5ea"
HAIRLINE = 0.4

Lines = Iterable[Sequence[tuple[float, float]] | NDArray[Any]]
Align = Literal["left", "center", "right"]


class Box(NamedTuple):
    """A rectangle. `y` is its top, and grows downwards."""

    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height


class Pen(NamedTuple):
    """The colour, width and dashes of a line."""

    colour: str
    width: float = HAIRLINE
    dashes: tuple[float, float] | None = None
    halo: bool = False
    """Whether the line has a white edge, so that it shows on any background."""


class Canvas(Protocol):
    """A surface on which text, lines, polygons and images can be drawn."""

    size: float
    """The font size."""
    clip: Box | None
    """The box to which new lines, areas and images are clipped."""

    def width_of(self, text: str) -> float: ...

    def write(
        self,
        text: str,
        x: float,
        y: float,
        align: Align = "left",
        colour: str = palette.INK,
        *,
        size: float | None = None,
        turned: bool = False,
    ) -> None: ...

    def stretch_letter(self, letter: str, boxes: ArrayLike, colour: str) -> None:
        """Fill each box, a row of x, y, width and height, with the shape of a letter."""

    def image(self, channels: NDArray[Any], box: Box) -> None: ...

    def stroke(self, lines: Lines, pen: Pen) -> None: ...

    def polygons(self, corners: ArrayLike, colour: str | None, edge: Pen | None = None) -> None: ...
