"""An array's bodies and water, and the gaps between bodies in given places."""

import math
from dataclasses import dataclass, replace

import numpy as np

from knowledge.mechanics.array.cylinder import Cylinder
from knowledge.mechanics.array.scatterers import Fineness, Scatterers
from knowledge.mechanics.array.threads import threads_for
from knowledge.mechanics.array.water import Water
from knowledge.mechanics.ndarrays import Floats, length


@dataclass(frozen=True)
class Site:
    bodies: tuple[Cylinder, ...]
    water: Water
    evanescent: bool = True
    damping_ratio: float = 0

    def __str__(self) -> str:
        depth = "deep" if math.isinf(self.water.depth_m) else f"{self.water.depth_m:g} m of"
        return f"{len(self.bodies)} in {depth} water"

    @property
    def radii_m(self) -> Floats:
        return np.array([body.radius_m for body in self.bodies])

    @property
    def draughts_m(self) -> Floats:
        return np.array([body.draught_m for body in self.bodies])

    @property
    def floats(self) -> bool:
        """Whether the array can heave: none of its bodies stands on the seabed."""
        return not any(body.is_mounted(self.water.depth_m) for body in self.bodies)

    def of_one(self, body: Cylinder) -> "Site":
        return replace(self, bodies=(body,))

    def standing(self) -> "Site":
        """With the seabed at the highest keel. To a wave that misses the keels it is the same, and
        it is solved far sooner."""
        depth_m = float(self.draughts_m.min())
        bodies = tuple(Cylinder(body.radius_m, depth_m) for body in self.bodies)
        return replace(self, bodies=bodies, water=self.water._replace(depth_m=depth_m))

    def gaps_m(self, positions_m: Floats) -> Floats:
        """From wall to wall, between each two; infinite from a body to itself."""
        gaps = length(positions_m[:, None] - positions_m) - self.radii_m[:, None] - self.radii_m
        np.fill_diagonal(gaps, np.inf)
        return np.asarray(gaps)

    def narrowest(self, positions_m: Floats) -> tuple[int, int, float]:
        """Two bodies, counted from 0, and the gap between them."""
        gaps_m = self.gaps_m(positions_m)
        return *divmod(int(gaps_m.argmin()), len(gaps_m)), float(gaps_m.min())

    def scatterers(
        self, nearest_m: Floats, wavenumber: float, tolerance: float, more_orders: int = 0
    ) -> Scatterers:
        fineness = Fineness(tolerance, self.evanescent, more_orders)
        with threads_for(0):
            return Scatterers(self.bodies, nearest_m, self.water, wavenumber, fineness)
