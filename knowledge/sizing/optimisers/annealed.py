"""The `annealing` optimiser: a section's scantlings and double bottom as a point to anneal."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache

from knowledge.language.outside import Progress
from knowledge.mechanics.search.annealing import Point, anneal
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING, SPACING, Failure
from knowledge.mechanics.section.model import Plate
from knowledge.sizing.as_one import sized_with
from knowledge.sizing.optimisers.problem import Optimum, Problem, Relaid
from knowledge.sizing.resizing import Changes, sized

_HEIGHT = "double_bottom_height_m"
_SCANTLINGS = (PLATING, SPACING, LONGITUDINALS)
_PENALTY, _FINE = 2.5, 3e-3


def annealed(
    problem: Problem,
    heights_m: Sequence[float],
    relaid: Relaid,
    moves: int,
    seed: int,
    progress: Progress,
) -> Optimum | None:
    """`heights_m` are the double bottoms to try, the present one first, if any may change."""
    designs = _Designs(problem, heights_m, relaid)
    counts = [len(values) for values in designs.lists.values()]
    best = any(count > 1 for count in counts) and anneal(
        _Energy(designs), counts, designs.start, moves, seed, progress
    )
    return designs.at(best) if best else None


class _Designs:
    """A point holds a place in each of the `lists` of values."""

    def __init__(self, problem: Problem, heights_m: Sequence[float], relaid: Relaid) -> None:
        self.problem = problem
        present = problem.changes_to(problem.section)
        lists: dict[str, Sequence[object]] = {}
        if heights_m:
            present[_HEIGHT], lists[_HEIGHT] = heights_m[0], sorted(heights_m)
        # Members that are sized as one go by the first one's names.
        self._names = {
            member: [f"{sized_with(plates, each)[0]}.{each}" for each in _SCANTLINGS]
            for member, plates in problem.section.members.items()
        }
        for member, freedom in problem.freedoms.items():
            thickness, spacing, profile = self._names[member]
            most_mm = max(2.5 * problem.section.thickness_mm(member), freedom.thicknesses_mm[0])
            lists[thickness] = [t for t in freedom.thicknesses_mm if t <= most_mm]
            lists[spacing] = freedom.spacings_mm
            lists[profile] = [each.name for each in freedom.profiles]
        self.lists = {name: values for name, values in lists.items() if name in present}
        self.start = tuple(_nearest(problem, n, v, present[n]) for n, v in self.lists.items())
        self._problem_at = cache(
            lambda h: problem if h == present.get(_HEIGHT) else relaid({_HEIGHT: h})
        )
        self._plate_of = lru_cache(maxsize=8192)(sized)

    def at(self, point: Point) -> Optimum | None:
        values: Changes = {
            name: listed[place]
            for (name, listed), place in zip(self.lists.items(), point, strict=True)
        }
        if (problem := self._problem_at(values.get(_HEIGHT))) is None:
            return None
        sizes = {member: tuple(map(values.get, names)) for member, names in self._names.items()}
        plates = (self._plate_of(plate, *sizes[plate.name]) for plate in problem.section.plates)
        layout = {} if problem is self.problem else {_HEIGHT: values[_HEIGHT]}
        return Optimum(layout, problem, problem.section.with_plates(plates))


class _Energy:
    """A design's cost, with a penalty for each check that it fails."""

    def __init__(self, designs: _Designs) -> None:
        self._designs = designs
        self._start_cost = designs.problem.prices.of(designs.problem.section)
        self._accepted = set[Plate]()
        self._lowest = math.inf

    def __call__(self, point: Point, ceiling: float) -> tuple[float, bool]:
        if (trial := self._designs.at(point)) is None:
            return math.inf, False
        level = cost = trial.cost
        members = trial.section.members
        # Most trials fail in a member just changed; slow checks matter only to a new best design.
        changed = [member for member, plates in members.items() if plates[0] not in self._accepted]
        failures = trial.problem.criteria.failures(trial.section, changed, slow=cost < self._lowest)
        while level <= ceiling and (failure := next(failures, None)):
            level += self._penalty(trial, failure)
        if level <= ceiling:
            self._accepted = {plates[0] for plates in members.values()}
            if level == cost:
                self._lowest = min(self._lowest, cost)
        return level, level == cost

    def _penalty(self, trial: Optimum, failure: Failure) -> float:
        """Somewhat more than a cure would cost, so that a failing design can be crossed."""
        if plates := trial.section.members.get(failure.member):
            steel = trial.problem.prices.of_plates(plates, trial.section)
        else:
            steel = self._start_cost / 2
        return _PENALTY * steel * (failure.verdict.utilisation - 1) + _FINE * self._start_cost


def _nearest(problem: Problem, name: str, values: Sequence[object], value: object) -> int:
    """A start value off the steps or the catalogue becomes the next heavier, or the heaviest."""
    if value in values:
        return values.index(value)
    member = name.rpartition(".")[0]
    plate, freedom = problem.section.members[member][0], problem.freedoms[member]
    if isinstance(value, str) and plate.profile:
        lighter = sum(each.area_cm2 < plate.profile.area_cm2 for each in freedom.profiles)
    else:
        lighter = sum(each < plate.thickness_mm for each in freedom.thicknesses_mm)
    return min(lighter, len(values) - 1)
