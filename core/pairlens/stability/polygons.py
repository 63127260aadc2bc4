"""Exact convex polygons in the plane of gap open and gap extend."""

import math
from fractions import Fraction
from typing import NamedTuple


class Point(NamedTuple):
    """A gap open and a gap extend cost, as fractions over one denominator, in lowest terms.

    Plain integers are far quicker than `Fraction`.
    """

    opening: int
    extension: int
    denominator: int

    @classmethod
    def of(cls, opening: int, extension: int, denominator: int) -> "Point":
        common = math.gcd(opening, extension, denominator) * (1 if denominator > 0 else -1)
        return cls(opening // common, extension // common, denominator // common)

    @property
    def costs(self) -> tuple[float, float]:
        return self.opening / self.denominator, self.extension / self.denominator


class Plane(NamedTuple):
    """An alignment's score as a linear function of the gap costs. All fields share one scale."""

    pairs: int
    openings: int
    extensions: int

    def at(self, point: Point) -> int:
        """Return the score at a point, multiplied by the point's denominator."""
        return (
            self.pairs * point.denominator
            - self.openings * point.opening
            - self.extensions * point.extension
        )

    def minus(self, other: "Plane") -> "Plane":
        return Plane(
            self.pairs - other.pairs,
            self.openings - other.openings,
            self.extensions - other.extensions,
        )


Polygon = tuple[Point, ...]


def clipped(polygon: Polygon, plane: Plane) -> Polygon:
    """Return the part of a polygon where the plane is 0 or more: maybe a line, a point or none."""
    heights, kept = [plane.at(corner) for corner in polygon], []
    for k, (corner, height) in enumerate(zip(polygon, heights, strict=True)):
        if heights[k - 1] * height < 0:
            kept.append(
                Point.of(
                    *(
                        x * heights[k - 1] - y * height
                        for x, y in zip(corner, polygon[k - 1], strict=True)
                    )
                )
            )
        if height >= 0:
            kept.append(corner)
    return tuple(dict.fromkeys(kept))


def edges_of(polygon: Polygon) -> list[tuple[Point, Point]]:
    return list(zip(polygon, polygon[1:] + polygon[:1], strict=True))


def area_of(polygon: Polygon) -> Fraction:
    twice = (Fraction(p[0] * q[1] - p[1] * q[0], p[2] * q[2]) for p, q in edges_of(polygon))
    return abs(sum(twice, Fraction())) / 2


def nearest_on(edge: tuple[Point, Point], costs: tuple[float, float]) -> tuple[float, float]:
    start, end = (complex(*corner.costs) for corner in edge)
    along = ((complex(*costs) - start) / (end - start)).real if end != start else 0
    nearest = start + min(max(along, 0), 1) * (end - start)
    return nearest.real, nearest.imag
