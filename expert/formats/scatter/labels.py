"""The labels of a scatter table: the names of its axes, and its classes of height and period."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from expert.formats.tabular.grids import is_total
from expert.formats.tabular.numbers import number_in
from facts.errors import InputError
from facts.numbers import normalised
from facts.units import worth

HEIGHT = "Hs"
_AXES = {
    HEIGHT: r"h_?s(?:ig)?|v?h_?m[0o]|h_?1/3|swh|(?:significant )?(?:wave )?heights?",
    "Tz": r"t_?z(?:ero)?|v?t_?m?0?2|t_?m?0,2|zero.{0,4}cross\w*",
    "Tp": r"t_?p(?:eak)?|vtpk|pp1d|peak (?:wave )?periods?",
    "T0m1": r"t_?0m1|vtm10|t_?m10|t_?\{?m?-1,?0|t_?m?0,?-1",
    "Te": r"t_?e|energy (?:wave )?periods?",
    "T1": r"t_?m?0?1|t_?m?0,1",
}
_AXIS = re.compile(
    rf"(?:(?<![a-z\d])|(?<=hs))(?:{'|'.join(f'(?P<{k}>{v})' for k, v in _AXES.items())})"
    r"(?=t[zpe]\b|[^a-z\d]|$)"
)
_NO_AXIS = re.compile(r"h_?max|max\w* (?:wave )?height|(?:wind|current) (?:speed|velocity)|u_?10\b")
_SUMMARY = re.compile(
    r"%|(?:(?:row|col|column) )?(?:sum|total|all|cum|cumul\w*|acc|accum\w*|margin\w*|mean|min|max"
    r"|minimum|maximum|average|pdf|cdf)\b.*"
)
_NUMBER = r"\d*[.,]?\d+\.?(?:e[+-]?\d\d?)?"
_UNIT = r"\s*(?P<{}>m|cm|ft|feet|'|s|sec)?\s*"
_BETWEEN = r"(?:-|–|—|~|〜|to|\.\.|,\s)\s*"
_RELATION = re.compile(r"\s*([<≤>≥]=?|=)\s*")
_CLASS = re.compile(
    rf"(?P<sign>[<≤>≥])?=?\s*(?P<first>{_NUMBER}){_UNIT.format('unit')}"
    rf"(?:{_BETWEEN}<?(?P<second>{_NUMBER}){_UNIT.format('unit_too')}|(?P<open>[+~〜-]))?"
)


class Bin(NamedTuple):
    """A class by its two bounds, which are the same if only its middle is given.

    `axis` is the name that its label holds, as `Tp = 7` does.
    """

    low: float | None
    high: float | None
    unit: str = ""
    axis: str = ""

    @property
    def is_open(self) -> bool:
        return self.low is None or self.high is None


def axes_in(text: str) -> list[str]:
    """`Hs` and the kinds of period that a text names, in its order."""
    return list(dict.fromkeys(str(found.lastgroup) for found in _AXIS.finditer(normalised(text))))


def other_quantity_in(text: str) -> str:
    """One that metocean reports tabulate as they do Hs, such as the wind speed; or nothing."""
    found = _NO_AXIS.search(normalised(text))
    return found[0] if found else ""


def height_unit_in(text: str) -> str:
    """As in `Hs (ft)/Tp (s)`; empty if it has none."""
    # Not the unit of a value such as `depth 300 ft`, nor the word in `Hs in feet`.
    rest = re.sub(r"\d\s*[a-z]+|\bin\b(?![)\]])", " ", _AXIS.sub(" ", normalised(text)))
    return next((word for word in re.findall(r"[a-z]+", rest) if worth(word, "m")), "")


def is_summary(cell: object) -> bool:
    """Whether it heads a row or a column of totals, or of other figures that are no counts."""
    return is_total(cell) or bool(_SUMMARY.fullmatch(normalised(str(cell))))


def bin_in(cell: object) -> Bin | None:
    """Of `2`, `1-3`, `[1, 3)`, `<1`, `14+`, `6 ft` or `1 < Hs <= 3`.

    A share after a bar is passed over.
    """
    text = re.sub(r"\s*\|\s*[\d.,]+\s*%$", "", normalised(str(cell)))
    axis = ""
    if (name := _AXIS.search(text)) and (after := _RELATION.match(text, name.end())):
        axis, before = name[0], text[: name.start()]
        low, rest = before.rstrip("<≤= "), text[after.end() :]
        text = f"{low}-{rest}" if low else f"{after[1].strip('=')}{rest}"
    if interval := re.fullmatch(r"[\[(\]](.+?)(?:,\s|;|,(?!.*,))(.+)[\])\[]", text):
        text = f"{interval[1]}-{interval[2]}".removesuffix("inf")
    if len(text) > 60 or not (found := _CLASS.fullmatch(text)):
        return None
    first = number_in(found["first"], "")
    unit = found["unit"] or found["unit_too"] or ""
    if found["second"]:
        second = number_in(found["second"], "")
        return Bin(first, second, unit, axis) if second > first else None
    if found["sign"] in ("<", "≤"):
        return Bin(None, first, unit, axis)
    return Bin(first, None if found["sign"] or found["open"] else first, unit, axis)


def middles(bins: Sequence[Bin], place: str) -> list[float]:
    """An open class is taken to be as wide as the nearest closed one."""
    if len(bins) > 1 and all(each.low is None for each in bins):
        # Classes such as <1, <2 and <3 each begin where the one before ends.
        highs = sorted(each.high or 0 for each in bins)
        lows = dict(zip(highs[1:], highs, strict=False))
        bins = [each._replace(low=lows.get(each.high or 0)) for each in bins]
    closed = sorted((b.low, b.high) for b in bins if b.low is not None and b.high is not None)
    if not closed:
        raise InputError(f"{place}: every class is open at one end; give each its two bounds")

    def width(ends: Sequence[tuple[float, float]]) -> float:
        return (ends[0][1] - ends[0][0]) or abs(ends[0][0] - ends[-1][0])

    def middle(low: float | None, high: float | None) -> float:
        if low is None:
            return max((high or 0) - width(closed[:2]) / 2, (high or 0) / 2)
        return low + width(closed[::-1][:2]) / 2 if high is None else (low + high) / 2

    return [middle(each.low, each.high) for each in bins]
