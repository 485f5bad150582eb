"""Water of even depth, and the vertical modes of a wave in it. Time goes as exp(-iωt)."""

import math
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.physics import GRAVITY_M_S2

# Beyond this kh, its tanh is 1 to the last digit.
_DEEP = 20


class Water(NamedTuple):
    """The depth may be infinite."""

    depth_m: float
    density_kg_m3: float

    def omega_rad_s(self, wavenumber: float) -> float:
        return math.sqrt(GRAVITY_M_S2 * wavenumber * math.tanh(wavenumber * self.depth_m))

    def wavenumber(self, omega_rad_s: float) -> float:
        deep = omega_rad_s**2 * self.depth_m / GRAVITY_M_S2
        if deep > _DEEP:
            return omega_rad_s**2 / GRAVITY_M_S2
        kh = deep / math.sqrt(math.tanh(deep))
        for _ in range(6):
            kh -= (kh * (t := math.tanh(kh)) - deep) / (t + kh * (1 - t**2))
        return kh / self.depth_m


class Thinned(NamedTuple):
    """Terms of a sum that vary slowly. Each stands for the `counts` terms that it is amid."""

    numbers: Floats
    counts: Floats

    @classmethod
    def up_to(cls, last: int, share: float, most: float, first: int = 0) -> "Thinned":
        """From 1. Each stands for at most a share of those between the `first` and itself, and at
        most so many."""
        # Counts are odd, so the terms stand for themselves until one may stand for three.
        done = last if most < 3 else min(last, first)
        counts = [1] * done
        while done < last:
            counts.append(2 * max(int((min(share * (done - first), most) - 1) / 2), 0) + 1)
            done += counts[-1]
        each = np.array(counts, dtype=float)
        return cls(np.cumsum(each) - (each - 1) / 2, each)

    @property
    def end(self) -> float:
        """Where the terms that are left out begin."""
        return float(self.counts.sum()) + 0.5


NO_TERMS = Thinned(np.zeros(0), np.zeros(0))


class Modes:
    """The travelling mode, cosh k(z + h), and then the evanescent ones, cos k(z + h).

    Each is scaled so that its square integrates to 1 over the depth. Over a far seabed the
    evanescent ones are many and alike, so one may stand for several; it is then larger by the root
    of their number, and holds only near the surface.
    """

    def __init__(self, wavenumber: float, depth_m: float, evanescent: Thinned = NO_TERMS) -> None:
        kh, turns = wavenumber * depth_m, np.pi * evanescent.numbers
        roots, deep = turns, kh * math.tanh(kh)
        # Newton's method, which leaves only rounding after four steps.
        for _ in range(5):
            slope = 1 - deep / (roots**2 + deep**2)
            roots = roots - (roots - turns + np.arctan(deep / roots)) / slope
        self.depth_m = depth_m
        self.wavenumbers: Floats = np.append(kh, roots) / depth_m
        # The first is over exp(kh), so that deep water does not overflow.
        first = math.exp(-2 * kh) - math.expm1(-4 * kh) / (4 * kh)
        others = (1 + np.sin(2 * roots) / (2 * roots)) / evanescent.counts
        self.norms = np.sqrt(depth_m / 2 * np.append(first, others))

    def at(self, z_m: float) -> Floats:
        k, h = self.wavenumbers, self.depth_m
        first = (math.exp(k[0] * z_m) + math.exp(-k[0] * (z_m + 2 * h))) / 2
        return np.asarray(np.append(first, np.cos(k[1:] * (z_m + h))) / self.norms)

    def down_to(self, draught_m: float) -> Floats:
        """Their integrals from the surface."""
        k, h = self.wavenumbers, self.depth_m
        first = -math.expm1(-k[0] * draught_m) * (1 + math.exp(k[0] * (draught_m - 2 * h))) / 2
        others = np.sin(k[1:] * h) - np.sin(k[1:] * (h - draught_m))
        return np.asarray(np.append(first, others) / (k * self.norms))
