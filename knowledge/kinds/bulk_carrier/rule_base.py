"""The rule base for `kind = "bulk_carrier"`."""

from facts.schemas.bulk_carrier import VOCABULARY
from knowledge.codes.iacs import ur_s11a as collapse
from knowledge.codes.iacs.ur_s11 import buckling, loads, shear
from knowledge.codes.korean_register import pt3_ch04_shell as shell
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers import longitudinals, plating
from knowledge.codes.practice import given_loads, given_scantlings, materials, vibration
from knowledge.codes.practice import hull_girder as bending
from knowledge.codes.practice import omissions as common_omissions
from knowledge.kinds.bulk_carrier import (
    deck_optimisation,
    framing,
    given_holds,
    given_particulars,
    holds,
    omissions,
    particulars,
    proportions,
    requirements,
    size,
    strengthening,
)
from knowledge.kinds.bulk_carrier import dimension_checks as checks
from knowledge.kinds.stress.in_a_sea import IN_A_SEA
from knowledge.language.rule import rules_in
from knowledge.language.rule_base import RuleBase
from knowledge.sizing import feedback, given_prices, member_remedies, members
from knowledge.sizing import optimising as optimisation

_RULES = rules_in(
    requirements,
    particulars,
    checks,
    size,
    proportions,
    holds,
    framing,
    loads,
    members,
    materials,
    shell,
    plating,
    longitudinals,
    buckling,
    shear,
    member_remedies,
    bending,
    collapse,
    vibration,
    strengthening,
    feedback,
    *IN_A_SEA,
    optimisation,
    deck_optimisation,
    given_particulars,
    given_holds,
    given_loads,
    given_scantlings,
    given_prices,
    omissions,
    common_omissions,
)
RULE_BASE = RuleBase(_RULES, VOCABULARY)
