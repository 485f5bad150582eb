"""Playing one scenario, and saying in what it falls short."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from expert.api.consultation import open_case, refuse_open_questions
from expert.api.resources import Resources
from expert.engine.run import Run
from expert.engine.why_not import rule_of, why_not
from expert.formats.rule_file import OwnRules
from expert.formats.scenario_file import Expectation, Scenario
from expert.kinds import view_of
from facts.errors import InputError, RuleError
from facts.numbers import first_few, show
from facts.statements import Question
from knowledge.language.rule import Rule


@dataclass(frozen=True)
class Outcome:
    """What went wrong, if anything, and what the run exercised."""

    scenario: Scenario
    failures: list[str]
    in_play: frozenset[Rule] = frozenset()
    fired: frozenset[Rule] = frozenset()
    checked: frozenset[Rule] = frozenset()
    violated: frozenset[Rule] = frozenset()
    seconds: float = 0.0


def play(scenario: Scenario, own: OwnRules = ()) -> Outcome:
    """A scenario that is itself at fault, as by naming no known rule, raises InputError."""
    started = time.perf_counter()
    try:
        return replace(_play(scenario, own), seconds=time.perf_counter() - started)
    except InputError as error:
        raise InputError(f"{scenario.place}: {error}") from None


def _play(scenario: Scenario, own: OwnRules) -> Outcome:
    asked: list[str] = []

    def note(question: Question) -> bool:
        asked.append(question["name"])
        return False

    try:
        case, rule_base = open_case(scenario.case, scenario.given, own)
        run = Run(rule_base, case, wants=note, outside=Resources())
    except InputError as error:
        if not scenario.refused or isinstance(error, RuleError):
            raise
        unmet = [f"{name} never fired: the case was refused first" for name in scenario.fires]
        return Outcome(scenario, [*_refusal_failures(scenario, str(error)), *unmet])
    refusal, refusers = _finish(run, scenario)
    fired = {step.rule for step in run.steps if step.had_effect} | refusers
    checks = [check for step in run.steps for check in step.checks]
    failures = [
        *_refusal_failures(scenario, refusal),
        *_rule_failures(scenario, run, fired),
        *(f"{name} was not asked for" for name in scenario.asks if name not in asked),
        *_result_failures(scenario, run),
    ]
    checked = frozenset(check.rule for check in checks)
    violated = frozenset(check.rule for check in checks if not check.ok)
    in_play = frozenset(run.rules)
    return Outcome(scenario, failures, in_play, frozenset(fired), checked, violated)


def _finish(run: Run, scenario: Scenario) -> tuple[str, set[Rule]]:
    """Why the case was refused, if it was, and the rule that did so."""
    try:
        run.finish()
    except InputError as error:
        return str(error), {run.steps[-1].rule} if run.steps else set()
    try:
        if not any(question.fact["name"] in scenario.asks for question in run.questions):
            refuse_open_questions(run)
    except InputError as error:
        return str(error), set()
    return "", set()


def _refusal_failures(scenario: Scenario, refusal: str) -> Iterator[str]:
    if refusal and not scenario.refused:
        yield f"the case was refused: {refusal}"
    elif scenario.refused not in refusal:
        yield f"expected a refusal with {scenario.refused!r}, and got {refusal or 'none'}"


def _rule_failures(scenario: Scenario, run: Run, fired: set[Rule]) -> Iterator[str]:
    named = partial(rule_of, run)
    for rule in map(named, scenario.fires):
        if rule not in fired:
            yield f"{rule.name} never fired. {why_not(run, rule.name).reason}"
    for rule in map(named, scenario.never_fires):
        if rule in fired:
            steps = [step for step in run.steps if step.rule is rule]
            step = next((step for step in steps if step.had_effect), steps[-1])
            yield f"{rule.name} fired at step {step.number}, on {'; '.join(map(str, step.because))}"
    if scenario.violates == ():
        faults = [str(check) for check in run.checks if not check.ok]
        faults += [f"{', '.join(rules)} never came to rest" for rules in run.fights]
        yield from [f"expected no violation, but {first_few(faults, 3, '; ')}"] * bool(faults)
    for rule in map(named, scenario.violates or ()):
        checks = [check for check in run.checks if check.rule is rule]
        if all(check.ok for check in checks):
            nearest = max(checks, key=lambda check: check.verdict.utilisation, default=None)
            yield f"expected a violation, but {nearest or f'{rule.name} made no check'}"


def _result_failures(scenario: Scenario, run: Run) -> Iterator[str]:
    result = view_of(run)
    if scenario.status and scenario.status != result.status:
        yield " ".join([f"the run ended {result.status}.", *result.warnings[:1]])
    for words in scenario.warns:
        if not any(words in warning for warning in result.warnings):
            yield f"no warning says {words!r}"
    for words in scenario.not_checked:
        if not any(words in line for line in result.not_checked):
            yield f"nothing that is not checked says {words!r}"
    for name, expectation in scenario.expect.items():
        unit, value = run.vocabulary.variable(name).unit, result.values.get(name)
        for wanted in _unmet(expectation, value):
            step = run.memory.values[name].step if value is not None else None
            found = "has no value" if value is None else f"is {show(value, unit, 7)}"
            yield f"{name} {found}{f', by {step.rule.name}' if step else ''}; expected {wanted}"


def _unmet(expected: Expectation, value: object) -> Iterator[str]:
    number = value if isinstance(value, int | float) else math.nan
    if expected.equal_to is not None and _folded(value) != _folded(expected.equal_to):
        yield show(expected.equal_to, digits=7)
    if expected.at_least is not None and not number >= expected.at_least:
        yield f"at least {show(expected.at_least, digits=7)}"
    if expected.at_most is not None and not number <= expected.at_most:
        yield f"at most {show(expected.at_most, digits=7)}"
    if expected.near is not None and not math.isclose(
        number, expected.near, abs_tol=expected.within or 0
    ):
        yield f"{show(expected.near, digits=7)} within {show(expected.within)}"


def _folded(value: object) -> object:
    return value.casefold() if isinstance(value, str) else value
