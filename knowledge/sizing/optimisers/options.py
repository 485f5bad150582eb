"""The ways to stiffen a member under a given hull girder stress, each with the plate it needs."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.sizing import resizing
from knowledge.sizing.optimisers.problem import Problem, distinct, passes

# A longitudinal deeper than this share of its plate's width is not proposed as ballast for the
# hull girder; our own estimate.
_DEEPEST_SHARE = 0.5


class Option(NamedTuple):
    """A member's plates with one spacing and profile, and the least thickness that then passes."""

    plates: list[Plate]
    spacing_mm: float | None
    profile: Profile | None
    least_mm: float


def options_for(
    problem: Problem, member: str, section: Section, girder: HullGirder, spacings_mm: list[float]
) -> Iterator[Option]:
    freedom, present = problem.freedoms[member], section.members[member]
    plating = problem.local_criteria(member, of_longitudinals=False)
    stiffening = problem.local_criteria(member, of_longitudinals=True)
    now_mm, steps = present[0].thickness_mm, freedom.thicknesses_mm
    for spacing in spacings_mm or [0]:
        plates = present
        if spacing:
            plates = [replace(p, positions_m=resizing.positions_m(p, spacing)) for p in present]
        tried = distinct(plates)
        first = bisect_left(steps, True, key=partial(passes, plating, tried, section, girder))
        if first == len(steps):
            continue
        if not spacing:
            yield Option(plates, None, None, steps[first])
            continue
        fits = partial(passes, stiffening, tried, section, girder)
        lighter, found = _worth_trying(freedom.profiles, present, spacing), None
        # A thicker plate may allow a lighter profile.
        thicknesses = {steps[first], *steps[first + 2 : first + 3], max(now_mm, steps[first])}
        for thickness in sorted(thicknesses):
            if lightest := next((each for each in lighter if fits(thickness, each)), None):
                yield Option(plates, spacing, lightest, thickness)
                found = found or lightest
                near = 0.85 * lightest.area_cm2
                lighter = [p for p in lighter if near < p.area_cm2 < lightest.area_cm2]
        is_spaced_as_now = len(plates[0].positions_m) == len(present[0].positions_m)
        if found and is_spaced_as_now and now_mm > steps[first] + 1:
            # The hull girder wants steel here, and may be better served by longitudinals.
            for heavier in _heavier(freedom.profiles, found, plates):
                if fits(max(0.8 * now_mm, steps[first]), heavier):
                    yield Option(plates, spacing, heavier, steps[first])


def _worth_trying(
    profiles: list[Profile], present: list[Plate], spacing_mm: float
) -> list[Profile]:
    """A profile of under half the area that the member has for each metre will not do."""
    plate = present[0]
    light = 0.5e-3 * spacing_mm / plate.spacing_m * plate.profile.area_cm2 if plate.profile else 0
    return [each for each in profiles if each.area_cm2 >= min(light, 20)] or profiles


def _heavier(profiles: list[Profile], than: Profile, plates: list[Plate]) -> Iterator[Profile]:
    """Each about 10% heavier than the last; flat bars, of which there are few, 4%."""
    deepest_mm = 1e3 * _DEEPEST_SHARE * max(plate.width_m for plate in plates)
    last_cm2 = than.area_cm2
    for profile in profiles:
        if profile.area_cm2 >= 1.04 * last_cm2 and profile.height_mm <= deepest_mm:
            yield profile
            last_cm2 = profile.area_cm2 * (1 if profile.shape == "flat" else 1.06)
