"""All that a file of your own rules needs. docs/writing-rules.md explains each name."""

from functools import partial

from facts.errors import InputError
from facts.statements import Estimate, Fact, Member, Pinned, Value, Violation
from facts.vocabulary import Variable
from knowledge.codes import strength_rule
from knowledge.codes.clause_terms import (
    girder_stress_mpa,
    inertia_with_plate_cm4,
    interpolate,
    longitudinal_heights_m,
    material_factor,
    modulus_with_plate_cm3,
)
from knowledge.codes.iacs.ur_s11.buckling_stresses import net_profile, net_thickness_mm
from knowledge.codes.strength_rule import girder_rule
from knowledge.language.conditions import MATCH, NOT, TEST, every, known, unknown
from knowledge.language.elementwise import greatest, least
from knowledge.language.formula import formula, round_up
from knowledge.language.rule import DERIVE, DIAGNOSE, OPTIMISE, REVISE, Phase, rule
from knowledge.language.then import Then
from knowledge.language.verdict import Verdict, at_least, at_most, worst
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile

# Nothing is assumed of a user's criterion: it is given one plate at a time, and the optimiser's
# bound leaves it out and so stays true.
member_rule = partial(strength_rule.member_rule, monotone=False, takes_arrays=False)

__all__ = [
    "DERIVE",
    "DIAGNOSE",
    "LONGITUDINALS",
    "MATCH",
    "NOT",
    "OPTIMISE",
    "PLATING",
    "REVISE",
    "TEST",
    "Estimate",
    "Fact",
    "HullGirder",
    "InputError",
    "Member",
    "Phase",
    "Pinned",
    "Plate",
    "Profile",
    "Section",
    "Then",
    "Value",
    "Variable",
    "Verdict",
    "Violation",
    "at_least",
    "at_most",
    "every",
    "formula",
    "girder_rule",
    "girder_stress_mpa",
    "greatest",
    "inertia_with_plate_cm4",
    "interpolate",
    "known",
    "least",
    "longitudinal_heights_m",
    "material_factor",
    "member_rule",
    "modulus_with_plate_cm3",
    "net_profile",
    "net_thickness_mm",
    "round_up",
    "rule",
    "unknown",
    "worst",
]
