import numpy as np
import pytest

from knowledge.mechanics.search.discrete_sqp import discrete_sqp
from tests.knowledge.mechanics.search.problems import record, searched, smooth_problem


@pytest.mark.parametrize("start", [2, 0])
def test_95_of_100_smooth_problems_end_at_the_best_within_a_median_of_10(start):
    found, median = record(range(100), 2, start)
    assert found >= 95
    assert median <= 10


@pytest.mark.parametrize("seed", range(20))
def test_no_point_is_asked_twice_or_against_a_constraint(seed):
    def admits(point):
        return 3 <= sum(point) <= 7

    _, asked = searched(smooth_problem(seed, 2), 2, 0, admits)
    assert len(set(asked)) == len(asked)
    assert all(map(admits, asked))


def test_the_best_is_mostly_found_along_a_constraint():
    outcomes = (
        searched(smooth_problem(seed, 2), 2, 2, lambda p: sum(p) <= 4) for seed in range(100)
    )
    assert sum(is_best for is_best, _ in outcomes) >= 95


def test_a_failure_is_never_the_best():
    def evaluate(trials):
        points = [trial.point for trial in trials]
        return [
            None if p in ((2, 2), (4, 1)) else (p[0] - 4.1) ** 2 + 2 * (p[1] - 1) ** 2
            for p in points
        ]

    assert discrete_sqp([5, 5], (2, 2), evaluate) == (5, 1)
    assert discrete_sqp([2, 2], (1, 1), lambda trials: [None] * len(trials)) is None


@pytest.mark.parametrize("steps", [[1], [30], [1, 1, 1], [20, 3]])
def test_grids_of_any_shape(steps):
    bottom = np.array(steps) * 0.7
    found = discrete_sqp(
        steps, (0,) * len(steps), lambda ts: [((t.point - bottom) ** 2).sum() for t in ts]
    )
    assert found == tuple(bottom.round())


def test_the_search_steps_over_a_band_of_failures():
    def evaluate(trials):
        return [None if 3 <= t.point[0] <= 6 else (t.point[0] - 8) ** 2 for t in trials]

    assert discrete_sqp([9], (1,), evaluate) == (8,)
