"""A half section at its centreline, where plates may be drawn a little past it or closed off."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from expert.formats.dxf.faces import SAME_M, agree
from expert.formats.dxf.joints import TOUCHING_M
from expert.formats.dxf.longitudinals import Stiffened
from expert.formats.dxf.nearness import ends_of
from expert.formats.dxf.roles import is_of_a_bulkhead, is_of_the_centreline
from expert.formats.dxf.sheet import Remarks, Stroke
from facts.schemas.section import SYMMETRIC
from knowledge.mechanics.ndarrays import Floats

# Our own estimate of how far a half may run on to its break lines, as a share of its breadth.
MOST_OVERRUN = 0.2
# A moulded line and a mid-line are less than this apart.
PLATING_M = 0.05


def onto_the_centreline(strokes: list[Stroke], y_m: float, remarks: Remarks) -> list[Stroke]:
    """A plate with one face on the centreline is put on it. That face is a cut through the plate,
    unless the gap is the whole of its stated thickness. `y_m` is where the centreline should be."""
    found = list(strokes)
    ends = ends_of([stroke for stroke in strokes if stroke.gap_mm or stroke.is_plate])
    for number, stroke in enumerate(strokes):
        gap_mm, stated_mm = stroke.gap_mm, stroke.wording.thickness_mm
        if not gap_mm or np.ptp(stroke.points[:, 0]) > SAME_M:
            continue
        is_halved = stated_mm is not None and agree(2 * gap_mm, stated_mm)
        for hand in (-1, 1):
            face_m = stroke.points[0, 0] + hand * gap_mm / 2e3
            is_expected = is_halved or abs(face_m - y_m) <= SAME_M
            if _is_the_cut(face_m, hand, ends, is_expected=is_expected):
                whole_mm = 2 * gap_mm if is_halved or stated_mm is None else gap_mm
                points = np.column_stack([np.full(len(stroke.points), face_m), stroke.points[:, 1]])
                found[number] = replace(stroke, points=points, gap_mm=whole_mm)
                remarks.say(
                    f"{remarks.stroke(stroke)} is taken as {whole_mm:g} mm on the centreline"
                )
    return found


def cut_at_the_centreline(drawn: list[Stiffened], y_m: float, remarks: Remarks) -> list[Stiffened]:
    """What is more than an overrun is left as it is, for the section to refuse."""
    plates = [each.plate for each in drawn]
    across_m = np.concatenate([plate.trace[:, 0] for plate in plates]) - y_m
    hand = 1 if across_m.max() > -across_m.min() else -1
    overrun_m = -(hand * across_m).min()
    past = [plate for plate in plates if (hand * (plate.trace[:, 0] - y_m)).min() < -TOUCHING_M]
    if overrun_m > MOST_OVERRUN * np.ptp(across_m) or any(plate.notes for plate in past):
        return drawn
    beyond = [plate for plate in past if (hand * (plate.trace[:, 0] - y_m)).max() <= TOUCHING_M]
    half = [
        _cut(each, y_m, hand) if each.plate in past else each
        for each in drawn
        if each.plate not in beyond
    ]
    if not all(_has_an_image(plate, y_m, half) for plate in beyond):
        return drawn
    remarks.say_of(map(remarks.stroke, past), "these are cut off at the centreline: {}")
    return half


def warn_of_a_closing_line(plates: Sequence[Stroke], y_m: float, remarks: Remarks) -> None:
    """A line like the side that spans the centreline may be no bulkhead."""
    offsets_m = {plate: abs(plate.points[:, 0] - y_m).max() for plate in plates}
    half_breadth_m = max(offsets_m.values())
    of_the_side = {p.wording.thickness_mm for p in plates if offsets_m[p] >= 0.99 * half_breadth_m}
    closing = [
        plate
        for plate in plates
        if offsets_m[plate] <= TOUCHING_M + plate.slack_m
        and plate.wording.thickness_mm in of_the_side
        and not plate.notes
        and not (is_of_a_bulkhead(plate.wording.name) or is_of_the_centreline(plate.wording.name))
    ]
    depth_m = np.ptp(np.concatenate([plate.points[:, 1] for plate in plates]))
    if sum(plate.length for plate in closing) > 0.75 * depth_m:
        remarks.say_of(
            map(remarks.stroke, closing),
            "a bulkhead on the centreline is made of {}. If that only closes the outline, delete "
            f"it; if it is the other side of a whole section, set {SYMMETRIC} = false",
        )


def _is_the_cut(face_m: float, hand: int, ends: Floats, *, is_expected: bool) -> bool:
    """Whether the half ends at that face. Its bilge tells which of its edges is the side."""
    outward_m = hand * ends[:, 0]
    of_the_bottom_m = outward_m[ends[:, 1] <= ends[:, 1].min() + PLATING_M]
    is_keel_here = of_the_bottom_m.max() >= outward_m.max() - PLATING_M
    is_keel_opposite = of_the_bottom_m.min() <= outward_m.min() + PLATING_M
    past_the_face_m = outward_m.max() - hand * face_m
    if is_expected:
        return bool(past_the_face_m <= SAME_M and (is_keel_here or not is_keel_opposite))
    return bool(abs(past_the_face_m) <= SAME_M and is_keel_here and not is_keel_opposite)


def _cut(drawn: Stiffened, y_m: float, hand: int) -> Stiffened:
    plate = drawn.plate
    heights_m = plate.trace[:, 1]
    centreline = shapely.LineString([(y_m, heights_m.min() - 1), (y_m, heights_m.max() + 1)])
    crossing_m = float(plate.along(shapely.get_coordinates(plate.line & centreline)[0]))
    starts_inside = hand * (plate.points[0, 0] - y_m) > 0
    start_m, end_m = (0, crossing_m) if starts_inside else (crossing_m, plate.length)
    positions_m = tuple(
        min(max(at_m, start_m), end_m) - start_m
        for at_m in drawn.positions_m
        if start_m - TOUCHING_M <= at_m <= end_m + TOUCHING_M
    )
    return drawn._replace(plate=plate.part(start_m, end_m), positions_m=positions_m)


def _has_an_image(plate: Stroke, y_m: float, half: list[Stiffened]) -> bool:
    image = shapely.points(plate.points * [-1, 1] + [2 * y_m, 0])
    lines = shapely.MultiLineString([each.plate.line for each in half])
    return bool(shapely.distance(image, lines).max() <= TOUCHING_M + plate.slack_m)
