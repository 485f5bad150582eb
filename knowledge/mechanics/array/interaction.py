"""Kagemoto and Yue's interaction: what comes in to one body is what goes out from the others."""

import numpy as np
from scipy import linalg, special

from knowledge.mechanics.array.scatterers import Scatterers
from knowledge.mechanics.array.threads import threads_for
from knowledge.mechanics.ndarrays import Complexes, Floats


class Field:
    """The waves about bodies that stand in given places.

    There is a column for a wave of unit amplitude from each heading, with the bodies held still,
    and a last one for all of them heaving at unit speed in calm water.
    """

    def __init__(self, scatterers: Scatterers, positions_m: Floats, headings_deg: Floats) -> None:
        self.scatterers, self.positions_m, self.headings_deg = scatterers, positions_m, headings_deg
        with threads_for(scatterers.unknown_count):
            self._table = _translations(scatterers, positions_m)
            # LAPACK takes the transpose of a row-major matrix in place.
            self._factors = linalg.lu_factor(self._system().T, overwrite_a=True, check_finite=False)
            incident = self._incident()
            radiated = np.zeros_like(incident)
            radiated[:, scatterers.middle, :, -1] = scatterers.radiated
            first = scatterers.answer(incident + self._received(radiated))
            unknowns = linalg.lu_solve(self._factors, first, trans=1, check_finite=False)
            self.outgoing = radiated + scatterers.sent(unknowns)
            self.incoming = incident + self._received(self.outgoing)

    def gradient(self, of_incoming: Complexes, of_outgoing: Complexes) -> Floats:
        """By body, along x and y, of a figure whose change is the real part of the sum of these
        factors times the changes of the waves.

        The paper's equation 17 takes a solution for each variable; its adjoint takes one for all.
        """
        bodies = self.scatterers
        with threads_for(bodies.unknown_count):
            pull = bodies.sent_transposed(self._received_transposed(of_incoming) + of_outgoing)
            solved = linalg.lu_solve(self._factors, pull, check_finite=False)
            adjoint = of_incoming + bodies.answer_transposed(solved)
            back, k = self._received_transposed(adjoint), bodies.modes.wavenumbers

        def summed(one: Complexes, other: Complexes) -> Complexes:
            return np.asarray(np.einsum("mnjc,mnjc->mj", one, other))

        # d/dx ± i d/dy of a wave is one of the next order. A source moves against its receivers.
        up = summed(adjoint[:, 1:], self.incoming[:, :-1])
        down = summed(adjoint[:, :-1], self.incoming[:, 1:])
        plus = -k @ (up - summed(self.outgoing[:, :-1], back[:, 1:]))
        minus = -k * bodies.signs @ (down - summed(self.outgoing[:, 1:], back[:, :-1]))
        return np.column_stack([(plus + minus).real / 2, (plus - minus).imag / 2])

    def elevation(self, points_m: Floats) -> Complexes:
        """In the wave of the first heading. It has no meaning inside a body."""
        bodies, angle = self.scatterers, np.radians(self.headings_deg[0])
        k, surface = bodies.modes.wavenumbers, bodies.modes.at(0)
        total = np.exp(1j * k[0] * points_m @ [np.cos(angle), np.sin(angle)])
        n = bodies.orders[:, None]
        for body, (centre, a) in enumerate(zip(self.positions_m, bodies.radii_m, strict=True)):
            offsets = (points_m - centre) @ [1, 1j]
            # Each order varies smoothly with the radius once its travel is taken out.
            r = np.geomspace(a, max(abs(offsets).max(), 2 * a), 200)
            waves = self.outgoing[:, :, body, 0] * surface[:, None]
            x = k[1:, None, None] * r
            fading = special.kve(n, x) * np.exp(k[1:, None, None] * a - x)
            radial = waves[0, :, None] * special.hankel1(n, k[0] * r)
            radial += np.einsum("mn,mnr->nr", waves[1:], fading)
            for order, along in zip(bodies.orders, radial * np.exp(-1j * k[0] * r), strict=True):
                turn = np.exp(1j * (k[0] * abs(offsets) + order * np.angle(offsets)))
                total += np.interp(abs(offsets), r, along) * turn
        return np.asarray(total)

    def _incident(self) -> Complexes:
        bodies, angles = self.scatterers, np.radians(self.headings_deg)
        travel = bodies.modes.wavenumbers[0] * self.positions_m @ [np.cos(angles), np.sin(angles)]
        phases = travel + bodies.orders[:, None, None] * (np.pi / 2 - angles)
        waves = np.zeros((len(bodies.signs), *phases.shape[:2], len(angles) + 1), dtype=complex)
        waves[0, ..., :-1] = np.exp(1j * phases) / bodies.modes.at(0)[0]
        return waves

    def _system(self) -> Complexes:
        """The paper's equation 11, one body's rows at a time."""
        bodies = self.scatterers
        source, order, _ = np.nonzero(bodies.is_unknown)
        sent, count = -bodies.outgoing[bodies.is_unknown].T, len(self.positions_m)
        system = np.empty((len(source), len(source)), dtype=complex)
        for body, is_unknown in enumerate(bodies.is_unknown):
            own = np.flatnonzero(is_unknown[:, 0])
            places = (order - own[:, None] + 2 * bodies.middle) * count + source
            received = self._table[:, body].take(places, axis=1) * sent[:, None]
            rows = bodies.of_incoming[body, own] @ received.swapaxes(0, 1)
            system[source == body] = rows[is_unknown[own]]
        np.fill_diagonal(system, 1)
        return system

    def _windows(self) -> list[Complexes]:
        """For each incoming order: the table by mode, receiver, and outgoing order and source."""
        count, orders = len(self.positions_m), len(self.scatterers.orders)
        starts = range((orders - 1) * count, -1, -count)
        return [self._table[..., start : start + orders * count] for start in starts]

    def _received(self, outgoing: Complexes) -> Complexes:
        flat = outgoing.reshape(len(outgoing), -1, outgoing.shape[-1])
        return np.stack([window @ flat for window in self._windows()], axis=1)

    def _received_transposed(self, incoming: Complexes) -> Complexes:
        parts = (w.swapaxes(1, 2) @ incoming[:, n] for n, w in enumerate(self._windows()))
        return np.reshape(sum(parts), incoming.shape)


def _translations(bodies: Scatterers, positions_m: Floats) -> Complexes:
    """Graf's addition theorem: by mode, receiver, and the difference of orders and source."""
    centres, highest = positions_m @ [1, 1j], 2 * bodies.middle
    offsets, contact_m = centres[:, None] - centres, bodies.radii_m[:, None] + bodies.radii_m
    np.fill_diagonal(offsets, 2 * bodies.radii_m)
    k, signs = bodies.modes.wavenumbers[:, None, None], bodies.signs[:, None, None]
    x, turn = k * abs(offsets), offsets / abs(offsets)
    fading = np.exp(np.maximum(k[1:] * contact_m - x[1:], -200))
    before, radial = (
        np.concatenate([j(x[:1]) + 1j * y(x[:1]), scaled_k(x[1:]) * fading])
        * (1 - np.eye(len(centres)))
        for j, y, scaled_k in (
            (special.j0, special.y0, special.k0e),
            (special.j1, special.y1, special.k1e),
        )
    )
    table = np.empty((len(k), len(centres), 2 * highest + 1, len(centres)), dtype=complex)
    table[:, :, highest], phase = before, turn
    for n in range(1, highest + 1):
        table[:, :, highest + n] = radial * phase
        table[:, :, highest - n] = radial * phase.conj() * signs**n
        before, radial, phase = radial, 2 * n / x * radial + signs * before, phase * turn
    return table.reshape(len(k), len(centres), -1)
