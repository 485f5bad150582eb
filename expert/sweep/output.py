"""A sweep as a table, a CSV file and a plot."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import cycle
from pathlib import Path

from matplotlib.figure import Figure
from rich.console import Group, RenderableType

from expert.formats.output.data_text import csv_text
from expert.formats.output.folder import Written, write_out
from expert.report.charts import svg_of
from expert.report.console import plain, table
from expert.report.result_data import Row
from expert.report.verdict import NOT_RUN, UNSETTLED
from expert.sweep.runs import Sweep
from facts.errors import InputError
from facts.numbers import show

_ROWS_SHOWN, _MOST_KEYS = 60, 12
_TABLE, _PLOT = "sweep.csv", "sweep.svg"


def sweep_table(sweep: Sweep) -> RenderableType:
    names, rows = [*sweep.varied, *sweep.shown], sweep.rows
    made = table(*(f"{name}>" for name in names), "Status")
    for row in rows[:_ROWS_SHOWN]:
        made.add_row(*(plain(show(row.get(name, ""), digits=5)) for name in names), _status(row))
    return Group(made, *map(plain, _notes(rows)))


def _status(row: Row) -> str:
    return "satisfied*" if _is_warned_of(row) else row["status"]


def _is_warned_of(row: Row) -> bool:
    return row["status"] == "satisfied" and bool(row["message"])


def _notes(rows: list[Row]) -> Iterator[str]:
    """What a status alone does not say."""
    if len(rows) > _ROWS_SHOWN:
        yield f"The first {_ROWS_SHOWN} of {len(rows):,} rows."
    if any(map(_is_warned_of, rows)):
        yield "* With warnings, which are the row's message in the CSV file and in --json."
    if refusal := next((row["message"] for row in rows if row["status"] == "refused"), None):
        yield f"The first refusal: {refusal}"
    verdicts = [row.get("verdict", "") for row in rows]
    for shortfall in (UNSETTLED, NOT_RUN):
        if count := sum(shortfall in verdict for verdict in verdicts):
            yield f"In {count:,} of {len(rows):,} rows {shortfall}."
    yield from (part.replace("applied", "Applied", 1) + "." for part in _parts(verdicts, "applied"))
    if left_out := _parts(row.get("not_checked", "") for row in rows):
        yield f"Not checked: {'. '.join(left_out)}."


def _parts(cells: Iterable[str], beginning: str = "") -> list[str]:
    """What stands between the semicolons of these cells and begins so, each once."""
    parts = (part for cell in cells for part in cell.split("; "))
    return list(dict.fromkeys(part for part in parts if part and part.startswith(beginning)))


def refuse_inputs_in_the_way(sweep: Sweep, folder: Path) -> None:
    for path in filter(sweep.case.came_from, (folder / _TABLE, folder / _PLOT)):
        raise InputError(f"{path}: is an input, and would be overwritten; choose another folder")


def write_sweep(sweep: Sweep, folder: Path) -> Written:
    contents = {_TABLE: csv_text(sweep.rows), _PLOT: _plot(sweep)}
    return write_out(folder, "sweep", contents, sweep.case.came_from)


def _plot(sweep: Sweep) -> str:
    """Each shown value against the first varied one, with a line for each of the others."""
    (across, *others), names = sweep.varied, sweep.shown or ["status"]
    lines: defaultdict[str, list[Row]] = defaultdict(list)
    for row in sweep.rows:
        lines[", ".join(f"{name} = {show(row[name])}" for name in others)].append(row)
    figure = Figure(figsize=(9, 1 + 2.3 * len(names)), layout="constrained")
    panes = figure.subplots(len(names), sharex=True, squeeze=False)[:, 0]
    for axes, name in zip(panes, names, strict=True):
        for (label, rows), marker in zip(lines.items(), cycle("os^Dv"), strict=False):
            known = [row for row in rows if name in row]
            axes.plot(*_columns(known, across, name), marker=marker, markersize=4, label=label)
        if failing := [row for row in sweep.rows if row["status"] == "violated" and name in row]:
            axes.plot(*_columns(failing, across, name), "kx", markersize=9, label="violated")
        axes.set_ylabel(name, parse_math=False)
        axes.grid(alpha=0.3)
    panes[-1].set_xlabel(across, parse_math=False)
    handles, labels = panes[0].get_legend_handles_labels()
    if 0 < len(labels) <= _MOST_KEYS:
        for text in figure.legend(
            handles, labels, loc="outside right upper", frameon=False
        ).get_texts():
            text.set_parse_math(False)
    return svg_of(figure)


def _columns(rows: list[Row], *names: str) -> list[list[float | str]]:
    cells = ([row[name] for row in rows] for name in names)
    return [[c.replace("$", r"\$") if isinstance(c, str) else c for c in each] for each in cells]
