"""Part 3, Chapter 10: beams and deck longitudinals."""

from knowledge.codes.korean_register.pt3_ch01_general import capped_length_m, stiff_enough, symbols
from knowledge.codes.scope import BULK_CARRIERS, CONTAINER_SHIPS
from knowledge.codes.strength_rule import member_rule
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, Phase, Then, formula, only_for, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.single_skin import SingleSkin

APPLIES_TO = BULK_CARRIERS

SYMBOLS = {
    "f": "coefficient for the ship's length",
    "h": "load on the deck, kN/m²",
}


def deck_load_kpa(length_m: float, freeboard_m: float) -> Figure:
    """On the weather deck amidships (Pt 3 Ch 10 201), without the optional cut below 150 m."""
    if length_m < 150:
        f = formula("L / 10 * exp(-L / 300) + (L / 150)**2 - 1", L=length_m)
    else:
        f = formula("L / 10 * exp(-L / 300)", L=min(length_m, 300))
    return formula(
        "max(6.9 * (f - y), 2.05 * sqrt(L + 50))", f=f, y=freeboard_m, L=capped_length_m(length_m)
    )


def deck_longitudinal_cm3(plate: Plate, load_kpa: float) -> Figure:
    """Pt 3 Ch 10 303."""
    return formula("1.14 * K * S * h * l**2", **symbols(plate), h=load_kpa)


@rule(stage=DERIVE, source=KR.at("Pt 3 Ch 10 101"))
def propose_camber(then: Then, breadth_m: float) -> None:
    """The deck has the standard camber."""
    then.propose("camber_m", formula("round(0.02 * B, 2)", B=breadth_m))


@member_rule("deck", part=LONGITUDINALS, source=KR.at("Pt 3 Ch 10 303 and Pt 7 Ch 3 504"))
def deck_longitudinals(
    plate: Plate, profile: Profile, outline: SingleSkin, length_m: float, freeboard_m: float
) -> Verdict:
    """Deck longitudinals carry green seas from above, or the ballast from below."""
    ballast_kpa = formula("9.81 * b / 2", b=outline.topside_breadth_m)
    load_kpa = max(deck_load_kpa(length_m, freeboard_m), ballast_kpa)
    return stiff_enough(plate, profile, deck_longitudinal_cm3(plate, load_kpa))


@only_for(CONTAINER_SHIPS)
@member_rule("deck", part=LONGITUDINALS, source=KR.at("Pt 3 Ch 10 303"))
def box_deck_longitudinals(
    plate: Plate, profile: Profile, length_m: float, freeboard_m: float
) -> Verdict:
    """Deck longitudinals carry green seas."""
    load_kpa = deck_load_kpa(length_m, freeboard_m)
    return stiff_enough(plate, profile, deck_longitudinal_cm3(plate, load_kpa))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 3 Ch 10 304"))
def propose_webs(then: Then, floor_spacing_m: float) -> None:
    """The webs of the topside tank stand in line with the floors."""
    then.propose("web_spacing_m", floor_spacing_m)
