"""What the handling of cargo wears off the floor and the sides of a hold."""

from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.spaces import Role


def wear_mm(plate: Plate, has_grabs: bool) -> float:
    """Pt 3 Ch 7 501.3 and 501.4, and Pt 7 Ch 3 304 and 402.2, for a hold with no ceiling."""
    around = plate.surroundings
    if around.hold and around.role == Role.INNER_BOTTOM:
        return 2.5 if has_grabs else 2.0 if around.is_under_hatch else 0.0
    if around.bounds_bulk and around.role == Role.HOLD_SIDE and has_grabs:
        return 2.5 if around.is_under_hatch else 1.0
    return 0.0
