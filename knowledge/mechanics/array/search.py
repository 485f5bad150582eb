"""Minima of a target among layouts: from one start, from restarts, or from all over.

Searches run on a rough truncation; each minimum is then settled on a fine one.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from knowledge.language.outside import Progress, silently
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.figures import Target, figures_of
from knowledge.mechanics.array.layouts import Descent, Layouts
from knowledge.mechanics.array.objective import Objective
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.packing import packed, unpacked
from knowledge.mechanics.search.sumt import Smooth, constraints_in_units, in_units, sumt

_ROUGH, _FINEST = 0.02, 1e-3
# A minimum under this share of the sum of the bodies' own figures cannot be bettered.
_NIL = 1e-3
# Across a line of bodies, the force is mere rounding, far under this share of that along it.
_NOISE = 1e-6
# The paper's r falls from 1 to 1e-4, or to 1e-8 for drift; a restart begins with it small.
_WEIGHTS, _RESTART_WEIGHTS = 10.0 ** -np.arange(9), (1e-6, 1e-8)
# In one wave. A sea costs some twenty times as much, and has far fewer minima.
_SAMPLES, _STARTS, _SETTLED, _IN_A_SEA = 400, 24, 9, 0.25


@dataclass(frozen=True, eq=False)
class Minimum:
    """`path` holds the variables at each step, from the start to the minimum."""

    path: Sequence[Floats]
    value: float
    found_by: str
    converged: bool = True

    @property
    def variables(self) -> Floats:
        return self.path[-1]


@dataclass(frozen=True, eq=False)
class Minima:
    """In the order found."""

    found: tuple[Minimum, ...]
    nil: float
    restarted_from: tuple[Minimum, ...] = ()
    is_global: bool = False

    def __str__(self) -> str:
        return f"{len(self.found)} found, the least {self.best.value:.4g}"

    def to_data(self) -> dict[str, Any]:
        return {
            "found": [
                [packed(each.path), each.value, each.found_by, bool(each.converged)]
                for each in self.found
            ],
            "nil": self.nil,
            "restarted_from": [self.found.index(each) for each in self.restarted_from],
            "is_global": self.is_global,
        }

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "Minima":
        found = tuple(Minimum(list(unpacked(path)), *rest) for path, *rest in data["found"])
        restarted_from = tuple(found[place] for place in data["restarted_from"])
        return cls(found, data["nil"], restarted_from, data["is_global"])

    @property
    def best(self) -> Minimum:
        """Of several that are as good as nil, the first."""
        return min(self.found, key=lambda each: max(each.value, self.nil))


@dataclass(frozen=True, eq=False)
class Problem:
    site: Site
    exposure: Exposure
    target: Target
    layouts: Layouts
    accuracy: float
    by_sumt: bool

    def __str__(self) -> str:
        return f"least {self.target}, over {self.layouts}"

    def descend(self, start: Floats, progress: Progress = silently) -> Minima:
        progress(0, 2)
        figures = figures_of(self.site, self._rough_exposure, self._places(start), _ROUGH)
        own = np.sqrt((figures.sizes[self.target.quantity][1:] ** 2).mean(axis=1))
        scale = max(float(own.max() if self.target.body else own.sum()), 1e-30)
        if self.target.quantity in ("surge", "sway"):
            scale = max(scale, _NOISE * figures.greatest_horizontal_n)
        found = self._local(start, scale, _WEIGHTS, "the descent from the start")
        progress(1, 2)
        return Minima((self._settled(found, scale),), _NIL * scale)

    def restarts(self, minima: Minima) -> list[Floats]:
        """The untried layouts that lie half a wavelength from the best, if it could be bettered."""
        best, half_m = minima.best, self.exposure.wavelength_m / 2
        if best in minima.restarted_from or best.value <= minima.nil:
            return []
        moves = np.random.default_rng(0).permutation(self.layouts.moves)[: 2 * _STARTS]
        wanted = best.variables + half_m * moves
        starts = [
            start
            for point in wanted
            if (start := self.layouts.nearest(point)) is not None
            and abs(start - point).max() < half_m / 3
        ]
        return starts[: self._effort(_STARTS)]

    def restart(self, minima: Minima, progress: Progress) -> Minima:
        more = self._with(
            minima, self.restarts(minima), "a restart half a wavelength away", progress
        )
        return replace(more, restarted_from=(*minima.restarted_from, minima.best))

    def search_everywhere(self, minima: Minima, seed: int, progress: Progress) -> Minima:
        """Descends from each random layout that is better than its nearest neighbours."""
        random, freedom = np.random.default_rng(seed), self.layouts.freedom
        count = min(self._effort(_SAMPLES), 40**freedom)
        drawn = [self.layouts.drawn(random) for _ in range(count)]
        points = np.array([minima.best.variables, *(each for each in drawn if each is not None)])
        values: list[float] = []
        for point in points:
            progress(len(values), len(points))
            values.append(self.rough_value(point))
        near = np.argsort(((points[:, None] - points) ** 2).sum(axis=-1), kind="stable")
        lowest_near = np.array(values)[near[:, : min(2 * freedom + 2, 8)]].min(axis=1)
        starts = [points[n] for n in np.argsort(values) if values[n] <= lowest_near[n]]
        more = self._with(minima, starts[: self._effort(_STARTS)], "the global search", progress)
        return replace(more, is_global=True)

    def rough_value(self, variables: Floats) -> float:
        return math.sqrt(self._rough.square(self._places(variables)))

    @cached_property
    def _rough_exposure(self) -> Exposure:
        return self.exposure.divided(0.5)

    @cached_property
    def _rough(self) -> Objective:
        return Objective(
            self.site, self._rough_exposure, self.target, self.site.radii_m / 2, _ROUGH
        )

    def _places(self, variables: Floats) -> Floats:
        return self.layouts.positions_m(variables)

    def _effort(self, in_one_wave: int) -> int:
        return math.ceil(in_one_wave * (_IN_A_SEA if self.exposure.is_sea else 1))

    @property
    def _radian_m(self) -> float:
        span_m = max(np.ptp(self.layouts.box_m), self.site.radii_m.max())
        return float(min(self.exposure.wavelength_m, span_m)) / (2 * math.pi)

    def _with(
        self, minima: Minima, starts: Sequence[Floats], how: str, progress: Progress
    ) -> Minima:
        scale, rough = minima.nil / _NIL, list[Minimum]()
        for done, start in enumerate(starts):
            progress(done, len(starts))
            rough.append(self._local(start, scale, _RESTART_WEIGHTS, how))
        rough.sort(key=lambda each: each.value)
        new = self._distinct(minima.found, rough)[: self._effort(_SETTLED)]
        settled: list[Minimum] = []
        for each in new:
            progress(len(settled), len(new))
            settled.append(self._settled(each, scale))
        return replace(minima, found=(*minima.found, *self._distinct(minima.found, settled)))

    def _distinct(self, known: Sequence[Minimum], others: Iterable[Minimum]) -> list[Minimum]:
        new: list[Minimum] = []
        for other in others:
            if not any(self._are_alike(other, each) for each in (*known, *new)):
                new.append(other)
        return new

    def _are_alike(self, one: Minimum, other: Minimum) -> bool:
        """Free bodies may also have changed places, or moved as a whole, to the same effect."""
        is_near = abs(one.variables - other.variables).max() < 0.15 * self._radian_m
        is_equal = math.isclose(one.value, other.value, rel_tol=1e-3)
        return bool(is_near or (is_equal and not self.layouts.is_rows))

    def _smooth(self, objective: Objective, scale: float) -> Smooth:
        def function(variables: Floats) -> tuple[float, Floats]:
            square, gradient = objective.with_gradient(self._places(variables))
            return square / scale**2, self.layouts.of_variables(gradient) / scale**2

        return function

    def _local(self, start: Floats, scale: float, weights: Iterable[float], how: str) -> Minimum:
        path = self._by_sumt(start, scale, weights) if self.by_sumt else []
        path = path or self._by_slsqp(self._rough, start, scale).path
        return Minimum(path, self.rough_value(path[-1]), how)

    def _by_sumt(self, start: Floats, scale: float, weights: Iterable[float]) -> list[Floats]:
        """Empty if the constraints leave no room inside. Lengths are in two diameters, as the
        paper's are."""
        layouts, unit_m = self.layouts, 4 * float(self.site.radii_m.mean())
        if (inside := layouts.nearest(start, spare_m=unit_m / 100)) is None:
            return []
        path = sumt(
            in_units(self._smooth(self._rough, scale), unit_m),
            constraints_in_units(layouts.room_m, unit_m),
            constraints_in_units(layouts.miss_m, unit_m),
            inside / unit_m,
            list(weights),
            self._radian_m / unit_m / 2,
        )
        last = layouts.nearest(path[-1] * unit_m)
        return [] if last is None else [start, *(point * unit_m for point in path), last]

    def _by_slsqp(self, objective: Objective, start: Floats, scale: float) -> Descent:
        size = max(math.sqrt(objective.with_gradient(self._places(start))[0]), 0.03 * scale)
        path, at_rest = self.layouts.minimise(
            self._smooth(objective, size), start, self._radian_m, 1e-7
        )
        allowed = [point for point in path if point is start or self.layouts.holds(point)]
        return Descent(allowed, at_rest and allowed[-1] is path[-1])

    def _settled(self, rough: Minimum, scale: float) -> Minimum:
        nearest_m = self.site.gaps_m(self._places(rough.variables)).min(axis=1)
        fine = Objective(
            self.site, self.exposure, self.target, nearest_m, max(2 * self.accuracy, _FINEST)
        )
        (*_, last), at_rest = self._by_slsqp(fine, rough.variables, scale)
        value = math.sqrt(fine.square(self._places(last)))
        return Minimum([*rough.path, last], value, rough.found_by, at_rest)
