"""What a search makes least, with its gradient."""

from collections.abc import Iterator

import numpy as np

from knowledge.mechanics.array import loads
from knowledge.mechanics.array.bands import Band
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.figures import Target, band_weights, direction_of
from knowledge.mechanics.array.interaction import Field
from knowledge.mechanics.array.short_waves import in_short_waves
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.ndarrays import Complexes, Floats

_LOOSEST = 0.03


def _key(positions_m: Floats) -> bytes:
    """The same for a layout that has been taken to other units and back."""
    return (positions_m.round(11) + 0).tobytes()


class Objective:
    """The square of a target's figure for any layout, with its gradient. Its truncation is fixed,
    for the given gaps, so that it is smooth."""

    def __init__(
        self, site: Site, exposure: Exposure, target: Target, nearest_m: Floats, tolerance: float
    ) -> None:
        self._site, self._exposure, self._name = site, exposure, target.quantity
        # A band that adds little can bear a larger error.
        parts = np.array([band.squares_m2.sum() for band in exposure.bands]) + 1e-300
        if self._name == "drift":
            parts = np.array([band.worth for band in exposure.bands])
        tolerances = np.minimum(tolerance * parts.max() / parts, max(tolerance, _LOOSEST))
        self._bodies = [
            (site.standing() if band.misses_keels else site).scatterers(
                nearest_m, band.wavenumber, own
            )
            for band, own in zip(exposure.bands, tolerances, strict=True)
        ]
        numbers = np.arange(1, len(site.bodies) + 1)
        self._counted = 1.0 * ((numbers == target.body) | (target.body == 0))
        self._short, self._row = in_short_waves(site, exposure), target.body
        # A descent asks again for its first layout and its last.
        self._solved: dict[bytes, tuple[float, Floats]] = {}

    def square(self, positions_m: Floats) -> float:
        if solved := self._solved.get(_key(positions_m)):
            return solved[0]
        if self._name == "drift":
            return float((abs(self._drift(self._fields(positions_m))) ** 2).mean())
        parts = (self._of_band(*each)[0] for each in self._fields(positions_m))
        return self._short_square() + sum(parts)

    def with_gradient(self, positions_m: Floats) -> tuple[float, Floats]:
        if (key := _key(positions_m)) not in self._solved:
            self._solved[key] = self._with_gradient(positions_m)
        return self._solved[key]

    def _with_gradient(self, positions_m: Floats) -> tuple[float, Floats]:
        if self._name == "drift":
            return self._drift_with_gradient(positions_m)
        square, gradient = self._short_square(), np.zeros_like(positions_m)
        for band, field in self._fields(positions_m):
            part, factors, heaving = self._of_band(band, field)
            pull = loads.pull_of_forces(field, direction_of(self._name), factors, heaving)
            square, gradient = square + part, gradient + field.gradient(*pull)
        return square, gradient

    def _short_square(self) -> float:
        square = self._short.squares[self._name][self._row].mean()
        return float(self._exposure.to_significant * square)

    def _fields(self, positions_m: Floats) -> Iterator[tuple[Band, Field]]:
        for band, bodies in zip(self._exposure.bands, self._bodies, strict=True):
            yield band, Field(bodies, positions_m, self._exposure.headings_deg)

    def _of_band(self, band: Band, field: Field) -> tuple[float, Complexes, complex]:
        """Its part of the square, and that part's factors for the forces and for `heaving_kg`."""
        forces = self._counted @ loads.forces_n(field, direction_of(self._name))
        shares = self._exposure.to_significant * self._exposure.shares.mean(axis=0)
        weight, of_heaving = band_weights(self._site, self._name, band, loads.heaving_kg(field))
        summed = float(shares @ abs(forces) ** 2)
        factors = np.outer(self._counted, 2 * weight * shares * forces.conj())
        return weight * summed, factors, of_heaving * summed

    def _drift(self, fields: Iterator[tuple[Band, Field]]) -> Complexes:
        parts = (b.squares_m2.sum() * self._counted @ loads.drift_n(field) for b, field in fields)
        return np.asarray(self._short.drift_n[self._row] + self._exposure.shares @ sum(parts))

    def _drift_with_gradient(self, positions_m: Floats) -> tuple[float, Floats]:
        # The factors need the whole sum first. A sea's fields are solved again, to spare memory.
        held = list(self._fields(positions_m)) if len(self._bodies) == 1 else []
        drift = self._drift(iter(held) if held else self._fields(positions_m))
        factors = np.outer(self._counted, 2 * drift.conj() @ self._exposure.shares / len(drift))
        parts = (
            field.gradient(*loads.pull_of_drift(field, band.squares_m2.sum() * factors))
            for band, field in held or self._fields(positions_m)
        )
        return float((abs(drift) ** 2).mean()), np.asarray(sum(parts))
