"""Telling each plate of a section what it bounds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from facts.schemas.spaces import DrawnSpace
from knowledge.mechanics.section.mesh import components, mesh_of
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.naming import FACING_UP, spaces_by_face
from knowledge.mechanics.section.panels import with_supports
from knowledge.mechanics.section.roles import Hull, Parting
from knowledge.mechanics.section.spaces import Role, Space, Surroundings, Tank

# A shorter stretch, such as a deck's edge beyond the side, goes with its neighbour.
_SHORTEST_STRETCH_M = 0.15


class _Stretch(NamedTuple):
    start_m: float
    end_m: float
    left: Space
    right: Space

    @property
    def length_m(self) -> float:
        return self.end_m - self.start_m


def with_spaces(
    section: Section, drawn: Sequence[DrawnSpace], gunwale_m: float, *, divided: bool = True
) -> Section:
    """A plate that passes several spaces is `divided` where they change, or else is taken as it is
    along its longest stretch. Raises InputError for a misplaced space."""
    partings = list(_partings(section, drawn, gunwale_m, divided=divided))
    (least_m, base_m), (most_m, _) = section.bounds_m
    hull = Hull(partings, (least_m + most_m) / 2, most_m - least_m, base_m, gunwale_m)
    roles = hull.roles()
    tight = [_is_tight(*each, hull) for each in zip(partings, roles, strict=True)]
    tanks = _tanks(hull, [each for each, closed in zip(partings, tight, strict=True) if not closed])

    def surrounded(parting: Parting, role: Role, is_tight: bool) -> Plate:
        plate, left, right = parting
        pressing = tuple({tanks[side]: 0 for side in (left, right) if is_tight and side.is_tank})
        around = Surroundings(role, left, right, is_tight, hull.off_centre_m(plate)[0], pressing)
        is_top = any(s.is_tank and parting.rise_towards(s) < -FACING_UP for s in (left, right))
        around = replace(
            around, is_under_hatch=_is_under_hatch(plate, around.hold), is_tank_top=is_top
        )
        wet_sides = max(plate.tank_sides, around.wet_sides)
        return replace(plate, surroundings=around, tank_sides=wet_sides)

    found = replace(section, plates=tuple(map(surrounded, partings, roles, tight)))
    return with_supports(found) if len(partings) > len(section.plates) else found


def _partings(
    section: Section, drawn: Sequence[DrawnSpace], gunwale_m: float, *, divided: bool
) -> Iterator[Parting]:
    mesh, spaces = mesh_of(section), spaces_by_face(section, drawn, gunwale_m)
    along: list[list[_Stretch]] = [[] for _ in section.plates]
    places, ends_m = mesh.plate.tolist(), mesh.along_m.tolist()
    for segment in np.flatnonzero(~mesh.mirrored).tolist():
        sides = spaces[2 * segment : 2 * segment + 2]
        along[places[segment]].append(_Stretch(*ends_m[segment], *sides))
    for plate, segments in zip(section.plates, along, strict=True):
        stretches = _joined(segments)
        longest = max(stretches, key=lambda each: each.length_m)
        kept = _joined([each for each in stretches if each.length_m >= _SHORTEST_STRETCH_M])
        # The parts of a bilge would each be too flat to pass for one.
        if len(kept) < 2 or plate.is_curved or not divided:
            yield Parting(plate, longest.left, longest.right)
            continue
        cuts_m = [0.0, *(each.end_m for each in kept[:-1]), plate.width_m]
        for stretch, start_m, end_m in zip(kept, cuts_m, cuts_m[1:], strict=False):
            yield Parting(_part(plate, start_m, end_m), stretch.left, stretch.right)


def _joined(stretches: Sequence[_Stretch]) -> list[_Stretch]:
    runs = (list(run) for _, run in groupby(stretches, lambda each: (each.left, each.right)))
    return [run[0]._replace(end_m=run[-1].end_m) for run in runs]


def _part(plate: Plate, start_m: float, end_m: float) -> Plate:
    """A longitudinal on the cut goes with the part before it."""
    after_m = start_m + 1e-9 if start_m else -1
    own = (each for each in plate.positions_m if after_m < each <= end_m + 1e-9)
    return replace(
        plate,
        from_m=plate.point_at(start_m) if start_m else plate.from_m,
        to_m=plate.point_at(end_m) if end_m < plate.width_m else plate.to_m,
        via_m=plate.via_m and plate.point_at((start_m + end_m) / 2),
        positions_m=tuple(min(position, end_m) - start_m for position in own),
    )


def _is_tight(parting: Parting, role: Role, hull: Hull) -> bool:
    """Unless it is said to be, a web is not, where nothing shows that it parts unlike contents."""
    plate, left, right = parting
    if left.is_named and right.is_named and left.contents != right.contents:
        return True
    if hull.stands_free(parting):
        return False
    if plate.watertight is not None:
        return plate.watertight
    if role is Role.BULKHEAD:
        return hull.is_tall(left) or hull.is_tall(right)
    return role not in (Role.GIRDER, Role.STRINGER)


def _tanks(hull: Hull, webs: Sequence[Parting]) -> dict[Space, Tank]:
    """The tank of each cell that holds a liquid."""
    cells = list({space: 0 for each in hull.partings for space in each[1:] if space.is_tank})
    links = [
        (cells.index(web.left), cells.index(web.right))
        for web in webs
        if web.left.is_tank and web.right.is_tank and hull.off_centre_m(web.plate)[1] > 1e-6
    ]
    groups: dict[int, list[Space]] = {}
    numbers = components(len(cells), *np.array(links, dtype=int).reshape(-1, 2).T)
    for cell, number in zip(cells, numbers.tolist(), strict=True):
        groups.setdefault(number, []).append(cell)
    tanks = ((group, _tank_of(group, hull)) for group in groups.values())
    return {cell: tank for group, tank in tanks for cell in group}


def _tank_of(cells: Sequence[Space], hull: Hull) -> Tank:
    return Tank(
        cells[0].contents,
        max(cell.heights_m[1] for cell in cells),
        max(cell.reach_m[1] for cell in cells) - min(cell.reach_m[0] for cell in cells),
        max(filter(None, (cell.density_t_m3 for cell in cells)), default=None),
        max((cell.air_pipe_m for cell in cells if cell.air_pipe_m is not None), default=None),
        is_topside=any(cell in hull.topside_tanks for cell in cells)
        and not any(map(hull.is_tall, cells)),
    )


def _is_under_hatch(plate: Plate, hold: Space | None) -> bool:
    if not hold:
        return False
    (first, last), ys = hold.hatch_m, (plate.from_m[0], plate.to_m[0])
    return min(ys) < last - 1e-6 and max(ys) > first + 1e-6
