"""The ways to stiffen a member under a given hull girder stress, each with the plate it needs."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Flags
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.sizing import resizing
from knowledge.sizing.optimisers.problem import Problem, distinct
from knowledge.sizing.size_table import SizeTable
from knowledge.sizing.spacing import present_spacing_mm, respaced

# A longitudinal deeper than this share of its plate's width is not proposed as ballast for the
# hull girder, nor one that is so much deeper than drawn; our own estimates.
_DEEPEST_SHARE, _DEEPER_THAN_DRAWN = 0.5, 2
# Of the plate's thickness, what such longitudinals may leave.
_RELIEVED = 0.8


class Option(NamedTuple):
    """A member's plates with one spacing and profile, and the least thickness that then passes.

    That holds while the member that it follows, if any, is spaced at `beside_mm`.
    """

    plates: list[Plate]
    spacing_mm: float | None
    profile: Profile | None
    least_mm: float
    beside_mm: float | None = None


def options_near(
    problem: Problem, section: Section, span: int, girder: HullGirder | None = None
) -> dict[str, list[Option]]:
    """Each member's, within `span` places of its spacing. The stress is that of `girder`, or else
    the section's own."""
    girder, options = girder or problem.criteria.loads.on(section), dict[str, list[Option]]()
    spacings = {
        member: _spacings_near(problem, member, section, span) for member in section.members
    }
    for member, plates in section.members.items():
        # Where its checks depend on another member's spacing, it has options for each.
        leader, options[member] = problem.leader_of(member), []
        led: Sequence[float | None] = (spacings[leader] if leader else []) or [None]
        for led_mm in led:
            beside = (
                resizing.resized(section, {f"{leader}.spacing_mm": led_mm}) if led_mm else section
            )
            found = list(_options_of(problem, member, beside, girder, spacings[member]))
            options[member] += [o._replace(beside_mm=led_mm) for o in found or [as_it_is(plates)]]
    return options


def _spacings_near(problem: Problem, member: str, section: Section, span: int) -> list[float]:
    if not (spacings := problem.freedoms[member].spacings_mm):
        return []
    now = present_spacing_mm(section.members[member])
    place = min(range(len(spacings)), key=lambda place: abs(spacings[place] - now))
    return spacings[max(place - span, 0) : place + span + 1]


def as_it_is(plates: list[Plate]) -> Option:
    return Option(plates, present_spacing_mm(plates), plates[0].profile, plates[0].thickness_mm)


def _options_of(
    problem: Problem, member: str, section: Section, girder: HullGirder, spacings_mm: list[float]
) -> Iterator[Option]:
    freedom, present = problem.freedoms[member], section.members[member]
    steps, now_mm, profiles = freedom.thicknesses_mm, present[0].thickness_mm, freedom.profiles
    spaced = [respaced(present, spacing) for spacing in spacings_mm] or [present]
    tried = distinct(present)
    table = SizeTable(
        problem.criteria.of_members, [[each[n] for n in tried] for each in spaced], section, girder
    )
    firsts = {}
    for place, passing in enumerate(table.plating(freedom.thickness_array_mm)):
        confirmed = (n for n in np.flatnonzero(passing) if table.confirms(place, steps[n]))
        if (first := next(confirmed, None)) is not None:
            firsts[place] = int(first)
    if not spacings_mm:
        yield from (Option(present, None, None, steps[first]) for first in firsts.values())
        return

    # A thicker plate may allow a lighter profile. Where the hull girder wants steel, it may be
    # better served by heavier ones, under a plate that they relieve or that is at its ceiling.
    least_mm = np.array([steps[firsts.get(place, 0)] for place in range(len(spaced))])[:, None]
    thicknesses_mm = np.minimum(least_mm + resizing.PLATE_STEP_MM * np.arange(3), steps[-1])
    is_capped = now_mm >= (problem.limits.thickest_mm(member) or math.inf) - 1
    # A pin is a ceiling too, as is the thickest that a given plate may be made.
    is_capped |= now_mm >= steps[-1] - 1 and len(profiles) > 1
    if is_thickened := is_capped or any(now_mm > steps[first] + 1 for first in firsts.values()):
        at_present = np.maximum(thicknesses_mm[:, -1:], now_mm)
        relieved = np.maximum(least_mm, _RELIEVED * now_mm)
        thicknesses_mm = np.hstack([thicknesses_mm, at_present, relieved])
    fitting = table.stiffening(thicknesses_mm[..., None], freedom.side_by_side)

    for place in firsts:
        rising = thicknesses_mm[place].tolist()
        relieved_mm = rising.pop() if is_thickened else 0
        plates, spacing = spaced[place], spacings_mm[place]
        found: list[int] = []
        for thickness, fits in zip(rising, fitting[place], strict=False):
            lighter = np.flatnonzero(fits[: found[-1] if found else None]).tolist()
            lightest = (n for n in lighter if table.confirms(place, thickness, profiles[n]))
            if (index := next(lightest, None)) is not None:
                found.append(index)
                yield Option(plates, spacing, profiles[index], thickness)
        is_spaced_as_now = len(plates[0].positions_m) == len(present[0].positions_m)
        if found and (is_capped or (is_spaced_as_now and now_mm > rising[0] + 1)):
            for profile in _heavier(profiles, fitting[place, -1], found[0], plates):
                if table.confirms(place, relieved_mm, profile):
                    yield Option(plates, spacing, profile, rising[0])


def _heavier(
    profiles: Sequence[Profile], fitting: Flags, than: int, plates: list[Plate]
) -> Iterator[Profile]:
    """Each about 10% heavier than the last; flat bars, of which there are few, 4%."""
    deepest_mm = 1e3 * _DEEPEST_SHARE * max(plate.width_m for plate in plates)
    if (drawn := plates[0].as_drawn) and drawn.profile:
        deepest_mm = min(deepest_mm, _DEEPER_THAN_DRAWN * drawn.profile.height_mm)
    last_cm2 = profiles[than].area_cm2
    for profile in (profiles[index] for index in np.flatnonzero(fitting).tolist()):
        if profile.area_cm2 >= 1.04 * last_cm2 and profile.height_mm <= deepest_mm:
            yield profile
            last_cm2 = profile.area_cm2 * (1 if profile.is_flat else 1.06)
