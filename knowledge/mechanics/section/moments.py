"""Area and its moments, summed over thin plates and stiffeners."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.profile import Profile


class Properties(NamedTuple):
    """The bending properties of a whole section, about its centroid."""

    area_m2: float
    centroid_y_m: float
    neutral_axis_m: float
    inertia_m4: float
    inertia_horizontal_m4: float
    inertia_product_m4: float


class Moments(NamedTuple):
    """The integrals of 1, y, z, y², z² and yz over an area, in metres."""

    area: float = 0.0
    y: float = 0.0
    z: float = 0.0
    yy: float = 0.0
    zz: float = 0.0
    yz: float = 0.0

    def times(self, factor: float) -> "Moments":
        return Moments(*(factor * each for each in self))

    def with_mirror_image(self) -> "Moments":
        return Moments(2 * self.area, 0.0, 2 * self.z, 2 * self.yy, 2 * self.zz, 0.0)

    def about_centroid(self) -> Properties:
        y, z = self.y / self.area, self.z / self.area
        return Properties(
            self.area, y, z, self.zz - z * self.z, self.yy - y * self.y, self.yz - y * self.z
        )


def total(parts: Iterable[Moments]) -> Moments:
    return Moments(*map(sum, zip(*parts, strict=True)))


def of_line(start: Point, end: Point, thickness_m: float) -> Moments:
    length = math.dist(start, end)
    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    along = ((end[0] - start[0]) / length, (end[1] - start[1]) / length)
    return _of_bar(length * thickness_m, middle, along, thickness_m * length**3 / 12)


class Feet(NamedTuple):
    """Sums over a row of longitudinals, from which their moments follow for any profile.

    A unit area at a reach r along each web has `at_foot + r by_reach + r² by_square`.
    """

    at_foot: Moments
    by_reach: Moments
    by_square: Moments

    @classmethod
    def of(cls, feet: Iterable[tuple[Point, Point, float]]) -> "Feet":
        """From each one's foot, the direction of its web, and the share of it that counts."""
        terms = (
            (
                *(n, n * y, n * z, n * y * y, n * z * z, n * y * z),
                *(0, n * u, n * v, 2 * n * y * u, 2 * n * z * v, n * (y * v + z * u)),
                *(0, 0, 0, n * u * u, n * v * v, n * u * v),
            )
            for (y, z), (u, v), n in feet
        )
        sums = list(map(sum, zip(*terms, strict=True)))
        return cls(Moments(*sums[:6]), Moments(*sums[6:12]), Moments(*sums[12:]))

    def moments(self, profile: Profile, plate_mm: float) -> Moments:
        area, reach = profile.area_cm2 / 1e4, (plate_mm / 2 + profile.centroid_mm) / 1e3
        first, second = area * reach, area * reach**2 + profile.inertia_cm4 / 1e8
        return Moments(*(area * a + first * b + second * c for a, b, c in zip(*self, strict=True)))


def across(direction: Point, own_inertia: float) -> Moments:
    """What `of_line` and `Feet` leave out: the spread at right angles to a direction."""
    return _of_bar(0, (0, 0), (-direction[1], direction[0]), own_inertia)


def _of_bar(area: float, centre: Point, along: Point, own_inertia: float) -> Moments:
    """An area that is spread along one direction only."""
    (y, z), (dy, dz) = centre, along
    return Moments(
        area,
        area * y,
        area * z,
        area * y * y + own_inertia * dy * dy,
        area * z * z + own_inertia * dz * dz,
        area * y * z + own_inertia * dy * dz,
    )
