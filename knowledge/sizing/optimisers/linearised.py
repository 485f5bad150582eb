"""One round of the descent, as a mixed-integer linear programme.

Checks of one member are met exactly, by choosing among options that pass them. Checks that join
members, such as the moduli or shear flow, are linearised about the last design.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from knowledge.mechanics.search.linear import Programme
from knowledge.mechanics.section.criteria import GirderCriterion, MemberCriterion
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.moments import Moments, of_stiffener, total
from knowledge.sizing.optimisers.options import Option, options_for
from knowledge.sizing.optimisers.problem import Problem, spacing_mm
from knowledge.sizing.resizing import PLATE_STEP_MM, Changes, resized

# Below these utilisations, a check cannot come to govern within a round.
_NEAR, _NEAR_IF_SLOW = 0.55, 0.93
_PRICE_OF_A_SHORTFALL = 20
# The last bits of a margin differ between processors, and would steer the solver among ties.
_DECIMALS = 8
# Puts a link between two plates on the scale of the margins.
_STEP_MARGIN = 0.03


class _Margin(NamedTuple):
    """Capacity over demand: as a function of the section, and now."""

    of: Callable[[Section], float]
    now: float
    is_of_girder: bool


class _Pick(NamedTuple):
    """An option for a member, and the variable that is 1 if it is taken."""

    variable: int
    option: Option
    stiffening: Moments


class Round:
    """The programme about one design. Its costs are in per cent of that design's.

    A plate may move by a share `reach` of its thickness, and a spacing by `span` places. Unless
    `whole`, plates may fall between their steps and options may mix, which is quicker to solve.
    """

    def __init__(
        self, problem: Problem, section: Section, reach: float, span: int, *, whole: bool
    ) -> None:
        self._problem, self._section = problem, section
        self._girder, self._scale = (
            problem.criteria.loads.on(section),
            100 / problem.prices.of(section),
        )
        self._programme = Programme()
        self._steps: dict[str, int] = {}
        self._picks: dict[str, list[_Pick]] = {}
        for member, plates in section.members.items():
            spacings = _spacings_near(problem, member, plates, span)
            options = list(options_for(problem, member, section, self._girder, spacings))
            options = options or [_as_it_is(plates)]
            self._add_plating(member, min(option.least_mm for option in options), reach, whole)
            self._add_options(member, options, whole)
        self._require_links()
        self._require_margins()

    def solved(self, gap: float) -> Section:
        """The cheapest design within the gap; the one that it started from if none is found."""
        try:
            solution = self._programme.solve(gap)
        except ArithmeticError:
            solution = None
        if solution is None:
            return self._section
        changes: Changes = {}
        for member, picks in self._picks.items():
            option = max(picks, key=lambda pick: solution.values[pick.variable]).option
            thickness_mm = round(solution.values[self._steps[member]], 4) * PLATE_STEP_MM
            changes[f"{member}.thickness_mm"] = round(thickness_mm, 4)
            if option.profile:
                changes[f"{member}.profile"] = option.profile.name
                changes[f"{member}.spacing_mm"] = option.spacing_mm
        free = {name: new for name, new in changes.items() if name not in self._problem.pinned}
        return resized(self._section, free)

    def _add_plating(self, member: str, least_mm: float, reach: float, whole: bool) -> None:
        plates = self._section.members[member]
        allowed_mm, now_mm = self._problem.freedoms[member].thicknesses_mm, plates[0].thickness_mm
        low_mm = max(allowed_mm[0], min(now_mm * (1 - reach), now_mm - PLATE_STEP_MM))
        high_mm = min(allowed_mm[-1], max(now_mm * (1 + reach), least_mm) + 2 * PLATE_STEP_MM)
        price = self._scale * self._problem.prices.of_m2(plates[0])
        self._steps[member] = self._programme.variable(
            price * _plating(plates, self._section).area,
            low_mm / PLATE_STEP_MM,
            high_mm / PLATE_STEP_MM,
            whole=whole and len(allowed_mm) > 1,
        )

    def _add_options(self, member: str, options: list[Option], whole: bool) -> None:
        """Just one is taken, and the plate is as thick as that one needs."""
        prices, programme = self._problem.prices, self._programme
        picks = self._picks[member] = []
        for option in options:
            moments, count = _stiffening(option, self._section)
            cost = prices.of_m2(option.plates[0]) * moments.area + prices.of_longitudinal * count
            picks.append(
                _Pick(programme.variable(self._scale * cost, high=1, whole=whole), option, moments)
            )
        programme.require(((pick.variable, 1) for pick in picks), 1, 1)
        needs = [(pick.variable, -pick.option.least_mm / PLATE_STEP_MM) for pick in picks]
        programme.require([(self._steps[member], 1), *needs], low=0)

    def _require_links(self) -> None:
        for link in self._problem.links:
            own, other = self._steps[link.member], self._steps[link.other]
            self._require_softly([(own, _STEP_MARGIN), (other, -_STEP_MARGIN * link.share)], 0)

    def _require_margins(self) -> None:
        """Each is taken as linear in the steps of plate, with the slopes of one step more."""
        section, margins = self._section, list(_joint_margins(self._problem, self._section))
        slopes = {}
        for member in section.members:
            thicker_mm = section.thickness_mm(member) + PLATE_STEP_MM
            trial = resized(section, {f"{member}.thickness_mm": thicker_mm})
            slopes[member] = [round(each.of(trial) - each.now, _DECIMALS) for each in margins]
        for place, margin in enumerate(margins):
            terms, low = [], round(1 - margin.now, _DECIMALS)
            for member, plates in section.members.items():
                slope = slopes[member][place]
                terms.append((self._steps[member], slope))
                low += slope * plates[0].thickness_mm / PLATE_STEP_MM
                if margin.is_of_girder:
                    step, axis_m = _plating(plates, section), self._girder.neutral_axis_m
                    steps_of = partial(_as_plate_steps, step, axis_m)
                    picks = self._picks[member]
                    terms += [(pick.variable, slope * steps_of(pick.stiffening)) for pick in picks]
                    low += slope * steps_of(_stiffening(_as_it_is(plates), section)[0])
            self._require_softly(terms, low)

    def _require_softly(self, terms: list[tuple[int, float]], low: float) -> None:
        shortfall = self._programme.variable(100 * _PRICE_OF_A_SHORTFALL)
        self._programme.require([*terms, (shortfall, 1)], low)


def _spacings_near(problem: Problem, member: str, plates: list[Plate], span: int) -> list[float]:
    if not (spacings := problem.freedoms[member].spacings_mm):
        return []
    now = spacing_mm(plates)
    place = min(range(len(spacings)), key=lambda place: abs(spacings[place] - now))
    return spacings[max(place - span, 0) : place + span + 1]


def _as_it_is(plates: list[Plate]) -> Option:
    return Option(plates, spacing_mm(plates), plates[0].profile, plates[0].thickness_mm)


def _plating(plates: list[Plate], section: Section) -> Moments:
    """Of one step of thickness."""
    bare = (replace(plate, thickness_mm=PLATE_STEP_MM, profile=None) for plate in plates)
    return total(map(section.moments_of, bare))


def _stiffening(option: Option, section: Section) -> tuple[Moments, int]:
    """The moments and the number of the whole section's longitudinals with an option."""
    if not (profile := option.profile):
        return Moments(), 0
    reach_m = profile.centroid_mm / 1e3
    each = [
        of_stiffener(
            profile, (y + reach_m * way[0], z + reach_m * way[1]), way, 1 + section.symmetric
        )
        for plate in option.plates
        for (y, z), way, *_ in plate.stiffeners
    ]
    return total(each), (1 + section.symmetric) * len(each)


def _as_plate_steps(step: Moments, axis_m: float, stiffening: Moments) -> float:
    """The steps of plate that do as much for the hull girder as these longitudinals."""
    inertias = [m.zz - 2 * axis_m * m.z + axis_m**2 * m.area for m in (stiffening, step)]
    is_flange = inertias[1] > step.area * axis_m**2 / 2
    return inertias[0] / inertias[1] if is_flange else stiffening.area / step.area


def _joint_margins(problem: Problem, section: Section) -> Iterator[_Margin]:
    """Of each check that joins members and is near its limit."""
    loads = problem.criteria.loads

    def of_member(criterion: MemberCriterion, member: str, trial: Section) -> float:
        verdict = criterion.verdict(member, trial, loads.on(trial))
        return 1 / verdict.utilisation if verdict and verdict.utilisation > 0 else math.inf

    def of_girder(criterion: GirderCriterion, trial: Section) -> float:
        return 1 / max(criterion.verdict(trial).utilisation, 1e-9)

    for each in problem.criteria.of_girder:
        now = of_girder(each, section)
        if now < 1 / (_NEAR_IF_SLOW if each.slow else _NEAR) or (each.barring and now < 10):
            yield _Margin(partial(of_girder, each), now, is_of_girder=True)
    joint = [each for each in problem.criteria.of_members if not each.local and not each.links]
    for member in section.members:
        found = [(of_member(each, member, section), each) for each in joint]
        tightest = min((now for now, _ in found), default=math.inf)
        for now, criterion in found:
            if now < min(1 / _NEAR, 1.2 * tightest):
                yield _Margin(partial(of_member, criterion, member), now, is_of_girder=False)
