"""Patterns that move sections and waterlines fore and aft. An amount is positive forward."""

from facts.errors import InputError
from knowledge.mechanics.hull.blending import TRIGONOMETRIC, Curve, bump, rise, through
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.patterns.pattern import Field, Places, pattern


@pattern("m")
def section_shift_in_specified_area(
    hull: Afloat, amount: float, x_m: Places, blend: str = TRIGONOMETRIC
) -> Field:
    """Moves the sections of a region forward."""
    along = bump(x_m, blend)
    return lambda x, y, z: (hull.forward * amount * along(x), 0, 0)


@pattern("m")
def section_shift_at_specified_x(
    hull: Afloat, amount: float, x_m: Places, shares: Places = (), blend: str = TRIGONOMETRIC
) -> Field:
    """Moves the section at each x forward by its share of the amount: by default 0 at the first
    and the last, and 1 at the others."""
    along = _shared_out(x_m, shares, blend)
    return lambda x, y, z: (hull.forward * amount * along(x), 0, 0)


@pattern("m")
def x_shift_with_z_distribution(
    hull: Afloat,
    amount: float,
    x_m: Places,
    z_m: Places,
    shares: Places = (),
    blend: str = TRIGONOMETRIC,
) -> Field:
    """Moves a region forward, at each z by its share of the amount."""
    along, up = bump(x_m, blend), _shared_out(z_m, shares, blend)
    return lambda x, y, z: (hull.forward * amount * along(x) * up(z), 0, 0)


@pattern("m")
def waterline_shift(hull: Afloat, amount: float, blend: str = TRIGONOMETRIC) -> Field:
    """Moves the waterline's widest point forward. Its ends and the keel stay."""
    along = bump((*hull.ends_m, hull.widest_x_m), blend)
    up = rise(hull.keel_m, hull.waterline_m, blend)
    return lambda x, y, z: (hull.forward * amount * along(x) * up(z), 0, 0)


@pattern("m")
def profile_shift(hull: Afloat, amount: float, blend: str = TRIGONOMETRIC) -> Field:
    """Moves the profile's deepest point forward. Its ends and the waterline stay."""
    along = bump((*hull.ends_m, hull.deepest_x_m), blend)
    down = rise(hull.waterline_m, hull.keel_m, blend)
    return lambda x, y, z: (hull.forward * amount * along(x) * down(z), 0, 0)


def _shared_out(places: Places, shares: Places, blend: str) -> Curve:
    if shares and len(shares) != len(places):
        raise InputError(f"it has {len(shares)} shares for {len(places)} places")
    if not shares and len(places) == 2:
        return bump(places, blend)
    return through(places, shares or [min(places) < at < max(places) for at in places], blend)
