"""IGES curves and surfaces as splines, each in its own space and with its own parameters."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from expert.formats.iges import limits
from expert.formats.iges.document import Cursor
from knowledge.mechanics.hull.fitting import approximated
from knowledge.mechanics.hull.splines import Basis, Spline, divided
from knowledge.mechanics.ndarrays import Floats

# Gives the curve that a pointer names, in the space of the entity that points.
CurveAt = Callable[[int], Spline]

# Of its size, for a surface that a polynomial spline can only come near.
_NEAR = 1e-7
# Of its distance from the origin, so that a shape of no size is not refined in vain.
_ROUNDING = 1e-12


def _arc(read: Cursor) -> Spline:
    height = read.fields(1)[0]
    centre, start, end = read.fields(6).reshape(3, 2)
    return _oval(height, centre, math.dist(start, centre) * np.eye(2), start, end)


def _oval(height: float, centre: Floats, stretch: Floats, start: Floats, end: Floats) -> Spline:
    """Anticlockwise on the ellipse that `stretch` makes of a unit circle."""
    on_circle = np.linalg.pinv(stretch) @ (np.array([start, end]) - centre).T
    first, last = np.arctan2(on_circle[1], on_circle[0]) % math.tau
    sweep = (last - first) % math.tau
    sweep = sweep if sweep > 1e-9 else math.tau

    def points(angles: Floats) -> Floats:
        at = centre + np.column_stack([np.cos(angles), np.sin(angles)]) @ stretch.T
        return np.column_stack([at, np.full(len(at), height)])

    basis = Basis.over(np.linspace(first, first + sweep, 5), 3)
    tolerance = _NEAR * abs(stretch).max() + _ROUNDING * (math.hypot(*centre) + abs(height))
    return approximated(points, [basis], tolerance + 1e-300)


def _conic(read: Cursor) -> Spline:
    """An arc of ax² + bxy + cy² + dx + ey + f = 0, as where a plane cuts a bilge aslant (4.5)."""
    a, b, c, d, e, f, height = read.fields(7)
    start, end = read.fields(4).reshape(2, 2)
    form = np.array([[2 * a, b, d], [b, 2 * c, e], [d, e, 2 * f]])
    square, linear = form[:2, :2], form[:2, 2]
    if np.linalg.det(square) > _ROUNDING * np.trace(square) ** 2:
        centre = -np.linalg.solve(square, linear)
        factors, axes = np.linalg.eigh(square)
        radii_squared = -(linear @ centre + 2 * f) / factors
        if radii_squared.min() > 0:
            return _oval(height, centre, axes * np.sqrt(radii_squared) @ axes.T, start, end)
    else:
        # An open conic is one rational span, whose middle point is where the end tangents meet.
        first, last = np.append(start, 1), np.append(end, 1)
        apex = np.cross(form @ first, form @ last)
        if apex[2] and (spread := apex @ form @ apex) * (chord := first @ form @ last) < 0:
            weight = abs(apex[2]) * math.sqrt(-chord / (2 * spread))
            points = np.column_stack([[start, apex[:2] / apex[2], end], np.full(3, height)])
            return Spline.of((Basis.over(np.array([0.0, 1]), 2),), points, np.array([1, weight, 1]))
    raise read.entity.error("its factors and its ends give no ellipse, parabola or hyperbola")


def _path(read: Cursor) -> Spline:
    layout, count = read.wholes(2)
    if layout not in (1, 2, 3) or count < 2:
        raise read.entity.error("a path needs two points or more, as pairs, triples or sextuples")
    limits.CURVE_POINTS.check(count, read.entity.label)
    if layout == 1:
        z = read.reals(1)[0]
        points = np.column_stack([read.reals(count, 2), np.full(count, z)])
    else:
        points = read.reals(count, 3 * (layout - 1))[:, :3]
    return Spline.of((Basis.over(np.arange(float(count)), 1),), points)


def _line(read: Cursor) -> Spline:
    return Spline.polyline(read.fields(6).reshape(2, 3))


def _cubics(read: Cursor) -> Spline:
    count = read.wholes(4)[3]
    limits.CURVE_POINTS.check(3 * count + 1, read.entity.label)
    breaks, factors = read.reals(count + 1), read.reals(count, 3, 4)
    read.fields(12)  # The end point and its derivatives, which follow from the last piece.
    if not count or (np.diff(breaks) <= 0).any():
        raise read.entity.error("its breakpoints do not rise")
    basis = Basis.over(breaks, 3, 3)
    piece = np.clip(np.searchsorted(breaks, basis.greville) - 1, 0, count - 1)
    powers = (basis.greville - breaks[piece])[:, None] ** np.arange(4)
    return Spline.of(
        (basis,), basis.interpolate(np.einsum("nip,np->ni", factors[piece], powers), 0)
    )


def _nurbs(read: Cursor, axes: int) -> Spline:
    sizes, degrees = [last + 1 for last in read.wholes(axes)], read.wholes(axes)
    read.reals(3 + axes)
    most = limits.CURVE_POINTS if axes == 1 else limits.SURFACE_POINTS
    most.check(math.prod(sizes), read.entity.label)
    limits.DEGREE.check(max(degrees), read.entity.label)
    if not all(0 < d < size for d, size in zip(degrees, sizes, strict=True)):
        raise read.entity.error(f"{sizes} control points do not go with the degrees {degrees}")
    knots = [read.reals(size + degree + 1) for size, degree in zip(sizes, degrees, strict=True)]
    weights, points = read.reals(*sizes[::-1]).T, read.reals(*sizes[::-1], 3).swapaxes(0, axes - 1)
    if weights.min() <= 1e-9 * weights.max() or weights.max() < 1e-30:
        raise read.entity.error("it has a weight that is not above 0")
    bases, ranges = [], read.fields(2 * axes).reshape(axes, 2)
    for degree, own, (start, end) in zip(degrees, knots, ranges, strict=True):
        low, high = own[degree], own[-degree - 1]
        if (np.diff(own) < -1e-9 * abs(high - low)).any() or high - low <= 1e-9 * abs(own).max():
            raise read.entity.error("its knots do not rise")
        # Some writers leave the range empty, or round it beyond the knots.
        start, end = max(start, low), min(end, high)
        used = (start, end) if end - start > 1e-6 * (high - low) else (low, high)
        bases.append(Basis(degree, np.maximum.accumulate(own), *map(float, used)))
    if axes == 1:
        read.fields(3)  # The normal of a plane curve.
    return Spline.of(tuple(bases), points, weights)


def joined(parts: Sequence[Spline]) -> Spline:
    """A composite curve as one, with the parts' ranges laid end to end from 0 (4.4)."""
    bases = [part.bases[0] for part in parts]
    starts = np.cumsum([0, *(basis.end - basis.start for basis in bases)])

    def points(t: Floats) -> Floats:
        owners, found = np.searchsorted(starts[1:-1], t), np.empty((len(t), 3))
        for n in np.unique(owners):
            found[owners == n] = parts[n].on_grid(t[owners == n] - starts[n] + bases[n].start)
        return found

    breaks = [b.breaks - b.start + start for b, start in zip(bases, starts, strict=False)]
    return approximated(points, [_kinked_at(*breaks)], _tolerance(*parts))


def _ruled(read: Cursor, curve_at: CurveAt) -> Spline:
    """Form 0 joins points at equal shares of the rails' lengths, form 1 of their parameters."""
    first, second, reverse, _ = read.flags(4)
    rails = curve_at(first), curve_at(second)
    one, other = (_shares_along(rail, by_length=read.entity.form == 0) for rail in rails)

    def points(u: Floats, v: Floats) -> Floats:
        a = rails[0].on_grid(np.interp(u, *one))
        b = rails[1].on_grid(np.interp(1 - u if reverse else u, *other))
        return a[:, None] + v[:, None] * (b - a)[:, None]

    kinks = np.interp(rails[0].bases[0].breaks, one[1], one[0])
    others = np.interp(rails[1].bases[0].breaks, other[1], other[0])
    basis = _kinked_at(kinks, 1 - others if reverse else others)
    return approximated(points, [basis, _UNIT], _tolerance(*rails))


def _shares_along(curve: Spline, *, by_length: bool) -> tuple[Floats, Floats]:
    """A table of shares from 0 to 1, and the parameter at each."""
    breaks = curve.bases[0].breaks
    parameters = divided(breaks, max(4, 8192 // len(breaks)))
    steps = np.linalg.norm(np.diff(curve.on_grid(parameters), axis=0), axis=1)
    if not (by_length and steps.any()):
        return np.array([0.0, 1]), breaks[[0, -1]]
    lengths = np.append(0, steps.cumsum())
    return lengths / lengths[-1], parameters


def _kinked_at(*breaks: Floats) -> Basis:
    """Cubics that may turn a corner at each of the breaks."""
    every = np.sort(np.concatenate(breaks))
    apart = every[np.diff(every, prepend=-np.inf) > 1e-7 * np.ptp(every)]
    return Basis.over(np.append(apart[:-1], every[-1]), 3, 3)


def _revolved(read: Cursor, curve_at: CurveAt) -> Spline:
    from scipy.spatial.transform import Rotation

    axis, generator = map(curve_at, read.wholes(2))
    start, end = read.fields(2)
    origin, way = axis.points[0], axis.points[-1] - axis.points[0]
    if not way.any() or not 1e-9 < end - start < 7:
        raise read.entity.error("it needs an axis, and angles that rise by a turn at most")

    def points(t: Floats, angles: Floats) -> Floats:
        turns = Rotation.from_rotvec(angles[:, None] * way / np.linalg.norm(way)).as_matrix()
        return np.asarray(origin + np.einsum("aij,tj->tai", turns, generator.on_grid(t) - origin))

    bases = [generator.bases[0], Basis.over(np.linspace(start, end, 5), 3)]
    return approximated(points, bases, _tolerance(generator))


def _extruded(read: Cursor, curve_at: CurveAt) -> Spline:
    directrix = curve_at(read.whole())
    way = read.fields(3) - _by_share(directrix, np.zeros(1))[0]
    return approximated(
        lambda u, v: _by_share(directrix, u)[:, None] + v[:, None] * way,
        [_in_shares(directrix), _UNIT],
        _tolerance(directrix),
    )


_UNIT = Basis.over(np.array([0.0, 1]), 1)


def _by_share(curve: Spline, shares: Floats) -> Floats:
    basis = curve.bases[0]
    return curve.on_grid(basis.start + shares * (basis.end - basis.start))


def _in_shares(curve: Spline) -> Basis:
    basis = curve.bases[0]
    return Basis(basis.degree, (basis.knots - basis.start) / (basis.end - basis.start), 0, 1)


def _tolerance(*curves: Spline) -> float:
    nets = (curve.points for curve in curves)
    return 1e-300 + max(
        float(_NEAR * np.ptp(net, axis=0).max() + _ROUNDING * abs(net).max()) for net in nets
    )


CURVES: dict[int, Callable[[Cursor], Spline]] = {
    100: _arc,
    104: _conic,
    106: _path,
    110: _line,
    112: _cubics,
    126: lambda read: _nurbs(read, 1),
}
SURFACES: dict[int, Callable[[Cursor, CurveAt], Spline]] = {
    118: _ruled,
    120: _revolved,
    122: _extruded,
    128: lambda read, _: _nurbs(read, 2),
}
# Geometry that is neither measured nor moved.
UNHANDLED = {
    106: "set of points",
    108: "plane",
    114: "parametric spline surface",
    130: "offset curve",
    136: "finite element",
    140: "offset surface",
    **dict.fromkeys((*range(150, 165, 2), 168), "solid primitive"),
    180: "Boolean tree",
    184: "solid assembly",
    190: "plane surface",
    192: "cylindrical surface",
    194: "conical surface",
    196: "spherical surface",
    198: "toroidal surface",
    408: "further instance of a subfigure",
    412: "rectangular array",
    414: "circular array",
    416: "external reference",
    430: "solid instance",
}
