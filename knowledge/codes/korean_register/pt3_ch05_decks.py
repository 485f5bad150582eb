"""Part 3, Chapter 5: decks."""

from knowledge.codes.korean_register.pt3_ch01_general import panel_symbols
from knowledge.codes.korean_register.pt3_ch10_beams import cargo_load_kpa
from knowledge.codes.plates import CARGO_DECKS, WEATHER_DECK
from knowledge.codes.scope import ALL_SHIPS, WITH_PLAIN_BOTTOMS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.elementwise import where
from knowledge.language.formula import Figure
from knowledge.language.rule import formula, only_for
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import PLATING
from knowledge.mechanics.section.model import Plate

APPLIES_TO = ALL_SHIPS

SYMBOLS = {
    "C": "coefficient for the ship's length",
    "c": "coefficient for the kind of deck and its framing",
    "h": "load on the deck, kN/m²",
    "t": "thickness that a dry deck needs, mm",
}


def deck_plating_mm(plate: Plate, length_m: float, load_kpa: float, of_framing: float) -> Figure:
    """Pt 3 Table 3.5.1."""
    c = formula("0.905 + L / 2430", L=min(max(length_m, 230), 400))
    sizes = panel_symbols(plate)
    return formula("c * S * C * sqrt(K * h) + 1.5", **sizes, c=of_framing, C=c, h=load_kpa)


@member_rule(of=WEATHER_DECK, part=PLATING, source=KR.at("Pt 3 Ch 5 301 and Pt 7 Ch 10 602.2"))
def deck_plating(plate: Plate, length_m: float, deck_load_kpa: float) -> Verdict:
    """The deck carries green seas or its cargo, with 0.5 mm more over cargo oil."""
    of_framing = where(plate.spacing_m <= plate.span_m, 1.47, 1.63)
    needed = deck_plating_mm(plate, length_m, deck_load_kpa, of_framing)
    return thick_enough(
        plate, formula("t + 0.5", t=needed) if plate.surroundings.bounds_oil else needed
    )


@only_for(WITH_PLAIN_BOTTOMS)
@member_rule(of=CARGO_DECKS, part=PLATING, source=KR.at("Pt 3 Ch 5 301 and Pt 3 Ch 10 201.1"))
def cargo_deck_plating(plate: Plate, length_m: float) -> Verdict:
    """An inner deck carries the cargo that fills the hold above it."""
    return thick_enough(plate, deck_plating_mm(plate, length_m, cargo_load_kpa(plate), 1.25))
