"""How often each sea state comes, as the cells of a scatter table write it."""

import re
from collections.abc import Iterator, Sequence

from expert.formats.tabular.grids import Record
from expert.formats.tabular.numbers import decimal_mark, may_be_thousands, number_in
from facts.errors import InputError

_MOST = 1e15
_SIGNS = "%％‰ \xa0"  # noqa: RUF001
_NEVER = ("-", "–", "—", "nan")
# Too seldom to show in the table's last digit.
_TRACE = re.compile(r"\*|<\s*0[.,]\d+")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")

_Cells = Sequence[Sequence[object]]


def read_counts(rows: Sequence[Record], cells: _Cells) -> list[list[float]]:
    """Of some of each row's cells. The rest of the row helps to tell the decimal mark."""
    mark = _decimal_mark(rows) or {",": ".", ".": ","}.get(_thousands_mark(rows), "")
    signs: dict[str, str] = {}

    def count(cell: object, place: str) -> float:
        if not mark and may_be_thousands(cell):
            raise InputError(f"{place}: {cell!r} could be thousands or decimals; drop the comma")
        figure = cell.rstrip(_SIGNS) if isinstance(cell, str) else cell
        if str(figure).casefold() in _NEVER or _TRACE.fullmatch(str(figure)):
            return 0
        if not 0 <= (number := number_in(figure, place, mark=mark)) <= _MOST:
            raise InputError(f"{place}: {number:g} is outside 0 to {_MOST:g}")
        if number:
            signs.setdefault(str(cell).removeprefix(str(figure)).strip(), str(cell))
        if len(signs) > 1:
            raise InputError(f"{place}: has both {' and '.join(signs.values())}; write all alike")
        return number

    return [[count(c, row.place) for c in each] for row, each in zip(rows, cells, strict=True)]


def count_notes(rows: Sequence[Record], cells: _Cells, counts: list[list[float]]) -> list[str]:
    """What was inferred or left out in reading those counts."""
    notes, total = [], sum(map(sum, counts))
    texts = [cell for row in cells for cell in row if isinstance(cell, str)]
    if mark := _thousands_mark(rows):
        notes.append(f"the {mark!r} in its counts is taken to mark thousands")
    if trace := next((each for each in texts if _TRACE.fullmatch(each.rstrip(_SIGNS))), None):
        notes.append(f"seas marked {trace!r} are left out, though a rare storm may govern")
    if any(each.endswith("%") for each in texts) and abs(total - 100) > 2:
        notes.append(f"its shares sum to {total:.4g}%, and are scaled to 100%")
    return notes


def _decimal_mark(rows: Sequence[Record]) -> str:
    # The comma of a class such as (1,3] is neither.
    return decimal_mark(text for text in _texts(rows) if not text.startswith(("(", "[")))


def _thousands_mark(rows: Sequence[Record]) -> str:
    """That of 4,000 beside whole hundreds, in a table that has no other fraction; or nothing."""
    marks = {found[1] for text in _texts(rows) if (found := _THOUSANDS.fullmatch(text))}
    has_hundreds = any(re.fullmatch(r"[1-9]\d\d", text) for text in _texts(rows))
    return marks.pop() if len(marks) == 1 and has_hundreds and not _decimal_mark(rows) else ""


def _texts(rows: Sequence[Record]) -> Iterator[str]:
    return (cell for row in rows for cell in row.cells.values() if isinstance(cell, str))
