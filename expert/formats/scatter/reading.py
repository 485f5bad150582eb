"""A wave scatter table: which axis is of heights, in which unit, and by which kind of period."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from expert.formats.scatter.grid import Counts, counts_in
from expert.formats.scatter.labels import (
    HEIGHT,
    Bin,
    axes_in,
    height_unit_in,
    middles,
    other_quantity_in,
)
from expert.formats.tabular.titles import Column, title_notes, units_by_title
from facts.errors import InputError
from facts.units import worth
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.waves.sea import BREAKING_STEEPNESS, MOST_TOO_STEEP, Scatter

_HEIGHTS_M, _PERIODS_S = (0.01, 30), (0.5, 40)
_HEIGHTS = {HEIGHT: Column("m", ("hs", "hm0", "swh", "height", "wave", "波高"))}


def read_scatter(path: Path) -> Scatter:
    counts = counts_in(path)
    if not any(map(any, counts.counts)):
        raise InputError(f"{path}: has no sea state")
    if other := other_quantity_in(counts.corner):
        raise InputError(f"{counts.place}: is a table of {other}; give one of Hs and a wave period")
    table, inferred = _with_heights_down(counts)
    scatter = _scatter(table)
    notes = (*inferred, *table.notes, *_doubts(table, scatter))
    return replace(scatter, notes=tuple(f"{path}: {note}." for note in notes))


def _with_heights_down(table: Counts) -> tuple[Counts, list[str]]:
    """A corner names the axis that runs down first. It is overruled if no sea could be so."""
    turned = table._replace(
        down=table.across, across=table.down, counts=np.transpose(table.counts).tolist()
    )
    named = axes_in(table.corner)
    if named and HEIGHT not in named:  # The other axis may be named in a caption above.
        named += [axis for axis in axes_in(table.title)[-1:] if axis == HEIGHT]
    meant, other = (turned, table) if HEIGHT in named[1:] else (table, turned)
    if not _could_be(other):
        return meant, []
    if not _could_be(meant):
        way = "across" if other is turned else "down"
        reason = "the other way, its seas would be too steep to exist"
        return other, [f"its heights are taken to run {way}; {reason}"]
    if meant is turned:
        cure = "if they run down, write its corner as Hs/Tz, for example"
        return meant, [f"its heights are taken to run across; {cure}"]
    cure = "if they run across, write its corner as Tz/Hs, for example"
    return meant, [f"its heights are taken to run down; {cure}"] * (HEIGHT not in named)


def _could_be(table: Counts) -> bool:
    try:
        return _scatter(table).share_steeper_than(BREAKING_STEEPNESS) <= MOST_TOO_STEEP
    except InputError:
        return False


def _scatter(table: Counts) -> Scatter:
    """With the heights down. The classes are put in rising order."""
    counts = np.array(table.counts)
    heights, rows = _axis(table.down, _height_unit(table), "m", counts.sum(axis=1), table.place)
    periods, columns = _axis(table.across, "s", "s", counts.sum(axis=0), table.place)
    ordered = counts[np.ix_(rows, columns)].tolist()
    return Scatter(heights, periods, tuple(map(tuple, ordered)), _period(table))


def _axis(
    bins: list[Bin], spelt: str, unit: str, occurs: Floats, place: str
) -> tuple[tuple[float, ...], list[int]]:
    """The middles of the classes, rising, and where each stood. One that never occurs is dropped
    if it is out of range."""
    what, (least, most) = ("height", _HEIGHTS_M) if unit == "m" else ("period", _PERIODS_S)
    spelt = next((each.unit for each in bins if each.unit), spelt)
    values = {}
    for at, middle in enumerate(middles(bins, place)):
        if not (factor := worth(bins[at].unit or spelt, unit)):
            raise InputError(f"{place}: a {what} cannot be in {bins[at].unit or spelt}")
        if least <= (value := float(f"{middle * factor:.6g}")) <= most:
            values[at] = value
        elif occurs[at]:
            hint = "; give each class by its middle or its range"
            if value > most and unit == "m":
                hint = "; if it is in feet, write the corner as Hs (ft)/Tz, for example"
            cause = f"the {what} {value:g} {unit} is outside {least:g} to {most:g}"
            raise InputError(f"{place}: {cause}{hint}")
    order = sorted(values, key=values.__getitem__)
    return tuple(values[at] for at in order), order


def _height_unit(table: Counts) -> str:
    return height_unit_in(table.corner) or _units_by_title(table).get(HEIGHT, "m")


def _units_by_title(table: Counts) -> dict[str, str]:
    return units_by_title(table.title, _HEIGHTS, table.place)


def _period(table: Counts) -> str:
    """Empty unless the corner, or else the title, names just one kind."""
    within_words = re.findall("T[pz]", table.corner)  # As in TpSwell.
    for axes in (axes_in(table.corner), within_words, axes_in(table.title)):
        if kinds := set(axes) - {HEIGHT}:
            return kinds.pop() if len(kinds) == 1 else ""
    return ""


def _doubts(table: Counts, scatter: Scatter) -> Iterator[str]:
    counts = np.array(scatter.counts)
    if not height_unit_in(table.corner) and not any(each.unit for each in table.down):
        yield from title_notes(table.title, _HEIGHTS, _units_by_title(table))
    if any(
        each.high is None and any(row) for each, row in zip(table.down, table.counts, strict=True)
    ):
        yield f"its highest class has no upper bound, and is taken as {scatter.heights_m[-1]:g} m"
    for what, values in (("height", scatter.heights_m), ("period", scatter.periods_s)):
        if len(set(values)) < len(values):
            yield f"a {what} stands in it twice, and both count"
    steps = np.diff(counts, axis=0)
    if len(counts) > 3 and (steps >= 0).all() and steps.any():
        yield "its counts only grow with the height; a cumulative table would be misread"
    elif word := re.search(r"(?i)cumulative|exceed[ae]nce", f"{table.corner} {table.title}"):
        yield f"it says {word[0]!r}, but each count is taken as that of its own class alone"
