"""A file as rows of cells: CSV with any separator, or the sheets of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from expert.formats.tabular.lines import (
    SPACE,
    check_spaced,
    separators_of,
    split_lines,
    with_top_unmarked,
)
from expert.formats.text import read_bytes, text_in
from facts.errors import InputError

MOST_BYTES, MOST_UNPACKED_BYTES = 100_000_000, 200_000_000
MOST_ROWS, MOST_ROWS_ABOVE_HEADINGS = 1_100_000, 50
_TOTAL = re.compile(r"(?i)(sum|summe|(grand )?totals?|[Σ∑]|合計|合计|总计):?")


class Record(NamedTuple):
    """The filled cells of a row by column, and where it stands."""

    source: str
    line: int
    cells: dict[str, object]

    @property
    def place(self) -> str:
        return f"{self.source} {self.line}"


class Grid:
    """One way to read a file, with cells by position. Only the chosen one is read to its end.

    If it `has_remarks`, those at the top of the file are among its rows.
    """

    def __init__(
        self,
        rows: Iterator[Record],
        separator: str = "",
        sheet: str = "",
        text: str = "",
        has_remarks: bool = False,
    ) -> None:
        self.has_remarks = has_remarks
        self.separator, self.sheet, self._text = separator, sheet, text
        self.head, self._rest = list(islice(rows, MOST_ROWS_ABOVE_HEADINGS)), rows

    def title(self, header: Record) -> str:
        """All that stands above a line, remarks too."""
        if self._text:
            return "".join(islice(_lines(self._text), header.line - 1))
        above = self.head[: self.head.index(header)]
        return "\n".join(" ".join(map(str, row.cells.values())) for row in above)

    def line_of(self, row: Record) -> str:
        """Of a text."""
        return next(islice(_lines(self._text), row.line - 1, None))

    def below(self, header: Record) -> Record | None:
        return next(iter(self.head[self.head.index(header) + 1 :]), None)

    def under(self, header: Record, most: int) -> list[Record]:
        after = chain(self.head[self.head.index(header) + 1 :], self._rest)
        rows = list(islice((row for row in after if row.cells != header.cells), most + 1))
        if len(rows) > most:
            raise InputError(f"{rows[-1].place}: is past the limit of {most:,} rows")
        for row in rows if self.separator == SPACE else ():
            check_spaced(row.place, len(row.cells), len(header.cells))
        return rows


def grids_in(path: Path) -> list[Grid]:
    """One for each sheet that is shown, or for each separator."""
    data = read_bytes(path, MOST_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old or a locked workbook; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        return _sheets(path, data)
    return splittings(path, text_in(data, path))


def splittings(path: Path, text: str) -> list[Grid]:
    """One for each separator; and again, if the text begins with remarks, with those as rows."""
    separators = separators_of(text)
    grids = [Grid(_text_rows(path, text, each), each, text=text) for each in separators]
    if (unmarked := with_top_unmarked(text)) != text:
        # A remark that leaves a quote open can be split no further, and is no heading.
        with suppress(InputError):
            grids += [
                Grid(_text_rows(path, unmarked, each), each, text=unmarked, has_remarks=True)
                for each in separators
            ]
    return grids


def headed_by(grids: Sequence[Grid], score: Callable[[Record], int]) -> list[tuple[Grid, Record]]:
    """The grids whose heading line scores highest, each with that line; none if nothing scores.

    A remark is taken as that line only where no other will do.
    """
    best = [(grid, max(grid.head, key=score)) for grid in grids if grid.head]
    best = [(grid, header) for grid, header in best if score(header)]
    best = [(grid, header) for grid, header in best if not grid.has_remarks] or best
    highest = max((score(header) for _, header in best), default=0)
    return [(grid, header) for grid, header in best if score(header) == highest]


def rows_of_one(
    headed: Sequence[tuple[Grid, Record]], most: int
) -> tuple[Grid, Record, list[Record]]:
    """A heading line and its rows. Sheets such as Rev A and Rev B would give two results."""
    sheets = headed if headed[0][0].sheet else headed[:1]
    tables = [(grid, header, grid.under(header, most)) for grid, header in sheets]
    (chosen, header, rows), *others = [table for table in tables if table[2]] or tables[:1]
    for grid, rival, its_rows in others:
        if [row.cells for row in (rival, *its_rows)] != [row.cells for row in (header, *rows)]:
            cure = "hide or delete the sheet that is not meant"
            raise InputError(f"{header.place}: sheet {grid.sheet} has such a table too; {cure}")
    return chosen, header, rows


def is_total(cell: object) -> bool:
    return bool(_TOTAL.fullmatch(str(cell)))


def _text_rows(path: Path, text: str, separator: str) -> Iterator[Record]:
    source = f"{path}, line"
    numbered = split_lines(path, _lines(text), separator)
    return (Record(source, line, filled) for line, cells in numbered if (filled := _filled(cells)))


def _lines(text: str) -> Iterator[str]:
    """Without the copy of the text that StringIO would make for each separator."""
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        yield text[start:end]
        start = end


def _sheets(path: Path, data: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    with _as_workbook(path), zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise ValueError(f"it unpacks past the limit of {MOST_UNPACKED_BYTES // 10**6} MB")
        books = [load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False)]
    pairs = zip(*(book.worksheets for book in books), strict=True)
    shown = (pair for pair in pairs if pair[0].sheet_state == "visible")
    return [Grid(_sheet_rows(path, sheet, typed), sheet=sheet.title) for sheet, typed in shown]


def _sheet_rows(path: Path, sheet: Any, typed: Any) -> Iterator[Record]:
    source = f"{path}, sheet {sheet.title}, row"
    numbered = enumerate(map(_or_formulas, _cells(sheet), _cells(typed)), start=1)
    while True:
        with _as_workbook(path):
            if not (some := list(islice(numbered, 1000))):
                return
        yield from (Record(source, n, filled) for n, row in some if (filled := _filled(row)))


@contextmanager
def _as_workbook(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # They concern styles, which are not read.
            yield
    except Exception as error:  # A damaged workbook fails in whichever parser meets the damage.
        raise InputError(f"{path}: cannot be read as an xlsx workbook: {error}") from None


def _cells(sheet: Any) -> Iterator[tuple[object, ...]]:
    sheet.reset_dimensions()  # Some programs write a wrong size.
    yield from sheet.iter_rows(values_only=True)


def _or_formulas(values: tuple[object, ...], typed: tuple[object, ...]) -> list[object]:
    """A formula that was never computed must not pass for an empty cell; one that may be is."""
    pairs = zip(values, typed, strict=True)
    return [text if value is None and '""' not in str(text) else value for value, text in pairs]


def _filled(cells: Collection[object]) -> dict[str, object]:
    stripped = (cell.strip() if isinstance(cell, str) else cell for cell in cells)
    return {str(n): cell for n, cell in enumerate(stripped) if cell not in (None, "")}
