"""The cells of a drawing before any is named, and the spaces that values make of them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from facts.errors import InputError
from facts.schemas.drawing import Drawing
from facts.schemas.spaces import CELL, DrawnSpace
from knowledge.kinds.section.layout import Defaults, deck_line_m, joined
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.model import USUAL_FRAME_SHAPE, Section
from knowledge.mechanics.section.naming import cell_holding, spaces_by_face
from knowledge.mechanics.section.spaces import UNKNOWN, Space


class Cells(NamedTuple):
    """The `numbered` ones are those that a consultation asks about."""

    section: Section
    numbered: list[Space]

    @classmethod
    def of(cls, drawing: Drawing, symmetric: bool, tolerance_mm: float, gap_mm: float) -> "Cells":
        """Raises InputError if the plates make no section."""
        usual = Defaults(0, USUAL_FRAME_SHAPE, None)
        section = joined(drawing, usual, symmetric, tolerance_mm / 1e3, gap_mm / 1e3)
        faces = [] if section.is_lone_panel else spaces_by_face(section, (), deck_line_m(section))
        return cls(section, [space for space in dict.fromkeys(faces) if space.number])

    def holding(self, point: Point) -> Space | None:
        """None if the point is on a plate, or in none of them."""
        try:
            return cell_holding(DrawnSpace("", UNKNOWN, point), self.section, self.numbered)
        except InputError:
            return None


def by_owner(values: Mapping[str, object]) -> dict[str, dict[str, Any]]:
    """Dotted names as a table for each owner."""
    tables: dict[str, dict[str, Any]] = {}
    for name, value in values.items():
        owner, _, key = name.rpartition(".")
        tables.setdefault(owner, {})[key] = value
    return tables


def with_cells_filled(
    spaces: tuple[DrawnSpace, ...], said: Mapping[str, Mapping[str, Any]], cells: Cells
) -> tuple[DrawnSpace, ...]:
    """`said` has the fields of each cell, under a name such as `cell.3`."""
    by_name = {f"{CELL}{cell.number}": cell for cell in cells.numbered}
    placed = [(space, cells.holding(space.at_m)) for space in spaces]
    filled: dict[Space | None, DrawnSpace] = {}
    for owner, fields in said.items():
        name = f"{owner}.{next(iter(fields))}"
        if not (cell := by_name.get(owner)):
            known = f"the last is {CELL}{len(by_name)}" if by_name else "it has none"
            raise InputError(f"{name}: the section has no such cell; {known}", name=name)
        drawn = next((space for space, its_cell in placed if its_cell is cell), None)
        if not drawn and "contents" not in fields:
            raise InputError(f"{name}: give {owner}.contents too", name=name)
        filled[cell] = replace(drawn or DrawnSpace(cell.name, cell.contents, cell.at_m), **fields)
    return (*(space for space, cell in placed if cell not in filled), *filled.values())
