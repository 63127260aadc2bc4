"""Carries out hand edits, pins and realignments on the document.

An edit to an alignment that Pairlens found starts a new version from it.
"""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from pairlens.alignment.states import Cell
from pairlens.editing.constraints import describe_cell
from pairlens.editing.edits import Editor, Outcome
from pairlens.editing.gap_layout import Draft
from pairlens.editing.realign import Realigner
from pairlens.errors import EditError, PairlensError
from pairlens.progress import Progress
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.messages import Message, Tone

Edit = Callable[[Editor], Outcome]


class Hand(QObject):
    work_began = Signal()
    """A version or a pin was made."""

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
        return self._document.worksheet is not None and bool(self._document.selection)

    def type_digit(self, digit: str) -> None:
        """An empty one forgets those typed."""
        self._digits = (self._digits + digit)[:7] if digit else ""
        if self._digits:
            self._document.hinted.emit(
                self.tr("The next edit is made {0} times.").format(self._digits)
            )

    def take_count(self) -> int:
        count, self._digits = int(self._digits or 1), ""
        return max(count, 1)

    def _editor(self) -> Editor:
        document = self._document
        assert document.result is not None
        shown, chosen = document.result.shown, document.selection
        if shown.draft is not None:
            return Editor(shown.draft, shown.columns.rows, document.side, chosen)
        draft = Draft.of_alignment(shown.alignment)
        flank = draft.core[0] if draft.core else 0
        rows = draft.rows(*shown.alignment.sequences)
        return Editor(draft, rows, document.side, range(chosen.start + flank, chosen.stop + flank))

    def edit(self, edit: Edit, editor: Editor | None = None, gesture: object = None) -> None:
        if (sheet := self._document.worksheet) is None:
            return
        try:
            draft, selection = edit(editor or self._editor())
        except PairlensError as error:
            self._document.hinted.emit(str(error))
            return
        self._document.set_worksheet(sheet.editing(draft), selection, gesture)
        if sheet.version is None:
            self.work_began.emit()

    def begin(self) -> None:
        """Start a version from the alignment on show."""
        if (result := self._document.result) and not self._document.selection:
            self._document.select(result.shown.charged.start)
        self.edit(lambda editor: (editor.draft, editor.selection))

    def begin_drag(self) -> None:
        self._drag, self._gesture = self._editor(), object()

    def drag(self, edit: Edit) -> None:
        """Each move starts again from where the drag began, so that going back undoes it."""
        if self._drag is not None:
            self.edit(edit, self._drag, self._gesture)

    def end_drag(self) -> None:
        self._drag = None

    def move_end(self, edge: int, *, start: bool) -> Edit:
        """The edit that makes a local alignment start or end at the left edge of this column."""
        assert self._document.result is not None
        shown = self._document.result.shown

        def edit(editor: Editor) -> Outcome:
            first, stop = editor.draft.core or (shown.charged.start, shown.charged.stop)
            flank = first if shown.draft is None else 0
            place = min(max(edge + flank, 0), len(editor.rows[0]))
            core = (min(place, stop), stop) if start else (first, max(place, first))
            if any(
                core[0] > lock[0] >= first or core[1] < lock[1] <= stop
                for lock in editor.draft.locks
            ):
                raise EditError(self.tr("That would leave out locked columns. Unlock them first."))
            return replace(editor.draft, core=core), editor.selection

        return edit

    def toggle_pair(self, cell: Cell | None, *, pin: bool) -> None:
        document, sheet = self._document, self._document.worksheet
        if document.result is None or sheet is None:
            return
        if cell is None or min(cell) < 1:
            document.hinted.emit(self.tr("Choose two residues: a column with no gap, or a cell."))
            return
        a, b = document.result.alignment.sequences
        try:
            old = sheet.constraints
            new = old.toggling_pin(cell, a, b) if pin else old.toggling_ban(cell)
        except PairlensError as error:
            self._complain(str(error))
            return
        document.set_worksheet(replace(sheet, constraints=new))
        state = (
            "pinned" if cell in new.pins else "forbidden" if cell in new.forbidden else "free again"
        )
        document.hinted.emit(
            self.tr("{0} is {1}.").format(describe_cell(cell, a, b), self.tr(state))
        )
        self.work_began.emit()

    def pin_all(self, cells: tuple[Cell, ...], pinned: bool) -> None:
        """Pinning realigns the rest, in the same step to undo, so that it shows at once."""
        document, sheet, gesture = self._document, self._document.worksheet, object()
        if document.result is None or sheet is None:
            return
        constraints = sheet.constraints
        try:
            for cell in cells:
                if (cell in constraints.pins) != pinned:
                    constraints = constraints.toggling_pin(
                        cell, *document.result.alignment.sequences
                    )
        except PairlensError as error:
            self._complain(str(error))
            return
        document.set_worksheet(replace(sheet, constraints=constraints), gesture=gesture)
        if pinned and document.is_current:
            self.realign(selection_only=False, gesture=gesture)

    def realign(self, *, selection_only: bool, gesture: object = None) -> None:
        document, sheet = self._document, self._document.worksheet
        if (result := document.result) is None or sheet is None:
            return
        try:
            editor = self._editor()
        except PairlensError as error:
            self._complain(str(error))
            return
        realigner = Realigner(
            result.table.pair, result.table.mode, sheet.constraints, document.policy
        )

        def work(progress: Progress) -> tuple[Draft, range | None]:
            if selection_only:
                return replace(realigner, progress=progress).selection_of(
                    editor.draft, editor.selection
                )
            return replace(realigner, progress=progress).rest_of(editor.draft), None

        def accept(outcome: tuple[Draft, range | None]) -> None:
            document.set_worksheet(sheet.editing(outcome[0]), outcome[1], gesture)
            if outcome[0] == editor.draft:
                document.hinted.emit(self.tr("Realigning changed nothing."))
            elif sheet.version is not None:
                document.hinted.emit(self.tr("Realigned. Ctrl+Z brings back what was there."))
            if gesture is None:
                self.work_began.emit()

        self._job.submit(self.tr("Realigning"), work, accept)

    def copy_version(self) -> None:
        if (sheet := self._document.worksheet) and sheet.version:
            self._document.set_worksheet(sheet.adding(sheet.version.draft))

    def remove_version(self) -> None:
        if (sheet := self._document.worksheet) and sheet.version:
            self._document.set_worksheet(sheet.with_version(None))

    def describe_version(self, name: str, note: str, gesture: object) -> None:
        if (sheet := self._document.worksheet) and sheet.version:
            version = replace(sheet.version, name=name or sheet.version.name, note=note)
            self._document.set_worksheet(sheet.with_version(version), gesture=gesture)
