"""What is provided, set against what is required."""

import math
from collections.abc import Iterable
from operator import attrgetter
from typing import Literal, NamedTuple

import numpy as np

from knowledge.language.elementwise import any_array, greatest, where

Basis = Literal["gross", "net"] | None

# Absorbs the last bits of floating-point arithmetic, and nothing that an engineer could measure.
_ROUNDING = 1e-9


class Verdict(NamedTuple):
    """The outcome of one check. `basis` says which thickness it is on, where that applies.

    Of many candidates at once, its numbers are arrays, and so are `utilisation` and `ok`.
    """

    provided: float
    required: float
    unit: str = ""
    basis: Basis = None
    is_ceiling: bool = False

    @property
    def utilisation(self) -> float:
        """Demand over capacity: above 1, the check fails."""
        capacity, demand, _, _, is_ceiling = self
        if is_ceiling:
            demand, capacity = capacity, demand
        if isinstance(capacity, np.ndarray):
            return demand / np.maximum(capacity, _ROUNDING)
        if capacity > 0:
            return demand / capacity
        # With no capacity at all the ratio means nothing; the shortfall keeps its side of 1.
        return 1 + (demand - capacity) / (abs(demand) or 1)

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1 + _ROUNDING


class WithoutExtras(Verdict):
    """A verdict on the section with the owner's extras taken off its plates."""

    __slots__ = ()


UTILISATION = attrgetter("utilisation")


def worst(verdicts: Iterable[Verdict | None]) -> Verdict | None:
    """Of candidates, only each one's highest utilisation is kept."""
    made = list(filter(None, verdicts))
    if len(made) < 2:
        return made[0] if made else None
    used = [verdict.utilisation for verdict in made]
    return Verdict(1.0, greatest(*used)) if any_array(*used) else made[used.index(max(used))]


def margin(verdict: Verdict | None) -> float:
    """Capacity over demand: from 1 up, the check holds."""
    return 1 / verdict.utilisation if verdict and verdict.utilisation > 0 else math.inf


def only_where(condition: object, verdict: Verdict) -> Verdict | None:
    """The verdict, of a check that is moot unless a condition holds."""
    if any_array(condition):
        return Verdict(1.0, where(condition, verdict.utilisation, 0.0))
    return verdict if condition else None


def at_least(provided: float, required: float, unit: str = "", basis: Basis = None) -> Verdict:
    return Verdict(provided, required, unit, basis)


def at_most(provided: float, limit: float, unit: str = "", basis: Basis = None) -> Verdict:
    return Verdict(provided, limit, unit, basis, is_ceiling=True)
