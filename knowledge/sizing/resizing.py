"""Changing the scantlings of a section, and searching the steps that a yard can build."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import compress
from typing import Any

import numpy as np

from facts.schemas.ship import THICKNESS_RANGE_MM
from knowledge.language.verdict import Verdict, margin
from knowledge.mechanics.section.bulb_flats import is_small_bulb, small_bulb_flats
from knowledge.mechanics.section.candidates import Profiles, side_by_side
from knowledge.mechanics.section.catalogue import choices, deck_flats, profile_named
from knowledge.mechanics.section.criteria import GirderCriterion, Link, MemberCriterion
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.sizing.as_one import as_one, is_drawn
from knowledge.sizing.size_table import SizeTable
from knowledge.sizing.spacing import at_spacing, present_spacing_mm, spacings_mm

PLATE_STEP_MM = 0.5
# Our own estimates of what a yard would still build.
THINNEST_PLATE_MM = 6.0
CLOSEST_USUAL_SPACING_MM = 600
CLOSEST_SPACING_MM = 450

Changes = dict[str, Any]


def by_member(values: Mapping[str, float]) -> dict[str, float]:
    """Values of one quantity, such as `deck.thickness_mm`, by their member alone."""
    return {name.rpartition(".")[0]: value for name, value in values.items()}


def resized(section: Section, changes: Mapping[str, Any]) -> Section:
    """The section with new scantlings, named as in a case: `deck.thickness_mm` and so on."""
    changes = as_one(section, changes)
    changed = {name.rpartition(".")[0] for name in changes}
    plates = (_resized(p, changes) if p.name in changed else p for p in section.plates)
    return section.with_plates(plates)


def _resized(plate: Plate, changes: Mapping[str, Any]) -> Plate:
    size_of, name = changes.get, plate.name
    return sized(
        plate,
        size_of(f"{name}.thickness_mm"),
        size_of(f"{name}.spacing_mm"),
        size_of(f"{name}.profile"),
    )


def sized(
    plate: Plate, thickness_mm: float | None, spacing_mm: float | None, profile: str | None
) -> Plate:
    """What is None stays as it is."""
    spaced = at_spacing(plate, spacing_mm) if spacing_mm else plate
    return spaced.resized(thickness_mm, profile_named(profile) if profile else None)


def step_above_mm(thickness_mm: float) -> float:
    """The thinnest step of plate that is at least as thick."""
    return math.ceil(thickness_mm / PLATE_STEP_MM - 1e-9) * PLATE_STEP_MM


def step_below_mm(thickness_mm: float) -> float:
    return -step_above_mm(-thickness_mm)


def thicker_mm(thickness_mm: float) -> list[float]:
    """The plate thicknesses above one, in steps."""
    first, last = int(thickness_mm / PLATE_STEP_MM) + 1, int(THICKNESS_RANGE_MM[1] / PLATE_STEP_MM)
    return [step * PLATE_STEP_MM for step in range(first, last + 1)]


_STEPS_MM = thicker_mm(THINNEST_PLATE_MM - PLATE_STEP_MM)


def thinner_mm(thickness_mm: float) -> list[float]:
    """The plate thicknesses below one, in steps, thinnest first."""
    return _STEPS_MM[: bisect_left(_STEPS_MM, thickness_mm)]


def thicknesses_for(plate: Plate) -> list[float]:
    """All that an optimiser may give it, thinnest first.

    A drawn thickness is one of them, and widens their range. None is under twice a given deduction
    for corrosion, which a drawing may not be either.
    """
    if not (drawn := plate.as_drawn):
        return _STEPS_MM
    least_mm = min(THINNEST_PLATE_MM + plate.extra_mm, drawn.thickness_mm)
    least_mm = max(least_mm, 2 * (plate.corrosion_mm or 0))
    last = int(max(THICKNESS_RANGE_MM[1], drawn.thickness_mm) / PLATE_STEP_MM)
    steps = (step * PLATE_STEP_MM for step in range(last + 1))
    return sorted(mm for mm in {*steps, drawn.thickness_mm} if mm >= least_mm)


def profiles_for(plate: Plate, catalogue: str) -> tuple[Profile, ...]:
    """Lightest first. As in Ohtsubo and Kitamura's paper, a deck has large flat bars of its own."""
    if plate.as_drawn and plate.as_drawn.profile:
        return _beside(plate.as_drawn.profile, catalogue)
    has_flats = plate.takes_deck_flats and catalogue in ("all", "paper")
    return choices("deck" if has_flats else catalogue)


@lru_cache(maxsize=256)
def _beside(drawn: Profile, catalogue: str) -> tuple[Profile, ...]:
    """Where any catalogue will do, so will the drawn profile, and for a flat bar the large ones."""
    more = [*small_bulb_flats()] if is_small_bulb(drawn) and catalogue in ("all", "bulb") else []
    if catalogue == "all":
        more += [drawn, *(deck_flats() if drawn.is_flat else ())]
    return lightest_first([*choices(catalogue), *more])


def lightest_first(profiles: Iterable[Profile]) -> tuple[Profile, ...]:
    return tuple(sorted(dict.fromkeys(profiles), key=lambda profile: profile.area_cm2))


def added_steel_cm2(section: Section, changes: Mapping[str, Any]) -> float:
    return 1e4 * (resized(section, changes).properties.area_m2 - section.properties.area_m2)


def first_that(
    holds: Callable[[Section], bool], section: Section, candidates: Iterable[Changes]
) -> Changes | None:
    return next((each for each in candidates if holds(resized(section, each))), None)


def lowest_rung(
    holds: Callable[[Section], bool], section: Section, ladder: Sequence[Changes]
) -> Changes | None:
    """Like `first_that`, by bisection, for candidates of which each is stronger than the last."""
    rung = bisect_left(ladder, True, key=lambda each: holds(resized(section, each)))
    return ladder[rung] if rung < len(ladder) else None


def lowest_rung_for_girder(
    criterion: GirderCriterion, section: Section, ladder: Sequence[Changes]
) -> Changes | None:
    if criterion.slow:
        return aimed_rung(criterion.verdict, section, ladder)
    return lowest_rung(criterion.holds, section, ladder)


def aimed_rung(
    verdict_on: Callable[[Section], Verdict | None], section: Section, ladder: Sequence[Changes]
) -> Changes | None:
    """Like `lowest_rung` in fewer trials, by aiming at where a check's margin would reach 1."""
    failing, passing, rung = -1, len(ladder), 0
    before, was = -1, margin(verdict_on(section))
    while passing - failing > 1:
        verdict = verdict_on(resized(section, ladder[rung]))
        failing, passing = (failing, rung) if not verdict or verdict.ok else (rung, passing)
        now = margin(verdict)
        slope, aim = (now - was) / (rung - before), (failing + passing + 1) // 2
        if 0 < slope < math.inf:
            aim = math.ceil(rung + (1 - now) / slope)
        before, was, rung = rung, now, min(max(aim, failing + 1), passing - 1)
    return ladder[passing] if passing < len(ladder) else None


def thickening(section: Section, members: Sequence[str]) -> list[Changes]:
    """A ladder on which the members all gain one step at a time."""
    steps = (thicker_mm(section.thickness_mm(member)) for member in members)
    names = [f"{member}.thickness_mm" for member in members]
    return [dict(zip(names, rung, strict=True)) for rung in zip(*steps, strict=False)]


def kept_up(section: Section, changes: Changes, links: Sequence[Link]) -> Changes:
    """New thicknesses, with those of the strakes that have to follow them."""
    now = by_member(changes)
    leaders = list(now)
    for leader in leaders:
        for link in (link for link in links if link.other == leader):
            needed_mm = link.share * now[leader] + link.plus_mm
            if now.get(link.member, section.thickness_mm(link.member)) < needed_mm:
                now[link.member] = step_above_mm(needed_mm)
                leaders.append(link.member)
    return {f"{member}.thickness_mm": thickness for member, thickness in now.items()}


def enlarging(section: Section, member: str, catalogue: str) -> list[Changes]:
    """Each heavier profile for a member's longitudinals, lightest first."""
    heavier = heavier_profiles(section.members[member][0], catalogue)
    return [{f"{member}.profile": profile.name} for profile in heavier]


def heavier_profiles(plate: Plate, catalogue: str) -> tuple[Profile, ...]:
    """A bulb below the catalogues' sizes first grows within its own series."""
    if not (present := plate.profile):
        return ()
    profiles = profiles_for(plate, catalogue)
    if is_small_bulb(present) and catalogue in ("all", "bulb"):
        profiles = (*small_bulb_flats(), *choices(catalogue))
    return lightest_first(profile for profile in profiles if profile.area_cm2 > present.area_cm2)


def closing_up(section: Section, member: str, closest_mm: float) -> list[Changes]:
    """Each closer spacing of a member's longitudinals, widest first."""
    plates = section.members[member]
    present_mm = 1e3 * max(plate.spacing_m for plate in plates)
    if is_drawn(section):  # A panel that cannot be respaced may be the widest.
        present_mm = present_spacing_mm(plates)
    closer = (spacing for spacing in spacings_mm(plates, closest_mm) if spacing < present_mm - 1e-6)
    return [{f"{member}.spacing_mm": spacing} for spacing in closer if plates[0].profile]


def not_ruled_out(
    criteria: Iterable[MemberCriterion],
    member: str,
    section: Section,
    girder: HullGirder,
    candidates: list[Changes],
) -> list[Changes]:
    """Those of a member's other profiles that pass the criteria which can judge all at once."""
    plates = [plate for plate in section.members[member] if plate.longitudinal_count]
    if not plates or not candidates:
        return candidates
    profiles = _named(tuple(each[f"{member}.profile"] for each in candidates))
    table = SizeTable(criteria, [plates], section, girder)
    passing = table.stiffening(np.full((1, 1, 1), plates[0].thickness_mm), profiles)
    return list(compress(candidates, passing.flat))


@lru_cache(maxsize=64)
def _named(names: tuple[str, ...]) -> Profiles:
    return side_by_side(tuple(map(profile_named, names)))
