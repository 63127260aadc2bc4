"""The base class of the window's features."""

from typing import TypedDict

from pairlens.figures.data import FigureData
from pairlens.motifs.motif import Weighting
from pairlens.projects.view import ViewState
from pairlens.significance.significance import Significance
from pairlens.stability.regions import StabilityMap
from pairlens.weighting.occurrences import Occurrences
from pairlens_workbench.framework.action import Section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.panel import Panel
from pairlens_workbench.framework.tool_bar import ToolGroup
from pairlens_workbench.model.examples import Example


class PairResults(TypedDict, total=False):
    """What features have computed about the pair, so that a figure need not compute it again.

    The keys are arguments of `PairAnalysis`.
    """

    weighting: Weighting
    occurrences: Occurrences | None
    studied: Significance | None
    mapped: StabilityMap | None


class WindowFeature:
    """One subject of the window, which declares its actions, panels, exports and saved state.

    The window creates every feature, then builds the menus from their `sections`, and then calls
    `create_panels`, so that a panel can have buttons for commands. A feature creates its
    controllers in `__init__`, and overrides only the methods that it needs.
    """

    def __init__(self, context: Context) -> None:
        self.context = context

    def sections(self) -> list[Section]:
        """Return the feature's actions, its exports among them."""
        return []

    def create_panels(self) -> list[Panel]:
        return []

    def tool_groups(self) -> list[ToolGroup]:
        """Return the feature's part of the tool bar. It is called after `create_panels`."""
        return []

    def figure_data(self) -> list[FigureData]:
        """Return the results that figures can be drawn from, other than the aligned pair."""
        return []

    def pair_results(self) -> PairResults:
        return {}

    def save_state(self, view: ViewState) -> ViewState:
        """Return `view` with the fields that this feature keeps in a project."""
        return view

    def restore_state(self, view: ViewState) -> None:
        """Set the controls from a project. A value that makes no sense is passed over."""

    def restore_position(self, view: ViewState) -> None:
        """Restore the zoom and the scrolling. It is called once the pair has been aligned."""

    def show_example(self, example: Example) -> None:
        """Prepare for an example, whose sequences have just been opened."""
