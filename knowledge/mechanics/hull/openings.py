"""Where a hull's shell is open under water. The method is our own.

A patch's edge is closed if another runs back along it, if it rests on another surface, or if it
lies on a half hull's centreline. The edges that are left are joined into rims.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from facts.numbers import show
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.orientation import apparent_forward
from knowledge.mechanics.hull.sewing import open_edges
from knowledge.mechanics.hull.triangles import X, Y, Z, area_vectors, piercings
from knowledge.mechanics.ndarrays import Flags, Floats, Indices, numbered, sum_by

# As shares of the length: the widest gap that is a seam, 46 mm on 230 m; and the pieces of edge.
SEAM, _PIECE = 2e-4, 1 / 400
# What lies within this share of the length behind an open transom may be a rudder or its wings.
_STERN = 0.05
# Up to this share of the length across, an opening that faces aft is the end of a stern tube.
_STERN_TUBE = 0.012
# Matching loose ends takes the cube of their number, so the rims of a wreck stay in pieces.
_MOST_MATCHED = 1500


class Opening(NamedTuple):
    """`bounds` are the least x, y and z, and the greatest. `facing` is its mean outward normal."""

    area_m2: float
    bounds: Floats
    facing: Floats

    def is_slit(self, length_m: float) -> bool:
        """Whether it is on average under two seams wide, on a hull of that length."""
        return self.area_m2 < 2 * SEAM * length_m * math.dist(*self.bounds)

    def __str__(self) -> str:
        return f"{show(self.area_m2, 'm²', digits=3)} at {place_of(self.bounds)}"


@dataclass(frozen=True, eq=False)
class Openings:
    """Holes come largest first. A half hull's are on the side that her file has."""

    holes: list[Opening]
    transoms: list[Opening]

    def __str__(self) -> str:
        return f"holes and gaps: {len(self.holes)}; open transoms: {len(self.transoms)}"


def place_of(bounds: Floats) -> str:
    """A box in words, to four digits of its greatest figure."""
    decimals = 3 - int(np.log10(abs(bounds).max() + 1e-9) // 1)
    spans = (dict.fromkeys(f"{each + 0:g}" for each in ends) for ends in bounds.round(decimals).T)
    return ", ".join(f"{n} = {' to '.join(ends)} m" for n, ends in zip("xyz", spans, strict=True))


def openings_of(hull: Afloat) -> Openings:
    starts, ends = _free_edges(hull)
    # An open transom is no hole for lying at the end that was wrongly called the bow.
    if len(starts) and apparent_forward(hull) == -hull.forward:
        hull = replace(hull, forward=-hull.forward)
    runs = _groups(len(starts), _pairs_within((starts + ends) / 2, 2 * _PIECE * hull.skin.length))
    transoms, is_hole = [], np.ones(len(runs), dtype=bool)
    for own in (runs == n for n in np.unique(runs)):
        if transom := _transom(hull, starts[own], ends[own]):
            transoms.append(transom)
            is_hole &= ~own
    holes = (
        each
        for each in _holes(hull, starts[is_hole], ends[is_hole], runs[is_hole])
        if -hull.forward * each.facing[X] < 0.9
        or np.ptp(each.bounds, axis=0).max() > _STERN_TUBE * hull.skin.length
    )
    return Openings(sorted(holes, key=lambda each: -each.area_m2), transoms)


def _free_edges(hull: Afloat) -> tuple[Floats, Floats]:
    """The starts and ends of short pieces of edge that nothing closes, under water."""
    skin, gap_m = hull.skin, SEAM * hull.skin.length
    edges, faces = open_edges(skin.faces)
    starts, ends = skin.vertices[edges[:, 0]], skin.vertices[edges[:, 1]]
    counts = np.ceil(np.linalg.norm(ends - starts, axis=1) / (_PIECE * skin.length) - 1e-3)
    counts *= np.minimum(starts[:, Z], ends[:, Z]) < hull.waterline_m + gap_m
    if skin.is_half:
        # Where the side strays over the centreline, it meets its mirror image all the same.
        side = np.sign(skin.bounds[:, Y].sum())
        counts *= np.maximum(side * starts[:, Y], side * ends[:, Y]) > gap_m / 2
    edge, place = numbered(counts.astype(np.intp))
    ways = (ends - starts)[edge] / counts[edge, None]
    starts = starts[edge] + place[:, None] * ways
    middles = starts + ways / 2
    free = np.flatnonzero(
        ~_has_mate(middles, ways, gap_m) & (middles[:, Z] < hull.waterline_m - gap_m)
    )
    free = free[~_is_sealed(hull, middles[free].T, skin.patch_of_face[faces[edge[free]]])]
    starts, ends = starts[free], (starts + ways)[free]
    for end, other in ((starts, ends), (ends, starts)):
        dry = end[:, Z] > hull.waterline_m
        over = (end[dry, Z] - hull.waterline_m) / (end - other)[dry, Z]
        end[dry] += over[:, None] * (other - end)[dry]
    return starts, ends


def _has_mate(middles: Floats, ways: Floats, gap_m: float) -> Flags:
    longest_m = np.linalg.norm(ways, axis=1).max(initial=0)
    pairs = _pairs_within(middles, longest_m / 2 + gap_m)
    one, other = np.concatenate([pairs, pairs[:, ::-1]]).T
    offsets, along = middles[one] - middles[other], ways[other]
    shares = ((offsets * along).sum(axis=1) / (along**2).sum(axis=1)).clip(-0.5, 0.5)
    is_near = np.linalg.norm(offsets - shares[:, None] * along, axis=1) < gap_m
    is_opposed = (ways[one] * along).sum(axis=1) < 0
    return np.bincount(one[is_near & is_opposed], minlength=len(middles)) > 0


def _is_sealed(hull: Afloat, points: Floats, patches: Indices) -> Flags:
    """Whether each rests on another patch or is buried behind one, as the root of a keel is."""
    skin, gap_m = hull.skin, SEAM * hull.skin.length
    is_sealed = np.zeros(len(patches), dtype=bool)
    if not len(patches):
        return is_sealed
    # A hair aside, so that no line runs along an edge of two triangles.
    points = points + gap_m * np.array([[1e-3], [2e-3], [3e-3]])
    for axis in (X, Y, Z):
        line, face, where = piercings(skin.corners, axis, points)
        is_near = abs(where - points[axis, line]) < 1.5 * gap_m
        is_sealed[line[is_near & (skin.patch_of_face[face] != patches[line])]] = True
    # A buried edge has hull all round it, and the edge of a hole has the sea on one side.
    loose, steps = points[:, ~is_sealed], gap_m * np.vstack([np.eye(3), -np.eye(3)])
    around = np.hstack([loose + step[:, None] for step in steps])
    is_sealed[~is_sealed] = _is_inside(skin.corners, around).reshape(6, loose.shape[1]).all(axis=0)
    return is_sealed


def _is_inside(corners: Floats, points: Floats) -> Flags:
    """From inside, a ray outboard or downward leaves the hull more often than it enters."""
    is_inside = np.ones(points.shape[1], dtype=bool)
    for axis in (Y, Z):
        line, face, where = piercings(corners, axis, points)
        way = np.sign(points[Y, line]) if axis == Y else -1
        is_met = way * (where - points[axis, line]) > 0
        leaves = is_met * np.sign(way * area_vectors(corners[..., face])[axis])
        is_inside &= sum_by(line, leaves, len(is_inside)) > 0
    return is_inside


def _transom(hull: Afloat, starts: Floats, ends: Floats) -> Opening | None:
    """If the run is one: it reaches the surface, and would be closed straight across."""
    points, near_m = np.vstack([starts, ends]), _PIECE * hull.skin.length
    if not _is_at_surface(hull, points).any():
        return None
    hub = points[points[:, Z].argmax()] * [1, 1, 0] + [0, 0, hull.waterline_m]
    if hull.skin.is_half and abs(points[:, Y]).min() < near_m:
        hub[Y] = 0
    found = _opening(starts, ends, hub)
    # One that is round in plan and barely wet has a level rim. A hole in the bottom is longer.
    is_barely_wet = np.ptp(points[:, Z]) < near_m and np.ptp(points[:, X]) < 4 * near_m
    faces_aft = -hull.forward * found.facing[X] > (0 if is_barely_wet else 0.5)
    return found if faces_aft and _is_aftmost(hull, found) else None


def _holes(hull: Afloat, starts: Floats, ends: Floats, runs: Indices) -> list[Opening]:
    """A hole that reaches the waterline or the centreline has runs of edge that do not meet."""
    if not len(runs):
        return []
    last, first = (
        np.flatnonzero(KDTree(others).query(own)[0] > 1e-9 * hull.skin.length)
        for own, others in ((ends, starts), (starts, ends))
    )
    if 0 < last.size <= _MOST_MATCHED and first.size:
        rows, columns = _matched(hull, ends[last], starts[first])
        last, first = last[rows], first[columns]
        joined = _groups(runs.max() + 1, np.column_stack([runs[last], runs[first]]))
        runs = joined[np.concatenate([runs, runs[last], runs[last]])]
        by = _by_way_of(hull, ends[last], starts[first])
        starts, ends = np.vstack([starts, ends[last], by]), np.vstack([ends, by, starts[first]])
    rims = ((starts[runs == n], ends[runs == n]) for n in np.unique(runs))
    return [_opening(*rim, hub=np.vstack(rim).mean(axis=0)) for rim in rims]


def _matched(hull: Afloat, ends: Floats, starts: Floats) -> tuple[Indices, Indices]:
    """Each loose end goes on to a near start: along the waterline or centreline if it is there."""
    from scipy.optimize import linear_sum_assignment

    def where(points: Floats) -> Floats:
        return np.where(_is_at_surface(hull, points), np.sign(points[:, Y]), 0)

    distances = np.linalg.norm(ends[:, None] - starts, axis=-1)
    rows, columns = linear_sum_assignment(
        distances + hull.skin.length * (where(ends)[:, None] != where(starts))
    )
    return rows, columns


def _by_way_of(hull: Afloat, ends: Floats, starts: Floats) -> Floats:
    """Between a half hull's centreline and her waterline, a rim turns at the corner of both."""
    by = (ends + starts) / 2
    if hull.skin.is_half:
        is_low = np.minimum(abs(ends[:, Y]), abs(starts[:, Y])) < _PIECE * hull.skin.length
        turns = is_low & (_is_at_surface(hull, ends) != _is_at_surface(hull, starts))
        by[turns, Y:] = 0, hull.waterline_m
    return by


def _is_at_surface(hull: Afloat, points: Floats) -> Flags:
    return points[:, Z] > hull.waterline_m - _PIECE * hull.skin.length


def _opening(starts: Floats, ends: Floats, hub: Floats) -> Opening:
    """Port and starboard are summed apart, since their areas would cancel."""
    points, fan = np.vstack([starts, ends]), np.cross(ends - hub, starts - hub) / 2
    sides = np.sign((starts + ends)[:, Y].round(9))
    is_across = (points[:, Y] > 0).any() and (points[:, Y] < 0).any()
    parts = [fan[sides == side] for side in (-1, 0, 1)] if is_across else [fan]
    area_m2 = float(sum(np.linalg.norm(part.sum(axis=0)) for part in parts))
    bounds = np.array([points.min(axis=0), points.max(axis=0)])
    return Opening(area_m2, bounds, fan.sum(axis=0) / (area_m2 + 1e-300))


def _is_aftmost(hull: Afloat, opening: Opening) -> bool:
    """Nothing lies straight behind it: no more hull, and no transom that the file does have."""

    def behind(corners: Floats, share: float) -> Flags:
        x, y, _ = corners.mean(axis=0)
        aft_m = (hull.forward * opening.bounds[:, X]).min() - share * hull.skin.length
        low_m, high_m = opening.bounds[:, Y]
        return np.asarray((hull.forward * x < aft_m) & (low_m < y) & (y < high_m))

    vectors = area_vectors(hull.skin.corners[..., behind(hull.skin.corners, _STERN / 5)])
    aft_m2 = -hull.forward * vectors[X]
    plate_m2 = aft_m2[aft_m2 > 0.7 * np.linalg.norm(vectors, axis=0)].sum()
    return not behind(hull.wetted, _STERN).any() and plate_m2 < opening.area_m2 / 2


def _pairs_within(points: Floats, reach_m: float) -> Indices:
    return np.asarray(KDTree(points).query_pairs(reach_m, output_type="ndarray"))


def _groups(count: int, pairs: Indices) -> Indices:
    links = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.intp)
