"""Where a scatter table's classes and counts stand in a file, whichever axis runs which way."""

import re
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from expert.formats.scatter.counts import count_notes, read_counts
from expert.formats.scatter.labels import HEIGHT, Bin, axes_in, bin_in, is_summary
from expert.formats.tabular.grids import Grid, Record, grids_in, headed_by, is_total, rows_of_one
from expert.formats.tabular.numbers import has_numbers
from facts.errors import InputError

MOST_CLASSES = 200
_COUNT = re.compile(r"(?i)\W*(n\b|p\b|count|number|occurr|prob|freq|weight|share|percent|hours)|%")


class Counts(NamedTuple):
    """`corner` is the text beside and above the classes down.

    `title` is the remarks under the table, and then all that stands above the classes across.
    """

    place: str
    down: list[Bin]
    across: list[Bin]
    counts: list[list[float]]
    corner: str
    title: str
    notes: list[str]


def counts_in(path: Path) -> Counts:
    grids = grids_in(path)
    listed = headed_by(grids, lambda row: 0 if _bins(row) else len(_list_columns(row)))
    # Captions such as Hs, Tp and Per cent may also stand over a matrix, which is wider.
    for grid, header in listed[:1]:
        if (below := grid.below(header)) and below.cells.keys() <= header.cells.keys():
            return _of_list(*rows_of_one(listed, MOST_CLASSES**2))
    scores = {id(row): _score(grid, row) for grid in grids for row in grid.head}

    def score(row: Record) -> int:
        return scores[id(row)]

    # Every sheet with a table is a rival, however many classes it has.
    sheets = [found for grid in grids if grid.sheet for found in headed_by([grid], score)]
    if not (headed := sheets or headed_by(grids, score)):
        wanted = (
            "a line of periods that begins with a corner such as Hs/Tz, and a row for each height"
        )
        raise InputError(f"{path}: needs {wanted}")
    return _of_matrix(*rows_of_one(headed, MOST_CLASSES))


def _bins(row: Record) -> dict[int, Bin]:
    return {int(at): found for at, cell in row.cells.items() if (found := bin_in(cell))}


def _corner(row: Record, before: int) -> str:
    texts = (cell for at, cell in row.cells.items() if int(at) < before and not bin_in(cell))
    return " ".join(map(str, texts))


def _score(grid: Grid, row: Record) -> int:
    """A line of classes stands over rows that begin further left, with a class of their own."""
    if not (bins := _bins(row)) or is_total(corner := _corner(row, min(bins))):
        return 0
    below = next(filter(None, map(_bins, grid.head[grid.head.index(row) + 1 :])), None)
    # Split at its decimal commas, a line leaves its true separators inside cells.
    if not below or min(below) >= min(bins) or re.search(r"[;\t]\s*\d", corner):
        return 0
    return len(bins) + MOST_CLASSES * bool(axes_in(corner))


def _of_matrix(grid: Grid, header: Record, rows: list[Record]) -> Counts:
    across = _across(grid, header)
    first = min(across)
    rows = [row for row in rows if not any(map(is_summary, _left_of(first, row)))]
    # A row of units may follow the classes, and lines of remark may stand anywhere.
    units = [rows.pop(0)] if rows and not has_numbers(rows[0]) else []
    remarks = [_corner(row, MOST_CLASSES) for row in rows if _is_remark(row)]
    rows = [row for row in rows if not _is_remark(row)]
    corner = " ".join(_corner(row, first) for row in (header, *units, *rows))
    cells = [[row.cells.get(str(at), 0) for at in across] for row in rows]
    counts = read_counts(rows, cells)
    if len(rows) > 1 and not _left_of(first, rows[-1]) and _are_sums(counts[-1], counts[:-1]):
        del rows[-1], counts[-1]
    _refuse_stray_cells(header, rows, counts, first)
    down = [_down(row, first) for row in rows]
    if any(len(_class_cells(row, first)) == 2 for row in rows) and not _adjoin(down):
        cause = "two columns stand before the counts, and they are not the bounds of each class"
        cure = "keep the one of heights, or write the first period above the other"
        raise InputError(f"{rows[0].place}: {cause}; {cure}")
    corner = " ".join((corner, *(each.axis for each in (*down, *across.values()))))
    title = "\n".join((*remarks, grid.title(header)))
    notes = count_notes(rows, cells[: len(rows)], counts)
    return Counts(header.place, down, list(across.values()), counts, corner, title, notes)


def _is_remark(row: Record) -> bool:
    return len(row.cells) == 1 and not _bins(row)


def _across(grid: Grid, header: Record) -> dict[int, Bin]:
    bins = _bins(header)
    if len(bins) > MOST_CLASSES:
        raise InputError(f"{header.place}: is past the limit of {MOST_CLASSES} periods")
    for at, cell in header.cells.items():
        if int(at) > min(bins) and int(at) not in bins and not is_summary(cell):
            raise InputError(f"{header.place}: {str(cell)!r} is not a number or a range")
    above = _bins(grid.head[place - 1]) if (place := grid.head.index(header)) else {}
    if len(bins) < 2 or above.keys() != bins.keys():
        return bins
    ranges = {at: Bin(above[at].low, bins[at].high) for at in bins}
    if _adjoin(list(ranges.values())):
        return ranges
    if axes_in(_corner(header, min(bins))):
        return bins
    raise InputError(f"{header.place}: the line above has classes too; keep the one that is meant")


def _left_of(first: int, row: Record) -> list[object]:
    return [cell for at, cell in row.cells.items() if int(at) < first]


def _class_cells(row: Record, first: int) -> list[Bin]:
    return [found for at, found in _bins(row).items() if at < first]


def _down(row: Record, first: int) -> Bin:
    """One class, or its two bounds."""
    bins = _class_cells(row, first)
    if not 1 <= len(bins) <= 2:
        label = " ".join(map(str, _left_of(first, row)))
        raise InputError(f"{row.place}: {label!r} is not a number or a range, as a class must be")
    return bins[-1]._replace(low=bins[0].low)


def _adjoin(bins: list[Bin]) -> bool:
    """Whether each ends about where the next begins, as 0 to 0.99 and 1 to 1.99 do."""
    bounds = sorted((each.low or 0, each.high or 0) for each in bins)
    return all(
        0 <= low - high < 0.15 * (high - start) for (start, high), (low, _) in pairwise(bounds)
    )


def _are_sums(sums: list[float], rows: list[list[float]]) -> bool:
    """To within the rounding of what they add."""
    totals = [sum(column) for column in zip(*rows, strict=True)]
    return all(abs(a - b) <= 0.02 * max(totals) for a, b in zip(sums, totals, strict=True))


def _refuse_stray_cells(
    header: Record, rows: list[Record], counts: list[list[float]], first: int
) -> None:
    """Only each row's sum may stand under no heading."""
    strays = [
        [c for at, c in row.cells.items() if int(at) > first and at not in header.cells]
        for row in rows
    ]
    if all(len(cells) == 1 for cells in strays) and rows:
        sums = [each[0] for each in read_counts(rows, strays)]
        if _are_sums(sums, [list(column) for column in zip(*counts, strict=True)]):
            return
    for row in (row for row, cells in zip(rows, strays, strict=True) if cells):
        raise InputError(f"{row.place}: has a cell under no period")


def _list_columns(header: Record) -> list[str]:
    """Those of the height, the period and the counts, in a table with a row for each sea state."""
    named = {at: axes_in(str(cell)) for at, cell in header.cells.items()}
    heights = [at for at, axes in named.items() if axes == [HEIGHT]]
    periods = [at for at, axes in named.items() if len(axes) == 1 and axes != [HEIGHT]]
    counts = [at for at, cell in header.cells.items() if _COUNT.match(str(cell))]
    return [*heights, periods[0], *counts] if len(heights) == 1 and periods and counts else []


def _of_list(grid: Grid, header: Record, rows: list[Record]) -> Counts:
    height, period, count, *rivals = _list_columns(header)
    units = [str(rows.pop(0).cells.get(height, ""))] if rows and not has_numbers(rows[0]) else []
    rows = [row for row in rows if not is_summary(next(iter(row.cells.values())))]
    cells = [[row.cells.get(count, 0)] for row in rows]
    counts = read_counts(rows, cells)
    for rival in rivals:
        if not _have_same_shares(
            counts, read_counts(rows, [[r.cells.get(rival, 0)] for r in rows])
        ):
            both = f"{header.cells[count]!r} and {header.cells[rival]!r}"
            raise InputError(
                f"{header.place}: {both} could each be the count; keep the one that is"
            )
    summed: dict[tuple[Bin, Bin], float] = {}
    for row, (number,) in zip(rows, counts, strict=True):
        if row.cells.keys() - header.cells.keys():
            raise InputError(f"{row.place}: has a cell under no heading")
        one, other = (bin_in(row.cells.get(at, "")) for at in (height, period))
        if not one or not other:
            raise InputError(f"{row.place}: needs a height and a period, each a number or a range")
        summed[one, other] = summed.get((one, other), 0) + number
    down, across = (list(dict.fromkeys(pair[axis] for pair in summed)) for axis in (0, 1))
    if max(len(down), len(across)) > MOST_CLASSES:
        raise InputError(f"{header.place}: is past the limit of {MOST_CLASSES} classes")
    table = [[summed.get((one, other), 0) for other in across] for one in down]
    corner = " ".join(map(str, (header.cells[height], *units, header.cells[period])))
    notes = count_notes(rows, cells, counts)
    return Counts(header.place, down, across, table, corner, grid.title(header), notes)


def _have_same_shares(one: list[list[float]], other: list[list[float]]) -> bool:
    """As a count and its rounded per cent have."""
    first, second = (np.divide(each, np.sum(each) or 1) for each in (one, other))
    return bool(abs(first - second).sum() < 0.1)
