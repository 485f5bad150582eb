"""The rule base for `kind = "hull"`."""

from facts.schemas.hull import vocabulary
from knowledge.kinds.hull import (
    deforming,
    intake,
    powering,
    ranges,
    restoring,
    service,
    shell,
    studies,
)
from knowledge.kinds.hull import file_warnings as doubts
from knowledge.kinds.hull import given_values as givens
from knowledge.kinds.hull import omissions as unchecked
from knowledge.language.rule import rules_in
from knowledge.language.rule_base import RuleBase
from knowledge.mechanics.hull.patterns import PATTERNS

_RULES = rules_in(
    intake,
    doubts,
    shell,
    deforming,
    restoring,
    studies,
    service,
    givens,
    powering,
    ranges,
    unchecked,
)
RULE_BASE = RuleBase(_RULES, vocabulary(tuple(PATTERNS)))
