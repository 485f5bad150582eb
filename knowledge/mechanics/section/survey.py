"""The measures that local clauses take from a section, once its plates know what they bound."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from facts.numbers import show
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.polygons import perimeter_m
from knowledge.mechanics.section.spaces import SHELL, Role, Space

_NEAR_M = 0.01


class Hopper(NamedTuple):
    breadth_m: float
    top_m: float
    girth_m: float


class DoubleBottom(NamedTuple):
    """Under a hold for dry cargo. Its bays lie between girders, on one side of the ship."""

    hold: Space
    height_m: float
    floor_spacing_m: float
    bay_count: int
    widest_bay_m: float
    hopper: Hopper | None


@dataclass(frozen=True)
class Survey:
    """`crown_m` is the height of the deck at its highest."""

    depth_m: float
    crown_m: float
    double_bottom: DoubleBottom | None

    @property
    def under_hold(self) -> DoubleBottom:
        """For a rule that has made sure of one."""
        assert self.double_bottom
        return self.double_bottom

    def cargo_top_m(self, hold: Space | None) -> float:
        """The deck, to which the rules fill a hold; or the top of a bin that stands on the deck."""
        assert hold
        is_on_deck = sum(hold.heights_m) / 2 > self.crown_m
        return hold.heights_m[1] if is_on_deck else min(hold.heights_m[1], self.crown_m)

    @property
    def hold_depth_m(self) -> float:
        """From the inner bottom to the deck."""
        return self.cargo_top_m(self.under_hold.hold) - self.under_hold.height_m

    def __str__(self) -> str:
        deck = f"deck up to {show(self.crown_m)} m"
        if not (bottom := self.double_bottom):
            return deck
        return f"{deck}, girders up to {show(bottom.widest_bay_m)} m apart under the hold"


def plates_in(section: Section, *roles: Role) -> list[Plate]:
    return [plate for plate in section.plates if plate.surroundings.role in roles]


def survey_of(layout: Section, depth_m: float) -> Survey:
    decks = plates_in(layout, Role.DECK) or layout.plates
    crown_m = max(z for plate in decks for _, z in plate.corners_m)
    floor = [plate for plate in plates_in(layout, Role.INNER_BOTTOM) if plate.surroundings.hold]
    return Survey(depth_m, crown_m, _double_bottom(layout, floor) if floor else None)


def _double_bottom(layout: Section, floor: Sequence[Plate]) -> DoubleBottom:
    (least_m, _), (most_m, _) = layout.bounds_m
    ends_m = [y for plate in floor for y, _ in plate.corners_m]
    first, last = -max(ends_m) if layout.symmetric else min(ends_m), max(ends_m)
    under_m = [plate.from_m[0] for plate in plates_in(layout, Role.GIRDER)]
    under_m += [-y for y in under_m] * layout.symmetric
    # With no girder under its edge, the last bay runs on to the next one, or to the side.
    start_m = max((y for y in under_m if y < first + _NEAR_M), default=least_m)
    end_m = min((y for y in under_m if y > last - _NEAR_M), default=most_m)
    lines_m = sorted({start_m, end_m, *(y for y in under_m if start_m < y < end_m)})
    bays_m = [b - a for a, b in pairwise(lines_m) if b - a > _NEAR_M]
    widest = max(floor, key=lambda plate: plate.width_m)
    assert widest.surroundings.hold
    return DoubleBottom(
        widest.surroundings.hold,
        round(min(plate.heights_m[0] for plate in floor), 9),
        max(plate.span_m for plate in floor),
        math.ceil(len(bays_m) / 2),
        max(bays_m),
        _hopper(layout, last, most_m, widest.heights_m[0]) if least_m < first else None,
    )


def _hopper(layout: Section, toe_m: float, side_m: float, floor_m: float) -> Hopper | None:
    """The cell behind a slope that rises from the edge of the inner bottom, if it begins there."""
    for plate in plates_in(layout, Role.HOLD_SIDE):
        around = plate.surroundings
        cell = around.left if around.right is around.hold else around.right
        is_slope = plate.slope_deg < 80 and abs(plate.heights_m[0] - floor_m) < _NEAR_M
        if is_slope and abs(cell.reach_m[0] - toe_m) < _NEAR_M:
            return Hopper(side_m - toe_m, cell.heights_m[1], perimeter_m(cell.outline_m))
    return None


@lru_cache(maxsize=64)
def bottom_member(section: Section) -> str:
    """The member that makes most of the bottom shell, if there is any."""
    widths_m: dict[str, float] = {}
    for plate in plates_in(section, Role.BOTTOM):
        widths_m[plate.name] = widths_m.get(plate.name, 0) + plate.width_m
    return max(widths_m, key=widths_m.__getitem__, default="")


def widest_bottom_bay(section: Section) -> Plate:
    bays = section.members[bottom_member(section)]
    own = (plate for plate in bays if plate.surroundings.role is Role.BOTTOM)
    return max(own, key=lambda plate: plate.spacing_m)


def adjoining(section: Section, plate: Plate, *roles: Role) -> list[tuple[Plate, float]]:
    """The other plates in some roles that share an end with this one, each with how far along
    itself that end is."""
    return [
        (other, along_m)
        for other in plates_in(section, *roles)
        for end, along_m in ((other.from_m, 0.0), (other.to_m, other.width_m))
        if other.name != plate.name or other.from_m != plate.from_m
        if min(math.dist(end, plate.from_m), math.dist(end, plate.to_m)) <= section.tolerance_m
    ]


def flats_beside_bilge_m(section: Section, bilge: Plate) -> float:
    """From both turns of the bilge together, to the nearest longitudinals or girders."""
    flats = [each for each in adjoining(section, bilge, *SHELL) if not each[0].is_curved]
    inner = (plate for plate in section.plates if plate.surroundings.role not in SHELL)
    held_m = [end for plate in inner for end in (plate.from_m, plate.to_m)]
    return sum(
        min(abs(support_m - along_m) for support_m in (*plate.positions_m, plate.width_m - along_m))
        for plate, along_m in flats
        if all(math.dist(plate.point_at(along_m), end) > section.tolerance_m for end in held_m)
    )


def has_double_bottom(spaces: Survey) -> bool:
    """Whether a double bottom lies under a hold for dry cargo."""
    return bool(spaces.double_bottom)
