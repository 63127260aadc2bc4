"""Charts of the number of aligned motifs, and of the score, against the motif weight."""

import numpy as np

from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Pen
from pairlens.figures.chart import Axis, Chart, Stack
from pairlens.figures.chart_marks import Line, Rule
from pairlens.figures.scales import number, padded
from pairlens.weighting.sweep import Curve

_CURVE, _MOST = Pen(palette.CURVE, 1.3), Pen(MUTED, 0.7, (4, 3))


def weight_charts(curve: Curve, present: float) -> Stack:
    ends = curve.weights[0], curve.weights[-1]
    across = Axis("Bonus added" if curve.additive else "Weight", ends)
    in_use = Rule(
        present, Pen(palette.PATH, 0.9), key=f"Weight in use: {number(present)}", layer="weight"
    )
    key = f"The most that could be aligned: {curve.most}"
    most = Line(ends, [curve.most] * 2, _MOST, key=key, layer="most")
    aligned = Line(np.repeat(curve.weights, 2)[1:], np.repeat(curve.aligned, 2)[:-1], _CURVE)
    scores = Line(curve.weights, curve.scores, _CURVE)
    return (
        Chart(
            across,
            Axis("Motifs aligned", padded(0, max(curve.most, 1)), whole=True),
            (in_use, most, aligned),
        ),
        Chart(across, Axis("Score", padded(curve.scores[0], curve.scores[-1])), (in_use, scores)),
    )
