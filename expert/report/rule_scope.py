"""What a rule applies to: which steel, and in which kinds of case."""

from functools import cache

from expert.formats.rule_file import all_rules
from facts.statements import HULL_GIRDER
from knowledge.kinds import kinds
from knowledge.language.printing.literals import in_a_list
from knowledge.language.rule import Rule
from knowledge.mechanics.section.criteria import LONGITUDINALS

_CASES = {"section": "given sections", "stress": "stress analyses", "hull": "hull forms"}


def scope_of(rule: Rule) -> str:
    """As in `the plating of keel and bottom, in bulk carriers`."""
    named = [_CASES.get(kind, f"{kind.replace('_', ' ')}s") for kind in _kinds_of(rule)]
    cases = in_a_list(named) if named else "every kind of case"
    return f"{_steel(rule)}, in {cases}" if rule.part else cases


def _steel(rule: Rule) -> str:
    if rule.part == HULL_GIRDER:
        return "the hull girder"
    part = "longitudinals" if rule.part == LONGITUDINALS else "plating"
    whose = rule.plates or (rule.members and in_a_list(list(rule.members)))
    return f"the {part} of {whose}" if whose else f"the {part}"


def _kinds_of(rule: Rule) -> list[str]:
    """Those that a shipped rule serves, or that a user's file names."""
    if served := _shipped().get(rule.written):
        return served
    named = getattr(rule.written, "__globals__", {}).get("KINDS", ())
    return [kind for kind in kinds() if kind in ([named] if isinstance(named, str) else named)]


@cache
def _shipped() -> dict[object, list[str]]:
    return {rule.written: served for rule, served in all_rules().items()}
