"""The DP matrix figure: a heat map with paths, or numbers and arrows where they fit."""

import math

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.heatmap import table_picture
from pairlens.alignment.states import Layer
from pairlens.alternatives.graph import TiedSteps
from pairlens.errors import FigureError
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import Caption, Key, area_key, line_key, summarise
from pairlens.figures.context import Drawing, PairContext
from pairlens.figures.fonts import width_of
from pairlens.figures.page_figure import POINTS_PER_MM, PageFigure
from pairlens.figures.pair_frame import PairFrame
from pairlens.figures.scales import (
    DEFAULT_WITHIN,
    Levels,
    levels_of,
    number,
    round_values,
    score_unit,
)
from pairlens.figures.table_cells import MAX_READABLE_CELLS, ReadableCells
from pairlens.pooling import Picture, Viewport
from pairlens.projects.view import LAYERS, PairLayer

_LONGEST_SIDE = 2048
_MAX_VECTOR_CELLS = 4096
_MAX_TIES_AS_LINES = 5000
_SHADES, _BAR_SHADES = 128, 64


def draw(context: PairContext) -> Drawing:
    data, layers, grey = context.data, context.layers, context.settings.greyscale
    shown, title = list(LAYERS.values())[data.view.layer % len(LAYERS)]
    layer, is_probability = (
        shown if isinstance(shown, Layer) else None,
        shown is PairLayer.PROBABILITY,
    )
    within = (
        DEFAULT_WITHIN * score_unit(data.analysis.pair)
        if data.view.within is None
        else data.view.within
    )
    if not 0 <= within <= 1e12:
        raise FigureError(f"The distance from the optimum must be 0 or more, not {within}.")
    frame = PairFrame(context, first_cell=0 if layer is not None else 1)
    found = context.optional("ties", data.analysis.ties.get)
    ties = found.optima.tied_steps if found and found.optima and found.optima.stretches else None
    rows, columns = (range(each.start, each.stop + 1) for each in (frame.rows, frame.columns))
    ties = ties and ties.within(Viewport(rows, columns))
    path = Pen(palette.INK, 1.1, halo=True) if grey else Pen(palette.PATH, 1.3)
    if is_probability:  # the path must not hide its own pairs, nor ties pass for probable ones
        path, ties = path._replace(width=0.4, halo=False), None

    def lay_out(path_key: Key, tie_key: Key, cells: ReadableCells | None) -> Caption:
        keys = list(frame.keys(path_key))
        if ties:
            keys.insert(1, tie_key)
        if shown is PairLayer.SHORTFALL and "heatmap" in layers:
            keys.append(area_key(f"More than {number(within)} below", palette.LEFT_OUT))
        caption = Caption(context, keys, summarise(data))
        frame.lay_out(
            _bar_room(context) if "heatmap" in layers else 0,
            caption.height,
            cells.height_for if cells else None,
        )
        return caption

    cells = None
    if (
        layers & {"numbers", "arrows"}
        and not is_probability
        and len(frame.rows) * len(frame.columns) <= MAX_READABLE_CELLS
    ):
        cells = ReadableCells(context, frame, layer, ties)
        caption = lay_out(*cells.keys(), cells)
        if (lack := cells.lacking_width()) > 0:
            if len(frame.columns) <= 40:
                needed = math.ceil((context.width + lack) / POINTS_PER_MM) + 1
                context.notices.append(f"The numbers and arrows need a width of about {needed} mm.")
            cells = None
        elif not cells.has_height():
            context.notices.append("The numbers and arrows need a greater height.")
            cells = None
    if cells is None:
        caption = lay_out(line_key("", path), line_key("Tied optima", _tie_pen(0.8, grey)), None)

    sheet = frame.begin()
    port = (
        frame.viewport(context.settings.dpi / 72, _LONGEST_SIDE)
        if cells is None
        else cells.viewport
    )
    ground, levels = np.full((*port.shape, 3), 255, np.uint8), None
    if "heatmap" in layers:
        picture = _picture(context, frame, shown, port, within)
        levels = levels_of(picture) if layer is not None else (-(within or 1), 0.0)
        levels = (0.0, 1.0) if is_probability else levels
        port, ground = picture.viewport, _heat(picture, levels, context.colours, layer, within)
    if cells is not None:
        cells.tint(ground)
    elif ties and len(ties) > _MAX_TIES_AS_LINES:
        _paint_ties(ground, ties.pooled(port))
        ties = None
    _draw_ground(sheet, frame, port, ground)
    frame.draw_other_paths(sheet)
    if cells is not None:
        frame.draw_plain_path(sheet)
        cells.draw(sheet, ground)
    else:
        if ties:
            _draw_ties(sheet, frame, ties)
        if "path" in layers:
            frame.draw_path(sheet, data.displayed, path)
        frame.draw_plain_path(sheet)
    frame.finish(sheet, caption, aside=0 if cells is None else 0.3)
    if levels:
        _draw_colour_bar(sheet, frame.box, context, levels, title)
    return Drawing(1, lambda _: sheet, context.notices)


def _picture(
    context: PairContext, frame: PairFrame, layer: Layer | PairLayer, port: Viewport, within: float
) -> Picture:
    analysis, progress = context.data.analysis, context.progress

    def compute() -> list[Picture]:
        if layer is PairLayer.PROBABILITY:
            return [analysis.posterior.get(progress).picture(port)]
        if layer is PairLayer.SHORTFALL:
            return [analysis.near.get(progress).picture(port, within, progress)]
        return [
            table_picture(analysis.table.get(progress), layer, port, analysis.threads, progress)
        ]

    return frame.pictures((layer, port, within), compute)[0]


def _heat(
    picture: Picture, levels: Levels, scheme: str, layer: Layer | None, within: float
) -> NDArray[np.uint8]:
    shares = ((picture.values - levels[0]) / (levels[1] - levels[0])).clip(0, 1)
    ground: NDArray[np.uint8] = palette.heat_colours(_SHADES, scheme)[
        np.round(shares * (_SHADES - 1)).astype(np.uint8)
    ]
    if layer is None:
        ground[picture.values < np.float32(-within)] = palette.rgb(palette.LEFT_OUT)
    else:
        ground[np.isinf(picture.values)] = palette.rgb(palette.NO_ALIGNMENT)
    return ground


def _draw_ground(
    sheet: PageFigure, frame: PairFrame, port: Viewport, ground: NDArray[np.uint8]
) -> None:
    if (ground == 255).all():
        return
    if math.prod(port.shape) > _MAX_VECTOR_CELLS:
        sheet.image(ground, frame.box_of(port))
        return
    for colour in np.unique(ground.reshape(-1, 3), axis=0):
        boxes = frame.block_boxes(port, *np.nonzero((ground == colour).all(axis=2)))
        sheet.fill(boxes, palette.to_hex(*colour.tolist()), spread=0.5)


def _tie_pen(strength: float, grey: bool) -> Pen:
    if grey:
        return Pen("#707070", 0.5, halo=True)
    return Pen(palette.tie_colour(strength), 0.6 + 0.6 * strength**2)


def _draw_ties(sheet: PageFigure, frame: PairFrame, ties: TiedSteps) -> None:
    (i, j), x, y = ties.origins(), frame.across.at, frame.down.at
    steps = np.array([(x(j), y(i)), (x(ties.j), y(ties.i))]).transpose(2, 0, 1)
    strengths = np.round(palette.tie_strength(ties.share), 1)
    if sheet.greyscale:
        strengths = np.zeros_like(strengths)
    for strength in np.unique(strengths).tolist():
        sheet.stroke(steps[strengths == strength], _tie_pen(strength, sheet.greyscale))


def _paint_ties(ground: NDArray[np.uint8], shares: NDArray[np.float32]) -> None:
    colours = np.array([palette.rgb(palette.tie_colour(k / 31)) for k in range(32)], np.uint8)
    ground[shares > 0] = colours[
        np.round(palette.tie_strength(shares[shares > 0]) * 31).astype(int)
    ]


def _bar_room(context: PairContext) -> float:
    """Return the width of the colour bar.

    It is needed before the picture exists, so it comes from the largest number that any cell can
    hold.
    """
    analysis, size = context.data.analysis, context.settings.font_size
    table = analysis.table.get(context.progress)
    edges = table.last_row(), table.last_column(), table.first_column(), np.array([table.score])
    extreme = max(int(np.abs(edge).max()) for edge in edges) + 2 * table.pair.gap_open
    digits = max(len(str(extreme // table.pair.scale)), 3)
    return width_of("−" + "0" * digits, size) + 3.9 * size


def _draw_colour_bar(
    sheet: PageFigure, plot: Box, context: PairContext, levels: Levels, title: str
) -> None:
    size, (low, high) = sheet.size, levels
    bar = Box(plot.right + 0.9 * size, plot.y, 0.9 * size, min(plot.height, 26 * size))
    step = bar.height / _BAR_SHADES
    for place, colour in enumerate(
        palette.heat_colours(_BAR_SHADES, context.colours)[::-1].tolist()
    ):
        # Each shade reaches to the foot, under the next, so that no seam shows.
        top = bar.y + place * step
        sheet.fill([(bar.x, top, bar.width, bar.bottom - top)], palette.to_hex(*colour))
    sheet.frame(bar, Pen(MUTED))
    values = round_values(levels, (high - low) * 2.2 * size / bar.height)
    widest = 0.0
    for value in values:
        y = bar.bottom - (value - low) / (high - low) * bar.height
        sheet.stroke([[(bar.right, y), (bar.right + 0.3 * size, y)]], Pen(MUTED))
        sheet.write(number(value), bar.right + 0.5 * size, y, colour=MUTED)
        widest = max(widest, width_of(number(value), size))
    shown_size = min(size, size * (bar.height + 4 * size) / width_of(title, size))
    x = min(bar.right + widest + 1.4 * size, context.width - 0.75 * size)
    sheet.write(title, x, bar.y + bar.height / 2, "center", size=shown_size, turned=True)
