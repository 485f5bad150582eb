"""Bodies that are free inside a convex outline, whose variables are their coordinates."""

import numpy as np

from knowledge.mechanics.array.layouts import Layouts, pairs_apart
from knowledge.mechanics.ndarrays import Floats, cross, length


def in_footprint(
    radii_m: Floats, least_gap_m: float, corners_m: Floats, heading_deg: float
) -> Layouts:
    count, angle = len(radii_m), np.radians(heading_deg)
    to_positions = np.eye(2 * count, 2 * count + 1).reshape(count, 2, -1)
    origin_m = corners_m.min(axis=0)
    corners_m = np.round(corners_m - origin_m, 7)
    inward, offsets = edges_of(corners_m)
    limits = inward @ to_positions
    limits[..., -1] -= offsets + radii_m[:, None]
    along = np.kron(np.eye(count), [np.cos(angle), np.sin(angle)])
    return Layouts(
        False,
        radii_m,
        to_positions,
        limits.reshape(-1, 2 * count + 1),
        np.zeros((0, 2 * count + 1)),
        *pairs_apart(radii_m, least_gap_m),
        np.vstack([along, -along]),
        np.tile([corners_m.min(axis=0), corners_m.max(axis=0)], count),
        np.tile(origin_m, count),
    )


def outline_of(corners_m: Floats) -> Floats:
    """Two corners stand for a rectangle."""
    if len(corners_m) != 2:
        return corners_m
    (x0, y0), (x1, y1) = corners_m
    return np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1]])


def edges_of(corners_m: Floats) -> tuple[Floats, Floats]:
    """Each edge's inward normal, and its offset along that. Raises ValueError unless convex."""
    corners_m = outline_of(corners_m)
    sides = np.roll(corners_m, -1, axis=0) - corners_m
    corners_m, sides = corners_m[length(sides) > 0], sides[length(sides) > 0]
    inward = sides @ [[0, 1], [-1, 0]] / length(sides)[:, None]
    inward *= (turn := np.sign(cross(corners_m - corners_m[:1], sides).sum()))
    offsets = (inward * corners_m).sum(axis=1)
    inside_m = ((corners_m[:, None] - corners_m) * inward).sum(axis=2)
    if not turn or inside_m.min() < -1e-7 * length(sides).max():
        raise ValueError("give two opposite corners, or those of a convex outline in turn")
    return inward, offsets
