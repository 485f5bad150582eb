"""The `full` optimiser: all scantlings by descent, inside a pattern search over the layout."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from facts.numbers import show
from knowledge.language.outside import Progress
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.optimisers.descent import LAST, QUICK, THOROUGH, Rounds, descend
from knowledge.sizing.optimisers.exhaustion import exhausted
from knowledge.sizing.optimisers.problem import Problem
from knowledge.sizing.resizing import Changes

# The problem that other layout values give; None if they break a check of the ship.
Relaid = Callable[[Changes], Problem | None]
# For a layout value, the series of others to try in turn, until one is a loss.
Levers = Mapping[str, Sequence[Sequence[object]]]

# A smaller gain is within the noise of rounding plates to their steps.
_WORTH_A_CHANGE = 1e-3
# A trial gets fewer rounds than the design that it is set against, and ends about this much dearer.
_HANDICAP = 4e-3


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


def lightest(
    problem: Problem, section: Section, rounds: Rounds = THOROUGH, ceiling: float = math.inf
) -> Section | None:
    """Barred bands are ignored at first; only if the design lands in one are its sides tried."""
    free = replace(problem, criteria=problem.criteria.without_barring())
    found = descend(free, section, rounds, ceiling)
    barring = [each for each in problem.criteria.of_girder if each.barring]
    if found is None or all(each.holds(found) for each in barring):
        return found
    sides = (descend(problem, start, rounds) for start in (found, section))
    return problem.cheapest(sides)


def optimise(
    problem: Problem,
    levers: Levers,
    relaid: Relaid,
    following: Callable[[Section], Changes],
    progress: Progress,
) -> Optimum | None:
    """`following` gives the layout values that must follow the section, as a load may."""
    progress(0, len(levers) + 2)
    first = lightest(problem, problem.section)
    present = problem.section if problem.criteria.all_hold(problem.section) else None
    if (section := problem.cheapest([first, present])) is None:
        return None
    best = Optimum({}, problem, section)

    def tried(changes: Changes, ceiling: float = math.inf) -> Optimum | None:
        layout = best.layout | changes
        if (other := relaid(layout)) is None:
            return None
        carried = resizing.resized(other.section, best.problem.changes_to(best.section))
        found = lightest(other, carried, QUICK, ceiling)
        return Optimum(layout, other, found) if found else None

    for done, (name, series) in enumerate(levers.items(), start=1):
        progress(done, len(levers) + 2)
        # A gain one way does not rule out the other, as longitudinals come in whole numbers.
        for values in series:
            for value in values:
                ceiling = (1 + _HANDICAP) * best.cost
                other = tried({name: value}, ceiling)
                if other is None or other.cost > ceiling:
                    break
                if other.cost < (1 - _WORTH_A_CHANGE) * best.cost:
                    best = other
    progress(len(levers) + 1, len(levers) + 2)
    if follows := following(best.section):
        best = tried(follows) or best
    return _polished(best)


def _polished(best: Optimum) -> Optimum:
    problem, section = best.problem, best.section
    if respaced := descend(problem, section, LAST):
        section = min(section, respaced, key=problem.prices.of)
    trims = resizing.trimmed(section, problem.criteria, problem.pinned, problem.catalogue)
    return replace(best, section=exhausted(problem, resizing.resized(section, trims)))
