"""The waves of a sea that are too short to solve the array in. Each body meets them alone."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.array import loads
from knowledge.mechanics.array.bands import Band
from knowledge.mechanics.array.cylinder import Cylinder
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.heaving import motion_weight
from knowledge.mechanics.array.interaction import Field
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.water import Water
from knowledge.mechanics.ndarrays import Complexes, Floats

_TOLERANCE = 1e-3
# Beyond this wavenumber times radius, a body is within 0.5% of her short-wave limits.
_KA_OF_LIMIT = 30


class Sums(NamedTuple):
    """Over some bands: rows for the whole array and then each body, and a column for a main
    heading. `squares` are by quantity, and `drift_n` is x + iy."""

    squares: dict[str, Floats]
    drift_n: Complexes


@lru_cache(maxsize=8)
def in_short_waves(site: Site, exposure: Exposure) -> Sums:
    """The same for any layout: the bodies' forces are added as if their phases were random."""
    kinds = list(dict.fromkeys(site.bodies))
    of_body = [kinds.index(body) for body in site.bodies]
    sums, motion_m2 = np.zeros((3, len(of_body))), 0.0
    for band in exposure.short_bands:
        alone = [_alone(body, site.water, band) for body in kinds]
        horizontal_n, heave_n, drift_n, heaving_kg = np.array(alone)[of_body].T
        sums += band.squares_m2.sum() * abs(np.array([horizontal_n**2, heave_n**2, drift_n]))
        motion_m2 += motion_weight(site, band, heaving_kg.sum())[0] * (abs(heave_n) ** 2).sum()

    horizontal, heave, drift = np.column_stack([sums.sum(axis=1), sums])[..., None]
    ways, every = np.exp(1j * np.radians(exposure.headings_deg)), exposure.shares.sum(axis=1)
    squares = {
        "surge": horizontal * (exposure.shares @ ways.real**2),
        "sway": horizontal * (exposure.shares @ ways.imag**2),
        "heave": heave * every,
        "motion": np.full_like(heave, motion_m2) * every,
    }
    return Sums(squares, drift * (exposure.shares @ ways))


def _alone(body: Cylinder, water: Water, band: Band) -> list[complex]:
    """Her horizontal force, heave force, drift and `heaving_kg`.

    In the limit the drift is ⅔ of density × g × a, and the force falls as (ka)^(-3/2).
    """
    site, solved = Site((body,), water), min(band.wavenumber, _KA_OF_LIMIT / body.radius_m)
    if band.misses_keels and solved == band.wavenumber:
        site = site.standing()
    surge_n, heave_n, *rest = _solved(site, solved)
    fall = (solved / band.wavenumber) ** 1.5
    fading = np.exp((solved - band.wavenumber) * body.draught_m)
    return [fall * surge_n, fall * fading * heave_n, *rest]


@lru_cache(maxsize=4096)
def _solved(site: Site, wavenumber: float) -> list[complex]:
    bodies = site.scatterers(np.full(1, np.inf), wavenumber, _TOLERANCE)
    field = Field(bodies, np.zeros((1, 2)), np.zeros(1))
    forces_n = (loads.forces_n(field, name)[0, 0] for name in ("surge", "heave"))
    return [*forces_n, loads.drift_n(field)[0, 0], loads.heaving_kg(field)]
