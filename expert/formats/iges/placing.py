"""Where an entity stands in the model, and whether it is part of the product (2.2.4.4.9, 3.2.3)."""

from typing import NamedTuple

import numpy as np

from expert.formats.iges import limits
from expert.formats.iges.document import SUBFIGURE, Cursor, Document, Entity
from expert.formats.iges.trims import FACES
from knowledge.mechanics.ndarrays import Floats

COMPOSITE, INSTANCE = 102, 408
_MATRIX, _OFFSET_SURFACE, _SOLID, _GROUP, _SHELL = 124, 140, 186, 402, 514
_GROUP_FORMS = (1, 7, 14, 15)
_PHYSICAL, _LOGICAL = "01", "02"
_DEFINITION, _CONSTRUCTION = "02", "06"
_NO_PRODUCT = {
    "01": "annotation",
    _DEFINITION: "definition that nothing places",
    "05": "in the parameters of a surface",
    _CONSTRUCTION: "construction geometry",
}


class Space(NamedTuple):
    """The matrices to the model from an entity's space, and from the space that it stands in."""

    matrix: Floats
    around: Floats


UNMOVED = Space(np.eye(4), np.eye(4))


class Placing:
    """A subfigure stands where its first instance puts it, since it can be written only once."""

    def __init__(self, document: Document) -> None:
        self.document = document
        real_size = np.diag([*[1 / document.settings.model_scale] * 3, 1])
        self._model = Space(real_size, real_size)
        self._own: dict[int, Floats] = {}
        self._holders: dict[int, Entity] = {}
        # Anything may be in a group as well, so groups come last.
        for holder in sorted(document.entities.values(), key=lambda each: each.kind == _GROUP):
            for number in _held_by(holder):
                self._holders.setdefault(number, holder)

    def of(self, entity: Entity) -> Space:
        """Within the shells, solids, groups and subfigures that hold it."""
        space, is_loose = self._model, False
        for each in reversed(self._lineage(entity)):
            # A group moves only what is marked as its part, as Open CASCADE marks it.
            if is_loose and each.dependence != _PHYSICAL:
                space = Space(space.around, space.around)
            space, is_loose = self.within(space, each), each.kind in (_GROUP, _OFFSET_SURFACE)
        return space

    def within(self, parent: Space, entity: Entity) -> Space:
        """A parent's matrix does not move a child that depends on it only logically."""
        is_free = entity.dependence == _LOGICAL and entity.kind != SUBFIGURE
        around = parent.around if is_free else parent.matrix
        if not entity.matrix and entity.kind != INSTANCE:
            return Space(around, around)
        return Space(_invertible(around @ self._matrix_of(entity), entity), around)

    def omission(self, entity: Entity) -> str:
        """What it is, if it is no part of the product. Blanking only hides, and omits nothing."""
        lineage = self._lineage(entity)
        for each in lineage:
            if each.kind == SUBFIGURE and each.number not in self._holders:
                return _NO_PRODUCT[_DEFINITION]
            if each.kind == _OFFSET_SURFACE and entity.dependence == _PHYSICAL and each != entity:
                return "base of an offset surface"
            if each.kind == INSTANCE and each.use != _DEFINITION and each.use in _NO_PRODUCT:
                return _NO_PRODUCT[each.use]
        is_placed = entity.use == _DEFINITION and any(e.kind == SUBFIGURE for e in lineage)
        if is_placed or (entity.kind in FACES and entity.use != _CONSTRUCTION):
            return ""
        return _NO_PRODUCT.get(entity.use, "")

    def is_first(self, instance: Entity) -> bool:
        return self._holders.get(Cursor(instance).whole()) is instance

    def _lineage(self, entity: Entity) -> list[Entity]:
        """Itself, what holds it, and so on."""
        lineage = [entity]
        while holder := self._holders.get(lineage[-1].number):
            limits.NESTING.check(len(lineage), entity.label)
            lineage.append(holder)
        return lineage

    def _matrix_of(self, entity: Entity) -> Floats:
        """A matrix may have a matrix of its own. An instance scales before it, and shifts after."""
        if entity.number not in self._own:
            matrix, link, count = np.eye(4), entity, 0
            while link.matrix:
                limits.MATRICES.check(count := count + 1, entity.label)
                link = self.document.pointed_at(link.matrix, link)
                if link.kind != _MATRIX:
                    raise link.error("another entity takes it for a matrix, which it is not")
                step = np.vstack([Cursor(link).fields(12).reshape(3, 4), [0, 0, 0, 1]])
                matrix = _invertible(step @ matrix, link)
            if entity.kind == INSTANCE:
                _, *shift, scale = Cursor(entity).fields(5)
                matrix[:3, :3] *= scale or 1
                matrix[:3, 3] += shift
            self._own[entity.number] = matrix
        return self._own[entity.number]


def _invertible(matrix: Floats, entity: Entity) -> Floats:
    stretches = np.linalg.svd(matrix[:3, :3], compute_uv=False)
    if not (1e-7 < stretches.min() <= stretches.max() < 1e7 and abs(matrix).max() < 1e30):
        raise entity.error("the matrix cannot be undone")
    return matrix


def _held_by(entity: Entity) -> list[int]:
    read = Cursor(entity)
    if entity.kind == SUBFIGURE:
        return read.wholes(read.flags(3)[2])
    if entity.kind == COMPOSITE or (entity.kind == _GROUP and entity.form in _GROUP_FORMS):
        return read.wholes(read.whole())
    if entity.kind == _SHELL:
        return read.wholes(2 * read.whole())[::2]
    if entity.kind == _SOLID:
        outer, _, voids = read.flags(3)
        return [outer, *read.wholes(2 * voids)[::2]]
    if entity.kind == _OFFSET_SURFACE:
        read.fields(4)
        return read.flags(1)
    return read.wholes(1) if entity.kind == INSTANCE else []
