"""Patterns that change the profile: stem, bulb, stern, and heights."""

from collections.abc import Sequence

import numpy as np

from facts.errors import InputError
from knowledge.mechanics.hull.blending import (
    LINEAR,
    SPLINE,
    TRIGONOMETRIC,
    Curve,
    bump,
    plateau,
    rise,
    through,
)
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.patterns.pattern import RATIO, Field, Places, pattern
from knowledge.mechanics.hull.triangles import X, Z, cuts


@pattern("share")
def bow_profile(
    hull: Afloat,
    amount: float,
    profile_m: Sequence[Places],
    from_x_m: float | None = None,
    blend: str = SPLINE,
) -> Field:
    """Takes the stem to the given points [x, z], all the way with an amount of 1. The change grows
    from `from_x_m`, by default a tenth of the length aft, and fades above and below the points."""
    wanted, heights = np.array(profile_m).T
    stem = np.array([stem_x_m(hull, height) for height in heights])
    along = _towards(hull, from_x_m, 0.9, hull.forward * (hull.forward * stem).min())
    shift = through(list(heights), wanted - stem, blend)
    up = plateau(heights.min(), heights.max(), np.ptp(heights) / 2)
    return lambda x, y, z: (amount * shift(z) * up(z) * along(x), 0, 0)


@pattern("m")
def bulb_length(
    hull: Afloat,
    amount: float,
    z_m: Places = (),
    from_x_m: float | None = None,
    blend: str = TRIGONOMETRIC,
) -> Field:
    """Moves the bulb's tip forward. The change grows from `from_x_m`, by default a twentieth of the
    length aft, and ends at the keel and the waterline, or at `z_m`. A plain stem grows a bulb."""
    low, high = (min(z_m), max(z_m)) if z_m else (hull.keel_m, hull.waterline_m)
    heights = np.linspace(low, high, 41)[8:-4]
    reaches = np.array([stem_x_m(hull, height) for height in heights])
    tip = int((hull.forward * reaches).argmax())
    if not 0 < tip < len(heights) - 1:
        tip = 12  # A plain stem has no tip, so its bulb grows at half the height.
    along = _towards(hull, from_x_m, 0.95, reaches[tip], blend)
    up = bump((low, heights[tip], high), blend)
    return lambda x, y, z: (hull.forward * amount * along(x) * up(z), 0, 0)


@pattern("m")
def fore_profile(
    hull: Afloat,
    amount: float,
    from_x_m: float | None = None,
    above_z_m: float | None = None,
    blend: str = LINEAR,
) -> Field:
    """Lifts the fore end, and less and less back to `from_x_m`, by default a quarter of the length
    aft. With `above_z_m`, what lies below stays, and the lift is whole from the waterline up."""
    return _lifted_end(hull, amount, hull.forward, from_x_m, above_z_m, blend)


@pattern("m")
def aft_profile(
    hull: Afloat,
    amount: float,
    from_x_m: float | None = None,
    above_z_m: float | None = None,
    blend: str = LINEAR,
) -> Field:
    """Lifts the aft end, as `fore_profile` does the fore end."""
    return _lifted_end(hull, amount, -hull.forward, from_x_m, above_z_m, blend)


@pattern(RATIO)
def height_in_specified_area_by_scaling(
    hull: Afloat, amount: float, x_m: Places, blend: str = TRIGONOMETRIC
) -> Field:
    """Scales the heights of a region about the waterline."""
    along = bump(x_m, blend)
    return lambda x, y, z: (0, 0, (amount - 1) * (z - hull.waterline_m) * along(x))


@pattern("m")
def shift_vertically_in_specified_area(
    hull: Afloat, amount: float, z_m: Places, x_m: Places = (), blend: str = TRIGONOMETRIC
) -> Field:
    """Lifts what lies in a region of z: all along the ship, or within `x_m`."""
    along, up = bump(x_m, blend) if x_m else np.ones_like, bump(z_m, blend)
    return lambda x, y, z: (0, 0, amount * along(x) * up(z))


def _lifted_end(
    hull: Afloat,
    amount: float,
    way: int,
    from_x_m: float | None,
    above_z_m: float | None,
    blend: str,
) -> Field:
    end_m = hull.skin.bounds[int(way > 0), X]
    start_m = hull.x_at(0.5) + way * hull.length_m / 4 if from_x_m is None else from_x_m
    if way * (end_m - start_m) <= 0:
        raise InputError(f"from_x_m = {start_m:g} lies beyond the end of the hull, {end_m:.5g}")
    along = rise(start_m, end_m, blend)
    if above_z_m is None:
        return lambda x, y, z: (0, 0, amount * along(x))
    up = rise(above_z_m, max(hull.waterline_m, above_z_m + hull.draught_m / 4))
    return lambda x, y, z: (0, 0, amount * along(x) * up(z))


def _towards(
    hull: Afloat, from_x_m: float | None, share: float, stem_m: float, blend: str = TRIGONOMETRIC
) -> Curve:
    start_m = hull.x_at(share) if from_x_m is None else from_x_m
    if hull.forward * (stem_m - start_m) <= 0:
        raise InputError(
            f"it starts at x = {start_m:.5g}; give a from_x_m aft of the stem, {stem_m:.5g}"
        )
    return rise(start_m, stem_m, blend)


def stem_x_m(hull: Afloat, height_m: float) -> float:
    cut = cuts(hull.skin.corners, Z, np.array([height_m + 1e-7 * hull.length_m]))
    if not cut.plane.size:
        raise InputError(f"the hull has no stem at z = {height_m:g}")
    return hull.forward * float((hull.forward * np.append(cut.start[X], cut.end[X])).max())
