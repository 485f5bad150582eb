"""A case's plates and spaces, from its own tables or from the file that it names."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from expert.formats.other_formats import DXF, naming_format
from expert.formats.text import path_from, read_text
from expert.formats.toml import read_toml
from facts.case import FORMAT, Case, check_format, flatten
from facts.errors import InputError
from facts.schemas.drawing import Drawing, drawing_of
from facts.schemas.section import (
    FILE,
    OF_A_DRAWING,
    PLATES,
    SETTINGS,
    SPACES,
    PlacedDrawing,
    Placing,
)
from facts.schemas.spaces import DrawnSpace, spaces_of
from facts.vocabulary import Vocabulary


def with_drawing(
    case: Case, values: Mapping[str, object], vocabulary: Vocabulary, source: Path | None
) -> tuple[Case, dict[str, object]]:
    """The case with the drawing that the values give or change, and the values that are left."""
    held = case.attachments.get(PLATES)
    drawing = held if isinstance(held, Drawing) else None
    spaces = drawing.spaces if drawing and drawing.keeps_spaces else None
    if PLATES in values or FILE in values:
        drawing, settings, path = _drawing({**case.entries, **values}, vocabulary, source)
        values = {name: settings[name] for name in settings if name not in case.entries} | {
            **values
        }
        case = replace(case, files=(path,) if path else ())
    drawing = _placed(drawing, values)
    if SPACES in values:
        if not drawing:
            raise InputError(f"{SPACES} needs plates; give {PLATES} or {FILE} too", name=SPACES)
        spaces = _listed_spaces(values[SPACES], source)
    if drawing and spaces is not None:
        drawing = _with_spaces(drawing, spaces, case.files)
    if drawing:
        case = replace(case, attachments={**case.attachments, PLATES: drawing})
    taken = (PLATES, FILE, SPACES, *OF_A_DRAWING)
    return case, {name: value for name, value in values.items() if name not in taken}


def _drawing(
    values: Mapping[str, object], vocabulary: Vocabulary, source: Path | None
) -> tuple[Drawing, dict[str, object], Path | None]:
    """The plates, any settings that their file holds, and that file."""
    if FILE not in values:
        return _listed_plates(values[PLATES], source), {}, None
    if PLATES in values:
        raise InputError(f"give {PLATES} or {FILE}, not both", name=FILE)
    name = values[FILE] if isinstance(values[FILE], Path) else vocabulary.read(FILE, values[FILE])
    path = path_from(str(name), source.parent if source else Path())
    if path.suffix.lower() == ".dxf":
        from expert.formats.dxf.reading import read_dxf

        with naming_format(path, DXF):
            return *read_dxf(path, Placing().with_values(values)), path
    if path.suffix.lower() == ".toml":
        table = flatten(read_toml(path))
        check_format(table.get("format", FORMAT), f"{path}: ")
        settings = {name: table[name] for name in SETTINGS if name in table}
        drawing = _listed_plates(table.get(PLATES), path)
        return replace(drawing, spaces=_listed_spaces(table.get(SPACES, ()), path)), settings, path
    from expert.formats.plate_table import read_plate_table

    with naming_format(path):
        drawing = read_plate_table(path)
    if not drawing.plates:
        raise InputError(f"{path}: has no plate under its headings")
    return drawing, {}, path


def _placed(drawing: Drawing | None, values: Mapping[str, object]) -> Drawing | None:
    """A DXF drawing is read anew if the values bear on how that is done."""
    if isinstance(drawing, PlacedDrawing):
        placing = drawing.placing.with_values(values)
        return drawing if placing == drawing.placing else drawing.placed(placing)
    cure = "other plates are in metres" if drawing else f"give it beside {FILE}"
    for name in (name for name in OF_A_DRAWING if name in values):
        raise InputError(f"{name} is for a DXF drawing; {cure}", name=name)
    return drawing


def _with_spaces(
    drawing: Drawing, spaces: tuple[DrawnSpace, ...], files: tuple[Path, ...]
) -> Drawing:
    notes = drawing.notes
    if files and spaces and drawing.spaces and not drawing.keeps_spaces:
        notes += (f"{files[0]}: its spaces are left out, since the case lists its own.",)
    return replace(drawing, notes=notes, spaces=spaces, keeps_spaces=bool(files))


def _listed_plates(rows: object, path: Path | None) -> Drawing:
    is_empty = isinstance(rows, list | tuple) and not rows
    return drawing_of(_tables(PLATES, "plate", None if is_empty else rows, path))


def _listed_spaces(rows: object, path: Path | None) -> tuple[DrawnSpace, ...]:
    # Only text can follow --set.
    is_none = isinstance(rows, str) and rows.casefold() in ("none", "[]")
    return () if is_none else spaces_of(_tables(SPACES, "space", rows, path))


def _tables(name: str, noun: str, rows: object, path: Path | None) -> Iterable[tuple[str, object]]:
    """Each with its place: its line, if each has a heading of its own."""
    if not isinstance(rows, list | tuple):
        place = f"{path}: " if path else ""
        raise InputError(f"{place}{name} is a list of {noun}s, each headed [[{name}]]")
    lines = enumerate(read_text(path).split("\n") if path and rows else (), start=1)
    places = [f"{path}, line {n}" for n, line in lines if re.match(rf"\s*\[\[[^#]*{noun}s", line)]
    if len(places) != len(rows):
        places = [f"{f'{path}, ' if path else ''}{noun} {n + 1}" for n in range(len(rows))]
    return zip(places, rows, strict=True)
