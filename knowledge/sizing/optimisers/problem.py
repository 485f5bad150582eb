"""What an optimiser is given: a section, its criteria, what may change, and what steel costs."""

import math
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from facts.numbers import show
from facts.schemas.ship import SPACING_RANGE_MM
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.section.candidates import Profiles, side_by_side
from knowledge.mechanics.section.criteria import LONGITUDINALS, SPACING, Criteria, Link
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.sizing import resizing
from knowledge.sizing.as_one import sized_with
from knowledge.sizing.limits import Limits, limits_in
from knowledge.sizing.prices import BY_AREA, Prices
from knowledge.sizing.resizing import Changes
from knowledge.sizing.spacing import is_spacing_free, present_spacing_mm, spacings_mm

# Our own estimate of what a yard would still build.
WIDEST_SPACING_MM = 1000
# Many unlike bays give many spacings, of which one is tried in each such share.
_SPACING_STEP, _FEW_SPACINGS = 0.025, 30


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
    prices: Prices = BY_AREA
    widest_spacing_mm: float = WIDEST_SPACING_MM
    # No plate of these members is made thicker than this, unless it is so already.
    thickest_mm: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def freedoms(self) -> dict[str, Freedom]:
        return {member: self._freedom(member) for member in self.section.members}

    def _freedom(self, member: str) -> Freedom:
        plates = self.section.members[member]
        plate, steps = plates[0], resizing.thicknesses_for(plates[0])
        if plate.as_drawn:  # A start value or a repair may lie outside what is on offer.
            most_mm = max(self.thickest_mm.get(member, math.inf), plate.thickness_mm)
            steps = sorted(mm for mm in {*steps, plate.thickness_mm} if mm <= most_mm)
        thicknesses = self.limits.thicknesses_mm(member, steps)
        if f"{member}.thickness_mm" in self.pinned or not thicknesses:
            thicknesses = [plate.thickness_mm]
        if not plate.profile:
            return Freedom(thicknesses, (), [])
        profiles = resizing.profiles_for(plate, self.catalogue)
        # A user's rule that chose a profile may have wanted its shape, and not only its weight.
        if f"{member}.profile" in self.pinned or self.limits.on(member, LONGITUDINALS):
            profiles = (plate.profile,)
        elif plate.as_drawn:
            profiles = resizing.lightest_first([*profiles, plate.profile])
        return Freedom(thicknesses, profiles, self._spacings_mm(plates))

    def _spacings_mm(self, plates: list[Plate]) -> list[float]:
        present_mm, drawn = present_spacing_mm(plates), plates[0].as_drawn
        if not is_spacing_free(plates, self.pinned):
            return [present_mm]
        kept, closest_mm = {present_mm}, float(resizing.CLOSEST_USUAL_SPACING_MM)
        if drawn:
            kept.add(drawn.shared.drawn_mm)
            closest_mm = min(closest_mm, *kept)
        usual = [mm for mm in spacings_mm(plates, closest_mm) if mm <= self.widest_spacing_mm]
        spacings = sorted({*kept, *(_well_apart(usual) if drawn else usual)}, reverse=True)
        for member in sized_with(plates, SPACING):
            spacings = self._within_limits(self.section.members[member], spacings)
        return spacings

    def _within_limits(self, plates: list[Plate], usual_mm: list[float]) -> list[float]:
        """If no usual spacing is, then the widest of any that is."""
        if allowed := self.limits.spacings_mm(plates, usual_mm):
            return allowed
        every = spacings_mm(plates, SPACING_RANGE_MM[0])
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
                if is_spacing_free(plates, self.pinned):
                    changes[f"{member}.spacing_mm"] = present_spacing_mm(plates)
        return {name: value for name, value in changes.items() if name not in self.pinned}


# The problem that other layout values give; None if they break a check of the ship.
Relaid = Callable[[Changes], Problem | None]


@dataclass(frozen=True, eq=False)
class Optimum:
    """A design that passes: the layout values that changed, their problem, and its section."""

    layout: Changes
    problem: Problem
    section: Section

    @property
    def cost(self) -> float:
        return self.problem.prices.of(self.section)

    def __str__(self) -> str:
        changed = "".join(f", {name} = {show(value)}" for name, value in self.layout.items())
        return f"{show(self.section.properties.area_m2, 'm²', 5)}{changed}"


def _well_apart(spacings_mm: list[float]) -> list[float]:
    """From the widest."""
    if len(spacings_mm) <= _FEW_SPACINGS:
        return spacings_mm
    kept = spacings_mm[:1]
    for spacing_mm in spacings_mm:
        if spacing_mm <= (1 - _SPACING_STEP) * kept[-1]:
            kept.append(spacing_mm)
    return kept


def distinct(plates: Sequence[Plate]) -> list[int]:
    """The places of the plates to check. Of designed bays that differ only in their place across
    the ship, that is the innermost, as the double bottom's shear falls off toward the sides.

    Given plates may differ in anything, so all are checked.
    """
    if plates[0].as_drawn:
        return list(range(len(plates)))

    def likeness(plate: Plate) -> tuple[object, ...]:
        at_edges = sum(position in (0, plate.width_m) for position in plate.positions_m)
        around = plate.surroundings
        loads = around.role, around.contents, around.is_tight, around.tanks, plate.span_m
        return round(plate.width_m, 6), plate.heights_m, at_edges, plate.steel, *loads

    inwards = sorted(range(len(plates)), key=lambda place: -plates[place].from_m[0])
    return list({likeness(plates[place]): place for place in inwards}.values())
