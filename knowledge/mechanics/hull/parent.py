"""A fair hull from principal dimensions: one bicubic surface. The whole form is our own.

Each row of the control net is a waterline with a run, a parallel part and an entrance. One number
for each end sets their lengths and fullness, and the two are solved for the block and the LCB.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from facts.errors import InputError
from knowledge.language.formula import formula
from knowledge.mechanics.hull.geometry import Geometry, Patch
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.skin import skin_of
from knowledge.mechanics.hull.splines import Basis, Spline
from knowledge.mechanics.hull.survey import Survey
from knowledge.mechanics.ndarrays import Floats

# From each end to the parallel body, as shares of the way.
_STATIONS = np.array([0, 0, 0.1, 0.25, 0.42, 0.6, 0.8, 1])
# Weighs a miss of the LCB against one of the block coefficient.
_LCB_PERCENT_A_BLOCK = 25
_SOUND_HALF = Survey(is_half=True, inward=np.array([False]))


class Particulars(NamedTuple):
    """The LCB is in per cent of the length, forward of midship."""

    length_m: float
    breadth_m: float
    draught_m: float
    depth_m: float
    block_coefficient: float
    lcb_percent: float


class _End(NamedTuple):
    """Of one row: how far it ends inside the perpendicular, as a share of the length; how much
    longer its taper is than the design waterline's; and how much more hollow."""

    inset: float
    stretch: float
    hollow: float


# From the flat of the bottom, by the bilge's two ends and the waterline, to the deck.
_BOW = [
    (0.04, 1.5, 1.9),
    (0.012, 1.3, 1.2),
    (0.002, 1.15, 1),
    (0, 1.05, 1),
    (0, 1, 1),
    (-0.006, 0.85, 0.85),
    (-0.025, 0.6, 0.6),
]
_STERN = [
    (0.07, 1.6, 2.6),
    (0.05, 1.5, 2),
    (0.045, 1.35, 1.7),
    (0.05, 1.05, 1.2),
    (-0.012, 0.75, 0.45),
    (-0.025, 0.6, 0.25),
    (-0.028, 0.5, 0.2),
]


def usual_lcb_percent(block: float) -> float:
    return formula("min(max(20 * (Cb - 0.7), -2), 2.2)", Cb=block)


@lru_cache(maxsize=8)
def parent_hull(ship: Particulars) -> Geometry:
    """The port half, with the waterline from x = 0 to the length and the keel at z = 0."""
    from scipy.optimize import least_squares

    def misses(fullness: Floats) -> Floats:
        hull = _afloat(_surface(ship, *fullness), ship)
        block = hull.hydrostatics.block_coefficient - ship.block_coefficient
        return np.array([block, (hull.lcb_percent - ship.lcb_percent) / _LCB_PERCENT_A_BLOCK])

    guess = np.full(2, np.clip((ship.block_coefficient - 0.5) / 0.4, 0.05, 0.95))
    found = least_squares(misses, guess, bounds=(-0.5, 1.1), diff_step=1e-2, xtol=1e-4, max_nfev=12)
    if abs(found.fun).max() > 5e-4:
        block, lcb = found.fun * [1, _LCB_PERCENT_A_BLOCK] + ship[-2:]
        nearest = f"the nearest has a block coefficient of {block:.3f} and an LCB of {lcb:.2f}%"
        raise InputError(
            f"no parent hull of our form has these particulars; {nearest}",
            name="parent.block_coefficient",
        )
    surface = _surface(ship, *found.x)
    hull = _afloat(surface, ship)
    matrix = np.diag([ship.length_m / hull.length_m, ship.breadth_m / hull.breadth_m, 1, 1])
    matrix[0, 3] = -matrix[0, 0] * hull.ends_m[0]
    return Geometry((Patch(surface.transformed(matrix)),))


def _afloat(surface: Spline, ship: Particulars) -> Afloat:
    return Afloat(skin_of(Geometry((Patch(surface),)), _SOUND_HALF), ship.draught_m, 1)


def _surface(ship: Particulars, fore: float, aft: float) -> Spline:
    half_m, draught_m = ship.breadth_m / 2, ship.draught_m
    bilge_share = float(np.interp(ship.block_coefficient, (0.5, 0.65, 0.85), (0.55, 0.4, 0.2)))
    bilge_m = bilge_share * min(half_m, draught_m)
    # A fine hull has a slack bilge too: the rows round it move inward, and its corner up.
    slack_m = bilge_m * float(np.interp(ship.block_coefficient, (0.45, 0.6, 0.7), (1, 0.45, 0)))
    inward_m = (1.5 * bilge_m + 0.3 * slack_m, slack_m, 0.3 * slack_m, 0, 0, 0, 0)
    under = (0, 0.5 * slack_m, bilge_m, (bilge_m + 1.1 * draught_m) / 2)
    heights = (*under, draught_m, (2 * draught_m + ship.depth_m) / 3, ship.depth_m)
    rows = []
    for row, (height, bow, stern) in enumerate(zip(heights, _BOW, _STERN, strict=True)):
        run_x, run_y = _taper(_End(*stern), aft)
        entrance_x, entrance_y = _taper(_End(*bow), fore)
        middle = run_x[-1] + (1 - entrance_x[-1] - run_x[-1]) * np.array([1, 2, 3]) / 4
        x = ship.length_m * np.concatenate([run_x, middle, 1 - entrance_x[::-1]])
        y = (half_m - inward_m[row]) * np.concatenate([run_y, np.ones(3), entrance_y[::-1]])
        rows.append(np.column_stack([x, y, np.full(len(x), height)]))
    flat = [rows[0] * [1, share, 1] for share in (0, 0.5)]
    net = np.stack([*flat, *rows], axis=1)[::-1]  # From the bow, so that it faces outward.
    return Spline.of(tuple(Basis.over(np.linspace(0, 1, n - 2), 3) for n in net.shape[:2]), net)


def _taper(end: _End, fullness: float) -> tuple[Floats, Floats]:
    """Distances from the perpendicular and half-breadths, as shares. The end is rounded."""
    reach = 0.48 * np.tanh(end.stretch * 0.95 * 0.17**fullness)
    shares = np.maximum(_STATIONS, 0.015)
    breadths = np.sin(np.pi / 2 * shares) ** (end.hollow * 1.35 * 0.3**fullness)
    return end.inset + reach * (1 - 2 * max(end.inset, 0)) * _STATIONS, np.append(0, breadths[1:])
