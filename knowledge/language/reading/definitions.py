"""The text of a function, and the classes that its annotations name."""

import ast
import tokenize
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from types import CodeType
from typing import Any


@cache
def definition(path: str, code: CodeType) -> ast.FunctionDef | None:
    """None if the file is gone, or no longer holds the function as it was loaded."""
    try:
        with tokenize.open(path) as file:
            definitions, compiled = _parsed(file.read(), path)
    except (OSError, SyntaxError, ValueError):
        return None
    return definitions.get(code.co_firstlineno) if code in compiled else None


def class_named(annotation: object, namespace: Mapping[str, Any]) -> type | None:
    """The class of ours, or of the user's, that an annotation stands for."""
    found = namespace.get(annotation) if isinstance(annotation, str) else annotation
    is_plain = not isinstance(found, type) or issubclass(found, float | int | str | dict | list)
    return None if is_plain or found.__module__ == "builtins" else found  # type: ignore[return-value]


@lru_cache(maxsize=64)
def _parsed(text: str, path: str) -> tuple[dict[int, ast.FunctionDef], list[CodeType]]:
    """The functions by the line that each begins on, and their code."""
    tree = ast.parse(text, path)
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    by_line = {
        min([node.lineno, *(each.lineno for each in node.decorator_list)]): node
        for node in functions
    }
    return by_line, list(_nested(compile(tree, path, "exec", dont_inherit=True)))


def _nested(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _nested(constant)
