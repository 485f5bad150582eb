"""The lines of a text table: how they part into cells, and which of them are only remarks."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from facts.errors import InputError
from facts.numbers import counted

SPACE = " "
_SEPARATORS = ",;\t|"
# Enough of a text's end to hold its last row.
_ENDING = 10_000
_RULED = re.compile(r"[\s|+:]*[-=_]{3}[-=_\s|+:]*")
# One space does not part `Hs (m) / Tp (s)` or `1 - 3`.
_SPACED_CELL = re.compile(r'"([^"]*)"|((?:\S|(?<=\w) (?=[(\[])|(?<=\S) [-–/\\] (?=\S))+)')


def separators_of(text: str) -> str:
    """Those to try. Spaces part cells only where nothing else does, since names hold them too."""
    ending = (line for line in reversed(text[-_ENDING:].splitlines()) if re.search(r"\d", line))
    last = next((line for line in ending if not is_remark([line])), "")
    cells = [re.sub(r"(?<=\d),(?=\d)", ".", cell, count=1) for cell in last.split(SPACE) if cell]
    is_spaced = len(cells) > 2 and set(_SEPARATORS).isdisjoint("".join(cells))
    return _SEPARATORS + SPACE * is_spaced


def split_lines(
    path: Path, lines: Iterable[str], separator: str, before: int = 0
) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each line that is no remark. So many lines stand `before`."""
    if separator == SPACE:
        numbered = enumerate(lines, start=before + 1)
        yield from ((n, _spaced_cells(line)) for n, line in numbered if not is_remark([line]))
        return
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        yield from ((before + reader.line_num, cells) for cells in reader if not is_remark(cells))
    except csv.Error as error:
        raise InputError(f"{path}, line {before + reader.line_num}: {error}") from None


def is_remark(cells: Sequence[str]) -> bool:
    """Or a ruled line. `#12` may be a name, so it needs a space, or a line to itself."""
    first = cells[0].lstrip() if cells else ""
    if first.startswith("#"):
        return first.startswith("# ") or not "".join(cells[1:]).strip()
    return first[:1] in "-=_+:|" and bool(_RULED.fullmatch("".join(cells)))


def with_top_unmarked(text: str) -> str:
    """Without the `#` of the remarks that it begins with, where programs write their headings."""
    top = re.match(r"(?:[^\S\n]*(?:#.*)?\n)*", text)
    end = top.end() if top else 0
    return re.sub(r"(?m)^[^\S\n]*#+", "", text[:end]) + text[end:] if "#" in text[:end] else text


def check_spaced(place: str, count: int, headed: int) -> None:
    """Spaces cannot mark an empty cell, so one too few would shift the rest."""
    if count != headed:
        raise InputError(
            f"{place}: has {counted(count, 'cell')} under {headed} headings. Where spaces part "
            "them, none may be empty or hold a space; use commas or tabs"
        )


def _spaced_cells(line: str) -> list[str]:
    return [quoted or plain for quoted, plain in _SPACED_CELL.findall(line)]
