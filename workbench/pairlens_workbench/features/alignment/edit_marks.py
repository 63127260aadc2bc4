"""Draws over the rows what the user has done to them: locks, pins and the selection."""

from collections.abc import Mapping

import numpy as np
from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPalette, QPen

from pairlens.alignment.columns import Columns
from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import GapLayout, spans_of
from pairlens.editing.pins import Pin, is_met
from pairlens.figures.row_marks import RowMark
from pairlens.projects.inputs import A, B
from pairlens_workbench.features.alignment.geometry import Block, Geometry
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.selection import Selection
from pairlens_workbench.plots.pins import paint_ban, paint_pin
from pairlens_workbench.widgets import theme


class BlockPainter:
    """Finds the boxes of columns and rows within one block, and draws marks on them."""

    def __init__(
        self,
        painter: QPainter,
        shown: ShownRows,
        geometry: Geometry,
        block: Block,
        palette: QPalette,
    ) -> None:
        self._painter, self._shown, self._geometry = painter, shown, geometry
        self._block, self._palette = block, palette
        self._lines = {shown.order[line]: line for line in block.lines}
        """The line of each row on screen."""

    def _box(self, columns: range, lines: range | None = None) -> QRect | None:
        """Return the box of some columns on these lines, by default on all that are on screen."""
        places, block, lines = (
            self._shown.places_of(columns),
            self._block,
            lines or self._block.lines,
        )
        start, stop = max(places.start, block.places.start), min(places.stop, block.places.stop)
        if start >= stop or not lines:
            return None
        return self._geometry.cell(start, lines[0]).united(self._geometry.cell(stop - 1, lines[-1]))

    def _cell(self, row: int, column: int) -> QRect | None:
        line = self._lines.get(row)
        return None if line is None else self._box(range(column, column + 1), range(line, line + 1))

    def fade_free_ends(self) -> None:
        if (pair := self._shown.pair) is not None:
            scored, veil = (
                pair.displayed.scored_columns,
                theme.faded(
                    self._palette.base().color(), 0.38 if theme.is_dark(self._palette) else 0.55
                ),
            )
            for columns in (range(scored.start), range(scored.stop, self._shown.width)):
                if box := self._box(columns):
                    self._painter.fillRect(box, veil)

    def paint_row_marks(self, marks: Mapping[int, list[RowMark]]) -> None:
        """Underline each row's features, motifs and pattern hits."""
        layout, thickness = self._shown.layout, max(self._geometry.row_height // 5, 1)
        for row, line in self._lines.items() if layout else ():
            for mark in marks.get(row, ()):
                assert layout is not None
                columns = range(
                    layout.column_of(row, mark.start), layout.column_of(row, mark.stop - 1) + 1
                )
                if box := self._box(columns, range(line, line + 1)):
                    box.setTop(box.bottom() + 1 - thickness)
                    self._painter.fillRect(box, theme.blend(QColor(mark.colour), theme.INK, 0.35))

    def paint_locks(self) -> None:
        painter, layout = self._painter, self._shown.layout
        for span in layout.locks if layout else ():
            if box := self._box(range(*span)):
                painter.fillRect(box, theme.faded(theme.LOCK, 0.3))
                painter.setPen(theme.LOCK)
                painter.drawRect(box.adjusted(0, -1, -1, 0))

    def paint_hidden_edges(self) -> None:
        """Draw a line wherever the user has hidden columns."""
        layout, block = self._shown.layout, self._block
        for start, _ in layout.hidden if layout and block.lines else ():
            place = int(self._shown.columns.searchsorted(start))
            if block.places.start <= place < block.places.stop or place == block.places.stop == len(
                self._shown.columns
            ):
                x = self._geometry.left + (place - block.places.start) * self._geometry.cell_width
                self._painter.fillRect(x - 1, block.top, 2, self._geometry.rows_height, theme.CURVE)

    def paint_selection(self, selection: Selection) -> None:
        painter, ink = self._painter, self._palette.text().color()
        if self._shown.view.shown_style.is_for_print:  # it has to show on black, red and white
            ink = theme.PATH
        if (whole := self._box(selection.columns)) is None:
            return
        if self._geometry.between and len(self._block.lines) == 2:
            height = self._geometry.row_height
            painter.fillRect(
                whole.adjusted(0, height, 0, -height), theme.faded(theme.SELECTION, 0.5)
            )
            painter.setPen(ink)
            painter.drawRect(whole.adjusted(0, 0, -1, -1))
        rows = set(selection.rows)
        chosen = np.array([self._shown.order[line] in rows for line in self._block.lines])
        painter.setPen(
            QPen(ink, 2 if self._geometry.row_height > 4 else 1, j=Qt.PenJoinStyle.MiterJoin)
        )
        for start, stop in spans_of(chosen):
            if box := self._box(selection.columns, self._block.lines[start:stop]):
                if not self._geometry.between:
                    strength = 0.15 if theme.is_dark(self._palette) else 0.3
                    painter.fillRect(box, theme.faded(theme.SELECTION, strength))
                painter.drawRect(box)

    def paint_pins(self) -> None:
        """Draw each pin: filled where its residues share a column, and hollow where they do not."""
        edits, layout, pair = self._shown.edits, self._shown.layout, self._shown.pair
        self._painter.save()
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if edits and layout and self._shown.alignment:
            for pin in edits.constraints.groups:
                self._paint_group(pin, layout)
        elif edits and pair:
            self._paint_cells(edits.constraints, pair.columns)
        self._painter.restore()

    def _paint_group(self, pin: Pin, layout: GapLayout) -> None:
        if on_screen := [residue for residue in pin if residue[0] in self._lines]:
            fill = theme.SELECTION if is_met(pin, layout) else theme.PAPER
            for row, index in on_screen:
                if box := self._cell(row, layout.column_of(row, index)):
                    paint_pin(self._painter, QPointF(box.right(), box.top() + 3), 3.2, fill)

    def _paint_cells(self, constraints: Constraints, columns: Columns) -> None:
        """A pair's pin lies between its residues if they are paired, and otherwise beside each."""
        for cell in (*constraints.pins, *constraints.forbidden):
            held, is_pin = columns.holding(cell), cell in constraints.pins
            for side, column in enumerate(held):
                if box := self._box(range(column, column + 1), range(2)):
                    centre = QPointF(box.center()) + QPointF(1, 1)
                    if held[A] == held[B]:
                        (paint_pin if is_pin else paint_ban)(
                            self._painter, centre, 5 if is_pin else 4
                        )
                    elif is_pin:
                        paint_pin(
                            self._painter, centre + QPointF(0, 12 * side - 6), 3.5, theme.PAPER
                        )


def paint_bracket(painter: QPainter, edge: QRect, *, opens: bool) -> None:
    painter.fillRect(edge, theme.PATH_ARROW)
    for y in (edge.top(), edge.bottom() - 2):
        painter.fillRect(edge.x() - (0 if opens else 4), y, 7, 3, theme.PATH_ARROW)
