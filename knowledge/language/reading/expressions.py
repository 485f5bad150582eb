"""The term that an expression stands for."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any

from knowledge.language.reading.operations import (
    as_text,
    each_case,
    item_of,
    items_of,
    joined,
    operate,
)
from knowledge.language.reading.terms import (
    Operation,
    Some,
    SomeEntries,
    Unknown,
    choice,
    is_fixed,
    negation,
)


class Expressions(ABC):
    """Reads expressions. Names, attributes and calls are left to the function that they are in."""

    @abstractmethod
    def lookup(self, name: str) -> Any: ...

    @abstractmethod
    def assign(self, target: ast.expr, value: Any) -> None: ...

    @abstractmethod
    def attribute(self, owner: Any, name: str) -> Any: ...

    @abstractmethod
    def call(self, node: ast.Call) -> Any: ...

    def term(self, node: ast.expr) -> Any:
        match node:
            case ast.Constant(value):
                return value
            case ast.Name(name):
                return self.lookup(name)
            case ast.Attribute(owner, name):
                return each_case(self.term(owner), lambda each: self.attribute(each, name))
            case ast.Subscript(owner, key):
                return each_case(self.term(owner), lambda each: item_of(each, self.term(key)))
            case ast.Call():
                return self.call(node)
            case ast.NamedExpr(target, assigned):
                self.assign(target, self.term(assigned))
                return self.term(target)
            case ast.IfExp(test, if_so, otherwise):
                return choice(self.term(test), self.term(if_so), self.term(otherwise))
            case ast.JoinedStr(parts):
                return self._text(parts)
            case ast.BinOp() | ast.UnaryOp() | ast.BoolOp() | ast.Compare():
                return self._operation(node)
        return self._collection(node)

    def spread(self, nodes: Sequence[ast.expr]) -> list[Any]:
        """The items of a list or the arguments of a call, with any that are starred laid out."""
        runs = [
            items_of(self.term(node.value)) if isinstance(node, ast.Starred) else [self.term(node)]
            for node in nodes
        ]
        items = [item for run in runs for item in run]
        return Some(items) if any(isinstance(run, Some) for run in runs) else items

    def _operation(self, node: ast.expr) -> Any:
        match node:
            case ast.BinOp(left, sign, right):
                return operate(type(sign).__name__, self.term(left), self.term(right))
            case ast.BoolOp(word, operands):
                return joined(type(word).__name__.lower(), [*map(self.term, operands)])
            case ast.Compare(first, signs, others):
                terms = [*map(self.term, (first, *others))]
                pairs = zip(signs, terms, terms[1:], strict=False)
                return joined("and", [operate(type(sign).__name__, a, b) for sign, a, b in pairs])
            case ast.UnaryOp(ast.Not(), operand):
                return negation(self.term(operand))
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.term(operand)
            case ast.UnaryOp(ast.USub(), operand):
                value = self.term(operand)
                return -value if isinstance(value, float | int) else Operation("-", (value,))
        return Unknown()

    def _collection(self, node: ast.expr) -> Any:
        match node:
            case ast.Tuple(nodes) | ast.List(nodes):
                items = self.spread(nodes)
                return items if isinstance(items, Some) else tuple(items)
            case ast.Dict(keys, values) if all(keys):
                entries = list(zip(self.spread(keys), self.spread(values), strict=True))  # type: ignore[arg-type]
                return {_key(key): value for key, value in entries}
            case ast.GeneratorExp(item, loops) | ast.ListComp(item, loops):
                made = [(self.term(item), is_sure) for is_sure in self._rounds(loops)]
                items = [each for each, _ in made]
                return items if all(is_sure for _, is_sure in made) else Some(items)
            case ast.DictComp(key, value, loops):
                rounds = self._rounds(loops)
                return SomeEntries({_key(self.term(key)): self.term(value) for _ in rounds})
        return Unknown()

    def _rounds(self, loops: Sequence[ast.comprehension]) -> Iterator[bool]:
        """Binds the names of each round of a comprehension, and says whether it surely comes."""
        if not loops:
            yield True
            return
        items = items_of(self.term(loops[0].iter))
        for item in items:
            self.assign(loops[0].target, item)
            test = joined("and", [True, *map(self.term, loops[0].ifs)])
            if not is_fixed(test) or test:
                is_sure = is_fixed(test) and not isinstance(items, Some)
                yield from (is_sure and inner for inner in self._rounds(loops[1:]))

    def _text(self, parts: Sequence[ast.expr], so_far: str = "") -> Any:
        if not parts:
            return so_far
        part, form = parts[0], ""
        if isinstance(part, ast.FormattedValue):
            form = self.term(part.format_spec) if part.format_spec else ""
            part = part.value
        return each_case(
            self.term(part), lambda each: self._text(parts[1:], so_far + as_text(each, form))
        )


def _key(key: Any) -> Any:
    return key if isinstance(key, str | int | float) else as_text(key)
