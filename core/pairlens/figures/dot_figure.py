"""The dot plot."""

from functools import partial

import numpy as np

from pairlens.databases.heuristics import HEURISTICS
from pairlens.databases.stages import trace_stages
from pairlens.dotplot.dots import DotPlot, dots_of, strand_pictures
from pairlens.dotplot.thresholds import suggest_threshold, suggest_window
from pairlens.figures import palette
from pairlens.figures.canvas import Pen
from pairlens.figures.captions import Caption, area_key, line_key, summarise
from pairlens.figures.context import Drawing, PairContext
from pairlens.figures.pair_frame import PairFrame
from pairlens.figures.scales import number

_DOTS_PER_POINT = 3  # a smaller one would not print
_LONGEST_SIDE = 4096
_MAX_VECTOR_DOTS = 50_000


def draw(context: PairContext) -> Drawing:
    data, grey = context.data, context.settings.greyscale
    pair, view = data.analysis.pair.plain, data.view
    window = suggest_window(pair) if view.dot_window is None else view.dot_window
    strands = (False, True) if "other-strand" in context.layers else (False,)
    plots = [DotPlot(pair, window, other_strand=other) for other in strands]
    threshold = (
        suggest_threshold(pair, window) if view.dot_threshold is None else view.dot_threshold
    )
    inks = [palette.DOT, "#909090" if grey else palette.OTHER_STRAND][: len(plots)]
    # The path is wide and faint, and lies under the dots.
    under = Pen(palette.blend(palette.PATH, palette.PAPER, 0.62 if grey else 0.5), 2.6)

    frame = PairFrame(context, first_cell=1)
    rule = f"Window of {window} scoring {number(threshold)} or more"
    keys = [
        area_key(*each) for each in zip((rule, "The same on the other strand"), inks, strict=False)
    ]
    summary = summarise(data) if "path" in context.layers else f"Scored with {pair.matrix.name}."
    pens = [Pen(*each) for each in palette.STAGES]
    tried = (context.optional(name, partial(trace_stages, pair, name)) for name in HEURISTICS)
    traced = [each for each in tried if each]
    stages = [each for found in traced for each in zip(found.stages, pens, strict=True)]
    keys += [line_key(stage.name, pen) for stage, pen in stages]
    summary = " ".join([summary, *(found.summary for found in traced)])
    caption = Caption(context, [*keys, *frame.keys(line_key("", under))], summary)
    frame.lay_out(0, caption.height)
    asked = frame.viewport(_DOTS_PER_POINT, _LONGEST_SIDE)
    pictures = frame.pictures(
        (window, strands, asked),
        lambda: strand_pictures(plots, asked, data.analysis.threads, context.progress),
    )
    port, dots = pictures[0].viewport, dots_of(np.stack([p.values for p in pictures]), threshold)

    sheet = frame.begin()
    as_image = np.count_nonzero(dots) > _MAX_VECTOR_DOTS
    if as_image:
        colours = np.array([palette.rgb(each) for each in (palette.PAPER, *inks)], np.uint8)
        sheet.image(colours[dots], frame.box_of(port))
    frame.draw_other_paths(sheet)
    if "path" in context.layers:
        frame.draw_path(sheet, data.displayed, under._replace(width=1) if as_image else under)
    frame.draw_plain_path(sheet)
    for strand, ink in enumerate([] if as_image else inks, 1):
        sheet.fill(frame.block_boxes(port, *np.nonzero(dots == strand)), ink, spread=0.25)
    for stage, pen in stages:
        i, j, length = stage.segments.T
        xs, ys = (
            scale.at(np.array([k, k + length]) + 0.5)
            for scale, k in ((frame.across, j), (frame.down, i))
        )
        sheet.stroke(np.stack((xs.T, ys.T), axis=2), pen)
    frame.finish(sheet, caption)
    return Drawing(1, lambda _: sheet, context.notices)
