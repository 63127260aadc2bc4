"""Histograms and a QQ plot of shuffled scores, and the compositions of the two sequences."""

import math

import numpy as np

from pairlens.figures import palette
from pairlens.figures.canvas import GRID, MUTED, Pen
from pairlens.figures.chart import Axis, Chart, Stack
from pairlens.figures.chart_marks import Area, Bars, Dots, Line, Mark, Rule
from pairlens.figures.scales import number, padded
from pairlens.sequences.sequence import Sequence
from pairlens.significance.gumbel import Gumbel
from pairlens.significance.significance import Significance
from pairlens.significance.verdict import describe_z

_MAX_BARS, _MAX_DOTS = 70, 150
_STANDARD = Gumbel(0, 1)


def histograms(found: Significance) -> Stack:
    """Return a histogram of each side's shuffled scores.

    An observed score so far out that it would squash the bars is left off the axis.
    """
    samples, observed = found.samples, found.samples[0].observed
    low, high = min(s.tally[0][0] for s in samples), max(s.tally[0][-1] for s in samples)
    step = min(each.step for each in samples)
    if low - (reach := max(high - low, 4 * step)) <= observed <= high + reach:
        low, high = min(low, observed), max(high, observed)
    width = step * math.ceil((high - low + step) / step / _MAX_BARS)
    first = math.floor(low / step) * step
    lefts = first - step / 2 + width * np.arange(int((high - first) / width + 1e-9) + 1)
    across = Axis("Score", padded(lefts[0], lefts[-1] + width), whole=step >= 1)
    rule = Rule(
        observed, Pen(palette.PATH, 1.2), number(observed), key="Observed score", layer="observed"
    )
    charts = []
    for side, sample in enumerate(samples):
        values, counts = sample.tally
        heights = np.bincount(((values - first) / width + 1e-9).astype(int), counts, len(lefts))
        marks: list[Mark] = [Bars(lefts, 0.92 * width, heights, palette.SIDES[side])]
        top = heights.max()
        if sample.varies:
            xs, fit = np.linspace(*across.levels, 200), sample.gumbel
            ys = (fit.below(xs + width / 2) - fit.below(xs - width / 2)) * len(sample)
            marks.append(Line(xs, ys, Pen(palette.INK, 0.8), key="Gumbel fit", layer="fit"))
            top = max(top, ys.max())
        title = f"{'AB'[side]} shuffled: {describe_z(sample)}"
        charts.append(Chart(across, Axis("Shuffles", (0, 1.15 * top), True), (*marks, rule), title))
    return tuple(charts)


def qq_plot(found: Significance) -> Stack:
    """Return a QQ plot of each side's shuffled scores, reduced by its own Gumbel fit.

    Equal scores make one dot, at their middle rank.
    """
    from scipy.special import betaincinv

    count = len(found.samples[0])
    ends = np.geomspace(1, (count + 1) / 2, 40)
    ranks = np.concatenate((ends, count + 1 - ends[-2::-1]))
    xs = _STANDARD.quantile(ranks / (count + 1))
    lows, highs = (
        _STANDARD.quantile(betaincinv(ranks, count + 1 - ranks, p)) for p in (0.025, 0.975)
    )
    marks: list[Mark] = [
        Area(xs, lows, highs, GRID, key="95 % band", layer="band"),
        Line(xs[[0, -1]], xs[[0, -1]], Pen(MUTED, 0.7), key="Gumbel fit", layer="fit"),
    ]
    low, high = lows[0], highs[-1]
    for side, sample in enumerate(found.samples):
        if sample.varies:
            values, counts = sample.tally
            middles = counts.cumsum() - (counts - 1) / 2
            x, y = _STANDARD.quantile(middles / (count + 1)), sample.gumbel.reduced(values)
            kept = np.unique(np.round((x - xs[0]) / np.ptp(xs) * _MAX_DOTS), return_index=True)[1]
            key, corners = f"{'AB'[side]} shuffled", 3 if side else 12
            marks.append(Dots(x[kept], y[kept], palette.SIDES[side], corners, key=key))
            low, high = min(low, y[0]), max(high, y[-1])
    across, up = (
        Axis("Gumbel quantile", padded(xs[0], xs[-1])),
        Axis("Reduced score", padded(low, high)),
    )
    return (Chart(across, up, tuple(marks)),)


def compositions(a: Sequence, b: Sequence) -> Stack:
    counts = [
        np.bincount(np.frombuffer(s.residues.encode(), np.uint8), minlength=128) for s in (a, b)
    ]
    letters = np.flatnonzero(counts[0] + counts[1])
    shares = [100 * each[letters] / each.sum() for each in counts]
    bars = (
        Bars(np.arange(len(letters)) + 0.4 * (k - 1), 0.4, shares[k], palette.SIDES[k], key="AB"[k])
        for k in (0, 1)
    )
    across = Axis("Residue", (-0.6, len(letters) - 0.4), names=list(map(chr, letters)))
    return (Chart(across, Axis("Per cent", (0, 1.06 * np.max(shares))), tuple(bars)),)
