"""The facts of working memory. The same classes, filled in partly, are the patterns of rules."""

import inspect
from collections.abc import Mapping
from typing import Any, ClassVar

from facts import rete
from facts.errors import RuleError, did_you_mean

# The subject and the part of a violation that concerns the section as a whole.
HULL_GIRDER = "hull_girder"
_PLAIN = (str, float, int)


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


def name_fields(name: str) -> dict[str, str]:
    """A dotted name and its two parts: `deck.thickness_mm` is a quantity of the deck."""
    owner, _, quantity = name.rpartition(".")
    return {"name": name, "owner": owner, "quantity": quantity}


def _name_in(fields: Mapping[str, str]) -> str:
    return fields.get("name") or f"{fields.get('owner', '*')}.{fields.get('quantity', '*')}"


class Value(Fact):
    """A named value: a number, a word, or an object such as the section."""

    name: str
    owner: str
    quantity: str
    value: object

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        name, value = _name_in(fields), fields.get("value")
        if value in (None, f"?{name}"):
            return f"{name} is {'not ' * negated}known"
        return f"{name} is {'not ' * negated}{value}"


class Pinned(Fact):
    """The user gave this value, so no rule may change it."""

    name: str
    owner: str
    quantity: str
    value: object

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        value = f" at {fields['value']}" if "value" in fields else ""
        return f"{_name_in(fields)} is {'not ' * negated}pinned{value}"


class Estimate(Fact):
    """The number that a rule would have given a name, had the user not given it one."""

    name: str
    value: float
    unit: str

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        value = f" at {fields['value']}" if "value" in fields else ""
        return f"the rules would {'not ' * negated}put {fields.get('name', 'a value')}{value}"


class Group(Fact):
    """All values whose names fit a pattern, of any or some origins. The engine gathers it."""

    names: str
    origins: str
    members: Mapping[str, object]

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        names = "" if fields["names"] == "*" else f" named {fields['names']}"
        origins = f" ({fields['origins']})" if fields["origins"] else ""
        return f"the values{names}{origins} are gathered"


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
        check = fields.get("rule", "a check")
        part = f" on {fields['part']}" if fields.get("part") else ""
        subject = f" for {fields['subject']}" if "subject" in fields else ""
        return f"{check}{part} is {'not ' * negated}violated{subject}"


class Question(Fact):
    """Something that the rules need and do not know."""

    name: str
    suggestion: object
    optional: bool
    options: tuple[tuple[str, str], ...]

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        return f"{fields.get('name', 'a value')} is {'not ' * negated}being asked for"


class Member(Fact):
    """A structural member of a designed section."""

    name: str
    stiffened: bool

    @classmethod
    def phrase(cls, fields: Mapping[str, str], *, negated: bool = False) -> str:
        kind = "stiffened member" if fields.get("stiffened") == "True" else "member"
        return f"{fields.get('name', 'there')} is {'no' if negated else 'a'} {kind}"
