"""Whether a section's neutral axis stays level, whatever its members' sizes."""

import math
from functools import lru_cache

from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.moments import Moments, total

# How far a member's centroid may be off the centreline, and what that may do to a lever.
_OFF_CENTRE_M, _LEVER_DOUBT_M = 1e-3, 0.02


def lever_doubt_m(section: Section) -> float:
    """By how much the tilt that `stays_level` lets pass may shorten a lever."""
    return 0 if section.symmetric else _LEVER_DOUBT_M


@lru_cache(maxsize=8)
def stays_level(section: Section) -> bool:
    """It does if each member's plating, and its row of longitudinals, is balanced about the
    centreline, with any mirror image that is sized alike. Its spacings are taken as they are."""
    if section.symmetric:
        return True
    (least_m, lowest_m), (most_m, highest_m) = section.bounds_m
    centre_m, size_m = (least_m + most_m) / 2, max(abs(lowest_m), abs(highest_m), 1)

    def is_balanced(part: Moments, scale: float) -> bool:
        off = math.hypot(part.y - centre_m * part.area, (part.yz - centre_m * part.z) / size_m)
        return off <= _OFF_CENTRE_M * scale

    for member, plates in section.members.items():
        pair = plates[0].as_drawn.mirror_pair if plates[0].as_drawn else (member,)
        plating = total(map(section.moments_per_mm, pair))
        rows = [p.feet_sums for each in pair for p in section.members[each] if p.positions_m]
        feet = [total(each) for each in zip(*rows, strict=True)]
        if not is_balanced(plating, plating.area):
            return False
        # Their webs may lean a little, as does the one at the crown of a cambered deck.
        if not all(map(is_balanced, feet, [by * feet[0].area for by in (1, 10, 10) if feet])):
            return False
    return True
