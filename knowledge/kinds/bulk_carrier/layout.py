"""The shape of a single-skin bulk carrier's midship section."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from facts.numbers import show
from knowledge.codes.korean_register.formulas import AIR_PIPE_HEIGHT_M, keel_half_breadth_m
from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.steel import Steel

# A strake narrower than this could not be built, or would carry no longitudinal.
_NARROWEST_M = 0.3


@dataclass(frozen=True)
class Outline:
    """The port half of the hold, and of the tanks around it."""

    breadth_m: float
    depth_m: float
    double_bottom_height_m: float
    hopper_breadth_m: float
    hopper_angle_deg: float
    topside_angle_deg: float
    hatch_breadth_m: float
    camber_m: float
    bilge_radius_m: float
    hatch_side_depth_m: float

    @property
    def hopper_toe_y_m(self) -> float:
        return self.breadth_m / 2 - self.hopper_breadth_m

    @property
    def hopper_top_m(self) -> float:
        rise_m = self.hopper_breadth_m * math.tan(math.radians(self.hopper_angle_deg))
        return self.double_bottom_height_m + rise_m

    @property
    def hopper_girth_m(self) -> float:
        """Around the hopper tank: sloping plate, girder and shell."""
        slope_m = self.hopper_breadth_m / math.cos(math.radians(self.hopper_angle_deg))
        shell_m = (
            self.hopper_breadth_m + self.hopper_top_m - (2 - math.pi / 2) * self.bilge_radius_m
        )
        return slope_m + self.double_bottom_height_m + shell_m

    @property
    def crown_m(self) -> float:
        """The height of the deck at the hatch, and so at the centreline."""
        return self.depth_m + self.camber_m

    @property
    def cargo_height_m(self) -> float:
        return self.crown_m - self.double_bottom_height_m

    @property
    def topside_breadth_m(self) -> float:
        return (self.breadth_m - self.hatch_breadth_m) / 2

    @property
    def topside_foot_m(self) -> float:
        fall_m = self.topside_breadth_m * math.tan(math.radians(self.topside_angle_deg))
        return self.crown_m - self.hatch_side_depth_m - fall_m

    def topside_head_m(self, height_m: float) -> Figure:
        """To the top of the air pipe, and at least half the tank's breadth (KR Pt 7 Ch 3 502)."""
        pipe_m = self.crown_m + AIR_PIPE_HEIGHT_M
        return formula("max(zpipe - z, b / 2)", zpipe=pipe_m, z=height_m, b=self.topside_breadth_m)

    @property
    def hold_area_m2(self) -> float:
        """Across the whole ship, below the deck."""
        hoppers = self.hopper_breadth_m * (self.hopper_top_m - self.double_bottom_height_m)
        beside_hatch_m = self.hatch_side_depth_m + self.crown_m - self.topside_foot_m
        topsides = self.topside_breadth_m * beside_hatch_m
        # A hull that is still being sized may leave no hold; the volume check then deepens it.
        return max(self.breadth_m * self.cargo_height_m - hoppers - topsides, 1.0)

    def __str__(self) -> str:
        hopper, topside = show(self.hopper_top_m), show(self.topside_foot_m)
        return f"hopper up to {hopper} m, topside tank down to {topside} m"


@dataclass(frozen=True)
class Framing:
    side_girder_count: int
    floor_spacing_m: float
    web_spacing_m: float
    frame_spacing_m: float
    sheer_strake_breadth_m: float


def fault_in(outline: Outline, framing: Framing, length_m: float) -> tuple[str, str] | None:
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


def lay_out(outline: Outline, framing: Framing, length_m: float, steel: Steel) -> Section:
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
        plate("deck", (side, o.depth_m), (hatch, o.crown_m), webs),
    )
    return Section(plates)
