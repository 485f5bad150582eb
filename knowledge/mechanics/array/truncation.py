"""Which of a cylinder's waves matter to its neighbours, for a given tolerance.

Close bodies and deep water need many evanescent modes, but only a few mixtures of them are ever
sent out. Those are found by a singular value decomposition, and are the unknowns. The choices here
are our own estimates; a solution is checked against a coarser one.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from knowledge.mechanics.array.cylinder import MOST_TERMS, Cylinder, Response, terms_wanted
from knowledge.mechanics.array.water import Modes, Thinned
from knowledge.mechanics.ndarrays import Complexes, Floats

# Bodies that are closer, in radii, are treated as for this gap.
_CLOSEST = 0.15
# The range of wavenumber times radius that can be solved.
LEAST_KA, MOST_KA = 1e-4, 60
_MOST_ORDERS = 150


class Reduced(NamedTuple):
    """For one order: the outgoing wave of each unknown, and the unknowns of each incoming wave."""

    outgoing: Floats
    of_incoming: Complexes


def felt_depth_m(
    bodies: Sequence[Cylinder], wavenumber: float, depth_m: float, tolerance: float
) -> float:
    """A seabed that lies deeper changes nothing within the tolerance, and would cost more modes."""
    floating = [body for body in bodies if not body.is_mounted(depth_m)]
    below = (body.near_field_m(-math.log10(tolerance)) for body in floating)
    return min(depth_m, max([math.log(40 / tolerance) / (2 * wavenumber), *below]))


def gap_class_m(gap_m: float, radius_m: float) -> float:
    """Rounded down to one of a few sizes, so that like bodies share their work."""
    radii = min(max(gap_m / radius_m, _CLOSEST), 100) / _CLOSEST
    return float(_CLOSEST * radius_m * 1.5 ** math.floor(math.log(radii, 1.5) + 1e-9))


def evanescent_modes(
    bodies: Sequence[Cylinder], gap_m: float, wavenumber: float, depth_m: float, tolerance: float
) -> Thinned:
    """Those that have not died away across the gap. They need be no closer than over a seabed just
    under the bodies' near field, once past those that the flow under a base is made of."""
    digits = -math.log10(tolerance)
    most = max(depth_m / max(body.near_field_m(digits) for body in bodies), 1)
    count = min(max(digits - 1, 0.5) * 2 * depth_m / (np.pi * gap_m), 60 * digits * most)
    terms = min(max(terms_wanted(each, wavenumber, depth_m, digits) for each in bodies), MOST_TERMS)
    return Thinned.up_to(math.ceil(count), 0.4 / digits, most, 2 * terms)


def highest_order(radius_m: float, gap_m: float, wavenumber: float, tolerance: float) -> int:
    """The next is hardly scattered, and would hardly reach a neighbour."""
    x = wavenumber * radius_m
    n = np.arange(min(round(1.2 * x) + 30, _MOST_ORDERS))
    scattered = abs(special.jvp(n, x) / special.h1vp(n, x))
    reaching = abs(special.hankel1(n, x * _reach(gap_m / radius_m)) / special.hankel1(n, x)) ** 2
    matters = (scattered > tolerance * scattered.max()) | (0.3 * reaching > tolerance)
    return max(int(n[matters].max()), 1)


def reduced(
    response: Response,
    radius_m: float,
    gap_m: float,
    modes: Modes,
    sources: Floats,
    tolerance: float,
) -> list[Reduced]:
    """By order. `sources` span the vertical shapes of the neighbours' walls.

    One real basis serves for what comes in and what goes out, which keeps energy conserved.
    """
    x, made = modes.wavenumbers[1:] * radius_m, []
    for n, transfer in enumerate(response.transfer):
        reaching = special.kve(n, x * _reach(gap_m / radius_m)) / special.kve(n, x)
        fading = np.exp(np.maximum(-x * gap_m / (2 * radius_m), -200))
        weights = np.append(1, reaching * fading) * np.append(1, (1 + n**2 + x**2) ** 0.25)
        gain = weights[:, None] * transfer * weights
        sent = [gain[1:, 1:] @ sources, gain[1:, :1] * (1 + n)]
        if n == 0 and response.radiated.any():
            sent.append((weights * response.radiated)[1:, None] / np.linalg.norm(response.radiated))
        shapes, sizes, _ = np.linalg.svd(np.hstack(sent + [1j * s for s in sent]).real, False)
        basis = np.zeros((len(weights), 1 + (count := int((sizes > 3 * tolerance).sum()))))
        basis[0, 0], basis[1:, 1:] = 1, shapes[:, :count]
        outgoing = basis / weights[:, None]
        made.append(Reduced(outgoing, basis.T @ gain @ basis @ outgoing.T))
    return made


def wall_shapes(modes: Modes, draught_m: float) -> Floats:
    """The evanescent modes at Gauss points down a wall, weighted to be near orthonormal."""
    points, weights = special.roots_legendre(round(modes.wavenumbers[-1] * draught_m / 2) + 4)
    heights = np.array([modes.at(draught_m * (point - 1) / 2)[1:] for point in points])
    return np.asarray(heights.T * np.sqrt(weights * draught_m / 2))


def _reach(gap: float) -> float:
    """In radii from a body's centre: where its images in a like neighbour gather."""
    return math.exp(math.acosh(1 + gap / 2))
