"""The window's state. Views read it, change it, and redraw when it says that it changed."""

from dataclasses import replace
from enum import Enum

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal

from pairlens.alignment.alignment import pair_of
from pairlens.alignment.columns import Columns
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.margins import Margins
from pairlens.figures.lanes import FeatureLanes
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.edits import AlignmentEdits
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.undo import UndoHistory
from pairlens.weighting.occurrences import Match, Occurrences
from pairlens_workbench.messages import Message
from pairlens_workbench.results import Alternatives, PairResult


class Zoom(Enum):
    KEPT = "kept"
    IN_ONLY = "in only"
    TO_FIT = "to fit"


class Document(QObject):
    inputs_changed = Signal()
    replaced = Signal()
    """A project is about to take the place of everything."""
    result_changed = Signal()
    """The alignment on show changed, and perhaps its table."""
    table_changed = Signal()
    alternatives_changed = Signal()
    stretch_changed = Signal()
    region_chosen = Signal(object, object, bool)
    """Two corners that the plots should zoom to, and whether they may zoom out for it."""
    match_clicked = Signal(int)
    selection_changed = Signal()
    lanes_changed = Signal()
    occurrences_changed = Signal()
    motif_matches_changed = Signal()
    survival_changed = Signal()
    figures_changed = Signal()
    messages_changed = Signal()
    hinted = Signal(str)
    """A passing word about a key press, too small for a message."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = UndoHistory(ProjectInputs())
        self.result: PairResult | None = None
        """The last good one, which may be for earlier inputs."""
        self.alternatives = Alternatives()
        self.policy = TiePolicy.FIRST
        self.stretch = 0
        """Of those in which the optima differ, the one whose variants are listed."""
        self.compared_with: int | None = None
        """The version that a hand-made alignment is set against; None for the optimum."""
        self.selection = range(0)
        """Columns of the alignment."""
        self.anchor = 0
        """The column that the selection was started from."""
        self.side = 0
        """The row that edits apply to."""
        self.lanes = FeatureLanes(), FeatureLanes()
        """What is marked along A and along B."""
        self.occurrences: Occurrences | None = None
        self.motif_matches: dict[str, list[Match]] = {}
        """By the key of each shared motif, for the alignment on show."""
        self.survival: tuple[Columns, NDArray[np.float64]] | None = None
        """While the map of gap costs shows: some columns, and the share of it each survives."""
        self._previewed: DisplayedAlignment | None = None
        self.figures: tuple[FigureSettings, ...] = ()
        self.messages: dict[str, Message] = {}
        """The latest on each topic."""

    @property
    def inputs(self) -> ProjectInputs:
        return self.history.present

    @property
    def is_current(self) -> bool:
        return self.result is not None and self.result.inputs.problem == self.inputs.problem

    @property
    def edits(self) -> AlignmentEdits | None:
        """The hand work on the result's pair, if that is still the chosen one."""
        fitting = self.result is not None and self.result.inputs.subject == self.inputs.subject
        return self.inputs.edits if fitting else None

    @property
    def margins(self) -> Margins | None:
        """Those of the alignment on show. A local match has none in a table of another mode."""
        fitting = self.result is not None and self.result.alignment.mode is self.result.table.mode
        return self.alternatives.margins if fitting else None

    def unavailable_reason(self, what: str) -> str:
        """The reason that the model offers no such things as ties or margins. Empty if it does."""
        return "" if self.result is None else self.result.table.pair.unavailable_reason(what)

    @property
    def is_affine_unweighted(self) -> bool:
        return self.result is None or not self.result.table.pair.beyond_affine_unweighted

    @property
    def is_previewing(self) -> bool:
        return self.result is not None and self.result.displayed is self._previewed

    @property
    def cursor(self) -> int | None:
        """The end of the selection that moved last."""
        if not self.selection:
            return None
        return self.selection[-1] if self.anchor == self.selection[0] else self.selection[0]

    def set_inputs(self, inputs: ProjectInputs, gesture: object = None) -> None:
        """Changes that name the same gesture are undone together."""
        if inputs != self.inputs:
            self.history.record(inputs, gesture)
            self._announce_inputs()

    def set_edits(
        self, edits: AlignmentEdits, selection: range | None = None, gesture: object = None
    ) -> None:
        if edits != self.inputs.edits:
            self.history.record(self.inputs.with_edits(edits), gesture)
            self._announce_inputs(selection)
        if selection is not None:
            self.select_span(selection)

    def undo(self) -> None:
        self.history.undo()
        self._announce_inputs()

    def redo(self) -> None:
        self.history.redo()
        self._announce_inputs()

    def start_over(self, inputs: ProjectInputs) -> None:
        """With nothing to undo."""
        self.set_result(None)
        self.replaced.emit()
        self.history, self.compared_with = UndoHistory(inputs), None
        self._announce_inputs()

    def _announce_inputs(self, selection: range | None = None) -> None:
        self._previewed = None
        if self.result is not None and self.edits is not None:
            presented = self._presented(self.result)
            if presented is not self.result:
                self._replace_result(presented, selection)
        self.inputs_changed.emit()

    def set_result(self, result: PairResult | None) -> None:
        self._replace_result(result and self._presented(result))

    def show(self, found: DisplayedAlignment) -> None:
        """Another alignment of the same table, in place of any hand-made one."""
        if self.result is None:
            return
        self.result = self.result.finding(found)
        if (edits := self.edits) and edits.version:
            self.show_version(None)
        else:
            self.set_result(self.result)

    def show_version(self, version: int | None) -> None:
        if (edits := self.edits) and edits.current != version:
            self.history.look_at(self.inputs.with_edits(replace(edits, current=version)))
            self._announce_inputs()

    def compare_with(self, version: int | None) -> None:
        self.compared_with = version
        self.set_result(self.result)

    def preview(self, displayed: DisplayedAlignment | None) -> None:
        """Show another alignment of the same table for a moment, and change nothing."""
        if displayed is not self._previewed:
            self._previewed = displayed
            self.set_result(self.result)

    def _presented(self, result: PairResult) -> PairResult:
        if (previewed := self._previewed) and pair_of(previewed.alignment) is result.table.pair:
            return replace(result, displayed=previewed, compared=None, differences=[])
        edits = self.inputs.edits if result.inputs.subject == self.inputs.subject else None
        if edits is None or edits.version is None:
            return result.showing(None, None)
        if self.compared_with not in set(range(len(edits.versions))) - {edits.current}:
            self.compared_with = None
        other = (
            None if self.compared_with is None else edits.versions[self.compared_with].gap_layout
        )
        return result.showing(edits.version.gap_layout, other)

    def _replace_result(self, result: PairResult | None, selection: range | None = None) -> None:
        before, self.result = self.result, result
        if selection is None:
            selection = range(0)
            if result and before and self.selection and result.has_sequences_of(before):
                selection = _same_residues(
                    self.selection, self.side, before.columns, result.columns
                )
        self.selection, self.anchor = selection, selection.start
        new_table = result is None or before is None or result.table is not before.table
        if new_table:
            self.alternatives, self.stretch = Alternatives(), 0
        if before and new_table and not (result and result.has_sequences_of(before)):
            self.figures = tuple(each.uncropped() for each in self.figures)
        self.result_changed.emit()
        if new_table:
            self.table_changed.emit()
            self.alternatives_changed.emit()

    def set_alternatives(self, alternatives: Alternatives) -> None:
        self.alternatives = alternatives
        self.alternatives_changed.emit()

    def set_lanes(self, lanes: tuple[FeatureLanes, FeatureLanes]) -> None:
        if any(each.count for each in (*lanes, *self.lanes)):
            self.lanes = lanes
            self.lanes_changed.emit()

    def set_occurrences(self, found: Occurrences | None) -> None:
        self.occurrences = found
        self.occurrences_changed.emit()

    def set_motif_matches(self, matches: dict[str, list[Match]]) -> None:
        if matches != self.motif_matches:
            self.motif_matches = matches
            self.motif_matches_changed.emit()

    def set_survival(self, survival: tuple[Columns, NDArray[np.float64]] | None) -> None:
        if survival is not self.survival:
            self.survival = survival
            self.survival_changed.emit()

    def keep_figure(self, settings: FigureSettings) -> None:
        others = (each for each in self.figures if each.kind != settings.kind)
        self.figures = (*others, settings)
        self.figures_changed.emit()

    def choose_stretch(self, place: int, zoom: Zoom = Zoom.TO_FIT) -> None:
        """Select its columns, and list its variants."""
        if self.result is None or (optima := self.alternatives.optima) is None:
            return
        self._set_stretch(place)
        if self.result.displayed.rank is not None:
            self.select_span(range(*optima.spans_in(self.result.alignment)[place].tolist()))
        if zoom is not Zoom.KEPT:
            self.region_chosen.emit(*optima.stretches[place].corners, zoom is Zoom.TO_FIT)

    def _set_stretch(self, place: int) -> None:
        if place != self.stretch:
            self.stretch = place
            self.stretch_changed.emit()

    def select(self, column: int, side: int | None = None, *, extend: bool = False) -> None:
        if self.result is None or not len(self.result.columns):
            return
        column = min(max(column, 0), len(self.result.columns) - 1)
        anchor = self.anchor if extend and self.selection else column
        self.select_span(range(min(anchor, column), max(anchor, column) + 1), side, anchor)
        if (optima := self.alternatives.optima) and self.result.displayed.rank is not None:
            place = int(optima.stretches_at(self.result.columns, range(column, column + 1))[0])
            self._set_stretch(self.stretch if place < 0 else place)

    def select_span(
        self, columns: range, side: int | None = None, anchor: int | None = None
    ) -> None:
        length = 0 if self.result is None else len(self.result.columns)
        self.selection = range(length)[columns.start : columns.stop]
        self.anchor = self.selection.start if anchor is None else anchor
        self.side = self.side if side is None else side
        self.selection_changed.emit()

    def clear_selection(self) -> None:
        self.select_span(range(0))

    def say(self, topic: str, message: Message | None) -> None:
        if message != self.messages.get(topic):
            if message is None:
                del self.messages[topic]
            else:
                self.messages[topic] = message
            self.messages_changed.emit()


def _same_residues(selection: range, side: int, before: Columns, after: Columns) -> range:
    """The columns of a new alignment that hold the selected residues of this row, or failing
    any, those of the other."""
    for old, new in ((before.path[k], after.path[k]) for k in (side, 1 - side)):
        first, last = max(old[selection.start], new[0]) + 1, min(old[selection.stop], new[-1])
        if first <= last:
            return range(int(new.searchsorted(first)) - 1, int(new.searchsorted(last)))
    return range(len(after))[selection.start : selection.stop]
