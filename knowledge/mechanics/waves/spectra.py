"""Wave spectra of unit significant height. Pierson-Moskowitz is JONSWAP with a gamma of 1."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from knowledge.mechanics.ndarrays import Floats

# Frequencies over that of the peak, far enough out for the second moment's slow tail.
_RATIOS = np.geomspace(0.2, 400, 6000)


def trapezoid_weights(points: Floats) -> Floats:
    gaps = np.diff(points)
    return np.asarray((np.append(gaps, 0) + np.append(0, gaps)) / 2)


@dataclass(frozen=True)
class Spectrum:
    """`period` names what a sea state's period is: `Tz`, `Tp`, `T1`, or `Te`, alias `T0m1`."""

    gamma: float = 1.0
    period: str = "Tz"

    def density(self, omega_rad_s: Floats, periods_s: Floats) -> Floats:
        """In m² s for Hs = 1 m, a row for each period."""
        peak = 2 * np.pi / (periods_s * self._peak_over_period)[:, None]
        return np.asarray(
            self._shape(np.maximum(omega_rad_s / peak, 0.05)) / (16 * self._moment(0) * peak)
        )

    def peak_rad_s(self, period_s: float) -> float:
        return 2 * np.pi / (period_s * self._peak_over_period)

    def ratio_of(self, period: str) -> float:
        """Another kind of period over this one."""
        return self._peak_over_period / Spectrum(self.gamma, period)._peak_over_period

    def _shape(self, ratio: Floats) -> Floats:
        width = np.where(ratio < 1, 0.07, 0.09)
        sharpening = self.gamma ** np.exp(-((ratio - 1) ** 2) / (2 * width**2))
        return np.asarray(ratio**-5 * np.exp(-1.25 * ratio**-4) * sharpening)

    def _moment(self, order: int) -> float:
        return float((trapezoid_weights(_RATIOS) * _RATIOS**order * self._shape(_RATIOS)).sum())

    @cached_property
    def _peak_over_period(self) -> float:
        before, zeroth, first, second = map(self._moment, (-1, 0, 1, 2))
        ratios: dict[str, float] = {
            "Tp": 1,
            "Tz": (second / zeroth) ** 0.5,
            "T1": first / zeroth,
            "Te": zeroth / before,
            "T0m1": zeroth / before,
        }
        return ratios[self.period]
