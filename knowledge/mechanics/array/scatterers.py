"""The bodies of an array in one frequency, ready to be put in any places.

Waves are arrays by vertical mode, order, body and column, of the factors of H and J themselves. In
an evanescent mode they are those of K exp(ka) and of (-1)^n I exp(-ka), which cannot overflow.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from facts.errors import InputError
from knowledge.mechanics.array import truncation
from knowledge.mechanics.array.cylinder import Cylinder, response_of
from knowledge.mechanics.array.truncation import LEAST_KA, MOST_KA
from knowledge.mechanics.array.water import NO_TERMS, Modes, Water
from knowledge.mechanics.ndarrays import Complexes, Floats

MOST_BYTES = 1.8e9
# Drift couples each order to the next, and a gradient to the next again.
_SPARE_ORDERS = 2


class Fineness(NamedTuple):
    """`more_orders` are taken beyond those that the tolerance asks for."""

    tolerance: float
    evanescent: bool
    more_orders: int = 0


class Scatterers:
    """Truncated for the given gap from each body to its nearest neighbour.

    The unknowns are those of `is_unknown`, by body, order and mixture of modes.
    """

    def __init__(
        self,
        bodies: Sequence[Cylinder],
        gaps_m: Floats,
        water: Water,
        wavenumber: float,
        fineness: Fineness,
    ) -> None:
        self.bodies, self.water, tolerance = bodies, water, fineness.tolerance
        self.radii_m = np.array([body.radius_m for body in bodies])
        _refuse_extreme_waves(wavenumber * self.radii_m)
        depth_m = truncation.felt_depth_m(bodies, wavenumber, water.depth_m, tolerance)
        kinds = [
            (Cylinder(a, min(d, depth_m)), truncation.gap_class_m(gap_m, a))
            for (a, d), gap_m in zip(bodies, gaps_m, strict=True)
        ]
        # Bodies that stand on the seabed send out no evanescent waves of their own accord.
        floats = not all(body.is_mounted(water.depth_m) for body in bodies)
        evanescent = NO_TERMS
        if fineness.evanescent and floats and len(bodies) > 1:
            narrowest_m = min(gap for _, gap in kinds)
            evanescent = truncation.evanescent_modes(
                bodies, narrowest_m, wavenumber, depth_m, tolerance
            )
        self.modes = Modes(wavenumber, depth_m, evanescent)
        self.signs = np.append(-1, np.ones(len(evanescent.numbers)))
        sources = truncation.wall_shapes(self.modes, max(body.draught_m for body, _ in kinds))

        responses, reductions = {}, {}
        for body, gap_m in dict.fromkeys(kinds):
            orders = truncation.highest_order(body.radius_m, gap_m, wavenumber, tolerance)
            orders += fineness.more_orders
            response = response_of(body, self.modes, orders, -np.log10(tolerance))
            responses[body, gap_m] = response
            reductions[body, gap_m] = truncation.reduced(
                response, body.radius_m, gap_m, self.modes, sources, tolerance
            )
        self.responses = [responses[kind] for kind in kinds]
        self._arrange([reductions[kind] for kind in kinds])

    def _arrange(self, reductions: Sequence[Sequence[truncation.Reduced]]) -> None:
        self.middle = max(map(len, reductions)) - 1 + _SPARE_ORDERS
        self.orders = np.arange(-self.middle, self.middle + 1)
        ranks = np.zeros((len(reductions), len(self.orders)), dtype=int)
        for row, by_order in zip(ranks, reductions, strict=True):
            sizes = [len(each.of_incoming) for each in by_order]
            row[abs(self.orders) < len(sizes)] = sizes[:0:-1] + sizes
        self.is_unknown = np.arange(ranks.max()) < ranks[..., None]
        self._refuse_if_too_large()

        shape = (*ranks.shape, ranks.max(), len(self.signs))
        self.outgoing, self.of_incoming = (np.zeros(shape, dtype=complex) for _ in range(2))
        for body, place in zip(*np.nonzero(ranks), strict=True):
            outgoing, of_incoming = reductions[body][abs(self.orders[place])]
            self.outgoing[body, place, : len(of_incoming)] = outgoing.T
            self.of_incoming[body, place, : len(of_incoming)] = of_incoming
        x, n = self.radii_m[:, None, None] * self.modes.wavenumbers, self.orders[:, None]
        at_wall = np.concatenate([special.hankel1(n, x[..., :1]), special.kve(n, x[..., 1:])], -1)
        out, into = 1 / at_wall, (-self.signs) ** n / at_wall
        self.outgoing *= out[:, :, None]
        self.of_incoming *= into[:, :, None]

        # By mode and body: the factors of the incoming waves of orders 1 and 0, and heave's waves.
        self.on_wall = (into[:, self.middle + 1] * [each.on_wall for each in self.responses]).T
        self.on_base = (into[:, self.middle] * [each.on_base for each in self.responses]).T
        self.radiated = (out[:, self.middle] * [each.radiated for each in self.responses]).T

    @property
    def unknown_count(self) -> int:
        return int(self.is_unknown.sum())

    def _refuse_if_too_large(self) -> None:
        count, orders, ranks = self.is_unknown.shape
        tables = count * orders * len(self.signs) * (2.3 * count + 2 * ranks + 20)
        if (size := 16 * (self.unknown_count**2 + tables)) > MOST_BYTES:
            raise InputError(
                f"{count:,} bodies with {self.unknown_count:,} unknowns need {size / 1e9:.3g} GB; "
                f"the limit is {MOST_BYTES / 1e9:g} GB. Fewer bodies, wider gaps, a looser "
                "accuracy or evanescent = false need less"
            )

    def answer(self, incoming: Complexes) -> Complexes:
        """The unknowns that some incoming waves would give, were each body alone."""
        return np.asarray((self.of_incoming @ incoming.transpose(2, 1, 0, 3))[self.is_unknown])

    def sent(self, unknowns: Complexes) -> Complexes:
        """Their outgoing waves."""
        return self._spread(self.outgoing, unknowns)

    def answer_transposed(self, unknowns: Complexes) -> Complexes:
        return self._spread(self.of_incoming, unknowns)

    def sent_transposed(self, outgoing: Complexes) -> Complexes:
        return np.asarray((self.outgoing @ outgoing.transpose(2, 1, 0, 3))[self.is_unknown])

    def _spread(self, mixtures: Complexes, unknowns: Complexes) -> Complexes:
        padded = np.zeros((*self.is_unknown.shape, unknowns.shape[1]), dtype=complex)
        padded[self.is_unknown] = unknowns
        return np.ascontiguousarray((mixtures.swapaxes(2, 3) @ padded).transpose(2, 1, 0, 3))


def _refuse_extreme_waves(ka: Floats) -> None:
    for value in (min(ka), max(ka)):
        if not LEAST_KA <= value <= MOST_KA:
            raise InputError(
                f"a wave is {np.pi / value:.3g} diameters of a body long; "
                f"the limits are {np.pi / MOST_KA:.2g} and {np.pi / LEAST_KA:,.0f}"
            )
