"""Telling what each plate is from where it lies and what it parts. All bounds are our own."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from facts.schemas.spaces import DRY_CARGOES, OIL
from knowledge.mechanics.section.geometry import left_normal
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.naming import NARROWEST_DECK_M
from knowledge.mechanics.section.spaces import SEA, SIDE_SHELL, WEATHER, Role, Space

# UR S11.5.2.1 parts flat plates from steep ones at this slope.
_FLAT_DEG = 25
_LEVEL_DEG, _UPRIGHT_DEG = 10, 65
_WIDEST_HALF_KEEL_M = 2.5
_NEAR_M = 0.05


class Parting(NamedTuple):
    """A plate with the space on each side."""

    plate: Plate
    left: Space
    right: Space

    def rise_towards(self, space: Space) -> float:
        """From 1 if the space is straight above, to -1 if it is below."""
        rise = left_normal(self.plate.from_m, self.plate.to_m)[1]
        return abs(rise) if self.left is self.right else rise if space is self.left else -rise

    def beyond(self, space: Space) -> Space:
        return self.right if space is self.left else self.left

    @property
    def is_shell(self) -> bool:
        return SEA in (self.left, self.right) and not self.beyond(SEA).is_outside


@dataclass(frozen=True)
class Hull:
    """The partings of a whole hull. Heights are from her lowest point, at `base_m`."""

    partings: Sequence[Parting]
    centre_m: float
    breadth_m: float
    base_m: float
    gunwale_m: float

    def roles(self) -> list[Role]:
        roles = [self._role_of(each) for each in self.partings]
        found = list(zip((each.plate for each in self.partings), roles, strict=True))
        keel = self._keel([plate for plate, role in found if role is Role.BOTTOM])
        sheer = _highest([plate for plate, role in found if role in SIDE_SHELL])
        ledges = _above_the_lowest([plate for plate, role in found if role is Role.INNER_BOTTOM])
        special = (
            dict.fromkeys(keel, Role.KEEL)
            | dict.fromkeys(sheer, Role.SHEER_STRAKE)
            | dict.fromkeys(ledges, Role.INNER_DECK)
        )
        return [special.get(plate, role) for plate, role in found]

    def stands_free(self, parting: Parting) -> bool:
        """Whether one cell lies on both faces. A pair of mirrored cells is one space, too."""
        plate, left, right = parting
        is_between_a_pair = plate.on_centreline and left.outline_m and left.reach_m[0] > -1e-6
        return left is right and not is_between_a_pair

    def off_centre_m(self, plate: Plate) -> tuple[float, float]:
        """Of its nearer and its further edge."""
        first, second = (y - self.centre_m for y, _ in (plate.from_m, plate.to_m))
        nearer = 0.0 if first * second < 0 else min(abs(first), abs(second))
        return nearer, max(abs(first), abs(second))

    def is_tall(self, space: Space) -> bool:
        return space.height_m > 0.5 * (self.gunwale_m - self.base_m)

    @cached_property
    def topside_tanks(self) -> set[Space]:
        """The cells that overhang a hold from the ship's side."""
        return {
            each.beyond(hold)
            for each in self.partings
            for hold in (each.left, each.right)
            if self._is_hold(hold) and hold.contents != OIL and each.rise_towards(hold) < -0.1
            if each.beyond(hold) in self._on_the_shell and not self._is_hold(each.beyond(hold))
            if self._share_of_depth(each.beyond(hold).heights_m[0]) > 0.4
        }

    @cached_property
    def _on_the_shell(self) -> set[Space]:
        return {each.beyond(SEA) for each in self.partings if each.is_shell}

    @cached_property
    def _on_the_bottom(self) -> set[Space]:
        low = (space for space in self._on_the_shell if not self._is_hold(space))
        return {space for space in low if self._share_of_depth(space.heights_m[0]) < 0.15}

    def _share_of_depth(self, height_m: float) -> float:
        return (height_m - self.base_m) / (self.gunwale_m - self.base_m)

    def _is_hold(self, space: Space) -> bool:
        if space.is_named:
            return space.contents in (*DRY_CARGOES, OIL)
        return space.is_open or (space.breadth_m > self.breadth_m / 5 and self.is_tall(space))

    def _role_of(self, parting: Parting) -> Role:
        plate, *sides = parting
        if parting.is_shell:
            is_low = self._share_of_depth(plate.heights_m[0]) < 0.4
            if plate.is_curved:
                return Role.BILGE if is_low else Role.SIDE
            return Role.BOTTOM if is_low and plate.slope_deg <= _FLAT_DEG else Role.SIDE
        if all(space.is_outside for space in sides):
            return Role.COAMING if WEATHER in sides else Role.APPENDAGE
        if WEATHER in sides:
            is_deck = plate.slope_deg <= _FLAT_DEG and parting.rise_towards(WEATHER) > 0
            return Role.DECK if is_deck else Role.COAMING
        holds = [space for space in sides if self._is_hold(space)]
        if self.stands_free(parting):
            is_deck = plate.slope_deg <= _LEVEL_DEG and plate.width_m >= NARROWEST_DECK_M
            return Role.INNER_DECK if holds and is_deck else Role.WEB
        if not holds:
            return self._role_between_cells(parting)
        return self._role_beside(parting, max(holds, key=parting.rise_towards))

    def _role_between_cells(self, parting: Parting) -> Role:
        plate, *sides = parting
        if plate.slope_deg <= _FLAT_DEG:
            return Role.STRINGER
        is_low = self._share_of_depth(plate.heights_m[1]) <= 0.5
        is_girder = plate.slope_deg >= _UPRIGHT_DEG and self._on_the_bottom.issuperset(sides)
        is_from_bottom = self._share_of_depth(plate.heights_m[0]) < 0.15
        stops_low = any(not self.is_tall(space) for space in sides)
        return (
            Role.GIRDER if is_girder and is_low and is_from_bottom and stops_low else Role.BULKHEAD
        )

    def _role_beside(self, parting: Parting, hold: Space) -> Role:
        plate, behind = parting.plate, parting.beyond(hold)
        if behind in self.topside_tanks and parting.rise_towards(hold) < 0.1:
            return Role.TOPSIDE
        if plate.slope_deg <= _LEVEL_DEG and parting.rise_towards(hold) > 0:
            is_floor = plate.heights_m[0] <= hold.heights_m[0] + 0.3
            is_low = self._share_of_depth(plate.heights_m[0]) <= 0.5
            is_over_bottom = is_floor and is_low and behind in self._on_the_bottom
            return Role.INNER_BOTTOM if is_over_bottom else Role.INNER_DECK
        if plate.slope_deg <= _LEVEL_DEG:
            return Role.INNER_DECK
        return Role.BULKHEAD if self._is_hold(behind) else Role.HOLD_SIDE

    def _keel(self, bottom: Sequence[Plate]) -> list[Plate]:
        """The member on the centreline, if it is a strake and not the whole bottom."""
        central = {plate.name for plate in bottom if self.off_centre_m(plate)[0] < _NEAR_M}
        keel = [plate for plate in bottom if plate.name in central]
        is_narrow = all(self.off_centre_m(plate)[1] <= _WIDEST_HALF_KEEL_M for plate in keel)
        return keel if is_narrow and len(keel) < len(bottom) else []


def _highest(plates: Iterable[Plate]) -> list[Plate]:
    tops_m = {plate: plate.heights_m[1] for plate in plates}
    top_m = max(tops_m.values(), default=0.0)
    return [plate for plate in tops_m if tops_m[plate] > top_m - _NEAR_M]


def _above_the_lowest(floors: Sequence[Plate]) -> list[Plate]:
    """An upper hold's floor over a wing tank is no inner bottom, though that tank reaches down."""
    lowest_m = min((plate.heights_m[0] for plate in floors), default=0.0)
    return [plate for plate in floors if plate.heights_m[0] > lowest_m + 1]
