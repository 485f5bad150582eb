"""From trimmed surfaces to triangles."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.hull.geometry import Geometry, Patch
from knowledge.mechanics.hull.splines import Spline, divided, stacked
from knowledge.mechanics.ndarrays import Floats, Indices, cross

# As shares of the hull's length: how far a chord may sag, and how long it may be.
_SAG, _LONGEST_EDGE = 2e-5, 1 / 60
_MOST_LINES = 400
_LINES_ACROSS = 13


class Mesh(NamedTuple):
    """Patches share no vertex. A face turns as its patch's u does into its v."""

    vertices: Floats
    faces: Indices
    patch_of_face: Indices


def tessellate(geometry: Geometry) -> tuple[Mesh, Mesh]:
    """A mesh, and one with every second line of it, from which to tell what chords lose."""
    limits = (_SAG * geometry.size, _LONGEST_EDGE * geometry.size)
    lines: dict[int, tuple[Floats, ...]] = {}
    for places, stack in stacked([patch.surface for patch in geometry.patches]):
        for place, u, v in zip(
            places, _lines(stack, 0, *limits), _lines(stack, 1, *limits), strict=True
        ):
            lines[place] = (u, v)
    made = (_triangles(patch, *lines[place]) for place, patch in enumerate(geometry.patches))
    fine, coarse = zip(*made, strict=True)
    return _joined(fine), _joined(coarse)


def _joined(parts: Sequence[tuple[Floats, Indices]]) -> Mesh:
    vertices, faces = zip(*parts, strict=True)
    firsts = np.cumsum([0, *map(len, vertices)])
    return Mesh(
        np.concatenate(vertices),
        np.concatenate([each + first for each, first in zip(faces, firsts, strict=False)]),
        np.repeat(np.arange(len(faces)), [len(each) for each in faces]),
    )


def _triangles(patch: Patch, u: Floats, v: Floats) -> list[tuple[Floats, Indices]]:
    if patch.loops:
        return [_trimmed_triangles(patch, u[::step], v[::step]) for step in (1, 2)]
    points = patch.surface.on_grid(u, v)
    grids = (points, points[::2, ::2])
    return [(grid.reshape(-1, 3), _halved_cells(*grid.shape[:2]).reshape(-1, 3)) for grid in grids]


def _trimmed_triangles(patch: Patch, u: Floats, v: Floats) -> tuple[Floats, Indices]:
    faces = _halved_cells(len(u), len(v))
    low, high = patch.surface.ranges
    nodes = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1).reshape(-1, 2)
    loops = [(loop - low) / (high - low) for loop in patch.loops]
    corners = _trimmed(((nodes - low) / (high - low))[faces], loops).reshape(-1, 2)
    places, numbers = np.unique(corners.round(11) @ [1, 1j], return_inverse=True)
    pairs = low + np.column_stack([places.real, places.imag]) * (high - low)
    return patch.surface.at(pairs), numbers.reshape(-1, 3)


def _lines(surface: Spline, axis: int, sag: float, longest: float) -> Iterator[Floats]:
    """For each of a stack: values of one parameter, closer where it bends, and at every knuckle."""
    basis, other = surface.bases[axis], surface.bases[1 - axis]
    breaks = basis.breaks
    steps = divided(breaks, max(2, 8 // len(breaks)))
    across = np.linspace(other.start, other.end, max(_LINES_ACROSS, other.size // 2))
    grid = (divided(steps, 2), across)
    points = surface.on_grid(*grid[:: 1 - 2 * axis]).swapaxes(0, axis)
    chords, halves = points[2::2] - points[:-1:2], points[1::2] - points[:-1:2]
    squares, along = np.einsum("...i,...i", chords, chords), np.einsum("...i,...i", chords, halves)
    sags = np.einsum("...i,...i", halves, halves) - along**2 / (squares + 1e-300)
    needs = np.maximum(
        (abs(sags).max(axis=1) / sag**2) ** 0.25, squares.max(axis=1) ** 0.5 / longest
    )
    inner, repeats = basis.inner_knots
    knuckles = np.concatenate([[basis.start], inner[repeats >= basis.degree], [basis.end]])
    for totals in np.vstack([0 * needs[:1], np.cumsum(needs + 1e-6, axis=0)]).T:
        totals *= min(1, _MOST_LINES / totals[-1])
        marks = np.interp(knuckles, steps, totals)
        pairs = np.ceil((marks[1:] - marks[:-1]) / 2).astype(np.intp)
        yield divided(np.interp(divided(marks, pairs), totals, steps), 2)


@lru_cache(maxsize=512)
def _halved_cells(rows: int, columns: int) -> Indices:
    """By cell, half and corner. Diagonals alternate, so that a twisted surface has no bias."""
    i, j = np.indices((rows - 1, columns - 1)).reshape(2, -1)
    halves = np.array([[[0, 1, 2], [0, 2, 3]], [[0, 1, 3], [1, 2, 3]]])
    offsets = np.array([0, columns, columns + 1, 1])[halves]
    return np.asarray((i * columns + j)[:, None, None] + offsets[(i + j) % 2])


def _trimmed(cells: Floats, loops: Sequence[Floats]) -> Floats:
    """The corners of triangles that cover what the loops leave of the cells."""
    import shapely

    areas = (
        shapely.make_valid(shapely.Polygon(loop), method="structure", keep_collapsed=False)
        for loop in loops
    )
    region = reduce(shapely.symmetric_difference, areas)
    shapely.prepare(region)
    boxes = shapely.box(*cells.min(axis=(1, 2)).T, *cells.max(axis=(1, 2)).T)
    is_whole = shapely.covers(region, boxes)
    pieces = shapely.get_parts(
        shapely.intersection(boxes[~is_whole & shapely.intersects(region, boxes)], region)
    )
    cut = shapely.constrained_delaunay_triangles(pieces[shapely.area(pieces) > 1e-14])
    corners = shapely.get_coordinates(cut).reshape(-1, 4, 2)[:, :3]
    clockwise = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) < 0
    corners[clockwise] = corners[clockwise, ::-1]
    return np.concatenate([cells[is_whole].reshape(-1, 3, 2), corners])
