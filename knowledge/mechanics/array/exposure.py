"""The waves that an array meets: one regular wave or a sea state, from one or more headings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from knowledge.mechanics.array.bands import Band, BandedSpectrum
from knowledge.mechanics.array.water import Water
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.waves.sea import SPREADING_POWERS

_WIDEST_STEP_DEG, _FINEST_STEP_DEG, _MOST_HEADINGS = 10, 0.5, 1500


@dataclass(frozen=True, eq=False)
class Exposure:
    """`shares` spreads each main heading over the headings.

    A regular wave has an amplitude of 1 m. In a sea, the squares are those of its components, and
    the `short_bands` follow the others: in them each body is taken alone.
    """

    bands: tuple[Band, ...]
    main_headings_deg: Floats
    headings_deg: Floats
    shares: Floats
    wavelength_m: float
    spectrum: BandedSpectrum | None = None
    short_bands: tuple[Band, ...] = ()

    def __str__(self) -> str:
        what = f"{len(self.bands)} frequencies" if self.is_sea else f"{self.wavelength_m:.4g} m"
        return f"{what} at {', '.join(f'{each:g}°' for each in self.main_headings_deg)}"

    @property
    def is_sea(self) -> bool:
        return self.spectrum is not None

    @property
    def to_significant(self) -> float:
        """Turns a sum of amplitudes squared into the square of the amplitude that is reported."""
        return 2 if self.is_sea else 1

    def serving(self, quantity: str) -> "Exposure":
        """With only the bands that one quantity needs."""
        if not self.spectrum:
            return self
        own = replace(self.spectrum, serves=(quantity,))
        return replace(self, bands=own.bands(), spectrum=own, short_bands=own.short_bands())

    def divided(self, division: float) -> "Exposure":
        """With so many times the bands that a sea has at first."""
        return replace(self, bands=self.spectrum.bands(division)) if self.spectrum else self


def regular_wave(water: Water, length_m: float, headings_deg: Sequence[float] | Floats) -> Exposure:
    wavenumber, headings = 2 * math.pi / length_m, np.array(headings_deg, dtype=float)
    band = Band(wavenumber, np.array([water.omega_rad_s(wavenumber)]), np.zeros(1), np.ones(1))
    return Exposure((band,), headings, headings, np.eye(len(headings)), length_m)


def spread_steps_deg(wavelength_m: float, extent_m: float, mains: int) -> tuple[float, float]:
    """Between the directions of a spread sea: the step that is taken, and that which is needed.

    From one to the next, a wave a third as long may gain a whole turn of phase across the array.
    """
    needed = math.degrees(wavelength_m / 3 / max(extent_m, wavelength_m))
    most_parts = max(_WIDEST_STEP_DEG // max(_FINEST_STEP_DEG, 180 * mains / _MOST_HEADINGS), 1)
    return _WIDEST_STEP_DEG / min(math.ceil(_WIDEST_STEP_DEG / needed), most_parts), needed


def sea_state(
    spectrum: BandedSpectrum,
    headings_deg: Sequence[float],
    spreading: str = "none",
    step_deg: float = _WIDEST_STEP_DEG,
) -> Exposure:
    mains, power = np.array(headings_deg, dtype=float), SPREADING_POWERS[spreading]
    offsets = np.linspace(-90, 90, round(180 / step_deg) + 1)[1:-1] if power else np.zeros(1)
    headings, places = np.unique((mains[:, None] + offsets).round(9) % 360, return_inverse=True)
    shares, spread = np.zeros((len(mains), len(headings))), np.cos(np.radians(offsets)) ** power
    np.put_along_axis(shares, places.reshape(len(mains), -1), spread / spread.sum(), axis=1)
    bands, length_m = spectrum.bands(), spectrum.peak_length_m
    return Exposure(bands, mains, headings, shares, length_m, spectrum, spectrum.short_bands())
