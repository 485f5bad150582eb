"""A sea's spectrum, cut into bands of frequency that suit an array.

The bands span all that the bodies feel, which is more than all that holds energy: a slender body
takes her drift from ripples, and a deep one her heave from the longest waves. The spacing of the
bands is our own estimate; a sum over them is checked against one over half as many.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.truncation import MOST_KA
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.physics import GRAVITY_M_S2
from knowledge.mechanics.waves.spectra import Spectrum

# The platform's resonance is far sharper than the forces vary, so each band is divided for it.
_PARTS = 16
# The array is solved up to this wavenumber times radius, and a body alone up to the second.
_KA_TOGETHER, _KA_ALONE = 8, 24
# Beyond four times the peak's frequency, the array is solved only while it stays this small.
_MOST_UNKNOWNS = 1500
# Bands that are spent on following the phases across the array, before any are halved.
_FOR_PHASES = 110
# What is less than the greatest of its kind by exp(-this) is nil.
_FADED = 10


class Band(NamedTuple):
    """Frequencies that share one solution. Each part has a width, and the square of an amplitude.

    A wave that `misses_keels` is too short to reach under any body. `worth` is what the band
    adds to a sum, beside the band that adds most; one that adds little can bear a larger error.
    """

    wavenumber: float
    omega_rad_s: Floats
    widths_rad_s: Floats
    squares_m2: Floats
    misses_keels: bool = False
    worth: float = 1


@dataclass(frozen=True, eq=False)
class BandedSpectrum:
    """For bodies whose centres are at most `extent_m` apart. A search spends its bands on the
    quantities that it `serves`."""

    site: Site
    extent_m: float
    spectrum: Spectrum
    height_m: float
    period_s: float
    serves: tuple[str, ...] = ("drift", "motion")

    @property
    def peak_rad_s(self) -> float:
        return self.spectrum.peak_rad_s(self.period_s)

    @cached_property
    def peak_length_m(self) -> float:
        return 2 * math.pi / self.site.water.wavenumber(self.peak_rad_s)

    def bands(self, division: float = 1) -> tuple[Band, ...]:
        """Those in which the array is solved. Twice the division keeps all, and adds one between
        each two."""
        places = np.arange(round(self._counted[-1] * division) + 1) / division
        middles, lows, highs = (
            np.interp(places + side / (2 * division), self._counted, self._omega_rad_s)
            for side in (0, -1, 1)
        )
        # The trapezoidal rule converges fastest if the spectrum is taken where the forces are.
        squares_m2 = self._squares_m2_s(middles) * (highs - lows)
        return self._banded(middles, lows, highs, squares_m2)

    def short_bands(self) -> tuple[Band, ...]:
        """Those beyond, in which each body is taken alone. The last holds all the rest."""
        low = self._omega_rad_s[-1]
        high = max(3 * low, self.site.water.omega_rad_s(_KA_ALONE / self.site.radii_m.min()))
        edges = np.geomspace(low, high, math.ceil(math.log(high / low) / 0.05) + 1)
        densities = self._squares_m2_s(omega := _parts_between(edges[:-1], edges[1:]))
        squares_m2 = densities.mean(axis=1) * np.diff(edges)
        # Far from its peak, the spectrum falls with the fifth power of the frequency.
        squares_m2[-1] += self._squares_m2_s(edges[-1:])[0] * high / 4
        middles = np.average(omega, axis=1, weights=densities)
        return self._banded(middles, edges[:-1], edges[1:], squares_m2)

    def _squares_m2_s(self, omega_rad_s: Floats) -> Floats:
        density = self.spectrum.density(omega_rad_s.ravel(), np.array([self.period_s]))
        return np.asarray(2 * self.height_m**2 * density.reshape(omega_rad_s.shape))

    def _banded(
        self, middles: Floats, lows: Floats, highs: Floats, squares_m2: Floats
    ) -> tuple[Band, ...]:
        omega = _parts_between(lows, highs)
        widths = np.outer(highs - lows, np.full(_PARTS, 1 / _PARTS))
        shapes = self._squares_m2_s(omega) + 1e-300
        parts_m2 = shapes * (squares_m2 / shapes.sum(axis=1))[:, None]
        k = np.array([self.site.water.wavenumber(each) for each in middles])
        beyond_peak = k - 2 * math.pi / self.peak_length_m
        misses_keels = beyond_peak * self.site.draughts_m.min() > _FADED
        # Below the peak, a band with little energy may hold a deep body's heave.
        worth = np.where(beyond_peak > 0, np.interp(middles, self._omega_rad_s, self._worth), 1)
        return tuple(
            map(Band, k.tolist(), omega, widths, parts_m2, misses_keels.tolist(), worth.tolist())
        )

    @cached_property
    def _omega_rad_s(self) -> Floats:
        """A fine scale over the range in which the array is solved."""
        site, peak = self.site, self.peak_rad_s
        highest = _highest_rad_s(site, peak, for_drift="drift" in self.serves)
        return np.geomspace(_lowest_rad_s(site, peak), highest, 400)

    @cached_property
    def _wavenumbers(self) -> Floats:
        return np.array([self.site.water.wavenumber(each) for each in self._omega_rad_s])

    @cached_property
    def _worth(self) -> Floats:
        """By the energy, or the drift, which grows with (ka)³ until ka nears 1."""
        energy = self._omega_rad_s * self._squares_m2_s(self._omega_rad_s)
        drift = energy / (1 + (0.7 / (self._wavenumbers * self.site.radii_m.mean())) ** 3)
        drift *= ("drift" in self.serves) / drift.max()
        return np.asarray(np.maximum(energy / energy.max(), drift))

    @cached_property
    def _counted(self) -> Floats:
        """The number of bands below each point of the scale, from 0 to an even number."""
        site, omega = self.site, self._omega_rad_s
        step, ratio = math.log(omega[1] / omega[0]), omega / self.peak_rad_s
        k, worth = self._wavenumbers, np.sqrt(self._worth)

        # Each is a number of bands for a unit of log ω.
        for_spectrum = 7 + (7 if self.spectrum.gamma == 1 else 14) / (1 + (ratio / 1.5) ** 6)
        for_phases = np.minimum(
            np.gradient(k, step) * (self.extent_m + 2 * site.radii_m.max()),
            _FOR_PHASES * worth / (worth.sum() * step),
        )
        near_resonance = np.exp(-((np.log(omega / _natural_rad_s(site)) / 0.2) ** 2))
        for_resonance = 30 * (site.floats and "motion" in self.serves) * near_resonance
        density = np.linalg.norm([for_spectrum, for_phases, for_resonance], axis=0)
        counted = np.append(0, np.cumsum(density[1:] + density[:-1]) * step / 2)
        return np.asarray(counted * (2 * math.ceil(counted[-1] / 2) / counted[-1]))


def _parts_between(lows: Floats, highs: Floats) -> Floats:
    """A row for each band: the middles of its parts."""
    return np.asarray(np.linspace(lows, highs, 2 * _PARTS + 1)[1::2].T)


def _natural_rad_s(site: Site) -> float:
    """Roughly, of heave: the water that moves with a base is about 0.6 of its radius deep."""
    lengths_m = site.draughts_m + 0.6 * site.radii_m
    return math.sqrt(GRAVITY_M_S2 / np.average(lengths_m, weights=site.radii_m**2))


def _lowest_rad_s(site: Site, peak_rad_s: float) -> float:
    """Where the spectrum has faded even at the deepest keel, and below any resonance in it."""
    floating = [body.draught_m for body in site.bodies if not body.is_mounted(site.water.depth_m)]
    ratio = np.linspace(0.3, 1, 71)
    k = np.array([site.water.wavenumber(each * peak_rad_s) for each in ratio])
    fading = 1.25 / ratio**4 + 5 * np.log(ratio) + 2 * k * max(floating, default=0)
    lowest = float(ratio[fading < fading.min() + _FADED][0])
    if site.floats and (natural := _natural_rad_s(site) / peak_rad_s) > 0.4:
        lowest = min(lowest, 0.8 * natural)
    return lowest * peak_rad_s


def _highest_rad_s(site: Site, peak_rad_s: float, *, for_drift: bool) -> float:
    """Of the waves in which the array is solved as a whole."""
    radii_m, water = site.radii_m, site.water
    # A body has about 2.2 ka + 7 unknowns.
    affordable = (_MOST_UNKNOWNS / len(radii_m) - 7) / (2.2 * radii_m.mean())
    further = min(_KA_TOGETHER / radii_m.min(), affordable) if for_drift else 0
    wanted = max(further, water.wavenumber(4 * peak_rad_s))
    return max(water.omega_rad_s(min(wanted, 0.99 * MOST_KA / radii_m.max())), peak_rad_s)
