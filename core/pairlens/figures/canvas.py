"""What a chart is drawn on: a sheet for export, or a widget of the window."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple, Protocol

from numpy.typing import ArrayLike, NDArray

from pairlens.figures import palette

MUTED, GRID = "#555a66", "#e3e5ea"
HAIRLINE = 0.4

Lines = Iterable[Sequence[tuple[float, float]] | NDArray[Any]]
Align = Literal["left", "center", "right"]


class Box(NamedTuple):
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
    colour: str
    width: float = HAIRLINE
    dashes: tuple[float, float] | None = None
    halo: bool = False
    """A white edge, to be seen on any ground."""


class Canvas(Protocol):
    size: float
    """Of the font."""
    clip: Box | None
    """Lines, areas and images that are added stay within it."""

    def width_of(self, text: str) -> float: ...

    def write(
        self,
        text: str,
        x: float,
        y: float,
        align: Align = "left",
        colour: str = palette.INK,
        *,
        turned: bool = False,
    ) -> None: ...

    def image(self, channels: NDArray[Any], box: Box) -> None: ...

    def stroke(self, lines: Lines, pen: Pen) -> None: ...

    def polygons(self, corners: ArrayLike, colour: str | None, edge: Pen | None = None) -> None: ...
