"""The inertia that the checks of bending ask for, wherever the neutral axis lies."""

from collections.abc import Callable
from functools import cache

from knowledge.mechanics.section.balance import lever_doubt_m, stays_level
from knowledge.mechanics.section.hull_girder import AnyTilt, HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing.optimisers.problem import Problem


def needed_inertia(problem: Problem, section: Section) -> Callable[[float, float], float]:
    """The least inertia that passes the checks of bending, with the neutral axis in a range.

    Where that axis may tilt, only those count that its tilt cannot relieve.
    """
    girder_of = HullGirder if stays_level(section) else AnyTilt
    loads = problem.criteria.loads
    criteria = [each for each in problem.criteria.of_girder if each.of_bending]

    @cache
    def at(axis_m: float) -> float:
        girder = girder_of(loads, 1.0, axis_m)
        return max((each.judge(section, girder).utilisation for each in criteria), default=0)

    low, high = 1e-3 * loads.depth_m, 0.999 * loads.depth_m
    ends, sure = (low, high), 1 - 2e-4 - 3 * lever_doubt_m(section) / loads.depth_m
    for _ in range(24):  # It is convex, so a ternary search finds its lowest point.
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, right) if at(left) <= at(right) else (left, high)

    def least(lowest_m: float, highest_m: float) -> float:
        nearest_m = min(max(low, lowest_m), highest_m)
        return sure * at(nearest_m) if ends[0] <= nearest_m <= ends[1] else 0

    return least
