"""Sheets that a designer draws through a hull to mark her waterplane or her centreplane."""

import numpy as np

from knowledge.mechanics.hull.survey import LeftOut, Surplus
from knowledge.mechanics.hull.triangles import X, Z, area_vectors
from knowledge.mechanics.ndarrays import Floats, Indices, sum_by

# As shares of the length: how flat a sheet is, and how far it stands out at each end, at least.
_FLAT, _OVERHANG = 1e-6, 1e-3


def reference_planes(corners: Floats, patch_of_face: Indices) -> dict[int, LeftOut]:
    """The patches that are square to y or z, and reach beyond all the rest at both ends."""
    patches, patch = np.unique(patch_of_face, return_inverse=True)
    lows, highs = np.full((len(patches), 3), np.inf), np.full((len(patches), 3), -np.inf)
    np.minimum.at(lows, patch, corners.min(axis=0).T)
    np.maximum.at(highs, patch, corners.max(axis=0).T)
    sizes, length_m = highs - lows, np.ptp(corners[:, X])
    longest = np.argsort(-sizes[:, X], kind="stable")
    # There may be one of each. Two that are parallel are the walls of a barge with no ends.
    for count in range(min(2, len(patches) - 1), 0, -1):
        sheets, rest = longest[:count], longest[count:]
        overhangs = (
            lows[rest, X].min() - lows[sheets, X],
            highs[sheets, X] - highs[rest, X].max(),
        )
        is_flat = sizes[sheets, 1:].min(axis=1) < _FLAT * length_m
        is_hull = sizes[rest, X].max() > _FLAT * length_m
        is_parallel = len(set(sizes[sheets, 1:].argmin(axis=1).tolist())) < count
        if (
            is_hull
            and is_flat.all()
            and not is_parallel
            and np.min(overhangs) > _OVERHANG * length_m
        ):
            areas_m2 = sum_by(patch, np.linalg.norm(area_vectors(corners), axis=0), len(patches))
            return {
                int(patches[n]): LeftOut(Surplus.PLANE, float(areas_m2[n]), float(lows[n, Z]))
                for n in sheets
            }
    return {}
