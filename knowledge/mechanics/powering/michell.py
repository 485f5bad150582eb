"""Michell's wave resistance of a thin ship, in deep water."""

import numpy as np

from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.triangles import X, Y, Z, area_vectors, piercings
from knowledge.mechanics.ndarrays import sum_by
from knowledge.mechanics.physics import GRAVITY_M_S2

_STATIONS, _LAYERS, _ANGLES = 200, 50, 4000


def wave_drag_area_m2(hull: Afloat, speed_m_s: float) -> float:
    """The resistance over the dynamic pressure. A transom is taken as closed."""
    low, high = hull.wetted.min(axis=(0, 2)), hull.wetted.max(axis=(0, 2))
    step_m = (high[X] - low[X]) / _STATIONS
    x = low[X] + step_m * (np.arange(-1, _STATIONS + 1) + 0.5)
    levels = np.linspace(low[Z], hull.waterline_m, _LAYERS + 1)
    # A hair aside, so that no line runs along an edge of two triangles.
    grid = np.meshgrid(
        x + 1e-6 * step_m, 0.0, (levels[1:] + levels[:-1]) / 2 + 1e-7 * step_m, indexing="ij"
    )
    line, face, y = piercings(hull.wetted, Y, np.array(grid).reshape(3, -1))
    breadths = sum_by(line, y * np.sign(area_vectors(hull.wetted)[Y, face]), grid[0].size)
    sources = np.diff(hull.sides / 2 * breadths.reshape(len(x), _LAYERS), axis=0)

    k = GRAVITY_M_S2 / speed_m_s**2
    secants = 1 / np.cos((np.arange(_ANGLES) + 0.5) * np.pi / (2 * _ANGLES))[:, None]
    along = np.exp(1j * k * secants * x[1:]) * np.sinc(k * secants * step_m / (2 * np.pi))
    down = np.diff(np.exp(k * secants**2 * (levels - hull.waterline_m))) / (k * secants**2)
    amplitudes = ((along @ sources) * down).sum(axis=1)
    return float(
        8 * k**2 / np.pi * (abs(amplitudes) ** 2 @ secants[:, 0] ** 3) * np.pi / (2 * _ANGLES)
    )
