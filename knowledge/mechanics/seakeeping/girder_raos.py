"""The bending moment and shear force amidships in regular waves."""

from dataclasses import dataclass

import numpy as np

from facts.numbers import counted
from knowledge.mechanics.ndarrays import Complexes, Floats
from knowledge.mechanics.physics import GRAVITY_M_S2, SEA_WATER_T_M3

_STRIPS = 200


@dataclass(frozen=True, eq=False)
class LoadRaos:
    """One load from a user's file, in kN·m or kN for each metre of wave, by heading and frequency.

    Unless the file states their unit, the frequencies are its bare numbers.
    """

    headings_deg: Floats
    omega_rad_s: Floats
    values: Complexes
    speed_m_s: float | None = None
    has_phases: bool = True
    states_frequency_unit: bool = True
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{counted(len(self.headings_deg), 'heading')}, {len(self.omega_rad_s)} frequencies"


@dataclass(frozen=True, eq=False)
class GirderRaos:
    """In kN·m and kN for each metre of wave amplitude, by heading and frequency."""

    headings_deg: Floats
    omega_rad_s: Floats
    bending: Complexes
    shear: Complexes

    def __str__(self) -> str:
        headings = counted(len(self.headings_deg), "heading")
        return f"{headings}, up to {abs(self.bending).max():,.0f} kN·m/m"


def strip_estimate(
    length_m: float, breadth_m: float, draught_m: float, block: float, heading_deg: float = 0
) -> GirderRaos:
    """Our own estimate: the undisturbed wave's pressure at the bottom, on a hull that floats on it.

    Heave and pitch take out the load's force and moment. There is no inertia and no diffraction.
    The headings are 15° apart, and include the given one.
    """
    headings, omega = np.arange(heading_deg % 15, 360, 15.0), np.linspace(0.1, 2.0, 77)
    x = (np.arange(_STRIPS) + 0.5) / _STRIPS - 0.5
    waterplane = min((1 + 2 * block) / 3, 0.9999)
    breadths = breadth_m * (1 - abs(2 * x) ** (waterplane / (1 - waterplane)))
    k, way = omega**2 / GRAVITY_M_S2, np.radians(headings)[:, None]
    wave = np.exp(1j * (k * np.cos(way) * length_m)[..., None] * x)
    for shape in (np.ones_like(x), x):
        fit = (wave * breadths * shape).sum(axis=-1, keepdims=True) / (breadths * shape**2).sum()
        wave -= shape * fit
    across = np.sinc(k * breadth_m * np.sin(way) / (2 * np.pi))
    pressure = SEA_WATER_T_M3 * GRAVITY_M_S2 * np.exp(-k * draught_m * block / waterplane) * across
    load = (pressure[..., None] * wave * breadths * length_m / _STRIPS)[..., x > 0]
    return GirderRaos(
        headings, omega, -(load * x[x > 0]).sum(axis=-1) * length_m, load.sum(axis=-1)
    )
