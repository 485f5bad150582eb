"""A linear programme, written a variable and a row at a time, and solved by scipy's HiGHS."""

import ctypes
import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

Terms = Iterable[tuple[int, float]]

# A limit on nodes, unlike one on time, gives the same answer on every machine.
_MOST_NODES = 30


class Solution(NamedTuple):
    """The best values found, and a cost that no values can be under."""

    bound: float
    values: list[float]


class Programme:
    """Minimises the sum of the variables' costs."""

    def __init__(self) -> None:
        self._variables: list[tuple[float, float, float, bool]] = []
        self._entries: list[tuple[int, int, float]] = []
        self._limits: list[tuple[float, float]] = []

    def variable(
        self, cost: float = 0, low: float = 0, high: float = math.inf, *, whole: bool = False
    ) -> int:
        if whole:
            low, high = math.ceil(low - 1e-9), math.floor(high + 1e-9)
        self._variables.append((cost, low, high, whole))
        return len(self._variables) - 1

    def require(self, terms: Terms, low: float = -math.inf, high: float = math.inf) -> None:
        row = len(self._limits)
        self._entries += [(row, variable, factor) for variable, factor in terms]
        self._limits.append((low, high))

    def limits_of(self, variable: int) -> tuple[float, float]:
        return self._variables[variable][1:3]

    def extreme(self, variable: int, sense: int, most_cost: float) -> float | None:
        """The least (sense 1) or greatest (-1) that a variable can be, within a cost."""
        other = Programme()
        other._variables = [
            (sense * (n == variable), *v[1:]) for n, v in enumerate(self._variables)
        ]
        other._entries, other._limits = list(self._entries), list(self._limits)
        other.require(((n, v[0]) for n, v in enumerate(self._variables)), high=most_cost)
        try:
            solution = other.solve()
        except ArithmeticError:
            return self.limits_of(variable)[sense < 0]
        return sense * solution.bound if solution else None

    def solve(self, gap: float = 1e-3) -> Solution | None:
        """None if it is infeasible. Raises ArithmeticError if the solver cannot tell."""
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import csc_matrix

        costs, lows, highs, whole = zip(*self._variables, strict=True)
        constraints = []
        if self._entries:
            rows, columns, factors = zip(*self._entries, strict=True)
            matrix = csc_matrix((factors, (rows, columns)), (len(self._limits), len(costs)))
            constraints.append(LinearConstraint(matrix, *zip(*self._limits, strict=True)))
        with _output_discarded():
            found = milp(
                costs,
                constraints=constraints,
                integrality=whole,
                bounds=Bounds(lows, highs),
                # Presolve costs more than it saves here.
                options={"node_limit": _MOST_NODES, "mip_rel_gap": gap, "presolve": False},
            )
        if found.status == 2:
            return None
        if found.x is None:
            raise ArithmeticError(found.message)
        return Solution(found.mip_dual_bound if any(whole) else found.fun, found.x.tolist())


@contextmanager
def _output_discarded() -> Iterator[None]:
    """HiGHS prints stray lines from C whatever its options say, which would spoil `--json`."""
    flush = ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush
    kept, nowhere = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    flush(None)
    os.dup2(nowhere, 1)
    try:
        yield
    finally:
        flush(None)
        os.dup2(kept, 1)
        os.close(kept)
        os.close(nowhere)
