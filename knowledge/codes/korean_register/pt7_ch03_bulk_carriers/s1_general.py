"""Part 7, Chapter 3, Section 1: the range of bulk carriers, and least thicknesses."""

from knowledge.codes.korean_register.pt3_ch15_deep_tanks.boundaries import tank_minimum_mm
from knowledge.codes.plates import Plates
from knowledge.codes.scope import BULK_CARRIERS, DESIGNED_SHIPS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.rule import DERIVE, DIAGNOSE, MATCH, Member, Phase, Then, only_for, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import PLATING
from knowledge.mechanics.section.model import Plate

APPLIES_TO = BULK_CARRIERS

_TANK_STRUCTURE = Plates(
    "the double bottom and the tanks, but for shell and deck",
    lambda plate: not (plate.surroundings.left.is_outside or plate.surroundings.right.is_outside),
)


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 101.4"))
def range_of_local_rules(then: Then, length_m: float) -> None:
    """Warn of a ship that is shorter or longer than the local formulas are framed for."""
    then.warn_outside("length_m", length_m, "KR's bulk carrier chapter", low=100, high=250)


@only_for(DESIGNED_SHIPS)
@rule(Member(name=MATCH.member), stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 106.1"))
def propose_thickness(then: Then, member: str, length_m: float) -> None:
    """Each plate starts at the least thickness of tank structure for the ship's length."""
    then.propose(f"{member}.thickness_mm", tank_minimum_mm(length_m))


@member_rule(of=_TANK_STRUCTURE, part=PLATING, source=KR.at("Pt 7 Ch 3 106.1 and Pt 3 Ch 15 104"))
def tank_minimum(plate: Plate, length_m: float) -> Verdict:
    """The structure of tanks has a least thickness for the ship's length."""
    return thick_enough(plate, tank_minimum_mm(length_m))
