"""One closed mesh from patches that gape, meet in T's and leave the deck open."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from knowledge.mechanics.hull.skin import Skin
from knowledge.mechanics.hull.triangles import X, Y, Z
from knowledge.mechanics.ndarrays import Floats, Indices

# Edges this near, as a share of the length, are one seam: 25 mm on 250 m.
_SEAM = 1e-4
_MOST_REPAIRS = 4
# A rim is no seam if its area over its girth is this share of its size.
_WIDE = 0.005
# Its sides are alike if, in profile, they part by no more than this share of its size.
_UNLIKE = 0.03
# Any lid will do for a rim that lies within this share of its size from a plane.
_FLAT = 1e-4

Edge = tuple[int, int]


def watertight(skin: Skin) -> tuple[Floats, Indices]:
    """Vertices and outward faces of both sides. Each edge is run along once each way."""
    vertices, gap = skin.vertices.copy(), _SEAM * skin.length
    rim = np.unique(open_edges(skin.faces)[0])
    vertices[rim[abs(vertices[rim, Y]) < gap / 2], Y] = 0
    faces = _without_collapsed(_welded(vertices, rim, gap)[skin.faces])
    faces = _split(faces, _on_edges(vertices, faces, gap))
    if skin.is_half:
        own = np.arange(len(vertices))
        twins = np.where(vertices[:, Y] == 0, own, own + len(own))
        vertices = np.concatenate([vertices, vertices * [1, -1, 1]])
        faces = np.concatenate([faces, twins[faces][:, ::-1]])
    faces = _closed(vertices, _without_collapsed(faces), straight_across=True)
    # Where slivers overlap, more than two faces share an edge: cut those out, and close again.
    for _ in range(_MOST_REPAIRS):
        edges, counts = np.unique(_edges(faces) @ [len(vertices), 1], return_counts=True)
        crowded = np.divmod(edges[counts > 1], len(vertices))
        if not crowded[0].size:
            break
        faces = _closed(vertices, faces[~np.isin(faces, crowded).any(axis=1)])
    return vertices, faces


def _closed(vertices: Floats, faces: Indices, straight_across: bool = False) -> Indices:
    rims = open_edges(faces)[0]
    taken = set(map(frozenset, _edges(faces[np.isin(faces, rims).sum(axis=1) > 1]).tolist()))
    lids: list[list[int]] = []
    for loop in _loops(rims):
        strips = _athwartships(vertices, loop, taken) if straight_across else []
        lids += strips or _lid(vertices, loop, taken)
    return np.concatenate([faces, np.array(lids, dtype=np.intp).reshape(-1, 3)])


def _edges(faces: Indices) -> Indices:
    return np.stack([faces, np.roll(faces, -1, axis=1)], axis=-1).reshape(-1, 2)


def open_edges(faces: Indices) -> tuple[Indices, Indices]:
    """The edges that no other runs back along, and the face of each."""
    edges = _edges(faces)
    keys = edges.min(axis=1) * (faces.max() + 1) + edges.max(axis=1)
    ways = np.sign(np.diff(edges)[:, 0])
    _, edge, counts = np.unique(keys, return_inverse=True, return_counts=True)
    surplus = np.bincount(edge, ways)[edge] * ways
    is_open = (surplus > 0) & (counts[edge] == 1)
    taken: Counter[int] = Counter()
    for index in np.flatnonzero((surplus > 0) & ~is_open):
        taken[edge[index]] += 1
        is_open[index] = taken[edge[index]] <= surplus[index]
    return edges[is_open], np.flatnonzero(is_open) // 3


def _welded(vertices: Floats, rim: Indices, gap: float) -> Indices:
    """What each vertex becomes. Those of the centreline lead, and the two sides stay apart."""
    leaders = np.arange(len(vertices))
    rim = rim[np.argsort(vertices[rim, Y] != 0, kind="stable")]
    sides, is_free = np.sign(vertices[rim, Y]).tolist(), [True] * len(rim)
    for one, near in enumerate(KDTree(vertices[rim]).query_ball_point(vertices[rim], gap)):
        for other in near if is_free[one] else ():
            if is_free[other] and sides[one] * sides[other] >= 0:
                is_free[other], leaders[rim[other]] = False, rim[one]
    return leaders


def _without_collapsed(faces: Indices) -> Indices:
    """Without those that have shrunk to a line, or that lie back to back."""
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    ordered = np.sort(faces, axis=1)
    order = np.lexsort(ordered.T)
    is_twin = (ordered[order[1:]] == ordered[order[:-1]]).all(axis=1)
    twins = np.append(order[1:][is_twin], order[:-1][is_twin])
    return np.asarray(np.delete(faces, twins, axis=0))


def _on_edges(vertices: Floats, faces: Indices, gap: float) -> dict[Edge, list[int]]:
    """For each open edge, the vertices across its seam that lie along it, in order."""
    edges, owners = open_edges(faces)
    starts, ways = vertices[edges[:, 0]], vertices[edges[:, 1]] - vertices[edges[:, 0]]
    lengths = np.linalg.norm(ways, axis=1)
    nearby = (
        KDTree(starts).query_ball_point(starts + ways / 2, lengths / 2 + gap) if len(edges) else []
    )
    pairs = [(e, o) for e, near in enumerate(nearby) for o in near]
    edge, other = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
    offsets = starts[other] - starts[edge]
    shares = (offsets * ways[edge]).sum(axis=1) / lengths[edge] ** 2
    distances = np.linalg.norm(offsets - shares[:, None] * ways[edge], axis=1)
    is_own = (faces[owners[edge]] == edges[other, :1]).any(axis=1)
    is_across = starts[other, Y] * (starts + ways / 2)[edge, Y] < 0
    is_centre = (vertices[edges[edge], Y] == 0).all(axis=1) & (starts[other, Y] != 0)
    fits = (abs(shares - 0.5) < 0.5) & (distances < gap) & ~(is_own | is_across | is_centre)
    nearest = {
        int(edges[other[i], 0]): i for i in np.flatnonzero(fits)[np.argsort(-distances[fits])]
    }
    found = defaultdict(list)
    for vertex, index in sorted(nearest.items(), key=lambda each: shares[each[1]]):
        found[tuple(edges[edge[index]].tolist())].append(vertex)
    return found


def _split(faces: Indices, on_edges: Mapping[Edge, Sequence[int]]) -> Indices:
    left = dict(on_edges)
    is_touched = np.isin(faces, list(on_edges)).sum(axis=1) > 1
    waiting, done = faces[is_touched].tolist(), []
    while waiting:
        a, b, c = face = waiting.pop()
        turns = ((a, b, c), (b, c, a), (c, a, b))
        if turn := next((turn for turn in turns if turn[:2] in left), None):
            a, b, c = turn
            waiting += [[p, q, c] for p, q in pairwise([a, *left.pop((a, b)), b])]
        else:
            done.append(face)
    return _without_collapsed(
        np.concatenate([faces[~is_touched], np.array(done, dtype=np.intp).reshape(-1, 3)])
    )


def _loops(edges: Indices) -> Iterator[list[int]]:
    """The rims of the holes, each the way that its lid must run and with no vertex twice."""
    following = defaultdict(list)
    for start, end in edges.tolist():
        following[end].append(start)
    for first in list(following):
        path = {first: 0}
        while following[last := next(reversed(path))]:
            if (step := following[last].pop()) in path:
                rest = [path.popitem()[0] for _ in range(len(path) - path[step] - 1)]
                yield [step, *reversed(rest)]
            else:
                path[step] = len(path)


def _athwartships(vertices: Floats, loop: list[int], taken: set[frozenset[int]]) -> list[list[int]]:
    """Strips straight across, for a wide rim with two sides alike: a deck and an open transom.

    Empty for any other rim.
    """
    points = vertices[loop]
    size, steps = np.ptp(points, axis=0).max(), np.roll(points, -1, axis=0) - points
    vector = np.cross(points - points[0], steps).sum(axis=0) / 2
    area, girth = np.linalg.norm(vector), np.linalg.norm(steps, axis=1).sum()
    if area < _WIDE * size * girth or np.ptp(points @ vector) < _FLAT * size * area:
        return []
    # A straight edge across the ship counts as one, or its strips would have no area.
    is_across = np.linalg.norm(steps[:, [X, Z]], axis=1) < 1e-7 * size
    corners = np.flatnonzero(~(is_across & np.roll(is_across, 1)))
    is_port = points[corners, Y] > (points[:, Y].min() + points[:, Y].max()) / 2 + 1e-7 * size
    (turns,) = np.nonzero(is_port & ~np.roll(is_port, 1))
    if len(turns) != 1:
        return []
    corners, count = np.roll(corners, -turns[0]), int(is_port.sum())
    sides = corners[:count], corners[: count - 1 : -1]
    # Both sides are measured from the same end, in profile, where mirror images fall together.
    girths = [
        np.linalg.norm(np.diff(points[[sides[1][0], *side]][:, [X, Z]], axis=0), axis=1).cumsum()
        for side in sides
    ]
    opposite = [np.interp(girths[0], girths[1], points[sides[1], axis]) for axis in (X, Z)]
    if abs(points[sides[0]][:, [X, Z]] - np.transpose(opposite)).max() > _UNLIKE * size:
        return []
    port, starboard = ([loop[at] for at in side] for side in sides)
    faces, p, s = [], 0, 0
    for _, is_starboard in sorted((g, n) for n, each in enumerate(girths) for g in each[1:]):
        faces.append([starboard[s], port[p], starboard[s + 1] if is_starboard else port[p + 1]])
        p, s = p + 1 - is_starboard, s + is_starboard
    skipped = {
        (loop[a], loop[b]): between
        for a, b in zip(corners, np.roll(corners, -1), strict=True)
        if (between := [loop[at % len(loop)] for at in range(a + 1, b + len(loop) * (b < a))])
    }
    lid = _split(np.array(faces, dtype=np.intp).reshape(-1, 3), skipped)
    rim = set(map(frozenset, pairwise([*loop, loop[0]])))
    added = set(map(frozenset, _edges(lid).tolist())) - rim
    if added & taken:
        return []
    taken |= added
    return list(lid.tolist())


def _lid(vertices: Floats, loop: list[int], taken: set[frozenset[int]]) -> Iterator[list[int]]:
    """Closing the sharpest corner first zips up a sliver and a deck alike."""

    def corner(at: int) -> list[int]:
        return [loop[at - 1], loop[at], loop[(at + 1) % len(loop)]]

    def sharpness(at: int) -> float:
        before, here, after = corner(at)
        a, b = vertices[before] - vertices[here], vertices[after] - vertices[here]
        cosine = float(a @ b / np.sqrt((a @ a) * (b @ b) + 1e-300))
        # A corner whose closing edge is there already ranks under every other.
        return cosine - 3 if frozenset((before, after)) in taken else cosine

    ranks = [sharpness(at) for at in range(len(loop))]
    while len(loop) > 2:
        at = ranks.index(max(ranks))
        yield (face := corner(at))
        taken.add(frozenset(face[::2]))
        del loop[at], ranks[at]
        for beside in (at - 1, at % len(loop)):
            ranks[beside] = sharpness(beside)
