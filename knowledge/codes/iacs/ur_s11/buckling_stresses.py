"""Buckling stresses of plate panels and longitudinals, after IACS UR S11.5."""

import math
from functools import lru_cache

from knowledge.language.elementwise import greatest, least, where
from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.model import USUAL_FRAME_SHAPE, Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.steel import YOUNGS_MODULUS_MPA as E

# S11.5.2.1, from the mildest exposure: share of the thickness, least and most deduction in mm.
_DEDUCTIONS = ((0.05, 0.5, 1.0), (0.10, 2.0, 3.0), (0.15, 2.0, 4.0))
# The factor c, for the restraint that transverse frames give a panel's long edges.
_FRAME_RESTRAINT = {"floor": 1.3, "tee": 1.21, "angle": 1.21, "bulb": 1.10, "flat": 1.05}

SYMBOLS = {
    "sE": "elastic buckling stress, MPa",
    "sF": "yield stress in shear, MPa",
    "t": "net thickness of the plate, mm",
    "m": "buckling coefficient",
    "kt": "buckling coefficient in shear",
    "plate_compression_mpa.s": "shorter side of the panel, m",
    "s": "shorter side of the panel, m",
    "l": "longer side of the panel, m",
    "b": "width of the panel, m",
    "psi": "least over greatest compressive stress in the panel",
    "c": "restraint of the panel by its frames",
    "Ia": "net inertia of the longitudinal with its plate, cm⁴",
    "A": "net area of the longitudinal with its plate, cm²",
    "hw": "height of the web, mm",
    "tw": "net thickness of the web, mm",
    "web_mpa.tw": "net thickness of the web, mm",
    "bf": "width of the flange, mm",
    "tf": "net thickness of the flange, mm",
    "tp": "net thickness of the plate, mm",
    "sp": "elastic buckling stress of the plate, MPa",
    "kp": "share of the plate's restraint that its stress leaves",
    "spring": "stiffness of the plate against the longitudinal's twist",
    "_corrosion_mm": "deduction of "
    + ", or ".join(f"{share:.0%} within {low:g} to {high:g} mm" for share, low, high in _DEDUCTIONS)
    + ", the more the wetter and flatter the plate; or as given",
    "It": "St Venant's moment of inertia, net, cm⁴",
    "Ip": "polar moment of inertia about the web's foot, net, cm⁴",
    "Iw": "sectorial moment of inertia about the web's foot, net, cm⁶",
    "K": "restraint of the longitudinal by its plate",
    "tripping_mpa.m": "number of half waves",
}


def deduction_mm(thickness_mm: float, tank_sides: int, slope_deg: float) -> float:
    """The standard deduction for corrosion: more for wetter and for flatter surfaces."""
    exposure = tank_sides - 1 + (slope_deg <= 25) if tank_sides else 0
    share, least_mm, most_mm = _DEDUCTIONS[exposure]
    return least(greatest(share * thickness_mm, least_mm), most_mm)


def _corrosion_mm(
    given_mm: float | None, thickness_mm: float, tank_sides: int, slope_deg: float
) -> float:
    loss_mm = deduction_mm(thickness_mm, tank_sides, slope_deg) if given_mm is None else given_mm
    return least(loss_mm, thickness_mm / 2)


@lru_cache(maxsize=16)
def net_thickness_mm(plate: Plate) -> float:
    """Less the deduction, which is never over half the thickness."""
    gross_mm = plate.thickness_mm
    return gross_mm - _corrosion_mm(plate.corrosion_mm, gross_mm, plate.tank_sides, plate.slope_deg)


def net_profile(plate: Plate, profile: Profile) -> Profile:
    """The longitudinals of a tank's boundary are taken to stand inside the tank."""
    return _net_profile(profile, plate.corrosion_mm, 2 if plate.tank_sides else 0, plate.slope_deg)


@lru_cache(maxsize=512)
def _net_profile(profile: Profile, given_mm: float | None, sides: int, slope_deg: float) -> Profile:
    return profile.thinned(
        _corrosion_mm(given_mm, profile.web_thickness_mm, sides, 90 - slope_deg),
        _corrosion_mm(given_mm, profile.flange_thickness_mm, sides, slope_deg),
    )


def critical_mpa(elastic_mpa: Figure, yield_mpa: float) -> Figure:
    """The elastic stress, lowered for plasticity above half the yield stress (S11.5.3)."""
    return where(
        elastic_mpa <= yield_mpa / 2,
        elastic_mpa,
        formula("sF * (1 - sF / (4 * sE))", sF=yield_mpa, sE=elastic_mpa),
    )


def plate_compression_mpa(
    net_mm: float, width_m: float, span_m: float, psi: float, frame_shape: str = USUAL_FRAME_SHAPE
) -> Figure:
    """Elastic stress of a panel pressed along its span; psi is the ratio of its edge stresses."""
    long = formula("8.4 / (psi + 1.1)", psi=psi)
    wide = formula(
        "c * (1 + (l / b)**2)**2 * 2.1 / (psi + 1.1)",
        c=_FRAME_RESTRAINT[frame_shape],
        l=span_m,
        b=width_m,
        psi=psi,
    )
    m, s = where(width_m <= span_m, long, wide), least(width_m, span_m)
    return formula("0.9 * m * E * (t / (1000 * s))**2", m=m, E=E, t=net_mm, s=s)


def outstand_mpa(net_mm: float, width_m: float, span_m: float) -> Figure:
    """The classical stress of a panel with one free edge, for which UR S11 has no formula."""
    m = formula("0.425 + (b / l)**2", b=width_m, l=span_m)
    return formula("0.9 * m * E * (t / (1000 * b))**2", m=m, E=E, t=net_mm, b=width_m)


def plate_shear_mpa(net_mm: float, width_m: float, span_m: float) -> Figure:
    short_m, long_m = sorted((width_m, span_m))
    kt = formula("5.34 + 4 * (s / l)**2", s=short_m, l=long_m)
    return formula("0.9 * kt * E * (t / (1000 * s))**2", kt=kt, E=E, t=net_mm, s=short_m)


def column_mpa(net: Profile, net_plate_mm: float, spacing_m: float, span_m: float) -> Figure:
    beam = net.on_plate(1e3 * spacing_m, net_plate_mm)
    return formula(
        "0.001 * E * Ia / (A * l**2)", E=E, Ia=beam.inertia_cm4, A=beam.area_cm2, l=span_m
    )


def web_mpa(net: Profile) -> Figure:
    return formula("3.8 * E * (tw / hw)**2", E=E, tw=net.web_thickness_mm, hw=net.web_height_mm)


def tripping_mpa(
    net: Profile,
    net_plate_mm: float,
    spacing_m: float,
    span_m: float,
    stress_mpa: float,
    frame_shape: str = USUAL_FRAME_SHAPE,
) -> Figure:
    """Elastic stress of the torsional mode. The plate restrains less as it nears buckling."""
    st_venant, polar, sectorial = torsion_constants(net)
    sa, sp = stress_mpa, plate_compression_mpa(net_plate_mm, spacing_m, span_m, 1, frame_shape)
    hw, tw, tp = net.web_height_mm, net.web_thickness_mm, net_plate_mm
    kp = greatest(1 - sa / sp, where(net.is_flat, 0, 0.1))
    web_give = 1.33 * kp * hw * (tp / tw) ** 3
    spring = 1e-3 * kp * E * tp**3 / (3 * spacing_m * (1 + web_give / (1e3 * spacing_m)))
    k = 1e6 * spring * span_m**4 / (math.pi**4 * E * sectorial)
    half_waves = +formula("max(1, ceil(sqrt(0.25 + sqrt(K)) - 0.5))", K=k)
    return formula(
        "pi**2 * E * Iw / (1e4 * Ip * l**2) * (m**2 + K / m**2) + 0.385 * E * It / Ip",
        E=E,
        Iw=sectorial,
        Ip=polar,
        It=st_venant,
        l=span_m,
        m=half_waves,
        K=k,
    )


@lru_cache(maxsize=512)
def torsion_constants(profile: Profile) -> tuple[float, float, float]:
    """It and Ip in cm⁴ and Iw in cm⁶, about the foot of the web (S11.5.2.2)."""
    hw, tw = profile.web_height_mm, profile.web_thickness_mm
    bf, tf = profile.flange_width_mm, profile.flange_thickness_mm
    st_venant = (hw * tw**3 + tf**3 * (bf - 0.63 * tf)) / 3
    polar = hw**3 * tw / 3 + hw**2 * bf * tf
    spread = tf * (bf**2 + 2 * bf * hw + 4 * hw**2) + 3 * tw * bf * hw
    of_flanged = where(
        profile.shape == "tee",
        tf * bf**3 * hw**2 / 12 / 1e6,
        bf**3 * hw**2 * spread / (12 * (bf + hw) ** 2) / 1e6,
    )
    sectorial = where(profile.is_flat, hw**3 * tw**3 / 36 / 1e6, of_flanged)
    return st_venant / 1e4, polar / 1e4, sectorial
