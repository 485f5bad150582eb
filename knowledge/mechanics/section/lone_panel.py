"""Plates that lie in one line, such as a stiffened panel or a lone girder.

Across that line, their thickness and their longitudinals are all that the section has. Neither can
be lumped on the mid-line, as they are in a hull.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from knowledge.mechanics.section.geometry import Point, left_normal
from knowledge.mechanics.section.mesh import mesh_of
from knowledge.mechanics.section.model import Plate, Section


def lies_in_one_line(section: Section) -> bool:
    """Whether the plates close no cell, and stray from a line by no more than a plate or a
    longitudinal is deep."""
    mesh = mesh_of(section)
    if len(mesh.ends) >= len(mesh.nodes_m):
        return False
    corners = [corner for plate in section.plates for corner in plate.corners_m]
    corners += [(-y, z) for y, z in corners if section.symmetric]
    one_end = max(corners, key=lambda corner: math.dist(corner, corners[0]))
    dy, dz = left_normal(one_end, max(corners, key=lambda corner: math.dist(corner, one_end)))
    offsets_m = [y * dy + z * dz for y, z in corners]
    depths_mm = [plate.thickness_mm for plate in section.plates]
    depths_mm += [p.profile.height_mm for p in section.plates if p.profile and p.positions_m]
    return max(offsets_m) - min(offsets_m) <= max(depths_mm) / 1e3


def unfolded(section: Section) -> Section:
    """The section with the web and the flange of each longitudinal as plates of their own."""
    plates = (part for plate in section.plates for part in _parts(plate, section.symmetric))
    return replace(section, plates=tuple(plates))


def outer_fibres_m(section: Section) -> tuple[Point, Point]:
    """The least and the greatest y and z of the steel itself, not of its mid-lines."""
    ys, zs = zip(*(c for plate in unfolded(section).plates for c in _outline(plate)), strict=True)
    return (-max(ys) if section.symmetric else min(ys), min(zs)), (max(ys), max(zs))


def _parts(plate: Plate, symmetric: bool) -> Iterator[Plate]:
    """No key says which way the flange of an angle or a bulb points, so it is centred."""
    bare = replace(plate, profile=None, positions_m=())
    yield bare
    if not (profile := plate.profile):
        return
    straight = replace(bare, via_m=None, edges_m=(), free_m=())
    reach_m = (plate.thickness_mm / 2 + profile.height_mm - profile.flange_thickness_mm / 2) / 1e3
    half_m = profile.flange_width_mm / 2e3
    for (y, z), (dy, dz), *_ in plate.stiffeners:
        on_centreline = symmetric and abs(y) < 1e-6
        if on_centreline:
            y, dy, dz = 0.0, 0.0, math.copysign(1, dz)
        top = (y + reach_m * dy, z + reach_m * dz)
        yield replace(straight, from_m=(y, z), to_m=top, thickness_mm=profile.web_thickness_mm)
        if half_m:
            ends = sorted((top[0] + out * dz, top[1] - out * dy) for out in (-half_m, half_m))
            start = top if on_centreline else ends[0]
            flange_mm = profile.flange_thickness_mm
            yield replace(straight, from_m=start, to_m=ends[1], thickness_mm=flange_mm)


def _outline(plate: Plate) -> Iterator[Point]:
    half_m = plate.thickness_mm / 2e3
    for chord in plate.chords:
        dy, dz = left_normal(*chord)
        yield from ((y + out * dy, z + out * dz) for y, z in chord for out in (-half_m, half_m))
