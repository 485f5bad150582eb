"""Diffraction and radiation of one vertical cylinder, by matching eigenfunctions.

The field is the pressure head; at the surface it is the wave's elevation. For each vertical mode
and each order n of exp(inθ), an outgoing wave is H(kr) / H(ka) and an incoming one J(kr) H(ka); in
an evanescent mode, K and I take the places of H and J.

The unknown is the flow through the gap under the wall. It is a series in Gegenbauer polynomials,
whose weight has the r^(-1/3) singularity of the flow round the edge, so that a few terms suffice.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import special

from knowledge.mechanics.array.water import Modes, Thinned
from knowledge.mechanics.ndarrays import Complexes, Floats

# A gap under this share of the depth counts as none.
_CLOSED = 1e-3
MOST_TERMS, _MOST_MODES = 160, 20_000
# For each digit wanted, a term of a sum stands for a smaller share of those before it.
_THINNING = 0.1
# The flow that the first term carries; the others carry none.
_FLUX = 1 / (2 ** (1 / 6) * math.gamma(7 / 6))


class Cylinder(NamedTuple):
    radius_m: float
    draught_m: float

    def is_mounted(self, depth_m: float) -> bool:
        return self.draught_m >= (1 - _CLOSED) * depth_m

    def gap_m(self, depth_m: float) -> float:
        return 0 if self.is_mounted(depth_m) else depth_m - self.draught_m

    def near_field_m(self, digits: float) -> float:
        """The depth at which her own flow has died away, to so many digits."""
        return self.draught_m + digits * max(4 * self.radius_m, self.draught_m / 2)


class Response(NamedTuple):
    """What one cylinder does in one frequency. Vectors are by vertical mode.

    `transfer` turns incoming waves into outgoing ones, by order from 0. For a unit incoming wave,
    `on_wall` is the head of order 1 integrated down the wall, and `on_base` that of order 0 over
    the base. `radiated` goes out for a unit speed in heave. `surging_m3` and `heaving_m3` are
    (added mass + i damping / ω) / density.
    """

    transfer: Complexes
    on_wall: Complexes
    on_base: Complexes
    radiated: Complexes
    surging_m3: complex
    heaving_m3: complex


def response_of(body: Cylinder, kept: Modes, orders: int, digits: float) -> Response:
    """For orders up to `orders`, in the `kept` modes; the sums behind them take many more."""
    a, k, depth_m = body.radius_m, kept.wavenumbers, kept.depth_m
    gap_m, terms = body.gap_m(depth_m), min(terms_wanted(body, k[0], depth_m, digits), MOST_TERMS)
    summed = _summed_modes(body, k[0], depth_m, terms, digits)
    modes = Modes(k[0], depth_m, summed)
    slopes, kept_slopes = (_outgoing_slopes(each.wavenumbers, a, orders) for each in (modes, kept))
    # The head on a closed wall for a unit incoming wave, by the Wronskians.
    closed = np.append(2j / np.pi, -np.ones(len(k) - 1)) / (a * kept_slopes)
    reflected = -_incoming_slopes(k, a, orders) / kept_slopes
    transfer, wall = reflected[:, :, None] * np.eye(len(k)), modes.down_to(depth_m - gap_m)
    on_wall, surging = closed[1] * kept.down_to(depth_m - gap_m), wall @ (wall / slopes[1])
    if not gap_m:
        none = np.zeros(len(k), dtype=complex)
        return Response(transfer, on_wall, none, none, complex(-np.pi * a * surging), 0)

    shapes, kept_shapes = (_gap_shapes(each, gap_m, terms) for each in (modes, kept))
    heads, kept_heads = shapes / slopes[:, None], kept_shapes / kept_slopes[:, None]
    outside = heads @ shapes.T - 2 * _tail(terms, np.pi * summed.end * gap_m / depth_m)
    matching = outside - _under_the_base(a / gap_m, terms, orders, digits)
    forcing = -kept_shapes * closed[:, None]
    # In order 0 the net flow is known, and the mean head under the base is unknown in its place.
    flow_column = matching[0, :, 0].copy()
    matching[0, :, 0] = -_FLUX * np.eye(terms)[0]
    flows = np.linalg.solve(matching, forcing)
    mean_heads, flows[0, 0] = flows[0, 0].copy(), 0
    transfer = transfer + kept_heads.swapaxes(1, 2) @ flows

    # By Green's theorem with ψ = ((z + h)² - r² / 2) / 2c, which is also the field of heave.
    moments = _moments_of_psi(a, gap_m, terms)
    on_base = np.pi * a * (2 * moments @ flows[0] + a * mean_heads)
    displaced = -a / (2 * _FLUX)
    heave = np.linalg.solve(matching[0], moments - flow_column * displaced)
    mean_head, heave[0] = heave[0], displaced
    of_psi = 2 * gap_m / 3 - 3 * a**2 / (8 * gap_m)
    heaving = np.pi * a * (2 * moments @ heave + a * (mean_head + of_psi))

    wall_heads = heads[1] @ wall
    surging -= wall_heads @ np.linalg.solve(matching[1], wall_heads)
    return Response(
        transfer,
        on_wall + wall_heads @ flows[1],
        on_base,
        heave @ kept_heads[0],
        complex(-np.pi * a * surging),
        complex(heaving),
    )


def terms_wanted(body: Cylinder, wavenumber: float, depth_m: float, digits: float) -> int:
    """Of the gap's flow. Near the edge, P terms resolve 1 / P² of the gap."""
    ratio = body.gap_m(depth_m) / _detail_m(body, wavenumber)
    return round(digits * (1 + 0.5 * math.sqrt(ratio))) + 1


def _detail_m(body: Cylinder, wavenumber: float) -> float:
    return min(body.radius_m, 4 * body.draught_m, max(2 / wavenumber, body.draught_m / 2))


def _summed_modes(
    body: Cylinder, wavenumber: float, depth_m: float, terms: int, digits: float
) -> Thinned:
    """Past twice the number of terms, the sums ripple only with the draught."""
    gap_m, most = body.gap_m(depth_m), max(depth_m / ((1 + digits) * body.draught_m), 1)
    for_terms = 3 * terms**2 * depth_m / gap_m if gap_m else 0
    count = max(for_terms, 10 * digits * depth_m / _detail_m(body, wavenumber))
    return Thinned.up_to(round(min(count, _MOST_MODES * most)), _THINNING / digits, most, 2 * terms)


def _outgoing_slopes(k: Floats, a: float, orders: int) -> Complexes:
    """d/dr of the outgoing waves at the wall, by order and mode."""
    x, sign = k * a, np.append(-1, np.ones(len(k) - 1))
    first = special.hankel1(1, x[0]) / special.hankel1(0, x[0])
    ratio, slopes = np.append(first, special.k1e(x[1:]) / special.k0e(x[1:])), []
    for n in range(orders + 1):
        slopes.append(n / a - k * ratio)
        ratio = 2 * (n + 1) / x + sign / ratio
    return np.array(slopes)


def _incoming_slopes(k: Floats, a: float, orders: int) -> Complexes:
    n, x = np.arange(orders + 1)[:, None], k * a
    travelling = special.jvp(n, x[0]) * special.hankel1(n, x[0])
    others = (special.ive(n - 1, x[1:]) + special.ive(n + 1, x[1:])) / 2 * special.kve(n, x[1:])
    return np.asarray(k * np.hstack([travelling, others]))


def _gap_shapes(modes: Modes, gap_m: float, terms: int) -> Floats:
    """Each term of the flow, integrated with each mode."""
    k, p = modes.wavenumbers, np.arange(terms)[:, None]
    fade = math.exp(-k[0] * (modes.depth_m - gap_m)) / (k[0] * gap_m) ** (1 / 6)
    first = (-1.0) ** p * special.ive(2 * p + 1 / 6, k[0] * gap_m) * fade
    return np.asarray(np.hstack([first, _cosine_transforms(k[1:] * gap_m, terms)]) / modes.norms)


def _cosine_transforms(x: Floats, terms: int) -> Floats:
    """J of order 2p + 1/6, over x^(1/6). The recurrence is stable while the order is under x."""
    bessels = [special.jv(1 / 6, x), special.jv(7 / 6, x)]
    far = np.maximum(x, 2 * terms)
    for n in range(1, 2 * terms - 2):
        bessels.append(2 * (n + 1 / 6) / far * bessels[-1] - bessels[-2])
    even = np.array(bessels[::2])
    even[:, x < far] = special.jv(2 * np.arange(terms)[:, None] + 1 / 6, x[x < far])
    return np.asarray(even / x ** (1 / 6))


@lru_cache(maxsize=64)
def _under_the_base(radius_over_gap: float, terms: int, orders: int, digits: float) -> Floats:
    """By order: the head that each term makes under the base, integrated with each term."""
    count = round(max(3 * terms**2, 30 / radius_over_gap))
    summed = Thinned.up_to(count, _THINNING / digits, math.inf, first=2 * terms)
    turns, n = np.pi * summed.numbers, np.arange(orders + 2)[:, None]
    bessels, shapes = special.ive(n, turns * radius_over_gap), _cosine_transforms(turns, terms)
    slopes = n[:-1] / radius_over_gap + turns * bessels[1:] / np.maximum(bessels[:-1], 1e-300)
    heads = 2 * (shapes * summed.counts / slopes[:, None]) @ shapes.T
    heads += _tail(terms, np.pi * summed.end)
    heads[1:, 0, 0] += _FLUX**2 * radius_over_gap / n[1:-1, 0]
    return np.asarray(heads)


def _tail(terms: int, beyond: float) -> Floats:
    """The rest of a sum under the base, from the Bessel functions' asymptote; outside, twice it."""
    signs = (-1.0) ** np.arange(terms)
    return np.asarray(np.outer(signs, signs) * 0.75 / np.pi**2 * beyond ** (-4 / 3))


def _moments_of_psi(a: float, gap_m: float, terms: int) -> Floats:
    """Each term of the flow, integrated with ψ at the wall."""
    moments = np.zeros(terms)
    moments[0] = _FLUX * (3 * gap_m / 14 - a**2 / (4 * gap_m))
    moments[1] = -gap_m / (2 ** (13 / 6) * math.gamma(19 / 6))
    return moments
