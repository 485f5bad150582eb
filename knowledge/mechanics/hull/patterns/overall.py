"""Patterns that change the whole hull's sizes or its Cp curve."""

import numpy as np

from facts.errors import InputError
from knowledge.mechanics.hull.area_curve import gains, slide, slides_for
from knowledge.mechanics.hull.blending import LINEAR, bump, rise
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.patterns.pattern import RATIO, Field, Shift, pattern
from knowledge.mechanics.ndarrays import Floats


@pattern(RATIO)
def scaling_in_x(hull: Afloat, amount: float) -> Field:
    """Scales the length about midship."""
    return lambda x, y, z: ((amount - 1) * (x - hull.x_at(0.5)), 0, 0)


@pattern(RATIO)
def scaling_in_y(hull: Afloat, amount: float) -> Field:
    """Scales the breadth."""
    return lambda x, y, z: (0, (amount - 1) * y, 0)


@pattern(RATIO)
def scaling_in_z(hull: Afloat, amount: float) -> Field:
    """Scales draught and freeboard about the waterline."""
    return lambda x, y, z: (0, 0, (amount - 1) * (z - hull.waterline_m))


@pattern("m")
def lcb_change(hull: Afloat, amount: float) -> Field:
    """Moves the LCB forward, at the same volume."""
    return sliding(hull, *slides_for(hull, 0, hull.forward * amount))


@pattern("Cp")
def cp_change(hull: Afloat, amount: float) -> Field:
    """Adds to the prismatic coefficient, at the same LCB."""
    return sliding(hull, *slides_for(hull, amount * _prism_m3(hull), 0))


@pattern("Cp")
def fore_cp_change(hull: Afloat, amount: float) -> Field:
    """Adds to the fore body's prismatic coefficient."""
    return sliding(hull, amount * _prism_m3(hull) / 2 / gains(hull, 1, 0)[0], 0)


@pattern("Cp")
def aft_cp_change(hull: Afloat, amount: float) -> Field:
    """Adds to the aft body's prismatic coefficient."""
    return sliding(hull, 0, amount * _prism_m3(hull) / 2 / gains(hull, 0, 1)[0])


@pattern(RATIO)
def mid_width_linear_scaling(hull: Afloat, amount: float, blend: str = LINEAR) -> Field:
    """Scales the breadth: fully at the widest section, and less towards both ends."""
    along = bump((*hull.ends_m, hull.widest_x_m), blend)
    return lambda x, y, z: (0, (amount - 1) * y * along(x), 0)


@pattern(RATIO)
def mid_draft_linear_scaling(hull: Afloat, amount: float, blend: str = LINEAR) -> Field:
    """Scales the draught: fully at the widest section, and less towards both ends."""
    along = bump((*hull.ends_m, hull.widest_x_m), blend)
    under = rise(hull.waterline_m, hull.waterline_m - hull.draught_m / 2)
    return lambda x, y, z: (0, 0, (amount - 1) * (z - hull.waterline_m) * along(x) * under(z))


@pattern("m")
def cut_at_specified_width(hull: Afloat, amount: float) -> Field:
    """Cuts so much off each side of the waterline's breadth. The edge of the cut is rounded."""
    if not 0 <= amount < hull.breadth_m / 4:
        raise InputError(f"a cut is from 0 to {hull.breadth_m / 4:.4g} m deep, not {amount:g}")
    start_m = hull.breadth_m / 2 - 2 * amount

    def field(x: Floats, y: Floats, z: Floats) -> tuple[Shift, Shift, Shift]:
        rounded = np.clip(abs(y) - start_m, 0, 2 * amount)
        beyond = np.maximum(abs(y) - hull.breadth_m / 2, 0)
        return 0, -np.sign(y) * (rounded**2 / (4 * amount) + beyond) if amount else 0, 0

    return field


def sliding(hull: Afloat, fore_m: float, aft_m: float) -> Field:
    shift = slide(hull, fore_m, aft_m)
    return lambda x, y, z: (shift(x), 0, 0)


def _prism_m3(hull: Afloat) -> float:
    return hull.length_m * float(hull.area_curve[1].max())
