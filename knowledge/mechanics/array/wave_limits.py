"""How high waves can be, and what linear potential flow misses of them. All are rough."""

import math

from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.water import Water

# The likely highest of 1,000 waves over the significant height, by Rayleigh's distribution.
HIGHEST_OVER_SIGNIFICANT = math.sqrt(math.log(1000) / 2)
# Morison's coefficients for a circular cylinder.
_DRAG, _INERTIA = 1.0, 2.0


def breaking_height_m(water: Water, length_m: float) -> float:
    """Miche's limit."""
    return 0.142 * length_m * _tanh_kh(water, length_m)


def dragging_height_m(site: Site, length_m: float) -> float:
    """Where drag at the waterline of the most slender body is half of the inertia force.

    The two are a quarter of a period apart, so less drag does not raise the greatest force.
    """
    diameter_m = 2 * float(site.radii_m.min())
    return math.pi / 2 * _INERTIA / _DRAG * diameter_m * _tanh_kh(site.water, length_m)


def viscous_drift_n(site: Site, significant_m: float, length_m: float) -> float:
    """The mean of the drag between trough and crest, with every wave as long as the peak's."""
    water = site.water
    per_amplitude = water.omega_rad_s(2 * math.pi / length_m) / _tanh_kh(water, length_m)
    mean_cube_m3 = math.gamma(2.5) * math.pow(significant_m**2 / 8, 1.5)
    drag_kg_m2 = water.density_kg_m3 * _DRAG * 2 * float(site.radii_m.sum())
    return 2 / (3 * math.pi) * drag_kg_m2 * per_amplitude**2 * mean_cube_m3


def _tanh_kh(water: Water, length_m: float) -> float:
    return math.tanh(2 * math.pi * water.depth_m / length_m)
