"""The responses that a stress analysis reads: RAOs of stress or of the girder, and still water."""

import re
from pathlib import Path

from expert.formats.raos.across import batches_across
from expert.formats.raos.archive import ArchiveRaos
from expert.formats.raos.columns import ELEMENT, FORCE, MOMENT, STRESSES, left_out_notes
from expert.formats.raos.hydrostar import is_hydrostar, read_hydrostar
from expert.formats.raos.rows import element_name
from expert.formats.raos.table import TableRaos
from expert.formats.tabular.grids import Grid, grids_in
from expert.formats.tabular.numbers import decimal_mark, may_be_thousands, number_in
from expert.formats.tabular.records import read_table
from facts.errors import InputError
from knowledge.mechanics.seakeeping.girder_raos import LoadRaos
from knowledge.mechanics.stress.states import StillWater

_OTHER_LOAD = re.compile(
    r"(?i)\b(?:(?:horizontal|lateral) (?:wave )?(?:bending|shear)|torsion(?:al)?|hbm|hsf)\b"
)
_VERTICAL = re.compile(r"(?i)\b(?:vertical|vbm|vsf)\b")


def read_stress_raos(path: Path) -> TableRaos | ArchiveRaos:
    return ArchiveRaos(path) if path.suffix.lower() == ".npz" else TableRaos(path)


def read_still_water(path: Path) -> StillWater:
    columns = {**ELEMENT, **{f"{name}_mpa": aliases for name, aliases in STRESSES.items()}}
    table = read_table(path, columns, columns)
    figures = [record.cells.get(f"{name}_mpa") for record in table.records for name in STRESSES]
    mark, notes = decimal_mark(figures), table.notes + left_out_notes(path, table.left_out)
    if not mark and (doubtful := next(filter(may_be_thousands, figures), None)):
        notes.append(f"{path}: the comma of {doubtful} is read as a decimal comma.")
    stresses: dict[str, list[float]] = {}
    for record in table.records:
        place, cells = record.place, record.cells
        name = element_name(cells.get("element", ""))
        if not name or name in stresses:
            raise InputError(f"{place}: element {name} is {'repeated' if name else 'empty'}")
        stresses[name] = [
            number_in(cells.get(f"{s}_mpa", ""), f"{place}, element {name}: {s}", "MPa", mark)
            for s in STRESSES
        ]
    return StillWater(str(path), stresses, tuple(notes))


def read_load_raos(path: Path, *, of_moment: bool) -> LoadRaos:
    if is_hydrostar(path):
        return read_hydrostar(path, of_moment=of_moment)
    grids, response = grids_in(path), MOMENT if of_moment else FORCE
    table = TableRaos(path, response, batches_across(path, grids, response))
    return LoadRaos(
        table.headings_deg,
        table.omega_rad_s,
        next(table.chunks(1))[0, :, :, 0],
        has_phases=table.has_phases,
        states_frequency_unit=table.states_frequency_unit,
        notes=(*table.notes, *_other_load_notes(path, grids, of_moment=of_moment)),
    )


def _other_load_notes(path: Path, grids: list[Grid], *, of_moment: bool) -> list[str]:
    """Horizontal bending is about as great as vertical, so its size does not give it away."""
    beginning = "\n".join(grid.title(grid.head[-1]) for grid in grids if grid.head)
    other = _OTHER_LOAD.search(beginning)
    if not other or _VERTICAL.search(beginning):
        return []
    load = "bending moment" if of_moment else "shear force"
    return [f"{path}: is taken as the vertical {load}, though it speaks of {other[0]!r}."]
