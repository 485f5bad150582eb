"""What a member needs at the very least, whatever the hull girder within a range."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing.optimisers.problem import Problem, distinct, passes

# A profile that needs this many steps more than the plating does is not looked at again.
_HOPELESS_STEPS = 40


class Box(NamedTuple):
    """The designs whose neutral axis and inertia lie in these ranges."""

    lowest_m: float
    highest_m: float
    least_m4: float
    most_m4: float


class Least(NamedTuple):
    """The first of a member's thicknesses that could pass: at all, and with each profile."""

    step: int
    step_with: tuple[int, ...]


@dataclass(frozen=True)
class _Unstressed(HullGirder):
    def compression_mpa(self, lever_m: float) -> Figure:
        return formula("0")


def mildest(problem: Problem, section: Section, member: str, box: Box) -> HullGirder:
    """A hull girder that stresses the member no more than any in the box does."""
    heights = [z for plate in section.members[member] for z in plate.heights_m]
    loads = problem.criteria.loads
    if max(heights) < box.lowest_m:
        return HullGirder(loads, box.most_m4, box.lowest_m)
    if min(heights) > box.highest_m:
        return HullGirder(loads, box.most_m4, box.highest_m)
    return _Unstressed(loads, math.inf, min(max(min(heights), 1e-3), 0.999 * loads.depth_m))


def least_sizes(
    problem: Problem, section: Section, member: str, girder: HullGirder, known: Least
) -> Least:
    """What is `known` under a milder stress, raised. Only checks that are monotone are heeded."""
    freedom, plates = problem.freedoms[member], distinct(section.members[member])
    steps = freedom.thicknesses_mm
    plating, stiffening = (
        [each for each in problem.local_criteria(member, of_longitudinals=which) if each.monotone]
        for which in (False, True)
    )
    holds, step = partial(passes, plating, plates, section, girder), known.step
    if step < len(steps) and not holds(steps[step]):
        step = bisect_left(steps, True, lo=step + 1, key=holds)
    if step == len(steps):
        return Least(step, known.step_with)
    fits, needs = partial(passes, stiffening, plates, section, girder), list(known.step_with)
    for place, profile in enumerate(freedom.profiles):
        if needs[place] > step + _HOPELESS_STEPS or needs[place] == len(steps):
            continue
        first = max(needs[place], step)
        if not fits(steps[-1], profile):
            needs[place] = len(steps)
        elif not fits(steps[first], profile):
            needs[place] = bisect_left(
                steps, True, lo=first + 1, key=partial(fits, profile=profile)
            )
        elif first == step:
            break  # The heavier profiles keep their benefit of the doubt.
    return Least(step, tuple(needs))
