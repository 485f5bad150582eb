"""From an IGES document to a hull's geometry, with a note of where each part came from."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from expert.formats.iges import limits, trims
from expert.formats.iges.analytic import ANALYTIC, analytic
from expert.formats.iges.document import NULL, Cursor, Document, Entity, read_document
from expert.formats.iges.placing import COMPOSITE, INSTANCE, UNMOVED, Placing, Space
from expert.formats.iges.shapes import CURVES, SURFACES, UNHANDLED, joined
from facts.errors import InputError
from knowledge.mechanics.hull.geometry import Geometry, HullFile, Patch
from knowledge.mechanics.hull.splines import Spline
from knowledge.mechanics.ndarrays import Floats

_COPIOUS, _POINT, _CONNECT_POINT, _VERTICES = 106, 116, 132, 502
_REVOLVED, _NURBS = 120, 128
# Forms of copious data. Its others are centrelines, hatching and the like.
_PATHS, _TRIPLES, _OTHER_POINTS = (11, 12, 13, 63), 2, (1, 3)


class Origin(NamedTuple):
    """An entity, the matrix from its space to the model's, and the words that give its shape."""

    entity: Entity
    matrix: Floats
    words: slice


@dataclass(frozen=True, eq=False)
class IgesFile(HullFile):
    """The sources go with the geometry's patches, its curves, and its runs of points."""

    document: Document
    of_patches: Sequence[Origin]
    of_curves: Sequence[Origin]
    of_points: Sequence[Origin]

    @property
    def other_unit(self) -> str:
        named = self.document.settings.named_unit
        return "" if named == self.unit else named

    def name_of(self, patch: int) -> str:
        return f"D{self.of_patches[patch].entity.number}"


class _UnhandledError(Exception):
    """Its entity is named to the user, with all others of its kind."""


def read_iges(path: Path) -> IgesFile:
    return hull_in(read_document(path), str(path))


def hull_in(document: Document, name: str) -> IgesFile:
    reader = _Reader(document)
    unread = reader.unread()
    if not reader.patches:
        raise InputError(
            f"{name}, line 1: has no surface that can be read" + "".join(f"; {u}" for u in unread)
        )
    curves, points = list(reader.curves.values()), list(reader.points.values())
    geometry = Geometry(
        tuple(patch for patch, _ in reader.patches),
        tuple(curve for curve, _ in curves),
        np.concatenate([np.zeros((0, 3)), *(each for each, _ in points)]),
    )
    if not geometry.size > 1e-9:
        raise reader.patches[0][1].entity.error("the surfaces have no size")
    sources = ([source for _, source in each] for each in (reader.patches, curves, points))
    return IgesFile(
        geometry, document.settings.unit, unread, len(reader.lost_faces), document, *sources
    )


class _Reader:
    """Faces are read first. What they have not used, and is part of the product, follows."""

    def __init__(self, document: Document) -> None:
        self.document, entities = document, list(document.entities.values())
        for group in (trims.FACES, (*SURFACES, *ANALYTIC)):
            if found := [entity for entity in entities if entity.kind in group]:
                limits.SURFACES.check(len(found), found[0].place)
        self.placing = Placing(document)
        self.patches: list[tuple[Patch, Origin]] = []
        self.curves: dict[int, tuple[Spline, Origin]] = {}
        self.points: dict[int, tuple[Floats, Origin]] = {}
        self.lost_faces: list[Entity] = []
        self.used: set[int] = set()
        self._omitted: list[tuple[Entity, str]] = []
        self._vertex_spaces: dict[int, Space] = {}
        self._composite_sizes: dict[int, tuple[int, int]] = {}
        self._spent: Counter[limits.Limit] = Counter()
        for kinds in (trims.FACES, SURFACES, [COMPOSITE], CURVES, (_POINT, _VERTICES)):
            for entity in (e for e in entities if e.kind in kinds):
                if entity.number not in self.used:
                    self._take(entity)

    def unread(self) -> tuple[str, ...]:
        """The geometry that is left out, in words."""
        found = [(e, UNHANDLED[e.kind]) for e in self.document.entities.values() if self._misses(e)]
        found += [*((face, "face") for face in self.lost_faces), *self._omitted]
        first = {(e.kind, what): e.place.rpartition(", ")[2] for e, what in reversed(found)}
        return tuple(
            f"{count} of entity {kind} ({what}), the first at {first[kind, what]}"
            for (kind, what), count in Counter((e.kind, what) for e, what in found).items()
        )

    def _misses(self, entity: Entity) -> bool:
        if entity.kind not in UNHANDLED or self.placing.omission(entity):
            return False
        if entity.kind == INSTANCE:
            return not self.placing.is_first(entity)
        if entity.kind == _COPIOUS:
            return entity.form in _OTHER_POINTS and entity.number not in self.used
        return entity.kind not in ANALYTIC or entity.number not in self.used

    def _take(self, entity: Entity) -> None:
        if what := self.placing.omission(entity):
            if entity.kind in trims.FACES:
                self.used.add(trims.face_of(entity, self.document).surface.number)
            if entity.kind in trims.FACES or entity.kind in SURFACES:
                self._omitted.append((entity, what))
            return
        space = self.placing.of(entity)
        if entity.kind in trims.FACES:
            try:
                self._face(entity, space)
            except _UnhandledError:
                self.lost_faces.append(entity)
        elif entity.kind == _VERTICES:
            self._vertices(entity, self._vertex_spaces.get(entity.number, space).matrix)
        elif entity.kind == _POINT or (entity.kind, entity.form) == (_COPIOUS, _TRIPLES):
            self._vertices(entity, space.matrix)
        elif entity.kind != _COPIOUS or entity.form in _PATHS:
            with suppress(_UnhandledError):
                if entity.kind in SURFACES:
                    surface, source = self._surface(entity, space)
                    self.patches.append((Patch(surface), source))
                else:
                    self._in_space(entity, space)

    def _face(self, entity: Entity, space: Space) -> None:
        face = trims.face_of(entity, self.document)
        try:
            rims = [self._rim(loop, self.placing.within(space, loop)) for loop in face.loops]
        except _UnhandledError:
            # Without its trims, the surface is not the hull's either.
            self.used.add(face.surface.number)
            raise
        pieces = [piece for rim in rims for piece in rim]
        inner = self.placing.within(space, face.surface)
        if face.surface.kind in ANALYTIC:
            surface, source = self._analytic(face.surface, inner.matrix, pieces)
        else:
            surface, source = self._surface(face.surface, inner)
        if face.surface.kind == _REVOLVED:
            surface = trims.turned_to(surface, pieces)
        # Writers differ on the parameters of surfaces that are not NURBS.
        if face.surface.kind != _NURBS and trims.misfit(surface, pieces) > 0.002:
            raise _UnhandledError
        self.patches.append((Patch(surface, trims.loops_on(surface, rims, face.is_framed)), source))

    def _rim(self, loop: Entity, space: Space) -> list[trims.Piece]:
        edges = list(trims.edges_of(loop, self.document))
        self._spend(limits.CURVES, max(len(edges), 1), loop)
        self._vertex_spaces |= {number: space for edge in edges for number in edge.vertices}
        return [self._piece(edge, space) for edge in edges]

    def _piece(self, edge: trims.Edge, space: Space) -> trims.Piece:
        curves: list[Spline] = []
        try:
            if edge.in_space:
                curves = self._in_space(edge.in_space, self.placing.within(space, edge.in_space))
        except _UnhandledError:
            if not edge.in_parameters:
                raise
        flat = [
            curve
            for each in edge.in_parameters
            for curve, _ in self._curves(each, self.placing.within(UNMOVED, each))
        ]
        return trims.Piece(curves, [trims.along(curve)[:, :2] for curve in flat])

    def _analytic(
        self, entity: Entity, matrix: Floats, pieces: Sequence[trims.Piece]
    ) -> tuple[Spline, Origin]:
        def vector_at(number: int) -> Floats:
            child = self.document.pointed_at(number, entity)
            if child.kind == _POINT:
                return self._point(child, self.placing.within(UNMOVED, child))
            return Cursor(child).fields(3)

        read = Cursor(entity)
        shapes = analytic(read, vector_at)
        shape, undone = shapes[0], np.linalg.inv(matrix).astype(float)
        pairs = [each for piece in pieces for each in piece.in_parameters]
        for piece in (piece for piece in pieces if shape.is_plane and not piece.in_parameters):
            pairs += [shape.in_plane(c.transformed(undone).points) for c in piece.in_space]
        # One that two faces share could not be written back for both.
        if (
            entity.number in self.used
            or not pairs
            or not np.ptp(np.concatenate(pairs), axis=0).all()
        ):
            raise _UnhandledError
        self.used.add(entity.number)
        readings = (each.over(np.concatenate(pairs)).transformed(matrix) for each in shapes)
        surface = min(readings, key=lambda each: trims.misfit(each, pieces))
        self._spend(limits.POINTS, _size(surface), entity)
        return surface, Origin(entity, matrix, slice(read.used))

    def _surface(self, entity: Entity, space: Space) -> tuple[Spline, Origin]:
        def curve_at(number: int) -> Spline:
            child = self.document.pointed_at(number, entity)
            inner = self.placing.within(space, child)
            if child.kind == _POINT:
                curve = Spline.polyline(np.tile(self._point(child, inner), (2, 1)))
            elif parts := [part for part, _ in self._curves(child, inner)]:
                limits.CURVE_POINTS.check(sum(map(_size, parts)), child.label)
                curve = joined(parts) if child.kind == COMPOSITE else parts[0]
            else:
                raise child.error("a surface is built on it, but it has no curve")
            return curve.transformed(np.linalg.inv(space.matrix).astype(float))

        self.used.add(entity.number)
        self._require(entity, entity.kind in SURFACES, "a surface")
        read = Cursor(entity)
        surface = SURFACES[entity.kind](read, curve_at)
        self._spend(limits.POINTS, _size(surface), entity)
        return surface.transformed(space.matrix), Origin(entity, space.matrix, slice(read.used))

    def _in_space(self, entity: Entity, space: Space) -> list[Spline]:
        if entity.number in self.curves:
            self._spend(limits.POINTS, _size(self.curves[entity.number][0]), entity)
            return [self.curves[entity.number][0]]
        parts = self._curves(entity, space)
        self.curves |= {source.entity.number: (curve, source) for curve, source in parts}
        return [curve for curve, _ in parts]

    def _curves(self, entity: Entity, space: Space) -> list[tuple[Spline, Origin]]:
        self._spend(limits.CURVES, self._measure(entity, 0)[0], entity)
        return list(self._parts(entity, space))

    def _measure(self, entity: Entity, depth: int) -> tuple[int, int]:
        """Its number of curves and of levels, found first: twenty levels can hold billions."""
        if entity.kind != COMPOSITE:
            return 1, 0
        if entity.number not in self._composite_sizes:
            limits.NESTING.check(depth + 1, entity.label)
            sizes = [self._measure(part, depth + 1) for part in self._members(entity)] or [(1, 0)]
            levels = 1 + max(levels for _, levels in sizes)
            limits.NESTING.check(levels, entity.label)
            self._composite_sizes[entity.number] = sum(count for count, _ in sizes), levels
        return self._composite_sizes[entity.number]

    def _members(self, composite: Entity) -> list[Entity]:
        read = Cursor(composite)
        return [self.document.pointed_at(number, composite) for number in read.wholes(read.whole())]

    def _parts(self, entity: Entity, space: Space) -> Iterator[tuple[Spline, Origin]]:
        if entity.kind in (NULL, _POINT, _CONNECT_POINT):
            return
        self.used.add(entity.number)
        if entity.kind == COMPOSITE:
            for member in self._members(entity):
                yield from self._parts(member, self.placing.within(space, member))
            return
        self._require(entity, entity.kind in CURVES, "a curve")
        read = Cursor(entity)
        curve = CURVES[entity.kind](read)
        self._spend(limits.POINTS, _size(curve), entity)
        yield curve.transformed(space.matrix), Origin(entity, space.matrix, slice(read.used))

    def _point(self, entity: Entity, space: Space) -> Floats:
        """One that a surface is built on, and which thus does not move by itself."""
        self.used.add(entity.number)
        return np.asarray(space.matrix[:3] @ np.append(Cursor(entity).fields(3), 1))

    def _vertices(self, entity: Entity, matrix: Floats) -> None:
        read = Cursor(entity)
        if entity.kind == _POINT:
            points = read.fields(3)[None]
        else:
            points = read.reals(read.wholes(1 if entity.kind == _VERTICES else 2)[-1], 3)
        self._spend(limits.POINTS, len(points), entity)
        source = Origin(entity, matrix, slice(read.used - points.size, read.used))
        self.points[entity.number] = points @ matrix[:3, :3].T + matrix[:3, 3], source

    def _spend(self, limit: limits.Limit, count: int, entity: Entity) -> None:
        self._spent[limit] += count
        limit.check(self._spent[limit], entity.label)

    def _require(self, entity: Entity, is_known: bool, role: str) -> None:
        if not is_known and entity.kind in UNHANDLED:
            raise _UnhandledError
        if not is_known:
            raise entity.error(f"another entity takes it for {role}, which it is not")


def _size(spline: Spline) -> int:
    return spline.net.size // 4
