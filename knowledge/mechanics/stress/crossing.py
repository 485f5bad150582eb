"""How often a Gaussian plane stress rises through a von Mises level.

In Matsui's axes Y the level is a sphere, and the covariance is diagonal with its greatest first.
Every array has a case in its last axis; any axes before that are components.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats

# Y = B X has the von Mises stress as its length (the paper's equation 5, transposed).
TO_SPHERE = np.array([[1, 1, 0], [-(3**0.5), 3**0.5, 0], [0, 0, 2 * 3**0.5]]) / 2
FINE, COARSE = (14, 18), (6, 8)

# The windows of the quadrature reach this many deviations.
_REACH = 4.5
_ROOT_2_PI = (2 * np.pi) ** 0.5


class Process(NamedTuple):
    """`velocity` is the covariance of dY/dt, and `coupling` that of Y / deviation with dY/dt."""

    mean: Floats
    deviation: Floats
    velocity: Floats
    coupling: Floats

    def taken(self, cases: object) -> "Process":
        return Process(*(field[..., cases] for field in self))  # type: ignore[index]


def laplace_rate(process: Process, level: Floats) -> Floats:
    """The paper's equations 9 to 13. It is NaN or far off where that expansion fails."""
    (mu1, mu2, mu3), (s1, s2, s3) = abs(process.mean), process.deviation
    with np.errstate(all="ignore"):
        c21, c31, c12 = (1 / (1 - (a / b) ** 2) for a, b in ((s2, s1), (s3, s1), (s1, s2)))
        zeta, alpha = np.sqrt(level**2 - mu3**2), np.hypot(mu1, mu2) - mu1
        b = zeta - c12 * mu1 + alpha * c21
        # Equation 10's root, written so that it does not divide by alpha.
        y2 = 2 * mu2 * c21 * zeta / (b + np.sqrt(np.maximum(b**2 - 4 * alpha * c21 * zeta, 0)))
        y1 = np.sqrt(zeta**2 - y2**2)
        peaks = np.exp(-(((y1 + mu1) / s1) ** 2) / 2) + np.exp(-(((y1 - mu1) / s1) ** 2) / 2)
        width = np.sqrt(c21 * c31 / (1 - c12 * mu1 / y1)) * np.exp(-(((y2 - mu2) / s2) ** 2) / 2)
        return np.asarray(np.sqrt(process.velocity[0, 0]) / (2 * np.pi * s1) * width * peaks)


def circle_rate(process: Process, level: Floats) -> Floats:
    """The paper's equation 7: the third stress is held at its mean."""
    flat = process._replace(deviation=process.deviation * np.array([[1], [1], [1e-6]]))
    zeta = np.sqrt(np.maximum(level**2 - process.mean[2] ** 2, 1e-30))
    y1, y2, step = _round_the_circle(zeta, *_tilted(flat, level), FINE[1])
    (mu1, mu2, _), (s1, s2, _) = process.mean, process.deviation
    speed = np.sqrt(process.velocity[0, 0] * y1**2 + process.velocity[1, 1] * y2**2)
    density = np.exp(-(((y1 - mu1) / s1) ** 2 + ((y2 - mu2) / s2) ** 2) / 2)
    return np.asarray((speed * density).sum(axis=(0, 1)) * step / (_ROOT_2_PI**3 * s1 * s2))


def exact_rate(process: Process, level: Floats, nodes: tuple[int, int] = FINE) -> Floats:
    """Madsen's integral of Rice's formula over the sphere, with the stress-velocity covariance.

    The sphere's area element is level × dy3 × dφ. The nodes are spent only where the density is.
    """
    from scipy.special import ndtr

    centre, spread = _tilted(process, level)
    far, near = abs(centre) + _REACH * spread, np.maximum(abs(centre) - _REACH * spread, 0)
    low, high = _window(centre[2], spread[2], level**2, np.hypot(*near[:2]), np.hypot(*far[:2]))
    # Even steps suit a bell that dies out within its window; Gauss's nodes suit one cut short.
    is_whole = high - low > 1.7 * _REACH * spread[2]
    shares, weights = _legendre(nodes[0])
    shares = np.where(is_whole, (np.arange(nodes[0])[:, None] + 0.5) / nodes[0], shares)
    weights = np.where(is_whole, 1 / nodes[0], weights)
    y3 = low + shares * (high - low)
    y1, y2, step = _round_the_circle(
        np.sqrt(np.maximum(level**2 - y3**2, 1e-30)), centre, spread, nodes[1]
    )

    y = (y1, y2, y3)
    u = [(y[i] - process.mean[i]) / process.deviation[i] for i in range(3)]
    k = process.coupling
    left = process.velocity - np.einsum("aic,ajc->ijc", k, k)
    drift = sum(y[j] * (k[0, j] * u[0] + (k[1, j] * u[1] + k[2, j] * u[2])) for j in range(3))
    cross = left[1, 1] * y2**2 + left[2, 2] * y3**2 + 2 * left[1, 2] * y2 * y3
    variance = y1 * (left[0, 0] * y1 + 2 * (left[0, 1] * y2 + left[0, 2] * y3)) + cross
    scatter = np.sqrt(np.maximum(variance, 1e-12 * level**2 * process.velocity[0, 0] + 1e-300))
    ratio = drift / scatter
    outward = scatter * np.exp(-(ratio**2) / 2) / _ROOT_2_PI + drift * ndtr(ratio)
    rings = (outward * np.exp(-(u[0] ** 2 + (u[1] ** 2 + u[2] ** 2)) / 2)).sum(axis=(0, 1)) * step
    scale = (high - low) / (_ROOT_2_PI**3 * process.deviation.prod(axis=0))
    return np.asarray(scale * (weights * rings).sum(axis=0))


def _tilted(process: Process, level: Floats) -> tuple[Floats, Floats]:
    """The Gaussian that equals this one on the sphere, up to a factor, and is centred on it.

    Its precisions are lower by one amount, found so that its mean square radius is the level's.
    """
    shares = (process.deviation / process.deviation[0]) ** 2
    variances, squares = process.deviation**2, process.mean**2
    # The first variance grows by a factor; the mean square radius rises with it.
    low, high = np.full_like(level, -12.0), np.minimum(np.log1p(level**2 / variances[0]), 30)
    for _ in range(14):
        middle = (low + high) / 2
        growth = 1 / (1 - (1 - np.exp(-middle)) * shares)
        short = (growth * (variances + growth * squares)).sum(axis=0) < level**2
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return growth * process.mean, np.sqrt(growth * variances)


def _window(
    centre: Floats, spread: Floats, square: Floats, least: Floats, most: Floats
) -> tuple[Floats, Floats]:
    """Where a coordinate lies, if its square and that of a rest within two limits sum as given."""
    outer, inner = (np.sqrt(np.maximum(square - rest**2, 0)) for rest in (least, most))
    low = np.clip(centre - _REACH * spread, -outer, outer)
    high = np.clip(centre + _REACH * spread, -outer, outer)
    first = np.where(low > -inner, np.minimum(np.maximum(low, inner), high), low)
    last = np.where(high < inner, np.maximum(np.minimum(high, -inner), low), high)
    return first, last


def _round_the_circle(
    radius: Floats, centre: Floats, spread: Floats, count: int
) -> tuple[Floats, Floats, Floats]:
    """y1 on both sides and y2, at even steps of the angle across the window of y2; and the step."""
    near = np.maximum(abs(centre[0]) - _REACH * spread[0], 0)
    window = _window(centre[1], spread[1], radius**2, near, abs(centre[0]) + _REACH * spread[0])
    first, last = (np.arcsin(np.clip(end / radius, -1, 1)) for end in window)
    step = (last - first) / count
    angles = first + (np.arange(count) + 0.5).reshape(-1, *[1] * radius.ndim) * step
    y1 = radius * np.cos(angles)
    return np.array([y1, -y1]), (radius * np.sin(angles))[None], step


@cache
def _legendre(count: int) -> tuple[Floats, Floats]:
    """Nodes and weights on [0, 1], as columns."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes[:, None] + 1) / 2, weights[:, None] / 2
