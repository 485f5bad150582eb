import math
import random
from itertools import product

import pytest
from pytest import approx

from knowledge.mechanics.search.linear import Programme, Solver, SolverError
from knowledge.mechanics.search.whole_numbers import least_whole


def two_plates(least=4):
    programme = Programme()
    x, y = programme.variable(2, high=3), programme.variable(3, high=3)
    programme.require([(x, 0.5), (y, 1), (x, 0.5)], low=least)
    return programme


def test_a_kept_model_answers_each_question():
    solver = Solver(two_plates())
    assert solver.least().values == approx([3, 1])
    solver.limit_cost(10)
    assert (solver.extreme(1, -1), solver.extreme(0, 1)) == approx((2, 2))
    assert solver.least().cost == approx(9)
    assert Solver(two_plates(5), solver.basis()).least().cost == approx(12)


def test_only_a_proof_is_taken_for_infeasible():
    assert Solver(two_plates(least=7)).least() is None
    unbounded = Programme()
    unbounded.variable(-1)
    stopped = Solver(two_plates())
    stopped._model.setOptionValue("simplex_iteration_limit", 0)
    for solver in (Solver(unbounded), stopped):
        with pytest.raises(SolverError):
            solver.least()


@pytest.mark.parametrize("factor", [math.nan, math.inf, 1e30])
def test_a_model_that_the_solver_cannot_take_is_an_error(factor):
    """scipy's `milp` gives the last of these the status of an infeasible one."""
    programme = two_plates()
    programme.require([(0, factor)], low=1)
    with pytest.raises(SolverError):
        Solver(programme).least()


@pytest.mark.parametrize("seed", range(25))
def test_branch_and_bound_finds_what_enumeration_finds(seed):
    draw, programme = random.Random(seed), Programme()
    wholes = [programme.variable(draw.uniform(1, 5), 0.3, 4.5, whole=True) for _ in range(3)]
    choices = [programme.one_of([draw.choice([1, 2, 2, 5]) for _ in range(3)]) for _ in range(2)]
    rows = [([draw.uniform(-1, 3) for _ in programme.costs], draw.uniform(5, 16)) for _ in range(3)]
    for factors, low in rows:
        programme.require(enumerate(factors), low=low)

    def dot(factors, steps, picks):
        return sum(factors[v] * n for v, n in zip(wholes, steps, strict=True)) + sum(
            factors[pick] for pick in picks
        )

    costs = [
        dot(programme.costs, steps, picks)
        for steps, picks in product(product(range(1, 5), repeat=3), product(*choices))
        if all(dot(factors, steps, picks) >= low for factors, low in rows)
    ]
    found = least_whole(programme, gap=0, most_solves=10_000)
    assert (found and found.cost) == (approx(min(costs)) if costs else None)


def test_a_search_with_no_answer_in_whole_numbers_stops(monkeypatch):
    programme, solves, solve = Programme(), [], Solver.least
    evens = [(programme.variable(1, high=9, whole=True), 2) for _ in range(12)]
    programme.require(evens, 41, 41)
    monkeypatch.setattr(Solver, "least", lambda solver: solves.append(1) or solve(solver))
    assert least_whole(programme, gap=0, most_solves=20) is None
    assert len(solves) <= 62
