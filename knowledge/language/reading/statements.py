"""Following the statements of a function, down each of its branches."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import FunctionType
from typing import Any, NamedTuple, Self

from facts.errors import InputError
from knowledge.language.reading.expressions import Expressions
from knowledge.language.reading.operations import items_of, operate, parts_of
from knowledge.language.reading.terms import (
    Effect,
    Some,
    SomeEntries,
    Unknown,
    choice,
    is_fixed,
    labelled,
    negation,
)

# Branches multiply, so a long rule is left unread before it would take long.
_MOST_STATEMENTS = 5_000
_EXITS = (ast.Return, ast.Raise, ast.Continue, ast.Break)
_CHANGING = {"add", "clear", "extend", "insert", "pop", "remove", "setdefault", "sort", "update"}


class TooLong(Exception):
    """The rule has more paths than are followed."""


class Nested(NamedTuple):
    """A function that is defined inside another."""

    node: ast.FunctionDef
    outer: "Statements"


@dataclass
class Reading:
    """What is found in following one rule."""

    rule: FunctionType
    effects: list[Effect] = field(default_factory=list)
    statements: int = 0


@dataclass(eq=False)
class Statements(Expressions):
    """One call of a function, on the path that its `guards` describe."""

    reading: Reading
    function: FunctionType
    names: dict[str, Any] = field(default_factory=dict)
    guards: tuple[Any, ...] = ()
    callers: tuple[ast.FunctionDef, ...] = ()

    def run(self, statements: Sequence[ast.stmt]) -> Any:
        """What they return."""
        for at, statement in enumerate(statements):
            self.reading.statements += 1
            if self.reading.statements > _MOST_STATEMENTS:
                raise TooLong
            rest = statements[at + 1 :]
            match statement:
                case ast.Return(value):
                    return self.term(value) if value else None
                case ast.Raise() | ast.Continue() | ast.Break():
                    if ast.unparse(statement).startswith(f"raise {InputError.__name__}("):
                        self.note("raise", {})
                    return None
                case ast.If(test, body, otherwise) if _holds(statement, _EXITS):
                    return self._branch(self.term(test), [*body, *rest], [*otherwise, *rest])
                case ast.With(body=body):
                    return self.run([*body, *rest])
                case ast.For() | ast.While() | ast.Try() | ast.Match():
                    return self._compound(statement, rest)
            self._do(statement)
        return None

    def assign(self, target: ast.expr, value: Any) -> None:
        match target:
            case ast.Name(name):
                held = self._as_it_may_become(name, value)
                self.names[name] = labelled(held, name, self.function, anew=True)
            case ast.Tuple(targets) | ast.List(targets):
                for each, part in zip(targets, parts_of(value, len(targets)), strict=True):
                    self.assign(each, part)
            case ast.Starred(inner):
                self.assign(inner, Unknown())
            case ast.Subscript(ast.Name(name), key) if isinstance(self.names.get(name), dict):
                is_plain = isinstance(index := self.term(key), str)
                entries = SomeEntries(self.names[name] | {index: value}) if is_plain else Unknown()
                self.names[name] = entries

    def note(self, verb: str, arguments: Mapping[str, Any]) -> None:
        self.reading.effects.append(Effect(verb, arguments, self.guards))

    def under(self, *guards: Any) -> Self:
        """A copy whose names are its own."""
        return replace(self, names=dict(self.names), guards=(*self.guards, *guards))

    def _do(self, statement: ast.stmt) -> None:
        match statement:
            case ast.Assign(targets, value):
                assigned = self.term(value)
                for target in targets:
                    self.assign(target, assigned)
            case ast.AnnAssign(target, _, ast.expr() as value):
                self.assign(target, self.term(value))
            case ast.AugAssign(target, sign, value):
                self.assign(target, operate(type(sign).__name__, *self.spread([target, value])))
            case ast.Expr(ast.Yield(ast.expr() as value)) if self.function is self.reading.rule:
                self.note("return", {"value": self.term(value)})
            case ast.Expr(value):
                self.term(value)
            case ast.If(test, body, otherwise):
                self._branch(self.term(test), body, otherwise)
            case ast.FunctionDef(name):
                self.names[name] = Nested(statement, self)
            case _:
                self._forget(statement)

    def _branch(self, condition: Any, if_so: list[ast.stmt], otherwise: list[ast.stmt]) -> Any:
        if is_fixed(condition):
            return self.run(if_so if condition else otherwise)
        one, other = self.under(condition), self.under(negation(condition))
        returned = choice(condition, one.run(if_so), other.run(otherwise))
        for name in one.names | other.names:
            a, b = (each.names.get(name, Unknown()) for each in (one, other))
            if a is not b and isinstance(a, dict) and isinstance(b, dict):
                self.names[name] = SomeEntries({**a, **b})
            else:
                merged = a if a is b else choice(condition, a, b)
                self.names[name] = labelled(merged, name, self.function)
        return returned

    def _compound(self, statement: ast.stmt, rest: Sequence[ast.stmt]) -> Any:
        """A loop over fixed items is laid out. Any other block is followed once, as a maybe."""
        if isinstance(statement, ast.For):
            items = items_of(self.term(statement.iter))
            blocks = [[_assignment(statement.target, item), *statement.body] for item in items]
            if not isinstance(items, Some) and not _holds(statement, (ast.Break, ast.Continue)):
                return self.run([*(s for block in blocks for s in block), *statement.orelse, *rest])
            if not isinstance(items, Some) and not _holds(statement, (ast.Break, ast.Return)):
                for block in blocks:
                    self.run(block)
                return self.run([*statement.orelse, *rest])
        else:
            parts = (
                statement,
                *getattr(statement, "handlers", ()),
                *getattr(statement, "cases", ()),
            )
            blocks = [part.body for part in parts if hasattr(part, "body")]
        self._forget(statement)
        left_with = [self.under(Unknown()).run(block) for block in blocks]
        may_return = _holds(statement, (ast.Return,))
        returned = (self.under(Unknown()) if may_return else self).run(rest)
        for value in reversed([each for each in left_with if each is not None]):
            returned = value if returned is None else choice(Unknown(), value, returned)
        return returned

    def _forget(self, statement: ast.stmt) -> None:
        """What a statement that is not followed to its end may have assigned."""
        for node in ast.walk(statement):
            if isinstance(getattr(node, "ctx", None), ast.Store):
                stored = node.value if isinstance(node, ast.Subscript) else node
                if isinstance(stored, ast.Name):
                    self.assign(stored, Unknown())

    def _as_it_may_become(self, name: str, value: Any) -> Any:
        """A list or a dict that the function goes on to change is not what it seems."""
        if not isinstance(value, tuple | list | dict) or not self.callers:
            return value
        used = {
            node.attr
            for node in ast.walk(self.callers[-1])
            if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == name
        }
        if used & _CHANGING:
            return Unknown()
        return Some(value) if "append" in used else value


def _assignment(target: ast.expr, value: Any) -> ast.stmt:
    return ast.Assign([target], ast.Constant(value))


def _holds(statement: ast.stmt, kinds: tuple[type, ...]) -> bool:
    return any(isinstance(node, kinds) for node in ast.walk(statement))
