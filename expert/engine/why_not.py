"""Why a rule did not fire: its conditions, replayed over all that memory has ever held.

A set of moments is an integer whose bit n stands for the time just after step n.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from expert.engine.run import Run
from expert.engine.set_aside import LEFT_OUT, left_out
from expert.engine.trace import Belief, Step, worst_first
from facts.numbers import listed, show
from facts.statements import Fact, Group, Pinned, Value, Violation
from knowledge.language.conditions import NOT, TEST, Binding, Bindings, Condition, match
from knowledge.language.rule import Rule
from knowledge.language.rule_base import rule_named

_EVIDENCE_SHOWN = 4
_TYPED = str.maketrans({"≤": "<=", "≥": ">=", "≠": "!="})


class Partial(NamedTuple):
    """Facts that fit the first conditions of a rule, and the moments when they did together."""

    bindings: Bindings
    beliefs: tuple[Belief, ...]
    moments: int


@dataclass(frozen=True)
class Obstacle:
    """The first condition that fails, at the step when the rule came nearest to firing."""

    step: int
    held: list[str]
    fails: str
    evidence: list[str]

    def to_dict(self) -> dict[str, Any]:
        """A program gets comparisons as they are typed."""
        held, fails = [text.translate(_TYPED) for text in self.held], self.fails.translate(_TYPED)
        return vars(self) | {"held": held, "fails": fails}


@dataclass(frozen=True)
class WhyNot:
    rule: Rule
    fired: list[Step]
    remarks: list[str]
    obstacle: Obstacle | None

    @property
    def reason(self) -> str:
        """In a sentence or two."""
        if not self.obstacle:
            return " ".join(self.remarks[-1:])
        evidence = "; ".join(self.obstacle.evidence)
        return f"It needs: {self.obstacle.fails}.{f' But: {evidence}.' * bool(evidence)}"

    def to_dict(self) -> dict[str, Any]:
        return {
            "rule": self.rule.name,
            "fired": [step.number for step in self.fired],
            "remarks": self.remarks,
            "obstacle": self.obstacle and self.obstacle.to_dict(),
        }


def rule_of(run: Run, name: str) -> Rule:
    """One of the run's rules, or one that it leaves out."""
    return rule_named(name, [*run.rules, *left_out(run.rule_base)])


def why_not(run: Run, name: str) -> WhyNot:
    rule = rule_of(run, name)
    if rule not in run.rules:
        return WhyNot(rule, [], [LEFT_OUT], None)
    steps = [step for step in run.steps if step.rule is rule]
    fired = [step for step in steps if step.had_effect]
    remarks = [_idle(step) for step in steps if not step.had_effect and not fired]
    if any(name in fighters for fighters in run.fights):
        remarks.append("It was stopped, since it and other rules never came to rest.")
    if places := [n for n, waiting in enumerate(run.agenda, start=1) if waiting.rule is rule]:
        remarks.append(f"It is waiting, at place {places[0]} of the agenda.")
    ever = not steps and not remarks
    levels = matches(run, rule, ever=ever)
    obstacle = _obstacle(run, rule, levels) if fired or ever else None
    if ever and not obstacle:
        last = max(partial.moments.bit_length() for partial in levels[-1])
        remarks.append(f"Its conditions held, but step {last} ended that before its turn came.")
    return WhyNot(rule, fired, remarks, obstacle)


def matches(run: Run, rule: Rule, *, ever: bool = False) -> list[list[Partial]]:
    """The partial matches after none, one, two… of the conditions: now, or at any moment."""
    now = 1 << run.memory.now
    levels = [[Partial({}, (), 2 * now - 1 if ever else now)]]
    beliefs = run.memory.ever_held if ever else run.memory.beliefs
    for condition in rule.conditions:
        fitting = fitting_alone(condition, beliefs) if levels[-1] else []
        levels.append([new for old in levels[-1] for new in _extended(old, condition, fitting)])
    return levels


def fitting_alone(condition: Condition, beliefs: list[Belief]) -> list[Belief]:
    """The facts that fit a condition's pattern, whatever the other conditions bind."""
    if isinstance(condition, TEST):
        return []
    pattern = condition.pattern if isinstance(condition, NOT) else condition
    return [belief for belief in beliefs if match(pattern, belief.fact, {}) is not None]


def _extended(partial: Partial, condition: Condition, fitting: list[Belief]) -> Iterator[Partial]:
    bindings, beliefs, moments = partial
    if isinstance(condition, TEST):
        if condition.holds(bindings):
            yield partial
    elif isinstance(condition, NOT):
        for belief in fitting:
            if match(condition.pattern, belief.fact, bindings) is not None:
                moments &= ~_lifetime(belief)
        if moments:
            yield Partial(bindings, beliefs, moments)
    else:
        for belief in fitting:
            together = moments & _lifetime(belief)
            if together and (more := match(condition, belief.fact, bindings)) is not None:
                yield Partial(more, (*beliefs, belief), together)


def _lifetime(belief: Belief) -> int:
    return (0 if belief.until is None else 1 << belief.until) - (1 << belief.since)


def _idle(step: Step) -> str:
    outcome = step.passed_over or "it found nothing to change"
    return f"Its conditions held at step {step.number}, but {outcome}."


def _obstacle(run: Run, rule: Rule, levels: list[list[Partial]]) -> Obstacle | None:
    if levels[-1]:
        return None
    count = levels.index([]) - 1
    nearest = max(levels[count], key=lambda partial: partial.moments)
    step, failing = nearest.moments.bit_length() - 1, rule.conditions[count]
    # A design that is not asked about has no need of it.
    from knowledge.language.printing.premises import condition_text

    beliefs = (belief for belief in nearest.beliefs if not isinstance(belief.fact, Group))
    held = [
        str(next(beliefs))
        if isinstance(each, Fact)
        else condition_text(rule, each, nearest.bindings)
        for each in rule.conditions[:count]
        if not isinstance(each, Group)
    ]
    then = [belief for belief in run.memory.ever_held if _lifetime(belief) >> step & 1]
    evidence = _evidence(run, failing, nearest.bindings, then)
    if len(evidence) > _EVIDENCE_SHOWN:
        evidence[_EVIDENCE_SHOWN:] = [f"and {len(evidence) - _EVIDENCE_SHOWN} more"]
    return Obstacle(step, held, condition_text(rule, failing, nearest.bindings), evidence)


def _evidence(run: Run, failing: Condition, bindings: Bindings, held: list[Belief]) -> list[str]:
    """What was so, in place of what the condition asks for."""
    if isinstance(failing, TEST):
        unit = run.vocabulary.unit
        return [_tested(name, bindings[name], unit(name)) for name in failing.needs]
    if isinstance(failing, NOT):
        found = (b for b in held if match(failing.pattern, b.fact, bindings) is not None)
        return [str(belief) for belief in found]
    wanted = {
        field: bindings[value.name] if isinstance(value, Binding) else value
        for field, value in failing.fields().items()
        if not isinstance(value, Binding) or value.name in bindings
    }
    if isinstance(failing, Violation):
        return _checks_like(run, wanted)
    wanted.pop("value", None)
    if isinstance(failing, Value | Pinned) and wanted:
        found = (b for b in held if match(Value(**wanted), b.fact, {}) is not None)
        return [f"{belief} ({belief.origin})" for belief in found] or [
            f"{wanted.get('name', 'it')} has no value"
        ]
    return []


def _tested(name: str, value: object, unit: str) -> str:
    if isinstance(value, Mapping):
        return f"{name}: {listed(map(str, value)) or 'none'}"
    return f"{name} = {show(value, unit, 5)}"


def _checks_like(run: Run, wanted: dict[str, object]) -> list[str]:
    checks = [
        check
        for check in worst_first(run.checks)
        if all(
            wanted.get(field, value) == value
            for field, value in {
                "rule": check.rule.name,
                "subject": check.subject,
                "part": check.part,
            }.items()
        )
    ]
    return [str(check) for check in checks] or ["no such check was made"]
