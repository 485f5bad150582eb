"""Formulas that can show their working.

A formula is written once, as text, and that text is both evaluated and shown. What `why` prints
can therefore not drift from what was computed.
"""

import ast
import math
import re
from collections.abc import Mapping
from functools import cache
from types import CodeType
from typing import Any

import numpy as np

from facts.numbers import show
from knowledge.language.elementwise import greatest, least

SYMBOLS = {
    "round_up.x": "value before rounding",
}


def _on_grid(value: float, step: float, direction: int) -> float:
    # The allowance keeps 2.1 / 0.1 = 21.000000000000004 from costing a whole step.
    return round(direction * math.ceil(direction * value / step - 1e-9) * step, 10)


_FUNCTIONS: dict[str, Any] = {
    "__builtins__": {},
    "abs": abs,
    "max": max,
    "min": min,
    "round": round,
    "pi": math.pi,
    "atan": math.atan,
    "ceil": math.ceil,
    "degrees": math.degrees,
    "exp": math.exp,
    "radians": math.radians,
    "sqrt": math.sqrt,
    "tan": math.tan,
    "round_up": lambda value, step: _on_grid(value, step, 1),
    "round_down": lambda value, step: _on_grid(value, step, -1),
}


_OF_ARRAYS = _FUNCTIONS | {
    "max": greatest,
    "min": least,
    "round": np.round,
    "atan": np.arctan,
    "ceil": np.ceil,
    "degrees": np.degrees,
    "exp": np.exp,
    "radians": np.radians,
    "sqrt": np.sqrt,
    "tan": np.tan,
    "round_up": np.vectorize(_FUNCTIONS["round_up"]),
    "round_down": np.vectorize(_FUNCTIONS["round_down"]),
}


class Figure(float):
    """A number that remembers the formula and the inputs that it came from."""

    __slots__ = ("expression", "inputs")
    expression: str
    inputs: Mapping[str, float]

    def working(self, symbol: str = "") -> list[str]:
        """The formula, then again with its numbers put in; likewise each computed input."""
        stages = [symbol, typeset(self.expression), put_in(self.expression, self.inputs)]
        lines = [" = ".join(dict.fromkeys(filter(None, [*stages, show(self, digits=5)])))]
        for name, value in self.inputs.items():
            if isinstance(value, Figure):
                lines += value.working(name)
        return list(dict.fromkeys(lines))


def formula(expression: str, /, **inputs: float) -> Figure:
    """Evaluate a Python expression over the named inputs, keeping the working.

    Where an input is an array, so is the result, and no working is kept.
    """
    if np.ndarray in map(type, inputs.values()):
        return eval(_compiled(expression), _OF_ARRAYS, inputs)  # type: ignore[no-any-return]
    figure = Figure(eval(_compiled(expression), _FUNCTIONS, inputs))
    figure.expression, figure.inputs = expression, inputs
    return figure


def round_up(value: float, step: float) -> Figure:
    """The next multiple of the step, at or above the value."""
    return formula(f"round_up(x, {step})", x=value)


def working_of(value: object, symbol: str = "") -> list[str]:
    """The lines that show how a value was computed; none for a plain one."""
    return value.working(symbol) if isinstance(value, Figure) else []


def evaluate(expression: str, inputs: Mapping[str, Any]) -> Any:
    """Expressions come from rule code alone, never from a case."""
    return eval(_compiled(expression), _FUNCTIONS, inputs)


def names_in(expression: str) -> tuple[str, ...]:
    """The inputs that an expression needs."""
    return tuple(dict.fromkeys(node.id for node in _inputs_in(expression)))


def symbols_as_written(expression: str) -> tuple[str, ...]:
    """The same, from left to right."""
    nodes = sorted(_inputs_in(expression), key=lambda node: (node.lineno, node.col_offset))
    return tuple(dict.fromkeys(node.id for node in nodes))


def _inputs_in(expression: str) -> list[ast.Name]:
    nodes = ast.walk(ast.parse(expression, mode="eval"))
    return [node for node in nodes if isinstance(node, ast.Name) and node.id not in _FUNCTIONS]


def put_in(expression: str, inputs: Mapping[str, object]) -> str:
    """The expression with each input replaced by its value."""

    def number(word: re.Match[str]) -> str:
        if word[0] not in inputs:
            return word[0]
        text = show(inputs[word[0]], digits=5).replace(",", "")
        return f"({text})" if text.startswith("-") else text

    return typeset(re.sub(r"(?<![\w.])[A-Za-z_]\w*", number, expression))


def typeset(expression: str) -> str:
    """With the signs that a rule book has for a product and a power."""
    return expression.replace("**", "^").replace(" * ", " × ")


@cache
def _compiled(expression: str) -> CodeType:
    return compile(expression, "<formula>", "eval")
