"""From stress RAOs to the Gaussian process of each element in each state of the sea."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from facts.errors import InputError
from facts.numbers import counted
from knowledge.mechanics.ndarrays import Complexes, Floats, Indices, sum_by
from knowledge.mechanics.stress.crossing import TO_SPHERE, Process
from knowledge.mechanics.stress.principal_axes import principal_axes
from knowledge.mechanics.waves.sea import Sea, weights_of

# A covariance of lower rank is given this share of its first deviation in the other axes.
_LEAST_DEVIATION = 1e-6
_NIL_SHEAR = 0.02
_ROW, _COLUMN = np.triu_indices(3)
_SYMMETRIC = np.array([[0, 1, 2], [1, 3, 4], [2, 4, 5]])
_SKEW = np.array([[0, 1, 1], [-1, 0, 1], [-1, -1, 0]])


class RaoSet(Protocol):
    """Stress RAOs in MPa for each metre of wave amplitude, read a chunk of elements at a time."""

    @property
    def elements(self) -> Sequence[str]: ...
    @property
    def headings_deg(self) -> Floats: ...
    @property
    def omega_rad_s(self) -> Floats: ...

    def chunks(self, size: int) -> Iterator[Complexes]:
        """By element, heading, frequency, and sx, sy, txy."""


@dataclass(frozen=True, eq=False)
class AtFrequencies:
    """A RaoSet that is another with its frequencies put in rad/s."""

    given: RaoSet
    omega_rad_s: Floats

    @property
    def elements(self) -> Sequence[str]:
        return self.given.elements

    @property
    def headings_deg(self) -> Floats:
        return self.given.headings_deg

    def chunks(self, size: int) -> Iterator[Complexes]:
        return self.given.chunks(size)


@dataclass(frozen=True, eq=False)
class Condition:
    """One loading of the ship: RAOs, each element's still-water stress, a share of the time."""

    name: str
    raos: RaoSet
    still_water_mpa: Floats
    share: float = 1.0


class Conditions(tuple[Condition, ...]):
    def __str__(self) -> str:
        return f"{len(self)} of {counted(len(self[0].still_water_mpa), 'element')}"


@dataclass(frozen=True, eq=False)
class StillWater:
    """sx, sy and txy by element, where they came from, and any doubts of their reading."""

    source: str
    stresses_mpa: Mapping[str, Sequence[float]]
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        return counted(len(self.stresses_mpa), "element")


class Grid:
    """The states of one condition in one sea: each main heading with each period."""

    def __init__(self, condition: Condition, sea: Sea, speed_m_s: float, symmetric: bool) -> None:
        self.headings_deg, self._taken = all_headings(condition.raos.headings_deg, symmetric)
        self.weights = weights_of(sea, self.headings_deg, condition.raos.omega_rad_s, speed_m_s)
        given_deg = np.round(condition.raos.headings_deg, 6)
        self._is_mirrored = ~np.isin(self.headings_deg, given_deg % 360)
        self._along_the_ship = np.flatnonzero(given_deg % 180 == 0)

    @property
    def needs_mirror(self) -> bool:
        """Whether some of the sea's waves come from a heading that is only mirrored."""
        return bool(self.weights.of_heading[:, self._is_mirrored].sum() > 1e-9)

    def shares_of_given(self, count: int) -> Floats:
        """The share of the waves that each of so many given headings stands for."""
        return sum_by(self._taken, self.weights.shares @ self.weights.of_heading, count)

    def moments(self, raos: Complexes) -> Floats:
        """For Hs = 1 m: by order, element, state, and entry of the upper triangle.

        Orders 0 and 2 are the covariances of Y and of dY/dt; order 1 is that of one with the other.
        """
        taken = raos[:, self._taken]
        if self._is_mirrored.any():
            taken[..., 2][:, self._is_mirrored] *= self._mirrored_shear(raos)[:, None, None]
        y = [
            sum(factor * taken[..., j] for j, factor in enumerate(row) if factor)
            for row in TO_SPHERE
        ]
        products = np.array([y[i] * np.conj(y[j]) for i, j in zip(_ROW, _COLUMN, strict=True)])
        real, imaginary = (np.ascontiguousarray(part) for part in (products.real, products.imag))
        of_frequency, of_heading = self.weights.of_frequency, self.weights.of_heading
        moments = []
        for part, weights in zip((real, imaginary, real), of_frequency, strict=True):
            # A small product for each entry and heading; a large one would wait on BLAS's threads.
            by_heading = part.transpose(0, 2, 1, 3) @ weights
            spread = of_heading @ by_heading.transpose(0, 2, 1, 3)
            moments.append(np.moveaxis(spread.reshape(6, len(raos), -1), 0, -1))
        return np.array(moments)

    def _mirrored_shear(self, raos: Complexes) -> Floats:
        """By element, the sign that the mirror gives its shear.

        A deck's shear turns round, and a centre girder's does not. One that turns round must be
        nil in head and following seas, which tells them apart.
        """
        if not len(self._along_the_ship):
            return np.ones(len(raos))
        shear = abs(raos[..., 2]).max(axis=2)
        along = shear[:, self._along_the_ship].max(axis=1)
        return np.where(along < _NIL_SHEAR * shear.max(axis=1), -1.0, 1.0)


def all_headings(given_deg: Floats, symmetric: bool) -> tuple[Floats, Indices]:
    """The headings in [0, 360), rising, and which given one stands for each."""
    turned = np.concatenate([given_deg, -given_deg] if symmetric else [given_deg])
    headings, first = np.unique(np.round(turned, 6) % 360, return_index=True)
    return headings, first % len(given_deg)


class States(NamedTuple):
    """Each element's process in each state, for Hs = 1 m. Arrays are by element and state first."""

    moments: Floats
    axes: Floats
    deviation: Floats
    mean: Floats

    @classmethod
    def of(cls, moments: Floats, still_water_mpa: Floats) -> "States":
        variances, axes = principal_axes(moments[0])
        least = _LEAST_DEVIATION**2 * variances[..., :1] + 1e-30
        mean = np.einsum(
            "esia,esi->esa", axes, np.einsum("ij,esj->esi", TO_SPHERE, still_water_mpa)
        )
        return cls(np.moveaxis(moments, 0, 2), axes, np.sqrt(np.maximum(variances, least)), mean)

    def of_elements(self, elements: Indices) -> "States":
        return States(*(field[elements] for field in self))

    @property
    def cycles_1_s(self) -> Floats:
        """The response's mean rate of cycles, as the rate of zero crossings is for one stress."""
        zeroth, second = (
            self.moments[:, :, order][..., [0, 3, 5]].sum(axis=-1) for order in (0, 2)
        )
        return np.asarray(np.sqrt(second / (zeroth + 1e-300)) / (2 * np.pi))

    def process(self, elements: Indices, states: Indices, heights_m: Floats) -> Process:
        moments, axes, deviation, mean = (field[elements, states] for field in self)
        full = moments[:, 1:, _SYMMETRIC]
        full[:, 0] *= _SKEW
        skew, velocity = np.moveaxis(
            axes.swapaxes(1, 2)[:, None] @ full @ axes[:, None], (1, 0), (0, -1)
        )
        coupling = skew / deviation.T[:, None]
        return Process(
            mean.T.copy(), deviation.T * heights_m, velocity * heights_m**2, coupling * heights_m
        )


def still_water_of(elements: Sequence[str], given: StillWater | None) -> Floats:
    if given is None:
        return np.zeros((len(elements), 3))
    if missing := [name for name in elements if name not in given.stresses_mpa]:
        raise InputError(f"{given.source}: element {missing[0]} of the RAOs is missing")
    return np.array([given.stresses_mpa[name] for name in elements])
