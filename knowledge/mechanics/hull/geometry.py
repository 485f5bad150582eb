"""What a hull file holds: trimmed surfaces, and the curves and points that go with them."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from knowledge.mechanics.hull.fitting import PointMap, moved
from knowledge.mechanics.hull.splines import Spline, divided, stacked
from knowledge.mechanics.ndarrays import Floats

# The finest deformation that is sure to be noticed is this share of the hull's length across.
_PROBE_SPACING = 1 / 100


@dataclass(frozen=True, eq=False)
class Patch:
    """A surface, within an odd number of its `loops` of u and v if it has any."""

    surface: Spline
    loops: tuple[Floats, ...] = ()


@dataclass(frozen=True, eq=False)
class Geometry:
    """`error` is how far it may lie from the shape that a deformation meant."""

    patches: tuple[Patch, ...]
    curves: tuple[Spline, ...] = ()
    points: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    error: float = 0.0

    @cached_property
    def size(self) -> float:
        """Roughly its greatest extent, for tolerances."""
        whole = stacked([patch.surface for patch in self.patches if not patch.loops])
        samples = [
            *(stack.on_grid(*(divided(ends, 2) for ends in stack.ranges.T)) for _, stack in whole),
            *(patch.surface.at(patch.loops[0]) for patch in self.patches if patch.loops),
        ]
        return float(np.ptp(np.concatenate([s.reshape(-1, 3) for s in samples]), axis=0).max())

    def scaled(self, factor: float) -> "Geometry":
        matrix = np.diag([factor, factor, factor, 1])
        return Geometry(
            tuple(replace(each, surface=each.surface.transformed(matrix)) for each in self.patches),
            tuple(curve.transformed(matrix) for curve in self.curves),
            factor * self.points,
        )

    def moved(self, mapping: PointMap, tolerance: float) -> "Geometry":
        """What the mapping leaves alone stays the same object."""
        splines = (*(patch.surface for patch in self.patches), *self.curves)
        fits = moved(splines, mapping, tolerance, _PROBE_SPACING * self.size)
        patches = (
            replace(p, surface=fit.spline) for p, fit in zip(self.patches, fits, strict=False)
        )
        curves = (fit.spline for fit in fits[len(self.patches) :])
        error = max(fit.error for fit in fits[: len(self.patches)])
        return Geometry(tuple(patches), tuple(curves), mapping(self.points), error)

    def __str__(self) -> str:
        return f"{len(self.patches):,} surface{'s' * (len(self.patches) > 1)}"


@dataclass(frozen=True, eq=False)
class HullFile:
    """In the file's own unit. `unread` names the geometry that could not be handled."""

    geometry: Geometry
    unit: str
    unread: tuple[str, ...]
    lost_faces: int

    @property
    def other_unit(self) -> str:
        """A second unit that the file states, against its first; usually none."""
        return ""

    def name_of(self, patch: int) -> str:
        """How its owner can find a surface in the file."""
        return f"surface {patch + 1}"

    def __str__(self) -> str:
        return str(self.geometry)


@dataclass(frozen=True, eq=False)
class Source:
    """What it takes to write a deformed hull as her original was written."""

    surfaces: Geometry
    file: HullFile | None = None
    to_metres: float = 1

    def __str__(self) -> str:
        return "a file" if self.file else "a generated parent"
