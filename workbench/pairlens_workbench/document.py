"""The window's state. Views read it, change it, and redraw when it says that it changed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum

from PySide6.QtCore import QObject, Signal

from pairlens.alignment.columns import Columns
from pairlens.alignment.states import Policy
from pairlens.alternatives.margins import Margins
from pairlens_workbench.inputs import Inputs
from pairlens_workbench.results import Analysis, Result, Shown


class Zoom(Enum):
    KEPT = "kept"
    IN_ONLY = "in only"
    TO_FIT = "to fit"


class Tone(Enum):
    ERROR = "error"
    NOTICE = "notice"


@dataclass(frozen=True, slots=True)
class Message:
    text: str
    tone: Tone = Tone.NOTICE
    offer: tuple[str, Callable[[], None]] | None = None
    """The label of a button, and what it does."""
    lasting: bool = False
    """Whether it stays until its cause is gone, with no way to dismiss it."""


class Document(QObject):
    inputs_changed = Signal()
    result_changed = Signal()
    """The alignment on show changed, and perhaps its table."""
    table_changed = Signal()
    analysis_changed = Signal()
    stretch_changed = Signal()
    region_chosen = Signal(object, object, bool)
    """Two corners that the plots should zoom to, and whether they may zoom out for it."""
    match_clicked = Signal(int)
    selection_changed = Signal()
    messages_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.inputs = Inputs()
        self.result: Result | None = None
        """The last good one, which may be for earlier inputs."""
        self.analysis = Analysis()
        self.policy = Policy.FIRST
        self.stretch = 0
        """Of those in which the optima differ, the one whose variants are listed."""
        self.selection = range(0)
        """Columns of the alignment."""
        self.anchor = 0
        """The column that the selection was started from."""
        self.messages: dict[str, Message] = {}
        """The latest on each topic."""

    @property
    def is_current(self) -> bool:
        return self.result is not None and self.result.inputs == self.inputs

    @property
    def margins(self) -> Margins | None:
        """Those of the alignment on show. A local match has none in a table of another mode."""
        fitting = self.result is not None and self.result.alignment.mode is self.result.table.mode
        return self.analysis.margins if fitting else None

    @property
    def cursor(self) -> int | None:
        """The end of the selection that moved last."""
        if not self.selection:
            return None
        return self.selection[-1] if self.anchor == self.selection[0] else self.selection[0]

    def set_inputs(self, inputs: Inputs) -> None:
        if inputs != self.inputs:
            self.inputs = inputs
            self.inputs_changed.emit()

    def set_result(self, result: Result | None) -> None:
        before, self.result = self.result, result
        if result and before and self.selection and result.has_sequences_of(before):
            self.selection = _same_stretch(self.selection, before.columns, result.columns)
        else:
            self.selection = range(0)
        self.anchor = self.selection.start
        new_table = result is None or before is None or result.table is not before.table
        if new_table:
            self.analysis, self.stretch = Analysis(), 0
        self.result_changed.emit()
        if new_table:
            self.table_changed.emit()
            self.analysis_changed.emit()

    def show(self, shown: Shown) -> None:
        """Another alignment of the same table."""
        if self.result is not None:
            self.set_result(replace(self.result, shown=shown))

    def set_analysis(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.analysis_changed.emit()

    def choose_stretch(self, place: int, zoom: Zoom = Zoom.TO_FIT) -> None:
        """Select its columns, and list its variants."""
        if self.result is None or (optima := self.analysis.optima) is None:
            return
        self._set_stretch(place)
        if self.result.shown.rank is not None:
            self.anchor, stop = optima.spans_in(self.result.alignment)[place].tolist()
            self._set_selection(range(self.anchor, stop))
        if zoom is not Zoom.KEPT:
            self.region_chosen.emit(*optima.stretches[place].corners, zoom is Zoom.TO_FIT)

    def _set_stretch(self, place: int) -> None:
        if place != self.stretch:
            self.stretch = place
            self.stretch_changed.emit()

    def select(self, column: int, *, extend: bool = False) -> None:
        if self.result is None or not len(self.result.columns):
            return
        column = min(max(column, 0), len(self.result.columns) - 1)
        if not (extend and self.selection):
            self.anchor = column
        self._set_selection(range(min(self.anchor, column), max(self.anchor, column) + 1))
        if (optima := self.analysis.optima) and self.result.shown.rank is not None:
            place = int(optima.stretches_at(self.result.columns, range(column, column + 1))[0])
            self._set_stretch(self.stretch if place < 0 else place)

    def clear_selection(self) -> None:
        self._set_selection(range(0))

    def _set_selection(self, columns: range) -> None:
        if columns != self.selection:
            self.selection = columns
            self.selection_changed.emit()

    def say(self, topic: str, message: Message | None) -> None:
        if message != self.messages.get(topic):
            if message is None:
                del self.messages[topic]
            else:
                self.messages[topic] = message
            self.messages_changed.emit()


def _same_stretch(selection: range, before: Columns, after: Columns) -> range:
    """The columns of a new alignment that hold the same residues: of A, or failing any, of B."""
    for old, new in zip(before.path, after.path, strict=True):
        first, last = max(old[selection.start], new[0]) + 1, min(old[selection.stop], new[-1])
        if first <= last:
            return range(int(new.searchsorted(first)) - 1, int(new.searchsorted(last)))
    return range(0)
