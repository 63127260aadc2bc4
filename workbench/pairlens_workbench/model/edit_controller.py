"""Applies manual edits to the displayed version, and manages the versions."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from pairlens.editing.edits import Editor, EditOutcome
from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import EditError, PairlensError
from pairlens.projects.edits import AlignmentEdits
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr

Edit = Callable[[Editor], EditOutcome]


class EditController(QObject):
    """Edits the displayed alignment. The first edit of a computed one starts a new version."""

    work_began = Signal()
    """The user made a version or a pin."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._digits = ""
        self._drag: Editor | None = None
        self._gesture = object()
        self.step = 1
        """The columns that an edit moves at a time: 3 while it keeps to whole codons."""

    @property
    def can_edit(self) -> bool:
        return self._is_editable and bool(self._document.selection)

    @property
    def _is_editable(self) -> bool:
        document = self._document
        if document.shows_reads:  # their rows must stay as the list of differences has them
            return False
        return (document.alignment if document.inputs.alignment else document.edits) is not None

    def type_digit(self, digit: str) -> None:
        """Add a digit to the count for the next edit. An empty string clears the count."""
        self._digits = (self._digits + digit)[:7] if digit else ""
        if int(self._digits or 0) > 1:
            self._document.hinted.emit(tr("The next edit is made {0} times.").format(self._digits))

    def take_count(self) -> int:
        count, self._digits = int(self._digits or 1), ""
        return max(count, 1)

    def editor(self) -> Editor:
        """Return the displayed alignment and the selection, ready to be edited."""
        document, step = self._document, self.step
        start, stop = document.selection.start, document.selection.stop
        chosen = range(
            start // step * step, min(-(-stop // step) * step, max(document.width, stop))
        )
        if (edits := document.inputs.alignment) and (alignment := document.alignment):
            return Editor(
                alignment.layout,
                alignment.rows,
                document.edited_rows,
                chosen,
                edits.rows.locked,
            )
        assert document.result is not None
        displayed = document.result.displayed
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
            gap_layout, selection = edit(editor or self.editor())
        except PairlensError as error:
            self._document.hinted.emit(str(error))
            return
        if any(x <= selection.start and selection.stop <= y for x, y in gap_layout.hidden):
            self._document.hinted.emit(tr("That would go into hidden columns. Show them first."))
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
        self._drag, self._gesture = self.editor() if self._is_editable else None, object()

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

    def copy_version(self) -> None:
        if (edits := self._document.displayed_edits) and edits.version:
            self.apply(edits.with_version_copied())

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
            text = tr("The alignment went with its last version. Its sequences stay in the list.")
            self._document.say("hand", Message(text, offer=(tr("Undo"), self._document.undo)))

    def describe_version(self, name: str, note: str, gesture: object) -> None:
        if (edits := self._document.displayed_edits) and edits.version:
            version = replace(edits.version, name=name or edits.version.name, note=note)
            self.apply(edits.with_version(version), gesture=gesture)
