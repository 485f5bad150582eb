"""Amounts in the trade's shorthand: `82k`, `1.2M`, `45' 6"` and `5/8 in`."""

import re
from fractions import Fraction

from facts.numbers import normalised, readings
from facts.units import worth

_MULTIPLES = {"k": 1e3, "K": 1e3, "thousand": 1e3, "M": 1e6, "million": 1e6}
# A small m is a metre. Only a mass runs on into its unit, as in 82kt and 82kdwt.
_MULTIPLIED = re.compile(rf"(.*\d)\s*({'|'.join(_MULTIPLES)})(?:\s+(.+)|((?i:t|dwt)))?")
_INCHES = (
    r"(?:(?P<whole>\d{1,4}(?:\.\d+)?)(?![\d/])[\s-]*)?(?:(?P<fraction>\d{1,3}/[1-9]\d{0,2})\s*)?"
)
_INCH_SIGN = r"(?:\"|''|in\.?|inch|inches)"
_FEET_AND_INCHES = re.compile(
    rf"(?P<sign>[+-]?)(?:(?P<feet>\d{{1,6}})\s*(?:'(?!')|ft\.?|feet|foot)[\s-]*)?"
    rf"{_INCHES}(?(feet){_INCH_SIGN}?|{_INCH_SIGN})"
)
_TYPESET = str.maketrans({"\u2032": "'", "\u2019": "'", "\u201d": '"', "\u2044": "/"})
_INCHES_A_FOOT = 12


def amounts(text: str, unit: str) -> list[float]:
    """As `readings`, which goes first: so `14 kt` is a speed, and `1.2M` of a length is metres."""
    try:
        return readings(text, unit)
    except ValueError:
        if meant := _multiplied(text, unit) or _imperial(text, unit):
            return meant
        raise


def _multiplied(text: str, unit: str) -> list[float]:
    found = _MULTIPLIED.fullmatch(" ".join(text.split()))
    if not found or (found[4] and not worth("dwt", unit)):
        return []
    numbers = readings(f"{found[1]} {found[3] or found[4] or ''}", unit)
    return [float(f"{number * _MULTIPLES[found[2]]:.15g}") for number in numbers]


def _imperial(text: str, unit: str) -> list[float]:
    # Without the space, 1½ would be folded to 11/2.
    spaced = re.sub("([¼-¾⅐-⅞])", r" \1", text)
    found = _FEET_AND_INCHES.fullmatch(normalised(spaced).translate(_TYPESET))
    if not found or not (found["whole"] or found["fraction"]):
        return []
    fraction = Fraction(found["fraction"] or 0)
    if found["whole"] and fraction >= 1:
        return []
    inches = Fraction(found["whole"] or 0) + fraction
    if found["feet"] and inches >= _INCHES_A_FOOT:
        raise ValueError(f"{text!r} has {float(inches):g} inches, and a foot has {_INCHES_A_FOOT}")
    inches += int(found["feet"] or 0) * _INCHES_A_FOOT
    return readings(f"{found['sign']}{float(inches)} in", unit)
