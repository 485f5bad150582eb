"""A section's plates from a CSV or xlsx table, a row for each, and its spaces with them."""

import re
from dataclasses import replace
from pathlib import Path

from expert.formats import space_table
from expert.formats.tabular.grids import Grid, Record, grids_in
from expert.formats.tabular.headings import Headings
from expert.formats.tabular.records import Table, headed, read_table, with_unit
from facts.errors import InputError
from facts.schemas.drawing import MOST_PLATES, Drawing, drawing_of
from facts.schemas.drawn_fields import LARGEST_M
from facts.schemas.spaces import MOST_SPACES, spaces_of

_COLUMNS = {
    "name": ("member", "plate"),
    "from_y_m": ("y1", "y from", "start y", "y start"),
    "from_z_m": ("z1", "z from", "start z", "z start"),
    "to_y_m": ("y2", "y to", "end y", "y end"),
    "to_z_m": ("z2", "z to", "end z", "z end"),
    "via_y_m": (),
    "via_z_m": (),
    "thickness_mm": ("t", "thk", "plate thickness", "gross thickness", "t gross"),
    "steel": ("grade", "material", "plate steel", "plate grade", "plate material", "steel grade"),
    "yield_mpa": ("yield stress", "yield strength", "ReH", "fy"),
    "frame_spacing_m": ("span",),
    "frame_shape": (),
    "tank_sides": (),
    "corrosion_mm": ("tc",),
    "effectiveness": (),
    "watertight": ("oiltight",),
    "profile": ("stiffener", "stiffeners", "longitudinal", "longitudinals"),
    "profile_steel": tuple(
        f"{part} {steel}"
        for part in ("profile", "stiffener", "longitudinal")
        for steel in ("steel", "grade", "material", "yield", "yield MPa")
    ),
    "side": (),
    "positions_m": (),
    "spacing_mm": ("stiffener spacing", "longitudinal spacing"),
    "longitudinal_count": ("count", "no. of stiffeners", "number of stiffeners"),
}
_NEEDED = ("from_y_m", "from_z_m", "to_y_m", "to_z_m", "thickness_mm")
_COORDINATES = (*_NEEDED[:4], "via_y_m", "via_z_m", "at_y_m", "at_z_m")
_MILLIMETRES = re.compile(r"\b(mm|millimet\w+)\b", re.IGNORECASE)
_OF_LONGITUDINALS = ("profile", "profile_steel", "spacing_mm", "longitudinal_count")
_NOTHING = re.compile(r"none|nil|0([.,]0*)?\s?(mm|cm|m|in|ft)?", re.IGNORECASE)


def read_plate_table(path: Path) -> Drawing:
    grids, headings = grids_in(path), Headings(_COLUMNS)
    of_plates = dict(headed(headings, grids, path))
    # Without contents, a column such as y or density is of the plates, and is left out.
    if any("contents" in space_table.OF_A_SHEET.in_row(row) for row in of_plates.values()):
        headings = Headings(_COLUMNS | space_table.COLUMNS)
    most_rows = MOST_PLATES + MOST_SPACES * ("contents" in headings.columns)
    table = read_table(path, headings, _NEEDED, most_rows, ["positions_m"], grids)
    notes = _settled(table, path)
    spaces = list(filter(space_table.is_a_space, table.records))
    plates = [record for record in table.records if not space_table.is_a_space(record)]
    if mixed := [r.place for r in plates if not r.cells.keys().isdisjoint(space_table.COLUMNS)]:
        notes.append(f"{mixed[0]}: a plate holds nothing; give each space a row of its own.")
    for sheet in (grid for grid in space_table.sheets_of_spaces(grids) if grid not in of_plates):
        spaces += _on_a_sheet(sheet, path, notes)
    drawing = drawing_of(((record.place, _plate(record)) for record in plates), notes)
    return replace(drawing, spaces=spaces_of((r.place, space_table.space_row(r)) for r in spaces))


def _on_a_sheet(sheet: Grid, path: Path, notes: list[str]) -> list[Record]:
    """Its rows of spaces. A sheet of that name may as well list the capacities of tanks."""
    headings, needed = space_table.OF_A_SHEET, space_table.NEEDED
    if not any(headings.in_row(row).issuperset(needed) for row in sheet.head):
        notes.append(f"{path}: sheet {sheet.sheet} is left out; spaces need {', '.join(needed)}.")
        return []
    table = read_table(path, headings, needed, MOST_SPACES, grids=[sheet])
    notes += _settled(table, path)
    return table.records


def _settled(table: Table, path: Path) -> list[str]:
    """Put the title's unit into the cells. Gives all that there is to say of the reading."""
    notes = [f"{path}: the column {heading!r} is left out." for heading in table.left_out]
    notes += table.notes
    if in_mm := _columns_in_millimetres(table):
        notes.append(f"{path}: {', '.join(in_mm)}: taken in mm, as the title says.")
    for cells in (record.cells for record in table.records):
        cells |= {name: with_unit(cells[name], "mm") for name in in_mm if name in cells}
    return notes


def _columns_in_millimetres(table: Table) -> list[str]:
    """A title's mm may be of the thicknesses alone, unless a length is too large for metres."""
    if not _MILLIMETRES.search(table.title):
        return []
    groups = (_COORDINATES, ("frame_spacing_m",))
    unstated = ([n for n in group if n in table.names and n not in table.units] for group in groups)
    return [name for group in unstated if _is_too_large(table, group) for name in group]


def _is_too_large(table: Table, names: list[str]) -> bool:
    cells = (str(record.cells.get(name, "")) for record in table.records for name in names)
    wholes = (re.fullmatch(r"-?(\d+)(\.\d*|,\d\d?)?", cell) for cell in cells)
    return any(whole and float(whole[1]) > LARGEST_M for whole in wholes)


def _plate(record: Record) -> dict[str, object]:
    # A spreadsheet fills in these cells of a plate that has no longitudinals.
    row = {
        key: cell
        for key, cell in record.cells.items()
        if key not in space_table.COLUMNS
        if key not in _OF_LONGITUDINALS or not _NOTHING.fullmatch(str(cell))
    }
    for point in ("from", "to", "via"):
        given = [row.pop(key) for key in (f"{point}_y_m", f"{point}_z_m") if key in row]
        if len(given) == 1:
            raise InputError(f"{record.place}: give both {point}_y_m and {point}_z_m")
        if given:
            row[f"{point}_m"] = given
    if "positions_m" in row:
        if re.fullmatch(r"\d+,\d+", str(row["positions_m"])):
            raise InputError(f"{record.place}: positions_m could be one or two; write 1.2, or 1 2")
        row["positions_m"] = re.split(r"[,;]?\s+|;", str(row["positions_m"]))
    return row
