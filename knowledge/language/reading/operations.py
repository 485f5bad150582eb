"""Python's operators, attributes and items, on terms."""

import inspect
import math
import operator
import re
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from knowledge.language.reading.definitions import class_named
from knowledge.language.reading.terms import (
    Bound,
    Choice,
    Operation,
    Quantity,
    Record,
    Some,
    SomeEntries,
    Term,
    Unknown,
    choice,
    is_fixed,
)

OPERATORS: dict[str, tuple[str, Callable[[Any, Any], Any]]] = {
    "Add": ("+", operator.add),
    "Sub": ("-", operator.sub),
    "Mult": ("*", operator.mul),
    "Div": ("/", operator.truediv),
    "Pow": ("**", operator.pow),
    "BitOr": ("or", operator.or_),
    "BitAnd": ("and", operator.and_),
    "Lt": ("<", operator.lt),
    "LtE": ("<=", operator.le),
    "Gt": (">", operator.gt),
    "GtE": (">=", operator.ge),
    "Eq": ("==", operator.eq),
    "NotEq": ("!=", operator.ne),
    "Is": ("is", operator.is_),
    "IsNot": ("is not", operator.is_not),
    "In": ("in", lambda item, items: item in items),
    "NotIn": ("not in", lambda item, items: item not in items),
}
_LONGEST_UNROLLED, _LONGEST_TABLE = 12, 6


def outcome(work: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """What work on fixed values gives. Its faults are for the rule to raise, when it fires."""
    try:
        found = work(*arguments, **keywords)
    except Exception:
        return Unknown()
    return Unknown() if isinstance(found, np.ndarray) else found


def operate(kind: str, left: Any, right: Any) -> Any:
    """`kind` is the name of the operator's class in `ast`."""
    if kind not in OPERATORS:
        return Unknown()
    sign, work = OPERATORS[kind]
    if is_fixed((left, right)) or (type(left) is type(right) is dict and sign == "or"):
        return outcome(work, left, right)
    if sign in ("in", "not in") and _surely_lacks(right, left):
        return sign == "not in"
    if isinstance(left, str) and sign == "+":
        return left + as_text(right)
    return Operation(sign, (left, right))


def joined(word: str, operands: list[Any]) -> Any:
    """`and` or `or` of them, less those that are fixed and decide nothing."""
    open_ended = []
    for operand in operands[:-1]:
        if not is_fixed(operand):
            open_ended.append(operand)
        elif bool(operand) == (word == "or"):
            return reduce(lambda a, b: Operation(word, (a, b)), [*open_ended, operand])
    return reduce(lambda a, b: Operation(word, (a, b)), [*open_ended, operands[-1]])


def each_case(value: Any, work: Callable[[Any], Any]) -> Any:
    """The work, done on each value that a choice may take."""
    if not isinstance(value, Choice):
        return work(value)
    return choice(value.condition, each_case(value.if_so, work), each_case(value.otherwise, work))


def as_text(value: Any, form: str = "") -> str:
    """As in an f-string. What depends on the case is named, in braces."""
    if is_fixed(value) and isinstance(text := outcome(format, value, form), str):
        return text
    name = getattr(value, "label", "") or getattr(value, "name", "")
    return f"{{{name if str(name).isidentifier() else '*'}}}"


def class_of(value: Any) -> type | None:
    return value.of if isinstance(value, Quantity | Unknown | Record) else None


def field_of(owner: Any, name: str) -> Any:
    """An attribute that is stored, or whose working is not followed."""
    # The worst of many like verdicts is one of them.
    owner = owner[0] if isinstance(owner, Some) and len(owner) == 1 else owner
    if isinstance(owner, Record) and name in owner.fields:
        return owner.fields[name]
    if owner is math and name == "pi":
        return Bound(name, name)
    if not isinstance(owner, Term):
        return outcome(getattr, owner, name) if is_fixed(owner) else Unknown()
    if of := class_of(owner):
        owner_name = re.sub(r"(?<=.)(?=[A-Z])", "_", of.__name__).lower()
        return Quantity(name, owner_name, _class_of_field(of, name))
    return Quantity(name, owner.name) if isinstance(owner, Quantity | Bound) else Unknown()


def item_of(owner: Any, key: Any) -> Any:
    if isinstance(owner, Quantity) and isinstance(key, int):
        return Quantity(f"{owner.name}[{key}]", owner.owner)
    if isinstance(owner, Some):
        return owner[-1] if key == -1 and owner else Unknown()
    if isinstance(owner, tuple | list | dict) and is_fixed(key):
        return outcome(operator.getitem, owner, key)
    if type(owner) is dict and isinstance(key, Quantity) and 0 < len(owner) <= _LONGEST_TABLE:
        return _looked_up(owner, key)
    return Unknown()


def items_of(value: Any) -> list[Any]:
    """What a loop over it would meet. Of `Some`, each item is met only perhaps."""
    if isinstance(value, Some | SomeEntries):
        return Some(value)
    if isinstance(value, Choice):
        return Some([*items_of(value.if_so), *items_of(value.otherwise)])
    if isinstance(value, tuple | list | dict) and len(value) <= _LONGEST_UNROLLED:
        return list(value)
    if isinstance(value, type) and hasattr(value, "__members__"):
        return list(value.__members__.values())
    is_attribute = isinstance(value, Quantity) and value.owner
    return Some([Quantity(f"{value.name}[]", value.owner) if is_attribute else Unknown()])


def parts_of(value: Any, count: int) -> list[Any]:
    """What it unpacks into."""
    if isinstance(value, Choice):
        cases = zip(parts_of(value.if_so, count), parts_of(value.otherwise, count), strict=True)
        return [choice(value.condition, *each) for each in cases]
    items = items_of(value)
    is_sure = not isinstance(items, Some) and len(items) == count
    return items if is_sure else [Unknown() for _ in range(count)]


def _surely_lacks(entries: Any, key: Any) -> bool:
    is_plain = isinstance(entries, SomeEntries) and not any("{" in str(each) for each in entries)
    return is_plain and isinstance(key, str) and key not in entries


def _looked_up(table: dict[Any, Any], key: Quantity) -> Any:
    *rows, (_, found) = table.items()
    for each, value in reversed(rows):
        found = choice(Operation("==", (key, each)), value, found)
    return found


def _class_of_field(of: type, name: str) -> type | None:
    if isinstance(found := inspect.getattr_static(of, name, None), property):
        return class_named(getattr(found.fget, "__annotations__", {}).get("return"), {})
    declared = (inspect.get_annotations(base).get(name) for base in of.__mro__)
    return class_named(next(filter(None, declared), None), {})
