"""The terms that rule books' clauses are written in, as a user's rule file takes them."""

from collections.abc import Sequence
from itertools import pairwise

from knowledge.codes.iacs.ur_s11.buckling_stresses import net_profile, net_thickness_mm
from knowledge.language.formula import Figure, formula
from knowledge.mechanics import tables
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Beam, Profile


def modulus_with_plate_cm3(
    plate: Plate, profile: Profile, *, width_m: float | None = None, net: bool = False
) -> float:
    """A longitudinal's section modulus with its attached plate, at the face that gives the less."""
    return _with_plate(plate, profile, width_m, net).modulus_cm3


def inertia_with_plate_cm4(
    plate: Plate, profile: Profile, *, width_m: float | None = None, net: bool = False
) -> float:
    return _with_plate(plate, profile, width_m, net).inertia_cm4


def _with_plate(plate: Plate, profile: Profile, width_m: float | None, net: bool) -> Beam:
    """The usual width is the Korean Register's (Pt 3 Ch 1 602)."""
    width_mm = 1e3 * (min(0.2 * plate.span_m, plate.spacing_m) if width_m is None else width_m)
    if net:
        return net_profile(plate, profile).on_plate(width_mm, net_thickness_mm(plate))
    return profile.on_plate(width_mm, plate.thickness_mm)


def material_factor(plate: Plate, *, of_longitudinals: bool = False) -> float:
    """The k of UR S4. The longitudinals of a given section may be of another steel."""
    return (plate.longitudinal_steel if of_longitudinals else plate.steel).material_factor


def longitudinal_heights_m(plate: Plate) -> list[float]:
    """Of each longitudinal's foot above the baseline, lowest first."""
    return sorted(z for (_, z), _, _ in plate.feet)


def girder_stress_mpa(
    plate: Plate, hull_girder: HullGirder, height_m: float | None = None
) -> Figure:
    """The size of the bending stress under the greater moment: at a height on the plate, or else
    at its more stressed edge."""
    points = [(y, z if height_m is None else height_m) for y, z in plate.corners_m]
    return formula(
        "M * y / (1000 * I)",
        M=max(hull_girder.loads.hogging_knm, hull_girder.loads.sagging_knm),
        y=max(abs(hull_girder.lever_m(point)) for point in points),
        I=hull_girder.inertia_m4,
    )


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear between the rows of a table, and level beyond its ends."""
    if len(xs) != len(ys) or len(xs) < 2:
        raise ValueError(f"a table needs two rows or more, and has {len(xs)} xs for {len(ys)} ys")
    if any(one >= following for one, following in pairwise(xs)):
        raise ValueError(f"the xs of a table must rise, which {list(xs)} do not")
    return tables.interpolate(x, xs, ys)
