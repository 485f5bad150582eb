"""Numbers as people type them, and as the product shows them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from facts.units import worth

_TYPED = re.compile(r"([+-]?[\d.,](?:[\d.,_' ]*[\d.,])?)(e[+-]?\d+|d[+-]\d+)?\s*(\D.*)?")
QUOTES = ('"', "'")
_NAMES_LISTED = 4
_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([.,_' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?")


class Rank(float):
    """A place on a scale of names, such as the grades of steel. It is compared as a number and
    shown by its name. The `reason` says why it is asked for."""

    name: str
    reason: str

    def __new__(cls, place: float, name: str = "", reason: str = "") -> "Rank":
        rank = super().__new__(cls, place)
        rank.name, rank.reason = name, reason
        return rank


def readings(text: str, unit: str) -> list[float]:
    """Every number that the text could mean, in the given unit; `1,500` could mean two."""
    typed = _TYPED.fullmatch(normalised(text))
    if not typed:
        raise ValueError(f"{text!r} is not a number")
    digits, exponent, suffix = typed[1].strip(), typed[2] or "", typed[3] or ""
    exponent = exponent.replace("d", "e")  # Fortran writes 1.5D+03.
    plain = []
    if _DECIMAL.fullmatch(digits):
        plain.append(digits.replace(",", "."))
    if grouped := _GROUPED.fullmatch(digits):
        plain.append(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    if not plain:
        raise ValueError(f"{text!r} is not a number")
    factor = _worth(suffix, unit)
    return [float(f"{float(number + exponent) * factor:.15g}") for number in plain]


def normalised(text: str) -> str:
    """In lower case, with plain digits, spaces and minus signs."""
    return unicodedata.normalize("NFKC", text).casefold().replace("−", "-").strip()


def _worth(suffix: str, unit: str) -> float:
    if found := worth(suffix, unit) if suffix.strip(".") else 1:
        return found
    wanted = f"give it in {unit}" if unit else "this number has no unit"
    raise ValueError(f"the unit {suffix!r} does not fit here; {wanted}")


def unit_in(text: str) -> str | None:
    """What follows the number, which may be nothing. None if the text begins with no number."""
    typed = _TYPED.fullmatch(normalised(text))
    return (typed[3] or "") if typed else None


def unquoted(text: str) -> str:
    """Without the quotes around it. One that only follows it may mean feet or inches."""
    if not text.startswith(QUOTES):
        return text
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] else text.strip("\"'")


def show(value: object, unit: str = "", digits: int = 4) -> str:
    """A value for people to read: significant digits, grouped thousands, then the unit."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if isinstance(value, Rank):
        return value.name
    if not math.isfinite(value) or not (value == 0 or 1e-4 <= abs(value) < 1e12):
        text = f"{value:.{digits}g}"
    else:
        decimals = max(0, digits - 1 - math.floor(math.log10(abs(value) or 1)))
        text = f"{value:{',' if abs(value) >= 1e4 else ''}.{decimals}f}"
        text = text.rstrip("0").rstrip(".") if decimals else text
    return f"{text} {unit}".rstrip()


def counted(count: int, noun: str) -> str:
    """As in `1 element` and `2,400 elements`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def first_few(items: Sequence[str], most: int | None, separator: str = ", ") -> str:
    """As in `a, b and 3 more`."""
    named = items[:most]
    more = len(items) - len(named)
    return separator.join(named) + (f" and {more:,} more" if more else "")


def typed(value: object) -> str:
    """A value as it would be typed to give just that value."""
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def listed(names: Iterable[str]) -> str:
    """The first few of some names, each once, for a sentence."""
    return first_few(list(dict.fromkeys(names)), _NAMES_LISTED)
