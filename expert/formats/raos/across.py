"""A load's RAOs with the frequencies down and the headings across."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

import numpy as np

from expert.formats.raos.columns import RATES, Response, Rows
from expert.formats.raos.rows import check_size
from expert.formats.tabular.grids import Grid, Record, headed_by, rows_of_one
from expert.formats.tabular.headings import Headings, Layout
from expert.formats.tabular.numbers import decimal_mark, has_numbers, number_in
from expert.formats.tabular.records import with_unit
from facts.errors import InputError
from facts.schemas.stress import MOST_WAVES

_WAY = r"(?:wave\s)?(?:headings?|directions?|hdg|beta|β|mu|μ)"
_DEGREES = r"[(\[]?(?:°|deg(?:rees)?)[)\]]?"
_HEADING = re.compile(
    rf"(?i)(?:{_WAY}[\s_=:]*)?((?<!\w)-\d+|\d+)([.,]\d+(?:e[+-]\d\d)?)?(?:[\s_]*{_DEGREES})?"
)
# The half of a corner such as `omega \ heading` that speaks of the headings.
_OF_HEADINGS = re.compile(rf"(?i)\s*[/\\|]\s*{_WAY}(?:[\s_]*{_DEGREES})?$")


def batches_across(path: Path, grids: list[Grid], response: Response) -> list[Rows]:
    """One for each heading; none if the file is no such table."""
    headings = response.headings()

    def score(row: Record) -> int:
        rates = _rate_columns(row, headings)
        cells = (cell for at, cell in row.cells.items() if at not in rates)
        return sum(bool(_HEADING.search(_text(cell))) for cell in cells) if rates else 0

    named = (headings.in_row(row) for grid in grids for row in grid.head)
    has_column = any("heading_deg" in names and names & {"amp", "re"} for names in named)
    if has_column or not (headed := headed_by(grids, score)):
        return []
    grid, header, rows = rows_of_one(headed, MOST_WAVES)
    captions = [row for row in rows[:2] if not has_numbers(row)]
    rows = rows[len(captions) :]
    groups = dict(_by_heading(header, captions, headings))
    check_size(path, 1, len(groups), len(rows))
    mark = decimal_mark(cell for row in rows for cell in row.cells.values())
    known = set(header.cells).union(*(group.cells for group in groups.values()))
    for row in rows:
        if row.cells.keys() - known:
            raise InputError(f"{row.place}: has a cell under no heading")
    batches = []
    for heading_deg, group in groups.items():
        layout = _layout(group, captions, headings, grid.title(header))
        numbers = {"heading_deg": np.full(len(rows), heading_deg)}
        for at, name in layout.names.items():
            unit, kept_in = layout.units.get(name, ""), headings.units[name]
            cells = ((with_unit(row.cells.get(at, ""), unit), row.place) for row in rows)
            numbers[name] = np.array(
                [number_in(c, f"{p}: {name}", kept_in, mark) for c, p in cells]
            )
        lines = np.array([row.line for row in rows], dtype=float)
        batches.append(Rows(header.place, lines, [], numbers, layout.units, layout.notes))
    return batches if rows else []


def _rate_columns(row: Record, headings: Headings) -> list[str]:
    """The frequency and the period that a row begins with, of which the first is used."""

    def is_rate(at: str) -> bool:
        meant = headings.meaning(_OF_HEADINGS.sub("", str(row.cells[at])))
        return meant is not None and meant.name in RATES

    return list(takewhile(is_rate, row.cells))


def _by_heading(
    header: Record, captions: list[Record], headings: Headings
) -> Iterator[tuple[float, Record]]:
    """Each heading's columns and the corner, headed as in a table without headings.

    A heading stands for the columns after it too, as a merged cell does.
    """
    first, *others = _rate_columns(header, headings)
    parts = next((row for row in captions if headings.in_row(row) - RATES.keys()), None)
    groups: dict[float, dict[str, object]] = {}
    for at in sorted({*header.cells, *(parts.cells if parts else ())} - {first, *others}, key=int):
        text = _text(header.cells.get(at, ""))
        if found := _HEADING.search(text):
            heading_deg = float(found[1] + (found[2] or "").replace(",", "."))
            text = f"{text[: found.start()]} {text[found.end() :]}".strip(" _@:")
            group = groups.setdefault(
                heading_deg, {first: _OF_HEADINGS.sub("", str(header.cells[first]))}
            )
        elif not groups:
            raise InputError(f"{header.place}: {text!r} names no heading in degrees")
        text = f"{parts.cells.get(at, '') if parts else ''} {text}".strip()
        meant = next((each for each in (text, f"amp {text}") if headings.meaning(each)), None)
        if meant is None:
            wanted = f"amp, phase, re or im, in {headings.units['amp']} or the like"
            raise InputError(f"{header.place}: {header.cells.get(at, text)!r} is not of {wanted}")
        group[at] = meant
    return ((heading_deg, header._replace(cells=cells)) for heading_deg, cells in groups.items())


def _layout(group: Record, captions: list[Record], headings: Headings, title: str) -> Layout:
    units = [row for row in captions if not headings.in_row(row) - RATES.keys()]
    layout = headings.layout(group, units[-1] if units else None, title)
    if units and not layout.row_of_units:
        raise InputError(f"{units[-1].place}: is neither numbers, nor units, nor amp and phase")
    return layout


def _text(cell: object) -> str:
    return unicodedata.normalize("NFKC", str(cell))
