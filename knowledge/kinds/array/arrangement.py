"""Where the bodies stand: in fixed places, in rows, or free in a footprint."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from facts.errors import InputError
from facts.vocabulary import Listed
from knowledge.language.rule import DERIVE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import KAGEMOTO, OWN_METHOD
from knowledge.language.then import STATED, Origin
from knowledge.mechanics.array.layouts import Layouts
from knowledge.mechanics.array.rows import row_positions
from knowledge.mechanics.ndarrays import Floats, length

_LAYOUT = every("layout.*", MATCH.layout, origins=STATED)
_FIXED = every("positions_m", MATCH.fixed, origins=STATED)
_SPACINGS = every("spacing_*_m", MATCH.spacings)
PINNED_SPACINGS = every("spacing_*_m", MATCH.pins, origins=[Origin.GIVEN])
_OF_ROWS = ("rows", "columns", "row_gap_m", "total_length_m", "spacings_m", "symmetric")
_OF_FREE = ("layout.footprint_m", "layout.positions_m")
ROWS = (
    known("layout.rows", MATCH.rows),
    known("layout.columns", MATCH.columns),
    known("layout.row_gap_m", MATCH.row_gap_m),
)
TOTAL_LENGTH = known("layout.total_length_m", MATCH.total_m)


def is_free(layout: Mapping[str, object]) -> bool:
    return not layout.keys().isdisjoint(_OF_FREE)


def is_in_rows(layout: Mapping[str, object], fixed: Mapping[str, object]) -> bool:
    """Whether the bodies are neither fixed nor free in a footprint."""
    return not fixed and not is_free(layout)


def rearrange(
    then: Then, layouts: Layouts, variables: Floats, pins: Mapping[str, float], note: str
) -> None:
    """Revises the spacings that are not pinned, or the positions."""
    rounded = layouts.arrangement_m(variables)
    if not layouts.is_rows:
        then.revise("positions_m", Listed.of(rounded.reshape(-1, 2).tolist()), note)
        return
    for number, spacing_m in enumerate(rounded.tolist(), start=1):
        if f"spacing_{number}_m" not in pins:
            then.revise(f"spacing_{number}_m", spacing_m, note)


@rule(_LAYOUT, _FIXED, PINNED_SPACINGS, stage=DERIVE, source=OWN_METHOD)
def ask_layout(
    then: Then, layout: Mapping[str, Any], fixed: Mapping[str, Any], pins: Mapping[str, float]
) -> None:
    """The layout is fixed, or in rows, or free inside a footprint."""
    of_rows = [name for name in layout if name.removeprefix("layout.") in _OF_ROWS] + list(pins)
    if fixed and (name := next(iter([*layout, *pins]), None)):
        cause = "positions_m fixes the layout; a start for free bodies is layout.positions_m"
        raise InputError(f"{name}: {cause}", name=name)
    if is_free(layout) and of_rows:
        cause = "is for rows, but the bodies are free in a footprint"
        raise InputError(f"{of_rows[0]} {cause}", name=of_rows[0])
    if is_free(layout):
        for name in _OF_FREE:
            then.ask(name)
    if not layout and not pins:
        then.ask("positions_m", optional=True)


@rule(_LAYOUT, _FIXED, TEST(is_in_rows), stage=DERIVE, source=KAGEMOTO.at("figure 4.1"))
def ask_rows(then: Then, layout: Mapping[str, Any]) -> None:
    """There are two rows of four unless said. Given spacings tell the number and the length."""
    then.assume("layout.rows", 2, ask=True)
    start = layout["layout.spacings_m"].items if "layout.spacings_m" in layout else []
    if start and layout.get("layout.columns", len(start) + 1) != len(start) + 1:
        cause = f"{len(start)} spacings make {len(start) + 1} columns"
        raise InputError(f"layout.columns: {cause}", name="layout.columns")
    then.assume("layout.columns", len(start) + 1 if start else 4, ask=not start)
    if start:
        then.assume("layout.total_length_m", sum(start))
    else:
        then.ask("layout.total_length_m", 100)
    if layout.get("layout.rows") == 1:
        then.assume("layout.row_gap_m", 0.0)
    else:
        then.ask("layout.row_gap_m", 50)
    then.assume("layout.symmetric", False, ask=True)


@rule(*ROWS, TOTAL_LENGTH, _LAYOUT, stage=DERIVE, source=OWN_METHOD)
def propose_spacings(
    then: Then, rows: int, columns: int, row_gap_m: float, total_m: float, layout: Mapping[str, Any]
) -> None:
    """The spacings start as given, or else equal."""
    then.derive("body_count", rows * columns)
    then.derive("extent_m", float(np.hypot(total_m, (rows - 1) * row_gap_m)))
    start = layout.get("layout.spacings_m", Listed.of([total_m / (columns - 1)] * (columns - 1)))
    for number, spacing_m in enumerate(start.items, start=1):
        then.propose(f"spacing_{number}_m", spacing_m)


@rule(
    known("layout.positions_m", MATCH.start),
    known("layout.footprint_m", MATCH.footprint),
    stage=DERIVE,
    source=OWN_METHOD,
)
def propose_positions(then: Then, start: Listed, footprint: Listed) -> None:
    """Free bodies start where they are given."""
    then.derive("body_count", len(start.items))
    then.derive("extent_m", float(length(np.ptp(footprint.items, axis=0))))
    then.propose("positions_m", start)


@rule(_FIXED, TEST("fixed"), stage=DERIVE, source=OWN_METHOD)
def count_fixed_bodies(then: Then, fixed: Mapping[str, Listed]) -> None:
    """A fixed layout has a body at each position."""
    positions_m = fixed["positions_m"].items
    then.derive("body_count", len(positions_m))
    then.derive("extent_m", float(length(np.ptp(positions_m, axis=0))))


@rule(*ROWS, _SPACINGS, known("site"), stage=DERIVE, phase=Phase.MODEL, source=OWN_METHOD)
def place_rows(
    then: Then, rows: int, columns: int, row_gap_m: float, spacings: Mapping[str, float]
) -> None:
    """Rows run along x from 0. Bodies are numbered row by row, from the least y."""
    names = [f"spacing_{number}_m" for number in range(1, columns)]
    if name := next((name for name in spacings if name not in names), None):
        raise InputError(f"{name}: the spacings are numbered 1 to {columns - 1}", name=name)
    variables = [spacings[name] for name in names]
    positions_m = row_positions(rows, columns - 1, row_gap_m) @ np.append(variables, 1)
    then.derive("arrangement", Listed.of(variables))
    then.derive("positions_m", Listed.of((positions_m.round(7) + 0).tolist()))


@rule(known("layout.footprint_m"), stage=DERIVE, phase=Phase.MODEL, source=OWN_METHOD)
def place_free_bodies(then: Then, positions_m: Listed) -> None:
    """The variables of free bodies are their coordinates."""
    then.derive("arrangement", Listed.of(np.ravel(positions_m.items).tolist()))
