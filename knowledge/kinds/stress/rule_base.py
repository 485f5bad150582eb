"""The rule base for `kind = "stress"`."""

from facts.schemas.stress import VOCABULARY
from knowledge.kinds.stress import (
    elements,
    periods,
    plausible_elements,
    plausible_sea,
    response_files,
    scope,
    sea,
)
from knowledge.language.rule import rules_in
from knowledge.language.rule_base import RuleBase

RULE_BASE = RuleBase(
    rules_in(elements, sea, periods, response_files, plausible_sea, plausible_elements, scope),
    VOCABULARY,
)
