"""NURBS curves and surfaces. One class serves both: it has an axis for each parameter."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.interpolate import BSpline, NdBSpline, make_interp_spline

from knowledge.mechanics.ndarrays import Floats, Indices

# Up to this size, an inverse matrix is several times quicker than a banded solver.
_LARGEST_DENSE = 100


@dataclass(frozen=True, eq=False)
class Basis:
    """The B-splines of one parameter, and the range of it that is in use."""

    degree: int
    knots: Floats
    start: float
    end: float

    @classmethod
    def over(cls, breaks: Floats, degree: int, repeats: Indices | int = 1) -> "Basis":
        """Clamped at the first and the last break; each between is a knot so many times."""
        ends = (np.full(degree + 1, breaks[0]), np.full(degree + 1, breaks[-1]))
        knots = np.concatenate([ends[0], np.repeat(breaks[1:-1], repeats), ends[1]])
        return cls(degree, knots, float(breaks[0]), float(breaks[-1]))

    @property
    def size(self) -> int:
        return len(self.knots) - self.degree - 1

    @cached_property
    def inner_knots(self) -> tuple[Floats, Indices]:
        """Those within the range, and how often each stands. A hair apart, they count as one."""
        hair = 1e-9 * (self.end - self.start)
        inner = self.knots[(self.knots > self.start + hair) & (self.knots < self.end - hair)]
        first = np.flatnonzero(np.diff(inner, prepend=-np.inf) > hair)
        return inner[first], np.diff(first, append=len(inner))

    @cached_property
    def breaks(self) -> Floats:
        return np.concatenate([[self.start], self.inner_knots[0], [self.end]])

    @cached_property
    def greville(self) -> Floats:
        """The parameter at which each control point has most say."""
        sums = np.convolve(self.knots[1:-1], np.ones(self.degree), "valid")
        return np.clip(sums / self.degree, self.start, self.end)

    def raised(self, degree: int, new_knots: Floats | None = None) -> "Basis":
        """A clamped basis that holds every continuous spline of this one, over its range."""
        inner, repeats = self.inner_knots
        repeats = np.minimum(repeats, self.degree) + degree - self.degree
        basis = Basis.over(np.concatenate([[self.start], inner, [self.end]]), degree, repeats)
        if new_knots is None:
            return basis
        return replace(basis, knots=np.sort(np.concatenate([basis.knots, new_knots])))

    def evaluate(self, net: Floats, parameters: Floats, axis: int) -> Floats:
        # At the very end, a needless extra knot would select a span of no length.
        within = np.minimum(parameters, self.end - 1e-14 * (self.end - self.start))
        spline = BSpline.construct_fast(self.knots, net.swapaxes(0, axis), self.degree)
        return np.asarray(spline(within)).swapaxes(0, axis)

    def interpolate(self, values: Floats, axis: int) -> Floats:
        """The control values of the spline that has these values at the Greville points."""
        along = values.swapaxes(0, axis)
        if self.size > _LARGEST_DENSE:
            found = make_interp_spline(self.greville, along, self.degree, self.knots).c
        else:
            found = (self._inverse @ along.reshape(self.size, -1)).reshape(along.shape)
        return np.asarray(found).swapaxes(0, axis)

    @cached_property
    def _inverse(self) -> Floats:
        return np.linalg.inv(self.evaluate(np.eye(self.size), self.greville, 0)).astype(float)


@dataclass(frozen=True, eq=False)
class Spline:
    """`net` holds each control point as w x, w y, w z and its weight w.

    Before that last axis it may have one more, for a stack of splines with the same bases.
    """

    bases: tuple[Basis, ...]
    net: Floats

    @classmethod
    def of(
        cls, bases: tuple[Basis, ...], points: Floats, weights: Floats | None = None
    ) -> "Spline":
        w = np.ones_like(points[..., :1]) if weights is None else weights[..., None]
        return cls(bases, np.concatenate([w * points, w], axis=-1))

    @classmethod
    def polyline(cls, points: Floats) -> "Spline":
        return cls.of((Basis.over(np.linspace(0, 1, len(points)), 1),), points)

    @cached_property
    def points(self) -> Floats:
        return cartesian(self.net)

    def weighted(self, *parameters: Floats) -> Floats:
        """Like `on_grid`, before the division by the weight."""
        values = self.net
        for axis, (basis, along) in enumerate(zip(self.bases, parameters, strict=True)):
            values = basis.evaluate(values, along, axis)
        return values

    def on_grid(self, *parameters: Floats) -> Floats:
        """The points at every combination of the parameters."""
        return cartesian(self.weighted(*parameters))

    def at(self, pairs: Floats) -> Floats:
        """A surface's points at rows of u and v."""
        u, v = self.bases
        surface = NdBSpline((u.knots, v.knots), self.net, (u.degree, v.degree))
        low, high = self.ranges
        return cartesian(surface(np.clip(pairs, low, high - 1e-14 * (high - low))))

    @property
    def ranges(self) -> Floats:
        """The starts of the parameters, and their ends."""
        return np.array([(basis.start, basis.end) for basis in self.bases]).T

    def transformed(self, matrix: Floats) -> "Spline":
        """By a 4 × 4 matrix."""
        return replace(self, net=self.net @ matrix.T)


def stacked(
    splines: Sequence[Spline], kind: Callable[[Spline], Hashable] = lambda spline: 0
) -> Iterator[tuple[list[int], Spline]]:
    """Each set of splines of one kind and with the same bases, by their places and as one stack.

    A hull has hundreds of small surfaces, which cost more in calls than in arithmetic.
    """
    alike = defaultdict(list)
    for place, spline in enumerate(splines):
        bases = tuple((b.degree, b.knots.tobytes(), b.start, b.end) for b in spline.bases)
        alike[kind(spline), bases].append(place)
    for places in alike.values():
        nets = np.stack([splines[place].net for place in places], axis=-2)
        yield places, Spline(splines[places[0]].bases, nets)


def cartesian(weighted: Floats) -> Floats:
    return weighted[..., :3] / weighted[..., 3:]


def divided(breaks: Floats, parts: Indices | int) -> Floats:
    """The breaks, with each interval cut into so many equal parts."""
    if isinstance(parts, int):
        return np.interp(
            np.arange((len(breaks) - 1) * parts + 1), parts * np.arange(len(breaks)), breaks
        )
    marks = np.concatenate([[0], parts.cumsum()])
    return np.interp(np.arange(marks[-1] + 1), marks, breaks)


def parameters_of(surface: Spline, points: Floats) -> Floats:
    """The u and v of the surface's nearest point to each, by Gauss-Newton from a grid's nearest."""
    from scipy.spatial import KDTree

    grid = [divided(b.breaks, max(60 // b.size, 4)) for b in surface.bases]
    nodes = np.stack(np.meshgrid(*grid, indexing="ij"), axis=-1).reshape(-1, 2)
    pairs = nodes[KDTree(surface.on_grid(*grid).reshape(-1, 3)).query(points)[1]]
    low, high = surface.ranges
    for _ in range(8):
        here = surface.at(pairs)
        steps = np.where(pairs > (low + high) / 2, -1e-6, 1e-6) * (high - low)
        tangents = np.stack([surface.at(pairs + steps * way) - here for way in np.eye(2)], axis=-1)
        moves = (np.linalg.pinv(tangents, 1e-6) @ (points - here)[..., None])[..., 0]
        pairs = np.clip(pairs + steps * np.clip(moves, -5e4, 5e4), low, high)
    return np.asarray(pairs)
