"""Rearranges, hides, renames, removes and adds the rows and the columns of a multiple alignment."""

from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject

from pairlens.editing.column_edits import hiding, without_empty_columns
from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import PairlensError
from pairlens.multiple.excerpt import excerpt
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.row_order import RowKey, sorted_rows
from pairlens.multiple.strands import describe_other_strand, on_other_strand
from pairlens.progress import Progress
from pairlens.projects.edits import AlignmentEdits
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.row_edits import with_added_rows, with_residues
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.edit_job import EditJob
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.opening import open_trimmed_copy
from pairlens_workbench.model.selection import Selection
from pairlens_workbench.model.translation import tr


class RowController(QObject):
    """Applies each change as one step to undo. Those that read every row run in the background."""

    def __init__(self, document: Document, jobs: Jobs, editing: EditController) -> None:
        super().__init__(document)
        self._document, self._editing, self._job = (
            document,
            editing,
            EditJob(document, jobs, "rows"),
        )

    @property
    def _edits(self) -> AlignmentEdits:
        assert self._document.inputs.alignment is not None
        return self._document.inputs.alignment

    @property
    def _alignment(self) -> MultipleAlignment:
        assert self._document.alignment is not None
        return self._document.alignment

    @property
    def _selected(self) -> frozenset[int]:
        return frozenset(self._document.block.rows)

    def _set(self, **changes: object) -> None:
        self._editing.apply(self._edits.with_row_settings(**changes))

    def _set_inputs(self, inputs: ProjectInputs) -> None:
        self._document.typed.emit()
        self._document.set_inputs(inputs)

    def sort(self, key: RowKey) -> None:
        annotations = self._document.inputs.annotations_of(self._edits.regions)
        names = {row: each.display_name for row, each in annotations.items()}
        work = partial(
            sorted_rows, self._alignment, key, self._edits.rows.reference, display_names=names
        )
        self._job.submit(tr("Sorting the rows"), work, self.set_order)

    def set_order(self, order: tuple[int, ...]) -> None:
        """Show the rows in this order, or with none in their original order."""
        self._set(order=order)

    def move_before(self, target: int | None) -> None:
        """Move the selected rows to stand before a row, or with None to the end."""
        order, selected = self._edits.row_order, self._selected
        cut = len(order) if target is None else order.index(target)
        above, below = (
            [row for row in part if row not in selected] for part in (order[:cut], order[cut:])
        )
        self.set_order((*above, *(row for row in order if row in selected), *below))

    def move_by(self, lines: int) -> None:
        """Move the selected rows up or down by one line."""
        visible, selected = self._edits.visible_rows, self._selected
        if chosen := [line for line, row in enumerate(visible) if row in selected]:
            line = max(chosen[0] - 1, 0) if lines < 0 else chosen[-1] + 2
            self.move_before(visible[line] if line < len(visible) else None)

    def hide_rows(self, rows: frozenset[int]) -> None:
        hidden = self._edits.rows.hidden | rows
        if len(hidden) == len(self._edits.regions):
            self._document.hinted.emit(tr("That would hide every row."))
        else:
            self._document.clear_selection()
            self._set(hidden=hidden)

    def show_all_rows(self) -> None:
        self._set(hidden=frozenset())

    def toggle_lock(self) -> None:
        locked, selected = self._edits.rows.locked, self._selected
        self._set(locked=locked - selected if selected <= locked else locked | selected)

    def toggle_reference(self) -> None:
        row = self._document.block.row
        self._set(reference=None if row == self._edits.rows.reference else row)

    def rename(self, row: int, name: str) -> None:
        record = self._edits.regions[row].record
        inputs = self._document.inputs.with_name(record, name)
        name = inputs.records[record].id
        if name != self._alignment.ids[row] and name in self._alignment.ids:
            self._document.hinted.emit(tr("Another row is called {0} already.").format(name))
        else:
            self._set_inputs(inputs)

    def remove_rows(self, rows: frozenset[int]) -> None:
        """Take rows out of the alignment. Their sequences stay in the list."""
        if len(self._edits.regions) - len(rows) < 2:
            self._document.hinted.emit(tr("An alignment needs at least two rows."))
        else:
            self._editing.apply(self._edits.without_rows(rows))
            self._document.hinted.emit(
                tr("Rows removed: {0:,}. Their sequences stay in the list.").format(len(rows))
            )

    def add_rows(self, records: tuple[int, ...], alignment: int | None = None) -> None:
        """Align open records with the open alignment, or with another one, as new rows."""
        inputs = self._document.inputs
        self._add(inputs if alignment is None else inputs.opening(alignment), records)

    def add_new_rows(self, records: tuple[Sequence, ...]) -> None:
        """Add sequences that are not open yet. If they are refused, nothing changes."""
        inputs = self._document.inputs
        first = len(inputs.records)
        self._add(inputs.with_more_records(records), tuple(range(first, first + len(records))))

    def _add(
        self, inputs: ProjectInputs, records: tuple[int, ...], turned: tuple[int, ...] = ()
    ) -> None:
        old_rows = len(inputs.alignment.regions) if inputs.alignment else 0

        def work(progress: Progress) -> tuple[ProjectInputs, list[int]]:
            grown = with_added_rows(inputs, records, progress, turned)
            assert grown.alignment is not None
            rows = grown.sequences_of(grown.alignment)
            return grown, on_other_strand(rows, old_rows) if rows[0].kind.is_nucleotide else []

        def accept(outcome: tuple[ProjectInputs, list[int]]) -> None:
            grown, strays = outcome
            self._set_inputs(grown)
            self._document.show_all_rows(True)
            regions = self._edits.regions
            rows = tuple(range(old_rows, len(regions)))
            self._document.select_block(Selection.of_rows(rows, range(self._document.width)))
            if places := tuple(regions[row].record for row in strays):
                text = describe_other_strand([grown.records[k].id for k in places], turned=False)
                offer = tr("Turn Round"), partial(self._add, inputs, records, places)
                self._document.say("rows", Message(text, offer=offer))

        self._job.submit(tr("Adding the sequences"), work, accept)

    def change_residues(self, text: str) -> None:
        """Replace the selected cells of one row. This is the only edit that changes residues."""
        selection, inputs = self._document.block, self._document.inputs
        work = partial(with_residues, inputs, selection.row, selection.columns, text)
        self._job.submit(tr("Changing residues"), lambda _: work(), self._set_inputs)

    def focus_on_selected(self) -> None:
        """Make the two selected rows A and B, and show their DP matrix."""
        edits = self._edits
        a, b = (edits.regions[row] for row in self._document.block.rows_in(edits.row_order))
        self._document.clear_selection()
        self._document.set_inputs(replace(self._document.inputs, regions=(a, b)))

    def hide_selected_columns(self) -> None:
        columns = self._document.block.column_mask(self._document.width)
        self.filter_out(frozenset(), columns, removes=False)

    def filter_out(
        self, rows: frozenset[int], columns: NDArray[np.bool_], *, removes: bool
    ) -> None:
        """Hide these columns, and hide or remove these rows, in one step."""
        try:
            edits = self._edits.editing(hiding(self._alignment.layout, columns))
        except PairlensError as error:
            self._document.hinted.emit(str(error))
            return
        hidden = edits.rows.hidden | rows
        hidden = rows if len(hidden) == len(edits.regions) else hidden
        self._editing.apply(
            edits.without_rows(rows) if removes else edits.with_row_settings(hidden=hidden),
            range(0),
        )

    def trim_a_copy(self, *, keeps_selection: bool) -> None:
        """Open a copy with only the selected columns, or without them."""
        alignment, order = self._alignment, self._edits.row_order
        kept = self._document.block.column_mask(self._document.width) == keeps_selection
        self._job.submit(
            tr("Trimming"),
            lambda _: excerpt(alignment, order, kept),
            partial(open_trimmed_copy, self._document, order, kept),
        )

    def show_all_columns(self) -> None:
        self._editing.apply(self._edits.editing(replace(self._alignment.layout, hidden=())))

    def drop_empty_columns(self) -> None:
        alignment = self._alignment

        def work(progress: Progress) -> GapLayout:
            alignment.counts(progress)
            return without_empty_columns(alignment.layout, alignment.rows, alignment.occupancy == 0)

        def accept(layout: GapLayout) -> None:
            self._editing.apply(self._edits.editing(layout), range(0))
            self._document.hinted.emit(
                tr("Columns removed: {0:,}.").format(alignment.length - layout.width)
            )

        self._job.submit(tr("Removing empty columns"), work, accept)
