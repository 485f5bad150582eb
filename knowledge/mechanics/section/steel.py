"""Hull steels, with the material factors of IACS UR S4."""

from functools import cache
from typing import NamedTuple

from facts.notation.steels import HULL_STEELS_MPA, grade_of
from knowledge.mechanics.tables import interpolate

YOUNGS_MODULUS_MPA = 2.06e5

# By yield stress in MPa. That of grade 47 is from UR S33, 1.4.1.
MATERIAL_FACTORS = {235: 1.0, 315: 0.78, 355: 0.72, 390: 0.68, 460: 0.62}


class Steel(NamedTuple):
    name: str
    yield_mpa: float
    material_factor: float


@cache
def steel_named(name: str) -> Steel:
    """The steel of a grade or a yield stress. Raises ValueError."""
    grade = grade_of(name)
    return Steel(grade.name, grade.yield_mpa, material_factor(grade.yield_mpa))


def material_factor(yield_mpa: float) -> float:
    """Linear between the rules' rows. A weaker steel loses in proportion to its yield stress,
    and a stronger one gains nothing."""
    if yield_mpa in MATERIAL_FACTORS:
        return MATERIAL_FACTORS[int(yield_mpa)]
    if yield_mpa < (mild_mpa := min(MATERIAL_FACTORS)):
        return mild_mpa / yield_mpa
    return interpolate(yield_mpa, list(MATERIAL_FACTORS), list(MATERIAL_FACTORS.values()))


STEELS = {name: steel_named(name) for name in HULL_STEELS_MPA}
MILD = STEELS["mild"]
