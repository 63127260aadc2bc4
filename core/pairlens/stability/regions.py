"""Splits the plane of gap costs into the regions where one alignment stays optimal.

The optimal score is the upper envelope of the alignments' planes, and so is convex. An alignment
that is optimal at every corner of a polygon is therefore optimal all over it. So each corner is
aligned at its exact, fractional costs, and a better alignment found there cuts out its own region.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.columns import EMPTY, Columns
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import solve
from pairlens.alignment.states import Cell, TiePolicy
from pairlens.errors import LimitError, ModelError, ScoringError
from pairlens.progress import Progress, part_of
from pairlens.scoring.decimals import THOUSAND, Number, to_thousandths
from pairlens.scoring.encoding import EncodedPair
from pairlens.stability.polygons import Plane, Point, Polygon, area_of, clipped

MAX_REGIONS = 10_000
WHAT = "Maps of stability"


@dataclass(frozen=True, eq=False)
class Region:
    """A convex region of gap costs, with an alignment that is optimal throughout it."""

    plane: Plane
    corners: Polygon
    starts: Cell
    steps: bytes
    """The steps of the region's first optimum under the policy. All its optima share the plane."""

    @cached_property
    def area(self) -> float:
        return float(area_of(self.corners))

    @property
    def gaps(self) -> int:
        return self.plane.openings // THOUSAND

    @property
    def gap_columns(self) -> int:
        return (self.plane.openings + self.plane.extensions) // THOUSAND


@dataclass(frozen=True, slots=True, eq=False)
class StabilityMap:
    """The plane of gap open and gap extend costs, divided into regions."""

    bounds: tuple[Number, Number]
    outline: Polygon
    regions: tuple[Region, ...]
    """The regions, the largest first."""
    runs: int
    """The number of alignments that were computed to make the map."""


def default_bounds(pair: EncodedPair) -> tuple[Number, Number]:
    """Return the default bounds: the sliders' ranges, doubled until they hold the present costs."""
    unit = pair.matrix.default_unit
    opening, extension = 30 * unit, 5 * unit
    while extension <= pair.scoring.gap_extend:
        extension *= 2
    while opening <= max(pair.scoring.gap_open, extension):
        opening *= 2
    return round(opening, 3), round(extension, 3)


def plane_of(pair: EncodedPair, columns: Columns, scored_columns: range) -> Plane:
    """Return an alignment's score as a function of the gap costs, in thousandths."""
    steps = columns.steps[scored_columns.start : scored_columns.stop].astype(np.int8)
    steps = steps[steps != EMPTY]
    openings = int(((np.diff(steps, prepend=0) != 0) & (steps != 0)).sum())
    pairs = int(columns.scores[scored_columns.start : scored_columns.stop].sum()) * (
        THOUSAND // pair.scale
    )
    return Plane(pairs, THOUSAND * openings, THOUSAND * (int(np.count_nonzero(steps)) - openings))


def unavailable_for(pair: EncodedPair) -> str:
    """Return why the pair's scoring has no map, or else ""."""
    return pair.unavailable_reason(WHAT) or pair.reason_to_need_letters(WHAT)


def map_stability(
    pair: EncodedPair,
    mode: Mode,
    bounds: tuple[Number, Number],
    policy: TiePolicy,
    threads: int | None,
    progress: Progress,
) -> StabilityMap:
    """Map the gap costs from 0 to `bounds` at which extending costs no more than opening."""
    if reason := unavailable_for(pair):
        raise ModelError(reason)
    if pair.matrix.gap_costs:
        raise ModelError(f"The gap row of {pair.matrix.name} sets the gap costs: there is no map.")
    pair = pair.plain
    outline, tiling = _outline(bounds), _Subdivision()
    waiting, tried, reported = dict.fromkeys(outline), set[Point](), 0.0
    while waiting:
        point, _ = waiting.popitem()
        if not (owners := tiling.at[point]) and tried:
            continue  # this corner has been cut off since it was queued
        tried.add(point)
        reported = max(reported, len(tried) / (len(tried) + len(waiting) + expected_runs(pair) / 4))
        share = part_of(progress, reported, reported)
        found = solve(_with_costs(pair, point), mode, policy, threads, share)[1]
        new = _region_of(pair, found, outline)
        if all(new.plane.at(point) > plane.at(point) for plane in owners):
            corners = tiling.cut_out(new, point)
            waiting |= dict.fromkeys(each for each in corners if each not in tried)
        if len(tiling.regions) > MAX_REGIONS:
            raise LimitError(f"The map has over {MAX_REGIONS:,} regions. Choose shorter ranges.")
    regions = sorted(tiling.regions.values(), key=lambda region: (-region.area, region.plane))
    return StabilityMap(bounds, outline, tuple(regions), len(tried))


def expected_runs(pair: EncodedPair) -> int:
    """Estimate how many alignments a map of unrelated proteins takes. Relatives take far fewer."""
    return 100 + 4 * round(math.sqrt(len(pair.a) * len(pair.b)))


def _outline(bounds: tuple[Number, Number]) -> Polygon:
    opening, extension = (to_thousandths(each, "A bound of the map") for each in bounds)
    if min(opening, extension) <= 0:
        raise ScoringError("The bounds of the map must be above 0.")
    corners = (0, 0), (opening, 0), (opening, extension), (0, extension)
    return clipped(tuple(Point.of(*corner, THOUSAND) for corner in corners), Plane(0, -1, 1))


def _with_costs(pair: EncodedPair, point: Point) -> EncodedPair:
    """Return the pair with the point's gap costs, scaled so that they are whole numbers."""
    exact = Point.of(point.opening * pair.scale, point.extension * pair.scale, point.denominator)
    finer = exact.denominator
    if max(pair.highest, -pair.lowest, 1) * finer >= 2**60:
        raise LimitError("These scores have too many digits for an exact map. Round the matrix.")
    (scores := pair.scores * finer).flags.writeable = False
    return replace(
        pair,
        scores=scores,
        lowest=pair.lowest * finer,
        highest=pair.highest * finer,
        gap_open=exact.opening,
        gap_extend=exact.extension,
        scale=pair.scale * finer,
    )


def _region_of(pair: EncodedPair, found: Alignment, outline: Polygon) -> Region:
    starts, steps = (found.ranges[0][0], found.ranges[1][0]), columns_of(found).steps.tobytes()
    columns = columns_of(Alignment(pair, found.mode, starts, steps, 0))
    scored_columns = (
        range(len(steps)) if found.mode is Mode.LOCAL else columns.without_free_ends(found.mode)
    )
    return Region(plane_of(pair, columns, scored_columns), outline, starts, steps)


class _Subdivision:
    """The regions so far, and those that meet at each corner."""

    def __init__(self) -> None:
        self.regions: dict[Plane, Region] = {}
        self.at: defaultdict[Point, set[Plane]] = defaultdict(set)

    def cut_out(self, new: Region, point: Point) -> Polygon:
        """Cut the new alignment's region out of the others, and return its corners.

        The search starts at a corner where it wins, and spreads to all corners where it does. Only
        the regions that meet at those can lose ground to it, or bound it.
        """
        corners, reached, seen = new.corners, list(self.at[point]), set(self.at[point])
        for plane in reached:
            region, lead = self.regions.pop(plane), new.plane.minus(plane)
            for corner in region.corners:
                self.at[corner].discard(plane)
                if lead.at(corner) > 0:
                    reached += self.at[corner] - seen
                    seen |= self.at[corner]
            corners = clipped(corners, lead)
            if len(rest := clipped(region.corners, plane.minus(new.plane))) > 2:
                self._add(replace(region, corners=rest))
        self._add(replace(new, corners=corners))
        return corners

    def _add(self, region: Region) -> None:
        self.regions[region.plane] = region
        for corner in region.corners:
            self.at[corner].add(region.plane)
