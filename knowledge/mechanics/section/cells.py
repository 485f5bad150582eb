"""The regions into which a section's plates cut the plane.

Segment `s` of the mesh has two faces: `2 s` on its left, and `2 s + 1` on its right.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.mesh import Mesh
from knowledge.mechanics.section.polygons import area_m2

_LEAST_M = 1e-3


class Cell(NamedTuple):
    """An open one is a basin that would hold water, such as a hold under its hatch. The last side
    of its outline is then its mouth."""

    faces: tuple[int, ...]
    outline_m: tuple[Point, ...]
    is_open: bool = False


def cells_of(mesh: Mesh) -> list[Cell]:
    """Of a section that is in one piece. A face that belongs to none is outside."""
    nodes_m: list[Point] = [(y, z) for y, z in mesh.nodes_m.tolist()]
    starts_m = [nodes_m[node] for node in mesh.ends.ravel().tolist()]
    rings = [Cell(ring, tuple(starts_m[face] for face in ring)) for ring in _rings(mesh, starts_m)]
    outer = min(rings, key=lambda ring: area_m2(ring.outline_m))
    cells = (*(ring for ring in rings if ring is not outer), *_basins(outer))
    return [cell for cell in cells if area_m2(cell.outline_m) > _LEAST_M**2]


def within_coamings(cell: Cell, faces_up: Sequence[bool], deck_level_m: float) -> Cell:
    """An open cell without the decks that lie, above some level, between it and higher bulwarks."""
    heights_m = [z for _, z in cell.outline_m]
    low = [place for place, z in enumerate(heights_m) if z < deck_level_m]
    if not (cell.is_open and low):
        return cell
    decks = [place for place, face in enumerate(cell.faces) if faces_up[face]]
    first = max((place + 1 for place in decks if place + 1 < low[0]), default=0)
    last = min((place for place in decks if place > low[-1]), default=len(cell.faces))
    first = max(range(first, low[0] + 1), key=heights_m.__getitem__)
    last = max(range(last, low[-1] - 1, -1), key=heights_m.__getitem__)
    return Cell(cell.faces[first:last], cell.outline_m[first : last + 1], is_open=True)


def _rings(mesh: Mesh, starts_m: list[Point]) -> Iterator[tuple[int, ...]]:
    """The faces met on each walk that turns left at every joint."""

    def bearing(face: int) -> float:
        (y1, z1), (y2, z2) = starts_m[face], starts_m[face ^ 1]
        return math.atan2(z2 - z1, y2 - y1)

    leaving: dict[int, list[int]] = {}
    for face, node in enumerate(mesh.ends.ravel().tolist()):
        leaving.setdefault(node, []).append(face)
    following: dict[int, int] = {}
    for faces in leaving.values():
        fan = sorted(faces, key=bearing)
        following |= {face ^ 1: fan[place - 1] for place, face in enumerate(fan)}
    while following:
        ring = [next(iter(following))]
        while (face := following.pop(ring[-1])) != ring[0]:
            ring.append(face)
        yield tuple(ring)


def _basins(outer: Cell) -> Iterator[Cell]:
    """Where the way round the outside dips between two higher points.

    The way round a catamaran's second hull dips too, but clockwise, and so has no area."""
    lowest = min(range(len(outer.faces)), key=lambda place: outer.outline_m[place][1])
    faces = outer.faces[lowest:] + outer.faces[:lowest]
    corners = outer.outline_m[lowest:] + outer.outline_m[: lowest + 1]
    heights = [z for _, z in corners]
    brims = map(min, accumulate(heights, max), reversed([*accumulate(reversed(heights), max)]))
    is_sunk = [z < brim - _LEAST_M for z, brim in zip(heights, brims, strict=True)]
    for sunk, run in groupby(range(len(corners)), is_sunk.__getitem__):
        places = list(run)
        first, last = places[0] - 1, places[-1] + 1
        if sunk and area_m2(corners[first : last + 1]) > _LEAST_M**2:
            # A level deck, or a girder that hangs from its edge, reaches in at the brim's height.
            brim_m = min(heights[first], heights[last]) - _LEAST_M
            high = [place for place, z in enumerate(heights) if z >= brim_m]
            first = max((n for n in high if n <= first), key=lambda n: corners[n][0])
            last = min((n for n in high[::-1] if n >= last), key=lambda n: corners[n][0])
            yield Cell(faces[first:last], corners[first : last + 1], is_open=True)
