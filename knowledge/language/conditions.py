"""The IF side of a rule: patterns, tests, and the absence of a pattern.

These are the three forms that experta matches correctly, so they are the only ones offered.
"""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from facts.errors import RuleError
from facts.numbers import show
from facts.statements import Fact, Group, Open, Value
from knowledge.language.formula import evaluate, names_in

Bindings = dict[str, Any]


@dataclass(frozen=True)
class Binding:
    """A field that takes any value and passes it on by name; written `MATCH.name`."""

    name: str

    def __str__(self) -> str:
        return "the variable" if self.name == "name" else f"the {self.name.replace('_', ' ')}"


class _Match:
    def __getattr__(self, name: str) -> Binding:
        if name.startswith("__"):
            raise AttributeError(name)
        return Binding(name)


MATCH = _Match()


@dataclass(frozen=True)
class NOT:
    """No fact fits the pattern. Its bindings must have been made by earlier conditions."""

    pattern: Fact


class TEST:
    """A condition on bound values: an expression such as `"depth_m > 20"`, or a function.

    It is printed as what it `says`, or as the function's docstring if that begins with "Whether",
    or else as it is written.
    """

    __test__ = False  # Not a test case, whatever pytest makes of the name.

    def __init__(self, test: str | Callable[..., object], says: str = "") -> None:
        self.test, self.says = test, says
        if isinstance(test, str):
            try:
                self.needs, self.text = names_in(test), test
            except SyntaxError as error:
                raise RuleError(f"TEST({test!r}) is not an expression: {error.msg}") from None
        else:
            self.needs = tuple(inspect.signature(test).parameters)
            self.text = f"{test.__name__.strip('<>')}({', '.join(self.needs)})"
            self.says = says or _as_a_clause(inspect.getdoc(test) or "")

    def holds(self, bindings: Mapping[str, Any]) -> bool:
        values = {name: bindings[name] for name in self.needs}
        if isinstance(self.test, str):
            return bool(evaluate(self.test, values))
        return bool(self.test(**values))


def _as_a_clause(docstring: str) -> str:
    sentence = " ".join(docstring.split()).partition(". ")[0].removesuffix(".")
    return sentence.removeprefix("Whether ") if sentence.startswith("Whether ") else ""


Condition = Fact | NOT | TEST


def known(name: str, binding: Binding | None = None) -> Value:
    """The named value exists. A dotted name needs a binding of its own to reach the rule."""
    return Value(name=name, value=binding or Binding(name))


def unknown(name: str) -> NOT:
    return NOT(Value(name=name))


def every(names: str, binding: Binding, *, origins: Iterable[str] = ()) -> Group:
    """Binds a mapping of all the values whose names fit a pattern such as `limit.*`."""
    return Group(names=names, origins=" or ".join(origins), members=binding)


def bound_by(pattern: Fact) -> list[str]:
    return [field.name for field in pattern.fields().values() if isinstance(field, Binding)]


def match(pattern: Fact, fact: Fact, bindings: Mapping[str, Any]) -> Bindings | None:
    """The bindings, extended so that the pattern fits the fact; None if it cannot."""
    if type(pattern) is not type(fact):
        return None
    extended = dict(bindings)
    for field, wanted in pattern.items():
        if field not in fact:
            return None
        if type(wanted) is Binding:
            wanted = extended.setdefault(wanted.name, fact[field])
        if wanted is not fact[field] and wanted != fact[field]:
            return None
    return extended


def in_words(condition: Condition, bindings: Mapping[str, Any] | None = None) -> str:
    """A condition as text, with the given bindings put in."""
    if isinstance(condition, TEST):
        return condition.says or condition.text
    negated = isinstance(condition, NOT)
    pattern = condition.pattern if isinstance(condition, NOT) else condition
    fields: dict[str, str] = {}
    for name, field in pattern.fields().items():
        value = (bindings or {}).get(field.name, field) if isinstance(field, Binding) else field
        fields[name] = Open(value) if isinstance(value, Binding) else show(value)
    return pattern.phrase(fields, negated=negated)
