"""A cost that no passing design of a layout can be under, by branch and bound.

Every design has some neutral axis and inertia. Their plane is cut into boxes, each box gets a
linear programme that its designs all satisfy, and the cheapest box is cut again.
"""

import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.search.linear import Solver
from knowledge.mechanics.section.demands import BarredInertia, Demand, LeastArea, Shear
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing.bound.least_sizes import Box, Least, least_sizes, mildest
from knowledge.sizing.bound.relaxation import Ranges, Relaxation, relaxed
from knowledge.sizing.bound.shear_relaxation import require_shear
from knowledge.sizing.optimisers.problem import Problem

# It stops this near the best design, or after so many programmes.
_CLOSE_ENOUGH = 0.019
_MOST_PROGRAMMES = 150
# A box this near to that goal has its ranges tightened before it is cut again.
_WORTH_TIGHTENING = 0.02
_SOLVER_TOLERANCE = 1e-6


class _Node(NamedTuple):
    """A box, a cost that its designs cannot be under, and what else is proved of them."""

    cost: float
    box: Box
    least: Mapping[str, Least]
    ranges: Ranges
    tightened: bool = False


def lower_bound(problem: Problem, best: Section) -> float:
    """For all designs with the layout and the spacings of `best`, which itself passes."""
    search = _Search(problem, best)
    pending = [search.root()]
    while pending and search.solved < _MOST_PROGRAMMES:
        node = min(pending, key=lambda node: node.cost)
        if node.cost >= search.goal:
            break
        pending.remove(node)
        pending += search.successors(node)
    return (1 - _SOLVER_TOLERANCE) * min([search.limit, *(node.cost for node in pending)])


class _Search:
    """Only designs under the `limit` are kept in view, so the bound is never above it."""

    def __init__(self, problem: Problem, best: Section) -> None:
        self.problem, self.best, self.demands = problem, best, problem.criteria.demands
        shears = (each for each in self.demands if isinstance(each, Shear))
        self.shear = max(
            shears, key=lambda each: each.torque_knm, default=Shear(0, 0, lambda p: math.inf)
        )
        self.ceiling = self.limit = problem.prices.of(best)
        self.goal = (1 - _CLOSE_ENOUGH) * self.ceiling
        self.solved = 0
        self._most_area_m2 = self.ceiling / min(map(problem.prices.of_m2, best.plates))
        self._needed_m4 = needed_inertia(problem, best)
        self._memo: dict[tuple[str, HullGirder], Least] = {}

    def root(self) -> _Node:
        (_, lowest_m), (_, highest_m) = self.best.bounds_m
        height_m = highest_m - lowest_m + 2  # A longitudinal may stand a metre beyond the plating.
        box = Box(lowest_m - 1, highest_m + 1, 0, self._most_area_m2 * height_m**2 / 4)
        freedoms = self.problem.freedoms.items()
        nothing = {member: Least(0, (0,) * len(each.profiles)) for member, each in freedoms}
        return _Node(0.0, box, self._raised(box, nothing), {})

    def successors(self, node: _Node) -> list[_Node]:
        is_near = node.cost > self.goal - _WORTH_TIGHTENING * self.ceiling
        if is_near and not node.tightened and self.shear.torque_knm:
            self.limit = self.goal
            ranges = self._tightened(node)
            nodes = [node._replace(ranges=ranges, tightened=True)] if ranges else []
        else:
            halves = (
                _narrowed(half, self._needed_m4, self.demands)
                for half in _halves(node.box, self.best)
            )
            boxes = (box for box in halves if box.least_m4 <= box.most_m4)
            nodes = [_Node(node.cost, b, self._raised(b, node.least), node.ranges) for b in boxes]
        return [each._replace(cost=max(each.cost, self._cost(each))) for each in nodes]

    def _raised(self, box: Box, known: Mapping[str, Least]) -> dict[str, Least]:
        keys = [(member, mildest(self.problem, self.best, member, box)) for member in known]
        for member, girder in (key for key in keys if key not in self._memo):
            least = least_sizes(self.problem, self.best, member, girder, known[member])
            self._memo[member, girder] = least
        return {key[0]: self._memo[key] for key in keys}

    def _relaxed(self, node: _Node) -> Relaxation | None:
        if made := relaxed(
            self.problem, self.best, node.box, node.least, self.ceiling, node.ranges
        ):
            _require_areas(made, self.demands)
            _require_bending(made, self._needed_m4, self._most_area_m2)
            require_shear(made, self.shear, self._most_area_m2)
        return made

    def _cost(self, node: _Node) -> float:
        self.solved += 1
        try:
            solution = (made := self._relaxed(node)) and Solver(made.programme).least()
        except ArithmeticError:
            return 0.0
        return solution.cost * self.ceiling if solution else math.inf

    def _tightened(self, node: _Node) -> Ranges | None:
        """How thick, and how little stressed, the walls that torsion governs can be under the goal.

        The narrower those ranges, the nearer the hull of flow = t × stress is to that product.
        """
        ranges, most_cost = dict(node.ranges), self.goal / self.ceiling
        walls = [p for p in self.best.plates if p.name in self.shear.walls]
        for of_thickness in (True, False):
            if (made := self._relaxed(node._replace(ranges=ranges))) is None:
                return None
            solver = Solver(made.programme)
            solver.limit_cost(most_cost)
            for plate in walls:
                self.solved += 1
                if of_thickness:
                    found = solver.extreme(made.sizes[plate.name].thickness, -1)
                    if found is None:
                        return None
                    ranges[plate.name] = (0, found + 1e-4)
                else:
                    low, high = made.programme.limits[made.stresses[plate]]
                    sense = 1 if high > 0 else -1
                    found = solver.extreme(made.stresses[plate], sense)
                    if found is None:
                        return None
                    ranges[plate] = (found - 1e-4, high) if sense > 0 else (low, found + 1e-4)
        return ranges


def _halves(box: Box, best: Section) -> tuple[Box, Box]:
    """Across its relatively longer side. A far end is cut off nearer to the best design."""

    def cut(low: float, high: float, at: float) -> float:
        if low < at < high:
            return at + (high - at) / 4 if high - at > at - low else at - (at - low) / 4
        near, far = sorted((low, high), key=lambda end: abs(end - at))
        return near + (far - near) * (1 / 3 if abs(far - near) > 2 * abs(near - at) else 1 / 2)

    if (box.highest_m - box.lowest_m) / best.bounds_m[1][1] * 2.7 > 1 - box.least_m4 / box.most_m4:
        at = cut(box.lowest_m, box.highest_m, best.properties.neutral_axis_m)
        return box._replace(highest_m=at), box._replace(lowest_m=at)
    at = cut(box.least_m4, box.most_m4, best.properties.inertia_m4)
    return box._replace(most_m4=at), box._replace(least_m4=at)


def _narrowed(box: Box, needed_m4: Callable[[float, float], float], demands: list[Demand]) -> Box:
    least, most = max(box.least_m4, needed_m4(box.lowest_m, box.highest_m)), box.most_m4
    for low, high in (each for each in demands if isinstance(each, BarredInertia)):
        if low < least < high:
            least = high
        if low < most < high:
            most = low
    return box._replace(least_m4=least, most_m4=most)


def needed_inertia(problem: Problem, section: Section) -> Callable[[float, float], float]:
    """The least inertia that passes the checks of bending, with the neutral axis in a range."""
    loads = problem.criteria.loads
    criteria = [each for each in problem.criteria.of_girder if each.of_bending]

    @cache
    def at(axis_m: float) -> float:
        girder = HullGirder(loads, 1.0, axis_m)
        return max((each.judge(section, girder).utilisation for each in criteria), default=0)

    low, high = 1e-3 * loads.depth_m, 0.999 * loads.depth_m
    ends = low, high
    for _ in range(24):  # It is convex, so a ternary search finds its lowest point.
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, right) if at(left) <= at(right) else (left, high)

    def least(lowest_m: float, highest_m: float) -> float:
        nearest_m = min(max(low, lowest_m), highest_m)
        return (1 - 2e-4) * at(nearest_m) if ends[0] <= nearest_m <= ends[1] else 0

    return least


def _require_bending(
    made: Relaxation, needed_m4: Callable[[float, float], float], most_area_m2: float
) -> None:
    """The inertia needed is convex, so beyond either end of the box it gives a line below it."""
    box = made.box
    inertia = made.moment(2, (box.lowest_m + box.highest_m) / 2, np.maximum)
    for end_m, outward, pick in ((box.highest_m, 1, np.maximum), (box.lowest_m, -1, np.minimum)):
        beyond_m = end_m + 0.05 * outward
        at_end = needed_m4(end_m, end_m)
        # The first moment over the area is how far the neutral axis lies from that end.
        beyond = needed_m4(beyond_m, beyond_m)
        if beyond and (slope := (at_end - beyond) / 0.05 / most_area_m2) > 0:
            shift = ((v, outward * slope * factor) for v, factor in made.moment(1, end_m, pick))
            made.programme.require([*inertia, *shift], low=at_end)


def _require_areas(made: Relaxation, demands: list[Demand]) -> None:
    for members, area_m2 in (each for each in demands if isinstance(each, LeastArea)):
        within = {v for m in members for v in (made.sizes[m].thickness, *made.sizes[m].shares)}
        areas = made.integral(lambda p: p.width_m, lambda z, _, sizes: sizes.profiles[:, 0] + 0 * z)
        made.programme.require((term for term in areas if term[0] in within), low=area_m2)
