"""Part 7, Chapter 3, Section 1: the range of bulk carriers, and least thicknesses."""

from bisect import bisect_right

from knowledge.codes.scope import BULK_CARRIERS, DESIGNED_SHIPS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    Member,
    Phase,
    Then,
    formula,
    only_for,
    rule,
)
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import PLATING
from knowledge.mechanics.section.model import Plate

APPLIES_TO = BULK_CARRIERS

GIRDERS = ("centre_girder", "side_girder")
_MINIMUM_THICKNESS_LENGTHS_M = (105, 120, 135, 150, 165, 180, 195, 225, 275, 325, 375)

SYMBOLS = {"n": "steps of Table 7.3.1 that the length reaches"}


def tank_minimum_mm(length_m: float) -> float:
    """Pt 7 Table 7.3.1."""
    return formula("8 + 0.5 * n", n=bisect_right(_MINIMUM_THICKNESS_LENGTHS_M, length_m))


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 101"))
def range_of_local_rules(then: Then, length_m: float) -> None:
    """Warn of a ship that is shorter or longer than the local formulas are framed for."""
    then.warn_outside("length_m", length_m, "KR's bulk carrier chapter", low=100, high=250)


@only_for(DESIGNED_SHIPS)
@rule(Member(name=MATCH.member), stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 106"))
def propose_thickness(then: Then, member: str, length_m: float) -> None:
    """Each plate starts at the least thickness of tank structure for the ship's length."""
    then.propose(f"{member}.thickness_mm", tank_minimum_mm(length_m))


@member_rule(
    "inner_bottom",
    *GIRDERS,
    "hopper",
    "topside_slope",
    "hatch_side",
    part=PLATING,
    source=KR.at("Pt 7 Ch 3 106"),
)
def tank_minimum(plate: Plate, length_m: float) -> Verdict:
    """The structure of tanks has a least thickness for the ship's length."""
    return thick_enough(plate, tank_minimum_mm(length_m))
