"""How a feature declares a panel, and where in the window it goes."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from typing import Any, Protocol

from PySide6.QtWidgets import QWidget

from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.plots.pair_plot import PairPlot


class PanelArea(Enum):
    """The places of the window that hold panels."""

    INPUTS = auto()
    """Docks that start in the left column, one above the other."""
    PLOTS = auto()
    """The tabs in the upper middle of the Pair layout."""
    ROWS = auto()
    """The lower middle, which shows the one panel that suits the work: residues or maps."""
    INSPECTOR = auto()
    """The dock that starts at the upper right."""
    LISTS = auto()
    """Docks that start as tabs under the inspector."""
    STATUS = auto()
    """The left end of the status bar."""


class Zoomable(Protocol):
    """A view that the zoom commands can act on."""

    def zoom_by(self, factor: float) -> None: ...

    def fit(self) -> None: ...


@dataclass(frozen=True, slots=True, eq=False)
class Panel:
    """A widget, with what the workspace needs to know to place it."""

    area: PanelArea
    key: str
    """The name by which commands and examples ask for it. Projects store it, so it stays."""
    widget: QWidget
    title: str = ""
    _: KW_ONLY
    layouts: Layout = Layout.ANY
    """The layouts in which it applies. It is hidden in the others."""
    for_residues: bool = True
    for_maps: bool = False
    """Whether it is shown while A and B are minisatellite maps."""
    under_more: bool = False
    """If true, its tab appears only once it has been chosen from the More button."""
    stretch: int = 0
    """For a panel of inputs, 1 if it takes the spare height, or 0 to keep to its content's."""
    zoom: Zoomable | None = None
    pair_plot: PairPlot | None = None
    """Its plot of A against B, if it has one."""
    figure: Callable[[], str | None] = lambda: None
    """Returns the kind of figure that it can be exported as now, or None."""
    visible_ranges: Callable[[], dict[str, Any]] = dict
    """Returns the fields of `FigureSettings` that crop that figure to what is on screen."""

    def suits(self, layout: Layout, *, maps: bool) -> bool:
        return layout in self.layouts and (self.for_maps if maps else self.for_residues)
