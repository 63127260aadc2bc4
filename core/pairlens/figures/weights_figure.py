"""Aligned motifs and the score against the weight."""

import numpy as np

from pairlens.errors import FigureError
from pairlens.figures import palette
from pairlens.figures.captions import EDGE, Caption, describe_scoring, line_key
from pairlens.figures.chart import Axis, Chart
from pairlens.figures.fonts import width_of
from pairlens.figures.kinds import Drawing, Request
from pairlens.figures.scales import number, padded
from pairlens.figures.sheet import MUTED, POINTS_PER_MM, Box, Pen, Sheet

_CURVE, _MOST = Pen(palette.CURVE, 1.3), Pen(MUTED, 0.7, (4, 3))


def draw(request: Request) -> Drawing:
    scene, size = request.scene, request.settings.font_size
    curve, present = scene.findings.curve.get(request.progress), scene.findings.weighting.weight
    marker = Pen(palette.PATH, 0.9, (1, 1.5) if request.settings.greyscale else None)
    keys = [line_key(f"The most that could be aligned: {curve.most}", _MOST)] * (
        "most" in request.layers
    )
    keys += [line_key(f"Weight in use: {number(present)}", marker)] * ("weight" in request.layers)
    a, b = scene.shown.alignment.sequences
    caption = Caption(
        request, keys, f"{a.id} against {b.id}. {describe_scoring(scene.shown.alignment)}"
    )

    across = Axis(
        "Bonus added" if curve.additive else "Weight", (curve.weights[0], curve.weights[-1])
    )
    ups = (
        Axis("Motifs aligned", padded(0, max(curve.most, 1)), whole=True),
        Axis("Score", padded(curve.scores[0], curve.scores[-1])),
    )
    left = EDGE + 2 * size + max(each.room_for_numbers(size) for each in ups)
    width = request.width - left - EDGE - across.room_for_numbers(size) / 2
    around = 2 * EDGE + 4.7 * size + caption.height
    least = width_of(ups[0].title, size)
    asked = request.settings.height
    height = max(0.36 * width, least) if asked is None else (asked * POINTS_PER_MM - around) / 2
    if width < 8 * size or height < least:
        raise FigureError(
            "The labels leave the plot no room. Choose a larger size or a smaller font."
        )

    sheet, top = Sheet(request.width, request.settings), EDGE + size / 2
    counts, scores = (
        Chart(Box(left, top + k * (height + 1.2 * size), width, height), across, up)
        for k, up in enumerate(ups)
    )
    for chart in (counts, scores):
        chart.draw_axes(sheet, EDGE + size / 2, numbered=chart is scores)
        if "weight" in request.layers:
            chart.draw_line(sheet, [present] * 2, chart.up.levels, marker)
    if "most" in request.layers:
        counts.draw_line(sheet, across.levels, [curve.most] * 2, _MOST)
    counts.draw_line(
        sheet, np.repeat(curve.weights, 2)[1:], np.repeat(curve.aligned, 2)[:-1], _CURVE
    )
    scores.draw_line(sheet, curve.weights, curve.scores, _CURVE)
    caption.draw(sheet, scores.box.bottom + 3 * size)
    sheet.set_height(2 * height + around)
    return Drawing(1, lambda _: sheet, request.notices)
