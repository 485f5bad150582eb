"""The Wageningen B-series, by Oosterveld and van Oossanen's polynomials for Re = 2e6."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.physics import GRAVITY_M_S2
from knowledge.mechanics.tables import rows

PITCH_RATIOS, AREA_RATIOS = (0.5, 1.4), (0.3, 1.05)
# The atmosphere's pressure less that of vapour, at 15 °C.
_ABOVE_VAPOUR_PA = 99047


class Propeller(NamedTuple):
    pitch_ratio: float
    advance_ratio: float
    efficiency: float


def keller_area_ratio(
    thrust_n: float, diameter_m: float, blades: int, depth_m: float, density: float, propellers: int
) -> float:
    """The least blade area against cavitation, with the shaft so deep."""
    pressure_pa = _ABOVE_VAPOUR_PA + density * GRAVITY_M_S2 * depth_m
    return (1.3 + 0.3 * blades) * thrust_n / (diameter_m**2 * pressure_pa) + 0.2 / propellers


def best_propeller(loading: float, area_ratio: float, blades: int) -> Propeller:
    """Of the pitch that is most efficient for a loading, which is KT / J²."""
    from scipy.optimize import brentq, minimize_scalar

    area_ratio = float(np.clip(area_ratio, *AREA_RATIOS))

    def of_pitch(pitch_ratio: float) -> Propeller:
        def coefficient(name: str, advance: float) -> float:
            terms = _terms(name)
            powers = np.array([advance, pitch_ratio, area_ratio, blades]) ** terms[:, 1:]
            return float(terms[:, 0] @ powers.prod(axis=1))

        # No propeller of the series gives thrust at that upper end.
        advance = brentq(lambda j: coefficient("KT", j) - loading * j**2, 0, pitch_ratio + 0.25)
        ratio = coefficient("KT", advance) / coefficient("KQ", advance)
        return Propeller(pitch_ratio, advance, advance / (2 * math.pi) * ratio)

    found = minimize_scalar(lambda pitch: -of_pitch(pitch).efficiency, bounds=PITCH_RATIOS)
    return of_pitch(float(found.x))


@cache
def _terms(name: str) -> Floats:
    """The factor, and the powers of J, pitch ratio, area ratio and blades."""
    listed = (list(row.values())[1:] for row in rows("wageningen_b") if row["of"] == name)
    return np.array(list(listed), dtype=float)
