"""Forces, drift and heave from the waves about each body, and how each changes with those waves.

Results are by body and heading, for a wave of 1 m amplitude. Each `pull` takes the factors of a
result's change in some figure, and gives those of the waves' changes, for `Field.gradient`.
"""

import numpy as np

from knowledge.mechanics.array.interaction import Field
from knowledge.mechanics.ndarrays import Complexes, Floats
from knowledge.mechanics.physics import GRAVITY_M_S2

DIRECTIONS = ("surge", "sway", "heave")
Pull = tuple[Complexes, Complexes]


def forces_n(field: Field, direction: str) -> Complexes:
    """The paper's equation 12, in `surge`, `sway` or `heave`."""
    return _with_radiation(field, direction)[:, :-1]


def pull_of_forces(field: Field, direction: str, factors: Complexes, heaving: complex = 0) -> Pull:
    """`heaving` is the factor of the change in `heaving_kg`."""
    last = np.full(len(factors), heaving / GRAVITY_M_S2)
    of_incoming = _pressures(field, direction)[..., None] * np.column_stack([factors, last])
    return of_incoming, np.zeros_like(of_incoming)


def heaving_kg(field: Field) -> complex:
    """Added mass + i damping / ω, of all the bodies heaving as one."""
    bodies = field.scatterers
    alone = bodies.water.density_kg_m3 * sum(each.heaving_m3 for each in bodies.responses)
    return complex(alone + _with_radiation(field, "heave")[:, -1].sum() / GRAVITY_M_S2)


def drift_n(field: Field) -> Complexes:
    """Mean forces as x + iy, from the momentum that crosses a circle about each body.

    That equals the paper's equation 25, and needs no integral over the singular edge.
    """
    factors, incoming, outgoing = _drift_terms(field)
    pairs = incoming[:, :-1] * outgoing[:, 1:].conj() + outgoing[:, :-1] * incoming[:, 1:].conj()
    return np.asarray((factors * pairs).sum(axis=(0, 1))[:, :-1])


def pull_of_drift(field: Field, weights: Complexes) -> Pull:
    factors, incoming, outgoing = _drift_terms(field)
    factors = factors * np.pad(weights, ((0, 0), (0, 1)))

    def beside(other: Complexes) -> Complexes:
        pull = np.zeros_like(other)
        pull[:, :-1] += factors * other[:, 1:].conj()
        pull[:, 1:] += (factors * other[:, :-1]).conj()
        return pull

    of_incoming, of_outgoing = beside(outgoing), beside(incoming)
    of_outgoing[0] += of_incoming[0]
    return of_incoming * _alternation(field), of_outgoing


def _drift_terms(field: Field) -> tuple[Complexes, Complexes, Complexes]:
    """A factor for each mode, and the two sets of waves whose neighbouring orders make drift."""
    bodies = field.scatterers
    k, incoming = bodies.modes.wavenumbers, field.incoming * _alternation(field)
    incoming[0] += field.outgoing[0]
    scale = bodies.water.density_kg_m3 * (GRAVITY_M_S2 / bodies.water.omega_rad_s(k[0])) ** 2 / 2
    factors = scale * np.append(-2j * k[0], np.pi * k[1:])
    return np.asarray(factors[:, None, None, None]), incoming, field.outgoing


def _alternation(field: Field) -> Floats:
    bodies = field.scatterers
    return np.asarray((-bodies.signs[:, None]) ** bodies.orders)[..., None, None]


def _with_radiation(field: Field, direction: str) -> Complexes:
    return np.asarray(np.einsum("mnj,mnjc->jc", _pressures(field, direction), field.incoming))


def _pressures(field: Field, direction: str) -> Complexes:
    """The force for a unit of each incoming wave."""
    bodies = field.scatterers
    factors = np.zeros(field.incoming.shape[:3], dtype=complex)
    if direction == "heave":
        factors[:, bodies.middle] = bodies.on_base
    else:
        along, wall = 1 if direction == "surge" else 1j, -np.pi * bodies.radii_m * bodies.on_wall
        factors[:, bodies.middle + 1] = wall * along
        # H of order -1 is -H of order 1, and K is the same.
        factors[:, bodies.middle - 1] = wall * along.conjugate() * bodies.signs[:, None]
    return np.asarray(bodies.water.density_kg_m3 * GRAVITY_M_S2 * factors)
