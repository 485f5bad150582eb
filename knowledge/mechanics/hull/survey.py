"""Which of a file's surfaces the sea reaches, and from which side. The method is our own.

Rays leave sample points level or steeply downward, and so need no deck. One that meets nothing has
found the sea. No seam is looked at, so gaps do little harm.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.hull.triangles import X, Y, Z, area_vectors, mirrored, piercings
from knowledge.mechanics.ndarrays import Flags, Floats, Indices, numbered, sum_by

_SAMPLES, _LEAST_TO_A_PATCH = 1200, 3
# Surfaces this near, as a share of the length, lie on each other: twice what a coarse chord sags.
_COINCIDENT = 1.6e-4
# A surface is left out if the sea reaches less than this share of it.
_LEAST_WET = 0.2
# As shares of the area. A sliver seems wet on both sides because rays slip through its seams; and
# much that is so is no fin, but a hull with a part missing.
_LEAST_FIN, _MOST_FINS = 1e-4, 0.1
# What overlaps in a sound file comes to less than this share of its area, and stays.
_SLIVERS = 1e-5

# Each is tilted a little, so that it leaves a transom, a wall or a flat top too. None runs
# lengthwise, since that would look in through an open transom: such rays only find recesses.
_LEVEL = np.array([[0.1, 1, 0.002], [-0.1, 1, -0.002]])
_STEEP = np.array([[0.1, 0.07, -1], [-0.1, -0.07, -1]])


class Surplus(StrEnum):
    """Why a surface is no part of the shell."""

    INSIDE = "lying inside the shell"
    DOUBLED = "lying on top of another"
    FIN = "being of no thickness, with water on both sides"
    PLANE = "being a plane of reference that reaches beyond both ends of the hull"


class LeftOut(NamedTuple):
    why: Surplus
    area_m2: float
    lowest_m: float


@dataclass(frozen=True, eq=False)
class Survey:
    """`inward` tells the patches that must be turned; `is_half` that one side stands for both.

    Patches that are kept may still be buried in part: `buried` has points there, by coordinate,
    and `buried_m2` the area that each stands for. Those that are `recessed` are left out, though
    they can be seen from ahead or astern.
    """

    is_half: bool
    inward: Flags
    left_out: Mapping[int, LeftOut] = field(default_factory=dict)
    buried: Floats = field(default_factory=lambda: np.zeros((3, 0)))
    buried_m2: Floats = field(default_factory=lambda: np.zeros(0))
    recessed: frozenset[int] = frozenset()

    def flooded(self) -> "Survey":
        """With the recessed patches as part of the shell."""
        rest = {patch: why for patch, why in self.left_out.items() if patch not in self.recessed}
        return replace(self, left_out=rest, recessed=frozenset())


class _Samples(NamedTuple):
    face: Indices
    points: Floats
    area_m2: Floats


class _Stops(NamedTuple):
    """The face that stops each of some rays, and whether it is met from behind."""

    ray: Indices
    face: Indices
    is_back: Flags


class _Sight(NamedTuple):
    """For each sample: how squarely the sea sees its `front` and its `back`; whether a patch of
    higher rank lies on it; and how far in front of it any that lies on it is."""

    front: Floats
    back: Floats
    is_covered: Flags
    twin_m: Floats
    stops: _Stops


def survey_of(corners: Floats, patch_of_face: Indices, patch_count: int, is_half: bool) -> Survey:
    areas = np.linalg.norm(area_vectors(corners), axis=0)
    patch_m2 = sum_by(patch_of_face, areas, patch_count)
    samples = _samples(corners, areas, patch_m2)
    patch = patch_of_face[samples.face]
    # Of two that coincide, the larger stays, being the outer; of two alike, the first.
    ranks = np.argsort(np.argsort(-(patch_m2 / patch_m2.max()).round(9), kind="stable"))
    rays = _Rays(corners, ranks[patch_of_face], is_half)
    front, back, is_covered, twin_m, stops = rays.cast(samples)
    inward = sum_by(patch, back - front, patch_count) > 0
    is_wet, is_wet_twice = front + back > 0, front * back > 0
    is_doubled = is_wet & is_covered

    def share(flags: Flags) -> Floats:
        return sum_by(patch, flags * samples.area_m2, patch_count) / np.maximum(patch_m2, 1e-300)

    # A bilge keel's two faces may be too close for rays to part. Each looks away from the other.
    is_ahead, is_behind = (share(is_wet_twice & (way * twin_m > 0)) > 0.5 for way in (1, -1))
    is_plate = (is_ahead | is_behind) & (share(is_wet_twice) > 1 - _LEAST_WET)
    is_plate &= patch_m2[is_plate].sum() < 2 * _MOST_FINS * patch_m2.sum()
    inward[is_plate] = is_ahead[is_plate]
    is_doubled &= ~is_plate[patch]

    # Opposite a hole the shell is wet on both sides too, but it looks at the inside of the rest.
    is_fin = (share(is_wet_twice) > 1 - _LEAST_WET) & ~is_plate
    met = patch_of_face[stops.face]
    is_within = np.zeros(len(patch), dtype=bool)
    is_within[stops.ray[(stops.is_back != inward[met]) & ~is_fin[met]]] = True
    is_fin &= (share(is_within) < _LEAST_WET) & (patch_m2 > _LEAST_FIN * patch_m2.sum())
    is_fin &= patch_m2[is_fin].sum() < _MOST_FINS * patch_m2.sum()
    is_hidden = (share(is_wet & ~is_doubled) < _LEAST_WET) & (patch_m2 > 0)
    is_surplus = is_hidden | is_fin
    is_surplus &= patch_m2[is_surplus].sum() > _SLIVERS * patch_m2.sum()
    is_copy = share(is_doubled) > 0.5
    lowest_m = np.full(patch_count, np.inf)
    np.minimum.at(lowest_m, patch_of_face, corners[:, Z].min(axis=0))
    left_out = {
        n: LeftOut(
            Surplus.FIN if is_fin[n] else Surplus.DOUBLED if is_copy[n] else Surplus.INSIDE,
            float(patch_m2[n]),
            float(lowest_m[n]),
        )
        for n in np.flatnonzero(is_surplus).tolist()
    }
    is_buried = (~is_wet | is_doubled) & ~is_surplus[patch]
    buried = samples.points[:, is_buried], samples.area_m2[is_buried]
    is_inside = is_surplus & ~is_fin & ~is_copy
    from_front, from_back = map(share, rays.seen_lengthwise(samples, is_inside[patch]))
    inward[is_inside] = (from_back > from_front)[is_inside]
    recessed = np.flatnonzero(np.maximum(from_front, from_back) > _LEAST_WET)
    return Survey(is_half, inward, left_out, *buried, frozenset(recessed.tolist()))


def _samples(corners: Floats, areas: Floats, patch_m2: Floats) -> _Samples:
    """Spread evenly over each patch. Faces are in the order of their patches."""
    counts = np.maximum(np.ceil(_SAMPLES * patch_m2 / patch_m2.sum()), _LEAST_TO_A_PATCH)
    patch, place = numbered((counts * (patch_m2 > 1e-12 * patch_m2.sum())).astype(np.intp))
    each_m2 = (patch_m2 / counts)[patch]
    marks = (np.cumsum(patch_m2) - patch_m2)[patch] + (place + 0.5) * each_m2
    face = np.searchsorted(np.cumsum(areas), marks).clip(max=len(areas) - 1)
    # Off the centre, so that no ray runs along an edge of a regular mesh.
    return _Samples(face, np.einsum("c,cit->it", [0.29, 0.34, 0.37], corners[..., face]), each_m2)


class _Rays:
    """`ranks` are those of the faces' patches."""

    def __init__(self, corners: Floats, ranks: Indices, is_half: bool) -> None:
        self._corners = mirrored(corners) if is_half else corners
        self._face_count = len(ranks)
        self._ranks = np.tile(ranks, 1 + is_half)
        vectors = area_vectors(self._corners)
        self._normals = vectors / (np.linalg.norm(vectors, axis=0) + 1e-300)
        self._half_height = (corners[:, Z].min() + corners[:, Z].max()) / 2
        self._hair = _COINCIDENT * float(np.ptp(corners[:, X]))

    def cast(self, samples: _Samples) -> _Sight:
        count, normals = len(samples.face), self._normals[:, samples.face]
        seen, is_covered = np.zeros((2, count)), np.zeros(count, dtype=bool)
        twin_m, runs, firsts = np.zeros(count), [], []
        for way in (*_LEVEL, *_STEEP):
            ray, face, reach = self._met(samples.points, way)
            facing = way @ normals
            is_parallel = abs((normals[:, ray] * self._normals[:, face]).sum(axis=0)) > 0.9
            # A ray that grazes a surface soon meets its next bend, which is no second skin.
            # An end is grazed by every ray, and so is given longer.
            slack = np.where(abs(normals[X]) > 0.9, 10, np.where(abs(facing) > 0.4, 2, 0.01))
            lies_on = is_parallel & (abs(reach) < self._hair * slack[ray])
            is_covered[ray[lies_on & (self._ranks[face] < self._ranks[samples.face[ray]])]] = True
            apart_m = reach * facing[ray]
            is_twin = lies_on & (abs(apart_m) > self._hair / 100)
            twin_m[ray[is_twin]] = apart_m[is_twin]
            for sign in (1, -1) if way[Y] == 1 else (1,):
                stops = ~lies_on & (sign * reach > 0) & (face != samples.face[ray])
                free = np.full(count, np.inf)
                np.minimum.at(free, ray[stops], sign * reach[stops])
                seen += np.isinf(free) * np.maximum([sign * facing, -sign * facing], 0)
                first = stops & (sign * reach == free[ray])
                is_back = sign * way @ self._normals[:, face[first]] > 0
                firsts.append((ray[first], face[first] % self._face_count, is_back))
                if way[Y] == 1:
                    runs.append((sign * way, free))
        # Level rays barely see a deck, and one gap under it would turn it over. The sky settles it.
        aloft = np.flatnonzero(seen.all(axis=0) & (samples.points[Z] > self._half_height))
        ray, _, reach = self._met(samples.points[:, aloft], -_STEEP[0])
        is_clear = np.bincount(ray[reach > self._hair], minlength=len(aloft)) == 0
        seen[:, aloft] += 3 * is_clear * (np.array([[1], [-1]]) * normals[Z, aloft] > 0.9)
        # Between two hulls the sea is round a corner: halfway across, and then down.
        unseen = np.flatnonzero(~seen.any(axis=0))
        for way, free in runs if unseen.size else ():
            halfway = samples.points[:, unseen] + way[:, None] * free[unseen].clip(max=1e9) / 2
            ray, _, reach = self._met(halfway, _STEEP[0])
            is_clear = np.bincount(ray[reach > -self._hair], minlength=len(unseen)) == 0
            facing = way @ normals[:, unseen]
            seen[:, unseen] += is_clear * np.maximum([facing, -facing], 0)
        stopped = _Stops(*map(np.concatenate, zip(*firsts, strict=True)))
        return _Sight(seen[0], seen[1], is_covered, twin_m, stopped)

    def seen_lengthwise(self, samples: _Samples, is_asked: Flags) -> Flags:
        """Whether the way ahead or astern is clear, from just off the front and off the back."""
        is_seen, asked = np.zeros((2, len(is_asked)), dtype=bool), np.flatnonzero(is_asked)
        for side, way in enumerate((1, -1) if asked.size else ()):
            step = way * 2 * self._hair * self._normals[:, samples.face[asked]]
            ray, _, reach = self._met(samples.points[:, asked] + step, np.eye(3)[X])
            ahead, astern = (
                np.bincount(ray[end * reach > 0], minlength=len(asked)) for end in (1, -1)
            )
            is_seen[side, asked] = ahead * astern == 0
        return is_seen

    def _met(self, points: Floats, way: Floats) -> tuple[Indices, Indices, Floats]:
        """For lines through the points: each line, a face that it meets, and how far along."""
        axis = int(abs(way).argmax())
        slant = (way / way[axis] - np.eye(3)[axis])[:, None]
        sheared = self._corners - slant * self._corners[:, [axis]]
        ray, face, where = piercings(sheared, axis, points - slant * points[axis])
        return ray, face, (where - points[axis, ray]) / way[axis]
