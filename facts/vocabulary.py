"""The names that a case, `--set`, `why` and the result share, and what each may hold."""

import json
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from typing import Any

from facts.errors import InputError, RuleError, did_you_mean
from facts.notation.amounts import amounts
from facts.numbers import show, typed

Scalar = float | int | str | bool

# `SUBJECT.remedy` names the rule to prefer where several could cure that subject.
REMEDY = ".remedy"
# `criterion.RULE` holds a rule's check as a function, for remedies and optimisers to try.
CRITERION = "criterion."
RULE_SET = "rule_set"
# JSON has no such number, so it is kept as this word, which `float` reads.
INFINITE = "inf"

_CHOICES_LISTED = 12
_YES, _NO = ("yes", "y", "true", "on"), ("no", "n", "false", "off")
_INFINITY = re.compile(r"\+?(inf|infinite|infinity|∞)")


class Listed(str):
    """A list, or a list of rows, kept as its text so that it is shown and stored like any value."""

    @classmethod
    def of(cls, items: Sequence[object]) -> "Listed":
        return cls(re.sub(r"\.0\b", "", json.dumps(items)))

    @property
    def items(self) -> list[Any]:
        return list(json.loads(self, parse_int=float))


@dataclass(frozen=True)
class Variable:
    """A name with its meaning. With a range, choices or `text`, a user can give it.

    Advice tries it `advice_step` higher and lower; for choices, that many places along.
    `aliases` pair other spellings with the choices that they mean. With `columns`, it holds a list:
    of single values if that is 1, and else of rows of so many. With `or_infinite`, it may
    also be `INFINITE`. `synonyms` are other words for the variable itself, such as `beam`.
    """

    name: str
    meaning: str
    unit: str = ""
    between: tuple[float, float] | None = None
    choices: tuple[Scalar, ...] = ()
    whole: bool = False
    text: bool = False
    advice_step: float = 0
    aliases: tuple[tuple[str, str], ...] = ()
    columns: int = 0
    or_infinite: bool = False
    synonyms: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        # A rule file may hold a list, or one word that lacks its comma.
        given: Any = self.synonyms
        listed = tuple(given) if isinstance(given, list | tuple) else (given,)
        if not all(isinstance(word, str) for word in listed):
            raise RuleError(f"the synonyms of {self.name} must be words, not {given!r}")
        object.__setattr__(self, "synonyms", listed)

    @property
    def settable(self) -> bool:
        return bool(self.between or self.choices or self.text)

    @property
    def allowed(self) -> str:
        """The range or the choices, in words."""
        if self.columns:
            rows = f"rows of {self.columns}, " * (self.columns > 1)
            return f"a list of {rows}{replace(self, columns=0).allowed}"
        if self.between:
            return f"{show(self.between[0])} to {show(self.between[1], self.unit)}"
        words = (str(c).lower() if isinstance(c, bool) else typed(c) for c in self.choices)
        return ", ".join(words) or "text"

    def read(self, given: object) -> Scalar:
        """The value meant by a number from a file or by text as typed. Raises ValueError."""
        if not self.settable:
            raise ValueError("this is a result, and cannot be given")
        if self.columns:
            return self._read_list(given)
        if self.or_infinite and _INFINITY.fullmatch(_squeezed(str(given)).removesuffix(self.unit)):
            return INFINITE
        if self.between:
            return self._read_number(given)
        if self.choices:
            return self._read_choice(given)
        if not isinstance(given, str) or not given.strip():
            raise ValueError(f"expected text, not {given!r}")
        return given.strip()

    def meant_by(self, value: Scalar) -> dict[str, Scalar]:
        """The values that the rules start from, of one that was read. It may say several things."""
        return {self.name: value}

    def _read_list(self, given: Any) -> Listed:
        one, given = replace(self, columns=0), given.tolist() if hasattr(given, "tolist") else given
        if isinstance(given, str):
            # With a semicolon between them, numbers may have decimal commas.
            words = re.split(r"[][;\s\"']+" if ";" in given else r"[][,\s\"']+", given)
            cells = [word for word in words if word]
            rows: Any = [cells[at : at + self.columns] for at in range(0, len(cells), self.columns)]
        elif isinstance(given, list | tuple):
            rows = given if self.columns > 1 else [[each] for each in given]
        else:
            raise ValueError(f"expected a list in brackets, not {given!r}")
        for row in rows:
            if not isinstance(row, list | tuple) or len(row) != self.columns:
                raise ValueError(f"expected rows of {self.columns} numbers, not {row!r}")
        if self.between and not rows:
            raise ValueError("the list is empty")
        read = [[one.read(cell) for cell in row] for row in rows]
        return Listed.of(read if self.columns > 1 else [row[0] for row in read])

    def _read_choice(self, given: object) -> Scalar:
        word = _squeezed(typed(given))
        word = next((_squeezed(means) for alias, means in self.aliases if alias == word), word)
        by_word = {_squeezed(typed(choice)): choice for choice in self.choices}
        alike = ("true", "yes") if is_yes(word) else ("false", "no", "none") if is_no(word) else ()
        for meant in (word, *alike):
            if meant in by_word:
                return by_word[meant]
        if len(self.choices) > _CHOICES_LISTED and (
            hint := did_you_mean(str(given), map(str, self.choices))
        ):
            raise ValueError(f"{given!r} is not known{hint}")
        raise ValueError(f"{given!r} is not one of {self.allowed}")

    def _read_number(self, given: object) -> float:
        if isinstance(given, str):
            number = self._choose(given, amounts(given, self.unit))
        elif isinstance(given, bool) or not hasattr(given, "__float__"):
            raise ValueError(f"expected a number, not {given!r}")
        else:
            try:
                number = float(given)
            except OverflowError:
                number = math.inf
        if not math.isfinite(number):
            raise ValueError(f"{number} is not a finite number")
        if not self._in_range(number):
            raise ValueError(f"{show(number, self.unit, 8)} is outside {self.allowed}")
        if self.whole and not number.is_integer():
            raise ValueError(f"{show(number, digits=8)} is not a whole number")
        return int(number) if self.whole else number

    def _choose(self, text: str, meanings: list[float]) -> float:
        fitting = [number for number in meanings if self._in_range(number)] or meanings[:1]
        # A point is a decimal point unless the range rules that out; a comma could be either.
        if len(fitting) > 1 and "," in unicodedata.normalize("NFKC", text):
            first, second = (f"{number:.15g}" for number in fitting)
            raise ValueError(f"{text!r} could mean {first} or {second}; type one of those")
        return fitting[0]

    def _in_range(self, number: float) -> bool:
        return self.between is not None and self.between[0] <= number <= self.between[1]


def is_yes(word: str) -> bool:
    return _squeezed(word) in _YES


def is_no(word: str) -> bool:
    return _squeezed(word) in _NO


def _squeezed(word: str) -> str:
    return re.sub(r"[\s_]|(?<=.)-", "", unicodedata.normalize("NFKC", word).casefold())


class Vocabulary:
    """The variables of one kind of case."""

    def __init__(self, variables: Iterable[Variable]) -> None:
        self._variables: dict[str, Variable] = {}
        for variable in variables:
            if self._variables.setdefault(variable.name, variable) != variable:
                raise RuleError(f"the variable {variable.name} is defined twice")
        self._patterns = [each for each in self if "*" in each.name]

    def __iter__(self) -> Iterator[Variable]:
        return iter(self._variables.values())

    @property
    def names(self) -> list[str]:
        return list(self._variables)

    def find(self, name: str) -> Variable | None:
        if name in self._variables:
            return self._variables[name]
        if pattern := next((each for each in self._patterns if fnmatchcase(name, each.name)), None):
            return replace(pattern, name=name)
        if name.endswith(REMEDY) and name.removesuffix(REMEDY) in self._variables:
            return Variable(name, "the rule preferred where several could cure it", text=True)
        return Variable(name, "a check, as a function") if name.startswith(CRITERION) else None

    def unit(self, name: str) -> str:
        variable = self.find(name)
        return variable.unit if variable else ""

    def variable(self, name: str) -> Variable:
        """The variable of that name, or an error with the nearest known one."""
        if variable := self.find(name):
            return variable
        raise InputError(f"unknown name {name}{did_you_mean(name, self._variables)}", name=name)

    def read(self, name: str, given: object) -> Scalar:
        """The checked value for a name, or an error that says what is wrong with either."""
        variable = self.variable(name)
        try:
            return variable.read(given)
        except ValueError as error:
            raise InputError(f"{name}: {error}", name=name) from None
