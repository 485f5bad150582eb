"""Following a function's statements, and the functions that it calls."""

import ast
import builtins
import inspect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import FunctionType, MethodType
from typing import Any, NamedTuple

from knowledge.language.formula import formula
from knowledge.language.reading.calls import UNREAD, bound_arguments, known_call, method_call
from knowledge.language.reading.definitions import class_named, definition
from knowledge.language.reading.expressions import Expressions
from knowledge.language.reading.operations import (
    class_of,
    each_case,
    field_of,
    items_of,
    operate,
    outcome,
    parts_of,
)
from knowledge.language.reading.terms import (
    Choice,
    Effect,
    Quantity,
    Some,
    SomeEntries,
    Unknown,
    choice,
    formulas_in,
    is_fixed,
    labelled,
    negation,
)
from knowledge.language.then import Then

THEN = Quantity("then")
# The guard of what may or may not happen.
PERHAPS = Unknown()

_DEEPEST = 12
_MOST_STATEMENTS = 5_000
_EXITS = (ast.Return, ast.Raise, ast.Continue, ast.Break)


class _Nested(NamedTuple):
    """A function that is defined inside another."""

    node: ast.FunctionDef
    outer: "Frame"


@dataclass
class Reading:
    """What is found in following one rule."""

    rule: FunctionType
    effects: list[Effect] = field(default_factory=list)
    statements: int = 0


@dataclass(eq=False)
class Frame(Expressions):
    """One call of a function, on the path that its `guards` describe."""

    reading: Reading
    function: FunctionType
    names: dict[str, Any] = field(default_factory=dict)
    guards: tuple[Any, ...] = ()
    callers: tuple[object, ...] = ()

    def follow(self, function: FunctionType, given: Mapping[str, Any]) -> Any:
        """What a function returns for these arguments."""
        node = definition(function.__code__.co_filename, function.__code__)
        if not node or function in self.callers:
            return Unknown()
        names = {}
        for name, cell in zip(
            function.__code__.co_freevars, function.__closure__ or (), strict=True
        ):
            names[name] = outcome(getattr, cell, "cell_contents")
        for name, value in given.items():
            of = class_named(function.__annotations__.get(name), function.__globals__)
            is_unclassed = isinstance(value, Unknown | Quantity | Choice) and not class_of(value)
            if of and is_unclassed and value != THEN:
                value = replace(value, of=of) if isinstance(value, Quantity) else Unknown(of)
            names[name] = labelled(value, name, function)
        callers = (*self.callers, function)
        return Frame(self.reading, function, names, self.guards, callers).run(node.body)

    def run(self, statements: Sequence[ast.stmt]) -> Any:
        """What they return."""
        for at, statement in enumerate(statements):
            self.reading.statements += 1
            if self.reading.statements > _MOST_STATEMENTS or len(self.callers) > _DEEPEST:
                return Unknown()
            match statement:
                case ast.Return(value):
                    return self.term(value) if value else None
                case ast.Raise() | ast.Continue() | ast.Break():
                    if isinstance(statement, ast.Raise) and self.function is self.reading.rule:
                        self._note("raise", {})
                    return None
                case ast.If(test, body, otherwise) if _may_exit(statement):
                    rest = statements[at + 1 :]
                    return self._branch(test, [*body, *rest], [*otherwise, *rest])
                case ast.With(body=body) | ast.Try(body=body):
                    return self.run([*body, *statements[at + 1 :]])
                case ast.For() if (left_with := self._loop(statement)) is not None:
                    return choice(
                        PERHAPS, left_with, self._under(PERHAPS).run(statements[at + 1 :])
                    )
            self._do(statement)
        return None

    def lookup(self, name: str) -> Any:
        for namespace in (self.names, self.function.__globals__, vars(builtins)):
            if name in namespace:
                return outcome(namespace.get, name)
        return Unknown()

    def assign(self, target: ast.expr, value: Any) -> None:
        match target:
            case ast.Name(name):
                # An empty dict is yet to be filled, in ways that are not followed.
                value = Unknown() if type(value) is dict and not value else value
                self.names[name] = labelled(value, name, self.function, anew=True)
            case ast.Tuple(targets) | ast.List(targets):
                for each, part in zip(targets, parts_of(value, len(targets)), strict=True):
                    self.assign(each, part)
            case ast.Starred(inner):
                self.assign(inner, Unknown())
            case ast.Subscript(ast.Name(name), key) if isinstance(self.names.get(name), dict):
                entry = {index: value} if isinstance(index := self.term(key), str) else {}
                self.names[name] = SomeEntries(self.names[name] | entry)

    def attribute(self, owner: Any, name: str) -> Any:
        found = inspect.getattr_static(class_of(owner), name, None) if class_of(owner) else None
        if isinstance(found, FunctionType):
            return MethodType(found, owner)
        getter = getattr(found, "fget", None) or getattr(found, "func", None)
        if isinstance(getter, FunctionType):
            computed = self._call_function(getter, [owner], {})
            if any(formulas_in(computed)):
                return computed
        return field_of(owner, name)

    def call(self, node: ast.Call) -> Any:
        arguments, keywords = self.spread(node.args), dict[str, Any]()
        for keyword in node.keywords:
            value = self.term(keyword.value)
            more = {keyword.arg: value} if keyword.arg else value
            keywords |= more if isinstance(more, dict) else {}
        if not isinstance(node.func, ast.Attribute):
            return self._call(self.term(node.func), arguments, keywords)
        name = node.func.attr

        def call_on(owner: Any) -> Any:
            if owner == THEN and callable(method := getattr(Then, name, None)):
                return self._note(name, bound_arguments(method, [owner, *arguments], keywords))
            if (found := method_call(owner, name, arguments)) is not UNREAD:
                return found
            return self._call(self.attribute(owner, name), arguments, keywords)

        return each_case(self.term(node.func.value), call_on)

    def _call(self, callee: Any, arguments: list[Any], keywords: Mapping[str, Any]) -> Any:
        if (found := known_call(callee, arguments, keywords, self.function)) is not UNREAD:
            return found
        if callee is map and len(arguments) == 2:
            return Some(self._call(arguments[0], [each], {}) for each in items_of(arguments[1]))
        if isinstance(callee, _Nested):
            node, outer = callee
            given = dict(
                zip((each.arg for each in node.args.args), arguments, strict=False)
            ) | dict(keywords)
            path = {"guards": self.guards, "callers": (*self.callers, node)}
            inner = replace(outer, names=outer.names | given, **path)  # type: ignore[arg-type]
            return Unknown() if node in self.callers else inner.run(node.body)
        if isinstance(callee, MethodType):
            callee, arguments = callee.__func__, [callee.__self__, *arguments]
        if isinstance(function := outcome(inspect.unwrap, callee), FunctionType):
            return self._call_function(function, arguments, keywords)
        return Unknown()

    def _call_function(
        self, function: FunctionType, arguments: list[Any], keywords: Mapping[str, Any]
    ) -> Any:
        given = bound_arguments(function, arguments, keywords)
        is_followed = given is not None and self._is_worth_following(function, given)
        found = self.follow(function, given or {}) if is_followed else Unknown()
        if isinstance(found, Unknown):
            found = Unknown(
                class_named(function.__annotations__.get("return"), function.__globals__)
            )
        return labelled(found, function.__name__, function, anew=True)

    def _is_worth_following(self, function: FunctionType, given: Mapping[str, Any]) -> bool:
        """Not into a numeric core, which has no formula and concludes nothing."""
        namespace = function.__globals__
        return (
            namespace is self.reading.rule.__globals__
            or namespace.get("formula") is formula
            or function.__module__.startswith(("knowledge.codes.", "knowledge.language."))
            or any(value is THEN or value == THEN for value in given.values())
        )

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
                self._note("return", {"value": self.term(value)})
            case ast.Expr(value):
                self.term(value)
            case ast.If(test, body, otherwise):
                self._branch(test, body, otherwise)
            case ast.FunctionDef(name):
                self.names[name] = _Nested(statement, self)
            case ast.For():
                pass
            case _:
                self._forget(statement)

    def _branch(self, test: ast.expr, if_so: list[ast.stmt], otherwise: list[ast.stmt]) -> Any:
        condition = self.term(test)
        if is_fixed(condition):
            return self.run(if_so if condition else otherwise)
        one, other = self._under(condition), self._under(negation(condition))
        returned = choice(condition, one.run(if_so), other.run(otherwise))
        for name in one.names | other.names:
            a, b = (each.names.get(name, Unknown()) for each in (one, other))
            if a is not b and isinstance(a, dict) and isinstance(b, dict):
                self.names[name] = SomeEntries(a | b)
            elif a is not b:
                self.names[name] = labelled(choice(condition, a, b), name, self.function)
        return returned

    def _loop(self, loop: ast.For) -> Any:
        """What it may return. A loop of unknown length is followed once."""
        items, returned = items_of(self.term(loop.iter)), None
        is_sure = not isinstance(items, Some)
        if not is_sure:
            self._forget(loop)
        for item in items:
            once = self if is_sure else self._under(PERHAPS)
            once.assign(loop.target, item)
            if (found := once.run(loop.body)) is not None:
                returned = found if returned is None else choice(Unknown(), returned, found)
        return returned

    def _forget(self, statement: ast.stmt) -> None:
        """What a statement that is not followed to its end may have assigned."""
        for node in ast.walk(statement):
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                self.assign(node, Unknown())

    def _under(self, guard: Any) -> "Frame":
        return replace(self, names=dict(self.names), guards=(*self.guards, guard))

    def _note(self, verb: str, arguments: Mapping[str, Any] | None) -> None:
        if arguments is not None:
            self.reading.effects.append(Effect(verb, arguments, self.guards))


def _may_exit(statement: ast.stmt) -> bool:
    return any(isinstance(node, _EXITS) for node in ast.walk(statement))
