"""Which ships a clause is for.

A chapter says so in its `APPLIES_TO`, and a clause that differs with `only_for`. Where neither
does, the clause is for every kind of case that takes the rule set.
"""

from collections.abc import Container
from dataclasses import replace
from functools import cache
from types import ModuleType

from facts.schemas.cargo import BULK_CARRIER, CONTAINER_SHIP, GENERAL_CARGO_SHIP, SHIP_TYPES, TANKER
from knowledge.language.printing.literals import in_a_list
from knowledge.language.rule import TEST, Rule, Value, known, rules_in

# By the kind of case. These are for rules that make a design, or that need what only a design has.
DESIGNED_SHIPS = "designed ships"
DESIGNED_BULK_CARRIERS = "designed bulk carriers"
DESIGNED_CONTAINER_SHIPS = "designed container ships"

# By `ship_type`, which a given section has from its spaces.
ALL_SHIPS = "all ships"
BULK_CARRIERS = "bulk carriers"
CONTAINER_SHIPS = "container ships"
TANKERS = "tankers"
GENERAL_CARGO_SHIPS = "general cargo ships"
BUT_CONTAINER_SHIPS = "all but container ships"
WITH_PLAIN_BOTTOMS = "container and general cargo ships"
WITH_LOADED_BOTTOMS = "bulk carriers and general cargo ships"
_TYPES = {
    ALL_SHIPS: SHIP_TYPES,
    BULK_CARRIERS: (BULK_CARRIER,),
    CONTAINER_SHIPS: (CONTAINER_SHIP,),
    TANKERS: (TANKER,),
    GENERAL_CARGO_SHIPS: (GENERAL_CARGO_SHIP,),
    BUT_CONTAINER_SHIPS: (BULK_CARRIER, TANKER, GENERAL_CARGO_SHIP),
    WITH_PLAIN_BOTTOMS: (CONTAINER_SHIP, GENERAL_CARGO_SHIP),
    WITH_LOADED_BOTTOMS: (BULK_CARRIER, GENERAL_CARGO_SHIP),
}


def clauses_for(ships: Container[str], *chapters: ModuleType) -> tuple[Rule, ...]:
    """The rules of the chapters that may apply, in the order written. `ships` holds the scopes that
    a kind of case is in, and each type of ship that it can be."""
    scoped = (
        (rule, rule.applies_to or getattr(chapter, "APPLIES_TO", ""))
        for chapter in chapters
        for rule in rules_in(chapter)
    )
    return tuple(
        _of_its_types(rule, scope) if scope in _TYPES else rule
        for rule, scope in scoped
        if not scope or any(each in ships for each in _TYPES.get(scope, (scope,)))
    )


@cache
def _of_its_types(rule: Rule, scope: str) -> Rule:
    """With the type of ship as its first condition. All kinds of case share the one rule."""
    types, is_known = _TYPES[scope], known("ship_type")
    conditions = (
        [Value(name="ship_type", value=types[0])]
        if len(types) == 1
        else [is_known, TEST(f"ship_type in {types}", f"she is a {in_a_list([*types], 'or')}")]
    )
    others = (each for each in rule.conditions if len(types) == 1 or each != is_known)
    return replace(rule, conditions=(*conditions[: 1 if scope == ALL_SHIPS else 2], *others))
