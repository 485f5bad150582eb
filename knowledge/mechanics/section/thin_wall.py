"""Shear flow, torsion and warping of any thin-walled section, open or of many cells.

The unknown is the warping of each node. Flow is thickness times its slope along a plate, so it
closes around every cell by itself, and no cell has to be found or cut. Linear elements give the
exact nodal values. Longitudinals are areas at their feet, and carry no shear, except
on a lone panel, whose longitudinals are analysed as plates.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from knowledge.mechanics.ndarrays import Floats, cross, sum_by
from knowledge.mechanics.section.geometry import Point, between
from knowledge.mechanics.section.lone_panel import unfolded
from knowledge.mechanics.section.mesh import Mesh, mesh_of
from knowledge.mechanics.section.model import Plate, Section


@dataclass(frozen=True, eq=False)
class ThinWall:
    """Flows are positive along a segment, for a unit force upward or a unit anticlockwise torque.

    `shear_flow_1_m` holds each segment's start, middle and end; `peak_flow_1_m` its greatest size.
    """

    section: Section
    mesh: Mesh
    shear_flow_1_m: Floats
    peak_flow_1_m: Floats
    torsion_flow_1_m2: Floats
    torsion_constant_m4: float
    shear_centre_m: Point
    warping_m2: Floats
    warping_constant_m6: float

    @cached_property
    def _stretches(self) -> dict[Plate, list[tuple[float, float, float]]]:
        found: dict[Plate, list[tuple[float, float, float]]] = {p: [] for p in self.section.plates}
        columns = (self.mesh.along_m.mean(axis=1), self.peak_flow_1_m, abs(self.torsion_flow_1_m2))
        rows = np.column_stack([self.mesh.plate, *columns])[~self.mesh.mirrored]
        for index, middle_m, shear, torsion in rows.tolist():
            found[self.section.plates[int(index)]].append((middle_m, shear, torsion))
        return found

    @cached_property
    def _points(self) -> dict[Plate, list[tuple[Point, float]]]:
        found: dict[Plate, list[tuple[Point, float]]] = {plate: [] for plate in self.section.plates}
        port = ~self.mesh.mirrored
        columns = (self.mesh.plate[port], self.mesh.lines_m[port], self.shear_flow_1_m[port])
        for index, (start, end), flows in zip(*(each.tolist() for each in columns), strict=True):
            points = (between(start, end, share) for share in (0, 0.5, 1))
            found[self.section.plates[index]] += zip(points, flows, strict=True)
        return found

    def points_of(self, plate: Plate) -> list[tuple[Point, float]]:
        """The ends and middle of each segment of a plate, with the shear flow there."""
        return self._points[plate]

    def flows_in(self, plate: Plate) -> list[tuple[float, float, float]]:
        """For each segment of a plate: its middle, its peak shear flow and its torsion flow."""
        return self._stretches[plate]


@lru_cache(maxsize=32)
def analyse(section: Section) -> ThinWall:
    is_a_line = section.is_lone_panel and not any(plate.stiffeners for plate in section.plates)
    section = unfolded(section) if section.is_lone_panel else section
    mesh = mesh_of(section)
    (start, end), lengths, count = mesh.ends.T, mesh.lengths_m, len(mesh.nodes_m)
    thickness_mm, effectiveness = np.array(
        [(p.thickness_mm, p.effectiveness) for p in section.plates]
    ).T
    lump_cm2 = np.array(
        [share * p.profile.area_cm2 for p in section.plates if p.profile for *_, share in p.feet]
    )
    thickness = thickness_mm[mesh.plate] / 1e3
    areas = thickness * effectiveness[mesh.plate] * lengths
    lumps = sum_by(mesh.feet, lump_cm2[mesh.foot_index] / 1e4, count)

    def weighted(field: Floats) -> Floats:
        """The integral of a field over the area, shared out to the nodes."""
        a, b = areas * field[start] / 6, areas * field[end] / 6
        return sum_by(start, 2 * a + b, count) + sum_by(end, a + 2 * b, count) + lumps * field

    shares = weighted(np.ones(count))
    centroid = shares @ mesh.nodes_m / shares.sum()
    points = mesh.nodes_m - centroid
    moments = np.array([weighted(axis) for axis in points.T])
    inertia = moments @ points
    compliance = _along_the_line(inertia) if is_a_line else np.linalg.inv(inertia)

    stress_rate = points @ compliance[:, 1]
    swept, stiffness = cross(points[start], points[end]), thickness / lengths
    twisting = sum_by(end, stiffness * swept, count) - sum_by(start, stiffness * swept, count)
    sheared, warping = mesh.chains.potentials(
        stiffness, np.array([weighted(stress_rate), twisting])
    )

    slip = swept - (warping[end] - warping[start])
    torsion_constant = stiffness @ slip**2 + lengths @ thickness**3 / 3
    tilt = compliance @ (moments @ warping)
    warping = warping - points @ tilt - shares @ warping / shares.sum()
    centre = centroid + np.array([tilt[1], -tilt[0]])
    if is_a_line:  # Across the line, each plate takes shear as it resists bending.
        centre = np.average(mesh.lines_m.mean(axis=1), axis=0, weights=lengths * thickness**3)

    mean_flow = stiffness * (sheared[end] - sheared[start])
    flow, peak = _flow_along(mean_flow, areas * stress_rate[start], areas * stress_rate[end])
    return ThinWall(
        section,
        mesh,
        shear_flow_1_m=flow,
        peak_flow_1_m=peak,
        torsion_flow_1_m2=stiffness * slip / torsion_constant,
        torsion_constant_m4=float(torsion_constant),
        shear_centre_m=(float(centre[0]), float(centre[1])),
        warping_m2=warping,
        warping_constant_m6=float(weighted(warping) @ warping),
    )


def _along_the_line(inertia: Floats) -> Floats:
    """The inverse inertia of bare plates in one line: only a force along it makes a flow."""
    principal, axes = np.linalg.eigh(inertia)
    return np.asarray(np.outer(axes[:, 1], axes[:, 1]) / principal[1])


def _flow_along(mean: Floats, a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """The flow falls at a rate that goes from `a` to `b`, and so turns where that is zero."""

    def at(share: Floats | float) -> Floats:
        return mean + (2 * a + b) / 6 - a * share - (b - a) * share**2 / 2

    turn = np.divide(a, a - b, out=np.zeros_like(a), where=a * b < 0)
    flow = np.column_stack([at(0), at(0.5), at(1)])
    return flow, np.maximum(abs(flow).max(axis=1), abs(at(turn)))
