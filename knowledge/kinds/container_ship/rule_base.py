"""The rule base for `kind = "container_ship"`."""

from facts.schemas.container_ship import VOCABULARY
from knowledge.codes.iacs import ur_s11a as collapse
from knowledge.codes.iacs.ur_s11 import buckling, loads, shear
from knowledge.codes.korean_register import pt3_ch04_shell as shell
from knowledge.codes.korean_register import pt7_ch04_container_ships as local
from knowledge.codes.practice import given_loads, given_scantlings, materials, vibration
from knowledge.codes.practice import hull_girder as bending
from knowledge.codes.practice import omissions as common_omissions
from knowledge.kinds.bulk_carrier.particulars import find_displacement, find_freeboard
from knowledge.kinds.container_ship import (
    double_bottom,
    given_stowage,
    omissions,
    stowage,
    strength,
)
from knowledge.kinds.container_ship import loads as container_loads
from knowledge.kinds.stress.in_a_sea import IN_A_SEA
from knowledge.language.rule import rules_in
from knowledge.language.rule_base import RuleBase
from knowledge.sizing import feedback, girder_remedies, given_prices, member_remedies, members
from knowledge.sizing import optimising as optimisation

_RULES = (
    find_displacement,
    find_freeboard,
    *rules_in(
        stowage,
        container_loads,
        loads,
        members,
        materials,
        shell,
        local,
        double_bottom,
        buckling,
        shear,
        member_remedies,
        bending,
        strength,
        collapse,
        vibration,
        girder_remedies,
        feedback,
        *IN_A_SEA,
        optimisation,
        given_stowage,
        given_loads,
        given_scantlings,
        given_prices,
        omissions,
        common_omissions,
    ),
)
RULE_BASE = RuleBase(_RULES, VOCABULARY)
