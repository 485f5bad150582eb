"""Numbers, names and lists as a rule's text has them."""

import re
from enum import Enum
from typing import Any


class Unreadable(Exception):
    """The term rests on something that has no words."""


def with_holes_named(text: str) -> str:
    """`{member}.profile` is written `MEMBER.profile`, as in the list of names."""
    return re.sub(r"\{(.*?)\}", lambda hole: hole[1].upper(), text)


def in_a_list(items: list[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def literal(value: Any) -> str:
    """Of a value that is the same in every case. Raises Unreadable."""
    match value:
        case Enum():
            return value.name.lower()
        case bool():
            return str(value).lower()
        case int() | float():
            return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.6g}")
        case str():
            return with_holes_named(value)
        case tuple() | list() | set() | frozenset() if value:
            items = sorted(value, key=str) if isinstance(value, set | frozenset) else value
            return in_a_list([*map(literal, items)], "or")
    raise Unreadable
