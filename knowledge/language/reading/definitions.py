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
    fitting = [each for each in definitions if _is_of(each, code)]
    return fitting[0] if len(fitting) == 1 and code in compiled else None


def class_named(annotation: object, namespace: Mapping[str, Any]) -> type | None:
    """The class of ours, or of the user's, that an annotation stands for."""
    found = namespace.get(annotation) if isinstance(annotation, str) else annotation
    is_plain = not isinstance(found, type) or issubclass(found, float | int | str | dict | list)
    return None if is_plain or found.__module__ == "builtins" else found  # type: ignore[return-value]


@lru_cache(maxsize=64)
def _parsed(text: str, path: str) -> tuple[list[ast.FunctionDef], list[CodeType]]:
    """The functions of a file, and their code."""
    tree = ast.parse(text, path)
    functions = [
        _as_defined(node)
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef | ast.Lambda)
    ]
    return functions, list(_nested(compile(tree, path, "exec", dont_inherit=True)))


def _as_defined(node: ast.FunctionDef | ast.Lambda) -> ast.FunctionDef:
    if isinstance(node, ast.FunctionDef):
        return node
    body: list[ast.stmt] = [ast.Return(node.body)]
    return ast.FunctionDef("<lambda>", node.args, body, [], None, lineno=node.lineno)


def _is_of(node: ast.FunctionDef, code: CodeType) -> bool:
    first_line = min([node.lineno, *(each.lineno for each in node.decorator_list)])
    takes = tuple(each.arg for each in (*node.args.posonlyargs, *node.args.args))
    signature = (code.co_name, code.co_firstlineno, code.co_varnames[: code.co_argcount])
    return (node.name, first_line, takes) == signature


def _nested(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _nested(constant)
