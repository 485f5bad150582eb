"""What a set of scenarios leaves untried."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from expert.scenarios.play import Outcome
from knowledge.language.rule import Rule


class Coverage(NamedTuple):
    rule_count: int
    never_fired: list[str]
    never_violated: list[str]

    @property
    def complete(self) -> bool:
        return not self.never_fired and not self.never_violated


def coverage(outcomes: Sequence[Outcome], rules: Iterable[Rule] | None = None) -> Coverage:
    """Of the given rules, or else of all rules of the kinds that the scenarios are about."""
    counted = set(rules or (rule for outcome in outcomes for rule in outcome.in_play))
    fired = {rule for outcome in outcomes for rule in outcome.fired}
    checks = {rule for outcome in outcomes for rule in outcome.checked} & counted
    violated = {rule for outcome in outcomes for rule in outcome.violated}
    return Coverage(len(counted), _names(counted - fired), _names(checks - violated))


def _names(rules: Iterable[Rule]) -> list[str]:
    return sorted(rule.name for rule in rules)
