"""The ultimate bending moment, by the incremental-iterative method of IACS UR S11A, Annex 3.

The method's curves have no memory, so all curvatures are balanced at once, not one by one.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats, Indices
from knowledge.mechanics.section.collapse_curves import Elements
from knowledge.mechanics.section.collapse_elements import elements_of, shared_among_plates
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import YOUNGS_MODULUS_MPA as E

# Multiples of the curvature at first yield. Only a stocky section peaks beyond the UR's 3.
_SEARCHED = np.append(np.geomspace(0.3, 3, 11), [4.5, 8, 16, 40])
_POINTS_NEAR_THE_PEAK = 13
_STEPS_OF_HEIGHT = 256
# For the gains: how much thicker the plates are tried, and by how many steps the axis is moved.
_STEP_MM, _SHIFT = 0.5, 1


class Collapse(NamedTuple):
    """Moments are sizes, on scantlings with half the corrosion addition gone."""

    hogging_knm: float
    sagging_knm: float
    plastic_knm: float
    hogging_curvature_1_m: float
    sagging_curvature_1_m: float


class _Balance(NamedTuple):
    """For each of some curvatures: the moment, and the step of height that holds the axis."""

    curvatures: Floats
    moments_knm: Floats
    steps: Indices

    def peaks(self) -> "_Balance":
        """Of each row."""
        best = abs(self.moments_knm).argmax(axis=1, keepdims=True)
        return _Balance(*(np.take_along_axis(each, best, axis=1) for each in self))  # type: ignore[arg-type]


def collapse_of(section: Section) -> Collapse:
    elements, peaks = _peaks(section)
    height, area, strength = _joined(elements)
    (hogging, sagging), at = abs(peaks.moments_knm[:, 0]).tolist(), abs(peaks.curvatures[:, 0])
    return Collapse(hogging, sagging, _plastic_knm(height, area * strength), *at.tolist())


def gains_knm_per_mm(section: Section, *, in_hogging: bool) -> dict[str, float]:
    """What a millimetre more of each member's plating adds to an ultimate moment.

    At a peak the moment is level in the curvature, so that is held. The axis moves to restore the
    balance, and the forces that it sheds act at one height, about which the gains are taken.
    """
    elements, peaks = _peaks(section)
    curvature, step = (each[0 if in_hogging else 1] for each in (peaks.curvatures, peaks.steps))
    axes_m = _axis_m(elements, step + np.array([[-_SHIFT], [1 + _SHIFT]]))
    force, moment = _resultants(elements, curvature, axes_m)
    shed_at_m = float(np.diff(moment[:, 0])[0] / (np.diff(force[:, 0])[0] or np.inf))

    def by_plate(trial: Section) -> Floats:
        groups = _peaks(trial)[0] if trial is section else elements_of(trial)
        forces = (_forces_mn(group, curvature, axes_m.mean(axis=0))[0] for group in groups)
        moments = [
            f * (group.height_m - shed_at_m) for f, group in zip(forces, groups, strict=True)
        ]
        return shared_among_plates(trial, groups, moments)

    thicker = section.with_plates(p.resized(p.thickness_mm + _STEP_MM) for p in section.plates)
    gains = 1e3 * np.sign(curvature) * (by_plate(thicker) - by_plate(section)) / _STEP_MM
    by_member = dict.fromkeys(section.members, 0.0)
    for plate, gain in zip(section.plates, gains.tolist(), strict=True):
        by_member[plate.name] += gain
    return by_member


def moment_curve(section: Section, points: int) -> list[tuple[float, float]]:
    """Curvature and moment in kN·m, to twice the curvature of each peak. Hogging is positive."""
    elements, peaks = _peaks(section)
    curvatures = peaks.curvatures * np.linspace(0, 2, points + 1)[1:]
    moments = _balanced(elements, curvatures, peaks.steps, only_peaks=False).moments_knm
    return sorted(
        [(0.0, 0.0), *zip(curvatures.ravel().tolist(), moments.ravel().tolist(), strict=True)]
    )


@lru_cache(maxsize=32)
def _peaks(section: Section) -> tuple[list[Elements], _Balance]:
    """The elements, and the peaks in hogging and in sagging."""
    elements = elements_of(section)
    height, area, strength = _joined(elements)
    elastic_m = area @ height / area.sum()
    first_yield = 1 / np.max(abs(height - elastic_m) * E / strength)
    start = int(_STEPS_OF_HEIGHT * (elastic_m - height.min()) / (np.ptp(height) or 1))
    searched = np.outer([1, -1], first_yield * _SEARCHED)
    coarse = _balanced(elements, searched, np.array(min(start, _STEPS_OF_HEIGHT - 1)))

    best = abs(coarse.moments_knm).argmax(axis=1)
    before, after = (searched[[0, 1], np.clip(best + by, 0, len(_SEARCHED) - 1)] for by in (-1, 1))
    near = before[:, None] * (after / before)[:, None] ** np.linspace(0, 1, _POINTS_NEAR_THE_PEAK)
    coarse = coarse.peaks()
    fine = _balanced(elements, near, coarse.steps)
    return elements, _Balance(*map(np.hstack, zip(coarse, fine, strict=True))).peaks()  # type: ignore[arg-type]


def _balanced(
    elements: Sequence[Elements], curvatures: Floats, start: Indices, *, only_peaks: bool = True
) -> _Balance:
    """Newton's method finds the step of height in which the forces balance, and the moment is
    interpolated within it. With `only_peaks`, a curvature that cannot be its row's gets no moment.
    """
    steps, moments = np.broadcast_to(start, curvatures.shape).copy(), np.zeros(curvatures.shape)
    lowest, highest = np.zeros_like(steps), np.full_like(steps, _STEPS_OF_HEIGHT - 1)
    at_least, pending = np.zeros(curvatures.shape), np.ones(curvatures.shape, dtype=bool)
    bottom_m, top_m = _axis_m(elements, np.array([0, _STEPS_OF_HEIGHT]))
    while pending.any():
        step, curvature = steps[pending], curvatures[pending]
        axes_m = bottom_m + (top_m - bottom_m) / _STEPS_OF_HEIGHT * np.array([step, step + 1])
        forces, (low_mnm, high_mnm) = _resultants(elements, curvature, axes_m)
        low, high = forces * np.sign(curvature)
        share = np.divide(low, low - high, out=np.full_like(low, np.inf), where=low > high)

        first = lowest[pending] = np.where(high > 0, step + 1, lowest[pending])
        last = highest[pending] = np.where(low > 0, highest[pending], step - 1)
        newton = np.floor(step + share)
        is_found = ((low > 0) & (high <= 0)) | (first > last)
        aimed = np.where((first <= newton) & (newton <= last), newton, (first + last) // 2)
        steps[pending] = np.where(is_found, step, aimed)
        within = np.where(np.isfinite(share), share, 0)
        moments[pending] = np.where(is_found, 1e3 * (low_mnm + within * (high_mnm - low_mnm)), 0)

        # What is out of balance acts somewhere in the depth, which bounds the moment.
        about_middle = abs(low_mnm - forces[0] * (bottom_m + top_m) / 2)
        doubt = abs(low) * (top_m - bottom_m) / 2
        at_least[pending] = about_middle - doubt
        to_beat = np.broadcast_to(at_least.max(axis=1, keepdims=True), curvatures.shape)[pending]
        pending[pending] = ~is_found & ((about_middle + doubt >= to_beat) | (not only_peaks))
    return _Balance(curvatures, moments, steps)


def _axis_m(elements: Sequence[Elements], steps: Indices) -> Floats:
    height_m = np.concatenate([group.height_m for group in elements])
    return np.asarray(height_m.min() + np.ptp(height_m) / _STEPS_OF_HEIGHT * steps)


def _resultants(
    elements: Sequence[Elements], curvatures: Floats, axes_m: Floats
) -> tuple[Floats, Floats]:
    """The tension in MN, and its moment about the baseline."""
    force, moment = np.zeros((2, *axes_m.shape))
    for group in (group for group in elements if len(group.area_m2)):
        forces = _forces_mn(group, curvatures, axes_m)
        force += forces.sum(axis=-1)
        moment += forces @ group.height_m
    return force, moment


def _forces_mn(group: Elements, curvatures: Floats, axes_m: Floats) -> Floats:
    strain = (curvatures * E)[..., None] * (group.height_m - axes_m[..., None]) / group.yield_mpa
    used = np.minimum(np.maximum(strain, -1), 1)
    if type(group) is not Elements:
        used *= np.where(strain < 0, group.intact(np.maximum(-strain, 1e-9)), 1)
    return np.asarray(used * (group.yield_mpa * group.area_m2))


def _plastic_knm(height_m: Floats, force_mn: Floats) -> float:
    order = np.argsort(height_m)
    axis_m = height_m[order][np.searchsorted(np.cumsum(force_mn[order]), force_mn.sum() / 2)]
    return float(1e3 * force_mn @ abs(height_m - axis_m))


def _joined(elements: Sequence[Elements]) -> Floats:
    return np.hstack([[each.height_m, each.area_m2, each.yield_mpa] for each in elements])
