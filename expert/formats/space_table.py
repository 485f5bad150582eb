"""A section's spaces from rows of its table of plates, or from a sheet of their own."""

import re
from collections.abc import Sequence

from expert.formats.tabular.grids import Grid, Record
from expert.formats.tabular.headings import Headings
from facts.errors import InputError

COLUMNS = {
    "contents": ("content", "holds"),
    "at_y_m": ("y", "point y"),
    "at_z_m": ("z", "point z"),
    "density_t_m3": ("rho", "sg", "cargo density"),
    "air_pipe_m": ("air pipe height",),
}
NEEDED = ("contents", "at_y_m", "at_z_m")
OF_A_SHEET = Headings({"name": ("space", "tank", "compartment", "space name"), **COLUMNS})

_SHEET = re.compile(r"(spaces?|tanks|compartments)", re.IGNORECASE)
_OF_A_PLATE = ("to_y_m", "to_z_m", "thickness_mm")


def is_a_space(record: Record) -> bool:
    """Whether a row among plates has some cell of a space, and no second point or thickness."""
    keys = record.cells.keys()
    return keys.isdisjoint(_OF_A_PLATE) and not keys.isdisjoint(COLUMNS)


def sheets_of_spaces(grids: Sequence[Grid]) -> list[Grid]:
    return [grid for grid in grids if _SHEET.fullmatch(grid.sheet.strip()) and grid.head]


def space_row(record: Record) -> dict[str, object]:
    """Its point may stand in the columns of a plate's first end."""
    cells = record.cells
    point = [cells.get(f"at_{axis}_m", cells.get(f"from_{axis}_m")) for axis in "yz"]
    if None in point:
        raise InputError(f"{record.place}: a space needs a point inside it, as at_y_m and at_z_m")
    keys = ("name", "contents", "density_t_m3", "air_pipe_m")
    return {key: cells[key] for key in keys if key in cells} | {"at_m": point}
