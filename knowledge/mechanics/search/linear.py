"""A linear programme, written a variable and a row at a time, and solved by HiGHS."""

import heapq
import math
from collections.abc import Iterable, Sequence
from itertools import chain, count
from typing import Any, NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats

Terms = Iterable[tuple[int, float]]

_WHOLE_WITHIN = 1e-6


class SolverError(ArithmeticError):
    """The solver could not tell. That is no proof that a programme is infeasible."""


class Solution(NamedTuple):
    cost: float
    values: Floats


class Programme:
    """Minimises the sum of the variables' costs."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.limits: list[tuple[float, float]] = []
        self.whole: list[int] = []
        self.rows: list[tuple[Sequence[int], Sequence[float], float, float]] = []

    def variable(
        self, cost: float = 0, low: float = 0, high: float = math.inf, *, whole: bool = False
    ) -> int:
        if whole:
            self.whole.append(len(self.costs))
        self.costs.append(cost)
        self.limits.append((low, high))
        return len(self.costs) - 1

    def require(self, terms: Terms, low: float = -math.inf, high: float = math.inf) -> None:
        variables, factors = tuple(zip(*terms, strict=True)) or ((), ())
        self.rows.append((variables, factors, low, high))


class Solver:
    """Keeps a programme's model, so that each further question starts from the last answer.

    Each method gives None if the programme is proved infeasible, and may raise SolverError.
    """

    def __init__(self, programme: Programme) -> None:
        import highspy

        self._costs, self._whole = np.array(programme.costs), np.array(programme.whole, np.int32)
        self._lows, self._highs = np.array(programme.limits, dtype=float).T.copy()
        self._every = np.arange(len(self._costs), dtype=np.int32)
        self._model, self._statuses = highspy.Highs(), highspy.HighsModelStatus
        # Presolve costs more than it saves on so small a model, and discards the last basis.
        for option, value in {"output_flag": False, "presolve": "off"}.items():
            self._model.setOptionValue(option, value)  # type: ignore[call-overload]
        if not np.isfinite(self._costs).all():
            raise SolverError("a cost is not finite")
        self._accept(self._model.addVars(len(self._costs), self._lows, self._highs))
        self._aim_at(self._costs)
        self._add(programme.rows)

    def least(self) -> Solution | None:
        """With no variable held to whole numbers."""
        return Solution(cost, self._values()) if (cost := self._least_cost()) < math.inf else None

    def extreme(self, variable: int, sense: int) -> float | None:
        """The least (sense 1) or the greatest (-1) that a variable can be."""
        self._aim_at(sense * (self._every == variable).astype(float))
        try:
            return sense * cost if (cost := self._least_cost()) < math.inf else None
        finally:
            self._aim_at(self._costs)

    def limit_cost(self, most: float) -> None:
        self._add([(self._every.tolist(), self._costs.tolist(), -math.inf, most)])

    def least_whole(self, gap: float, most_nodes: int) -> Solution | None:
        """The best found by branch and bound, diving from the most hopeful node each time.

        It stops within a share `gap` of the best possible, or after so many nodes: unlike a limit
        on time, that gives the same answer on every machine. The first dive is always finished.
        """
        whole, best, to_beat, nodes = self._whole, None, math.inf, 0
        own = np.array([self._lows[whole], self._highs[whole]])
        root = np.array([np.ceil(own[0] - _WHOLE_WITHIN), np.floor(own[1] + _WHOLE_WITHIN)])
        ages, weights = count(), abs(self._costs[whole]) + 1e-9
        pending = [(-math.inf, next(ages), root)]
        while pending and pending[0][0] < to_beat and (nodes < most_nodes or not best):
            limits = heapq.heappop(pending)[2]
            while True:
                nodes += 1
                self._model.changeColsBounds(len(whole), whole, *limits)
                if (cost := self._least_cost()) >= to_beat:
                    break
                values = self._values()
                off = abs(values[whole] - np.rint(values[whole]))
                if not (off > _WHOLE_WITHIN).any():
                    best, to_beat = Solution(cost, values), cost - gap * abs(cost)
                    break
                # The coarsest choices go first, which leaves the fine ones to make up the rest.
                chosen = int(np.argmax((off > _WHOLE_WITHIN) * weights))
                value, below, above = values[whole[chosen]], limits.copy(), limits.copy()
                below[1, chosen], above[0, chosen] = math.floor(value), math.ceil(value)
                limits, other = (above, below) if value % 1 >= 0.5 else (below, above)
                heapq.heappush(pending, (cost, next(ages), other))
        self._model.changeColsBounds(len(whole), whole, *own)
        return best

    def _least_cost(self) -> float:
        """Infinite only if the solver proves that no values meet the rows."""
        self._model.run()
        status = self._model.getModelStatus()
        if status == self._statuses.kOptimal:
            return float(self._model.getObjectiveValue())
        if status == self._statuses.kInfeasible:
            return math.inf
        raise SolverError(self._model.modelStatusToString(status))

    def _values(self) -> Floats:
        return np.array(self._model.getSolution().col_value)

    def _aim_at(self, costs: Floats) -> None:
        self._accept(self._model.changeColsCost(len(costs), self._every, costs))

    def _add(self, rows: Sequence[tuple[Sequence[int], Sequence[float], float, float]]) -> None:
        """The terms of one variable in a row are summed, since the solver refuses them apart."""
        if not rows:
            return
        variables, factors, lows, highs = zip(*rows, strict=True)
        row = np.repeat(np.arange(len(rows)), list(map(len, variables)))
        places = row * len(self._costs) + np.fromiter(chain(*variables), np.intp, len(row))
        places, merged = np.unique(places, return_inverse=True)
        summed = np.bincount(merged, np.fromiter(chain(*factors), float, len(row)), len(places))
        if not np.isfinite(summed).all() or np.isnan([lows, highs]).any():
            raise SolverError("a row is not finite")
        row, column = np.divmod(places, len(self._costs))
        starts = np.searchsorted(row, np.arange(len(rows)))
        self._accept(self._model.addRows(len(rows), lows, highs, len(row), starts, column, summed))

    def _accept(self, status: Any) -> None:
        if status == type(status).kError:
            raise SolverError("the solver refused the model")
