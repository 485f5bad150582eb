"""Cutting and probing many triangles at once. Arrays are by corner, coordinate and triangle."""

from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Flags, Floats, Indices, numbered

X, Y, Z = range(3)


class Cuts(NamedTuple):
    """Segments by coordinate. Seen from where its plane's axis points, the hull is on the left."""

    plane: Indices
    start: Floats
    end: Floats


def corners_of(vertices: Floats, faces: Indices) -> Floats:
    by_coordinate = np.ascontiguousarray(vertices.T)
    return np.array([by_coordinate.take(corner, axis=1) for corner in faces.T])


def area_vectors(corners: Floats) -> Floats:
    (ax, ay, az), (bx, by, bz) = corners[1] - corners[0], corners[2] - corners[0]
    return np.array([(ay * bz - az * by) / 2, (az * bx - ax * bz) / 2, (ax * by - ay * bx) / 2])


def mirrored(corners: Floats) -> Floats:
    """The triangles, and then their images in the centreplane."""
    return np.concatenate([corners, corners[::-1] * [[1], [-1], [1]]], axis=2)


def below(corners: Floats, height: float) -> Floats:
    """The parts of the triangles that lie under a height."""
    is_under = corners[:, Z] < height
    count = is_under.sum(axis=0)
    parts = [corners.compress(count == 3, axis=2)]
    for wet in (1, 2):
        lone, a, b = _lone_first(
            corners[..., count == wet], is_under[:, count == wet] == (wet == 1)
        )
        p, q = (_meeting(lone, other, Z, height) for other in (a, b))
        parts += (
            [np.array([lone, p, q])] if wet == 1 else [np.array([p, a, b]), np.array([p, b, q])]
        )
    return np.concatenate(parts, axis=2)


def cuts(corners: Floats, axis: int, levels: Floats) -> Cuts:
    """Where planes across an axis, at rising levels, cut the triangles."""
    triangle, plane = _spanning(corners[:, axis], levels)
    cut, level = corners.take(triangle, axis=2), levels[plane]
    is_under = cut[:, axis] < level
    is_lone_under = is_under.sum(axis=0) == 1
    lone, a, b = _lone_first(cut, is_under == is_lone_under)
    p, q = (_meeting(lone, other, axis, level) for other in (a, b))
    return Cuts(plane, np.where(is_lone_under, q, p), np.where(is_lone_under, p, q))


def piercings(corners: Floats, axis: int, points: Floats) -> tuple[Indices, Indices, Floats]:
    """For lines along an axis through the points: each line, a triangle it meets, and where."""
    first, second = (each for each in (X, Z, Y) if each != axis)
    order = np.argsort(points[first], kind="stable")
    triangle, line = _spanning(corners[:, first], points[first, order])
    line, across = order[line], corners[:, second]
    at = points[second, line]
    near = (across.min(axis=0)[triangle] <= at) & (at <= across.max(axis=0)[triangle])
    triangle, line = triangle[near], line[near]
    a, b = (corners[:, each, triangle] - points[each, line] for each in (first, second))
    shares = np.roll(a, -1, 0) * np.roll(b, 1, 0) - np.roll(a, 1, 0) * np.roll(b, -1, 0)
    hit = (shares > 0).all(axis=0) | (shares < 0).all(axis=0)
    where = (shares * corners[:, axis, triangle])[:, hit].sum(axis=0) / shares[:, hit].sum(axis=0)
    return line[hit], triangle[hit], where


def _spanning(values: Floats, levels: Floats) -> tuple[Indices, Indices]:
    """Each pair of a triangle and a level that has some of its corners under it, and some not."""
    first, last = (np.searchsorted(levels, end, "right") for end in (values.min(0), values.max(0)))
    triangle, place = numbered(last - first)
    return triangle, first[triangle] + place


def _lone_first(corners: Floats, is_lone: Flags) -> Floats:
    turned = np.where(is_lone[1], np.roll(corners, -1, 0), np.roll(corners, 1, 0))
    return np.where(is_lone[0], corners, turned)


def _meeting(a: Floats, b: Floats, axis: int, level: Floats | float) -> Floats:
    return np.asarray(a + (b - a) * ((level - a[axis]) / (b[axis] - a[axis])))
