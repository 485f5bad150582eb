"""A section's plates joined into one graph, wherever they touch or cross."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from knowledge.mechanics.ndarrays import Flags, Floats, Indices, length
from knowledge.mechanics.section import proximity
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.springs import Chains

# All that joining depends on: for each plate, its chords and where its longitudinals stand.
_Shape = tuple[tuple[tuple[tuple[Point, Point], ...], tuple[float, ...]], ...]


@dataclass(frozen=True, eq=False)
class Mesh:
    """The whole section as straight segments between nodes, with a node at each longitudinal.

    A segment runs as its `plate` does, `along_m` that plate's line, or is its `mirrored` image.
    `feet` are the longitudinals' nodes; `foot_index` counts them in the order of the plates.
    """

    nodes_m: Floats
    ends: Indices
    plate: Indices
    mirrored: Flags
    along_m: Floats
    feet: Indices
    foot_index: Indices

    @cached_property
    def lines_m(self) -> Floats:
        return self.nodes_m[self.ends]

    @cached_property
    def lengths_m(self) -> Floats:
        return length(self.lines_m[:, 1] - self.lines_m[:, 0])

    @cached_property
    def segments_at(self) -> list[list[int]]:
        """For each node, the segments that end there."""
        found: list[list[int]] = [[] for _ in self.nodes_m]
        for segment, ends in enumerate(self.ends.tolist()):
            for node in ends:
                found[node].append(segment)
        return found

    @cached_property
    def chains(self) -> Chains:
        return Chains.of(self.ends, self.segments_at)


@lru_cache(maxsize=64)
def mesh_of(section: Section) -> Mesh:
    """Sections that differ only in their scantlings share a mesh."""
    shape = tuple(
        (plate.chords, plate.positions_m if plate.profile else ()) for plate in section.plates
    )
    return _joined(shape, section.symmetric, section.tolerance_m)


@lru_cache(maxsize=64)
def _joined(shape: _Shape, symmetric: bool, tolerance_m: float) -> Mesh:
    lines = np.array([chord for chords, _ in shape for chord in chords], dtype=float)
    plate = np.repeat(np.arange(len(shape)), [len(chords) for chords, _ in shape])
    lengths = length(lines[:, 1] - lines[:, 0])
    starts = np.cumsum(lengths) - lengths
    first, last = (
        np.searchsorted(plate, np.arange(len(shape)), side) for side in ("left", "right")
    )

    foot_plate = np.repeat(np.arange(len(shape)), [len(positions) for _, positions in shape])
    reach = np.array([s for _, positions in shape for s in positions]) + starts[first[foot_plate]]
    foot_line = np.clip(np.searchsorted(starts, reach) - 1, first[foot_plate], last[foot_plate] - 1)
    foot_share = (reach - starts[foot_line]) / lengths[foot_line]
    foot_index, source = np.arange(len(reach)), np.arange(len(lines))

    if symmetric:
        off_centre = lines[:, :, 0].any(axis=1)
        image = np.where(off_centre, len(lines) + np.cumsum(off_centre) - 1, source)
        source = np.concatenate([source, source[off_centre]])
        lines = np.concatenate([lines, lines[off_centre] * [-1, 1]])
        foot_line = np.concatenate([foot_line, image[foot_line]])
        foot_share, foot_index = np.tile(foot_share, 2), np.tile(foot_index, 2)

    line, share, node, nodes_m, feet = _cuts(lines, foot_line, foot_share, tolerance_m)
    kept = np.flatnonzero((line[:-1] == line[1:]) & (node[:-1] != node[1:]))
    cuts, chord = np.column_stack([kept, kept + 1]), source[line[kept]]
    along_m = (starts - starts[first[plate]])[chord, None] + share[cuts] * lengths[chord, None]
    mirrored = line[kept] >= len(plate)
    return Mesh(
        nodes_m,
        node[cuts],
        plate[chord],
        mirrored,
        along_m,
        feet,
        foot_index,
    )


def _cuts(
    lines: Floats, foot_line: Indices, foot_share: Floats, tolerance_m: float
) -> tuple[Indices, Floats, Indices, Floats, Indices]:
    """The line, share along it and node of each cut, in order; the nodes; and those of the feet."""
    count = len(lines)
    pairs = proximity.neighbours(lines, tolerance_m)
    touch = proximity.approaches(lines, pairs, tolerance_m)
    one, at_one, other, at_other = proximity.crossings(lines, pairs, tolerance_m)

    # Each point is made by one cut: an end, a crossing or a foot. Other lines are cut there too.
    line = np.concatenate([np.repeat(np.arange(count), 2), one, foot_line])
    share = np.concatenate([np.tile([0.0, 1.0], count), at_one, foot_share])
    points = lines[line, 0] + share[:, None] * (lines[line, 1] - lines[line, 0])
    own, crossed = np.arange(len(points)), 2 * count + np.arange(len(one))
    point = np.concatenate([own, 2 * touch.line + touch.end, crossed])
    line = np.concatenate([line, touch.other, other])
    share = np.concatenate([share, touch.share, at_other])

    order = np.lexsort((share, line))
    line, share, point = line[order], share[order], point[order]
    apart_m = np.diff(share) * length(lines[:, 1] - lines[:, 0])[line[1:]]
    same = (line[:-1] == line[1:]) & (apart_m <= tolerance_m)
    node = components(len(points), point[:-1][same], point[1:][same])
    sums = np.column_stack([np.bincount(node, axis) for axis in points.T])
    return line, share, node[point], sums / np.bincount(node)[:, None], node[2 * count + len(one) :]


def components(count: int, first: Indices, second: Indices) -> Indices:
    """For each of so many items, the number of the group that the given links put it in."""
    parent = list(range(count))

    def root(item: int) -> int:
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    for a, b in zip(first.tolist(), second.tolist(), strict=True):
        parent[root(a)] = root(b)
    return np.unique([root(item) for item in range(count)], return_inverse=True)[1]
