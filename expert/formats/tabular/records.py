"""Tables as people head them: columns in any order, spelling and unit, perhaps under a title."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

from expert.formats.tabular.grids import (
    MOST_ROWS,
    Grid,
    Record,
    grids_in,
    headed_by,
    is_total,
    rows_of_one,
    splittings,
)
from expert.formats.tabular.headings import Columns, Headings, Layout
from expert.formats.tabular.lines import split_lines
from facts.errors import InputError
from facts.numbers import unit_in

_NO_VALUE = ("", "-", "–", "—", "n/a", "na")


class Table(NamedTuple):
    """A cell carries its column's unit, as `12ft`, where that is not the unit of its name.

    `units` are those that the file states, and `notes` what the user should know of the reading.
    """

    records: list[Record]
    names: list[str]
    left_out: list[str]
    units: dict[str, str]
    notes: list[str]
    title: str


class Header(NamedTuple):
    """The heading lines of a text table, of which `line` is the last, and how a line is split."""

    place: str
    line: int
    separator: str
    cells: list[str]
    layout: Layout

    @property
    def names(self) -> dict[int, str]:
        return {int(at): name for at, name in self.layout.names.items()}

    @property
    def left_out(self) -> list[str]:
        return [cell for at, cell in enumerate(self.cells) if cell and at not in self.names]

    @property
    def width(self) -> int:
        return len(self.cells)

    @property
    def last(self) -> int:
        return max(place for place, cell in enumerate(self.cells) if cell)

    def is_repeated_in(self, cells: list[str]) -> bool:
        cells = [cell.strip() for cell in cells]
        filled = {str(at): cell for at, cell in enumerate(cells) if cell}
        return cells == self.cells or filled == self.layout.row_of_units


def read_table(
    path: Path,
    columns: Columns | Headings,
    needed: Collection[str] = (),
    most_rows: int = MOST_ROWS,
    lists: Collection[str] = (),
    grids: list[Grid] | None = None,
) -> Table:
    """The rows under the line that names most of the columns. Other columns are left out.

    A cell of the `lists` may hold several numbers. With `grids`, it is among those of the file.
    """
    headings = columns if isinstance(columns, Headings) else Headings(columns)
    grid, header, rows = rows_of_one(headed(headings, grids or grids_in(path), path), most_rows)
    title = grid.title(header)
    names, units, row_of_units, notes = headings.layout(header, next(iter(rows), None), title)
    if missing := [name for name in needed if name not in names.values()]:
        raise InputError(f"{header.place}: lacks the column {' and '.join(missing)}")
    if rows and is_total(next(iter(rows[-1].cells.values()))):
        del rows[-1]
    records = [_record(row, header, names) for row in rows if row.cells != row_of_units]
    for name in (name for name in units if headings.worth(name, units[name]) != 1):
        marked = _each_with_unit if name in lists else with_unit
        for cells in (record.cells for record in records if name in record.cells):
            cells[name] = marked(cells[name], units[name])
    left_out = [str(heading) for at, heading in header.cells.items() if at not in names]
    filled = [record for record in records if record.cells]
    return Table(filled, list(names.values()), left_out, units, notes, title)


def header_of(path: Path, beginning: str, headings: Headings) -> Header:
    """For a reader that goes through the rest of a long text itself."""
    grid, header = headed(headings, splittings(path, beginning), path)[0]
    _, cells = next(split_lines(path, [grid.line_of(header)], grid.separator), (0, [""]))
    below = grid.below(header)
    layout = headings.layout(header, below, grid.title(header))
    last = below if below and layout.row_of_units else header
    return Header(header.place, last.line, grid.separator, [c.strip() for c in cells], layout)


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() in (".xlsx", ".xlsm", ".xls")


def with_unit(cell: object, unit: str) -> object:
    """A unit that the cell carries itself goes before its column's."""
    return f"{cell}{unit}" if unit_in(str(cell)) == "" else cell


def _each_with_unit(cell: object, unit: str) -> object:
    # Whether 7,5 is one number or two is for the reader of the list to question.
    if re.fullmatch(r"\d+,\d+", str(cell)):
        return cell
    return re.sub(r"(?<=\d)(?=;|,?\s+[-+\d]|$)", unit, str(cell))


def headed(headings: Headings, grids: list[Grid], path: Path) -> list[tuple[Grid, Record]]:
    """The lines that name most of the columns, each with its grid."""
    if not (found := headed_by(grids, lambda row: len(headings.in_row(row)))):
        wanted = ", ".join(list(headings.columns)[:10])
        raise InputError(f"{path}: has no heading line with columns such as {wanted}")
    return found


def _record(row: Record, header: Record, names: Mapping[str, str]) -> Record:
    if max(map(int, row.cells)) > max(map(int, header.cells)):
        raise InputError(
            f"{row.place}: has a cell with no heading; "
            "is there a comma inside a number or a name that is not in quotes?"
        )
    filled = {at: cell for at, cell in row.cells.items() if str(cell).casefold() not in _NO_VALUE}
    return row._replace(cells={names[at]: cell for at, cell in filled.items() if at in names})
