"""The window's state. Views read it, change it, and redraw when it says that it changed."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

import numpy as np
from PySide6.QtCore import QObject, Signal

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.columns import Columns
from pairlens.alignment.table import Table
from pairlens_workbench.inputs import Inputs


@dataclass(frozen=True, slots=True, eq=False)
class Result:
    inputs: Inputs
    table: Table
    alignment: Alignment
    columns: Columns
    charged: range
    """All columns but the free end gaps."""

    def has_sequences_of(self, other: "Result | None") -> bool:
        return other is not None and other.alignment.sequences == self.alignment.sequences


class Tone(Enum):
    ERROR = "error"
    NOTICE = "notice"


@dataclass(frozen=True, slots=True)
class Message:
    text: str
    tone: Tone = Tone.NOTICE
    offer: tuple[str, Callable[[], None]] | None = None
    """The label of a button, and what it does."""


class Document(QObject):
    inputs_changed = Signal()
    result_changed = Signal()
    selection_changed = Signal()
    messages_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.inputs = Inputs()
        self.result: Result | None = None
        """The last good one, which may be for earlier inputs."""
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
        self.result_changed.emit()

    def select(self, column: int, *, extend: bool = False) -> None:
        if self.result is None or not len(self.result.columns):
            return
        column = min(max(column, 0), len(self.result.columns) - 1)
        if not (extend and self.selection):
            self.anchor = column
        self._set_selection(range(min(self.anchor, column), max(self.anchor, column) + 1))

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
    """The columns of a new alignment that cross the same anti-diagonals of the table."""
    low, high = before.path[:, [selection.start, selection.stop]].sum(axis=0)
    depths = after.path.sum(axis=0)
    start = max(int(np.searchsorted(depths, low, side="right")) - 1, 0)
    return range(start, min(int(np.searchsorted(depths, high)), len(after)))
