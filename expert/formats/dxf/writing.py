"""A section as a DXF drawing in metres, which reads back to the same section."""

import io
import json
import math
from collections.abc import Mapping
from typing import Any

from ezdxf import filemanagement, options
from ezdxf.enums import TextEntityAlignment

from expert.formats.drawn_plates import drawn, drawn_spaces
from expert.formats.dxf import space_texts
from expert.formats.dxf.layers import layer_for
from expert.formats.dxf.sheet import APPLICATION, DECORATION, LABELS
from expert.formats.stated_grades import lettered
from facts.schemas.grades import GRADE
from facts.schemas.section import SETTINGS, SYMMETRIC
from knowledge.mechanics.section.geometry import left_normal
from knowledge.mechanics.section.model import Plate, Section

_METRES = 6
_POINTS = ("from_m", "via_m", "to_m")
_LONGEST_TEXT = 250


def section_dxf(
    section: Section, values: Mapping[str, object], stated_grades: Mapping[str, str]
) -> str:
    # Without this, the file would hold the time and differ from run to run.
    fixed, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        text = io.StringIO()
        _document(section, values, stated_grades).write(text)
    finally:
        options.write_fixed_meta_data_for_testing = fixed
    return text.getvalue()


def _document(
    section: Section, values: Mapping[str, object], stated_grades: Mapping[str, str]
) -> Any:
    document = filemanagement.new("R2010", units=_METRES)
    document.appids.add(APPLICATION)
    for name, value in {**values, SYMMETRIC: section.symmetric}.items():
        if name in SETTINGS:
            document.header.custom_vars.append(name, str(value))
    space, longitudinals = document.modelspace(), document.layers.add(DECORATION, color=4)
    for plate in section.plates:
        layer = layer_for(plate.name, plate.thickness_mm)
        if layer not in document.layers:
            document.layers.add(layer)
        _draw(space, plate, layer, lettered(drawn(plate, section), stated_grades).stated())
        for outline in plate.stiffener_outlines:
            space.add_lwpolyline(outline, dxfattribs={"layer": longitudinals.dxf.name})
    _label_grades(document, section, values)
    (least, lowest), (most, top) = section.bounds_m
    _write_spaces(document, section, height_m=(top - lowest) / 100)
    document.set_modelspace_vport(1.3 * (top - lowest), ((least + most) / 2, (lowest + top) / 2))
    return document


def _write_spaces(document: Any, section: Section, height_m: float) -> None:
    """A text in each named cell, as a draughtsman would put it."""
    if spaces := drawn_spaces(section):
        document.layers.add(space_texts.LAYER, color=3)
    for space in spaces:
        y_m, z_m = space.at_m
        text = document.modelspace().add_text(
            space_texts.text_for(space), height=height_m, dxfattribs={"layer": space_texts.LAYER}
        )
        at_m = (abs(y_m) if section.symmetric else y_m, z_m)
        text.set_placement(at_m, align=TextEntityAlignment.MIDDLE_CENTER)


def _label_grades(document: Any, section: Section, values: Mapping[str, object]) -> None:
    """Along the widest plate of each member that has a grade, on the face with no longitudinals."""
    height_m = max(high - low for low, high in zip(*section.bounds_m, strict=True)) / 130
    for name, plates in section.members.items():
        if not (grade := values.get(f"{name}.{GRADE}")):
            continue
        if LABELS not in document.layers:
            document.layers.add(LABELS, color=3)
        plate = max(plates, key=lambda each: each.width_m)
        (y, z), (dy, dz) = plate.point_at(plate.width_m / 2), left_normal(plate.from_m, plate.to_m)
        look = {"layer": LABELS, "rotation": 90 - math.degrees(math.atan2(-dz, dy)) % 180}
        words = f"{plate.thickness_mm:g} {grade}"
        text = document.modelspace().add_text(words, height=height_m, dxfattribs=look)
        at_m = (y - height_m * dy, z - height_m * dz)
        text.set_placement(at_m, align=TextEntityAlignment.MIDDLE_CENTER)


def _draw(space: Any, plate: Plate, layer: str, row: dict[str, Any]) -> None:
    """The plate's line, with what its layer cannot say as extended data."""
    notes = {key: value for key, value in row.items() if key not in _POINTS}
    if arc := plate.arc:
        ends = [math.degrees(arc.start_radians + turn) for turn in (0, arc.sweep_radians)]
        entity = space.add_arc(arc.centre, arc.radius_m, *sorted(ends), dxfattribs={"layer": layer})
        if arc.sweep_radians < 0 and plate.positions_m:  # A DXF arc always runs anticlockwise.
            notes |= {
                "side": "right",
                "positions_m": [plate.width_m - s for s in plate.positions_m],
            }
    else:
        entity = space.add_line(plate.from_m, plate.to_m, dxfattribs={"layer": layer})
    text = json.dumps(notes, separators=(",", ":")).replace(" ", "\\u0020")  # Readers strip spaces.
    pieces = (text[at : at + _LONGEST_TEXT] for at in range(0, len(text), _LONGEST_TEXT))
    entity.set_xdata(APPLICATION, [(1000, piece) for piece in pieces])
