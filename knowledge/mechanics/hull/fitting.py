"""Splines that follow a function within a tolerance, with knots inserted where they must be.

Moving each control point by the field, as the paper does, misses by the square of the knot spacing.
Interpolating the moved surface misses by its fourth power, so far fewer knots are needed. The
parameters keep their meaning, and with them every trim in u and v.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter

from knowledge.mechanics.hull.splines import Basis, Spline, cartesian, divided, stacked
from knowledge.mechanics.ndarrays import Floats

# From points, in the last axis, to their new places.
PointMap = Callable[[Floats], Floats]

_CUBIC = 3
_MOST_ROUNDS = 6
_MOST_NEW_KNOTS = 160
_MOST_PROBES = 200


class Fit(NamedTuple):
    spline: Spline
    error: float


def moved(
    splines: Sequence[Spline], mapping: PointMap, tolerance: float, probe_spacing: float
) -> list[Fit]:
    """Each spline's image under the mapping; the spline itself if the mapping leaves it alone."""
    fits = [Fit(spline, 0.0) for spline in splines]
    for places, stack in stacked(splines, partial(_probe_counts, spacing=probe_spacing)):
        bases = tuple(basis.raised(basis.degree) for basis in stack.bases)
        probes = list(map(np.linspace, *stack.ranges, _probe_counts(stack, probe_spacing)))
        trial = _tried(partial(_shift, stack, mapping), bases, probes)
        nets = _moved_nets(stack, trial)
        is_moved = trial.values[..., :3].any(axis=(*range(len(bases)), -1))
        for n in np.flatnonzero(trial.error + is_moved):
            own, net = trial.of_one(int(n)), nets[..., n, :]
            if own.error[0] > tolerance:
                one = Spline(stack.bases, stack.net[..., [n], :])
                own = _refined(partial(_shift, one, mapping), own, probes, tolerance)
                net = _moved_nets(one, own)[..., 0, :]
            fits[places[n]] = Fit(Spline(own.bases, net), float(own.error[0]))
    return fits


def approximated(
    function: Callable[..., Floats], bases: Sequence[Basis], tolerance: float
) -> Spline:
    """For a function that gives the points at every combination of some parameters."""

    def weighted(*parameters: Floats) -> Floats:
        return Spline.of((), function(*parameters)[..., None, :]).net

    cubic = tuple(basis.raised(max(basis.degree, _CUBIC)) for basis in bases)
    probes = [basis.breaks for basis in bases]
    found = _refined(weighted, _tried(weighted, cubic, probes), probes, tolerance)
    return Spline(found.bases, _interpolated(found.bases, found.values)[..., 0, :])


class _Trial(NamedTuple):
    """A stack's weighted values at the Greville points, and by axis its misses at the checks."""

    bases: tuple[Basis, ...]
    values: Floats
    checks: Sequence[Floats]
    misses: Sequence[Floats]

    @property
    def error(self) -> Floats:
        return np.asarray(sum(each.max(axis=0) for each in self.misses))

    def of_one(self, n: int) -> "_Trial":
        return self._replace(
            values=self.values[..., [n], :], misses=[m[:, [n]] for m in self.misses]
        )


def _shift(stack: Spline, mapping: PointMap, *parameters: Floats) -> Floats:
    weighted = stack.weighted(*parameters)
    points = cartesian(weighted)
    weighted[..., :3] = (mapping(points) - points) * weighted[..., 3:]
    return weighted


def _moved_nets(stack: Spline, shifts: _Trial) -> Floats:
    bases, axes = shifts.bases, tuple(range(len(shifts.bases)))
    before = stack.weighted(*(basis.greville for basis in bases))
    both = _interpolated(bases, np.concatenate([before, shifts.values[..., :3]], axis=-1))
    # Interpolation rings on a little beyond the region, where nothing should move.
    is_near = maximum_filter(shifts.values[..., :3].any(axis=-1), size=3, axes=axes)
    both[..., :3] += is_near[..., None] * both[..., 4:]
    return both[..., :4]


def _tried(
    function: Callable[..., Floats], bases: tuple[Basis, ...], probes: Sequence[Floats]
) -> _Trial:
    nodes = [basis.greville for basis in bases]
    checks = [_checks(*pair) for pair in zip(nodes, probes, strict=True)]
    values = function(*map(np.concatenate, zip(nodes, checks, strict=True)))
    misses = [_misses(values, axis, basis, checks[axis]) for axis, basis in enumerate(bases)]
    return _Trial(bases, values[tuple(slice(basis.size) for basis in bases)], checks, misses)


def _refined(
    function: Callable[..., Floats], trial: _Trial, probes: Sequence[Floats], tolerance: float
) -> _Trial:
    """Of a stack of one."""
    room = [_CUBIC * basis.size + _MOST_NEW_KNOTS for basis in trial.bases]
    for _ in range(_MOST_ROUNDS):
        excesses = (each[:, 0] * len(room) / tolerance for each in trial.misses)
        finer = tuple(map(_finer, trial.bases, trial.checks, excesses, room))
        if trial.error[0] <= tolerance or finer == trial.bases:
            break
        trial = _tried(function, finer, probes)
    return trial


def _checks(nodes: Floats, probes: Floats) -> Floats:
    """Midway between the nodes; and the probes, where the nodes are sparser than they."""
    interval = np.clip(np.searchsorted(nodes, probes) - 1, 0, len(nodes) - 2)
    is_sparse = np.bincount(interval, minlength=len(nodes))[interval] > 1
    return np.concatenate([(nodes[1:] + nodes[:-1]) / 2, probes[is_sparse]])


def _misses(values: Floats, axis: int, basis: Basis, checks: Floats) -> Floats:
    """By check and spline: the greatest miss of interpolating along this axis alone."""
    along = values.swapaxes(0, axis)
    at_nodes, wanted = along[: basis.size], along[basis.size :]
    misses = (basis.evaluate(basis.interpolate(at_nodes, 0), checks, 0) - wanted)[..., :3]
    squares = np.einsum("...i,...i", misses, misses) / wanted[..., 3] ** 2
    return np.asarray(np.sqrt(squares.reshape(len(checks), -1, squares.shape[-1]).max(axis=1)))


def _finer(basis: Basis, checks: Floats, excess: Floats, most: int) -> Basis:
    if excess.max() <= 1:
        return basis
    if basis.degree < _CUBIC:
        return basis.raised(_CUBIC)
    breaks = basis.breaks
    worst = np.zeros(len(breaks) - 1)
    np.maximum.at(worst, np.clip(np.searchsorted(breaks, checks) - 1, 0, len(worst) - 1), excess)
    parts = np.where(worst > 1, np.clip(np.ceil((2 * worst) ** (1 / 3)), 2, 5), 1).astype(np.intp)
    by_need = np.argsort(-worst, kind="stable")
    parts[by_need[np.cumsum(parts[by_need] - 1) > most - basis.size]] = 1
    new_knots = np.setdiff1d(divided(breaks, parts), breaks)
    return basis.raised(basis.degree, new_knots) if len(new_knots) else basis


def _probe_counts(spline: Spline, spacing: float) -> tuple[int, ...]:
    """Enough that a small region cannot hide between the nodes of a large patch; powers of 2."""
    axes = range(len(spline.bases))
    lengths = (
        np.linalg.norm(np.diff(spline.points, axis=a), axis=-1).sum(axis=a).max() for a in axes
    )
    counts = (min(length / spacing, _MOST_PROBES) for length in lengths)
    return tuple(
        2 ** int(count).bit_length() if count > b.size else 0
        for count, b in zip(counts, spline.bases, strict=True)
    )


def _interpolated(bases: Sequence[Basis], values: Floats) -> Floats:
    for axis, basis in enumerate(bases):
        values = basis.interpolate(values, axis)
    return values
