"""Draws the marks of manual edits on one block of the alignment: losses, locks, pins and forbidden
pairs."""

from bisect import bisect_left
from collections.abc import Callable

from PySide6.QtCore import QPointF, QRect
from PySide6.QtGui import QPainter

from pairlens.editing.constraints import Constraints
from pairlens.figures.scales import signed
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.plots.pins import paint_ban, paint_pin
from pairlens_workbench.widgets import theme

BoxOf = Callable[[int], QRect]


def paint_differences(
    painter: QPainter, box_of: BoxOf, result: PairResult, block: range, rise: int
) -> None:
    """Draw a bar and the change in score over each stretch that differs from the compared
    alignment. The number stands above any features, which take up `rise` pixels."""
    found = result.differences
    for difference in found[bisect_left(found, block.start, key=lambda each: each.columns.stop) :]:
        columns = difference.marked_in(len(result.columns))
        if columns.start >= block.stop:
            break
        if box := _box(box_of, columns, block):
            painter.fillRect(box.x(), box.y() - 5, box.width(), 3, theme.PATH)
            painter.setPen(theme.LOSS)
            if columns.start in block:
                painter.drawText(box.x(), box.y() - 7 - rise, signed(difference.gain))


def paint_locks(
    painter: QPainter, box_of: BoxOf, result: PairResult, block: range, row_height: int
) -> None:
    for span in result.displayed.gap_layout.locks if result.displayed.gap_layout else ():
        if box := _box(box_of, range(*span), block):
            painter.fillRect(
                box.adjusted(0, row_height, 0, -row_height), theme.faded(theme.LOCK, 0.45)
            )
            painter.setPen(theme.LOCK)
            painter.drawRect(box.adjusted(0, -1, -1, 0))


def paint_constraints(
    painter: QPainter, box_of: BoxOf, result: PairResult, constraints: Constraints, block: range
) -> None:
    """Draw pins and forbidden pairs. A pin lies between its residues if they are paired, and
    otherwise beside each."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for cell in (*constraints.pins, *constraints.forbidden):
        places = result.columns.holding(cell)
        for side, column in enumerate(places):
            if column in block:
                centre = QPointF(box_of(column).center()) + QPointF(1, 1)
                if cell not in constraints.pins:
                    if places[0] == places[1]:
                        paint_ban(painter, centre, 4)
                elif places[0] == places[1]:
                    paint_pin(painter, centre, 5)
                else:
                    paint_pin(painter, centre + QPointF(0, 12 * side - 6), 3.5, theme.PAPER)
    painter.restore()


def paint_bracket(painter: QPainter, edge: QRect, *, opens: bool) -> None:
    painter.fillRect(edge, theme.PATH_ARROW)
    for y in (edge.top(), edge.bottom() - 2):
        painter.fillRect(edge.x() - (0 if opens else 4), y, 7, 3, theme.PATH_ARROW)


def _box(box_of: BoxOf, columns: range, block: range) -> QRect | None:
    start, stop = max(columns.start, block.start), min(columns.stop, block.stop)
    return box_of(start).united(box_of(stop - 1)) if start < stop else None
