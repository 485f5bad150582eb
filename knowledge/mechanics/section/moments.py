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


def of_stiffener(profile: Profile, centroid: Point, direction: Point, share: float) -> Moments:
    area, inertia = share * profile.area_cm2 / 1e4, share * profile.inertia_cm4 / 1e8
    return _of_bar(area, centroid, direction, inertia)


def across(direction: Point, own_inertia: float) -> Moments:
    """What `of_line` and `of_stiffener` leave out: the spread at right angles to a direction."""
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
