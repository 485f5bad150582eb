"""Planes, cylinders, cones, spheres and tori. A face's trims set their range."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from expert.formats.iges.document import Cursor
from knowledge.mechanics.hull.fitting import approximated
from knowledge.mechanics.hull.splines import Basis, Spline
from knowledge.mechanics.ndarrays import Floats

PLANES = (108, 190)
ANALYTIC = (*PLANES, 192, 194, 196, 198)

# Gives the point or the direction that a pointer names.
VectorAt = Callable[[int], Floats]


class Analytic(NamedTuple):
    """`shape` gives the coordinates along the rows of `axes` from u and v. Angles are degrees."""

    origin: Floats
    axes: Floats
    shape: Callable[[Floats, Floats], tuple[Floats, Floats, Floats | float]]
    is_plane: bool

    def in_plane(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes[:2].T

    def over(self, pairs: Floats) -> Spline:
        """A spline with the same parameters, which reaches a little beyond those pairs of them."""

        def points(u: Floats, v: Floats) -> Floats:
            local = np.broadcast_arrays(*self.shape(*np.meshgrid(u, v, indexing="ij")))
            return np.asarray(self.origin + np.stack(local, axis=-1) @ self.axes)

        margin = 0.01 * np.ptp(pairs, axis=0) * self.is_plane
        ends = np.column_stack([pairs.min(axis=0) - margin, pairs.max(axis=0) + margin])
        if self.is_plane:
            return Spline.of(tuple(Basis.over(each, 1) for each in ends), points(*ends))
        lines = [np.linspace(low, high, 5) for low, high in ends]
        tolerance = 1e-7 * np.ptp(points(*lines).reshape(-1, 3), axis=0).max() + 1e-300
        return approximated(points, [Basis.over(each, 3) for each in lines], tolerance)


def analytic(read: Cursor, vector_at: VectorAt) -> list[Analytic]:
    """A cone has two readings: v runs along its axis, or for Open CASCADE up its slant."""
    kind, has_reference = read.entity.kind, read.entity.form == 1
    reference = None
    if kind == 108:
        axis, distance = read.fields(3), read.fields(6)[0]
        origin, sizes = axis * distance / (axis @ axis + 1e-300), np.zeros(0)
    else:
        origin = vector_at(read.whole())
        axis = np.array([0.0, 0, 1]) if kind == 196 else vector_at(read.whole())
        sizes = read.reals({190: 0, 192: 1, 194: 2, 196: 1, 198: 2}[kind])
        if has_reference:
            axis = vector_at(read.whole()) if kind == 196 else axis
            reference = vector_at(read.whole())
    across = np.cross(axis, np.eye(3)[abs(axis).argmin()] if reference is None else reference)
    axes = np.array([np.cross(across, axis), across, axis])
    lengths = np.linalg.norm(axes, axis=1, keepdims=True)
    if lengths.min() < 1e-30:
        raise read.entity.error("its axis has no direction")

    def shape(u: Floats, v: Floats) -> tuple[Floats, Floats, Floats | float]:
        if kind in PLANES:
            return u, v, 0
        if kind == 198:
            tube, ring = sizes[1] * np.exp(1j * np.radians(u)), np.exp(-1j * np.radians(v))
            return (sizes[0] + tube.real) * ring.real, (sizes[0] + tube.real) * ring.imag, tube.imag
        radius, height = sizes[0] + v * np.tan(np.radians(sizes[1:].sum())), v
        if kind == 196:
            radius, height = sizes[0] * np.cos(np.radians(v)), sizes[0] * np.sin(np.radians(v))
        return radius * np.cos(np.radians(u)), radius * np.sin(np.radians(u)), height

    def by_slant(u: Floats, v: Floats) -> tuple[Floats, Floats, Floats | float]:
        return shape(u, v * np.cos(np.radians(sizes[1])))

    readings = [shape, by_slant] if kind == 194 else [shape]
    return [Analytic(origin, axes / lengths, each, kind in PLANES) for each in readings]
