"""Kanai and Tahara's discretised SQP: every point asked for is one of a grid, and is asked once.

The paper updates a Hessian from one gradient to the next. Here the quadratic model is fitted to all
the known points, with the next terms of its Taylor series as its uncertainty. That spares most of
the points that differences would need, and says which neighbours cannot be ruled out.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats

Point = tuple[int, ...]

# Before any evidence, the sizes of the series' orders a grid's width away. They and _SURE were
# chosen on other random problems than the tests have.
_ORDER_SIZES = (1, 1.5, 1, 0.7)
# A neighbour is ruled out once the model puts it this many deviations above the best.
_SURE = 2
_MOST_CANDIDATES = 20_000


class Trial(NamedTuple):
    point: Point
    reason: str


def discrete_sqp(
    steps: Sequence[int],
    start: Point,
    evaluate: Callable[[Sequence[Trial]], Sequence[float | None]],
    admits: Callable[[Point], bool] = lambda point: True,
) -> Point | None:
    """The least point of a grid that runs from 0 to so many steps along each axis.

    `evaluate` gives None for a failure. `admits` tells cheaply if a point meets the constraints.
    """
    values: dict[Point, float] = {}
    closed: set[Point] = set()
    failed: set[Point] = set()

    def first_open(points: Iterator[Point]) -> Point | None:
        for point in (point for point in points if point not in closed):
            closed.add(point)
            if admits(point):
                return point
        return None

    def ask(trials: Sequence[Trial]) -> None:
        for trial, value in zip(trials, evaluate(trials), strict=True):
            if value is None:
                failed.add(trial.point)
            else:
                values[trial.point] = value

    while not values:
        if (first := first_open(outward(start, steps))) is None:
            return None
        reason = "the start" if first == start else "the nearest sound point to the start"
        ask([Trial(first, reason)])
    beside = (first_open(_along(min(values), axis, steps)) for axis in range(len(steps)))
    ask(
        [Trial(p, f"a step along axis {n}, for the gradient") for n, p in enumerate(beside, 1) if p]
    )

    while True:
        best = min(values, key=values.__getitem__)
        model = _Model(values, best, steps)
        if point := first_open(model.promising()):
            ask([Trial(point, f"the least of the quadratic model about steps {list(best)}")])
        elif point := first_open(model.doubtful()):
            ask([Trial(point, f"a neighbour of steps {list(best)} that the model cannot rule out")])
        elif point := first_open(_beyond(failed, best, steps)):
            ask([Trial(point, f"the first point beyond failures beside steps {list(best)}")])
        else:
            return best


class _Model:
    """Bayesian regression of the differences from the best, on a Taylor series about it."""

    def __init__(self, values: Mapping[Point, float], best: Point, steps: Sequence[int]) -> None:
        self._best, self._steps = best, steps
        others = [point for point in values if point != best]
        self._known = self._offsets(others)
        rises = np.array([values[point] - values[best] for point in others])
        covariance = _covariance(self._known, self._known)
        self._inverse = np.linalg.inv(covariance + 1e-9 * np.eye(len(others)))
        self._weights = self._inverse @ rises
        self._variance = float(rises @ self._weights) / len(others) if rises.any() else 1.0

    def promising(self) -> Iterator[Point]:
        """The grid points of the trust region that the model puts under the best, lowest first."""
        reach = max(round(0.4 * max(self._steps)), 1)
        while reach > 1 and (2 * reach + 1) ** len(self._best) > _MOST_CANDIDATES:
            reach -= 1
        return self._under(_box(self._best, reach, self._steps), 0)

    def doubtful(self) -> Iterator[Point]:
        return self._under(_box(self._best, 1, self._steps), _SURE)

    def _under(self, points: Sequence[Point], deviations: float) -> Iterator[Point]:
        offsets = self._offsets(points)
        shared = _covariance(offsets, self._known)
        explained = ((shared @ self._inverse) * shared).sum(axis=1)
        unexplained = _series((offsets**2).sum(axis=1)) - explained
        bounds = shared @ self._weights - deviations * np.sqrt(self._variance * abs(unexplained))
        return (points[n] for n in np.argsort(bounds, kind="stable") if bounds[n] < 0)

    def _offsets(self, points: Sequence[Point]) -> Floats:
        return np.asarray((np.reshape(points, (-1, len(self._best))) - self._best) / self._steps)


def _series(products: Floats) -> Floats:
    return np.asarray(
        sum(size**2 * products**order for order, size in enumerate(_ORDER_SIZES, start=1))
    )


def _covariance(one: Floats, other: Floats) -> Floats:
    return _series(one @ other.T)


def _box(centre: Point, reach: int, steps: Sequence[int]) -> list[Point]:
    ranges = (
        range(max(c - reach, 0), min(c + reach, n) + 1) for c, n in zip(centre, steps, strict=True)
    )
    return list(product(*ranges))


def outward(start: Point, steps: Sequence[int]) -> Iterator[Point]:
    for reach in range(max(steps) + 1):
        yield from sorted(
            _box(start, reach, steps), key=lambda p: np.square(np.subtract(p, start)).sum()
        )


def _beyond(failed: set[Point], best: Point, steps: Sequence[int]) -> Iterator[Point]:
    """A failure says nothing of what lies behind it."""
    for beside in sorted(failed.intersection(_box(best, 1, steps))):
        point = beside
        while point in failed:
            point = tuple(at + b - a for at, a, b in zip(point, best, beside, strict=True))
        if all(0 <= at <= most for at, most in zip(point, steps, strict=True)):
            yield point


def _along(point: Point, axis: int, steps: Sequence[int]) -> Iterator[Point]:
    """A step forward, or else back."""
    for place in (point[axis] + 1, point[axis] - 1):
        if 0 <= place <= steps[axis]:
            yield (*point[:axis], place, *point[axis + 1 :])
