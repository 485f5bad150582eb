"""A term as one line of text."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from facts.statements import Group
from facts.vocabulary import CRITERION
from knowledge.language.conditions import Binding
from knowledge.language.formula import typeset
from knowledge.language.printing.literals import Unreadable, literal, with_holes_named
from knowledge.language.quantities import variable_for, word_for
from knowledge.language.reading.terms import (
    Bound,
    Choice,
    Formula,
    Gathered,
    Operation,
    Quantity,
    Term,
    Unknown,
)
from knowledge.language.rule import Rule
from knowledge.language.symbols import listed_meaning, meaning_of_symbol
from knowledge.language.then import Origin

_TIGHTNESS = {"or": 1, "and": 2, "+": 4, "-": 4, "*": 5, "/": 5, "**": 6}
_OF_A_COMPARISON = 3
# How each comparison reads, and how its opposite does.
_COMPARISONS = {
    "<": ("<", "≥"),
    "<=": ("≤", ">"),
    ">": (">", "≤"),
    ">=": ("≥", "<"),
    "==": ("is", "is not"),
    "!=": ("is not", "is"),
    "is": ("is", "is not"),
    "is not": ("is not", "is"),
    "in": ("is", "is not"),
    "not in": ("is not", "is"),
    "startswith": ("begins with", "does not begin with"),
    "endswith": ("ends in", "does not end in"),
}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_DENIED = {" is ": " is not ", " has ": " does not have "}
_WORD = re.compile(r"(?<![\w.{])[^\W\d]\w*(?:\{\w+\})?")
_UNIT_SUFFIX = re.compile(r"_(m|mm|m[2-4]|cm[2-4]|t|deg|mpa|kpa|kn|knm|kw|t_m3)$")


class Symbol(NamedTuple):
    """A name in a text, which is to be explained below it."""

    name: str
    meaning: str
    term: Any


@dataclass
class Wording:
    """Calls the terms that are `in_scope` by their symbols, and notes those that it has `used`."""

    rule: Rule
    in_scope: tuple[Symbol, ...] = ()
    used: list[Symbol] = field(default_factory=list)

    def value(self, term: Any, within: int = 0) -> str:
        """Written out; in brackets if it stands `within` an operator that binds more tightly."""
        match term:
            case Formula(expression):
                self.used += symbols_of(self.rule, term)
                return _bracketed(typeset(with_holes_named(expression)), within > 4)
            case Operation():
                return self._operation(term, within)
            case Choice(condition, if_so, otherwise):
                one, test, other = self.part(if_so), self.condition(condition), self.part(otherwise)
                return _bracketed(f"{one} if {test}, else {other}", within > 0)
            case Quantity(name, owner) if word := word_for(self.rule, name, owner):
                return with_holes_named(word)
            case Bound(name, role):
                is_clause = role.startswith("what ") and within > _OF_A_COMPARISON
                return _bracketed(role or str(Binding(name)), is_clause)
            case Unknown(source=source) if source:
                return source
        text = literal(term)
        return _bracketed(text, text.startswith("-") and within > _TIGHTNESS["**"])

    def part(self, term: Any, within: int = 0, *, by_label: bool = True) -> str:
        """By its symbol, if it has one, or by its label, if that is listed as one."""
        symbol = self.symbol_for(term)
        if not symbol and by_label and (meaning := listed_meaning(term)):
            symbol = Symbol(name_of(term), meaning, term)
        if not symbol:
            return self.value(term, within)
        self.used.append(symbol)
        return symbol.name

    def symbol_for(self, term: Any) -> Symbol | None:
        return next((s for s in self.in_scope if isinstance(term, Term) and s.term == term), None)

    def condition(self, term: Any, within: int = 0, *, holds: bool = True) -> str:
        match term:
            case Operation("not", (operand,)):
                return self.condition(operand, within, holds=not holds)
            case Operation("and" | "or" as word, operands):
                link = "and" if holds == (word == "and") else "or"
                parts = (self.condition(each, _TIGHTNESS[link], holds=holds) for each in operands)
                return _bracketed(f" {link} ".join(parts), within > _TIGHTNESS[link])
            case Operation("in" | "not in" as sign, (item, Gathered() as group)):
                return _is_among(self.part(item), group, holds == (sign == "in"))
            case Operation(sign, (left, right)) if sign in _COMPARISONS:
                return self._comparison(sign, left, right, holds)
            case Gathered(names, origins) if names.startswith(CRITERION):
                what = Group.named(names, origins).removeprefix("the ")
                return f"there are {'' if holds else 'no '}{what}"
            case Gathered(names) if "*" in names or "?" in names:
                return _is_among(f"{'some' if holds else 'no'} value named {names}", term, True)
            case Gathered(names):
                return _is_among(names, term, holds)
            case tuple() | list() | dict():
                raise Unreadable
            case Unknown(source=source) if source:
                return source if holds else f"not {source}"
        words = listed_meaning(term) or self.value(term, _OF_A_COMPARISON)
        if " is " in words or " has " in words:
            return _with_not(words, holds)
        variable = variable_for(self.rule, words)
        is_number = isinstance(term, Bound | Operation | Formula) or (variable and variable.between)
        return f"{words} {'≠' if holds else '='} 0" if is_number else f"{words} is {literal(holds)}"

    def _comparison(self, sign: str, left: Any, right: Any, holds: bool) -> str:
        if isinstance(left, int | float) and sign in _MIRRORED:
            sign, left, right = _MIRRORED[sign], right, left
        is_number = isinstance(right, Term | int | float) and not isinstance(right, bool)
        if is_number and sign in ("==", "!="):
            return f"{self.part(left)} {'=' if holds == (sign == '==') else '≠'} {self.part(right)}"
        if sign in ("in", "not in") and isinstance(right, Term | str):
            words = f"{self.part(left)} is in {self.part(right)}"
            return _with_not(words, holds == (sign == "in"))
        is_denied = holds == (sign == "not in")
        if sign in ("in", "not in") and is_denied and " or " in (items := self.part(right)):
            return f"{self.part(left)} is neither {items.replace(' or ', ' nor ')}"
        if right is None:
            return _with_not(f"{self.part(left)} is given", holds == (sign in ("is not", "!=")))
        return f"{self.part(left)} {_COMPARISONS[sign][not holds]} {self.part(right)}"

    def _operation(self, term: Operation, within: int) -> str:
        sign, operands = term.operator, term.operands
        if sign in ("and", "or", "not", *_COMPARISONS):
            raise Unreadable
        if sign == "interpolate":
            by, *columns = operands
            rows = zip(*(map(literal, _column(each)) for each in columns), strict=False)
            points = ", ".join(f"{y} at {x}" for x, y in rows)
            return _bracketed(f"by {self.part(by)}: {points}; linear between", within > 0)
        if sign == "bisect_right":
            steps = ", ".join(map(literal, _column(operands[0])))
            return _bracketed(f"how many of {steps} are ≤ {self.part(operands[1])}", within > 0)
        if sign not in _TIGHTNESS:
            return f"{sign}({', '.join(self.part(each, 1) for each in operands)})"
        tightness = _TIGHTNESS[sign]
        if sign == "*" and len(factors := [each for each in operands if not _is_one(each)]) == 1:
            return self.part(factors[0], within)
        if len(operands) == 1:
            return _bracketed(f"-{self.part(operands[0], tightness + 1)}", within > 0)
        left = self.part(operands[0], tightness + (sign == "**"))
        right = self.part(operands[1], tightness + (sign in "-/"))
        text = f"{left}**{right}" if sign == "**" else f"{left} {sign} {right}"
        return _bracketed(typeset(text), within > tightness)


def symbols_of(rule: Rule, formula: Formula) -> list[Symbol]:
    """In the order in which they stand in it."""
    words = dict.fromkeys(_WORD.findall(formula.expression))
    return [
        Symbol(with_holes_named(name), meaning_of_symbol(rule, formula, name), formula.inputs[name])
        for name in words
        if name in formula.inputs
    ]


def name_of(term: Any) -> str:
    """The label that its author gave it, as words and without its unit."""
    function = term.labelled_in if isinstance(term, Term) else None
    if not function or function.__module__.startswith("knowledge.language"):
        return ""
    return _UNIT_SUFFIX.sub("", term.label.strip("_")).replace("_", " ")


def _is_one(factor: Any) -> bool:
    """As near as it would be printed."""
    return isinstance(factor, int | float) and literal(factor) == "1"


def _column(value: Any) -> tuple[Any, ...]:
    if not isinstance(value, tuple):
        raise Unreadable
    return value


def _is_among(name: str, group: Gathered, holds: bool) -> str:
    state = {"": "known", Origin.GIVEN: "pinned"}.get(group.origins, "given")
    return f"{name} is {'' if holds else 'not '}{state}"


def _with_not(sentence: str, holds: bool) -> str:
    if holds:
        return sentence
    return re.sub(" is | has ", lambda verb: _DENIED[verb[0]], sentence, count=1)


def _bracketed(text: str, is_needed: bool) -> str:
    return f"({text})" if is_needed else text
