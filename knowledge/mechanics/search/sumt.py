"""Fiacco and McCormick's sequential unconstrained minimisation, as in Kagemoto's equation 20."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from knowledge.mechanics.ndarrays import Floats

# A value with its gradient; and several values with their Jacobian.
Smooth = Callable[[Floats], tuple[float, Floats]]
Constraints = Callable[[Floats], tuple[Floats, Floats]]

_MOST_STEPS = 60


def sumt(
    objective: Smooth,
    positive: Constraints,
    zero: Constraints,
    start: Floats,
    weights: Sequence[float],
    longest_step: float,
) -> list[Floats]:
    """The points visited, from a start at which each of `positive` is above 0.

    For each weight r in turn, it minimises the objective + r Σ 1 / positive + Σ zero² / √r.
    """

    def penalised(r: float, point: Floats) -> tuple[float, Floats]:
        (room, of_room), (miss, of_miss) = positive(point), zero(point)
        if (room <= 0).any():
            return math.inf, point
        value, gradient = objective(point)
        value += r * (1 / room).sum() + miss @ miss / r**0.5
        return value, gradient - r / room**2 @ of_room + 2 * miss @ of_miss / r**0.5

    path, inverse = [start], np.eye(len(start))
    for r in weights:
        path += _bfgs(partial(penalised, r), path[-1], inverse, longest_step)
    return path


def in_units(function: Smooth, unit: float) -> Smooth:
    """The same function, of variables that are measured in that unit."""

    def scaled(point: Floats) -> tuple[float, Floats]:
        value, gradient = function(point * unit)
        return value, gradient * unit

    return scaled


def constraints_in_units(constraints: Constraints, unit: float) -> Constraints:
    """Likewise, where the values are in that unit too."""

    def scaled(point: Floats) -> tuple[Floats, Floats]:
        values, jacobian = constraints(point * unit)
        return values / unit, jacobian

    return scaled


def _bfgs(function: Smooth, point: Floats, inverse: Floats, longest: float) -> Iterator[Floats]:
    """It backtracks, which unlike SciPy's line search bears an infinite value beyond a barrier.

    The inverse Hessian is updated in place, for the next weight to start from.
    """
    value, gradient = function(point)
    for _ in range(_MOST_STEPS):
        step = -inverse @ gradient
        step *= longest / max(abs(step).max(), longest)
        while (trial := function(point + step))[0] > value + 1e-4 * gradient @ step:
            step /= 3
            if abs(step).max() < 1e-9 * longest:
                return
        turn, point, gain = trial[1] - gradient, point + step, value - trial[0]
        value, gradient = trial
        yield point
        if (curvature := turn @ step) > 0:
            across = np.eye(len(point)) - np.outer(step, turn) / curvature
            inverse[:] = across @ inverse @ across.T + np.outer(step, step) / curvature
        if gain <= 1e-7 * value:
            return
