"""Which plates of a section meet."""

import math
from collections.abc import Iterable

from knowledge.mechanics.section.mesh import mesh_of
from knowledge.mechanics.section.model import Plate, Section

# Our own estimate: a longitudinal this near to a free edge is the plate's flange.
_AT_THE_EDGE_M = 0.1


class Joints:
    """Of a symmetric section, those of the half that is given."""

    def __init__(self, section: Section) -> None:
        mesh = mesh_of(section)
        places = mesh.plate.tolist()
        self._neighbours: dict[Plate, set[Plate]] = {plate: set() for plate in section.plates}
        self._free_edges_m: dict[Plate, list[list[float]]] = {}
        for node_m, segments in zip(mesh.nodes_m.tolist(), mesh.segments_at, strict=True):
            plates = {section.plates[places[segment]] for segment in segments}
            for plate in plates:
                self._neighbours[plate] |= plates - {plate}
                if len(segments) == 1:
                    self._free_edges_m.setdefault(plate, []).append(node_m)

    def meeting(self, plates: Iterable[Plate], others: Iterable[Plate]) -> list[Plate]:
        """Those of the plates that meet one of the others."""
        met = set(others)
        return [plate for plate in plates if not met.isdisjoint(self._neighbours[plate])]

    def connected(self, plates: Iterable[Plate], seeds: Iterable[Plate]) -> set[Plate]:
        """The seeds, with those of the plates that lead to one through none but each other."""
        found = list(seeds)
        left = set(plates).difference(found)
        for plate in found:
            found += self._neighbours[plate] & left
            left -= self._neighbours[plate]
        return set(found)

    def has_flange(self, plate: Plate) -> bool:
        return any(
            math.dist(stiffener.foot_m, edge_m) <= _AT_THE_EDGE_M
            for edge_m in self._free_edges_m.get(plate, ())
            for stiffener in plate.stiffeners
        )
