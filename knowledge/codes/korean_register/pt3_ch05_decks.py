"""Part 3, Chapter 5: decks."""

from knowledge.codes.korean_register.pt3_ch01_general import symbols
from knowledge.codes.korean_register.pt3_ch10_beams import deck_load_kpa
from knowledge.codes.scope import DESIGNED_SHIPS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.formula import Figure
from knowledge.language.rule import formula
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import PLATING
from knowledge.mechanics.section.model import Plate

APPLIES_TO = DESIGNED_SHIPS

SYMBOLS = {
    "C": "coefficient for the ship's length",
    "h": "load on the deck, kN/m²",
}


def deck_plating_mm(plate: Plate, length_m: float, load_kpa: float) -> Figure:
    """Pt 3 Table 3.5.1."""
    c = formula("0.905 + L / 2430", L=min(max(length_m, 230), 400))
    return formula("1.47 * S * C * sqrt(K * h) + 1.5", **symbols(plate), C=c, h=load_kpa)


@member_rule("deck", part=PLATING, source=KR.at("Pt 3 Ch 5 301"))
def deck_plating(plate: Plate, length_m: float, freeboard_m: float) -> Verdict:
    """The deck carries green seas."""
    load_kpa = deck_load_kpa(length_m, freeboard_m)
    return thick_enough(plate, deck_plating_mm(plate, length_m, load_kpa))
