"""Pins and forbids pairs of residues, and realigns under those constraints."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from pairlens.alignment.states import Cell
from pairlens.editing.constraints import Constraints, describe_cell
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.pins import Residue, is_met, toggling, with_pin, without_residues
from pairlens.editing.realign import Realigner
from pairlens.errors import PairlensError
from pairlens.multiple.realigning import realign_block
from pairlens.progress import Progress
from pairlens.projects.edits import AlignmentEdits
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.edit_job import EditJob
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr


class RealignController(QObject):
    """Realigns in the background. Any other change of the inputs meanwhile drops the result."""

    def __init__(self, document: Document, jobs: Jobs, editing: EditController) -> None:
        super().__init__(document)
        self._document, self._editing, self._job = (
            document,
            editing,
            EditJob(document, jobs, "hand"),
        )

    def toggle_pair(self, cell: Cell | None, *, pin: bool) -> None:
        document, edits = self._document, self._document.edits
        if document.result is None or edits is None:
            return
        if cell is None or min(cell) < 1:
            document.hinted.emit(tr("Choose two residues: a column with no gap, or a cell."))
            return
        if document.inputs.alignment is not None:
            if pin:
                self.toggle_pin(self._residues_of(cell))
            else:
                document.hinted.emit(tr("Pairs can be forbidden only in an alignment of two rows."))
            return
        a, b = document.result.alignment.sequences
        try:
            old = edits.constraints
            new = old.toggling_pin(cell, a, b) if pin else old.toggling_ban(cell)
        except PairlensError as error:
            document.report_error("hand", str(error))
            return
        document.set_edits(replace(edits, constraints=new))
        if cell in new.pins:
            text = tr("{0} is pinned.")
        else:
            text = tr("{0} is forbidden.") if cell in new.forbidden else tr("{0} is free again.")
        document.hinted.emit(text.format(describe_cell(cell, a, b)))
        self._editing.work_began.emit()

    def _residues_of(self, cell: Cell) -> list[Residue]:
        return [(row, k - 1) for row, k in zip(self._document.inputs.focus_rows, cell, strict=True)]

    def toggle_pin(self, residues: list[Residue]) -> None:
        """Pin residues of a multiple alignment into one column, or release them if they are."""
        if (edits := self._document.inputs.alignment) is None:
            return
        try:
            pins = toggling(edits.constraints.groups, residues)
        except PairlensError as error:
            self._document.hinted.emit(str(error))
            return
        self._editing.apply(replace(edits, constraints=Constraints(groups=pins)))
        held = next((pin for pin in pins if residues[0] in pin), None)
        if held is None:
            self._document.hinted.emit(tr("The pin is released."))
        elif edits.version and is_met(held, edits.version.gap_layout):
            self._document.hinted.emit(
                tr("{0:,} residues are pinned in this column.").format(len(held))
            )
        else:
            text = tr("{0:,} residues are pinned together. Realign to bring them into one column.")
            self._document.hinted.emit(text.format(len(held)))

    def pin_all(self, cells: tuple[Cell, ...], pinned: bool) -> None:
        """Pin or unpin these pairs. Pinning also realigns the rest, in the same step to undo, so
        that its effect shows at once."""
        document, edits, gesture = self._document, self._document.edits, object()
        if document.result is None or edits is None:
            return
        edits = document.inputs.alignment or edits
        constraints = edits.constraints
        try:
            for cell in cells:
                if document.inputs.alignment:
                    change = with_pin if pinned else without_residues
                    constraints = Constraints(
                        groups=change(constraints.groups, self._residues_of(cell))
                    )
                elif (cell in constraints.pins) != pinned:
                    constraints = constraints.toggling_pin(
                        cell, *document.result.alignment.sequences
                    )
        except PairlensError as error:
            document.report_error("hand", str(error))
            return
        self._editing.apply(replace(edits, constraints=constraints), gesture=gesture)
        if pinned and document.is_current:
            self.realign(selection_only=False, gesture=gesture)

    def realign(self, *, selection_only: bool, gesture: object = None) -> None:
        """Realign the selected columns, or else all that is not locked."""
        document, edits = self._document, self._document.edits

        if (whole := document.inputs.alignment) is not None:
            rows = document.edited_rows if selection_only else tuple(range(len(whole.regions)))
            self._realign_block(
                whole,
                rows if document.shows_all_rows else document.inputs.focus_rows,
                document.selection if selection_only else None,
                gesture,
            )
            return
        if (result := document.result) is None or edits is None:
            return
        try:
            editor = self._editing.editor()
        except PairlensError as error:
            document.report_error("hand", str(error))
            return
        realigner = Realigner(
            result.table.pair, result.table.mode, edits.constraints, document.policy
        )

        def work(progress: Progress) -> tuple[GapLayout, range | None]:
            if selection_only:
                return replace(realigner, progress=progress).selection_of(
                    editor.gap_layout, editor.selection
                )
            return replace(realigner, progress=progress).rest_of(editor.gap_layout), None

        def accept(outcome: tuple[GapLayout, range | None]) -> None:
            document.set_edits(edits.editing(outcome[0]), outcome[1], gesture)
            if outcome[0] == editor.gap_layout:
                document.hinted.emit(tr("Realigning changed nothing."))
            elif edits.version is not None:
                document.hinted.emit(tr("Realigned. Ctrl+Z brings back what was there."))
            if gesture is None:
                self._editing.work_began.emit()

        self._job.submit(tr("Realigning"), work, accept)

    def realign_rows(self) -> None:
        """Realign the selected rows of a multiple alignment against the others."""
        if (edits := self._document.inputs.alignment) is not None:
            self._realign_block(edits, self._document.edited_rows, range(self._document.width))

    def _realign_block(
        self,
        edits: AlignmentEdits,
        rows: tuple[int, ...],
        selected: range | None,
        gesture: object = None,
    ) -> None:
        """Realign these rows of a multiple alignment, in the selected columns or else in all."""
        if (alignment := self._document.alignment) is None:
            return
        columns, is_every_row = selected or range(alignment.length), len(rows) == len(edits.regions)
        work = partial(
            realign_block,
            alignment,
            rows,
            columns,
            edits.constraints.groups,
            edits.rows.locked,
            placer=self._document.inputs.tree.placer,
        )

        def accept(outcome: tuple[GapLayout, range]) -> None:
            layout, kept = outcome[0], edits
            if layout.gaps == alignment.layout.gaps:
                text = tr("Realigning found nothing better, and changed nothing.")
                self._document.hinted.emit(text)
                return
            if not is_every_row:
                text = tr("Rows realigned against the others: {0:,}. Ctrl+Z takes that back.")
            elif selected or _is_being_refined(edits):
                text = tr("Realigned. Ctrl+Z brings back what was there.")
            else:  # little of the version would be left
                kept, text = (
                    edits.with_version_copied(tr("Realigned")),
                    tr("Realigned, as a new version."),
                )
            self._editing.apply(kept.editing(layout), outcome[1] if selected else None, gesture)
            self._document.hinted.emit(text.format(len(rows)))

        self._job.submit(tr("Realigning"), work, accept)


def _is_being_refined(edits: AlignmentEdits) -> bool:
    """Return whether the displayed version came from realigning, and has pins or locks to honour.
    Trying one constraint after another then adds no further version."""
    assert edits.version is not None
    is_constrained = edits.constraints.groups or edits.rows.locked or edits.version.gap_layout.locks
    return bool(is_constrained) and edits.version.name.startswith(tr("Realigned"))
