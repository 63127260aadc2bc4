"""Handles the mouse and the keys in the alignment: the cursor, the selection and drags."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent

from pairlens.alignment.columns import GAP
from pairlens.alignment.modes import Mode
from pairlens_workbench.features.alignment.view import AlignmentView
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController

_REACH_OF_AN_END = 4
_Key, _Modifier = Qt.Key, Qt.KeyboardModifier


class AlignmentEditor(AlignmentView):
    """The alignment view, made editable."""

    zoom_asked = Signal()

    def __init__(self, document: Document, editing: EditController) -> None:
        super().__init__(document)
        self._editing = editing
        self._follow_pointer: Callable[[QPointF], None] | None = None
        self._on_release: Callable[[], None] | None = None
        self.viewport().setMouseTracking(True)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        document, point = self._document, event.position()
        if (result := document.result) is None:
            return
        self._editing.type_digit("")
        column, side = self.column_under(point), self.side_under(point)
        inside = point.x() >= self.wrapping.left and column < len(result.columns)
        if event.button() != Qt.MouseButton.LeftButton:
            if inside and column not in document.selection:
                document.select(column, side)
        elif event.modifiers() & _Modifier.ControlModifier and inside and side is not None:
            self._pin_to_cursor(column, side)
        elif event.modifiers() & _Modifier.ShiftModifier:
            document.select(column, side if not document.selection else None, extend=True)
            self._follow_pointer = self._extend_selection
        elif (start := self._end_under(point)) is not None:
            self._editing.begin_drag()
            self._follow_pointer = lambda to: self._editing.drag(
                self._editing.move_end(self._edge_under(to), start=start)
            )
        elif not inside:
            document.clear_selection()
        elif side is not None and self._can_slide(column, side):
            self._begin_slide(column, side)
        else:
            document.select(column, side)
            self._follow_pointer = self._extend_selection

    def _begin_slide(self, column: int, side: int) -> None:
        """Start to drag residues. A selection is dragged whole, and narrows to the residue only on
        a plain click."""
        document, dragged = self._document, False
        if column in document.selection:
            document.select_span(document.selection, side)
        else:
            document.select(column, side)
        self._editing.begin_drag()

        def follow(point: QPointF) -> None:
            nonlocal dragged
            by = self.column_under(point) - column
            if dragged := dragged or by != 0:
                self._editing.drag(lambda editor: editor.slide(by))
                self._on_release = None

        self._follow_pointer = follow
        self._on_release = lambda: document.select(column, side)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._follow_pointer is not None and event.buttons() & Qt.MouseButton.LeftButton:
            self._follow_pointer(point)
            return
        shape, side = Qt.CursorShape.ArrowCursor, self.side_under(point)
        if self._end_under(point) is not None:
            shape = Qt.CursorShape.SplitHCursor
        elif side is not None and self._can_slide(self.column_under(point), side):
            shape = Qt.CursorShape.OpenHandCursor
        self.viewport().setCursor(shape)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._on_release is not None:
            self._on_release()
        self._follow_pointer = self._on_release = None
        self._editing.end_drag()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if self._document.selection:
            self.zoom_asked.emit()

    def _extend_selection(self, point: QPointF) -> None:
        self._document.select(self.column_under(point), extend=True)

    def _can_slide(self, column: int, side: int) -> bool:
        result = self._document.result
        if result is None or result.displayed.gap_layout is None or self._document.edits is None:
            return False
        return result.columns.rows[side][column : column + 1] not in ("", GAP)

    def _edge_under(self, point: QPointF) -> int:
        """Return the column whose left edge is nearest."""
        column = self.column_under(point)
        return column + (point.x() > self.rect_of(column).center().x())

    def _end_under(self, point: QPointF) -> bool | None:
        """Return True on the bracket that starts a hand-made local alignment, False on the one that
        ends it, and None elsewhere."""
        result = self._document.result
        if (
            result is None
            or result.displayed.gap_layout is None
            or result.table.mode is not Mode.LOCAL
        ):
            return None
        for start, bracket in zip((True, False), self.brackets(result), strict=True):
            if bracket.adjusted(-_REACH_OF_AN_END, 0, _REACH_OF_AN_END, 0).contains(
                point.toPoint()
            ):
                return start
        return None

    def _pin_to_cursor(self, column: int, side: int) -> None:
        document, cursor = self._document, self._document.cursor
        assert document.result is not None
        columns = document.result.columns
        at = {side: column, 1 - side: column if cursor is None or side == document.side else cursor}
        i, j = (
            0 if columns.rows[k][at[k]] == GAP else int(columns.path[k, at[k] + 1]) for k in (0, 1)
        )
        self._editing.toggle_pair((i, j), pin=True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        document, key = self._document, Qt.Key(event.key())
        if document.result is None:
            return
        length = len(document.result.columns)
        extend = bool(event.modifiers() & _Modifier.ShiftModifier)
        if event.text().isascii() and event.text().isdigit():
            self._editing.type_digit(event.text())
        elif key in (_Key.Key_Left, _Key.Key_Right, _Key.Key_Up, _Key.Key_Down):
            self._move_cursor(key, extend)
        elif key in (_Key.Key_Home, _Key.Key_End):
            document.select(0 if key == _Key.Key_Home else length - 1, extend=extend)
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            document.select_span(range(length), anchor=length - 1)
        elif key == _Key.Key_Escape:
            self._editing.type_digit("")
            document.clear_selection()
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            self.zoom_asked.emit()
        else:
            super().keyPressEvent(event)

    def _move_cursor(self, key: Qt.Key, extend: bool) -> None:
        document, count = self._document, self._editing.take_count()
        forwards = key in (_Key.Key_Right, _Key.Key_Down)
        if (cursor := document.cursor) is None:
            document.select(self.column_under(QPointF(0, self.wrapping.block_height / 2)))
        elif key in (_Key.Key_Left, _Key.Key_Right):
            document.select(cursor + (count if forwards else -count), extend=extend)
        elif not extend and document.side != forwards:  # to the other row of this block
            document.select_span(document.selection, int(forwards), document.block.anchor)
        else:
            column = cursor + self.wrapping.per_block * (1 if forwards else -1)
            if extend or (document.result and 0 <= column < len(document.result.columns)):
                document.select(column, None if extend else 1 - document.side, extend=extend)
