"""An unnamed cell: where it is, and what it is likely to hold. All bounds are our own."""

from collections.abc import Sequence
from itertools import groupby

from facts.numbers import first_few, show
from facts.schemas.spaces import BALLAST, BULK, CONTAINERS, DRY, OIL, VOID
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import SHELL, Role, Space

_MOST_MEMBERS, _MOST_PLACED, _MOST_RUNS = 6, 4, 12


def likely_contents(cell: Space, section: Section) -> str:
    (least_m, base_m), (most_m, top_m) = section.bounds_m
    roles = {plate.surroundings.role for plate in section.plates_round[cell]}
    breadth, height = cell.breadth_m / (most_m - least_m), cell.height_m / (top_m - base_m)
    if cell.is_open:
        hatch = (cell.hatch_m[1] - cell.hatch_m[0]) / (most_m - least_m)
        is_cellular = hatch > 0.75 and roles.isdisjoint(SHELL) and most_m - least_m > 20
        return CONTAINERS if is_cellular else BULK if Role.TOPSIDE in roles else DRY
    has_hatch = any(space.is_open for space in section.spaces)
    if breadth > 0.2 and height > 0.5:
        return BULK if Role.TOPSIDE in roles else BALLAST if has_hatch else OIL
    if breadth > 0.45 and height > 0.2:
        return DRY
    is_passage = has_hatch and Role.DECK in roles and height < 0.3 and breadth < 0.12
    return VOID if is_passage or roles.isdisjoint(SHELL) else BALLAST


def cell_text(cell: Space, section: Section) -> str:
    """As a question is introduced."""
    (least_m, most_m), (low_m, high_m) = (
        [f"{round(length, 2) + 0.0:g}" for length in lengths]
        for lengths in (cell.reach_m, cell.heights_m)
    )
    members = list(dict.fromkeys(plate.name for plate in section.plates_round[cell]))
    return (
        f"Cell {cell.number} is {'an open hold' if cell.is_open else 'closed'}, from y = {least_m} "
        f"to {most_m} m and z = {low_m} to {high_m} m ({show(cell.area_m2, 'm²', 3)}). "
        f"It is bounded by {first_few(members, _MOST_MEMBERS)}."
    )


def cells_text(cells: Sequence[Space]) -> str:
    """A few with their places, and more as runs of numbers: `cells 1 to 12, 15`."""
    if len(cells) <= _MOST_PLACED:
        return ", ".join(f"{c.name} at [{c.at_m[0]:.1f}, {c.at_m[1]:.1f}]" for c in cells)
    numbers = enumerate(sorted(cell.number or 0 for cell in cells))
    runs = ([n for _, n in run] for _, run in groupby(numbers, lambda each: each[1] - each[0]))
    spans = [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    more = " and others" * (len(spans) > _MOST_RUNS)
    return f"cells {', '.join(spans[:_MOST_RUNS])}{more}, as the drawing numbers them"
