"""Which ships a clause is for.

A chapter says so in its `APPLIES_TO`, and a clause that differs with `only_for`. Where neither
does, the clause is for every kind of case that takes the rule set.
"""

from collections.abc import Container
from types import ModuleType

from knowledge.language.rule import Rule, rules_in

BULK_CARRIERS = "bulk carriers"
CONTAINER_SHIPS = "container ships"
# Their members have known names, unlike those of a given section.
DESIGNED_SHIPS = "designed ships"


def clauses_for(ships: Container[str], *chapters: ModuleType) -> tuple[Rule, ...]:
    """The rules of the chapters that apply to a ship of these sorts, in the order written."""
    return tuple(
        rule
        for chapter in chapters
        for rule in rules_in(chapter)
        if not (scope := rule.applies_to or getattr(chapter, "APPLIES_TO", "")) or scope in ships
    )
