"""The histogram of a search, and the plots of a population of Z-scores."""

from collections.abc import Callable

import numpy as np

from pairlens.allpairs.population import PARETO_SPAN, Population, Populations
from pairlens.databases.request import SearchResult
from pairlens.errors import FigureError
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Pen
from pairlens.figures.chart import Axis, Chart, Stack
from pairlens.figures.chart_marks import Area, Bars, Dots, Line, Mark, Rule
from pairlens.figures.scales import padded
from pairlens.significance.gumbel import Floats, share_below

_BARS, _LENGTHS = 50, 200
_FIT = Pen(palette.INK, 0.8)


def database_histogram(found: SearchResult) -> Stack:
    """Return the histogram of a search's scores, as in figure 1.9 of Comet (1998).

    The last bar holds all the higher scores.
    """
    if found.distribution is None or found.sample is None:
        raise FigureError(
            "This search has no fitted distribution: BLAST and family searches need none."
        )
    (scores, lengths), distribution = found.sample, found.distribution
    lengths = np.quantile(lengths, (np.arange(_LENGTHS) + 0.5) / _LENGTHS)
    at_zero = distribution.reduced(np.zeros(_LENGTHS), lengths)
    low, high = np.quantile(scores, 0.001), (9 - np.median(at_zero)) * distribution.scale
    width = distribution.step * max(np.ceil((high - low) / distribution.step / _BARS), 1)
    edges = (np.floor(low / distribution.step) - 0.5) * distribution.step + width * np.arange(
        max((high - low) // width, 3) + 3
    )
    counts = np.histogram(scores.clip(edges[0], edges[-1]), edges)[0] * found.records / len(scores)
    below = share_below(at_zero + edges[:, None] / distribution.scale).mean(axis=1)
    expected = np.diff(below) * found.records
    marks = (
        Bars(edges[:-2], 0.92 * width, counts[:-1], palette.CURVE),
        Line(edges[:-1] + width / 2, expected, _FIT, key="Gumbel fit", layer="fit"),
        Bars(edges[-2:-1], 0.92 * width, counts[-1:], palette.PATH, key="All higher scores"),
    )
    up = Axis("Records", (0, 1.08 * max(counts.max(), expected.max())), True)
    return (Chart(Axis("Score", padded(edges[0], edges[-1])), up, marks),)


def _sides(both: Populations) -> list[tuple[Population, str, int, str]]:
    return [
        (both.shuffled, palette.SIDES[1], 3, "Shuffled"),
        (both.real, palette.SIDES[0], 12, "Real"),
    ]


def _log_densities(both: Populations, edges: Floats, xs: Floats) -> tuple[list[Mark], Axis]:
    marks: list[Mark] = []
    low, high = 0.0, -9.0
    for each, colour, corners, key in _sides(both):
        density = each.density(edges)
        ys = np.log10(density[density > 0])
        marks.append(Dots(xs[density > 0], ys, colour, corners, key=key))
        low, high = ys.min(initial=low), ys.max(initial=high)
    return marks, Axis("Density, log₁₀", padded(low, high), True)


def _within(xs: Floats, ys: Floats, up: Axis, key: str) -> Line:
    inside = (up.levels[0] <= ys) & (ys <= up.levels[1])
    return Line(xs[inside], ys[inside], _FIT, key=key, layer="fit")


def z_density(both: Populations) -> Stack:
    edges = np.arange(-3.005, 20, 0.25)
    marks, up = _log_densities(both, edges, xs := edges[:-1] + 0.125)
    fit = _within(
        xs, np.log10(both.shuffled.distribution.density(xs).clip(min=1e-99)), up, "Gumbel fit"
    )
    return (Chart(Axis("Z-score", (-3, 20)), up, (fit, *marks)),)


def z_qq(both: Populations) -> Stack:
    """Return a QQ plot of the Z-scores, as in figure 5.14 of Comet (1998)."""
    marks: list[Mark] = []
    low, right, top = 0.0, 1.0, 1.0
    for each, colour, corners, key in _sides(both):
        xs = each.distribution.quantile(
            (each.counts.cumsum() - (each.counts - 1) / 2) / (len(each) + 1)
        )
        displayed = np.flatnonzero(each.values <= PARETO_SPAN[1])
        kept = displayed[
            np.unique(np.round(xs[displayed] * 8 + each.values[displayed] * 2), return_index=True)[
                1
            ]
        ]
        marks.append(Dots(xs[kept], each.values[kept], colour, corners, key=key))
        low, right = min(low, xs[0], each.values[0]), xs[kept].max(initial=right)
        top = each.values[kept].max(initial=max(top, right))
    line = Line([low, right], [low, right], _FIT, key="Gumbel fit", layer="fit")
    return (
        Chart(
            Axis("Gumbel quantile", padded(low, right)),
            Axis(f"Z-score, up to {PARETO_SPAN[1]}", padded(low, top)),
            (*marks, line),
        ),
    )


def by_length(both: Populations) -> Stack:
    """Plot mean score and Z-score, ± one deviation, against length (Comet, 1998, figure 5.7)."""
    cells, *columns = both.real.by_length.T
    across, charts = Axis("Product of the lengths, in thousands", (0, 1.02 * cells[-1] / 1000)), []
    for title, (mean, deviation) in (("Score", columns[:2]), ("Z-score", columns[2:])):
        low, high = mean - deviation, mean + deviation
        band = Area(cells / 1000, low, high, "#cce0f3", key="One deviation")
        marks = band, Dots(cells / 1000, mean, palette.CURVE, size=0.7, key="Mean")
        charts.append(Chart(across, Axis(title, padded(low.min(), high.max())), marks))
    return tuple(charts)


def cut_off(both: Populations) -> Stack:
    """Plot the chance of so many Z-scores over each cut-off (Comet, 1998, figure 5.12)."""
    limits = np.arange(0, 15.05, 0.1)
    marks: list[Mark] = [
        Line(
            limits,
            each.surprise(limits),
            Pen(colour, 1.1, (3, 1.5) if corners == 3 else None),
            key=key,
        )
        for each, colour, corners, key in _sides(both)
    ]
    if (found := both.real.cut_off) is not None:
        marks.append(Rule(found, Pen(palette.PATH, 0.9), key=f"Cut-off {found:g}"))
    return (Chart(Axis("Z-score", (0, 15)), Axis("Chance of so many", padded(0, 1)), tuple(marks)),)


def pareto_tail(both: Populations) -> Stack:
    """Plot the tail of the Z-scores on log-log axes (Comet, 1998, figure 5.13)."""
    edges = np.geomspace(1, 200, 40)
    marks, up = _log_densities(both, edges, np.log10(edges[1:] * edges[:-1]) / 2)
    if tail := both.real.pareto:
        xs = np.log10(np.geomspace(*PARETO_SPAN, 20))
        marks.append(
            _within(xs, np.log10(tail[1]) - (1 + tail[0]) * xs, up, f"Pareto index {tail[0]:.2f}")
        )
    marks.append(Rule(float(np.log10(PARETO_SPAN[0])), Pen(MUTED, 0.5, (3, 2)), "Z = 8"))
    return (Chart(Axis("Z-score, log₁₀", (0, 2.35)), up, tuple(marks)),)


POPULATION_CHARTS: dict[str, Callable[[Populations], Stack]] = {
    "z-density": z_density,
    "z-qq": z_qq,
    "lengths": by_length,
    "cut-off": cut_off,
    "pareto": pareto_tail,
}
