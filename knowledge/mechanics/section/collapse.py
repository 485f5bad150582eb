"""The ultimate bending moment, by the incremental-iterative method of IACS UR S11A, Annex 3.

The method's curves have no memory, so all curvatures are balanced at once, not one by one.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.section.collapse_curves import Elements
from knowledge.mechanics.section.collapse_elements import elements_of
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import YOUNGS_MODULUS_MPA as E

# Multiples of the curvature at first yield. Only a stocky section peaks beyond the UR's 3.
_SEARCHED = np.append(np.geomspace(0.3, 3, 11), [4.5, 8, 16, 40])
_POINTS_NEAR_THE_PEAK = 13
_HALVINGS = 8


class Collapse(NamedTuple):
    """Moments are sizes, on scantlings with half the corrosion addition gone."""

    hogging_knm: float
    sagging_knm: float
    plastic_knm: float
    hogging_curvature_1_m: float
    sagging_curvature_1_m: float


@lru_cache(maxsize=32)
def collapse_of(section: Section) -> Collapse:
    elements = elements_of(section)
    height, area, strength = _joined(elements)
    first_yield = 1 / np.max(abs(height - area @ height / area.sum()) * E / strength)
    coarse = np.outer([1, -1], first_yield * _SEARCHED)
    coarse_knm = abs(_moments_knm(elements, coarse))
    rows, best = np.arange(2), coarse_knm.argmax(axis=1)
    around = (coarse[rows, np.clip(best + step, 0, len(_SEARCHED) - 1)] for step in (-1, 1))
    fine = np.geomspace(*around, _POINTS_NEAR_THE_PEAK, axis=1)  # type: ignore[call-overload]
    curvatures = np.hstack([coarse, fine])
    moments = np.hstack([coarse_knm, abs(_moments_knm(elements, fine))])
    peak = moments.argmax(axis=1)
    (hogging, sagging), at = moments[rows, peak].tolist(), abs(curvatures[rows, peak]).tolist()
    return Collapse(hogging, sagging, _plastic_knm(height, area * strength), at[0], at[1])


def moment_curve(section: Section, points: int) -> list[tuple[float, float]]:
    """Curvature and moment in kN·m, to twice the curvature of each peak. Hogging is positive."""
    peaks, shares = collapse_of(section), np.linspace(0, 2, points + 1)[1:]
    sagging, hogging = -peaks.sagging_curvature_1_m * shares, peaks.hogging_curvature_1_m * shares
    curvatures = np.append(sagging, hogging)
    moments = _moments_knm(elements_of(section), curvatures)
    return sorted([(0.0, 0.0), *zip(curvatures.tolist(), moments.tolist(), strict=True)])


def _moments_knm(elements: Sequence[Elements], curvatures: Floats) -> Floats:
    """The neutral axis is bisected; the moment is interpolated to where the forces balance."""
    height = _joined(elements)[0]

    def tried(axis_m: Floats) -> Floats:
        tension, moment = np.zeros((2, *curvatures.shape))
        for group in (group for group in elements if len(group.area_m2)):
            strain = (curvatures * E)[..., None] * (group.height_m - axis_m[..., None])
            relative = strain / group.yield_mpa
            intact = np.where(relative < 0, group.intact(np.maximum(-relative, 1e-9)), 1)
            used = np.clip(relative, -1, 1) * intact
            tension += used @ (group.yield_mpa * group.area_m2)
            moment += used @ (group.yield_mpa * group.area_m2 * group.height_m)
        return np.array([axis_m, tension * np.sign(curvatures), moment])

    low, high = (tried(np.full(curvatures.shape, end)) for end in (height.min(), height.max()))
    for _ in range(_HALVINGS):
        middle = tried((low[0] + high[0]) / 2)
        low, high = np.where(middle[1] > 0, [middle, high], [low, middle])
    share = np.divide(low[1], low[1] - high[1], out=np.zeros_like(low[1]), where=low[1] != high[1])
    return np.asarray(1e3 * (low[2] + share * (high[2] - low[2])))


def _plastic_knm(height_m: Floats, force_mn: Floats) -> float:
    order = np.argsort(height_m)
    axis_m = height_m[order][np.searchsorted(np.cumsum(force_mn[order]), force_mn.sum() / 2)]
    return float(1e3 * force_mn @ abs(height_m - axis_m))


def _joined(elements: Sequence[Elements]) -> Floats:
    return np.hstack([[each.height_m, each.area_m2, each.yield_mpa] for each in elements])
