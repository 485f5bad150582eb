"""The checks that a case waives, and its reasons."""

from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple

from facts.case import Case
from facts.errors import InputError, did_you_mean
from facts.schemas.wishes import WAIVE, Waiver
from facts.vocabulary import Vocabulary
from knowledge.kinds import kinds, rule_base_for
from knowledge.language.rule import DIAGNOSE, Rule
from knowledge.language.rule_base import RuleBase


class Waived(NamedTuple):
    """One entry of a case. With no `subject`, it is for all that the check has."""

    name: str
    check: str
    subject: str
    reason: str


def waivers_in(case: Case, vocabulary: Vocabulary) -> list[Waived]:
    return [
        Waived(name, *name.removeprefix(WAIVE).partition(".")[::2], str(reason))
        for name, reason in (case.starts | case.pinned).items()
        if name.startswith(WAIVE) and isinstance(vocabulary.find(name), Waiver)
    ]


def refuse_unknown_checks(waivers: list[Waived], rule_base: RuleBase) -> None:
    """A check of another kind passes, so that a ship's waivers can stand in her section's file."""
    for name, check, _, _ in waivers:
        named = next((rule for rule in _rules_near_and_far(rule_base) if rule.name == check), None)
        if named is None:
            checks = [rule.name for rule in rule_base.rules if is_check(rule, rule_base)]
            cause = f"there is no check named {check}{did_you_mean(check, checks)}"
            raise InputError(f"{name}: {cause}", name=name)
        if not is_check(named, rule_base):
            cause = f"{check} is a rule that checks nothing, so there is nothing to waive"
            raise InputError(f"{name}: {cause}", name=name)


def is_check(rule: Rule, rule_base: RuleBase) -> bool:
    """A user's diagnosis is taken at its word. Of other rules, the code is read."""
    if rule.part or (rule.stage is DIAGNOSE and rule in rule_base.own):
        return True
    return isinstance(rule.written, FunctionType) and _reports(rule.written, set())


def _rules_near_and_far(rule_base: RuleBase) -> Iterator[Rule]:
    yield from rule_base.rules
    for kind in kinds():
        yield from rule_base_for(kind).rules_of_every_set


def _reports(function: FunctionType, seen: set[FunctionType]) -> bool:
    """Whether it calls `then.check` or `then.report`, or hands `then` to a function that does."""
    seen.add(function)
    names = set(_names_in(function.__code__))
    if not names.isdisjoint(("check", "report")):
        return True
    used = [function.__globals__.get(name) for name in names]
    used += [vars(each).get(n) for each in used if isinstance(each, ModuleType) for n in names]
    return any(
        _reports(each, seen)
        for each in used
        if isinstance(each, FunctionType) and each not in seen
        if "then" in each.__code__.co_varnames
    )


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in (each for each in code.co_consts if isinstance(each, CodeType)):
        yield from _names_in(inner)
