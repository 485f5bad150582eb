"""Trying every cheaper design, where pins leave so few that it can be done."""

import math
from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.moments import Moments, total
from knowledge.sizing.as_one import as_one, is_drawn
from knowledge.sizing.optimisers.needed_inertia import needed_inertia
from knowledge.sizing.optimisers.problem import Problem
from knowledge.sizing.resizing import Changes, resized

_MOST_FREE_MEMBERS = 4
# A given section may have just a few members, wholly free. Even to list their sizes takes seconds.
_MOST_STIFFENINGS = 400
_MOST_DESIGNS = 150_000
_MOST_TRIALS = 6000


class _Choice(NamedTuple):
    cost: float
    moments: Moments
    changes: Changes


def exhausted(problem: Problem, best: Section) -> Section:
    """The cheapest of all passing designs; the given one if there are too many to try."""
    freedoms = problem.freedoms.items()
    free = [member for member, freedom in freedoms if not freedom.is_fixed]
    if not 0 < len(free) <= _MOST_FREE_MEMBERS:
        return best
    stiffenings = sum(len(each.profiles) * len(each.spacings_mm) for _, each in freedoms)
    if is_drawn(best) and len(free) > 1 and stiffenings > _MOST_STIFFENINGS:
        return best
    budget = sum(problem.prices.of_plates(best.members[member], best) for member in free) - 1e-9
    choices = [sorted(_choices(problem, best, m, budget), key=lambda each: each.cost) for m in free]
    designs: list[tuple[float, tuple[_Choice, ...]]] = [(0, ())]
    for place, listed in enumerate(choices):
        if len(designs) * len(listed) > 20 * _MOST_DESIGNS:
            return best
        room = budget - sum(later[0].cost for later in choices[place + 1 :] if later)
        designs = [
            (a + b.cost, (*made, b)) for a, made in designs for b in listed if a + b.cost < room
        ]
        if len(designs) > _MOST_DESIGNS:
            return best
    fixed = total(best.moments_of(plate) for plate in best.plates if plate.name not in free)
    needed_m4 = needed_inertia(problem, best)

    def may_bend(design: tuple[_Choice, ...]) -> bool:
        """A quick test that errs toward yes."""
        sums = total([fixed, *(choice.moments for choice in design)]).about_centroid()
        lowest_m = math.floor(20 * sums.neutral_axis_m) / 20
        return 1.001 * sums.inertia_m4 >= needed_m4(lowest_m, lowest_m + 0.05)

    hopeful = filter(may_bend, (design for _, design in sorted(designs, key=lambda each: each[0])))
    named = ({k: v for choice in design for k, v in choice.changes.items()} for design in hopeful)
    # Members that are sized as one were given their choices apart.
    agreed = (each for each in named if each.items() <= as_one(best, each).items())
    for changes in islice(agreed, _MOST_TRIALS):
        trial = resized(best, changes)
        if next(problem.criteria.failures(trial, free), None) is None:
            return trial
    return best


def _choices(problem: Problem, section: Section, member: str, budget: float) -> Iterator[_Choice]:
    """A member's sizes within the budget. Cost is linear in thickness; moments nearly so."""
    freedom = problem.freedoms[member]
    names = (f"{member}.profile", f"{member}.spacing_mm")
    pairs = product((profile.name for profile in freedom.profiles), freedom.spacings_mm)
    for stiffening in [dict(zip(names, pair, strict=True)) for pair in pairs] or [{}]:
        trials = (resized(section, stiffening | {f"{member}.thickness_mm": t}) for t in (10, 30))
        thin, thick = (
            (problem.prices.of_plates(plates, section), *total(map(section.moments_of, plates)))
            for plates in (trial.members[member] for trial in trials)
        )
        for t in freedom.thicknesses_mm:
            cost, *moments = (a + (b - a) * (t - 10) / 20 for a, b in zip(thin, thick, strict=True))
            if cost < budget:
                yield _Choice(cost, Moments(*moments), stiffening | {f"{member}.thickness_mm": t})
