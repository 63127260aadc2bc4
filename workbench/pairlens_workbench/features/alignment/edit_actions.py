"""The actions of hand work: moving gaps, pinning pairs and realigning."""

from collections.abc import Callable
from functools import partial

from pairlens.alignment.columns import GAP
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Cell, Step
from pairlens.editing.edits import Editor, EditOutcome
from pairlens.editing.realign import REALIGNING
from pairlens.errors import EditError
from pairlens_workbench.framework.action import Action, Menu, Section, ViewKind
from pairlens_workbench.framework.context import Context
from pairlens_workbench.model.translation import tr


class EditActions:
    """Declares the editing actions, and applies them to the selection."""

    def __init__(self, context: Context) -> None:
        self._document, self._workspace = context.document, context.workspace
        self._editing, self._realigning = context.editing, context.realigning

    def sections(self) -> list[Section]:
        document = self._document
        return [
            Section(
                Menu.EDIT,
                4,
                [*self._gap_actions(), *self._end_actions()],
                submenu=tr("&Gaps"),
                enabled=lambda: self._editing.can_edit,
            ),
            Section(
                Menu.EDIT,
                4,
                self._other_row_actions(),
                submenu=tr("&Gaps"),
                order=1,
                enabled=lambda: self._editing.can_edit,
            ),
            Section(
                Menu.ALIGN,
                1,
                self._pin_actions(),
                enabled=lambda: document.displayed_edits is not None,
            ),
            Section(
                Menu.ALIGN,
                0,
                self._realign_actions(),
                enabled=lambda: (
                    (document.alignment if document.inputs.alignment else document.is_current)
                    and not document.shows_reads
                ),
                unavailable_reason=self._why_no_realigning,
            ),
        ]

    def _gap_actions(self) -> list[Action]:
        edits: list[tuple[str, str, str, Callable[[Editor, int], EditOutcome]]] = [
            ("insert", tr("&Insert a Gap"), "Space -", Editor.insert_gaps),
            ("backspace", tr("Remove the Gap &Before"), "Backspace", Editor.delete_gaps_before),
            ("delete", tr("Remove This &Gap"), "Del", self._delete_gaps),
            ("slide_left", tr("Slide Left"), "Ctrl+Left", lambda e, count: e.slide(-count)),
            ("slide_right", tr("Slide Right"), "Ctrl+Right", Editor.slide),
            ("pack_left", tr("Pack Left"), "Ctrl+Shift+Left", lambda e, _: e.pack(left=True)),
            ("pack_right", tr("Pack Right"), "Ctrl+Shift+Right", lambda e, _: e.pack(left=False)),
            ("ungap", tr("Remove Selected Gaps"), "Shift+Del", lambda e, _: e.remove_gaps()),
            ("lock", tr("&Lock or Unlock Columns"), "L", lambda e, _: e.toggle_lock()),
        ]
        return [
            _in_alignment(name, text, partial(self._repeat, edit), keys=keys)
            for name, text, keys, edit in edits
        ]

    def _other_row_actions(self) -> list[Action]:
        def insert(editor: Editor, count: int) -> EditOutcome:
            return editor.others().insert_gaps(count)[0], editor.selection

        def delete(editor: Editor, count: int) -> EditOutcome:
            return editor.others().delete_gaps(count)[0], editor.selection

        return [
            _in_alignment(
                "insert_others",
                tr("Insert a Gap in All &Other Rows"),
                partial(self._repeat, insert),
                keys="+",
            ),
            _in_alignment(
                "delete_others",
                tr("Remove a Gap from &All Other Rows"),
                partial(self._repeat, delete),
                keys="_",
            ),
        ]

    def _end_actions(self) -> list[Action]:
        start, end = partial(self._move_end, start=True), partial(self._move_end, start=False)
        action = partial(_in_alignment, enabled=self._is_local)
        return [
            action("start_here", tr("Start the Local Alignment Here"), start, keys="["),
            action("end_here", tr("End the Local Alignment Here"), end, keys="]"),
        ]

    def _pin_actions(self) -> list[Action]:
        action = partial(Action, context_menus=ViewKind.BOTH, only_in_views=True)
        toggle = self._toggle_pair
        return [
            action("pin", tr("&Pin or Unpin the Residues"), partial(toggle, pin=True), keys="P"),
            action("ban", tr("&Forbid or Allow the Pair"), partial(toggle, pin=False), keys="X"),
        ]

    def _realign_actions(self) -> list[Action]:
        action = partial(Action, context_menus=ViewKind.BOTH)
        rest = partial(self._realigning.realign, selection_only=False)
        selection = partial(self._realigning.realign, selection_only=True)
        return [
            action("realign", tr("&Realign the Rest"), rest, keys="Ctrl+Return"),
            action(
                "realign_selection",
                tr("Realign &Selection"),
                selection,
                keys="Ctrl+Shift+Return",
                enabled=lambda: self._editing.can_edit,
            ),
            Action(
                "realign_rows",
                tr("Realign the Selected Rows A&gainst the Others"),
                self._realigning.realign_rows,
                enabled=lambda: self._editing.can_edit and self._document.shows_all_rows,
                context_menus=ViewKind.ALIGNMENT,
            ),
        ]

    def _repeat(self, edit: Callable[[Editor, int], EditOutcome]) -> None:
        """Apply an edit with the count that was typed before its key."""
        count = self._editing.take_count() * self._editing.step
        self._editing.edit(lambda editor: edit(editor, count))

    def _delete_gaps(self, editor: Editor, count: int) -> EditOutcome:
        """Delete gaps. On whole rows or columns, say how to remove those instead."""
        try:
            return editor.delete_gaps(count)
        except EditError as error:
            if not editor.locked_rows.isdisjoint(editor.chosen):
                raise
            if self._document.shows_all_rows and len(editor.selection) == self._document.width:
                advice = tr("This key removes only gaps. Edit > Rows > Remove Rows removes rows.")
            elif self._document.shows_all_rows and len(editor.chosen) == len(editor.rows):
                advice = tr("This key removes only empty columns. Edit > Columns can trim a copy.")
            else:
                raise
            raise EditError(advice) from error

    def _move_end(self, *, start: bool) -> None:
        selection = self._document.selection
        edge = selection.start if start else selection.stop
        self._editing.edit(self._editing.move_end(edge, start=start))

    def _toggle_pair(self, *, pin: bool) -> None:
        alignment, selection = self._document.alignment, self._document.block
        if not (pin and alignment and self._document.shows_all_rows):
            self._realigning.toggle_pair(self._chosen_pair(), pin=pin)
        elif (column := selection.cursor) is not None:
            rows = (row for row in selection.rows if alignment.rows[row][column] != GAP)
            self._realigning.toggle_pin(
                [(row, alignment.residues_before(row, column)) for row in rows]
            )

    def _chosen_pair(self) -> Cell | None:
        """Return the two residues that a pin would join: the cell in a plot if the plot has the
        focus, and otherwise the column under the cursor."""
        result, cursor, plot = (
            self._document.result,
            self._document.cursor,
            self._workspace.pair_plot,
        )
        if result is None or cursor is None or (plot is not None and plot.hasFocus()):
            return None if plot is None else plot.cell
        if cursor >= len(result.columns):  # a multiple alignment shows before its pair is aligned
            return None
        i, j = result.columns.path[:, cursor + 1].tolist()
        return (i, j) if result.columns.steps[cursor] == Step.PAIR else None

    def _is_local(self) -> bool:
        result = self._document.result
        return (
            not self._document.inputs.alignment
            and result is not None
            and result.table.mode is Mode.LOCAL
        )

    def _why_no_realigning(self) -> str:
        result = self._document.result
        return (
            self._document.unavailable_reason(REALIGNING)
            if result and result.table.pair.model
            else ""
        )


_in_alignment = partial(Action, context_menus=ViewKind.ALIGNMENT, only_in_views=True)
