"""Locates the present gap costs and an alignment on a stability map."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import Columns
from pairlens.alignment.states import Step
from pairlens.scoring.decimals import THOUSAND, Number, to_number
from pairlens.scoring.encoding import EncodedPair
from pairlens.stability.polygons import (
    Plane,
    Point,
    Polygon,
    area_of,
    clipped,
    edges_of,
    nearest_on,
)
from pairlens.stability.regions import Region, StabilityMap, plane_of

Costs = tuple[float, float]


@dataclass(frozen=True, slots=True, eq=False)
class RegionStats:
    """The region that holds some gap costs, with its size and their distance from its border."""

    region: Region
    share: float
    """The region's share of the map's area."""
    distance: float | None
    """The distance to the nearest border with another region; None if there is no other."""


@dataclass(frozen=True, slots=True, eq=False)
class BestCosts:
    """The gap costs under which an alignment falls least short of the optimum."""

    corners: Polygon
    shortfall: float
    nearest: Costs
    """The point among those costs that is nearest to the present ones."""


def point_at(costs: Costs) -> Point:
    return Point.of(round(costs[0] * THOUSAND), round(costs[1] * THOUSAND), THOUSAND)


def region_at(found: StabilityMap, costs: Costs, plane: Plane | None = None) -> Region | None:
    """Return the region that holds these costs. On a border, the region of `plane` is preferred."""
    opening, extension = costs
    if not (0 <= extension <= min(opening, found.bounds[1]) and opening <= found.bounds[0]):
        return None
    point = point_at(costs)
    return max(found.regions, key=lambda each: (each.plane.at(point), each.plane == plane))


def standing_at(
    found: StabilityMap, costs: Costs, plane: Plane | None = None
) -> RegionStats | None:
    if (region := region_at(found, costs, plane)) is None:
        return None

    def is_rim(edge: tuple[Point, Point]) -> bool:
        return any(all(_in_line(*rim, end) for end in edge) for rim in edges_of(found.outline))

    borders = (edge for edge in edges_of(region.corners) if not is_rim(edge))
    distance = min((math.dist(costs, nearest_on(edge, costs)) for edge in borders), default=None)
    share = region.area / float(area_of(found.outline))
    return RegionStats(region, share, distance and round(distance, 9))


def _in_line(p: Point, q: Point, r: Point) -> bool:
    return not sum(p[k] * (q[k - 2] * r[k - 1] - q[k - 1] * r[k - 2]) for k in range(3))


def costs_inside(found: StabilityMap, region: Region, near: Costs) -> tuple[Number, Number] | None:
    """Return costs inside a region, with as few decimals as possible.

    Return None if it is too thin to hold any with three decimals.
    """
    middle = np.mean([corner.costs for corner in region.corners], axis=0).tolist()
    for places in range(4):
        for opening, extension in (near, middle):
            costs = round(opening, places), round(extension, places)
            standing = standing_at(found, costs)
            if (
                standing
                and standing.region is region
                and standing.distance != 0
                and (places or math.dist(costs, near) < 0.3)
            ):
                return to_number(round(costs[0] * THOUSAND)), to_number(round(costs[1] * THOUSAND))
    return None


def best_costs(found: StabilityMap, plane: Plane, present: Costs) -> BestCosts:
    """Find the costs under which an alignment comes closest to the optimum.

    The shortfall is convex, and linear in each region, so it is least at a corner of a region.
    """
    least = min(
        Fraction(region.plane.minus(plane).at(corner), corner.denominator)
        for region in found.regions
        for corner in region.corners
    )
    corners = found.outline
    for region in found.regions:
        lead = Plane(*(each * least.denominator for each in plane.minus(region.plane)))
        corners = clipped(corners, lead._replace(pairs=lead.pairs + least.numerator))
    nearest = min(
        (nearest_on(edge, present) for edge in edges_of(corners)),
        key=lambda each: math.dist(each, present),
    )
    here = region_at(found, present)
    if (
        here
        and Fraction(here.plane.minus(plane).at(point := point_at(present)), point.denominator)
        == least
    ):
        nearest = present
    return BestCosts(corners, float(least / THOUSAND), nearest)


def survival(found: StabilityMap, columns: Columns, plane: Plane | None) -> NDArray[np.float64]:
    """Return, for each column, the share of the map's area whose alignment makes that pair.

    It is exactly 1 if all do, and NaN at a gap. In the region of `plane`, these columns stand in
    for any alignment that ties with them.
    """
    paired = np.flatnonzero(columns.steps == Step.PAIR)
    (rows, across), lost = columns.path[:, paired + 1], np.zeros(len(paired))
    for region in (each for each in found.regions if each.plane != plane):
        steps = np.frombuffer(region.steps, np.uint8)
        i, j = (
            (start + np.cumsum(steps != gap))[steps == Step.PAIR]
            for start, gap in zip(region.starts, (Step.GAP_IN_A, Step.GAP_IN_B), strict=True)
        )
        partners = np.zeros(max(rows.max(initial=0), i.max(initial=0)) + 1, np.int64)
        partners[i] = j
        lost += region.area * (partners[rows] != across)
    shares = np.full(len(columns), np.nan)
    shares[paired] = (1 - lost / float(area_of(found.outline))).clip(min=0)
    return shares


@dataclass(frozen=True, slots=True, eq=False)
class Assessment:
    """How stable one alignment is on a map, at the present gap costs."""

    map: StabilityMap
    costs: Costs
    standing: RegionStats | None
    survival: NDArray[np.float64]
    best: BestCosts | None
    """Set only for an alignment that was edited by hand."""

    def describe(self) -> str:
        count, standing = len(self.map.regions), self.standing
        said = [
            f"The map has {count:,} regions."
            if count > 1
            else "One alignment is optimal at all these costs."
        ]
        if standing and standing.distance is not None:
            where = (
                f"are {standing.distance:.3g} from the nearest border"
                if standing.distance
                else "lie on a border"
            )
            said.append(
                f"The present costs {where}, in a region of area {standing.region.area:.3g} "
                f"({100 * standing.share:.3g} % of the map)."
            )
        pairs = self.survival[~np.isnan(self.survival)]
        said.append(
            f"Of the {len(pairs):,} aligned pairs of residues, {(pairs >= 0.9).sum():,} stay "
            f"aligned over at least 90 % of the map, and {(pairs == 1).sum():,} over all of it."
        )
        if (best := self.best) is not None:
            at = "open {:.4g}, extend {:.4g}".format(*best.nearest)
            said.append(
                f"The hand-made alignment is never optimal here. "
                f"It comes within {best.shortfall:.4g} at {at}."
                if best.shortfall
                else f"The hand-made alignment is optimal at {at}."
            )
        return " ".join(said)


def assess(
    found: StabilityMap,
    pair: EncodedPair,
    columns: Columns,
    scored_columns: range,
    *,
    by_hand: bool,
) -> Assessment:
    plane, costs = (
        plane_of(pair, columns, scored_columns),
        (pair.scoring.gap_open, pair.scoring.gap_extend),
    )
    # An edited alignment may tie with a region's alignment and still differ from it.
    shares = survival(found, columns, None if by_hand else plane)
    shares[: scored_columns.start] = shares[scored_columns.stop :] = np.nan
    best = best_costs(found, plane, costs) if by_hand else None
    return Assessment(found, costs, standing_at(found, costs, plane), shares, best)
