"""What the symbols of a formula mean.

A symbol that stands for a variable or for an attribute of the plate means what that does. Any other
is listed in `SYMBOLS`, in the formula's module or in a package around it, as a rule book lists them
for a chapter or a part. A key such as `deck_load_kpa.f` holds in that function alone.
"""

import re
import sys
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from facts.numbers import show
from knowledge.language.formula import Figure, symbols_as_written
from knowledge.language.quantities import ATTRIBUTES, HOLDERS_OF_VARIABLES, variable_for
from knowledge.language.reading.effects import effects_of
from knowledge.language.reading.terms import (
    Bound,
    Formula,
    Function,
    Operation,
    Quantity,
    Term,
    formulas_in,
)
from knowledge.language.rule import Rule

_EXTRA = {"extra": "owner's extra, mm"}
# What a yard's or an owner's wishes add to the working of any rule, which so does not print it.
WISHES = {
    "t_built - extra": {"t_built": "thickness as built, mm", **_EXTRA},
    "{thinnest} + extra": _EXTRA,
    "t_rule + margin": {
        "t_rule": "thickness that the check requires, mm",
        "margin": "what a rule of yours added to that, mm",
    },
    "by_{rule}": {"by_{rule}": "the size that this rule of yours chose"},
}
_UNIT = re.compile(r"(?!\d+$)\S{1,8}")


def symbols_in(rule: Rule, figure: Figure) -> dict[str, str]:
    """The meaning and unit of each symbol of a figure that the rule computed, where known."""
    meanings: dict[str, list[str]] = {
        symbol: [] for symbol in symbols_as_written(figure.expression)
    }
    for formula in _written_as(rule, figure.expression):
        for symbol, found in meanings.items():
            own = next((each for each in formula.inputs if fits(each, symbol)), symbol)
            found.append(meaning_of_symbol(rule, formula, own))
    if not any(meanings.values()):
        return _of_a_wish(figure.expression)
    # One text may be written twice in a rule, and a figure does not say where it comes from.
    return {
        symbol: " or ".join(dict.fromkeys(filter(None, found)))
        for symbol, found in meanings.items()
        if any(found)
    }


def fits(written: str, evaluated: str) -> bool:
    """Whether a text is the written one, with anything in place of its parts in braces."""
    pattern = ".+".join(map(re.escape, re.split(r"\{.*?\}", written)))
    return bool(re.fullmatch(pattern, evaluated))


def meaning_of_symbol(rule: Rule, formula: Formula, symbol: str) -> str:
    value = formula.inputs.get(symbol)
    return (
        _listed(formula.written_in, f"{formula.written_in.__name__}.{symbol}")
        or _of_quantity(rule, value)
        or _listed(formula.written_in, symbol)
        or meaning_of(rule, value)
    )


def meaning_of(rule: Rule, value: Any, *, listed: bool = True) -> str:
    """Of what is no symbol of a formula, such as the side of a check that the design provides."""
    own = value.role if isinstance(value, Bound) else _of_quantity(rule, value)
    return (listed_meaning(value) if listed else "") or own


def listed_meaning(value: Any) -> str:
    """That which `SYMBOLS` has for the name of the local variable or function that gave it."""
    if not isinstance(value, Term) or not value.labelled_in:
        return ""
    qualified = f"{value.labelled_in.__name__}.{value.label}"
    return _listed(value.labelled_in, qualified) or _listed(value.labelled_in, value.label)


def _of_quantity(rule: Rule, value: Any) -> str:
    match value:
        case Quantity(name, owner) if attribute := ATTRIBUTES.get(f"{owner}.{name}"):
            return attribute.meaning
        case Quantity(name, owner) if not owner or owner in HOLDERS_OF_VARIABLES:
            variable = variable_for(rule, name)
            return ", ".join(filter(None, (variable.meaning, variable.unit))) if variable else ""
        case Operation("min", (Operation("max", (held, int() as least)), int() as most)):
            words, unit = words_and_unit(_of_quantity(rule, held))
            return words and f"{words}, taken as {least} to {show(most, unit)}"
        case Operation("max" | "min" as extreme, (held, float() | int() as bound)):
            if meaning := _of_quantity(rule, held):
                words, unit = words_and_unit(meaning)
                return f"{words}, at {'least' if extreme == 'max' else 'most'} {show(bound, unit)}"
    return ""


def words_and_unit(meaning: str) -> tuple[str, str]:
    words, _, unit = meaning.rpartition(", ")
    return (words, unit) if words and _UNIT.fullmatch(unit) else (meaning, "")


def _listed(function: Function, key: str) -> str:
    return next((str(table[key]) for table in _tables(function) if key in table), "")


def _tables(function: Function) -> Iterator[Mapping[str, object]]:
    """Those of the function's module, and of each package around it."""
    namespaces, package = [function.__globals__], function.__module__
    while package := package.rpartition(".")[0]:
        namespaces.append(vars(sys.modules[package]) if package in sys.modules else {})
    return (table for each in namespaces if isinstance(table := each.get("SYMBOLS"), Mapping))


def _of_a_wish(expression: str) -> dict[str, str]:
    meanings = next((each for text, each in WISHES.items() if fits(text, expression)), {})
    symbols = symbols_as_written(expression)
    return {s: meaning for s in symbols for key, meaning in meanings.items() if fits(key, s)}


def _written_as(rule: Rule, expression: str) -> list[Formula]:
    """In the rule, or else in a rule beside it, which made an object that holds the figure."""
    beside = getattr(rule.written, "__globals__", {}).values()
    for each in (rule, *(other for other in beside if isinstance(other, Rule))):
        if found := [one for one in _formulas(each) if fits(one.expression, expression)]:
            return found
    return []


@cache
def _formulas(rule: Rule) -> tuple[Formula, ...]:
    return tuple(formulas_in(effects_of(rule)))
