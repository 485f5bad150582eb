"""The rule base for `kind = "bulk_carrier"`."""

from functools import partial

from facts.schemas.bulk_carrier import ARRANGEMENT, MEMBERS, VOCABULARY
from facts.schemas.cargo import BULK_CARRIER
from facts.schemas.wishes import wishes_for
from facts.vocabulary import Vocabulary
from knowledge.codes.practice import given_loads, given_profiles, given_scantlings
from knowledge.codes.practice import omissions as common_omissions
from knowledge.codes.rule_sets import rule_sets_for
from knowledge.codes.scope import DESIGNED_BULK_CARRIERS, DESIGNED_SHIPS
from knowledge.kinds.bulk_carrier import (
    deck_optimisation,
    dimension_checks,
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
from knowledge.kinds.stress.in_a_sea import IN_A_SEA
from knowledge.language.rule import rules_in
from knowledge.language.rule_base import RuleBase
from knowledge.sizing import (
    feedback,
    given_prices,
    limit_remedies,
    member_remedies,
    members,
    optimising,
    wishes,
)
from knowledge.sizing.beside_own_rules import rules_beside

RULE_BASE = RuleBase(
    vocabulary=Vocabulary([*VOCABULARY, *wishes_for(MEMBERS)]),
    rules_beside=partial(rules_beside, arrangement=ARRANGEMENT),
    opening=rules_in(
        requirements,
        particulars,
        dimension_checks,
        size,
        proportions,
        holds,
        framing,
        members,
        given_profiles,
    ),
    rule_sets=rule_sets_for(DESIGNED_SHIPS, DESIGNED_BULK_CARRIERS, BULK_CARRIER),
    closing=rules_in(
        wishes,
        limit_remedies,
        member_remedies,
        strengthening,
        feedback,
        *IN_A_SEA,
        optimising,
        deck_optimisation,
        given_particulars,
        given_holds,
        given_loads,
        given_scantlings,
        given_prices,
        omissions,
        common_omissions,
    ),
)
