"""All that a rule may conclude."""

import ast
import inspect
import math
from collections.abc import Iterator
from functools import cache
from types import FunctionType
from typing import Any, cast

from facts.statements import Estimate, Fact, Group, Pinned, Value, Violation
from knowledge.language.conditions import TEST, Binding
from knowledge.language.reading.functions import THEN, Frame
from knowledge.language.reading.statements import Reading, TooLong
from knowledge.language.reading.terms import (
    Bound,
    Choice,
    Effect,
    Formula,
    Function,
    Gathered,
    Operation,
    Quantity,
    Record,
    Term,
    Unknown,
    negation,
)
from knowledge.language.rule import Rule
from knowledge.language.verdict import Verdict


@cache
def effects_of(rule: Rule) -> tuple[Effect, ...]:
    """Its calls on `then` and its refusals; of a strength rule, a `verdict` for each it returns."""
    function = body_of(rule)
    if not isinstance(function, FunctionType):
        return ()
    bound = bindings_of(rule)
    given = {
        name: bound.get(name, Quantity(name)) for name in inspect.signature(function).parameters
    }
    if not rule.part and given:
        given[next(iter(given))] = THEN
    reading = Reading(function)
    try:
        returned = Frame(reading, function).follow(function, given)
    except (TooLong, RecursionError):
        return ()
    effects: list[Effect] = []
    for effect in (*reading.effects, Effect("return", {"value": returned}, ())):
        if effect.verb == "return":
            effects += _verdicts(effect.arguments["value"], effect.guards, function)
        else:
            effects.append(effect)
    return tuple(effects)


def body_of(rule: Rule) -> Function:
    """The function as it was written, unless that only picks what the rule's action works on."""
    first = next(iter(inspect.signature(rule.written).parameters), "")
    is_picking = not rule.part and rule.written is not rule.action and first in rule.takes
    return inspect.unwrap(rule.action if is_picking else rule.written)  # type: ignore[no-any-return]


def tested_by(rule: Rule, test: TEST) -> Any:
    """The term that a test of the rule stands for."""
    function = cast(FunctionType, body_of(rule))
    frame = Frame(Reading(function), function, {"sqrt": math.sqrt, **bindings_of(rule)})
    if isinstance(test.test, str):
        return frame.term(ast.parse(test.test, mode="eval").body)
    given = {name: frame.names[name] for name in test.needs}
    return frame.follow(test.test, given) if isinstance(test.test, FunctionType) else Unknown()


def bindings_of(rule: Rule) -> dict[str, Term]:
    """What each name that the rule's conditions bind stands for."""
    bound: dict[str, Term] = {}
    for pattern in rule.patterns:
        for field, value in pattern.fields().items():
            if isinstance(value, Binding):
                bound.setdefault(value.name, _bound(pattern, field, value.name))
    return bound


def _bound(pattern: Fact, field: str, name: str) -> Term:
    if isinstance(pattern, Value | Pinned) and field == "value":
        if isinstance(variable := pattern.get("name"), str):
            return Quantity(variable)
        if isinstance(quantity := pattern.get("quantity"), str):
            return Quantity(f"MEMBER.{quantity}")
    if isinstance(pattern, Violation) and field in ("provided", "required"):
        check = pattern["rule"] if isinstance(pattern.get("rule"), str) else "the check"
        return Bound(name, f"what {check} {'finds' if field == 'provided' else 'requires'}")
    if isinstance(pattern, Estimate) and field == "value":
        return Bound(name, "our estimate")
    if isinstance(pattern, Group):
        return Gathered(pattern["names"], pattern["origins"])
    return Bound(name, "its value" if field == "value" else "")


def _verdicts(value: Any, guards: tuple[Any, ...], function: FunctionType) -> Iterator[Effect]:
    match value:
        case Record(of, fields) if of is Verdict:
            yield Effect("verdict", fields, guards)
        case Record(fields={"member": member, "share": share, "other": other}):
            yield _link(member, share, other, guards, function)
        case Choice(condition, if_so, otherwise):
            one, other = (list(_verdicts(each, (), function)) for each in (if_so, otherwise))
            for own, rest, guard in ((one, other, condition), (other, one, negation(condition))):
                for effect in own:
                    deciding = () if effect in rest else (guard,)
                    yield effect._replace(guards=(*guards, *deciding, *effect.guards))
        case Operation(operands=parts) | (list() | tuple() as parts):
            for part in parts:
                yield from _verdicts(part, guards, function)
        case dict():
            yield from _verdicts(list(value.values()), guards, function)


def _link(member: Any, share: Any, other: Any, guards: tuple[Any, ...], of: FunctionType) -> Effect:
    """The verdict that `link_rule` makes of a link between two plates."""
    symbol = f"t_{other if isinstance(other, str) else '{other}'}"
    neighbour = f"the {other.replace('_', ' ')}" if isinstance(other, str) else "the other strake"
    thickness = Bound(symbol, f"thickness of {neighbour}, mm")
    provided = (
        Quantity(f"{member}.thickness_mm")
        if isinstance(member, str)
        else Quantity("thickness_mm", "plate")
    )
    share = share if isinstance(share, int | float) else "{share}"
    required = Formula(f"{share} * {symbol}", {symbol: thickness}, of)
    return Effect("verdict", Verdict(provided, required, "mm", "gross")._asdict(), guards)  # type: ignore[arg-type]
