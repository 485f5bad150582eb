"""The `full` optimiser: all scantlings by descent, inside a pattern search over the layout."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from knowledge.language.outside import Progress, silently
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.as_one import is_drawn
from knowledge.sizing.layout_freedom import Levers
from knowledge.sizing.optimisers.descent import FROM_AFAR, NEARBY, Rounds, approached, settled
from knowledge.sizing.optimisers.exhaustion import exhausted
from knowledge.sizing.optimisers.margins import Neighbourhood
from knowledge.sizing.optimisers.problem import Optimum, Problem, Relaid
from knowledge.sizing.resizing import Changes
from knowledge.sizing.spacing import present_spacing_mm
from knowledge.sizing.trimming import trimmed

# A smaller gain is within the noise of rounding plates to their steps.
_WORTH_A_CHANGE = 1e-3
# A series goes on past a layout that is only this much dearer.
_NO_LOSS = 2e-3
_WORTH_ANOTHER, _MOST_SEARCHES = 0.01, 12


class _Sketch(NamedTuple):
    """A layout with a design near its cheapest, which need not pass, and what that may cost."""

    layout: Changes
    problem: Problem
    section: Section
    cost: float


def lightest(problem: Problem) -> Section | None:
    """The cheapest passing design that is found for one layout."""
    nearby = Neighbourhood(problem.criteria, problem.section)
    return settled(
        problem, _sketched({}, problem, problem.section, nearby, FROM_AFAR).section, nearby
    )


def optimise(
    problem: Problem,
    levers: Levers,
    relaid: Relaid,
    following: Callable[[Section], Changes],
    progress: Progress,
) -> Optimum | None:
    """`following` gives the layout values that must follow the section, as a load may."""
    progress(0, len(levers) + 2)
    nearby = Neighbourhood(problem.criteria, problem.section)
    first = best = _sketched({}, problem, problem.section, nearby, FROM_AFAR)

    def relaid_from_best(changes: Changes) -> _Sketch | None:
        layout = best.layout | changes
        if (other := relaid(layout)) is None:
            return None
        carried = resizing.resized(other.section, best.problem.changes_to(best.section))
        return _Sketch(layout, other, carried, best.cost)

    for done, (name, series) in enumerate(levers.items(), start=1):
        progress(done, len(levers) + 2)
        # A gain one way does not rule out the other, as longitudinals come in whole numbers.
        for values in series:
            for value in values:
                ceiling = (1 + _NO_LOSS) * best.cost
                if other := relaid_from_best({name: value}):
                    other = _sketched(*other[:3], nearby, NEARBY, ceiling)
                if other is None or other.cost > ceiling:
                    break
                if other.cost < (1 - _WORTH_A_CHANGE) * best.cost:
                    best = other
    progress(len(levers) + 1, len(levers) + 2)
    if follows := following(best.section):
        best = relaid_from_best(follows) or best

    # The first layout is known to pass, should no design of the best one.
    for sketch in (best, first) if best is not first else (first,):
        if section := settled(sketch.problem, sketch.section, nearby):
            found = Optimum(sketch.layout, sketch.problem, _polished(sketch.problem, section))
            if found.cost <= problem.prices.of(problem.section):
                return found
    if problem.criteria.all_hold(problem.section):
        return Optimum({}, problem, _polished(problem, problem.section))
    return None


def optimise_from_afar(problem: Problem, progress: Progress) -> Optimum | None:
    """For one layout, whose start may be many times too heavy. A search moves a plate only so far,
    so each starts from the last, while that still saves."""
    best, start = None, problem
    for done in range(_MOST_SEARCHES):
        progress(done, _MOST_SEARCHES)
        if (found := optimise(start, {}, lambda _: None, lambda _: {}, silently)) is None:
            break
        best = Optimum({}, problem, found.section)
        if found.cost > (1 - _WORTH_ANOTHER) * problem.prices.of(start.section):
            break
        start = replace(problem, section=found.section)
    return best


def _sketched(
    layout: Changes,
    problem: Problem,
    start: Section,
    nearby: Neighbourhood,
    rounds: Rounds,
    ceiling: float = math.inf,
) -> _Sketch:
    """Barred bands are ignored at first; only if the design lands in one are its sides tried."""
    found = approached(problem.without_barring, start, nearby, rounds, ceiling)
    barring = (each for each in problem.criteria.of_girder if each.barring)
    if found.cost <= ceiling and not all(each.holds(found.section) for each in barring):
        sides = (approached(problem, each, nearby, rounds) for each in (found.section, start))
        found = min(sides, key=lambda side: side.cost)
    return _Sketch(layout, problem, *found)


def _polished(problem: Problem, section: Section) -> Section:
    while True:
        trims = trimmed(section, problem.criteria, problem.pinned, problem.catalogue)
        section = resizing.resized(section, trims)
        if not is_drawn(section) or (wider := _widened(problem, section)) is section:
            return exhausted(problem, section)
        section = wider


def _widened(problem: Problem, section: Section) -> Section:
    """With each member's longitudinals a step further apart, where that passes and saves."""
    for member, freedom in problem.freedoms.items():
        now_mm = present_spacing_mm(section.members[member])
        for spacing_mm in [mm for mm in freedom.spacings_mm if mm > now_mm][-1:]:
            trial = resizing.resized(section, {f"{member}.spacing_mm": spacing_mm})
            is_cheaper = problem.prices.of(trial) < problem.prices.of(section) - 1e-9
            if is_cheaper and next(problem.criteria.failures(trial, [member]), None) is None:
                section = trial
    return section
