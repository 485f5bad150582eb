"""The outline of a double-hulled container ship's section."""

from dataclasses import dataclass

from facts.numbers import show


@dataclass(frozen=True)
class DoubleHull:
    """The port half: a double bottom, and a wing of three tanks under the torsion box."""

    breadth_m: float
    depth_m: float
    hold_breadth_m: float
    double_bottom_height_m: float
    torsion_box_height_m: float
    coaming_height_m: float
    bilge_radius_m: float

    @property
    def wing_breadth_m(self) -> float:
        return (self.breadth_m - self.hold_breadth_m) / 2

    @property
    def second_deck_m(self) -> float:
        return self.depth_m - self.torsion_box_height_m

    @property
    def stringers_m(self) -> tuple[float, float]:
        """They part the wing's straight side in three."""
        foot_m = max(self.double_bottom_height_m, self.bilge_radius_m)
        third_m = (self.second_deck_m - foot_m) / 3
        return foot_m + third_m, foot_m + 2 * third_m

    def girder_spacing_m(self, side_girder_count: int) -> float:
        return self.hold_breadth_m / 2 / (side_girder_count + 1)

    def __str__(self) -> str:
        return (
            f"wings {show(self.wing_breadth_m)} m wide, second deck at {show(self.second_deck_m)} m"
        )
