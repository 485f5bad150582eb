"""Which of the UR's categories each plate holds, by its place. The bounds for that are our own."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from facts.schemas.spaces import BULK
from knowledge.mechanics.section.joints import Joints
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.spaces import BOTTOM_SHELL, SEA, SIDE_SHELL, Role, Space


class Category(NamedTuple):
    """A row of Table 1, with its material class amidships."""

    row: str
    words: str
    material_class: str

    def __str__(self) -> str:
        return f"{self.words} ({self.row})"


BULKHEAD = Category("A1", "longitudinal bulkhead plating", "I")
WEATHER_DECK = Category("A2", "weather deck plating", "I")
SIDE = Category("A3", "side plating", "I")
BOTTOM = Category("B1", "bottom plating", "II")
STRENGTH_DECK = Category("B2", "strength deck plating", "II")
ABOVE_DECK = Category("B3", "plating above the strength deck", "II")
BULKHEAD_TOP = Category("B4", "the uppermost strake of a longitudinal bulkhead", "II")
HATCH_SIDE = Category("B5", "the vertical strake of a top wing tank", "II")
TOPSIDE_TOP = Category("B5", "the uppermost sloped strake of a top wing tank", "II")
SHEER_STRAKE = Category("C1", "the sheer strake", "III")
STRINGER_PLATE = Category("C2", "the stringer plate", "III")
DECK_AT_BULKHEAD = Category("C3", "the deck strake at a longitudinal bulkhead", "III")
SHORT_SHIPS_BILGE = Category("C6", "the bilge strake under a full double bottom", "II")
BILGE = Category("C7", "the bilge strake", "III")
COAMING = Category("C8", "a continuous hatch coaming", "III")

# What is drawn wider than this is several strakes.
_WIDEST_STRAKE_M = 4.0
_UPRIGHT_DEG = 60
_LOWEST_COAMING_M = 0.3
_NEAR_M = 1e-3
# Shares of the ship's breadth.
_WIDEST_DOUBLE_SIDE, _WIDEST_CHINE = 1 / 6, 1 / 4


class Strakes:
    """The plates of a hull, sorted as the UR sorts them."""

    def __init__(self, section: Section, length_m: float, depth_m: float) -> None:
        self.section, self._length_m, self._depth_m = section, length_m, depth_m
        self.joints = Joints(section)
        (least_m, _), (most_m, _) = section.bounds_m
        self._centre_m, self._breadth_m = (least_m + most_m) / 2, most_m - least_m

    def __str__(self) -> str:
        count = sum(map(bool, self.categories.values()))
        return f"{count} of {len(self.categories)} plates in a category of UR S6"

    @cached_property
    def categories(self) -> dict[Plate, list[Category]]:
        """A plate that is a special strake and more also holds the category of the rest of it."""
        found: dict[Plate, list[Category]] = {plate: [] for plate in self.section.plates}
        for category, plates in self._special_strakes():
            for plate in plates:
                found[plate].append(category)
        for category, plates in self._other_plating():
            for plate in (p for p in plates if not found[p] or p.width_m > _WIDEST_STRAKE_M):
                found[plate].append(category)
        return found

    def holding(self, *categories: Category) -> list[Plate]:
        return [p for p, held in self.categories.items() if not set(held).isdisjoint(categories)]

    def with_role(self, *roles: Role) -> list[Plate]:
        return [plate for plate in self.section.plates if plate.surroundings.role in roles]

    def _special_strakes(self) -> Iterator[tuple[Category, Iterable[Plate]]]:
        deck, side, meeting = self.strength_deck, self.with_role(*SIDE_SHELL), self.joints.meeting
        sheer = {*self.with_role(Role.SHEER_STRAKE), *meeting(side, deck)}
        yield SHEER_STRAKE, sheer
        yield STRINGER_PLATE, meeting(deck, sheer)
        inner = (plate for plate in self.bulkhead_tops if not self._is_near_the_side(plate))
        yield DECK_AT_BULKHEAD, meeting(deck, inner)
        is_spared = self._length_m < 150 and self._has_full_double_bottom()
        yield SHORT_SHIPS_BILGE if is_spared else BILGE, self._bilge()
        yield COAMING, self._coamings
        yield BULKHEAD_TOP, self.bulkhead_tops
        topside = self.with_role(Role.TOPSIDE)
        sloped = [plate for plate in topside if plate.slope_deg < _UPRIGHT_DEG]
        top_m = max((plate.heights_m[1] for plate in sloped), default=0.0)
        yield HATCH_SIDE, (plate for plate in topside if plate.slope_deg >= _UPRIGHT_DEG)
        yield TOPSIDE_TOP, (plate for plate in sloped if plate.heights_m[1] > top_m - 0.05)

    def _other_plating(self) -> Iterator[tuple[Category, Iterable[Plate]]]:
        yield BOTTOM, self.with_role(*BOTTOM_SHELL)
        yield SIDE, self.with_role(*SIDE_SHELL)
        yield STRENGTH_DECK, self.strength_deck
        yield WEATHER_DECK, {*self.with_role(Role.DECK)} - {*self.strength_deck, *self._coamings}
        yield ABOVE_DECK, {*self.with_role(Role.COAMING)} - self._coamings
        yield BULKHEAD, (plate for plate in self._walls if plate.slope_deg >= _UPRIGHT_DEG)
        yield BULKHEAD, self.with_role(Role.TOPSIDE)

    @cached_property
    def strength_deck(self) -> list[Plate]:
        decks = (plate for plate in self.with_role(Role.DECK) if plate not in self._coamings)
        return [plate for plate in decks if plate.heights_m[1] > 0.8 * self._depth_m]

    @cached_property
    def _coamings(self) -> set[Plate]:
        """What stands round a hatch, with its top. A bulwark or a trunk stands round none."""
        above = self.with_role(Role.COAMING)
        sides = [p for p in above if p.surroundings.left.is_open or p.surroundings.right.is_open]
        over_deck_m = min((plate.heights_m[0] for plate in sides), default=0.0) + _LOWEST_COAMING_M
        tops = (plate for plate in self.with_role(Role.DECK) if plate.heights_m[0] > over_deck_m)
        return self.joints.connected([*above, *tops], sides)

    @cached_property
    def _walls(self) -> list[Plate]:
        """Those that part two spaces, as a deck girder does not."""

        def parts(plate: Plate) -> bool:
            left, right = plate.surroundings.left, plate.surroundings.right
            is_half = self.section.symmetric and plate.on_centreline
            return left is not right or (is_half and left.reach_m[0] > -1e-6)

        return list(filter(parts, self.with_role(Role.BULKHEAD, Role.HOLD_SIDE)))

    @cached_property
    def bulkhead_tops(self) -> list[Plate]:
        """Of the bulkheads and inner sides that rise from the lower half of the hull."""
        feet = (plate for plate in self._walls if plate.heights_m[0] <= self._depth_m / 2)
        return self.joints.meeting(self.joints.connected(self._walls, feet), self.strength_deck)

    def _is_near_the_side(self, plate: Plate) -> bool:
        top_y_m, _ = max(plate.from_m, plate.to_m, key=lambda end: end[1])
        return abs(top_y_m - self._centre_m) >= (0.5 - _WIDEST_DOUBLE_SIDE) * self._breadth_m

    def _bilge(self) -> set[Plate]:
        """It is round, or a chine; where bottom meets side at a corner, it is both of those."""
        bottom, side = self.with_role(*BOTTOM_SHELL), self.with_role(*SIDE_SHELL)
        turn = set(self.with_role(Role.BILGE)).union(
            plate
            for plate in (*bottom, *side)
            if 10 < plate.slope_deg < 80 and plate.width_m < _WIDEST_CHINE * self._breadth_m
            if plate.heights_m[1] < 0.4 * self._depth_m
        )
        bottom, side = ([p for p in plates if p not in turn] for plates in (bottom, side))
        return turn.union(self.joints.meeting(bottom, side), self.joints.meeting(side, bottom))

    def _has_full_double_bottom(self) -> bool:
        """Hopper tanks count, and so do the tanks of a double side."""
        return all(
            space.heights_m[1] <= 0.6 * self._depth_m
            or space.breadth_m <= _WIDEST_DOUBLE_SIDE * self._breadth_m
            for space in map(_inside, self.with_role(*BOTTOM_SHELL, Role.BILGE))
        )

    @cached_property
    def single_side(self) -> list[Plate]:
        """The side shell that has nothing between it and the centreline, in whole or in part."""
        sides = self.with_role(*SIDE_SHELL)
        return [p for p in sides if any(len(_heights_on_m(p, hold)) > 1 for hold in self._holds)]

    @cached_property
    def side_frames_m(self) -> tuple[float, float] | None:
        """The heights of their foot and their head, in a single-side bulk carrier. A hold that is
        not named is taken for hers if topside tanks overhang it."""
        has_topside = bool(self.with_role(Role.TOPSIDE))
        holds = (h for h in self._holds if (h.contents == BULK if h.is_named else has_topside))
        heights_m = [z for hold in holds for p in self.single_side for z in _heights_on_m(p, hold)]
        return (min(heights_m), max(heights_m)) if heights_m else None

    @cached_property
    def _holds(self) -> set[Space]:
        """The spaces that reach the centreline, above a double bottom."""
        return {
            space
            for plate in self.section.plates
            for space in (plate.surroundings.left, plate.surroundings.right)
            if not space.is_outside and space.heights_m[1] > 0.4 * self._depth_m
            if space.reach_m[0] - 1e-6 <= self._centre_m <= space.reach_m[1] + 1e-6
        }


def _heights_on_m(plate: Plate, space: Space) -> set[float]:
    """Of the space's corners that lie on the plate, which may pass other spaces too."""
    low_m, high_m = plate.heights_m
    return {
        corner[1]
        for corner in space.outline_m
        if low_m - _NEAR_M < corner[1] < high_m + _NEAR_M
        for start, end in plate.chords
        if math.dist(start, corner) + math.dist(corner, end) < math.dist(start, end) + _NEAR_M
    }


def _inside(shell: Plate) -> Space:
    around = shell.surroundings
    return around.right if around.left is SEA else around.left
