"""Changing the scantlings of a section, and searching the steps that a yard can build."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import compress
from typing import Any

import numpy as np

from facts.schemas.ship import SPACING_RANGE_MM, THICKNESS_RANGE_MM
from knowledge.language.verdict import Verdict, margin
from knowledge.mechanics.section.bulb_flats import is_small_bulb, small_bulb_flats
from knowledge.mechanics.section.candidates import Profiles, side_by_side
from knowledge.mechanics.section.catalogue import choices, profile_named
from knowledge.mechanics.section.criteria import GirderCriterion, Link, MemberCriterion
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.sizing.size_table import SizeTable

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
    changed = {name.rpartition(".")[0] for name in changes}
    plates = (_resized(p, changes) if p.name in changed else p for p in section.plates)
    return section.with_plates(plates)


def _resized(plate: Plate, changes: Mapping[str, Any]) -> Plate:
    profile = changes.get(f"{plate.name}.profile")
    spacing_mm = changes.get(f"{plate.name}.spacing_mm")
    return plate.resized(
        changes.get(f"{plate.name}.thickness_mm"),
        profile_named(profile) if profile else None,
        positions_m(plate, spacing_mm) if spacing_mm else None,
    )


@lru_cache(maxsize=1024)
def positions_m(plate: Plate, spacing_mm: float) -> tuple[float, ...]:
    """Longitudinals spread evenly, no further apart than the spacing. Any at an edge stay."""
    panels = _panel_count(plate, spacing_mm)
    inner = (plate.width_m * place / panels for place in range(1, panels))
    edges = (position for position in plate.positions_m if position in (0, plate.width_m))
    return tuple(sorted((*inner, *edges)))


def respaced(plates: Iterable[Plate], spacing_mm: float) -> list[Plate]:
    return [plate.resized(positions_m=positions_m(plate, spacing_mm)) for plate in plates]


def _panel_count(plate: Plate, spacing_mm: float) -> int:
    return math.ceil(1e3 * plate.width_m / spacing_mm - 1e-9)


def longitudinal_count(plates: Iterable[Plate], spacing_mm: float) -> int:
    return sum(len(positions_m(plate, spacing_mm)) for plate in plates)


def even_spacing_mm(plates: Iterable[Plate], spacing_mm: float) -> float:
    """The widest panel that results from a greatest spacing, in whole millimetres."""
    widest = max(1e3 * plate.width_m / _panel_count(plate, spacing_mm) for plate in plates)
    return float(max(min(math.ceil(widest - 1e-6), spacing_mm), SPACING_RANGE_MM[0]))


def spacings_mm(plates: Sequence[Plate], closest_mm: float) -> list[float]:
    """Each spacing that gives a member another number of longitudinals, widest first."""
    spacings = [even_spacing_mm(plates, SPACING_RANGE_MM[1])]
    while closest_mm <= (closer := even_spacing_mm(plates, spacings[-1] - 1)) < spacings[-1]:
        spacings.append(closer)
    return spacings


def present_spacing_mm(plates: Sequence[Plate]) -> float:
    """The spacing, in whole millimetres, that gives these plates their longitudinals."""
    return even_spacing_mm(plates, 1e3 * max(plate.spacing_m for plate in plates) + 1e-3)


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


def profiles_for(member: str, catalogue: str) -> tuple[Profile, ...]:
    """As in Ohtsubo and Kitamura's paper, the deck has large flat bars of its own."""
    return choices("deck" if member == "deck" and catalogue in ("all", "paper") else catalogue)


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
    present = section.members[member][0].profile
    heavier = heavier_than(present, member, catalogue) if present else []
    return [{f"{member}.profile": profile.name} for profile in heavier]


def heavier_than(present: Profile, member: str, catalogue: str) -> list[Profile]:
    """A bulb below the catalogues' sizes first grows within its own series."""
    profiles = profiles_for(member, catalogue)
    if is_small_bulb(present) and catalogue in ("all", "bulb"):
        profiles = (*small_bulb_flats(), *choices(catalogue))
    heavier = (profile for profile in profiles if profile.area_cm2 > present.area_cm2)
    return sorted(heavier, key=lambda profile: profile.area_cm2)


def closing_up(section: Section, member: str, closest_mm: float) -> list[Changes]:
    """Each closer spacing of a member's longitudinals, widest first."""
    plates = section.members[member]
    present_mm = 1e3 * max(plate.spacing_m for plate in plates)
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
