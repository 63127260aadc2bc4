"""Handles the mouse and the keys in the alignment: the cursor, the selection and drags.

A drag means the same in every alignment: it slides what is selected, and anywhere else it selects.
"""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QFrame

from pairlens.projects.inputs import A, B
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.features.alignment.selector import Selector
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.view import AlignmentView, Decorations
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.realign_controller import RealignController

_REACH_OF_AN_END = 4
_Key, _Modifier = Qt.Key, Qt.KeyboardModifier


class AlignmentEditor(AlignmentView):
    """The alignment view, made editable."""

    zoom_asked = Signal()
    rename_asked = Signal()
    rows_dropped = Signal(object)
    """The selected rows were dragged to stand before this row, or with None to the end."""

    def __init__(
        self,
        document: Document,
        display: DisplayController,
        decorations: Decorations,
        editing: EditController,
        realigning: RealignController,
    ) -> None:
        super().__init__(document, display, decorations)
        self._editing, self._realigning = editing, realigning
        self._selector = Selector(document, display)
        self._follow_pointer: Callable[[QPointF], None] | None = None
        self._on_release: Callable[[], None] | None = None
        self._drop_mark = QFrame(self.viewport(), frameShape=QFrame.Shape.Box, lineWidth=2)
        self._drop_mark.hide()
        self.viewport().setMouseTracking(True)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        document, point, shown, grid = self._document, event.position(), self.shown, self.grid
        if shown is None or not self._display.is_current or not grid.places:
            return
        self._editing.type_digit("")
        column, row, modifiers = self.column_under(point), self.row_under(point), event.modifiers()
        on_names = point.x() < grid.left - 2 * _REACH_OF_AN_END
        inside = point.x() >= grid.left and grid.place_at(point) < grid.places
        if event.button() != Qt.MouseButton.LeftButton:
            self._select_for_menu(column if inside else None, row)
        elif on_names and shown.is_whole and row is not None:
            self._press_beside(shown, point, row, modifiers)
        elif modifiers & _Modifier.ControlModifier and inside and row is not None:
            self._pin_to_cursor(shown, column, row)
        elif modifiers & _Modifier.ShiftModifier and document.selection:
            self._extend_selection(point)
            self._follow_pointer = self._extend_selection
        elif (start := self._end_under(point)) is not None:
            self._editing.begin_drag()
            self._follow_pointer = lambda to: self._editing.drag(
                self._editing.move_end(self._edge_under(to), start=start)
            )
        elif row is not None and (edge := self._trim_under(point)) is not None:
            self._begin_trim(row, edge, point)
        elif not inside:
            document.clear_selection()
        elif row is not None and self._is_selected(column, row):
            self._begin_slide(column, row)
        elif row is None:
            self._selector.select_columns(column)
            self._follow_pointer = lambda to: document.select(self.column_under(to), extend=True)
        else:
            document.select(column, row)
            self._follow_pointer = self._extend_selection

    def _select_for_menu(self, column: int | None, row: int | None) -> None:
        """A right click keeps a selection that it hits, so that the menu acts on it."""
        selection = self._document.block
        is_of_row = bool(selection.columns) and (
            row is None or row in selection.rows or not self._document.shows_all_rows
        )
        if column is not None and not (is_of_row and column in selection.columns):
            self._document.select(column, row)
        elif column is None and row is not None and not is_of_row and self._document.shows_all_rows:
            self._selector.select_rows([row])

    def _press_beside(
        self, shown: ShownRows, point: QPointF, row: int, modifiers: Qt.KeyboardModifier
    ) -> None:
        """Handle a click on the tree or on a name."""
        grid, selection, selector = self.grid, self._document.block, self._selector
        if self.tree is not None and point.x() < grid.names_left:
            selector.select_rows(
                self.tree.rows_at(point.x(), grid.height_in_rows(point) / grid.pitch - 0.5)
            )
        elif modifiers & _Modifier.ControlModifier:
            selector.toggle_row(row)
        elif modifiers & _Modifier.ShiftModifier and selection.columns:
            selector.extend_to(row)
        elif row in selection.rows and len(selection.columns) == shown.width:
            self._follow_pointer = partial(self._drag_rows, shown, grid.nearest_line(point))
            self._on_release = lambda: selector.select_rows([row])
        else:
            selector.select_rows([row])
            self._follow_pointer = lambda to: selector.extend_to(
                shown.order[self.grid.nearest_line(to)]
            )

    def _drag_rows(self, shown: ShownRows, start: int, point: QPointF) -> None:
        grid, bar = self.grid, self.verticalScrollBar()
        upper, lower = grid.rows_room
        bar.setValue(bar.value() + round(min(point.y() - upper, 0) + max(point.y() - lower, 0)))
        if grid.nearest_line(point) != start or self._drop_mark.isVisible():
            height = grid.height_in_rows(point)
            line = min(max(round(height / grid.pitch), 0), grid.lines)
            self._drop_mark.setGeometry(
                0, round(point.y() - height) + line * grid.pitch - 1, self.width(), 3
            )
            self._drop_mark.show()
            self._on_release = partial(
                self.rows_dropped.emit, shown.order[line] if line < grid.lines else None
            )

    def _begin_slide(self, column: int, row: int) -> None:
        """Start to drag the selection. A plain click narrows it to the cell instead."""
        document, dragged = self._document, False
        if not document.shows_all_rows:
            document.select_span(document.selection, row)
        self._editing.begin_drag()
        # The first edit of a local pair shows its flanks, which renumbers the columns.
        origin = document.selection.start - column

        def follow(point: QPointF) -> None:
            nonlocal dragged, column
            by = (
                round((self.column_under(point) - column) / self._editing.step) * self._editing.step
            )
            if not dragged and by and (edits := document.displayed_edits) and edits.version is None:
                self._editing.drag(lambda editor: (editor.gap_layout, editor.selection))
                column = document.selection.start - origin
            if dragged := dragged or by != 0:
                self._editing.drag(lambda editor: editor.slide(by))
                self._on_release = None

        self._follow_pointer = follow
        self._on_release = lambda: document.select(column, row)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self.shown is None:
            return
        if self._follow_pointer is not None and event.buttons() & Qt.MouseButton.LeftButton:
            self._follow_pointer(point)
            return
        shape, row = Qt.CursorShape.ArrowCursor, self.row_under(point)
        if self._end_under(point) is not None or self._trim_under(point) is not None:
            shape = Qt.CursorShape.SplitHCursor
        elif row is not None and self._is_selected(self.column_under(point), row):
            shape = Qt.CursorShape.OpenHandCursor
        self.viewport().setCursor(shape)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drop_mark.hide()
        if self._on_release is not None:
            self._on_release()
        self._follow_pointer = self._on_release = None
        self._editing.end_drag()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        grid, point = self.grid, event.position()
        column, row = self.column_under(point), self.row_under(point)
        if not self._document.shows_all_rows:
            self.mousePressEvent(event)
            if self._document.selection:
                self.zoom_asked.emit()
        elif row is not None and point.x() >= grid.left:
            self._selector.select_run(column, row)
        elif row is not None and point.x() >= grid.names_left:
            self.rename_asked.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta().y()
        if event.modifiers() & _Modifier.ControlModifier and turn:
            self.zoom_by(2 if turn > 0 else 0.5)
        elif event.modifiers() & _Modifier.ShiftModifier and turn:
            bar = self.horizontalScrollBar()
            bar.setValue(bar.value() - round(turn / 120 * max(bar.pageStep() // 10, 1)))
        else:
            super().wheelEvent(event)

    def _extend_selection(self, point: QPointF) -> None:
        if self.shown is not None:
            self._selector.extend_to(
                self.shown.order[self.grid.nearest_line(point)], self.column_under(point)
            )

    def _is_selected(self, column: int, row: int) -> bool:
        selection = self._document.block
        return (
            self._editing.can_edit
            and column in selection.columns
            and (row in selection.rows or not self._document.shows_all_rows)
        )

    def _edge_under(self, point: QPointF) -> int:
        """Return the column whose left edge is nearest."""
        column = self.column_under(point)
        return column + (point.x() > self.rect_of(column).center().x())

    def _end_under(self, point: QPointF) -> bool | None:
        """Return True on the bracket that starts a hand-made local alignment, False on the one
        that ends it, and None elsewhere."""
        for start, bracket in zip((True, False), self.brackets(), strict=False):
            if bracket.adjusted(-_REACH_OF_AN_END, 0, _REACH_OF_AN_END, 0).contains(
                point.toPoint()
            ):
                return start
        return None

    def _trim_under(self, point: QPointF) -> bool | None:
        """Return True on the left end of a read, False on its right end, and None elsewhere."""
        shown, row = self.shown, self.row_under(point)
        if shown and shown.layout and row is not None and self._document.shows_reads:
            first, last = (
                shown.layout.column_of(row, k) for k in (0, len(shown.sequences[row]) - 1)
            )
            for is_left, column in ((True, first), (False, last)):
                box = self.rect_of(column, row)
                edge = box.left() - 1 if is_left else box.right() + 1
                if (
                    abs(point.x() - edge) <= _REACH_OF_AN_END
                    and 0 <= point.y() - box.top() < self.grid.pitch
                ):
                    return is_left
        return None

    def _begin_trim(self, row: int, is_left: bool, start: QPointF) -> None:
        def follow(point: QPointF) -> None:
            by, height = self._edge_under(point) - self._edge_under(start), self.grid.pitch
            self._drop_mark.setGeometry(round(point.x()), round(start.y()) - height // 2, 3, height)
            self._drop_mark.show()
            self._on_release = partial(self._document.overlays.trim_dragged.emit, row, is_left, by)

        self._follow_pointer = follow

    def _pin_to_cursor(self, shown: ShownRows, column: int, row: int) -> None:
        """Pin the clicked residue to the one under the cursor, or in a pair to the one it faces."""
        selection = self._document.block
        other, other_column = selection.row, selection.cursor
        if not shown.is_whole and (other == row or other_column is None):
            other, other_column = shown.order[row == shown.order[0]], column
        cells = {row: column} if other_column is None else {other: other_column, row: column}
        residues = sorted(
            (each, index)
            for each, at in cells.items()
            if (index := shown.residue_at(each, at)) is not None
        )
        if shown.alignment is not None:
            self._realigning.toggle_pin(residues)
        else:
            cell = (residues[A][1] + 1, residues[B][1] + 1) if len(residues) == 2 else None
            self._realigning.toggle_pair(cell, pin=True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        document, key = self._document, Qt.Key(event.key())
        if self.shown is None or not self._display.is_current:
            return
        extend = bool(event.modifiers() & _Modifier.ShiftModifier)
        if event.text().isascii() and event.text().isdigit():
            self._editing.type_digit(event.text())
        elif key in (_Key.Key_Left, _Key.Key_Right, _Key.Key_Up, _Key.Key_Down):
            self._move_cursor(self.shown, key, extend)
        elif key in (_Key.Key_Home, _Key.Key_End):
            self._selector.move_to_place(
                0 if key == _Key.Key_Home else self.shown.width, extend=extend
            )
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self._selector.select_all()
        elif key == _Key.Key_Escape:
            self._editing.type_digit("")
            document.clear_selection()
        elif key in (_Key.Key_Return, _Key.Key_Enter) and not self.shown.is_whole:
            self.zoom_asked.emit()
        else:
            super().keyPressEvent(event)

    def _move_cursor(self, shown: ShownRows, key: Qt.Key, extend: bool) -> None:
        document, selector, count = self._document, self._selector, self._editing.take_count()
        by, cursor = count if key in (_Key.Key_Right, _Key.Key_Down) else -count, document.cursor
        if cursor is None:
            document.select(self.top_column, shown.order[self.top_line] if shown.is_whole else None)
        elif key in (_Key.Key_Left, _Key.Key_Right):
            selector.move_to_place(shown.place_of(cursor) + by, extend=extend)
        else:
            selector.move_by_lines(
                by, self.grid.per_block if shown.is_wrapped else 0, extend=extend
            )
