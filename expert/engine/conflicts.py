"""Which of the user's pins and limits stand between a violated check and its cure."""

from collections.abc import Iterator

from expert.engine.causes import causes_of, tree_of
from expert.engine.run import Run
from expert.engine.trace import Belief, Check
from facts.numbers import show
from facts.schemas.wishes import EXTRA
from facts.statements import HULL_GIRDER, Pinned, Violation
from knowledge.language.conditions import NOT, match
from knowledge.language.then import Origin
from knowledge.language.verdict import WithoutExtras
from knowledge.mechanics.section.criteria import Limit
from knowledge.sizing.limits import limits_in

_PINS_NAMED = 10


def conflicting_pins(run: Run, check: Check) -> list[Belief]:
    """The pins that stop the check's remedies, and those that it is computed from.

    If no remedy is stopped by a pin, then everything given that led to the violation.
    """
    violation = _violation(run, check)
    if limits := _limits_against(run, check):
        names = (name for _, limit in limits for name in (limit.wish, limit.name))
        involved = [*filter(None, map(run.memory.values.get, names)), *_blocking(run, violation)]
        involved += _extras_of(run, check)
    elif blocking := _blocking(run, violation):
        involved = blocking + _extras_of(run, check) + _computed_from(violation)
    else:
        involved = [reason.belief for reason in tree_of(violation).breadth_first()]
    pins = (b for b in involved if b.origin is Origin.GIVEN and b.is_plain and b.name != "kind")
    return list(dict.fromkeys(pins))


def conflict_text(run: Run, check: Check) -> str:
    pins = [str(pin) for pin in conflicting_pins(run, check)]
    if len(pins) > _PINS_NAMED:
        pins[_PINS_NAMED:] = [f"and {len(pins) - _PINS_NAMED} more"]
    if limits := _limits_against(run, check):
        causes = dict.fromkeys([*pins, *_set_by_rules(run, check, limits)])
        conflict = f"It conflicts with what is asked for: {', '.join(causes)}."
        return f"{check}. {conflict if causes else 'No rule found a cure.'}"
    if _blocking(run, _violation(run, check)):
        return f"{check}. It conflicts with what is pinned: {', '.join(pins)}."
    cause = f" It follows from what is pinned: {', '.join(pins)}." if pins else ""
    return f"{check}. No rule found a cure.{cause}"


def _limits_against(run: Run, check: Check) -> list[tuple[str, Limit]]:
    """Each with its rule. Of a limit that is itself violated, they are all on that scantling."""
    is_of_a_size = check.part and not check.is_of_a_grade
    limits = limits_in(run.held_values.values()).by_rule if is_of_a_size else []
    own = {e.name for rule, e in limits if (rule, e.member) == (check.rule.name, check.member)}
    if own:
        return [(rule, limit) for rule, limit in limits if limit.name in own]
    is_of_girder = check.rule.part == HULL_GIRDER
    withholding = (each for each in limits if each[1].withholds_steel)
    return [each for each in withholding if is_of_girder or each[1].member == check.member]


def _set_by_rules(run: Run, check: Check, limits: list[tuple[str, Limit]]) -> Iterator[str]:
    for rule, limit in limits:
        if rule != check.rule.name and not run.memory.is_pinned(limit.wish):
            bound = f"at {'most' if limit.is_ceiling else 'least'} {show(limit.size)}"
            yield f"{limit.name} {bound} ({rule})"


def _extras_of(run: Run, check: Check) -> list[Belief]:
    """Those that make the check the harder: its member's own, or all for the hull girder."""
    if not isinstance(check.verdict, WithoutExtras):
        return []
    with_extra = run.value("section").extras_mm
    members = [check.member] if check.member in with_extra else with_extra
    return [run.memory.values[f"{member}.{EXTRA}"] for member in members]


def _violation(run: Run, check: Check) -> Belief:
    return next(belief for belief in run.memory.beliefs if belief.check is check)


def _blocking(run: Run, violation: Belief) -> list[Belief]:
    pins = [belief for belief in run.memory.beliefs if type(belief.fact) is Pinned and belief.parts]
    blocking = [pin.parts[0] for pin in pins if pin.fact["name"] == violation.fact["subject"]]
    for rule in run.rules:
        for pattern in (pattern for pattern in rule.patterns if isinstance(pattern, Violation)):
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
