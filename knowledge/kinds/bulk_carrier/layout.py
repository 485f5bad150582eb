"""The shape of a single-skin bulk carrier's midship section."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from facts.schemas.spaces import BALLAST, BULK, DrawnSpace
from knowledge.codes.korean_register.pt3_ch04_shell import keel_half_breadth_m
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.single_skin import SingleSkin
from knowledge.mechanics.section.steel import Steel
from knowledge.mechanics.section.surroundings import with_spaces

# A strake narrower than this could not be built, or would carry no longitudinal.
_NARROWEST_M = 0.3


@dataclass(frozen=True)
class Framing:
    side_girder_count: int
    floor_spacing_m: float
    web_spacing_m: float
    frame_spacing_m: float
    sheer_strake_breadth_m: float


def fault_in(outline: SingleSkin, framing: Framing, length_m: float) -> tuple[str, str] | None:
    """The variable to blame and the cause, if the parts of the section do not fit together."""
    o = outline
    bay_m = o.hopper_toe_y_m / framing.side_girder_count
    clearances = (
        ("hatch_breadth_m", "the deck beside the hatch", o.topside_breadth_m),
        ("hopper_breadth_m", "the inner bottom", o.hopper_toe_y_m - keel_half_breadth_m(length_m)),
        ("side_girder_count", "the bottom beside the keel", bay_m - keel_half_breadth_m(length_m)),
        ("bilge_radius_m", "the bottom under the hopper", o.hopper_breadth_m - o.bilge_radius_m),
        ("bilge_radius_m", "the side of the hopper tank", o.hopper_top_m - o.bilge_radius_m),
        ("topside_angle_deg", "the side of the topside tank", o.depth_m - o.topside_foot_m),
        ("depth_m", "the side between hopper and topside tank", o.topside_foot_m - o.hopper_top_m),
    )
    for name, what, width_m in clearances:
        if width_m < _NARROWEST_M:
            return name, f"{what} would be {width_m:.2f} m wide; it needs {_NARROWEST_M} m"
    return None


def lay_out(outline: SingleSkin, framing: Framing, length_m: float, steel: Steel) -> Section:
    """The plates, not yet sized, each running so that its longitudinals stand in the tank.

    A seam that no girder or tank boundary supports has a longitudinal on it.
    """
    o, floors, webs = outline, framing.floor_spacing_m, framing.web_spacing_m

    def plate(name: str, start: Point, end: Point, span_m: float, tank_sides: int = 1) -> Plate:
        return Plate(name, start, end, 0.0, steel=steel, span_m=span_m, tank_sides=tank_sides)

    def edged(plate: Plate, *, at_start: bool) -> Plate:
        return replace(plate, positions_m=(0.0 if at_start else plate.width_m,))

    side, top, radius = o.breadth_m / 2, o.double_bottom_height_m, o.bilge_radius_m
    count, hatch = framing.side_girder_count, o.hatch_breadth_m / 2
    girders = [o.hopper_toe_y_m * (place / count) for place in range(count + 1)]
    seams = [keel_half_breadth_m(length_m), *girders[1:], side - radius]
    bottom = [plate("bottom", (y1, 0), (y2, 0), floors) for y1, y2 in pairwise(seams)]
    bilge = plate("bilge", (side - radius, 0), (side, radius), floors)
    bulge = radius * (1 - math.sqrt(0.5))
    hopper_top, topside_foot = (side, o.hopper_top_m), (side, o.topside_foot_m)
    sheer_seam = (side, o.depth_m - framing.sheer_strake_breadth_m)
    hatch_foot = (hatch, o.crown_m - o.hatch_side_depth_m)
    plates = (
        plate("keel", (0, 0), (seams[0], 0), floors),
        edged(bottom[0], at_start=True),
        *bottom[1:-1],
        edged(bottom[-1], at_start=False),
        replace(bilge, via_m=(side - bulge, bulge)),
        *(plate("inner_bottom", (y2, top), (y1, top), floors) for y1, y2 in pairwise(girders)),
        plate("centre_girder", (0, top), (0, 0), floors, tank_sides=2),
        *(plate("side_girder", (y, top), (y, 0), floors, tank_sides=2) for y in girders[1:]),
        plate("hopper", hopper_top, (girders[-1], top), floors),
        edged(plate("lower_side", (side, radius), hopper_top, floors), at_start=True),
        plate("side", hopper_top, topside_foot, framing.frame_spacing_m, tank_sides=0),
        plate("upper_side", topside_foot, sheer_seam, webs),
        edged(plate("sheer_strake", sheer_seam, (side, o.depth_m), webs), at_start=True),
        plate("topside_slope", hatch_foot, topside_foot, webs),
        plate("hatch_side", (hatch, o.crown_m), hatch_foot, webs),
        replace(plate("deck", (side, o.depth_m), (hatch, o.crown_m), webs), takes_deck_flats=True),
    )
    return with_spaces(Section(plates), _spaces(o, girders), o.depth_m)


def _spaces(outline: SingleSkin, girders_m: list[float]) -> list[DrawnSpace]:
    """The double bottom is open to the hopper tank."""
    o, side, top = outline, outline.breadth_m / 2, outline.double_bottom_height_m
    return [
        *(
            DrawnSpace("double bottom", BALLAST, ((y1 + y2) / 2, top / 2))
            for y1, y2 in pairwise(girders_m)
        ),
        DrawnSpace("hopper tank", BALLAST, (side - o.hopper_breadth_m / 2, top)),
        DrawnSpace("topside tank", BALLAST, (side - o.topside_breadth_m / 4, _topside_middle_m(o))),
        DrawnSpace("hold", BULK, (0.0, o.depth_m / 2 + top / 2)),
    ]


def _topside_middle_m(outline: SingleSkin) -> float:
    """Halfway from slope to deck, a quarter of the way in from the side."""
    at_side_m = (outline.topside_foot_m + outline.depth_m) / 2
    return 0.75 * at_side_m + 0.25 * (outline.crown_m - outline.hatch_side_depth_m / 2)
