"""The rule base for `kind = "hull"`."""

from facts.schemas.hull import vocabulary
from knowledge.kinds.hull import (
    deforming,
    file_warnings,
    given_values,
    intake,
    omissions,
    powering,
    ranges,
    restoring,
    service,
    shell,
    studies,
)
from knowledge.language.rule import rules_in
from knowledge.language.rule_base import RuleBase
from knowledge.mechanics.hull.patterns import PATTERNS

_RULES = rules_in(
    intake,
    file_warnings,
    shell,
    deforming,
    restoring,
    studies,
    service,
    given_values,
    powering,
    ranges,
    omissions,
)
RULE_BASE = RuleBase(_RULES, vocabulary(tuple(PATTERNS)))
