"""A heap of bulk cargo in a hold."""

import math

from knowledge.mechanics.section.polygons import area_m2, clipped
from knowledge.mechanics.section.spaces import Space

_HALVINGS = 30


def heap_height_m(hold: Space, heap_m2: float, level_m: float, repose_deg: float) -> float:
    """Above the hold's floor, of a heap that is level over some breadth and falls away to the sides
    at its angle of repose. It stops at the top of the hold."""
    middle_m, fall = sum(hold.reach_m) / 2, math.tan(math.radians(repose_deg))

    def filled_m2(top_m: float) -> float:
        under = clipped(hold.outline_m, lambda p: p[1] - top_m)
        under = clipped(under, lambda p: p[1] - top_m + fall * (p[0] - middle_m - level_m / 2))
        return area_m2(
            clipped(under, lambda p: p[1] - top_m + fall * (middle_m - p[0] - level_m / 2))
        )

    low_m, high_m = hold.heights_m
    for _ in range(_HALVINGS):
        top_m = (low_m + high_m) / 2
        low_m, high_m = (top_m, high_m) if filled_m2(top_m) < heap_m2 else (low_m, top_m)
    return high_m - hold.heights_m[0]
