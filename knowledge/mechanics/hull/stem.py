"""The neck of a stem: where it stands furthest aft, above a bulb."""

from typing import NamedTuple

import numpy as np

from knowledge.mechanics.hull.triangles import X, Z, cuts
from knowledge.mechanics.ndarrays import Floats

_LEVELS = 120
# As shares of the length: how far aft of her foremost point a stem may lie, how far a bulb stands
# out at least, and how near to upright a stem is at its neck.
_BOW, _LEAST_BULB, _UPRIGHT = 0.08, 1e-3, 5e-5
# The stem goes on above its neck for this share of its height, or it is merely raked aft.
_ABOVE_NECK = 0.1


class Neck(NamedTuple):
    x_m: float
    z_m: float


def neck_of(corners: Floats, forward: int) -> Neck | None:
    """None if the hull has no bulb."""
    ahead = forward * corners[:, X]
    length_m, foremost_m = np.ptp(ahead), ahead.max()
    bow = corners[..., ahead.max(axis=0) > foremost_m - _BOW * length_m]
    levels = np.linspace(bow[:, Z].min(), bow[:, Z].max(), _LEVELS + 2)[1:-1]
    cut, stem = cuts(bow, Z, levels), np.full(_LEVELS, -np.inf)
    np.maximum.at(stem, cut.plane, np.maximum(forward * cut.start[X], forward * cut.end[X]))
    is_stem = stem > foremost_m - _BOW * length_m
    stem, levels = stem[is_stem], levels[is_stem]
    if not stem.size:
        return None
    # How far the stem lies behind what is under it, wherever it goes no further aft above.
    recess = np.maximum.accumulate(stem) - stem
    rising = int((1 - _ABOVE_NECK) * len(stem))
    is_neck = recess[:rising] >= recess[: (rising + len(stem)) // 2 + 1].max() - _UPRIGHT * length_m
    if not is_neck.any() or recess[at := int(is_neck.argmax())] < _LEAST_BULB * length_m:
        return None
    return Neck(forward * float(stem[at]), float(levels[at]))
