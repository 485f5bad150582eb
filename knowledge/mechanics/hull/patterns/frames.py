"""Patterns that change the shape of sections. An amount is positive outward."""

import math
from collections.abc import Sequence

import numpy as np

from facts.errors import InputError
from knowledge.mechanics.hull.blending import (
    SPLINE,
    TRIGONOMETRIC,
    Curve,
    bump,
    outboard,
    plateau,
    rise,
    through,
)
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.patterns.pattern import (
    RATIO,
    Field,
    Places,
    Shift,
    centreline_fade_m,
    pattern,
)
from knowledge.mechanics.hull.triangles import X, Y, Z, piercings
from knowledge.mechanics.ndarrays import Floats


@pattern("m")
def width_in_specified_area(
    hull: Afloat,
    amount: float,
    x_m: Places,
    z_m: Places,
    fade_m: float | None = None,
    blend: str = TRIGONOMETRIC,
) -> Field:
    """Widens a region by the paper's equation 1: most at the first z, and not at all at the second.
    On the other side of the first it fades within `fade_m`, by default half their distance."""
    if len(z_m) == 2:
        z_m = (*z_m, z_m[0] - math.copysign(fade_m or (z_m[1] - z_m[0]) / 2, z_m[1] - z_m[0]))
    elif fade_m:
        raise InputError("fade_m goes with two heights; more than two make a region of their own")
    along, up, fade = bump(x_m, blend), bump(z_m, blend), centreline_fade_m(hull, amount)
    return lambda x, y, z: (0, amount * along(x) * up(z) * outboard(y, fade), 0)


@pattern("deg")
def flare_in_specified_area(
    hull: Afloat,
    amount: float,
    x_m: Places,
    z_m: Places,
    fade_m: float | None = None,
    blend: str = TRIGONOMETRIC,
) -> Field:
    """Leans the side outward between two heights, about their middle. Above and below, it fades
    within `fade_m`, by default their distance."""
    low, high, slope = min(z_m), max(z_m), math.tan(math.radians(_angle_deg(amount)))
    along, up = bump(x_m, blend), plateau(low, high, fade_m or high - low)
    fade = centreline_fade_m(hull, slope * (high - low))
    return lambda x, y, z: (
        0,
        slope * (z - (low + high) / 2) * along(x) * up(z) * outboard(y, fade),
        0,
    )


@pattern("m")
def frame_in_specified_area(
    hull: Afloat,
    amount: float,
    x_m: Places,
    angles_deg: Places,
    centre_z_m: float | None = None,
    blend: str = TRIGONOMETRIC,
) -> Field:
    """Moves the frames away from a centre on the centreline, by default at the waterline, within a
    region of angles about it. 0° is straight down and 90° is level."""
    along, around, fade = bump(x_m, blend), bump(angles_deg, blend), centreline_fade_m(hull, amount)
    centre_m = hull.waterline_m if centre_z_m is None else centre_z_m

    def field(x: Floats, y: Floats, z: Floats) -> tuple[Shift, Shift, Shift]:
        angle, side = np.arctan2(abs(y), centre_m - z), outboard(y, fade)
        shift = amount * along(x) * around(np.degrees(angle))
        return 0, shift * np.sin(angle) * side, -shift * np.cos(angle) * side**2

    return field


@pattern("share")
def body_sections(
    hull: Afloat, amount: float, x_m: Places, offsets_m: Sequence[Places], blend: str = SPLINE
) -> Field:
    """Takes sections within a region to the given offsets [x, y, z], all the way with an amount
    of 1. Each section needs two or more; the change fades above and below them."""
    offsets = np.array(offsets_m)
    stations = sorted(set(offsets[:, X].tolist()))
    if not min(x_m) < stations[0] <= stations[-1] < max(x_m):
        raise InputError("the offsets must lie within x_m")
    places = [min(x_m), *stations, max(x_m)]
    terms = [
        (
            through(places, [at == station for at in places], blend),
            *_widening(hull, offsets[offsets[:, X] == station], blend),
        )
        for station in stations
    ]
    return lambda x, y, z: (0, amount * y * sum(a(x) * b(z) * c(z) for a, b, c in terms), 0)


@pattern("deg")
def rotate_at_specified_plane(
    hull: Afloat,
    amount: float,
    x_m: Places,
    y_m: float,
    centre_z_m: float,
    reach_m: float,
    blend: str = TRIGONOMETRIC,
) -> Field:
    """Swings what hangs under a centre (`y_m`, `centre_z_m`) outward, as a skeg. It turns whole
    within half of `reach_m` from the upright plane through the centre, and not at all beyond it."""
    along, across = bump(x_m, blend), _near_plane(y_m, reach_m, blend)
    under = through((centre_z_m, centre_z_m + reach_m), (1, 0), blend)
    angle = math.radians(_angle_deg(amount))
    fade = centreline_fade_m(hull, angle * (centre_z_m - hull.keel_m))

    def field(x: Floats, y: Floats, z: Floats) -> tuple[Shift, Shift, Shift]:
        arm, side = abs(y) - abs(y_m) + 1j * (z - centre_z_m), outboard(y, fade)
        shift = arm * (np.exp(1j * angle * along(x) * across(abs(y)) * under(z)) - 1)
        return 0, shift.real * side, shift.imag * side**2

    return field


@pattern("m")
def shift_from_specified_plane(
    hull: Afloat, amount: float, x_m: Places, y_m: float, reach_m: float, blend: str = TRIGONOMETRIC
) -> Field:
    """Moves outward what lies within `reach_m` of the upright plane at `y_m`: whole within half."""
    along, across = bump(x_m, blend), _near_plane(y_m, reach_m, blend)
    fade = centreline_fade_m(hull, amount)
    return lambda x, y, z: (0, amount * along(x) * across(abs(y)) * outboard(y, fade), 0)


@pattern(RATIO)
def scaling_from_specified_plane(
    hull: Afloat,
    amount: float,
    x_m: Places,
    y_m: float,
    reach_m: float,
    side: str = "both",
    blend: str = TRIGONOMETRIC,
) -> Field:
    """Scales the distance from that plane likewise: on its `outer` or `inner` side, or `both`."""
    along, across = bump(x_m, blend), _near_plane(y_m, reach_m, blend)
    sided: dict[str, Curve] = {
        "outer": rise(0, reach_m / 5),
        "inner": rise(0, -reach_m / 5),
        "both": np.ones_like,
    }
    fade = centreline_fade_m(hull, (amount - 1) * reach_m / 2)

    def field(x: Floats, y: Floats, z: Floats) -> tuple[Shift, Shift, Shift]:
        distance = (abs(y) - abs(y_m)) * sided[side](abs(y) - abs(y_m))
        return 0, (amount - 1) * distance * along(x) * across(abs(y)) * outboard(y, fade), 0

    return field


def _near_plane(y_m: float, reach_m: float, blend: str) -> Curve:
    return plateau(abs(y_m) - reach_m / 2, abs(y_m) + reach_m / 2, reach_m / 2, blend)


def _angle_deg(amount: float) -> float:
    if abs(amount) > 60:
        raise InputError(f"an angle is at most 60°, not {amount:g}")
    return amount


def half_breadths_m(hull: Afloat, points: Floats) -> Floats:
    """At the x and z of each point; 0 where the hull has no side."""
    line, _, where = piercings(hull.skin.corners, Y, points.T + 1e-9 * hull.length_m)
    found = np.zeros(len(points))
    np.maximum.at(found, line, abs(where))
    return found


def _widening(hull: Afloat, offsets: Floats, blend: str) -> tuple[Curve, Curve]:
    """By height: the share by which one section grows, and how that fades."""
    now = half_breadths_m(hull, offsets)
    if len(astray := offsets[now < 1e-4 * hull.breadth_m]):
        x, _, z = astray[0]
        raise InputError(f"the hull has no side at x = {x:g}, z = {z:g}")
    heights = offsets[:, Z]
    growth = through(list(heights), list(abs(offsets[:, Y]) / now - 1), blend)
    return growth, plateau(heights.min(), heights.max(), np.ptp(heights) / 2)
