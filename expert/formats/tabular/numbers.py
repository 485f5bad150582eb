"""The numbers in a table of figures, where the whole table tells what a comma or a point is."""

import math
import re
from collections.abc import Iterable

from expert.formats.tabular.grids import Record
from facts.errors import InputError
from facts.numbers import readings, unit_in

_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?![\d.,eE])")
_LAST_MARK = re.compile(r"[.,](?=\d+(?![\d.,]))")


def decimal_mark(cells: Iterable[object]) -> str:
    """A point, a comma or both; nothing if the cells show only the likes of 1,500."""
    texts = (cell for cell in cells if isinstance(cell, str) and not _GROUPED.match(cell))
    marks = {mark[0] for text in texts if (mark := _LAST_MARK.search(text))}
    return "".join(sorted(marks))


def has_numbers(row: Record) -> bool:
    """Whether any cell begins with one, or with a bracket or a sign and then one."""
    return any(unit_in(str(cell).lstrip("([<>≤≥")) is not None for cell in row.cells.values())


def may_be_thousands(cell: object) -> bool:
    """Whether its comma could be either, as in 1,500."""
    return bool(re.match(r"[+-]?[1-9]\d{0,2},\d{3}(?![\d.,eE])", str(cell)))


def number_in(cell: object, place: str, unit: str = "", mark: str = "") -> float:
    """In that unit. A comma or a point is a decimal one, unless the table's `mark` is the other."""
    text = str(cell)
    try:
        meanings = readings(text, unit)
    except ValueError as error:
        raise InputError(f"{place}: {error if unit else f'{cell!r} is not a number'}") from None
    if len(meanings) > 1 and len(mark) > 1 and isinstance(cell, str):
        cause = "could be thousands or decimals, since the table has decimal points and commas"
        raise InputError(f"{place}: {cell!r} {cause}; write all alike")
    is_grouped = isinstance(cell, str) and mark and mark not in text
    if not math.isfinite(number := meanings[-1 if is_grouped else 0]):
        raise InputError(f"{place}: {cell!r} is not a number")
    return number
