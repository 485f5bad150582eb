"""Following a function into those that it calls."""

import ast
import builtins
import inspect
from collections.abc import Mapping
from dataclasses import replace
from types import FunctionType, MethodType
from typing import Any

from knowledge.language.formula import formula
from knowledge.language.reading.calls import UNREAD, bound_arguments, known_call, method_call
from knowledge.language.reading.definitions import class_named, definition
from knowledge.language.reading.operations import (
    class_of,
    each_case,
    field_of,
    items_of,
    outcome,
)
from knowledge.language.reading.statements import Nested, Statements
from knowledge.language.reading.terms import (
    Choice,
    Quantity,
    Some,
    Unknown,
    formulas_in,
    labelled,
)
from knowledge.language.then import Then

THEN = Quantity("then")

# What needs no brackets inside other arithmetic.
_WHOLE = (ast.Name, ast.Attribute, ast.Call, ast.Subscript)
_COMPREHENSIONS = (ast.GeneratorExp, ast.ListComp, ast.DictComp)


class Frame(Statements):
    """Gives a function's names their terms, and follows its calls."""

    def follow(self, function: FunctionType, given: Mapping[str, Any]) -> Any:
        """What a function returns for these arguments."""
        node = definition(function.__code__.co_filename, function.__code__)
        if not node or node in self.callers:
            return Unknown()
        cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
        names = {name: outcome(getattr, cell, "cell_contents") for name, cell in cells}
        for name, value in given.items():
            of = class_named(function.__annotations__.get(name), function.__globals__)
            is_unclassed = isinstance(value, Unknown | Quantity | Choice) and not class_of(value)
            if of and is_unclassed and value != THEN:
                value = replace(value, of=of) if isinstance(value, Quantity) else Unknown(of)
            names[name] = labelled(value, name, function)
        callers = (*self.callers, node)
        return Frame(self.reading, function, names, self.guards, callers).run(node.body)

    def term(self, node: ast.expr) -> Any:
        # A comprehension's names are its own.
        frame = self.under() if isinstance(node, _COMPREHENSIONS) else self
        found = Statements.term(frame, node)
        is_users = not self.function.__module__.startswith("knowledge.")
        if is_users and isinstance(found, Unknown) and not found.source:
            source = ast.unparse(node)
            return replace(found, source=source if isinstance(node, _WHOLE) else f"({source})")
        return found

    def lookup(self, name: str) -> Any:
        for namespace in (self.names, self.function.__globals__, vars(builtins)):
            if name in namespace:
                return outcome(namespace.get, name)
        return Unknown()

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
                given = bound_arguments(method, [owner, *arguments], keywords)
                return self.note(name, given) if given else None
            if (found := method_call(owner, name, arguments)) is not UNREAD:
                return found
            return self._call(self.attribute(owner, name), arguments, keywords)

        return each_case(self.term(node.func.value), call_on)

    def _call(self, callee: Any, arguments: list[Any], keywords: Mapping[str, Any]) -> Any:
        if (found := known_call(callee, arguments, keywords, self.function)) is not UNREAD:
            return found
        if isinstance(callee, Choice):
            return each_case(callee, lambda each: self._call(each, arguments, keywords))
        if callee is map and len(arguments) == 2:
            return Some(self._call(arguments[0], [each], {}) for each in items_of(arguments[1]))
        if isinstance(callee, Nested):
            return self._call_nested(callee, arguments, keywords)
        if isinstance(callee, MethodType):
            callee, arguments = callee.__func__, [callee.__self__, *arguments]
        if isinstance(function := outcome(inspect.unwrap, callee), FunctionType):
            return self._call_function(function, arguments, keywords)
        return Unknown()

    def _call_nested(
        self, callee: Nested, arguments: list[Any], keywords: Mapping[str, Any]
    ) -> Any:
        node, outer = callee
        if node in self.callers:
            return Unknown()
        takes = [each.arg for each in node.args.args]
        given = dict(zip(takes, arguments, strict=False)) | dict(keywords)
        names = outer.names | {name: given.get(name, Unknown()) for name in takes}
        callers = (*self.callers, node)
        return Frame(self.reading, outer.function, names, self.guards, callers).run(node.body)

    def _call_function(
        self, function: FunctionType, arguments: list[Any], keywords: Mapping[str, Any]
    ) -> Any:
        given = bound_arguments(function, arguments, keywords)
        is_followed = given is not None and self._is_worth_following(function, given)
        found = self.follow(function, given or {}) if is_followed else Unknown()
        if isinstance(found, Unknown):
            returned = function.__annotations__.get("return")
            found = Unknown(class_named(returned, function.__globals__))
        return labelled(found, function.__name__, function, anew=True)

    def _is_worth_following(self, function: FunctionType, given: Mapping[str, Any]) -> bool:
        """Not into a numeric core, which has no formula and concludes nothing."""
        namespace = function.__globals__
        return (
            namespace is self.reading.rule.__globals__
            or namespace.get("formula") is formula
            or function.__module__.startswith(("knowledge.codes.", "knowledge.language."))
            or any(value == THEN for value in given.values())
        )
