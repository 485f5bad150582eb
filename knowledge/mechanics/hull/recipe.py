"""A recipe is patterns in turn. Each works on the hull as those before it left it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from facts.errors import InputError
from facts.numbers import show
from knowledge.mechanics.hull.geometry import Geometry
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.patterns import Field, Pattern
from knowledge.mechanics.hull.skin import skin_of
from knowledge.mechanics.hull.triangles import Y, Z, area_vectors
from knowledge.mechanics.ndarrays import Floats

# The surfaces follow a field within the less of these: a share of the length, 1.6 mm on 230 m;
# and a share of the greatest displacement. Two surfaces at a seam may miss in opposite ways.
_OF_LENGTH, _OF_DISPLACEMENT = 7e-6, 0.005
_FINEST = 2e-7


class Step(NamedTuple):
    """`name` is its place in the case, as `deform.1`. A series reaches the amount in `steps`."""

    name: str
    pattern: Pattern
    amount: float
    steps: int
    settings: Mapping[str, object]

    @property
    def number(self) -> str:
        return self.name.removeprefix("deform.")


@dataclass(frozen=True, eq=False)
class Recipe:
    steps: Sequence[Step]

    @property
    def amounts(self) -> tuple[float, ...]:
        return tuple(step.amount for step in self.steps)

    def with_amounts(self, amounts: Sequence[float]) -> "Recipe":
        return Recipe([s._replace(amount=a) for s, a in zip(self.steps, amounts, strict=True)])

    def __str__(self) -> str:
        return ", ".join(f"{s.pattern.name} {show(s.amount)}" for s in self.steps) or "no change"


@dataclass(frozen=True, eq=False)
class Hull:
    """Surfaces, and the same afloat."""

    geometry: Geometry
    afloat: Afloat

    def __str__(self) -> str:
        return f"{self.geometry}, {self.afloat}"


@dataclass(frozen=True, eq=False)
class Deformation:
    """`preview` is the original's triangles, moved: quick, and good enough to aim by."""

    original: Hull
    fields: tuple[Field, ...]
    preview: Afloat

    def then(self, field: Field) -> "Deformation":
        preview = self.preview.moved(lambda points: _applied([field], points))
        return Deformation(self.original, (*self.fields, field), preview)

    def __call__(self, points: Floats) -> Floats:
        return _applied(self.fields, points)

    @cached_property
    def greatest_m(self) -> float:
        return greatest_shift_m(self.original.afloat, self.preview)

    @property
    def tolerance_m(self) -> float:
        length_m = self.original.geometry.size
        return float(
            np.clip(_OF_DISPLACEMENT * self.greatest_m, _FINEST * length_m, _OF_LENGTH * length_m)
        )

    def hull(self) -> Hull:
        """The deformed surfaces, measured afresh."""
        if not self.greatest_m:
            return self.original
        geometry = self.original.geometry.moved(self, self.tolerance_m)
        before = self.original.afloat
        afloat = replace(before, skin=skin_of(geometry, before.skin.survey))
        try:
            _ = afloat.hydrostatics
        except InputError:
            raise InputError(
                f"the recipe {self}, and leaves no hull afloat; is an amount in the wrong unit?"
            ) from None
        return Hull(geometry, afloat)

    @cached_property
    def folded_m2(self) -> float:
        """The original's area that comes to face backward."""
        corners = self.original.afloat.skin.corners
        normals = area_vectors(corners)
        areas = np.linalg.norm(normals, axis=0)
        # Each triangle shrunk to a speck shows how the surface itself turns, however thin it is.
        centres = corners.mean(axis=0)
        specks = self((centres + 1e-4 * (corners - centres)).transpose(0, 2, 1)).transpose(0, 2, 1)
        facing = (area_vectors(specks) * normals).sum(axis=0)
        return self.preview.sides * float(areas[facing < -1e-11 * areas**2].sum())

    @cached_property
    def crossing_m(self) -> float:
        """The greatest negative half-breadth that the original did not have."""
        before, after = (each.skin.vertices[:, Y] for each in (self.original.afloat, self.preview))
        return abs(float((np.sign(before) * after).min(initial=0)))

    def __str__(self) -> str:
        return f"moves the surface by up to {show(self.greatest_m, 'm')}"


def deformed(original: Hull, recipe: Recipe) -> list[Deformation]:
    """Before the first step, and after each."""
    stages = [Deformation(original, (), original.afloat)]
    for name, pattern, amount, _, settings in recipe.steps:
        try:
            stages.append(stages[-1].then(pattern.make(stages[-1].preview, amount, **settings)))
        except InputError as error:
            raise InputError(f"{name}, {pattern.name}: {error}", name=f"{name}.pattern") from None
    return stages


def greatest_shift_m(before: Afloat, after: Afloat) -> float:
    return float(np.linalg.norm(after.skin.vertices - before.skin.vertices, axis=1).max())


def moved_share(before: Afloat, after: Afloat) -> float:
    """Of the wetted area, what moves by over a quarter of the greatest shift there."""
    corners = before.skin.corners
    areas = np.linalg.norm(area_vectors(corners), axis=0) * (corners[0, Z] < before.waterline_m)
    shifts = np.linalg.norm((after.skin.corners - corners).mean(axis=0), axis=0) * (areas > 0)
    return float(areas[shifts > shifts.max() / 4].sum() / areas.sum())


def _applied(fields: Sequence[Field], points: Floats) -> Floats:
    x, y, z = points[..., 0], points[..., 1], points[..., 2]
    for field in fields:
        dx, dy, dz = field(x, y, z)
        x, y, z = x + dx, y + dy, z + dz
    return np.stack([x, y, z], axis=-1)
