"""Charts of a gap's cost against its length, and of the stability map of gap costs."""

import numpy as np

from pairlens.figures import palette
from pairlens.figures.canvas import Pen
from pairlens.figures.chart import Axis, Chart, Stack
from pairlens.figures.chart_marks import Dots, Line, Mark, Patches
from pairlens.scoring.gaps import GapFunction
from pairlens.stability.polygons import Polygon
from pairlens.stability.regions import Region
from pairlens.stability.standing import Assessment

_SHADES, _MAX_POINTS = 8, 400
_BORDER = Pen(palette.DOT, 0.25)


def gap_chart(
    function: GapFunction, titles: tuple[str, str] = ("Length of the gap", "Cost")
) -> Stack:
    """Return a chart of gap cost against length, long enough to show where the function bends."""
    longest = max(50, 2 * len(function.table or ()))
    if (long_gap := function.long_gap) and long_gap[1] < function.extension:
        bend = (long_gap[0] - function.opening) / (function.extension - long_gap[1])
        longest = int(min(max(longest, 3 * bend), 10**5))
    longest = 10 if function.table and len(function.table) < 5 else longest
    lengths = np.unique(np.linspace(1, longest, _MAX_POINTS).astype(int))
    costs = function.costs(longest)[lengths] / function.scale
    across, up = Axis(titles[0], (0, longest), True), Axis(titles[1], (0, 1.1 * costs.max() or 1))
    return (Chart(across, up, (Line(lengths, costs, Pen(palette.CURVE, 1.3)),)),)


def stability_chart(seen: Assessment, pointed: Region | None = None) -> Stack:
    """Return the stability map. The more gaps a region's alignment has, the darker it is."""
    regions = seen.map.regions
    counts = np.log1p([each.gaps for each in regions])
    shades = np.rint((counts - counts.min()) / (np.ptp(counts) or 1) * (_SHADES - 1))
    marks: list[Mark] = []
    for shade, colour in enumerate(palette.heat_colours(_SHADES + 1, "Light")[1:]):
        if chosen := [each for each, own in zip(regions, shades, strict=True) if own == shade]:
            key = ""
            if shade in (0, _SHADES - 1):
                gaps = [each.gaps for each in chosen]
                key = f"Most gaps ({max(gaps)})" if shade else f"Fewest gaps ({min(gaps)})"
            outlines = [_points(each.corners) for each in chosen]
            marks.append(Patches(outlines, palette.to_hex(*colour), _BORDER, key=key))
    if seen.standing:
        outline = [_points(seen.standing.region.corners)]
        marks.append(
            Patches(outline, palette.PATH_CELL, _BORDER, key="Present region", layer="present")
        )
    if pointed:
        marks.append(Patches([_points(pointed.corners)], palette.SELECTION, Pen(palette.DOT, 0.8)))
    if best := seen.best:
        key = "Hand-made: " + ("closest" if best.shortfall else "optimal")
        marks.append(
            Patches([_points(best.corners)], None, Pen(palette.TIE_ARROW, 1.6), layer="hand")
        )
        x, y = best.nearest
        marks.append(Dots([x], [y], palette.TIE_ARROW, 3, 3, key=key, layer="hand"))
    if seen.standing:
        x, y = seen.costs
        marks.append(
            Dots([x], [y], palette.PATH_ARROW, size=2, key="Present costs", layer="present")
        )
    opening, extension = seen.map.bounds
    return (
        Chart(Axis("Gap open", (0, opening)), Axis("Gap extend", (0, extension)), tuple(marks)),
    )


def _points(polygon: Polygon) -> list[tuple[float, float]]:
    return [corner.costs for corner in polygon]
