"""The facts of working memory. The same classes, filled in partly, are the patterns of rules."""

import inspect
from collections.abc import Mapping
from typing import Any, ClassVar

from facts import rete
from facts.errors import RuleError, did_you_mean
from facts.vocabulary import CRITERION

# The subject and the part of a violation that concerns the section as a whole.
HULL_GIRDER = "hull_girder"
_PLAIN = (str, float, int)
_PARTS = {"thickness_mm": "plating", "profile": "longitudinals", HULL_GIRDER: "the hull girder"}
_CRITERIA = {
    f"{CRITERION}*": "the checks of strength",
    f"{CRITERION}limits.*": "the limits on scantlings",
    f"{CRITERION}*strake*": "the steps allowed between strakes",
    "least_grades.*": "the least grades that the clauses ask",
    "*.*grade": "the grades that are given or raised",
    "*least_grade": "the letters of the steels that are given for the ship or a zone",
}
_TRUTH = {"True": "true", "False": "false"}


def frozen(value: object) -> object:
    """A value as a fact holds it. This is experta's `freeze`, quicker for the usual values."""
    if isinstance(value, _PLAIN):
        return value
    if type(value) is dict:
        held = {k: v if isinstance(v, _PLAIN) else frozen(v) for k, v in value.items()}
        return rete.frozendict(held)
    return rete.freeze(value)


class Fact(rete.Fact):  # type: ignore[misc]
    """A fact whose fields are its class's annotations. Any other field is refused."""

    field_names: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        cls.field_names = (*cls.field_names, *inspect.get_annotations(cls))

    def __init__(self, **fields: Any) -> None:
        for field in fields:
            if field not in self.field_names:
                hint = did_you_mean(field, self.field_names)
                raise RuleError(f"{type(self).__name__} has no field {field}{hint}")
        super().__init__()
        dict.update(self, {field: frozen(value) for field, value in fields.items()})

    def fields(self) -> dict[str, Any]:
        """The fields that are filled in, without experta's bookkeeping."""
        return {field: self[field] for field in self.field_names if field in self}

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        """A fact or pattern of this class in words, from its fields as text."""
        listed = ", ".join(f"{field}={text}" for field, text in fields.items())
        return f"there is {'no' if negated else 'a'} {cls.__name__}({listed})"


class Open(str):
    """The words for a field of a pattern that may hold anything, such as `the member`."""


def name_fields(name: str) -> dict[str, str]:
    """A dotted name and its two parts: `deck.thickness_mm` is a quantity of the deck."""
    owner, _, quantity = name.rpartition(".")
    return {"name": name, "owner": owner, "quantity": quantity}


def _name_in(fields: Mapping[str, str]) -> str:
    name, owner, quantity = (fields.get(field) for field in ("name", "owner", "quantity"))
    if name:
        return name
    if owner and quantity and not isinstance(owner, Open) and not isinstance(quantity, Open):
        return f"{owner}.{quantity}"
    if not quantity or isinstance(quantity, Open):
        return f"{quantity or 'a value'} of {owner or 'any member'}"
    return f"{owner or 'any member'}'s {quantity}"


def _any(words: str) -> str:
    """An open field, where a condition first names it."""
    return f"some {words.removeprefix('the ')}" if isinstance(words, Open) else words


def _fixed(fields: Mapping[str, str], field: str) -> str:
    """The field, unless it is left out or open."""
    return "" if isinstance(text := fields.get(field, ""), Open) else text


class Value(Fact):
    """A named value: a number, a word, or an object such as the section."""

    name: str
    owner: str
    quantity: str
    value: object

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        value = _fixed(fields, "value") or "known"
        return f"{_name_in(fields)} is {'not ' * negated}{_TRUTH.get(value, value)}"


class Pinned(Fact):
    """The user gave this value, so no rule may change it."""

    name: str
    owner: str
    quantity: str
    value: object

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        value = f" at {fields['value']}" if _fixed(fields, "value") else ""
        name = _name_in(fields) if negated else _any(_name_in(fields))
        return f"{name} is {'not ' * negated}pinned{value}"


class Estimate(Fact):
    """The number that a rule would have given a name, had the user not given it one."""

    name: str
    value: float
    unit: str

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        name = _any(fields.get("name", "a variable"))
        if value := _fixed(fields, "value"):
            return f"the rules would {'not ' * negated}put {name} at {value}"
        return f"the rules have {'no' if negated else 'an'} estimate of {name}"


class Group(Fact):
    """All values whose names fit a pattern, of any or some origins. The engine gathers it."""

    names: str
    origins: str
    members: Mapping[str, object]

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        return f"{cls.named(fields['names'], fields['origins'])} are gathered"

    @staticmethod
    def named(names: str, origins: str) -> str:
        """As in `the given values named sea.*`."""
        if names in _CRITERIA:
            return _CRITERIA[names]
        if names == "*" and not origins:
            return "all values"
        sort = origins.removesuffix(" value").replace("start", "starting")
        return f"the {sort} values".replace("  ", " ") + f" named {names}" * (names != "*")


class Violation(Fact):
    """A check that fails. `part` says what kind of steel could cure it, if any."""

    rule: str
    subject: str
    provided: float
    required: float
    part: str
    criterion: object

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        part = _any(fields.get("part", ""))
        of = f" of {_PARTS.get(part, part)}" if part else ""
        subject = fields.get("subject", "")
        violated = (
            f"violated for {subject if negated else _any(subject)}" if subject else "violated"
        )
        if check := _fixed(fields, "rule"):
            return f"the check {check}{of} is {'not ' * negated}{violated}"
        return f"{'no' if negated else 'a'} check{of} is {violated}"


class Shortfall(Violation):
    """A check of the final phase that fails. No size cures it, so no pattern of a `Violation` fits
    it: it neither starts a remedy nor holds an optimiser back."""


class Question(Fact):
    """Something that the rules need and do not know, and in words what it is `about`."""

    name: str
    suggestion: object
    optional: bool
    options: tuple[tuple[str, str], ...]
    about: str

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        return f"{_fixed(fields, 'name') or 'a value'} is {'not ' * negated}being asked for"


class Member(Fact):
    """A structural member of a designed section."""

    name: str
    stiffened: bool

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        having = {"True": " with longitudinals", "False": " without longitudinals"}
        member = f"{'no' if negated else 'a'} member{having.get(fields.get('stiffened', ''), '')}"
        return f"{_fixed(fields, 'name') or 'there'} is {member}"
