"""Applies manual edits, pins and realignments to the document."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from pairlens.alignment.states import Cell
from pairlens.editing.constraints import Constraints, describe_cell
from pairlens.editing.edits import Editor, EditOutcome
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.pins import Residue, is_met, toggling, with_pin, without_residues
from pairlens.editing.realign import Realigner
from pairlens.errors import EditError, PairlensError
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.realigning import realign_columns, realign_rows
from pairlens.progress import Progress
from pairlens.projects.edits import AlignmentEdits
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr

Edit = Callable[[Editor], EditOutcome]


class EditController(QObject):
    """Edits the displayed alignment. The first edit of a computed one starts a new version."""

    work_began = Signal()
    """The user made a version or a pin."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._digits = ""
        self._drag: Editor | None = None
        self._gesture = object()
        self._job.failed.connect(self._complain)
        document.inputs_changed.connect(self._forget)

    def _forget(self) -> None:
        self._job.cancel()
        self._document.say("hand", None)

    def _complain(self, text: str) -> None:
        self._document.say("hand", Message(text, Tone.ERROR))

    @property
    def can_edit(self) -> bool:
        return self._is_editable and bool(self._document.selection)

    @property
    def _is_editable(self) -> bool:
        document = self._document
        return (document.alignment if document.inputs.alignment else document.edits) is not None

    def type_digit(self, digit: str) -> None:
        """Add a digit to the count for the next edit. An empty string clears the count."""
        self._digits = (self._digits + digit)[:7] if digit else ""
        if self._digits:
            self._document.hinted.emit(tr("The next edit is made {0} times.").format(self._digits))

    def take_count(self) -> int:
        count, self._digits = int(self._digits or 1), ""
        return max(count, 1)

    def _editor(self) -> Editor:
        document = self._document
        if (edits := document.inputs.alignment) and (alignment := document.alignment):
            return Editor(
                alignment.layout,
                alignment.rows,
                document.block.rows,
                document.selection,
                edits.rows.locked,
            )
        assert document.result is not None
        displayed, chosen = document.result.displayed, document.selection
        if displayed.gap_layout is not None:
            return Editor(displayed.gap_layout, displayed.columns.rows, (document.side,), chosen)
        gap_layout = GapLayout.of_alignment(displayed.alignment)
        flank = gap_layout.core[0] if gap_layout.core else 0
        rows = gap_layout.rows(*displayed.alignment.sequences)
        return Editor(
            gap_layout, rows, (document.side,), range(chosen.start + flank, chosen.stop + flank)
        )

    def edit(self, edit: Edit, editor: Editor | None = None, gesture: object = None) -> None:
        if (edits := self._document.displayed_edits) is None or not self._is_editable:
            return
        try:
            gap_layout, selection = edit(editor or self._editor())
        except PairlensError as error:
            self._document.hinted.emit(str(error))
            return
        self.apply(edits.editing(gap_layout), selection, gesture)
        if edits.version is None:
            self.work_began.emit()

    def apply(
        self, edits: AlignmentEdits, selection: range | None = None, gesture: object = None
    ) -> None:
        """Replace the displayed edits with ones that the user made, and that are worth saving."""
        self._document.typed.emit()
        self._document.set_edits(edits, selection, gesture)

    def begin(self) -> None:
        """Start a version from the displayed alignment."""
        if (result := self._document.result) and not self._document.selection:
            self._document.select(result.displayed.scored_columns.start)
        self.edit(lambda editor: (editor.gap_layout, editor.selection))

    def begin_drag(self) -> None:
        self._drag, self._gesture = self._editor() if self._is_editable else None, object()

    def drag(self, edit: Edit) -> None:
        """Apply an edit to the alignment as it was when the drag began, so that dragging back
        undoes it."""
        if self._drag is not None:
            self.edit(edit, self._drag, self._gesture)

    def end_drag(self) -> None:
        self._drag = None

    def move_end(self, edge: int, *, start: bool) -> Edit:
        """Return the edit that moves the start or the end of a local alignment to the left edge of
        column `edge`."""
        assert self._document.result is not None
        displayed = self._document.result.displayed

        def edit(editor: Editor) -> EditOutcome:
            first, stop = editor.gap_layout.core or (
                displayed.scored_columns.start,
                displayed.scored_columns.stop,
            )
            flank = first if displayed.gap_layout is None else 0
            place = min(max(edge + flank, 0), len(editor.rows[0]))
            core = (min(place, stop), stop) if start else (first, max(place, first))
            if any(
                core[0] > lock[0] >= first or core[1] < lock[1] <= stop
                for lock in editor.gap_layout.locks
            ):
                raise EditError(tr("That would leave out locked columns. Unlock them first."))
            return replace(editor.gap_layout, core=core), editor.selection

        return edit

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
            self._complain(str(error))
            return
        document.set_edits(replace(edits, constraints=new))
        if cell in new.pins:
            text = tr("{0} is pinned.")
        else:
            text = tr("{0} is forbidden.") if cell in new.forbidden else tr("{0} is free again.")
        document.hinted.emit(text.format(describe_cell(cell, a, b)))
        self.work_began.emit()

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
        self.apply(replace(edits, constraints=Constraints(groups=pins)))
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
            self._complain(str(error))
            return
        self.apply(replace(edits, constraints=constraints), gesture=gesture)
        if pinned and document.is_current:
            self.realign(selection_only=False, gesture=gesture)

    def realign(self, *, selection_only: bool, gesture: object = None) -> None:
        """Realign the selected columns, or else all that is not locked."""
        document, edits = self._document, self._document.edits

        if (whole := document.inputs.alignment) is not None:
            columns = document.selection if selection_only else range(document.width)
            self._realign_multiple(
                whole,
                partial(realign_columns, columns=columns),
                selects=selection_only,
                gesture=gesture,
            )
            return
        if (result := document.result) is None or edits is None:
            return
        try:
            editor = self._editor()
        except PairlensError as error:
            self._complain(str(error))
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
                self.work_began.emit()

        self._job.submit(tr("Realigning"), work, accept)

    def realign_rows(self) -> None:
        """Realign the selected rows of a multiple alignment against the others."""
        if (edits := self._document.inputs.alignment) is not None:
            rows = self._document.block.rows

            def realign(alignment: MultipleAlignment, **options: Any) -> tuple[GapLayout, range]:
                layout = realign_rows(alignment, rows, **options)
                return layout, range(layout.width)

            self._realign_multiple(edits, realign, selects=True)

    def _realign_multiple(
        self,
        edits: AlignmentEdits,
        realign: Callable[..., tuple[GapLayout, range]],
        *,
        selects: bool,
        gesture: object = None,
    ) -> None:
        if (alignment := self._document.alignment) is None:
            return

        def work(progress: Progress) -> tuple[GapLayout, range]:
            return realign(
                alignment,
                pins=edits.constraints.groups,
                locked_rows=edits.rows.locked,
                progress=progress,
            )

        def accept(outcome: tuple[GapLayout, range]) -> None:
            if outcome[0].gaps == alignment.layout.gaps:
                self._document.hinted.emit(
                    tr("Realigning found nothing better, and changed nothing.")
                )
            elif selects or edits.constraints.groups or edits.rows.locked or alignment.layout.locks:
                self.apply(edits.editing(outcome[0]), outcome[1] if selects else None, gesture)
                self._document.hinted.emit(tr("Realigned. Ctrl+Z brings back what was there."))
            else:  # nothing of the version would be left
                self.apply(edits.continuing(tr("Realigned")).editing(outcome[0]))
                self._document.hinted.emit(tr("Realigned, as a new version."))

        self._job.submit(tr("Realigning"), work, accept)

    def copy_version(self) -> None:
        if (edits := self._document.displayed_edits) and edits.version:
            self.apply(edits.continuing())

    def remove_version(self) -> None:
        """Delete the displayed version. A multiple alignment goes with its last one."""
        inputs, edits = self._document.inputs, self._document.displayed_edits
        if edits is None or edits.version is None:
            return
        left = edits.with_version(None)
        if inputs.alignment is None:
            self.apply(left)
        elif left.versions:
            self.apply(replace(left, current=len(left.versions) - 1))
        else:
            self._document.set_inputs(inputs.without_alignment())

    def describe_version(self, name: str, note: str, gesture: object) -> None:
        if (edits := self._document.displayed_edits) and edits.version:
            version = replace(edits.version, name=name or edits.version.name, note=note)
            self.apply(edits.with_version(version), gesture=gesture)
