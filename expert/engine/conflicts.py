"""Which of the user's pins stand between a violated check and its cure."""

from expert.engine.run import Run
from expert.engine.trace import Belief, Check
from expert.engine.why import causes_of, tree_of
from facts.statements import Pinned, Violation
from knowledge.language.conditions import NOT, match
from knowledge.language.then import Origin

_PINS_NAMED = 10


def conflicting_pins(run: Run, check: Check) -> list[Belief]:
    """The pins that stop the check's remedies, and those that it is computed from.

    If no remedy is stopped by a pin, then everything given that led to the violation.
    """
    violation = _violation(run, check)
    if blocking := _blocking(run, violation):
        involved = blocking + _computed_from(violation)
    else:
        involved = [reason.belief for reason in tree_of(violation).breadth_first()]
    pins = (b for b in involved if b.origin is Origin.GIVEN and b.is_plain and b.name != "kind")
    return list(dict.fromkeys(pins))


def conflict_text(run: Run, check: Check) -> str:
    pins = [str(pin) for pin in conflicting_pins(run, check)]
    if len(pins) > _PINS_NAMED:
        pins[_PINS_NAMED:] = [f"and {len(pins) - _PINS_NAMED} more"]
    if _blocking(run, _violation(run, check)):
        return f"{check}. It conflicts with what is pinned: {', '.join(pins)}."
    cause = f" It follows from what is pinned: {', '.join(pins)}." if pins else ""
    return f"{check}. No rule found a cure.{cause}"


def _violation(run: Run, check: Check) -> Belief:
    return next(belief for belief in run.memory.beliefs if belief.check is check)


def _blocking(run: Run, violation: Belief) -> list[Belief]:
    pins = [belief for belief in run.memory.beliefs if type(belief.fact) is Pinned and belief.parts]
    blocking = [pin.parts[0] for pin in pins if pin.fact["name"] == violation.fact["subject"]]
    for rule in run.rules:
        for pattern in (pattern for pattern in rule.patterns if type(pattern) is Violation):
            bindings = match(pattern, violation.fact, {})
            blocking += [
                pin.parts[0]
                for condition in rule.conditions
                if bindings is not None and isinstance(condition, NOT)
                for pin in pins
                if match(condition.pattern, pin.fact, bindings) is not None
            ]
    return blocking


def _computed_from(belief: Belief) -> list[Belief]:
    inputs = [cause for cause in causes_of(belief) if cause.is_plain]
    derived = (cause for cause in inputs if cause.origin is Origin.DERIVED)
    return inputs + [deeper for cause in derived for deeper in _computed_from(cause)]
