"""What an optimiser is given: a section, its criteria, what may change, and what steel costs."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from knowledge.mechanics.section.criteria import Criteria, Link, MemberCriterion
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.sizing import resizing
from knowledge.sizing.resizing import Changes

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

    def of_plates(self, plates: Iterable[Plate], section: Section) -> float:
        return sum(
            self.of_m2(plate) * section.moments_of(plate).area
            + self.of_longitudinal * (1 + section.symmetric) * len(plate.stiffeners)
            for plate in plates
        )

    def of(self, section: Section) -> float:
        return self.of_plates(section.plates, section)


@dataclass(frozen=True)
class Freedom:
    """What one member may be, each from the lightest. A pin leaves one choice."""

    thicknesses_mm: list[float]
    profiles: list[Profile]
    spacings_mm: list[float]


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
        plate, thicknesses = plates[0], resizing.thinner_mm(float("inf"))
        if f"{member}.thickness_mm" in self.pinned:
            thicknesses = [plate.thickness_mm]
        if not plate.profile:
            return Freedom(thicknesses, [], [])
        profiles = list(resizing.profiles_for(member, self.catalogue))
        if f"{member}.profile" in self.pinned:
            profiles = [plate.profile]
        spacings = [spacing_mm(plates)]
        if all(
            f"{member}.{name}" not in self.pinned for name in ("spacing_mm", "longitudinal_count")
        ):
            usual = resizing.spacings_mm(plates, resizing.CLOSEST_USUAL_SPACING_MM)
            spacings = sorted(
                {*spacings, *(s for s in usual if s <= self.widest_spacing_mm)}, reverse=True
            )
        return Freedom(thicknesses, profiles, spacings)

    @property
    def links(self) -> list[Link]:
        return [link for criterion in self.criteria.of_members for link in criterion.links]

    def cheapest(self, sections: Iterable[Section | None]) -> Section | None:
        """Of those that are there; of equals, the first."""
        return min(filter(None, sections), key=self.prices.of, default=None)

    def local_criteria(self, member: str, *, of_longitudinals: bool) -> list[MemberCriterion]:
        return [
            each
            for each in self.criteria.of_members
            if each.local and each.of_longitudinals == of_longitudinals and each.concerns(member)
        ]

    def changes_to(self, section: Section) -> Changes:
        """Every scantling of a section that is not pinned, by name."""
        changes: Changes = {}
        for member, plates in section.members.items():
            changes[f"{member}.thickness_mm"] = plates[0].thickness_mm
            if plates[0].profile:
                changes[f"{member}.profile"] = plates[0].profile.name
                if f"{member}.longitudinal_count" not in self.pinned:
                    changes[f"{member}.spacing_mm"] = spacing_mm(plates)
        return {name: value for name, value in changes.items() if name not in self.pinned}


def spacing_mm(plates: list[Plate]) -> float:
    """The spacing, in whole millimetres, that gives these plates their longitudinals."""
    return resizing.even_spacing_mm(plates, 1e3 * max(plate.spacing_m for plate in plates) + 1e-3)


def distinct(plates: Iterable[Plate]) -> list[Plate]:
    """Of bays that differ only in their place across the ship, the innermost; the widest first.

    That one governs, as the double bottom's shear falls off toward the sides."""
    inwards = sorted(plates, key=lambda plate: -plate.from_m[0])
    alike = {(round(p.width_m, 6), p.heights_m, len(p.positions_m)): p for p in inwards}
    return sorted(alike.values(), key=lambda plate: -plate.spacing_m)


def passes(
    criteria: list[MemberCriterion],
    plates: Iterable[Plate],
    section: Section,
    girder: HullGirder,
    thickness_mm: float,
    profile: Profile | None = None,
) -> bool:
    """Whether a member's plates pass at another size. A criterion that fails moves up front."""
    for plate in plates:
        trial = replace(plate, thickness_mm=thickness_mm, profile=profile or plate.profile)
        for place, criterion in enumerate(criteria):
            if not all(verdict.ok for verdict in criterion.verdicts([trial], section, girder)):
                criteria.insert(0, criteria.pop(place))
                return False
    return True
