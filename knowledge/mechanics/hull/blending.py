"""The functions by which a deformation grows and dies away."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.interpolate import CubicSpline

from facts.errors import InputError
from knowledge.mechanics.ndarrays import Floats

TRIGONOMETRIC, LINEAR, SPLINE = "trigonometric", "linear", "spline"

Curve = Callable[[Floats], Floats]

# A sharp corner across a surface takes hundreds of knots. This strays under 1% from the line.
_ROUNDED_END = 0.02


def _nearly_straight(share: Floats) -> Floats:
    start, end = np.minimum(share, _ROUNDED_END), np.maximum(share - 1 + _ROUNDED_END, 0)
    return np.asarray(
        (share - start + (start**2 - end**2) / (2 * _ROUNDED_END)) / (1 - _ROUNDED_END)
    )


# From 0 to 1, level at both.
_EASED: dict[str, Curve] = {
    TRIGONOMETRIC: lambda share: np.sin(np.pi / 2 * share) ** 2,
    LINEAR: _nearly_straight,
    SPLINE: lambda share: share * share * (3 - 2 * share),
}


def through(places: Sequence[float], values: Sequence[float], blend: str = TRIGONOMETRIC) -> Curve:
    """A curve through the values, level beyond both ends. The places may come in any order.

    Half a cosine joins each value to the next, or a line does, or one cubic spline joins them all.
    """
    at, heights = _rising(places), np.array(values, dtype=float)[np.argsort(places)]
    if blend == SPLINE:
        spline = CubicSpline(at, heights, bc_type="clamped")
        return lambda x: np.where(x < at[-1], spline(np.maximum(x, at[0])), heights[-1])
    counted, rises = np.arange(len(at)), np.diff(heights, append=heights[-1])

    def piecewise(x: Floats) -> Floats:
        position = np.interp(x, at, counted)
        last = position.astype(np.intp)
        return np.asarray(heights[last] + rises[last] * _EASED[blend](position - last))

    return piecewise


def _rising(places: Sequence[float]) -> Floats:
    at = np.sort(np.array(places, dtype=float))
    if len(at) < 2 or (np.diff(at) <= 1e-9 * np.ptp(at)).any():
        raise InputError(f"it needs two or more places that differ, not {at.tolist()}")
    return at


def rise(start: float, end: float, blend: str = TRIGONOMETRIC) -> Curve:
    """0 up to the start, and 1 from the end on, whichever way that is."""
    return through((start, end), (0, 1), blend)


def bump(region: Sequence[float], blend: str = TRIGONOMETRIC) -> Curve:
    """1 midway between two places, at the middle one of three, or between the inner of four."""
    if not 2 <= len(region) <= 4:
        raise InputError(f"a region has two, three or four places, not {len(region)}")
    first, *full, last = sorted(region)
    full = full or [(first + last) / 2]
    at, heights = _rising([first, *full, last]), [0, *[1] * len(full), 0]
    return lambda x: _EASED[blend](np.interp(x, at, heights))


def plateau(low: float, high: float, fade: float, blend: str = TRIGONOMETRIC) -> Curve:
    """1 between two places, and 0 from a distance `fade` outside them."""
    return bump((low - fade, low, high, high + fade), blend)


def outboard(y: Floats, fade: float) -> Floats:
    """1 to port and -1 to starboard, passing through 0 within `fade` of the centreline.

    A shift that is multiplied by it leaves the centreline closed and the hull symmetric. It does
    not cross the centreline while it is under a third of `fade`.
    """
    left = np.maximum(1 - abs(y) / fade, 0)
    return np.asarray(np.sign(y) * (1 - left * left * left))
