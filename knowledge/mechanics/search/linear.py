"""A linear programme, written a variable and a row at a time, and solved by HiGHS."""

import math
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, count, islice
from typing import Any, NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats

Terms = Iterable[tuple[int, float]]

# HiGHS's numbers for its simplex methods, and for the pricing that is quickest here.
_DUAL, _PRIMAL, _DEVEX = 1, 4, 1


class SolverError(ArithmeticError):
    """The solver could not tell. That is no proof that a programme is infeasible."""


class Solution(NamedTuple):
    cost: float
    values: Floats


class Basis(NamedTuple):
    """Where a solver stopped: its status for each variable, by name, and for each row."""

    of_variables: dict[Hashable, Any]
    of_rows: list[Any]


class Programme:
    """Minimises the sum of the variables' costs."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.limits: list[tuple[float, float]] = []
        self.names: list[Hashable] = []
        self._unnamed = count()
        self.whole: list[int] = []
        self.choices: list[range] = []
        self.rows: list[tuple[Sequence[int], Sequence[float], float, float]] = []

    def variable(
        self, cost: float = 0, low: float = 0, high: float = math.inf, *, whole: bool = False
    ) -> int:
        if whole:
            self.whole.append(len(self.costs))
        self.costs.append(cost)
        self.names.append(next(self._unnamed))
        self.limits.append((low, high))
        return len(self.costs) - 1

    def one_of(self, costs: Sequence[float], names: Sequence[Hashable] = ()) -> range:
        """A variable for each cost, which is 1 if that one is taken. Relaxed, they may mix.

        By their `names`, a solver knows them again in a like programme that has other choices.
        """
        choice = range(len(self.costs), len(self.costs) + len(costs))
        self.costs += costs
        self.names += names or islice(self._unnamed, len(costs))
        self.limits += [(0, 1)] * len(costs)
        self.choices.append(choice)
        self.rows.append((choice, [1] * len(costs), 1, 1))
        return choice

    def require_sum(
        self, factors: Floats, more: Terms = (), low: float = -math.inf, high: float = math.inf
    ) -> None:
        """With factors on the first variables, and `more` terms."""
        used = np.flatnonzero(factors)
        variables, others = tuple(zip(*more, strict=True)) or ((), ())
        self.rows.append(
            ([*used.tolist(), *variables], [*factors[used].tolist(), *others], low, high)
        )

    def require(self, terms: Terms, low: float = -math.inf, high: float = math.inf) -> None:
        variables, factors = tuple(zip(*terms, strict=True)) or ((), ())
        self.rows.append((variables, factors, low, high))


class Solver:
    """Keeps a programme's model, so that each further question starts from the last answer.

    Each method gives None if the programme is proved infeasible, and may raise SolverError.
    """

    def __init__(self, programme: Programme, start: Basis | None = None) -> None:
        """`start` is the basis of a like programme, with the same rows."""
        import highspy

        self._costs = np.array(programme.costs, dtype=float)
        self._lows, self._highs = np.array(programme.limits, dtype=float).T.copy()
        self._every = np.arange(len(self._costs), dtype=np.int32)
        self._model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._statuses = highspy.HighsModelStatus
        self._model.setOptionValue("output_flag", False)
        # Presolve costs more than it saves on so small a model, and discards the last basis.
        self._model.setOptionValue("presolve", "off")
        self._model.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        if not np.isfinite(self._costs).all():
            raise SolverError("a cost is not finite")
        self._accept(self._model.addVars(len(self._costs), self._lows, self._highs))
        self._aim_at(self._costs)
        self._add(programme.rows)
        self._names = programme.names
        if start and len(start.of_rows) == len(programme.rows):
            basis, at_least = highspy.HighsBasis(), highspy.HighsBasisStatus.kLower
            basis.col_status = [start.of_variables.get(name, at_least) for name in self._names]
            basis.row_status, basis.alien = start.of_rows, True  # HiGHS mends what is missing.
            self._model.setBasis(basis)

    def basis(self) -> Basis:
        found = self._model.getBasis()
        return Basis(dict(zip(self._names, found.col_status, strict=True)), found.row_status)

    def least(self) -> Solution | None:
        """With no variable held to whole numbers."""
        return Solution(cost, self._values()) if (cost := self._least_cost()) < math.inf else None

    def extreme(self, variable: int, sense: int) -> float | None:
        """The least (sense 1) or the greatest (-1) that a variable can be."""
        # The last answer still meets the rows, which is where the primal method starts from.
        self._model.setOptionValue("simplex_strategy", _PRIMAL)
        self._aim_at(sense * (self._every == variable).astype(float))
        try:
            return sense * cost if (cost := self._least_cost()) < math.inf else None
        finally:
            self._aim_at(self._costs)
            self._model.setOptionValue("simplex_strategy", _DUAL)

    def limit_cost(self, most: float) -> None:
        self._add([(self._every.tolist(), self._costs.tolist(), -math.inf, most)])

    def limit(self, lows: Floats, highs: Floats) -> None:
        """Give every variable new limits."""
        changed = np.flatnonzero((lows != self._lows) | (highs != self._highs)).astype(np.int32)
        self._lows, self._highs = lows, highs
        self._accept(
            self._model.changeColsBounds(len(changed), changed, lows[changed], highs[changed])
        )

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
