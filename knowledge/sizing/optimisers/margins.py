"""The checks that join members, each as a margin that is linear about a design.

A margin is capacity over demand, so its check holds from 1 up.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from knowledge.language.verdict import margin
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.section.criteria import PLATING, Criteria, GirderCriterion, MemberCriterion
from knowledge.mechanics.section.model import Section
from knowledge.sizing.as_one import sized_with
from knowledge.sizing.resizing import PLATE_STEP_MM, resized

# Above these margins, a check cannot come to govern within a round.
_NEAR, _NEAR_IF_SLOW, _NEAR_IF_BARRING = 1 / 0.55, 1 / 0.93, 10
# Of a member's joint checks, those are followed that are within this factor of the tightest.
_NEARLY_TIGHTEST = 1.2
_NUDGE = 1e-4


class BendingMargin(NamedTuple):
    """It depends on the section's moments alone: by its area, and the integrals of z and z²."""

    now: float
    slopes: Floats


class PlateMargin(NamedTuple):
    """Its slopes are by a millimetre of each member. `is_of_girder` if longitudinals count too,
    by their area and, with `by_log_spacing`, by how they hold the plate up."""

    now: float
    slopes: Floats
    is_of_girder: bool
    by_log_spacing: Floats | None = None


class Neighbourhood:
    """A section, and that with each member a step thicker.

    How a member's stress answers the others' thickness, as shares of each, changes little from
    round to round. So it is measured here once, and serves the designs and layouts nearby.
    """

    def __init__(self, criteria: Criteria, section: Section) -> None:
        self._criteria, self.section = criteria, section
        self._known: dict[tuple[str, str], Floats] = {}
        self._last_asked: dict[str, tuple[float, float]] = {}

    def note(self, criterion: GirderCriterion, section: Section, now: float) -> None:
        self._last_asked[criterion.name] = now, section.properties.inertia_m4

    def is_far_from(self, criterion: GirderCriterion, section: Section) -> bool:
        """Whether its margin was wide when last asked, even if it fell twice as the inertia did."""
        then, inertia_m4 = self._last_asked.get(criterion.name, (0, 1))
        return then * min(section.properties.inertia_m4 / inertia_m4, 1) ** 2 > _NEAR_IF_SLOW

    def slopes(self, margin_of: Callable[[Section], float]) -> Floats:
        """By a millimetre of each member."""
        now = margin_of(self.section)
        thicker = np.array([margin_of(trial) for trial in self._thicker])
        return np.asarray((thicker - now) / self._steps_mm)

    def elasticities(self, checks: list[tuple[MemberCriterion, str]]) -> list[Floats]:
        """Of some checks, each of one member. All are judged on one trial before the next, since
        only so many sections' flows are remembered."""
        own = {each.name: each for each in reversed(self._criteria.of_members)}
        if new := [(own.get(c.name, c), m) for c, m in checks if (c.name, m) not in self._known]:
            now, *thicker = (
                np.array([_of_member(self._criteria, *check, trial) for check in new])
                for trial in (self.section, *self._thicker)
            )
            with np.errstate(invalid="ignore"):
                shares = (np.array(thicker) - now) / self._steps_mm[:, None] / now
            found = np.nan_to_num(shares.T, posinf=0) * thicknesses_mm(self.section)
            self._known |= {(c.name, m): each for (c, m), each in zip(new, found, strict=True)}
        return [self._known[criterion.name, member] for criterion, member in checks]

    @cached_property
    def _steps_mm(self) -> Floats:
        """A member's mirror image gains a step with it, and has half of the effect."""
        members = self.section.members.values()
        return np.array([PLATE_STEP_MM * len(sized_with(plates, PLATING)) for plates in members])

    @cached_property
    def _thicker(self) -> list[Section]:
        return [
            resized(
                self.section, {f"{member}.thickness_mm": plates[0].thickness_mm + PLATE_STEP_MM}
            )
            for member, plates in self.section.members.items()
        ]


def thicknesses_mm(section: Section) -> Floats:
    return np.array([plates[0].thickness_mm for plates in section.members.values()])


def margins(
    criteria: Criteria, section: Section, nearby: Neighbourhood
) -> Iterator[BendingMargin | PlateMargin]:
    """Of each check that joins members and is near its limit."""
    here = nearby if nearby.section is section else Neighbourhood(criteria, section)
    for each in criteria.of_girder:
        if each.slow and nearby.is_far_from(each, section):
            continue
        verdict = each.verdict(section)
        now = margin(verdict)
        nearby.note(each, section, now)
        if now >= (_NEAR_IF_BARRING if each.barring else _NEAR_IF_SLOW if each.slow else _NEAR):
            continue
        if each.of_bending:
            yield BendingMargin(now, _by_moments(each, section, now))
        elif each.gains:
            by_mm, by_spacing = np.array(list(each.gains(section).values())).T / verdict.required
            yield PlateMargin(now, by_mm, True, by_spacing)
        else:
            yield PlateMargin(now, here.slopes(partial(_of_girder, each)), is_of_girder=True)

    joint = [each for each in criteria.of_members if not (each.local or each.links or each.limits)]
    girder, now_mm = criteria.loads.on(section), thicknesses_mm(section)
    near: dict[tuple[MemberCriterion, str], float] = {}
    for member in section.members:
        found = {(each, member): margin(each.verdict(member, section, girder)) for each in joint}
        widest = min(_NEAR, _NEARLY_TIGHTEST * min(found.values(), default=math.inf))
        near |= {check: now for check, now in found.items() if now < widest}
    for now, shares in zip(near.values(), nearby.elasticities(list(near)), strict=True):
        yield PlateMargin(now, now * shares / now_mm, is_of_girder=False)


def _by_moments(criterion: GirderCriterion, section: Section, now: float) -> Floats:
    """Such a margin is in proportion to the inertia, and some function of the neutral axis."""
    girder, area = criterion.loads.on(section), section.properties.area_m2
    axis = girder.neutral_axis_m
    higher = margin(criterion.judge(section, replace(girder, neutral_axis_m=axis + _NUDGE)))
    of_inertia, of_axis = np.array([axis**2, -2 * axis, 1]), np.array([-axis, 1, 0]) / area
    return np.asarray(now / girder.inertia_m4 * of_inertia + (higher - now) / _NUDGE * of_axis)


def _of_member(
    criteria: Criteria, criterion: MemberCriterion, member: str, trial: Section
) -> float:
    return margin(criterion.verdict(member, trial, criteria.loads.on(trial)))


def _of_girder(criterion: GirderCriterion, trial: Section) -> float:
    return min(margin(criterion.verdict(trial)), 1e9)
