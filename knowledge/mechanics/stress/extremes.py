"""Every element's extreme von Mises stress in a sea, a chunk of elements at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from facts.numbers import counted
from knowledge.language.outside import Each, Progress, in_order, one_by_one, silently
from knowledge.mechanics.ndarrays import Complexes, Floats, Indices
from knowledge.mechanics.packing import packed, unpacked
from knowledge.mechanics.stress.choice import Choice, chosen_levels
from knowledge.mechanics.stress.exceedance import Curve, curve_of
from knowledge.mechanics.stress.levels import Rough, rough_level, still_water_level
from knowledge.mechanics.stress.sea_cells import SeaCells
from knowledge.mechanics.stress.states import Condition, Grid, States
from knowledge.mechanics.waves.sea import Sea

_CURVES_KEPT = 5
# A chunk holds about this many complex numbers or cells.
_CHUNK_SIZE = 120_000


@dataclass(frozen=True, eq=False)
class Extremes:
    """By element. `governing` is the height, period, heading and condition that give most."""

    elements: Sequence[str]
    extreme_mpa: Floats
    still_water_mpa: Floats
    one_in_1000_mpa: Floats
    choice: Indices
    governing: Indices
    sea: Sea
    headings: list[tuple[str, float]]
    curves: list[Curve]

    def to_data(self) -> dict[str, Any]:
        """All but the elements and the sea, which were given."""
        return {
            "columns": [packed(getattr(self, name)) for name in _Columns._fields],
            "headings": self.headings,
            "curves": [[element, *map(packed, arrays)] for element, *arrays in self.curves],
        }

    @classmethod
    def from_data(cls, data: dict[str, Any], elements: Sequence[str], sea: Sea) -> "Extremes":
        columns = _Columns(*map(unpacked, data["columns"]))
        headings = [(condition, heading_deg) for condition, heading_deg in data["headings"]]
        curves = [Curve(element, *map(unpacked, arrays)) for element, *arrays in data["curves"]]
        return cls(elements, *columns, sea, headings, curves)

    def describe(self, index: int) -> dict[str, float | str]:
        height, period, heading = self.governing[index]
        condition, heading_deg = self.headings[heading]
        choice = Choice(self.choice[index])
        row: dict[str, float | str] = {
            "element": self.elements[index],
            "extreme_mpa": float(self.extreme_mpa[index]),
            "method": choice.method,
            "reason": choice.reason,
            "still_water_mpa": float(self.still_water_mpa[index]),
        }
        if not self.sea.is_long_term:
            row["one_in_1000_mpa"] = float(self.one_in_1000_mpa[index])
        row["hs_m"] = self.sea.scatter.heights_m[height]
        row["period_s"] = self.sea.scatter.periods_s[period]
        row["heading_deg"] = heading_deg
        if condition:
            row["condition"] = condition
        return row

    def worst(self, count: int) -> list[int]:
        return [int(index) for index in np.argsort(-self.extreme_mpa, kind="stable")[:count]]

    def __str__(self) -> str:
        exact = sum(Choice(choice).method == "exact" for choice in self.choice.tolist())
        return f"{counted(len(self.elements), 'element')}, {exact:,} by the exact integral"


# For each condition: some elements' RAOs, and their still-water stresses.
_Chunk = list[tuple[Complexes, Floats]]


class _Columns(NamedTuple):
    """Those of `Extremes`, for some of the elements."""

    extreme_mpa: Floats
    still_water_mpa: Floats
    one_in_1000_mpa: Floats
    choice: Indices
    governing: Indices


class _Worst(NamedTuple):
    """What it takes to draw an element's curve, once its chunk is gone."""

    place: int
    extreme_mpa: float
    choice: Choice
    states: States


_Found = tuple[_Columns, list[_Worst]]


def find_extremes(
    conditions: Sequence[Condition],
    sea: Sea,
    method: str,
    *,
    speed_m_s: float = 0,
    symmetric: bool = False,
    tolerance: float = 0.003,
    progress: Progress = silently,
    each: Each[_Chunk, _Found] = one_by_one,
) -> Extremes:
    """With `auto`, an element whose closed form is off by over the tolerance is done exactly."""
    grids = [Grid(condition, sea, speed_m_s, symmetric) for condition in conditions]
    sea_cells, names = SeaCells(conditions, grids, sea), conditions[0].raos.elements
    work = partial(_found, grids, sea_cells, method, tolerance)
    columns: list[_Columns] = []
    worst: list[_Worst] = []
    done = 0
    for found, candidates in in_order(
        each(work, _chunks(conditions, grids, len(sea_cells.height)))
    ):
        progress(done, len(names))
        columns.append(found)
        worst += [one._replace(place=done + one.place) for one in candidates]
        worst = sorted(worst, key=lambda one: -one.extreme_mpa)[:_CURVES_KEPT]
        done += len(found.extreme_mpa)
    curves = [
        curve_of(names[one.place], one.extreme_mpa, one.choice, one.states, sea_cells)
        for one in worst
    ]
    whole = _Columns(*map(np.concatenate, zip(*columns, strict=True)))
    return Extremes(names, *whole, sea, sea_cells.headings, curves)


def _chunks(
    conditions: Sequence[Condition], grids: Sequence[Grid], cell_count: int
) -> Iterator[_Chunk]:
    pairs = zip(conditions, grids, strict=True)
    numbers = sum(len(c.raos.omega_rad_s) * len(grid.headings_deg) for c, grid in pairs)
    size, first = max(_CHUNK_SIZE // max(numbers, cell_count), 1), 0
    for parts in zip(*(each.raos.chunks(size) for each in conditions), strict=True):
        rows = slice(first, first := first + len(parts[0]))
        yield [(part, c.still_water_mpa[rows]) for part, c in zip(parts, conditions, strict=True)]


def _found(
    grids: Sequence[Grid], sea_cells: SeaCells, method: str, tolerance: float, chunk: _Chunk
) -> _Found:
    moments = [grid.moments(raos) for grid, (raos, _) in zip(grids, chunk, strict=True)]
    means = [
        np.repeat(mean[:, None], m.shape[2], axis=1)
        for (_, mean), m in zip(chunk, moments, strict=True)
    ]
    states = States.of(np.concatenate(moments, axis=2), np.concatenate(means, axis=1))

    def solved(probability: float | None) -> tuple[Rough, Floats, Indices]:
        cells = sea_cells.cells(states, probability)
        rough = rough_level(states, cells)
        return rough, *chosen_levels(states, cells, rough, method, tolerance)

    rough, level, choice = solved(sea_cells.sea.probability)
    one_in_1000 = level if sea_cells.sea.is_long_term else solved(1e-3)[1]
    governing = sea_cells.governing(rough.shares)
    worst = [
        _Worst(n, level[n], Choice(choice[n]), states.of_elements(np.array([n])))
        for n in np.argsort(-level, kind="stable")[:_CURVES_KEPT].tolist()
    ]
    return _Columns(level, still_water_level(states), one_in_1000, choice, governing), worst
