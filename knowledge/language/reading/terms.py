"""What an expression in a rule stands for, before there is a case to give it a value.

Whatever is the same in every case stays the Python value that it is, and so do the tuples, lists
and dicts that hold terms.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

Function = Callable[..., Any]


@dataclass(frozen=True, kw_only=True)
class Term:
    """`label` is the name that the author gave it, in the function that it is `labelled_in`."""

    label: str = field(default="", compare=False)
    labelled_in: Function | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Unknown(Term):
    """The outcome of something that is not followed, such as a search. `of` is its class.

    In a user's rule it has its `source`, which the author can read.
    """

    of: type | None = None
    source: str = ""
    identity: object = field(default_factory=object)


@dataclass(frozen=True)
class Quantity(Term):
    """A variable of the case, or an attribute of an `owner` such as the plate."""

    name: str
    owner: str = ""
    of: type | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Bound(Term):
    """What a condition binds, other than a variable. `role` says what it is."""

    name: str
    role: str = ""


@dataclass(frozen=True)
class Gathered(Term):
    """What `every` binds: the values whose `names` fit a pattern, of some or any `origins`."""

    names: str
    origins: str


@dataclass(frozen=True)
class Formula(Term):
    """A call of `formula`. A part of its text that depends on the case is in braces."""

    expression: str
    inputs: Mapping[str, Any]
    written_in: Function = field(compare=False)


@dataclass(frozen=True)
class Operation(Term):
    """Plain arithmetic, a comparison, or a function such as `max`."""

    operator: str
    operands: tuple[Any, ...]


@dataclass(frozen=True)
class Choice(Term):
    condition: Any
    if_so: Any
    otherwise: Any


@dataclass(frozen=True)
class Record(Term):
    """An object that the rule makes, such as a verdict."""

    of: type
    fields: Mapping[str, Any]


class Effect(NamedTuple):
    """A call on `then`, a `return` or a `raise`, with the conditions that lead to it."""

    verb: str
    arguments: Mapping[str, Any]
    guards: tuple[Any, ...]


class Some(list[Any]):
    """A list that may lack any of these items, or hold many like them."""


class SomeEntries(dict[Any, Any]):
    """A dict of which the same holds."""


def choice(condition: Any, if_so: Any, otherwise: Any) -> Any:
    if is_fixed(condition):
        return if_so if condition else otherwise
    if isinstance(if_so, Choice) and if_so.condition == condition:
        if_so = if_so.if_so
    return if_so if if_so == otherwise else Choice(condition, if_so, otherwise)


def negation(condition: Any) -> Any:
    if is_fixed(condition):
        return not condition
    if isinstance(condition, Operation) and condition.operator == "not":
        return condition.operands[0]
    return Operation("not", (condition,))


def labelled(term: Any, label: str, function: Function, *, anew: bool = False) -> Any:
    """A term keeps its first label, unless it is labelled `anew`."""
    if not isinstance(term, Term) or (term.label and not anew):
        return term
    return replace(term, label=label, labelled_in=function)


def is_fixed(value: Any) -> bool:
    """Whether it is the same in every case."""
    return not any(isinstance(part, Term | Some | SomeEntries) for part in walk(value))


def formulas_in(value: Any) -> Iterator[Formula]:
    return (part for part in walk(value) if isinstance(part, Formula))


def walk(value: Any, seen: set[int] | None = None) -> Iterator[Any]:
    """The value and all that it is made of, each once."""
    seen = set() if seen is None else seen
    if id(value) in seen:
        return
    seen.add(id(value))
    yield value
    match value:
        case Formula(inputs=held) | Record(fields=held) | (dict() as held):
            parts = list(held.values())
        case Operation(operands=listed) | (tuple() | list() as listed):
            parts = list(listed)
        case Choice():
            parts = [value.condition, value.if_so, value.otherwise]
        case _:
            parts = []
    for part in parts:
        yield from walk(part, seen)
