"""Part 3, Chapter 15: the plates and longitudinals that bound a tank."""

from bisect import bisect_right

from facts.schemas.cargo import CONTAINER_SHIP, TANKER
from knowledge.codes.korean_register.pt3_ch01_general import (
    beam_symbols,
    least_term,
    length_factor,
    panel_symbols,
    stiff_enough,
    stress_term,
)
from knowledge.codes.korean_register.pt3_ch15_deep_tanks.heads import Filling, heads_m
from knowledge.codes.korean_register.wear import wear_mm
from knowledge.codes.plates import Plates
from knowledge.codes.scope import ALL_SHIPS, GENERAL_CARGO_SHIPS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.elementwise import greatest, where
from knowledge.language.formula import Figure
from knowledge.language.rule import TEST, formula, only_for
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import Role, Tank

APPLIES_TO = ALL_SHIPS

# A container ship has Pt 7 Ch 4 302, 304 and 403 for these, and 406 for her side's longitudinals.
_INNER_SKIN = (Role.INNER_BOTTOM, Role.HOLD_SIDE)
_SKINS = (*_INNER_SKIN, Role.SIDE, Role.SHEER_STRAKE)

_TANK_BOUNDARIES = Plates("the boundaries of tanks", lambda plate: plate.surroundings.tanks)
# A bilge is an arch, which the formula for flat panels does not fit.
_FLAT_BOUNDARIES = Plates(
    "the flat boundaries of tanks", lambda plate: plate.surroundings.tanks and not plate.is_curved
)
_WALLS_AND_WEBS = (Role.STRINGER, Role.HOLD_SIDE, Role.TOPSIDE, Role.BULKHEAD, Role.WEB)
_WING_STRUCTURE = Plates(
    "the walls and webs of tanks above the double bottom",
    lambda p: p.surroundings.wet_sides and p.surroundings.role in _WALLS_AND_WEBS,
)
_MINIMUM_THICKNESS_LENGTHS_M = (105, 120, 135, 150, 165, 180, 195, 225, 275, 325, 375)

SYMBOLS = {
    "n": "steps of Table 3.15.1 that the length reaches",
    "C1": "coefficient for the ship's length",
    "C2": "coefficient for the hull girder's stress",
    "beta": "least term for the hull girder's stress, at the ship's side",
    "top": "1 for the top of a tank: in a tanker any but the inner bottom, else in the weather",
    "outer": "1 for the shell and the weather deck",
    "wear": "allowance for the wear of cargo, mm",
    "e": "allowance for corrosion and wear, mm",
}


def tank_minimum_mm(length_m: float) -> float:
    """Table 3.15.1, which Pt 7 repeats as Tables 7.3.1 and 7.10.1."""
    return formula("8 + 0.5 * n", n=bisect_right(_MINIMUM_THICKNESS_LENGTHS_M, length_m))


def _alpha(
    plate: Plate, girder: HullGirder, factor: float, ship: Filling, *heights_m: float
) -> Figure:
    beta = least_term(ship.length_m, factor)
    across = formula(
        "beta * 2 * y / B", beta=beta, y=plate.surroundings.off_centre_m, B=ship.breadth_m
    )
    return greatest(*(stress_term(girder, z, factor) for z in heights_m), across)


def wall_plating_mm(
    plate: Plate, girder: HullGirder, tank: Tank, filling: Filling, allowance_mm: float
) -> Figure:
    """202, at the plate's lower edge."""
    k = plate.steel.material_factor
    alpha = _alpha(plate, girder, k, filling, *plate.heights_m)
    c2 = where(
        plate.spacing_m <= plate.span_m,
        formula("max(13.4 / sqrt(27.7 - a * K), 3.2)", a=alpha, K=k),
        formula("100 / sqrt(767 - (a * K)**2)", a=alpha, K=k),
    )
    sailing, other = heads_m(
        tank, plate.heights_m[0], filling, is_in_the_sea=plate.surroundings.is_in_the_sea
    )
    return formula(
        "C1 * S * sqrt(w * K) * max(C2 * sqrt(h1), 3.6 * sqrt(h2)) + 2.5 + e",
        **panel_symbols(plate),
        C1=length_factor(filling.length_m),
        C2=c2,
        h1=sailing,
        h2=other,
        w=tank.heaviness,
        e=allowance_mm,
    )


def wall_longitudinal_cm3(
    plate: Plate, girder: HullGirder, tank: Tank, filling: Filling, height_m: float
) -> Figure:
    """203, for longitudinals that pass through their webs with lugs."""
    sailing, other = heads_m(
        tank, height_m, filling, is_in_the_sea=plate.surroundings.is_in_the_sea
    )
    return formula(
        "125 * C1 * w * K * S * l**2 * max(h1 / min(24 - a * K, 18), h2 / 18)",
        **beam_symbols(plate),
        C1=length_factor(filling.length_m),
        a=_alpha(plate, girder, plate.longitudinal_steel.material_factor, filling, height_m),
        h1=sailing,
        h2=other,
        w=tank.heaviness,
    )


def _allowance_mm(plate: Plate, filling: Filling) -> Figure:
    """208 and 209: each face that no sea water wets saves 0.5 mm, and a tank's top has 1 mm more.
    In a tanker, Pt 7 Ch 10 601.2, 602.1 and 603: her shell and deck save 0.5 mm."""
    around = plate.surroundings
    if filling.ship_type == TANKER:
        is_top = around.is_tank_top and around.role != Role.INNER_BOTTOM
        is_outer = around.is_in_the_sea or around.role == Role.DECK
        return formula("top - 0.5 * outer", top=int(is_top), outer=int(is_outer))
    return formula(
        "top - 0.5 * (2 - n) + wear",
        top=int(around.role == Role.DECK),
        n=around.salt_sides,
        wear=wear_mm(plate, filling.has_grabs),
    )


@member_rule(
    of=_FLAT_BOUNDARIES,
    part=PLATING,
    source=KR.at(
        "Pt 3 Ch 15 105, 202, 208 and 209, Pt 3 Ch 5 302, Pt 3 Ch 7 101.6, Pt 7 Ch 3 301.2, 401.3 "
        "and 501.3, and Pt 7 Ch 10 201, 601.2, 602.1 and 603"
    ),
)
def deep_tank_plating(plate: Plate, hull_girder: HullGirder, filling: Filling) -> Verdict | None:
    """A tank's boundary carries its liquid, with the other side empty."""
    if filling.ship_type == CONTAINER_SHIP and plate.surroundings.role in _INNER_SKIN:
        return None
    allowance_mm = _allowance_mm(plate, filling)
    required = (
        wall_plating_mm(plate, hull_girder, tank, filling, allowance_mm)
        for tank in plate.surroundings.tanks
    )
    return thick_enough(plate, greatest(*required))


@member_rule(
    of=_TANK_BOUNDARIES,
    part=LONGITUDINALS,
    source=KR.at(
        "Pt 3 Ch 15 105 and 203, Pt 3 Ch 10 104, Pt 3 Ch 7 101.6, Pt 7 Ch 3 301.2, 401.3 and "
        "501.3, and Pt 7 Ch 10 301.5 and 302"
    ),
)
def deep_tank_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, filling: Filling
) -> Verdict | None:
    """A tank's longitudinals carry its liquid, with the other side empty."""
    if filling.ship_type == CONTAINER_SHIP and plate.surroundings.role in _SKINS:
        return None
    required = (
        wall_longitudinal_cm3(plate, hull_girder, tank, filling, z)
        for tank in plate.surroundings.tanks
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)


@only_for(GENERAL_CARGO_SHIPS)
@member_rule(
    of=_WING_STRUCTURE, when=[TEST("length_m >= 90")], part=PLATING, source=KR.at("Pt 3 Ch 15 104")
)
def large_tank_minimum(plate: Plate, length_m: float, hold_length_m: float) -> Verdict | None:
    """The walls and webs of a tank over 0.1 L + 5 m long or broad have a least thickness, and so
    has the slope of any hopper or topside tank."""
    is_slope = plate.surroundings.role in (Role.HOLD_SIDE, Role.TOPSIDE) and plate.slope_deg < 80
    if is_slope or max(hold_length_m, plate.surroundings.tank_breadth_m) > 0.1 * length_m + 5:
        return thick_enough(plate, tank_minimum_mm(length_m))
    return None
