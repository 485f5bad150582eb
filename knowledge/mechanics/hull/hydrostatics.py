"""A hull afloat, upright and on an even keel, measured on its triangles.

Volume and its moments are surface integrals of y, to which the waterplane, the centreplane and an
open transom add nothing. The same volume from z is a check on the surfaces.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from facts.errors import InputError
from knowledge.mechanics.hull.fitting import PointMap
from knowledge.mechanics.hull.skin import Skin
from knowledge.mechanics.hull.stem import Neck, neck_of
from knowledge.mechanics.hull.survey import LeftOut
from knowledge.mechanics.hull.triangles import Cuts, X, Y, Z, area_vectors, below, cuts
from knowledge.mechanics.ndarrays import Floats, sum_by

_STATIONS = 160
# Shares of the waterline's length from its ends. They are our own choices.
_ENTRANCE_CHORD = (0.01, 0.05)
_TRANSOM_AT = 0.002
# A section that is deeper than so many of its breadths is a sternpost or a skeg, and no transom.
_DEEPEST_TRANSOM = 2
# Of the length: what rounding leaves between a waterline and a deck that is meant to lie in it.
_HAIR = 1e-6


class Hydrostatics(NamedTuple):
    """Of the whole ship. Heights are from the keel; coefficients are on the waterline's sizes."""

    volume_m3: float
    wetted_area_m2: float
    lcb_m: float
    kb_m: float
    waterplane_area_m2: float
    lcf_m: float
    waterline_length_m: float
    waterline_breadth_m: float
    draught_m: float
    block_coefficient: float
    prismatic_coefficient: float
    midship_coefficient: float
    waterplane_coefficient: float
    entrance_angle_deg: float
    bulb_area_m2: float
    bulb_height_m: float
    transom_area_m2: float


class Integrals(NamedTuple):
    area: float
    volume_by_y: float
    volume_by_z: float
    moment_in_x: float
    moment_in_z: float
    waterplane: float
    waterplane_moment: float


def _integrals(wetted: Floats, waterline_m: float) -> Floats:
    vectors, (x, y, z) = area_vectors(wetted), wetted.sum(axis=0) / 3
    # The mean of a product of two coordinates over a triangle is exact in its corners.
    xy, zy = (
        ((wetted[:, a] * wetted[:, Y]).sum(axis=0) + 9 * c * y) / 12 for a, c in ((X, x), (Z, z))
    )
    _, across, up = vectors
    terms = (
        np.sqrt((vectors**2).sum(axis=0)),
        y * across,
        (z - waterline_m) * up,
        xy * across,
        zy * across,
        -up,
        -x * up,
    )
    return np.array([term.sum() for term in terms])


def _half_breadth_m(starts: Floats, ends: Floats, x_m: float) -> float:
    """Of what a waterline's segments enclose at an x; of one hull, where there are several."""
    crosses = (starts[X] < x_m) != (ends[X] < x_m)
    (x, y, _), (dx, dy, _) = starts[:, crosses], (ends - starts)[:, crosses]
    return abs(float(np.sign(dx) @ (y + dy * (x_m - x) / dx))) / max(len(x), 1)


@dataclass(frozen=True, eq=False)
class Afloat:
    """In the file's axes. `forward` is 1 if the bow is towards +x, and else -1."""

    skin: Skin
    waterline_m: float
    forward: int

    def moved(self, mapping: PointMap) -> "Afloat":
        return replace(self, skin=self.skin.moved(mapping))

    @cached_property
    def wetted(self) -> Floats:
        return self._under_water(self.skin.corners)

    @property
    def left_out(self) -> dict[int, LeftOut]:
        """The patches that reach under water and are no part of the shell."""
        surplus = self.skin.survey.left_out.items()
        return {patch: each for patch, each in surplus if each.lowest_m < self.waterline_m}

    @cached_property
    def waterline(self) -> Floats:
        """Its points, by coordinate. It is taken a hair low, for a model that ends there."""
        level = np.array([self.waterline_m - _HAIR * self.skin.length])
        cut = cuts(self.wetted, Z, level)
        if not cut.plane.size or not np.ptp(cut.start[:2], axis=1).all():
            raise InputError(
                f"no surface of the hull crosses z = {self.waterline_m:g} m", name="waterline_m"
            )
        return np.concatenate([cut.start, cut.end], axis=1)

    @cached_property
    def ends_m(self) -> tuple[float, float]:
        """The x of the waterline's aft end, and of its fore end."""
        least, most = float(self.waterline[X].min()), float(self.waterline[X].max())
        return (least, most) if self.forward > 0 else (most, least)

    @property
    def length_m(self) -> float:
        return abs(self.ends_m[1] - self.ends_m[0])

    @property
    def breadth_m(self) -> float:
        return 2 * float(abs(self.waterline[Y]).max())

    def x_at(self, share: float) -> float:
        """So far along the waterline from aft."""
        return self.ends_m[0] + share * (self.ends_m[1] - self.ends_m[0])

    @cached_property
    def keel_m(self) -> float:
        """The lowest z in the middle third of the length, which leaves out a sonar dome."""
        amidships = abs(self.wetted[:, X] - self.x_at(0.5)) < self.length_m / 6
        return float(self.wetted[:, Z][amidships if amidships.any() else ...].min())

    @property
    def draught_m(self) -> float:
        return self.waterline_m - self.keel_m

    @cached_property
    def widest_x_m(self) -> float:
        """The middle of the waterline's widest stretch."""
        x = self.waterline[X, abs(self.waterline[Y]) > 0.998 * self.breadth_m / 2]
        return float(x.min() + x.max()) / 2

    @cached_property
    def deepest_x_m(self) -> float:
        """The middle of the keel's deepest stretch."""
        x = self.wetted[:, X][abs(self.wetted[:, Z] - self.keel_m) < 0.002 * self.draught_m]
        return float(x.min() + x.max()) / 2

    @cached_property
    def area_curve(self) -> tuple[Floats, Floats]:
        """Stations at the middles of equal lengths of the wetted hull, and their areas."""
        edges = np.linspace(self.wetted[:, X].min(), self.wetted[:, X].max(), _STATIONS + 1)
        stations = (edges[1:] + edges[:-1]) / 2
        return stations, self._areas(cuts(self.wetted, X, stations), _STATIONS)

    def section_at(self, x_m: float) -> tuple[float, float, float]:
        """Its wetted area, the z of that area's centre, and the breadth of its waterplane."""
        cut = cuts(self.wetted, X, np.array([x_m]))
        area = float(self._areas(cut, 1)[0])
        if area <= 1e-9 * self.length_m**2:
            return 0.0, self.keel_m, 0.0
        moment = float(self._areas(cut, 1, (cut.start[Z] + cut.end[Z]) / 2)[0])
        return area, moment / area, self.sides * abs(float((cut.end[Y] - cut.start[Y]).sum()))

    @cached_property
    def neck(self) -> Neck | None:
        return neck_of(self.skin.corners, self.forward)

    @property
    def stem_x_m(self) -> float:
        """The waterline's fore end, short of a bulb that breaks the surface."""
        if not self.neck or self.neck.z_m <= self.waterline_m:
            return self.ends_m[1]
        return min(self.ends_m[1], self.neck.x_m, key=lambda x: self.forward * x)

    @property
    def entrance_angle_deg(self) -> float:
        """A waterline that runs along a bulb tells nothing, so it is read at the neck above."""
        if self.neck and self.neck.z_m > self.waterline_m:
            return replace(self, waterline_m=self.neck.z_m)._entrance_deg()
        return self._entrance_deg()

    @property
    def transom_area_m2(self) -> float:
        area_m2, _, breadth_m = self.section_at(self.x_at(_TRANSOM_AT))
        return min(area_m2, _DEEPEST_TRANSOM * breadth_m**2)

    @cached_property
    def integrals(self) -> Integrals:
        """Chords lose by the square of their length, so two meshes give the limit (Richardson)."""
        fine = _integrals(self.wetted, self.waterline_m)
        if self.skin.coarse:
            coarse = self._under_water(self.skin.coarse.corners)
            fine += (fine - _integrals(coarse, self.waterline_m)) / 3
        return Integrals(*(self.sides * fine).tolist())

    @cached_property
    def hydrostatics(self) -> Hydrostatics:
        sums = self.integrals
        volume, waterplane = sums.volume_by_y, sums.waterplane
        length, breadth, draught = self.length_m, self.breadth_m, self.draught_m
        greatest = float(self.area_curve[1].max())
        if min(volume / length, waterplane, greatest) <= 1e-9 * length**2:
            cause = f"the surfaces enclose no volume under z = {self.waterline_m:g} m"
            raise InputError(f"{cause}; x must run along the hull and z up", name="waterline_m")
        bulb_area, bulb_z, _ = self.section_at(self.stem_x_m + self.forward * _HAIR * length)
        return Hydrostatics(
            volume_m3=volume,
            wetted_area_m2=sums.area,
            lcb_m=sums.moment_in_x / volume,
            kb_m=sums.moment_in_z / volume - self.keel_m,
            waterplane_area_m2=waterplane,
            lcf_m=sums.waterplane_moment / waterplane,
            waterline_length_m=length,
            waterline_breadth_m=breadth,
            draught_m=draught,
            block_coefficient=volume / (length * breadth * draught),
            prismatic_coefficient=volume / (length * greatest),
            midship_coefficient=greatest / (breadth * draught),
            waterplane_coefficient=waterplane / (length * breadth),
            entrance_angle_deg=self.entrance_angle_deg,
            bulb_area_m2=bulb_area,
            bulb_height_m=bulb_z - self.keel_m,
            transom_area_m2=self.transom_area_m2,
        )

    @property
    def lcb_percent(self) -> float:
        """Of the waterline's length, forward of its middle."""
        return 100 * self.forward * (self.hydrostatics.lcb_m - self.x_at(0.5)) / self.length_m

    @property
    def sides(self) -> int:
        return 2 if self.skin.is_half else 1

    def _under_water(self, corners: Floats) -> Floats:
        """A deck, a lid or a flat that lies in the waterplane is dry."""
        is_lid = (abs(corners[:, Z] - self.waterline_m) < _HAIR * self.skin.length).all(axis=0)
        return below(corners[..., ~is_lid] if is_lid.any() else corners, self.waterline_m)

    def _entrance_deg(self) -> float:
        """That of a chord. A blunt bow may be parallel there, and gets half that from the stem."""
        starts, ends = np.split(self.waterline, 2, axis=1)
        near, far = (
            _half_breadth_m(starts, ends, self.x_at(1 - share)) / self.length_m
            for share in _ENTRANCE_CHORD
        )
        of_chord = math.atan2(far - near, np.ptp(_ENTRANCE_CHORD))
        return math.degrees(max(of_chord, math.atan2(far, _ENTRANCE_CHORD[1]) / 2))

    def _areas(self, cut: Cuts, count: int, lever: Floats | float = 1) -> Floats:
        strips = (cut.start[Y] + cut.end[Y]) / 2 * (cut.end[Z] - cut.start[Z])
        return self.sides * sum_by(cut.plane, lever * strips, count)

    def __str__(self) -> str:
        return f"{self.integrals.volume_by_y:,.6g} m³ under z = {self.waterline_m:g} m"
