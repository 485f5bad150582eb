"""The calls whose meaning is known without reading them: `formula`, `max`, `where` and the like."""

import inspect
import math
from bisect import bisect_right
from collections.abc import Callable, Mapping
from dataclasses import is_dataclass
from types import FunctionType
from typing import Any

from knowledge.language.elementwise import any_array, greatest, least, where
from knowledge.language.formula import formula
from knowledge.language.reading.operations import class_of, each_case, items_of, outcome
from knowledge.language.reading.terms import (
    Choice,
    Formula,
    Operation,
    Record,
    Some,
    SomeEntries,
    Unknown,
    choice,
    formulas_in,
    is_fixed,
    walk,
)
from knowledge.language.verdict import Verdict, worst

UNREAD = object()

_EXTREMES = ((max, "max"), (greatest, "max"), (min, "min"), (least, "min"))
_ARITHMETIC = (abs, round, bisect_right, math.sqrt, math.ceil, math.floor, math.exp)
_OF_TEXT = ("lower", "upper", "removeprefix", "removesuffix", "replace", "format")


def known_call(
    callee: Any, arguments: list[Any], keywords: Mapping[str, Any], caller: FunctionType
) -> Any:
    """What the call stands for, or UNREAD."""
    first = arguments[0] if arguments else None
    if callee is formula:
        return each_case(first, lambda text: _formula(text, keywords, caller))
    if callee is where and len(arguments) == 3:
        return choice(*arguments)
    if callee is any_array:
        return False
    if callee is float:
        return first
    if callee is worst:
        return Some(items_of(first))
    for function, name in _EXTREMES:
        if callee is function and arguments:
            is_spread = len(arguments) > 1 or function in (greatest, least)
            return _extreme(name, arguments if is_spread else items_of(first), bool(keywords))
    if callee is sorted and not keywords and type(first) is tuple and len(first) == 2:
        return [Operation("min", first), Operation("max", first)]
    if any(callee is each for each in _ARITHMETIC) or _is_interpolation(callee):
        if is_fixed(arguments):
            return outcome(callee, *arguments)
        *others, last = arguments
        if isinstance(last, Choice) and callee.__name__ == "interpolate":
            return each_case(last, lambda column: Operation("interpolate", (*others, column)))
        return Operation(callee.__name__, tuple(arguments))
    if isinstance(callee, type) and (is_dataclass(callee) or hasattr(callee, "_fields")):
        given = bound_arguments(callee, arguments, keywords)
        return Unknown(callee) if given is None else Record(callee, given)
    return UNREAD


def method_call(owner: Any, name: str, arguments: list[Any]) -> Any:
    """Likewise, of a method of a text, a dict or a list."""
    if isinstance(owner, str) and name in _OF_TEXT and is_fixed(arguments):
        return outcome(getattr(owner, name), *arguments)
    if name in ("startswith", "endswith") and len(arguments) == 1 and not is_fixed(owner):
        return Operation(name, (owner, *arguments))
    if isinstance(owner, dict) and name in ("items", "values"):
        return (Some if isinstance(owner, SomeEntries) else list)(getattr(owner, name)())
    if isinstance(owner, Some) and name == "append":
        return owner.extend(arguments)
    return UNREAD


def bound_arguments(
    callee: Callable[..., Any], arguments: list[Any], keywords: Mapping[str, Any]
) -> dict[str, Any] | None:
    """By the names of its parameters; None if they do not fit."""
    try:
        bound = inspect.signature(callee).bind(*arguments, **keywords)
    except (TypeError, ValueError):
        return None
    bound.apply_defaults()
    return dict(bound.arguments)


def _formula(text: Any, inputs: Mapping[str, Any], caller: FunctionType) -> Any:
    return Formula(text, dict(inputs), caller) if isinstance(text, str) else Unknown()


def _extreme(name: str, items: list[Any], has_key: bool) -> Any:
    if any(class_of(part) is Verdict for part in walk(items)):
        return Some(items)
    if has_key:
        return Unknown()
    if is_fixed(items):
        return outcome(max if name == "max" else min, items)
    # One formula for many places stands for the place that governs.
    is_one = len(items) == 1 and (not isinstance(items, Some) or any(formulas_in(items)))
    return items[0] if is_one else Operation(name, tuple(items))


def _is_interpolation(callee: Any) -> bool:
    """By its name, since the tables are a floor above the language."""
    name = f"{callee.__module__}.{callee.__name__}" if isinstance(callee, FunctionType) else ""
    return name == "knowledge.mechanics.tables.interpolate"
