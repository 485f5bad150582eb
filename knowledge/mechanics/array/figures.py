"""What an array feels in its waves: amplitudes of force and heave, and mean drift."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from knowledge.language.outside import Progress, silently
from knowledge.mechanics.array import loads
from knowledge.mechanics.array.bands import Band
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.heaving import motion_weight
from knowledge.mechanics.array.interaction import Field
from knowledge.mechanics.array.loads import DIRECTIONS
from knowledge.mechanics.array.short_waves import Sums, in_short_waves
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.ndarrays import Complexes, Floats
from knowledge.mechanics.packing import packed, unpacked

_LOOSEST = 0.04


class Target(NamedTuple):
    """A direction, `drift` or `motion`; of one body, counted from 1, or with 0 of the array."""

    quantity: str
    body: int = 0

    def __str__(self) -> str:
        return f"{self.quantity} of {f'body {self.body}' if self.body else 'the array'}"

    @property
    def state(self) -> str:
        return "afloat" if self.quantity == "motion" else "held still"

    @property
    def unit(self) -> str:
        return "m" if self.quantity == "motion" else "N"


@dataclass(frozen=True, eq=False)
class Figures:
    """By quantity: rows for the whole array and then each body, and a column for a main heading.

    `drift_n` is the same with its direction, as x + iy. The next two are of use in a regular wave
    only: `forces_n` by direction, body and heading.
    """

    sizes: dict[str, Floats]
    drift_n: Complexes
    forces_n: dict[str, Complexes]
    heaving_kg: complex
    unknown_count: int

    def __str__(self) -> str:
        return f"solved with {self.unknown_count:,} unknowns"

    def to_data(self) -> dict[str, Any]:
        return {
            "sizes": {name: packed(each) for name, each in self.sizes.items()},
            "drift_n": packed(self.drift_n),
            "forces_n": {name: packed(each) for name, each in self.forces_n.items()},
            "heaving_kg": [self.heaving_kg.real, self.heaving_kg.imag],
            "unknown_count": int(self.unknown_count),
        }

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "Figures":
        return cls(
            {name: unpacked(each) for name, each in data["sizes"].items()},
            unpacked(data["drift_n"]),
            {name: unpacked(each) for name, each in data["forces_n"].items()},
            complex(*data["heaving_kg"]),
            data["unknown_count"],
        )

    @property
    def horizontal_n(self) -> Floats:
        """By body and heading: the greatest in a cycle, which is half the axis of an ellipse."""
        x, y = self.forces_n["surge"], self.forces_n["sway"]
        return np.asarray((abs(x + 1j * y) + abs(x - 1j * y)) / 2)

    @property
    def greatest_horizontal_n(self) -> float:
        """The greatest surge or sway force on any body."""
        return float(max(self.sizes["surge"][1:].max(), self.sizes["sway"][1:].max()))

    def of(self, target: Target) -> float:
        """Over several headings, the root mean square."""
        return float(np.sqrt((self.sizes[target.quantity][target.body] ** 2).mean()))

    def miss(self, other: "Figures") -> float:
        """The greatest difference in a body's force, as a share of the largest of its kind, or in
        the whole drift force. What is under 1% of the horizontal force is measured against that.
        """
        misses = []
        for name in (*DIRECTIONS, "drift"):
            rows = slice(1) if name == "drift" else slice(1, None)
            ours, floor = self.sizes[name][rows], 1 if name in ("surge", "sway") else 0.01
            scale = max(ours.max(), floor * self.greatest_horizontal_n)
            misses.append(abs(ours - other.sizes[name][rows]).max() / scale)
        return float(max(misses))

    def change_from(self, other: "Figures") -> float:
        """The greatest difference in any force, or in the whole drift or motion, as a share of the
        largest of its kind. Surge and sway are of one kind."""
        changes = []
        for name, sizes in self.sizes.items():
            for rows in (slice(1), slice(1, None))[: 1 + (name in DIRECTIONS)]:
                kind = ("surge", "sway") if name in ("surge", "sway") else (name,)
                scale = max(1e-300, *(self.sizes[each][rows].max() for each in kind))
                changes.append(abs(sizes - other.sizes[name])[rows].max() / scale)
        return float(max(changes))


class _InBand(NamedTuple):
    """For a wave of 1 m amplitude. A sea has many, so it keeps no `forces_n`."""

    sums: Sums
    forces_n: dict[str, Complexes]
    heaving_kg: complex
    unknown_count: int


class Solver:
    """Of one layout, from the same headings in any bands. It solves each wavenumber once."""

    def __init__(
        self,
        site: Site,
        positions_m: Floats,
        tolerance: float,
        more_orders: int = 0,
        progress: Progress = silently,
    ) -> None:
        self._site, self._positions_m, self._progress = site, positions_m, progress
        self._nearest_m = site.gaps_m(positions_m).min(axis=1)
        self._tolerance, self._more_orders = tolerance, more_orders
        self._solved: dict[float, _InBand] = {}

    def figures(self, exposure: Exposure) -> Figures:
        site, short, most = self._site, in_short_waves(self._site, exposure), 0
        squares = {name: short.squares[name] for name in (*DIRECTIONS, *["motion"] * site.floats)}
        drift = short.drift_n
        for done, band in enumerate(exposure.bands):
            self._progress(done, len(exposure.bands))
            if band.wavenumber not in self._solved:
                self._solved[band.wavenumber] = self._solve(band, exposure)
            sums, forces_n, heaving_kg, unknown_count = self._solved[band.wavenumber]
            for name, earlier in squares.items():
                weight = band_weights(site, name, band, heaving_kg)[0]
                squares[name] = earlier + weight * sums.squares[direction_of(name)]
            drift, most = drift + band.squares_m2.sum() * sums.drift_n, max(most, unknown_count)
        sizes: dict[str, Floats] = {
            name: np.sqrt(exposure.to_significant * each) for name, each in squares.items()
        }
        sizes["drift"] = np.asarray(abs(drift))
        return Figures(sizes, drift, forces_n, heaving_kg, most)

    def _solve(self, band: Band, exposure: Exposure) -> _InBand:
        site = self._site.standing() if band.misses_keels else self._site
        eased = min(self._tolerance * min(0.1 / band.worth, 8), _LOOSEST)
        tolerance = max(self._tolerance, eased)
        bodies = site.scatterers(self._nearest_m, band.wavenumber, tolerance, self._more_orders)
        field = Field(bodies, self._positions_m, exposure.headings_deg)
        forces = {name: loads.forces_n(field, name) for name in DIRECTIONS}
        squares = {n: abs(_with_total(each)) ** 2 @ exposure.shares.T for n, each in forces.items()}
        sums = Sums(squares, _with_total(loads.drift_n(field)) @ exposure.shares.T)
        kept = {} if exposure.is_sea else forces
        return _InBand(sums, kept, loads.heaving_kg(field), bodies.unknown_count)


def figures_of(site: Site, exposure: Exposure, positions_m: Floats, tolerance: float) -> Figures:
    return Solver(site, positions_m, tolerance).figures(exposure)


def direction_of(quantity: str) -> str:
    return "heave" if quantity == "motion" else quantity


def band_weights(
    site: Site, quantity: str, band: Band, heaving_kg: complex
) -> tuple[float, complex]:
    """What turns a force squared into the band's part of the quantity squared; and the factor of
    the change in `heaving_kg` in that."""
    if quantity == "motion":
        return motion_weight(site, band, heaving_kg)
    return float(band.squares_m2.sum()), 0


def _with_total(by_body: Complexes) -> Complexes:
    return np.vstack([by_body.sum(axis=0), by_body])
