"""The separate hulls that a file's wetted surfaces make: one, or a catamaran's two."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.ndimage import label

from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.triangles import X, Y, Z, area_vectors, mirrored
from knowledge.mechanics.ndarrays import Floats

# Along x, y and z. Surfaces in cells that touch are of one body.
_CELLS = np.array([[300], [160], [12]])
# A body is a hull if she has this share of the length or of the volume, as no rudder or pod has.
_LEAST_SHARE = 0.2
# Of the volume. What has less is a stray surface; a trimaran's float has a few per cent.
_STRAY = 0.001
# No rudder lies this share of the length ahead of her ship or astern.
_FURTHEST_APPENDAGE = 0.05


class Body(NamedTuple):
    """`bounds` are the least x, y and z, and the greatest."""

    volume_m3: float
    bounds: Floats

    @property
    def centre_y_m(self) -> float:
        return round(float(self.bounds[:, Y].mean()), 6) + 0

    def is_abreast_of(self, other: "Body") -> bool:
        overlap = np.minimum(self.bounds[1], other.bounds[1])
        overlap -= np.maximum(self.bounds[0], other.bounds[0])
        return bool(overlap[X] > 0 and overlap[Z] > 0)


@dataclass(frozen=True, eq=False)
class Bodies:
    """The largest with those that lie abreast of her, and any ahead, astern or beneath."""

    abreast: list[Body]
    others: list[Body]

    def __str__(self) -> str:
        return f"{len(self.abreast)} abreast, and {len(self.others)} more"


def bodies_of(hull: Afloat) -> Bodies:
    found = _separate(hull.wetted, hull.skin.is_half)
    others = [each for each in found if not each.is_abreast_of(found[0])]
    # At a light draught a rudder is apart under water, and joins her hull above it.
    if others and len(_separate(hull.skin.corners, hull.skin.is_half)) == 1:
        others = []
    return Bodies([each for each in found if each.is_abreast_of(found[0])], others)


def _separate(corners: Floats, is_half: bool) -> list[Body]:
    """Those of both sides, the largest first."""
    corners = mirrored(corners) if is_half else corners
    lows, highs = corners.min(axis=0), corners.max(axis=0)
    start, end = lows.min(axis=1, keepdims=True), highs.max(axis=1, keepdims=True)
    first, last = (
        ((each - start) / (end - start) * (_CELLS - 1e-6)).astype(np.intp) for each in (lows, highs)
    )
    # Each triangle's box is marked at its corners, and sums along the axes fill it.
    shape = tuple(_CELLS[:, 0] + 1)
    marks = np.zeros(np.prod(shape), dtype=np.intp)
    for corner in product((0, 1), repeat=3):
        cells = np.ravel_multi_index([(first, last + 1)[c][a] for a, c in enumerate(corner)], shape)
        np.add.at(marks, cells, (-1) ** sum(corner))
    labels, _ = label(marks.reshape(shape).cumsum(X).cumsum(Y).cumsum(Z))
    body = labels[tuple(first)]
    volumes = np.bincount(body, corners[:, Y].mean(axis=0) * area_vectors(corners)[Y])
    least, most = np.full((2, len(volumes), 3), [[[np.inf]], [[-np.inf]]])
    np.minimum.at(least, body, lows.T)
    np.maximum.at(most, body, highs.T)
    main = int(volumes.argmax())
    lengths = (most - least)[:, X]
    clearances = np.maximum(least[:, X] - most[main, X], least[main, X] - most[:, X])
    counts = (lengths > _LEAST_SHARE * lengths[main]) & (volumes > _STRAY * volumes[main])
    counts |= volumes > _LEAST_SHARE * volumes[main]
    counts |= (clearances > _FURTHEST_APPENDAGE * lengths[main]) & (lengths >= 0)
    return [
        Body(float(volumes[n]), np.array([least[n], most[n]]))
        for n in np.argsort(-volumes, kind="stable")
        if counts[n]
    ]


def inner_sides_shift_m(before: Afloat, after: Afloat) -> float:
    """How far outward the sides between the hulls go, where the outer sides go the same way."""
    corners = before.skin.corners
    vectors, (_, y, z) = area_vectors(corners), corners.mean(axis=0)
    outward_m2 = np.sign(y) * vectors[Y] * (z < before.waterline_m)
    shifts = np.sign(y) * (after.skin.corners - corners)[:, Y].mean(axis=0)
    inner, outer = (np.maximum(way * outward_m2, 0) for way in (-1, 1))
    if not inner.any():
        return 0.0
    inner_m, outer_m = (np.average(shifts, weights=each) for each in (inner, outer))
    if inner_m * outer_m <= 0.1 * outer_m**2:
        return 0.0
    return float(max(shifts[inner > 0], key=abs))
