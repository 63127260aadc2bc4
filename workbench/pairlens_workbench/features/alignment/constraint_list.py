"""Lists the pins and the forbidden pairs of the displayed alignment."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QVBoxLayout, QWidget

from pairlens.alignment.states import Cell
from pairlens.editing.constraints import describe_cell
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.pins import Pin, is_met
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.projects.inputs import A
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.realign_controller import RealignController
from pairlens_workbench.model.selection import Selection
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import command_button, text_button

_NAMED_RESIDUES = 2


class _Entry(NamedTuple):
    """One line of the list, with what a click and the Release button do."""

    text: str
    show: Callable[[], None]
    release: Callable[[], None]


class ConstraintList(QWidget):
    """The list with its buttons. It is hidden while it is empty."""

    def __init__(
        self, document: Document, realigning: RealignController, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        self._document, self._realigning = document, realigning
        self._entries: list[_Entry] = []
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Pins and forbidden pairs"))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.release = text_button(
            tr("Release"), tr("Remove the selected pin, or allow the selected pair.")
        )
        self.realign = command_button(commands["realign"], tr("Realign the rest"))
        layout, row = QVBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(5)
        row.addWidget(self.release)
        row.addWidget(self.realign)
        layout.addWidget(self.list)
        layout.addLayout(row)
        self.list.itemClicked.connect(lambda: self._entries[self.list.currentRow()].show())
        self.release.clicked.connect(self._release)
        for changed in (
            document.inputs_changed,
            document.result_changed,
            document.alignment_changed,
        ):
            changed.connect(self._refresh)

    def _release(self) -> None:
        if self.list.currentRow() >= 0:
            self._entries[self.list.currentRow()].release()

    def _refresh(self) -> None:
        self._entries = self._of_rows() if self._document.inputs.alignment else self._of_pair()
        texts = [entry.text for entry in self._entries]
        if texts != [self.list.item(row).text() for row in range(self.list.count())]:
            self.list.clear()
            self.list.addItems(texts)
            self.list.setCurrentRow(len(texts) - 1)
            self.list.setFixedHeight(min(len(texts), 3) * self.list.sizeHintForRow(0) + 4)
        self.setVisible(bool(texts))

    def _of_pair(self) -> list[_Entry]:
        edits, result = self._document.edits, self._document.result
        if edits is None or result is None:
            return []
        entries = []
        for cells, pinned in ((edits.constraints.pins, True), (edits.constraints.forbidden, False)):
            for cell in cells:
                unmet = "" if result.displayed.pairs(cell) == pinned else tr(" (not met)")
                named = describe_cell(cell, *result.alignment.sequences)
                text = f"{'◆' if pinned else '✕'} {named}{unmet}"
                entries.append(
                    _Entry(
                        text,
                        partial(self._show_cell, cell),
                        partial(self._realigning.toggle_pair, cell, pin=pinned),
                    )
                )
        return entries

    def _show_cell(self, cell: Cell) -> None:
        if result := self._document.result:
            self._document.select(int(result.columns.path[A].searchsorted(cell[A])) - 1, A)
            self._document.region_chosen.emit(cell, cell)

    def _of_rows(self) -> list[_Entry]:
        edits, alignment = self._document.inputs.alignment, self._document.alignment
        if edits is None or alignment is None:
            return []
        return [
            _Entry(
                _describe_pin(pin, alignment),
                partial(self._show_pin, pin, alignment.layout),
                partial(self._realigning.toggle_pin, list(pin)),
            )
            for pin in edits.constraints.groups
        ]

    def _show_pin(self, pin: Pin, layout: GapLayout) -> None:
        columns, rows = (
            [layout.column_of(*residue) for residue in pin],
            tuple(row for row, _ in pin),
        )
        self._document.show_all_rows(True)
        span = range(min(columns), max(columns) + 1)
        self._document.select_block(Selection.of_rows(rows, span))


def _describe_pin(pin: Pin, alignment: MultipleAlignment) -> str:
    named = ((alignment.records[row], index) for row, index in pin[:_NAMED_RESIDUES])
    text = ", ".join(
        f"{each.residues[index]}{each.position(index)} {each.id}" for each, index in named
    )
    if len(pin) > _NAMED_RESIDUES:
        text = tr("{0} and {1:,} more").format(text, len(pin) - _NAMED_RESIDUES)
    return f"◆ {text}" if is_met(pin, alignment.layout) else tr("◆ Not met: {0}").format(text)
