"""Branch and bound on a kept linear model, for a programme of whole numbers and choices.

HiGHS's own takes ten times as long on programmes so small, most of it before its first node.
"""

import heapq
import math
from itertools import count
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats, sum_by
from knowledge.mechanics.search.linear import Programme, Solution, Solver

_WHOLE_WITHIN = 1e-6


class _Node(NamedTuple):
    """Its `limits` are a row of each variable's least, and a row of its most."""

    cost: float
    age: int
    values: Floats
    limits: Floats


def least_whole(programme: Programme, gap: float, most_solves: int) -> Solution | None:
    """The best found by diving from the most hopeful node each time; None if none is found.

    It stops within a share `gap` of the best possible, or after so many solves: unlike a limit on
    time, that gives the same answer on every machine. It takes thrice as many to find a first.
    """
    solver, splitter, ages = Solver(programme), _Splitter(programme), count()

    def solved(limits: Floats) -> list[_Node]:
        solver.limit(*limits)
        found, age = solver.least(), next(ages)
        return [_Node(found.cost, age, found.values, limits)] if found else []

    best, to_beat, solves = None, math.inf, 1
    pending, diving = list[_Node](), solved(splitter.root)
    while (diving or pending) and solves < most_solves * (1 if best else 3):
        node, diving = diving[0] if diving else heapq.heappop(pending), []
        if node.cost >= to_beat:
            continue
        if not (halves := splitter.halves(node)):
            best, to_beat = Solution(node.cost, node.values), node.cost - gap * abs(node.cost)
            continue
        solves += len(halves)
        diving = sorted(child for half in halves for child in solved(half))
        for other in diving[1:]:
            heapq.heappush(pending, other)
    return best


class _Splitter:
    """Splits where most cost is undecided, which leaves the fine choices to make up the rest."""

    def __init__(self, programme: Programme) -> None:
        self._costs, self._choices = abs(np.array(programme.costs)) + 1e-9, programme.choices
        self._is_whole = np.isin(range(len(self._costs)), programme.whole)
        # Variables of no choice count in one more, which is never split.
        self._choice = np.full(len(self._costs), len(self._choices))
        for place, choice in enumerate(self._choices):
            self._choice[choice] = place
        lows, highs = self.root = np.array(programme.limits, dtype=float).T.copy()
        lows[self._is_whole] = np.ceil(lows[self._is_whole] - _WHOLE_WITHIN)
        highs[self._is_whole] = np.floor(highs[self._is_whole] + _WHOLE_WITHIN)

    def halves(self, node: _Node) -> list[Floats]:
        """None if its values are whole."""
        values, costs, count = node.values, self._costs, len(self._choices) + 1
        off = abs(values - np.rint(values))
        off[off < _WHOLE_WITHIN] = 0
        means = sum_by(self._choice, values * costs, count)
        apart = abs(costs - means[self._choice]) + 1e-9
        spreads = sum_by(self._choice, (off > 0) * values * apart, count)
        spreads[-1], undecided = 0, self._is_whole * off * costs
        if not (spreads.any() or undecided.any()):
            return []

        below, above = node.limits.copy(), node.limits.copy()
        if undecided.max() >= spreads.max():
            whole = undecided.argmax()
            below[1, whole], above[0, whole] = math.floor(values[whole]), math.ceil(values[whole])
        else:
            place = int(spreads.argmax())
            choice = np.array(self._choices[place])
            is_cheap = costs[choice] <= means[place]
            if not _WHOLE_WITHIN < values[choice] @ is_cheap < 1 - _WHOLE_WITHIN:
                is_cheap = choice <= choice[off[choice].nonzero()[0][0]]
            below[1, choice[~is_cheap]] = above[1, choice[is_cheap]] = 0
        return [below, above]
