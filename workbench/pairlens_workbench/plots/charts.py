"""Shows stacks of charts side by side, drawn by the code that draws the figures."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pairlens.figures.canvas import Box
from pairlens.figures.chart import Stack, draw_stack, height_around
from pairlens.figures.chart_marks import ChartFrame
from pairlens_workbench.plots.qt_canvas import QtCanvas
from pairlens_workbench.widgets.theme import paint_hint

_EDGE = 8


class ChartView(QWidget):
    """A widget that draws stacks of charts, and reports the pointer in the first chart's units."""

    clicked = Signal(object)
    """The x and y values of the first chart at the click."""
    pointed = Signal(object)
    """The x and y values under the pointer, or None when it leaves."""

    def __init__(self, name: str, shares: tuple[float, ...] = (1,)) -> None:
        """`shares` gives each stack its share of the width."""
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumHeight(120)
        self.setMouseTracking(True)
        self.stacks: tuple[Stack, ...] = ()
        self.hint = ""
        """What to do next. It is written in place of the charts while there are none."""
        self._shares, self.frames = shares, list[ChartFrame]()

    def show_stacks(self, *stacks: Stack) -> None:
        self.stacks = stacks
        self.update()

    def show_stack(self, stack: Stack | None) -> None:
        """Show a single stack, or nothing."""
        self.stacks = () if stack is None else (stack,)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            if not self.stacks:
                paint_hint(painter, self.rect().adjusted(30, 0, -30, 0), self.hint, self.palette())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            (font := self.font()).setPointSizeF(font.pointSizeF() * 0.9)
            painter.setFont(font)
            canvas, x, self.frames = QtCanvas(painter, self.palette()), float(_EDGE), []
            for stack, share in zip(self.stacks, self._shares, strict=False):
                width = share * (self.width() - _EDGE)
                top = 0 if stack[0].title or not stack[0].up.title else 1.5 * canvas.size
                box = Box(x, top, width - _EDGE, self.height() - top - 2)
                x += width
                if box.height > height_around(stack, canvas.size) + 10 and width > 8 * canvas.size:
                    self.frames += (frames := draw_stack(canvas, box, stack))
                    if top:
                        _draw_keys(canvas, stack, frames[0].box)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.frames and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(self.frames[0].values_at(event.position().x(), event.position().y()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.frames:
            self.pointed.emit(self.frames[0].values_at(event.position().x(), event.position().y()))

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit(None)


def _draw_keys(canvas: QtCanvas, stack: Stack, under: Box) -> None:
    """Draw the legend above a chart. If not all keys fit, the last are kept, since they are the
    data."""
    size = canvas.size
    marks = list({m.key: m for chart in stack for m in chart.marks if m.key}.values())
    while sum(canvas.width_of(each.key) + 2 * size for each in marks) > under.width + size:
        del marks[0]
    x, y = under.x, under.y - size
    for mark in marks:
        mark.draw_sample(canvas, Box(x, y - 0.4 * size, 0.9 * size, 0.8 * size))
        canvas.write(mark.key, x + 1.2 * size, y)
        x += canvas.width_of(mark.key) + 2 * size
