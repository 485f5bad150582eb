"""The heave of all the bodies as one freely floating platform."""

import numpy as np
from scipy import special

from knowledge.mechanics.array.bands import Band
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.physics import GRAVITY_M_S2


def motion_weight(site: Site, band: Band, heaving_kg: complex) -> tuple[float, complex]:
    """What turns the heave force squared into the band's part of the motion squared; and the
    factor of a change of `heaving_kg`, the added mass + i damping / ω, in that.

    Across each part of the band, force over motion runs straight from one complex stiffness to
    another. The mean of its inverse square then has a closed form, which no resonance escapes.
    """
    per_metre_kg = site.water.density_kg_m3 * np.pi * site.radii_m**2
    mass_kg, spring_n_m = per_metre_kg @ site.draughts_m, GRAVITY_M_S2 * per_metre_kg.sum()
    omega = band.omega_rad_s + np.outer([-0.5, 0.5], band.widths_rad_s)
    viscous = 2j * site.damping_ratio * np.sqrt(mass_kg * spring_n_m) * omega
    low, high = stiffness = spring_n_m - omega**2 * (mass_kg + heaving_kg) - viscous
    turn = abs(signed := np.angle(high / low))
    parts = band.squares_m2 / (abs(low * high) * np.sinc(turn / np.pi))

    of_low, of_high = omega**2 / stiffness
    of_turn = np.sign(signed) * special.spherical_jn(1, turn) / np.sinc(turn / np.pi)
    factors = of_low + of_high - 1j * of_turn * (of_low - of_high)
    return float(parts.sum()), complex(parts @ factors)
