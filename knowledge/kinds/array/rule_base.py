"""The rule base for `kind = "array"`."""

from facts.schemas.array import VOCABULARY
from knowledge.kinds.array import (
    arrangement,
    constraints,
    force_warnings,
    forces,
    given_values,
    intake,
    omissions,
    optimising,
)
from knowledge.kinds.stress import periods
from knowledge.language.rule import rules_in
from knowledge.language.rule_base import RuleBase

_RULES = rules_in(
    intake,
    periods,
    arrangement,
    constraints,
    given_values,
    forces,
    force_warnings,
    optimising,
    omissions,
)
RULE_BASE = RuleBase(_RULES, VOCABULARY)
