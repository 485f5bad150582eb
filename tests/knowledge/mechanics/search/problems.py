"""Smooth problems on a grid of six points a side, and how the search fares on them."""

from itertools import product

import numpy as np

from knowledge.mechanics.search.discrete_sqp import discrete_sqp


def smooth_problem(seed, size):
    """A tilted bowl, up to ten times as steep one way as another, bent and rippled.

    Its bottom may lie outside the grid.
    """
    random = np.random.default_rng(seed)
    axes = np.linalg.qr(random.normal(size=(size, size)))[0] * 10 ** random.uniform(0, 0.5, size)
    bottom, bend = random.uniform(-1, 6, size), random.normal(0, 0.04, (size, size))
    way, phase, skew = (
        random.normal(0, 0.5, size),
        random.uniform(0, 7),
        random.normal(0, 0.04, size),
    )

    def value(point):
        offset = point - bottom
        bowl = (((offset + bend @ offset**2) @ axes) ** 2).sum()
        return 100 + bowl * np.exp(skew @ offset) + np.sin(way @ offset + phase)

    return value


def searched(value, size, start, admits=lambda point: True):
    """Whether it ends at the grid's best, and the points that it asked for."""
    asked = []

    def evaluate(trials):
        asked.extend(trial.point for trial in trials)
        return [value(trial.point) for trial in trials]

    found = discrete_sqp([5] * size, (start,) * size, evaluate, admits)
    return found == min(filter(admits, product(range(6), repeat=size)), key=value), asked


def record(seeds, size, start):
    """How many end at the grid's best, and the median of the evaluations."""
    outcomes = [searched(smooth_problem(seed, size), size, start) for seed in seeds]
    return sum(is_best for is_best, _ in outcomes), np.median([len(asked) for _, asked in outcomes])
