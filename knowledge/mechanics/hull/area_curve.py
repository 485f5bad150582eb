"""Changing the Cp curve: sections keep their shape, and slide along the ship.

The fore body and the aft body each slide by a sin² of the distance, most at their middles. The
ends and the midship section stay where they are. The method is our own variant of Lackenby's.
"""

import numpy as np

from knowledge.mechanics.hull.blending import Curve, through
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.ndarrays import Floats

# At 1 / 2π of the length, a slide would stand two sections in one place.
GREATEST_SLIDE = 0.12


def slide(hull: Afloat, fore_m: float, aft_m: float) -> Curve:
    """The change of x, for slides that are positive forward."""
    stations = [hull.x_at(share) for share in (0, 0.25, 0.5, 0.75, 1)]
    return through(stations, hull.forward * np.array([0, aft_m, 0, fore_m, 0]))


def gains(hull: Afloat, fore_m: float, aft_m: float) -> Floats:
    """The volume that those slides add, and how far they move the LCB in x."""
    stations, areas = hull.area_curve
    half, shift = (stations[1] - stations[0]) / 2, slide(hull, fore_m, aft_m)
    before = 2 * half * areas
    added = areas * (shift(stations + half) - shift(stations - half))
    lcb_m = before @ stations / before.sum()
    moment = before @ shift(stations) + added @ (stations + shift(stations) - lcb_m)
    return np.array([added.sum(), moment / (before.sum() + added.sum())])


def slides_for(hull: Afloat, volume_m3: float, lcb_m: float) -> tuple[float, float]:
    """The fore and aft slides that add a volume, and move the LCB so far in x."""
    found, step = np.zeros(2), 1e-4 * hull.length_m
    for _ in range(6):
        now = gains(hull, *found)
        slopes = np.column_stack([gains(hull, *(found + step * way)) - now for way in np.eye(2)])
        found += step * np.linalg.lstsq(slopes, [volume_m3, lcb_m] - now, rcond=1e-14)[0]
        found = found.clip(-hull.length_m, hull.length_m)
    return float(found[0]), float(found[1])
