"""Whether a section's neutral axis stays level, whatever its members' sizes."""

import math
from functools import lru_cache

from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.moments import Moments, total

# In metres, of a member's centroid. What so little tilts the axis is lost in the solver's rounding.
_OFF_CENTRE = 1e-8


@lru_cache(maxsize=8)
def stays_level(section: Section) -> bool:
    """It does if each member's plating, and its row of longitudinals, is balanced about the
    centreline. Its spacings are taken as they are."""
    if section.symmetric:
        return True
    (least_m, lowest_m), (most_m, highest_m) = section.bounds_m
    centre_m, size_m = (least_m + most_m) / 2, max(abs(lowest_m), abs(highest_m), 1)

    def is_balanced(part: Moments, scale: float) -> bool:
        off = math.hypot(part.y - centre_m * part.area, (part.yz - centre_m * part.z) / size_m)
        return off <= _OFF_CENTRE * scale

    for member, plates in section.members.items():
        plating = section.moments_per_mm(member)
        rows = [plate.feet_sums for plate in plates if plate.positions_m]
        feet = [total(each) for each in zip(*rows, strict=True)]
        if not is_balanced(plating, plating.area):
            return False
        if not all(is_balanced(each, feet[0].area) for each in feet):
            return False
    return True
