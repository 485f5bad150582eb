"""Settings and amounts from which a designer can start with a pattern. All are our own choices."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.patterns.frames import half_breadths_m
from knowledge.mechanics.hull.patterns.pattern import RATIO, Pattern
from knowledge.mechanics.hull.patterns.profile import stem_x_m

_ALONG_THE_SHIP = ("lcb", "section_shift", "x_shift", "waterline_shift", "profile_shift", "bulb")


def suggested_settings(pattern: Pattern, hull: Afloat) -> dict[str, object]:
    """For each setting that the pattern cannot do without. Regions are in the run."""
    heights = hull.keel_m + hull.draught_m * np.array([0.35, 0.6, 0.85])
    station = np.full(3, hull.x_at(0.22))
    makers: dict[str, Callable[[], Any]] = {
        "x_m": lambda: sorted([hull.x_at(0.05), hull.x_at(0.4)]),
        "z_m": lambda: heights[::2],
        "angles_deg": lambda: [20, 50, 90],
        "y_m": lambda: 0.3 * hull.breadth_m,
        "reach_m": lambda: 0.25 * hull.breadth_m,
        "centre_z_m": lambda: heights[2],
        "profile_m": lambda: [
            [stem_x_m(hull, z) + hull.forward * ahead * hull.length_m, z]
            for z, ahead in zip(heights, (0.01, 0.005, 0), strict=True)
        ],
        "offsets_m": lambda: np.column_stack(
            [station, 1.05 * half_breadths_m(hull, np.c_[station, station, heights]), heights]
        ),
    }
    decimals = 3 - math.floor(math.log10(hull.length_m))
    return {name: np.round(makers[name](), decimals).tolist() for name in pattern.required}


def usual_reach(pattern: Pattern, hull: Afloat) -> float:
    """How far from no change an amount usually goes."""
    size_m = hull.length_m if pattern.name.startswith(_ALONG_THE_SHIP) else 2 * hull.breadth_m
    return {RATIO: 0.2, "deg": 20, "Cp": 0.05, "share": 1}.get(pattern.unit, 0.03 * size_m)


def usual_amounts(pattern: Pattern, hull: Afloat, present: float) -> tuple[float, float, float]:
    """The least, the most and a step for a slider. They take in the present amount."""
    reach = usual_reach(pattern, hull)
    step = 10.0 ** math.floor(math.log10(reach / 15))
    count = math.ceil(max(reach, abs(present - pattern.no_change)) / step - 1e-9)
    least = 0 if pattern.name.startswith("cut") else pattern.no_change - count * step
    return round(least, 9), round(pattern.no_change + count * step, 9), step
