"""The extreme von Mises stress at any point of a hull girder, from a few computed once.

A point's stress is a × the bending moment, with a shear of b × the shear force. Its extreme grows
in proportion with the two together, so only their ratio needs a table.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from knowledge.mechanics.ndarrays import Complexes, Floats
from knowledge.mechanics.seakeeping.girder_raos import GirderRaos
from knowledge.mechanics.stress.extremes import Extremes, find_extremes
from knowledge.mechanics.stress.states import Condition
from knowledge.mechanics.waves.sea import Sea

_ANGLES = np.linspace(0, math.pi / 2, 17)
# The shear force is scaled by this length, so that a ship's points spread over all the angles.
_ARM_M = 60


@dataclass(frozen=True, eq=False)
class ArrayRaos:
    """A RaoSet that is held in memory."""

    elements: list[str]
    headings_deg: Floats
    omega_rad_s: Floats
    values: Complexes

    def chunks(self, size: int) -> Iterator[Complexes]:
        return (self.values[at : at + size] for at in range(0, len(self.values), size))


@dataclass(frozen=True, eq=False)
class StressLaw:
    """`in_bending` is the extreme of the bending moment alone."""

    factors: tuple[float, ...]
    in_bending: Extremes

    def extreme(self, per_moment: float, per_force: float) -> float:
        """For so much normal stress for each kN·m, and so much shear stress for each kN."""
        along, across = abs(per_moment), math.sqrt(3) * abs(per_force) / _ARM_M
        place = math.atan2(across, along) / (math.pi / 2) * (len(self.factors) - 1)
        low = min(int(place), len(self.factors) - 2)
        factor = self.factors[low] + (place - low) * (self.factors[low + 1] - self.factors[low])
        return math.hypot(along, across) * factor

    def __str__(self) -> str:
        return f"{self.factors[0]:,.0f} kN·m alone, or {self.factors[-1] / _ARM_M:,.0f} kN alone"


def stress_law(
    raos: GirderRaos,
    moments_knm: tuple[float, float],
    shear_kn: float,
    sea: Sea,
    method: str,
    speed_m_s: float,
    tolerance: float,
) -> StressLaw:
    """The worst of the still-water moments, with the still-water shear force in either sense."""

    def found(angles: Floats, means: list[tuple[float, float]]) -> Extremes:
        cases = [
            (math.cos(angle), _ARM_M * math.sin(angle) / 3**0.5, *mean)
            for angle, mean in product(angles, means)
        ]
        a, b, moment, force = np.array(cases).T
        normal, shear = np.multiply.outer(a, raos.bending), np.multiply.outer(b, raos.shear)
        values = np.stack([normal, np.zeros_like(normal), shear], axis=-1)
        names = ["hogging" if each > 0 else "sagging" for each in moment]
        held = ArrayRaos(names, raos.headings_deg, raos.omega_rad_s, values)
        condition = Condition("", held, np.column_stack([a * moment, 0 * a, b * force]))
        return find_extremes([condition], sea, method, speed_m_s=speed_m_s, tolerance=tolerance)

    mixed = found(_ANGLES, list(product(moments_knm, (shear_kn, -shear_kn))))
    factors = mixed.extreme_mpa.reshape(len(_ANGLES), -1).max(axis=1)
    in_bending = found(_ANGLES[:1], [(moment, 0) for moment in moments_knm])
    return StressLaw(tuple(factors.tolist()), in_bending)
