"""What the window lends to each feature."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Protocol

from PySide6.QtWidgets import QWidget

from pairlens.figures.data import FigureData
from pairlens.formats.reports.lists import list_rows
from pairlens.projects.pair_analysis import PairFigureData
from pairlens_workbench.framework.action import Action
from pairlens_workbench.framework.commands import Commands
from pairlens_workbench.framework.workspace import Workspace
from pairlens_workbench.model.alignment_controller import AlignmentController
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.realign_controller import RealignController
from pairlens_workbench.model.sequence_loader import SequenceLoader
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.file_saver import FileSaver
from pairlens_workbench.widgets.inspector import Inspector


class FigureSource(Protocol):
    """Gathers what all the features display, for figures and reports."""

    def pair_data(self) -> PairFigureData | None:
        """Return the displayed pair with all that is known about it, if a pair is aligned."""

    def results(self) -> list[FigureData]:
        """Return all that figures can be drawn from, other than the aligned pair."""

    def figures(self) -> dict[str, FigureData]:
        """Return the data of every kind of figure that can be drawn now, by the kind's name."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Context:
    """The parts of the window that a feature may use. It holds no other feature."""

    document: Document
    jobs: Jobs
    loader: SequenceLoader
    alignment: AlignmentController
    alternatives: AlternativesController
    editing: EditController
    realigning: RealignController
    commands: Commands
    workspace: Workspace
    inspector: Inspector
    saver: FileSaver
    snapshot: FigureSource
    parent: QWidget
    """The parent for dialogs."""

    def has_result(self) -> bool:
        return self.document.result is not None

    def needs_residues(self) -> str:
        """Return the reason for disabling an action on residues, while A and B are maps."""
        if self.document.inputs.is_of_maps:
            return tr(
                "This needs DNA, RNA or protein sequences, but A and B are minisatellite maps."
            )
        return ""

    def needs_all_rows(self) -> str:
        if self.document.shows_all_rows and self.document.alignment is not None:
            return ""
        return tr("This needs a multiple alignment, in the Alignment layout.")

    def pair_figure(self, kind: str) -> Callable[[], str | None]:
        """Return the `figure` of a panel that has this figure whenever a pair is aligned."""
        return lambda: kind if self.has_result() else None

    def plot_action(self, key: str, text: str, keys: str = "") -> Action:
        """Return the action that brings a plot of residues to the front."""
        show = partial(self.workspace.show_panel, key)
        return Action(key, text, show, keys=keys, unavailable_reason=self.needs_residues)

    def list_action(self, name: str, text: str) -> Action:
        """Return the action that exports one of the library's lists for a spreadsheet."""

        def save() -> None:
            records, pair = self.document.inputs.records, self.snapshot.pair_data()
            self.saver.save_rows(name, partial(list_rows, name, records, pair))

        return Action(f"list_{name}", text, save)
