"""Lightening a section in rounds, each of which may move it less than the last."""

import math
from dataclasses import replace

from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing.optimisers.linearised import Estimate, Round
from knowledge.sizing.optimisers.margins import Neighbourhood
from knowledge.sizing.optimisers.options import Option, options_near
from knowledge.sizing.optimisers.problem import Problem
from knowledge.sizing.optimisers.repair import repaired

# For each round: the share of its thickness by which a plate may move, and the places by which a
# spacing may.
Rounds = tuple[tuple[float, int], ...]
FROM_AFAR: Rounds = ((0.5, 99), (0.3, 1))
# For a neighbouring layout. One more longitudinal on a girder can spare a fifth of its plate.
NEARBY: Rounds = ((0.3, 1), (0.15, 1))
_IN_STEPS: Rounds = ((0.15, 99), (0.045, 1), (0.045, 1))
# The shares by which a round may change the stress, and the cost, and still be the last.
_ALIKE, _SETTLED = 0.01, 5e-4
# Within this share of the stress, a member's options stay as they were.
_SAME_OPTIONS = 0.002
# A round that is this much dearer than the last has overshot.
_SWUNG_BACK = 0.005
_GAP, _MOST_SOLVES = 2e-4, 120


def approached(
    problem: Problem,
    section: Section,
    nearby: Neighbourhood,
    rounds: Rounds,
    ceiling: float = math.inf,
) -> Estimate:
    """Near the cheapest design, with plates between their steps. The section need not pass.

    It gives up if a round, which is hopeful, already costs more than the `ceiling`. A round that
    leaves the hull girder's stress as it was needs no other after it.
    """

    def after(last: Section, reach: float, span: int, girder: HullGirder | None = None) -> Estimate:
        options = options_near(problem, last, span, girder)
        return Round(problem, last, options, nearby, reach).relaxed()

    estimate = Estimate(section, problem.prices.of(section))
    for number, (reach, span) in enumerate(rounds):
        before, estimate = estimate, after(estimate.section, reach, span)
        # Sizes for the stress of too light a section are too heavy, and the other way round.
        if number and estimate.cost > (1 + _SWUNG_BACK) * before.cost:
            between = _midway(problem.criteria.loads, before.section, estimate.section)
            estimate = after(estimate.section, reach, span, between)
        if estimate.cost > ceiling or _are_alike(before.section, estimate.section, _ALIKE):
            break
    return estimate


def _midway(loads: GirderLoads, one: Section, other: Section) -> HullGirder:
    a, b = loads.on(one), loads.on(other)
    return replace(
        b,
        inertia_m4=(a.inertia_m4 + b.inertia_m4) / 2,
        neutral_axis_m=(a.neutral_axis_m + b.neutral_axis_m) / 2,
    )


def _are_alike(one: Section, other: Section, within: float) -> bool:
    a, b = one.properties, other.properties
    ratios = (
        a.inertia_m4 / b.inertia_m4,
        a.neutral_axis_m / b.neutral_axis_m,
        a.area_m2 / b.area_m2,
    )
    return all(abs(ratio - 1) < within for ratio in ratios)


def settled(problem: Problem, section: Section, nearby: Neighbourhood) -> Section | None:
    """The cheapest passing design in whole steps that is met near a section."""
    if not problem.changes_to(section):  # Every scantling is pinned.
        return section if problem.criteria.all_hold(section) else None
    met: list[Section] = []
    listed_at, options = section, dict[str, list[Option]]()
    for reach, span in _IN_STEPS:
        if not options or not _are_alike(listed_at, section, _SAME_OPTIONS):
            listed_at, options = section, options_near(problem, section, span)
        section = (
            Round(problem, section, options, nearby, reach).in_steps(_GAP, _MOST_SOLVES).section
        )
        if any(section.plates == each.plates for each in met):
            break
        met.append(section)
        if (
            len(met) > 1
            and abs(problem.prices.of(section) / problem.prices.of(met[-2]) - 1) < _SETTLED
        ):
            break
    best, ceiling = None, math.inf
    for candidate in sorted(met, key=problem.prices.of):
        if mended := repaired(problem, candidate, ceiling):
            best, ceiling = mended, problem.prices.of(mended)
    return best
