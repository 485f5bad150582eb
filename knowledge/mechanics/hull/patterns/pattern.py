"""A pattern is a function of the hull, an amount and its own parameters, that gives a field."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pkgutil import resolve_name

from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.ndarrays import Floats

Shift = Floats | float
# From x, y and z to the change of each.
Field = Callable[[Floats, Floats, Floats], tuple[Shift, Shift, Shift]]
Places = Sequence[float]

RATIO = "ratio"


@dataclass(frozen=True)
class Pattern:
    """`unit` is that of its amount."""

    name: str
    text: str
    unit: str
    make: Callable[..., Field]

    def __reduce__(self) -> tuple[Callable[[str], "Pattern"], tuple[str]]:
        """It goes to a worker by name, since it has taken the name of its function."""
        return resolve_name, (f"{self.make.__module__}:{self.name}",)

    @property
    def no_change(self) -> float:
        return 1.0 if self.unit == RATIO else 0.0

    @property
    def parameters(self) -> dict[str, object]:
        """After the amount, each with its default; `inspect.Parameter.empty` if it has none."""
        listed = list(inspect.signature(self.make).parameters.values())[2:]
        return {each.name: each.default for each in listed}

    @property
    def required(self) -> list[str]:
        return [n for n, default in self.parameters.items() if default is inspect.Parameter.empty]


def pattern(unit: str) -> Callable[[Callable[..., Field]], Pattern]:
    return lambda make: Pattern(make.__name__, " ".join((make.__doc__ or "").split()), unit, make)


def centreline_fade_m(hull: Afloat, shift_m: float) -> float:
    """Wide enough that a shift inward does not carry the surface over the centreline."""
    return max(0.05 * hull.breadth_m, 4 * abs(shift_m))
