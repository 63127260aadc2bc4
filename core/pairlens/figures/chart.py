"""Charts with numeric axes. The window and exported figures draw them with the same code."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pairlens.figures.canvas import GRID, MUTED, Box, Canvas, Pen
from pairlens.figures.chart_marks import ChartFrame, Mark
from pairlens.figures.scales import Levels, number, round_values

_FOOT, _TITLE, _BETWEEN = 3.0, 1.5, 0.9
"""Heights, in font sizes."""


@dataclass(frozen=True, slots=True)
class Axis:
    """The title and the range of one axis of a chart."""

    title: str
    levels: Levels
    whole: bool = False
    """Whether only whole numbers are marked."""
    names: Sequence[str] = ()
    """Labels for the values 0, 1, 2 and so on, in place of numbers."""

    def ticks(self, length: float, spacing: float) -> list[tuple[float, str]]:
        if self.names:
            return list(enumerate(self.names))
        step = max((self.levels[1] - self.levels[0]) * spacing / length, self.whole, 0.001)
        return [(value, number(value)) for value in round_values(self.levels, step)]

    def room_for_numbers(self, canvas: Canvas) -> float:
        return max((canvas.width_of(text) for _, text in self.ticks(12, 1)), default=0)


@dataclass(frozen=True, slots=True, eq=False)
class Chart:
    """One plot: a horizontal axis (`across`), a vertical one (`up`), and the marks on them."""

    across: Axis
    up: Axis
    marks: tuple[Mark, ...]
    title: str = ""
    has_axes: bool = True

    def with_layers(self, layers: frozenset[str]) -> "Chart":
        return replace(self, marks=tuple(m for m in self.marks if m.layer in (None, *layers)))


Stack = tuple[Chart, ...]
"""Charts one above the other, which share the tick labels of the lowest."""


def height_around(stack: Stack, size: float) -> float:
    """Return the height that the titles and tick labels take."""
    foot = _FOOT if stack[-1].across.title else _FOOT / 2
    return (foot + sum(map(_room_above, stack))) * size


def _room_above(chart: Chart) -> float:
    return _BETWEEN + _TITLE if chart.title else _BETWEEN


def lay_out(canvas: Canvas, box: Box, stack: Stack) -> list[ChartFrame]:
    size = canvas.size
    if not stack[0].has_axes:
        return [ChartFrame(box, chart.across.levels, chart.up.levels) for chart in stack]
    left = (
        box.x
        + size * (2 if stack[0].up.title else 0.5)
        + max(chart.up.room_for_numbers(canvas) for chart in stack)
    )
    width = box.right - left - stack[-1].across.room_for_numbers(canvas) / 2
    height, top, frames = (box.height - height_around(stack, size)) / len(stack), box.y, []
    for chart in stack:
        top += _room_above(chart) * size
        frames.append(
            ChartFrame(Box(left, top, width, height), chart.across.levels, chart.up.levels)
        )
        top += height
    return frames


def draw_stack(canvas: Canvas, box: Box, stack: Stack) -> list[ChartFrame]:
    """Draw the charts and return their frames. A shared vertical title is written once."""
    frames, size = lay_out(canvas, box, stack), canvas.size
    middles: dict[str, list[float]] = {}
    for chart, frame in zip(stack, frames, strict=True):
        ticks = chart.up.ticks(frame.box.height, 1.9 * size) if chart.has_axes else []
        for value, text in ticks:
            y = frame.y(value)
            canvas.stroke([[(frame.box.x, y), (frame.box.right, y)]], Pen(GRID, 0.3))
            canvas.write(text, frame.box.x - 0.5 * size, y, "right", MUTED)
        for mark in chart.marks:
            mark.draw(canvas, frame)
        if chart.has_axes:
            _draw_foot(canvas, chart.across, frame, numbered=chart is stack[-1])
        if chart.title:
            canvas.write(chart.title, frame.box.x, frame.box.y - size)
        middles.setdefault(chart.up.title, []).append(frame.box.y + frame.box.height / 2)
    for title, ys in middles.items():
        canvas.write(title, box.x + size / 2, sum(ys) / len(ys), "center", turned=True)
    return frames


def _draw_foot(canvas: Canvas, axis: Axis, frame: ChartFrame, *, numbered: bool) -> None:
    box, size = frame.box, canvas.size
    canvas.stroke([[(box.x, box.y), (box.x, box.bottom), (box.right, box.bottom)]], Pen(MUTED))
    is_crowded = bool(axis.names) and box.width / len(axis.names) < canvas.width_of("W") * 0.98
    for place, (value, text) in enumerate(
        axis.ticks(box.width, axis.room_for_numbers(canvas) + 1.6 * size)
    ):
        x, is_lower = frame.x(value), is_crowded and place % 2
        if not axis.names:
            canvas.stroke([[(x, box.bottom), (x, box.bottom + 0.3 * size)]], Pen(MUTED))
        if numbered:
            canvas.write(text, x, box.bottom + size * (1 + 1.1 * is_lower), "center", MUTED)
    if numbered and not is_crowded:
        canvas.write(axis.title, box.x + box.width / 2, box.bottom + 2.3 * size, "center")
