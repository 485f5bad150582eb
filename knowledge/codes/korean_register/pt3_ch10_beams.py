"""Part 3, Chapter 10: beams and deck longitudinals."""

import math
from collections.abc import Mapping

from facts.numbers import first_few
from knowledge.codes.korean_register.pt3_ch01_general import (
    beam_symbols,
    capped_length_m,
    stiff_enough,
)
from knowledge.codes.plates import CARGO_DECKS, WEATHER_DECK
from knowledge.codes.scope import (
    ALL_SHIPS,
    BUT_CONTAINER_SHIPS,
    CONTAINER_SHIPS,
    DESIGNED_BULK_CARRIERS,
    WITH_PLAIN_BOTTOMS,
)
from knowledge.codes.strength_rule import member_rule
from knowledge.language.formula import Figure
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    Phase,
    Then,
    every,
    formula,
    only_for,
    rule,
)
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import Role

APPLIES_TO = ALL_SHIPS

_MOST_SLENDERNESS = 60

SYMBOLS = {
    "f": "coefficient for the ship's length",
    "h": "load on the deck, kN/m²",
    "hsea": "load of green seas, kN/m²",
    "q": "cargo on the weather deck, t/m²",
    "H": "height of the hold above the deck, m",
    "Z": "modulus that a dry deck's longitudinals need, cm³",
}


def green_sea_kpa(length_m: float, freeboard_m: float) -> Figure:
    """On the weather deck amidships (Pt 3 Ch 10 201), without the optional cut below 150 m."""
    if length_m < 150:
        f = formula("L / 10 * exp(-L / 300) + (L / 150)**2 - 1", L=length_m)
    else:
        f = formula("L / 10 * exp(-L / 300)", L=min(length_m, 300))
    return formula(
        "max(6.9 * (f - y), 2.05 * sqrt(L + 50))", f=f, y=freeboard_m, L=capped_length_m(length_m)
    )


def cargo_load_kpa(plate: Plate) -> Figure:
    """On an inner deck (Pt 3 Ch 10 201.1 and 201.3)."""
    return formula("max(7 * H, 10)", H=plate.surroundings.hold_top_m - plate.heights_m[0])


def deck_longitudinal_cm3(plate: Plate, load_kpa: float) -> Figure:
    """Pt 3 Ch 10 303."""
    return formula("1.14 * K * S * h * l**2", **beam_symbols(plate), h=load_kpa)


@only_for(DESIGNED_BULK_CARRIERS)
@rule(stage=DERIVE, source=KR.at("Pt 3 Ch 10 101"))
def propose_camber(then: Then, breadth_m: float) -> None:
    """The deck has the standard camber."""
    then.propose("camber_m", formula("round(0.02 * B, 2)", B=breadth_m))


@rule(
    every("deck_cargo_t_m2", MATCH.cargo),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 3 Ch 10 201"),
)
def load_deck(then: Then, cargo: Mapping[str, float], length_m: float, freeboard_m: float) -> None:
    """The weather deck carries green seas, or any cargo that weighs more."""
    load_kpa = green_sea_kpa(length_m, freeboard_m)
    if cargo:
        load_kpa = formula("max(hsea, 9.81 * q)", hsea=load_kpa, q=cargo["deck_cargo_t_m2"])
    then.derive("deck_load_kpa", load_kpa)


@only_for(BUT_CONTAINER_SHIPS)
@member_rule(
    of=WEATHER_DECK,
    part=LONGITUDINALS,
    source=KR.at("Pt 3 Ch 10 303, Pt 7 Ch 3 504 and Pt 7 Ch 10 604.1"),
)
def deck_longitudinals(plate: Plate, profile: Profile, deck_load_kpa: float) -> Verdict:
    """Deck longitudinals carry the deck's load from above, or a topside tank's ballast from below.
    Over cargo oil they have a tenth more."""
    ballast_kpa = formula("9.81 * b / 2", b=plate.surroundings.topside_breadth_m)
    needed = deck_longitudinal_cm3(plate, max(deck_load_kpa, ballast_kpa))
    return stiff_enough(
        plate, profile, formula("1.1 * Z", Z=needed) if plate.surroundings.bounds_oil else needed
    )


@only_for(CONTAINER_SHIPS)
@member_rule(of=WEATHER_DECK, part=LONGITUDINALS, source=KR.at("Pt 3 Ch 10 303"))
def box_deck_longitudinals(plate: Plate, profile: Profile, deck_load_kpa: float) -> Verdict:
    """Deck longitudinals carry the deck's load."""
    return stiff_enough(plate, profile, deck_longitudinal_cm3(plate, deck_load_kpa))


@only_for(WITH_PLAIN_BOTTOMS)
@member_rule(
    of=CARGO_DECKS,
    part=LONGITUDINALS,
    source=f"{KR.at('Pt 3 Ch 10 303.2 and 403')}; their use for an inner deck is our own",
)
def cargo_deck_longitudinals(plate: Plate, profile: Profile) -> Verdict:
    """The longitudinals of an inner deck carry its cargo, as other beams below deck do."""
    needed = formula("0.43 * K * S * h * l**2", **beam_symbols(plate), h=cargo_load_kpa(plate))
    return stiff_enough(plate, profile, needed)


@rule(
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=KR.at("Pt 3 Ch 10 302.1, Pt 3 Ch 8 401.4, Pt 7 Ch 3 501.4 and Pt 7 Ch 10 303.1"),
)
def slender_upper_longitudinals(then: Then, section: Section, depth_m: float) -> None:
    """Name longitudinals on the deck or the sheer strake, or high in a tank, whose span is
    over 60 times their radius of gyration. Their buckling is checked in any case."""
    ratios = {
        plate.name: ratio
        for plate in section.plates
        if _is_near_deck(plate, depth_m) and (ratio := _slenderness(plate)) > _MOST_SLENDERNESS
    }
    if ratios:
        then.not_checked(
            f"Slenderness: the longitudinals of {first_few([*ratios], 4)} have a slenderness of up "
            f"to {max(ratios.values()):.0f}. Near the deck, the Korean Register asks for at most "
            f"{_MOST_SLENDERNESS} as far as is practicable, which is not enforced."
        )


def _is_near_deck(plate: Plate, depth_m: float) -> bool:
    if not (plate.profile and plate.positions_m):
        return False
    is_high_in_tank = (
        plate.surroundings.wet_sides and max(plate.longitudinal_heights_m) > 0.9 * depth_m
    )
    return plate.surroundings.role in (Role.DECK, Role.SHEER_STRAKE) or bool(is_high_in_tank)


def _slenderness(plate: Plate) -> float:
    assert plate.profile
    width_mm = 1e3 * min(0.2 * plate.span_m, plate.spacing_m)
    beam = plate.profile.on_plate(width_mm, plate.thickness_mm)
    return 100 * plate.span_m / math.sqrt(beam.inertia_cm4 / beam.area_cm2)


@only_for(DESIGNED_BULK_CARRIERS)
@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 3 Ch 10 304"))
def propose_webs(then: Then, floor_spacing_m: float) -> None:
    """The webs of the topside tank stand in line with the floors."""
    then.propose("web_spacing_m", floor_spacing_m)
