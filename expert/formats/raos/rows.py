"""The rows of a table of RAOs, in batches, so that a file of any length fits in memory."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path

import numpy as np

from expert.formats.raos.columns import Response, Rows, left_out_notes
from expert.formats.tabular.grids import MOST_ROWS_ABOVE_HEADINGS
from expert.formats.tabular.headings import Headings
from expert.formats.tabular.lines import SPACE, check_spaced, split_lines
from expert.formats.tabular.numbers import decimal_mark, number_in
from expert.formats.tabular.records import Header, header_of, is_workbook, read_table, with_unit
from expert.formats.text import lines_of
from facts.errors import InputError
from facts.numbers import unit_in
from facts.schemas.stress import MOST_ELEMENTS, MOST_WAVES
from knowledge.mechanics.ndarrays import Floats

_BATCH = 20_000
_Numbered = Sequence[tuple[int, Mapping[str, object]]]


def batches(path: Path, response: Response) -> Iterator[Rows]:
    read = _of_workbook if is_workbook(path) else _of_text
    for rows in read(path, response.headings()):
        if not len(rows.lines):
            continue
        if response.has_elements and not rows.elements:
            raise InputError(f"{rows.place}: lacks the column element")
        yield rows


def check_size(path: Path, elements: int, headings: int, frequencies: int) -> None:
    if elements > MOST_ELEMENTS:
        raise InputError(f"{path}: has {elements:,} elements; the limit is {MOST_ELEMENTS:,}")
    if headings * frequencies > MOST_WAVES:
        grid = f"{headings:,} headings by {frequencies:,} frequencies"
        raise InputError(f"{path}: has {grid}; the limit is {MOST_WAVES:,} pairs")


def element_name(cell: object) -> str:
    """A spreadsheet may have made 12 into 12.0, and a Mac é into e and an accent."""
    text = (cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell)).strip()
    text = unicodedata.normalize("NFC", text)
    return text.removesuffix(".0") if text.removesuffix(".0").isdecimal() else text


def _of_workbook(path: Path, headings: Headings) -> Iterator[Rows]:
    table = read_table(path, headings)
    notes = table.notes + left_out_notes(path, table.left_out)
    blank = Rows(str(path), np.empty(0), [], {}, table.units, notes)
    numbered = [(record.line, record.cells) for record in table.records]
    yield _checked(path, blank, headings, table.names, numbered)


def _of_text(path: Path, headings: Headings) -> Iterator[Rows]:
    with lines_of(path) as file:
        first = list(islice(file, 4 * MOST_ROWS_ABOVE_HEADINGS))
        header = header_of(path, "".join(first), headings)
        notes = header.layout.notes + left_out_notes(path, header.left_out)
        blank = Rows(header.place, np.empty(0), [], {}, header.layout.units, notes)
        rest, line = chain(first[header.line :], file), header.line
        while lines := list(islice(rest, _BATCH)):
            if plain := _quickly(header, lines):
                elements, numbers = plain
                for name, unit in header.layout.units.items():
                    numbers[name] *= headings.worth(name, unit)
                places = np.arange(line + 1, line + 1 + len(lines), dtype=float)
                yield blank._replace(lines=places, elements=elements, numbers=numbers)
            else:
                numbered = _carefully(path, header, lines, line)
                yield _checked(path, blank, headings, list(header.names.values()), numbered)
            line += len(lines)


def _quickly(header: Header, lines: list[str]) -> tuple[list[str], dict[str, Floats]] | None:
    """The elements and the columns; None if any line is other than plain numbers in every one."""
    text = "".join(lines)
    if header.separator == SPACE:
        is_even = all(len(line.split()) == header.width for line in lines)
        cells = [*text.split(), ""] if is_even else []
    else:
        cells = text.replace("\n", header.separator).split(header.separator)
    is_plain = '"' not in text and "# " not in text and text.endswith("\n")
    if not is_plain or len(cells) != header.width * len(lines) + 1:
        return None
    by_name = {name: cells[place : -1 : header.width] for place, name in header.names.items()}
    named = by_name.pop("element", [])
    known = {cell: element_name(cell) for cell in set(named)}
    if header.separator != "," and "," in text:
        if "." in text and any("." in "".join(each) for each in by_name.values()):
            return None
        by_name = {n: [cell.replace(",", ".") for cell in each] for n, each in by_name.items()}
    try:
        numbers = {name: np.array(each, dtype=float) for name, each in by_name.items()}
    except ValueError:
        return None
    if "" in known.values() or not all(np.isfinite(each).all() for each in numbers.values()):
        return None
    return [known[cell] for cell in named], numbers


def _carefully(path: Path, header: Header, lines: list[str], before: int) -> _Numbered:
    numbered, names, last = [], header.names, header.last
    for line, cells in split_lines(path, lines, header.separator, before):
        filled = {place: cell.strip() for place, cell in enumerate(cells) if cell.strip()}
        if not filled or header.is_repeated_in(cells):
            continue
        if header.separator == SPACE:
            check_spaced(f"{path}, line {line}", len(filled), last + 1)
        if max(filled) > last:
            raise InputError(f"{path}, line {line}: has more cells than headings")
        numbered.append((line, {name: filled[at] for at, name in names.items() if at in filled}))
    return numbered


def _checked(
    path: Path, blank: Rows, headings: Headings, names: Sequence[str], numbered: _Numbered
) -> Rows:
    numbers: dict[str, list[float]] = {name: [] for name in names if name != "element"}
    mark = decimal_mark(cells.get(name) for _, cells in numbered for name in numbers)
    # Where every cell of a column carries a unit, the column has stated it.
    carried = {
        name: unit_in(str(numbered[0][1][name])) or ""
        for name in numbers
        if numbered and all(unit_in(str(cells.get(name))) for _, cells in numbered)
    }
    others = {name: unit for name, unit in blank.units.items() if headings.worth(name, unit) != 1}
    for line, cells in numbered:
        where = f"{path}, line {line}" + (
            f", element {element_name(cells['element'])}" if "element" in cells else ""
        )
        for name in (name for name in names if name not in cells):
            raise InputError(f"{where}: {name} is empty")
        for name, column in numbers.items():
            cell = with_unit(cells[name], others[name]) if name in others else cells[name]
            column.append(number_in(cell, f"{where}: {name}", headings.units[name], mark))
    return blank._replace(
        lines=np.array([line for line, _ in numbered], dtype=float),
        elements=[element_name(cells["element"]) for _, cells in numbered if "element" in cells],
        numbers={name: np.array(each) for name, each in numbers.items()},
        units={**blank.units, **carried},
    )
