"""The outline of a single-skin bulk carrier's hold, and of the tanks around it."""

import math
from dataclasses import dataclass

from facts.numbers import show


@dataclass(frozen=True)
class SingleSkin:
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
