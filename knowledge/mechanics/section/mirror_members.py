"""The members of a whole section that are each other's mirror images."""

from collections import Counter
from collections.abc import Hashable, Mapping

from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.model import Plate, Section


def mirror_pairs(section: Section, said: Mapping[str, Hashable]) -> dict[str, tuple[str, ...]]:
    """For each member, itself and any that mirrors it, in the section's order.

    Two are no pair if they differ in what is `said` of them, as by a pin on one side.
    """
    if section.symmetric:
        return {member: (member,) for member in section.members}
    (least_m, _), (most_m, _) = section.bounds_m

    def likeness(member: str, sense: int) -> Hashable:
        plates = (_seen(plate, (least_m + most_m) / 2, sense) for plate in section.members[member])
        return said.get(member), frozenset(Counter(plates).items())

    named = {likeness(member, 1): member for member in section.members}
    pairs = {each: {each, named.get(likeness(each, -1), each)} for each in section.members}
    return {each: tuple(filter(pair.__contains__, section.members)) for each, pair in pairs.items()}


def _seen(plate: Plate, centre_m: float, sense: int) -> Hashable:
    """All that is drawn of a plate, from forward or from aft, to the millimetre."""

    def seen(point: Point, about_m: float = centre_m) -> Point:
        return round(round(sense * (point[0] - about_m), 9), 3), round(round(point[1], 9), 3)

    line = frozenset(map(seen, plate.corners_m))
    # A longitudinal on the centreline belongs to just one of the two plates that meet there.
    feet = frozenset((seen(foot), seen(way, 0)) for foot, way, _ in plate.feet if seen(foot)[0])
    sizes = plate.thickness_mm, plate.profile, plate.steels, bool(plate.spread_at_mm)
    loads = plate.span_m, plate.frame_shape, plate.corrosion_mm, plate.surroundings.contents
    return line, feet, sizes, loads, plate.effectiveness
