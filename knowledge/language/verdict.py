"""What is provided, set against what is required."""

from operator import attrgetter
from typing import Literal, NamedTuple

Basis = Literal["gross", "net"] | None

# Absorbs the last bits of floating-point arithmetic, and nothing that an engineer could measure.
_ROUNDING = 1e-9


class Verdict(NamedTuple):
    """The outcome of one check. `basis` says which thickness it is on, where that applies."""

    provided: float
    required: float
    unit: str = ""
    basis: Basis = None
    is_ceiling: bool = False

    @property
    def utilisation(self) -> float:
        """Demand over capacity: above 1, the check fails."""
        demand, capacity = self.required, self.provided
        if self.is_ceiling:
            demand, capacity = capacity, demand
        if capacity > 0:
            return demand / capacity
        # With no capacity at all the ratio means nothing; the shortfall keeps its side of 1.
        return 1 + (demand - capacity) / (abs(demand) or 1)

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1 + _ROUNDING


UTILISATION = attrgetter("utilisation")


def at_least(provided: float, required: float, unit: str = "", basis: Basis = None) -> Verdict:
    return Verdict(provided, required, unit, basis)


def at_most(provided: float, limit: float, unit: str = "", basis: Basis = None) -> Verdict:
    return Verdict(provided, limit, unit, basis, is_ceiling=True)
