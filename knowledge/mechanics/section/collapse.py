"""The ultimate bending moment, by the incremental-iterative method of IACS UR S11A, Annex 3.

The method's curves have no memory, so all curvatures are balanced at once, not one by one.
"""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats, sum_by
from knowledge.mechanics.section.collapse_curves import Elements, StiffenerElements
from knowledge.mechanics.section.collapse_elements import elements_of, shared_among_plates
from knowledge.mechanics.section.criteria import Gain
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import YOUNGS_MODULUS_MPA as E

# Multiples of the curvature at first yield. Only a stocky section peaks beyond the UR's 3.
_SEARCHED = np.append(np.geomspace(0.3, 3, 11), [4.5, 8, 16, 40])
_NEAR_THE_PEAK = np.linspace(0, 1, 13)
# The height of the neutral axis is halved twice in each pass, which is quicker than once.
_PASSES, _QUARTERS = 4, np.linspace(0, 1, 5)[:, None]
# How far interpolation may misplace the force that is still out of balance.
_DOUBT_OF_DEPTH = 0.5
# For the gains: how much thicker and narrower the panels are tried, and how far the axis is moved.
_STEP_MM, _CLOSER, _SHIFT = 0.5, 0.95, 0.01


class Sense(IntEnum):
    """The sign of the curvature."""

    HOGGING = 1
    SAGGING = -1


class Peak(NamedTuple):
    """Sizes, on scantlings with half the corrosion addition gone."""

    moment_knm: float
    curvature_1_m: float
    neutral_axis_m: float


@lru_cache(maxsize=64)
def peak_of(section: Section, sense: Sense) -> Peak:
    elements = _merged_elements(section)
    height, area, strength = _joined(elements)
    first_yield = 1 / np.max(abs(height - area @ height / area.sum()) * E / strength)
    searched = sense * first_yield * _SEARCHED
    best = int(abs(_balanced(elements, searched, only_the_greatest=True)[0]).argmax())
    before, after = searched[[max(best - 1, 0), min(best + 1, len(_SEARCHED) - 1)]]
    near = _balanced(
        elements, np.append(searched[best], before * (after / before) ** _NEAR_THE_PEAK)
    )
    moment_knm, curvature_1_m, axis_m = near[:, abs(near[0]).argmax()].tolist()
    return Peak(abs(moment_knm), abs(curvature_1_m), axis_m)


def plastic_moment_knm(section: Section) -> float:
    height_m, area_m2, yield_mpa = _joined(_merged_elements(section))
    force_mn, order = area_m2 * yield_mpa, np.argsort(height_m)
    axis_m = height_m[order][np.searchsorted(np.cumsum(force_mn[order]), force_mn.sum() / 2)]
    return float(1e3 * force_mn @ abs(height_m - axis_m))


@lru_cache(maxsize=8)
def gains_knm(section: Section, sense: Sense) -> dict[str, Gain]:
    """What each member's plating and spacing do for an ultimate moment.

    A peak is either level in the curvature, or comes when the pressed flange reaches its yield
    strain. In both cases that strain can be held. The axis then moves to restore the balance, and
    the forces that it sheds act at one height, about which the gains are taken.
    """
    elements, (_, size, axis_m) = _merged_elements(section), peak_of(section, sense)
    curvature, height_m = np.array(sense * size), _joined(elements)[0]
    pressed_m = height_m.min() if sense is Sense.HOGGING else height_m.max()
    levers = 1 + np.array([-_SHIFT, _SHIFT])
    axes_m = pressed_m + (axis_m - pressed_m) * levers
    force, moment = _resultants(elements, curvature / levers, axes_m)
    shed_at_m = (moment[1] - moment[0]) / (force[1] - force[0] or np.inf)

    def by_plate(trial: Section, groups: list[Elements]) -> Floats:
        moments = [
            _forces_mn(group, curvature, np.array(axis_m)) * (group.height_m - shed_at_m)
            for group in groups
        ]
        return 1e3 * int(sense) * shared_among_plates(trial, groups, moments)

    groups = elements_of(section)
    closer = [
        replace(each, spacing=each.spacing * _CLOSER)
        if isinstance(each, StiffenerElements)
        else each
        for each in groups
    ]
    now = by_plate(section, groups)
    of_spacing = (by_plate(section, closer) - now) / np.log(_CLOSER)
    thicker = section.with_plates(p.resized(p.thickness_mm + _STEP_MM) for p in section.plates)
    of_plating = (by_plate(thicker, elements_of(thicker)) - now) / _STEP_MM

    places = {member: place for place, member in enumerate(section.members)}
    owners = np.array([places[plate.name] for plate in section.plates])
    sums = (sum_by(owners, each, len(places)).tolist() for each in (of_plating, of_spacing))
    return dict(zip(places, map(Gain, *sums), strict=True))


def moment_curve(section: Section, points: int) -> list[tuple[float, float]]:
    """Curvature and moment in kN·m, to twice the curvature of each peak. Hogging is positive."""
    peaks = [sense * peak_of(section, sense).curvature_1_m for sense in Sense]
    curvatures = np.outer(peaks, np.linspace(0, 2, points + 1)[1:]).ravel()
    moments = _balanced(_merged_elements(section), curvatures)[0]
    return sorted([(0.0, 0.0), *zip(curvatures.tolist(), moments.tolist(), strict=True)])


@lru_cache(maxsize=8)
def _merged_elements(section: Section) -> list[Elements]:
    return [group.merged() for group in elements_of(section) if len(group.area_m2)]


def _balanced(
    elements: Sequence[Elements], curvatures: Floats, *, only_the_greatest: bool = False
) -> Floats:
    """Rows of the moment in kN·m, the curvature and the neutral axis.

    The axis is bisected, and both are interpolated to where the forces balance. Near a peak they
    may do so at several heights, of which Newton's method would find another. With
    `only_the_greatest`, it stops once it is plain which moment that is.
    """
    height, each = _joined(elements)[0], np.arange(len(curvatures))

    def tried(axes_m: Floats) -> Floats:
        force, moment = _resultants(elements, curvatures, axes_m)
        return np.array([axes_m, force * np.sign(curvatures), moment])

    depth_m = np.ptp(height)
    points = tried(height.min() + depth_m * _QUARTERS + np.zeros_like(curvatures))
    for passes_left in reversed(range(_PASSES)):
        half = 2 * (points[1, 2] > 0)
        quarter = half + (points[1, half + 1, each] > 0)
        low, high = points[:, quarter, each], points[:, quarter + 1, each]
        fall = low[1] - high[1]
        share = np.divide(low[1], fall, out=np.zeros_like(fall), where=fall != 0)
        axis_m, _, moment_mnm = low + share * (high - low)
        if not passes_left:
            break
        if only_the_greatest:
            doubt = _DOUBT_OF_DEPTH * depth_m * np.minimum(abs(low[1]), abs(high[1]))
            if (abs(moment_mnm) + doubt >= (abs(moment_mnm) - doubt).max()).sum() == 1:
                break
        inner = tried(low[0] + (high[0] - low[0]) * _QUARTERS[1:-1])
        points = np.concatenate([low[:, None], inner, high[:, None]], axis=1)
    return np.array([1e3 * moment_mnm, curvatures, axis_m])


def _resultants(
    elements: Sequence[Elements], curvatures: Floats, axes_m: Floats
) -> tuple[Floats, Floats]:
    """The tension in MN, and its moment about the baseline."""
    force, moment = np.zeros((2, *axes_m.shape))
    for group in elements:
        forces = _forces_mn(group, curvatures, axes_m)
        force += forces.sum(axis=-1)
        moment += forces @ group.height_m
    return force, moment


def _forces_mn(group: Elements, curvatures: Floats, axes_m: Floats) -> Floats:
    strain = (curvatures * E)[..., None] * (group.height_m - axes_m[..., None]) / group.yield_mpa
    used = np.minimum(np.maximum(strain, -1), 1)
    if type(group) is not Elements:
        # In tension, the curves are asked at no strain, and what they give is not used.
        used = np.maximum(used, 0) + np.minimum(used, 0) * group.intact(np.maximum(-strain, 1e-9))
    return np.asarray(used * group.yield_force_mn)


def _joined(elements: Sequence[Elements]) -> Floats:
    return np.hstack([[each.height_m, each.area_m2, each.yield_mpa] for each in elements])
