"""One round of the descent, as a linear programme in whole numbers.

Checks of one member are met exactly, by choosing among options that pass them. Checks that join
members, such as the moduli or shear flow, are linearised about the last design.
"""

from collections.abc import Callable, Mapping
from itertools import compress
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.search.linear import Programme, Solution, Solver, SolverError
from knowledge.mechanics.search.whole_numbers import least_whole
from knowledge.mechanics.section.criteria import PLATING, SPACING
from knowledge.mechanics.section.model import Section
from knowledge.sizing.as_one import sized_with
from knowledge.sizing.optimisers.margins import (
    BendingMargin,
    Neighbourhood,
    PlateMargin,
    margins,
    thicknesses_mm,
)
from knowledge.sizing.optimisers.options import Option, as_it_is
from knowledge.sizing.optimisers.problem import Problem
from knowledge.sizing.resizing import PLATE_STEP_MM, Changes, resized
from knowledge.sizing.spacing import present_spacing_mm

_PRICE_OF_A_SHORTFALL = 2000
# The last bits of a margin differ between processors, and would steer the solver among ties.
_DECIMALS = 8
# Puts a link between two plates on the scale of the margins.
_STEP_MARGIN = 0.03


class Estimate(NamedTuple):
    """A design that a round points to, and what the round expects one like it to cost."""

    section: Section
    cost: float


class _Member(NamedTuple):
    """The variable for its steps of plate, and for each option one that is 1 if that is taken."""

    steps: int
    picks: range
    options: list[Option]


class Round:
    """The programme about one design. Its costs are in per cent of that design's.

    Each member takes one of its `options`, and its plate may move by a share `reach`.
    """

    def __init__(
        self,
        problem: Problem,
        section: Section,
        options: Mapping[str, list[Option]],
        nearby: Neighbourhood,
        reach: float,
    ) -> None:
        self._problem, self._section = problem, section
        self._scale = 100 / problem.prices.of(section)
        self._programme, self._members = Programme(), dict[str, _Member]()
        # For each variable: the area and its moments that one of it adds, its member, and the
        # factor by which it changes that member's spacing.
        self._moments: list[tuple[float, float, float]] = []
        self._owners: list[int] = []
        self._respacings: list[float] = []
        for member, offered in options.items():
            self._add(member, offered, reach)
        self._require_links()
        self._require_following()
        self._require_sized_as_one()
        self._require_margins(nearby)

    def relaxed(self) -> Estimate:
        """Plates may fall between their steps and options may mix, which is quick to solve."""
        try:
            return self._estimate(Solver(self._programme).least())
        except SolverError:
            return self._estimate(None)

    def in_steps(self, gap: float, most_solves: int) -> Estimate:
        try:
            return self._estimate(least_whole(self._programme, gap, most_solves))
        except SolverError:
            return self._estimate(None)

    def _estimate(self, solution: Solution | None) -> Estimate:
        """With no solution, the design that the round started from."""
        if solution is None:
            return Estimate(self._section, 100 / self._scale)
        changes: Changes = {}
        for member, (steps, picks, options) in self._members.items():
            option = options[int(np.argmax(solution.values[picks.start : picks.stop]))]
            thickness_mm = round(float(solution.values[steps]), 4) * PLATE_STEP_MM
            changes[f"{member}.thickness_mm"] = round(thickness_mm, 4)
            if option.profile:
                changes[f"{member}.profile"] = option.profile.name
                changes[f"{member}.spacing_mm"] = option.spacing_mm
        free = {name: new for name, new in changes.items() if name not in self._problem.pinned}
        return Estimate(resized(self._section, free), solution.cost / self._scale)

    def _add(self, member: str, options: list[Option], reach: float) -> None:
        """Just one option is taken, and the plate is as thick as that one needs."""
        plates, prices = self._section.members[member], self._problem.prices
        allowed_mm, now_mm = self._problem.freedoms[member].thicknesses_mm, plates[0].thickness_mm
        least_mm = min(option.least_mm for option in options)
        low_mm = max(allowed_mm[0], min(now_mm * (1 - reach), now_mm - PLATE_STEP_MM))
        high_mm = min(allowed_mm[-1], max(now_mm * (1 + reach), least_mm) + 2 * PLATE_STEP_MM)

        programme, price = self._programme, self._scale * prices.of_m2(plates[0])
        step = self._section.moments_per_mm(member).times(PLATE_STEP_MM)
        added = [(step.area, step.z, step.zz), *map(self._longitudinals, options)]
        steps = programme.variable(
            price * added[0][0],
            low_mm / PLATE_STEP_MM,
            high_mm / PLATE_STEP_MM,
            whole=len(allowed_mm) > 1,
        )
        of_profile = self._scale * prices.of_m2(plates[0], of_profile=True)
        picks = programme.one_of(
            [
                of_profile * area_m2 + self._scale * prices.of_welding(option.plates, self._section)
                for option, (area_m2, _, _) in zip(options, added[1:], strict=True)
            ]
        )
        needs = (-option.least_mm / PLATE_STEP_MM for option in options)
        programme.require([(steps, 1), *zip(picks, needs, strict=True)], low=0)

        now = present_spacing_mm(plates)
        self._respacings += [1, *((option.spacing_mm or now) / now for option in options)]
        self._moments += added
        self._owners += [len(self._members)] * len(added)
        self._members[member] = _Member(steps, picks, options)

    def _longitudinals(self, option: Option) -> tuple[float, float, float]:
        area = first = second = 0.0
        sides = 1 + self._section.symmetric
        for plate in option.plates:
            if option.profile and plate.positions_m:
                each = plate.feet_sums.moments(option.profile, plate.thickness_mm)
                area += sides * each.area
                first += sides * each.z
                second += sides * each.zz
        return area, first, second

    def _require_links(self) -> None:
        for link in self._problem.links:
            own, other = self._members[link.member].steps, self._members[link.other].steps
            terms = [(own, _STEP_MARGIN), (other, -_STEP_MARGIN * link.share), self._shortfall()]
            self._programme.require(terms, low=_STEP_MARGIN * link.plus_mm / PLATE_STEP_MM)

    def _require_following(self) -> None:
        """An option that is for one spacing of its leader is taken only with that spacing."""
        for member, own in self._members.items():
            if leader := self._problem.leader_of(member):
                other = self._members[leader]
                for spacing in dict.fromkeys(o.beside_mm for o in own.options if o.beside_mm):
                    led = compress(own.picks, (o.beside_mm == spacing for o in own.options))
                    lead = compress(other.picks, (o.spacing_mm == spacing for o in other.options))
                    terms = [*((pick, 1) for pick in led), *((pick, -1) for pick in lead)]
                    self._programme.require(terms, low=0)

    def _require_sized_as_one(self) -> None:
        """Members that share a bay take one spacing, and mirror images one plate and profile."""
        for member, own in self._members.items():
            plates = self._section.members[member]
            if (first := self._members[sized_with(plates, SPACING)[0]]) is not own:
                self._require_alike(own, first, attrgetter("spacing_mm"))
            if (first := self._members[sized_with(plates, PLATING)[0]]) is not own:
                self._require_alike(own, first, attrgetter("spacing_mm", "profile"))
                self._programme.require([(own.steps, 1), (first.steps, -1)], low=0, high=0)

    def _require_alike(self, one: _Member, other: _Member, key: Callable[[Option], object]) -> None:
        terms: dict[object, list[tuple[int, float]]] = {}
        for sense, member in ((1, one), (-1, other)):
            for pick, option in zip(member.picks, member.options, strict=True):
                terms.setdefault(key(option), []).append((pick, sense))
        for each in terms.values():
            self._programme.require(each, low=0, high=0)

    def _require_margins(self, nearby: Neighbourhood) -> None:
        section, moments, owners = self._section, np.array(self._moments), np.array(self._owners)
        steps = np.array([member.steps for member in self._members.values()])
        members = section.members.values()
        steps_now = thicknesses_mm(section) / PLATE_STEP_MM
        stiffening_now = np.array([self._longitudinals(as_it_is(plates)) for plates in members])
        worth = _worth_in_steps(moments[steps], section.properties.neutral_axis_m)
        as_steps = (moments * worth[owners]).sum(axis=1)
        as_steps_now = steps_now + (stiffening_now * worth).sum(axis=1)

        for margin in margins(self._problem.criteria, section, nearby):
            match margin:
                case BendingMargin(_, slopes):
                    factors = moments @ slopes
                    now = (steps_now @ moments[steps] + stiffening_now.sum(axis=0)) @ slopes
                case PlateMargin(_, slopes, is_of_girder=True):
                    factors = PLATE_STEP_MM * slopes[owners] * as_steps
                    now = PLATE_STEP_MM * slopes @ as_steps_now
                    if margin.by_log_spacing is not None:
                        factors += margin.by_log_spacing[owners] * np.log(self._respacings)
                case _:
                    factors = np.zeros(len(owners))
                    factors[steps] = PLATE_STEP_MM * margin.slopes
                    now = factors[steps] @ steps_now
            low = round(float(1 - margin.now + now), _DECIMALS)
            self._programme.require_sum(factors.round(_DECIMALS), [self._shortfall()], low)

    def _shortfall(self) -> tuple[int, float]:
        """A term by which a row may be missed, at a price, so that there is always an answer."""
        return self._programme.variable(_PRICE_OF_A_SHORTFALL), 1


def _worth_in_steps(of_a_step: Floats, axis_m: float) -> Floats:
    """For each member, the factors on an area and its moments that give the steps of its plate
    which do as much for the hull girder: by inertia in a flange, and else by area."""
    by_inertia, by_area = np.array([axis_m**2, -2 * axis_m, 1]), np.array([1.0, 0, 0])
    is_flange = of_a_step @ by_inertia > of_a_step[:, 0] * axis_m**2 / 2
    measure = np.where(is_flange[:, None], by_inertia, by_area)
    return np.asarray(measure / (measure * of_a_step).sum(axis=1, keepdims=True))
