"""What the code that draws one kind of figure is given, and what it returns."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from pairlens.alignment.styles import Style
from pairlens.errors import LimitError
from pairlens.progress import Progress
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.pair_analysis import PairFigureData

if TYPE_CHECKING:
    from pairlens.figures.page_figure import PageFigure

Data = TypeVar("Data", covariant=True)
Value = TypeVar("Value")


@dataclass(frozen=True, slots=True)
class DrawContext(Generic[Data]):
    """The data of one figure, with its settings checked and its defaults filled in."""

    data: Data
    settings: FigureSettings
    width: float
    """The width of the page, in points."""
    layers: frozenset[str]
    """The names of the layers to draw."""
    colours: str
    """The name of the colour scheme."""
    style: Style
    paged: bool
    """Whether the format can hold several pages."""
    progress: Progress
    notices: list[str]
    """The drawing code adds here what the user should know about the figure."""

    def optional(self, layer: str, compute: Callable[[Progress], Value]) -> Value | None:
        """Compute what a layer needs, if it is on. A layer that is past a limit is left out with
        a notice, so that the rest of the figure is still drawn."""
        try:
            return compute(self.progress) if layer in self.layers else None
        except LimitError as error:
            self.notices.append(f"The layer '{layer}' is left out. {error}")
            return None


PairContext = DrawContext[PairFigureData]


@dataclass(frozen=True, slots=True)
class Drawing:
    """A figure that is laid out. Its pages are drawn one by one, so that a long alignment needs
    the memory of one."""

    pages: int
    page: Callable[[int], "PageFigure"]
    notices: list[str]
