"""How well a set of RAOs serves a sea: whether they meet its band, and resolve their own peaks."""

from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Complexes, Flags, Floats, Indices
from knowledge.mechanics.stress.crossing import TO_SPHERE
from knowledge.mechanics.stress.states import Grid, RaoSet

# A resonance that is this steep between frequencies has a variance that is 5% off or worse:
# the trapezoid rule errs by 2 exp(-2π a / h) on a peak of half width a, in steps of h.
_STEEPEST_FALL = 0.25
_CHUNK_SIZE = 120_000


class Survey(NamedTuple):
    """By element, for the von Mises amplitude over the headings that the sea has.

    `in_band` is the response's deviation over what it would be if the RAO had its `peak` at every
    frequency. `unresolved` is the share of the variance in peaks of no more than two frequencies.
    """

    peak: Floats
    peak_rad_s: Floats
    in_band: Floats
    unresolved: Floats
    unresolved_rad_s: Floats


def survey(raos: RaoSet, grid: Grid, periods: Indices) -> Survey:
    """Each element in the sea state of its own period."""
    omega, shares = raos.omega_rad_s, grid.shares_of_given(len(raos.headings_deg))
    # A whole spectrum of unit significant height holds 1 / 16 m².
    energies = 16 * grid.weights.of_frequency[0, 0].T
    parts, first = [], 0
    for chunk in raos.chunks(max(_CHUNK_SIZE // (len(shares) * len(omega)), 1)):
        energy = energies[periods[first : (first := first + len(chunk))]]
        power = _von_mises_power(chunk) * shares[:, None]
        mean, sharp = power.sum(axis=1), (power * _in_sharp_peaks(power)).sum(axis=1) * energy
        greatest, variance = mean.max(axis=1), (mean * energy).sum(axis=1)
        parts.append(
            Survey(
                np.sqrt(greatest),
                omega[mean.argmax(axis=1)],
                np.sqrt(variance / (greatest + 1e-300)),
                sharp.sum(axis=1) / (variance + 1e-300),
                omega[sharp.argmax(axis=1)],
            )
        )
    return Survey(*map(np.concatenate, zip(*parts, strict=True)))


def _von_mises_power(raos: Complexes) -> Floats:
    axes = (sum(f * raos[..., j] for j, f in enumerate(row) if f) for row in TO_SPHERE)
    return np.asarray(sum(np.real(y) ** 2 + np.imag(y) ** 2 for y in axes))


def _in_sharp_peaks(power: Floats) -> Flags:
    """Marks each two neighbouring frequencies that stand far above those on both sides of them."""
    beside = np.maximum(power[..., :-3], power[..., 3:])
    is_sharp = beside < _STEEPEST_FALL * np.maximum(power[..., 1:-2], power[..., 2:-1])
    marked = np.zeros(power.shape, dtype=bool)
    marked[..., 1:-2] = is_sharp
    marked[..., 2:-1] |= is_sharp
    return marked
