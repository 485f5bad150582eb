"""A section's plates and spaces from a DXF drawing."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from expert.formats.dxf import labels, layers, thicknesses
from expert.formats.dxf.curves import as_lines_and_arcs
from expert.formats.dxf.entities import read_sheet
from expert.formats.dxf.faces import mid_lines, warn_of_twins
from expert.formats.dxf.halves import (
    cut_at_the_centreline,
    onto_the_centreline,
    warn_of_a_closing_line,
)
from expert.formats.dxf.joints import closed
from expert.formats.dxf.leaders import with_leaders
from expert.formats.dxf.longitudinals import is_a_web, with_longitudinals
from expert.formats.dxf.matching import labelled
from expert.formats.dxf.nearness import TooCrowded
from expert.formats.dxf.origin import origin_of
from expert.formats.dxf.rows import row_of
from expert.formats.dxf.scale import plane_of, unit_and_metres
from expert.formats.dxf.sheet import Remarks, Sheet, Stroke, flattened, size_of
from expert.formats.dxf.spaces import for_labels, spaces_in
from expert.formats.dxf.strays import once_each, without_borders, without_draughts
from facts.errors import InputError
from facts.schemas.drawing import MOST_PLATES, Drawing, drawing_of
from facts.schemas.section import PlacedDrawing, Placing


def read_dxf(path: Path, placing: Placing) -> tuple[PlacedDrawing, dict[str, object]]:
    """The plates, and the settings that the product left in a drawing of its own."""
    sheet = read_sheet(path)
    return _placed(sheet, placing), dict(sheet.settings)


def _placed(sheet: Sheet, placing: Placing) -> PlacedDrawing:
    remarks = Remarks(sheet.path)
    try:
        drawing = _drawing(sheet, placing, remarks)
    except TooCrowded as error:
        raise InputError(f"{sheet.path}: {error}") from None
    except InputError as error:
        # What was inferred or left out on the way is often the cause.
        cause = re.sub(r"(?<![?.])$", ".", str(error))
        raise InputError(" ".join([cause, *remarks.notes])) from None
    notes, again = tuple(remarks.notes), partial(_placed, sheet)
    return PlacedDrawing(drawing.plates, notes, drawing.spaces, placing=placing, placed=again)


def _drawing(whole: Sheet, placing: Placing, remarks: Remarks) -> Drawing:
    sheet = for_labels(whole)
    has_labels = any(map(labels.gives_a_thickness, sheet.texts))
    if not (strokes := layers.worded(sheet, has_labels, remarks)):
        raise _lacks_plates(sheet, remarks)
    outline = [stroke for stroke in strokes if stroke.is_plate] or strokes
    axes = plane_of(outline, remarks)
    unit, metres = unit_and_metres(sheet, size_of(outline), placing, remarks)
    sheet, strokes = sheet.flattened(axes, metres), flattened(strokes, axes, metres)
    remarks.metres, size_m = metres, size_of(outline) * metres

    strokes = _with_thicknesses(sheet, strokes, size_m, unit, placing, remarks)
    others = [stroke for stroke in strokes if not stroke.is_plate]
    if not (plates := [stroke for stroke in strokes if stroke.is_plate]):
        raise _lacks_plates(sheet, remarks)
    if len(plates) > MOST_PLATES:
        raise InputError(f"{sheet.path}: a section has at most {MOST_PLATES:,} plates")
    size_m = size_of(plates)
    plates = closed([part for plate in plates for part in as_lines_and_arcs(plate, size_m)])

    stiffened, webs = with_longitudinals(plates, others, remarks)
    in_use = {layer for each in (*plates, *webs) for layer in (each.layer, each.other_face_layer)}
    layers.say_what_is_left_out(sheet, in_use, remarks)
    thicknesses.refuse_bare_plates(plates, [s for s in others if s not in webs], size_m, remarks)
    thicknesses.warn_of_extremes(plates, size_m, remarks)
    warn_of_twins(plates, size_m, remarks)

    origin_m = origin_of(sheet, plates, placing, remarks)
    if placing.symmetric:
        warn_of_a_closing_line(plates, origin_m[0], remarks)
        stiffened = cut_at_the_centreline(stiffened, origin_m[0], remarks)
    rows = [
        (f"{sheet.path}, {remarks.stroke(each.plate)}", row_of(each, origin_m, remarks))
        for each in stiffened
    ]
    drawing, flat = drawing_of(rows), replace(whole, strokes=[]).flattened(axes, metres)
    return replace(drawing, spaces=spaces_in(flat, drawing, origin_m, placing, remarks))


def _with_thicknesses(
    sheet: Sheet,
    strokes: list[Stroke],
    size_m: float,
    unit: str,
    placing: Placing,
    remarks: Remarks,
) -> list[Stroke]:
    """Where layers state thicknesses, any other layer holds plates only if a label says so."""
    by_layer = {stroke.layer for stroke in strokes if stroke.is_plate}
    found, strokes = with_leaders(labels.labels_in(sheet, remarks), sheet, strokes, remarks)
    by_label = any(label.gives_a_thickness for label in found)
    settled: list[Stroke] = []
    drawn: list[Stroke] = []
    for stroke in strokes:
        is_no_plate = not stroke.is_plate and ((by_layer and not by_label) or is_a_web(stroke))
        is_own = layers.own_fields(stroke, remarks)[1]
        (settled if is_own or is_no_plate else drawn).append(stroke)

    drawn = thicknesses.in_unit(once_each(drawn, remarks), unit, remarks)
    drawn = mid_lines(drawn, size_m, placing.least_gap_mm)
    drawn = thicknesses.in_unit(labelled(drawn, found, size_m, remarks), unit, remarks)
    drawn = without_draughts(drawn, remarks)
    if by_layer:
        in_use = {stroke.layer for stroke in drawn if stroke.is_plate}
        remarks.say_of(
            sorted(in_use - by_layer), "labels make plates of lines on these layers too: {}"
        )
        settled += [stroke for stroke in drawn if stroke.layer not in in_use]
        drawn = [stroke for stroke in drawn if stroke.layer in in_use]
    drawn = without_borders(drawn, remarks)
    if placing.symmetric:
        y_m, _ = placing.origin_m or (0, 0)
        drawn = thicknesses.as_drawn(onto_the_centreline(drawn, y_m, remarks), remarks)
    else:
        drawn = thicknesses.mirrored(thicknesses.as_drawn(drawn, remarks), remarks)
    return [*settled, *thicknesses.carried_on(drawn, size_m, remarks)]


def _lacks_plates(sheet: Sheet, remarks: Remarks) -> InputError:
    layers.say_what_is_left_out(sheet, set(), remarks)
    if not sheet.strokes:
        return InputError(f"{sheet.path}: its model space shows no line")
    return InputError(
        f"{sheet.path}: no line has a thickness. Name its layer like deck_t24, put a label such as "
        "t24 beside it, or draw both its faces"
    )
