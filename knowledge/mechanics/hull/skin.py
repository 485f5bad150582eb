"""A hull's shell as triangles that all face outward."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from facts.errors import InputError
from knowledge.mechanics.hull.fitting import PointMap
from knowledge.mechanics.hull.geometry import Geometry
from knowledge.mechanics.hull.reference_planes import reference_planes
from knowledge.mechanics.hull.survey import Survey, survey_of
from knowledge.mechanics.hull.tessellation import Mesh, tessellate
from knowledge.mechanics.hull.triangles import X, Y, Z, corners_of
from knowledge.mechanics.ndarrays import Flags, Floats, Indices

# A half hull may stray over the centreline by this share of her breadth, and of her length.
_STRAY, _STRAY_OF_LENGTH = 0.05, 0.02


@dataclass(frozen=True, eq=False)
class Skin:
    """`is_walled` if a wall on the centreline was left out.

    `coarse` is the same on every second line.
    """

    vertices: Floats
    faces: Indices
    patch_of_face: Indices
    survey: Survey
    is_walled: bool
    coarse: "Skin | None" = None

    @property
    def inward(self) -> Flags:
        return self.survey.inward

    @property
    def is_half(self) -> bool:
        return self.survey.is_half

    @cached_property
    def corners(self) -> Floats:
        return corners_of(self.vertices, self.faces)

    @cached_property
    def bounds(self) -> Floats:
        """The least x, y and z, and the greatest."""
        return np.array([self.corners.min(axis=(0, 2)), self.corners.max(axis=(0, 2))])

    @property
    def length(self) -> float:
        return float(self.bounds[1, X] - self.bounds[0, X])

    @property
    def heights_m(self) -> tuple[float, float]:
        """Least and greatest, with a hair to spare for a model that ends at its waterline."""
        return float(self.bounds[0, Z]), float(self.bounds[1, Z] + 5e-7 * self.length)

    def moved(self, mapping: PointMap) -> "Skin":
        return replace(self, vertices=mapping(self.vertices), coarse=None)

    def __str__(self) -> str:
        turned = f"{self.inward.sum():,} of {len(self.inward):,} surfaces faced inward"
        surplus = len(self.survey.left_out)
        left_out = f"; left out as no part of the shell: {surplus:,}" * bool(surplus)
        return f"a {'half' if self.is_half else 'whole'} hull; {turned}{left_out}"


def skin_of(geometry: Geometry, survey: Survey | None = None) -> Skin:
    """A deformed hull takes the `survey` of her original."""
    fine, coarse = tessellate(geometry)
    planes = {} if survey else reference_planes(_corners(coarse), coarse.patch_of_face)
    fine, coarse = (_without(mesh, planes) for mesh in (fine, coarse))
    port, starboard = fine.vertices[:, Y].max(initial=0), -fine.vertices[:, Y].min(initial=0)
    stray = min(_STRAY * max(port, starboard), _STRAY_OF_LENGTH * np.ptp(fine.vertices[:, X]))
    is_half = survey.is_half if survey else min(port, starboard) < stray
    count, patch_count = len(fine.faces), len(geometry.patches)
    if is_half:
        fine, coarse = (_off_the_centreline(mesh, 1e-7 * geometry.size) for mesh in (fine, coarse))
    if not len(coarse.faces):
        raise InputError("the surfaces enclose no volume: none is off the centreline", name="file")
    kept_count = len(set(fine.patch_of_face.tolist())) + len(planes)
    is_walled = len(fine.faces) < count and kept_count < patch_count
    found = survey or survey_of(_corners(coarse), coarse.patch_of_face, patch_count, bool(is_half))
    found = replace(found, left_out={**found.left_out, **planes})

    def shell(mesh: Mesh) -> Skin:
        mesh = _without(mesh, found.left_out)
        faces = np.where(found.inward[mesh.patch_of_face, None], mesh.faces[:, ::-1], mesh.faces)
        return Skin(mesh.vertices, faces, mesh.patch_of_face, found, is_walled)

    return replace(shell(fine), coarse=shell(coarse))


def _off_the_centreline(mesh: Mesh, hair: float) -> Mesh:
    """A wall on the centreline closes a half hull, and is no part of the ship."""
    is_off = abs(mesh.vertices[:, Y]) > hair
    return _only(mesh, np.asarray(is_off[mesh.faces.T].any(axis=0)))


def _corners(mesh: Mesh) -> Floats:
    return corners_of(mesh.vertices, mesh.faces)


def _without(mesh: Mesh, patches: Collection[int]) -> Mesh:
    if not patches:
        return mesh
    mesh = _only(mesh, ~np.isin(mesh.patch_of_face, list(patches)))
    used, faces = np.unique(mesh.faces, return_inverse=True)
    return Mesh(mesh.vertices[used], faces.reshape(-1, 3), mesh.patch_of_face)


def _only(mesh: Mesh, kept: Flags) -> Mesh:
    return mesh if kept.all() else Mesh(mesh.vertices, mesh.faces[kept], mesh.patch_of_face[kept])
