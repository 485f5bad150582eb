"""What an optimiser is given: a section, its criteria, what may change, and what steel costs."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from facts.schemas.ship import SPACING_RANGE_MM
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.section.candidates import Profiles, side_by_side
from knowledge.mechanics.section.criteria import LONGITUDINALS, Criteria, Link
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.sizing import resizing
from knowledge.sizing.limits import Limits, limits_in
from knowledge.sizing.resizing import Changes, present_spacing_mm

STEEL_T_M3 = 7.85
# Our own estimate of what a yard would still build.
WIDEST_SPACING_MM = 1000


@dataclass(frozen=True)
class Prices:
    """Of a square metre of section in each steel, and of one longitudinal. By default, the area."""

    of_area: Mapping[str, float] | None = None
    of_longitudinal: float = 0.0

    def of_m2(self, plate: Plate) -> float:
        return self.of_area[plate.steel.name] if self.of_area else 1.0

    def of_plates(self, plates: Sequence[Plate], section: Section) -> float:
        steel = sum(self.of_m2(plate) * section.moments_of(plate).area for plate in plates)
        return steel + self.of_welding(plates, section)

    def of_welding(self, plates: Iterable[Plate], section: Section) -> float:
        if not self.of_longitudinal:
            return 0.0
        count = sum(plate.longitudinal_count for plate in plates)
        return self.of_longitudinal * (1 + section.symmetric) * count

    def of(self, section: Section) -> float:
        return self.of_plates(section.plates, section)


@dataclass(frozen=True)
class Freedom:
    """What one member may be, each from the lightest. A pin leaves one choice, and limits fewer."""

    thicknesses_mm: list[float]
    profiles: tuple[Profile, ...]
    spacings_mm: list[float]

    @cached_property
    def thickness_array_mm(self) -> Floats:
        return np.array(self.thicknesses_mm)

    @cached_property
    def side_by_side(self) -> Profiles:
        return side_by_side(self.profiles)

    @property
    def is_fixed(self) -> bool:
        return max(map(len, (self.thicknesses_mm, self.profiles, self.spacings_mm))) == 1


@dataclass(frozen=True, eq=False)
class Problem:
    section: Section
    criteria: Criteria
    pinned: Container[str]
    catalogue: str
    prices: Prices = Prices()
    widest_spacing_mm: float = WIDEST_SPACING_MM

    @cached_property
    def freedoms(self) -> dict[str, Freedom]:
        return {member: self._freedom(member) for member in self.section.members}

    def _freedom(self, member: str) -> Freedom:
        plates = self.section.members[member]
        plate, steps = plates[0], resizing.thinner_mm(float("inf"))
        thicknesses = self.limits.thicknesses_mm(member, steps)
        if f"{member}.thickness_mm" in self.pinned or not thicknesses:
            thicknesses = [plate.thickness_mm]
        if not plate.profile:
            return Freedom(thicknesses, (), [])
        profiles = resizing.profiles_for(member, self.catalogue)
        # A user's rule that chose a profile may have wanted its shape, and not only its weight.
        if f"{member}.profile" in self.pinned or self.limits.on(member, LONGITUDINALS):
            profiles = (plate.profile,)
        spacings = [present_spacing_mm(plates)]
        if all(
            f"{member}.{name}" not in self.pinned for name in ("spacing_mm", "longitudinal_count")
        ):
            usual = resizing.spacings_mm(plates, resizing.CLOSEST_USUAL_SPACING_MM)
            spacings = sorted(
                {*spacings, *(s for s in usual if s <= self.widest_spacing_mm)}, reverse=True
            )
            spacings = self._within_limits(plates, spacings)
        return Freedom(thicknesses, profiles, spacings)

    def _within_limits(self, plates: list[Plate], usual_mm: list[float]) -> list[float]:
        """If no usual spacing is, then the widest of any that is."""
        if allowed := self.limits.spacings_mm(plates, usual_mm):
            return allowed
        every = resizing.spacings_mm(plates, SPACING_RANGE_MM[0])
        return self.limits.spacings_mm(plates, every)[:1] or usual_mm

    @cached_property
    def limits(self) -> Limits:
        return limits_in(self.criteria.of_members)

    @cached_property
    def without_barring(self) -> "Problem":
        if not any(each.barring for each in self.criteria.of_girder):
            return self
        return replace(self, criteria=self.criteria.without_barring())

    @property
    def links(self) -> list[Link]:
        return self.criteria.links

    def leader_of(self, member: str) -> str | None:
        """The other member on whose spacing this one's checks depend."""
        leaders = (each.follows for each in self.criteria.of_members if each.concerns(member))
        return next((leader for leader in leaders if leader not in ("", member)), None)

    def cheapest(self, sections: Iterable[Section | None]) -> Section | None:
        """Of those that are there; of equals, the first."""
        return min(filter(None, sections), key=self.prices.of, default=None)

    def changes_to(self, section: Section) -> Changes:
        """Every scantling of a section that is not pinned, by name."""
        changes: Changes = {}
        for member, plates in section.members.items():
            changes[f"{member}.thickness_mm"] = plates[0].thickness_mm
            if plates[0].profile:
                changes[f"{member}.profile"] = plates[0].profile.name
                if f"{member}.longitudinal_count" not in self.pinned:
                    changes[f"{member}.spacing_mm"] = present_spacing_mm(plates)
        return {name: value for name, value in changes.items() if name not in self.pinned}


def distinct(plates: Sequence[Plate]) -> list[int]:
    """The places of the bays to check. Of those that differ only in their place across the ship,
    that is the innermost, as the double bottom's shear falls off toward the sides."""

    def likeness(plate: Plate) -> tuple[object, ...]:
        at_edges = sum(position in (0, plate.width_m) for position in plate.positions_m)
        return round(plate.width_m, 6), plate.heights_m, at_edges

    inwards = sorted(range(len(plates)), key=lambda place: -plates[place].from_m[0])
    return list({likeness(plates[place]): place for place in inwards}.values())
