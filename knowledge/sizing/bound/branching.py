"""A cost that no passing design of a layout can be under, by branch and bound.

Every design has some neutral axis and inertia. Their plane is cut into boxes, each box gets a
linear programme that its designs all satisfy, and the cheapest box is cut again.
"""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from knowledge.language.outside import Progress, silently
from knowledge.mechanics.search.linear import Basis, Solver, SolverError
from knowledge.mechanics.section.demands import BarredInertia, Demand, LeastArea, Shear
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing.bound.least_sizes import Box, Least, least_sizes, mildest
from knowledge.sizing.bound.relaxation import Layout, Ranges, Relaxation, relaxed
from knowledge.sizing.bound.shear_relaxation import provable_shear, require_shear
from knowledge.sizing.optimisers.needed_inertia import needed_inertia
from knowledge.sizing.optimisers.problem import Problem

# It stops this near the best design, or after so many programmes.
_CLOSE_ENOUGH = 0.019
_MOST_PROGRAMMES = 150
# A box has its ranges tightened before it is cut again if it is between these shares under that
# goal. The wider range holds once cutting has had so many programmes, and has not got there.
_WORTH_TIGHTENING, _WORTH_TIGHTENING_LATER, _PROGRAMMES_FIRST = (0.002, 0.012), (0.002, 0.05), 50
# A box that holds the best design is cut at this share of the way from it to the far end.
_NEAR_SHARE = 1 / 6
_SOLVER_TOLERANCE, _LEEWAY = 1e-6, 1e-4


class _Node(NamedTuple):
    """A box, a cost that its designs cannot be under, and what else is proved of them."""

    cost: float
    box: Box
    least: Mapping[str, Least]
    ranges: Ranges
    tightened: bool = False
    basis: Basis | None = None


def lower_bound(problem: Problem, best: Section, progress: Progress = silently) -> float:
    """For all designs with the layout and the spacings of `best`, which itself passes.

    It is not capped at that design: a figure above it would show a fault in the proof.
    """
    search = _Search(problem, best)
    pending = [search.root()]
    while pending and search.solved < _MOST_PROGRAMMES:
        node = min(pending, key=lambda node: node.cost)
        if node.cost >= search.goal:
            break
        progress(search.solved, _MOST_PROGRAMMES)
        pending.remove(node)
        pending += search.successors(node)
    return (1 - _SOLVER_TOLERANCE) * min((node.cost for node in pending), default=math.inf)


class _Search:
    """Designs dearer than the `ceiling` are left out of view, as they cannot be the cheapest."""

    def __init__(self, problem: Problem, best: Section) -> None:
        self.problem, self.best, self.demands = problem, best, problem.criteria.demands
        self.shear = provable_shear(self.demands, best)
        self.ceiling = (1 + _SOLVER_TOLERANCE) * problem.prices.of(best)
        self.goal = (1 - _CLOSE_ENOUGH) * self.ceiling
        self.solved = 0
        self._layout = Layout(problem, best)
        price_of = problem.prices.of_m2
        cheapest = min(min(price_of(p), price_of(p, of_profile=True)) for p in best.plates)
        self._most_area_m2 = self.ceiling / cheapest
        self._needed_m4 = needed_inertia(problem, best)
        self._memo: dict[tuple[str, HullGirder], Least] = {}

    def root(self) -> _Node:
        (_, lowest_m), (_, highest_m) = self.best.bounds_m
        freedoms = self.problem.freedoms.items()
        # A longitudinal may stand a metre beyond the plating, and a drawn one further.
        tall_m = (p.height_mm / 1e3 + 0.05 for _, each in freedoms for p in each.profiles)
        beyond_m = max([1, *tall_m])
        height_m = highest_m - lowest_m + 2 * beyond_m
        most_m4 = self._most_area_m2 * height_m**2 / 4
        box = Box(lowest_m - beyond_m, highest_m + beyond_m, 0, most_m4)
        nothing = {member: Least(0, (0,) * len(each.profiles)) for member, each in freedoms}
        return _Node(0.0, box, nothing, {})

    def successors(self, node: _Node) -> list[_Node]:
        low, high = (
            _WORTH_TIGHTENING if self.solved < _PROGRAMMES_FIRST else _WORTH_TIGHTENING_LATER
        )
        is_near = low < (self.goal - node.cost) / self.ceiling < high
        if is_near and not node.tightened and self.shear and self.shear.torque_knm:
            if (ranges := self._tightened(node, self.shear)) is None:
                return [node._replace(cost=self.goal)]
            return [self._priced(node._replace(ranges=ranges, tightened=True))]
        halves = (_narrowed(h, self._needed_m4, self.demands) for h in _halves(node.box, self.best))
        nodes = (node._replace(box=b, tightened=False) for b in halves if b.least_m4 <= b.most_m4)
        return [
            self._priced(each._replace(least=self._raised(each.box, each.least))) for each in nodes
        ]

    def _raised(self, box: Box, known: Mapping[str, Least]) -> dict[str, Least]:
        keys = [(member, mildest(self.problem, self.best, member, box)) for member in known]
        for member, girder in (key for key in keys if key not in self._memo):
            least = least_sizes(self.problem, self.best, member, girder, known[member])
            self._memo[member, girder] = least
        return {key[0]: self._memo[key] for key in keys}

    def _relaxed(self, node: _Node) -> Relaxation | None:
        if made := relaxed(self._layout, node.box, node.least, self.ceiling, node.ranges):
            _require_areas(made, self.demands)
            _require_bending(made, self._needed_m4, self._most_area_m2)
            if self.shear:
                require_shear(made, self.shear, self._most_area_m2)
        return made

    def _priced(self, node: _Node) -> _Node:
        """Where the solver cannot tell, nothing more is proved."""
        self.solved += 1
        try:
            solver = (made := self._relaxed(node)) and Solver(made.programme, node.basis)
            solution = solver and solver.least()
        except SolverError:
            return node
        cost = solution.cost * self.ceiling if solution else math.inf
        # Tightened ranges hold only for the designs under the goal.
        cost = max(node.cost, min(cost, self.goal) if node.ranges else cost)
        return node._replace(
            cost=cost, basis=solver.basis() if solver and cost < self.goal else None
        )

    def _tightened(self, node: _Node, shear: Shear) -> Ranges | None:
        """How thick, and how little stressed, the walls that torsion governs can be under the goal.

        The narrower those ranges, the nearer the hull of flow = t × stress is to that product.
        None if no design of the node is under the goal.
        """
        ranges = dict(node.ranges)
        walls = [plate for plate in self.best.plates if plate.name in shear.walls]
        with suppress(SolverError):  # What was proved before it still holds.
            for narrowed in (_thickest, _least_stressed):
                if (made := self._relaxed(node._replace(ranges=ranges))) is None:
                    return None
                solver = Solver(made.programme, node.basis)
                solver.limit_cost(self.goal / self.ceiling)
                if solver.least() is None:
                    return None
                self.solved += len(walls)
                for plate in walls:
                    ranges |= narrowed(made, solver, plate)
        return ranges


def _thickest(made: Relaxation, solver: Solver, plate: Plate) -> Ranges:
    found = solver.extreme(made.thickness(plate.name).variable, -1)
    return {} if found is None else {plate.name: (0, found + _LEEWAY)}


def _least_stressed(made: Relaxation, solver: Solver, plate: Plate) -> Ranges:
    low, high = made.programme.limits[made.stresses[plate]]
    if (found := solver.extreme(made.stresses[plate], 1 if high > 0 else -1)) is None:
        return {}
    return {plate: (found - _LEEWAY, high) if high > 0 else (low, found + _LEEWAY)}


def _halves(box: Box, best: Section) -> tuple[Box, Box]:
    """Across its relatively longer side. A far end is cut off nearer to the best design."""

    def cut(low: float, high: float, at: float) -> float:
        if low < at < high:
            return at + _NEAR_SHARE * (high - at if high - at > at - low else low - at)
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


def _require_bending(
    made: Relaxation, needed_m4: Callable[[float, float], float], most_area_m2: float
) -> None:
    """The inertia needed is convex, so beyond either end of the box it gives a line below it."""
    box = made.box
    inertia = made.moment(2, box.middle_m, at_most=True)
    for end_m, outward in ((box.highest_m, 1), (box.lowest_m, -1)):
        beyond_m = end_m + 0.05 * outward
        at_end = needed_m4(end_m, end_m)
        # The first moment over the area is how far the neutral axis lies from that end.
        beyond = needed_m4(beyond_m, beyond_m)
        slope = max(at_end - beyond, 0) / 0.05 / most_area_m2 if beyond else 0
        shift = outward * slope * made.moment(1, end_m, at_most=outward > 0)
        made.programme.require_sum(inertia + shift, low=at_end if slope else -math.inf)


def _require_areas(made: Relaxation, demands: list[Demand]) -> None:
    for members, area_m2 in (each for each in demands if isinstance(each, LeastArea)):
        within = np.isin(made.members, [made.layout.places[member] for member in members])
        made.programme.require_sum(within * made.lumped(0, 0), low=area_m2)
