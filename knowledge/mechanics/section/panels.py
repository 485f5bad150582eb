"""The plate panels of a section: strips between longitudinals, corners and free edges.

A seam between strakes supports nothing, so a panel may span several plates.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from knowledge.mechanics.ndarrays import Flags, Floats, Indices, length, sum_by
from knowledge.mechanics.section.mesh import Mesh, components, mesh_of
from knowledge.mechanics.section.model import Section

# IACS UR S11A, Annex 3, 2.2.2: a knuckle of over 30° is a hard corner.
_KNUCKLE_COSINE = math.cos(math.radians(30))


@dataclass(frozen=True, eq=False)
class Panels:
    """Each panel's two end nodes. Every segment of a bilge is a `curved` panel of its own."""

    of_segment: Indices
    ends: Indices
    widths_m: Floats
    curved: Flags
    corner_nodes: Flags
    free_nodes: Flags


@lru_cache(maxsize=4)
def panels_of(section: Section) -> Panels:
    return _panels(mesh_of(section), tuple(plate.is_curved for plate in section.plates))


@lru_cache(maxsize=64)
def _panels(mesh: Mesh, arcs: tuple[bool, ...]) -> Panels:
    count, nodes = len(mesh.nodes_m), mesh.ends.ravel()
    degree = np.bincount(nodes, minlength=count)
    forward = (mesh.lines_m[:, 1] - mesh.lines_m[:, 0]) / mesh.lengths_m[:, None]
    leaving = np.stack([forward, -forward], axis=1).reshape(-1, 2)
    # Two unit vectors that leave a node, at a knuckle of angle a, sum to a length² of 2 - 2 cos a.
    resultant = length(np.column_stack([sum_by(nodes, axis, count) for axis in leaving.T]))
    corner = (degree > 2) | ((degree == 2) & (1 - resultant**2 / 2 < _KNUCKLE_COSINE - 1e-9))
    in_arc = np.array(arcs)[mesh.plate]
    corner[mesh.ends[in_arc]] = True
    stiffened = np.isin(np.arange(count), mesh.feet)
    corner &= ~(stiffened & (degree == 2) & (resultant < 0.2))
    bounding = corner | stiffened | (degree == 1)

    by_node = np.argsort(nodes, kind="stable")
    through = by_node[~bounding[nodes[by_node]]].reshape(-1, 2) // 2
    of_segment = components(len(mesh.ends), through[:, 0], through[:, 1])
    # A ring with no corner, such as a tube drawn as many flats, is taken as curved.
    ring = sum_by(np.repeat(of_segment, 2), bounding[nodes].astype(float), 0) == 0
    if ring.any():
        return _panels(mesh, tuple(np.isin(range(len(arcs)), mesh.plate[ring[of_segment]]) | arcs))
    outer = np.flatnonzero(bounding[nodes])
    ends = nodes[outer[np.argsort(of_segment[outer // 2], kind="stable")]].reshape(-1, 2)
    widths = sum_by(of_segment, mesh.lengths_m, len(ends))
    curved = sum_by(of_segment, in_arc.astype(float), len(ends)) > 0
    return Panels(of_segment, ends, widths, curved, corner, (degree == 1) & ~stiffened)


def with_supports(section: Section) -> Section:
    """The section, with each flat plate told where its panels begin and end."""
    mesh, panels = mesh_of(section), panels_of(section)
    supports: list[set[float]] = [set() for _ in section.plates]
    free: list[set[float]] = [set() for _ in section.plates]
    for panel, (first, last) in enumerate(panels.ends.tolist()):
        for segment, side, gone_m in _walk(mesh, panels, panel):
            if not mesh.mirrored[segment]:
                direction = 1 - 2 * side
                begins = mesh.along_m[segment, side] - direction * gone_m
                ends = begins + direction * panels.widths_m[panel]
                for node, position in ((first, float(begins)), (last, float(ends))):
                    edges = free if panels.free_nodes[node] else supports
                    edges[mesh.plate[segment]].add(position)
    plates = (
        plate
        if plate.is_curved
        else replace(plate, edges_m=_distinct(held | loose, section), free_m=tuple(loose))
        for plate, held, loose in zip(section.plates, supports, free, strict=True)
    )
    return replace(section, plates=tuple(plates))


def _walk(mesh: Mesh, panels: Panels, panel: int) -> Iterator[tuple[int, int, float]]:
    """A panel's segments from its first edge: each with the end met first, and how far that is."""
    node, last = panels.ends[panel].tolist()
    segment = next(s for s in mesh.segments_at[node] if panels.of_segment[s] == panel)
    gone_m = 0.0
    while True:
        side = int(mesh.ends[segment, 1] == node)
        yield segment, side, gone_m
        gone_m += mesh.lengths_m[segment]
        node = int(mesh.ends[segment, 1 - side])
        if node == last:
            return
        segment = sum(mesh.segments_at[node]) - segment


def _distinct(positions_m: set[float], section: Section) -> tuple[float, ...]:
    rising = pairwise([-math.inf, *sorted(positions_m)])
    return tuple(after for before, after in rising if after - before > section.tolerance_m)
