"""Part 7, Chapter 10: what a double-hull tanker needs beyond the clauses for any deep tank."""

from knowledge.codes.korean_register.pt3_ch01_general import bottom_ratio, deck_ratio
from knowledge.codes.korean_register.pt3_ch15_deep_tanks.boundaries import tank_minimum_mm
from knowledge.codes.plates import SHELL, WEATHER_DECK, Plates
from knowledge.codes.scope import TANKERS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.elementwise import greatest, where
from knowledge.language.rule import DIAGNOSE, Phase, Then, formula, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict, at_least, only_where
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import Role

APPLIES_TO = TANKERS

_IN_TANKS = Plates("tanks", lambda plate: plate.surroundings.wet_sides)
_TANK_STRUCTURE = Plates(
    "the structure of tanks, and the deck over cargo oil",
    lambda p: (
        p.surroundings.bounds_oil
        if WEATHER_DECK.include(p)
        else _IN_TANKS.include(p) and not SHELL.include(p)
    ),
)

SYMBOLS = {
    "t": "least thickness of Table 7.10.1, mm",
    "f": "required mild-steel modulus over the actual one at the nearer flange, or 1 between them",
}


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 10 101.2"))
def range_of_tanker_rules(then: Then, length_m: float) -> None:
    """Warn of a tanker that is shorter than her chapter is framed for."""
    then.warn_outside("length_m", length_m, "KR's tanker chapter", low=90)


@member_rule(of=_TANK_STRUCTURE, part=PLATING, source=KR.at("Pt 7 Ch 10 103.1, 605.1 and 606"))
def cargo_tank_minimum(plate: Plate, length_m: float) -> Verdict:
    """The structure of tanks has a least thickness for the ship's length, and 1 mm more where it
    parts cargo oil from ballast or from the weather."""
    around, needed = plate.surroundings, tank_minimum_mm(length_m)
    is_exposed = around.bounds_oil and (around.salt_sides or around.role == Role.DECK)
    return thick_enough(plate, formula("t + 1", t=needed) if is_exposed else needed)


def _flange_ratio(plate: Plate, girder: HullGirder) -> float:
    """Table 7.10.7."""
    depth_m = girder.loads.depth_m
    if plate.heights_m[1] <= 0.25 * depth_m:
        return bottom_ratio(girder)
    return deck_ratio(girder) if plate.heights_m[0] >= 0.75 * depth_m else 1


@member_rule(of=_IN_TANKS, part=LONGITUDINALS, source=KR.at("Pt 7 Ch 10 103.2, 303.2 and 407"))
def tank_longitudinal_webs(plate: Plate, profile: Profile, hull_girder: HullGirder) -> Verdict:
    """In a tank, the web of a longitudinal is at least 7 mm thick. That of an angle or a tee is
    thick enough for its depth, and a flat bar on a girder or stringer for the ship's length."""
    flanged = formula(
        "0.015 * sqrt(0.25 * (3 * f + 1 / K)) * d0 + 2.5",
        f=_flange_ratio(plate, hull_girder),
        K=plate.longitudinal_steel.material_factor,
        d0=profile.web_height_mm,
    )
    is_on_web = plate.surroundings.role in (Role.GIRDER, Role.STRINGER, Role.WEB)
    flat = formula("0.5 * sqrt(L) + 2.5", L=hull_girder.loads.length_m) if is_on_web else 0
    needed = where(profile.has_face_plate, flanged, where(profile.is_flat, flat, 0))
    return at_least(profile.web_thickness_mm, greatest(needed, 7), "mm", "gross")


@member_rule(of=_IN_TANKS, part=LONGITUDINALS, source=KR.at("Pt 7 Ch 10 303.1"))
def face_plate_width(plate: Plate, profile: Profile) -> Verdict | None:
    """The face plate of an angle or a tee is wide enough for its depth and its span."""
    needed = formula("2.2 * sqrt(d0 * l)", d0=profile.web_height_mm, l=plate.span_m)
    return only_where(
        profile.has_face_plate, at_least(profile.flange_width_mm, needed, "mm", "gross")
    )
