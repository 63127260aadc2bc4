"""Refuses an alignment figure that is too large, and says what would fit."""

import math

from pairlens.errors import LimitError
from pairlens.figures.context import DrawContext
from pairlens.figures.grid import ROW, ColumnGrid
from pairlens.figures.page_figure import POINTS_PER_MM
from pairlens.figures.rendering import LONGEST_SIDE, MAX_PIXELS, PIXEL_FORMATS

PAGE_HEIGHT_MM = 240
TALLEST_SHEET_MM = 5000
MAX_PAGES = 1000
_AROUND_A_BLOCK = 1.3  # font sizes, at the least
_USUAL_TRACKS = 8  # font sizes
_USUAL_FILL = 0.5  # of a page, at the worst


def page_height(context: DrawContext[object]) -> float:
    return (context.settings.height or PAGE_HEIGHT_MM) * POINTS_PER_MM


def check_size(
    context: DrawContext[object],
    rows: int,
    columns: int,
    grid: ColumnGrid,
    height: float | None = None,
) -> None:
    """Check the figure's `height`. Before that is known, check the least that its rows need."""
    lines = math.ceil(columns / grid.per_line)
    block = (rows * ROW + _AROUND_A_BLOCK) * grid.size
    tallest, cause, remedy = _limit(context)
    if (height or lines * block) <= tallest:
        return
    usable = tallest * (_USUAL_FILL if context.paged else 0.95)
    around = max(_USUAL_TRACKS * grid.size, (height or 0) / lines - block)
    fitting = int(usable / (block + around)) * grid.per_line
    fewer_rows = int((usable / lines - around) / grid.size / ROW) - 2
    choices = [f"{fitting:,} columns of these {rows:,} rows"] if fitting else []
    choices += [f"{fewer_rows:,} rows of these {columns:,} columns"] if fewer_rows > 1 else []
    fit = f"{', or '.join(choices)} would fit." if choices else "Take fewer rows and columns."
    raise LimitError(f"{cause}. {fit} {remedy}".strip())


def _limit(context: DrawContext[object]) -> tuple[float, str, str]:
    """Return the greatest height in points, what exceeding it means, and another way out."""
    if context.paged:
        cause = f"This alignment needs over {MAX_PAGES:,} pages, the limit"
        return MAX_PAGES * page_height(context), cause, ""
    tallest, dpi = TALLEST_SHEET_MM * POINTS_PER_MM, context.settings.dpi
    in_pixels = min(MAX_PIXELS / (context.width / 72 * dpi), LONGEST_SIDE) / dpi * 72
    if context.settings.format in PIXEL_FORMATS and in_pixels < tallest:
        cause = (
            f"At {dpi:g} dpi this alignment has over {MAX_PIXELS // 10**6} million pixels, or over "
            f"{LONGEST_SIDE:,} on a side, the limits"
        )
        return in_pixels, cause, "Or lower the resolution, or choose PDF, which has pages."
    cause = f"On one sheet this alignment is over {TALLEST_SHEET_MM / 1000:g} m tall, the limit"
    return tallest, cause, "Or choose PDF, which has pages."
