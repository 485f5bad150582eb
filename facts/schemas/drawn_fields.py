"""What the tables of plates and of spaces read alike: their keys, names and points."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from facts.errors import InputError, did_you_mean
from facts.vocabulary import Variable

LARGEST_M = 150

_COORDINATE = Variable("", "", "m", between=(-LARGEST_M, LARGEST_M))
# A member or a space of such a name would collide with the names of other values.
_RESERVED = ("start", "criterion", "hull_girder")


@contextmanager
def blamed_on_row(place: str, row: object) -> Iterator[None]:
    """Put the row's place and name in front of a ValueError."""
    try:
        yield
    except ValueError as error:
        named = f' ("{row["name"]}")' if isinstance(row, Mapping) and "name" in row else ""
        raise InputError(f"{place}{named}: {error}") from None


def check_keys(row: Mapping[str, Any], known: Sequence[str], needed: Iterable[str]) -> None:
    for key in (key for key in row if key not in known):
        raise ValueError(f"unknown key {key}{did_you_mean(str(key), known)}")
    for key in (key for key in needed if key not in row):
        raise ValueError(f"{key} is missing")


def name_of(value: object, noun: str) -> str:
    name = " ".join(str(value).split())
    if not name or name.partition(".")[0] in _RESERVED:
        raise ValueError(f"a {noun} cannot be named {name!r}")
    return name


def lengths_of(key: str, value: Any) -> tuple[float, ...]:
    """A point, or the positions of longitudinals, of which a narrow plate may have none."""
    is_list = isinstance(value, Iterable) and not isinstance(value, str | Mapping)
    numbers = tuple(_coordinate(key, each) for each in value) if is_list else ()
    if not is_list or (key != "positions_m" and len(numbers) != 2):
        wanted = "a list of distances" if key == "positions_m" else "[y, z]"
        raise ValueError(f"{key} is {wanted} in metres, not {value!r}")
    return numbers


def _coordinate(key: str, value: object) -> float:
    try:
        return float(_COORDINATE.read(value))
    except ValueError as error:
        cure = 'Write "8000 mm", or in a table a heading such as y1 (mm)'
        hint = f"; are these millimetres? {cure}" if "is outside" in str(error) else ""
        raise ValueError(f"{key}: {error}{hint}") from None
